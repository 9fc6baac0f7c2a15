//! `book.toml`: mdBook's format, with our settings under `[preprocessor.lg]`.

use std::num::NonZeroU64;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Error;
use crate::diagnostic::{Diagnostic, Source, Span, nearest};
use crate::logic::Symbolism;
use crate::meaning::{Style, style_words};
use crate::paper::{SWITCH_FLAGS, Switches};
use crate::{lang, paper};

const TABLES: [&str; 5] = ["book", "build", "output", "preprocessor", "rust"];
/// mdBook 0.4 wrote `author` and `multilingual`, and many books still have them.
const BOOK_KEYS: [&str; 8] =
    ["title", "authors", "description", "src", "language", "text-direction", "author", "multilingual"];
/// Beside these, each of [`SWITCH_FLAGS`] is a key.
const OUR_KEYS: [&str; 12] = [
    "budget",
    "bibliography",
    "csl",
    "notation",
    "symbols",
    "without",
    "css",
    "static",
    "templates",
    "body-only",
    "one-document",
    "playground",
];
/// Those of ours that matter where mdBook makes the pages.
const CHECKING_KEYS: [&str; 4] = ["notation", "symbols", "budget", "without"];
/// What mdBook itself reads from the table of any preprocessor.
const PREPROCESSOR_KEYS: [&str; 5] = ["command", "renderers", "before", "after", "optional"];

/// The parts of `book.toml` that we act on.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Config {
    pub(crate) book: BookTable,
    pub(crate) build: BuildTable,
    pub(crate) output: OutputTable,
    pub(crate) preprocessor: PreprocessorTable,
    #[serde(skip)]
    source: Option<Arc<Source>>,
    #[serde(skip)]
    pub(crate) warnings: Vec<Diagnostic>,
}

/// A path relative to `book.toml`, with the place where it was written.
pub(crate) type PathSetting = Spanned<String>;

#[derive(Debug, Default, Deserialize)]
#[serde(default, expecting = "a table")]
pub(crate) struct BookTable {
    pub(crate) title: Option<String>,
    pub(crate) authors: Vec<String>,
    pub(crate) description: Option<String>,
    pub(crate) language: Option<String>,
    #[serde(rename = "text-direction")]
    pub(crate) text_direction: Option<paper::Direction>,
    pub(crate) src: Option<PathSetting>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", expecting = "a table")]
pub(crate) struct BuildTable {
    pub(crate) build_dir: Option<PathSetting>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, expecting = "a table")]
pub(crate) struct OutputTable {
    pub(crate) html: HtmlTable,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", expecting = "a table")]
pub(crate) struct HtmlTable {
    pub(crate) additional_css: Vec<PathSetting>,
    pub(crate) additional_js: Vec<PathSetting>,
    mathjax_support: bool,
    pub(crate) site_url: Option<String>,
    pub(crate) git_repository_url: Option<String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, expecting = "a table")]
pub(crate) struct PreprocessorTable {
    pub(crate) lg: LgTable,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", expecting = "a table")]
pub(crate) struct LgTable {
    budget: Option<Budget>,
    bibliography: Option<Paths>,
    csl: Option<String>,
    #[serde(skip)]
    switches: Switches,
    notation: Notation,
    symbols: Symbols,
    without: Option<Without>,
    pub(crate) css: Vec<PathSetting>,
    #[serde(rename = "static")]
    pub(crate) static_files: Option<PathSetting>,
    pub(crate) templates: Option<PathSetting>,
    pub(crate) body_only: bool,
    pub(crate) one_document: bool,
    playground: Option<Spanned<bool>>,
}

#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "expected a path or a list of paths")]
enum Paths {
    One(String),
    Many(Vec<String>),
}

/// What is checked but left out of the output. So far that can only be solutions.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "toml::Value")]
struct Without {
    solutions: bool,
}

impl TryFrom<toml::Value> for Without {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        let names = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        let are_known = names.iter().all(|name| name.as_str() == Some("solution"));
        are_known
            .then_some(Self { solutions: !names.is_empty() })
            .ok_or("`without` must be `[\"solution\"]` or `[]`")
    }
}

/// How terms and formulas are written: words in a string, or a list of them.
#[derive(Debug, Default, Deserialize)]
#[serde(try_from = "toml::Value")]
struct Notation {
    style: Style,
    words: Vec<String>,
}

impl TryFrom<toml::Value> for Notation {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        let items = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        let settings: Option<Vec<_>> = items.iter().map(toml::Value::as_str).collect();
        let words: Vec<_> =
            settings.ok_or(Style::USAGE)?.into_iter().flat_map(style_words).map(str::to_owned).collect();
        let style = Style::default().with(words.iter().map(String::as_str));
        Ok(Self { style: style.map_err(|(_, reason)| format!("{reason}; {}", Style::USAGE))?, words })
    }
}

