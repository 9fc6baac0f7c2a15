//! `lgbook check`: finding papers, exit codes, and the three formats.

use crate::support::{Book, Finding, GOOD, Run, WRONG, lg};

fn places(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(Finding::place).collect()
}

#[test]
fn the_last_line_sums_up_what_was_checked() {
    let book = Book::new().with("papers/a.md", GOOD).with("papers/b.md", lg("atom a b\nrefute a ⊢ b"));
    let run = book.run(&["check"]).exits(0);
    assert_eq!(run.stdout, "checked 2 papers, 1 proof and 1 claim: no errors\n");
    assert_eq!(run.stderr, "");
    assert!(!book.has("book"));
}

#[test]
fn checking_no_paper_at_all_is_an_error() {
    Book::empty().run(&["check"]).exits(2).says("there is no paper in `.`");
    Book::new().with("papers/notes.txt", "").run(&["check"]).exits(2).says("there is no paper in `papers`");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let book = Book::empty().with("notes.txt", "");
    book.run(&["check", "absent.md"]).exits(2).says("cannot read `absent.md`: no such file");
    book.run(&["check", "notes.txt"]).exits(2).says("`notes.txt` is not a paper");
    book.run(&["check", "--format", "xml"]).exits(2).says("human, json, github");
    book.run(&[]).exits(2).says("Usage:");
}

#[test]
fn an_error_shows_its_place_and_its_line() {
    let run = Book::new().with("papers/a.md", WRONG).run(&["check"]).exits(1);
    assert!(run.stderr.starts_with("error: "), "{run}");
    run.says(" --> papers/a.md:2:27\n").says("\n2 | proof wrong : A ⊗ B ⊢ B = ax\n").says(": 1 error\n");
}

#[test]
fn json_is_alone_on_standard_output_and_in_order() {
    let book =
        Book::new().with("papers/b.md", WRONG).with("papers/a.md", format!("[x](absent.md)\n\n{WRONG}"));
    let run = book.run(&["check", "--format", "json"]).exits(1).says("2 errors, 1 warning");
    let findings = run.findings();
    assert_eq!((findings[0].severity.as_str(), findings[0].line), ("warning", 1));
    assert_eq!(places(&findings[1..]), ["error papers/a.md:4:27", "error papers/b.md:2:27"]);
}

#[test]
fn strict_makes_errors_of_warnings() {
    let book = Book::new().with("papers/a.md", "See [this](absent.md).\n");
    book.run(&["check"]).exits(0).says("no errors, 1 warning");
    let findings = book.run(&["check", "--strict", "--format", "json"]).exits(1).findings();
    assert_eq!(findings[0].severity, "error");
    book.run(&["build", "--strict"]).exits(1);
    assert!(!book.has("book"));
}

#[test]
#[cfg(unix)]
fn an_annotation_is_one_line_whatever_the_author_writes() {
    let book = Book::new().with("papers/a,b: 100%\n::error::.md", lg("import \"50%0A.lg\""));
    let run = book.run(&["check", "--format", "github"]).exits(1);
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(lines.len(), 2, "{run}");
    assert!(
        lines[0].starts_with("::error file=papers/a%2Cb%3A 100%25%0A%3A%3Aerror%3A%3A.md,line=2,col="),
        "{run}"
    );
    assert!(lines[0].contains("50%250A.lg") && lines[1].starts_with("checked 1 paper"), "{run}");
}

#[test]
fn an_annotation_names_its_file_from_the_top_of_the_checkout() {
    let checkout = Book::empty().with("sub/a.md", WRONG);
    let mut command = checkout.command(&["check", "--format", "github"]);
    command.current_dir(checkout.path("sub")).env("GITHUB_WORKSPACE", checkout.root());
    Run::of(&mut command).exits(1).says("::error file=sub/a.md,line=2,col=27::");
}

#[test]
fn an_error_in_a_file_that_two_papers_import_comes_once() {
    let book = Book::new()
        .with("papers/shared.lg", "proof wrong : A ⊗ B ⊢ B = ax\n")
        .with("papers/a.md", lg("import \"shared.lg\""))
        .with("papers/sub/b.md", lg("import \"../shared.lg\""));
    assert_eq!(places(&book.findings()), ["error papers/shared.lg:1:27"]);
}

#[test]
fn a_change_to_a_shared_file_fails_the_papers_that_it_breaks() {
    let book = Book::new()
        .with("papers/shared.lg", "atom np s\nword left : np \\ s\nword mary : np\n")
        .with("papers/a.md", lg("import \"shared.lg\"\nsentence x : \"mary left\" ⊢ s"))
        .with("papers/b.md", lg("import \"shared.lg\"\nrefute np ⊢ s"));
    book.run(&["check"]).exits(0);
    book.write("papers/shared.lg", "atom np s\nword left : s / np\nword mary : np\n");
    let files: Vec<_> = book.findings().into_iter().map(|finding| finding.file).collect();
    assert_eq!(files, ["papers/a.md"]);
}

