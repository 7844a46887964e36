package spec

import "context"

// A Counter is a Stepper on whose work an exercise can set limits.
type Counter interface {
	// Counts are those of a run that has ended without an error, by their names in the plural.
	Counts() map[string]int64
}

// A Witness is a Stepper that can say in plain text what it held when its run ended, for a check that has failed.
type Witness interface {
	// Ending lists the parts of that state, each with a name; a value may have several lines, or be empty.
	// The machine is of no more use afterwards.
	Ending(ctx context.Context) []Variable
}
