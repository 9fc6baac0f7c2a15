//! From checked items to displays. All fixed wording is here.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::display::{Display, Example, Panel, Presentation, Reading, Refusal, Row, Segment, Text};
use super::notation::{Piece, Run};
use super::tree::Tree;
use crate::lang::{self, Analysis, Declaration, Goal, Inline, Item, Proof, Rewrite, Sentence, ShownProof};
use crate::logic::{Derivation, Name, Rule};
use crate::meaning::{Notation, Semantics, Token};

/// What the items of one block show. With `fold`, runs of residuations become double bars.
pub(crate) fn present<'a>(items: impl IntoIterator<Item = &'a Item>, fold: bool) -> Presentation {
    let mut presenter = Presenter { fold, shown: Presentation::default() };
    items.into_iter().for_each(|item| presenter.item(item));
    presenter.shown
}

/// What an `lg:` span shows.
pub(crate) fn present_inline(inline: &Inline) -> Segment {
    match inline {
        Inline::Formula(formula) => Segment::Math(Run::formula(formula)),
        Inline::Claim { goal, derivable } => Segment::Math(claim(goal, *derivable)),
        Inline::Reading(term) => Segment::Math(Run::term(term)),
        Inline::Number(number) => words(grouped(number)),
    }
}

/// What stands under a part of a tree that was split.
pub(crate) fn part_caption(index: usize) -> Text {
    vec![words("Subderivation "), piece(Piece::Part(index))]
}

struct Presenter {
    fold: bool,
    shown: Presentation,
}

impl Presenter {
    fn item(&mut self, item: &Item) {
        let display = match item {
            Item::Declarations(declarations) => Display::Declarations(self.rows(declarations)),
            Item::Proof(proof) => Display::Panels(vec![Panel {
                defines: Some(proof.lemma.name().clone()),
                ..self.proof(proof)
            }]),
            Item::Recalled(proof) => Display::Panels(vec![self.proof(proof)]),
            Item::Equality { name, other } => self.equation(name, other, " (the same once cut-free)"),
            Item::Refutation(goal) => Display::Statement(vec![self.math(claim(goal, false))]),
            Item::Sentence(sentence) => Display::Sentence(self.example(sentence, false).into()),
            Item::RecalledSentence(sentence) => Display::Sentence(self.example(sentence, true).into()),
            Item::CutFree { name, derivation } => {
                Display::Panels(vec![self.panel(derivation, vec![vec![lemma(name), words(", cut-free")]])])
            }
            Item::Steps { name, start, rewrites } => Display::Steps(self.steps(name, start, rewrites)),
            Item::Term { name, derivation } => self.equation(name, &derivation.into(), ""),
            Item::Cps { name, term, ty } => self.translation(name, term, ty),
            Item::Proofs { name, shown, total } => return self.proofs(name, shown, total),
            Item::Rules(rules) => return self.rules(rules),
            Item::Refusal(refusal) => Display::Refusal(refused(refusal)),
        };
        match (self.shown.displays.last_mut(), display) {
            (Some(Display::Panels(panels)), Display::Panels(more)) if !is_schemas(panels) => {
                panels.extend(more);
            }
            (_, display) => self.shown.displays.push(display),
        }
    }

    fn checked(&mut self, run: Run) -> Run {
        self.shown.abridged |= run.is_abridged();
        run
    }

    fn math(&mut self, run: Run) -> Segment {
        Segment::Math(self.checked(run))
    }

    fn panel(&mut self, derivation: &Derivation, mut caption: Vec<Text>) -> Panel {
        let tree = Tree::of(derivation, self.fold);
        if tree.is_abridged() {
            self.shown.abridged = true;
            let steps = counted(&derivation.size().into(), "step");
            caption.push(vec![words(format!("({steps}, checked but too large to show in full)"))]);
        }
        Panel { defines: None, tree, derivation: Some(derivation.clone()), caption }
    }

    fn proof(&mut self, proof: &Proof) -> Panel {
        let mut title = vec![lemma(proof.lemma.name())];
        title.extend(
            proof.proofs.iter().map(|n| words(format!(" (its sequent has {})", counted(n, "proof")))),
        );
        let caption = self.with_reading(title, proof.reading.as_ref());
        self.panel(proof.lemma.derivation(), caption)
    }

    fn with_reading(&mut self, mut title: Text, reading: Option<&Notation>) -> Vec<Text> {
        if let Some(reading) = reading {
            title.extend([words(": "), self.math(Run::term(reading))]);
        }
        vec![title]
    }

