//! A whole file: a paper, a whole book, or a body with its style file.

use serde::Serialize;

use super::language::paper_locale;
use super::preamble::{Package, TheoremDefinition, Uses, character_declarations};
use super::{Counted, Writer, escape};
use crate::diagnostic::Diagnostic;
use crate::paper::TheoremKind;
use crate::render::fit::{TREE_STYLE, TreeStyle};
use crate::render::print::{Class, Job, Output, Target};
use crate::render::templates::Templates;

/// What `paper.tex` and `body.tex` are given. All text is LaTeX.
#[derive(Serialize)]
struct Values {
    class: String,
    options: String,
    plain_class: bool,
    packages: Vec<Package>,
    /// Copies of earlier templates ask for this. It is now set up in `preamble`.
    language: Option<()>,
    characters: String,
    preamble: String,
    macros: String,
    has_bibliography: bool,
    plain_title: String,
    front: String,
    body: String,
    #[serde(flatten)]
    ours: OurMacros,
}

/// What `macros.tex` and `characters.tex` are given.
#[derive(Serialize)]
pub(super) struct OurMacros {
    uses: Uses,
    tree: TreeStyle,
    has_theorems: bool,
    theorems: Vec<TheoremDefinition>,
    chapters: bool,
    definitions: Vec<String>,
    /// Whether they serve a paper that stays in LaTeX, of which they must change nothing.
    for_package: bool,
}

impl OurMacros {
    pub(super) fn for_package(uses: Uses, definitions: Vec<String>) -> Self {
        let (has_theorems, theorems, chapters) = Default::default();
        Self { uses, tree: TREE_STYLE, has_theorems, theorems, chapters, definitions, for_package: true }
    }
}

pub(in crate::render) fn write(job: Job<'_>, templates: &Templates) -> Output {
    let mut writer = Writer::new(job);
    let values = writer.values();
    let text = if writer.job.target == Target::BodyOnly {
        writer.add_style_file(templates).and_then(|()| templates.render("body.tex", &values))
    } else {
        let has = |piece: &str| {
            [&values.characters, &values.preamble, &values.macros, &values.front, &values.body]
                .iter()
                .any(|text| text.contains(piece))
        };
        templates.render("paper.tex", &values).map(|text| with_additions(text, &templates.additions(has)))
    };
    writer.copy_local_tex(&values.class);
    writer.job.finish("tex", text)
}

/// Puts `additions` at the end of the preamble of `document`.
fn with_additions(mut document: String, additions: &str) -> String {
    let is_code = |&at: &usize| !document[..at].rsplit('\n').next().unwrap_or_default().contains('%');
    let end = document.match_indices("\\begin{document}").map(|(at, _)| at).find(is_code);
    if let Some(end) = end.filter(|_| !additions.is_empty()) {
        document.insert_str(end, &format!("\\makeatletter\n{additions}\\makeatother\n\n"));
    }
    document
}

impl<'a> Writer<'a> {
    pub(super) fn new(job: Job<'a>) -> Self {
        let (lists, own_tex, theorems, bibliography, counted) = Default::default();
        let locale = paper_locale(job.document());
        Self {
            job,
            main_locale: locale,
            paragraph_locale: locale,
            locale,
            boxed: false,
            nested: false,
            lists,
            waiting_notes: None,
            own_tex,
            theorems,
            bibliography,
            counted,
        }
    }

    fn values(&mut self) -> Values {
        let (macros, front, body) = self.texts();
        let preamble = self.completed_preamble();
        // Most classes set some titles in capitals.
        let is_article =
            self.job.document().meta.latex.class.as_deref().is_none_or(|class| class == "article");
        let titles = body
            .lines()
            .filter(|line| line.starts_with("\\section") || line.starts_with("\\chapter"))
            .chain([front.as_str()]);
        let capitals: String = titles.filter(|_| !is_article).map(str::to_uppercase).collect();
        let first = self.job.chapters[0].document;
        let define = |&(kind, numbered)| TheoremDefinition::of(kind, numbered, &first.meta.language);
        let theorems: Vec<_> = self.theorems.iter().filter_map(define).collect();
        let names: String = theorems.iter().map(|theorem| theorem.name.as_str()).collect();
        let characters = character_declarations(&[
            &macros,
            &front,
            &body,
            &preamble,
            &self.bibliography.cited,
            &capitals,
            &names,
        ]);
        let babel = self.babel_setup(&[&front, &body]);
        let has = |piece: &str| {
            [&characters, &preamble, &macros, &front, &body].iter().any(|text| text.contains(piece))
        };
        let ours = OurMacros {
            uses: Uses::of(has),
            tree: TREE_STYLE,
            has_theorems: !self.theorems.is_empty(),
            theorems,
            chapters: self.job.book.is_some(),
            definitions: self.own_definitions(),
            for_package: false,
        };
        let (class, options) = self.class();
        let title = self.job.book.map_or_else(|| first.name(), |book| book.title.to_owned());
        Values {
            class,
            options,
            plain_class: self.job.page.class == Class::Standard,
            packages: if self.job.target == Target::BodyOnly {
                self.own_packages()
            } else {
                self.packages(&format!("{front}{body}"))
            },
            language: None,
            has_bibliography: !self.bibliography.is_empty(),
            plain_title: escape::text(&title),
            characters,
            preamble: self.with_page_setup(&self.with_biblatex(preamble), babel),
            macros,
            front,
            body,
            ours,
        }
    }

