//! Papers that stay in LaTeX.

mod commands;
mod stale;
mod typeset;

use std::fs;

use crate::print::text_of;
use crate::support::{Book, Run, in_project};

/// What the package prints in place of a result that does not hold.
const MARK: &str = "not checked";

fn with_files(names: &[&str]) -> Book {
    let copy =
        |book: Book, name: &&str| book.with(name, fs::read(in_project("tests/latex").join(name)).unwrap());
    names.iter().chain(&["grammar.tex"]).fold(Book::empty(), copy)
}

fn article(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{lgbook}}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
}

fn block(statements: &str) -> String {
    format!("\\begin{{lg}}\n{statements}\n\\end{{lg}}\n")
}

/// One run of TeX.
struct Typeset {
    log: String,
    /// With one space between words.
    text: String,
}

impl Typeset {
    #[track_caller]
    fn of(book: &Book, engine: &str, name: &str) -> Self {
        let flags = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "-jobname", name];
        let file = if book.has(&format!("{name}.tex")) { name } else { "paper" };
        let log = Run::of(book.program(engine).args(flags).arg(file)).exits(0).stdout;
        let text = text_of(&book.path(&format!("{name}.pdf")), &["-layout"]);
        Self { log, text: text.split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    /// Each mark comes with a warning.
    #[track_caller]
    fn has_marks(self, count: usize) -> Self {
        assert_eq!(self.text.matches(MARK).count(), count, "{}", self.text);
        assert_eq!(self.log.contains("Package lgbook Warning"), count > 0, "{}", self.log);
        self
    }

    #[track_caller]
    fn reads(self, texts: &[&str]) -> Self {
        for text in texts {
            assert!(self.text.contains(text), "`{text}` is not in: {}", self.text);
        }
        self
    }
}
