//! An author's notation reaches every format, the terminal and `book.toml`.

use crate::support::{Book, lg};

const DUTCH: &str = r#"calculus NL
notation superscripts
mode su x
symbol ⊗ = "•"
symbol □_x = "box" $\own^{\downarrow}$
symbol \ = "<%&"
atom np s
word Jan : box np ⊗ np
word slaapt : ◇_su (box np • np) <%& s
word C : s / s
sentence one : "{C} <Jan>_su slaapt" ⊢ s"#;

#[test]
fn symbols_and_brackets_reach_every_format() {
    let book = Book::empty().with("paper.md", format!("\\newcommand{{\\own}}{{\\Box}}\n\n{}", lg(DUTCH)));
    book.run(&["build", "paper.md", "--to", "html,latex,typst"]).exits(0);
    for (path, parts) in [
        (
            "book/html/paper.html",
            [" • ", "<msup>", "&lt;%&amp;", "<sup>su</sup>", ">[<sub>su</sub>\u{a0}Jan] slaapt<"],
        ),
        (
            "book/latex/paper.tex",
            [
                r"\mathbin{\bullet}",
                r"\Box",
                r"\textless{}\%\&",
                r"^{\mathrm{su}}",
                r"[\textsubscript{su}~Jan] slaapt",
            ],
        ),
        (
            "book/typst/paper.typ",
            [r#"class("binary", "•")"#, "attach(", r#""<%&""#, r#"tr: "su""#, "#sub[su];"],
        ),
    ] {
        let text = book.read(path);
        parts.iter().for_each(|part| assert!(text.contains(part), "{path} lacks {part}"));
    }
}

#[test]
fn a_book_gives_its_papers_symbols_which_they_may_override() {
    let settings = "[preprocessor.lg]\nnotation = \"result-first\"\n[preprocessor.lg.symbols]\n\"⊗\" = \"&\"\nnp = [\"DP\", '\\mathsf{DP}']\n";
    let book = Book::empty()
        .with("book.toml", settings)
        .with("src/one.md", lg("atom np s\nproof p : DP & (s \\ DP) ⊢ s = auto"))
        .with("src/two.md", lg("symbol ⊗ = \"+\"\nrefute A + B ⊢ A"));
    book.run(&["check"]).exits(0).says("no errors");
    book.write("book.toml", "[preprocessor.lg.symbols]\n\"⊕\" = \"⊗\"\n");
    book.run(&["check"]).exits(2).says("in `symbol ⊕ = \"⊗\"`, `⊗` would stand both for");
}

#[test]
fn math_cannot_pass_one_symbol_off_as_another() {
    for (math, reason) in [
        (r"\otimes", "the connective `⊗`"),
        (r"{\color{red}\bigcirc}\phantom{x}", "a phantom"),
        (r"\color{white}{!}", "a colour"),
        (r"\mathbf{a}", "the formula `a`"),
        (r"\,", "it shows nothing"),
        (r"\input{x}", "this math cannot be a symbol"),
    ] {
        let book = Book::empty().with("paper.md", lg(&format!("atom a\nsymbol ⊕ = \"+\" ${math}$")));
        book.run(&["check", "paper.md"]).exits(1).says(reason);
    }
}

#[test]
fn prove_reads_and_draws_in_a_notation() {
    let notation = ["prove", "--calculus", "L", "--notation", "result-first", "--symbol", ", = \"∘\""];
    let prove = |more: &[&str]| Book::empty().run(&[&notation, more, &["np ∘ s\\np ⊢ s"]].concat()).exits(0);
    prove(&[]).says("np ∘ s \\ np ⊢ s");
    prove(&["--as", "term"]).says("s \\ np ⊢ s \\ np   by Ax");
}

#[test]
fn a_paper_with_the_other_order_of_slashes_in_its_front_matter_is_not_misread() {
    let lexicon = lg("calculus L\natom np s\nword John : np\nword left : s \\ np");
    let book = Book::new()
        .with("papers/a.md", format!("---\nnotation: result-first\n---\n\n{lexicon}"))
        .with("papers/b.md", lg("import \"a.md\""));
    let files: Vec<_> = book.findings().into_iter().map(|finding| finding.file).collect();
    assert_eq!(files, ["papers/b.md"]);
    book.write("papers/b.md", lg("notation result-first\nimport \"a.md\"\nsentence x : \"John left\" ⊢ s"));
    book.run(&["check"]).exits(0);
}