    /// The macros, the front and the body.
    fn texts(&mut self) -> (String, String, String) {
        let Some(book) = self.job.book else {
            let front = if self.job.target == Target::BodyOnly { String::new() } else { self.front() };
            let (macros, body) = self.paper(&front);
            return (macros, front, body);
        };
        let mut parts = Vec::new();
        for chapter in self.job.chapters.clone() {
            self.job.open(chapter);
            self.job.direction = self.locale.script.direction();
            let mut definitions = String::new();
            let text = self.blocks_in(paper_locale(chapter.document), |writer| {
                let front = writer.chapter_front();
                let (macros, body) = writer.paper(&front);
                definitions = macros;
                format!("{front}\n\n{body}").trim_end().to_owned()
            });
            parts.extend([definitions, text]);
        }
        parts.push(self.bibliography(None));
        parts.retain(|part| !part.is_empty());
        (String::new(), Self::book_front(book), parts.join("\n\n"))
    }

    /// The macros and the body of the current paper.
    fn paper(&mut self, front: &str) -> (String, String) {
        let document = self.job.document();
        self.counted = Counted::default();
        self.copy_bibliography();
        let (macros, body) = (self.macros(), self.blocks(&document.blocks));
        let macros = [&macros, self.citation_settings()].join("\n").trim_matches('\n').to_owned();
        let works = document.bibliography.entries.iter().map(|entry| document.plain(&entry.text));
        self.warn_of_characters(&[front, &macros, &body, &escape::tex(&works.collect::<String>())]);
        // A document with nothing on its page would give no PDF.
        (macros, if body.is_empty() && front.is_empty() { "\\mbox{}".to_owned() } else { body })
    }

    /// The class, the style and all else that the book has of what this document reads.
    fn copy_local_tex(&mut self, class: &str) {
        let style = self.bibliography_style().map(|style| format!("\\bibliographystyle{{{style}}}"));
        let tex = [
            format!("\\documentclass{{{class}}}"),
            style.unwrap_or_default(),
            self.author_preamble(),
            self.own_tex.clone(),
        ];
        let tex = tex.join("\n");
        for chapter in self.job.chapters.clone() {
            self.job.open(chapter);
            self.job.copy_local_tex(&tex);
        }
    }

    /// The style file is the same for every paper, so that several bodies can share it.
    fn add_style_file(&mut self, templates: &Templates) -> Result<(), Diagnostic> {
        use TheoremKind::{
            Conjecture, Corollary, Definition, Example, Exercise, Lemma, Listing, Proposition, Remark,
            Solution, Theorem,
        };
        let kinds = [
            Theorem,
            Lemma,
            Corollary,
            Proposition,
            Conjecture,
            Definition,
            Example,
            Exercise,
            Remark,
            Solution,
            Listing,
        ];
        let both = kinds
            .into_iter()
            .flat_map(|kind| [true, false].map(|numbered| TheoremDefinition::of(kind, numbered, "en")));
        let all = OurMacros {
            uses: Uses::of(|_| true),
            tree: TREE_STYLE,
            has_theorems: true,
            theorems: both.flatten().collect(),
            chapters: false,
            definitions: Vec::new(),
            for_package: false,
        };
        let mut style = templates.render("lgbook.sty", &all)?;
        // TeX reads nothing after an `\endinput`.
        let end = style.find("\n\\endinput").unwrap_or(style.len());
        style.insert_str(end, &format!("\n{}", templates.additions(|_| true)));
        self.job.add_beside("lgbook.sty", style.into_bytes().into());
        Ok(())
    }
}
