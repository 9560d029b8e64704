package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/xcspls/xcspls/xcsp"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

var (
	errNotXCSP  = errors.New("not an XCSP 2.1 instance")
	errXCSP3    = fmt.Errorf("%w: it is XCSP3, which is another format; 'xcspls convert' turns it into XCSP 2.1", errNotXCSP)
	errTooLarge = fmt.Errorf("the text is longer than the limit of %d MiB", xcsp.MaxTextSize>>20)
)

// source is an instance, and the form in which it was stored.
type source struct {
	name        string // The path as the user gave it.
	instance    *xcsp.Instance
	encoding    xcsp.Encoding
	compression *compression // Nil for a plain file.
	info        fs.FileInfo  // The file just before it was read. Nil for standard input.
	readTime    time.Duration
}

// load reads and parses a file, or standard input. The instance may be invalid.
func load(cmd *cobra.Command, path string) (*source, error) {
	start := time.Now()
	src := &source{name: path}
	if err := src.read(cmd.InOrStdin()); err != nil {
		return nil, fileError(path, err)
	}
	src.readTime = time.Since(start)
	return src, nil
}

// fileError names the path once, and drops the name of the system call.
func fileError(path string, err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

func (s *source) read(input io.Reader) error {
	if s.name != standardStream {
		file, err := os.Open(s.name)
		if err != nil {
			return err
		}
		defer file.Close()
		if s.info, err = file.Stat(); err != nil {
			return err
		}
		prepareHeap(s.info.Size())
		input = file
	}
	data, err := s.unpack(bufio.NewReader(input))
	if err != nil {
		return err
	}
	text, encoding, err := xcsp.Decode(data)
	if err != nil {
		return err
	}
	s.instance, s.encoding = xcsp.Parse(text), encoding
	if named := compressionOfName(s.name); named != nil && s.compression == nil && s.instance.Kind != xcsp.DocumentXCSP {
		// Not errNotXCSP, which a folder passes over: this may be a damaged instance.
		return fmt.Errorf("unpacking %s: the file does not start as that format does", named.extension)
	}
	return checkKind(s.instance.Kind)
}

func checkKind(kind xcsp.DocumentKind) error {
	switch kind {
	case xcsp.DocumentXCSP:
		return nil
	case xcsp.DocumentEmpty:
		return fmt.Errorf("%w: it has no XML element", errNotXCSP)
	case xcsp.DocumentXCSP3:
		return errXCSP3
	default:
		return fmt.Errorf("%w: its root is not an <instance> with XCSP sections", errNotXCSP)
	}
}

// unpack returns the bytes of input, decompressed if need be.
func (s *source) unpack(input *bufio.Reader) ([]byte, error) {
	head, _ := input.Peek(headLength) // The next read meets the same error.
	s.compression = compressionOfData(head)
	if s.compression == nil {
		if s.info != nil && s.info.Mode().IsRegular() {
			return readSized(input, s.info.Size())
		}
		return readBounded(input)
	}
	var data []byte
	reader, err := s.compression.newReader(input)
	if err == nil {
		data, err = readBounded(reader)
	}
	if err != nil {
		return nil, fmt.Errorf("unpacking %s: %w", s.compression.extension, err)
	}
	return data, nil
}

// readSized reads with one allocation, or with none if the file is too large.
func readSized(input io.Reader, size int64) ([]byte, error) {
	if size > xcsp.MaxTextSize {
		return nil, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(input)
	return buffer.Bytes(), err
}

// readBounded joins its chunks only once they are known to fit, which halves the cost of a refusal.
func readBounded(input io.Reader) ([]byte, error) {
	const chunkSize = 1 << 20
	var chunks [][]byte
	for size := 0; size <= xcsp.MaxTextSize; {
		chunk, err := readSized(io.LimitReader(input, chunkSize), chunkSize)
		if err != nil || len(chunk) == 0 {
			return bytes.Join(chunks, nil), err
		}
		chunks, size = append(chunks, chunk), size+len(chunk)
	}
	return nil, errTooLarge
}
