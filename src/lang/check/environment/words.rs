//! The statement `word`, and its meaning.

use std::iter::repeat_n;
use std::ops::Range;
use std::sync::Arc;

use super::lexicon::{Row, Source, Word};
use super::state::Environment;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, Verdict, code};
use crate::lang::item::{self, Declaration};
use crate::lang::syntax::ast::{Ident, RawMeaning, RawRange, RawWord, Space};
use crate::logic::{Failure, Formula, Label, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE, Name, Shape};
use crate::meaning::{Binder, Category, Index, Semantics, Term, Unliftable, normalise, pure_arity};
use crate::search::Entry;

/// The most times that one word is declared.
const MAX_ENTRIES: usize = 1_000;

/// A meaning as it was written, and as it is used.
pub(super) struct Meaning {
    pub(super) written: Term,
    pub(super) normal: Term,
}

impl Environment {
    pub(in crate::lang) fn declare_word(&mut self, word: &Ident, raw: &RawWord) -> Checked<Declaration> {
        let schema = self.formula(&raw.formula)?;
        let ranges: Vec<item::Range> =
            raw.ranges.iter().map(|range| self.range(range, &schema)).collect::<Checked<_>>()?;
        let known = self.grammar.words.get(&word.it).cloned().unwrap_or_default();
        if ranges.iter().fold(1usize, |count, range| count.saturating_mul(range.formulas.len()))
            > MAX_ENTRIES - known.entries.len()
        {
            let message = format!("{} has more than the limit of {MAX_ENTRIES} entries", code(&word.it));
            return Err(Fault::malformed(&word.range, message));
        }
        let (mut added, mut written) = (Vec::<Arc<Entry>>::new(), None);
        for formula in instances(&schema, &ranges) {
            self.check_instance(word, &formula)?;
            let is_open = formula.has_variables();
            let check = if is_open { Self::schematic_meaning } else { Self::meaning };
            let meaning = raw.meaning.as_ref().map(|raw| check(self, &word.it, &formula, raw)).transpose();
            let meaning = meaning.map_err(|fault| match ranges.is_empty() {
                true => fault,
                false => fault.hint(format!("that is for the entry {}", self.quote(&formula))),
            })?;
            let number = u32::try_from(known.entries.len() + added.len()).expect("entries are few");
            let (normal, own) = meaning.map(|meaning| (meaning.normal, meaning.written)).unzip();
            let entry = self.entry(formula.with_label(Some(Label::Word(word.it.clone(), number))), normal);
            let is_same = |other: &Arc<Entry>| {
                let features = |entry: &Entry| -> Vec<_> {
                    entry.formula.atoms().iter().map(|atom| atom.features().to_vec()).collect()
                };
                other.formula == entry.formula
                    && other.meaning == entry.meaning
                    && features(other) == features(&entry)
            };
            if known.entries.iter().chain(&added).any(is_same) {
                let message = format!("{} is already declared with this type and meaning", code(&word.it));
                return Err(Fault::malformed(&word.range, message));
            }
            written = written.or(own);
            added.push(entry);
        }
        let declaration = Declaration::Word {
            text: word.it.clone(),
            formula: schema,
            ranges,
            meaning: written.as_ref().map(|term| self.printed(term)),
            lifted: raw.meaning.as_ref().is_some_and(|raw| raw.is_lifted),
        };
        self.note_shape(&word.it);
        self.grammar.shapes.has_schemas |= added.iter().any(|entry| entry.is_schema());
        let (count, theory) = (added.len(), Arc::clone(&self.grammar.theory));
        let source = raw.meaning.clone().map(|raw| (raw, theory.model.typing()));
        let row = Row {
            declaration: declaration.clone(),
            written,
            entries: known.entries.iter().cloned().chain(added).collect(),
            sources: known.sources.iter().cloned().chain(repeat_n(source, count)).collect(),
        };
        let row = self.kept(&word.it, row);
        let grammar = &mut self.grammar;
        let settings = (known.entries.is_empty() || known.is_current(&theory)).then(|| {
            let last = grammar.words.last().map(|(_, last)| last).filter(|last| last.is_current(&theory));
            last.and_then(|last| last.settings.clone())
                .unwrap_or_else(|| Arc::new((theory.calculus.clone(), theory.model.typing())))
        });
        let text = row.entries[0].formula.word().unwrap_or(&word.it);
        grammar.entries.extend(repeat_n(text.clone(), count));
        let whole = Word { entries: Arc::clone(&row.entries), sources: Arc::clone(&row.sources), settings };
        grammar.words.insert(text.clone(), whole);
        grammar.lexicon.push(row);
        grammar.progress.is_sealed = true;
        Ok(declaration)
    }

    fn range(&self, RawRange { variable, formulas }: &RawRange, schema: &Formula) -> Checked<item::Range> {
        let own = Formula::variable(variable.it.clone());
        if !schema.atoms().contains(&&own) {
            return Err(Fault::malformed(
                &variable.range,
                format!("{} is no variable of this formula", code(&variable.it)),
            )
            .hint("a variable is one capital letter that is not declared as an atom or type"));
        }
        Ok(item::Range {
            variable: own,
            formulas: formulas.iter().map(|raw| self.formula(raw)).collect::<Checked<_>>()?,
        })
    }

