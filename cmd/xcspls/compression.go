package main

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"

	bzip2writer "github.com/dsnet/compress/bzip2"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/xcspls/xcspls/xcsp"
)

// compression is a format in which benchmarks are shipped.
type compression struct {
	extension string
	magic     string // No XML document starts with these bytes.
	newReader func(io.Reader) (io.Reader, error)
	newWriter func(io.Writer) (io.WriteCloser, error)
}

const longestMagic = 6

// The xz and lzma readers allocate whatever dictionary a header asks for, up to DictCap.
var compressions = []*compression{
	{
		".gz", "\x1f\x8b",
		func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	},
	{
		".bz2", "BZh",
		func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
		func(w io.Writer) (io.WriteCloser, error) { return bzip2writer.NewWriter(w, nil) },
	},
	{
		".xz", "\xfd7zXZ\x00",
		func(r io.Reader) (io.Reader, error) { return xz.ReaderConfig{DictCap: xcsp.MaxTextSize}.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	},
	{
		".lzma", "\x5d\x00\x00",
		func(r io.Reader) (io.Reader, error) { return lzma.ReaderConfig{DictCap: xcsp.MaxTextSize}.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return lzma.NewWriter(w) },
	},
}

// compressionOfData goes by the first bytes, so that pipes and misnamed files work. Nil means none.
func compressionOfData(head []byte) *compression {
	for _, c := range compressions {
		if bytes.HasPrefix(head, []byte(c.magic)) {
			return c
		}
	}
	return nil
}

// compressionOfName goes by the extension. Nil means none.
func compressionOfName(name string) *compression {
	for _, c := range compressions {
		if strings.EqualFold(filepath.Ext(name), c.extension) {
			return c
		}
	}
	return nil
}

// compress packs data, and reads it back because the result may replace the only copy.
func (c *compression) compress(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	writer, err := c.newWriter(&packed)
	if err != nil {
		return nil, err
	}
	_, err = writer.Write(data)
	if err := errors.Join(err, writer.Close()); err != nil {
		return nil, err
	}
	reader, err := c.newReader(bytes.NewReader(packed.Bytes()))
	if err != nil {
		return nil, err
	}
	if back, err := io.ReadAll(reader); err != nil || !bytes.Equal(back, data) {
		return nil, errors.New("the compressed text does not read back")
	}
	return packed.Bytes(), nil
}
