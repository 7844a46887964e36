package turing_test

import (
	"context"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
)

func TestSourceErrors(t *testing.T) {
	const s = "#symbol 1\n"
	doubling := s + "main { m0; }\nm70 { r; }\n"
	for i := range 70 {
		doubling += fmt.Sprintf("m%d { m%d; m%[2]d; }\n", i, i+1)
	}
	for _, c := range [][2]string{
		{"", "a.m:1:1: a source file starts with its tape symbols"},
		{"#symbol 1 r", `a.m:1:11: "r" cannot be a tape symbol`},
		{"#symbol 1 1", `a.m:1:11: tape symbol "1" is listed twice`},
		{"#symbol 10", "a.m:1:9: a tape symbol is one printable ASCII character"},
		{"#symbol 0, 1", `a.m:1:10: "," cannot be a tape symbol`},
		{s + "main { /* r; }", "a.m:2:8: this comment is never closed"},
		{s + "main { if (1) { r; }", "a.m:2:6: this { is never closed"},
		{s + "main { } }", "a.m:2:10: this } closes nothing"},
		{s + "while { }", "a.m:2:1: expected the name of a module"},
		{s + "e { }", "a.m:2:1: e is a base machine"},
		{s + "main r;", "a.m:2:6: expected { after the name of module main"},
		{s + "main { r }", "a.m:2:8: expected ; after r"},
		{s + "main { 2; }", "a.m:2:8: expected a statement"},
		{s + "main { if (1)", "a.m:2:14: expected a statement"},
		{s + "main { r; else l; }", "a.m:2:11: this else has no if"},
		{s + "main { if (1) r; else l; elseif (_) e; }", "a.m:2:26: this elseif has no if"},
		{s + "main { while r; break; }", "a.m:2:17: this break is in no while"},
		{s + "main { if 1 r; }", "a.m:2:11: expected ( after if"},
		{s + "main { if (2) r; }", "a.m:2:12: expected one of the tape symbols _ 1"},
		{s + "main { if (1 _) r; }", "a.m:2:14: expected , or )"},
		{s + "f { }\nf { }", "a.m:3:1: module f is already defined on line 2"},
		{s + "main { 右へ; }", "a.m:2:8: module 右へ is not defined in a.m"},
		{s + "main { main; }", "a.m:2:8: recursion cannot be linked: main → main"},
		{s + "main {" + strings.Repeat("while ", 1001), "statements may nest 1000 deep"},
		{s + "main {" + strings.Repeat(";", 500_000), "a source file may have 500000 words"},
		{s + "main {" + strings.Repeat("r;", 65534) + "}", "65534 rows at most"},
		{doubling, "a.m:2:1: with every call expanded, main has more than the 65534 states"},
	} {
		_, err := build(0, c[0])
		assert.ErrorContains(t, err, c[1])
	}
}

func TestTheLargestTableSurvivesBIN(t *testing.T) {
	table, err := build(0, "#symbol 1\nmain {"+strings.Repeat("r;", 65533)+"}")
	require.NoError(t, err)
	data, err := table.Encode(turing.BIN)
	require.NoError(t, err)
	table, err = turing.ReadTable("big", turing.BIN, data)
	require.NoError(t, err)
	m, err := turing.NewMachine(table, "", turing.Options{})
	require.NoError(t, err)
	require.NoError(t, m.Run(t.Context()))
	assert.Equal(t, 65533, m.Result().Head)

	data, err = table.Encode(turing.TB0)
	require.NoError(t, err)
	table, err = turing.ReadTable("bigger", turing.TB0, data)
	require.NoError(t, err)
	_, err = table.Encode(turing.BIN)
	assert.ErrorContains(t, err, "a BIN file holds 65534")
}

