package fortran

import (
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/impl/hardware"
	"saigen/papers"
)

// runDeck also says how often each order was carried out, in the two phases together.
func runDeck(t testing.TB, deck, data string, options algol.Options) (output string, hits []int64, err error) {
	var out strings.Builder
	options.Microprogram, options.Input, options.Output = Microprogram(), strings.NewReader(data), &out
	m, err := algol.NewTransformation("p.f", deck, options)
	require.NoError(t, err)
	err = m.Run(t.Context())
	if hits = m.Counts().ByOrder; err != nil {
		return "", hits, err
	}
	p, err := m.Transformed()
	if err != nil {
		return "", hits, err
	}
	m = algol.NewMachine(p, options)
	err = m.Run(t.Context())
	for i, n := range m.Counts().ByOrder {
		hits[i] += n
	}
	return out.String(), hits, err
}

// cards makes a deck of statements that have ; between them. Data follows a «.
func cards(text string) (deck, data string) {
	text, data, _ = strings.Cut(text, " « ")
	for statement := range strings.SplitSeq(text+"; END", "; ") {
		rest := strings.TrimLeft(statement, "0123456789")
		deck += (statement[:len(statement)-len(rest)] + "      ")[:6] + rest + "\n"
	}
	return deck, data
}

// The answers are worked out from the language's rules.
var answers = map[string]string{
	"DO 2 I = 1, 3; IF (I - 2) 2, 1, 2; 1 DO 2 J = 1, 2; 2 PRINT, I":                                "1\n2\n2\n3",
	"DO 10 I = 1.5; PRINT, DO10I":                                                                   "1.5",
	"PRINT,7/2,-7/2,7./2+0.,1/2*2.,2**3**2, -2**2, 2**(-1), 2.**(-1)":                               "3 -3 3.5 0 512 -4 0 0.5",
	"I = 2.9; N = -2.9; H = +2.9; O = 7/2; PRINT *, I, N, H, O":                                     "2 -2 2.9 3",
	"DO 1 I = 5, 1; 1 PRINT, I; PRINT, I":                                                           "5\n6",
	"N = 2; DO 1 I = 1, N; N = 9; 1 PRINT, I; DO 2 I = 1, I; 2 K = K + 1; PRINT, K":                 "1\n2\n3",
	"DO 1, I = 1, 2; DO 1 J = 3, 1, -2; 1 PRINT, I, J":                                              "1 3\n1 1\n2 3\n2 1",
	"DO 1 I = 1, 9; IF (I - 3) 1, 2, 1; 1 CONTINUE; 2 PRINT, I":                                     "3",
	"DO 1 I = 1, 2; GO TO 2; 1 CONTINUE; STOP 77; 2 PRINT, I; GO TO 1":                              "1\n2",
	"DO 3 K = 0, 3; GO TO (1, 2), K; PRINT, 0; GO TO 3; 1 PRINT, 1; 2 PRINT, 2; 3 CONTINUE":         "0\n1\n2\n2\n0",
	"DIMENSION IF(2), DO(2,3); IF(1) = 2; DO(IF(1),3) = 4; PRINT, DO(2,3), DO(1,3)":                 "4 0",
	"DIMENSION FORMAT(1); 1 FORMAT(1) = 2; STOP1 = 3; PRINT, FORMAT(1), STOP1":                      "2 3",
	"PRINT 1, 5; 1 FORMAT (3H X=, I5); PRINT 1; PAUSE 1; PRINT *; PRINT, 6":                         "5\n\n\n6",
	"LONGNAME1 = 1; LONGNAME2 = 2; PRINT, LONGNAME1, LONGNAME2":                                     "1 2",
	"DIMENSION K(2); READ, I, K(I), X; READ *; READ, Y; PRINT, K(2), X, Y « 2,-7\n 5. 8\n9\n+1.E+2": "-7 5 100",
}

