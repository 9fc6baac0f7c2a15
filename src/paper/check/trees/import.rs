//! The trees of a paper as `lg`, each in the first of some usual calculi in which it holds.

use super::finding::Finding;
use super::lexicon::Lexicon;
use super::reader::{self, Abbreviations};
use super::step::Step;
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

/// The warnings say what is not written, and what is written but does not hold.
pub(in crate::paper) fn as_lg(paper: &Expanded, world: &dyn World) -> (String, Vec<Diagnostic>) {
    let (body, macros) = body_of(paper);
    let found = match Expansion::new(body.text(), &macros) {
        Ok(expansion) => expansion.figures(Sought::Derivations),
        Err(endless) => return (String::new(), vec![Finding::from(endless).within(&body)]),
    };
    let mut grammars = LOGICS.map(|_| (Lexicon::default(), String::new()));
    let (mut findings, mut abbreviations, mut count) = (Vec::<Finding>::new(), Abbreviations::default(), 0);
    for own in &found {
        findings.extend(own.clone().err().map(Finding::from));
        for figure in own.iter().flatten() {
            let Some(mut best) = best_attempt(figure, &format!("tree{}", count + 1), &abbreviations, world)
            else {
                continue;
            };
            abbreviations = best.abbreviations;
            let Some(derivation) = best.derivation else {
                findings.extend(best.findings.into_iter().find(|own| !own.is_mistake));
                continue;
            };
            if best.has_terms {
                let unread =
                    Unread::new(&figure.place, "the terms of this tree, which is written without them");
                best.findings
                    .push(unread.hint("they need the types of atoms and the meanings of words").into());
            }
            findings.extend(best.findings);
            let ((lexicon, derivations), place) =
                (&mut grammars[best.logic], body.span(figure.place.clone()).origin());
            lexicon.merge(best.lexicon);
            let file = place.source.path().display().to_string().replace(char::is_control, " ");
            derivations.push_str(&format!("\n-- {file}:{}\n{derivation}\n", place.start().line));
            count += 1;
        }
    }
    let written = LOGICS.iter().zip(grammars).filter(|(_, (_, derivations))| !derivations.is_empty());
    let written = written.map(|(logic, (lexicon, derivations))| {
        format!("grammar {}\n{}\n{derivations}", logic.name, declare(logic, &lexicon, world).1.join("\n"))
    });
    let mut warnings: Vec<_> = findings
        .into_iter()
        .map(|own| Diagnostic { severity: Severity::Warning, ..own.within(&body) })
        .collect();
    warnings.extend(
        found
            .is_empty()
            .then(|| Diagnostic::warning(paper.source.span(0..0), "this paper has no proof tree")),
    );
    (written.collect::<Vec<_>>().join("\n"), warnings)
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

/// The logic in which the tree holds as it stands; or else that in which the most of it is read and holds.
fn best_attempt(
    figure: &Figure,
    name: &str,
    abbreviations: &Abbreviations,
    world: &dyn World,
) -> Option<Attempt> {
    fn shows(figure: &Figure, sign: char) -> bool {
        figure.line.iter().any(|own| own.is(sign)) || figure.premises.iter().any(|own| shows(own, sign))
    }
    let logics = (0..LOGICS.len()).filter(|&at| {
        LOGICS[at].signs.is_empty() || LOGICS[at].signs.chars().any(|sign| shows(figure, sign))
    });
    let attempts = |judge: Judge| {
        logics
            .clone()
            .filter_map(move |logic| attempt(figure, name, logic, judge, abbreviations.clone(), world))
    };
    let holding = attempts(|step, checker| verdict::as_it_stands(step, checker).map(|_| Vec::new()))
        .find(|own| own.findings.is_empty());
    holding.or_else(|| {
        let judged = attempts(|step, checker| {
            verdict::judge(step, checker)
                .map_or_else(|own| Some(own).filter(|own| !own.is_empty()), |_| Some(Vec::new()))
        });
        judged.min_by_key(|own| (own.derivation.is_none(), own.findings.len()))
    })
}

/// What is wrong with a tree, if that can be told.
type Judge = fn(&mut Step, &TreeChecker<'_>) -> Option<Vec<Finding>>;

fn attempt(
    figure: &Figure,
    name: &str,
    logic: usize,
    judge: Judge,
    mut abbreviations: Abbreviations,
    world: &dyn World,
) -> Option<Attempt> {
    let scope = |lexicon: &Lexicon| declare(&LOGICS[logic], lexicon, world).0;
    let mut lexicon = scope(&Lexicon::default())
        .with_trees(None, |checker| Lexicon::of_formulas(figure, &Notation::of(checker)))
        .ok()?;
    // The atoms tell which names are words, and the labels which words are raised.
    for _ in 0..2 {
        let step = scope(&lexicon)
            .with_trees(None, |checker| {
                reader::read(figure, &Notation::of(checker), &mut abbreviations.clone())
            })
            .ok()?;
        step.iter().for_each(|step| lexicon.add_words(step, LOGICS[logic].name == CCG));
    }
    let (derivation, findings, has_terms) = scope(&lexicon)
        .with_trees(None, |checker| {
            let mut step = match reader::read(figure, &Notation::of(checker), &mut abbreviations) {
                Ok(step) => step,
                Err(unread) => return Some((None, vec![unread.into()], false)),
            };
            let has_terms = step.all().iter().any(|own| own.term.is_some());
            step.drop_terms();
            let findings = judge(&mut step, checker)?;
            let is_read = findings.iter().all(|own| own.is_mistake);
            Some((is_read.then(|| step.derivation(name, checker.system()).lg), findings, has_terms))
        })
        .ok()??;
    Some(Attempt { logic, lexicon, derivation, findings, has_terms, abbreviations })
}

/// The grammar, and those of its statements that it accepts: trees may give one entry in several spellings.
fn declare(logic: &Logic, lexicon: &Lexicon, world: &dyn World) -> (Scope, Vec<String>) {
    let (mut scope, macros) = (Scope::new(Settings::default()), Macros::default());
    let mut files = Files::new(world, &macros, Solutions::Ignored);
    let mut statements = [vec![logic.settings.to_owned()], lexicon.statements()].concat();
    statements.retain(|statement| {
        let (text, mut diagnostics) = (Excerpt::whole(&Source::new("", statement)), Vec::new());
        scope.block(None, &text, BlockMode::Hidden, Look::default(), &mut files, &mut diagnostics);
        diagnostics.iter().all(|own| own.severity != Severity::Error)
    });
    (scope, statements)
}
