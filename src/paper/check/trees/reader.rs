//! From a figure to steps: which lines are words, hypotheses and gaps.

use super::antecedents::{Abbreviations, Antecedents};
use super::ellipsis::fill_in;
use super::finding::Finding;
use super::label::Rules;
use super::line::{Line, arrow_of, is_dots, is_reference};
use super::step::{Reach, Step, written};
use super::structure::{Hypothesis, Structure};
use super::tokens::{Kind, Notation, Part, Token, extent};
use crate::logic;
use crate::paper::tex::{Bar, Figure, Mark, Unread};

struct Reader<'r> {
    notation: &'r Notation<'r>,
    rules: Rules,
    antecedents: Antecedents<'r>,
    arrow: Option<char>,
    hypotheses: usize,
}

pub(super) fn read(
    figure: &Figure,
    notation: &Notation<'_>,
    abbreviations: &mut Abbreviations,
) -> Result<Step, Unread> {
    if figure.premises.is_empty() && figure.bar == Bar::None {
        return Err(Unread::new(&figure.place, "this stands in no step"));
    }
    let figure = &mut figure.clone();
    fill_in(figure);
    let (rules, arrow) = (Rules::of(notation), arrow_of(figure, notation));
    Reader {
        notation,
        rules,
        antecedents: Antecedents::new(figure, notation, abbreviations),
        arrow,
        hypotheses: 0,
    }
    .step(figure)
}

/// Whether a leaf is the premise of a derived rule, as one with a `Γ` is.
fn is_assumed(leaf: &Step, bar: Bar) -> bool {
    leaf.antecedent
        .tokens()
        .iter()
        .any(|own| own.kind == Kind::Name && own.text.starts_with(['Γ', 'Δ', 'Θ', 'Σ']))
        && leaf.label.as_ref().is_ok_and(|own| own.rules.is_empty())
        && (bar == Bar::None || leaf.reach == Reach::LeftOut)
}

/// Adds the premises that `figure` has beyond any dots and references, and says whether there were such.
fn premises_of<'f>(figure: &'f Figure, premises: &mut Vec<&'f Figure>) -> Result<bool, Unread> {
    let mut has_gap = false;
    for own in &figure.premises {
        if !is_dots(&own.line) && !is_reference(&own.line) {
            premises.push(own);
        } else if own.label.is_empty() {
            premises_of(own, premises)?;
            has_gap = true;
        } else {
            return Err(Unread::new(
                &extent(&own.label),
                "it is not known what this says of the steps that are left out",
            ));
        }
    }
    Ok(has_gap)
}

