package turing_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
)

const yamlHead = "blank: ' '\nstart state: a\ntable:\n"

// runImport gives "tape head steps state", with ? after a state that found no rule, and the notes.
func runImport(t *testing.T, format turing.Format, text, tape string) (result, notes string) {
	t.Helper()
	var noted strings.Builder
	im, err := turing.ReadImport("m", format, text, tape, &noted)
	require.NoError(t, err, text)
	m, err := im.Start(turing.Options{MaxSteps: 100})
	require.NoError(t, err, text)
	if m.Run(t.Context()) != nil {
		return "runs on", noted.String()
	}
	r, end := im.Outcome(m)
	return fmt.Sprint(r.Tape, " ", r.Head, " ", r.Steps, " ", end.State, map[bool]string{true: "?"}[end.Stuck]), noted.String()
}

func TestImports(t *testing.T) {
	for _, c := range []struct {
		format                 turing.Format
		text, tape, want, note string
	}{
		// A state's own wildcard comes before the rules for all states.
		{turing.Quintuples, "* 1 x r *\n0 * y R b !\nb 0 * r *\n* * * * Halt-yes ; end", "1102", "yx02 3 4 Halt-yes", ""},
		{turing.Quintuples, "0 1 1 r 0", "110", "110 2 3 0?", ""},
		{turing.Quintuples, "0 * * l halt ;$INITIAL_TAPE: a b*c", "", "a_bc -1 1 halt", ""},
		{turing.Quintuples, "0 0 x r halt ;$INITIAL_TAPE: 00", "_0", "0 0 1 0?", ""},
		{turing.Quintuples, "0 r e r 0\n0 - □ r 0\n0 R l r halt", "r-R", "e□l 3 3 halt", "# for 'r'"},
		{turing.Quintuples, "q0 _ 1 r halt", "", "1 1 1 halt", "m:1:1: note: there is no state 0"},
		{turing.Quintuples, "0 _ 1 r halt\n0 _ 2 r halt", "", "2 1 1 halt", "m:2:1: note: this rule replaces that of line 1"},
		{turing.YAML, "input: 0011\n" + yamlHead + "  a: {'0,1': R}", "", "0011 4 4 a?", ""},
		{turing.YAML, "input:\u00a0‘1’\n" + yamlHead + "  a:", "", "1 0 0 a", ""},
		{turing.YAML, yamlHead + "  a: {}", "1_1", "1_1 0 0 a", ""},
		{turing.YAML, "synonyms: {no: {L: far off}}\n" + yamlHead + "  a: &x {[',', x]: no, y: {R}}\n  b: *x\n  far off:", "y,", "y, 0 2 far off", ""},
		{turing.YAML, "blank: 0\nstart state: 1\ntable: {1: {' ': {write: _, R}, 1: R}}", "1 01", "1$_1 2 2 1?", "# for ' '"},
		{turing.YAML, "name: x\nsource code: |\n  input: 1\n  blank: ' '\n  start state: a\n  table: {a: {1: L}}\npositions: {}", "", "1 -1 1 a?", ""},
		// A mapping's own rule wins over a merged one, and an earlier merge over a later.
		{turing.YAML, yamlHead + "  a: &x {0: R, 1: {R: b}}\n  b: {1: {write: y, R: c}, <<: *x}\n  c:", "0101", "010y 4 4 c", ""},
		{turing.YAML, yamlHead + "  p: &p {[0, 1]: {write: p, R}}\n  q: &q {<<: *p, '0,1': L, 2: {write: q, R}}\n  a: {<<: [*p, *q]}", "012", "ppq 3 3 a?", ""},
		{turing.YAML, "synonyms: {s: &s {write: x, R: b}}\n" + yamlHead + "  a: {1: {<<: *s, write: y}}\n  b:", "1", "y 1 1 b", ""},
		{turing.YAML, "inptu: 1\n" + yamlHead + "  a:", "", " 0 0 a", `"inptu" means nothing`},
	} {
		got, notes := runImport(t, c.format, c.text, c.tape)
		require.Equal(t, c.want, got, c.text)
		require.Contains(t, notes, c.note)
		require.Equal(t, c.note == "", notes == "", notes)
	}
}

