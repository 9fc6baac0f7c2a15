//! What solutions state stays in scope when they are left out, but the rest of the paper may not print it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Span};
use crate::lang::{Declaration, Goal, Inline, Item};
use crate::logic::{Derivation, Formula, Label, Name, Rule, Step};
use crate::paper::ast::{Switch, Switches};

/// A word with one of its formulas, or with all those that a `for … in` gives.
type Entry = (Name, Option<Formula>);

/// The proofs, sentences, words, abbreviations and postulates of the solutions that are left out.
#[derive(Default)]
pub(super) struct Withheld {
    names: FxHashSet<Name>,
    /// Those that stand elsewhere, each with something of a solution that its proofs use.
    dependent: FxHashMap<Name, Name>,
    /// The proofs that stand elsewhere, each with a solution's proof that it cites, at any remove.
    citing: FxHashMap<Name, Name>,
    types: FxHashSet<(Name, Formula)>,
    postulates: FxHashSet<Name>,
    entries: FxHashSet<Entry>,
    /// Those that the rest of the paper declares.
    public_entries: FxHashSet<Entry>,
}

impl Withheld {
    pub(super) fn note(&mut self, items: &[Item], is_left_out: bool) {
        for item in items {
            match item {
                Item::Declarations(rows) => {
                    let entries = if is_left_out { &mut self.entries } else { &mut self.public_entries };
                    entries.extend(rows.iter().filter_map(entry));
                    rows.iter().filter(|_| is_left_out).for_each(|row| self.note_definition(row));
                }
                Item::Proof(_) | Item::Sentence(_) if is_left_out => self.names.extend(item.name().cloned()),
                Item::Proof(_) | Item::Sentence(_) => {
                    let pair = item.name().cloned().zip(self.used_in(item).cloned());
                    self.dependent.extend(pair);
                    if let Item::Proof(proof) = item
                        && let Some(cited) = self.cited_in(proof.lemma.derivation()).cloned()
                    {
                        self.citing.insert(proof.lemma.name().clone(), cited);
                    }
                }
                _ => {}
            }
        }
    }

    fn note_definition(&mut self, row: &Declaration) {
        match row {
            Declaration::Type { name, formula } => _ = self.types.insert((name.clone(), formula.clone())),
            Declaration::Postulate { name, .. } => _ = self.postulates.insert(name.clone()),
            _ => {}
        }
    }

    /// Removes the items that would give something away, and says what the first of them is about.
    /// The lexicon and the rules merely do without such words and postulates.
    pub(super) fn take_from_block(&self, items: &mut Vec<Item>, switches: Switches) -> Option<Name> {
        let mut first = None;
        items.retain_mut(|item| {
            if let Item::Lexicon(rows) = item {
                rows.retain(|row| !entry(row).is_some_and(|entry| self.has(&entry)));
                return !rows.is_empty();
            }
            if let Item::Rules(rules, _) = item {
                rules.retain(|rule| self.postulate(rule).is_none());
                return !rules.is_empty();
            }
            let is_bare = matches!(item, Item::Sentence(_) | Item::RecalledSentence(_))
                && !switches.is_on(Switch::Trees)
                && !switches.is_on(Switch::Readings);
            let source = |name| self.names.get(name).or(self.dependent.get(name).filter(|_| !is_bare));
            let stated = item.names().into_iter().find_map(source).or_else(|| self.expanded_in(item));
            let Some(name) = stated.or_else(|| self.used_in(item).filter(|_| !is_bare)) else {
                return true;
            };
            first.get_or_insert_with(|| name.clone());
            false
        });
        first
    }

    /// The same for a span, which may be about the proof or sentence `subject`.
    pub(super) fn take_from_span(&self, value: &mut Inline, subject: Option<Name>) -> Option<Name> {
        let name = match &*value {
            Inline::Entries(formulas) => formulas.iter().find_map(|formula| self.label_in(formula)).cloned(),
            Inline::Formula(formula, _) => self.label_in(formula).cloned(),
            Inline::Claim { goal, .. } | Inline::Question(goal) => self.named_in(goal).cloned(),
            _ => subject.and_then(|name| self.names.get(&name).or(self.dependent.get(&name))).cloned(),
        }?;
        *value = Inline::Withheld;
        Some(name)
    }

