//go:build !js

package snobol

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/snobol"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "snobol",
		Short:   "The mini SNOBOL interpreter",
		Example: "  saigen snobol run hello.sno",
	}
	cmd.AddCommand(runCommand(env), showCommand(env), kitCommand(env))
	return cmd
}

var comments = textfile.Matching(`(?m)^[*＊].*`)

// load runs phase I on a file.
func load(cmd *cobra.Command, env *command.Env, file string, options snobol.Options) (*snobol.Machine, error) {
	source, err := env.ReadSource(file, comments)
	if err != nil {
		return nil, err
	}
	options.Notes = env.Stderr
	m, err := snobol.New(cmd.Context(), file, source, options)
	if errors.Is(err, snobol.ErrSizes) {
		return nil, spec.UsageErrorf("--area: %v", err)
	}
	return m, err
}

func showCommand(env *command.Env) *cobra.Command {
	var s settings
	views := []string{"listing", "tape", "control", "core", "sizes", "code"}
	cmd := &cobra.Command{
		Use:       "show listing|tape|control|core|sizes|code PROGRAM",
		Short:     "Run phase I alone, and show its listing, the cassette, the control table, the map of core, its sizes, or those of the PDP-8 code",
		Example:   "  saigen snobol show control paths.sno",
		Args:      cobra.ExactArgs(2),
		ValidArgs: views,
		RunE: func(cmd *cobra.Command, args []string) error {
			view := args[0]
			if !slices.Contains(views, view) {
				return spec.UsageErrorf("cannot show %q; choose from %s", view, strings.Join(views, ", "))
			}
			options := s.options(nil, nil)
			if view == "listing" {
				options.Listing = env.Stdout
			}
			m, err := load(cmd, env, args[1], options)
			if err != nil {
				return err
			}
			switch view {
			case "tape":
				_, err = io.WriteString(env.Stdout, m.TapeListing())
			case "control":
				_, err = io.WriteString(env.Stdout, m.ControlListing())
			case "core":
				_, err = io.WriteString(env.Stdout, coreMap(m.Areas()))
			case "sizes":
				_, err = io.WriteString(env.Stdout, sizeTables(m.Areas()))
			case "code":
				err = showCode(env.Stdout, snobol.KitOptions{Sizes: options.Sizes, Large: options.Large})
			}
			return err
		},
	}
	s.declareAreas(cmd.Flags())
	s.DeclareLarge(cmd.Flags())
	return cmd
}

func coreMap(areas []snobol.Indicator) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%-12s %9s %9s\n", "area", "octal", "words")
	total := 0
	row := func(name string, tail int) {
		fmt.Fprintf(&b, "%-12s %9s %9d\n", name, fmt.Sprintf("%05o", total), tail-total)
		total = tail
	}
	for _, a := range areas {
		if a.Head > total {
			row("unused", a.Head)
		}
		row(a.Name, a.Tail)
	}
	fmt.Fprintf(&b, "%-12s %9s %9d\n", "total", "", total)
	return b.String()
}

// sizeTables lays out the areas in the order and the units of the paper's Tables 1 and 2.
func sizeTables(areas []snobol.Indicator) string {
	words, total := map[string]int{}, 0
	for _, a := range areas {
		words[a.Name], total = a.Tail-a.Head, max(total, a.Tail)
	}
	var b strings.Builder
	b.WriteString("Table 1, in words\n")
	registers := 0
	for _, name := range []string{"I", "II", "III", "IV", "V"} {
		fmt.Fprintf(&b, "%d register %s\n", words[name], name)
		registers += words[name]
	}
	b.WriteString("\nTable 2, in K words\n")
	row := func(size int, name string) {
		tenths := math.Round(float64(size) * 10 / 1024)
		fmt.Fprintln(&b, strconv.FormatFloat(tenths/10, 'f', -1, 64), name)
	}
	row(registers, "registers")
	row(words["statement"], "interpretation area")
	row(words["names"], "name table")
	row(words["control"]+words["data"], "control table and data area")
	row(words["buffer"], "buffer")
	row(words["interpreter"], "phases II and III")
	row(words["loader"], "linking loader")
	row(total, "total")
	return b.String()
}

// showCode counts the words of the PAL interpreter by job, and totals them as Table 2 does.
func showCode(w io.Writer, options snobol.KitOptions) error {
	kit, err := snobol.NewKit("", "", "", options)
	if err != nil {
		return err
	}
	var jobs []string
	words, pages := map[string]int{}, map[bool]map[int]bool{false: {}, true: {}}
	for _, word := range kit.Interpreter.Words {
		job := strings.TrimSuffix(word.Source.File, ".pal")
		if word.Address < 0o200 {
			job = "page zero"
		}
		if words[job]++; words[job] == 1 && job != "phase-one" {
			jobs = append(jobs, job)
		}
		pages[job == "phase-one"][int(word.Address>>7)] = true
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%-18s %5s %6s %8s\n", "job", "words", "pages", "K words")
	for _, job := range jobs {
		fmt.Fprintf(&b, "  %-16s %5d\n", job, words[job])
	}
	total := func(name string, n, pages int) {
		fmt.Fprintf(&b, "%-18s %5d %6d %8.1f\n", name, n, pages, float64(n)/1024)
	}
	total("phases II and III", len(kit.Interpreter.Words)-words["phase-one"], len(pages[false]))
	total("phase I", words["phase-one"], len(pages[true]))
	_, err = io.WriteString(w, b.String())
	return err
}
