#!/usr/bin/env bash
# Builds, serves, tests and benchmarks optnet. Each command sets up what it needs.
set -euo pipefail
cd "$(dirname "$0")"
source tools/system.sh
source tools/wasm.sh
PATH="$PWD/node_modules/.bin:$PATH"

install_packages() {
  # npm's own scripts are skipped, because `prepare` calls this script.
  if ! cmp -s package-lock.json node_modules/.installed; then
    npm ci --ignore-scripts --include=dev --no-audit --no-fund --global=false --dry-run=false
    cp package-lock.json node_modules/.installed
  fi
}

build() {
  require cargo "https://rustup.rs"
  require npm "https://nodejs.org (version 20 or later)"
  install_packages
  build_wasm
  node tools/bundle.mjs
}

run_tests() {
  build
  require_browsers
  cargo fmt --all --check
  cargo clippy --quiet --locked --workspace --all-targets --all-features -- -D warnings
  biome ci .
  tsc -p .
  cargo test --locked
  node --test --test-reporter=spec tests/package/*.test.mjs
  node --test --test-reporter=spec --test-concurrency=1 tests/browser/*.test.mjs
}

case "${1:-build}" in
  build) build ;;
  serve) build && node tools/serve.mjs ;;
  test) run_tests ;;
  bench) build && node bench/run.mjs "${@:2}" ;;
  fuzz) cargo run --profile test --locked -p optnet-fuzz -- "${@:2}" ;;
  *) echo "usage: ./build.sh [serve | test | bench [SUITE] | fuzz [SECONDS]]" >&2 && exit 2 ;;
esac
