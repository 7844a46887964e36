package pdp8_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
)

func Example() {
	program, _ := pdp8.Assemble(pdp8.Source{Name: "double.pal", Text: `
        FIELD 1
DOUBLE, CLA CLL
        TAD X
        RAL
        DCA X
        HLT
X,      0`})
	core := make([]uint16, 3*pdp8.FieldSize)
	_ = program.Load(core)
	var clock hardware.Clock
	cpu, _ := pdp8.New(core, pdp8.Options{Clock: &clock})

	x := program.Symbols["X"]
	core[x] = 21
	_ = cpu.Call(context.Background(), program.Symbols["DOUBLE"])
	fmt.Println(x, core[x], cpu.Steps(), clock.Now())
	// Output: 10205 42 5 8.8µs
}

func example(t testing.TB, name string) string {
	text, err := os.ReadFile("../../../papers/hardware/examples/" + name)
	require.NoError(t, err)
	return string(text)
}

func machine(t testing.TB, source string, options pdp8.Options) (*pdp8.CPU, []uint16) {
	program, err := pdp8.Assemble(pdp8.Source{Name: "t.pal", Text: source})
	require.NoError(t, err)
	core := make([]uint16, 2*pdp8.FieldSize)
	require.NoError(t, program.Load(core))
	cpu, err := pdp8.New(core, options)
	require.NoError(t, err)
	return cpu, core
}

// The source gives whole times, which our table splits into a base and additions.
func TestInstructionTimes(t *testing.T) {
	want := map[string]time.Duration{"JMP 20": 1200, "JMP I 20": 2400, "JMP I 17": 2600,
		"CLA": 1200, "SZA": 1200, "MQL": 1200, "CDF 10": 1200, "TCF": 1200, "6770": 1200}
	for _, op := range strings.Fields("AND TAD ISZ DCA JMS") {
		want[op+" 10"], want[op+" I 7"], want[op+" I 10"] = 2600, 3800, 4000
	}
	for instruction, nanoseconds := range want {
		var clock hardware.Clock
		cpu, _ := machine(t, instruction, pdp8.Options{Clock: &clock, MaxSteps: 1})
		require.ErrorIs(t, cpu.Call(t.Context(), 0o200), hardware.ErrSteps)
		require.Equal(t, nanoseconds, clock.Spent(hardware.Processor), instruction)
	}
}

// A NOP in each waiting loop hides it from the short cut, and makes the CPU really spin.
func TestWaitingMatchesSpinning(t *testing.T) {
	source := example(t, "reverse.pal")
	var clocks [2]hardware.Clock
	spinning := strings.NewReplacer("KSF\n        JMP .-1", "NOP; KSF; JMP .-2", "TSF\n        JMP .-1", "NOP; TSF; JMP .-2").Replace(source)
	for i, text := range []string{source, spinning} {
		var out strings.Builder
		cpu, _ := machine(t, text, pdp8.Options{Clock: &clocks[i], Keyboard: strings.NewReader("aB\n"), Printer: &out})
		require.NoError(t, cpu.Call(t.Context(), 0o200))
		require.Equal(t, "BA\n", out.String())
	}
	require.Less(t, clocks[0].Spent(hardware.Processor), time.Millisecond)
	require.Equal(t, clocks[1].Now(), clocks[1].Spent(hardware.Processor))
	require.InDelta(t, clocks[0].Now().Seconds(), clocks[1].Now().Seconds(), 7*3.6e-6, "seven waits, a turn of the loop each")
}

func TestPrintingOverlapsWork(t *testing.T) {
	var clock hardware.Clock
	cpu, _ := machine(t, "TLS; ISZ N; JMP .-1; TSF; JMP .-1; TLS; HLT; N, 0", pdp8.Options{Clock: &clock})
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.Greater(t, clock.Spent(hardware.Processor), 15*time.Millisecond)
	require.Equal(t, 200*time.Millisecond+2400, clock.Now(), "two strokes and two TLS")
}

const echoUnderInterrupts = `
	*1; JMP I (SERVE)
	*200; KCC; ION; ISZ N; JMP .-1; JMP .-2
SERVE,	KSF; JMP PRINTED
	KRB; TLS; TAD (-"Z); SNA CLA; HLT; SKP
PRINTED,	TCF; ION; JMP I 0
N,	0`

