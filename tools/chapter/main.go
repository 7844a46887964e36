// Chapter writes the first files of a new chapter. Run it by make chapter NAME=x, which goes on to tangle them.
package main

import "saigen/tools/internal/shared/scaffold"

func main() { scaffold.Main("chapter") }
