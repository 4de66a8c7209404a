# A tag such as v0.1.0 publishes binaries and wheels. A run by hand only builds and tries them.
name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # An old Ubuntu, since a binary needs the C library that it was built with, or a later one.
        include:
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-2022, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    env:
      EXECUTABLE: target/release/obelus${{ matrix.suffix }}
      RUSTUP_TOOLCHAIN: "1.95"
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo build --release --locked
      - name: Compare the version with the tag
        if: github.event_name == 'push'
        run: test "$("$EXECUTABLE" --version)" = "obelus ${GITHUB_REF_NAME#v}"
      - name: Try the binary
        run: |
          .ci/examples "$PWD/$EXECUTABLE"
          "$EXECUTABLE" test tests/stdlib --seed 1
      - run: .github/pack.sh "$EXECUTABLE" "$TARGET" dist
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: PyO3/maturin-action@v1
        with:
          # On Linux this builds in a container, which cannot run the host's build scripts.
          args: -r --locked -m crates/python/Cargo.toml --target-dir target/wheel --out dist
          manylinux: auto
          rust-toolchain: ${{ env.RUSTUP_TOOLCHAIN }}
      - name: Try the wheel
        run: |
          pip install dist/*.whl scipy
          .ci/examples obelus
          python docs/examples/vqe.py
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}

  install:
    needs: publish
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          release: ${{ github.ref_name }}
          repository: ${{ github.repository }}
      - run: .ci/examples obelus
