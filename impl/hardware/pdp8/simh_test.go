package pdp8

import (
	"encoding/binary"
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
)

var askSimh = flag.Bool("simh", false, "run simh's pdp8, and rewrite its answers in golden/hardware")

const (
	simhAnswers = "../../../golden/hardware/recorded/simh.txt"
	simhCases   = 1000
	simhSteps   = 300
	simhFields  = 3
)

// A trial is a machine in a random state.
type trial struct {
	core     []uint16
	start    Registers
	switches uint16
}

// newTrial uses only PCG's raw output, which is fixed for all versions of Go.
func newTrial(seed uint64) trial {
	source := rand.NewPCG(8, seed)
	below := func(n int) uint16 { return uint16(source.Uint64() % uint64(n)) }
	orders := []uint16{0o6000, 0o6001, 0o6001, 0o6002, 0o6003, 0o6004, 0o6005, 0o6007,
		0o6035, 0o6040, 0o6040, 0o6041, 0o6042, 0o6045, 0o6214, 0o6224, 0o6234, 0o6244}
	t := trial{core: make([]uint16, simhFields*FieldSize), switches: below(4096)}
	for i := range t.core {
		switch kind := below(32); {
		case kind < 14:
			t.core[i] = below(opJMS << 9)
		case kind < 17:
			t.core[i] = opJMS<<9 + below(2<<9)
		case kind < 18:
			t.core[i] = 0o6201 + below(3) + below(simhFields)<<3
		case kind < 19:
			t.core[i] = 0o6201 + below(simhFields+1)<<3
		case kind < 22:
			t.core[i] = orders[below(len(orders))]
		case kind < 23:
			t.core[i] = 0o7777
		default:
			if t.core[i] = opOPR<<9 + below(1<<9); t.core[i]&0o403 == 0o402 && below(8) > 0 {
				t.core[i] &^= 2 // halt seldom
			}
		}
	}
	t.start = Registers{below(4096), below(4096), below(4096), below(2), below(simhFields), below(simhFields)}
	return t
}

// run carries out up to n instructions on the trial's core.
func (t trial) run(test *testing.T, n int64, observe func(Step)) (*CPU, error) {
	c, err := New(t.core, Options{MaxSteps: n, Switches: t.switches, Observe: observe})
	require.NoError(test, err)
	c.Registers = t.start
	return c, c.Run(test.Context())
}

// comparableSteps counts the instructions before the first that needs something which
// the two emulators do not share: another device, time-sharing, or a device's timing.
// Random stores make such instructions out of data.
func comparableSteps(test *testing.T, seed uint64) (n int64) {
	t := newTrial(seed)
	ac, shared := t.start.AC, true
	_, _ = t.run(test, simhSteps, func(s Step) {
		switch ir := s.Instruction; {
		case ir>>9 != opIOT:
		case ir == 0o6005:
			shared = shared && ac&0o2100 == 0
		case ir == 0o6044 || ir == 0o6046 || ir>>3 == 0o603 && ir != 0o6035:
			shared = false
		default:
			shared = shared && disassemble(ir, 0)[0] != '6'
		}
		if ac = s.After.AC; shared {
			n++
		}
	})
	return n
}

func answer(seed uint64, steps int64, registers, core []uint16) string {
	sum := crc32.NewIEEE()
	_ = binary.Write(sum, binary.LittleEndian, core)
	return fmt.Sprintf("%d %d %s %08x", seed, steps, strings.Trim(fmt.Sprintf("%o", registers), "[]"), sum.Sum32())
}

// recordSimh gives simh each core as a BIN tape, so it checks our tapes as well.
func recordSimh(test *testing.T) {
	dir := test.TempDir()
	var answers strings.Builder
	value := regexp.MustCompile(`(?m)^\w+:\t([0-7]+)`)
	for seed := range uint64(simhCases) {
		t, steps := newTrial(seed), comparableSteps(test, seed)
		if steps == 0 {
			continue
		}
		var p Program
		for i := range t.core {
			at := (i + int(seed)%simhFields*FieldSize) % len(t.core) // start the tape in any field
			p.Words = append(p.Words, Word{Address: Address(at), Value: t.core[at]})
		}
		r := t.start
		script := fmt.Sprintf("set cpu 12k\nset cpu noeae\nload core.bin\n"+
			"d pc %v\nd ib %o\nd cpu df %o\nd ac %o\nd l %o\nd mq %o\nd sr %o\nstep %d\ne PC,AC,L,MQ,DF,SF,ION\ne 0-27777\nquit\n",
			r.Next(), r.IF, r.DF, r.AC, r.L, r.MQ, t.switches, steps)
		require.NoError(test, os.WriteFile(filepath.Join(dir, "core.bin"), p.BIN(), 0o600))
		require.NoError(test, os.WriteFile(filepath.Join(dir, "script"), []byte(script), 0o600))
		simh := exec.CommandContext(test.Context(), "pdp8", "script")
		simh.Dir = dir
		out, err := simh.Output()
		require.NoError(test, err, "-simh needs the pdp8 command of the simh package")
		require.NotContains(test, string(out), "rror")
		if seed == 0 {
			fmt.Fprintf(&answers, "# Answers of simh's %s. See papers/hardware/reference.md.\n", regexp.MustCompile(`PDP-8 simulator \S+`).Find(out))
			answers.WriteString("# seed, steps; in octal PC, AC, L, MQ, DF, saved fields, interrupts on; CRC-32 of core\n")
		}
		var values []uint16
		for _, match := range value.FindAllSubmatch(out, -1) {
			n, err := strconv.ParseUint(string(match[1]), 8, 16)
			require.NoError(test, err)
			values = append(values, uint16(n))
		}
		require.Equal(test, 7+len(t.core), len(values))
		answers.WriteString(answer(seed, steps, values[:7], values[7:]) + "\n")
	}
	require.NoError(test, os.WriteFile(simhAnswers, []byte(answers.String()), 0o666))
}

func TestAgainstSimh(t *testing.T) {
	if *askSimh {
		recordSimh(t)
	}
	answers, err := os.ReadFile(simhAnswers)
	require.NoError(t, err)
	var cases, total, interrupts int64
	operates := map[uint16]bool{}
	for _, want := range strings.Split(strings.TrimSpace(string(answers)), "\n")[2:] {
		var seed uint64
		var steps int64
		_, err := fmt.Sscan(want, &seed, &steps)
		require.NoError(t, err)
		next := newTrial(seed).start.Next()
		watch := func(s Step) {
			if s.Instruction>>9 == opOPR {
				operates[s.Instruction] = true
			}
			interrupts += int64(bit(s.At != next))
			next = s.After.Next()
		}
		var clocks []*hardware.Clock
		for _, observe := range []func(Step){nil, watch} {
			trial := newTrial(seed)
			c, err := trial.run(t, steps, observe)
			if err != nil {
				require.ErrorIs(t, err, hardware.ErrSteps)
			}
			registers := []uint16{uint16(c.Next()), c.AC, c.L, c.MQ, c.DF, c.saved, bit(c.enabled)}
			require.Equal(t, want, answer(seed, c.Steps(), registers, trial.core))
			clocks = append(clocks, c.clock)
		}
		require.Equal(t, clocks[0].Now(), clocks[1].Now(), "watching changes the time")
		cases, total = cases+1, total+steps
	}
	t.Logf("%d cases, %d instructions, %d interrupts, %d different operate instructions", cases, total, interrupts, len(operates))
	require.Len(t, operates, 512)
	require.Greater(t, interrupts, int64(50))
}