    fn equation(&mut self, name: &Name, term: &lang::ProofTerm, remark: &'static str) -> Display {
        let mut run = Run(vec![Piece::Lemma(name.clone()), Piece::Token(Token::Infix('='))]);
        run.0.extend(Run::proof_term(term).0);
        let remark = (!remark.is_empty()).then(|| words(remark));
        Display::Statement([self.math(run)].into_iter().chain(remark).collect())
    }

    fn translation(&mut self, name: &Name, term: &Notation, ty: &Notation) -> Display {
        let (open, close) = (Piece::Token(Token::Prefix('⌈')), Piece::Token(Token::Prefix('⌉')));
        let mut run = Run(vec![open, Piece::Lemma(name.clone()), close, Piece::Token(Token::Infix('='))]);
        run.0.extend(Run::term(term).0);
        run.0.push(Piece::Token(Token::Infix(':')));
        run.0.extend(Run::term(ty).0);
        Display::Statement(vec![self.math(run)])
    }

    fn steps(&mut self, name: &Name, start: &Derivation, rewrites: &[Rewrite]) -> Vec<Panel> {
        let mut panels = vec![self.panel(start, vec![vec![lemma(name)]])];
        for (index, rewrite) in rewrites.iter().enumerate() {
            let formula = self.math(Run::formula(&rewrite.cut_formula));
            let caption = vec![words(format!("Step {}: after the cut on ", index + 1)), formula];
            panels.push(self.panel(&rewrite.result, vec![caption]));
        }
        panels
    }

    fn proofs(&mut self, name: &Name, shown: &[ShownProof], total: &BigUint) {
        let panels = shown.iter().enumerate().map(|(index, proof)| {
            let title = vec![words(format!("Proof {} of {}", index + 1, grouped(total)))];
            let caption = self.with_reading(title, proof.reading.as_ref());
            self.panel(&proof.derivation, caption)
        });
        let panels: Vec<_> = panels.collect();
        let mut summary = vec![lemma(name), words(format!(" has {}", counted(total, "proof")))];
        summary.push(match shown.len() {
            0 => words("."),
            count if BigUint::from(count) < *total => {
                words(format!(", of which these are the first {count}:"))
            }
            _ => words(":"),
        });
        self.shown.displays.push(Display::Statement(summary));
        self.shown.displays.extend((!panels.is_empty()).then_some(Display::Panels(panels)));
    }

    /// Each family of rules starts a new line.
    fn rules(&mut self, rules: &[Rule]) {
        let panel = |&rule: &Rule| Panel {
            defines: None,
            tree: Tree::schema(rule),
            derivation: None,
            caption: vec![],
        };
        let apart = rules.len() > 4;
        for family in rules.chunk_by(|a, b| !apart || a.schema().family == b.schema().family) {
            self.shown.displays.push(Display::Panels(family.iter().map(panel).collect()));
        }
    }

    fn example(&mut self, sentence: &Sentence, recalled: bool) -> Example {
        let starred = matches!(sentence.analysis, Analysis::Underivable);
        let mut counts: Vec<_> = sentence.proofs.iter().map(|n| counted(n, "proof")).collect();
        let (mut readings, mut notes, mut proof) = (Vec::new(), Vec::new(), None);
        match &sentence.analysis {
            Analysis::Underivable => {}
            Analysis::Derivable(derivation) => proof = Some(self.panel(derivation, Vec::new())),
            Analysis::Unlisted(derivation) => {
                notes.push(vec![words("Its readings are too many to list.")]);
                proof = Some(self.panel(derivation, Vec::new()));
            }
            Analysis::Readings { shown, total } => {
                counts.push(counted(&(*total).into(), "reading"));
                readings = self.readings(shown, *total);
                if shown.len() < *total {
                    notes.push(vec![words(format!("Only the first {} readings are shown.", shown.len()))]);
                }
            }
        }
        for term in &sentence.excluded {
            notes.push(vec![words("Not a reading: "), self.math(Run::term(term))]);
        }
        let mut verdict = vec![self.math(Run::default().turnstile(!starred, &sentence.formula))];
        verdict.extend((!counts.is_empty()).then(|| words(format!(" ({})", counts.join(", ")))));
        let (name, text) = (sentence.name.clone(), sentence.text.clone());
        Example { name, recalled, starred, text, verdict, readings, notes, proof }
    }

    fn readings(&mut self, shown: &[lang::Reading], total: usize) -> Vec<Reading> {
        let reading = |(index, reading): (usize, &lang::Reading)| {
            let caption = (total > 1).then(|| vec![words(format!("Reading {}", index + 1))]);
            let panel = self.panel(&reading.derivation, caption.into_iter().collect());
            Reading { term: self.checked(Run::term(&reading.term)), panel }
        };
        shown.iter().enumerate().map(reading).collect()
    }

