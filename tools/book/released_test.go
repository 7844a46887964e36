//go:build slow

package main

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// releasedLinks opens links of the released site, each with what it printed then. All were made by Share
// but the last, which names an example that has since been edited.
func releasedLinks(t *testing.T, p tab) {
	data, err := os.ReadFile("testdata/released-links.json")
	require.NoError(t, err)
	var links []struct {
		Link, Output string
		Step         int
		Settings     map[string]string
	}
	require.NoError(t, json.Unmarshal(data, &links))
	require.NotEmpty(t, links)
	for _, l := range links {
		p.visit("index.html")
		p.visit(l.Link)
		p.waitForStep(l.Step)
		assert.NotContains(t, p.text("#caption"), "damaged", l.Link)
		for name, value := range l.Settings {
			assert.Equal(t, value, p.eval(`new FormData(`+element("#settings")+`).get(`+quoted(name)+`)`), name)
		}
		assert.Equal(t, l.Output, p.finish(), l.Link)
	}
}