func TestImportErrors(t *testing.T) {
	var chain, symbols, doubling strings.Builder
	for i := range 60 {
		fmt.Fprintf(&doubling, ", &m%d {<<: [*m%d, *m%[2]d]}", i+1, i)
	}
	for i := range 10_001 {
		fmt.Fprintf(&chain, "%d * * r %d\n", i, i+1)
		if i < 90 {
			fmt.Fprintf(&symbols, "0 %c * r 0\n", '一'+i)
		}
	}
	for format, cases := range map[turing.Format]map[string]string{
		turing.Quintuples: {
			"; nothing":                        "m: there are no rules",
			"0 1 1 r":                          "m:1:7: a rule has five words",
			"0 1 _ 1 _ r l next":               "a second tape cannot be held",
			"\n0 1_ 11 rr next":                "m:2:3: a symbol is one character",
			"0 1 1 s 0":                        "m:1:7: a move is l, r or *",
			chain.String():                     "10000 states",
			symbols.String():                   "91 symbols, and a table holds 90",
			strings.Repeat("x", 201):           "a name may be 200 bytes",
			strings.Repeat("\n", 1<<20) + "; ": "1048576 bytes",
		},
		turing.YAML: {
			"":                                    "m:1:1: the machine has no blank",
			"a: b\n\tc: d":                        "m:2:1: this is not YAML",
			"- 1":                                 "expected a machine",
			"tapes: 2\n" + yamlHead:               "m:1:1: a second tape",
			"input: [1, 0]\n" + yamlHead + "  a:": "a second tape",
			yamlHead + "  a: &x {<<: *x}":         "m:4:10: << merges another mapping",
			yamlHead + "  a: {<<: R}":             "<< merges another mapping",
			yamlHead + "  a: {'<<': R}":           "a symbol is one character",
			yamlHead + "  a: {<<: [&m0 {1: R}" + doubling.String() + "]}": "too many members",
			yamlHead + "  b:":                                                  `m:2:14: the table has no state "a"`,
			yamlHead + "  a: {1: {R: b}}":                                      `m:4:14: the table has no state "b"`,
			yamlHead + "  a:\n  a:":                                            "m:5:3: a state needs a name of its own",
			yamlHead + "  a: {1: R, [0, 1]: L}":                                "cannot hold a choice",
			yamlHead + "  a: {1: [R, L]}":                                      "neither a choice nor a second tape",
			yamlHead + "  a: {10: R}":                                          "a symbol is one character",
			yamlHead + "  a: {1: {wirte: 0, R}}":                               `write, L and R, not "wirte"`,
			yamlHead + "  a: {1: {L, R}}":                                      "a rule has one move",
			yamlHead + "  a: {1: {write: 0}}":                                  "expected L, R",
			yamlHead + "  a: {1: S}":                                           "expected L, R",
			yamlHead + "  a:\n---\nblank: x":                                   "a second document",
			"name: x\nsource code: |\n  blank: ab\n  start state: a\n  table:": "m:3:10: a symbol is one character",
		},
	} {
		for text, want := range cases {
			_, err := turing.ReadImport("m", format, text, "", nil)
			require.ErrorContains(t, err, want)
		}
	}
}

// Random machines, written in both formats, must do what a plain simulation does; and so must their conversions.
func TestImportsAgainstPlainSimulation(t *testing.T) {
	type rule struct {
		write      byte
		move, next int
	}
	const symbols = "_01e"
	names := []string{"0", "b", "c", "halt1", "halt2"}
	random, halted := rand.New(rand.NewPCG(19, 0)), 0
	for range 300 {
		rules, quintuples, document := map[[2]int]rule{}, "", "blank: _\nstart state: 0\ntable:\n  halt1:\n  halt2:\n"
		for q, name := range names[:3] {
			document += "  " + name + ":\n"
			for _, j := range random.Perm(4)[:3+random.IntN(2)] {
				r := rule{symbols[random.IntN(4)], random.IntN(2), random.IntN(9) % 5}
				rules[[2]int{q, int(symbols[j])}] = r
				quintuples += fmt.Sprintf("%s %c %c %c %s\n", name, symbols[j], r.write, "lr"[r.move], names[r.next])
				document += fmt.Sprintf("    %c: {write: %c, %c: %s}\n", symbols[j], r.write, "LR"[r.move], names[r.next])
			}
		}
		const input = "10e_1"
		cells := []byte(strings.Repeat("_", 99) + input + strings.Repeat("_", 99))
		head, state, steps, stuck := 99, 0, 0, 0
		for ; state < 3 && steps < 90; steps++ {
			r, ok := rules[[2]int{state, int(cells[head])}]
			if !ok {
				stuck = 1
				break
			}
			cells[head], head, state = r.write, head+2*r.move-1, r.next
		}
		if steps == 90 {
			continue
		}
		halted++
		tape := strings.Trim(string(cells), "_")
		for format, text := range map[turing.Format]string{turing.Quintuples: quintuples, turing.YAML: document} {
			counted := steps + map[turing.Format]int{turing.Quintuples: stuck}[format]
			got, _ := runImport(t, format, text, input)
			require.Equal(t, fmt.Sprint(tape, " ", head-99, " ", counted, " ", names[state], "?"[:stuck]), got, text)
			im, err := turing.ReadImport("m", format, text, input, nil)
			require.NoError(t, err)
			for _, table := range conversions(t, im.Table) {
				result, err := outcome(t, table, im.Tape)
				require.NoError(t, err)
				require.Equal(t, []string{strings.ReplaceAll(tape, "e", "E"), fmt.Sprint(head - 99)}, []string{result.Tape, fmt.Sprint(result.Head)}, text)
			}
		}
	}
	require.Greater(t, halted, 200)
}

