#!/usr/bin/env bash
# Builds, serves, tests or measures Graunt. It needs Go and Node; only bench needs R and JAGS.
set -euo pipefail
caller=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")"

usage() {
  cat <<'TEXT'
Usage: ./build.sh [COMMAND]

  build            write dist/site/, dist/graunt.html, dist/graunt.zip and dist/graunt-VERSION.tgz (the default)
  serve [PORT]     build, and serve the page on localhost
  test             build, and run the Go tests, the site's unit tests and the browser tests
  bench [CASE...]  build, and measure speed and memory in Chromium (needs R and JAGS)
  packages         only install the Node packages

       ./build.sh --bundle FILE... [--out PAGE]

  build, and write a teacher's copy that opens with those data files, or a saved analysis, inside
  (to dist/graunt.html, unless --out names another place)
TEXT
}

fail() {
  echo "build.sh: $*" >&2
  exit 1
}

check_tools() {
  command -v go >/dev/null || fail "Go is not on the PATH. Install Go 1.26 or later from https://go.dev/dl/."
  # An older Go fetches the version that go.mod names, where it can.
  go list -m >/dev/null || fail "this Go cannot build Graunt. Install Go 1.26 or later from https://go.dev/dl/."
  { command -v node && command -v npm; } >/dev/null ||
    fail "Node or npm is not on the PATH. Install Node 20 or later from https://nodejs.org/."
  local version
  version=$(node --version)
  version=${version#v}
  [ "${version%%.*}" -ge 20 ] || fail "Node $version is too old. Install Node 20 or later from https://nodejs.org/."
}

install_packages() {
  check_tools
  local installed=site/node_modules/.installed-lock.json
  if ! cmp -s site/package-lock.json "$installed"; then
    echo "Installing the Node packages"
    (cd site && npm ci --include=dev --prefer-offline --ignore-scripts)
    cp site/package-lock.json "$installed"
  fi
}

build() {
  install_packages
  node site/build/build.js
}

run_tests() {
  build
  node site/build/install-chromium.js test
  # go test does not show what it skips.
  [ -d ../shared/data ] || echo "Skipping the tests that need published data files, which are not beside this checkout."
  Rscript -e 'library(rjags)' >/dev/null 2>&1 || echo "Skipping the tests that need R, JAGS and rjags."
  go test ./...
  node site/build/unit-tests.js
  (cd site && npx --no-install playwright test)
}

command=${1:-build}
[ $# -eq 0 ] || shift
case $command in
  build | test | packages) [ $# -eq 0 ] || fail "$command takes no arguments. See ./build.sh --help." ;;
esac
case $command in
  build) build ;;
  --bundle)
    install_packages
    root=$PWD
    cd "$caller" # The files are named from there.
    exec node "$root/site/build/build.js" --bundle "$@"
    ;;
  packages) install_packages ;;
  test) run_tests ;;
  serve)
    build
    exec node site/build/serve.js "$@"
    ;;
  bench)
    build
    node site/build/install-chromium.js
    exec node site/bench/bench.js "$@"
    ;;
  help | -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
