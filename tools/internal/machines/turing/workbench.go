package turing

import "saigen/tools/internal/shared/spec"

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "turing", Title: "The Turing machine", Landmark: "line or pass", Citations: book,
	Shows: "M compiled and linked, token by token and rule by rule, and then run: the tape, the graph of states, and the whole run as a diagram of space and time.",
	Examples: []spec.Example{
		{Title: "Binary increment", Command: "turing run increment.m --tape 1011"},
		{Title: "The paper’s module a, linked with ours", Command: "turing run a.m x.m y.m"},
		{Title: "The paper’s module a, as tokens", Command: "turing tc a.m --show tokens"},
		{Title: "The paper’s module a, compressed", Command: "turing tc a.m --show compressed"},
		{Title: "The paper’s table: left to a blank", Command: "turing tu lb.tbl --tape 111"},
		{Title: "Multiplication", Command: "turing run mul.m tally.m seek.m --tape 111_1111"},
		{Title: "Is it a palindrome?", Command: "turing run palindrome.m --tape abbabba"},
		{Title: "The busy beaver of four states", Command: "turing tu --standard 1RB1LB_1LA0LC_1RZ1LD_1RD0RA"},
		{Title: "The busy beaver of five states", Command: "turing tu --standard 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"},
		{Title: "Quintuples, as at morphett.info", Command: "turing tu flip.tm"},
		{Title: "YAML, as at turingmachine.io", Command: "turing tu even.yaml"},
		{Title: "The paper’s module a, through the compiler and linker", Command: "turing run a.m x.m y.m --narrate"},
		{Title: "Addition, from its text to its tape", Command: "turing run add.m --tape 11_1 --narrate"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		spec.Switch(f, &s.compileOnly, spec.CompileOnly, "").Field("Compile only")
		s.declareListing(f)
		s.declareCompiler(f)
		s.declareRealizer(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		if table, ok := l.Other["standard"]; ok {
			l.Add("machine", spec.Program, table+"\n")
			delete(l.Other, "standard")
		}
		return nil
	},
}
