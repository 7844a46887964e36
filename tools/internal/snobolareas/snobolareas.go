// Package snobolareas reads sizes for mini SNOBOL's areas of core, as the command line and the workbench take them.
package snobolareas

import (
	"errors"
	"strconv"
	"strings"

	"saigen/impl/snobol"
)

// Names lists the areas that can be resized.
const Names = "I, II, III, IV, V, registers, statement, names, data or buffer"

// Set changes the sizes that a list such as I=256,buffer=100 names.
func Set(a *snobol.Sizes, list string) error {
	r := &a.Registers
	areas := map[string][]*int{
		"i": {&r[0]}, "ii": {&r[1]}, "iii": {&r[2]}, "iv": {&r[3]}, "v": {&r[4]},
		"registers": {&r[0], &r[1], &r[2], &r[3], &r[4]},
		"statement": {&a.Statement}, "names": {&a.Names}, "data": {&a.Data}, "buffer": {&a.Buffer},
	}
	for setting := range strings.SplitSeq(list, ",") {
		name, text, _ := strings.Cut(strings.ToLower(setting), "=")
		size, err := strconv.Atoi(text)
		if areas[name] == nil || err != nil || size < 1 {
			return errors.New("want NAME=N, where N is 1 or more and NAME is " + Names)
		}
		for _, area := range areas[name] {
			*area = size
		}
	}
	return nil
}
