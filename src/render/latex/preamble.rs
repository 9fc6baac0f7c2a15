//! What the preamble must bring: packages, definitions, and stand-ins for characters.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::blocks::theorem_environment;
use super::characters::{Support, support};
use super::commands::Needs;
use super::header::{self, KOMA_COMMANDS};
use super::{Writer, escape};
use crate::diagnostic::Diagnostic;
use crate::paper::{Font, FontRole, TheoremKind, Word, scan};
use crate::render::print::{Class, Job, Target, calls, loads_package};

#[derive(Serialize)]
pub(super) struct Package {
    pub(super) name: &'static str,
    pub(super) options: String,
}

/// An environment for theorems, defined unless the class has it.
#[derive(Serialize)]
pub(super) struct TheoremDefinition {
    environment: String,
    pub(super) name: String,
    style: &'static str,
    numbered: bool,
}

/// Which parts of our macros a document needs.
#[derive(Serialize)]
pub(super) struct Uses {
    trees: bool,
    declarations: bool,
    code: bool,
    figures: bool,
    examples: bool,
    glosses: bool,
    strikeout: bool,
    bussproofs: bool,
    ipa: bool,
    greek: bool,
    marks: bool,
}

impl Uses {
    /// `has` says whether the document holds some piece of LaTeX.
    pub(super) fn of(has: impl Fn(&str) -> bool) -> Self {
        Self {
            trees: has("{lgtree}"),
            declarations: has("{lgdeclarations}"),
            code: has("{lgcode}"),
            figures: has("{lgfixed}"),
            examples: has("{exe}") || has("\\lgverdict") || has("\\lgreading"),
            glosses: has("\\lggloss"),
            strikeout: has("\\lgstrike"),
            bussproofs: has("\\Axiom"),
            ipa: has("\\lgipa"),
            greek: has("\\lggreek"),
            marks: has("\\lgabove") || has("\\lgbelow") || has("\\lgover"),
        }
    }
}

impl TheoremDefinition {
    pub(super) fn of(kind: TheoremKind, numbered: bool, language: &str) -> Option<Self> {
        let name = escape::text(Word::Theorem(kind).in_language(language));
        let (environment, style) =
            (theorem_environment(kind, numbered), crate::render::print::theorem_style(kind));
        (kind != TheoremKind::Proof).then_some(Self { environment, name, style, numbered })
    }
}

