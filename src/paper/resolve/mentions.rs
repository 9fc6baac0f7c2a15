//! Telling citations from cross-references, and resolving those within the paper.

use std::vec;

use super::examples::Examples;
use super::raw_labels::unknown_label;
use crate::diagnostic::{Diagnostic, Span, nearest};
use crate::paper::ast::walk::{Visitor, walk_inline};
use crate::paper::ast::{
    Block, Citation, CitationForm, Cite, Inline, Reference, ReferenceId, TargetKind, Targets, TheoremKind,
    Wording, id_prefix, inlines, plain,
};
use crate::paper::bib::{Library, Occurrence};
use crate::paper::tex::{ReferenceForm, TexReference};

/// How many unknown keys get a suggestion, which takes a search through all keys.
const MAX_SUGGESTIONS: usize = 20;

/// After one of these, or its plural, a reference gives just the number.
#[rustfmt::skip]
const NAMING_WORDS: [&str; 24] = [
    "section", "subsection", "sec", "sect", "§", "§§", "chapter", "chap", "appendix", "appendice", "figure", "fig",
    "table", "tab", "tbl", "equation", "eq", "eqn", "abschnitt", "kapitel", "abbildung", "tabelle", "satz", "tableau",
];

pub(super) struct Mentions<'a, 'l> {
    pub(super) notes: Vec<Vec<Block>>,
    pub(super) targets: &'a mut Targets,
    pub(super) examples: &'a Examples,
    pub(super) positions: vec::IntoIter<usize>,
    pub(super) library: &'a mut Library<'l>,
    pub(super) language: &'a str,
    pub(super) references: Vec<Reference>,
    /// Those of works, in reading order.
    pub(super) citations: Vec<Occurrence>,
    /// How many footnotes have begun.
    pub(super) notes_before: usize,
    pub(super) is_in_note: bool,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
    pub(super) suggestions: usize,
}

impl Visitor for Mentions<'_, '_> {
    fn notes(&mut self) -> &mut [Vec<Block>] {
        &mut self.notes
    }

    fn inline(&mut self, inline: &mut Inline) {
        let (outer, is_note) = (self.is_in_note, matches!(inline, Inline::Note { repeated: false, .. }));
        self.notes_before += usize::from(is_note);
        self.is_in_note |= is_note;
        walk_inline(self, inline);
        self.is_in_note = outer;
    }

    fn text(&mut self, text: &mut Vec<Inline>) {
        if !text.iter().any(|inline| matches!(inline, Inline::Citation(_) | Inline::Raw(_))) {
            return text.iter_mut().for_each(|inline| self.inline(inline));
        }
        for mut inline in std::mem::take(text) {
            match inline {
                Inline::Citation(citation) => {
                    let position = self.positions.next().unwrap_or_default();
                    self.mention(*citation, position, text);
                }
                // A name that we do not know may be that of a `\label` in raw LaTeX.
                Inline::Raw(ref raw)
                    if let Some(command) = TexReference::read(raw)
                        && let Some(names) =
                            command.labels.iter().map(|label| self.label(label, command.form)).collect() =>
                {
                    self.tex_reference(&command, names, &raw.span, text);
                }
                Inline::Raw(raw)
                    if let Some(said) = Citation::from_latex(&raw).filter(|said| self.knows(said)) =>
                {
                    for inline in said {
                        match inline {
                            Inline::Citation(citation) => self.mention(*citation, 0, text),
                            other => inlines::push(text, other),
                        }
                    }
                }
                Inline::Raw(raw) => {
                    if self.suggestions < MAX_SUGGESTIONS && TexReference::read(&raw).is_some() {
                        self.suggestions += 1;
                        self.diagnostics.extend(unknown_label(&raw));
                    }
                    text.push(Inline::Raw(raw));
                }
                _ => {
                    self.inline(&mut inline);
                    inlines::push(text, inline);
                }
            }
        }
    }
}

