package hitac_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/impl/hardware/hitac"
)

// load assembles statements that are separated by semicolons, from 0200.
func load(t *testing.T, source string, options hitac.Options) *hitac.CPU {
	t.Helper()
	program, err := hitac.Assemble("t", " ORG 512\n "+strings.ReplaceAll(source, ";", "\n"))
	require.NoError(t, err)
	c := hitac.New(options)
	require.NoError(t, c.Load(program))
	return c
}

func TestOrders(t *testing.T) {
	const data = "; HLT;ONE DC 1;ALL DC -1;TOP DC X\"8000\";MIX DC X\"4C35\";PTR DC MIX+X\"8000\";TMP DS 2"
	for source, want := range map[string]string{ // the carry, AC and EC; the cycles, without the HLT
		"L ALL; A ONE":                         "1 0000 0000 4",
		"L ALL; A ONE; A ONE":                  "0 0001 0000 6",
		"S ONE":                                "1 FFFF 0000 2", // a borrow sets the carry
		"L ALL; S ONE":                         "0 FFFE 0000 4",
		"L ALL; X MIX; N ALL; O ONE":           "0 B3CB 0000 8",
		"L MIX; N ONE":                         "0 0001 0000 4",
		"L,I PTR":                              "0 4C35 0000 3", // a pointer has fifteen bits
		"L MIX; ST TMP; SRL 16; L TMP":         "0 4C35 0000 7",
		"L MIX; SLL 2":                         "1 30D4 0000 3", // the last bit out
		"L MIX; SLL 3":                         "0 61A8 0000 3",
		"L MIX; SLL 0":                         "1 0000 0000 3",
		"S ONE; SRL 4":                         "1 0FFF 0000 3", // the bootstrap needs the carry kept
		"S ONE; L TOP; SRA 4":                  "0 F800 0000 5",
		"L MIX; SLA 1":                         "1 186A 0000 3",
		"L ALL; SLA 15":                        "0 8000 0000 3",
		"L MIX; SRL,I ONE":                     "0 261A 0000 4",
		"KCT ALL; L ONE":                       "0 0000 0000 2",
		"KCT ONE; L ONE":                       "0 0002 0000 4",
		"BAL *+1; DC 0; L *-1":                 "0 0201 0000 4",
		"B *+2; L ONE":                         "0 0000 0000 1",
		"L ONE; SCAR; L MIX; LCAR":             "1 0001 0000 6",
		"LDSW":                                 "0 1234 0000 1",
		"KMA,KZA; L ONE":                       "0 0000 0000 1",
		"KPA,KNA; L ONE":                       "0 0001 0000 3",
		"L TOP; KMA; L ONE":                    "0 8000 0000 3",
		"S ONE; KNC; L ONE; KZC; L MIX":        "1 4C35 0000 6",
		"L ONE; SIM,KNA; L MIX":                "0 0001 0000 3", // Hitachi's loader joins these
		"L X\"3000\"; KAEC; L ONE; KAE; A ALL": "0 FFFF 0000 7", // and finds the end of core so
		"LD ONE; AD ONE":                       "0 0003 FFFE 6",
		"SD ONE":                               "1 FFFE 0001 3",
		"LE ALL; M ALL":                        "0 FFFE 0001 4",
		"LD ONE; D MIX":                        "0 36C1 0006 5",
		"LD ONE; D ONE":                        "1 0001 FFFF 5",
		"SE 77; STE TMP; L TMP":                "0 004D 004D 5",
		"LD TOP; STD TMP; L TMP+1":             "0 4C35 4C35 8",
	} {
		c := load(t, source+data, hitac.Options{Switches: 0x1234})
		require.NoError(t, c.Run(t.Context()), source)
		assert.Equal(t, want, fmt.Sprintf("%d %04X %04X %d", c.C, c.AC, c.EC, c.Cycles-1), source)
	}
}

