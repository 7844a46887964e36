package bench

import (
	"saigen/impl/apl"
	"saigen/impl/turing"
)

// compileOnly is the one setting that is not a flag: it stands for the commands tc and compile.
const compileOnly = "compile-only"

// A Workbench describes one machine's page.
type Workbench struct {
	Name     string // of the chapter
	Title    string
	Shows    string
	Landmark string // what a long step goes to
	Timed    bool   // it has an emulated clock, and not just a count
	Settings []Setting
	Keys     []apl.Key // of a keyboard to click on
	Examples []Example // offered before those found in the text

	make func() machine
}

// A Setting is a flag of the command line, as a field of the page.
type Setting struct {
	Flag, Label string
	Switch      bool
	Choices     []string // the first is the default; with none, the value is typed
	Hint        string   // what an empty field means, or an example
}

// An Example is a command line, to be run in the chapter's examples folder.
type Example struct {
	Title   string
	Command string
	Input   string // the text of standard input; or after "<", the file that holds it
}

// Find returns the workbench of a chapter.
func Find(name string) (Workbench, bool) {
	for _, w := range Workbenches() {
		if w.Name == name {
			return w, true
		}
	}
	return Workbench{}, false
}

// Workbenches lists the five, in the book's order.
func Workbenches() []Workbench {
	return []Workbench{colBench(), algolBench(), snobolBench(), aplBench(), turingBench()}
}

var (
	large    = Setting{Flag: "large", Label: "Large memory", Switch: true}
	maxSteps = Setting{Flag: "max-steps", Label: "Step limit", Hint: "the usual"}
)

func colBench() Workbench {
	return Workbench{
		Name: "col", Title: "COL", Landmark: "phase", make: func() machine { return new(colMachine) },
		Shows: "A compiler written as a table: the row in hand, the M-structure, the f-stack and the code. The description is yours to edit.",
		Settings: []Setting{
			{Flag: compileOnly, Label: "Compile only", Switch: true},
			{Flag: "show", Label: "List", Choices: []string{"code", "units", "structure"}}, large, maxSteps,
		},
		Examples: []Example{
			{Title: "The paper’s Example 1", Command: "col compile --compiler example1 xyz.txt"},
			{Title: "Example 1, listing its M-structure", Command: "col compile --compiler example1 --show structure xyz.txt"},
			{Title: "Euclid’s algorithm, in the ALGOL subset", Command: "col run gcd.alg"},
			{Title: "A square root", Command: "col run root.alg"},
			{Title: "A program with mistakes", Command: "col run mistakes.alg"},
		},
	}
}

func algolBench() Workbench {
	return Workbench{
		Name: "algol", Title: "The ALGOL machine", Landmark: "formula", make: func() machine { return new(algolMachine) },
		Shows:    "A computer whose machine language is ALGOL: the formula, the micro-order, every register, the stacks and the three memories.",
		Settings: []Setting{{Flag: "microprogram", Label: "Microprogram", Choices: []string{"paper", "algol60"}}, large, maxSteps},
		Examples: []Example{
			{Title: "A sum of squares", Command: "algol run sum.alg"},
			{Title: "Euclid’s algorithm", Command: "algol run gcd.alg"},
			{Title: "A square root", Command: "algol run root.alg"},
		},
	}
}

