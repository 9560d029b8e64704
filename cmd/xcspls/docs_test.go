package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestManualShowsRealOutput runs the commands of the console blocks in the manual, on the examples.
func TestManualShowsRealOutput(t *testing.T) {
	root := filepath.Dir(testdata)
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	t.Chdir(t.TempDir())
	must(t, os.CopyFS(".", os.DirFS(filepath.Join(testdata, "examples"))))
	put(t, "mended.xml", strings.Replace(get(t, "dinner.xml"), ">gravy roast<", ">roast gravy<", 1))

	blocks, ran := regexp.MustCompile("(?s)```console\n\\$ xcspls ([^\n]*)\n(.*?)```"), 0
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		for _, block := range blocks.FindAllStringSubmatch(get(t, page), -1) {
			ran++
			got := timings.ReplaceAllString(execute(t.Context(), "", strings.Fields(block[1])...).stdout, "")
			// A line of three dots stands for lines that the page leaves out.
			for part := range strings.SplitSeq(timings.ReplaceAllString(block[2], ""), "...\n") {
				if !strings.Contains(got, part) {
					t.Errorf("%s: xcspls %s prints\n%s", filepath.Base(page), block[1], got)
				}
			}
		}
	}
	if ran == 0 {
		t.Error("found no commands")
	}
}
