package spec

// A Counter is a Stepper on whose work an exercise can set limits.
type Counter interface {
	// Counts are those of a run that has ended without an error, by their names in the plural.
	Counts() map[string]int64
}
