package editors_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestTerminalEditors drives the editors that share one build of the server.
func TestTerminalEditors(t *testing.T) {
	dependOnSources(t)
	bin := t.TempDir()
	run(t, root, nil, "go", "build", "-o", bin, "./cmd/xcspls")
	// install-editors puts its programs in .tools/bin.
	t.Setenv("PATH", strings.Join([]string{bin, os.Getenv("PATH"), filepath.Join(root, ".tools", "bin")}, string(filepath.ListSeparator)))
	t.Setenv("XCSPLS_ROOT", root)

	for _, program := range []string{"nvim", "nvim-0.11", "nvim-newest"} {
		t.Run(program, func(t *testing.T) { testNeovim(t, program) })
	}
	t.Run("emacs", testEmacs)
	t.Run("hx", testHelix)
}

func testNeovim(t *testing.T, program string) {
	require(t, program, program+" is not installed; see docs/editors.md")
	scripts, _ := filepath.Glob(filepath.Join(root, "editors", "nvim", "test", "*_test.lua"))
	if len(scripts) == 0 {
		t.Fatal("no test scripts")
	}
	for _, script := range scripts {
		t.Run(filepath.Base(script), func(t *testing.T) {
			run(t, t.TempDir(), append(emptyHome(t), "XCSPLS_SCRIPT="+script), program, "--headless", "--clean", "-n",
				"--cmd", `lua vim.opt.runtimepath:append(vim.env.XCSPLS_ROOT .. "/editors/nvim")`,
				"-c", `lua dofile(vim.env.XCSPLS_ROOT .. "/editors/nvim/test/run.lua")`)
		})
	}
}

func testEmacs(t *testing.T) {
	if exec.Command("emacs", "--batch", "--eval", "(progn (package-initialize) (require 'eglot))").Run() != nil {
		t.Skip("Emacs with Eglot is not installed")
	}
	dir := folderWithSample(t)
	write(t, filepath.Join(dir, "init.el"), documented(t, "elisp"))
	run(t, dir, emptyHome(t), "emacs", "--batch", "-f", "package-initialize", "-l", filepath.Join(dir, "init.el"),
		"-l", filepath.Join(root, "editors", "emacs", "eglot-test.el"), "-f", "ert-run-tests-batch-and-exit")
}

// testHelix types at a terminal and reads its screen, since Helix has no batch mode.
func testHelix(t *testing.T) {
	require(t, "hx", "Helix is not installed; see docs/editors.md")
	require(t, "tmux", "tmux is not installed")
	dir, env := folderWithSample(t), emptyHome(t)
	write(t, filepath.Join(dir, "helix", "languages.toml"), documented(t, "toml"))
	tmux := func(args ...string) string {
		cmd := exec.Command("tmux", append([]string{"-S", "socket", "-f", os.DevNull}, args...)...)
		cmd.Dir, cmd.Env = dir, append(append(os.Environ(), env...), "XDG_CONFIG_HOME="+dir)
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("tmux %v: %v\n%s", args, err, output)
		}
		return string(output)
	}
	press := func(want string, keys ...string) {
		t.Helper()
		tmux(append([]string{"send-keys"}, keys...)...)
		for deadline := time.Now().Add(time.Minute); !strings.Contains(tmux("capture-pane", "-p"), want); {
			if time.Now().After(deadline) {
				t.Fatalf("no %q on the screen:\n%s", want, tmux("capture-pane", "-p"))
			}
			time.Sleep(50 * time.Millisecond)
		}
	}
	tmux("new-session", "-d", "-x", "160", "-y", "60", "hx", "meetings.xml")
	defer tmux("kill-server")

	press("●")
	press("sameScreen,", "/", "review", "Enter", "Space", "k")
	press("Fix all", "Space", "a")
	press(`nbValues="2">11..12`, "Enter")
}

func emptyHome(t *testing.T) []string {
	home := t.TempDir()
	return []string{"HOME=" + home, "XDG_CONFIG_HOME=" + home, "XDG_CACHE_HOME=" + home, "XDG_STATE_HOME=" + home, "XDG_DATA_HOME=" + home}
}

func folderWithSample(t *testing.T) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "meetings.xml"), read(t, filepath.Join(root, "testdata", "examples", "meetings.xml")))
	return dir
}

// documented returns the manual's block of code in a language, so that the tests run the lines that users copy.
func documented(t *testing.T, language string) string {
	_, block, found := strings.Cut(read(t, filepath.Join(root, "docs", "editors.md")), "```"+language+"\n")
	if !found {
		t.Fatalf("docs/editors.md has no %s", language)
	}
	block, _, _ = strings.Cut(block, "```")
	return block
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, path, text string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
