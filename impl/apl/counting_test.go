package apl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	must "github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/papers"
)

func newCounter(t *testing.T) *counter {
	r, err := newRig(t.Context(), "")
	must.NoError(t, err)
	m, err := New(new(strings.Builder), Options{})
	must.NoError(t, err)
	return &counter{rig: r, m: m}
}

func TestEachPriceIsWhatItsRoutineTakes(t *testing.T) {
	scripts, err := Workload(papers.Files)
	must.NoError(t, err)
	prices, err := CountPrices(t.Context(), scripts, "")
	must.NoError(t, err)
	page, err := papers.Files.ReadFile("apl/ours/27-counting.md")
	must.NoError(t, err)
	var measured, counted []string
	for _, p := range prices {
		measured = append(measured, p.Name)
		assert.InDelta(t, math.Round(p.Cycles), Constants().Get(p.Name).Value, 0, "%s, in ours/13-timing.md", p.Name)
		row := regexp.MustCompile(`\| .` + p.Name + `. \|.*`).FindString(string(page))
		assert.Contains(t, row, fmt.Sprintf("| %d | %.0f |", p.Units, p.Cycles), "%s, in ours/27-counting.md", p.Name)
	}
	for _, c := range Constants() {
		if c.Basis == hardware.Counted {
			counted = append(counted, c.Name)
		}
	}
	assert.Equal(t, counted, measured)
}

// element holds each answer to the accuracy that the book states.
func TestArithmeticOnRandomOperands(t *testing.T) {
	c, random := newCounter(t), rand.New(rand.NewPCG(19, 75))
	edges := []float64{0, 1, -1, 0.5, -0.5, 2, -2, 1 - 0x1p-23, -1 + 0x1p-23, -0.5 - 0x1p-23, 1<<23 - 1, -1 << 23, 0x1p-40, 0.1}
	operand := func() float64 {
		switch random.IntN(4) {
		case 0:
			return edges[random.IntN(len(edges))]
		case 1:
			return float64(random.IntN(4001) - 2000)
		}
		return math.Ldexp(random.Float64()*2-1, random.IntN(1+random.IntN(80))-20)
	}
	for range 3000 {
		x, y := operand(), operand()
		if random.IntN(8) == 0 {
			y = x * (1 + float64(random.IntN(9)-4)*0x1p-22) // nearly all the bits cancel
		}
		for _, symbol := range "+-×÷<≤=≥>≠" {
			c.element(primitives[symbol], x, y)
		}
		c.element(primitives['÷'], math.Round(x)*7, 7)
		must.NoError(t, c.fault)
	}
	for range 1000 {
		c.element(primitives['*'], 0, (random.Float64()*160-80)*math.Pow(random.Float64(), 3))
		c.figures(float32(random.IntN(int(math.Pow10(1+random.IntN(6))) * 8)))
		must.NoError(t, c.fault)
	}
	for _, kind := range []cost{costAdd, costCompare, costMultiply, costDivide, costSeries, costDigit} {
		assert.GreaterOrEqual(t, c.units[kind], 1000)
	}
}

func TestAFullFractionCostsAboutThreeTimesThePrice(t *testing.T) {
	w, _ := newCounter(t).element(primitives['×'], math.Pi, 0.1)
	assert.InDelta(t, 3, w.Cycles/Constants().Get("apl.multiply").Value, 0.4)
}

func TestTheEndsOfTheRange(t *testing.T) {
	for _, test := range []struct {
		routine string
		x, y    float64
		halts   bool
	}{{"FMUL", 1e30, 1e30, true}, {"FADD", 1.5e38, 1.5e38, true}, {"FDIV", 1, 0, true}, {"FEXP", 0, 100, true},
		{"FMUL", 1e-30, 1e-30, false}, {"FDIV", -1e-30, 1e30, false}, {"FEXP", 0, -100, false}} {
		c := newCounter(t)
		c.put(int(c.at["X0"]), test.x)
		c.put(int(c.at["Y0"]), test.y)
		c.put(int(c.at["Z0"]), 1)
		c.call(test.routine)
		if assert.Equal(t, test.halts, c.fault != nil, test) && !test.halts {
			assert.Zero(t, c.number(int(c.at["Z0"])), test)
		}
	}
}

