# tools/README.md describes these targets.

LINT_VERSION := v2.15.0
LINT_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/saigen/golangci-lint-$(LINT_VERSION)
LINT := $(LINT_DIR)/golangci-lint
OVERLAY := -overlay .build/overlay/overlay.json

.PHONY: build tangle overlay test test-all verify mutants bench lint golden figures transcripts examples chapter experiment results book epub serve dist fuzz clean

# $(call only,FOLDER,SUFFIX) stops if ONLY names nothing in the folder.
only = $(if $(ONLY),$(if $(wildcard $1/$(ONLY)$2),,$(error ONLY=$(ONLY) names nothing in $1/, which has: $(notdir $(patsubst %/,%,$(filter %/,$(wildcard $1/*/)))))))

build: overlay
	go build $(OVERLAY) ./...
	go build $(OVERLAY) -o .build/saigen ./tools/saigen

tangle:
	go run ./tools/tangle

# The overlay makes a compile error or a panic name the Markdown file and line.
overlay:
	go run ./tools/tangle -overlay .build/overlay

test: tangle
	go test ./...

# A test file marked //go:build slow drives a browser, builds the site or a copy of the repository, or is a long trial of a tool.
test-all: tangle
	go test -tags slow -timeout 60m ./...

verify: build
	.build/saigen verify

# papers/mutants.md explains. ONLY=algol60 keeps to one table; UPDATE=1 rewrites the score.
mutants: tangle
	go run ./tools/mutants -only '$(ONLY)' $(if $(UPDATE),-update)

# papers/speed.md explains the work and the peers.
bench: build
	go build -o .build/ ./tools/bench
	.build/bench
	go test -run '^$$' -bench . -p 1 ./...

lint: $(LINT)
	$(LINT) run

$(LINT):
	GOBIN=$(LINT_DIR) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# ONLY=turing restricts these three to a chapter.
golden figures: overlay
	$(call only,testscripts,*)
	SAIGEN_UPDATE=$@ go test $(OVERLAY) -count=1 ./testscripts -run 'TestScripts/$(ONLY)'

transcripts: overlay
	$(call only,papers,*)
	SAIGEN_UPDATE=$@ go test $(OVERLAY) -count=1 ./testscripts -run 'TestTranscripts$(if $(ONLY),/papers/$(ONLY))'

# Keeps each new or changed example of a workbench, so that a link to it outlives the next edit.
examples: overlay
	go run $(OVERLAY) ./tools/book -examples

# Some systems set NAME in the environment, so only the command line counts.
SCAFFOLD = go run ./tools/$@ "$(if $(filter command line,$(origin NAME)),$$NAME)"

chapter: tangle
	@$(SCAFFOLD)
	@$(MAKE) --no-print-directory examples

experiment: tangle
	@$(SCAFFOLD)
	@$(MAKE) --no-print-directory results ONLY="$$NAME"

# ONLY=optimise restricts this to one experiment.
results: overlay
	$(call only,papers/experiments,/README.md)
	SAIGEN_UPDATE=figures go test $(OVERLAY) -count=1 ./tools/internal/catalogue -run 'TestPages/$(if $(ONLY),^$(ONLY)$$,.)/plots'
	SAIGEN_UPDATE=transcripts go test $(OVERLAY) -count=1 ./testscripts -run 'TestTranscripts/papers/experiments$(if $(ONLY),/^$(ONLY)$$)'

OUT ?= .build/book
PORT ?= 8000

book: overlay
	go run $(OVERLAY) ./tools/book -out $(OUT)

epub: overlay
	go run $(OVERLAY) ./tools/book -epub .build/saigen.epub

serve: overlay
	go run $(OVERLAY) ./tools/book -serve -port $(PORT)

PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64

DIST ?= .build/dist

# One archive for each platform: the command, the book to read beside it, all that the book links to, and the e-book.
dist: tangle
	go run ./tools/book -epub '$(DIST)'/saigen.epub
	set -e; for platform in $(PLATFORMS); do \
		name=saigen-$$platform; dir='$(DIST)'/$$name; \
		rm -rf "$$dir"; mkdir -p "$$dir"; \
		CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} go build -trimpath -ldflags=-s -o "$$dir/" ./tools/saigen; \
		cp -R README.md Makefile go.mod go.sum .ci .golangci.yml papers impl golden testscripts tools '$(DIST)'/saigen.epub "$$dir"; \
		tar -C '$(DIST)' --exclude='*~' --exclude='*#*' --exclude='.*.sw?' -czf "$$dir.tar.gz" $$name; rm -r "$$dir"; \
	done

FUZZTIME ?= 2m

# Go fuzzes one target at a time. ONLY=turing keeps to packages with that in their path.
fuzz:
	set -e; packages=$$(go list ./... | grep -e '$(ONLY)') || { echo 'ONLY=$(ONLY) is in the path of no package' >&2; exit 2; }; \
	for package in $$packages; do \
		targets=$$(go test -list '^Fuzz' $$package); \
		for target in $$(echo "$$targets" | grep '^Fuzz'); do \
			echo $$package $$target; \
			go test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 3s; \
		done; \
	done

clean:
	rm -rf .build
