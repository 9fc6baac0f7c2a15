# A tag such as v0.2.0 makes a release with binaries. Run by hand, it only builds and tries them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  web:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Build the playground
        run: |
          rustup toolchain install 1.95 --profile minimal --component rust-src
          rustup default 1.95
          playground/build
      - name: Package the extension for VS Code
        working-directory: editors/vscode
        run: |
          npm ci --ignore-scripts
          npm run package
      - name: Pack
        run: |
          mkdir dist
          tar -czf dist/lgbook-playground.tar.gz -C target playground
          cp target/lgbook.vsix dist
      - uses: actions/upload-artifact@v7
        with:
          name: web
          path: dist
          if-no-files-found: error

  build:
    needs: web
    strategy:
      fail-fast: false
      matrix:
        # With the C library linked in, a binary runs on older systems than the one that built it.
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, flags: -C target-feature=+crt-static }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, flags: -C target-feature=+crt-static }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, flags: -C target-feature=+crt-static, suffix: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
      RUSTFLAGS: ${{ matrix.flags }}
      CARGO_PROFILE_RELEASE_STRIP: "true"
      # `lgbook init` puts this in a book's workflow.
      LGBOOK_RELEASED_FROM: ${{ github.server_url }}/${{ github.repository }}#${{ github.sha }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: web
          path: web
      - name: Build
        run: |
          rustup toolchain install 1.95 --profile minimal --target "$TARGET"
          cargo +1.95 build --release --locked --features pdf --target "$TARGET"
          mkdir "lgbook-$TARGET"
          cp "target/$TARGET/release/"{lgbook,mdbook-lg}"$SUFFIX" README.md LICENSE-* "lgbook-$TARGET"
          cp templates/html/fonts/LICENSE.txt "lgbook-$TARGET/LICENSE-FONTS"
          tar -xzf web/lgbook-playground.tar.gz -C "lgbook-$TARGET"
      - name: Build a new book with it
        run: |
          lgbook="$PWD/lgbook-$TARGET/lgbook"
          [[ $GITHUB_REF_TYPE != tag || $("$lgbook" --version) == "lgbook ${GITHUB_REF_NAME#v}" ]] || {
            echo "the tag is not the version in Cargo.toml"
            exit 1
          }
          "$lgbook" init "$RUNNER_TEMP/book"
          "$lgbook" build "$RUNNER_TEMP/book" --strict --to html,latex,typst,pdf,arxiv
          "$lgbook" build docs --strict --to html --out "$RUNNER_TEMP/manual"
      - name: Pack
        run: |
          mkdir dist
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "dist/lgbook-$TARGET.zip" "lgbook-$TARGET"
          else
            tar -czf "dist/lgbook-$TARGET.tar.gz" "lgbook-$TARGET"
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  publish:
    needs: build
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum lgbook* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes lgbook* SHA256SUMS
