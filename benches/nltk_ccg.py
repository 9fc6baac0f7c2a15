"""Counts the derivations of a paper's last sentence with NLTK, in the grammar of papers/ccg-long.md."""

import sys
from pathlib import Path

from nltk.ccg import chart, lexicon

LEXICON: str = r"""
:- S, NP, N
VP :: S\NP
John => NP
Mary => NP
the => NP/N
man => N
park => N
saw => VP/NP
thinks => VP/S
in => (N\N)/NP
in => (VP\VP)/NP
"""


def derivations(words: list[str]) -> int:
    rules = chart.ApplicationRuleSet + chart.CompositionRuleSet + chart.TypeRaiseRuleSet
    return sum(1 for _ in chart.CCGChartParser(lexicon.fromstring(LEXICON), rules).parse(words))


print(derivations(Path(sys.argv[1]).read_text(encoding="utf-8").split('"')[-2].split()))
