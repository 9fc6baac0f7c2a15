on: [push, pull_request]

permissions:
  contents: read

# Where lgbook is installed from. It stands here, since a pull request from a fork sees no variables.
env:
  LGBOOK_GIT: "@GIT@"
  LGBOOK_COMMIT: "@REVISION@" # Empty for the newest.

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - id: cache
        uses: actions/cache/restore@v5
        with:
          path: ~/.cargo/bin/lgbook
          key: lgbook-@VERSION@-${{ runner.os }}-${{ env.LGBOOK_GIT }}-${{ env.LGBOOK_COMMIT }}
      - name: Install lgbook
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          : "${LGBOOK_GIT:?put the git address of lgbook in the workflow}"
          rustup update stable
          cargo +stable install --locked --git "$LGBOOK_GIT" ${LGBOOK_COMMIT:+--rev "$LGBOOK_COMMIT"} lgbook
      # Before the papers are checked, so that one that fails does not cost another installation.
      - if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v5
        with:
          path: ~/.cargo/bin/lgbook
          key: ${{ steps.cache.outputs.cache-primary-key }}
