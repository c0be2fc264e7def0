# shellcheck shell=bash
# Compiles the crate to build/optnet.wasm and build/readers.wasm, with their JavaScript glue in build/glue.

source tools/debian-rust.sh
WASM_TARGET=wasm32-unknown-unknown

has_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ] && return
  # Behind some firewalls rustup hangs, so it gets one try. Delete the marker for another.
  [ -e build/rustup-failed ] && return 1
  echo "Adding Rust's $WASM_TARGET target with rustup." >&2
  within 45 rustup target add $WASM_TARGET || { touch build/rustup-failed && return 1; }
}

# Compiles the crate as build/$1.wasm, with the cargo and profile, and then the options, that follow.
build_module() {
  local name=$1 cargo=$2 profile=$3
  local compiled=target/$name/$WASM_TARGET/$profile/optnet.wasm
  # Unlike RUSTFLAGS, these are parted by a control character, so a path may hold spaces.
  local flags="-Ctarget-feature=${WASM_FEATURES:-+simd128}"$'\x1f'"--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
  CARGO_ENCODED_RUSTFLAGS=$flags $cargo rustc --lib --crate-type cdylib --profile "$profile" --locked \
    --no-default-features "${@:4}" --target $WASM_TARGET --target-dir "target/$name"
  if [ "build/made-$name-$profile" -nt "$compiled" ]; then return; fi

  rm -f "build/made-$name-"*
  cargo run --quiet --locked -p optnet-bindgen -- "$compiled" build/glue "$name"
  if [ "$profile" = quick ]; then
    cp "build/glue/${name}_bg.wasm" "build/$name.wasm"
  else
    # In the order of their names, copies of one generic function lie together, and compress better.
    wasm-opt "$([ "$profile" = release ] && echo -O2 || echo -Oz)" --reorder-functions-by-name --strip-debug \
      --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int \
      "build/glue/${name}_bg.wasm" -o "build/$name.wasm"
  fi
  touch "build/made-$name-$profile"
}

# Each module takes one core. WASM_PROFILE=quick gives up some speed and size for a build of seconds.
build_wasm() {
  mkdir -p build
  local cargo=cargo solver readers status=0
  has_wasm_target || { install_debian_rust; cargo=debian_cargo; }
  build_module optnet $cargo "${WASM_PROFILE:-release}" --features wasm &
  solver=$!
  build_module readers $cargo "${WASM_PROFILE:-readers}" --features readers &
  readers=$!
  wait $solver || status=1
  wait $readers || status=1
  [ $status = 0 ] || return 1
  if [ build/readers.wasm.lzma -nt build/readers.wasm ] && [ build/readers.wasm.lzma -nt build/optnet.wasm ] &&
    [ -e build/optnet.wasm.gz ]; then return; fi
  if [ "${WASM_PROFILE:-}" = quick ]; then
    gzip --force --keep build/optnet.wasm
  else
    cargo run --quiet --locked -p optnet-compress -- build/optnet.wasm
  fi
  cargo run --quiet --locked -p optnet-compress -- build/readers.wasm build/optnet.wasm
}
