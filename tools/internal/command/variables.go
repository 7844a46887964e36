package command

import (
	"encoding/json"
	"io"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// PrintVariables keeps the order of declaration, in JSON too.
func (env *Env) PrintVariables(variables []spec.Variable, asJSON bool) error {
	if !asJSON {
		return spec.ListVariables(env.Stdout, variables)
	}
	var members []string
	for _, v := range variables {
		name, err := json.Marshal(v.Name)
		if err != nil {
			return err
		}
		members = append(members, string(name)+":"+v.Value)
	}
	_, err := io.WriteString(env.Stdout, `{"values":{`+strings.Join(members, ",")+"}}\n")
	return err
}
