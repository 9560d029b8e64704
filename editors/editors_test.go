// Package editors_test drives the clients in the real editors.
package editors_test

import (
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var root, _ = filepath.Abs("..")

func TestVSCode(t *testing.T) {
	extension := filepath.Join(root, "editors", "vscode")
	require(t, "chromium", "Chromium is not installed")
	require(t, filepath.Join(extension, "node_modules", ".bin", "esbuild"), "run npm ci in editors/vscode")
	if _, err := os.Stat(filepath.Join(root, ".tools", "code-server", "installed")); err != nil {
		t.Skip("run editors/vscode/scripts/install-code-server")
	}
	dependOnSources(t)
	run(t, extension, nil, "npm", "test")
}

func require(t *testing.T, program, advice string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(advice)
	}
}

// dependOnSources shows go test's cache the files that only other processes read.
func dependOnSources(t *testing.T) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		if name := entry.Name(); entry.IsDir() && (strings.HasPrefix(name, ".") || name == "node_modules" || name == "bin" || name == "dist") {
			return filepath.SkipDir
		}
		_, _ = os.Stat(path)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, dir string, env []string, program string, args ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Minute) // Only to end a hang.
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = dir, append(os.Environ(), env...), time.Minute
	output, err := cmd.CombinedOutput()
	t.Logf("%s", output)
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
}
