//! The LaTeX, compiled.

use std::path::PathBuf;
use std::process::Command;

use super::{FEATURE_TEXTS, HOSTILE_TEXTS, assert_reads, cases, features, hostile, our_papers, with_copy};
use crate::printing::block;
use crate::support::{Book, Run, lg};
use crate::trees::{LONG, paper};

const MOST_OVERFULL_POINTS: f32 = 5.0;

pub(super) fn build(book: &Book, flags: &[&str]) {
    book.run(&[&["build", "--to", "latex", "--strict"], flags].concat()).exits(0);
}

/// Runs `command` on the paper `name`, in its folder.
fn run_on(book: &Book, command: &[&str], name: &str) -> Run {
    let path = book.path("book/latex").join(name);
    let (folder, name) = (path.parent().unwrap(), path.file_name().unwrap());
    Run::of(Command::new(command[0]).args(&command[1..]).arg(name).current_dir(folder))
}

/// One run of `engine`, which must find no error, no missing glyph and no box that sticks out. Gives its log.
#[track_caller]
pub(crate) fn compile(book: &Book, engine: &str, name: &str) -> String {
    let run = run_on(book, &[engine, "-interaction=nonstopmode", "-halt-on-error"], name);
    let log = String::from_utf8_lossy(&std::fs::read(book.path(&format!("book/latex/{name}.log"))).unwrap())
        .into_owned();
    assert_eq!(run.code, Some(0), "{engine} fails on {name}:\n{}", run.stdout);
    for line in log.lines() {
        let excess =
            line.strip_prefix("Overfull").and_then(|rest| rest.split(['(', 'p']).nth(1)?.parse::<f32>().ok());
        assert!(excess.is_none_or(|points| points <= MOST_OVERFULL_POINTS), "{name}: {line}");
        assert!(!line.starts_with("Missing character"), "{name}: {line}");
    }
    log
}

/// Compiles with BibTeX until every reference is known, and gives the PDF.
#[track_caller]
pub(crate) fn finish(book: &Book, name: &str) -> PathBuf {
    compile(book, "pdflatex", name);
    if book.read(&format!("book/latex/{name}.aux")).contains(r"\bibdata") {
        run_on(book, &["bibtex"], name).exits(0);
        compile(book, "pdflatex", name);
    }
    let log = compile(book, "pdflatex", name);
    assert!(!log.contains("There were undefined") && !log.contains("multiply-defined"), "{log}");
    book.path(&format!("book/latex/{name}.pdf"))
}

#[test]
#[ignore = "needs TeX Live"]
fn our_papers_compile_apart_and_as_one_book() {
    let (book, names) = our_papers();
    build(&book, &[]);
    names.iter().for_each(|name| _ = compile(&book, "pdflatex", name));
    build(&book, &["--one-document"]);
    assert_reads(&finish(&book, "book"), &["Seven proofs, two readings", "Bibliography"]);
}

#[test]
#[ignore = "needs TeX Live"]
fn the_largest_trees_fit_in_one_column_and_in_two() {
    let (book, names) = cases();
    for name in ["crossing", "embedding"] {
        let paper = book.read(&format!("papers/{name}.md"));
        book.write(&format!("papers/narrow-{name}.md"), format!("---\nclassoption: twocolumn\n---\n{paper}"));
    }
    build(&book, &[]);
    names
        .iter()
        .chain(&["narrow-crossing", "narrow-embedding"])
        .for_each(|name| _ = compile(&book, "pdflatex", name));
}

