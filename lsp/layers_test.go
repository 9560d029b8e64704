package lsp

import (
	"go/parser"
	gotoken "go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers may import only themselves and those before them.
var layers = []string{"xcsp", "analysis", "lsp", "cmd"}

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/xcspls/xcspls/"
	layerOf := func(name string) int { return slices.Index(layers, strings.Split(name, "/")[0]) }
	for _, layer := range layers {
		files := 0
		err := fs.WalkDir(os.DirFS(".."), layer, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(gotoken.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			files++
			speaksLSP := layer == "lsp" || path.Dir(name) == "cmd/xcspls-bench"
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				own, isOwn := strings.CutPrefix(imported, module)
				if isOwn && layerOf(own) > layerOf(name) || strings.HasPrefix(imported, "go.lsp.dev/") && !speaksLSP {
					t.Errorf("%s must not import %s", name, imported)
				}
			}
			return nil
		})
		if err != nil || files == 0 {
			t.Errorf("%s: read %d files: %v", layer, files, err)
		}
	}
}
