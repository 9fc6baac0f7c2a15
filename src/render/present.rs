//! From checked items to displays. All fixed wording is here, or in `declarations`.

use num_bigint::BigUint;

use super::declarations::row;
use super::display::{
    Display, Example, LinkPanel, Listing, Panel, Presentation, Row, Segment, Text, piece, words,
};
use super::links::LinkRow;
use super::notation::{Piece, Run};
use super::refusal::{refused, unfinished};
use super::tree::Tree;
use super::{arguments, strength};
use crate::lang::{
    self, Analysis, Drawing, Gap, Goal, Inline, Item, Open, Printable, Proof, Rewrite, Searched, Sentence,
    ShownProof, Subject,
};
use crate::logic::{Formula, Kind, Name, Rule, Style, Symbolism, System};
use crate::meaning::{Notation, Token};
use crate::paper::{LgBlock, Switch, Switches};

/// What a refutation is about, in a calculus of the paper's own.
const AS_LISTED: &str = "by the rules as listed";

/// What the items of one block show.
pub(crate) fn present(block: &LgBlock) -> Presentation {
    let mut presenter = Presenter {
        switches: block.switches,
        symbolism: Symbolism::default(),
        shown: Presentation::default(),
    };
    for item in &block.items {
        presenter.symbolism = item.symbolism;
        presenter.item(&item.item);
        presenter.caveat(&item.item);
    }
    presenter.shown
}

/// What an `lg:` span shows.
pub(crate) fn present_inline(&Printable { ref it, symbolism }: &Printable<Inline>) -> Segment {
    match it {
        Inline::Formula(formula, style) => Segment::Math(Run::structure(formula, style.spelt(symbolism))),
        Inline::Entries(entries) => Segment::Math(word_with_formulas(entries, symbolism)),
        Inline::Claim { goal, derivable: true, .. } => {
            Segment::Math(related(goal, Piece::turnstile(true, symbolism), symbolism))
        }
        Inline::Claim { goal, searched, .. } => Segment::Math(refuted(goal, *searched, symbolism)),
        Inline::Question(goal) => Segment::Math(related(goal, Piece::question(symbolism), symbolism)),
        Inline::Withheld => words("[left out]"),
        Inline::Reading(term) => Segment::Math(Run::term(term)),
        Inline::Number(number) => words(grouped(number)),
    }
}

/// What stands under a part of a tree that was split.
pub(crate) fn part_caption(name: Piece) -> Text {
    vec![words("Subderivation "), piece(name)]
}

struct Presenter {
    switches: Switches,
    /// That of the item at hand.
    symbolism: Symbolism,
    shown: Presentation,
}