impl Writer<'_> {
    /// The packages to load before the author's preamble. Those that it loads itself are left to it.
    pub(super) fn packages(&self, body: &str) -> Vec<Package> {
        let (page, latex) = (&self.job.page, &self.job.document().meta.latex);
        let class = latex.class.as_deref().filter(|_| self.job.book.is_none()).unwrap_or("article");
        let brings_hyperref =
            ["acmart", "sp", "glossa", "langscibook"].contains(&class) || loads(&self.job, "acl");
        let brings_citing = brings_hyperref || class == "elsarticle" || loads(&self.job, "biblatex");
        let brings_symbols =
            class == "acmart" || loads(&self.job, "unicode-math") || loads(&self.job, "newtxmath");
        let has_theorems = !self.theorems.is_empty() || latex.preamble.contains("\\theoremstyle");
        let (margins, natbib) = (self.geometry(), self.natbib_options());
        let first = [
            (margins.is_some(), "geometry", margins.as_deref().unwrap_or_default()),
            (true, "amsmath", ""),
            (!brings_symbols, "amssymb", ""),
            (has_theorems && page.class == Class::Standard, "amsthm", ""),
            (true, "graphicx", ""),
            (body.contains("\\toprule"), "array", ""),
            (body.contains("\\toprule"), "booktabs", ""),
        ];
        let last = [
            (body.contains("\\endhead"), "longtable", ""),
            (
                (body.contains("\\cite") || body.contains("\\nocite")) && !brings_citing,
                "natbib",
                natbib.as_str(),
            ),
            (!brings_hyperref, "hyperref", "hidelinks, hyperfootnotes=false, hypertexnames=false"),
            (body.contains("\\url") || !self.bibliography.is_empty(), "xurl", ""),
            (["\\cref", "\\Cref"].iter().any(|own| has_command(&self.own_tex, own)), "cleveref", ""),
        ];
        let wanted = |(wanted, name, options): (bool, _, &str)| {
            wanted.then(|| Package { name, options: options.to_owned() })
        };
        let all = first
            .into_iter()
            .filter_map(wanted)
            .chain(self.own_packages())
            .chain(last.into_iter().filter_map(wanted));
        let mut seen = FxHashSet::default();
        all.filter(|package| !loads(&self.job, package.name) && seen.insert(package.name)).collect()
    }

    /// What the author's own TeX needs and does not define.
    pub(super) fn own_packages(&self) -> Vec<Package> {
        let rivals = [
            ("tikz-qtree", "qtree"),
            ("color", "xcolor"),
            ("mathpartir", "proof"),
            ("bussproofs", "ebproof"),
        ];
        let is_taken = |name: &str| rivals.iter().any(|(rival, own)| *own == name && loads(&self.job, rival));
        let wanted = self.needs(|needs| needs.packages()).into_iter().filter(|name| !is_taken(name));
        let options = |name| match name {
            // Unless it is told not to, tipa takes the commands for spaces in math.
            "tipa" => "safe",
            "forest" => "linguistics",
            _ => "",
        };
        wanted.map(|name| Package { name, options: options(name).to_owned() }).collect()
    }

    pub(super) fn own_definitions(&self) -> Vec<String> {
        self.needs(|needs| needs.definitions())
    }

    fn needs<T>(&self, ask: impl FnOnce(Needs<'_>) -> T) -> T {
        ask(Needs::of(&[&self.own_tex, &self.author_preamble(), &self.bibliography.cited]))
    }

    pub(super) fn cites_by_number(&self) -> bool {
        let styles = ["splncs04", "plain", "abbrv", "unsrt", "alpha", "ieeetr", "IEEEtran", "IEEEtranN"];
        self.job.chapters[0].document.bibliography.numeric
            || self
                .bibtex_style()
                .is_some_and(|style| styles.contains(&style) || style.starts_with("elsarticle-num"))
    }

    fn natbib_options(&self) -> String {
        let numeric = self.cites_by_number();
        // natbib takes llncs for a book, and would start a chapter for the references.
        let section = if self.job.page.class == Class::Llncs { ", sectionbib" } else { "" };
        format!("{}{section}", if numeric { "numbers, square" } else { "round" })
    }

    /// Warns of the characters in `texts` that pdflatex cannot set and the author's preamble does not define.
    pub(super) fn warn_of_characters(&mut self, texts: &[&str]) {
        let preamble = &self.job.document().meta.latex.preamble;
        // An author who chooses the font of the text does not use pdflatex.
        let latex = &self.job.chapters[0].document.meta.latex;
        let own = latex.fonts.iter().filter(|font| matches!(font.role, FontRole::Main | FontRole::Cjk));
        let has_own_font = own.count() + latex.language_fonts.len() > 0 || preamble.contains("\\setmainfont");
        let provided = |c: char| {
            preamble.contains(c)
                || preamble.contains(&format!("{:04X}", u32::from(c)))
                || (matches!(c, 'Ѐ'..='ӿ') && preamble.contains("T2A"))
        };
        let missing = || Vec::from_iter(missing_characters(texts).into_iter().filter(|&c| !provided(c)));
        let hint = match (has_own_font, self.job.target) {
            (true, Target::Arxiv) if !missing().is_empty() => return self.warn_of_font_names(),
            (true, _) => return,
            (false, Target::Arxiv) => {
                "name the file of a `mainfont` that has it, such as `FreeSerif.otf`, and choose xelatex at arXiv"
            }
            (false, _) => {
                "name a `mainfont` that has it and use xelatex, or put a `\\DeclareUnicodeCharacter` in `header-includes`"
            }
        };
        self.job.warn_of_missing(&missing(), "pdflatex cannot set", hint);
    }

    fn warn_of_font_names(&mut self) {
        let latex = &self.job.chapters[0].document.meta.latex;
        let lacks_ending = |font: &&Font| !font.options.iter().any(|option| option.starts_with("Extension"));
        let in_header = calls(&latex.preamble, "\\setmainfont");
        let names = (latex.fonts.iter().filter(lacks_ending).map(|font| &font.name))
            .chain(latex.language_fonts.iter().map(|font| &font.name))
            .chain(
                in_header.iter().filter(|_| !latex.preamble.contains("Extension")).map(|call| &call.argument),
            );
        for name in names
            .filter(|name| ![".otf", ".ttf", ".ttc"].iter().any(|own| name.to_lowercase().ends_with(own)))
        {
            let message =
                format!("this paper needs xelatex, and at arXiv that cannot find the font `{name}`");
            let hint = "arXiv finds fonts by file name only: write one of TeX Live's, such as `DejaVuSerif.ttf` or `FreeSerif.otf`";
            self.job.warn(Diagnostic::warning(self.job.find(name), message).hint(hint));
        }
    }

    /// The author's preamble, with the packages that it and the author's other TeX take for granted.
    pub(super) fn completed_preamble(&mut self) -> String {
        let (preamble, class) = (self.author_preamble(), self.class().0);
        let is_koma =
            class.starts_with("scr") || class.starts_with("langsci") || loads(&self.job, "scrextend");
        if let Some(command) = KOMA_COMMANDS.iter().find(|own| !is_koma && scan::uses(&preamble, &[own])) {
            let warning = Diagnostic::warning(
                self.job.find(command),
                format!("the class `{class}` has no `{command}`"),
            );
            self.job.warn(warning.hint("write `documentclass: scrartcl`, which Quarto takes by itself"));
        }
        let guard = if loads(&self.job, "gb4e") { header::AFTER_GB4E } else { "" };
        guard.to_owned() + &header::completed(&preamble, &self.own_tex)
    }

    /// The preambles of all papers, each once.
    pub(super) fn author_preamble(&self) -> String {
        let mut seen = FxHashSet::default();
        let preambles = self.job.chapters.iter().map(|chapter| chapter.document.meta.latex.preamble.trim());
        let preambles: Vec<_> = preambles.filter(|text| !text.is_empty() && seen.insert(*text)).collect();
        // Papers that never meant to share a preamble may define the same name.
        let text = escape::tex(&preambles.join("\n"));
        if preambles.len() > 1 { text.replace("\\newcommand", "\\DeclareRobustCommand") } else { text }
    }
}