var mistakes = map[string]string{
	"X = 1; CALL EXIT":                "2: this statement is not in the machine's FORTRAN",
	"WRITE (6, 1) X":                  "1: this statement is not",
	"READ (5, 1) X":                   "1: this statement is not",
	"DOUBLE PRECISION X":              "1: this statement is not",
	"END FILE 3":                      "1: this statement is not",
	"GO TO K, (1, 2)":                 "1: this statement is not",
	"X = SQRTF(2.)":                   "1: SQRTF has no DIMENSION",
	"IF (X .GT. 1) GO TO 1":           "1: expected “)”; there is no logical IF",
	"IF (X) 1, 1; 1 STOP":             "1: expected “,”; an IF has three",
	"X = (1 + 2":                      "1: expected “)”",
	"X = 2 * -1":                      "1: expected a name, a number",
	"X = 1)":                          "1: expected the end of the statement",
	"X = .":                           "1: a number needs a digit",
	"X = 1E":                          "1: expected a digit",
	"X = 1E99":                        "1: overflow",
	"I = 1000000 * 1000000 / 1000000": "1: overflow: an integer",
	"X = 1; I = 1 / (I - I)":          "2: division by zero",
	"X = 1; GO TO 5; X = 2":           "2: no statement has this number",
	"1 X = 1; 1 X = 2":                "2: another statement has this number",
	"GO TO 0":                         "1: 0 is not a statement number",
	"GO TO 1; 1 FORMAT (I5)":          "1: this is the number of a FORMAT",
	"1 X = 1; PRINT 1, X":             "2: this is not the number of a FORMAT",
	"READ 1, X":                       "1: no statement has this number",
	"FORMAT (I5)":                     "1: a FORMAT needs",
	"GO TO (1), X; 1 STOP":            "1: a computed GO TO needs an integer",
	"X = 1; DO 1 I = 1, 2; X = 2":     "2: this DO has no last statement",
	"1 X = 1; DO 1 I = 1, 2":          "2: the last statement of a DO must come after it",
	"DO 1 I = 1, 2; DO 2 J = 1, 2; 1 X = 1; 2 X = 2": "3: a DO loop ends here before",
	"DO 1 I = 1, 2; 1 I = 5":                         "2: I may not be changed",
	"DO 1 I = 1, 2; DO 1 I = 1, 2; 1 X = 1":          "2: I may not be changed",
	"DO 1 X = 1, 2; 1 STOP":                          "1: a DO needs an integer",
	"DO 1 I = 1, 2.; 1 STOP":                         "1: the expression before this must be an integer",
	"DIMENSION K(1); DO 1 K(1) = 1, 2; 1 STOP":       "2: a DO needs a simple variable",
	"DO 1 I = 1, 2, 0; 1 STOP":                       "1: the step of a DO is zero",
	"GO TO 1; DO 1 I = 1, 2; 1 X = 1":                "3: this ends a DO loop that was entered by a jump",
	"DIMENSION A(2); A(3) = 1":                       "2: a subscript of A is out of bounds",
	"DIMENSION A(2); X = A(0)":                       "2: a subscript of A is out of bounds",
	"DIMENSION A(2,2); X = A(3,1)":                   "2: a subscript of A is out of bounds",
	"DIMENSION A(2,2); X = A(0,2)":                   "2: a subscript of A is out of bounds",
	"DIMENSION A(2,2); X = A(1,3)":                   "2: a subscript of A is out of bounds",
	"DIMENSION A(2,2); X = A(2,0)":                   "2: a subscript of A is out of bounds",
	"DIMENSION A(2,2); X = A(1)":                     "2: expected “,” and a second subscript",
	"DIMENSION A(2); X = A(1,1)":                     "2: expected “)” after the last subscript of A",
	"DIMENSION A(2); PRINT, A":                       "2: A is an array",
	"DIMENSION A(2,2,2)":                             "1: expected “)”; an array has one or two",
	"DIMENSION A(0)":                                 "1: a bound must be at least 1",
	"X = 1; DIMENSION A(99,99)":                      "2: out of room: the data memory",
	"A = 1; DIMENSION A(2)":                          "2: A has been mentioned before",
	"DIMENSION A(2); READ, (A(I), I = 1, 2)":         "2: a list may not have a loop",
	"READ, I « 1.5":                                  "1: the data has a real number",
	"READ, X, Y « 1,,2":                              "1: the data has a comma",
	"READ, X « 1x":                                   "1: the data has something",
	"READ, X « x":                                    "1: the data has something",
	"X = 1; READ, X, Y « 1":                          "2: there is no more input",
	"END; X = 1":                                     "2: there is a statement after END",
}

var faultyDecks = map[string]string{
	"":                              "1: the program has no END",
	"      X = 1\n      STOP\n":     "2: the program has no END",
	"X = 1\n":                       "1: columns 1 to 5 are for",
	"C\n     1X = 1\n":              "2: there is no statement to continue",
	"      X =\n   1 11\n":          "2: a continuation may not have a number",
	"      X = 1\n   10\n      END": "2: this number has no statement",
	"      X = 1 +\n     1 2 +\n     2 ?\n      END":                             "3: expected a name",
	"      X = 1\n" + strings.Repeat("     1"+strings.Repeat("+1", 33)+"\n", 11): "12: a statement may have 699",
}