    /// A solution's proof whose steps the item would show, as it expands the lemmas of another.
    fn expanded_in(&self, item: &Item) -> Option<&Name> {
        let keeps_lemmas = match item {
            Item::Proof(proof) | Item::Recalled(proof) => self.cited_in(&proof.drawing.derivation).is_some(),
            Item::Term { .. } | Item::Equality { .. } | Item::Proofs { .. } => true,
            _ => false,
        };
        self.citing.get(item.name()?).filter(|_| !keeps_lemmas)
    }

    fn cited_in(&self, proof: &Derivation) -> Option<&Name> {
        let own = match proof.step() {
            Step::Lemma(lemma) => self.names.get(lemma.name()).or(self.citing.get(lemma.name())),
            _ => None,
        };
        own.or_else(|| proof.premises().iter().find_map(|premise| self.cited_in(premise)))
    }

    fn used_in<'i>(&self, item: &'i Item) -> Option<&'i Name> {
        if let Item::Refutation(goal) = item {
            return self.named_in(goal);
        }
        let mut sides = item.conclusions().into_iter().flat_map(|own| [&own.left, &own.right]);
        let postulate = || item.drawings().into_iter().find_map(|own| self.postulate_in(&own.derivation));
        sides.find_map(|side| self.label_in(side)).or_else(postulate)
    }

    fn named_in<'g>(&self, goal: &'g Goal) -> Option<&'g Name> {
        match goal {
            Goal::Sequent(sequent, _) => {
                self.label_in(&sequent.left).or_else(|| self.label_in(&sequent.right))
            }
            Goal::Phrase { formula, .. } => self.label_in(formula),
        }
    }

    fn postulate<'r>(&self, rule: &'r Rule) -> Option<&'r Name> {
        rule.name.word.as_ref().filter(|name| self.postulates.contains(*name))
    }

    fn postulate_in<'d>(&self, proof: &'d Derivation) -> Option<&'d Name> {
        let above = || proof.premises().iter().find_map(|premise| self.postulate_in(premise));
        proof.rule().and_then(|rule| self.postulate(rule)).or_else(above)
    }

    fn has(&self, entry: &Entry) -> bool {
        self.entries.contains(entry) && !self.public_entries.contains(entry)
    }

    /// A word of a solution, or an abbreviation, whose formula the site would show.
    fn label_in<'f>(&self, structure: &'f Formula) -> Option<&'f Name> {
        if let Some(Label::Type(name)) = structure.label()
            && self.types.contains(&(name.clone(), structure.clone()))
        {
            return Some(name);
        }
        let Some(word) = structure.word() else {
            return structure.operands().iter().find_map(|part| self.label_in(part));
        };
        let own = (word.clone(), Some(structure.clone()));
        let is_instance = self.has(&(word.clone(), None)) && !self.public_entries.contains(&own);
        (is_instance || self.has(&own)).then_some(word)
    }
}

fn entry(row: &Declaration) -> Option<Entry> {
    let Declaration::Word { text, formula, ranges, .. } = row else { return None };
    Some((text.clone(), ranges.is_empty().then(|| formula.clone())))
}

/// For the block or span at `span`, from which something about `name` has been taken.
pub(super) fn warning(name: &Name, span: &Span) -> Diagnostic {
    let line = span.source.text()[span.range.clone()].lines().next().map_or(0, str::len);
    let message = format!("what this shows of `{name}` is left out, as `{name}` is stated in a solution");
    Diagnostic::warning(span.source.span(span.range.start..span.range.start + line), message)
        .hint("move this into the solution, or that statement into an `lg hidden` block outside it")
}
