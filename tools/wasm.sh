# shellcheck shell=bash
# Compiles the crate to build/optnet.wasm, with its JavaScript glue in build/glue.

source tools/debian-rust.sh
WASM_TARGET=wasm32-unknown-unknown

has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ] && return
  # Behind some firewalls rustup hangs, so it gets one try. Delete the marker for another.
  [ -e build/rustup-failed ] && return 1
  echo "Adding Rust's $WASM_TARGET target with rustup." >&2
  within 45 rustup target add $WASM_TARGET || { touch build/rustup-failed && return 1; }
}

build_wasm() {
  mkdir -p build
  local compiled=target/wasm/$WASM_TARGET/release/optnet.wasm cargo=cargo
  has_wasm_target || cargo=debian_cargo
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-Ctarget-feature=${WASM_FEATURES:-+simd128} --remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo" \
    $cargo rustc --lib --crate-type cdylib --release --locked --features wasm --target $WASM_TARGET --target-dir target/wasm
  if ! [ build/optnet.wasm -nt $compiled ]; then
    cargo run --quiet --locked -p optnet-bindgen -- $compiled build/glue
    wasm-opt -O2 --strip-debug --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int \
      build/glue/optnet_bg.wasm -o build/optnet.wasm
  fi
}
