version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - fatcontext
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - mirror
    - modernize
    - nilerr
    - nilnesserr
    - nolintlint
    - nosprintfhostport
    - reassign
    - revive
    - sloglint
    - thelper
    - tparallel
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    # The layers of docs/architecture.md.
    depguard:
      rules:
        core:
          files: ["**/internal/problem/**", "**/internal/solver/**", "!$test"]
          deny:
            - { pkg: github.com/jackc, desc: the solver knows nothing of SQL }
            - { pkg: net/http, desc: the solver knows nothing of HTTP }
        echo:
          files: ["!**/internal/server/**"]
          deny:
            - { pkg: github.com/labstack/echo, desc: only server imports Echo }
        river:
          files: ["!**/internal/jobs/**", "!**/migrations/**", "!**/cmd/**", "!$test"]
          deny:
            - { pkg: github.com/riverqueue, desc: "only jobs, migrations and the wiring import River" }
    errcheck:
      exclude-functions:
        - (github.com/jackc/pgx/v5.Tx).Rollback
    gocritic:
      disabled-checks: [ifElseChain]
    govet:
      enable: [nilness, unusedwrite]
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
          arguments: [{ allow-types-before: "*testing.T,testing.TB" }]
        - name: context-keys-type
        - name: dot-imports
        - name: error-return
        - name: exported
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: superfluous-else
        - name: unexported-return
        - name: unused-parameter
        - name: var-naming
    thelper:
      test: { begin: false }
      benchmark: { begin: false }
      tb: { name: false, begin: false }
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [evenroute]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