#[test]
fn papers_are_found_by_any_of_their_extensions_and_under_odd_names() {
    let book = Book::new();
    for name in ["a.markdown", "b.qmd", "c.MD", "Über uns/thèse finale v1.2.md"] {
        book.write(&format!("papers/{name}"), GOOD);
    }
    for name in [".hidden.md", "_draft.md", "_notes/x.md", "node_modules/x.md", "x.md.bak"] {
        book.write(&format!("papers/{name}"), WRONG);
    }
    book.run(&["check"]).exits(0).says("checked 4 papers");
    book.run(&["check", "papers/_draft.md"]).exits(1).says("checked 1 paper,");
}

#[test]
fn a_paper_that_is_named_twice_is_checked_once() {
    let book = Book::new().with("papers/a.md", WRONG).with("papers/b.md", GOOD).with("notes.md", GOOD);
    let run = book.run(&["check", ".", "papers/a.md", "./notes.md", "notes.md"]).exits(1);
    run.says("checked 3 papers").says(": 1 error");
}

#[test]
fn one_paper_of_a_book_may_refer_to_the_others_and_is_alone_reported() {
    let book = Book::new()
        .with("papers/a.md", "See @sec:far and [there](b.md#sec:far).\n")
        .with("papers/b.md", format!("# B\n\n## Far {{#sec:far}}\n\n{WRONG}"));
    book.run(&["check", "--strict", "papers/a.md"]).exits(0).says("checked 1 paper,");
    let mut from_inside = book.command(&["check", "b.md"]);
    Run::of(from_inside.current_dir(book.path("papers"))).exits(1).says("--> b.md:6:27");
}

#[test]
fn a_paper_that_is_not_text_is_reported_beside_the_other_errors() {
    let book = Book::new()
        .with("papers/a.md", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01")
        .with("papers/b.md", WRONG);
    let findings = book.run(&["check", "--format", "json"]).exits(2).findings();
    assert_eq!(places(&findings), ["error papers/a.md:1:1", "error papers/b.md:2:27"]);
}

#[test]
fn a_huge_line_gives_a_short_error() {
    let book = Book::new().with("papers/a.md", lg(&format!("refute {0} ⊢ {0}", "x".repeat(500_000))));
    for format in ["human", "json", "github"] {
        let run = book.run(&["check", "--format", format]).exits(1);
        assert!(run.stdout.len() + run.stderr.len() < 5_000, "{format}");
    }
}

#[test]
fn a_closed_pipe_is_a_clear_error() {
    let book = Book::new().with("papers/a.md", WRONG);
    for args in [&["check", "--format", "json"][..], &["completions", "bash"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Run::of(book.command(args).stdout(writer)).exits(2).says("cannot write to standard output");
    }
}

#[test]
fn completions_know_the_options() {
    Book::empty().run(&["completions", "zsh"]).exits(0).says("--strict");
}

#[test]
fn the_library_reports_what_the_command_does() {
    let book = Book::new().with("papers/a.md", GOOD).with("papers/b.md", WRONG);
    let options = lgbook::Options::default();
    let report = lgbook::check(book.root(), &options).unwrap();
    let [finding] = &report.findings[..] else { panic!("{report:?}") };
    assert_eq!((finding.file(), finding.line(), finding.column()), (&*book.path("papers/b.md"), 2, 27));
    assert!(!lgbook::build(book.root(), &options).unwrap().passed() && !book.has("book"));
    book.write("papers/b.md", GOOD);
    assert_eq!(lgbook::build(book.root(), &options).unwrap().proofs, 2);
    assert!(book.has("book/html/b.html"));
}

#[test]
fn references_to_a_failed_sentence_add_no_finding() {
    let wrong = lg("atom a b\nword w : a\nsentence x : \"w\" |- b");
    let book =
        Book::new().with("papers/one.md", format!("{wrong}\nSee @x.\n")).with("papers/two.md", "And @x.\n");
    book.run(&["check", "--strict"]).exits(1).says("not derivable").says(": 1 error");
}

#[test]
fn a_file_is_found_whether_its_accents_are_composed_or_not() {
    for (written, saved) in [("e\u{301}", "é"), ("é", "e\u{301}")] {
        let import = lg(&format!("import \"{written}.lg\"\nproof p : a |- a = ax"));
        let paper = format!(
            "---\nbibliography: {written}.bib\n---\n\n{import}\n[@key], ![a picture]({written}.svg)\n"
        );
        Book::new()
            .with("papers/one.md", paper)
            .with(&format!("papers/{saved}.lg"), "atom a")
            .with(&format!("papers/{saved}.svg"), "<svg/>")
            .with(&format!("papers/{saved}.bib"), "@misc{key, title = {A title}}")
            .run(&["check", "--strict"])
            .exits(0);
    }
}
