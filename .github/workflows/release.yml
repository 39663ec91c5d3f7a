# A tag such as v0.1.0 makes a draft release. A run by hand only builds the archives.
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
        include:
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false

      - name: Install musl
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -q
          sudo apt-get install -qy musl-tools
          echo CC=musl-gcc >> "$GITHUB_ENV"

      - name: Build
        run: |
          rustup toolchain install stable --profile minimal --target "$TARGET" --no-self-update
          cargo +stable build --release --locked --target "$TARGET"

      - name: Try the binary
        run: |
          owlr="target/$TARGET/release/owlr"
          "$owlr" entails "Cow SubClassOf Herbivore" ontologies/animals.ttl
          if [ "$GITHUB_REF_TYPE" = tag ] && [ "$("$owlr" --version)" != "owlr ${GITHUB_REF_NAME#v}" ]; then
            echo "::error::The tag is not the version in Cargo.toml"
            exit 1
          fi

      - name: Pack
        run: |
          owlr="target/$TARGET/release/owlr"
          folder="owlr-$TARGET"
          mkdir -p archives "$folder/completions"
          cp -R README.md LICENSE-APACHE LICENSE-MIT docs ontologies "$folder"
          "$owlr" man -o "$folder/owlr.1"
          "$owlr" completions bash -o "$folder/completions/owlr.bash"
          "$owlr" completions elvish -o "$folder/completions/owlr.elv"
          "$owlr" completions fish -o "$folder/completions/owlr.fish"
          "$owlr" completions powershell -o "$folder/completions/owlr.ps1"
          "$owlr" completions zsh -o "$folder/completions/_owlr"
          if [ "$RUNNER_OS" = Windows ]; then
            cp "$owlr.exe" "$folder"
            7z a "archives/$folder.zip" "$folder"
          else
            cp "$owlr" "$folder"
            tar -czf "archives/$folder.tar.gz" "$folder"
          fi

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: archives/*
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true

      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum owlr-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes owlr-* SHA256SUMS
