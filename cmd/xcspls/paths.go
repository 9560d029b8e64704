package main

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// forEachSource visits the instances that files, folders and "-" name, one at a
// time. It reports errors as they come and goes on, unless interrupted. Its own
// error is the gravest exitStatus met.
func forEachSource(cmd *cobra.Command, paths []string, visit func(*source) error) error {
	var gravest exitStatus
	for _, path := range paths {
		for src, err := range sourcesAt(cmd, path) {
			if err == nil {
				err = visit(src)
			}
			gravest = max(gravest, statusOf(cmd, err))
			if errors.Is(err, errInterrupted) {
				return gravest
			}
		}
	}
	if gravest == 0 {
		return nil
	}
	return gravest
}

func sourcesAt(cmd *cobra.Command, path string) iter.Seq2[*source, error] {
	return func(yield func(*source, error) bool) {
		if !isFolder(path) {
			yield(load(cmd, path))
			return
		}
		found := false
		for file, err := range instanceFiles(path) {
			var src *source
			if err == nil {
				src, err = load(cmd, file)
			}
			if errors.Is(err, errNotXCSP) {
				continue
			}
			found = true
			if !yield(src, err) {
				return
			}
		}
		if !found {
			yield(nil, fmt.Errorf("%s: no XCSP 2.1 instance in this folder", path))
		}
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != standardStream && err == nil && info.IsDir()
}

// instanceFiles yields in lexical order the files under folder whose names may
// be those of instances. It leaves out what is hidden, such as .git and editors' lock files.
func instanceFiles(folder string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		// The separator makes the walk enter a folder that is named by a symbolic link.
		root := folder + string(filepath.Separator)
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			more := true
			switch {
			case err != nil:
				more = yield(path, fileError(path, err))
			case path != root && strings.HasPrefix(entry.Name(), "."):
				if entry.IsDir() {
					return filepath.SkipDir
				}
			case !entry.IsDir() && hasInstanceExtension(path):
				more = yield(path, nil)
			}
			if !more {
				return filepath.SkipAll
			}
			return nil
		})
	}
}

func hasInstanceExtension(name string) bool {
	if compressionOfName(name) != nil {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xml" || extension == ".xcsp"
}
