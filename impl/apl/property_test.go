package apl_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
)

func oneOf(r *rand.Rand, choices string) string {
	fields := strings.Fields(choices)
	return fields[r.IntN(len(fields))]
}

// A parser is the plain way to read APL: recursive descent from the left, over words.
// It gives an expression as a term, or panics with errSyntax.
type parser struct{ words []string }

var errSyntax = fmt.Errorf("syntax")

func (p *parser) take(among string) string {
	if len(p.words) == 0 || !slices.Contains(strings.Fields(among), p.words[0]) {
		return ""
	}
	word := p.words[0]
	p.words = p.words[1:]
	return word
}

func (p *parser) need(among string) string {
	word := p.take(among)
	if word == "" {
		panic(errSyntax)
	}
	return word
}

func (p *parser) axis() string {
	if p.take("[") == "" {
		return ""
	}
	defer p.need("]")
	return "{·," + p.expression() + "}"
}

func (p *parser) expression() string {
	if op := p.take("+ - = ⌽ MON"); op != "" {
		axis := ""
		if op == "⌽" {
			axis = p.axis()
		} else if op != "MON" && p.take("/") != "" {
			op, axis = op+" /", p.axis()
		} else if op == "=" {
			panic(errSyntax) // it has no monadic form
		}
		return fmt.Sprintf("%s%s(·,%s)", op, axis, p.expression())
	}
	left, axis := p.operand(), ""
	op := p.take("+ - = ⌽ / ∘ DY")
	switch {
	case op == "":
		return left
	case op == "∘":
		op = "∘ " + p.need(".") + " " + p.need("+ - =")
	case op == "⌽" || op == "/":
		axis = p.axis()
	case op != "DY" && p.take(".") != "":
		op += " . " + p.need("+ - =")
	}
	return fmt.Sprintf("%s%s(%s,%s)", op, axis, left, p.expression())
}

func (p *parser) operand() string {
	term := p.need("'A' 'BC' NIL (")
	switch term {
	case "NIL":
		term = "NIL(·,·)"
	case "(":
		term = p.expression()
		p.need(")")
	}
	for p.take("[") != "" {
		i, j := p.subscript(), "·"
		if p.take(";") != "" {
			j = p.subscript()
		}
		p.need("]")
		term = fmt.Sprintf("[]{%s,%s}(%s,·)", i, j, term)
	}
	return term
}

func (p *parser) subscript() string {
	if len(p.words) > 0 && (p.words[0] == ";" || p.words[0] == "]") {
		return "·"
	}
	return p.expression()
}

func parse(words []string) (term string) {
	defer func() {
		if r := recover(); r != nil {
			term = ""
		}
	}()
	p := parser{words}
	term = p.expression()
	for p.take(";") != "" {
		term += ";" + p.expression()
	}
	if len(p.words) > 0 {
		return ""
	}
	return term
}

// unfold turns the quadruples that )SHOW lists back into a term.
func unfold(listing string) string {
	_, steps, _ := strings.Cut(listing, "\nsteps\n")
	temps, modifier, printed := map[string]string{}, "", []string{}
	for line := range strings.Lines(steps) {
		line = strings.TrimSpace(line)
		q := strings.Split(line[1:len(line)-1], ", ")
		for i := 1; i <= 2; i++ {
			if term, ok := temps[q[i]]; ok {
				delete(temps, q[i])
				q[i] = term
			}
		}
		switch q[0] {
		case "with":
			modifier = "{" + q[1] + "," + q[2] + "}"
		case "print", "print;":
			printed = append(printed, q[2])
		case "ε":
		default:
			temps[q[3]], modifier = fmt.Sprintf("%s%s(%s,%s)", q[0], modifier, q[1], q[2]), ""
		}
	}
	return strings.Join(printed, ";")
}

func sentence(r *rand.Rand, depth int) string {
	forms := []string{"'A'", "'BC'", "NIL", "( E )", "O [ E ]", "O [ E ; E ]", "O [ ; E ]", "O [ E ; ]",
		"- E", "MON E", "+ / E", "- / [ E ] E", "⌽ [ E ] E", "O + E", "O = E", "O / E", "O ⌽ [ E ] E", "O DY E", "O ∘ . - E", "O + . = E"}
	if depth == 0 {
		forms = forms[:3]
	}
	words := strings.Fields(forms[r.IntN(len(forms))])
	for i, w := range words {
		if w == "E" {
			words[i] = sentence(r, depth-1)
		} else if w == "O" && r.IntN(2) == 0 {
			words[i] = "( " + sentence(r, depth-1) + " )"
		} else if w == "O" {
			words[i] = sentence(r, 0)
		}
	}
	return strings.Join(words, " ")
}

