//! A tree whose lines have been read, and the `derivation` that it is written as.

use std::ops::Range;

use super::finding::Finding;
use super::label::Label;
use super::structure::{Hypothesis, Structure};
use super::tokens::{Kind, Token};
use crate::logic::{Mode, System};
use crate::paper::tex::Unread;

/// A line, with those above it.
pub(super) struct Step {
    pub(super) antecedent: Structure,
    pub(super) term: Option<Result<Vec<Token>, Unread>>,
    pub(super) formula: Vec<Token>,
    pub(super) label: Result<Label, Unread>,
    pub(super) reach: Reach,
    pub(super) premises: Vec<Step>,
    /// The hypotheses above it that are not known to be discharged.
    pub(super) open: Vec<Hypothesis>,
    /// Whether its antecedent is not on the page, and so no rule that only rearranges it is.
    pub(super) is_implicit: bool,
    /// What is amiss with its antecedent or its indices. It counts only if the steps above hold.
    pub(super) flaws: Vec<Finding>,
    /// What may have been misread, if the step turns out not to hold.
    pub(super) doubt: Option<&'static str>,
    pub(super) place: Range<usize>,
}

/// How a line is taken to follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    OneStep,
    /// In steps that the label names.
    Named,
    /// In steps that a double bar, dots or a reference leave out.
    LeftOut,
    /// It is assumed, as a premise of a derived rule is.
    Assumed,
}

/// `lg`, and where its pieces stand in the author's text.
#[derive(Default)]
pub(super) struct Text {
    pub(super) lg: String,
    places: Vec<(Range<usize>, Range<usize>)>,
}

impl Step {
    /// Itself, and all steps above it.
    pub(super) fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.premises.iter().flat_map(Self::all)).collect()
    }

    pub(super) fn drop_terms(&mut self) {
        self.term = None;
        self.premises.iter_mut().for_each(Self::drop_terms);
    }

    /// What has not been read is left out.
    pub(super) fn derivation(&self, name: &str, system: System) -> Text {
        let all = self.all();
        let mut writer =
            Writer { text: Text::default(), system, has_terms: all.iter().any(|own| own.term.is_some()) };
        writer.text.lg = format!("derivation {name}");
        for (number, step) in (1..).zip(all.into_iter().filter(|own| own.reach == Reach::Assumed)) {
            writer.plain(&format!(" (premise{number} : "));
            writer.structure(&step.antecedent, &step.place);
            writer.plain(" ⊢ ");
            writer.tokens(&step.formula);
            writer.plain(")");
        }
        writer.step(self, 1);
        writer.text
    }
}

impl Text {
    /// Where a range of the `lg` was written, if any of it was.
    pub(super) fn place(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let is_within =
            |own: &Range<usize>| own.start < range.end.max(range.start + 1) && range.start < own.end;
        let places = self.places.iter().filter(|(own, _)| is_within(own)).map(|(_, place)| place.clone());
        places.reduce(|one, other| one.start.min(other.start)..one.end.max(other.end))
    }
}

/// The `lg` of a formula.
pub(super) fn written(tokens: &[Token]) -> String {
    let mut writer = Writer { text: Text::default(), system: System::Natural, has_terms: false };
    writer.tokens(tokens);
    writer.text.lg
}

struct Writer {
    text: Text,
    system: System,
    /// Terms name the hypotheses that have no name, so those can be given none.
    has_terms: bool,
}

impl Writer {
    fn plain(&mut self, text: &str) {
        self.text.lg.push_str(text);
    }

    fn placed(&mut self, text: &str, place: &Range<usize>) {
        let start = self.text.lg.len();
        self.plain(text);
        self.text.places.push((start..self.text.lg.len(), place.clone()));
    }

    fn step(&mut self, step: &Step, depth: usize) {
        self.plain(&format!("\n{}", "  ".repeat(depth)));
        self.structure(&step.antecedent, &step.place);
        self.placed(" ⊢ ", &step.place);
        if let Some(Ok(term)) = &step.term {
            self.tokens(term);
            self.plain(" : ");
        }
        self.tokens(&step.formula);
        let (label, is_leaf) = (step.label.as_ref().ok(), step.premises.is_empty());
        match (step.reach, label.and_then(|own| Some((own.rules.first()?, &own.place)))) {
            (Reach::Named | Reach::LeftOut, _) => {
                self.placed(if is_leaf { "  by auto" } else { "  by …" }, &step.place)
            }
            (Reach::OneStep, Some((rule, place))) => {
                self.plain("  by ");
                self.placed(&rule.text, place);
                // A word is often raised on the line that gives its category.
                let is_on_word = is_leaf
                    && !rule.is_axiom()
                    && self.system.is_one_sided()
                    && !step.antecedent.words().is_empty();
                self.placed(if is_on_word { " Lex" } else { "" }, place);
            }
            _ => {}
        }
        step.premises.iter().for_each(|premise| self.step(premise, depth + 1));
    }

