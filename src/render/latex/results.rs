//! What `package.sty` reads for a paper that stays in LaTeX: an index, our macros, and each block at several widths.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use serde::Serialize;

use super::document::OurMacros;
use super::preamble::{Package, Uses, character_declarations, missing_characters};
use super::{Writer, escape};
use crate::diagnostic::Diagnostic;
use crate::paper::{Block, Inline, Manuscript, Piece, PieceKind, md5, scan};
use crate::render::File;
use crate::render::display::Segment;
use crate::render::print::{Job, Output};
use crate::render::templates::Templates;

pub(crate) const PACKAGE: &str = "lgbook.sty";
/// That of the results, whose name is otherwise the paper's.
pub(crate) const EXTENSION: &str = "lgbook";
/// What the package and the results start with, and no file of the author's.
pub(crate) const SIGNATURE: &str = "% Written by lgbook.";
const CLASS: &str = "% Class: ";

/// In ems. Most are just below the columns of the common classes.
const WIDTHS: [f32; 14] =
    [70.0, 56.0, 47.0, 42.0, 38.0, 34.4, 32.5, 28.0, 26.0, 22.5, 20.0, 17.0, 14.0, 11.0];

/// A paper that has results in a folder.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(crate) struct BuiltPaper {
    name: String,
    class: String,
}

impl BuiltPaper {
    pub(crate) fn new(name: &str, results: &str) -> Option<Self> {
        let class = results.strip_prefix(SIGNATURE)?.lines().nth(1)?.strip_prefix(CLASS)?;
        [name, class].into_iter().all(is_plain_name).then(|| Self { name: name.into(), class: class.into() })
    }
}

fn is_plain_name(name: &str) -> bool {
    !name.contains(['%', '#', '{', '}', '\\', '"', '|', '\n']) && !name.contains("^^")
}

/// Whether `results` are untouched, and were written for the `lg` that the paper now has.
pub(crate) fn are_current(results: &str, manuscript: &Manuscript) -> bool {
    results.split_once('\n').is_some_and(|(first, rest)| first == first_line(manuscript, rest))
}

fn first_line(manuscript: &Manuscript, rest: &str) -> String {
    format!("{SIGNATURE} Do not edit. {}", md5(&(index(manuscript, false) + rest)))
}

/// The results and the package, which also serves the `others` of its folder.
pub(in crate::render) fn write(
    job: Job<'_>,
    manuscript: &Manuscript,
    mut others: Vec<BuiltPaper>,
    templates: &Templates,
) -> Output {
    let mut writer = Writer { boxed: true, ..Writer::new(job) };
    writer.job.label_sentences_by_name();
    let files = writer.results(manuscript, templates).and_then(|results| {
        others.extend(BuiltPaper::new(writer.job.path, &results));
        others.sort();
        let package = templates.render("package.sty", &BTreeMap::from([("papers", others)]))?;
        Ok([File::text(format!("{}.{EXTENSION}", writer.job.path), results), File::text(PACKAGE, package)])
    });
    match files {
        Ok(files) => writer.job.output.files.extend(files),
        Err(error) => writer.job.output.diagnostics.push(error),
    }
    writer.job.output
}

/// Blocks are numbered by their place, and the others by their index.
fn number(index: usize, piece: &Piece) -> usize {
    if piece.kind == PieceKind::Block { piece.place + 1 } else { index }
}

fn index(manuscript: &Manuscript, without_solutions: bool) -> String {
    let watched: Vec<_> = manuscript.watched.iter().map(|command| &command[1..]).collect();
    let mut out = format!("\\lgb@watch{{{}}}\n", watched.join(","));
    manuscript.scanned.iter().for_each(|name| _ = writeln!(out, "\\lgb@scan{{{name}}}"));
    _ = writeln!(out, "\\lgb@definitions{{{}}}", manuscript.definitions);
    for seal in &manuscript.seals {
        for own in &seal.imports {
            _ = writeln!(out, "\\lgb@import{{{}}}{{{}}}", own.name, own.digests);
        }
        _ = writeln!(out, "\\lgb@seal{{{}}}", seal.digests);
    }
    for own in &manuscript.includes {
        _ = writeln!(out, "\\lgb@include{{{}}}{{{}}}{{{}}}", own.name, own.place, own.digests);
    }
    // Among pieces with one text, TeX takes the first that lies ahead of it, or else the last that lies behind.
    let mut by_key = BTreeMap::<_, (Vec<_>, Vec<_>)>::new();
    let shown =
        manuscript.pieces.iter().enumerate().filter(|(_, own)| !(without_solutions && own.is_in_solution));
    for (index, piece) in shown {
        let (number, first, last) = (number(index, piece), *piece.reach.start(), *piece.reach.end());
        let entry = |first, last| format!("{{{first}}}{{{last}}}{{{}}}{{{number}}}", piece.needs);
        for key in &piece.keys.0 {
            let (ahead, behind) = by_key.entry((piece.kind.name(), key)).or_default();
            if ahead.last().is_none_or(|(place, _)| *place < piece.place) {
                ahead.push((piece.place, entry(first, piece.place)));
            }
            behind.extend((last > piece.place).then(|| entry(piece.place, last)));
        }
        if !piece.macros.is_empty() {
            let means =
                piece.macros.iter().map(|own| format!("\\lgb@means{{{}}}{{{}}}", own.name, own.digests));
            _ = writeln!(out, "\\lgb@macros{{{number}}}{{{}}}", means.collect::<String>());
        }
    }
    for ((kind, key), (ahead, behind)) in by_key {
        let entries: String =
            ahead.into_iter().map(|(_, entry)| entry).chain(behind.into_iter().rev()).collect();
        _ = writeln!(out, "\\lgb@piece{{{kind}{key}}}{{{entries}}}");
    }
    if without_solutions { out + "\\lgb@withoutsolutions\n" } else { out }
}

