//! What the commands do with such a paper.

use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::{article, block, with_files};
use crate::support::{Book, Run};

#[test]
fn a_build_adds_two_files_and_changes_no_other() {
    let book = with_files(&["paper.tex"]);
    book.run(&["check", "--strict", "paper.tex"]).exits(0).says("1 proof and 4 claims");
    let before = book.snapshot("");
    book.run(&["build", "--strict", "paper.tex"]).exits(0).says("built lgbook.sty, paper.lgbook");
    let mut after = book.snapshot("");
    assert!(
        ["lgbook.sty", "paper.lgbook"].iter().all(|name| after.remove(std::path::Path::new(name)).is_some())
    );
    assert_eq!(after, before);
    book.run(&["export", "agda", "paper.tex"]).exits(0).says("relative");
    book.run(&["build", "--to", "html", "paper.tex"]).exits(2).says("no other format");
    book.run(&["build", "grammar.tex"]).exits(2).says("has no `\\documentclass`");
}

#[test]
fn a_file_of_the_authors_is_never_overwritten() {
    for name in ["lgbook.sty", "paper.lgbook"] {
        let book = with_files(&["paper.tex"]).with(name, "% Mine.\n");
        let before = book.snapshot("");
        book.run(&["build", "paper.tex"]).exits(2).says("is in the way");
        assert_eq!(book.snapshot(""), before);
    }
}

#[test]
fn an_error_is_reported_in_its_own_file() {
    let book = with_files(&["paper.tex"]);
    book.write("grammar.tex", book.read("grammar.tex").replace("np = m", "np = x"));
    let findings = book.run(&["build", "--format", "json", "paper.tex"]).exits(1).findings();
    assert_eq!(findings[0].place(), "error grammar.tex:11:18");
    book.run(&["check", "--format", "github", "paper.tex"])
        .exits(1)
        .says("::error file=grammar.tex,line=11,");
    assert!(!book.has("paper.lgbook"));
}

#[test]
fn stale_results_fail_in_ci_and_prose_makes_none() {
    let book = with_files(&["paper.tex"]);
    book.run(&["build", "paper.tex"]).exits(0);
    let in_ci = || Run::of(book.command(&["check", "paper.tex"]).env("CI", "true"));
    let results = book.read("paper.lgbook");
    book.write("paper.tex", book.read("paper.tex").replace("A span works", "More\nlines.\r\n\nIt works"));
    book.write("paper.lgbook", results.replace('\n', "\r\n"));
    in_ci().exits(0);
    book.write("paper.lgbook", results.replace("\\forall", "\\exists"));
    in_ci().exits(1).says("the results in `paper.lgbook` are stale");
    book.write("paper.lgbook", &results);
    book.write("grammar.tex", book.read("grammar.tex").replace("np = m", "np = j"));
    in_ci().exits(1);
    book.run(&["check", "paper.tex"]).exits(0).says("are stale");
    book.run(&["check", "--format", "github", "paper.tex"]).exits(1);
    book.run(&["build", "paper.tex"]).exits(0);
    in_ci().exits(0);
}

#[test]
fn another_encoding_is_an_error_at_its_first_letter() {
    let utf16: Vec<_> = "\u{feff}Text".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, place) in [(&b"Text\r\nun caf\xE9"[..], "error part.tex:2:7"), (&utf16, "error part.tex:1:1")]
    {
        let book = Book::empty().with("paper.tex", article("", "\\input{part}")).with("part.tex", bytes);
        let findings =
            book.run(&["check", "--format", "json", "paper.tex"]).exits(1).says("not in UTF-8").findings();
        assert_eq!(Vec::from_iter(findings.iter().map(|own| own.place())), [place]);
    }
}

#[test]
fn an_input_reaches_no_more_than_a_book_may() {
    let book =
        Book::empty().with("outside.tex", "Text").with("in/paper.tex", article("", "\\input{../outside}"));
    book.run(&["check", "in/paper.tex"]).exits(1).says("it lies outside the book");
    book.run(&["check", "in/paper.tex", "--allow", "."]).exits(0);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../outside.tex", book.path("in/link.tex")).unwrap();
        book.write("in/paper.tex", article("", "\\include{link}"));
        book.run(&["check", "in/paper.tex"]).exits(1).says("it lies outside the book");
    }
}

#[test]
fn serve_builds_again_on_each_save() {
    let book =
        Book::empty().with("paper.tex", article("", "\\input{part}")).with("part.tex", block("atom first"));
    let mut server = book.command(&["serve", "paper.tex"]).stdout(Stdio::null()).spawn().unwrap();
    let comes = |word: &str| {
        let deadline = Instant::now() + Duration::from_secs(30);
        let is_there = || book.has("paper.lgbook") && book.read("paper.lgbook").contains(word);
        while !is_there() && Instant::now() < deadline {
            sleep(Duration::from_millis(10));
        }
        is_there()
    };
    let first = comes("first");
    book.write("part.tex", block("atom second"));
    let second = comes("second");
    server.kill().and_then(|()| server.wait()).unwrap();
    assert!(first && second);
}

#[test]
fn init_starts_a_paper_or_serves_those_that_are_there() {
    const WORKFLOW: &str = ".github/workflows/paper.yml";
    let book = Book::empty().with("old/main.tex", article("", "")).with("old/part.tex", "");
    book.run(&["init", "--latex", "new"]).exits(0).says("lgbook build new/paper.tex");
    book.run(&["build", "--strict", "new/paper.tex"]).exits(0);
    assert!(
        book.has("new/paper.lgbook") && book.read(&format!("new/{WORKFLOW}")).ends_with("github paper.tex\n")
    );
    book.run(&["init", "--latex", "old"]).exits(0);
    assert!(
        !book.has("old/paper.tex") && book.read(&format!("old/{WORKFLOW}")).ends_with("github main.tex\n")
    );
}