impl Reader<'_> {
    fn step(&mut self, figure: &Figure) -> Result<Step, Unread> {
        let mut above = Vec::new();
        let has_gap = premises_of(figure, &mut above)?;
        let only = if let [only] = above[..] { Some(only) } else { None };
        let mut line = Line::read(figure, self.arrow, self.notation)?;
        let variable =
            only.filter(|_| line.antecedent.is_none()).and_then(|own| self.antecedents.variable_on_top(own));
        let words = only.filter(|_| variable.is_none()).and_then(|own| self.antecedents.words_on_top(own));
        let premises =
            above.into_iter().filter(|_| words.is_none() && variable.is_none()).map(|own| self.step(own));
        let premises: Vec<_> = premises.collect::<Result<_, _>>()?;
        if let Some(variable) = variable {
            (line.antecedent, line.index) = (variable.antecedent, variable.index);
        }
        let label = self.rules.label(&figure.label, self.notation);
        let reach = match &label {
            _ if has_gap || !matches!(figure.bar, Bar::Solid | Bar::None) => Reach::LeftOut,
            Ok(own) if own.rules.len() > 1 || own.is_repeated => Reach::Named,
            _ => Reach::OneStep,
        };
        let mut step = Step {
            antecedent: Structure::Written(Vec::new()),
            term: None,
            formula: std::mem::take(&mut line.formula),
            label,
            reach,
            open: premises.iter().flat_map(|own| own.open.clone()).collect(),
            premises,
            is_implicit: line.antecedent.is_none(),
            flaws: Vec::new(),
            doubt: None,
            place: figure.place.clone(),
        };
        if step.premises.is_empty() {
            self.leaf(&mut step, &mut line, words, figure.bar)?;
        } else {
            step.flaws = self.inner(&mut step, &mut line).err().unwrap_or_default();
        }
        self.finish(&mut step, line)?;
        Ok(step)
    }

    fn finish(&self, step: &mut Step, line: Line) -> Result<(), Unread> {
        let grammar = self.notation.grammar;
        if step.is_implicit && !grammar.system().is_one_sided() && !step.premises.is_empty() {
            return Err(Unread::new(&step.place, format!("in {}, each line is a sequent", grammar.system())));
        }
        let of_leaf =
            step.label.as_ref().ok().filter(|_| step.premises.is_empty()).and_then(|own| own.indices.first());
        if let Some(index) = line.index.as_ref().filter(|own| own.is_given()).or(of_leaf) {
            return Err(Unread::new(&index.place, "this index is not that of a hypothesis"));
        }
        step.term = (!line.beside.is_empty()).then(|| self.term(&line.beside));
        let names: Vec<_> = step
            .antecedent
            .tokens()
            .into_iter()
            .chain(&step.formula)
            .filter(|own| own.kind == Kind::Name)
            .collect();
        // It would be read as the start of a justification.
        if let Some(name) = names.iter().find(|own| own.text == "by") {
            return Err(Unread::new(&name.place, "`by` is no word here, and no atom"));
        }
        let is_schematic = names.iter().any(|own| grammar.is_variable(&own.text));
        let is_unlabelled = step.label.as_ref().is_ok_and(|own| own.rules.is_empty());
        if is_schematic
            && (step.reach == Reach::LeftOut
                || step.premises.is_empty() && (is_unlabelled || !step.antecedent.words().is_empty()))
        {
            step.doubt = Some("one capital is a variable, unless it is an atom or the `symbol` of one");
        }
        Ok(())
    }

    fn term(&self, marks: &[Mark]) -> Result<Vec<Token>, Unread> {
        let mut tokens = self.notation.tokens(marks, Part::Term)?;
        if let Some(name) = tokens.iter().find(|own| own.text == "by") {
            return Err(Unread::new(
                &name.place,
                "a term with `by` in it cannot be told from a justification",
            ));
        }
        for token in tokens.iter_mut().filter(|own| own.is(&["⟨", "⟩"])) {
            token.text = if token.text == "⟨" { "(" } else { ")" }.into();
        }
        Ok(tokens)
    }

    fn leaf(
        &mut self,
        step: &mut Step,
        line: &mut Line,
        words: Option<Token>,
        bar: Bar,
    ) -> Result<(), Unread> {
        if let Some(words) = words {
            let above = Structure::Written(vec![words]);
            step.antecedent = self.antecedents.stated(line)?.unwrap_or(above.clone());
            let has_more = step.antecedent.tokens().iter().any(|own| own.kind == Kind::Name);
            return match has_more || step.antecedent.words() != above.words() {
                true => {
                    Err(Unread::new(&step.place, "this line does not have the words that stand above it"))
                }
                false => Ok(()),
            };
        }
        if line.antecedent.is_none() && !line.beside.is_empty() {
            line.antecedent = Some(std::mem::take(&mut line.beside));
        }
        let is_lexical = step
            .label
            .as_ref()
            .is_ok_and(|own| own.rules.iter().any(|own| own.name.kind == logic::Kind::Lexicon));
        self.antecedents.note_word(line, &step.formula, is_lexical)?;
        let grammar = self.notation.grammar;
        let stated = self.antecedents.stated(line)?;
        let is_same = |tokens: &[Token]| {
            tokens.iter().map(|own| &own.text).eq(step.formula.iter().map(|own| &own.text))
        };
        let hypothesis = match &stated {
            None => Some(None),
            Some(Structure::Written(tokens)) if step.reach == Reach::OneStep => match &tokens[..] {
                all if is_same(all) && line.index.is_some() => Some(None),
                [name] if self.antecedents.is_variable(name) => Some(Some(name.clone())),
                [name, colon, formula @ ..] if colon.is(&[":"]) && is_same(formula) => {
                    Some(Some(name.clone()))
                }
                _ => None,
            },
            Some(_) => None,
        };
        let Some(name) = hypothesis else {
            step.antecedent = stated.unwrap_or(Structure::Written(Vec::new()));
            step.reach = if is_assumed(step, bar) { Reach::Assumed } else { step.reach };
            return Ok(());
        };
        if is_lexical {
            return Err(Unread::new(&step.place, "this line cites the lexicon, but has no word"));
        }
        if stated.is_none() && step.reach == Reach::LeftOut {
            return Err(Unread::new(&step.place, "it is not known what this line rests on"));
        }
        if let Some(word) =
            name.as_ref().filter(|own| grammar.is_word(&own.text) && own.text.chars().count() > 1)
            && grammar
                .check(&format!("derivation entry\n  \"{}\" ⊢ {}", word.text, written(&step.formula)))
                .is_err()
        {
            let reason =
                format!("`{}` names a hypothesis here, but as a word it has another formula", word.text);
            return Err(Unread::new(&step.place, reason));
        }
        // A bar may have the index in place of brackets.
        let index = match line.index.take() {
            Some(own) if own.is_given() => Some(own),
            other => step.label.as_mut().ok().and_then(|own| own.indices.pop()).or(other),
        };
        self.hypotheses += 1;
        self.antecedents.variables.extend(name.iter().map(|own| own.text.clone()));
        let hypothesis = Hypothesis { number: self.hypotheses, name, formula: step.formula.clone(), index };
        (step.antecedent, step.open) = (Structure::Hypothesis(hypothesis.clone()), vec![hypothesis]);
        Ok(())
    }

    fn inner(&mut self, step: &mut Step, line: &mut Line) -> Result<(), Vec<Finding>> {
        // As in `John + walks : s`. A term that is made of words has them in another order.
        if line.antecedent.is_none() && !line.beside.is_empty() {
            let above: Vec<_> = step.premises.iter().flat_map(|own| own.antecedent.words()).collect();
            let has_no_terms = step.all().iter().all(|own| own.term.is_none());
            if has_no_terms
                && !above.is_empty()
                && self.antecedents.structure(&line.beside).is_ok_and(|own| own.words() == above)
            {
                (line.antecedent, step.is_implicit) = (Some(std::mem::take(&mut line.beside)), false);
            }
        }
        let taken = step.take_indexed()?;
        match self.antecedents.stated(line)? {
            Some(stated) => {
                step.antecedent = stated;
                step.type_variable(|own| self.antecedents.is_variable(own));
                step.confirm_loss(&taken)
            }
            None => Ok(step.infer_antecedent(taken)?),
        }
    }
}
