//! Templates and assets: compiled in, and replaced by a book's own where it has them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use serde::Serialize;
use tera::{Context, ErrorKind, Tera};

use crate::diagnostic::{Diagnostic, Source};

/// A book's own templates for one format, by file name.
pub(crate) type Overrides = BTreeMap<String, Arc<Source>>;

/// What a format brings with it.
#[derive(Debug)]
pub(crate) struct Builtin {
    /// The names and texts of the files that tera fills in.
    pub(crate) templates: &'static [(&'static str, &'static str)],
    /// Those of the files that are used as they are.
    pub(crate) assets: &'static [(&'static str, &'static str)],
    /// Sets delimiters and escaping.
    pub(crate) configure: fn(&mut Tera),
}

/// The templates of one format. They are parsed when the first is rendered.
pub(crate) struct Templates {
    builtin: &'static Builtin,
    overrides: Overrides,
    engine: OnceLock<Result<Tera, Diagnostic>>,
}

impl Builtin {
    /// The files that a book can override.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.templates.iter().chain(self.assets).map(|&(name, _)| name)
    }
}

impl Templates {
    /// An override under a new name is a template that the others can include.
    pub(crate) fn new(builtin: &'static Builtin, overrides: Overrides) -> Self {
        Self { builtin, overrides, engine: OnceLock::new() }
    }

    pub(crate) fn render(&self, name: &str, values: &impl Serialize) -> Result<String, Diagnostic> {
        let engine = self.engine.get_or_init(|| self.parse()).as_ref().map_err(Diagnostic::clone)?;
        let text = Context::from_serialize(values).and_then(|context| engine.render(name, &context));
        text.map_err(|error| self.explain(&error, name))
    }

    /// The text of one of the builtin assets, or of its override.
    pub(crate) fn asset(&self, name: &str) -> Cow<'static, str> {
        match self.overrides.get(name) {
            Some(source) => Cow::Owned(source.text().to_owned()),
            None => {
                Cow::Borrowed(find(self.builtin.assets, name).expect("an asset is asked for by its name"))
            }
        }
    }

    fn parse(&self) -> Result<Tera, Diagnostic> {
        let mut texts: BTreeMap<&str, &str> = self.builtin.templates.iter().copied().collect();
        let own = self.overrides.iter().filter(|(name, _)| find(self.builtin.assets, name).is_none());
        let blamed = own.clone().next().map_or("", |(name, _)| name);
        texts.extend(own.map(|(name, source)| (name.as_str(), source.text())));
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
