//! The site around the papers: navigation, the index and 404 pages, and the files that all pages share.

use std::borrow::Cow;

use serde::Serialize;

use super::escape::{encoded, json, root_from};
use super::outline::{Outline, OutlineItem, SidebarRow};
use super::page::Page;
use super::writer::Section;
use super::{fonts, search};
use crate::diagnostic::{Diagnostic, counted};
use crate::lang::Tally;
use crate::render::templates::{Builtin, Engine, Templates};
use crate::render::{File, Overrides};

macro_rules! files {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../templates/html/", $name)))),*]
    };
}

static BUILTIN: Builtin = Builtin {
    templates: &files!["base.html", "head.html", "outline.html", "page.html", "index.html", "404.html"],
    assets: &files![
        "site.css",
        "paper.css",
        "proofs.css",
        "theme.js",
        "site.js",
        "search.js",
        "proofs.js",
        "icon.svg"
    ],
    additions: &[
        addition!("html", "math.css", ["paper.css"]),
        addition!("html", "diagram.css", ["proofs.css"]),
        addition!("html", "slashes.css", ["proofs.css"]),
        addition!("html", "code.css", ["paper.css"]),
        addition!("html", "syntax-trees.css", ["paper.css"]),
        addition!("html", "remarks.css", ["paper.css"]),
        addition!("html", "links.css", ["proofs.css"]),
        addition!("html", "wrong.css", ["proofs.css"]),
        addition!("html", "sentences.css", ["proofs.css"]),
        addition!("html", "blocks.css", ["paper.css"]),
        addition!("html", "lines.css", ["paper.css"]),
        addition!("html", "direction.css", ["proofs.css"]),
        addition!("html", "sliding.css", ["proofs.css"]),
        addition!("html", "tables.css", ["proofs.css"]),
        addition!("html", "wide-trees.css", ["site.css"]),
        addition!("html", "playground-links.css", ["site.css"]),
    ],
    configure: |_| {},
    engine: Engine::new(),
};

/// One of our styles or scripts, with its additions.
pub(super) fn asset(name: &str) -> Cow<'static, str> {
    Templates::new(&BUILTIN, Overrides::new()).asset(name)
}

/// The folder of all that is ours, but for the index and 404 pages.
const OWN: &str = "lgbook";
const INDEX: &str = "index.html";
const CONTENTS: &str = "lgbook/contents.html";
const NOT_FOUND: &str = "404.html";

/// What a book says about its site.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Options {
    pub(crate) title: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) authors: Vec<String>,
    pub(crate) language: Option<String>,
    /// Where the site is served, such as `/my-book/`. Only the 404 page needs to know.
    pub(crate) site_url: Option<String>,
    pub(crate) repository: Option<String>,
    /// Paths from the site's root.
    pub(crate) stylesheets: Vec<String>,
    pub(crate) scripts: Vec<String>,
}

/// A paper in another format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Download {
    /// Such as `PDF`.
    pub(crate) label: &'static str,
    /// From the site's root.
    pub(crate) path: String,
}

/// What turns pages into files.
pub(crate) struct Site {
    options: Options,
    outline: Option<Outline>,
    templates: Templates,
}

/// What every template can use.
#[derive(Serialize)]
struct Values<'a> {
    book: &'a Options,
    /// Whether this is a book, and not a paper on its own.
    is_book: bool,
    root: String,
    /// This page's address from the root.
    here: String,
    language: &'a str,
    outline: &'a [SidebarRow],
    outline_is_partial: bool,
    previous: Option<&'a SidebarRow>,
    next: Option<&'a SidebarRow>,
    checked: String,
    checked_any: bool,
    page: Option<PageValues<'a>>,
    /// For the index: the whole outline.
    contents: &'a [SidebarRow],
}

#[derive(Serialize)]
struct PageValues<'a> {
    title: &'a str,
    authors: &'a [String],
    header: &'a str,
    body: &'a str,
    back_matter: &'a str,
    sections: &'a [Section],
    contents_title: &'a str,
    downloads: Vec<Download>,
}

impl Site {
    /// A paper on its own has no `outline`, and gets no sidebar, search, index or 404 page.
    pub(crate) fn new(mut options: Options, outline: Option<Vec<OutlineItem>>, overrides: Overrides) -> Self {
        for path in options.stylesheets.iter_mut().chain(&mut options.scripts) {
            let address = encoded(path).to_string();
            *path = address;
        }
        options.repository.take_if(|url| super::escape::runs_code(url));
        Self { options, outline: outline.map(Outline::new), templates: Templates::new(&BUILTIN, overrides) }
    }

    /// Parses our own templates now, so that the first page need not wait for that.
    pub(crate) fn prepare() {
        Templates::new(&BUILTIN, Overrides::new()).engine();
    }

