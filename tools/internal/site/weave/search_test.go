package weave

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheIndexHasCodeAndMetavariables(t *testing.T) {
	site, err := weaveFiles(t, map[string]string{
		"papers/a.md": "# The <block>\n\nA <labeldec B> &lt;here&gt;.\n\n## Its <head> too\n\n<program>\nfirst\n\n~~~text\none\n\tlocal  := 2\n~~~\n",
	}, Options{})
	require.NoError(t, err)
	assert.Contains(t, string(site["papers/a.html"]), "<title>The &lt;block&gt; ·")
	var index []entry
	require.NoError(t, json.Unmarshal(site[searchIndex], &index))
	assert.Subset(t, index, []entry{
		{URL: "papers/a.html", Title: "The <block>", Where: "A", Text: "A <labeldec B> <here>. "},
		{URL: "papers/a.html#its--too", Title: "Its <head> too", Where: "A · The <block>", Text: "<program> first "},
		{URL: "papers/a.html#L10", Title: "The <block>", Where: "A", Lines: "one\nlocal := 2", First: 11},
	})
}
