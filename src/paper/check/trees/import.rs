//! The trees of a paper as `lg`, each in the first of some usual calculi in which it holds.

use super::antecedents::Abbreviations;
use super::finding::Finding;
use super::lexicon::Lexicon;
use super::reader;
use super::step::{Reach, Step};
use super::tokens::Notation;
use super::verdict;
use crate::diagnostic::{Diagnostic, Excerpt, Severity, Source};
use crate::lang::{BlockMode, Look, Scope, Settings, TreeChecker};
use crate::paper::check::import::{Files, Solutions};
use crate::paper::latex::{Expanded, Part};
use crate::paper::tex::{Expansion, Figure, Macros, Sought, Unread};
use crate::paper::text::excerpts::part;
use crate::paper::world::World;

/// A grammar without its lexicon.
struct Logic {
    name: &'static str,
    settings: &'static str,
    /// If there are any, it is tried only for a tree that shows one. LP would make any slip in word order hold.
    signs: &'static str,
}

const CCG: &str = "ccg";

#[rustfmt::skip]
const LOGICS: [Logic; 9] = [
    Logic { name: "nl", settings: "calculus NL\nsemantics direct", signs: "" },
    Logic { name: "lambek", settings: "calculus L", signs: "" },
    Logic { name: "nl_sequents", settings: "calculus NL\nsemantics direct\nsystem gentzen", signs: "" },
    Logic { name: "lambek_sequents", settings: "calculus L\nsystem gentzen", signs: "" },
    Logic { name: CCG, settings: "calculus CCG\ncombinators >B <B >Bx <Bx >B2 <B2 >Bx2 <Bx2 >S <S >Sx <Sx", signs: "" },
    Logic { name: "linear", settings: "calculus LP\nsymbol \\ = \"⊸\"", signs: "⊸" },
    Logic { name: "linear_sequents", settings: "calculus LP\nsystem gentzen\nsymbol \\ = \"⊸\"", signs: "⊸" },
    Logic { name: "grishin", settings: "calculus LG", signs: "⊢→⇒" },
    Logic { name: "grishin_display", settings: "calculus LG\nsystem display", signs: "⊢→⇒" },
];

/// What a tree comes to in one logic.
struct Attempt {
    /// Its place among [`LOGICS`].
    logic: usize,
    lexicon: Lexicon,
    /// Absent if it is not read.
    derivation: Option<String>,
    findings: Vec<Finding>,
    has_terms: bool,
    abbreviations: Abbreviations,
}

/// What is wrong with a tree, if that can be told.
type Judge = fn(&mut Step, &TreeChecker<'_>) -> Option<Vec<Finding>>;

/// The trees so far.
struct Import<'w> {
    world: &'w dyn World,
    /// For each of [`LOGICS`], with its derivations.
    grammars: [(Lexicon, String); LOGICS.len()],
    abbreviations: Abbreviations,
    count: usize,
}

/// The warnings say what is not written, and what is written but does not hold.
pub(in crate::paper) fn as_lg(paper: &Expanded, world: &dyn World) -> (String, Vec<Diagnostic>) {
    let (body, macros) = body_of(paper);
    let found = match Expansion::new(body.text(), &macros) {
        Ok(expansion) => expansion.figures(Sought::Derivations),
        Err(endless) => return (String::new(), vec![Finding::from(endless).within(&body)]),
    };
    let (grammars, abbreviations) = Default::default();
    let (mut import, mut findings) = (Import { world, grammars, abbreviations, count: 0 }, Vec::new());
    for own in &found {
        findings.extend(own.clone().err().map(Finding::from));
        own.iter().flatten().for_each(|figure| findings.extend(import.add(figure, &body)));
    }
    let warning = |own: Finding| Diagnostic { severity: Severity::Warning, ..own.within(&body) };
    let none = found
        .is_empty()
        .then(|| Diagnostic::warning(paper.source.span(0..0), "this paper has no proof tree"));
    (import.lg(), findings.into_iter().map(warning).chain(none).collect())
}

/// What follows the preamble, and the macros of that.
fn body_of(paper: &Expanded) -> (Excerpt, Macros) {
    let text = paper.source.text();
    let mut openings = text.match_indices("\\begin{document}").map(|(at, _)| at);
    let start = openings
        .find(|&at| !text[..at].rsplit('\n').next().is_some_and(|line| line.contains('%')))
        .unwrap_or(0);
    let mut macros = Macros::default();
    for own in &paper.parts {
        if let Part::Definition { at, tex } = own
            && *at <= start
        {
            macros.define(tex);
        }
    }
    (part(&Excerpt::whole(&paper.source), start..text.len(), "\n"), macros)
}

fn shows(figure: &Figure, signs: &str) -> bool {
    figure.all().into_iter().flat_map(|own| &own.line).any(|own| signs.chars().any(|sign| own.is(sign)))
}

