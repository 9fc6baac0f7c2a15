//! One pass over a paper and the files that it inputs, in TeX's order.

use std::mem::{replace, take};
use std::ops::Range;
use std::sync::Arc;

use super::conditionals::Conditionals;
use super::cursor::{Cursor, never_closed};
use super::definitions::{self, Definition, Definitions};
use super::doubts::Doubts;
use super::found::{Expanded, Found, Part};
use super::inputs::Inputs;
use super::surroundings::Surroundings;
use super::verbatim::Verbatim;
use crate::diagnostic::{Assembly, Diagnostic, Source};
use crate::paper::ast::PieceKind;
use crate::paper::tex::{Macros, scan, starts_definition};
use crate::paper::world::World;

/// An error after which the rest of a file cannot be read.
type Reading = Result<(), Diagnostic>;

pub(crate) fn expand(paper: &Arc<Source>, world: &dyn World) -> Expanded {
    let name = paper.path().file_name().unwrap_or_default().to_string_lossy().into_owned();
    let (text, parts, class, solutions, diagnostics) = Default::default();
    let mut reader = Reader {
        inputs: Inputs::new(world, paper),
        verbatim: Verbatim::new(),
        conditionals: Conditionals::default(),
        definitions: Definitions::default(),
        doubts: Doubts::default(),
        surroundings: Surroundings::default(),
        in_package: false,
        has_ended: false,
        text,
        parts,
        class,
        solutions,
        files: vec![(name, Arc::clone(paper))],
        diagnostics,
    };
    reader.read(Cursor::new(paper, None));
    let watched =
        reader.doubts.used.iter().filter(|own| reader.definitions.is_opaque(own)).cloned().collect();
    let Reader { text, parts, class, mut solutions, files, mut diagnostics, surroundings, .. } = reader;
    if let Some((start, opening)) = surroundings.open_solution() {
        solutions.push(start..text.len());
        diagnostics.push(never_closed(opening, "solution"));
    }
    Expanded { source: text.finish(paper.path()), parts, class, watched, solutions, files, diagnostics }
}

