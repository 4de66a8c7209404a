#!/usr/bin/env bash
# pack.sh EXECUTABLE TARGET FOLDER: writes the archive and the checksum that install.sh takes.
set -euo pipefail
executable=$1 archive=obelus-$2.tar.gz folder=$3

mkdir -p "$folder/content"
cp "$executable" "$(dirname "$0")/../LICENSE" "$folder/content"
cd "$folder"
tar -czf "$archive" -C content .
rm -r content
openssl dgst -sha256 -r "$archive" >"$archive.sha256"
