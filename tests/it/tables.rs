//! Derivations as tables: which proofs become one, where their steps stand, and whether they can be set.

use crate::formats::frozen::frozen;
use crate::print::{assert_reads, tex};
use crate::printing::{GRAMMAR, block};
use crate::support::Book;
use crate::trees::{LONG, paper};

pub(crate) const CLAUSES: &str = "sentence x : \"John runs and Mary sleeps\" ⊢ s";

/// A sentence of 41 words.
pub(crate) fn longest() -> String {
    format!("sentence longest : \"{}John sees Mary\" ⊢ s", "Mary thinks ".repeat(19))
}

fn built(front: &str, text: &str) -> [String; 3] {
    let book = paper(front, text);
    book.run(&["build", "--to", "html,latex,typst", "--strict"]).exits(0);
    ["html/x.html", "latex/x.tex", "typst/x.typ"].map(|path| book.read(&format!("book/{path}")))
}

/// How many tables there are, on which the formats must agree.
#[track_caller]
fn tables(front: &str, text: &str) -> usize {
    let [html, latex, typst] = built(front, text);
    let count = html.matches("class=\"lg-tree lg-table\"").count();
    assert_eq!(
        [latex.matches("\n\\lgtable{").count(), typst.matches(" proof-table(size").count()],
        [count; 2]
    );
    count
}

