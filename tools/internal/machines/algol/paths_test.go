package algol_test

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
)

var (
	written  = regexp.MustCompile(`((?:[A-Z][A-Z.\d]*←)+)(\([^)]*\)|[^,]*)`)
	register = regexp.MustCompile(`\b[A-Z][A-Z.\d]*`)
	state    = regexp.MustCompile(`<[a-z#][^>]*>`)
	field    = regexp.MustCompile(`^([KL])\d$`)
)

func whole(name string) string { return field.ReplaceAllString(name, "$1") }

// The transfers are read here from the orders' text, and not by the decoder.
func TestEveryTransferHasAPath(t *testing.T) {
	for _, mp := range []*algol.Microprogram{algol.Paper(), algol60.Microprogram()} {
		paths, checked := mp.Paths(), 0
		has := func(from, to string) bool { return slices.Contains(paths, algol.Path{From: from, To: to}) }
		for _, o := range mp.Orders() {
			for _, transfer := range written.FindAllStringSubmatch(state.ReplaceAllString(strings.Join(o.Areas[:], ","), "0"), -1) {
				sources := register.FindAllString(strings.ReplaceAll(transfer[2], "Boolean", "0"), -1)
				if sources == nil {
					sources = []string{"B"}
				}
				for _, to := range register.FindAllString(transfer[1], -1) {
					for _, from := range sources {
						from, to := whole(from), whole(to)
						assert.True(t, has(from, to) || has(from, "circuit") && has("circuit", to), "order %s: %s", o.Label, transfer[0])
						checked++
					}
				}
			}
		}
		assert.Greater(t, checked, 300)
	}
}

func TestARegisterChangesOnlyByAPathThatIsLit(t *testing.T) {
	for file, mp := range map[string]*algol.Microprogram{"gcd.alg": algol.Paper(), "sum.alg": algol60.Microprogram()} {
		source, err := os.ReadFile("../../../../papers/algol/examples/" + file)
		require.NoError(t, err)
		var before algol.Snapshot
		all := mp.Paths()
		options := algol.Options{Microprogram: mp, Observe: func(s algol.Snapshot) {
			used := s.Paths()
			require.Subset(t, all, used)
			for _, name := range algol.RegisterNames() {
				if s.Step > 1 && s.Register(name) != before.Register(name) {
					require.True(t, slices.ContainsFunc(used, func(p algol.Path) bool { return p.To == whole(name) && !p.Test }), "order %s changes %s", s.Order.Label, name)
				}
			}
			before = s
		}}
		program, err := algol.Transform(file, string(source), options)
		require.NoError(t, err)
		require.NoError(t, algol.NewMachine(program, options).Run(t.Context()))
	}
}

func TestATransferWhoseConditionFailsIsNotLit(t *testing.T) {
	for declared, rounded := range map[string]bool{"integer": true, "real": false} {
		var used []algol.Path
		options := algol.Options{Observe: func(s algol.Snapshot) {
			if s.Order.Label == "67" { // F=integer → E←round(E)
				used = s.Paths()
			}
		}}
		program, err := algol.Transform("p.alg", "begin "+declared+" a; a := 7 end", options)
		require.NoError(t, err)
		require.NoError(t, algol.NewMachine(program, options).Run(t.Context()))
		assert.Contains(t, used, algol.Path{From: "F", To: "E", Test: true})
		assert.Equal(t, rounded, slices.Contains(used, algol.Path{From: "circuit", To: "E"}), declared)
	}
}

func TestAStaticLinkIsShownAsAnAddress(t *testing.T) {
	s := workbench.NewSession(spec.Setup{Machine: "algol", Files: []spec.File{
		{Name: "p.alg", Role: spec.Program, Text: "begin integer a; begin real b; b := a end end"},
	}})
	defer s.Close()
	var f spec.Frame
	for step := int64(0); !strings.HasPrefix(f.Caption, "Order 72 "); step++ {
		f = s.Move(workbench.Move{To: step}, func() bool { return false })
		require.False(t, f.Ended)
	}
	view, err := json.Marshal(f.View)
	require.NoError(t, err)
	assert.Regexp(t, `"Name":"0","Level":"0","Type":"3","Address":"\d+"},{"Name":"b","Level":"2","Type":"real"`, string(view))
}

func TestAFormulaAtATime(t *testing.T) {
	setup, err := workbench.FromCommand(os.DirFS("../../../../papers/algol/examples"), strings.Fields("algol run --formulas sum.alg"), "")
	require.NoError(t, err)
	s := workbench.NewSession(setup)
	defer s.Close()
	at := func(step int64) spec.Frame { return s.Move(workbench.Move{To: step}, func() bool { return false }) }
	assert.Equal(t, "In the state <program>, “begin” tells the machine to open a block.", at(1).Caption)
	assert.Equal(t, "In the state <goto>, “again” tells the machine to jump to “again”, and to throw away the states of the statements that it leaves.", at(39).Caption)
	end := at(1000)
	assert.Equal(t, int64(292+1), end.Step, "the formulas that --stats counts, and the stop")
	assert.Equal(t, "i = 10\nsum = 385\n", end.Output)
}
