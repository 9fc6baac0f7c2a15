//! The grammar of each language, prepared once for the whole process.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use syntaxmate::{Catalog, GrammarRegistry, PreparedLanguage};

/// What fences say for a language that the catalogue knows by another name.
const ALIASES: [(&str, &str); 5] = [
    ("lean4", "lean"),
    ("rocq", "coq"),
    ("biblatex", "bibtex"),
    ("commonlisp", "common-lisp"),
    ("qmd", "markdown"),
];

/// The grammar for the language of a fence, which may also be the ending of its files.
pub(super) fn named(language: &str) -> Option<PreparedLanguage> {
    static CATALOGUE: LazyLock<Catalog> = LazyLock::new(Catalog::bundled);
    static PREPARED: LazyLock<Mutex<FxHashMap<&str, Option<PreparedLanguage>>>> =
        LazyLock::new(Mutex::default);
    let language = language.to_lowercase();
    let id = match ALIASES.iter().find(|(alias, _)| *alias == language).map_or(&*language, |(_, id)| id) {
        "" | "text" | "txt" | "plain" | "lg" => return None,
        "agda" => "agda",
        name => CATALOGUE.canonical_language(name).or_else(|| CATALOGUE.detect_path(format!("x.{name}")))?,
    };
    let prepare = || if id == "agda" { agda() } else { PreparedLanguage::from_catalog(&CATALOGUE, id) };
    PREPARED
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .entry(id)
        .or_insert_with(|| prepare().ok())
        .clone()
}

/// The catalogue has no Agda.
fn agda() -> syntaxmate::Result<PreparedLanguage> {
    let mut registry = GrammarRegistry::new();
    let root = registry.add_json(include_str!("agda.json"))?;
    PreparedLanguage::new(&registry, root)
}
