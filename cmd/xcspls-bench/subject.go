package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/xcspls/xcspls/xcsp"
)

// subject is an instance to measure. It is read afresh for each measure, so that
// the others do not sit in the heap.
type subject struct {
	name string
	path func() (string, error) // Writes a generated instance on first use.
	// typical is false for the extremes, which are kept out of the means.
	typical bool
}

type loaded struct {
	path string
	*xcsp.Instance
}

func (s subject) load() (*loaded, error) {
	path, err := s.path()
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text, _, err := xcsp.Decode(data)
	if err != nil {
		return nil, err
	}
	in := xcsp.Parse(text)
	if !in.Valid() || !in.Filterable || len(in.Constraints) == 0 {
		return nil, skipped("not a valid, uncompressed instance with constraints to filter")
	}
	return &loaded{path, in}, nil
}

// subjects lists the files that paths name or, with none, the generated instances.
func (b *bench) subjects(paths []string) (subjects []subject, err error) {
	if len(paths) == 0 {
		return b.generated(), os.MkdirAll(b.folder, 0o777)
	}
	for _, root := range paths {
		if info, statErr := os.Stat(root); statErr == nil && info.IsDir() {
			root += string(filepath.Separator) // It may be a symbolic link.
		}
		err = errors.Join(err, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			extension := filepath.Ext(path)
			if err == nil && !entry.IsDir() && (path == root || strings.EqualFold(extension, ".xml") || strings.EqualFold(extension, ".xcsp")) {
				subjects = append(subjects, subject{strings.TrimSuffix(entry.Name(), extension), func() (string, error) { return filepath.Abs(path) }, true})
			}
			return err
		}))
	}
	return subjects, err
}

// generated lists instances of the families of the paper, then the extremes and the wide networks.
func (b *bench) generated() []subject {
	typical := []subject{
		b.generate("pigeons", pigeons, b.size(50, 5)),
		b.generate("knights", knights, b.size(50, 5), 5),
		b.generate("langford", langford, 3, b.size(11, 3)),
		b.generate("haystacks", haystacks, b.size(40, 4)),
		b.generate("queens", queens, b.size(60, 6)),
		b.generate("random", random, b.size(40, 8), b.size(180, 8), b.size(84, 10), b.size(90, 40)),
		b.generate("qwh", quasigroup, b.size(25, 5), b.size(235, 12)),
		b.generate("ring", ring, b.size(2000, 10), 20),
		b.generate("frequencies", frequencies, b.size(340, 6), b.size(3700, 12)),
		b.generate("jobshop", jobShop, b.size(10, 3), b.size(5, 2)),
	}
	extremes := []subject{
		b.generate("langford", langford, 2, 4),
		b.generate("openshop", openShop, b.size(10, 3), b.size(1000, 30)),
		b.generate("tuples", random, b.size(100, 6), b.size(150, 10), b.size(420, 8), 31),
		b.generate("wide-ordered", ordered, b.size(300, 5)),
		b.generate("wide-queens", diagonalQueens, b.size(80, 6)),
		b.generate("wide-timetable", timetable, b.size(120, 12), b.size(25, 6), b.size(8, 3)),
		b.generate("wide-golomb", golomb, b.size(12, 4), b.size(100, 6)),
		b.generate("wide-tour", tour, b.size(18, 4)),
		b.generate("wide-sudoku", sudoku, b.size(5, 2), b.size(380, 8)),
	}
	for i := range extremes {
		extremes[i].typical = false
	}
	return append(typical, extremes...)
}

func (b *bench) size(full, tiny int) int {
	if b.tiny {
		return tiny
	}
	return full
}

func (b *bench) generate(family string, draw func(m *model, parameters []int), parameters ...int) subject {
	name := family
	for _, p := range parameters {
		name += fmt.Sprint("-", p)
	}
	return subject{name: name, typical: true, path: sync.OnceValues(func() (string, error) {
		m := newModel()
		draw(m, parameters)
		path, err := filepath.Abs(filepath.Join(b.folder, name+".xml"))
		if err != nil {
			return "", err
		}
		return path, os.WriteFile(path, m.text(), 0o666)
	})}
}
