#!/usr/bin/env bash
# The step of action.yml: unpacks a release for this runner, or builds the action's own source.
set -euo pipefail

fail() {
    echo "::error::$1"
    exit 1
}

case $RUNNER_OS-$RUNNER_ARCH in
    Linux-X64) target=x86_64-unknown-linux-gnu ;;
    Linux-ARM64) target=aarch64-unknown-linux-gnu ;;
    macOS-ARM64) target=aarch64-apple-darwin ;;
    Windows-X64) target=x86_64-pc-windows-msvc ;;
    *) target= ;;
esac

tag=$RELEASE
if [[ -z $tag && -n $target && $REF =~ ^v[0-9]+\.[0-9]+\.[0-9]+$ ]]; then
    tag=$REF
fi

root=$RUNNER_TEMP/obelus
mkdir -p "$root/bin"
cd "$root"
if [[ -z $tag ]]; then
    [[ -z $REPOSITORY ]] || fail "the input 'repository' needs the input 'release' too"
    cargo install --locked --path "$GITHUB_ACTION_PATH" --root .
else
    [[ -n $target ]] || fail "no release of obelus is built for $RUNNER_OS on $RUNNER_ARCH"
    archive=obelus-$target.tar.gz
    for file in "$archive" "$archive.sha256"; do
        url=$GITHUB_SERVER_URL/${REPOSITORY:-$OWN_REPOSITORY}/releases/download/$tag/$file
        curl --fail --silent --show-error --location --retry 3 --output "$file" "$url" ||
            fail "cannot download $url"
    done
    [[ $(openssl dgst -sha256 -r "$archive" | cut -c-64) == "$(cut -c-64 "$archive.sha256")" ]] ||
        fail "$archive does not have the checksum of release $tag"
    tar -xzf "$archive" -C bin
fi
bin/obelus --version
echo "$root/bin" >>"$GITHUB_PATH"
