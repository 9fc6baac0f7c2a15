//! `lgbook prove`: search for one sequent, outside any paper.

use super::Exit;
use super::args::{ProofForm, Prove};
use super::console::{self, Style};
use crate::book::{Error, Finding, workers};
use crate::diagnostic::{Diagnostic, Excerpt, Source};
use crate::lang::{Answer, Question, Settings, Unanswered, ask};
use crate::logic::Derivation;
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
    let settings =
        Settings { budget: args.budget.unwrap_or(Settings::default().budget), ..Settings::default() };
    workers::run(|| {
        let (diagnostic, exit) = match ask(&text, question, settings).map_err(|reason| *reason) {
            Ok(answer) => return print(&answer, args).map(|()| Exit::AllHolds),
            // Zero is as good an answer as any other number.
            Err(Unanswered::Underivable(_)) if args.count => {
                return console::print("0\n").map(|()| Exit::AllHolds);
            }
            Err(Unanswered::Underivable(diagnostic) | Unanswered::PastLimit(diagnostic)) => {
                (diagnostic, Exit::PaperHasErrors)
            }
            Err(Unanswered::Undecided(diagnostic)) => (
                Diagnostic { hints: vec!["`--budget` allows more".into()], ..diagnostic },
                Exit::PaperHasErrors,
            ),
            Err(Unanswered::Unreadable(diagnostic)) => (diagnostic, Exit::CannotRun),
        };
        Style::Human.findings(&[Finding::new(diagnostic)])?;
        Ok(exit)
    })
}

fn print(answer: &Answer, args: &Prove) -> Result<(), Error> {
    let between = if args.form == ProofForm::Term { "" } else { "\n" };
    for (index, proof) in answer.proofs.iter().enumerate() {
        console::print(&format!(
            "{}{}\n",
            if index == 0 { "" } else { between },
            write(proof, args.form).trim_end()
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

fn write(proof: &Derivation, form: ProofForm) -> String {
    match form {
        ProofForm::Tree => {
            let columns =
                terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0));
            render::terminal::derivation(proof, columns.unwrap_or(MAX_COLUMNS))
        }
        ProofForm::Term => proof.to_string(),
        ProofForm::Latex => render::latex::derivation(proof),
        ProofForm::Typst => render::typst::derivation(proof),
    }
}
