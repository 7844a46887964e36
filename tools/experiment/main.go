// Experiment writes the first files of a new experiment. Run it by make experiment NAME=x, which goes on to tangle them.
package main

import "saigen/tools/internal/shared/scaffold"

func main() { scaffold.Main("experiment") }