// Long turns must take each interrupt at the same instruction as single steps do.
func TestInterruptsArePunctual(t *testing.T) {
	for source, want := range map[string]string{example(t, "ticker.pal"): "TICK\n", echoUnderInterrupts: "XYZ"} {
		var results []string
		for _, observe := range []func(pdp8.Step){nil, func(pdp8.Step) {}} {
			var clock hardware.Clock
			var out strings.Builder
			cpu, core := machine(t, source, pdp8.Options{
				Clock: &clock, Printer: &out, Keyboard: strings.NewReader("xyz"), Observe: observe, MaxSteps: 1e6})
			require.NoError(t, cpu.Call(t.Context(), 0o200))
			require.Equal(t, want, out.String())
			results = append(results, fmt.Sprint(clock.Now(), cpu.Steps(), core[:0o400]))
		}
		require.Equal(t, results[0], results[1])
	}
}

func TestInterruptCost(t *testing.T) {
	var clock hardware.Clock
	cpu, _ := machine(t, "TFL; ION; NOP; *1; HLT", pdp8.Options{Clock: &clock})
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.EqualValues(t, 4*1200+1400, clock.Now())
}

func TestAbsentThingsAreNotedOnce(t *testing.T) {
	var notes []string
	note := func(at pdp8.Address, message string) { notes = append(notes, fmt.Sprint(at, " ", message)) }
	cpu, _ := machine(t, "SWP; CDF 10; 6551; 6552; 6561; CLA IAC; MQL 7405; SGT; 6254; 6274; CDF 20; CDF 30; HLT", pdp8.Options{Note: note})
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.EqualValues(t, 1, cpu.MQ)
	require.Equal(t, []string{
		"00202 the order 6551 does nothing: this machine has no device 55",
		"00204 the order 6561 does nothing: this machine has no device 56",
		"00206 the order 7425 does nothing: this machine has no extended arithmetic element (EAE)",
		"00210 the order 6254 does nothing: this machine has no time-sharing option",
		"00212 core has 2 fields, so field 2 reads as zero and keeps nothing",
	}, notes)
}

// question drops the rest of its text if a key comes, and then echoes the key.
const question = `
	KCC
NEXT,	TAD I P; SNA; JMP ASK
	TLS; TSF; JMP .-1
	CLA; ISZ P; KSF; JMP NEXT
ASK,	KSF; JMP .-1
	KRB; TLS; HLT
P,	T
T,	"R; "E; "A; "D; "Y; 0`

// The keyboard is read only when a key is ready, or when the program can do nothing else.
func TestAPollNeverBlocks(t *testing.T) {
	blocked := errors.New("blocked")
	const count = "ISZ N; JMP L; ISZ M; JMP L; HLT; N, 0; M, -200"
	for source, want := range map[string]error{
		"L, KSF; NOP; " + count:   nil,
		"ION; L, " + count:        nil,
		"KSF; JMP .-1":            blocked,
		"L, KSF; SKP; HLT; JMP L": blocked,
		"ION; JMP .":              blocked,
	} {
		for _, typeAhead := range []bool{false, true} {
			cpu, _ := machine(t, source, pdp8.Options{
				Keyboard: iotest.ErrReader(blocked), KeyReady: func() bool { return false }, TypeAhead: typeAhead, MaxSteps: 1e7})
			require.ErrorIs(t, cpu.Call(t.Context(), 0o200), want, source)
		}
	}
}

