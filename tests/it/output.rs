//! `lgbook build`: what is written where, and that the last good output is never harmed.

use std::fs;

use crate::support::{Book, GOOD, Run, WRONG};

fn built() -> Book {
    let book = Book::new().with("papers/a.md", GOOD).with("papers/sub/b.md", "# B\n");
    book.run(&["build"]).exits(0);
    book
}

#[test]
fn each_paper_becomes_a_file_of_each_format() {
    let book = built();
    assert!(
        ["html/a.html", "html/sub/b.html", "html/index.html", "latex/a.tex"]
            .iter()
            .all(|path| book.has(&format!("book/{path}")))
    );
    assert!(book.read("book/html/a.html").contains("href=\"downloads/a.tex\""));
    assert_eq!(book.read("book/html/downloads/a.tex"), book.read("book/latex/a.tex"));
    book.run(&["build", "--to", "typst", "--out", "other"]).exits(0);
    assert!(book.has("other/typst/sub/b.typ") && !book.has("other/html"));
}

#[test]
fn a_book_builds_as_one_document_or_as_bodies() {
    let book = built();
    book.run(&["build", "--one-document"]).exits(0);
    assert!(book.has("book/latex/book.tex") && !book.has("book/latex/a.tex"));
    book.run(&["build", "--body-only"]).exits(0);
    assert!(
        book.has("book/latex/lgbook.sty") && !book.read("book/latex/a.tex").contains("\\begin{document}")
    );
}

#[test]
#[cfg(not(feature = "pdf"))]
fn without_its_feature_pdf_says_how_to_get_it() {
    let book = Book::new().with("papers/a.md", GOOD);
    book.run(&["build", "--to", "html,pdf"]).exits(2).says("--features pdf");
    assert!(!book.has("book"));
}

#[test]
fn lone_papers_need_no_settings_and_do_not_remove_each_other() {
    let folder = Book::empty().with("a.md", GOOD).with("notes/b v1.2.md", GOOD);
    folder.run(&["build", "a.md"]).exits(0);
    folder.run(&["build", "notes/b v1.2.md"]).exits(0);
    assert!(
        folder.has("book/html/a.html")
            && folder.has("book/html/b v1.2.html")
            && folder.has("book/latex/a.tex")
    );
}

