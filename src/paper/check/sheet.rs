//! Putting what a [`Sheet`] may print in the place of what the whole paper would.

use std::ops::Range;

use super::import::Files;
use super::outcome::{Outcome, look, mode};
use crate::diagnostic::{Diagnostic, Span};
use crate::lang::{Inline, Look, Omission, Printable, Scope, Sheet};
use crate::paper::parse::Code;

#[derive(Default)]
pub(super) struct Omissions {
    /// The numbers of the blocks, hidden ones too, from which something is left out.
    pub(super) code: Vec<usize>,
    /// One for each such block that is shown, and for each span that is left out.
    pub(super) warnings: Vec<Diagnostic>,
}

/// `whole` has given the `outcomes`.
pub(super) fn withhold(
    code: &[Code],
    outcomes: &mut [Outcome],
    left_out: &[Range<usize>],
    whole: &Scope,
    mut files: Files<'_>,
) -> Omissions {
    let mut sheet = Sheet::of(whole);
    let (Omissions { code: mut omitted, mut warnings }, mut postponed) = (Omissions::default(), Vec::new());
    let span = |sheet: &mut Sheet, code: &Code, value: &mut Printable<Inline>| {
        let (own, omission) = sheet
            .span(&code.text, &value.it)
            .map_or_else(|omission| (Inline::Withheld, Some(omission)), |own| (own, None));
        *value = sheet.scope().printable(own);
        omission.map(|own| warning(own, &code.span))
    };
    for (number, (code, outcome)) in
        code.iter().zip(outcomes).enumerate().filter(|(_, (code, _))| !code.is_within(left_out))
    {
        match outcome {
            Outcome::Block(flags, items) => {
                // Beside its source, a verdict is not bare: the claims may give a word's meaning away.
                let look = look(flags.switches);
                let look = Look { is_bare: look.is_bare && !flags.source, ..look };
                let (own, omission) = sheet.block(&code.text, mode(*flags), look, &mut files);
                omitted.extend(omission.is_some().then_some(number));
                if !flags.hidden {
                    // The source would show what the sheet does not vouch for.
                    *items = own;
                    flags.source &= omission.is_none();
                    warnings.extend(omission.map(|own| warning(own, &code.span)));
                }
            }
            Outcome::Span(Some(value)) => match sheet.scope().is_early(&code.text) {
                true => postponed.push((code, value)),
                false => warnings.extend(span(&mut sheet, code, value)),
            },
            Outcome::Span(None) | Outcome::Postponed | Outcome::Trees => {}
        }
    }
    warnings.extend(postponed.into_iter().filter_map(|(code, value)| span(&mut sheet, code, value)));
    Omissions { code: omitted, warnings }
}

fn warning(Omission { name, reason }: Omission, span: &Span) -> Diagnostic {
    let line = span.source.text()[span.range.clone()].lines().next().map_or(0, str::len);
    let warning =
        |message| Diagnostic::warning(span.source.span(span.range.start..span.range.start + line), message);
    let warning = match name {
        Some(name) => {
            warning(format!("what this shows of `{name}` is left out, as `{name}` is stated in a solution"))
        }
        None => Diagnostic {
            label: reason.map(|reason| format!("without the solutions, {reason}")),
            ..warning("what rests here on something that is stated in a solution is left out".to_owned())
        },
    };
    warning.hint("move this into the solution, or that statement into an `lg hidden` block outside it")
}
