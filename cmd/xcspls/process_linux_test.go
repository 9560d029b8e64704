// Neither the race detector nor an emulator can start under a cap on addresses.
//go:build !race && !emulated

package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/xcspls/xcspls/xcsp"
)

// process prepares xcspls as a process of its own, under the limits that the shell's ulimit sets.
func process(t *testing.T, ulimit string, args ...string) *exec.Cmd {
	program, err := os.Executable()
	must(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute) // Only to end a hang.
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "sh", append([]string{"-c", "ulimit " + ulimit + ` && exec "$0" "$@"`, program}, args...)...)
	cmd.Env = append(os.Environ(), asProgram+"=1", "GOMAXPROCS=8") // Threads take addresses too.
	return cmd
}

func expectOfProcess(t *testing.T, cmd *exec.Cmd, status int, part string) {
	t.Helper()
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		t.Errorf("%v, want exit status %d\n%.2000s", err, status, output)
	}
	wantText(t, string(output), part)
}

// A cap on addresses is the harshest kind: the runtime's reservations count against it.
const twoGiB = "-v 2097152"

func TestTextLimit(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "plain.xml", "<instance>")
	must(t, os.Truncate("plain.xml", xcsp.MaxTextSize+1))
	// A gzip file may have many members, which unpack one after another.
	megabyte, err := compressionOfName(".gz").compress(bytes.Repeat([]byte{' '}, 1<<20))
	must(t, err)
	put(t, "packed.xml.gz", strings.Repeat(string(megabyte), 4<<10))
	for _, file := range []string{"plain.xml", "packed.xml.gz", "/dev/zero"} {
		expectOfProcess(t, process(t, twoGiB, "check", file), 2, "limit of 256 MiB")
	}
}

// chainText links each variable to the next, by constraints that cannot share a table.
func chainText(variables int, domain string) string {
	var constraints strings.Builder
	for x := range variables - 1 {
		fmt.Fprintf(&constraints, `<constraint name="c%[1]d" arity="2" scope="x%[1]d x%[2]d" reference="p"><parameters>x%[1]d x%[2]d %[1]d</parameters></constraint>`, x, x+1)
	}
	return instanceText(variables, domain, predicateText("int a int b int k", "ne(a,add(b,k))")+"<constraints>"+constraints.String()+"</constraints>")
}

func TestLimitsOfAnInstance(t *testing.T) {
	nest := func(open, inner, end string) string {
		return strings.Repeat(open, 1e6) + inner + strings.Repeat(end, 1e6)
	}
	entities := `<!DOCTYPE instance [<!ENTITY e0 "1 "><!ENTITY outside SYSTEM "values.txt">`
	for i := range 40 {
		entities += fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i+1, i)
	}
	entities += "]>"
	for name, test := range map[string]struct {
		text, level string
		status      int
		message     string
	}{
		"elements":        {instanceText(1, "0", nest("<extension>", "", "</extension>")), "scdc", 1, "limit of 1000"},
		"expression":      {cliqueText(2, "0..1", nest("not(", "eq(a,b)", ")")), "scdc", 1, "limit of 1000"},
		"domain":          {cliqueText(2, "0..4000000000000", "lt(a,b)"), "scdc", 0, "[domain-too-large]"},
		"one table":       {cliqueText(3, "0..999999", "ne(mod(mul(a,b),7),3)"), "scdc", 0, "table budget"},
		"many tables":     {chainText(200, "0..9999"), "scdc", 0, "table budget"},
		"completed graph": {chainText(3000, "0..99"), "spc", 2, "table budget"},
		"nested entities": {entities + instanceText(1, "&e40;", "<constraints/>"), "scdc", 1, "&e40;"},
		"external entity": {entities + instanceText(1, "&outside;", "<constraints/>"), "scdc", 1, "&outside;"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			put(t, "values.txt", "0 1")
			put(t, "a.xml", test.text)
			expectOfProcess(t, process(t, twoGiB, "check", "--level", test.level, "a.xml"), test.status, test.message)
		})
	}
}

