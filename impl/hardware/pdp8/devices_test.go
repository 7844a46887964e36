package pdp8

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
)

func withDevices(t *testing.T, source, tape string) (*CPU, *hardware.Clock, *strings.Builder, *Program) {
	program, err := Assemble(Source{"test.pal", source})
	require.NoError(t, err)
	core, clock, paper := make([]uint16, FieldSize), new(hardware.Clock), new(strings.Builder)
	require.NoError(t, program.Load(core))
	cpu, err := New(core, Options{Clock: clock, MaxSteps: 1e6})
	require.NoError(t, err)
	cpu.Attach(ReaderCode, NewReader(bytes.NewReader([]byte(tape)), nil))
	cpu.Attach(LinePrinterCode, NewLinePrinter(paper, nil))
	cpu.Attach(CassetteCode, NewCassette(nil))
	return cpu, clock, paper, program
}

func TestATapeIsCopiedToThePrinter(t *testing.T) {
	cpu, clock, paper, _ := withDevices(t, "L, 6014; 6011; JMP .-1; CLA; 6012; 6666; 6661; JMP .-1; JMP L", "日\nAB\nC")
	require.ErrorContains(t, cpu.Call(t.Context(), 0o200), "the tape has run out")
	require.Equal(t, "日\nAB\n", paper.String(), "an unfinished line stays in the printer")
	require.InDelta(t, 8.0/300, clock.Spent(Reading).Seconds(), 1e-4)
	require.InDelta(t, 2.0/5, clock.Spent(hardware.Printing).Seconds(), 1e-4)

	cpu, _, _, _ = withDevices(t, "6661; JMP .-1", "")
	require.ErrorContains(t, cpu.Call(t.Context(), 0o200), "never started")
}

// tour writes three records, and then wanders. It logs the fault bits after each function, and the first byte of each read.
const tour = `
	*10; LOG, 777
	*200
	JMS PUT; JMS PUT; JMS PUT
	TAD (230); JMS DO; TAD (230); JMS DO; JMS GET
	TAD (250); JMS DO; JMS GET
	TAD (270); JMS DO; TAD (230); JMS DO; TAD (230); JMS DO; JMS GET
	TAD (270); JMS DO; TAD (270); JMS DO; JMS GET
	TAD (210); JMS DO; JMS GET
	HLT
DO,	0; 6704; CLA; JMS GO; 6707; AND (360); DCA I LOG; JMP I DO
GO,	0; 6706; 6705; JMP .-1; JMP I GO
PUT,	0; TAD (240); JMS DO; TAD (220); 6704; CLA; ISZ N
	TAD N; JMS GO; JMS GO; CLA; TAD (260); JMS DO; JMP I PUT
GET,	0; TAD (200); 6704; CLA; JMS GO; JMS GO; DCA I LOG; JMS GO; CLA
	TAD (260); 6704; JMS GO; CLA; TAD (260); JMS DO; JMP I GET
N,	0
`

const tourLog = "0 0 0 0 0 0 20 20 2 0 0 2 0 20 20 20 1 0 20 20 3 0 40 1 0"

func TestTheCassetteFindsItsRecords(t *testing.T) {
	cpu, clock, _, _ := withDevices(t, tour, "")
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.Equal(t, "["+tourLog+"]", fmt.Sprintf("%o", cpu.core[0][0o1000:cpu.core[0][0o10]+1]))
	// It starts 11 times, writes or reads 16 bytes, and winds past 18.
	require.InDelta(t, 11*0.1+16.0/500+18.0/10000, clock.Spent(hardware.Cassette).Seconds(), 1e-3)
}

// simhLog runs a program on simh, with a tape in the reader, and returns so many words from 1000 on.
func simhLog(t *testing.T, source, tape string, words int) string {
	if _, err := exec.LookPath("pdp8"); err != nil {
		t.Skip("simh's pdp8 is not on the PATH; Debian and Ubuntu have it in the package simh")
	}
	_, _, _, program := withDevices(t, source, "")
	script := fmt.Sprintf("set mt disabled\nset ct enabled\nattach ct c.tap\nattach ptr t.pt\nattach lpt t.txt\n"+
		"load t.bin\ngo 200\ne 1000-%o\nquit\n", 0o1000+words-1)
	simh := exec.CommandContext(t.Context(), "pdp8", "t.ini")
	simh.Dir = t.TempDir()
	for name, data := range map[string][]byte{"t.bin": program.BIN(), "t.ini": []byte(script), "t.pt": []byte(tape)} {
		require.NoError(t, os.WriteFile(filepath.Join(simh.Dir, name), data, 0o666))
	}
	out, err := simh.Output()
	require.NoError(t, err)
	var log []string
	for _, m := range regexp.MustCompile(`(?m)^1\d+:\s+0*(\d+)$`).FindAllStringSubmatch(string(out), -1) {
		log = append(log, m[1])
	}
	return strings.Join(log, " ")
}

