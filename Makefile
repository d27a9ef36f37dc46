# The tools are built from their own module, so that their versions are pinned
# and their dependencies stay out of go.mod.
TOOLS := $(CURDIR)/bin/tools

# The race detector needs a C compiler. Without one: make test TESTFLAGS=
TESTFLAGS ?= -race

.PHONY: build test lint generate check-generated postgres

build:
	CGO_ENABLED=0 go build -trimpath -o bin/evenroute ./cmd/evenroute

test: postgres
	go test $(TESTFLAGS) ./...

lint: $(TOOLS)/golangci-lint
	$(TOOLS)/golangci-lint run
	go vet ./...
	GOOS=darwin go vet ./internal/localpg
	GOOS=windows go vet ./internal/localpg

generate: $(TOOLS)/sqlc
	$(TOOLS)/sqlc generate --file sql/sqlc.yaml

check-generated: $(TOOLS)/sqlc
	$(TOOLS)/sqlc diff --file sql/sqlc.yaml

postgres:
	@sh .ci/install-postgres

$(TOOLS)/golangci-lint: .ci/tools/go.mod
	go build -C .ci/tools -o $@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

$(TOOLS)/sqlc: .ci/tools/go.mod
	go build -C .ci/tools -o $@ github.com/sqlc-dev/sqlc/cmd/sqlc