    fn check_instance(&self, word: &Ident, formula: &Formula) -> Checked<()> {
        if formula.size() > MAX_FORMULA_SIZE || formula.depth() > MAX_FORMULA_DEPTH + 2 {
            return Err(explain::unbuilt(Failure::FormulaTooLarge, &word.range));
        }
        self.check_variables([formula], &word.range)
    }

    pub(super) fn entry(&self, formula: Formula, meaning: Option<Term>) -> Arc<Entry> {
        let model = &self.grammar.theory.model;
        let pure_arity = meaning
            .as_ref()
            .filter(|_| model.untyped(&formula).is_none())
            .map_or(0, |meaning| pure_arity(meaning, &formula, model));
        Arc::new(Entry { formula, meaning, pure_arity })
    }

    /// The entries of a word that is used at `range`. One that was declared under other settings, in a
    /// grammar that this one extends, is checked again.
    pub(in crate::lang) fn entries(
        &self,
        text: &Name,
        range: &Range<usize>,
    ) -> Checked<Option<Arc<[Arc<Entry>]>>> {
        let Some(word) = self.grammar.words.get(text) else { return Ok(None) };
        if word.is_current(&self.grammar.theory) {
            return Ok(Some(Arc::clone(&word.entries)));
        }
        let typing = self.grammar.theory.model.typing();
        let current = |(entry, source): (&Arc<Entry>, &Source)| {
            self.admit_inherited(&entry.formula, text, range)?;
            let Some((raw, _)) = source.as_ref().filter(|(_, own)| *own != typing && !entry.is_schema())
            else {
                return Ok(Arc::clone(entry));
            };
            let meaning = self.meaning(text, &entry.formula.with_label(None), raw).map_err(|mut fault| {
                let reason = std::mem::replace(
                    &mut fault.0.message,
                    format!("the meaning of {} does not fit this grammar", code(text)),
                );
                (fault.0.range, fault.0.label) = (range.clone(), fault.0.label.take().or(Some(reason)));
                fault.hint("a meaning that is written with `lift` fits every semantics")
            })?;
            Ok(self.entry(entry.formula.clone(), Some(meaning.normal)))
        };
        word.entries.iter().zip(word.sources.iter()).map(current).collect::<Checked<_>>().map(Some)
    }

    /// The entries that have the formula of an occurrence of a word. The one that it is called by comes first.
    pub(in crate::lang) fn entries_like(
        &self,
        word: &Formula,
        range: &Range<usize>,
    ) -> Checked<Vec<Arc<Entry>>> {
        let entries =
            word.word().map(|text| self.entries(text, range)).transpose()?.flatten().unwrap_or_default();
        let like = |entry: &Arc<Entry>| match entry.is_schema() {
            true => self.instance_like(entry, word),
            false => (entry.formula == *word).then(|| Arc::clone(entry)),
        };
        let mut alike: Vec<_> = entries.iter().filter_map(like).collect();
        alike.sort_by_key(|entry| entry.formula.label() != word.label());
        if alike.is_empty() {
            let (text, formula) = (code(word.word().map_or("", |text| text)), self.quote(&word.anonymous()));
            return Err(Fault::malformed(range, format!("in this grammar, {text} has no entry {formula}")));
        }
        Ok(alike)
    }

    pub(in crate::lang) fn entry_of(&self, word: &Formula, range: &Range<usize>) -> Checked<Arc<Entry>> {
        Ok(self.entries_like(word, range)?.swap_remove(0))
    }

    /// The meaning of `entry` as it was written, if it is an entry of this grammar, and else its normal form.
    pub(in crate::lang) fn written_meaning(&self, entry: &Entry) -> Option<Term> {
        let written = || {
            let Label::Word(text, number) = entry.formula.label()? else { return None };
            let (raw, _) = self.grammar.words.get(text)?.sources.get(*number as usize)?.as_ref()?;
            let meaning = self.meaning(text, &entry.formula.with_label(None), raw).ok()?;
            (Some(meaning.normal) == entry.meaning).then_some(meaning.written)
        };
        written().or_else(|| entry.meaning.clone())
    }

    /// The normal form of a claimed reading of `goal`.
    pub(in crate::lang) fn reading(&self, raw: &RawMeaning, goal: &Formula) -> Checked<Term> {
        let (model, range) = (&self.grammar.theory.model, &raw.term.range);
        let (ty, word_type) = (model.reading_type(goal), model.word_type(goal));
        if !raw.is_lifted {
            return self.normal_term(&raw.term, &ty).map_err(|fault| {
                let hints = [
                    "this is an ordinary meaning, and readings are in continuation-passing style: put `lift` before it",
                    "or, in NL or L, declare `semantics direct`, which makes every reading an ordinary term",
                ];
                fault.hints(hints.into_iter().filter(|_| self.would_lift(goal, raw)).map(str::to_owned))
            });
        }
        let lifted = self.meaning(&"this reading".into(), goal, raw)?.normal;
        let variable = || Term::Variable(Index(0));
        let reading = match model.ends_in_answer(goal) {
            _ if ty == word_type => lifted,
            true => Term::apply(lifted, Term::Lambda(Binder::Unnamed, Box::new(variable()))),
            false => Term::Lambda(Binder::Named("k".into()), Box::new(Term::apply(variable(), lifted))),
        };
        normalise(&reading).map_err(|_| explain::unevaluated(range))
    }

