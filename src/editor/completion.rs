//! What can go on from the cursor.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Place, Source, Span, line_start};
use crate::lang::{
    Declared, NameKind, TEX_COMMANDS, Vocabulary, claim_words, is_name_part, keywords, view_words,
};
use crate::paper::{Inspected, takes_keys};

const MAX_COMPLETIONS: usize = 300;

/// Beside those that `lg` reads as they are.
#[rustfmt::skip]
const MORE_SYMBOLS: &[(&str, &str)] = &[
    ("to", "→"), ("leftrightarrow", "↔"), ("Longrightarrow", "⟹"), ("models", "⊨"), ("nvDash", "⊭"), ("neg", "¬"),
    ("iota", "ι"), ("pi", "π"), ("circ", "∘"), ("cdot", "·"), ("langle", "⟨"), ("rangle", "⟩"), ("top", "⊤"), ("bot", "⊥"),
    ("sqcap", "⊓"), ("sqcup", "⊔"), ("cap", "∩"), ("cup", "∪"), ("in", "∈"), ("subseteq", "⊆"), ("emptyset", "∅"),
    ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Sigma", "Σ"), ("prime", "′"), ("ldots", "…"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CompletionKind {
    Keyword,
    Symbol,
    Word,
    Rule,
    Proof,
    /// An atom, a `type`, a sort or a grammar.
    Type,
    /// Also a feature, or its value.
    Constant,
    /// Of a work, or of something to refer to.
    Key,
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct Completion {
    /// What the author is typing.
    pub(crate) label: String,
    /// What takes its place.
    pub(crate) text: String,
    pub(crate) kind: CompletionKind,
    pub(crate) detail: String,
}

pub(crate) struct Completions {
    /// What has been typed so far.
    pub(crate) span: Span,
    pub(crate) items: Vec<Completion>,
}

/// `source` is the file of the cursor.
pub(crate) fn completions(paper: &Inspected<'_>, source: &Arc<Source>, offset: usize) -> Completions {
    let line = &source.text()[line_start(source.text(), offset)..offset];
    let (typed, mut items) =
        match paper.index.vocabulary_at(&Place { path: source.path().to_owned(), offset }) {
            Some(vocabulary) => in_lg(paper, &vocabulary, line),
            None => in_prose(paper, line).unwrap_or_default(),
        };
    let (start, mut seen) = (typed.to_lowercase(), FxHashSet::default());
    items.retain(|own| own.label.to_lowercase().starts_with(&start) && seen.insert(own.label.clone()));
    items.truncate(MAX_COMPLETIONS);
    Completions { span: source.span(offset - typed.len()..offset), items }
}

fn plain(label: &str, kind: CompletionKind) -> Completion {
    Completion { label: label.to_owned(), text: label.to_owned(), kind, detail: String::new() }
}

fn end_of(line: &str, is_part: impl Fn(char) -> bool) -> &str {
    &line[line.trim_end_matches(is_part).len()..]
}

/// Gives what has been typed, and all that may stand there.
fn in_lg<'l>(
    paper: &Inspected<'_>,
    vocabulary: &Vocabulary<'_>,
    line: &'l str,
) -> (&'l str, Vec<Completion>) {
    let names = |kinds: &[NameKind]| {
        let wanted = vocabulary.names.iter().filter(|own| kinds.contains(&own.kind));
        wanted.map(|own| declared(paper, own)).collect::<Vec<_>>()
    };
    let words = |all: &mut dyn Iterator<Item = &str>| {
        all.map(|own| plain(own, CompletionKind::Keyword)).collect::<Vec<_>>()
    };
    // The statement so far, in which the margin of a quotation or a list is no part.
    let before = vocabulary.before.as_str();
    let own_line = before.rsplit('\n').next().unwrap_or_default();
    let (is_first_line, keyword) =
        (own_line.len() == before.len(), before.split_whitespace().next().unwrap_or_default());
    let is_quoted = own_line.matches(['"', '“', '”']).count() % 2 == 1;
    if is_quoted {
        let typed = end_of(line, |own| !own.is_whitespace() && !"\"“(<⟨{".contains(own));
        return (
            typed,
            if matches!(keyword, "import" | "symbol") { Vec::new() } else { names(&[NameKind::Word]) },
        );
    }
    if own_line.contains("--") {
        return ("", Vec::new());
    }
    let name = end_of(line, |own| is_name_part(own) || own == '-')
        .trim_start_matches(|own: char| !own.is_alphanumeric());
    // In `np\s` the backslash is a connective.
    let is_formula = name.chars().count() == 1
        || vocabulary.names.iter().any(|own| own.kind == NameKind::Formula && *own.name == *name);
    let is_command = line[..line.len() - name.len()].ends_with('\\') && !is_formula;
    let is_in_proof =
        own_line.split_whitespace().rev().skip(usize::from(!line.ends_with(' '))).any(|own| own == "by")
            || matches!(keyword, "proof" | "assert") && before.contains('=') && !has_claim(own_line)
            || before.starts_with("show rules");
    let ahead = own_line.strip_suffix(name).unwrap_or_default().trim_start_matches(['>', ' ', '\t']);
    let items = match ahead.trim_end() {
        _ if is_in_proof => {
            let rules = vocabulary.rules.iter().map(|own| plain(own, CompletionKind::Rule));
            let all = names(&[NameKind::Rule, NameKind::Proof]).into_iter().chain(rules);
            let starters = claim_words().chain(keywords()).filter(|_| ahead.is_empty());
            let all = all.chain(words(&mut ["auto", "mirror", "dual", "tidy"].into_iter().chain(starters)));
            return (
                end_of(line, |own| !own.is_whitespace() && !"(=".contains(own)),
                all.chain(symbols()).collect(),
            );
        }
        _ if is_command => return (&line[line.len() - name.len() - 1..], symbols().collect()),
        "" if vocabulary.is_span => {
            [words(&mut ["reading", "readings", "proofs"].into_iter()), names(&[NameKind::Formula])]
                .into_iter()
                .flatten()
                .collect()
        }
        "" if is_first_line => words(&mut keywords()),
        "" => [words(&mut claim_words()), names(&[NameKind::Formula]), words(&mut keywords())]
            .into_iter()
            .flatten()
            .collect(),
        "show" => [words(&mut view_words()), names(&[NameKind::Proof])].into_iter().flatten().collect(),
        _ if matches!(keyword, "show" | "assert")
            || vocabulary.is_span && matches!(keyword, "reading" | "readings" | "proofs") =>
        {
            names(&[NameKind::Proof])
        }
        _ if keyword == "grammar" => names(&[NameKind::Grammar]),
        _ if ahead.rfind('[') > ahead.rfind(']') => {
            names(&[NameKind::Value, NameKind::Feature, NameKind::Formula])
        }
        _ if matches!(keyword, "axiom" | "inference") => names(&[NameKind::Constant, NameKind::Proof]),
        _ if has_claim(own_line) || keyword == "word" && before.contains('=') => names(&[NameKind::Constant]),
        _ if matches!(keyword, "const" | "atom" | "answer") => names(&[NameKind::Sort]),
        _ => names(&[NameKind::Formula, NameKind::Constant]),
    };
    (name, items)
}

