//! No result is shown once its text or its grammar has changed.

use super::{Typeset, article, block, with_files};
use crate::support::{Book, in_project};

const ENGINES: [&str; 3] = ["pdflatex", "xelatex", "lualatex"];

/// Makes each change to a built paper alone, and counts the marks after one run.
#[track_caller]
fn assert_marks(book: &Book, engine: &str, changes: &[(&str, &str, &str, usize)]) {
    book.run(&["build", "--strict", "paper.tex"]).exits(0);
    Typeset::of(book, engine, "paper").has_marks(0);
    for &(file, old, new, marks) in changes {
        let text = book.read(file);
        assert!(text.contains(old), "`{old}` is not in {file}");
        book.write(file, text.replacen(old, new, 1));
        println!("`{old}` is now `{new}`");
        Typeset::of(book, engine, "paper").has_marks(marks);
        book.write(file, text);
    }
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_change_marks_all_that_rests_on_it_and_nothing_else() {
    let paper = "paper.tex";
    assert_marks(
        &with_files(&[paper]),
        "pdflatex",
        &[
            (paper, "A span works", "More\r\n\r\nprose, \\iffalse old \\fi", 0),
            (paper, "sentence commented", "sentence other", 0),
            (paper, "B / C |- A / C", "B / C |- C / A", 1),
            (paper, "reading scope 2", "reading scope 1", 1),
            (paper, "that John loves", "that Mary loves", 2),
            // The two spans before the block ask about it.
            (paper, "  readings 2", "  readings 3", 5),
            (paper, "  readings 2", "readings 2", 5),
            ("grammar.tex", "np = m", "np = j", 6),
            (paper, "\\input{grammar}", "%\\input{grammar}", 5),
            (paper, "\\input{grammar}", "\\iffalse\n\\input{grammar}\n\\fi", 5),
            (paper, "\\input{grammar}", "\\lgspan{A / B, B / C |- A / C}\\input{grammar}", 1),
            (paper, "\\input{grammar}", "\\input{grammar}\\input{grammar}", 6),
        ],
    );
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn files_that_tex_does_not_typeset_count_too() {
    let body = "\\include{one}\\include{two}";
    for engine in ENGINES {
        let book = Book::empty()
            .with("paper.tex", article("\\includeonly{two}", body))
            .with("one.tex", "Prose.\n\\input{sub/part}\n")
            .with(
                "sub/part.tex",
                block("import \"sub/words.lg\"\t\natom b -- é 𝛼 𠀀\t ").replace('\n', "\r\n"),
            )
            .with("sub/words.lg", "\u{feff}atom a\n\nword é : a")
            .with("two.tex", format!("\\lgspan{{a \\ b}}\n{}", block("sentence s : \"é\" |- a")));
        let changes = [
            ("sub/words.lg", "é : a", "é : a / a", 2),
            ("one.tex", "Prose.", "Other prose.", 0),
            ("sub/part.tex", "atom b", "atom b c", 2),
            ("one.tex", "\\input", "%\\input", 2),
            ("one.tex", "part}\n", "part}\n\\begin{lg}\natom c\n\\end{lg}", 2),
        ];
        assert_marks(&book, engine, &changes[..if engine == "pdflatex" { changes.len() } else { 1 }]);
    }
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn one_text_has_the_result_of_each_grammar() {
    let grammar = |name: &str| block(&format!("grammar {name}\natom {name}\nword it : {name}"));
    let same =
        format!("\\section{{Title \\lgspan{{\"it\"}}}} Span \\lgspan{{\"it\"}}.\n{}", block("show lexicon"));
    let body = ["one", "two"].map(|name| grammar(name) + &same).concat();
    let book = Book::empty().with("paper.tex", article("", &format!("\\tableofcontents\n{body}")));
    book.run(&["build", "paper.tex"]).exits(0);
    Typeset::of(&book, "pdflatex", "paper");
    let text =
        Typeset::of(&book, "pdflatex", "paper").has_marks(0).reads(&["Span it : one", "Span it : two"]).text;
    assert_eq!(["Title it : one", "Title it : two"].map(|title| text.matches(title).count()), [2, 2]);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn tex_may_skip_what_was_checked_but_shows_nothing_that_was_not() {
    let seen = block("proof p : A |- A = auto");
    let body = format!(
        "\\ifdefined\\missing\n{}\\fi\n\\lgspan{{A}}\n{seen}\\csname input\\endcsname{{unseen}}",
        block("atom a")
    );
    let book = Book::empty().with("paper.tex", article("", &body)).with("unseen.tex", "");
    assert_marks(&book, "pdflatex", &[("unseen.tex", "", &seen, 1), ("unseen.tex", "", "\\lgspan{A}", 1)]);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn the_authors_own_trees_are_marked_when_they_or_their_macros_change() {
    let book = with_files(&[]).with("paper.tex", std::fs::read(in_project("tests/latex/trees.tex")).unwrap());
    let changes = [
        ("paper.tex", "\\UnaryInfC{$s / \\np$}", "\\UnaryInfC{$s$}", 1),
        ("paper.tex", "[gentzen]", "[natural]", 1),
        ("paper.tex", "{\\textit{#1}}", "{#1 too}", 2),
        ("grammar.tex", "calculus L", "calculus NL", 4),
    ];
    assert_marks(&book, "pdflatex", &changes);
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_default_argument_and_a_second_name_count_as_parts_of_a_macro() {
    let macros = r"\usepackage{proof}\newcommand\own[1][a]{#1}\def\one{a}\def\two{b}\let\same\one \let\copied\own \NewDocumentCommand\plain{m}{#1}";
    let tree = r"\begin{lgcheck}$\infer{\own \vdash \same}{}\infer{\copied \vdash \plain{a}}{}$\end{lgcheck}";
    let book = Book::empty().with("paper.tex", article(macros, &(block("calculus L\natom a b") + tree)));
    assert_marks(
        &book,
        "pdflatex",
        &[
            ("paper.tex", "[a]", "[b]", 1),
            ("paper.tex", "{m}{#1}", "{m}{b}", 1),
            ("paper.tex", r"\same\one", r"\same\two", 1),
        ],
    );
}

#[test]
#[ignore = "needs TeX and pdftotext"]
fn a_sign_or_an_operator_that_is_defined_anew_marks_the_trees() {
    let macros = "\\usepackage{amsmath,proof}\n\\let\\under\\backslash % é\n\\DeclareMathOperator{\\np}{np}\t\n\\def\\other{1}";
    let tree = r"\begin{lgcheck}$\infer{\np \under s \vdash np \backslash s}{}$\end{lgcheck}";
    let changes = [
        ("paper.tex", r"\under\backslash", r"\under\slash", 1),
        ("paper.tex", "{np}", "{n}", 1),
        ("paper.tex", r"\def\other{1}", r"\renewcommand\vdash{\to}", 1),
        ("paper.tex", r"\def\other{1}", r"\def\other{2}", 0),
    ];
    for engine in ENGINES {
        let book = Book::empty().with("paper.tex", article(macros, &(block("calculus L\natom np s") + tree)));
        assert_marks(&book, engine, &changes[..if engine == "pdflatex" { changes.len() } else { 1 }]);
    }
}
