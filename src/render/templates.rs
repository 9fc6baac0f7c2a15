//! Templates and assets: compiled in, and replaced by a book's own where it has them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use serde::Serialize;
use tera::{Context, ErrorKind, Tera};

use crate::diagnostic::{Diagnostic, Source};

/// A book's own templates for one format, by file name.
pub(crate) type Overrides = BTreeMap<String, Arc<Source>>;

/// Templates, once they have been parsed.
pub(crate) type Engine = OnceLock<Result<Tera, Diagnostic>>;

/// What a format brings with it.
#[derive(Debug)]
pub(crate) struct Builtin {
    /// The names and texts of the files that tera fills in.
    pub(crate) templates: &'static [(&'static str, &'static str)],
    /// Those of the files that are used as they are.
    pub(crate) assets: &'static [(&'static str, &'static str)],
    /// What a book's copy of one of those may be too old to hold.
    pub(crate) additions: &'static [Addition],
    /// Sets delimiters and escaping.
    pub(crate) configure: fn(&mut Tera),
    /// For all who override no template.
    pub(crate) engine: Engine,
}

/// Definitions or styles in a file of their own, which reach the output whatever templates a book replaces.
///
/// Books keep copies of the templates of earlier releases. So all that a writer newly depends on goes
/// in a new addition, and never in a file that has been released.
#[derive(Debug)]
pub(crate) struct Addition {
    pub(crate) name: &'static str,
    /// It is used as it is, and may call on the additions before it.
    pub(crate) text: &'static str,
    /// The pieces of LaTeX or Typst that need it, or the name of the asset that it is appended to.
    pub(crate) needed_by: &'static [&'static str],
}

/// The [`Addition`] in the file `name` of a folder of `templates/`.
macro_rules! addition {
    ($folder:literal, $name:literal, $needed_by:expr) => {
        $crate::render::templates::Addition {
            name: $name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/", $folder, "/", $name)),
            needed_by: &$needed_by,
        }
    };
}

/// The templates of one format. They are parsed when the first is rendered.
pub(crate) struct Templates {
    builtin: &'static Builtin,
    overrides: Overrides,
    engine: Engine,
}

impl Builtin {
    /// The files that a book can override.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        let files = self.templates.iter().chain(self.assets).map(|&(name, _)| name);
        files.chain(self.additions.iter().map(|addition| addition.name))
    }
}

impl Templates {
    /// An override under a new name is a template that the others can include.
    pub(crate) fn new(builtin: &'static Builtin, overrides: Overrides) -> Self {
        Self { builtin, overrides, engine: OnceLock::new() }
    }

    pub(super) fn engine(&self) -> &Result<Tera, Diagnostic> {
        let engine = if self.own_templates().next().is_none() { &self.builtin.engine } else { &self.engine };
        engine.get_or_init(|| self.parse())
    }

    pub(crate) fn render(&self, name: &str, values: &impl Serialize) -> Result<String, Diagnostic> {
        let engine = self.engine().as_ref().map_err(Diagnostic::clone)?;
        let text = Context::from_serialize(values).and_then(|context| engine.render(name, &context));
        text.map_err(|error| self.explain(&error, name))
    }

