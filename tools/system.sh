# shellcheck shell=bash
# What the build needs from the system.

require() {
  command -v "$1" >/dev/null || { echo "$1 is needed: see $2" >&2 && exit 1; }
}

# install_system_packages REASON PACKAGE...
# Installs only as root or in CI. Otherwise it prints the line to run, and stops.
install_system_packages() {
  local reason=$1 as_root=""
  shift
  echo "Needed $reason: $*" >&2
  if ! command -v apt-get >/dev/null; then
    echo "Please install the like with your package manager." >&2 && exit 1
  elif [ "$(id -u)" != 0 ]; then
    [ -n "${CI:-}" ] || { echo "Run: sudo apt-get update && sudo apt-get install --no-install-recommends $*" >&2 && exit 1; }
    as_root=sudo
  fi
  echo "Installing with apt-get." >&2
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

require_browsers() {
  local missing
  missing=$(node tools/browsers.mjs)
  # shellcheck disable=SC2086 # one word per package
  [ -z "$missing" ] || install_system_packages "for the browser tests (or set CHROMIUM, FIREFOX and WEBKIT_DRIVER)" $missing
}

# within SECONDS COMMAND...: macOS has no `timeout`.
within() {
  node -e 'const [seconds, command, ...rest] = process.argv.slice(1);
    const options = { stdio: "inherit", timeout: seconds * 1000, killSignal: "SIGKILL" };
    process.exit(require("node:child_process").spawnSync(command, rest, options).status ?? 1)' "$@"
}
