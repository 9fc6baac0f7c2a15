# Checks every proof on each push and pull request, and that the committed results are those of the paper.
name: Paper

@INSTALLING@
      - run: |
          lgbook check --strict --format github @PAPERS@
