package spec

// A Site stands for where a machine is, and costs next to nothing to make. Two steps at one site, whatever
// Source.Column is, must have marks on the same lines and the same causes. Nothing else is asked of the fields.
type Site struct {
	Source, Rule Mark
	Kind, Case   string
}

// A Locator is a Stepper that runs at speed under breakpoints: a frame is then drawn once for each site.
// Breakpoints work without one, or where it says false, by drawing every step.
type Locator interface {
	Site() (site Site, ok bool)
}