    fn structure(&mut self, structure: &Structure, near: &Range<usize>) {
        let index = |mode: Mode| {
            mode.name().filter(|_| mode != Mode::UNMARKED).map(|own| format!("_{own}")).unwrap_or_default()
        };
        match structure {
            Structure::Written(tokens) if self.is_phrase(tokens) => self.phrase(tokens),
            Structure::Written(tokens) => self.tokens(tokens),
            Structure::Hypothesis(own) => {
                match &own.name {
                    Some(name) => self.placed(&format!("{} : ", name.text), &name.place),
                    None if self.has_terms || !self.system.is_one_sided() => {}
                    None => self.plain(&format!("h{} : ", own.number)),
                }
                self.tokens(&own.formula);
            }
            // The page does not say how more than two premises are grouped.
            Structure::Joined(parts, _) if parts.len() > 2 && is_words(structure) => {
                self.phrase(&structure.tokens().into_iter().cloned().collect::<Vec<_>>())
            }
            Structure::Joined(parts, mode) => {
                for (at, part) in parts.iter().enumerate() {
                    let is_simple = match part {
                        Structure::Written(tokens) => tokens.iter().all(|own| own.kind == Kind::Word),
                        other => !matches!(other, Structure::Joined(..)),
                    };
                    self.placed(&if at > 0 { format!(",{} ", index(*mode)) } else { String::new() }, near);
                    self.plain(if is_simple { "" } else { "(" });
                    self.structure(part, near);
                    self.plain(if is_simple { "" } else { ")" });
                }
            }
            Structure::Bracketed(inner, mode) => {
                self.plain("⟨");
                self.structure(inner, near);
                self.plain(&format!("⟩{}", index(*mode)));
            }
        }
    }

    /// Whether words are written as one phrase, as that may leave its brackets open.
    fn is_phrase(&self, tokens: &[Token]) -> bool {
        let signs: &[&str] =
            if self.system == System::Algebraic { &[",", "·", "∘", "(", ")"] } else { &[",", "·"] };
        let words = tokens.iter().filter(|own| own.kind == Kind::Word).count();
        (words > 2 || words > 0 && self.system == System::Algebraic)
            && tokens.iter().all(|own| own.kind == Kind::Word || own.is(signs))
    }

    fn phrase(&mut self, tokens: &[Token]) {
        self.plain("\"");
        for token in tokens.iter().filter(|own| own.kind == Kind::Word || own.is(&["(", ")"])) {
            let is_apart = !self.text.lg.ends_with(['"', '(']) && !token.is(&[")"]);
            self.plain(if is_apart { " " } else { "" });
            self.placed(&token.text, &token.place);
        }
        self.plain("\"");
    }

    fn tokens(&mut self, tokens: &[Token]) {
        let mut last: Option<&Token> = None;
        for run in tokens.chunk_by(|one, next| one.kind == Kind::Word && next.kind == Kind::Word) {
            self.plain(if last.is_some_and(|last| is_spaced(last, &run[0])) { " " } else { "" });
            match run[0].kind {
                Kind::Word => self.phrase(run),
                _ => self.placed(&run[0].text, &run[0].place),
            }
            last = run.last();
        }
    }
}

fn is_words(structure: &Structure) -> bool {
    match structure {
        Structure::Written(tokens) => tokens.iter().all(|own| own.kind == Kind::Word),
        Structure::Joined(parts, mode) => *mode == Mode::UNMARKED && parts.iter().all(is_words),
        _ => false,
    }
}

/// Signs in a row stay together, as they may be one. A space keeps a name from running on, also into `\` or a mode.
fn is_spaced(last: &Token, next: &Token) -> bool {
    let is_infix =
        |own: &Token| own.kind == Kind::Sign && own.text.starts_with(['/', '\\', '⊗', '•', ':', '-', '∘']);
    let is_operand = |own: &Token| own.kind != Kind::Sign;
    match (is_operand(last), is_operand(next)) {
        (true, true) => true,
        _ if last.is(&["·"]) && next.kind == Kind::Sign && !next.is(&["(", "⟨"]) => false,
        _ if next.is(&["·"]) => is_operand(last) || last.is(&[")", "⟩"]),
        (_, true) if last.text.ends_with(char::is_alphanumeric) && !last.is(&["λ"]) => true,
        _ => is_infix(last) || is_infix(next) || last.is(&[",", "·", "."]),
    }
}
