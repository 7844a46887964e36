package snobol

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// loaded has a subject in register II, from address 1, and one or two comparands right after it.
func loaded(subject, first, second string) *native {
	m := new(memory)
	for _, c := range []byte("\x00" + subject + first + "\x00" + second + "\x00\x00") {
		m.core = append(m.core, uint16(c))
	}
	end := 1 + len(subject)
	m.reg[regII].span, m.iii1 = span{1, end}, span{end, end + len(first)}
	if second != "" {
		m.iii2 = span{m.iii1.tail + 1, m.iii1.tail + 1 + len(second)}
	}
	return &native{memory: m}
}

func onePass(subject, first, second string) *native {
	n := loaded(subject, first, second)
	n.pass(1, 0)
	return n
}

func TestTheShortCutSetsThePassesIndicators(t *testing.T) {
	d, apart := newDice(11), 0
	for range 50_000 {
		subject, first, second := d.text(20), d.text(1)+d.pick("A", "(", ","), d.text(2)
		from, how := 1+d.IntN(len(subject)+1), mode(d.IntN(4))
		slow, quick := loaded(subject, first, second), loaded(subject, first, second)
		slow.pass(from, how)
		quick.shortCut(from, how)
		if slow.iiB != slow.iiC {
			apart++
		}
		if how&balancing == 0 {
			slow.iiB = span{}
		}
		if slow.indicators != quick.indicators {
			t.Fatalf("%q %q %q from %d, mode %d: %v, but %v", subject, first, second, from, how, slow.indicators, quick.indicators)
		}
	}
	require.Greater(t, apart, 500, "the counter must often matter")
}

func TestWatchingChangesNoAnswerAndNoCount(t *testing.T) {
	d, counted := newDice(12), 0
	for range 100 {
		source, input := d.program(), d.input()
		run := func(follow func(Move)) string {
			m, out := start(t, source, input, Options{MaxSteps: 200, Follow: follow})
			err := m.Run(t.Context())
			return fmt.Sprint(out, err, m.Stats(), m.effort, m.Snapshot().Names)
		}
		require.Equal(t, run(nil), run(func(m Move) { counted += m.Counter }), source)
	}
	require.Positive(t, counted)
}

// The chapter's table of what one pass finds is this test's.
func TestThePapersClaimOnEveryShortSubject(t *testing.T) {
	subjects := []string{""}
	for i := 0; len(subjects[i]) < 7; i++ {
		subjects = append(subjects, subjects[i]+"(", subjects[i]+")", subjects[i]+"A")
	}
	require.Len(t, subjects, 3280)
	literal := func(choices ...string) piece { return piece{kind: "constant", choices: choices} }
	around := func(kind string) []piece {
		return []piece{literal(`"("`), {kind: kind, name: "S", length: 2}, literal(`")"`)}
	}
	page, err := os.ReadFile("../../papers/snobol/04-match.md")
	require.NoError(t, err)
	for _, c := range []struct {
		kind    string
		pattern []piece
		read    func(subject string) (whole span, found bool)
	}{
		{"Simple", []piece{literal(`"(A"`)}, func(s string) (span, bool) {
			n := onePass(s, "(A", "")
			return n.ii1, n.ii1.set()
		}},
		{"Alternation", []piece{literal(`"(A"`, `"A)"`)}, func(s string) (span, bool) {
			a, b := onePass(s, "(A", "").ii1, onePass(s, "A)", "").ii1
			if !a.set() || b.set() && b.head < a.head {
				return b, b.set()
			}
			return a, true
		}},
		{"Complex", around("plain"), func(s string) (span, bool) {
			n := onePass(s, "(", ")")
			return span{n.ii1.head, n.iiC.tail}, n.iiC.set()
		}},
		{"Fixed-length", around("fixed"), func(s string) (span, bool) {
			n := onePass(s, "(", ")")
			return span{n.ii1.head, n.iiC.tail}, n.iiC.head-n.ii1.tail == 2
		}},
		{"Balanced", around("balanced"), func(s string) (span, bool) {
			n := onePass(s, "(", ")")
			return span{n.ii1.head, n.iiB.tail}, n.iiB.head > n.ii1.tail
		}},
	} {
		matching, right, wrong := 0, 0, 0
		for _, s := range subjects {
			pm, want := plainMatcher{subject: s}, span{}
			if pm.match(append([]piece{{kind: "plain", name: "skipped"}}, c.pattern...), 0, map[string]string{}) {
				matching, want = matching+1, span{1 + len(pm.values["skipped"]), 1 + pm.tail}
			}
			if got, found := c.read(s); found && got == want {
				right++
			} else if found {
				wrong++
			}
		}
		row := fmt.Sprintf("| %s | `%s` | %d | %d | %d |", c.kind, strings.Trim(fmt.Sprint(c.pattern), "[]"), matching, right, wrong)
		assert.True(t, strings.Contains(strings.ReplaceAll(string(page), ",", ""), row), row)
	}
}

// BenchmarkMatch times the pass and the short cut on the list of flights.
func BenchmarkMatch(b *testing.B) {
	edges, _, _ := strings.Cut(example(b, "flights.txt"), "\n")
	for _, c := range [][3]string{{"simple", "MANILA", ""}, {"complex", ",", ","}, {"unbalanced", "-", "MANILA"}} {
		n := loaded(edges, c[1], c[2])
		b.Run(c[0]+"/pass", func(b *testing.B) {
			for b.Loop() {
				n.pass(1, 0)
			}
		})
		b.Run(c[0]+"/short-cut", func(b *testing.B) {
			for b.Loop() {
				n.shortCut(1, 0)
			}
		})
	}
}