#[test]
fn images_end_up_inside_the_site() {
    let book = Book::new()
        .with("papers/sub/a.md", "![Near](near.svg) ![Far](../../figures/far.svg)\n")
        .with("papers/sub/near.svg", "<svg id='near'/>")
        .with("figures/far.svg", "<svg id='far'/>");
    book.run(&["build", "--to", "html"]).exits(0);
    let page = book.read("book/html/sub/a.html");
    let sources = page.split("<img src=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let images: Vec<_> = sources.map(|source| book.read(&format!("book/html/sub/{source}"))).collect();
    assert_eq!(images, ["<svg id='near'/>", "<svg id='far'/>"]);
    assert!(book.has("book/html/files/figures/far.svg"));
}

#[test]
fn the_same_input_gives_the_same_bytes_in_any_place_and_on_any_number_of_threads() {
    let build = |threads: &str, by_full_path: bool| {
        let book = Book::empty();
        book.run(&["init"]).exits(0);
        (0..8).for_each(|number| book.write(&format!("papers/more/{number}.md"), GOOD));
        let path = if by_full_path { book.root().to_str().unwrap() } else { "." };
        Run::of(book.command(&["build", path, "--to", "html,latex,typst"]).env("RAYON_NUM_THREADS", threads))
            .exits(0);
        book.snapshot("book")
    };
    assert!(build("1", false) == build("4", true));
}

#[test]
fn a_failed_build_changes_nothing() {
    let book = built();
    let before = book.snapshot("book");
    book.write("papers/sub/b.md", "# Changed\n");
    book.write("papers/a.md", WRONG);
    book.run(&["build"]).exits(1).says("nothing was written");
    assert!(book.snapshot("book") == before);
}

#[test]
fn a_file_that_cannot_be_replaced_undoes_the_others() {
    let book = built()
        .with("papers/a.md", "# Changed\n")
        .with("papers/z.md", GOOD)
        .with("book/latex/z.tex/mine", "");
    let before = book.snapshot("book");
    book.run(&["build"]).exits(2).says("cannot write `book/latex/z.tex`");
    assert!(book.snapshot("book") == before);
}

#[test]
#[cfg(unix)]
fn running_out_of_room_is_a_clear_error_and_changes_nothing() {
    let book = built().with("papers/a.md", "Many words. ".repeat(10_000));
    let before = book.snapshot("book");
    for (out, verdict) in [("book", true), ("new/folder", false)] {
        let script = format!("ulimit -f 32; exec \"$0\" build --out {out}");
        Run::of(book.program("sh").args(["-c", &script, env!("CARGO_BIN_EXE_lgbook")]))
            .exits(2)
            .says("file too large");
        assert_eq!(book.has(out), verdict);
    }
    assert!(book.snapshot("book") == before && !book.has("new"));
}

#[test]
#[cfg(target_os = "linux")]
fn many_threads_still_fit_in_4_gb_of_address_space() {
    let book = built();
    let mut command = book.program("sh");
    command.args(["-c", "ulimit -v 4000000; exec \"$0\" build", env!("CARGO_BIN_EXE_lgbook")]);
    Run::of(command.env("RAYON_NUM_THREADS", "128")).exits(0);
}

#[test]
fn pages_of_deleted_papers_go_and_other_files_stay() {
    let book = built().with("papers/c.md", "# C\n");
    book.run(&["build"]).exits(0);
    book.write("book/html/mine.html", "mine");
    book.write("book/latex/a.pdf", "from pdflatex");
    book.write("book/html/c.html", "my redirect");
    fs::remove_dir_all(book.path("papers/sub")).unwrap();
    fs::remove_file(book.path("papers/c.md")).unwrap();
    book.run(&["build"]).exits(0);
    assert!(!book.has("book/html/sub") && !book.has("book/latex/c.tex"));
    assert!(book.has("book/html/mine.html") && book.has("book/latex/a.pdf"));
    assert_eq!(book.read("book/html/c.html"), "my redirect");
}

#[test]
fn building_one_format_leaves_the_others() {
    let book = built();
    let before = book.snapshot("book/latex");
    book.run(&["build", "--to", "html"]).exits(0);
    assert!(book.snapshot("book/latex") == before);
}

#[test]
fn an_unchanged_file_is_not_touched() {
    let book = built();
    let written = || fs::metadata(book.path("book/latex/a.tex")).unwrap().modified().unwrap();
    let before = written();
    book.write("papers/sub/b.md", "# Changed\n");
    book.run(&["build"]).exits(0);
    assert_eq!(written(), before);
}

#[test]
fn an_output_folder_that_holds_the_sources_is_refused() {
    let book = Book::new().with("papers/sub/a.md", GOOD).with("templates/html/404.html", "mine");
    let before = book.snapshot(".");
    for out in [".", "papers", "papers/sub", "papers/sub/..", "templates"] {
        book.run(&["build", "--out", out]).exits(2).says("it holds the sources");
    }
    assert!(book.snapshot(".") == before);
}

#[test]
fn output_among_the_papers_is_not_read_as_papers() {
    let folder = Book::empty().with("a.md", "[Notes](_notes.md)\n").with("_notes.md", "");
    for _ in 0..2 {
        folder.run(&["build"]).exits(0).says("checked 1 paper,");
        folder.write("book/stray.md", WRONG);
    }
}

#[test]
fn a_new_book_passes_strictly_and_init_overwrites_nothing() {
    let folder = Book::empty();
    folder.run(&["init", "my book"]).exits(0).says("lgbook serve \"my book\"");
    folder.run(&["build", "--strict", "my book"]).exits(0);
    assert!(folder.read("my book/book/html/scope.html").contains("Lambek"));
    assert!(
        folder.read("my book/.github/workflows/book.yml").contains("lgbook check --strict --format github")
    );

    folder.write("my book/papers/index.md", "mine");
    let before = folder.snapshot(".");
    folder.run(&["init", "my book"]).exits(0).says("kept");
    assert!(folder.snapshot(".") == before);
}

#[test]
fn init_gives_an_existing_book_a_workflow_and_no_samples() {
    let book = Book::new().with("papers/a.md", GOOD);
    book.run(&["init"]).exits(0);
    assert!(book.has(".github/workflows/book.yml"));
    assert_eq!(book.snapshot("papers").len(), 1);
}

#[test]
fn what_a_killed_build_left_is_removed() {
    let book = built();
    let whole = book.snapshot("book");
    book.write("book/.lgbook-staging-3", "half a page");
    book.write("book/.lgbook-staging/0", "half a page");
    book.run(&["build"]).exits(0);
    assert_eq!(book.snapshot("book"), whole);
}
