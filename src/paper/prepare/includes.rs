//! Putting included files in the place of the directives that name them.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pulldown_cmark::{Event, Parser, Tag};

use super::directives::{Directive, Kind, Selection, directives, may_hold_directives};
use super::{signs, variables};
use crate::diagnostic::{Assembly, Diagnostic, Source, Span};
use crate::paper::decode::MAX_FILE_BYTES;
use crate::paper::text::yaml::{self, Value};
use crate::paper::world::{FileError, World, beside, has_extension};

pub(crate) const MAX_INCLUDE_DEPTH: usize = 64;
pub(crate) const MAX_INCLUDES: usize = 10_000;

/// Who reads the result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reader {
    Lgbook,
    /// It will carry out what is left of its directives.
    MdBook,
    /// It has carried out its directives, so that what looks like one is text.
    MdBookAfterLinks,
}

/// A paper with all that it includes.
pub(crate) struct Expanded {
    /// It has the paper's path, and its spans lead to the files that they came from.
    pub(crate) source: Arc<Source>,
    /// The identities of the files that were included whole.
    pub(crate) whole_files: Vec<PathBuf>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A paper with too much markup to be read comes back empty, with an error.
pub(crate) fn expand(paper: &Arc<Source>, world: &dyn World, reader: Reader) -> Expanded {
    let mut expanded = with_includes(paper, world, reader);
    if let Err(error) = signs::check(&expanded.source) {
        expanded.diagnostics.push(error);
        expanded.source = Source::new(paper.path(), "");
    }
    expanded
}

fn with_includes(paper: &Arc<Source>, world: &dyn World, reader: Reader) -> Expanded {
    if !may_hold_directives(paper.text()) {
        return Expanded { source: Arc::clone(paper), whole_files: Vec::new(), diagnostics: Vec::new() };
    }
    let mut expander = Expander {
        world,
        paper: paper.path(),
        reader,
        front_matter: variables::front_matter(paper.text()),
        variables: OnceCell::new(),
        text: Assembly::default(),
        open: world.identity(paper.path()).map(|own| (own, Selection::WHOLE)).into_iter().collect(),
        count: 0,
        bytes_read: 0,
        whole_files: Vec::new(),
        diagnostics: Vec::new(),
    };
    expander.copy(paper, 0..paper.text().len(), &Surroundings::of(paper.text(), Context::Prose));
    let Expander { text, whole_files, diagnostics, .. } = expander;
    Expanded { source: text.finish(paper.path()), whole_files, diagnostics }
}

/// What a directive stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Prose,
    CodeSpan,
    CodeBlock,
    Comment,
}

/// The context of each place in a file.
struct Surroundings {
    ranges: Vec<(Range<usize>, Context)>,
    elsewhere: Context,
}

impl Surroundings {
    /// `outer` is the context that the file is included in.
    fn of(text: &str, outer: Context) -> Self {
        let is_markdown =
            outer == Context::Prose && may_hold_directives(text) && signs::first_excess(text).is_none();
        let events = Parser::new(if is_markdown { text } else { "" }).into_offset_iter();
        let range = |(event, range): (Event<'_>, Range<usize>)| match event {
            Event::Code(_) => Some((range, Context::CodeSpan)),
            Event::Start(Tag::CodeBlock(_)) => Some((range, Context::CodeBlock)),
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)
                if text[range.clone()].starts_with("<!--") =>
            {
                Some((range.start..range.start + text[range].find("-->")?, Context::Comment))
            }
            _ => None,
        };
        Self { ranges: events.filter_map(range).collect(), elsewhere: outer }
    }

    fn at(&self, offset: usize) -> Context {
        let next = self.ranges.get(self.ranges.partition_point(|(range, _)| range.end <= offset));
        next.filter(|(range, _)| range.start <= offset).map_or(self.elsewhere, |&(_, context)| context)
    }
}

struct Expander<'a> {
    world: &'a dyn World,
    paper: &'a Path,
    reader: Reader,
    /// With the offset of its end.
    front_matter: Option<(Value, usize)>,
    /// Those of Quarto's `_variables.yml`.
    variables: OnceCell<Option<Value>>,
    text: Assembly,
    /// The files that are being included.
    open: Vec<(PathBuf, Selection)>,
    count: usize,
    /// The size of all files that were included, in whole or in part.
    bytes_read: usize,
    whole_files: Vec<PathBuf>,
    diagnostics: Vec<Diagnostic>,
}

/// What a directive asks for.
struct Request<'a> {
    /// As written.
    name: &'a str,
    path: PathBuf,
    selection: Selection,
    /// Whether the lines that are not selected are kept as rustdoc's hidden ones.
    hides_rest: bool,
    context: Context,
    span: Span,
}

