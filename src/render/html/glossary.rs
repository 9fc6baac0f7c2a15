//! What the names in a page's trees stand for: rules, words, abbreviations, and lemmas that the page
//! does not show. It closes the page, and the script takes its pop-ups from it.

use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::escape::{escaped, json};
use super::writer::Writer;
use crate::logic::{Connective, Derivation, Fixity, Formula, Lemma, Name, Rule, Sequent, Step};
use crate::meaning::Token;
use crate::render::display::{Panel, Segment};
use crate::render::notation::{Piece, Run};
use crate::render::tree::{Above, Tree};

/// The steps that are no rules of the table, with the ids of their entries.
const ADMISSIBLE: [(&str, &str); 2] = [("ax′", "lg-identity"), ("cut", "lg-cut")];

/// What a page has used so far.
#[derive(Default)]
pub(super) struct Glossary {
    rules: BTreeSet<Rule>,
    admissible: BTreeSet<usize>,
    names: Vec<(String, Piece)>,
    named: FxHashSet<String>,
    /// The lemmas that can be linked to: those on the page, and those in `lemmas`.
    proofs: FxHashSet<Name>,
    shown: FxHashSet<Name>,
    lemmas: Vec<Arc<Lemma>>,
}

pub(super) fn proof_id(name: &str) -> String {
    format!("lg-proof-{name}")
}

fn rule_id(rule: Rule) -> String {
    format!("lg-rule-{}", rule as usize)
}

impl Glossary {
    /// The id of the entry for a word or an abbreviation. It is the same on every page, because
    /// mdBook joins pages for print.
    pub(super) fn name(&mut self, piece: &Piece) -> String {
        let hash = match piece {
            Piece::Word { text, formula } => FxBuildHasher.hash_one((0, text, formula)),
            Piece::Type { name, formula } => FxBuildHasher.hash_one((1, name, formula)),
            _ => return String::new(),
        };
        let id = format!("lg-{hash:x}");
        if self.named.insert(id.clone()) {
            self.names.push((id.clone(), piece.clone()));
        }
        id
    }

    /// The id of the entry for the label of a bar, or nothing.
    pub(super) fn label(&mut self, label: &Piece) -> String {
        if let Piece::Rule(rule) = label {
            return self.rules(&[*rule]);
        }
        let index = ADMISSIBLE.iter().position(|&(keyword, _)| *label == Piece::Keyword(keyword));
        self.admissible.extend(index);
        index.map_or("", |index| ADMISSIBLE[index].1).to_owned()
    }

    /// The ids of the entries for `rules`, each once, with spaces between them.
    pub(super) fn rules(&mut self, rules: &[Rule]) -> String {
        self.rules.extend(rules);
        let first_uses = rules.iter().enumerate().filter(|&(at, rule)| !rules[..at].contains(rule));
        first_uses.map(|(_, &rule)| rule_id(rule)).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn has_proof(&self, name: &Name) -> bool {
        self.proofs.contains(name)
    }

    /// Notes that a lemma's proof now stands on the page, and says whether it is the first time.
    pub(super) fn show_proof(&mut self, name: &Name) -> bool {
        self.proofs.insert(name.clone());
        self.shown.insert(name.clone())
    }

    pub(super) fn use_lemmas_of(&mut self, derivation: &Derivation) {
        if let Step::Lemma(lemma) = derivation.step()
            && self.proofs.insert(lemma.name().clone())
        {
            self.lemmas.push(Arc::clone(lemma));
        }
        derivation.premises().iter().for_each(|premise| self.use_lemmas_of(premise));
    }
}

impl Writer<'_> {
    /// Writes nothing if the page has no use for it. Entries may call for more entries.
    pub(super) fn close_with_glossary(&mut self) {
        let read = self.search.text.len();
        let lemmas = self.captured(Self::lemma_entries);
        let names = self.captured(Self::name_entries);
        let rules = self.captured(Self::rule_entries);
        self.search.text.truncate(read);
        if [&lemmas, &names, &rules].iter().all(|entries| entries.is_empty()) {
            return;
        }
        let spoken = json(&spoken_symbols().collect::<std::collections::BTreeMap<_, _>>());
        put!(self.out, "<details class=\"lg lg-glossary\" data-spoken=\"{}\">", escaped(&spoken));
        self.out.push_str("<summary>The rules and names on this page</summary>");
        put!(self.out, "<div>{names}</div><div class=\"lg-panels\">{rules}</div>");
        put!(self.out, "<div class=\"lg-panels\">{lemmas}</div></details>\n");
    }

