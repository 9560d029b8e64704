package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// release is set by the linker; see .ci/release.
var release string

func init() { cobra.AddTemplateFunc("version", version) }

// version is that of the release, or else names the commit that was built.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	if commit := commitWhenBuilt(); commit != "" {
		return commit
	}
	return "devel"
}

// commitWhenBuilt stands in for Go's stamp, which "go run" and -buildvcs=false leave out.
// It asks the clone, if that is still there, what it had checked out when this program's file was written.
func commitWhenBuilt() string {
	_, source, _, _ := runtime.Caller(0)
	program, _ := os.Executable()
	file, err := os.Stat(program)
	if err != nil || !filepath.IsAbs(source) {
		return ""
	}
	// Naming the folder keeps git from answering for another repository further up.
	repository := filepath.Join(source, "..", "..", "..", ".git")
	then := fmt.Sprintf("HEAD@{%s}", file.ModTime().Format("2006-01-02 15:04:05 -0700"))
	commit, err := exec.Command("git", "--git-dir", repository, "rev-parse", "--verify", "--short=12", then).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(commit))
}