impl Mentions<'_, '_> {
    /// The name of what has this label in LaTeX, where every heading has one.
    fn label(&self, label: &str, form: ReferenceForm) -> Option<String> {
        let Targets { named, aliases, .. } = &*self.targets;
        let id =
            named.get(label).map(|target| &target.id).or(aliases.get(label)).map_or(label, String::as_str);
        let names = match form {
            ReferenceForm::Title => vec![Targets::title_name(id)],
            _ => vec![label.to_owned(), Targets::heading_name(id)],
        };
        names.into_iter().find(|name| named.contains_key(name))
    }

    fn tex_reference(
        &mut self,
        command: &TexReference<'_>,
        names: Vec<String>,
        span: &Span,
        out: &mut Vec<Inline>,
    ) {
        for (index, name) in names.iter().enumerate() {
            inlines::push_text(
                out,
                if index == 0 {
                    ""
                } else if command.is_range {
                    "–"
                } else {
                    ", "
                },
            );
            let is_example =
                matches!(self.targets.named[name].kind, TargetKind::Example | TargetKind::ExamplePart);
            let year_only = command.form != ReferenceForm::Named && !is_example;
            let is_in_brackets = self.follows_bracket(out);
            self.reference(Cite { year_only, ..Cite::new(name) }, 0, span, out);
            let Some(reference) = self.references.last_mut() else { continue };
            (reference.key, reference.wording.bare) = (command.labels[index].to_owned(), is_in_brackets);
            let Some(target) = &mut reference.target else { continue };
            if command.form == ReferenceForm::Number {
                (target.before, target.after) = Default::default();
            } else if command.is_range && index > 0 {
                target.before.retain(|c| c == '(');
            }
        }
    }

    fn knows(&self, said: &[Inline]) -> bool {
        let is_known =
            |cite: &Cite| self.targets.named.contains_key(&cite.key) || self.library.contains(&cite.key);
        said.iter().all(|inline| !matches!(inline, Inline::Citation(own) if !own.works.iter().all(is_known)))
    }

    /// Works that follow one another stay one citation.
    fn mention(&mut self, mut citation: Citation, position: usize, out: &mut Vec<Inline>) {
        let (works, span) = (std::mem::take(&mut citation.works), citation.span.clone());
        let (mut cited, mut separator) = (Vec::new(), "");
        let mut works = works.into_iter().peekable();
        while let Some(cite) = works.next() {
            let is_work =
                |this: &Self, key: &str| !this.targets.named.contains_key(key) && this.library.contains(key);
            let key = is_work(self, &cite.key).then(|| self.library.cite(&cite.key)).flatten();
            let reference = match key {
                Some(key) => {
                    cited.push(Cite { key: key.to_owned(), ..cite });
                    if works.peek().is_some_and(|next| is_work(self, &next.key)) {
                        continue;
                    }
                    None
                }
                None => Some(cite),
            };
            inlines::push_text(out, separator);
            if let Some(cite) = reference {
                self.reference(cite, position, &span, out);
            } else {
                let citation = Citation { works: std::mem::take(&mut cited), ..citation.clone() };
                out.push(Inline::Citation(Box::new(citation.clone())));
                self.citations.push(Occurrence {
                    citation,
                    notes_before: self.notes_before,
                    is_in_note: self.is_in_note,
                });
            }
            // In `@fig:a [@b]` the brackets start a citation of their own.
            separator = if citation.form == CitationForm::InText { " " } else { ", " };
            if citation.form == CitationForm::InText {
                citation.form = CitationForm::Parenthetical;
            }
        }
    }

    fn reference(&mut self, mut cite: Cite, position: usize, span: &Span, out: &mut Vec<Inline>) {
        let name = self.name(&cite.key, position);
        let kind = self.targets.named.get(&name).map(|target| target.kind);
        if !cite.prefix.is_empty() {
            inlines::extend(out, cite.prefix);
            inlines::push_text(out, " ");
        }
        let mut wording = Wording {
            named: !cite.year_only && !follows_naming_word(out, &self.references, kind),
            bare: self.follows_bracket(out) || cite.year_only && kind != Some(TargetKind::Equation),
            part: String::new(),
        };
        let suffix = plain(&cite.suffix);
        let is_example = matches!(kind, Some(TargetKind::Example | TargetKind::ExamplePart));
        if is_example
            && cite.separator == " "
            && suffix.split([',', ' ', '-', '–']).all(|part| part.len() < 6)
        {
            (wording.part, cite.suffix) = (suffix, Vec::new());
        }
        let target = self.targets.resolve(&name, &wording, self.language);
        let if_missing = target.is_none().then(|| self.missing(&cite.key, span));
        out.push(Inline::Reference(ReferenceId(self.references.len())));
        self.references.push(Reference { key: cite.key, target, span: span.clone(), wording, if_missing });
        if !cite.suffix.is_empty() {
            inlines::push_text(out, cite.separator);
            inlines::extend(out, cite.suffix);
        }
    }

