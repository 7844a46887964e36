package command

import (
	"os"

	"saigen/tools/internal/shared/spec"
)

// Spare refuses an output that is one of the inputs. The message says what would be written, and which flag names another file.
func (env *Env) Spare(what, flag, output string, inputs ...string) error {
	if target, err := os.Stat(env.Path(output)); err == nil {
		for _, name := range inputs {
			if input, err := os.Stat(env.Path(name)); err == nil && os.SameFile(input, target) {
				return spec.UsageErrorf("%s would replace %s; name another with %s", what, name, flag)
			}
		}
	}
	return nil
}