fn has_claim(line: &str) -> bool {
    claim_words().any(|word| line.trim_start_matches(['>', ' ', '\t']).starts_with(word))
}

fn declared(paper: &Inspected<'_>, declared: &Declared) -> Completion {
    let kind = match declared.kind {
        NameKind::Word => CompletionKind::Word,
        NameKind::Rule => CompletionKind::Rule,
        NameKind::Proof => CompletionKind::Proof,
        NameKind::Formula | NameKind::Sort | NameKind::Grammar => CompletionKind::Type,
        NameKind::Constant | NameKind::Feature | NameKind::Value => CompletionKind::Constant,
    };
    let statement = paper.index.text_of(paper.index.declaring(declared));
    Completion {
        detail: statement.lines().next().unwrap_or_default().to_owned(),
        ..plain(&declared.name, kind)
    }
}

fn symbols() -> impl Iterator<Item = Completion> {
    TEX_COMMANDS.iter().chain(MORE_SYMBOLS).map(|&(command, symbol)| Completion {
        label: format!("\\{command}"),
        text: symbol.to_owned(),
        kind: CompletionKind::Symbol,
        detail: symbol.to_owned(),
    })
}

/// After an `@` in Markdown, or in the braces of a command that cites or refers.
fn in_prose<'l>(paper: &Inspected<'_>, line: &'l str) -> Option<(&'l str, Vec<Completion>)> {
    let typed = end_of(line, |own| own.is_alphanumeric() || "_:.-+/".contains(own));
    let before = &line[..line.len() - typed.len()];
    let (has_works, has_labels) = match before.strip_suffix('@').filter(|_| !paper.is_latex()) {
        Some(before) => (!before.ends_with(char::is_alphanumeric)).then_some((true, true))?,
        None => {
            let (head, _) = before.rsplit_once('{').filter(|(_, inside)| !inside.contains('}'))?;
            let command = head.rsplit_once('\\')?.1.split(['[', '*']).next().filter(|own| takes_keys(own))?;
            (!command.ends_with("ref"), command.ends_with("ref"))
        }
    };
    let works = if has_works { paper.works() } else { Vec::new() };
    let works = works
        .into_iter()
        .map(|work| Completion { detail: title(&work.entry), ..plain(&work.key, CompletionKind::Key) });
    let sentences =
        paper.index.declared().filter(|own| own.kind == NameKind::Proof).map(|own| declared(paper, own));
    let labels = paper.labels.iter().map(|own| plain(own, CompletionKind::Key));
    let labels =
        sentences.filter(|own| own.detail.starts_with("sentence")).chain(labels).filter(|_| has_labels);
    Some((typed, works.chain(labels).collect()))
}

/// The start of the title in a `.bib` entry.
fn title(entry: &str) -> String {
    let value = entry.split([',', '\n']).find_map(|field| {
        field.split_once('=').filter(|(name, _)| name.trim().eq_ignore_ascii_case("title"))
    });
    value.map(|(_, value)| value.trim().replace(['{', '}', '"'], "")).unwrap_or_default()
}
