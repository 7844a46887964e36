package cli

import (
	"encoding/json"
	"io"
	"strings"
)

// A variable is a result of col run or algol run. Its value is spelt in a way that is also JSON.
type variable struct{ name, value string }

// printVariables keeps the order of declaration, in JSON too.
func (env *Env) printVariables(variables []variable, asJSON bool) error {
	var lines, members []string
	for _, v := range variables {
		name, err := json.Marshal(v.name)
		if err != nil {
			return err
		}
		lines, members = append(lines, v.name+" = "+v.value+"\n"), append(members, string(name)+":"+v.value)
	}
	text := strings.Join(lines, "")
	if asJSON {
		text = `{"values":{` + strings.Join(members, ",") + "}}\n"
	}
	_, err := io.WriteString(env.Stdout, text)
	return err
}
