# Checks every proof on each push and pull request.
#
# Two variables steer it (Settings > Secrets and variables > Actions > Variables):
#   LGBOOK_GIT  Required: the address of the git repository that you installed lgbook from.
#   PUBLISH     Set it to `true` to put the default branch on GitHub Pages. Under Settings > Pages,
#               the source must then be "GitHub Actions".
name: Book

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/lgbook
          key: lgbook-@VERSION@-${{ runner.os }}-${{ vars.LGBOOK_GIT }}
      - name: Install lgbook
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          LGBOOK_GIT: ${{ vars.LGBOOK_GIT }}
        run: |
          rustup update stable
          cargo +stable install --locked --git "${LGBOOK_GIT:?set this variable to the git address of lgbook}" lgbook
      - run: lgbook check --strict --format github
      - run: lgbook build --to html
      - if: vars.PUBLISH == 'true' && github.event_name == 'push' && github.ref_name == github.event.repository.default_branch
        id: site
        uses: actions/upload-pages-artifact@v3
        with:
          path: book/html
    outputs:
      site: ${{ steps.site.outputs.artifact_id }}

  publish:
    needs: check
    if: needs.check.outputs.site != ''
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
