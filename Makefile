# tools/README.md describes these targets.

LINT_VERSION := v2.15.0
LINT_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/saigen/golangci-lint-$(LINT_VERSION)
LINT := $(LINT_DIR)/golangci-lint
OVERLAY := -overlay .build/overlay/overlay.json

.PHONY: build tangle test verify lint golden figures transcripts book serve clean

# The overlay makes a compile error name the Markdown file and line.
build: tangle
	go run ./tools/tangle -overlay .build/overlay
	go build $(OVERLAY) ./...
	go build $(OVERLAY) -o .build/saigen ./tools/saigen

tangle:
	go run ./tools/tangle

test: tangle
	go test ./...

verify: build
	.build/saigen verify

lint: $(LINT)
	$(LINT) run

$(LINT):
	GOBIN=$(LINT_DIR) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# ONLY=turing restricts these three to a chapter.
golden figures: tangle
	SAIGEN_UPDATE=$@ go test -count=1 ./testscripts -run 'TestScripts/$(ONLY)'

transcripts: tangle
	SAIGEN_UPDATE=$@ go test -count=1 ./testscripts -run 'TestTranscripts$(if $(ONLY),/papers/$(ONLY))'

OUT ?= .build/book
PORT ?= 8000

book: tangle
	go run ./tools/book -out $(OUT)

serve: tangle
	go run ./tools/book -serve -port $(PORT)

clean:
	rm -rf .build
