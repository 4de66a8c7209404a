#!/usr/bin/env bash
# pack.sh EXECUTABLE TARGET FOLDER: writes the archive and the checksum that install.sh takes.
set -euo pipefail
executable=$1 archive=obelus-$2.tar.gz folder=$3

content=$(mktemp -d)
trap 'rm -r "$content"' EXIT
cp "$executable" "$(dirname "$0")/../LICENSE" "$content"
mkdir -p "$folder"
cd "$folder"
tar -czf "$archive" -C "$content" "$(basename "$executable")" LICENSE
openssl dgst -sha256 -r "$archive" >"$archive.sha256"
