version: "2"

run:
  allow-parallel-runners: true
  build-tags: [slow]

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - godoclint # for missing doc comments; revive would pass over generated files
    - unconvert
    - wastedassign # ineffassign passes over generated files, whatever is said below
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    godoclint:
      default: none
      enable: [require-doc]
    unused:
      generated-is-used: false
  exclusions:
    # Tangled files are marked as generated, and by default those are skipped.
    generated: disable
    rules:
      - path: _test\.go$
        linters: [godoclint]

formatters:
  enable:
    - gofmt
  exclusions:
    generated: disable

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
