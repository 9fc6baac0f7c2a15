//! GitHub Actions: our workflows, the one that `init` writes, and what a job shows.

use std::fs;

use crate::support::{Book, Run, in_project, lg};

const WORKFLOW: &str = ".github/workflows/book.yml";

#[test]
#[ignore = "needs check-jsonschema"]
fn every_workflow_follows_the_schema() {
    let book = Book::empty();
    book.run(&["init", "bare"]).exits(0);
    book.run(&["init", "told", "--git", "https://example.org/lgbook"]).exits(0);
    book.run(&["init", "--latex", "tex"]).exits(0);
    let ours = fs::read_dir(in_project(".github/workflows")).unwrap().map(|file| file.unwrap().path());
    let check = || {
        let mut command = book.program("check-jsonschema");
        command.args(["--builtin-schema", "vendor.github-workflows"]);
        command
    };
    Run::of(check().args(ours).args(["bare", "told"].map(|folder| format!("{folder}/{WORKFLOW}")))).exits(0);
    Run::of(check().arg("tex/.github/workflows/paper.yml")).exits(0);
    book.write("wrong.yml", book.read(&format!("told/{WORKFLOW}")).replace("runs-on", "run-on"));
    Run::of(check().arg("wrong.yml")).exits(1);
}

#[test]
fn a_fork_can_install_lgbook_and_a_failing_paper_keeps_it() {
    let book = Book::empty();
    book.run(&["init", "--git", "https://example.org/lgbook"]).exits(0);
    let workflow = book.read(WORKFLOW);
    let (before, _) = workflow.split_once("run: lgbook check").unwrap();
    assert!(before.contains("LGBOOK_GIT: \"https://example.org/lgbook\""));
    assert!(before.contains("actions/cache/save") && !before.contains("vars."));
    book.run(&["init", "other"]).exits(0).says("put lgbook's git address");
    book.run(&["init", "third", "--git", "https://me:secret@example.org"]).exits(2);
}

/// What `check` appends to a summary that holds one line.
fn summary_of(paper: &str) -> String {
    let book = Book::new().with("papers/x.md", paper).with("summary", "Earlier.\n");
    Run::of(book.command(&["check", "--format", "github"]).env("GITHUB_STEP_SUMMARY", "summary")).exits(1);
    book.read("summary").strip_prefix("Earlier.\n").unwrap().to_owned()
}

#[test]
fn the_job_summary_has_every_finding_with_the_errors_first() {
    let summary = summary_of(&format!("[a](gone.md) ````\n\n{}", lg(&"refute A ⊢ A\n".repeat(25))));
    assert!(summary.starts_with("## lgbook: 25 errors and 1 warning\n\n```text\nerror"), "{summary}");
    assert!((4..29).all(|line| summary.contains(&format!("papers/x.md:{line}:8"))));
    assert!(summary.contains("\n`````text\nwarning"));
}

#[test]
fn the_job_summary_stays_within_what_github_takes() {
    let summary = summary_of(&lg(&format!("refute A ⊢ A -- {}\n", "x".repeat(100)).repeat(5000)));
    assert!(summary.len() < 1 << 20 && summary.contains("are in the log of this step"));
}
