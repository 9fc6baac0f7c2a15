//! `lgbook prove`: search for one sequent, outside any paper.

use super::args::{Grammar, ProofForm, Prove};
use super::console::{self, Style};
use super::{Exit, progress};
use crate::book::{Error, Finding, workers};
use crate::diagnostic::{Excerpt, Source};
use crate::lang::{Answer, Drawing, Linking, Look, Question, Settings, Unanswered, ask};
use crate::logic::{Style as Notation, System};
use crate::paper::plain_glyph_math;
use crate::render;

/// The most proofs that `--all` prints.
const MAX_PRINTED: usize = 10_000;
/// How wide a tree may be where the output is no terminal.
const MAX_COLUMNS: usize = 400;

pub(super) fn prove(args: &Prove) -> Result<Exit, Error> {
    let text = Excerpt::whole(&Source::new("<sequent>", args.sequent.as_str()));
    let question = match (args.all, args.count) {
        (true, _) => Question::Proofs(MAX_PRINTED),
        (_, true) => Question::Proofs(0),
        _ => Question::Smallest,
    };
    let look = Look {
        prawitz: args.prawitz,
        table: (args.table || args.no_table).then_some(args.table),
        terms: args.terms,
        combinators: args.combinators,
        ..Look::default()
    };
    let settings =
        Settings { budget: args.budget.unwrap_or(Settings::default().budget), look, ..Settings::default() };
    let grammar = Excerpt::whole(&Source::new("<options>", statements(&args.grammar)));
    workers::run(|| {
        let answer = progress::showing(|_| ask(&grammar, &text, question, settings, plain_glyph_math));
        let (diagnostic, exit) = match answer.map_err(|reason| *reason) {
            Ok(answer) => return print(&answer, args).map(|()| Exit::AllHolds),
            // Zero is as good an answer as any other number.
            Err(Unanswered::Underivable(_)) if args.count => {
                return console::print("0\n").map(|()| Exit::AllHolds);
            }
            Err(Unanswered::Underivable(diagnostic) | Unanswered::PastLimit(diagnostic)) => {
                (diagnostic, Exit::PaperHasErrors)
            }
            Err(Unanswered::OutOfBudget(diagnostic)) => {
                (diagnostic.hint("`--budget` allows more"), Exit::PaperHasErrors)
            }
            Err(Unanswered::Unreadable(diagnostic)) => (diagnostic, Exit::CannotRun),
        };
        Style::Human.findings(&[Finding::new(diagnostic)])?;
        Ok(exit)
    })
}

/// The options as the statements that a paper would have, one on each line.
fn statements(grammar: &Grammar) -> String {
    let has_any = |options: &[&Vec<String>]| options.iter().any(|values| !values.is_empty());
    let needs_ccg = has_any(&[&grammar.combinator, &grammar.raise]);
    let needs_lambek = grammar.semantics.as_deref() == Some("direct")
        || has_any(&[&grammar.mode, &grammar.postulate, &grammar.import, &grammar.connective, &grammar.rule]);
    let calculus =
        grammar.calculus.as_deref().or(needs_ccg.then_some("CCG")).or(needs_lambek.then_some("NL"));
    let settings = [
        ("calculus", calculus),
        ("semantics", grammar.semantics.as_deref()),
        ("system", grammar.system.as_deref()),
        ("negative", grammar.negative.as_deref()),
        ("notation", grammar.notation.as_deref()),
    ];
    let settings = settings.into_iter().filter_map(|(keyword, value)| Some(format!("{keyword} {}", value?)));
    let postulates: Vec<String> = (1..)
        .zip(&grammar.postulate)
        .map(|(number, text)| if text.contains(':') { text.clone() } else { format!("P{number} : {text}") })
        .collect();
    let declarations = [
        ("mode", &grammar.mode),
        ("symbol", &grammar.symbol),
        ("import", &grammar.import),
        ("connective", &grammar.connective),
        ("structure", &grammar.structure),
        ("postulate", &postulates),
        ("rule", &grammar.rule),
        ("combinators", &grammar.combinator),
        ("raise", &grammar.raise),
    ];
    let declarations = (declarations.into_iter())
        .flat_map(|(keyword, values)| values.iter().map(move |value| format!("{keyword} {value}")));
    settings.chain(declarations).map(|line| line.replace('\n', " ") + "\n").collect()
}

fn print(answer: &Answer, args: &Prove) -> Result<(), Error> {
    let between = if args.form == ProofForm::Term { "" } else { "\n" };
    for (index, proof) in answer.proofs.iter().enumerate() {
        console::print(&format!(
            "{}{}\n",
            if index == 0 { "" } else { between },
            write(proof, args.form)?.trim_end()
        ))?;
    }
    let is_typeset = matches!(args.form, ProofForm::Latex | ProofForm::Typst);
    if is_typeset && answer.proofs.iter().any(render::is_too_large_to_set) {
        console::eprint(
            "warning: parts of a proof are left out, as it is too large to typeset; `--as term` has it all\n",
        );
    }
    match &answer.total {
        Some(total) if args.count => console::print(&format!("{total}\n"))?,
        Some(total) if *total > answer.proofs.len().into() => {
            console::eprint(&format!("these are {} of {total} proofs\n", answer.proofs.len()))
        }
        _ => {}
    }
    Ok(())
}

fn write(proof: &Drawing, form: ProofForm) -> Result<String, Error> {
    let columns = || {
        terminal_size::terminal_size_of(std::io::stdout())
            .map_or(MAX_COLUMNS, |(width, _)| usize::from(width.0))
    };
    Ok(match form {
        ProofForm::Tree => render::terminal::derivation(proof, columns()),
        ProofForm::Links => {
            let linking = Linking::of(&proof.derivation)
                .map_err(|_| Error::new("this proof is too large to follow its links"))?;
            render::terminal::links(&linking, proof.style.symbolism, columns())
        }
        ProofForm::Term if proof.derivation.system().style == System::Algebraic => {
            let symbolism = proof.style.symbolism;
            proof.derivation.term(symbolism, !symbolism.has_symbols()).to_string()
        }
        ProofForm::Term => format!(
            "derivation found\n{}",
            proof.derivation.outline(Notation { has_words: false, ..proof.style }, 1)
        ),
        ProofForm::Latex => render::latex::derivation(proof),
        ProofForm::Typst => render::typst::derivation(proof),
    })
}
