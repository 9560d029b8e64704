package contract

import (
	"flag"
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/printer"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the comments of the public aliases")

var (
	aliasPattern  = regexp.MustCompile(`(?m)^(?://.*\n)*type (\w+) = (\w+)\.(\w+)$`)
	importPattern = regexp.MustCompile(`"` + module + `(.+)"`)
)

// TestAliasesShowTheirFields keeps each public alias's comment a copy of the
// declaration that it stands for, since go doc does not follow an alias.
func TestAliasesShowTheirFields(t *testing.T) {
	for _, file := range []string{root + "/xcsp/types.go", root + "/analysis/types.go"} {
		source := strings.ReplaceAll(read(t, file), "\r", "")
		if want := withAliasComments(t, source); *update {
			must(t, os.WriteFile(file, []byte(want), 0o666))
		} else if source != want {
			t.Errorf("%s is out of date: run go test ./cmd/internal/contract -update", file)
		}
	}
}

func withAliasComments(t *testing.T, source string) string {
	files, comments := token.NewFileSet(), map[string]string{}
	var qualifiers []string
	for _, match := range importPattern.FindAllStringSubmatch(source, -1) {
		name := path.Base(match[1])
		qualifiers = append(qualifiers, name)
		for _, typ := range documentation(t, files, match[1]).Types {
			comments[name+"."+typ.Name] = commentFor(t, files, typ)
		}
	}
	aliases := aliasPattern.FindAllStringSubmatch(source, -1)
	if len(aliases) == 0 {
		t.Fatal("found no alias")
	}
	qualifier := regexp.MustCompile(`\b(?:` + strings.Join(qualifiers, "|") + `)\.([A-Z])`)
	for _, alias := range aliases {
		name, target := alias[1], alias[2]+"."+alias[3]
		if name != alias[3] {
			t.Errorf("%s is known inside as %s: give it one name", name, target)
		}
		var comment strings.Builder
		for line := range strings.Lines(qualifier.ReplaceAllString(comments[target], "$1")) {
			comment.WriteString("// " + line)
		}
		source = strings.Replace(source, alias[0], fmt.Sprintf("\n%stype %s = %s", &comment, name, target), 1)
	}
	formatted, err := format.Source([]byte(source))
	must(t, err)
	return string(formatted)
}

func documentation(t *testing.T, files *token.FileSet, folder string) *doc.Package {
	paths, _ := filepath.Glob(root + "/" + folder + "/*.go")
	var parsed []*ast.File
	for _, path := range paths {
		file, err := parser.ParseFile(files, path, nil, parser.ParseComments)
		must(t, err)
		parsed = append(parsed, file)
	}
	pkg, err := doc.NewFromFiles(files, parsed, module+folder)
	must(t, err)
	return pkg
}

// commentFor is a type's own comment, then its declaration and its methods as a block of code.
func commentFor(t *testing.T, files *token.FileSet, typ *doc.Type) string {
	var code, comment strings.Builder
	config := printer.Config{Mode: printer.UseSpaces, Tabwidth: 4}
	must(t, config.Fprint(&code, files, typ.Decl))
	for _, method := range typ.Methods {
		code.WriteString("\n\n")
		for line := range strings.Lines(method.Doc) {
			code.WriteString("// " + line)
		}
		must(t, config.Fprint(&code, files, method.Decl))
	}
	comment.WriteString(typ.Doc + "\n")
	for line := range strings.Lines(code.String() + "\n") {
		comment.WriteString("\t" + line)
	}
	return comment.String()
}
