# Checks every proof on each push and pull request.
#
# To put the default branch on GitHub Pages, set the variable PUBLISH to `true` (Settings > Secrets and
# variables > Actions > Variables). Under Settings > Pages, the source must then be "GitHub Actions".
name: Book

@INSTALLING@
      - run: lgbook check --strict --format github
      - run: lgbook build --to html --format github
      - if: vars.PUBLISH == 'true' && github.event_name == 'push' && github.ref_name == github.event.repository.default_branch
        id: site
        uses: actions/upload-pages-artifact@v5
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
        uses: actions/deploy-pages@v5
