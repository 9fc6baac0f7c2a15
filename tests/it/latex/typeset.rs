//! The package in each engine, in the common classes, and beside the common packages.

use std::path::Path;

use super::{Typeset, article, block, with_files};
use crate::print::text_of;
use crate::support::{Book, Run};

const GB4E: &str = r"\begin{exe}\ex #1\end{exe}";
const LINGUEX: &str = r"\ex. #1\par";
const EXPEX: &str = r"\ex #1\xe";

/// `example` sets `#1` as an example, and `references` are those to a sentence and to a part.
fn sets_the_body(engine: &str, class: &str, packages: &str, example: &str, references: [&str; 2]) {
    let inside = example.replace("#1", &block("sentence inner : \"John loves Mary.\" |- s"));
    let paper = format!(
        "\\documentclass{class}\\usepackage{{tabularx,{packages}}}\\newcommand{{\\own}}[1]{{{example}}}\n\
         \\begin{{document}}\\title{{A title}}\\maketitle\\tableofcontents\\listoffigures\\input{{body}}\n{inside}\n\\end{{document}}"
    );
    let book = with_files(&["body.tex"]).with("paper.tex", paper);
    book.run(&["build", "--strict", "paper.tex"]).exits(0);
    Typeset::of(&book, engine, "paper").has_marks(0);
    let [sentence, part] = references;
    let typeset = Typeset::of(&book, engine, "paper").has_marks(0).reads(&[
        "(2) Everyone loves someone.",
        "(3) The third example.",
        "(5) Bill loves someone.",
        "(6) John loves Mary.",
        &format!("The end:{} with", sentence.replace('2', "5")),
        &format!("Sentence is:{sentence}, part is:{part},"),
    ]);
    for complaint in
        ["Overfull \\hbox", "multiply", "Token not allowed", "Missing character", "same identifier"]
    {
        assert!(!typeset.log.contains(complaint), "{}", typeset.log);
    }
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn two_columns_with_gb4e_loaded_later() {
    sets_the_body(
        "pdflatex",
        "[twocolumn]{article}",
        "lgbook,amsmath,ebproof,hyperref,cleveref,gb4e",
        GB4E,
        ["2", "4b"],
    );
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn llncs_with_linguex_in_xelatex() {
    sets_the_body("xelatex", "{llncs}", "amsmath,lgbook,bussproofs,linguex", LINGUEX, ["(2)", "(4-b)"]);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn acmart_with_expex() {
    sets_the_body("pdflatex", "[acmsmall]{acmart}", "expex,ebproof,cleveref,lgbook", EXPEX, ["2", "4b"]);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_koma_book_with_gb4e_in_lualatex() {
    sets_the_body(
        "lualatex",
        "{scrbook}",
        "amsmath,unicode-math,bussproofs,hyperref,gb4e,lgbook",
        GB4E,
        ["2", "4b"],
    );
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn slides_are_read_once_for_each_overlay() {
    let book = with_files(&["slides.tex"]);
    book.run(&["build", "--strict", "slides.tex"]).exits(0);
    Typeset::of(&book, "pdflatex", "slides");
    let typeset =
        Typeset::of(&book, "pdflatex", "slides").has_marks(0).reads(&["Its 2 readings", "The end: 1."]);
    assert!(!typeset.log.contains("Overfull") && !typeset.text.contains("(2) Everyone"), "{}", typeset.log);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_tree_is_cut_only_where_its_line_is_too_short() {
    let book = with_files(&["paper.tex"]);
    book.run(&["build", "paper.tex"]).exits(0);
    Typeset::of(&book, "pdflatex", "paper").has_marks(0).reads(&[
        "Subderivation",
        "lg 8 = 3",
        "sentence quoted",
    ]);
    book.write("paper.tex", book.read("paper.tex").replace("{figure}", "{figure*}"));
    // As on Overleaf, the job is not named after the file.
    let text = Typeset::of(&book, "pdflatex", "output").has_marks(0).reads(&["relative"]).text;
    assert!(!text.contains("Subderivation"), "{text}");
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn the_authors_own_text_stays_where_it_was() {
    let prose = r"Some $\hbar \angle \widehat{abcd}_\textrm{x} \lg 8$ in incomprehensibilities \texttt{\textbackslash}. ".repeat(9);
    let tree = "\\[ \\infer{A \\vdash A}{} \\]";
    let hidden = "\\begin{lg}[hidden]\ncalculus L\n\\end{lg}\n";
    let checked =
        format!("{prose}\n{hidden}{prose}\n\\begin{{lgcheck}}\n{tree}\n\\end{{lgcheck}}\n{prose}\\newpage\n");
    let book = Book::empty()
        .with(
            "paper.tex",
            article("\\usepackage{proof}", &(checked + &block("proof p : A |- B / (A \\ B) = auto"))),
        )
        .with(
            "plain.tex",
            article("\\usepackage{proof}", &format!("{prose}\n{prose}\n{tree}\n{prose}"))
                .replace("\\usepackage{lgbook}", ""),
        );
    book.run(&["build", "paper.tex"]).exits(0);
    let [ours, theirs] = ["paper", "plain"].map(|name| {
        Typeset::of(&book, "pdflatex", name).has_marks(0);
        let boxes = text_of(&book.path(&format!("{name}.pdf")), &["-bbox", "-l", "1"]);
        let words = boxes.lines().filter(|line| line.contains("<word"));
        Vec::from_iter(words.flat_map(|line| line.split('"').filter_map(|own| own.parse::<f32>().ok())))
    });
    assert!(ours.len() > 1_000 && ours.len() == theirs.len());
    assert!(ours.iter().zip(&theirs).all(|(one, other)| (one - other).abs() < 0.01), "{ours:?}\n{theirs:?}");
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_sheet_has_nothing_of_its_solutions() {
    let answer = block("sentence secret : \"Mary loves Mary\" |- s");
    let body = format!(
        "\\input{{grammar}}Ask.\n\\begin{{solution}}\nTell \\lgspan{{vp}}.\n{answer}\\end{{solution}}\nThen \\lgspan{{n}}."
    );
    let book = with_files(&[]).with("paper.tex", article("\\newenvironment{solution}{}{}", &body));
    book.run(&["build", "paper.tex"]).exits(0);
    Typeset::of(&book, "pdflatex", "paper").has_marks(0).reads(&["Tell", "Mary loves Mary"]);
    book.run(&["build", "--strict", "--without", "solution", "paper.tex"]).exits(0);
    Typeset::of(&book, "pdflatex", "paper").has_marks(0).reads(&["Ask. Then n."]);
    assert!(!book.read("paper.lgbook").contains("Mary"));
    book.run(&["check", "--strict", "paper.tex"]).exits(0);
}

#[test]
#[ignore = "needs TeX, latexmk and pdftotext"]
fn latexmk_runs_lgbook() {
    let book = Book::empty();
    book.run(&["init", "--latex"]).exits(0);
    let ours = Path::new(env!("CARGO_BIN_EXE_lgbook")).parent().unwrap().to_owned();
    let path = std::env::join_paths(
        [ours].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())),
    );
    let latexmk = |code| {
        Run::of(book.program("latexmk").arg("-interaction=nonstopmode").env("PATH", path.as_ref().unwrap()))
            .exits(code);
        text_of(&book.path("paper.pdf"), &[])
    };
    assert!(latexmk(0).contains("Sentence (1) has 2 readings"));
    book.write("paper.tex", book.read("paper.tex").replace("readings 2", "readings 3"));
    assert!(latexmk(12).contains(super::MARK));
}