/// The rows of the tables in LaTeX, each cell as its columns, line, rule and text.
fn rows(flags: &str, statements: &str) -> Vec<String> {
    let [_, latex, _] = built("", &block(flags, statements));
    let cell = |line: &str| {
        let line = line.replace("}{", " ").replace("\\backslash", "|");
        let commands = ["\\textup", "\\textsc", "\\mathit", "\\mathrm", "\\mathsf", "{", "}"];
        let line = commands.iter().fold(line, |line, command| line.replace(command, ""));
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let row = |row: &str| {
        row.lines()
            .filter_map(|line| line.strip_prefix("    \\lgcell"))
            .map(cell)
            .collect::<Vec<_>>()
            .join("; ")
    };
    latex.split("\n  \\lgtier{").skip(1).map(row).collect()
}

#[test]
fn steps_stand_under_their_words_and_share_rows() {
    let expected = [
        "1 1 none John; 2 2 none runs; 3 3 none and; 4 4 none Mary; 5 5 none sleeps",
        "1 1 single np; 2 2 single vp; 3 3 single (s|s)/s; 4 4 single np; 5 5 single np|s",
        "1 2 single |E s; 4 5 single |E s",
        "3 5 single /E s|s",
        "1 5 single |E s",
    ];
    assert_eq!(rows("table", CLAUSES), expected);
    let [html, _, typst] = built("", &block("table", CLAUSES));
    assert!(html.contains("grid-area:1/auto/span 4/span 3") && typst.contains("proof-cell(2, 5, \"single\""));
}

#[test]
fn a_term_follows_its_category() {
    assert_eq!(rows("table terms", "sentence x : \"John sleeps\" ⊢ s")[2], "1 2 single |E s : sleep~j");
}

#[test]
fn bare_formulas_stand_with_the_categories_and_a_lemma_under_those_that_it_takes() {
    assert_eq!(
        rows("table", "proof p : A / B, B ⊢ A = auto"),
        ["1 1 none A/B; 2 2 none B", "1 2 single /E A"]
    );
    let lemma = "proof l : np, tv ⊢ s / np = auto\nderivation d\n  np, \"sees\" ⊢ s / np by l";
    assert_eq!(rows("table", lemma), ["2 2 none sees", "1 1 none np; 2 2 single tv", "1 2 single l s/np"]);
}

#[test]
fn what_is_abbreviated_or_set_apart_stands_over_dots() {
    let rows = rows("table", &format!("{CLAUSES}\n  abbreviate \"John runs\"\n  piece Q = \"Mary sleeps\""));
    assert_eq!(rows[0], "1 1 none John~runs; 2 2 none and; 3 3 none Q");
    assert_eq!(rows[1], "1 1 dotted s; 2 2 single (s|s)/s; 3 3 dotted s");
    assert_eq!(rows[4], "1 1 none Mary; 2 2 none sleeps");
}

#[test]
fn the_shape_of_a_proof_decides_and_check_agrees_with_build() {
    let own = |grammar: &str, proof: &str| format!("grammar g\n{grammar}\n{proof}");
    let words = "atom a\nword f : a / a\nword g : a / a\nword c : a";
    let swap = "calculus NL\npostulate P : A ⊗ (B ⊗ C) → B ⊗ (A ⊗ C)";
    let moved = "derivation d\n  \"f\", (\"g\", \"c\") ⊢ a by P\n    \"g\", (\"f\", \"c\") ⊢ a by auto";
    for (statements, is_table) in [
        (own("calculus NL\nsystem gentzen", "proof p : A / B, B ⊢ A = auto"), true),
        (own("calculus NL\nsystem display", &format!("{words}\nsentence x : \"f c\" ⊢ a")), true),
        (own("calculus NL\nsystem natural", "derivation p\n  ⟨□A⟩ ⊢ A by auto"), true),
        (
            own(
                "calculus NL\npostulate P : (A ⊗ B) ⊗ C ↔ A ⊗ (B ⊗ C)",
                "proof p : (A / B, B / C), C ⊢ A = auto",
            ),
            true,
        ),
        (
            "word q : s / vp = λp. p j\nword q : np = m\nsentence x : \"q loves someone\" ⊢ s".to_owned(),
            false,
        ),
        (
            "word q : np = m\nword q : (s / np) \\ s = λp. p j\nsentence x : \"John loves q\" ⊢ s".to_owned(),
            true,
        ),
        ("proof p : np ⊢ s / vp = auto".to_owned(), false),
        ("proof p : np ⊗ vp ⊢ s = auto".to_owned(), false),
        ("proof p (f : A ⊢ B) : A ⊢ B = f".to_owned(), false),
        (own("calculus LP", "proof p : B, A / B ⊢ A = auto"), false),
        (own(swap, &format!("{words}\n{moved}")), false),
        (own("calculus LG", "proof p : A ⊢ A = auto"), false),
    ] {
        let book = paper("", &block("table", &statements));
        for command in ["check", "build"] {
            let findings = book.run(&[command, "--format", "json"]).exits(0).findings();
            let idle =
                findings.iter().filter(|own| own.message.starts_with("the flag `table` has no effect"));
            assert_eq!(idle.count(), usize::from(!is_table), "{command} {statements}");
        }
        assert_eq!(book.read("book/html/x.html").contains("lg-tree lg-table"), is_table, "{statements}");
    }
}

#[test]
fn a_block_overrides_its_paper_and_a_show_of_another_form_its_block() {
    for (flags, count) in [("", 1), ("no-table", 0), ("prawitz", 0), ("terms", 1)] {
        assert_eq!(tables("table: true", &block(flags, "sentence x : \"John runs\" ⊢ s")), count, "{flags}");
    }
    let shows = format!("{CLAUSES}\nshow natural x\nshow gentzen x\nshow prawitz x");
    assert_eq!(tables("", &block("table", &shows)), 2);
}

const CCG: &str = r"grammar g
calculus CCG
combinators >B <Bx2
raise np to s / (s \ np)
word Kim : np
word likes : s \ np / np
";

#[test]
fn ccg_has_tables_unless_a_tree_is_asked_for() {
    let sentence = format!("{CCG}sentence x : \"Kim likes\" ⊢ s / np");
    for (flags, count) in [("", 1), ("table", 1), ("no-table", 0), ("prawitz", 0)] {
        assert_eq!(tables("", &block(flags, &sentence)), count, "{flags}");
    }
    assert_eq!(rows("", &sentence)[2..], [r"1 1 single >\mathbfT s/(s|np)", r"1 2 single >\mathbfB s/np"]);
}

#[test]
fn combinators_are_bold_with_their_indices_and_plain_in_the_terminal() {
    let [html, latex, typst] = built("", &block("", CCG));
    assert!(html.contains("&lt;<b>B</b><sup>2</sup><sub>×</sub>"));
    assert!(latex.contains(r"{<}\mathbf{B}{}^{2}{}_{\times}"));
    assert!(typst.contains(r#"ord(<)word(#strong("B"))high("2")attach("", br: "×")"#));
    let prove = |flags: &[&str]| {
        let args = [&["prove", "a / b, b |- a", "--calculus", "CCG"], flags].concat();
        Book::empty().run(&args).exits(0).stdout
    };
    assert_eq!(prove(&[]), "a / b  b\n───────>\n   a\n");
    assert!(prove(&["--no-table"]).contains("a / b, b ⊢ a"));
}

#[test]
fn several_steps_are_a_double_line_under_premises_and_words_if_their_places_are_certain() {
    let proof =
        |premise| format!("{CCG}derivation d\n  \"Kim\", \"likes\", \"Kim\" ⊢ s by …\n    {premise} by auto");
    let phrase = proof(r#""likes", "Kim" ⊢ s \ np"#);
    let expected =
        ["1 1 single np; 2 2 single (s|np)/np; 3 3 single np", "2 3 single > s|np", "1 3 double s"];
    assert_eq!(rows("", &phrase)[1..], expected);
    let [html, latex, typst] = built("", &block("", &proof(r#""Kim" ⊢ s / (s \ np)"#)));
    assert!(html.contains("lg-sequent lg-double") && latex.contains(r"\infer[double]1{"));
    assert!(typst.contains("infer(1, none, "));
}

#[test]
fn a_long_table_is_cut_and_keeps_every_word() {
    let rows = rows("table", &longest());
    assert_eq!(rows.concat().matches("none thinks").count(), 19);
    assert!((2..=4).contains(&rows.concat().matches("dotted").count()), "{rows:#?}");
}

#[test]
fn prove_draws_a_table_in_the_terminal() {
    let table = r"
np / n  n  (np \ s) / np  np / n  n
───────/E                 ───────/E
   np                        np
           ──────────────────────/E
                    np \ s
─────────────────────────────────\E
                 s
";
    let sequent = r"np / n, n, (np \ s) / np, np / n, n |- s";
    let drawn = Book::empty().run(&["prove", sequent, "--calculus", "L", "--table"]).exits(0).stdout;
    assert_eq!(drawn, table[1..]);
}

#[test]
#[ignore = "needs TeX Live"]
fn tables_fit_float_and_turn_with_every_engine() {
    let text = [block("terms", LONG), block("landscape", &longest()), block("", CLAUSES)].concat();
    let book = paper("classoption: twocolumn\ntable: true", &text);
    book.run(&["build", "--to", "latex", "--strict"]).exits(0);
    assert_reads(
        &tex::finish(&book, "x"),
        &["See the derivation on page", "John runs and Mary sleeps np vp"],
    );
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        assert!(!tex::compile(&book, engine, "x").contains("Overfull"), "{engine}");
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn tables_compile_with_the_templates_of_earlier_releases_and_in_a_bare_document() {
    for (format, name) in [(1, "names"), (2, "features")] {
        let book = frozen(format, "book");
        let text = format!("# T\n\n{GRAMMAR}\n{}", block("table", "sentence x : \"John loves Mary\" ⊢ s"));
        book.write(&format!("text/{name}.md"), text);
        book.run(&["build", "--to", "latex", "--out", "book"]).exits(0);
        assert_reads(&tex::finish(&book, name), &[r"John loves Mary np (np\s)/np np"]);
    }
    let book = Book::empty();
    let table =
        book.run(&["prove", "a / b, b |- a", "--calculus", "L", "--table", "--as", "latex"]).exits(0).stdout;
    let packages = table.lines().next().and_then(|line| line.strip_prefix("% ")).unwrap();
    let document =
        format!("\\documentclass{{article}}{packages}\\begin{{document}}\n{table}{table}\\end{{document}}");
    book.write("book/latex/x.tex", document);
    assert_reads(&tex::finish(&book, "x"), &["a/b b"]);
}

#[cfg(feature = "pdf")]
#[test]
#[ignore = "needs poppler"]
fn tables_compile_in_typst() {
    let book = paper("table: true", &[block("terms", &longest()), block("", CLAUSES)].concat());
    book.run(&["build", "--to", "pdf", "--strict"]).exits(0);
    assert_reads(&book.path("book/pdf/x.pdf"), &["Subderivation", "John runs and Mary sleeps np vp"]);
}