impl Presenter {
    fn item(&mut self, item: &Item) {
        let display = match item {
            Item::Declarations(rows) | Item::Lexicon(rows) => {
                Display::Declarations(self.rows(rows.iter().map(|own| row(own, self.symbolism)).collect()))
            }
            Item::Axiom(name, proposition) => {
                return self.argument(vec![arguments::axiom(name, proposition)]);
            }
            Item::Argument(argument) => {
                self.argument(arguments::inference(argument));
                let remark = argument.countermodel.as_ref().and_then(arguments::remark);
                return self.shown.displays.extend(remark.map(Display::Remark));
            }
            Item::Strength(order) => {
                self.shown.abridged |= order.readings.iter().any(|term| Run::term(term).is_abridged());
                return self.shown.displays.extend(strength::displays(order));
            }
            Item::Proof(proof) => Display::Panels(vec![Panel {
                defines: Some(proof.lemma.name().clone()),
                ..self.proof(proof)
            }]),
            Item::Recalled(proof) => Display::Panels(vec![self.proof(proof)]),
            Item::Unfinished(step) => Display::Panels(Vec::from_iter(unfinished(step, self.symbolism))),
            Item::Equality { name, other } => self.equation(name, other, " (the same once cut-free)"),
            Item::Refutation(goal, searched) => {
                Display::Statement(vec![self.math(refuted(goal, *searched, self.symbolism))])
            }
            Item::Sentence(sentence) => Display::Sentence(self.example(sentence, false).into()),
            Item::RecalledSentence(sentence) => Display::Sentence(self.example(sentence, true).into()),
            Item::CutFree { name, drawing } => {
                let is_natural = drawing.derivation.system().style == System::Natural;
                let title = self.title(name, if is_natural { ", normal" } else { ", cut-free" });
                Display::Panels(vec![self.captioned(drawing, title, None)])
            }
            Item::Readings { shown, total, open } => {
                Display::Readings(self.listing(shown.iter(), *total, open))
            }
            Item::Trees { name, shown, total, .. } => self.each_tree(&self.title(name, ""), shown, *total),
            Item::Translated { name, shown, total, .. } => {
                let system =
                    shown.first().map(|own| format!(", in {}", own.drawing.derivation.system().style));
                self.each_tree(&self.title(name, &system.unwrap_or_default()), shown, *total)
            }
            Item::Links { name, shown, total, .. } => {
                for (number, (linking, reading)) in (1..).zip(shown) {
                    let title = self.numbered(self.title(name, ""), number, shown.len(), *total);
                    let (row, caption) =
                        (LinkRow::of(linking, self.symbolism), self.caption(title, reading.as_ref()));
                    self.shown.abridged |= row.is_abridged;
                    self.shown.displays.push(Display::Links(LinkPanel { row, caption }));
                }
                return;
            }
            Item::Steps { name, start, rewrites } => Display::Steps(self.steps(name, start, rewrites)),
            Item::Term { name, derivation } => self.equation(name, &derivation.into(), ""),
            Item::Cps { name, term, ty } => self.translation(name, term, ty),
            Item::Proofs { name, shown, total, searched } => {
                return self.proofs(name, shown, total, *searched);
            }
            Item::Rules { rules, style, only_lambdas } => {
                self.rules(rules, style.spelt(self.symbolism));
                if !(*only_lambdas && rules.iter().any(|rule| rule.name.kind == Kind::Combinator)) {
                    return;
                }
                Display::Statement(vec![words("The structural constants stand only as the parts of a λ.")])
            }
            Item::Refusal(refusal) => Display::Refusal(refused(refusal, self.symbolism)),
        };
        match (self.shown.displays.last_mut(), display) {
            (Some(Display::Panels(panels)), Display::Panels(more)) if !is_schemas(panels) => {
                panels.extend(more);
            }
            (_, display) => self.shown.displays.push(display),
        }
    }

    /// Pictures of readings are a list of them too.
    fn caveat(&mut self, item: &Item) {
        if let Item::Trees { open, .. } | Item::Translated { open, .. } | Item::Links { open, .. } = item {
            self.shown.displays.extend(incomplete(open).map(|note| Display::Remark(vec![note])));
        }
    }

    fn checked(&mut self, run: Run) -> Run {
        self.shown.abridged |= run.is_abridged();
        run
    }

    fn math(&mut self, run: Run) -> Segment {
        Segment::Math(self.checked(run))
    }

    fn panel(&mut self, drawing: &Drawing, mut caption: Vec<Text>) -> Panel {
        let drawing = &Drawing { style: drawing.style.spelt(self.symbolism), ..drawing.clone() };
        let tree = Tree::of(drawing, self.switches.is_on(Switch::Fold));
        if tree.is_abridged() {
            self.shown.abridged = true;
            let steps = counted(&drawing.steps().into(), "step");
            caption.push(vec![words(format!("({steps}, checked but too large to show in full)"))]);
        }
        Panel { defines: None, tree, drawing: Some(drawing.clone()), caption }
    }

    /// The name of a proof with a `remark` on it, if names are printed.
    fn title(&self, name: &Name, remark: &str) -> Text {
        if !self.switches.is_on(Switch::Names) {
            return Vec::new();
        }
        [lemma(name)].into_iter().chain((!remark.is_empty()).then(|| words(remark.to_owned()))).collect()
    }