func TestAnswersAndMistakesReachEveryOrder(t *testing.T) {
	reached := make([]bool, len(Microprogram().Orders()))
	try := func(deck, data string) (string, error) {
		out, hits, err := runDeck(t, deck, data, algol.Options{})
		for i, n := range hits {
			reached[i] = reached[i] || n > 0
		}
		return out, err
	}
	refused := func(want, deck, data string) {
		_, err := try(deck, data)
		var at *hardware.SourceError
		if assert.ErrorAs(t, err, &at, deck) {
			assert.Contains(t, strconv.Itoa(at.Line)+": "+at.Err.Error(), want, deck)
		}
	}
	for text, want := range answers {
		got, err := try(cards(text))
		assert.NoError(t, err, text)
		assert.Equal(t, want+"\n", got, text)
	}
	for text, want := range mistakes {
		deck, data := cards(text)
		refused(want, deck, data)
	}
	for deck, want := range faultyDecks {
		refused(want, deck, "")
	}
	got, err := try("* a remark\n1\tx = 1"+strings.Repeat(" ", 61)+"+2\n\n     & * 3. - 1\n\tprint,x\n     0end", "")
	require.NoError(t, err)
	assert.Equal(t, "2\n", got)
	var idle []string
	for i, o := range Microprogram().Orders() {
		if !reached[i] {
			idle = append(idle, o.Label)
		}
	}
	assert.Equal(t, []string{"88", "89"}, idle, "only the search's way past a block head is never needed")
}

// handles reads the terminal symbols off a program's bytes.
func handles(t *testing.T, p *algol.Program) (sentence []string) {
	lowest := map[bool]string{false: "c", true: "n"}
	for line := range strings.Lines(p.Dump()) {
		fields := strings.Fields(line)
		if fields[0] == "data" {
			break
		}
		code, err := strconv.ParseInt(fields[1], 2, 64)
		require.NoError(t, err)
		switch first := fields[2][0]; {
		case code < 64:
			sentence = append(sentence, fields[2])
		case first >= 'A':
			sentence = append(sentence, "id")
		default:
			sentence = append(sentence, lowest[first == '@'])
		}
	}
	return sentence
}

func TestTheIntermediateFormIsSDeterministic(t *testing.T) {
	text, err := fs.ReadFile(papers.Files, "experiments/fortran/examples/form.grammar")
	require.NoError(t, err)
	grammar, err := algol.ParseGrammar("form.grammar", string(text))
	require.NoError(t, err)
	grammar, err = grammar.Reduce()
	require.NoError(t, err)
	var decks []string
	for text := range answers {
		deck, _ := cards(text)
		decks = append(decks, deck)
	}
	for seed := range uint64(20) {
		deck, _ := randomProgram(seed)
		decks = append(decks, deck)
	}
	for _, deck := range decks {
		p, err := algol.Transform("p.f", deck, algol.Options{Microprogram: Microprogram(), Large: true})
		require.NoError(t, err)
		sentence := handles(t, p)
		require.NoError(t, grammar.Accept(sentence, io.Discard), deck)
		require.Error(t, grammar.Accept(slices.Insert(sentence, 1, ":="), io.Discard))
	}
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	assert.IsIncreasing(t, report.Tables[1].Column("search %"), "the share grows with the names to be passed")
	assert.IsIncreasing(t, report.Tables[1].Column("words per search"))
	own := report.Tables[0].Column("its own")
	assert.Greater(t, own[0], 3*own[1], "most of the new orders are in the transformation")
}

func FuzzDeck(f *testing.F) {
	for text := range answers {
		deck, data := cards(text)
		f.Add(deck, data)
	}
	f.Fuzz(func(t *testing.T, deck, data string) {
		if _, _, err := runDeck(t, deck, data, algol.Options{MaxSteps: 200_000}); err != nil {
			require.Regexp(t, `^p\.f:\d+:\d+: `, err.Error())
			require.NotRegexp(t, `^\S* (micro-order|the microprogram has no|the transformation has|the converter|the \w+ \w+ has no address)`, err.Error())
		}
	})
}

// A round is five statements, so the run is a million.
func BenchmarkMillionStatements(b *testing.B) {
	deck, _ := cards("DIMENSION A(10); DO 2 I = 1, 200000; K = I - I / 10 * 10 + 1; A(K) = A(K) + I * 0.5; IF (K - 5) 1, 1, 1; 1 N = N + K; 2 CONTINUE; PRINT, N")
	for b.Loop() {
		out, _, err := runDeck(b, deck, "", algol.Options{})
		require.NoError(b, err)
		require.Equal(b, "1100000\n", out)
	}
}