pub(super) fn loads(job: &Job<'_>, package: &str) -> bool {
    job.chapters.iter().any(|chapter| loads_package(&chapter.document.meta.latex.preamble, package))
}

fn has_command(tex: &str, command: &str) -> bool {
    let ends = |rest: &str| command.ends_with('}') || !rest.starts_with(|c: char| c.is_ascii_alphabetic());
    tex.match_indices(command).any(|(at, _)| ends(&tex[at + command.len()..]))
}

fn foreign_characters(texts: &[&str]) -> BTreeSet<char> {
    texts.iter().flat_map(|text| text.chars()).filter(|c| !c.is_ascii()).collect()
}

/// Those that pdflatex cannot set.
pub(super) fn missing_characters(texts: &[&str]) -> Vec<char> {
    foreign_characters(texts).into_iter().filter(|&c| support(c) == Support::Missing).collect()
}

/// A line for each character in `texts` that TeX does not set by itself.
pub(super) fn character_declarations(texts: &[&str]) -> String {
    let mut out = String::new();
    for c in foreign_characters(texts) {
        _ = match support(c) {
            Support::Native => Ok(()),
            Support::StandIn(stand_in) => writeln!(out, "\\lgchar{{{c}}}{{{stand_in}}}"),
            Support::Missing => writeln!(out, "\\lgmissing{{{c}}}{{{:04X}}}", u32::from(c)),
        };
    }
    out
}
