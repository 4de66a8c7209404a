# What the scripts of this folder share. It leaves them at the root of the checkout.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
checkout=$PWD
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")

step() {
    printf '\n==> %s\n' "$*"
    "$@"
}

# A folder outside the checkout, which is deleted when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# A repository of its own holds what is not committed yet, too.
make_repository() {
    mkdir "$1"
    tar -C "$checkout" --exclude=target --exclude=./.git --exclude=node_modules -cf - . | tar -C "$1" -xf -
    git -C "$1" init --quiet
    git -C "$1" add --all
    git -C "$1" -c user.name=obelus -c user.email= -c commit.gpgsign=false commit --quiet -m copy
}

# For a test of the installation alone.
use_quickest_build() {
    export CARGO_TARGET_DIR=$target/ci-git CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_INCREMENTAL=0
}

# conda_environment NAME PACKAGE...: installs from conda-forge into $target/NAME, once for each list.
conda_environment() {
    local prefix=$target/$1
    shift
    if [ "$(cat "$prefix/.packages" 2>/dev/null)" != "$*" ]; then
        rm -rf "$prefix"
        step micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge "$@"
        echo "$*" >"$prefix/.packages"
    fi
}