    fn lemma_entries(&mut self) {
        let mut next = 0;
        while let Some(lemma) = self.glossary.lemmas.get(next).cloned() {
            next += 1;
            if !self.glossary.shown.contains(lemma.name()) {
                self.panel(&Panel {
                    defines: Some(lemma.name().clone()),
                    tree: Tree::of(lemma.derivation(), false),
                    derivation: Some(lemma.derivation().clone()),
                    caption: vec![vec![Segment::Math(Piece::Lemma(lemma.name().clone()).into())]],
                });
            }
        }
    }

    fn name_entries(&mut self) {
        let mut next = 0;
        while let Some((id, piece)) = self.glossary.names.get(next).cloned() {
            next += 1;
            let (relation, formula) = match &piece {
                Piece::Word { formula, .. } => (':', formula),
                Piece::Type { formula, .. } => ('=', formula),
                _ => continue,
            };
            self.search.add_name(&piece, &id);
            put!(self.out, "<div class=\"lg-entry\" id=\"{id}\">");
            self.as_link(|writer| {
                writer.run(&Run(vec![piece.clone(), Piece::Token(Token::Infix(relation))]))
            });
            self.run(&Run::formula(formula));
            self.out.push_str("</div>");
        }
    }

    fn rule_entries(&mut self) {
        let rules = self.glossary.rules.iter().map(|&rule| (rule_id(rule), Tree::schema(rule)));
        let admissible = self.glossary.admissible.iter().map(|&index| ADMISSIBLE[index]);
        let admissible = admissible.map(|(keyword, id)| (id.to_owned(), admissible_schema(keyword)));
        for (id, tree) in rules.chain(admissible).collect::<Vec<_>>() {
            put!(self.out, "<div id=\"{id}\">");
            self.as_link(|writer| writer.tree(&tree, None));
            self.out.push_str("</div> ");
        }
    }
}

fn admissible_schema(keyword: &'static str) -> Tree {
    let leaf = |left: &str, right: &str| Tree {
        lines: vec![Run::sequent(&Sequent::new(Formula::variable(left), Formula::variable(right)))],
        above: Above::Nothing,
        premises: Vec::new(),
    };
    let (premises, conclusion) = match keyword {
        "cut" => (vec![leaf("A", "B"), leaf("B", "C")], leaf("A", "C")),
        _ => (Vec::new(), leaf("A", "A")),
    };
    Tree { premises, above: Above::Bar(Piece::Keyword(keyword)), ..conclusion }
}

/// How to read symbols aloud. The two negations of a pair share a symbol, whose place tells them apart.
fn spoken_symbols() -> impl Iterator<Item = (&'static str, &'static str)> {
    let connectives =
        Connective::all().map(Connective::facts).filter(|facts| facts.fixity != Fixity::Postfix);
    let names = connectives.map(|facts| (facts.symbol, facts.name.trim_start_matches("left ")));
    names.chain([("⊢", "yields"), ("′", "prime")])
}

/// `text` with its symbols as words, for a screen reader.
pub(super) fn aloud(text: &str) -> String {
    let text = spoken_symbols().fold(text.to_owned(), |text, (symbol, name)| {
        if text.contains(symbol) { text.replace(symbol, &format!(" {name} ")) } else { text }
    });
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
