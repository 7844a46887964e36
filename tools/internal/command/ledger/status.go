package ledger

import "errors"

// Status says how our result stands to the paper's.
type Status string

// The statuses of a claim.
const (
	Exact         Status = "exact"
	Stated        Status = "stated"
	Erratum       Status = "erratum"
	Reconstructed Status = "reconstructed"
	Modelled      Status = "modelled"
)

// Statuses lists the statuses in the order in which they are shown.
func Statuses() []Status { return []Status{Exact, Stated, Erratum, Reconstructed, Modelled} }

// Meaning defines a status, for the command's help and the site's legend.
func (s Status) Meaning() string {
	return map[Status]string{
		Exact:         "Our output equals what the paper prints, byte for byte or in a stated layout.",
		Stated:        "The paper says so in words, and the script shows it.",
		Erratum:       "The authors are wrong: the printed text goes wrong, or contradicts itself.",
		Reconstructed: "The scan lost or damaged it, or the paper is silent. Ours fits what survives.",
		Modelled:      "A figure from the emulated hardware, beside the published one.",
	}[s]
}

// evidence is the kinds of check that a script has made.
type evidence struct {
	equalsPage bool // by printed
	readsPage  bool // by printed or differs
	equalsOurs bool // by recorded or figure
	givesCost  bool
}

// supports says why the checks that a script made do not bear out its header.
func (e evidence) supports(c *Claim) error {
	switch {
	case c.Status == Exact && !e.equalsPage:
		return errors.New(`an exact claim must compare with a file in printed/, by "printed"; a sentence of the paper is "stated"`)
	case c.Status == Exact && e.equalsOurs:
		return errors.New("an exact claim may not compare with our own recorded output; move that to another script")
	case c.Status == Stated && e.readsPage:
		return errors.New(`a claim that compares with a file in printed/ is not "stated"; if the two are equal, it is "exact"`)
	case (c.Headline != "") != e.givesCost:
		return errors.New(`"# headline:" and the command "cost" go together`)
	}
	return nil
}
