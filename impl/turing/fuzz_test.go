package turing_test

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
)

func stored(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return data
}

// The files in testdata were written by the first release. Never make them again.
func TestStoredFilesStillOpen(t *testing.T) {
	tables := map[string]*turing.Table{}
	for _, format := range []turing.Format{turing.BIN, turing.TBL, turing.TB0} {
		name := "version1." + string(format)
		table, err := turing.ReadTable(name, format, stored(t, name))
		require.NoError(t, err)
		tables[name] = table
	}
	object, err := turing.ReadObject("version1.obj", stored(t, "version1.obj"))
	require.NoError(t, err)
	tables["version1.obj"], err = turing.Link(object)
	require.NoError(t, err)
	require.Regexp(t, `^increment\.m:\d+$`, tables["version1.obj"].Rows[0].Origin)
	for name, table := range tables {
		for input, want := range map[string]string{"1011": "1100", "111": "1000", "0": "1"} {
			result, err := outcome(t, table, input)
			require.NoError(t, err, name)
			require.Equal(t, want, result.Tape, name)
		}
	}
}

// exercise runs a table that a reader has accepted, and requires that each format
// that can hold it gives back a machine with the same result.
func exercise(t *testing.T, table *turing.Table) {
	if len(table.Rows)*len(table.Symbols) > 500 {
		return
	}
	run := func(table *turing.Table, steps int64) (string, error) {
		m, err := turing.NewMachine(table, table.Symbols, turing.Options{MaxSteps: steps})
		require.NoError(t, err)
		err = m.Run(t.Context())
		return m.Result().Tape, err
	}
	want, runaway := run(table, 100)
	if table.Type == turing.Standard {
		return
	}
	for _, format := range []turing.Format{turing.BIN, turing.TBL, turing.TB0} {
		data, err := table.Encode(format)
		require.NoError(t, err)
		again, err := turing.ReadTable("again", format, data)
		require.NoError(t, err)
		if runaway == nil {
			got, err := run(again, 300)
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	}
}

func link(t *testing.T, object *turing.Object) {
	if table, err := turing.Link(object); err == nil {
		require.NoError(t, turing.LinkAsPrinted(io.Discard, object))
		exercise(t, table)
	}
}

func FuzzM(f *testing.F) {
	for i, name := range []string{"a.m", "add.m", "increment.m", "nested.m", "palindrome.m"} {
		f.Add(readExample(f, name), uint8(i), uint8(0))
	}
	f.Add("＃SYMBOL R\nMAIN { WHILE { IF (R) EXIT; ELSEIF (-) L; ELSE RETURN; } }", uint8(7), uint8(31))
	f.Fuzz(func(t *testing.T, source string, stage, asPrinted uint8) {
		stages := turing.Stages()
		c := turing.Compiler{Show: stages[int(stage)%len(stages)], Listing: io.Discard, AsPrinted: turing.Literal(asPrinted % 32)}
		object, err := c.Compile("f.m", source)
		if err != nil {
			require.Regexp(t, `^f\.m:\d+:\d+: `, err.Error())
			return
		}
		object, err = turing.ReadObject("f.obj", object.Encode())
		require.NoError(t, err)
		link(t, object)
	})
}

// FuzzOBJ supplies the checksum, which would otherwise turn every change away at the door.
func FuzzOBJ(f *testing.F) {
	data := stored(f, "version1.obj")
	f.Add(data[:len(data)-4])
	f.Fuzz(func(t *testing.T, body []byte) {
		data := binary.LittleEndian.AppendUint32(body[:len(body):len(body)], crc32.ChecksumIEEE(body))
		if object, err := turing.ReadObject("f.obj", data); err == nil {
			require.Equal(t, data, object.Encode())
			link(t, object)
		}
	})
}

func fuzzTable(f *testing.F, format turing.Format, seeds ...string) {
	f.Add(stored(f, "version1."+string(format)))
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if table, err := turing.ReadTable("f", format, data); err == nil {
			exercise(t, table)
		}
	})
}

func FuzzBIN(f *testing.F) { fuzzTable(f, turing.BIN) }
func FuzzTBL(f *testing.F) {
	fuzzTable(f, turing.TBL, readExample(f, "lb.tbl"), "－\n＿\n－\nａ Ｒ ｂ\nｂ ＊\n－")
}
func FuzzTB0(f *testing.F) {
	fuzzTable(f, turing.TB0, readExample(f, "lb.tb0"), "－\n＿\n－\nａ Ｒｂ\nｂ ＊\n－")
}

func FuzzStandard(f *testing.F) {
	for _, seed := range []string{"1RB1LB_1LA1RZ", "1rb2lb---_2LA2RB1LH"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if table, err := turing.ParseStandard(text); err == nil {
			exercise(t, table)
		}
	})
}
