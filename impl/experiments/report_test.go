package experiments_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/experiments"
)

func ExampleReport() {
	var r experiments.Report
	t := r.Table("Sorting", "method", "steps", "ratio")
	t.Add("quick", 120, 1)
	t.Add("bubble", 1000, 1000.0/120)
	text, _ := r.Text()
	fmt.Print(text)
	// Output:
	// Sorting
	// method  steps  ratio
	// quick     120   1.00
	// bubble   1000   8.33
}

type picture struct {
	Title string `xml:"title"`
	Rects []struct {
		Width float64 `xml:"width,attr"`
	} `xml:"rect"`
	Dots []struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
	} `xml:"circle"`
}

// plotted has a row for each value, which is its label too.
func plotted(plot experiments.Plot, values ...float64) *experiments.Table {
	t := new(experiments.Report).Table("a < b & c", "n", "v")
	plot.File, plot.Columns, t.Plot = "p.svg", []string{"v"}, &plot
	for _, v := range values {
		t.Add(fmt.Sprint(v), v)
	}
	return t
}

func draw(t *testing.T, table *experiments.Table) (p picture) {
	svg, err := table.SVG()
	require.NoError(t, err)
	require.NotContains(t, string(svg), "NaN")
	require.NoError(t, xml.Unmarshal(svg, &p))
	return p
}

func TestBarsAreInProportion(t *testing.T) {
	p := draw(t, plotted(experiments.Plot{}, 0, 5, 20))
	assert.Equal(t, "a < b & c", p.Title)
	bars := p.Rects[2:] // after the background and the key
	assert.Zero(t, bars[0].Width)
	assert.InDelta(t, 4*bars[1].Width, bars[2].Width, 0.5)
	assert.Greater(t, bars[2].Width, 400.0)
}

func TestEqualStepsAreDrawnEqual(t *testing.T) {
	for log, values := range map[bool][]float64{false: {3, 10, 17}, true: {0.3, 30, 3000}} {
		d := draw(t, plotted(experiments.Plot{Lines: true, Log: log}, values...)).Dots
		assert.InDelta(t, d[1].X-d[0].X, d[2].X-d[1].X, 0.25)
		assert.InDelta(t, d[1].Y-d[0].Y, d[2].Y-d[1].Y, 0.25)
		assert.True(t, d[0].X < d[2].X && d[0].Y > d[2].Y)
	}
}

func TestEveryDotIsInThePicture(t *testing.T) {
	for _, v := range []float64{0, 1e-9, 0.1, 0.3, 1, 6, 9.99999999999, 10, 12, 61, 1000, 1e15} {
		for _, log := range []bool{false, v > 0} {
			d := draw(t, plotted(experiments.Plot{Lines: true, Log: log}, v)).Dots[0]
			assert.True(t, d.X >= 90 && d.X <= 650 && d.Y >= 90 && d.Y <= 320, "%v at %v", v, d)
		}
	}
	assert.Zero(t, draw(t, plotted(experiments.Plot{}, 0)).Rects[2].Width)
}

func TestWhatCannotBeDrawnIsRefused(t *testing.T) {
	for message, spoil := range map[string]func(*experiments.Table){
		"one to four columns": func(t *experiments.Table) { t.Plot = nil },
		"and a row":           func(t *experiments.Table) { t.Rows = nil },
		"plain file name":     func(t *experiments.Table) { t.Plot.File = "../p.svg" },
		`no column "w"`:       func(t *experiments.Table) { t.Plot.Columns = []string{"w"} },
		"2 values for 1":      func(t *experiments.Table) { t.Add("2", 1, 2) },
		"has NaN":             func(t *experiments.Table) { t.Add("2", math.NaN()) },
		"-1 is off the scale": func(t *experiments.Table) { t.Add("2", -1) },
		"0 is off the scale":  func(t *experiments.Table) { t.Add("2", 0); t.Plot.Log = true },
		`label, not "two"`:    func(t *experiments.Table) { t.Add("two", 2) },
	} {
		table := plotted(experiments.Plot{Lines: true}, 1)
		spoil(table)
		_, err := table.SVG()
		assert.ErrorContains(t, err, message)
	}
	_, err := (&experiments.Report{Tables: []*experiments.Table{plotted(experiments.Plot{}, math.Inf(1))}}).Text()
	assert.ErrorContains(t, err, "has +Inf")
}
