package contract

import (
	"cmp"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	module      = "github.com/xcspls/xcspls/"
	root        = "../../.."
	releasedAPI = root + "/testdata/api/released.txt"
)

var release = flag.String("release", "", "add the API of the checkout in this `folder` to testdata/api/released.txt")

// TestReleasedAPIStays fails when something that a release exported has gone or changed.
func TestReleasedAPIStays(t *testing.T) {
	released := strings.FieldsFunc(read(t, releasedAPI), func(r rune) bool { return r == '\n' || r == '\r' })
	if *release != "" {
		released = slices.Compact(slices.Sorted(slices.Values(append(released, apiOf(t, *release)...))))
		must(t, os.WriteFile(releasedAPI, []byte(strings.Join(released, "\n")+"\n"), 0o666))
	}
	if len(released) == 0 {
		t.Fatal("no API is recorded")
	}
	current := apiOf(t, root)
	for _, line := range released {
		if !slices.Contains(current, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	for _, line := range current {
		if strings.Contains(line, "/internal/") {
			t.Errorf("a user cannot name a type in: %s", line)
		}
	}
}

// apiOf has a line for each constant, function, type, field and method that a checkout exports.
func apiOf(t *testing.T, checkout string) (lines []string) {
	publicName := map[string]string{} // Of the internal types that an alias exports.
	for _, pkg := range publicPackages(t, checkout) {
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			if !object.Exported() {
				continue
			}
			name = strings.TrimPrefix(pkg.Path(), module) + "." + name
			if alias, ok := object.Type().(*types.Alias); ok && alias.Obj() == object {
				publicName[spell(types.Unalias(alias))] = name
			}
			lines = append(lines, describe(name, object)...)
		}
	}
	internalName := regexp.MustCompile(`[\w/]+/internal/[\w/]+\.\w+`)
	for i := range lines {
		lines[i] = internalName.ReplaceAllStringFunc(lines[i], func(name string) string { return cmp.Or(publicName[name], name) })
	}
	return lines
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val().ExactString())}
	case *types.TypeName:
		return describeType(name, types.Unalias(object.Type()))
	case *types.Func:
		return []string{name + " " + spell(object.Type())}
	default:
		return []string{name + " var " + spell(object.Type())}
	}
}

func describeType(name string, typ types.Type) []string {
	lines := []string{name + " type " + spell(typ.Underlying())}
	if structure, ok := typ.Underlying().(*types.Struct); ok {
		lines = []string{name + " type struct"}
		for field := range structure.Fields() {
			if field.Embedded() && field.Exported() {
				lines = append(lines, name+" embeds "+spell(field.Type()))
			} else if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" field "+spell(field.Type()))
			}
		}
	}
	if types.Comparable(typ) {
		lines = append(lines, name+" is comparable")
	}
	for receiver, typ := range map[string]types.Type{"value": typ, "pointer": types.NewPointer(typ)} {
		for method := range types.NewMethodSet(typ).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s on %s %s", name, method.Obj().Name(), receiver, spell(method.Type())))
			}
		}
	}
	return lines
}

// spell writes a type without what no caller depends on: aliases, and the names of parameters.
func spell(typ types.Type) string {
	var parts []string
	switch typ := types.Unalias(typ).(type) {
	case *types.Pointer:
		return "*" + spell(typ.Elem())
	case *types.Slice:
		return "[]" + spell(typ.Elem())
	case *types.Tuple:
		for variable := range typ.Variables() {
			parts = append(parts, spell(variable.Type()))
		}
		return strings.Join(parts, ", ")
	case *types.Signature:
		dots := map[bool]string{true: "..."}[typ.Variadic()]
		return fmt.Sprintf("func(%s%s) (%s)", spell(typ.Params()), dots, spell(typ.Results()))
	case *types.Named:
		for argument := range typ.TypeArgs().Types() {
			parts = append(parts, spell(argument))
		}
		if parts != nil {
			return typ.Obj().Pkg().Path() + "." + typ.Obj().Name() + "[" + strings.Join(parts, ", ") + "]"
		}
	}
	return strings.ReplaceAll(types.Unalias(typ).String(), module, "")
}

// publicPackages reads the compiler's own record of what each importable package exports.
func publicPackages(t *testing.T, checkout string) (packages []*types.Package) {
	list := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", "./xcsp/...", "./analysis/...", "./lsp/...")
	list.Dir, list.Stderr = checkout, os.Stderr
	output, err := list.Output()
	must(t, err)
	for line := range strings.Lines(string(output)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if !strings.Contains(path, "/internal/") {
			pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(file) }).Import(path)
			must(t, err)
			packages = append(packages, pkg)
		}
	}
	return packages
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