func TestKeysWaitForTheProgram(t *testing.T) {
	busy := example(t, "busy.pal")
	for _, c := range []struct {
		name, source, keys, want string
		typeAhead                bool
		err                      error
		notes                    int
	}{
		{name: "with tact", source: busy, keys: "patience\n", want: "PATIENCE\n"},
		{name: "without", source: busy, keys: "patience\n", want: "PE\n", typeAhead: true},
		{name: "the input ends", source: busy, keys: "pat", want: "PAT", err: pdp8.ErrNoInput},
		{name: "it never waits", source: strings.Replace(echoUnderInterrupts, "ISZ N; JMP .-1; JMP .-2", "W, ZBLOCK 100; JMP W", 1),
			keys: "xyz", want: "XYZ", notes: 1},
		{name: "a key cuts a question short", source: question, keys: "y", want: "READYY"},
		{name: "and does, without tact", source: question, keys: "y", want: "RY", typeAhead: true},
		{name: "it thinks, and polls before it prints", keys: "y", want: "READYY",
			source: "KCC; ISZ N; JMP .-1; ISZ M; JMP .-3; KSF; JMP NEXT; JMP ASK; N, 0; M, -40\n" + question},
		{name: "it polls as it works", source: "W, ZBLOCK 100; KSF; JMP W; KRB; TLS; HLT", keys: "y", want: "Y"},
		{name: "it prints until a key comes", source: "L, TLS; TSF; JMP .-1; KSF; JMP L; KRB; TLS; HLT", keys: "y", want: "Y", notes: 1},
		{name: "no key is left to lose", source: "L, TLS; TSF; JMP .-1; KSF; ISZ N; JMP L; HLT; N, 0"},
		{name: "no keyboard order comes first", source: "ION; JMP .; *1; KRB; TLS; HLT", keys: "q", want: "Q"},
		{name: "its loop sets the mask", source: "L, CLA IAC; KIE; ION; JMP L; *1; KRB; TLS; HLT", keys: "q", want: "Q"},
		{name: "a masked key does not interrupt", source: "KIE; ION; ISZ N; JMP .-1; ISZ M; JMP .-3; HLT; N, 0; M, -40; *1; KRB; TLS; HLT", keys: "q"},
		{name: "a long count is no wait in vain", source: "KCC; ION; ISZ N; JMP .-1; ISZ M; JMP .-3; HLT; N, 0; M, -400"},
	} {
		var out strings.Builder
		notes := 0
		cpu, _ := machine(t, c.source, pdp8.Options{Keyboard: strings.NewReader(c.keys), Printer: &out,
			TypeAhead: c.typeAhead, MaxSteps: 1e8, Note: func(pdp8.Address, string) { notes++ }})
		require.ErrorIs(t, cpu.Call(t.Context(), 0o200), c.err, c.name)
		require.Equal(t, c.want, out.String(), c.name)
		require.Equal(t, c.notes, notes, c.name)
	}
}

func TestStops(t *testing.T) {
	for source, want := range map[string]string{
		"JMP .":                   "still running after 1000 steps",
		"KSF; JMP .-1":            "the input has ended",
		"TSF; JMP .-1":            "never started",
		"CIF 20; JMP 0":           "jumps to field 2, and core has 2 fields",
		"CIF 70; JMS I .+1; 7777": "jumps to field 7",
	} {
		cpu, _ := machine(t, source, pdp8.Options{MaxSteps: 1000})
		require.ErrorContains(t, cpu.Call(t.Context(), 0o200), want)
	}
	broken := errors.New("broken")
	cpu, _ := machine(t, "KSF; JMP .-1", pdp8.Options{Keyboard: iotest.ErrReader(broken)})
	require.ErrorIs(t, cpu.Call(t.Context(), 0o200), broken)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	cpu, _ = machine(t, "JMP .", pdp8.Options{})
	require.ErrorIs(t, cpu.Call(ctx, 0o200), context.Canceled)

	for _, words := range []int{0, 4097, 9 * 4096} {
		_, err := pdp8.New(make([]uint16, words), pdp8.Options{})
		require.ErrorContains(t, err, "core must be")
	}
}

func TestRunResumes(t *testing.T) {
	cpu, _ := machine(t, example(t, "multiply.pal"), pdp8.Options{MaxSteps: 3})
	err := cpu.Call(t.Context(), 0o200)
	for errors.Is(err, hardware.ErrSteps) {
		err = cpu.Run(t.Context())
	}
	require.NoError(t, err)
	require.EqualValues(t, 42, cpu.AC)
}

func TestCallAllocatesNothing(t *testing.T) {
	cpu, _ := machine(t, "CDF 10; IAC; HLT", pdp8.Options{})
	require.Zero(t, testing.AllocsPerRun(99, func() { _ = cpu.Call(t.Context(), 0o200) }))
	require.EqualValues(t, 100, cpu.AC)
}

func BenchmarkLoops(b *testing.B) {
	source := example(b, "loops.pal")
	var steps int64
	for b.Loop() {
		cpu, _ := machine(b, source, pdp8.Options{})
		require.NoError(b, cpu.Call(b.Context(), 0o200))
		steps += cpu.Steps()
	}
	b.ReportMetric(float64(steps)/b.Elapsed().Seconds()/1e6, "MIPS")
}

func BenchmarkCall(b *testing.B) {
	cpu, _ := machine(b, "HLT", pdp8.Options{})
	for b.Loop() {
		_ = cpu.Call(b.Context(), 0o200)
	}
}
