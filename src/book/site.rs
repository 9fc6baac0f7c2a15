//! A book's site: its pages, what they share, and the files that they show or offer.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::contents::Row;
use super::edition::{Edition, Rendered};
use super::output::Tree;
use super::papers::Paper;
use super::{Error, Format, paths, playground, print, theme, walk};
use crate::diagnostic::Diagnostic;
use crate::paper::WriterFormat;
use crate::render::File;
use crate::render::html::{self, Download, OutlineItem, Page, Site};

/// Each printed format with its label on the page, and its extension.
const DOWNLOADS: [(Format, &str, &str); 3] =
    [(Format::Pdf, "PDF", "pdf"), (Format::Latex, "LaTeX", "tex"), (Format::Typst, "Typst", "typ")];

/// `printed` holds the other formats. The site gets its own copies, so that it can be published alone.
pub(super) fn render(edition: &Edition<'_>, papers: &mut [Paper], printed: &Tree) -> Result<Rendered, Error> {
    let addresses = Addresses::of(edition, papers);
    render_bodies(edition, papers, &addresses);
    let book = edition.book;
    let (stylesheets, scripts) = (theme::stylesheets(book)?, theme::scripts(book)?);
    let options = options(edition, &stylesheets, &scripts);
    let outline = edition.contents.outline.iter().map(|row| entry(row, papers));
    let overrides = theme::overrides(book, Format::Html)?;
    let mut rendered =
        Rendered { files: Vec::new(), diagnostics: theme::unused(&overrides, Site::template_names()) };
    let site = Site::new(options, (!edition.is_lone).then(|| outline.collect()), overrides);

    let mut pages = Vec::new();
    for (paper, page) in papers.iter().filter_map(|paper| Some((paper, paper.page.as_ref()?))) {
        let stem = if edition.is_one_document() { print::BOOK_NAME } else { &paper.file.stem };
        let (downloads, copies): (Vec<_>, Vec<_>) = downloads(stem, printed).unzip();
        // All pages offer the same one document.
        if pages.is_empty() || !edition.is_one_document() {
            rendered
                .files
                .extend(copies.into_iter().map(|(path, bytes)| File { path, bytes: bytes.to_vec().into() }));
        }
        rendered.diagnostics.extend(page.diagnostics.iter().cloned());
        rendered.files.extend(page.extracts.iter().map(|own| File::text(own.path.clone(), own.json.clone())));
        pages.push(Placed { path: page_path(paper), page, downloads });
    }
    match wrap(&site, &pages, edition.is_lone) {
        Ok(files) => rendered.files.extend(files),
        Err(diagnostic) => rendered.diagnostics.push(diagnostic),
    }
    let documents = papers.iter().filter_map(|paper| paper.document(WriterFormat::Html));
    for asset in BTreeSet::from_iter(documents.flat_map(|document| &document.assets)) {
        rendered.files.push(theme::copy_of(book, asset, addresses.of_file(asset))?);
    }
    if book.has_playground(edition.options) {
        rendered.files.extend(playground::files(book)?);
    }
    rendered.files.extend(stylesheets.into_iter().chain(scripts).chain(theme::static_files(book)?));
    Ok(rendered)
}

struct Placed<'a> {
    path: String,
    page: &'a Page,
    downloads: Vec<Download>,
}

/// Where on the site a source file ends up.
struct Addresses {
    src: PathBuf,
    pages: HashMap<PathBuf, String>,
}

impl Addresses {
    fn of(edition: &Edition<'_>, papers: &[Paper]) -> Self {
        let pages = papers.iter().map(|paper| (paths::shown(&paper.file.path), page_path(paper)));
        Self { src: edition.book.src.clone(), pages: pages.collect() }
    }

    fn of_file(&self, file: &Path) -> String {
        let file = paths::shown(file);
        if let Some(page) = self.pages.get(&file) {
            return page.clone();
        }
        if let Some(inner) = file.strip_prefix(&self.src).ok().filter(|inner| paths::only_descends(inner)) {
            return paths::with_slashes(inner);
        }
        // A file from outside the papers' folder keeps the part of its path that it does not share with that.
        let (file, src) = (paths::real(&file), paths::real(&self.src));
        let own = src.ancestors().find_map(|shared| file.strip_prefix(shared).ok());
        format!("files/{}", paths::with_slashes(own.or(file.file_name().map(Path::new)).unwrap_or(&file)))
    }
}

