package main

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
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
	starts    func(head []byte) bool // False for any XML document.
	newReader func(io.Reader) (io.Reader, error)
	newWriter func(io.Writer) (io.WriteCloser, error)
}

// headLength is the number of bytes that tell the formats apart.
const headLength = lzma.HeaderLen + 1

// The xz reader allocates whatever dictionary a header asks for, up to DictCap.
var compressions = []*compression{
	{
		".gz", magic("\x1f\x8b"),
		padded(gzip.ErrHeader, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }),
		func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	},
	{
		".bz2", magic("BZh"),
		padded(bzip2.StructuralError("bad magic value in continuation file"),
			func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }),
		func(w io.Writer) (io.WriteCloser, error) { return bzip2writer.NewWriter(w, nil) },
	},
	{
		".xz", magic("\xfd7zXZ\x00"),
		func(r io.Reader) (io.Reader, error) { return xz.ReaderConfig{DictCap: xcsp.MaxTextSize}.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	},
	{
		".lzma", startsLZMA, newLZMAReader,
		func(w io.Writer) (io.WriteCloser, error) { return lzma.NewWriter(w) },
	},
}

func magic(prefix string) func([]byte) bool {
	return func(head []byte) bool { return bytes.HasPrefix(head, []byte(prefix)) }
}

// startsLZMA recognises a format that has no magic number. Its header is a byte of
// properties, any dictionary size and the text's size, or -1; the data starts with 0.
// A larger size is taken for text, as in "<instance>" before the zeros that a crash leaves.
func startsLZMA(head []byte) bool {
	if len(head) < headLength {
		return false
	}
	_, err := lzma.PropertiesForCode(head[0])
	size := int64(binary.LittleEndian.Uint64(head[5:]))
	return err == nil && (size == -1 || 0 < size && size < 1<<32) && head[lzma.HeaderLen] == 0
}

// newLZMAReader lowers a huge dictionary size, since no match reaches back past the start of the text.
func newLZMAReader(r io.Reader) (io.Reader, error) {
	header := make([]byte, lzma.HeaderLen)
	if _, err := io.ReadFull(r, header); err != nil {
		return nil, err
	}
	binary.LittleEndian.PutUint32(header[1:], min(binary.LittleEndian.Uint32(header[1:]), xcsp.MaxTextSize))
	return lzma.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), r)))
}

// padded lets zeros follow the last stream, as tape and block devices leave them.
// The decoder takes them for one more stream, and fails on its header with badHeader.
func padded(badHeader error, newReader func(io.Reader) (io.Reader, error)) func(io.Reader) (io.Reader, error) {
	const longestHeader = 10 // With this many more, padding is never too short to be a header.
	return func(r io.Reader) (io.Reader, error) {
		input := bufio.NewReader(io.MultiReader(r, bytes.NewReader(make([]byte, longestHeader))))
		decoder, err := newReader(input)
		return &paddedReader{decoder, input, badHeader}, err
	}
}

type paddedReader struct {
	decoder   io.Reader
	input     io.ByteReader
	badHeader error
}

func (r *paddedReader) Read(p []byte) (int, error) {
	n, err := r.decoder.Read(p)
	if !errors.Is(err, r.badHeader) {
		return n, err
	}
	r.decoder = bytes.NewReader(nil)
	for {
		if b, end := r.input.ReadByte(); end != nil {
			return n, end
		} else if b != 0 {
			return n, errors.New("something other than zeros follows the compressed data")
		}
	}
}

// compressionOfData goes by the first bytes, so that pipes and misnamed files work. Nil means none.
func compressionOfData(head []byte) *compression {
	for _, c := range compressions {
		if c.starts(head) {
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
