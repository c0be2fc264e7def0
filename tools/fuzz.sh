# shellcheck shell=bash
# Runs a target of tools/fuzz under libFuzzer, starting from the tests' own files.

# One input of the `files` target, from the files after the first argument.
seed_files() {
  local seed=$1 file
  for file in "${@:2}"; do printf '\034FILE %s\n' "${file##*/}" && cat "$file"; done >"$seed"
}

fuzz() {
  local target=${1:-files} seconds=${2:-60} path
  local corpus=build/fuzz/$target
  command -v cargo-fuzz >/dev/null || cargo install cargo-fuzz --locked
  mkdir -p "$corpus"
  case $target in
    files)
      for path in tests/inputs/*/; do seed_files "$corpus/$(basename "$path")" "$path"*; done
      for path in tests/samples/*; do seed_files "$corpus/${path##*/}" "$path"; done
      seed_files "$corpus/tntp" tests/samples/*.tntp
      ;;
    workbook) cp tests/samples/workbook-parts.txt "$corpus" ;;
    link) cp tests/fixtures/*.json "$corpus" ;;
    *) usage ;;
  esac
  # The crate has no unsafe code, so it needs no sanitizer, and no nightly compiler.
  cargo fuzz run --fuzz-dir tools/fuzz --target-dir target/fuzz --sanitizer none \
    --features libfuzzer-sys/link_libfuzzer "$target" "$corpus" -- \
    -max_total_time="$seconds" -max_len=6000 -timeout=5 -rss_limit_mb=1024 -artifact_prefix=build/fuzz/ "${@:3}"
}
