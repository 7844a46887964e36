package turing_test

import (
	"context"
	"fmt"

	"saigen/impl/turing"
)

// Counts is an observer. Any function of a Step will do in its place.
func ExampleCounts() {
	table, err := turing.ParseStandard("1RB1LB_1LA1RZ")
	if err != nil {
		panic(err)
	}
	var counts turing.Counts
	m, err := turing.NewMachine(table, "", turing.Options{Observe: counts.Add})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Run(context.Background()), "cells", counts.Leftmost, "to", counts.Rightmost)
	// Output: <nil> cells -2 to 1
}

// A table is plain data, and may be written or changed by hand. This one seeks a blank to the right.
func ExampleTable() {
	table := &turing.Table{Type: turing.DS, Symbols: "_1", Rows: []turing.Row{
		{Name: "seek", Entries: []turing.Entry{{Action: turing.Right, Next: 1}, {Action: turing.Right, Next: 0}}},
		{Name: "halt"},
	}}
	m, err := turing.NewMachine(table, "111", turing.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Run(context.Background()), "head on", m.Result().Head)
	// Output: <nil> head on 3
}