    fn caption(&mut self, mut title: Text, reading: Option<&Notation>) -> Vec<Text> {
        if let Some(reading) = reading.filter(|_| self.switches.is_on(Switch::Readings)) {
            title.extend((!title.is_empty()).then(|| words(": ")));
            title.push(self.math(Run::term(reading)));
        }
        Vec::from_iter((!title.is_empty()).then_some(title))
    }

    fn captioned(&mut self, drawing: &Drawing, title: Text, reading: Option<&Notation>) -> Panel {
        let caption = self.caption(title, reading);
        self.panel(drawing, caption)
    }

    fn proof(&mut self, proof: &Proof) -> Panel {
        let mut title = self.title(proof.lemma.name(), "");
        if let Some(count) = proof.proofs.as_ref().filter(|_| self.switches.is_on(Switch::Counts)) {
            let space = if title.is_empty() { "" } else { " " };
            title.push(words(format!(
                "{space}(its sequent has {}{})",
                counted(count, "proof"),
                within(proof.searched)
            )));
        }
        self.captioned(&proof.drawing, title, proof.reading.as_ref())
    }

    fn each_tree(&mut self, title: &Text, shown: &[ShownProof], total: usize) -> Display {
        let panel = |(number, own): (usize, &ShownProof)| {
            let title = self.numbered(title.clone(), number, shown.len(), total);
            self.captioned(&own.drawing, title, own.reading.as_ref())
        };
        Display::Panels((1..).zip(shown).map(panel).collect())
    }

    /// Says which reading a picture is of, where its term does not, or where not all are `shown`.
    fn numbered(&self, mut title: Text, number: usize, shown: usize, total: usize) -> Text {
        if shown < total || (total > 1 && !self.switches.is_on(Switch::Readings)) {
            let noun = if title.is_empty() { "Reading" } else { ", reading" };
            title.push(words(format!("{noun} {number} of {total}")));
        }
        title
    }