/// A table from what is renamed to its text, or to its text and its math.
#[derive(Debug, Default, Deserialize)]
#[serde(try_from = "toml::Value")]
struct Symbols {
    symbolism: Symbolism,
    statements: Vec<String>,
}

impl TryFrom<toml::Value> for Symbols {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        const USAGE: &str =
            r#"`symbols` is a table with rows such as `"⊗" = "•"` and `"□" = ["□↓", '\Box^{\downarrow}']`"#;
        let statement = |(name, value): (&String, &toml::Value)| {
            let parts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            let statement = match parts.iter().map(toml::Value::as_str).collect::<Option<Vec<_>>>()?[..] {
                [text] => format!("symbol {name} = \"{text}\""),
                [text, math] => format!("symbol {name} = \"{text}\" ${}$", math.trim_matches('$')),
                _ => return None,
            };
            Some(statement.replace(char::is_whitespace, " "))
        };
        let statements: Vec<_> =
            value.as_table().and_then(|rows| rows.iter().map(statement).collect()).ok_or(USAGE)?;
        let symbolism =
            lang::default_symbols(&statements.join("\n"), paper::plain_glyph_math).map_err(|error| {
                let label = error.label.map(|label| format!(": {label}")).unwrap_or_default();
                format!("in `{}`, {}{label}", statements[error.span.start().line - 1], error.message)
            })?;
        Ok(Self { symbolism, statements })
    }
}

/// The steps that one search may take.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "toml::Value")]
struct Budget(NonZeroU64);

impl TryFrom<toml::Value> for Budget {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        let steps = value.as_integer().and_then(|steps| NonZeroU64::new(steps.try_into().ok()?));
        steps.map(Self).ok_or("`budget` must be a positive whole number of steps, such as 500_000_000")
    }
}

impl Config {
    pub(crate) fn parse(source: &Arc<Source>) -> Result<Self, Error> {
        let invalid = |error| invalid(source, &error);
        let document = DeTable::parse(source.text()).map_err(invalid)?;
        let top = document.get_ref();
        let ours = subtable(top, "preprocessor").and_then(|table| subtable(table, "lg"));
        for (key, value) in ours.into_iter().flatten() {
            let at = |range| move |error| Error { span: Some(source.span(range)), ..error };
            check_key(key.get_ref()).map_err(at(key.span()))?;
            check_flag(key.get_ref(), value.get_ref().as_bool()).map_err(at(value.span()))?;
        }
        let switches = Switches::read(|flag| ours?.get(flag)?.get_ref().as_bool());
        let mut warnings = stray_keys(source, top);
        let language = subtable(top, "book").and_then(|table| table.get("language")).map(Spanned::span);
        let mut config = Self::deserialize(toml::Deserializer::from(document)).map_err(invalid)?;
        config.preprocessor.lg.switches = switches;
        if config.book.language.take_if(|tag| paper::language_tag(tag).is_none()).is_some() {
            let message = "this is no language tag such as `en` or `de-CH`";
            warnings.extend(language.map(|range| Diagnostic::warning(source.span(range), message)));
        }
        Ok(Self { source: Some(Arc::clone(source)), warnings, ..config })
    }

    /// What this file chooses for all papers of the book in `root`.
    pub(crate) fn settings(&self, root: &Path, typeset: bool) -> paper::Settings {
        let ours = &self.preprocessor.lg;
        let bibliography = match &ours.bibliography {
            None => &[],
            Some(Paths::One(path)) => std::slice::from_ref(path),
            Some(Paths::Many(paths)) => &paths[..],
        };
        let in_root = |style: &String| match style.to_lowercase().ends_with(".csl") {
            true => root.join(style.replace('\\', "/")).to_string_lossy().into_owned(),
            false => style.clone(),
        };
        let budget = ours.budget.map_or(lang::Settings::default().budget, |budget| budget.0.get());
        let mut symbolism = ours.symbols.symbolism;
        symbolism.raises_modes = ours.notation.style.symbolism.raises_modes;
        symbolism.is_result_first = ours.notation.style.symbolism.is_result_first;
        paper::Settings {
            checking: lang::Settings {
                budget,
                notation: Style { symbolism, ..ours.notation.style },
                typeset,
                ..lang::Settings::default()
            },
            language: self.book.language.clone(),
            direction: self.book.text_direction,
            bibliography: bibliography.iter().map(|path| root.join(path.replace('\\', "/"))).collect(),
            citation_style: ours.csl.as_ref().map(in_root),
            switches: ours.switches,
            without_solutions: ours.without.is_some_and(|without| without.solutions),
            without_latex: false,
            mathjax: self.output.html.mathjax_support,
            playground: self.wants_playground().then(|| paper::BookNotation {
                words: ours.notation.words.clone(),
                symbols: ours.symbols.statements.clone(),
            }),
        }
    }

    pub(crate) fn wants_playground(&self) -> bool {
        self.preprocessor.lg.playground.as_ref().is_some_and(|own| *own.get_ref())
    }