// The two scans accept just what the recursive parser does, and give it the same structure.
// Valence is checked when a function is called, so a sentence that misuses one is left out.
func TestScansAgreeWithRecursiveParser(t *testing.T) {
	r, d := rand.New(rand.NewPCG(1975, 9)), newDesk(t, apl.Options{})
	d.say("∇Z←NIL\n∇\n∇Z←MON X\n∇\n∇Z←X DY Y\n∇")
	accepted, refused := 0, 0
	for i := range 4000 {
		words := strings.Fields(sentence(r, 3))
		if i%2 == 1 {
			words[r.IntN(len(words))] = oneOf(r, "'A' + = ⌽ / . ∘ ( ) [ ] ;")
		}
		line := strings.Join(words, " ")
		want, got := parse(words), unfold(d.say(")SHOW "+line+" ⍝ not a bare name"))
		if want == "" && (strings.Contains(line, "MON") || strings.Contains(line, "DY")) {
			continue
		}
		require.Equal(t, want, got, line)
		if want == "" {
			refused++
		} else {
			accepted++
		}
	}
	require.Greater(t, accepted, 2000)
	require.Greater(t, refused, 500)
}

// A line that is entered before its names mean anything ends up with the same steps as one entered after.
func TestOrderOfDefinitionDoesNotMatter(t *testing.T) {
	const others = "∇Z←NIL\n∇\n∇Z←MON X\n∇\n∇Z←X DY Y\n∇\n"
	r, reshaped := rand.New(rand.NewPCG(3, 3)), int64(0)
	for i := range 1000 {
		line := strings.NewReplacer("'A'", "A", "MON ", "MON "+[]string{"", "⍋ ", "~ "}[i%3]).Replace(sentence(r, 3))
		early, late := newDesk(t, apl.Options{}), newDesk(t, apl.Options{})
		require.Empty(t, early.say("∇F\n"+line+"\n∇\n"+others), line)
		require.Empty(t, late.say(others+"∇F\n"+line+"\n∇"), line)
		require.Equal(t, late.say("F\n)SHOW F"), early.say("F\n)SHOW F"), line)
		require.NotContains(t, late.say(")SHOW F"), "error", line)
		reshaped += early.Stats().Reshaped
	}
	require.Greater(t, reshaped, int64(500))
}

func expression(r *rand.Rand, depth int) string {
	if depth == 0 {
		return oneOf(r, "A B C M N S 0 1 2 ¯1 0.5 (⍳0) (⍳3) (1,0,1) (2,3) 'XYZ' 'Q' '' ((0,3)⍴0) ((3,0)⍴'')")
	}
	x, y := expression(r, r.IntN(depth)), expression(r, depth-1)
	scalars := "+ - × ÷ ⌈ ⌊ | = ≠ < ∧ * ! ○"
	switch r.IntN(12) {
	case 0, 1:
		return "(" + oneOf(r, "- ⌊ ~ ⍳ ⍴ , ⌽ ⊖ ⍉ ⍋ ⍒ ? ⌹ TWICE") + " " + y + ")"
	case 2:
		return "(" + oneOf(r, scalars) + oneOf(r, `/ ⌿ \ ⍀ /[1]`) + y + ")"
	case 3:
		return "(" + x + " " + oneOf(r, "∘ + ⌈ ∧") + "." + oneOf(r, scalars) + y + ")"
	case 4:
		return fmt.Sprintf(oneOf(r, "%s[%s] %s[%s;] %s[;%s] M[%s;%s] (A[%s]←%s) (M[%s;]←%s)"), x, y)
	case 5:
		return "(" + oneOf(r, "A B C") + "←" + y + ")"
	case 6, 7:
		return "(" + x + oneOf(r, scalars) + y + ")"
	}
	return "(" + x + " " + oneOf(r, `⍴ ⍳ , , ,[1] ,[0.5] ,[1.5] / ⌿ \ ⍀ ⌽ ⊖ ⍉ ↑ ↓ ∊ ? ⊥ ⊤ ⌹ WITH`) + " " + y + ")"
}

const workspace = "∇Z←TWICE X;A\nZ←(A←X),X\n∇\n∇Z←X WITH Y\nZ←(TWICE X)+Y\n∇\nA←⍳3\nB←2\nC←1 0 1\nM←3 3⍴2 1 3 1\nN←2 3⍴'ABCDEF'\nS←'HI!'"

// words counts what is in use, after erasing whatever should be.
func (d *desk) words() int {
	_ = d.Finish() // it reports what was left open, which is no fault here
	for len(d.Snapshot().Stack) > 0 {
		d.say("→")
	}
	d.say(")ERASE " + d.say(")VARS") + " " + d.say(")FUNS"))
	return d.Stats().ScalarsInUse + d.Stats().ArrayWordsInUse
}

