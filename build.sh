#!/usr/bin/env bash
# Builds, serves, tests and benchmarks optnet. Each command sets up what it needs.
# Steps are never joined by `&&`, which would turn `set -e` off inside them.
set -euo pipefail
cd "$(dirname "$0")"
source tools/system.sh
source tools/wasm.sh
source tools/fuzz.sh
PATH="$PWD/node_modules/.bin:$PATH"

usage() {
  echo "usage: ./build.sh [wasm | serve | dev | test [lint|rust|package|page|browser] | bench [SUITE] | fuzz [files|workbook|link] [SECONDS]]" >&2
  exit 2
}

install_packages() {
  require cargo "https://rustup.rs"
  require npm "https://nodejs.org (version 20 or later)"
  # npm's own scripts are skipped, because `prepare` calls this script.
  if ! cmp -s package-lock.json node_modules/.installed; then
    npm ci --ignore-scripts --include=dev --no-audit --no-fund --global=false --dry-run=false
    cp package-lock.json node_modules/.installed
  fi
}

build() {
  install_packages
  build_wasm
  node tools/bundle.mjs
}

test_lint() {
  cargo fmt --all --check
  cargo clippy --quiet --locked --workspace --all-targets --all-features -- -D warnings
  biome ci .
  tsc -p .
  node tools/layers.mjs
  node --test --test-reporter=spec tests/tools/*.test.mjs
}

test_rust() {
  cargo test --locked
}

test_package() {
  require_browsers
  node --test --test-reporter=spec tests/package/*.test.mjs
}

test_page() {
  node --import tsx --test --test-reporter=spec tests/page/*.test.mjs
}

test_browser() {
  require_browsers
  node --test --test-reporter=spec --test-concurrency=1 tests/browser/*.test.mjs
}

run_tests() {
  local part parts=${1:-lint rust package page browser}
  for part in $parts; do declare -F "test_$part" >/dev/null || usage; done
  if [ "$parts" != rust ]; then build; fi
  for part in $parts; do "test_$part"; done
}

case "${1:-build}" in
  build) build ;;
  wasm) build_wasm ;;
  serve) build; node tools/serve.mjs ;;
  dev) export WASM_PROFILE=quick; build; node tools/dev.mjs ;;
  test) run_tests "${2:-}" ;;
  bench) build; node bench/run.mjs "${@:2}" ;;
  fuzz) fuzz "${@:2}" ;;
  *) usage ;;
esac
