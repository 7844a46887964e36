package snobol

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// allPaths is an ordinary depth-first search.
func allPaths(edges []string, path []string, goal string) (found []string) {
	here := path[len(path)-1]
	if here == goal {
		return []string{"S-PASS=" + strings.Join(path, "-")}
	}
	var tried []string
	for _, edge := range edges {
		a, b, _ := strings.Cut(edge, "-")
		if b == here {
			a, b = b, a
		}
		if a == here && !slices.Contains(path, b) && !slices.Contains(tried, b) {
			tried = append(tried, b)
			found = append(found, allPaths(edges, append(slices.Clip(path), b), goal)...)
		}
	}
	return found
}

func checkPaths(t *testing.T, source string, edges []string, from, to string) int {
	input := strings.Join(edges, ",") + "\n" + from + "," + to + "\n"
	lines := strings.Split(output(t, source, input, Options{Large: true, Sizes: modest}), "\n")
	require.Equal(t, "I HAVE FOUNDED ALL PASSES.", lines[len(lines)-2], input)
	want := allPaths(edges, []string{from}, to)
	require.ElementsMatch(t, want, lines[3:len(lines)-2], input)
	return len(want)
}

func TestThePapersGraphHasFourteenPaths(t *testing.T) {
	edges, _, _ := strings.Cut(example(t, "flights.txt"), "\n")
	require.Equal(t, 14, checkPaths(t, example(t, "paths.sno"), strings.Split(edges, ","), "TOKYO", "MANILA"))
}

// The graphs have loops, repeated edges, and cities whose names contain each other.
func TestPathsOfRandomGraphs(t *testing.T) {
	d, source, paths := newDice(5), example(t, "paths.sno"), 0
	city := func() string { return d.pick("YORK", "NEW YORK", "NEW", "YORKTOWN", "K", "A (B", "ORK") }
	for range 300 {
		var edges []string
		for range d.IntN(22) {
			edges = append(edges, city()+"-"+city())
		}
		paths += checkPaths(t, source, edges, city(), city())
	}
	require.Greater(t, paths, 500)
}

func BenchmarkNineCities(b *testing.B) {
	const cities = "ABCDEFGHI"
	var edges []string
	for i, from := range cities {
		for _, to := range cities[i+1:] {
			edges = append(edges, string(from)+"-"+string(to))
		}
	}
	source, input := example(b, "paths.sno"), strings.Join(edges, ",")+"\nA,I\n"
	for b.Loop() {
		require.Equal(b, 13700, strings.Count(output(b, source, input, Options{Large: true}), "S-PASS="))
	}
}
