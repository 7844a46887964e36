version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - revive # hand-written files only: it cannot be made to read generated ones
    - unconvert
    - wastedassign # ineffassign passes over generated files, whatever is said below
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
    unused:
      generated-is-used: false
  exclusions:
    # Tangled files are marked as generated, and by default those are skipped.
    generated: disable

formatters:
  enable:
    - gofmt
  exclusions:
    generated: disable

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