fn page_path(paper: &Paper) -> String {
    format!("{}.html", paper.file.stem)
}

fn render_bodies(edition: &Edition<'_>, papers: &mut [Paper], addresses: &Addresses) {
    let wanted: Vec<_> = papers.iter_mut().filter(|paper| paper.page.is_none()).collect();
    edition.progress.begin("typesetting", wanted.len());
    wanted.into_par_iter().with_max_len(1).for_each(|paper| {
        let render = |document| Page::render(document, &|file| addresses.of_file(file));
        paper.page =
            edition.progress.step(&paper.file.path, || paper.document(WriterFormat::Html).map(render));
    });
}

/// Each link to a printed form of `stem`, with the path and the bytes of its copy.
fn downloads<'a>(stem: &'a str, printed: &'a Tree) -> impl Iterator<Item = (Download, (String, &'a [u8]))> {
    DOWNLOADS.into_iter().filter_map(move |(format, label, extension)| {
        let stem = if extension == "tex" { crate::render::tex_path(stem) } else { stem.to_owned() };
        let bytes = printed.get(&format!("{}/{stem}.{extension}", format.name()))?;
        let path = format!("downloads/{stem}.{extension}");
        Some((Download { label, path: path.clone() }, (path, &bytes[..])))
    })
}

fn wrap(site: &Site, pages: &[Placed<'_>], is_lone: bool) -> Result<Vec<File>, Diagnostic> {
    let by_path: Vec<_> = pages.iter().map(|placed| (placed.path.as_str(), placed.page)).collect();
    let dress = |placed: &Placed<'_>| site.page(&placed.path, placed.page, &placed.downloads);
    let (own, shared) =
        rayon::join(|| pages.par_iter().map(dress).collect::<Vec<_>>(), || site.shared(&by_path));
    let mut files = own.into_iter().collect::<Result<Vec<_>, _>>()?;
    let indexes: Vec<_> =
        files.iter().filter(|_| !is_lone).filter_map(|file| as_index(file, &files)).collect();
    files.extend(shared?.into_iter().filter(|file| indexes.iter().all(|index| index.path != file.path)));
    files.extend(indexes);
    Ok(files)
}

/// As in mdBook, a README is also its folder's `index.html`, unless another paper is.
fn as_index(page: &File, pages: &[File]) -> Option<File> {
    let path = Path::new(&page.path);
    let index =
        walk::names_an_index(path).then(|| paths::with_slashes(&path.with_file_name("index.html")))?;
    let is_free = pages.iter().all(|other| !other.path.eq_ignore_ascii_case(&index));
    is_free.then(|| File { path: index, bytes: page.bytes.clone() })
}

fn options(edition: &Edition<'_>, stylesheets: &[File], scripts: &[File]) -> html::Options {
    let config = &edition.book.config;
    let paths = |files: &[File]| files.iter().map(|file| file.path.clone()).collect();
    html::Options {
        title: config.book.title.clone(),
        description: config.book.description.clone(),
        authors: config.book.authors.clone(),
        language: config.book.language.clone(),
        site_url: if edition.options.served { Some("/".into()) } else { config.output.html.site_url.clone() },
        repository: config.output.html.git_repository_url.clone(),
        stylesheets: paths(stylesheets),
        scripts: paths(scripts),
    }
}

fn entry(row: &Row, papers: &[Paper]) -> OutlineItem {
    match row {
        Row::Part(title) => OutlineItem::Part(title.clone()),
        Row::Separator => OutlineItem::Separator,
        Row::Chapter(chapter) => {
            let paper = chapter.paper.map(|index| &papers[index]);
            OutlineItem::Chapter(html::Chapter {
                title: chapter.title.clone().or_else(|| paper.map(Paper::name)).unwrap_or_default(),
                depth: chapter.depth,
                numbered: chapter.numbered && !paper.is_some_and(Paper::has_unnumbered_title),
                page: paper.map(page_path),
            })
        }
    }
}