    /// In `(@a, @b)` the author has written the brackets.
    fn follows_bracket(&self, before: &[Inline]) -> bool {
        match before {
            [.., Inline::Text(text)] if text.ends_with('(') => true,
            [.., Inline::Reference(id), Inline::Text(gap)] => {
                self.references[id.0].wording.bare && gap.chars().all(|c| ",;-–/ ".contains(c))
            }
            _ => false,
        }
    }

    /// The name that a key stands for: `next`, `llast` and the like count examples, and `Fig:x` is `fig:x`.
    fn name(&mut self, key: &str, position: usize) -> String {
        if self.targets.named.contains_key(key) {
            return key.to_owned();
        }
        if let Some(example) = self.examples.relative(key, position) {
            // The space keeps this key apart from all names.
            let name = format!("{} ", example.id);
            self.targets.named.insert(name.clone(), example.clone());
            return name;
        }
        let mut name = key.to_owned();
        name.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
        name
    }

    fn missing(&mut self, key: &str, span: &Span) -> Diagnostic {
        let prefix = id_prefix(key).unwrap_or_default().to_lowercase();
        let is_reference = ["sec", "fig", "tbl", "tab", "eq", "ex", "app"].contains(&&*prefix)
            || TheoremKind::named(&prefix).is_some()
            || matches!(key.trim_start_matches(['n', 'l']), "ext" | "ast");
        let message = match (is_reference, self.library.keys().next()) {
            (true, _) => format!("unresolved reference `@{key}`"),
            (false, Some(_)) => format!("unresolved citation `@{key}`: no entry or label has this key"),
            (false, None) => format!("unresolved citation or reference `@{key}`"),
        };
        let warning = Diagnostic::warning(span.clone(), message);
        self.suggestions += 1;
        let labels = self.targets.named.keys().map(String::as_str).filter(|name| !name.contains(' '));
        let works = self.library.keys().filter(|_| !is_reference);
        match (self.suggestions <= MAX_SUGGESTIONS).then(|| nearest(key, labels.chain(works))).flatten() {
            Some(near) => warning.suggest("@", key, near),
            None if is_reference || self.library.keys().next().is_some() => warning,
            None => {
                warning.hint("name a `bibliography` in the front matter, or write `\\@` for a plain at sign")
            }
        }
    }
}

/// As in "Section @sec:a" and "Sections @sec:a and @sec:b".
fn follows_naming_word(before: &[Inline], references: &[Reference], kind: Option<TargetKind>) -> bool {
    let before = if let [rest @ .., Inline::SoftBreak] = before { rest } else { before };
    let [earlier @ .., Inline::Text(text)] = before else { return false };
    let word = text.trim_end().rsplit([' ', '(', '\u{a0}']).next().unwrap_or_default().trim_end_matches('.');
    if let [.., Inline::Reference(id)] = earlier
        && matches!(text.trim(), "," | "and" | ", and" | "or" | "to" | "–" | "-")
    {
        let (earlier, as_section) =
            (&references[id.0], |kind| if kind == TargetKind::Appendix { TargetKind::Section } else { kind });
        let is_alike = earlier
            .target
            .as_ref()
            .zip(kind)
            .is_none_or(|(own, kind)| as_section(own.kind) == as_section(kind));
        return !earlier.wording.named && is_alike;
    }
    let word = word.to_lowercase();
    [word.as_str(), word.strip_suffix('s').unwrap_or_default()]
        .iter()
        .any(|word| NAMING_WORDS.contains(word) || TheoremKind::named(word).is_some())
}