    fn equation(&mut self, name: &Name, term: &lang::ProofTerm, remark: &'static str) -> Display {
        let mut run = Run(vec![Piece::Lemma(name.clone()), Piece::Token(Token::Infix('='))]);
        run.0.extend(Run::proof_term(term, self.symbolism).0);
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

    fn steps(&mut self, name: &Name, start: &Drawing, rewrites: &[Rewrite]) -> Vec<Panel> {
        let mut panels = vec![self.captioned(start, self.title(name, ""), None)];
        for (index, rewrite) in rewrites.iter().enumerate() {
            let formula = self.math(Run::formula(&rewrite.cut_formula, self.symbolism));
            let redex =
                if start.derivation.system().style == System::Natural { "detour through" } else { "cut on" };
            let caption = vec![words(format!("Step {}: after the {redex} ", index + 1)), formula];
            panels.push(self.panel(&rewrite.result, vec![caption]));
        }
        panels
    }

    fn proofs(&mut self, name: &Name, shown: &[ShownProof], total: &BigUint, searched: Searched) {
        let panels = shown.iter().enumerate().map(|(index, proof)| {
            let title = vec![words(format!("Proof {} of {}", index + 1, grouped(total)))];
            self.captioned(&proof.drawing, title, proof.reading.as_ref())
        });
        let panels: Vec<_> = panels.collect();
        let is_whole = BigUint::from(shown.len()) == *total;
        let subject = if self.switches.is_on(Switch::Names) { lemma(name) } else { words("It") };
        let mut summary =
            vec![subject, words(format!(" has {}{}", counted(total, "proof"), within(searched)))];
        summary.push(match shown.len() {
            0 => words("."),
            count if !is_whole => words(format!(", of which these are the first {count}:")),
            _ => words(":"),
        });
        if self.switches.is_on(Switch::Counts) || !is_whole || shown.is_empty() {
            self.shown.displays.push(Display::Statement(summary));
        }
        self.shown.displays.extend((!panels.is_empty()).then_some(Display::Panels(panels)));
    }

    /// Each family of rules starts a new line.
    fn rules(&mut self, rules: &[Rule], style: Style) {
        let panel = |rule: &Rule| Panel {
            defines: None,
            tree: Tree::schema(rule, style),
            drawing: None,
            caption: vec![],
        };
        let family = |rule: &Rule| match rule.name.kind {
            Kind::Axiom | Kind::Identity | Kind::Cut | Kind::FocusedAxiom(_) => 0,
            Kind::Focus(_) | Kind::Defocus(_) => 1,
            Kind::Residuation(..) => 2,
            Kind::Distributivity(..) => 3,
            kind => {
                if kind.is_postulate() {
                    4
                } else {
                    5
                }
            }
        };
        let apart = rules.len() > 4;
        for family in rules.chunk_by(|a, b| !apart || family(a) == family(b)) {
            self.shown.displays.push(Display::Panels(family.iter().map(panel).collect()));
        }
        if rules
            .iter()
            .any(|rule| matches!(rule.name.kind, Kind::Focus(_) | Kind::Defocus(_) | Kind::FocusedAxiom(_)))
        {
            let [positive, negative] = ["P", "N"].map(|name| piece(Piece::Variable(name.into())));
            let remark =
                vec![positive, words(" is a positive formula, and "), negative, words(" a negative one.")];
            self.shown.displays.push(Display::Statement(remark));
        }
    }

    fn example(&mut self, sentence: &Sentence, recalled: bool) -> Example {
        let name = if self.switches.is_on(Switch::Names) { sentence.name.clone() } else { Name::default() };
        let (judgement, text) = (sentence.judgement.clone(), sentence.text.clone());
        let listing =
            if self.switches.is_on(Switch::Readings) { self.readings(sentence) } else { Listing::default() };
        let panels = if self.switches.is_on(Switch::Trees) { self.trees(sentence) } else { Vec::new() };
        Example { name, recalled, judgement, text, verdict: self.verdict(sentence), listing, panels }
    }

    fn verdict(&mut self, sentence: &Sentence) -> Text {
        let derivable = !matches!(sentence.analysis, Analysis::Underivable);
        let is_overgenerated = derivable && sentence.judgement.contains('*');
        let mut remarks = Vec::from_iter(is_overgenerated.then(|| "overgenerated".to_owned()));
        if self.switches.is_on(Switch::Counts) {
            remarks.extend(sentence.proofs.iter().map(|count| counted(count, "proof")));
            if let Analysis::Readings { total, .. } = sentence.analysis {
                let bound = if sentence.open.is_some() { "at least " } else { "" };
                remarks.push(format!("{bound}{}", counted(&total.into(), "reading")));
                remarks.extend(sentence.classes.map(|count| format!("{count} up to equivalence")));
            }
        }
        // Only that there is a proof holds of the grammar's own calculus as well.
        let is_searched =
            !derivable || remarks.len() > usize::from(is_overgenerated) || !sentence.excluded.is_empty();
        remarks.extend(match sentence.searched {
            Some(Subject::Calculus(name)) if is_searched => Some(format!("in {name}")),
            Some(Subject::ListedRules) if !derivable => Some(AS_LISTED.to_owned()),
            _ => None,
        });
        let mut verdict =
            vec![self.math(Run::default().turnstile(derivable, &sentence.formula, self.symbolism))];
        verdict.extend((!remarks.is_empty()).then(|| words(format!(" ({})", remarks.join(", ")))));
        verdict
    }

    fn readings(&mut self, sentence: &Sentence) -> Listing {
        let mut listing = Listing::default();
        match &sentence.analysis {
            Analysis::Underivable | Analysis::Derivable(_) => {}
            Analysis::Unlisted(_) => listing.notes.push(vec![words("Its readings are too many to list.")]),
            Analysis::Readings { shown, total } => {
                listing = self.listing(shown.iter().map(|own| &own.term), *total, &sentence.open)
            }
        }
        for term in &sentence.excluded {
            listing.notes.push(vec![words("Not a reading: "), self.math(Run::term(term))]);
        }
        listing
    }

    fn listing<'t>(
        &mut self,
        terms: impl Iterator<Item = &'t Notation>,
        total: usize,
        open: &Open,
    ) -> Listing {
        let readings: Vec<_> = terms.map(|term| self.checked(Run::term(term))).collect();
        let note = match readings.len() {
            0 => Some(words("It has no readings.")),
            count => (count < total).then(|| words(format!("Only the first {count} readings are shown."))),
        };
        Listing { readings, notes: note.into_iter().chain(incomplete(open)).map(|note| vec![note]).collect() }
    }

