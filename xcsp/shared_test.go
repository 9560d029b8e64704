package xcsp_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

// sharedFiles lists the public instances, which lie beside the repository.
func sharedFiles(t testing.TB, pattern string) []string {
	t.Helper()
	if testing.Short() {
		t.Skip("the public instances are large")
	}
	paths, _ := filepath.Glob("../../shared/instances/" + pattern)
	if len(paths) == 0 {
		t.Skip("../shared/instances is absent")
	}
	return paths
}

func readText(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, _, err := xcsp.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestPublicInstancesAreValid(t *testing.T) {
	for _, path := range sharedFiles(t, "*/*.xml") {
		in := xcsp.Parse(readText(t, path))
		if !in.Valid() || !in.Filterable {
			t.Errorf("%s is invalid or cannot be filtered: %v", path, in.Diagnostics)
		}
		for _, d := range in.Diagnostics {
			if d.Code == "unknown-global" && filepath.Base(path) != "unknow.xml" {
				t.Errorf("%s: %s", path, d.Message)
			}
		}
	}
}
