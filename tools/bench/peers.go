package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// saigen is our entrant in a race.
func (b *bench) saigen(args string, c check) entrant {
	command := append([]string{filepath.Join(b.ours, "saigen")}, strings.Fields(args)...)
	return entrant{name: "saigen", command: command, check: c}
}

func peer(name, command string, c check) entrant {
	return entrant{name: name, command: strings.Fields(command), check: c}
}

func (b *bench) againstPeers() []race {
	return []race{
		b.beaver("Turing, busy beaver", ""),
		b.beaver("Turing, the same with `--plain`", "--plain"),
		b.apl("loop", "loop", "500000"),
		b.apl("vector arithmetic", "arithmetic", "998001 499000"),
		b.apl("reduction", "reduction", "2999998"),
		b.apl("grade", "grade", "130912 586558 801536"),
		b.apl("outer product", "outer", "997002 404150"),
		b.apl("inner product", "inner", "3311 2998 51429"),
		b.cities(),
		b.loops(),
		{name: "ALGOL, sieve", entrants: []entrant{
			b.saigen("algol run --microprogram algol60 --large sieve.alg", says("primes = 9592")),
			peer("x1sim", "x1sim sieve.a60", says("9592")),
		}},
	}
}

func (b *bench) alone() []race {
	return []race{
		{name: "Start-up: `saigen apl` on one line", entrants: []entrant{b.saigen("apl one-line.apl", says("5050"))}},
		{name: "`saigen verify`", entrants: []entrant{b.saigen("verify", says("ok, 0 failed"))}},
	}
}

func (b *bench) beaver(name, flag string) race {
	const machine = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA" // as in beaver.txt
	return race{name: name, entrants: []entrant{
		b.saigen("turing tu --standard "+machine+" "+flag, says("steps: 47176870")),
		peer("direct_sim", "direct_sim beaver.txt 0 100000000", says("Halted at step 47176870")),
	}}
}

// GNU APL runs our own file. Without --noSV it would start a server for shared variables.
func (b *bench) apl(name, file, answer string) race {
	return race{name: "APL, " + name, entrants: []entrant{
		b.saigen("apl --large "+file+".apl", says(answer)),
		peer("A+", "a+ "+file+".a", says(answer)),
		peer("GNU APL", "apl --script --noSV -f "+file+".apl", says(answer)),
	}}
}

// The SNOBOL program is the chapter's own. CSNOBOL4 runs it twice as fast in a
// heap small enough for the cache as in its default one, so it is given that.
func (b *bench) cities() race {
	ours := b.saigen("snobol run --large mini-paths.sno", allPaths)
	theirs := peer("CSNOBOL4", "snobol4 -b -d 64k paths.sno", allPaths)
	ours.stdin, theirs.stdin = "nine-cities.txt", "nine-cities.txt"
	setUp := func(_ context.Context, dir string) error {
		program, err := os.ReadFile(filepath.Join(b.root, "papers/snobol/examples/paths.sno"))
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, "mini-paths.sno"), program, 0o666)
	}
	return race{"SNOBOL, nine cities", setUp, []entrant{ours, theirs}}
}

var pathLine = regexp.MustCompile(`^S-PASS=A-((?:[B-H]-)*)I\s*$`)

// allPaths wants each path from A to I once. There are 1 + 7 + 7×6 + … + 7! of them.
func allPaths(output string) error {
	const want = 13700
	var paths []string
	for line := range strings.Lines(output) {
		if !strings.HasPrefix(line, "S-PASS=") {
			continue
		}
		found := pathLine.FindStringSubmatch(line)
		if found == nil || strings.ContainsFunc("BCDEFGH", func(c rune) bool { return strings.Count(found[1], string(c)) > 1 }) {
			return fmt.Errorf("%q is not a path", line)
		}
		paths = append(paths, found[1])
	}
	slices.Sort(paths)
	if all, different := len(paths), len(slices.Compact(paths)); all != want || different != want {
		return fmt.Errorf("want %d paths, but it printed %d, of which %d differ", want, all, different)
	}
	return nil
}

// Both emulators load the same tape.
func (b *bench) loops() race {
	punch := func(ctx context.Context, dir string) error {
		_, err := b.saigen("pdp8 pal loops.pal", func(string) error { return nil }).run(ctx, dir)
		return err
	}
	return race{"PDP-8, nested loops", punch, []entrant{
		b.saigen("pdp8 run loops.bin --max-steps 268468240", says("PC=00210 L=0 AC=0010")),
		peer("simh", "pdp8 loops.simh", says("PC: 00210 (AND 0) AC: 0010")),
	}}
}