impl Writer<'_> {
    fn results(&mut self, manuscript: &Manuscript, templates: &Templates) -> Result<String, Diagnostic> {
        let imports = manuscript.seals.iter().flat_map(|seal| &seal.imports).map(|own| &own.name);
        if let Some(name) = manuscript.scanned.iter().chain(imports).find(|name| !is_plain_name(name)) {
            let error =
                Diagnostic::error(self.job.find(name), format!("TeX cannot open a file called `{name}`"));
            return Err(error.hint("rename it"));
        }
        let document = self.job.document();
        let (mut spans, mut blocks, mut all) = (String::new(), String::new(), String::new());
        for (index, (piece, block)) in manuscript.pieces.iter().zip(&document.blocks).enumerate() {
            match (piece.kind, block) {
                (PieceKind::Block, _) => blocks.push_str(&self.at_all_widths(number(index, piece), block)),
                (_, Block::Plain(text)) if let [Inline::Lg(span)] = text.as_slice() => {
                    let (latex, bookmark) =
                        (with_scripts(self.line(text)), escape::text(&plain(self.job.span(span))));
                    _ = writeln!(spans, "\\lgb@span{{{index}}}{{{latex}}}{{{bookmark}}}");
                    all.push_str(&latex);
                }
                _ => {}
            }
        }
        all.push_str(&blocks);
        let rest = format!(
            "{CLASS}{}\n\\lgb@index{{%\n{}{spans}}}\n{}\\endinput\n{blocks}",
            manuscript.class.as_deref().unwrap_or_default(),
            index(manuscript, document.without_solutions),
            self.macros_for(&all, templates)?
        );
        Ok(format!("{}\n{rest}", first_line(manuscript, &rest)))
    }

    /// Each way to set a block, after the least width that it is for.
    fn at_all_widths(&mut self, number: usize, block: &Block) -> String {
        let mut forms = Vec::<(f32, String)>::new();
        for width in WIDTHS {
            self.job.restart_at(width);
            let latex = with_scripts(self.blocks(std::slice::from_ref(block)));
            forms.pop_if(|(_, wider)| *wider == latex);
            forms.push((width, latex));
        }
        forms.last_mut().into_iter().for_each(|(width, _)| *width = 0.0);
        forms.iter().map(|(width, latex)| format!("{{{number}}}{{{width}}}{{{latex}}}\n")).collect()
    }

    /// What `latex` needs, but nothing that would change the rest of the paper.
    fn macros_for(&mut self, latex: &str, templates: &Templates) -> Result<String, Diagnostic> {
        let source = self.job.document().source.text();
        if !["fontspec", "polyglossia", "unicode-math", "T2A"].iter().any(|own| source.contains(own)) {
            let hint = "use xelatex or lualatex, with `fontspec` and a font that has it";
            self.job.warn_of_missing(&missing_characters(&[latex]), "pdflatex cannot set", hint);
        }
        let characters = character_declarations(&[latex]);
        let has = |piece: &str| latex.contains(piece) || characters.contains(piece);
        let ours = OurMacros::for_package(Uses::of(has), self.own_definitions());
        let mut out = "\\RequirePackage{graphicx}\n".to_owned();
        for Package { name, options } in self.own_packages() {
            _ = writeln!(out, "\\@ifpackageloaded{{{name}}}{{}}{{\\RequirePackage[{options}]{{{name}}}}}");
        }
        out.extend([templates.render("characters.tex", &ours)?, templates.render("macros.tex", &ours)?]);
        out.push_str(&templates.additions(has));
        let commands = scan::tokens(latex).chain(scan::tokens(&characters)).map(|(_, token)| token);
        let commands: BTreeSet<_> = commands.filter(|own| may_be_symbol(own)).collect();
        _ = writeln!(out, "\\lgb@symbols{{{}}}", String::from_iter(commands));
        Ok(out + &format!("\\def\\lgb@characters{{{}}}\n", characters.replace('\n', "%\n")))
    }
}

/// Text that follows the size of a subscript is set four times, so only a result that has such text asks for it.
fn with_scripts(latex: String) -> String {
    if latex.contains("_{\\text") || latex.contains("^{\\text") {
        format!("\\lgb@scripts {latex}")
    } else {
        latex
    }
}

/// The others are ours, or are defined only inside a result.
fn may_be_symbol(command: &str) -> bool {
    const LOCAL: [&str; 9] = [
        "\\infer",
        "\\hypo",
        "\\ex",
        "\\text",
        "\\fatslash",
        "\\fatbslash",
        "\\textcolor",
        "\\color",
        "\\par",
    ];
    scan::is_word(command) && !command.starts_with("\\lg") && !LOCAL.contains(&command)
}

fn plain(segment: Segment) -> String {
    match segment {
        Segment::Words(words) => words.into_owned(),
        Segment::Math(run) => run.to_string(),
        Segment::Code(code) => code,
    }
}
