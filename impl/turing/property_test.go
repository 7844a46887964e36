package turing_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
)

const symbols = "_01"

// A statement is M as the tests see it: generated, printed for the compiler,
// and run directly. It shares no code with the chapter.
type statement struct {
	word   string // a base machine, a keyword, "" or "call"
	callee int
	tests  []string      // for "if": the symbols of each arm; "" is else
	bodies [][]statement // one for each arm, or one for "while"
}

type program [][]statement // module 0 is main; a module calls only later ones

func randomProgram(r *rand.Rand) program {
	p := make(program, 1+r.IntN(4))
	for m := range p {
		p[m] = p.randomBody(r, m, 0, false)
	}
	return p
}

func (p program) randomBody(r *rand.Rand, module, depth int, inLoop bool) []statement {
	body := make([]statement, r.IntN(6-depth))
	for i := range body {
		s := &body[i]
		switch n := r.IntN(20); {
		case n < 5 && depth < 4:
			s.word = "if"
			for range 1 + r.IntN(3) {
				s.tests = append(s.tests, randomText(r, symbols, 1+r.IntN(2)))
			}
			if r.IntN(2) == 0 {
				s.tests = append(s.tests, "")
			}
			for range s.tests {
				s.bodies = append(s.bodies, p.randomBody(r, module, depth+1, inLoop))
			}
		case n < 7 && depth < 4:
			// Most loops seek a symbol, so that they go round several times and then end.
			loop := p.randomBody(r, module, depth+1, true)
			if r.IntN(4) > 0 {
				loop = append(loop, statement{word: randomText(r, "rrl", 1)}, statement{
					word: "if", tests: []string{"_"}, bodies: [][]statement{{{word: "break"}}},
				})
			}
			s.word, s.bodies = "while", [][]statement{loop}
		case n < 10 && inLoop:
			s.word = "break"
		case n == 10 && depth > 0:
			s.word = []string{"return", "exit"}[r.IntN(2)]
		case n < 14 && module+1 < len(p):
			s.word, s.callee = "call", module+1+r.IntN(len(p)-module-1)
		default:
			s.word = []string{"r", "r", "l", "e", "0", "1", "_", "", "null"}[r.IntN(9)]
		}
	}
	return body
}

func randomText(r *rand.Rand, alphabet string, n int) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[r.IntN(len(alphabet))]
	}
	return string(text)
}

func source(body []statement) string {
	var b strings.Builder
	for _, s := range body {
		switch s.word {
		case "if":
			for i, test := range s.tests {
				head := fmt.Sprintf("if (%s)", strings.Join(strings.Split(test, ""), ","))
				if test == "" {
					head = "else"
				} else if i > 0 {
					head = "else" + head
				}
				b.WriteString(head + braced(s.bodies[i]))
			}
		case "while":
			b.WriteString("while" + braced(s.bodies[0]))
		case "call":
			fmt.Fprintf(&b, "m%d;", s.callee)
		default:
			b.WriteString(s.word + ";")
		}
	}
	return b.String()
}

func braced(body []statement) string {
	if len(body) == 1 && body[0].bodies == nil {
		return " " + source(body)
	}
	return "{" + source(body) + "}\n"
}

// files spreads the modules over two sources.
func (p program) files() []string {
	files := []string{"#symbol 0 1\n", "#symbol 0 1\n"}
	for m, body := range p {
		name := fmt.Sprint("m", m)
		if m == 0 {
			name = "main"
		}
		files[m%2] += name + " {" + source(body) + "}\n"
	}
	return files
}

type interpreter struct {
	program
	tape       map[int]byte
	head, fuel int
}

func (in *interpreter) read() string {
	if c, ok := in.tape[in.head]; ok {
		return string(c)
	}
	return "_"
}

// run returns how the body ended: "", "break", "return", "exit" or "tired".
func (in *interpreter) run(body []statement) string {
	if in.fuel--; in.fuel < 0 {
		return "tired"
	}
	for _, s := range body {
		end := ""
		switch s.word {
		case "r":
			in.head++
		case "l":
			in.head--
		case "e", "_":
			in.tape[in.head] = '_'
		case "0", "1":
			in.tape[in.head] = s.word[0]
		case "break", "return", "exit":
			end = s.word
		case "call":
			end = strings.TrimPrefix(in.run(in.program[s.callee]), "return")
		case "if":
			if i := slices.IndexFunc(s.tests, func(t string) bool { return t == "" || strings.Contains(t, in.read()) }); i >= 0 {
				end = in.run(s.bodies[i])
			}
		case "while":
			for end == "" {
				end = in.run(s.bodies[0])
			}
			end = strings.TrimPrefix(end, "break")
		}
		if end != "" {
			return end
		}
	}
	return ""
}

