package weave

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/ledger"
)

func TestTheGuideToAPaper(t *testing.T) {
	claim := ledger.Result{Script: ledger.Script{Chapter: "cats", Name: "tail", Claim: &ledger.Claim{Text: "It wags.", Source: "§2.1"}}}
	site, err := weaveFiles(t, map[string]string{
		"papers/cats/README.md": "# Cats\n\n> Someone, “猫の\n> 本” [A book of cats].\n\n| Paper | Its subject | Note |\n|---|---|---|\n" +
			"| §1 | Why | Only talk. |\n| §2 | How | |\n| §2.1 | Tails | |\n",
		"papers/cats/01-a.md":            "# A\n\n*Paper §2.1.*\n",
		"testscripts/cats/tail.txtar":    "",
		"papers/notes.md":                "# Notes\n\nCats §1.\n",
		"papers/experiments/README.md":   "# Experiments\n",
		"papers/experiments/q/README.md": "# Q\n\nIn §2.\n",
		"papers/experiments/q/01-a.md":   "# A\n\nAs in §1, and Cats §2.\n",
		glossaryPage: "# Glossary\n\n| Term | In the paper | Meaning |\n|---|---|---|\n| [head, tail](cats/01-a.md) | 頭, 尾 (atama, o) | The ends. |\n" +
			"| [paw](cats/01-a.md) | Paw (English) | A foot. |\n| [purr](cats/01-a.md) | (ours) | A noise. |\n",
	}, Options{Ledger: []ledger.Result{claim}})
	require.NoError(t, err)
	var guides []guide
	require.NoError(t, json.Unmarshal(site[guideFile], &guides))
	sections, claims := []guideLink{{"A", "papers/cats/01-a.html"}}, []guideLink{{"It wags.", "ledger.html#cats-tail"}}
	assert.Equal(t, []guide{{
		Name: "cats", Label: "Cats", Page: "papers/cats/index.html", Titles: []string{"猫の 本", "A book of cats"},
		Parts: []guidePart{{"§1", "Why", nil, nil}, {"§2", "How", sections, claims}, {"§2.1", "Tails", sections, claims}},
		Terms: []guideTerm{{"頭", "head", "The ends."}, {"尾", "tail", "The ends."}},
	}}, guides)

	for place, paper := range map[string]string{
		"papers/cats/01-a.html": "cats", "testscripts/cats/tail.txtar.html": "cats", "papers/experiments/q/index.html": "cats",
		"papers/experiments/index.html": "", "papers/notes.html": "", ledgerPage: "",
	} {
		assert.Contains(t, string(site[place]), `data-paper="`+paper+`"`, place)
	}
}