// The arithmetic shifts and the logical ones, against multiplication and division of integers of any size.
func TestShifts(t *testing.T) {
	random, c := rand.New(rand.NewPCG(1, 2)), hitac.New(hitac.Options{})
	for range 5000 {
		kind, places, before := random.IntN(8), uint(1+random.IntN(16)), uint32(int32(random.Uint32())>>random.IntN(32))
		c.Registers = hitac.Registers{AC: uint16(before >> 16), EC: uint16(before), C: 1}
		copy(c.Core, []uint16{uint16(16+kind)<<11 | uint16(places), 0x6F00})
		require.NoError(t, c.Run(t.Context()))
		width, got, v := 32, uint32(c.AC)<<16|uint32(c.EC), int64(before)
		if kind&2 != 0 {
			v = int64(int32(before))
		}
		if kind < 4 {
			require.Equal(t, uint16(before), c.EC)
			width, got, v = 16, got>>16, v>>16
		}
		x, carry := big.NewInt(v), uint(1-kind&2/2)
		switch kind & 3 {
		case 0, 2:
			x.Rsh(x, places)
		case 1:
			carry = x.Lsh(x, places).Bit(width)
		case 3:
			if limit := int64(1) << (width - 1); x.Lsh(x, places).Int64() >= limit || x.Int64() < -limit {
				carry = 1
			}
			x.SetBit(x, width-1, big.NewInt(v).Bit(width))
		}
		require.Equal(t, [2]uint{uint(x.Int64() & (1<<width - 1)), carry}, [2]uint{uint(got), uint(c.C)}, "%d %d %X", kind, places, before)
	}
}

func TestAnOptionalOrderTraps(t *testing.T) {
	for _, order := range strings.Fields("SE LE STE LD STD AD SD M D SRDL SLDL SRDA SLDA") {
		c := load(t, "SIM; NE; "+order+" 5; HLT; ORG 1; KOE; NE; HLT", hitac.Options{NoOption: true})
		require.NoError(t, c.Run(t.Context()))
		assert.Equal(t, []uint16{0x203, 4, 0}, []uint16{c.Core[0], c.PC, c.EC}, order)
	}
}

func TestInterruptsWaitForOneOrderAfterSIM(t *testing.T) {
	var notes []string
	c := load(t, "DC 0; DC 0; SIM; NE; NE; ORG 1; HLT", hitac.Options{Note: func(at uint16, message string) { notes = append(notes, fmt.Sprintf("%X %s", at, message)) }})
	require.NoError(t, c.Run(t.Context()))
	assert.EqualValues(t, 0x204, c.Core[0])
	require.Len(t, notes, 1)
	assert.Contains(t, notes[0], "200 the machine has no such order")

	c = load(t, "SIM; RIM; WTO; HLT; ORG 1; HLT", hitac.Options{})
	require.NoError(t, c.Run(t.Context()))
	assert.EqualValues(t, 0x204, c.PC)
}

func TestKeysComeUnderInterrupts(t *testing.T) {
	c := load(t, "STI; SIM; B *; ORG 1; RTIF,C; WTP; CTP; KCT N; B *+2; HLT; SIM; B,I 0;N DC -3", hitac.Options{Keyboard: strings.NewReader("AC\n")})
	require.NoError(t, c.Run(t.Context()))
	assert.Equal(t, []byte{0x41, 0xC3, 0x8D}, c.Punched)
}

func TestARunCanBeStopped(t *testing.T) {
	c := load(t, "B *", hitac.Options{MaxSteps: 10})
	require.ErrorIs(t, c.Run(t.Context()), hardware.ErrSteps)
	assert.EqualValues(t, 10, c.Orders)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, c.Run(ctx), context.Canceled)
}

func TestRandomCoreDoesNotPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var orders int64
	for i := range 60 {
		c := hitac.New(hitac.Options{MaxSteps: 2000, Large: i%2 == 0, NoOption: i%3 == 0, Observe: func(s hitac.Step) { _ = s.String() }})
		for at := range c.Core {
			c.Core[at] = uint16(random.Uint32())
		}
		c.PC = uint16(len(c.Core) - 1)
		_ = c.Run(t.Context())
		orders += c.Orders
	}
	assert.Greater(t, orders, int64(2000))
}
