//! The YAML block of a paper: finding it, and the settings that the rest is read with.

use std::ops::Range;
use std::path::PathBuf;

use super::examples::GlossFormat;
use super::fence::Fence;
use super::lines::{Line, lines_from};
use super::percent_block;
use super::prepared::aligned;
use super::reader::Reader;
use super::yaml::{self, Kind, Value};
use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::paper::meta::LatexMeta;
use crate::paper::world::{beside, has_extension};

/// One of these makes a block further down front matter, and not text between two rules.
const TELLING_KEYS: [&str; 9] =
    ["title", "author", "date", "abstract", "bibliography", "csl", "lang", "header-includes", "nocite"];

/// What the front matter settles.
#[derive(Default)]
pub(crate) struct Front {
    pub(super) fold: bool,
    pub(super) glosses: GlossFormat,
    pub(crate) unnumbered_sections: bool,
    pub(crate) contents: bool,
    pub(crate) language: Option<String>,
    pub(crate) bibliography: Vec<(PathBuf, Span)>,
    pub(crate) citation_style: Option<(PathBuf, Span)>,
    pub(crate) references_title: Option<String>,
    /// Keys from `nocite`, of which `*` stands for all.
    pub(crate) uncited: Vec<(String, Span)>,
    pub(crate) latex: LatexMeta,
    /// Their text is read after the paper, whose declarations it may use.
    pub(super) blocks: Vec<Yaml>,
}

/// One block of YAML.
pub(super) struct Yaml {
    pub(super) root: Value,
    text: Excerpt,
}

impl Yaml {
    pub(super) fn excerpt(&self, value: &Value) -> Option<Excerpt> {
        let range = self.text.text().get(value.range.clone()).map_or(0..0, |_| value.range.clone());
        Some(aligned(value.text()?, &self.text, range))
    }

    pub(super) fn span(&self, value: &Value) -> Span {
        self.text.span(value.range.clone())
    }

    /// The strings under a key that takes one or a list.
    fn strings(&self, keys: &[&str]) -> impl Iterator<Item = (&str, Span)> {
        let items = self.root.get(keys).map(Value::items).unwrap_or_default();
        items.iter().filter_map(|item| Some((item.text()?.trim(), self.span(item))))
    }

    fn flag(&self, keys: &[&str]) -> Option<bool> {
        yaml::boolean(self.root.get(keys)?.text()?)
    }
}

/// The range of the front matter that starts on this line.
pub(super) fn extent(text: &str, first: Line<'_>) -> Option<Range<usize>> {
    if first.start == 0 && text.starts_with('%') {
        return percent_block::extent(text);
    }
    if first.content.trim_end() != "---" || !first.prefix.is_empty() {
        return None;
    }
    let opens_file = text[..first.start].trim_ascii_end().is_empty();
    let mut lines = lines_from(text, first.end + 1);
    let is_setting = |line: &Line<'_>| !(opens_file && line.is_blank() || line.content.starts_with('#'));
    let key = |line: Line<'_>| {
        let (key, rest) = line.content.split_once(':')?;
        let is_key =
            key.chars().all(|c| c.is_alphanumeric() || "-_\"' ".contains(c)) && key.split(' ').count() < 4;
        (is_key && (rest.is_empty() || rest.starts_with([' ', '\t']))).then(|| key.to_owned())
    };
    key(lines.clone().take(100).find(is_setting)?)?;
    let mut is_telling = opens_file;
    let last = lines.find(|line| {
        is_telling |= line.prefix.is_empty() && key(*line).is_some_and(|key| TELLING_KEYS.contains(&&*key));
        line.prefix.is_empty()
            && (matches!(line.content.trim_end(), "---" | "...") || Fence::looks_open(line.content))
    })?;
    (is_telling && !Fence::looks_open(last.content)).then_some(first.start..last.end)
}

/// Takes the settings from a block, fences included.
pub(super) fn read(block: &Excerpt, reader: &mut Reader<'_>) {
    if block.text().starts_with('%') {
        return reader
            .front
            .blocks
            .push(Yaml { root: percent_block::read(block.text()), text: block.clone() });
    }
    let end = block.text().rfind('\n').map_or(0, |at| at + 1);
    reader.coverage.account(&block.span(0..end));
    let root = yaml::parse(&block.text()[..end]).and_then(|root| match root.kind {
        Kind::Map(_) => Ok(root),
        _ => Err(("it is not of the form `key: value`".into(), root.range.start)),
    });
    match root {
        Ok(root) => {
            let yaml = Yaml { root, text: block.clone() };
            settle(&yaml, reader);
            settle_latex(&yaml, reader);
            reader.front.blocks.push(yaml);
        }
        Err((why, at)) => reader.remarks.push(
            Diagnostic::error(block.span(at..at + 1), format!("the front matter cannot be read: {why}"))
                .hint("in YAML, a value with `: ` in it or a sign at its start needs 'single quotes'"),
        ),
    }
}