func TestTheCollectorsAgreeWordForWord(t *testing.T) {
	c, random := newCounter(t), rand.New(rand.NewPCG(4, 2))
	m := c.m
	var taken, charged float64
	for range 200 {
		for range 1 + random.IntN(20) {
			value := []string{"⍳%d", "%d⍴'ABC'", "?%d⍴999"}[random.IntN(3)]
			must.NoError(t, m.Enter(t.Context(), fmt.Sprintf("V%d←"+value, random.IntN(12), random.IntN(100))))
		}
		copy(c.Core[m.arrayBase:], m.words[m.arrayBase:])
		before := m.work
		taken += c.call("COLL").Cycles
		m.collect()
		must.NoError(t, c.fault)
		must.True(t, slices.Equal(m.words[m.arrayBase:], c.Core[m.arrayBase:]))
		must.EqualValues(t, m.rover, *c.word("ROVR"))
		for block := m.arrayBase; block < m.rover; block = m.next(block) {
			must.EqualValues(t, m.owners[m.back(block)].addr, c.Core[rigEntries+4*m.back(block)+2])
		}
		for _, kind := range []cost{costLink, costWord} {
			charged += Constants()[kind].Value * float64(m.work[kind]-before[kind])
		}
	}
	assert.Greater(t, m.stats.WordsMoved, int64(50_000))
	assert.InEpsilon(t, taken, charged, 0.1, "a collection is charged by the link and the word, to within a tenth")
}

func TestTheWalkAgreesInACrowdedArea(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 3))
	var script strings.Builder
	for range 500 {
		fmt.Fprintf(&script, "LONG%d←⍳%d\n", random.IntN(25), random.IntN(110))
	}
	c := newCounter(t)
	must.NoError(t, c.follow(script.String()))
	must.NoError(t, c.fault)
	assert.Positive(t, c.m.stats.Collections, "some searches fail")
	assert.Greater(t, c.units[costLink], 1000)
}

func TestAStepChecksItsOperands(t *testing.T) {
	const left = rigEntries + 4
	for name, spoil := range map[string]func(c *counter){
		"":              func(*counter) {},
		"no value":      func(c *counter) { c.Core[left] = 0 },
		"characters":    func(c *counter) { c.Core[left+4] = 1 },
		"an array":      func(c *counter) { c.Core[left+1] = 1 },
		"not in core":   func(c *counter) { c.Core[rigTables+4] = algebra },
		"no cell spare": func(c *counter) { c.set("FREE", 0) },
	} {
		c, operand := newCounter(t), &entry{role: variable}
		c.element(primitives['-'], 7, 2)
		c.quadruple(&step{left: operand, right: operand})
		c.set("QP", rigTables)
		c.set("FREE", rigCells+8)
		spoil(c)
		c.call("STEP")
		assert.Equal(t, name == "", c.fault == nil, name)
	}
}

func TestAStepGivesBackItsTemporaries(t *testing.T) {
	c, operand := newCounter(t), &entry{role: temporary}
	c.element(primitives['-'], 7, 2)
	c.quadruple(&step{left: operand, right: operand})
	must.NoError(t, c.fault)
	assert.InDelta(t, 5, c.number(rigCells+2), 0, "the result takes the cell that was freed last")
	assert.Equal(t, []uint16{rigCells, rigCells + 6}, []uint16{*c.word("FREE"), c.Core[rigCells]})
}

func TestEachGoesAlongAVector(t *testing.T) {
	c := newCounter(t)
	for i, x := range []float64{10, 1, 2, 3} {
		c.put(rigCells+2*i, x)
	}
	for label, value := range map[string]int{"XP": rigCells, "XS": -1, "YP": rigCells + 2, "YS": 1, "ZP": rigCells + 2, "LEFT": -3, "RULE": int(c.at["FSUB"])} {
		c.set(label, value)
	}
	whole := c.call("EACH")
	assert.Equal(t, []float64{9, 8, 7}, []float64{c.number(rigCells + 2), c.number(rigCells + 4), c.number(rigCells + 6)})
	for _, y := range []float64{1, 2, 3} {
		c.element(primitives['-'], 10, y)
	}
	assert.InDelta(t, whole.Cycles-3, c.total[costAdd].Cycles, 0, "three rounds, and one call")
}

func TestAWrongRoutineIsNotPriced(t *testing.T) {
	wrong := strings.Replace(arithmeticSource, "SU2   L    XL", "SU2   L    XH", 1)
	_, err := CountPrices(t.Context(), []string{"1.1+2.2"}, wrong)
	assert.ErrorContains(t, err, "FADD gives")
}
