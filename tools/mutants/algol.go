package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
	"saigen/impl/hardware"
)

func variables(list []algol.Variable, err error) outcome {
	values := map[string]string{}
	for _, v := range list {
		values[v.Name] = v.Text()
	}
	return outcome{values: values, err: err}
}

// transform keeps to the period's small memories, so that a leak shows, unless the text itself is too long for them.
func transform(source string, options *algol.Options) (*algol.Program, error) {
	p, err := algol.Transform(sourceName, source, *options)
	if options.Large = errors.Is(err, hardware.ErrFull); options.Large {
		return algol.Transform(sourceName, source, *options)
	}
	return p, err
}

// loadFormulas stands a grammar in the place of Appendix C for the length of each run.
func loadFormulas(text string) (machine, error) {
	g, err := algol.ParseGrammar("appendix-c.txt", text)
	return func(source string, steps int64) outcome {
		options := algol.Options{MaxSteps: steps}
		p, err := transform(source, &options)
		if err != nil {
			return outcome{err: err}
		}
		defer func(old algol.Grammar) { *algol.Formulas() = old }(*algol.Formulas())
		*algol.Formulas() = *g
		return variables(algol.RunFormulas(context.Background(), p, options))
	}, err
}

var (
	formula    = regexp.MustCompile(`^\((<[^<>]+>) (.+)\) → (.+)$`)
	twoCases   = regexp.MustCompile(`^β\(exp\) \{ (.*) \} \{ (.*) \}$`)
	rightPiece = regexp.MustCompile(`<[^<>]+>|α\(\w+\)|stop`)
)

func appendixC() (original loader, mutants []mutant, err error) {
	text := algol.Formulas().List(false)
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		parts := formula.FindStringSubmatch(line)
		if parts == nil {
			return nil, nil, fmt.Errorf("cannot read the formula %s", line)
		}
		left, _, _ := strings.Cut(line, " → ")
		changes := formulaMutants(parts[1], strings.Split(parts[2], " | "), parts[3])
		mutants = append(mutants, mutantsOf(left, lines, i, changes, loadFormulas)...)
	}
	return func() (machine, error) { return loadFormulas(text) }, mutants, nil
}

func formulaMutants(state string, handles []string, right string) (changes []change) {
	write := func(handles []string, right string) string {
		if len(handles) == 0 {
			return ""
		}
		return fmt.Sprintf("(%s %s) → %s", state, strings.Join(handles, " | "), strings.Join(strings.Fields(right), " "))
	}
	for i, handle := range handles {
		changes = append(changes, change{"never on " + handle, write(slices.Delete(slices.Clone(handles), i, i+1), right)})
	}
	if cases := twoCases.FindStringSubmatch(right); cases != nil {
		return append(changes, change{"always true", write(handles, cases[1])}, change{"always false", write(handles, cases[2])})
	}
	for _, c := range drops(right, rightPiece) {
		changes = append(changes, change{c.what, write(handles, c.text)})
	}
	if strings.Count(right, "<") < 2 {
		changes = append(changes, change{"add <state>", write(handles, strings.TrimPrefix(right, "ϕ")+" <state>")})
	}
	return changes
}

func loadMicroprogram(text string) (machine, error) {
	mp, err := algol.LoadMicroprogram("mutant.micro", text)
	return func(source string, steps int64) outcome {
		var out strings.Builder
		_, input, _ := strings.Cut(source, " end reading ")
		options := algol.Options{Microprogram: mp, MaxSteps: steps, Input: strings.NewReader(input), Output: &out}
		p, err := transform(source, &options)
		if err != nil {
			return outcome{err: err}
		}
		m := algol.NewMachine(p, options)
		if err = m.Run(context.Background()); err != nil && out.Len() > 0 {
			err = fmt.Errorf("after some output, %w", err) // which no answer expects
		}
		if p.Prints() {
			return outcome{text: strings.TrimSpace(out.String()), err: err}
		}
		return variables(m.Result(), err)
	}, err
}

func paperMicroprogram() (loader, []mutant, error) {
	return microprogram(algol.Paper(), "", loadMicroprogram)
}

func algol60Microprogram() (loader, []mutant, error) {
	return microprogram(algol60.Microprogram(), algol.Paper().Orders()[0].Position.File, loadMicroprogram)
}

// microprogram changes every order but those that come from the inherited file.
func microprogram(mp *algol.Microprogram, inherited string, load func(text string) (machine, error)) (original loader, mutants []mutant, err error) {
	lines := strings.Split(mp.String(), "\n")
	for _, o := range mp.Orders() {
		i := slices.Index(lines, o.Position.Text)
		if i < 0 {
			return nil, nil, fmt.Errorf("cannot find the line of micro-order %s", o.Label)
		}
		if o.Position.File != inherited {
			mutants = append(mutants, mutantsOf(o.Label, lines, i, orderMutants(o), load)...)
		}
	}
	return func() (machine, error) { return load(mp.String()) }, mutants, nil
}

// whole matches a message, a character or a delimiter, whose signs are not to be changed.
const whole = `"[^"]*"|'[^']+'|\{[^{}]+\}`

var (
	microOperation = regexp.MustCompile(`(?:` + whole + `|\([^()]*\)|[^,|"(\s])(?:` + whole + `|\([^()]*\)|[^,|"(])*`)
	microSign      = regexp.MustCompile(whole + `|<[a-z#][^<>]*>|[-+−×/÷↑=≠<>≤≥]`)
	microSlips     = confusion{
		"+": "−", "−": "+", "×": "+", "/": "×", "÷": "/", "↑": "×",
		"=": "≠", "≠": "=", "<": "≤", "≤": "<", ">": "≥", "≥": ">",
	}
)

func orderMutants(o algol.Order) (changes []change) {
	write := func(handles []string, areas string) string {
		if len(handles) == 0 {
			return fmt.Sprintf("%s added | %s", o.Label, areas)
		}
		return fmt.Sprintf("%s added <%s> %s | %s", o.Label, o.State, strings.Join(handles, " "), areas)
	}
	areas := strings.Join(o.Areas[:], "|")
	for i, handle := range o.Handles {
		changes = append(changes, change{"never on " + handle, write(slices.Delete(slices.Clone(o.Handles), i, i+1), areas)})
	}
	const gone = "\x00"
	for _, c := range inEach(areas, microOperation, func(operation string) []change {
		return append(microSlips.swaps(operation, microSign), change{"drop " + operation, gone})
	}) {
		text := strings.NewReplacer(", "+gone, "", ","+gone, "", gone+",", "", gone, "").Replace(c.text)
		changes = append(changes, change{c.what, write(o.Handles, text)})
	}
	return changes
}
