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

# WASM_PROFILE=quick gives up some speed and size for a build of seconds.
build_wasm() {
  mkdir -p build
  local profile=${WASM_PROFILE:-release} cargo=cargo
  local compiled=target/wasm/$WASM_TARGET/$profile/optnet.wasm
  # Unlike RUSTFLAGS, these are parted by a control character, so a path may hold spaces.
  local flags="-Ctarget-feature=${WASM_FEATURES:-+simd128}"$'\x1f'"--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
  has_wasm_target || cargo=debian_cargo
  CARGO_ENCODED_RUSTFLAGS=$flags $cargo rustc --lib --crate-type cdylib --profile "$profile" --locked \
    --features wasm --target $WASM_TARGET --target-dir target/wasm
  if [ "build/made-$profile" -nt "$compiled" ]; then return; fi

  rm -f build/made-*
  cargo run --quiet --locked -p optnet-bindgen -- "$compiled" build/glue
  if [ "$profile" = release ]; then
    wasm-opt -O2 --strip-debug --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int \
      build/glue/optnet_bg.wasm -o build/optnet.wasm
  else
    cp build/glue/optnet_bg.wasm build/optnet.wasm
  fi
  touch "build/made-$profile"
}
