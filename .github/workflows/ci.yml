name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      # The version is Cargo.toml's `rust-version`. A later clippy would bring new lints unannounced.
      - run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt,rust-src
          rustup default 1.95
      - uses: Swatinem/rust-cache@v2
        with:
          cache-on-failure: true
      - run: .ci/run