    /// Where it asks for that.
    pub(crate) fn playground_span(&self) -> Option<Span> {
        Some(self.source.as_ref()?.span(self.preprocessor.lg.playground.as_ref()?.span()))
    }

    /// The same settings, as mdBook hands them to a preprocessor.
    pub(crate) fn from_mdbook(config: &serde_json::Value) -> Result<Self, Error> {
        let mut ours = config["preprocessor"]["lg"].as_object().cloned().unwrap_or_default();
        ours.keys().try_for_each(|key| check_key(key))?;
        ours.retain(|_, value| !value.is_null());
        ours.iter().try_for_each(|(key, value)| check_flag(key, value.as_bool()))?;
        let switches = Switches::read(|flag| ours.get(flag)?.as_bool());
        ours.retain(|key, _| CHECKING_KEYS.contains(&key.as_str()));
        let lg = serde_json::from_value(ours.into());
        let lg = lg.map_err(|cause| Error::new(format!("bad `book.toml`: {cause}")))?;
        let language = config["book"]["language"].as_str().map(str::to_owned);
        let book = BookTable { language, ..BookTable::default() };
        Ok(Self {
            book,
            preprocessor: PreprocessorTable { lg: LgTable { switches, ..lg } },
            ..Self::default()
        })
    }

    pub(crate) fn text(&self) -> &str {
        self.source.as_deref().map_or("", Source::text)
    }

    pub(crate) fn span_of(&self, setting: &PathSetting) -> Option<Span> {
        self.source.as_ref().map(|source| source.span(setting.span()))
    }
}

fn invalid(source: &Arc<Source>, cause: &toml::de::Error) -> Error {
    let span = source.span(cause.span().unwrap_or(0..0));
    let line = source.text().lines().nth(span.start().line - 1).unwrap_or_default();
    let error = Error::at(span, format!("bad `book.toml`: {}", cause.message()));
    if line.contains(['“', '”', '‘', '’', '\u{a0}']) {
        return error
            .hint("this line has curly quotes or a no-break space, where TOML wants `\"` and plain spaces");
    }
    if cause.message().ends_with("expected a sequence") {
        return error.hint("this is a list: put it in square brackets, as in `[\"one\", \"two\"]`");
    }
    error
}

/// Refuses a key of `[preprocessor.lg]` that means nothing to us or to mdBook.
fn check_key(key: &str) -> Result<(), Error> {
    let known = OUR_KEYS.into_iter().chain(PREPROCESSOR_KEYS).chain(SWITCH_FLAGS.map(|flag| flag.name));
    if known.clone().any(|name| name == key) {
        return Ok(());
    }
    let hint = match nearest(key, known) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("the settings are `{}`, and flags such as `fold` and `brief`", OUR_KEYS.join("`, `")),
    };
    Err(Error::new(format!("unknown setting `{key}` under `[preprocessor.lg]`")).hint(hint))
}

fn is_flag(key: &str) -> bool {
    SWITCH_FLAGS.iter().any(|flag| flag.name == key)
}

/// Refuses the default for a flag if it is no truth value.
fn check_flag(key: &str, value: Option<bool>) -> Result<(), Error> {
    if is_flag(key) && value.is_none() {
        return Err(Error::new(format!("bad `book.toml`: `{key}` must be `true` or `false`")));
    }
    Ok(())
}

fn subtable<'a, 'i>(table: &'a DeTable<'i>, name: &str) -> Option<&'a DeTable<'i>> {
    table.get(name).map(Spanned::get_ref).and_then(DeValue::as_table)
}

/// mdBook 0.4 took any key outside our table, so these are no errors. But they do nothing.
fn stray_keys(source: &Arc<Source>, top: &DeTable<'_>) -> Vec<Diagnostic> {
    let tables = [(Some(top), &TABLES[..]), (subtable(top, "book"), &BOOK_KEYS[..])];
    let mut warnings = Vec::new();
    for (table, known) in tables {
        for key in table.into_iter().flat_map(DeTable::keys) {
            let name: &str = key.get_ref();
            if !known.contains(&name) {
                let warning =
                    Diagnostic::warning(source.span(key.span()), format!("`{name}` has no effect here"));
                warnings.push(Diagnostic { hints: Vec::from_iter(where_it_belongs(name, known)), ..warning });
            }
        }
    }
    warnings
}

fn where_it_belongs(name: &str, known: &[&str]) -> Option<String> {
    if BOOK_KEYS.contains(&name) {
        Some("it belongs under `[book]`".into())
    } else if OUR_KEYS.contains(&name) || is_flag(name) || matches!(name, "lg" | "lgbook") {
        Some("lgbook's settings belong under `[preprocessor.lg]`".into())
    } else {
        nearest(name, known.iter().copied()).map(|name| format!("did you mean `{name}`?"))
    }
}