func (p program) interpret(input string) (result turing.Result, halts bool) {
	in := interpreter{program: p, tape: map[int]byte{}, fuel: 200}
	for i := range len(input) {
		in.tape[i] = input[i]
	}
	if in.run(p[0]) == "tired" {
		return result, false
	}
	const far = 1300 // 200 bodies of six statements cannot move further
	cells := []byte(strings.Repeat("_", 2*far))
	for i, c := range in.tape {
		cells[far+i] = c
	}
	result.Head, result.Tape = in.head, strings.Trim(string(cells), "_")
	if result.Tape != "" {
		result.Origin = strings.IndexAny(string(cells), "01") - far
	}
	return result, true
}

// outcome runs a table, and leaves out the count of steps.
func outcome(t *testing.T, table *turing.Table, input string) (turing.Result, error) {
	t.Helper()
	m, err := turing.NewMachine(table, input, turing.Options{MaxSteps: 10_000})
	require.NoError(t, err)
	err = m.Run(t.Context())
	result := m.Result()
	result.Steps = 0
	return result, err
}

// disagreements compiles random programs, and lists those that the interpreter ends differently.
func disagreements(t *testing.T, literal turing.Literal, programs int) (wrong []string) {
	t.Helper()
	r, halted := rand.New(rand.NewPCG(1, 10)), 0
	for range programs {
		p, input := randomProgram(r), randomText(r, "_0011", r.IntN(12))
		want, halts := p.interpret(input)
		table, err := build(literal, p.files()...)
		require.NoError(t, err, p.files())
		if !halts {
			continue
		}
		halted++
		if got, err := outcome(t, table, input); err != nil || got != want {
			wrong = append(wrong, fmt.Sprintf("%s on %q: got %v, %v; want %v", p.files(), input, got, err, want))
		}
	}
	require.Greater(t, halted, programs/2, "too few programs halt for the test to mean much")
	return wrong
}

func asPrinted(t *testing.T, rules string) turing.Literal {
	literal, err := turing.ParseLiteral(rules)
	require.NoError(t, err)
	return literal
}

func TestCompiledProgramsAgreeWithAnInterpreter(t *testing.T) {
	assert.Empty(t, disagreements(t, 0, 2000))
	assert.Empty(t, disagreements(t, asPrinted(t, "while-null,loop-start"), 300), "these two faults cancel")
}

func TestRulesAsPrintedDisagreeWithTheInterpreter(t *testing.T) {
	for _, rules := range []string{"loop-start", "fill", "flags", "pending", "all"} {
		assert.NotEmpty(t, disagreements(t, asPrinted(t, rules), 600), rules)
	}
}

func randomTable(r *rand.Rand, kind turing.Type) *turing.Table {
	table := &turing.Table{Type: kind, Symbols: symbols, Rows: make([]turing.Row, 1+r.IntN(7))}
	action := func() turing.Action { return turing.Action(randomText(r, "rrlle_01\x00", 1)[0]) }
	for q := range table.Rows {
		row, a := &table.Rows[q], action()
		row.Name = fmt.Sprint("r", q) // the names that the converter would like for itself
		for range symbols {
			if kind == turing.SD {
				a = action()
			}
			row.Entries = append(row.Entries, turing.Entry{Action: a, Next: r.IntN(len(table.Rows))})
		}
	}
	return table
}

func TestConversionKeepsBehaviour(t *testing.T) {
	r, halted := rand.New(rand.NewPCG(1, 13)), 0
	formats := []turing.Format{turing.BIN, turing.TBL, turing.TB0}
	for range 1000 {
		table, input := randomTable(r, turing.Type(r.IntN(2))), randomText(r, symbols, r.IntN(8))
		want, wantErr := outcome(t, table, input)
		if wantErr == nil {
			halted++
		}
		for range 3 {
			format := formats[r.IntN(3)]
			data, err := table.Encode(format)
			require.NoError(t, err)
			table, err = turing.ReadTable("t", format, data)
			require.NoError(t, err, string(data))
			got, err := outcome(t, table, input)
			require.Equal(t, wantErr, err)
			if err == nil {
				require.Equal(t, want, got)
			}
		}
	}
	assert.Greater(t, halted, 400)
}