    fn rows(&mut self, declarations: &[Declaration]) -> Vec<Row> {
        let mut rows: Vec<_> = declarations.iter().map(row).collect();
        let mut above = "";
        for row in &mut rows {
            let mut runs = row.value.iter().map(|(_, run)| run).chain(&row.meaning);
            self.shown.abridged |= runs.any(Run::is_abridged);
            if std::mem::replace(&mut above, row.kind) == row.kind {
                row.kind = "";
            }
        }
        rows
    }
}

fn is_schemas(panels: &[Panel]) -> bool {
    panels.first().is_some_and(|panel| panel.derivation.is_none())
}

fn row(declaration: &Declaration) -> Row {
    let row = |kind, subject, value| Row { kind, subject, value, meaning: None };
    let typed = |ty: &Notation| (':', Run::term(ty));
    match declaration {
        Declaration::Atoms { names, ty } => row("atom", listed(names, Piece::Atom), ty.as_ref().map(typed)),
        Declaration::Sorts(names) => row("sort", listed(names, |name| Piece::Token(Token::Sort(name))), None),
        Declaration::Answer(ty) => row("answer", vec![Segment::Math(Run::term(ty))], None),
        Declaration::Constants { names, ty } => {
            row("constant", listed(names, |name| Piece::Token(Token::Constant(name))), Some(typed(ty)))
        }
        Declaration::Type { name, formula } => {
            let formula = formula.with_label(formula.label().filter(|label| !names(label, name)).cloned());
            let value = Run::formula(&formula);
            row("type", vec![piece(Piece::Type { name: name.clone(), formula })], Some(('=', value)))
        }
        Declaration::Word { text, formula, meaning, lifted } => {
            let word = Piece::Word { text: text.clone(), formula: formula.clone() };
            let meaning = meaning.as_ref().map(|term| if *lifted { lift(term) } else { Run::term(term) });
            Row { meaning, ..row("word", vec![piece(word)], Some((':', Run::formula(formula)))) }
        }
        Declaration::Import(path) => row("import", vec![Segment::Code(path.clone())], None),
        Declaration::Calculus(calculus) => row("calculus", vec![words(calculus.to_string())], None),
        Declaration::Semantics(Semantics::CallByValue) => {
            row("semantics", vec![words("call-by-value")], None)
        }
        Declaration::Semantics(Semantics::CallByName) => row("semantics", vec![words("call-by-name")], None),
    }
}

fn names(label: &crate::logic::Label, name: &Name) -> bool {
    matches!(label, crate::logic::Label::Type(own) if own == name)
}

fn listed(names: &[Name], set: impl Fn(Name) -> Piece) -> Text {
    names.iter().flat_map(|name| [words(", "), piece(set(name.clone()))]).skip(1).collect()
}

fn lift(term: &Notation) -> Run {
    let bracketed = term.0.len() > 1;
    let mut run = Run(vec![Piece::Keyword("lift"), Piece::Token(Token::Space)]);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Open)));
    run.0.extend(Run::term(term).0);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Close)));
    run
}

fn claim(goal: &Goal, derivable: bool) -> Run {
    match goal {
        Goal::Sequent(sequent) => Run::formula(&sequent.left).turnstile(derivable, &sequent.right),
        Goal::Phrase { text, formula } => {
            Run::from(Piece::Phrase(text.clone())).turnstile(derivable, formula)
        }
    }
}

fn refused(refusal: &lang::Refusal) -> Refusal {
    let reason = match &refusal.detail {
        Some(detail) => format!("{}; {detail}.", refusal.message),
        None => format!("{}.", refusal.message),
    };
    let segment = |(index, part): (usize, &str)| match index % 2 {
        0 => words(part.to_owned()),
        _ => Segment::Code(part.to_owned()),
    };
    let parts = reason.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    Refusal { source: refusal.statement.clone(), reason: parts.map(segment).collect() }
}

fn words(text: impl Into<Cow<'static, str>>) -> Segment {
    Segment::Words(text.into())
}

fn piece(piece: Piece) -> Segment {
    Segment::Math(piece.into())
}

fn lemma(name: &Name) -> Segment {
    piece(Piece::Lemma(name.clone()))
}

fn counted(number: &BigUint, noun: &str) -> String {
    crate::diagnostic::counted(grouped(number), noun)
}

/// `142,498,692`, but `1944`.
fn grouped(number: &BigUint) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if digits.len() > 4 && index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}