func snobolBench() Workbench {
	return Workbench{
		Name: "snobol", Title: "Mini SNOBOL", Landmark: "statement", Timed: true, make: func() machine { return new(snobolMachine) },
		Shows: "Strings on a PDP-8: the five registers with their indicators, the data area and its collector, and the cassette.",
		Settings: []Setting{
			{Flag: "profile", Label: "Timing", Choices: []string{"tight", "linked", "1974"}},
			{Flag: "area", Label: "Areas", Hint: "as I=256,buffer=100"}, {Flag: "collect-at", Label: "Collect at", Hint: "when full"},
			{Flag: "no-look-ahead", Label: "No look-ahead", Switch: true},
			{Flag: "string-instructions", Label: "String instructions", Switch: true}, large, maxSteps,
		},
		Examples: []Example{
			{Title: "The paper’s Figure 10: balanced strings", Command: "snobol run fig10.sno"},
			{Title: "The paper’s Figure 11", Command: "snobol run fig11.sno"},
			{Title: "The paper’s Figure 12: a collection", Command: "snobol run fig12.sno --collect-at 24"},
			{Title: "Program A: Tokyo to Manila", Command: "snobol run paths.sno --area I=256,II=256 --profile 1974", Input: "<flights.txt"},
			{Title: "Program B: titles", Command: "snobol run titles.sno --profile 1974", Input: "<titles.txt"},
			{Title: "Hello, world", Command: "snobol run hello.sno"},
		},
	}
}

func aplBench() Workbench {
	return Workbench{
		Name: "apl", Title: "APL on the HITAC-10", Landmark: "line", Timed: true, make: func() machine { return new(aplMachine) },
		Shows: "Two scans over two stacks make quadruples, which an interpreter obeys in 12K words of core. There is a keyboard to click.",
		Keys:  apl.Keyboard(),
		Settings: []Setting{
			{Flag: "rescan", Label: "Rescan each line", Switch: true}, {Flag: "no-scalar-area", Label: "No scalar area", Switch: true}, large, maxSteps,
		},
		Examples: []Example{
			{Title: "Two scans of one line", Command: "apl", Input: "A←3 1 4\nB←1\nC←10\nZ←(A-B)×-C\nZ\n"},
			{Title: "Primes", Command: "apl --load primes.apl", Input: "PRIMES 20\nSIEVE 100\n"},
			{Title: "Three sorts", Command: "apl --load sort.apl", Input: "V←10?99\nSORT V\nQUICK V\nBUBBLE V\n"},
			{Title: "Pascal’s triangle", Command: "apl --load pascal.apl", Input: "PASCAL 6\nSIERPINSKI 16\n"},
			{Title: "The game of life", Command: "apl --load life.apl", Input: "SHOW GLIDER\nSHOW 4 AFTER GLIDER\n"},
		},
	}
}

func turingBench() Workbench {
	stages := []string{""}
	for _, stage := range turing.Stages() {
		stages = append(stages, string(stage))
	}
	return Workbench{
		Name: "turing", Title: "The Turing machine", Landmark: "line", make: func() machine { return new(turingMachine) },
		Shows: "M compiled, linked and run: the tape, the graph of states, and the whole run as a diagram of space and time.",
		Settings: []Setting{
			{Flag: "tape", Label: "Tape", Hint: "blank"}, {Flag: "show", Label: "List", Choices: stages},
			{Flag: "as-printed", Label: "As printed", Hint: "a rule, or all"}, {Flag: compileOnly, Label: "Compile only", Switch: true}, maxSteps,
		},
		Examples: []Example{
			{Title: "Binary increment", Command: "turing run increment.m --tape 1011"},
			{Title: "The paper’s module a, linked with ours", Command: "turing run a.m x.m y.m"},
			{Title: "The paper’s module a, as tokens", Command: "turing tc a.m --show tokens"},
			{Title: "The paper’s module a, compressed", Command: "turing tc a.m --show compressed"},
			{Title: "The paper’s table: left to a blank", Command: "turing tu lb.tbl --tape 111"},
			{Title: "Multiplication", Command: "turing run mul.m tally.m seek.m --tape 111_1111"},
			{Title: "Is it a palindrome?", Command: "turing run palindrome.m --tape abbabba"},
			{Title: "The busy beaver of four states", Command: "turing tu --standard 1RB1LB_1LA0LC_1RZ1LD_1RD0RA"},
			{Title: "The busy beaver of five states", Command: "turing tu --standard 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"},
		},
	}
}