func TestTableErrors(t *testing.T) {
	for _, c := range [][2]string{
		{"", "t:1:1: a table file has three separator lines"},
		{"-\n_ 1\n-\nq * * *\n", "found 2"},
		{"-\n_\n1\n-\nq * * *\n-", "t:3:1: the tape symbols must be on one line"},
		{"-\n_ 1\n-\n-", "at least one row"},
		{"-\n_ l\n-\nq * * *\n-", `t:2:3: "l" cannot be a tape symbol`},
		{"-\n_ 1\n-\nq r q q\n-", "t:4:1: the last row is the halting state"},
		{"-\n_ 1\n-\nq r z\nz * * *\n-", "t:4:1: state q needs 3 words"},
		{"-\n_ 1\n-\nq x z z\nz * * *\n-", `t:4:3: "x" is not an action`},
		{"-\n_ 1\n-\nq r z y\nz * * *\n-", `t:4:7: there is no state "y"`},
		{"-\n_ 1\n-\nq r q q\nq * * *\n-", "t:5:1: state q is already defined on line 4"},
		{"-\n_ 1\n-\n -q * * *\n-", "t:4:2: a state's name cannot start with -"},
	} {
		_, err := turing.ReadTable("t", turing.TBL, []byte(c[0]))
		assert.ErrorContains(t, err, c[1])
	}
	_, err := turing.NewMachine(&turing.Table{Symbols: "_", Rows: []turing.Row{{Name: "a"}, {Name: "b"}}}, "", turing.Options{})
	assert.ErrorContains(t, err, "state a needs a known action")
}

func TestTheBlankMayBeInAnyColumn(t *testing.T) {
	want, err := turing.ReadTable("t", turing.TB0, []byte(readExample(t, "lb.tb0")))
	require.NoError(t, err)
	got, err := turing.ReadTable("t", turing.TB0, []byte("-\n1\t_\n-\nq0 lq1 lq1\n\nq1 lq1 _q2\nq2 ** **\n-\n- a remark"))
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestDamagedFilesAreErrors(t *testing.T) {
	object, err := turing.Compiler{}.Compile("p.m", readExample(t, "palindrome.m"))
	require.NoError(t, err)
	table, err := turing.Link(object)
	require.NoError(t, err)
	bin, err := table.Encode(turing.BIN)
	require.NoError(t, err)
	obj := object.Encode()
	sealed := func(body []byte) []byte {
		return binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body))
	}
	for n := range bin {
		_, err := turing.ReadTable("p.bin", turing.BIN, bin[:n])
		require.ErrorContains(t, err, "p.bin: ", "cut at %d", n)
	}
	for n := range obj {
		_, err := turing.ReadObject("p.obj", obj[:n])
		require.ErrorContains(t, err, "p.obj: ", "cut at %d", n)
		changed := slices.Clone(obj)
		changed[n] ^= 1
		_, err = turing.ReadObject("p.obj", changed)
		require.Error(t, err, "byte %d changed", n)
		if n >= len(obj)-4 {
			continue
		}
		// Behind a good checksum, a cut is still found, and a change cannot crash the linker.
		_, err = turing.ReadObject("p.obj", sealed(obj[:n]))
		require.Error(t, err, "cut at %d and sealed", n)
		if o, err := turing.ReadObject("p.obj", sealed(changed[:len(obj)-4])); err == nil {
			require.NotPanics(t, func() { _, _ = turing.Link(o) })
		}
	}
}

func TestCancelStopsARun(t *testing.T) {
	table, err := build(0, "#symbol\nmain { while ; }")
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	m, err := turing.NewMachine(table, "", turing.Options{Observe: func(turing.Step) { cancel() }})
	require.NoError(t, err)
	assert.ErrorIs(t, m.Run(ctx), context.Canceled)
	assert.EqualValues(t, 1, m.Result().Steps)
}

func TestTableFileLimits(t *testing.T) {
	const digits = "_ 0 1 2 3 4 5 6 7 8 9 a b c d f g h i j k m n o p q s t u v w x"
	for _, c := range [][3]string{
		{"_", strings.Repeat("a\n", 1<<19+1), "f:524292: a table file may have 524288 rows"},
		{"_", strings.Repeat("a ", 5001), "f:4: a table file may have 524288 rows, of 10000 bytes each"},
		{digits, strings.Repeat("a\n", 1<<18+1), "f:262148: a table may have 8388608 entries"},
		{"_", strings.Repeat("a", 65) + " *", "f:4:1: a state's name may be 64 bytes long"},
	} {
		_, err := turing.ReadTable("f", turing.TBL, []byte("-\n"+c[0]+"\n-\n"+c[1]+"\n-\n"))
		assert.ErrorContains(t, err, c[2])
	}
}
