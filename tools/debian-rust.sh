# shellcheck shell=bash
# For machines where rustup cannot download: Debian's Rust comes with the source of the standard
# library, and can compile that for wasm itself.

install_debian_rust() {
  if ! dpkg -s rustc-web rust-web-src cargo-web >/dev/null 2>&1; then
    echo "\`rustup target add $WASM_TARGET\` failed. If it works for you, run it and try again." >&2
    install_system_packages "to build for wasm without rustup" rustc-web rust-web-src cargo-web
  fi
}

debian_cargo() {
  # Debian ships no linker for wasm, but rustup's toolchain has one.
  local linkers=("$(rustc --print sysroot)"/lib/rustlib/*/bin/rust-lld)
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="${linkers[0]}" \
    /usr/bin/cargo "$@" -Zbuild-std=std,panic_abort
}
