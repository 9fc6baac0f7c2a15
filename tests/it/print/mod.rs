//! LaTeX, Typst and PDF: what is written, and whether it compiles.

mod arxiv;
mod citations;
mod classes;
mod code;
mod linguistics;
mod math;
#[cfg(feature = "pdf")]
mod pdf;
pub(crate) mod scripts;
mod source;
mod stops;
pub(crate) mod tex;

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Book, Run, in_project};

/// What `hostile.md` must read as, white space aside.
const HOSTILE_TEXTS: [&str; 12] = [
    r"T1 <script> \input{x} 5% #1 {{ a }} ]] $ & ^ ~ _ @ //",
    r"A1 \input{x} % # ]]",
    r"H1 \input{x} % # ]] {{ a }} $ & ^ ~ _",
    r"P1 <script> \input{x} 5% #1 {{ a }} ]] & ^^5c ~ _ @x // /* “q” << %> e(f) e.g e;h",
    r#"C1 \input{x} % # {{ }} ]] \end{lgcode} $ & ^^5c ~ _ "q" --"#,
    "= not a heading + not a list, 1. nor this / not: a term",
    r"C2 \input{x} % # ]]",
    "(N1 ] % # })",
    r#"V1 \end{verbatim} \end{lgcode} \input{x} % # {{ }} ]] ``` "); #panic()"#,
    r"C3 \input{x} % # ]] }",
    r"W1\input{x}%#]]$&^~_ don’t",
    "B2 <script> 5% #1 ]] & _",
];

fn with_copy(book: Book, from: &str) -> Book {
    let name = Path::new(from).file_name().unwrap().to_str().unwrap();
    book.with(&format!("papers/{name}"), fs::read(in_project(from)).unwrap())
}

/// The paper that uses every feature, with `front` added to its front matter.
fn features(front: &str) -> Book {
    let paper = fs::read_to_string(in_project("tests/print/features.md")).unwrap();
    let book = ["tests/print/works.bib", "tests/print/ramp.png"].into_iter().fold(Book::new(), with_copy);
    book.with("papers/features.md", paper.replacen("---\n", &format!("---\n{front}\n"), 1))
}

fn hostile() -> Book {
    let book = ["tests/print/hostile.md", "tests/print/hostile.bib"].into_iter().fold(Book::new(), with_copy);
    book.with("papers/odd name#1%.png", fs::read(in_project("tests/print/ramp.png")).unwrap())
}

/// Our own papers, and the names of their output.
fn our_papers() -> (Book, Vec<String>) {
    let files = fs::read_dir(in_project("papers")).unwrap();
    let files: Vec<_> = files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    let book = files.iter().fold(Book::new(), |book, name| with_copy(book, &format!("papers/{name}")));
    let papers = files.iter().filter_map(|name| name.strip_suffix(".md")).filter(|name| *name != "SUMMARY");
    (book, papers.map(str::to_owned).collect())
}

/// The cases with the widest and tallest trees, and the names of their output.
fn cases() -> (Book, [&'static str; 4]) {
    let files = [
        "tests/cases/tour.md",
        "tests/cases/sentences.md",
        "tests/cases/crossing.md",
        "benches/papers/embedding.md",
    ];
    (files.into_iter().fold(Book::new(), with_copy), ["tour", "sentences", "crossing", "embedding"])
}

pub(crate) fn text_of(pdf: &Path, flags: &[&str]) -> String {
    Run::of(Command::new("pdftotext").args(flags).arg(pdf).arg("-")).exits(0).stdout
}

#[track_caller]
pub(crate) fn assert_reads(pdf: &Path, texts: &[&str]) {
    let squeezed = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '\u{200b}', "");
    let read = text_of(pdf, &["-layout"]);
    let all = squeezed(&read);
    for text in texts {
        assert!(all.contains(&squeezed(text)), "`{text}` is not in:\n{read}");
    }
}

/// Numbers and references that every format must agree on.
const FEATURE_TEXTS: [&str; 6] = [
    "Theorem 1 (Identity).",
    "Table 1: Some rules.",
    "Figure 2: Two readings.",
    "(1) A plain example, again.",
    "(6) *loves someone everyone",
    "The first reading of (5) is",
];