    fn trees(&mut self, sentence: &Sentence) -> Vec<Panel> {
        match &sentence.analysis {
            Analysis::Underivable => Vec::new(),
            Analysis::Derivable(drawing) | Analysis::Unlisted(drawing) => {
                vec![self.panel(drawing, Vec::new())]
            }
            Analysis::Readings { shown, total } => {
                let of_all = if shown.len() < *total { format!(" of {total}") } else { String::new() };
                let panel = |(number, reading): (usize, &lang::Reading)| {
                    let caption = (*total > 1).then(|| vec![words(format!("Reading {number}{of_all}"))]);
                    self.panel(&reading.drawing, Vec::from_iter(caption))
                };
                (1..).zip(shown).map(panel).collect()
            }
        }
    }

    /// Axioms and valid inferences that follow one another share a table.
    fn argument(&mut self, rows: Vec<Row>) {
        let rows = self.rows(rows);
        match self.shown.displays.last_mut() {
            Some(Display::Declarations(above)) if arguments::share_table(above, &rows) => above.extend(rows),
            _ => self.shown.displays.push(Display::Declarations(rows)),
        }
    }

    fn rows(&mut self, mut rows: Vec<Row>) -> Vec<Row> {
        let mut above = "";
        for row in &mut rows {
            let mut runs = row.value.iter().map(|(_, run)| run).chain(&row.meaning);
            self.shown.abridged |= runs.any(Run::is_abridged)
                || row.subject.iter().any(|own| matches!(own, Segment::Math(run) if run.is_abridged()));
            if std::mem::replace(&mut above, row.kind) == row.kind {
                row.kind = "";
            }
        }
        rows
    }
}

fn incomplete(open: &Open) -> Option<Segment> {
    let reason = match open.as_ref()? {
        Gap::Schema(word) => format!("only some instances of ‘{word}’ were tried"),
        Gap::Rules => "search by these rules need not end".to_owned(),
    };
    Some(words(format!("This list of readings may be incomplete: {reason}.")))
}

fn is_schemas(panels: &[Panel]) -> bool {
    panels.first().is_some_and(|panel| panel.drawing.is_none())
}

/// `John : np`, with each of its formulas.
fn word_with_formulas(entries: &[Formula], symbolism: Symbolism) -> Run {
    let mut run = entries.first().map(|own| Run::formula(own, symbolism)).unwrap_or_default();
    for (index, entry) in entries.iter().enumerate() {
        run.0.push(Piece::Token(if index == 0 { Token::Infix(':') } else { Token::Comma }));
        run.0.append(&mut Run::formula(&entry.with_label(None), symbolism).0);
    }
    run
}

fn related(goal: &Goal, relation: Piece, symbolism: Symbolism) -> Run {
    match goal {
        Goal::Sequent(sequent, style) => Run::related(sequent, relation, style.spelt(symbolism)),
        Goal::Phrase { text, formula } => Run([Piece::Phrase(text.clone()), relation]
            .into_iter()
            .chain(Run::formula(formula, symbolism).0)
            .collect()),
    }
}

fn refuted(goal: &Goal, searched: Searched, symbolism: Symbolism) -> Run {
    let mut run = related(goal, Piece::turnstile(false, symbolism), symbolism);
    let remark = match searched {
        Some(Subject::Calculus(name)) => vec!["in", name],
        Some(Subject::ListedRules) => AS_LISTED.split(' ').collect(),
        None => Vec::new(),
    };
    run.0.extend(remark.into_iter().flat_map(|word| [Piece::Token(Token::Space), Piece::Keyword(word)]));
    run
}

fn within(searched: Searched) -> String {
    if let Some(Subject::Calculus(name)) = searched { format!(" in {name}") } else { String::new() }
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