func TestCollectionChangesNothingAndErrorsLeakNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 2))
	var moved int64
	errors, answers := 0, 0
	for range 600 {
		calm := newDesk(t, apl.Options{ArrayWords: 20000})
		busy := newDesk(t, apl.Options{ArrayWords: 20000, CollectAlways: true, ScalarWords: 4})
		cramped := newDesk(t, apl.Options{ArrayWords: 100, ScalarWords: 8})
		lines := workspace
		for range 12 {
			lines += "\n" + expression(r, 1+r.IntN(3))
		}
		for line := range strings.SplitSeq(lines, "\n") {
			got := calm.say(line)
			require.Equal(t, got, busy.say(line), lines)
			cramped.say(line)
			if strings.Contains(got, "ERROR") {
				errors++
			} else if got != "" {
				answers++
			}
		}
		moved += busy.Stats().WordsMoved
		require.Zero(t, calm.words()+busy.words()+cramped.words(), lines)
	}
	require.Greater(t, min(errors, answers), 1500)
	require.Greater(t, moved, int64(10000))
}

// Long vectors take other paths through grade and search than short ones do.
func TestLongVectors(t *testing.T) {
	d := newDesk(t, apl.Options{Large: true})
	d.say("V←0.1×(?1500⍴600)-300\nW←((?200⍴800)-400)÷10\nI←⍳⍴V")
	for _, truth := range []string{
		"∧/(⍋⍋V)=+/(V∘.>V)+(V∘.=V)∧I∘.≥I",
		"∧/(⍋⍒V)=+/(V∘.<V)+(V∘.=V)∧I∘.≥I",
		`∧/(V⍳W)=1++/∧\W∘.≠V`,
		"∧/(W∊V)=∨/W∘.=V",
		"∧/I=D[⍋D←1500?1500]",
		"C←100⍴'ABC'\n∧/(C⍳C)=100⍴⍳3",
	} {
		require.Equal(t, "1", d.say(truth), truth)
	}
}

// Whole vectors, and matrix products, give the bits that one element at a time gives.
func TestFastPathsAreExact(t *testing.T) {
	d := newDesk(t, apl.Options{Large: true})
	d.say(")DIGIT 9")
	for n := 1; n < 20; n++ {
		d.say(fmt.Sprintf("X←(?%d⍴1E6)÷¯977\nY←(?%[1]d⍴1E6)÷313\nA←(?5 %[1]d⍴1E6)÷7\nB←(?%[1]d %[1]d⍴1E6)÷¯11", n))
		for _, op := range []string{"+", "-", "×"} {
			for _, form := range []string{"X[%s]" + op + "Y[%[1]s]", "X[1]" + op + "Y[%s]", "X[%s]" + op + "Y[1]"} {
				var singly []string
				for i := range n {
					singly = append(singly, d.say(fmt.Sprintf(form, fmt.Sprint(i+1))))
				}
				require.Equal(t, strings.Join(singly, " "), d.say(fmt.Sprintf(form, "")))
			}
		}
		// An alternating sum of alternating terms takes the general path.
		require.Equal(t, d.say("(A×(⍴A)⍴¯1*1+⍳1↓⍴A)-.×B"), d.say("A+.×B"))
	}
	require.NoError(t, d.last)
	require.Equal(t, "9", d.say("⍴(9⍴3E38)+0"))
	require.Contains(t, d.say("(9↑0 0 3E38)×2"), "DOMAIN ERROR")
}

// Any order of calls, questions, errors, edits and commands leaves the stack sound.
func TestAnyConversationUnwinds(t *testing.T) {
	lines := strings.Split("F 0|(⍳2)+G 1 2|1 2 3,F 1|'A';G 0;F 2|⎕|⍞|1 2|0|X←1|→|→1|→L|→0|→⍳0|1÷0|(|"+
		")RESTART|)RETURN|)STOP G|)STOP G 0|)TRACE F|)LIST|)STACK|)VARS|)SHOW 1 2+|)SHOW 1 2+X|)SHOW F|"+
		"∇F[1] Z←X,⎕∇|∇F[∆2]∇|∇G[0] Z←Y G X;F∇|∇G[0] Z←G X∇|∇F[0] Z←H X∇|∇F[3] →∇|∇F[3] Z←G Z∇|∇G|∇|[→]|∇[F G]∇|∇[X]∇", "|")
	r, deepest := rand.New(rand.NewPCG(5, 3)), 0
	for range 1000 {
		d := newDesk(t, apl.Options{MaxSteps: 300, ArrayWords: 400, CollectAlways: true})
		d.say("∇Z←F X\nZ←X,÷X\nL:Z←Z,⍴⍞\n∇\n∇Z←G X\nZ←(F X),⎕,-X\n∇")
		var said []string
		for range 30 {
			said = append(said, lines[r.IntN(len(lines))])
			require.NotPanics(t, func() {
				d.say(said[len(said)-1])
				deepest = max(deepest, len(d.Snapshot().Stack))
			}, "%q", said)
		}
		require.Zero(t, d.words(), "%q", said)
	}
	require.Greater(t, deepest, 10)
}