struct Reader<'a> {
    inputs: Inputs<'a>,
    verbatim: Verbatim,
    conditionals: Conditionals,
    definitions: Definitions,
    doubts: Doubts,
    surroundings: Surroundings,
    /// A package gives its definitions, but no text and no errors.
    in_package: bool,
    has_ended: bool,
    text: Assembly,
    parts: Vec<Part>,
    class: Option<String>,
    solutions: Vec<Range<usize>>,
    files: Vec<(String, Arc<Source>)>,
    diagnostics: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn read(&mut self, mut cursor: Cursor<'_>) {
        let (conditionals, mut is_last_line) = (self.conditionals.depth(), false);
        while !self.has_ended
            && let Some(token) = cursor.next(&self.verbatim.signs)
        {
            let is_obeyed = self.conditionals.depth() <= conditionals && !self.surroundings.is_in_braces();
            if token == "\\endinput" && is_obeyed && !is_last_line {
                (cursor.end, is_last_line) = (cursor.line_end(), true);
            } else if let Err(error) = self.token(token, &mut cursor) {
                return self.diagnostics.extend((!self.in_package).then_some(error));
            }
        }
        self.copy(cursor.at, &mut cursor);
    }

    /// Copies the text up to `end`, and gives where that is in the expanded source.
    fn copy(&mut self, end: usize, cursor: &mut Cursor<'_>) -> usize {
        let range = replace(&mut cursor.copied, end)..end;
        if !self.in_package {
            self.text.stand_in(cursor.text(range.clone()), &cursor.span(range));
        }
        self.text.len()
    }

    /// Leaves out what has been passed since `start`.
    fn leave_out(&mut self, start: usize, cursor: &mut Cursor<'_>) {
        self.copy(start, cursor);
        cursor.copied = cursor.at;
    }

    fn token(&mut self, token: &str, cursor: &mut Cursor<'_>) -> Reading {
        let start = cursor.at - token.len();
        match token {
            "\\begin" if !self.in_package => self.begin(start, cursor)?,
            "\\end" if !self.in_package => self.end(cursor),
            "\\lgspan" if !self.in_package => self.span(start, cursor)?,
            "\\input" | "\\include" | "\\subfile" | "\\InputIfFileExists" | "\\import" | "\\subimport" => {
                self.input(token, start, cursor)?;
            }
            "\\IfFileExists" => {
                _ = self.inputs.optional.insert(cursor.name()?.trim_end_matches(".tex").to_owned())
            }
            "\\documentclass" => {
                cursor.option();
                self.class.get_or_insert(scan::uncommented(cursor.name()?).trim().replace('\n', " "));
                self.surroundings.start_preamble();
            }
            "\\usepackage" | "\\RequirePackage" => {
                cursor.option();
                let names = scan::uncommented(cursor.name()?);
                self.define(format!("\\usepackage{{{names}}}"), cursor);
                names.split(',').for_each(|name| self.package(name.trim()));
            }
            "\\ebproofset" | "\\alwaysRootAtTop" | "\\alwaysRootAtBottom" => {
                cursor.group()?;
                self.define(scan::uncommented(cursor.text(start..cursor.at)), cursor);
            }
            _ if self.verbatim.pass_inline(token, cursor) || self.conditionals.follow(token, cursor)? => {
                self.leave_out(start, cursor);
            }
            _ if let Some(definition) = definitions::read(token, cursor)? => {
                self.definition(&definition, start, cursor)
            }
            _ if !self.in_package && self.definitions.is_followed(token) => self.call(start, cursor)?,
            _ => {
                self.surroundings.note(token, cursor.rest());
                self.leave_scope(cursor);
                self.conditionals.note(token, self.surroundings.is_in_group(), cursor);
                self.verbatim.declare(token, cursor)?;
            }
        }
        Ok(())
    }

    fn begin(&mut self, start: usize, cursor: &mut Cursor<'_>) -> Reading {
        match cursor.environment() {
            "lg" => self.environment(PieceKind::Block, start, cursor)?,
            "lgcheck" => self.environment(PieceKind::Trees, start, cursor)?,
            name if self.verbatim.pass_environment(name, start, cursor)? => self.leave_out(start, cursor),
            name => {
                let at = self.copy(start, cursor);
                self.surroundings.begin(name, at, cursor.span(start..cursor.at), cursor.rest());
            }
        }
        Ok(())
    }

    fn end(&mut self, cursor: &mut Cursor<'_>) {
        let start = cursor.at - "\\end".len();
        let name = cursor.environment();
        if matches!(name, "lg" | "lgcheck") {
            let message = format!("no `{name}` environment is open here");
            self.diagnostics.push(Diagnostic::error(cursor.span(start..cursor.at), message));
        }
        if let Some(start) = self.surroundings.end(name) {
            let end = self.copy(cursor.at, cursor);
            self.solutions.push(start..end);
        }
        self.leave_scope(cursor);
        if name == "document" && !self.conditionals.are_in_doubt() {
            (cursor.end, self.has_ended) = (cursor.at, !self.surroundings.is_in_document());
        }
    }

    fn environment(&mut self, kind: PieceKind, start: usize, cursor: &mut Cursor<'_>) -> Reading {
        let opened = cursor.at;
        let flags = cursor.option().unwrap_or(opened..opened);
        let text_start = cursor.at;
        let end = cursor.body_end(kind.name(), start..opened)?;
        self.piece(kind, start, [opened..end, flags, text_start..end], cursor);
        Ok(())
    }

    fn span(&mut self, start: usize, cursor: &mut Cursor<'_>) -> Reading {
        match cursor.group()? {
            Some(text) => self.piece(PieceKind::Span, start, [text.clone(), start..start, text], cursor),
            None => self.diagnostics.push(
                Diagnostic::error(cursor.span(start..cursor.at), "`\\lgspan` takes its text in braces")
                    .hint("write `\\lgspan{np \\ s}`"),
            ),
        }
        Ok(())
    }

    /// `ranges` are the argument, the flags and the text of the piece that has been passed since `start`.
    fn piece(&mut self, kind: PieceKind, start: usize, ranges: [Range<usize>; 3], cursor: &mut Cursor<'_>) {
        let trees = if kind == PieceKind::Trees { cursor.text(start..cursor.at) } else { "" };
        let macros = self.definitions.used_by(trees);
        if let Some(reason) = self.doubts.about(&scan::uncommented(trees)) {
            let error = Diagnostic::error(cursor.span(start..ranges[0].start), format!("not read: {reason}"));
            self.diagnostics
                .push(error.hint("draw trees with macros that have one `\\newcommand` or `\\def` each"));
        }
        let at = self.copy(start, cursor);
        let whole = at..self.copy(cursor.at, cursor);
        let [argument, flags, text] = ranges.map(|own| at + own.start - start..at + own.end - start);
        let mut place = self.surroundings.place();
        place.may_be_skipped |= self.conditionals.are_in_doubt();
        self.parts.push(Part::Piece(Found { kind, whole, argument, flags, text, place, macros }));
    }

    fn definition(&mut self, definition: &Definition<'_>, start: usize, cursor: &mut Cursor<'_>) {
        let written = cursor.text(start..cursor.at);
        let tex =
            definition.as_newcommand(scan::token(written)).unwrap_or_else(|| scan::uncommented(written));
        let set = scan::tokens(definition.body).map(|(_, own)| own).filter(|own| !own.starts_with("\\if"));
        set.chain([definition.name]).for_each(|command| self.conditionals.doubt_in(command));
        let is_provided = tex.starts_with("\\providecommand");
        if is_provided && self.definitions.contains(definition.name) {
            return;
        }
        let is_made =
            !(is_provided || self.conditionals.are_in_doubt() || self.surroundings.is_in_argument());
        let is_expanded = tex.starts_with("\\let")
            || starts_definition(scan::token(&tex)) && Macros::definition_length(&tex).is_some();
        let text = scan::uncommented(&[definition.body, definition.closing].join("\n"));
        self.doubts.add(definition.name, &text, is_made && is_expanded);
        if self.surroundings.is_in_argument() {
            self.doubts.defer(definition.name);
        }
        if !definition.name.starts_with('\\') {
            self.verbatim.define(definition.name, definition.body);
        } else if !definition.name.contains('@') {
            self.definitions.add(definition, &tex, self.surroundings.scopes());
            self.define(tex.clone(), cursor);
        }
        let has_piece = ["\\lgspan", "\\begin{lg}", "\\begin{lgcheck}"].iter().any(|own| tex.contains(own));
        if has_piece && definition.name != "\\lgspan" && !self.definitions.is_followed(definition.name) {
            let error = Diagnostic::error(
                cursor.span(start..cursor.at),
                "the `lg` in this definition cannot be checked",
            );
            self.diagnostics
                .push(error.hint("write it out; only `\\lgspan` may stand in a `\\newcommand` or `\\def`"));
        }
    }

    fn define(&mut self, tex: String, cursor: &mut Cursor<'_>) {
        let at = self.copy(cursor.at, cursor);
        self.parts.push(Part::Definition { at, tex });
    }

    fn leave_scope(&mut self, cursor: &mut Cursor<'_>) {
        let undoing = self.definitions.leave(self.surroundings.scopes());
        if !undoing.is_empty() {
            self.define(undoing, cursor);
        }
    }

    fn call(&mut self, start: usize, cursor: &mut Cursor<'_>) -> Reading {
        // What a macro expands to has no such macro left, but for one that was defined there.
        if cursor.call.is_none() {
            let expansion = Source::new("", self.definitions.expand(start, cursor)?);
            self.leave_out(start, cursor);
            self.read(Cursor::new(&expansion, Some(cursor.span(start..cursor.at))));
        }
        Ok(())
    }

    fn input(&mut self, command: &str, start: usize, cursor: &mut Cursor<'_>) -> Reading {
        let is_import = command.ends_with("import") && cursor.rest().starts_with(['{', '*']);
        cursor.eat("*");
        let folder = if is_import { Some(cursor.name()?) } else { None };
        let mut written = cursor.name()?;
        if written.is_empty() && command == "\\input" {
            cursor.skip_space();
            let is_end = |own: char| own.is_whitespace() || "\\%{}".contains(own);
            written = cursor.rest().split(is_end).next().unwrap_or_default();
            cursor.at += written.len();
        }
        let span = cursor.span(start..cursor.at);
        let Some(name) = self.definitions.file_name(written) else {
            let warning =
                Diagnostic::warning(span, format!("`{written}` is not read, as only TeX can tell that name"));
            self.diagnostics.extend((!self.in_package && !written.contains("\\jobname")).then_some(warning));
            return Ok(());
        };
        if name.is_empty() {
            return Ok(());
        }
        self.leave_out(start, cursor);
        if command == "\\InputIfFileExists" {
            self.inputs.optional.insert(name.trim_end_matches(".tex").to_owned());
        }
        let folders = self.inputs.folders.len();
        if let Some(folder) = folder {
            let outer = self.inputs.folders.last().filter(|_| command == "\\subimport").cloned();
            self.inputs.folders.push(format!(
                "{}{}/",
                outer.unwrap_or_default(),
                folder.trim_end_matches('/')
            ));
        }
        match self.inputs.open(&name) {
            Ok(Some((found, file))) => {
                if command == "\\subfile" {
                    self.inputs.folders.extend(found.rfind('/').map(|at| found[..=at].to_owned()));
                }
                self.files.push((found, Arc::clone(&file)));
                self.read(Cursor::new(&file, None));
                self.inputs.close();
                // A comment in its last line ends with the file.
                self.text.stand_in("\n", &span);
                self.parts.extend((command == "\\include").then_some(Part::Included(name)));
            }
            Err(cause) if !self.in_package => {
                self.diagnostics
                    .push(cause.explain(Diagnostic::error(span, format!("cannot input `{name}`: {cause}"))));
            }
            Ok(None) | Err(_) => {}
        }
        self.inputs.folders.truncate(folders);
        Ok(())
    }

    fn package(&mut self, name: &str) {
        let Some(file) = self.inputs.open_package(name) else { return };
        let conditionals = self.conditionals.depth();
        let outer = (replace(&mut self.in_package, true), take(&mut self.surroundings));
        self.read(Cursor::new(&file, None));
        self.inputs.close();
        (self.in_package, self.surroundings) = outer;
        self.conditionals.close_to(conditionals);
    }
}