fn settle(yaml: &Yaml, reader: &mut Reader<'_>) {
    let front = &mut reader.front;
    front.fold = yaml.flag(&["fold"]).unwrap_or(front.fold);
    front.contents = yaml.flag(&["toc"]).unwrap_or(front.contents);
    front.unnumbered_sections |=
        yaml.flag(&["number-sections", "numbersections", "numberSections"]) == Some(false);
    front.glosses =
        yaml.strings(&["formatGloss"]).find_map(|(v, _)| GlossFormat::named(v)).unwrap_or(front.glosses);
    let (world, from) = (reader.world, reader.source.path());
    front
        .bibliography
        .extend(yaml.strings(&["bibliography"]).map(|(path, span)| (beside(world, from, path), span)));
    for (name, span) in yaml.strings(&["csl", "citation-style"]) {
        let is_file = has_extension(name.as_ref(), "csl") && !name.contains("://");
        let name = if is_file { beside(world, from, name) } else { name.trim_end_matches(".csl").into() };
        front.citation_style = Some((name, span));
    }
    for (title, _) in yaml.strings(&["reference-section-title"]) {
        front.references_title = Some(title.to_owned());
    }
    for (keys, span) in yaml.strings(&["nocite"]) {
        let keys =
            keys.split(|c: char| c.is_whitespace() || "[],;@".contains(c)).filter(|key| !key.is_empty());
        front.uncited.extend(keys.map(|key| (key.to_owned(), span.clone())));
    }
    for (tag, span) in yaml.strings(&["lang"]) {
        let tag = tag.replace('_', "-");
        let is_part =
            |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphanumeric());
        if tag.split('-').all(is_part) && tag.split('-').next().is_some_and(|language| language.len() <= 3) {
            reader.front.language = Some(tag);
        } else {
            reader.warn(span, "this is no language tag such as `en` or `de-CH`");
        }
    }
}

fn settle_latex(yaml: &Yaml, reader: &mut Reader<'_>) {
    let mut plain_words = |keys: &[&str], signs: &str| -> Vec<String> {
        let is_plain = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c));
        let mut words = Vec::new();
        for (text, span) in yaml.strings(keys) {
            if text.split(',').all(|word| is_plain(word.trim())) {
                words.extend(
                    text.split(',').map(str::trim).filter(|word| !word.is_empty()).map(str::to_owned),
                );
            } else {
                reader.warn(
                    span,
                    format!("this is left out, as `{}` takes only letters, digits and `{signs}`", keys[0]),
                );
            }
        }
        words
    };
    let class = plain_words(&["documentclass", "class"], "-_./").pop();
    let style = plain_words(&["biblio-style"], "-_./").pop();
    let geometry = plain_words(&["geometry"], "-_.= ");
    let mut options = plain_words(&["classoption", "classoptions"], "-_.= ");
    options.extend(plain_words(&["fontsize"], "."));
    let paper = plain_words(&["papersize"], "-").into_iter();
    options.extend(paper.map(|size| size.to_lowercase().trim_end_matches("paper").to_owned() + "paper"));
    let latex = &mut reader.front.latex;
    latex.class = class.or(latex.class.take());
    latex.bibliography_style = style.or(latex.bibliography_style.take());
    latex.geometry.extend(geometry);
    latex.options.extend(options);
    for (text, span) in yaml.strings(&["header-includes", "preamble"]) {
        // YAML takes the ` #1` of an unquoted definition for a comment.
        let cut = span.source.text()[span.range.end..].lines().next().unwrap_or_default();
        let is_parameter = cut
            .trim_start()
            .strip_prefix('#')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let preamble = latex_of(&[text, if is_parameter { cut } else { "" }].concat());
        reader.macros.define(&preamble);
        latex.preamble.push_str(&preamble);
    }
}

/// Pandoc reads `header-includes` as Markdown, so its LaTeX may stand in a raw block, beside HTML.
fn latex_of(text: &str) -> String {
    let (mut latex, mut fence) = (String::new(), None::<Fence<'_>>);
    for line in text.lines() {
        match fence {
            Some(open) if open.is_closed_by(line.trim()) => fence = None,
            None if Fence::looks_open(line.trim()) => fence = Fence::open(line.trim()),
            Some(open) if !matches!(open.raw_format(), Some("latex" | "tex")) => {}
            None if text.starts_with('<') => {}
            _ => latex.extend([line, "\n"]),
        }
    }
    latex
}