    pub(super) fn meaning(&self, word: &Name, formula: &Formula, raw: &RawMeaning) -> Checked<Meaning> {
        let range = &raw.term.range;
        if let Some(untyped) = self.grammar.theory.model.untyped(formula) {
            return Err(self.untyped(untyped, range, &format!("{} cannot have a meaning", code(word))));
        }
        if self.grammar.progress.has_failed_model {
            return Err(Fault::inherited());
        }
        let cps_type = self.grammar.theory.model.word_type(formula);
        if !raw.is_lifted {
            let written = self.term(&raw.term, &cps_type).map_err(|fault| match fault.0.verdict {
                Verdict::Wrong => fault
                    .hint(format!(
                        "a meaning of {} has type {}",
                        self.quote(formula),
                        code(cps_type.notation())
                    ))
                    .hints(
                        self.would_lift(formula, raw)
                            .then(|| "this is an ordinary meaning: put `lift` before it".to_owned()),
                    )
                    .hints(self.fits_swapped(formula, raw)),
                _ => fault,
            })?;
            return Ok(Meaning {
                normal: normalise(&written).map_err(|_| explain::unevaluated(range))?,
                written,
            });
        }
        let category = Category::of(formula, &self.grammar.theory.model).map_err(|reason| {
            let label = match reason {
                Unliftable::Connective(connective) => {
                    format!("`lift` has no ordinary meaning for {}", self.quote(&connective))
                }
                Unliftable::Argument(ty) => format!(
                    "its argument of type {} does not end in the answer type {}",
                    code(ty.notation()),
                    code(self.grammar.theory.model.answer.notation())
                ),
            };
            Fault::wrong(range, format!("{} needs a CPS meaning", code(word)))
                .label(label)
                .hint(format!("without `lift`, write a term of type {}", code(cps_type.notation())))
        })?;
        let written = self.term(&raw.term, &category.ty()).map_err(|fault| match fault.0.verdict {
            Verdict::Wrong => fault
                .hint(format!(
                    "an ordinary meaning of {} has type {}",
                    self.quote(formula),
                    code(category.ty().notation())
                ))
                .hints(self.fits_swapped(formula, raw)),
            _ => fault,
        })?;
        Ok(Meaning {
            normal: category
                .lift(&written, &self.grammar.theory.model)
                .map_err(|_| explain::unevaluated(range))?,
            written,
        })
    }

    fn fits_swapped(&self, formula: &Formula, raw: &RawMeaning) -> Option<String> {
        let (model, swapped) = (&self.grammar.theory.model, formula.with_results_swapped());
        let ty =
            if raw.is_lifted { Category::of(&swapped, model).ok()?.ty() } else { model.word_type(&swapped) };
        self.term(&raw.term, &ty).is_ok().then(|| self.other_slash_order("this meaning fits"))
    }

    fn would_lift(&self, formula: &Formula, raw: &RawMeaning) -> bool {
        self.grammar.theory.model.semantics != Semantics::Direct
            && Category::of(formula, &self.grammar.theory.model)
                .is_ok_and(|category| self.term(&raw.term, &category.ty()).is_ok())
    }

    /// The error for an atom, a variable or a main connective that has no semantic type.
    pub(in crate::lang) fn untyped(&self, leaf: &Formula, range: &Range<usize>, consequence: &str) -> Fault {
        let quoted =
            leaf.connective().map_or_else(|| self.quote(&leaf.with_label(None)), |own| self.quote(&own));
        let fault = Fault::malformed(range, format!("{consequence}: {quoted} has no semantic type"));
        match leaf.shape() {
            Shape::Compound(..) => {
                fault.hint("give it one where it is declared, as in `connective A & B : A × B`")
            }
            Shape::Atom(name) if self.has_failed(Space::Formula, name) => Fault::inherited(),
            Shape::Atom(name) => fault.hint(format!(
                "give it one where it is declared, as in {}",
                code(format_args!("atom {name} : e"))
            )),
            _ => fault.hint("one capital letter is a variable, unless it is declared as an atom"),
        }
    }
}

/// `schema` with each choice of formulas for its variables.
fn instances(schema: &Formula, ranges: &[item::Range]) -> Vec<Formula> {
    ranges.iter().fold(vec![schema.clone()], |schemas, item::Range { variable, formulas }| {
        let put = |schema: &Formula, formula: &Formula| {
            schema.with_values(&[variable], std::slice::from_ref(formula))
        };
        schemas.iter().flat_map(|schema| formulas.iter().map(move |formula| put(schema, formula))).collect()
    })
}