impl Import<'_> {
    fn add(&mut self, figure: &Figure, body: &Excerpt) -> Vec<Finding> {
        let Some(Attempt { logic, lexicon, derivation, mut findings, has_terms, abbreviations }) =
            self.best_attempt(figure)
        else {
            return Unread::new(&figure.place, "this tree fits none of the calculi that are tried").into();
        };
        self.abbreviations = abbreviations;
        let Some(derivation) = derivation else {
            findings.sort_by_key(|own| own.is_mistake);
            return findings.into_iter().take(1).map(|own| Finding { is_mistake: false, ..own }).collect();
        };
        for own in &mut findings {
            own.hints.push(format!(
                "it is written in the grammar `{}`, which may lack a rule or a `type`",
                LOGICS[logic].name
            ));
        }
        if has_terms {
            let unread = Unread::new(&figure.place, "the terms of this tree, which is written without them");
            findings.push(unread.hint("they need the types of atoms and the meanings of words").into());
        }
        let place = body.span(figure.place.clone()).origin();
        let file = place.source.path().display().to_string().replace(char::is_control, " ");
        self.grammars[logic].0.merge(lexicon);
        self.grammars[logic].1.push_str(&format!("\n-- {file}:{}\n{derivation}\n", place.start().line));
        self.count += 1;
        findings
    }

    fn lg(&self) -> String {
        let used = LOGICS.iter().zip(&self.grammars).filter(|(_, (_, derivations))| !derivations.is_empty());
        let written = used.map(|(logic, (lexicon, derivations))| {
            format!("grammar {}\n{}\n{derivations}", logic.name, self.declare(logic, lexicon).1.join("\n"))
        });
        written.collect::<Vec<_>>().join("\n")
    }

    /// The logic in which the tree holds as it stands; or else that in which the most of it is read and holds.
    fn best_attempt(&self, figure: &Figure) -> Option<Attempt> {
        let logics =
            (0..LOGICS.len()).filter(|&at| LOGICS[at].signs.is_empty() || shows(figure, LOGICS[at].signs));
        let attempts =
            |judge: Judge| logics.clone().filter_map(move |logic| self.attempt(figure, logic, judge));
        let quickly: Judge = |step, checker| verdict::as_it_stands(step, checker).map(|_| Vec::new());
        let closely: Judge = |step, checker| match verdict::judge(step, checker) {
            Ok(_) => Some(Vec::new()),
            Err(findings) => Some(findings).filter(|own| !own.is_empty()),
        };
        let holding = attempts(quickly).find(|own| own.findings.is_empty());
        holding.or_else(|| attempts(closely).min_by_key(|own| (own.derivation.is_none(), own.findings.len())))
    }

    fn attempt(&self, figure: &Figure, logic: usize, judge: Judge) -> Option<Attempt> {
        let (lexicon, mut abbreviations) = (self.lexicon_of(figure, logic)?, self.abbreviations.clone());
        let read = |checker: &mut TreeChecker<'_>| {
            let mut step = match reader::read(figure, &Notation::of(checker), &mut abbreviations) {
                Ok(step) => step,
                Err(unread) => return Some((None, unread.into(), false)),
            };
            let has_terms = step.all().iter().any(|own| own.term.is_some());
            step.drop_terms();
            let (findings, name) = (judge(&mut step, checker)?, format!("tree{}", self.count + 1));
            let is_read = findings.iter().all(|own| own.is_mistake)
                && step.all().iter().all(|own| own.flaws.is_empty());
            Some((is_read.then(|| step.derivation(&name, checker.system()).lg), findings, has_terms))
        };
        let (derivation, findings, has_terms) =
            self.declare(&LOGICS[logic], &lexicon).0.with_trees(None, read).ok()??;
        Some(Attempt { logic, lexicon, derivation, findings, has_terms, abbreviations })
    }

    fn lexicon_of(&self, figure: &Figure, logic: usize) -> Option<Lexicon> {
        let scope = |lexicon: &Lexicon| self.declare(&LOGICS[logic], lexicon).0;
        let atoms = |checker: &mut TreeChecker<'_>| Lexicon::of_formulas(figure, &Notation::of(checker));
        let mut lexicon = scope(&Lexicon::default()).with_trees(None, atoms).ok()?;
        // The atoms tell which names are words.
        let read = |checker: &mut TreeChecker<'_>| {
            reader::read(figure, &Notation::of(checker), &mut self.abbreviations.clone())
        };
        if let Ok(step) = scope(&lexicon).with_trees(None, read).ok()? {
            lexicon.add_words(&step, LOGICS[logic].name == CCG);
            // What is left out may have the words of earlier trees.
            if step.all().iter().any(|own| own.reach == Reach::LeftOut) {
                lexicon.merge(self.grammars[logic].0.clone());
            }
        }
        Some(lexicon)
    }

    /// The grammar, and those of its statements that it accepts: trees may give one entry in several spellings.
    fn declare(&self, logic: &Logic, lexicon: &Lexicon) -> (Scope, Vec<String>) {
        let (mut scope, macros) = (Scope::new(Settings::default()), Macros::default());
        let mut files = Files::new(self.world, &macros, Solutions::Ignored);
        let mut statements = [vec![logic.settings.to_owned()], lexicon.statements()].concat();
        statements.retain(|statement| {
            let (text, mut diagnostics) = (Excerpt::whole(&Source::new("", statement)), Vec::new());
            scope.block(None, &text, BlockMode::Hidden, Look::default(), &mut files, &mut diagnostics);
            diagnostics.iter().all(|own| own.severity != Severity::Error)
        });
        (scope, statements)
    }
}
