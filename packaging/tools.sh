# shellcheck shell=bash disable=SC2034
# Installs the tools that .ci/dist and .ci/test-dist need, each when it is first needed. Source it from the project's root.

LINUX=x86_64-unknown-linux-gnu
WINDOWS=x86_64-pc-windows-gnu
WASM=wasm32-unknown-unknown
root=$PWD
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
python_tools=$target/packaging-venv

# run_parts NAME...: calls part_NAME for each.
run_parts() {
    local part
    for part in "$@"; do
        declare -F "part_$part" >/dev/null || { echo "there is no part called $part; see the top of $0" >&2; exit 2; }
    done
    for part in "$@"; do
        printf '\n== %s: %s\n' "$(basename "$0")" "$part"
        "part_$part"
        cd "$root" || exit
    done
}

install_from_debian() {
    local sudo=
    [[ $(id -u) == 0 ]] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need COMMAND DEBIAN-PACKAGE...
need() {
    command -v "$1" >/dev/null || install_from_debian "${@:2}"
}

need_python_tools() {
    python3 -c 'import ensurepip' 2>/dev/null || install_from_debian python3-venv
    [[ -x $python_tools/bin/pip ]] || python3 -m venv "$python_tools"
    "$python_tools/bin/pip" install --quiet --disable-pip-version-check -r "$root/packaging/requirements.txt"
}

need_node_tools() {
    need npm nodejs npm
    local folder=$root/bindings/javascript
    [[ $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]] && return
    (cd "$folder" && npm ci --no-audit --no-fund --silent --ignore-scripts)
}

has_rust_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]] || timeout 300 rustup target add "$1"
}

# cargo_for TRIPLE COMMAND ARGUMENT...: cargo, for another target.
cargo_for() {
    if has_rust_target "$1"; then
        cargo "$2" --target "$1" "${@:3}"
        return
    fi
    # Where rustup cannot add the target, Debian's Rust builds the standard library from its source.
    dpkg -s cargo-web rust-web-src &>/dev/null || install_from_debian rustc-web cargo-web rust-web-src
    local panic=unwind linker
    [[ $1 == "$WASM" ]] && panic=abort
    linker=$(rustc --print sysroot)/lib/rustlib/$LINUX/bin/rust-lld
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker \
        /usr/bin/cargo "$2" --target "$1" -Zbuild-std="std,panic_$panic" "${@:3}"
}
