package pdp8

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// tape is worked out by hand from the format: two words in field 0 and one in field 1,
// with a rubbed-out comment. The frames of origins and words add up to 0o515.
var tape = []byte{0, 0o200, 0o200, 0o377, 'h', 0o200, 0o377, 0o102, 0o00, 0o72, 0o01, 0o74, 0o02,
	0o310, 0o177, 0o00, 0o00, 0o23, 0o05, 0o15, 0o200, 0o232}

func TestReadBIN(t *testing.T) {
	p, err := ReadBIN("t.bin", tape)
	require.NoError(t, err)
	require.Equal(t, "7201 7402 17700:0023", dump(p))
}

// stored.bin is a tape as users have saved them. Never regenerate it.
func TestStoredTapeStillLoads(t *testing.T) {
	stored, err := os.ReadFile("testdata/stored.bin")
	require.NoError(t, err)
	p, err := ReadBIN("stored.bin", stored)
	require.NoError(t, err)
	require.Equal(t, "6201 6212 377:0200 202:4777 7402 10200:0000 6214 10377:6203 10202:1377 3205 7001 7402 5600", dump(p))
}

func TestDamagedTapes(t *testing.T) {
	for n := range len(tape) - 1 {
		_, err := ReadBIN("t.bin", tape[:n])
		require.Error(t, err, "torn after %d frames", n)
	}
	for want, damaged := range map[string][]byte{
		"frame 21: the checksum is 0515, but the frames add up to 0516": bytes.Replace(tape, []byte{0o72}, []byte{0o73}, 1),
		"frame 1: 110 does not start a word":                            []byte("HELLO"),
		"frame 4: the tape has no checksum":                             {0o200, 0o102, 0, 0o200},
		"holds more than":                                               bytes.Repeat([]byte{1}, 1<<20),
	} {
		_, err := ReadBIN("t.bin", damaged)
		require.ErrorContains(t, err, want)
	}
}

func TestSections(t *testing.T) {
	leader := bytes.Repeat([]byte{0o200}, 8)
	patch := []byte{0o102, 0o01, 0o25, 0o25, 0o01, 0o55, 0o200}
	rim := []byte{0o103, 0, 0o12, 0o34, 0o103, 0o05, 0o56, 0o70, 0o200}
	marks := []byte{0, 0, 0o377, 0, 0o201, 0o102, 0o44, 0o30, 0o44, 0o102, 0o201, 0o314, 0o377}
	const first = "7201 7402 17700:0023"
	for _, c := range []struct {
		name        string
		tape        []byte
		sections    int
		want, notes string
	}{
		{"t.bin", slices.Concat(tape, marks), 0, first, "the marks from frame 25 are not a section"},
		{"t.bin", slices.Concat(tape, leader, patch), 0, first + " 201:2525", "all 2 sections"},
		{"t.bin", slices.Concat(tape, leader, patch), 1, first, ""},
		{"t.bin", slices.Concat(tape, marks, leader, patch, marks), 2, first + " 201:2525", "the marks from frame 25"},
		{"t.bin", slices.Concat(marks[4:], leader, tape), 0, first, "the marks from frame 1 "},
		{"t.rim", slices.Concat(leader, rim), 0, "300:1234 305:5670", ""},
		{"t-pm", slices.Concat(leader, rim, leader, patch), 2, "300:1234 305:5670 201:2525", ""},
		{"t.rim", slices.Concat(leader, rim[:4]), 0, "300:1234", "ends without a trailer"},
		{"t.pt", slices.Concat(leader, rim[:8], []byte{0, 0, 0, 0o32}), 0, "300:1234 305:5670", "ends without a trailer"},
		{"t.pt", slices.Concat([]byte("I/O TEST\r\n1971\r\n\x1a"), tape), 0, first, "the title “I/O TEST” is passed over"},
		{"t.RIM", []byte{0o200, 0o102, 0, 0o01, 0o02, 0o200}, 0, "0102", ""}, // the word happens to be the checksum
	} {
		var notes strings.Builder
		p, err := ReadTape(c.name, c.tape, TapeOptions{Sections: c.sections, Notes: &notes})
		require.NoError(t, err)
		require.Equal(t, c.want, dump(p))
		require.Contains(t, notes.String(), c.notes)
		require.Equal(t, c.notes == "", notes.Len() == 0)
	}

	_, err := ReadBIN("t.bin", slices.Concat(leader, rim))
	require.ErrorContains(t, err, "if this is a RIM tape")
	for name, torn := range map[string][]byte{"t.bin": rim[:8], "t.pt": rim[:4], "t.rim": rim[:6], "t.rm": rim[:7]} {
		_, err := ReadBIN(name, slices.Concat(leader, torn))
		require.Error(t, err, name)
	}
	for n := 2; n < len(patch); n++ {
		_, err := ReadBIN("t.bin", slices.Concat(tape, leader, patch[:n]))
		require.Error(t, err, "a second section torn after %d frames", n)
	}
	// No single wrong hole in a second section goes unremarked.
	for hole := range 8 * (len(patch) - 1) {
		damaged := slices.Clone(patch)
		damaged[hole/8] ^= 1 << (hole % 8)
		var notes strings.Builder
		_, err := ReadTape("t.bin", slices.Concat(tape, leader, damaged), TapeOptions{Notes: &notes})
		require.True(t, err != nil || hole%8 >= 6 && strings.Contains(notes.String(), "passed over"), "hole %d", hole)
	}
}

// FuzzReadBIN requires an error with a place, or words that survive being punched again.
func FuzzReadBIN(f *testing.F) {
	f.Add(tape)
	f.Add(slices.Concat([]byte("TITLE"), bytes.Repeat([]byte{0o200}, 8), tape, tape, []byte{0o201, 0o102, 0o44}))
	f.Add([]byte{0o200, 0o177, 0o77, 0, 0, 0, 0, 0o02, 0o76, 0o200})
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := ReadBIN("t", data)
		if err != nil {
			require.Regexp(t, `^t: frame \d+: `, err.Error())
			return
		}
		again, err := ReadBIN("t.bin", p.BIN())
		require.NoError(t, err)
		require.Equal(t, dump(p), dump(again))
		require.NoError(t, p.Load(make([]uint16, MaxFields*FieldSize)))
	})
}