    /// The files that a book can override.
    pub(crate) fn template_names() -> impl Iterator<Item = &'static str> {
        BUILTIN.names()
    }

    /// `path` is from the site's root, such as `sub/x.html`.
    pub(crate) fn page(&self, path: &str, page: &Page, downloads: &[Download]) -> Result<File, Diagnostic> {
        let address =
            |download: &Download| Download { path: encoded(&download.path).to_string(), ..*download };
        let own = PageValues {
            title: &page.name,
            authors: &page.authors,
            header: &page.header,
            body: &page.body,
            back_matter: &page.back_matter,
            sections: &page.sections,
            contents_title: page.contents_title,
            downloads: downloads.iter().map(address).collect(),
        };
        let values = Values { language: &page.language, page: Some(own), ..self.values(path, page.tally) };
        Ok(File::text(path, self.templates.render("page.html", &values)?))
    }

    /// All files that are no paper's page. `pages` has each with its path, in reading order.
    pub(crate) fn shared(&self, pages: &[(&str, &Page)]) -> Result<Vec<File>, Diagnostic> {
        let mut files = self.assets();
        let Some(outline) = &self.outline else { return Ok(files) };
        let shares = pages.iter().map(|&(path, page)| (path, page.name.as_str(), page.entries.as_str()));
        files.push(File::text(format!("{OWN}/search-index.js"), search::script(shares)));

        let tally = pages.iter().fold(Tally::default(), |sum, (_, page)| Tally {
            proofs: sum.proofs + page.tally.proofs,
            claims: sum.claims + page.tally.claims,
        });
        let with_checks = pages.iter().filter(|(_, page)| page.tally != Tally::default());
        let contents = outline.annotated(with_checks.map(|&(path, page)| (path, checked(page.tally))));
        let is_free = |path: &str| pages.iter().all(|&(taken, _)| taken != path);
        for path in
            [is_free(INDEX).then_some(INDEX), outline.is_long().then_some(CONTENTS)].into_iter().flatten()
        {
            let values = Values { contents: &contents, ..self.values(path, tally) };
            files.push(File::text(path, self.templates.render("index.html", &values)?));
        }
        if is_free(NOT_FOUND) {
            let root = self.options.site_url.as_ref().map(|url| format!("{}/", url.trim_end_matches('/')));
            let values =
                Values { root: root.unwrap_or_default(), next: None, ..self.values(NOT_FOUND, tally) };
            files.push(File::text(NOT_FOUND, self.templates.render("404.html", &values)?));
        }
        if outline.is_long() {
            let values = Values { outline: &outline.lines, ..self.values("", tally) };
            let html = self.templates.render("outline.html", &values)?;
            files.push(File::text(
                format!("{OWN}/outline.js"),
                format!("window.lgbookOutline = {};\n", json(&html)),
            ));
        }
        Ok(files)
    }

    fn assets(&self) -> Vec<File> {
        let texts = (BUILTIN.assets.iter().map(|&(name, _)| name))
            .filter(|&name| self.outline.is_some() || name != "search.js")
            .map(|name| File::text(format!("{OWN}/{name}"), self.templates.asset(name)));
        let fonts = (fonts::FILES.iter())
            .map(|&(name, bytes)| File { path: format!("{OWN}/fonts/{name}"), bytes: Cow::Borrowed(bytes) });
        texts.chain(fonts).collect()
    }

    fn values(&self, path: &str, tally: Tally) -> Values<'_> {
        let outline = self.outline.as_ref();
        Values {
            book: &self.options,
            is_book: outline.is_some(),
            root: root_from(path),
            here: encoded(path).to_string(),
            language: self.options.language.as_deref().unwrap_or("en"),
            outline: outline.map_or(&[], |outline| &outline.lines[outline.window(path)]),
            outline_is_partial: outline.is_some_and(Outline::is_long),
            previous: outline.and_then(|outline| outline.previous(path)),
            next: outline.and_then(|outline| outline.next(path)),
            checked: checked(tally),
            checked_any: tally != Tally::default(),
            page: None,
            contents: &[],
        }
    }
}

fn checked(tally: Tally) -> String {
    match (tally.proofs, tally.claims) {
        (0, claims @ 1..) => counted(claims, "claim"),
        (proofs @ 1.., 0) => counted(proofs, "proof"),
        (proofs, claims) => format!("{} and {}", counted(proofs, "proof"), counted(claims, "claim")),
    }
}

#[cfg(test)]
mod tests {
    use super::super::Chapter;
    use super::*;

    fn shared(options: Options, chapters: usize) -> Vec<File> {
        let chapter = |index| {
            let (title, page) = (format!("<Chapter> {index}"), Some(format!("a b/{index}.html")));
            OutlineItem::Chapter(Chapter { title, depth: 0, numbered: true, page })
        };
        Site::new(options, Some((0..chapters).map(chapter).collect()), Overrides::new()).shared(&[]).unwrap()
    }

    fn text<'a>(files: &'a [File], path: &str) -> Option<&'a str> {
        files.iter().find(|file| file.path == path).map(|file| str::from_utf8(&file.bytes).unwrap())
    }

    #[test]
    fn the_404_page_links_from_where_the_site_is_served() {
        let files = shared(Options { site_url: Some("/my-book".into()), ..Options::default() }, 1);
        let page = text(&files, NOT_FOUND).unwrap();
        assert!(page.contains("href=\"/my-book/lgbook/site.css\""));
        assert!(page.contains("<a href=\"/my-book/a%20b/0.html\"><span>1</span> &lt;Chapter&gt; 0</a>"));
    }

    #[test]
    fn only_a_long_book_keeps_its_outline_apart() {
        assert_eq!(text(&shared(Options::default(), 50), "lgbook/outline.js"), None);
        let files = shared(Options::default(), 200);
        assert!(!text(&files, NOT_FOUND).unwrap().contains("199.html"));
        for path in [INDEX, "lgbook/contents.html", "lgbook/outline.js"] {
            assert!(text(&files, path).unwrap().contains("a%20b/199.html"), "{path}");
        }
    }
}
