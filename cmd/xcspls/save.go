package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// save writes data to path, compressed unless format is nil. If it fails, what
// was at path is still whole. If data came from that file, read is its state then.
func save(path string, data []byte, format *compression, read fs.FileInfo) error {
	var err error
	if format != nil {
		data, err = format.compress(data)
	}
	if err == nil {
		err = writeFile(path, data, read)
	}
	if err != nil {
		return fmt.Errorf("cannot write %w", fileError(path, err))
	}
	return nil
}

func writeFile(path string, data []byte, read fs.FileInfo) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return createFile(path, data)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return os.WriteFile(path, data, 0o666) // A device or a pipe must not be replaced.
	case read != nil && (info.Size() != read.Size() || !info.ModTime().Equal(read.ModTime())):
		return errors.New("it has changed since it was read")
	}
	return replaceFile(path, data, info)
}

// createFile leaves no half-written file behind.
func createFile(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	if err = fill(file, data); err != nil {
		_ = os.Remove(path)
	}
	return err
}

// replaceFile renames a finished copy over the file, or over the one that it links to.
func replaceFile(path string, data []byte, old fs.FileInfo) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	// A rename would get around the file's own write protection.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()

	file, err := os.CreateTemp(filepath.Dir(path), ".xcspls-*")
	if err != nil {
		return err
	}
	keepOwner(file, old)
	if err = cmp.Or(fill(file, data), os.Chmod(file.Name(), old.Mode())); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

// fill writes data through to the disk and closes the file.
func fill(file *os.File, data []byte) error {
	_, err := file.Write(data)
	return cmp.Or(err, file.Sync(), file.Close())
}