impl Expander<'_> {
    fn copy(&mut self, file: &Arc<Source>, range: Range<usize>, surroundings: &Surroundings) {
        let mut done = range.start;
        for Directive { range: own, kind } in directives(&file.text()[range.clone()]) {
            let span = file.span(range.start + own.start..range.start + own.end);
            self.text.copy(file.span(done..span.range.start));
            done = span.range.end;
            if !self.carry_out(kind, &span, surroundings.at(span.range.start)) {
                self.text.copy(span);
            }
        }
        self.text.copy(file.span(done..range.end));
    }

    /// Says whether anything has taken the directive's place.
    fn carry_out(&mut self, kind: Kind<'_>, span: &Span, context: Context) -> bool {
        match kind {
            _ if context == Context::Comment => return false,
            // That has had its error.
            _ if self.count > MAX_INCLUDES => {}
            Kind::MdBook { .. } if self.reader == Reader::MdBookAfterLinks => return false,
            Kind::MdBook { name: name @ ("include" | "rustdoc_include"), argument } => {
                let Some(request) = self.mdbook_request(argument, span, context) else { return false };
                return self.include(Request {
                    hides_rest: self.reader != Reader::Lgbook && name != "include",
                    ..request
                });
            }
            Kind::MdBook { name: "playground" | "playpen", argument } => {
                let (file, options) = argument.split_once(' ').unwrap_or((argument, ""));
                let Some(request) = self.mdbook_request(file, span, Context::CodeBlock) else { return false };
                let info: Vec<_> = std::iter::once("rust").chain(options.split_whitespace()).collect();
                self.text.stand_in(&format!("```{}\n", info.join(",")), span);
                self.include(request);
                self.text.stand_in("\n```\n", span);
            }
            Kind::Quarto { name: "include", argument } if !argument.is_empty() => {
                let name = unquoted(argument);
                let (path, selection, span) = (self.quarto_path(name, span), Selection::WHOLE, span.clone());
                return self.include(Request { name, path, selection, hides_rest: false, context, span });
            }
            _ if self.reader != Reader::Lgbook => return false,
            Kind::EscapedMdBook => self.text.copy(span.source.span(span.range.start + 1..span.range.end)),
            Kind::EscapedQuarto(inside) => self.text.stand_in(&format!("{{{{<{inside}>}}}}"), span),
            _ if context != Context::Prose && !self.is_in_front_matter(span) => return false,
            Kind::Quarto { name: name @ ("meta" | "var"), argument } => {
                return self.variable(name, argument, span);
            }
            Kind::MdBook { name: "title", .. } => {}
            Kind::Quarto { name: "pagebreak", .. } => self.text.stand_in("\\newpage", span),
            Kind::MdBook { name, .. } | Kind::Quarto { name, .. } => {
                let message = format!("`{name}` cannot be carried out, so this is printed as it stands");
                let hint =
                    "write out what it stands for, or put that in a file and write `{{#include FILE}}`";
                self.diagnostics.push(Diagnostic::warning(span.clone(), message).hint(hint));
                return false;
            }
        }
        true
    }

    fn is_in_front_matter(&self, span: &Span) -> bool {
        span.source.path() == self.paper
            && self.front_matter.as_ref().is_some_and(|(_, end)| span.range.end <= *end)
    }

    fn variable(&mut self, shortcode: &str, key: &str, span: &Span) -> bool {
        const FILE: &str = "/_variables.yml";
        let read = || yaml::parse(self.world.source(&self.quarto_path(FILE, span)).ok()?.text()).ok();
        let (root, home) = match shortcode {
            "meta" => (self.front_matter.as_ref().map(|(root, _)| root), "the front matter"),
            _ => (self.variables.get_or_init(read).as_ref(), "`_variables.yml`"),
        };
        let message = match root.and_then(|root| variables::look_up(root, key)) {
            Some(text) if self.bytes_read + text.len() <= MAX_FILE_BYTES => {
                self.bytes_read += text.len();
                self.text.stand_in(&text, span);
                return true;
            }
            Some(_) => "this would make the paper too long".to_owned(),
            None => format!("{home} has no text under `{key}`"),
        };
        self.diagnostics
            .push(Diagnostic::warning(span.clone(), format!("{message}, so this is printed as it stands")));
        false
    }

    /// mdBook reads the first word alone, from the folder of the file that has the directive.
    fn mdbook_request<'a>(
        &mut self,
        argument: &'a str,
        span: &Span,
        context: Context,
    ) -> Option<Request<'a>> {
        let split = |argument: &'a str| argument.split_once(':').unwrap_or((argument, ""));
        let path_of = |name| beside(self.world, span.source.path(), name);
        let (mut name, mut part) = split(unquoted(argument));
        let first_word = split(argument.split_whitespace().next()?);
        if !part.is_empty() && first_word.0 == name || self.world.identity(&path_of(first_word.0)).is_ok() {
            (name, part) = first_word;
        }
        let Some(selection) = Selection::parse(part) else {
            let error = Diagnostic::error(span.clone(), format!("`{part}` names no lines and no anchor"));
            let error = error.hint("after the file's name come `:2`, `:2:10`, `:2:`, `::10` or `:anchor`");
            self.diagnostics.extend((context != Context::CodeSpan).then_some(error));
            return None;
        };
        Some(Request { name, path: path_of(name), selection, hides_rest: false, context, span: span.clone() })
    }

    /// Quarto reads a path from the paper's folder, and one that starts with `/` from the project's.
    fn quarto_path(&self, name: &str, span: &Span) -> PathBuf {
        let path_of = |from: &Path, name: &str| beside(self.world, from, name);
        let candidates: Vec<_> = match name.strip_prefix('/') {
            Some(name) => (0..8).map(|levels| path_of(self.paper, &("../".repeat(levels) + name))).collect(),
            None => vec![path_of(self.paper, name), path_of(span.source.path(), name)],
        };
        candidates.iter().find(|path| self.world.identity(path).is_ok()).unwrap_or(&candidates[0]).clone()
    }

    fn include(&mut self, request: Request<'_>) -> bool {
        let Request { name, selection, context, span, .. } = &request;
        self.count += 1;
        let (identity, file) = match self.admit(&request) {
            Ok(found) => found,
            // In running text, that is an example of a directive.
            Err(FileError::NotFound) if *context == Context::CodeSpan => return false,
            Err(cause) => {
                let is_harmless = cause == FileError::NotFound && *context == Context::CodeBlock;
                let report = if is_harmless { Diagnostic::warning } else { Diagnostic::error };
                self.diagnostics
                    .push(cause.explain(report(span.clone(), format!("cannot include `{name}`: {cause}"))));
                return false;
            }
        };
        if has_extension(file.path(), "lg") && *context == Context::Prose {
            let warning =
                Diagnostic::warning(span.clone(), format!("`{name}` is read as prose, and not checked"));
            self.diagnostics.push(warning.hint("put this directive in an `lg` block"));
        }
        self.whole_files.extend((*selection == Selection::WHOLE).then(|| identity.clone()));
        self.open.push((identity, selection.clone()));
        self.copy_lines(&file, &request);
        self.open.pop();
        true
    }

    fn admit(&mut self, request: &Request<'_>) -> Result<(PathBuf, Arc<Source>), FileError> {
        let (identity, file) = (self.world.identity(&request.path)?, self.world.source(&request.path)?);
        let reason = if self.open.iter().any(|(own, part)| *own == identity && *part == request.selection) {
            "the includes form a cycle".to_owned()
        } else if self.open.len() > MAX_INCLUDE_DEPTH {
            format!("includes are nested deeper than the limit of {MAX_INCLUDE_DEPTH} files")
        } else if self.count > MAX_INCLUDES {
            format!("the paper is past the limit of {MAX_INCLUDES} includes")
        } else if self.text.len().max(self.bytes_read / 8) + file.text().len() > MAX_FILE_BYTES {
            self.count = MAX_INCLUDES + 1;
            format!("with what it includes, the paper is past the limit of {} MiB", MAX_FILE_BYTES >> 20)
        } else {
            self.bytes_read += file.text().len();
            return Ok((identity, file));
        };
        Err(FileError::Unreadable(reason))
    }

    /// As in mdBook, the last line comes without its line break.
    fn copy_lines(&mut self, file: &Arc<Source>, request: &Request<'_>) {
        let Request { name, selection, hides_rest, context, span, .. } = request;
        let mut lines = selection.lines(file.text());
        if *selection != Selection::WHOLE && lines.iter().all(|(_, selected)| !selected) {
            let message = match selection {
                Selection::Anchor(anchor) => format!("`{name}` has no lines after an `ANCHOR: {anchor}`"),
                Selection::Lines(_) => format!("`{name}` has no such lines: it has {}", lines.len()),
            };
            self.diagnostics.push(Diagnostic::error(span.clone(), message));
        }
        lines.retain(|&(_, selected)| selected || *hides_rest);
        let surroundings = Surroundings::of(file.text(), *context);
        let runs = lines.chunk_by(|(a, in_a), (b, in_b)| *in_a && *in_b && a.end + 1 == b.start);
        for (index, run) in runs.enumerate() {
            let ((first, selected), (last, _)) = (&run[0], &run[run.len() - 1]);
            self.text.stand_in(
                &[if index > 0 { "\n" } else { "" }, if *selected { "" } else { "# " }].concat(),
                span,
            );
            self.copy(file, first.start..last.end, &surroundings);
        }
    }
}

fn unquoted(argument: &str) -> &str {
    let inside = |quote| argument.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(argument)
}
