package contract

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// withoutXCSP are the packages that work on integers and bitsets alone.
var withoutXCSP = []string{"analysis/internal/engine", "analysis/internal/lanes", "analysis/internal/bitset"}

// TestImportsRunOneWay holds the code to the tables of docs/architecture.md: each
// package has a row, and imports only those in the rows below its own.
func TestImportsRunOneWay(t *testing.T) {
	var order []string
	for _, row := range regexp.MustCompile("(?m)^\\| `((?:cmd|lsp|analysis|xcsp)[a-z0-9/-]*)` \\|").FindAllStringSubmatch(read(t, root+"/docs/architecture.md"), -1) {
		order = append(order, row[1])
	}
	packages := readPackages(t)
	for _, folder := range order {
		if packages[folder] == nil {
			t.Errorf("docs/architecture.md lists %s, which is no package", folder)
		}
	}
	for folder, pkg := range packages {
		rank := slices.Index(order, folder)
		if rank < 0 {
			t.Errorf("%s needs a row in docs/architecture.md, above all that it imports", folder)
		}
		if !strings.Contains(strings.ToLower(pkg.comment), "never") {
			t.Errorf("the comment of %s must say what it does and what it never does", folder)
		}
		speaksLSP := strings.HasPrefix(folder, "lsp") || folder == "cmd/xcspls-bench"
		for imported := range pkg.imports {
			own, isOwn := strings.CutPrefix(imported, module)
			if isOwn && (slices.Contains(order[:rank+1], own) || layerOf(own) < layerOf(folder)) ||
				strings.HasPrefix(imported, "go.lsp.dev/") && !speaksLSP ||
				strings.HasPrefix(own, "xcsp") && slices.Contains(withoutXCSP, folder) {
				t.Errorf("%s must not import %s", folder, imported)
			}
		}
	}
}

var layers = []string{"cmd", "lsp", "analysis", "xcsp"}

func layerOf(folder string) int { return slices.Index(layers, strings.Split(folder, "/")[0]) }

type goPackage struct {
	comment string
	imports map[string]bool
}

// readPackages reads the files of every platform, but no tests.
func readPackages(t *testing.T) map[string]*goPackage {
	packages := map[string]*goPackage{}
	for _, layer := range layers {
		must(t, fs.WalkDir(os.DirFS(root), layer, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), root+"/"+name, nil, parser.ImportsOnly|parser.ParseComments)
			if err != nil {
				return err
			}
			if packages[path.Dir(name)] == nil {
				packages[path.Dir(name)] = &goPackage{imports: map[string]bool{}}
			}
			pkg := packages[path.Dir(name)]
			pkg.comment += file.Doc.Text()
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				pkg.imports[imported] = true
			}
			return nil
		}))
	}
	return packages
}
