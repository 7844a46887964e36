//go:build !js

package pdp8

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestATapeIsKnownByItsLeader(t *testing.T) {
	leader := strings.Repeat("\x80", 8)
	for _, c := range []struct {
		name, data string
		want       bool
	}{
		{"t.pt", "TITLE\r\n\x1a\x80\x80B\x00", true},
		{"t-pb", "\x81\x42\x24" + leader + "B\x00", true},
		{"t.pt", "HLT / a source, for 5 \x80", false},
		{"t.pal", "HLT / " + leader, false},
	} {
		assert.Equal(t, c.want, isTape(c.name, []byte(c.data)), "%q", c.data)
	}
}