func TestFailedWriteLosesNothing(t *testing.T) {
	meetings := enterSamples(t)
	before, _ := filepath.Glob("*")
	const oneBlock = "-f 1" // Writing stops part of the way, as on a full disk.
	for _, flag := range []string{"-w", "-o=meetings.xml", "-o=new.xml"} {
		expectOfProcess(t, process(t, oneBlock, "fix", flag, "meetings.xml"), 2, "cannot write")
		if after, _ := filepath.Glob("*"); get(t, "meetings.xml") != meetings || len(after) != len(before) {
			t.Errorf("%s changed the file, or left another: %q", flag, after)
		}
	}
}

func TestFixKeepsModeAndLink(t *testing.T) {
	meetings := enterSamples(t)
	must(t, os.Chmod("meetings.xml", 0o751))
	must(t, os.Symlink("../meetings.xml", "more/link.xml"))
	expect(t, 0, "fix", "-w", "more/link.xml")
	if target, err := os.Readlink("more/link.xml"); target != "../meetings.xml" {
		t.Errorf("the link is gone: %v", err)
	}
	info, err := os.Stat("meetings.xml")
	must(t, err)
	if text := get(t, "meetings.xml"); info.Mode() != 0o751 || text != fixedMeetings.Replace(meetings) {
		t.Errorf("mode %v, text\n%s", info.Mode(), text)
	}
}

func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	t.Cleanup(func() { screen.Close() })
	must(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	must(t, err)
	terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	return screen, terminal
}

// onTerminal returns what a command shows on a terminal of 80 columns.
func onTerminal(t *testing.T, environment string, args ...string) string {
	screen, terminal := openTerminal(t)
	cmd := process(t, twoGiB, args...)
	cmd.Stdout, cmd.Env = terminal, append(cmd.Env, "TERM=xterm", "NO_COLOR=", environment)
	must(t, cmd.Start())
	terminal.Close()
	shown, _ := io.ReadAll(screen) // Linux ends it with an error.
	_ = cmd.Wait()
	return strings.ReplaceAll(string(shown), "\r\n", "\n")
}

func TestCheckOnATerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "a.xml", instanceText(1, "0..1", "<relations>\n"+repeat(600, "  <relation name=\"r%d\" arity=\"1\" nbTuples=\"9\" semantics=\"supports\">0</relation>\n")+"</relations>"))
	plain := onTerminal(t, "NO_COLOR=1", "check", "a.xml")
	wantText(t, plain, `
    7 | ...n name="r0" arity="1" nbTuples="9" semantics="supports">0</relation>
      |                                    ^
`)
	wantText(t, plain, "  ... and 597 more [wrong-count]; --all lists them\n")
	if lines := strings.Count(plain, "\n"); lines > 50 || strings.Contains(plain, "\x1b") {
		t.Errorf("%d lines:\n%.2000q", lines, plain)
	}
	wantText(t, onTerminal(t, "A=b", "check", "a.xml"), "\x1b[33;1mwarning:")
	if got := strings.Count(onTerminal(t, "NO_COLOR=1", "check", "--all", "a.xml"), "[wrong-count]"); got != 600 {
		t.Errorf("--all shows %d of 600", got)
	}
}

func TestProgressAndCtrlC(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "pigeons.xml", cliqueText(30, "1..29", "ne(a,b)")) // No search by MAC ends on this.
	screen, terminal := openTerminal(t)
	var stdout strings.Builder
	cmd := process(t, twoGiB, "solve", "pigeons.xml")
	cmd.Stdout, cmd.Stderr = &stdout, terminal
	must(t, cmd.Start())
	terminal.Close()
	lines := bufio.NewReader(screen)
	for line := ""; !strings.Contains(line, "pigeons.xml: searching"); {
		var err error
		line, err = lines.ReadString('\r')
		must(t, err)
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 2 {
		t.Errorf("%v, want exit status 2", err)
	}
	wantText(t, stdout.String(), "s UNKNOWN\n")
}
