version: "2"

linters:
  default: standard
  enable:
    - asciicheck
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - makezero
    - mirror
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - reassign
    - revive
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        safejs:
          deny:
            - pkg: syscall/js
              desc: it panics where github.com/hack-pad/safejs returns an error
        download:
          files: ["!$test", "!**/engine/cmd/**"]
          deny:
            - pkg: net/http
              desc: it is too large for the page, and data never leave the user's computer
            - pkg: text/template
              desc: it is too large for the page
            - pkg: html/template
              desc: it is too large for the page
        engine:
          files: ["**/engine/**"]
          deny:
            - pkg: github.com/hack-pad/safejs
              desc: only wasm/ talks to JavaScript
    errcheck:
      exclude-functions:
        # It has already checked the refusal that it returns.
        - graunt/engine/internal/enginetest.Refused
    gocritic:
      disabled-checks:
        # Matrices keep the capital letters that they have in formulas.
        - captLocal
    modernize:
      disable:
        # Its fix turns an assignment to an element into one to a copy.
        - slicesbackward
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - graunt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