#[test]
#[ignore = "needs TeX Live"]
fn no_line_is_overfull_in_any_system() {
    let systems = ["written", "extraction", "focused", "nlcl", "sequents-polarised", "sequents-NLCL"];
    let names = [&systems[..], &["argument-clusters", "dependencies", "sets", "verb-raising"]].concat();
    let book =
        names.iter().fold(Book::new(), |book, name| with_copy(book, &format!("tests/cases/{name}.md")));
    build(&book, &[]);
    for name in names {
        assert!(!compile(&book, "pdflatex", name).contains("Overfull"), "{name}");
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn trees_slide_float_and_turn_with_every_engine() {
    let named = format!("{LONG}\n  piece Q = \"Mary thinks John sees Mary\"\n  abbreviate \"sees Mary\"");
    let text =
        [block("prawitz", &named), block("prawitz landscape", "show tree long"), "The end.".to_owned()];
    let book = paper("classoption: twocolumn", &text.concat());
    build(&book, &[]);
    assert_reads(&finish(&book, "x"), &["See the tree on page 2.", "Subderivation Q", "The end."]);
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        assert!(!compile(&book, engine, "x").contains("Overfull"), "{engine}");
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn every_feature_compiles_with_every_engine() {
    let book = features("");
    build(&book, &[]);
    let pdf = finish(&book, "features");
    assert_reads(&pdf, &FEATURE_TEXTS);
    assert_reads(
        &pdf,
        &["Equation (A), Equation (3), Theorem 1, Appendix A and (3).", "Only LATEX has this."],
    );
    compile(&book, "xelatex", "features");
    compile(&book, "lualatex", "features");
}

#[test]
#[ignore = "needs TeX Live"]
fn every_feature_compiles_in_two_columns_and_beside_rival_packages() {
    let rivals = r"header-includes: \usepackage{bussproofs,linguex,tipa}\usepackage[colorlinks]{hyperref}";
    for front in ["classoption: twocolumn\nlang: de", rivals] {
        let book = features(front);
        build(&book, &[]);
        compile(&book, "pdflatex", "features");
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn a_body_compiles_in_a_template_that_has_trees_of_its_own() {
    let book = features("");
    build(&book, &["--body-only"]);
    let template = r"\documentclass{llncs}\usepackage{lgbook,bussproofs,stmaryrd}\begin{document}\input{features}
        \begin{prooftree}\AxiomC{one}\UnaryInfC{two}\end{prooftree}\end{document}";
    book.write("book/latex/journal.tex", template);
    compile(&book, "pdflatex", "journal");
}

#[test]
#[ignore = "needs TeX Live"]
fn text_stays_text() {
    let book = hostile();
    build(&book, &[]);
    assert_reads(&finish(&book, "hostile"), &HOSTILE_TEXTS);
}

#[test]
#[ignore = "needs TeX Live"]
fn every_character_is_either_set_or_replaced() {
    let blocks = ['¡'..='˿', 'Ͱ'..='Ͽ', 'Ḁ'..='ỿ', '‐'..='‧', '⁰'..='ₜ', '℀'..='⋿', '■'..='◿', '⟦'..='⟿'];
    let letters = blocks.into_iter().flatten().map(|c| format!("{c}\n"));
    let marks = ('\u{300}'..='\u{36f}').map(|mark| format!("ə{mark}\n"));
    let book = Book::new().with("papers/x.md", letters.chain(marks).collect::<String>());
    book.run(&["build", "--to", "latex"]).exits(0).says("pdflatex cannot set");
    compile(&book, "pdflatex", "x");
}

#[test]
#[ignore = "needs TeX Live"]
fn long_tables_and_figures_break_across_pages() {
    let rows =
        "| a row | with words enough to wrap in a column of a page that has two of them |\n".repeat(70);
    let figure =
        lg("show rules\nshow rules\nshow rules").replacen("lg", "{.lg #fig:long caption=\"Long.\"}", 1);
    let paper = format!("| a | b |\n|---|---|\n{rows}\n: Long. {{#tbl:long}}\n\n{figure}");
    let book = Book::new()
        .with("papers/one.md", &paper)
        .with("papers/two.md", format!("---\nclassoption: twocolumn\n---\n{paper}"));
    build(&book, &[]);
    for name in ["one", "two"] {
        assert!(!compile(&book, "pdflatex", name).contains("Float too large"));
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn a_tree_from_prove_compiles_in_a_bare_document() {
    let book = Book::empty();
    let tree = book.run(&["prove", r"<>a |- b (+) (b (\) <>a)", "--as", "latex"]).exits(0).stdout;
    let packages = tree.lines().next().and_then(|line| line.strip_prefix("% ")).unwrap();
    book.write(
        "book/latex/x.tex",
        format!("\\documentclass{{article}}{packages}\\begin{{document}}\n{tree}\\end{{document}}"),
    );
    compile(&book, "pdflatex", "x");
}

#[test]
#[ignore = "needs TeX Live"]
fn llncs_takes_any_doi() {
    let book = Book::new()
        .with("papers/x.md", "---\ndocumentclass: llncs\nbibliography: x.bib\n---\n[@a]\n")
        .with("papers/x.bib", "@article{a, author = {First Author}, year = 2026, doi = {10.1/a_b;2-#}}");
    build(&book, &[]);
    assert_reads(&finish(&book, "x"), &["10.1/a_b;2-#"]);
}