func TestSimhsCassetteDoesTheSame(t *testing.T) {
	require.Equal(t, tourLog, simhLog(t, tour, "", len(strings.Fields(tourLog))))
}

// In these programs, “?X” logs whether the order X skips, “!” logs AC, and “…” waits longer than any device takes.
// The answers are simh's.
var deviceRules = []struct{ name, program, log string }{
	{"the printer's interrupt", `TAD ("A); 6666; ?SRQ; 6667; ?SRQ; ?6661; 6665; ?SRQ; ?6663; ?6661; 6662; ?SRQ`, "1 0 1 1 0 1 0"},
	{"the reader's interrupt", "RFC; …; ?SRQ; PCE; ?SRQ; ?RSF; RPE; ?SRQ; RRB; !; ?SRQ", "1 0 1 1 101 0"},
	{"a frame on its way", "RFC; RFC; RRB; !; …; ?RSF; 6013; 6015; 6017; !; 6016; !; RRB; !; …; RRB; !", "0 1 0 101 101 102"},
	{"the reader interrupts", "RFC; ION; JMP .; TAKEN, RRB; !", "101"},
	{"CAF", "RFC; 6666; TAD (201); 6704; …; 6667; CAF; ?RSF; ?6661; RRB; !; 6707; !; ?SRQ; 6666; ?SRQ", "0 0 0 0 0 1"},
	{"a drive that is not enabled", "?6703; ?6705; ?6702; 6707; !; TAD (200); 6704; ?6703; ?6705; 6707; !", "0 0 0 0 1 1 1"},
	{"the second drive", "TAD (300); 6704; ?6703; ?6705; ?6702; 6707; !", "0 1 1 13"},
	{"rewinding", "TAD (220); 6704; 6706; 6701; JMP .-1; CLA; TAD (260); 6704; 6706; …; " +
		"TAD (210); 6704; 6706; 6707; !; ?6705; ?6702; …; 6707; !; ?6705; ?6702", "6 0 0 41 1 1"},
	{"the cassette interrupts", "TAD (200); 6704; ?SRQ; TAD (221); 6704; ?SRQ; 6706; ?SRQ; ION; JMP .; TAKEN, ?6701", "0 1 0 1"},
}

func TestDevicesAgreeWithSimh(t *testing.T) {
	const routines = `
	*10; LOG, 777
	*400
PAUSE,	0; CLA; TAD (-20); DCA M; ISZ N; JMP .-1; ISZ M; JMP .-3; JMP I PAUSE
N,	0
M,	0
	IFDEF TAKEN <*1; JMP I .+1; TAKEN>`
	for _, c := range deviceRules {
		t.Run(c.name, func(t *testing.T) {
			source := regexp.MustCompile(`\?(\w+)`).ReplaceAllString(c.program, "CLA; $1; SKP; IAC; !")
			source = strings.NewReplacer("!", "DCA I LOG", "…", "JMS PAUSE").Replace(source) + "; HLT" + routines
			cpu, _, _, _ := withDevices(t, source, "AB")
			require.NoError(t, cpu.Call(t.Context(), 0o200))
			require.Equal(t, "["+c.log+"]", fmt.Sprintf("%o", cpu.core[0][0o1000:cpu.core[0][0o10]+1]))
			require.Equal(t, c.log, simhLog(t, source, "AB", len(strings.Fields(c.log))))
		})
	}
}

func TestSwitchingTheInterruptPrintsNothing(t *testing.T) {
	cpu, _, paper, _ := withDevices(t, `TAD ("A-200); 6665; 6667; CLA; TAD (12); 6666; HLT`, "")
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.Equal(t, "\n", paper.String())

	cpu, _, _, _ = withDevices(t, "6703; JMP .-1", "")
	require.ErrorContains(t, cpu.Call(t.Context(), 0o200), "not enabled")
}

func TestProbesCountAndStop(t *testing.T) {
	cpu, clock, _, program := withDevices(t, "TAD (-5); DCA N; L, TAD I 10; ISZ N; JMP L; HLT; N, 0", "")
	probe := cpu.Probe(program.Symbols["L"])
	probe.Stop = true
	require.NoError(t, cpu.Call(t.Context(), 0o200))
	require.Equal(t, []int64{1, 3, 0o203}, []int64{probe.Count, cpu.Steps(), int64(cpu.PC)})
	probe.Stop = false
	require.NoError(t, cpu.Run(t.Context()))
	require.EqualValues(t, 5, probe.Count)
	var sum time.Duration
	for _, w := range program.Words {
		sum += time.Duration(cpu.Probe(w.Address).Count) * cpu.Price(w.Address)
	}
	require.Equal(t, clock.Now(), sum)
}
