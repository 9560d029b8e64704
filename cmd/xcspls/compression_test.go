package main

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
	"testing"

	"github.com/ulikunitz/xz/lzma"
)

// wantMeetings wants packed to be read as the text of meetings.xml, from a file and from a pipe.
func wantMeetings(t *testing.T, meetings, packed string) {
	t.Helper()
	put(t, "packed.xml", packed)
	for _, got := range []outcome{execute(t.Context(), "", "fix", "packed.xml"), execute(t.Context(), packed, "fix", "-")} {
		if got.stdout != fixedMeetings.Replace(meetings) {
			t.Errorf("the file that starts with %.14q: %s", packed, got.stderr)
		}
	}
}

func TestAnyLZMAHeaderIsRead(t *testing.T) {
	small := get(t, testdata+"/faults/small-dictionary.xml.lzma")
	meetings := enterSamples(t)
	wantMeetings(t, meetings, small)
	// The third has the code of "<".
	for _, properties := range []lzma.Properties{{}, {LC: 3, PB: 2}, {LC: 6, LP: 1, PB: 1}, {LC: 8, LP: 4, PB: 4}} {
		for i, dictionary := range []uint32{0, 4096, 12345, 1 << 30, math.MaxUint32} {
			config := lzma.WriterConfig{Properties: &properties, DictCap: 4096, EOSMarker: i != 2}
			if i >= 2 {
				config.Size = int64(len(meetings))
			}
			var packed bytes.Buffer
			writer, err := config.NewWriter(&packed)
			must(t, err)
			_, err = writer.Write([]byte(meetings))
			must(t, err)
			must(t, writer.Close())
			binary.LittleEndian.PutUint32(packed.Bytes()[1:], dictionary)
			wantMeetings(t, meetings, packed.String())
		}
	}
}

func TestZerosMayFollowCompressedData(t *testing.T) {
	meetings := enterSamples(t)
	for _, extension := range []string{".gz", ".bz2"} {
		first, err := compressionOfName(extension).compress([]byte(meetings[:100]))
		must(t, err)
		second, err := compressionOfName(extension).compress([]byte(meetings[100:]))
		must(t, err)
		packed := string(first) + string(second)
		for _, zeros := range []int{0, 1, 2, 9, 10, 11, 10240} {
			wantMeetings(t, meetings, packed+strings.Repeat("\x00", zeros))
		}
		zeros := strings.Repeat("\x00", 512)
		for _, damaged := range []string{packed[:len(packed)-20] + zeros, packed + zeros + "more"} {
			put(t, "damaged.xml", damaged)
			wantText(t, expect(t, 2, "check", "damaged.xml").stderr, "unpacking "+extension)
		}
	}
}

func TestFolderReportsWhatCannotBeUnpacked(t *testing.T) {
	meetings := enterSamples(t)
	put(t, "folder/plain.xml.gz", meetings)
	damaged := map[string]string{}
	for _, format := range compressions {
		packed, err := format.compress([]byte(meetings))
		must(t, err)
		damaged["empty.xml"+format.extension] = ""
		damaged["page.xml"+format.extension] = "<html>Not found</html>"
		damaged["head.xml"+format.extension] = "\xff" + string(packed[1:])
		damaged["short.xml"+format.extension] = string(packed[:7])
		damaged["cut.xml"+format.extension] = string(packed[:len(packed)/2])
	}
	for name, data := range damaged {
		put(t, "folder/"+name, data)
	}
	got := expect(t, 2, "check", "folder")
	wantText(t, got.stdout, "plain.xml.gz: ")
	for name := range damaged {
		wantText(t, got.stderr, name+": ")
	}
}
