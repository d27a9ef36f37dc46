# The tools are built from their own module, so that their versions are pinned
# and their dependencies stay out of go.mod.
TOOLS := $(CURDIR)/bin/tools

# axe-core and TypeScript check the pages. npm writes this file as it installs them.
WEB_TOOLS := .ci/web/node_modules/.package-lock.json

# The race detector needs a C compiler. Without one: make test TESTFLAGS=
TESTFLAGS ?= -race

# What make dist calls its archives, and the systems that it builds them for.
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

.PHONY: build dist test lint lint-js generate check-generated postgres browser

build:
	CGO_ENABLED=0 go build -trimpath -o bin/evenroute ./cmd/evenroute

dist:
	sh .ci/dist "$(VERSION)" $(TARGETS)

test: postgres browser
	go test $(TESTFLAGS) ./...

lint: lint-js $(TOOLS)/golangci-lint
	$(TOOLS)/golangci-lint run
	go vet ./...
	GOOS=darwin go vet ./internal/localpg
	GOOS=windows go vet ./internal/localpg

lint-js: $(WEB_TOOLS)
	.ci/web/node_modules/.bin/tsc --project .ci/web

generate: $(TOOLS)/sqlc
	$(TOOLS)/sqlc generate --file sql/sqlc.yaml

check-generated: $(TOOLS)/sqlc
	$(TOOLS)/sqlc diff --file sql/sqlc.yaml

postgres:
	@sh .ci/install-postgres

# Without these two the browser tests skip, or fail if the variable CI is set.
browser:
	@sh .ci/install-chromium || echo "No Chromium: the browser tests cannot run." >&2
	@$(MAKE) --silent $(WEB_TOOLS) || echo "No axe-core, which npm installs: the browser tests cannot run." >&2

$(WEB_TOOLS): .ci/web/package-lock.json
	cd .ci/web && npm ci --include=dev --ignore-scripts --no-audit --no-fund

$(TOOLS)/golangci-lint: .ci/tools/go.mod
	go build -C .ci/tools -o $@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

$(TOOLS)/sqlc: .ci/tools/go.mod
	go build -C .ci/tools -o $@ github.com/sqlc-dev/sqlc/cmd/sqlc