func conversions(t *testing.T, table *turing.Table) []*turing.Table {
	tables := map[turing.Format]*turing.Table{}
	for _, format := range []turing.Format{turing.TBL, turing.TB0} {
		data, err := table.Encode(format)
		require.NoError(t, err)
		tables[format], err = turing.ReadTable("m", format, data)
		require.NoError(t, err)
	}
	return slices.Collect(maps.Values(tables))
}

// fuzzImport requires an error that names the file, or a table that runs and converts.
func fuzzImport(f *testing.F, format turing.Format, example string, seeds ...string) {
	text, err := os.ReadFile("../../papers/turing/examples/" + example)
	require.NoError(f, err)
	for _, seed := range append(seeds, string(text)) {
		f.Add(seed, "")
		f.Add(seed, "1*e_ -")
	}
	f.Fuzz(func(t *testing.T, text, tape string) {
		im, err := turing.ReadImport("m", format, text, tape, nil)
		if err != nil {
			require.Regexp(t, `^m(:\d+:\d+)?: `, err.Error())
			return
		}
		runImport(t, format, text, tape)
		if len(im.Table.Rows)*len(im.Table.Symbols) < 500 {
			conversions(t, im.Table)
		}
	})
}

func FuzzQuintuples(f *testing.F) {
	fuzzImport(f, turing.Quintuples, "flip.tm", "* r □ * -q !\n-q * - L halt-x")
}

func FuzzYAML(f *testing.F) {
	fuzzImport(f, turing.YAML, "even.yaml", "synonyms: {s: {L}}\n"+yamlHead+"  a: &x {[_, e]: s, '0,1': {R: b c}}\n  b c: *x",
		"source code: |\n  blank: 0\n  start state: a\n  table: {a: }")
}

func TestTheStandardFormatMayHaveBlanks(t *testing.T) {
	for tight, loose := range map[string][]string{
		"1RB1LB_1LA1RH":        {"1RB 1LB 1LA 1RH", "1RB 1LB  1LA 1RH", "1RB 1LB_1LA 1RH", "1RB1LB 1LA1RH", "1RB 1LB\n1LA 1RH", "1RB  1LB  1LA  1RH", "1RB1LB _ 1LA1RH"},
		"1RB2LB1RZ_2LA2RB1LB":  {"1RB 2LB 1RZ 2LA 2RB 1LB"},
		"1RB---_0RC1RB_1LC1LA": {"1RB --- 0RC 1RB 1LC 1LA"},
		"1RB1LB---_1LA1RZ---":  {"1RB 1LB ---  1LA 1RZ ---"},
	} {
		want, err := turing.ParseStandard(tight)
		require.NoError(t, err)
		for _, text := range loose {
			got, err := turing.ParseStandard(text)
			require.NoError(t, err, text)
			require.Equal(t, want, got, text)
		}
	}
	for text, want := range map[string]string{"1RB 1LB 1XA 1RH": ":1:9: expected a digit", "1RB 1LB 1LA": ":1:9: state B needs 2", "1RB1LB_": ":1:8: state B needs 2"} {
		_, err := turing.ParseStandard(text)
		require.ErrorContains(t, err, want)
	}
}