    /// The text of one of the builtin assets, or of its override, with its additions.
    pub(crate) fn asset(&self, name: &str) -> Cow<'static, str> {
        let text = match self.overrides.get(name) {
            Some(source) => Cow::Owned(source.text().to_owned()),
            None => {
                Cow::Borrowed(find(self.builtin.assets, name).expect("an asset is asked for by its name"))
            }
        };
        let additions = self.additions(|piece| piece == name);
        if additions.is_empty() { text } else { Cow::Owned(format!("{text}\n{additions}")) }
    }

    /// The additions for the pieces that an output `has`, in order, each ending in a line break.
    pub(crate) fn additions(&self, has: impl Fn(&str) -> bool) -> String {
        let mut texts = String::new();
        for addition in self.builtin.additions.iter().rev() {
            let is_called = |piece: &&str| !self.is_asset(piece) && texts.contains(piece);
            if addition.needed_by.iter().any(|piece| has(piece) || is_called(piece)) {
                let text = self.overrides.get(addition.name).map_or(addition.text, |source| source.text());
                texts = format!("{}\n{texts}", text.trim_end());
            }
        }
        texts
    }

    fn is_asset(&self, name: &str) -> bool {
        find(self.builtin.assets, name).is_some()
    }

    fn own_templates(&self) -> impl Iterator<Item = (&String, &Arc<Source>)> {
        let is_addition = |name: &str| self.builtin.additions.iter().any(|addition| addition.name == name);
        self.overrides.iter().filter(move |(name, _)| !self.is_asset(name) && !is_addition(name))
    }

    fn parse(&self) -> Result<Tera, Diagnostic> {
        let mut texts: BTreeMap<&str, &str> = self.builtin.templates.iter().copied().collect();
        let blamed = self.own_templates().next().map_or("", |(name, _)| name);
        texts.extend(self.own_templates().map(|(name, source)| (name.as_str(), source.text())));
        let mut engine = Tera::new();
        (self.builtin.configure)(&mut engine);
        engine.add_raw_templates(texts).map_err(|error| self.explain(&error, blamed))?;
        Ok(engine)
    }

    /// Points into the template that tera names, or else at the start of `blamed`.
    fn explain(&self, error: &tera::Error, blamed: &str) -> Diagnostic {
        let (name, range, message) = match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
                (report.filename(), report.span().range.clone(), report.message().to_owned())
            }
            _ => (blamed, 0..0, error.to_string()),
        };
        let source = self
            .overrides
            .get(name)
            .cloned()
            .unwrap_or_else(|| Source::new(name, find(self.builtin.templates, name).unwrap_or_default()));
        Diagnostic::error(source.span(range), "this template cannot be used").label(message)
    }
}

fn find(files: &'static [(&str, &str)], name: &str) -> Option<&'static str> {
    files.iter().find(|(own, _)| *own == name).map(|&(_, text)| text)
}

/// For formats full of braces: `<< value >>`, `<% tag %>` and `<! comment !>`, and no escaping.
pub(super) fn angle_delimiters(engine: &mut Tera) {
    let delimiters = tera::Delimiters {
        block_start: "<%".into(),
        block_end: "%>".into(),
        variable_start: "<<".into(),
        variable_end: ">>".into(),
        comment_start: "<!".into(),
        comment_end: "!>".into(),
    };
    engine.set_delimiters(delimiters).expect("the delimiters are distinct and two bytes long");
}

#[cfg(test)]
mod tests {
    use super::*;

    static BUILTIN: Builtin = Builtin {
        templates: &[],
        assets: &[("a.css", "ours")],
        additions: &[
            Addition { name: "first", text: "let first", needed_by: &["first()"] },
            Addition { name: "second", text: "let second = first()", needed_by: &["second()"] },
            Addition { name: "more.css", text: "more", needed_by: &["a.css"] },
        ],
        configure: |_| {},
        engine: Engine::new(),
    };

    fn overriding(name: &str) -> Templates {
        Templates::new(&BUILTIN, Overrides::from([(name.to_owned(), Source::new(name, "theirs"))]))
    }

    #[test]
    fn an_addition_comes_when_it_is_needed_and_after_those_that_it_needs() {
        let templates = overriding("a.css");
        assert_eq!(templates.additions(|_| false), "");
        assert_eq!(templates.additions(|piece| piece == "first()"), "let first\n");
        assert_eq!(templates.additions(|piece| piece == "second()"), "let first\nlet second = first()\n");
    }

    #[test]
    fn a_book_replaces_an_asset_or_its_addition_and_keeps_the_other() {
        assert_eq!(overriding("a.css").asset("a.css"), "theirs\nmore\n");
        assert_eq!(overriding("more.css").asset("a.css"), "ours\ntheirs\n");
    }
}
