//! A book cannot read, write or remove anything outside its folder or git work tree, unless the caller says so.

#[cfg(unix)]
use std::os::unix::fs::symlink;

use crate::support::{Book, GOOD, Run, lg};

const PRIVATE: &str = "-- confidential\natom a\n";

/// A book in `inner`, and beside it a folder that is none of its business.
fn nested() -> Book {
    let folder = Book::empty().with("inner/book.toml", "").with("inner/papers/a.md", GOOD);
    for name in ["x.lg", "x.svg", "x.bib", "x.md", "x.css", "html/page.html"] {
        folder.write(&format!("outside/{name}"), PRIVATE);
    }
    folder
}

#[track_caller]
fn assert_refused(folder: &Book) {
    let before = folder.snapshot(".");
    let run = folder.run(&["build", "--strict", "inner"]).says("outside the book");
    assert!(matches!(run.code, Some(1 | 2)) && !run.to_string().contains("confidential"), "{run}");
    assert!(folder.snapshot(".") == before);
}

#[test]
fn a_paper_cannot_reach_outside() {
    let folder = nested();
    for text in [
        lg("import \"../../outside/x.lg\""),
        lg("import \"../../outside/absent.lg\""),
        lg(&format!("import \"{}\"", folder.path("outside/x.lg").display())),
        "![](../../outside/x.svg)\n".to_owned(),
        "[x](../../outside/x.css)\n".to_owned(),
        "---\nbibliography: ../../outside/x.bib\n---\n[@a]\n".to_owned(),
    ] {
        folder.write("inner/papers/a.md", text);
        assert_refused(&folder);
    }
}

#[test]
fn settings_cannot_reach_outside() {
    for config in [
        "[book]\nsrc = \"../outside\"",
        "[build]\nbuild-dir = \"../outside\"",
        "[preprocessor.lg]\ntemplates = \"../outside\"",
        "[preprocessor.lg]\nstatic = \"../outside\"",
        "[preprocessor.lg]\ncss = [\"../outside/x.css\"]",
        "[output.html]\nadditional-js = [\"../outside/x.css\"]",
    ] {
        assert_refused(&nested().with("inner/book.toml", config));
    }
}

#[test]
#[cfg(unix)]
fn a_symbolic_link_cannot_reach_outside() {
    for (link, target, paper) in [
        ("papers/b.md", "x.md", String::new()),
        ("papers/more", "", String::new()),
        ("papers/x.lg", "x.lg", lg("import \"x.lg\"")),
        ("papers/x.svg", "x.svg", "![](x.svg)\n".to_owned()),
        ("templates", "", String::new()),
        ("book", "", String::new()),
    ] {
        let folder = nested().with("inner/papers/a.md", paper);
        symlink(folder.path("outside").join(target), folder.path("inner").join(link)).unwrap();
        assert_refused(&folder);
    }
}

#[test]
#[cfg(unix)]
fn a_link_inside_the_output_is_not_written_through() {
    let folder = nested().with("inner/book/mine.txt", "");
    symlink(folder.path("outside"), folder.path("inner/book/html")).unwrap();
    let before = folder.snapshot("outside");
    folder.run(&["build", "inner"]).exits(2).says("it is a symbolic link");
    assert!(folder.snapshot("outside") == before);
}

#[test]
fn a_manifest_cannot_have_files_elsewhere_removed() {
    let checksum = crc32fast::hash(PRIVATE.as_bytes());
    let listing = serde_json::json!({ ".": {
        "html/../../../outside/x.md": checksum,
        "../../outside/x.lg": checksum,
        "mine.txt": checksum,
        "html/old.html": checksum,
    }});
    let folder = nested().with("inner/book/.lgbook-manifest.json", listing.to_string());
    let folder = folder.with("inner/book/mine.txt", PRIVATE).with("inner/book/html/old.html", PRIVATE);
    folder.run(&["build", "inner"]).exits(0);
    assert!(["outside/x.md", "outside/x.lg", "inner/book/mine.txt"].iter().all(|path| folder.has(path)));
    assert!(!folder.has("inner/book/html/old.html"));
}

#[test]
fn the_git_work_tree_is_within_bounds_but_its_git_folder_is_not() {
    let folder =
        nested().with(".git/config", PRIVATE).with("inner/papers/a.md", lg("import \"../../outside/x.lg\""));
    folder.run(&["check", "inner"]).exits(0);
    folder.write("inner/papers/a.md", "![](../../.git/config)\n");
    assert_refused(&folder);
}

#[test]
fn only_the_caller_can_allow_more() {
    let folder = nested().with("inner/papers/a.md", lg("import \"../../outside/x.lg\""));
    folder.run(&["check", "inner"]).exits(1).says("--allow");
    folder.run(&["check", "inner", "--allow", "outside"]).exits(0);
    Run::of(folder.command(&["check", "inner"]).env("LGBOOK_ALLOW", folder.path("outside"))).exits(0);
    folder.write("inner/book.toml", "[preprocessor.lg]\nallow = [\"../outside\"]\n");
    folder.run(&["check", "inner"]).exits(2).says("unknown setting `allow`");
}

#[test]
#[cfg(unix)]
fn links_within_the_book_are_followed_and_loops_end() {
    let book = Book::new().with("papers/a.md", GOOD).with("elsewhere/b.md", GOOD);
    symlink("../elsewhere", book.path("papers/more")).unwrap();
    symlink("../papers", book.path("elsewhere/back")).unwrap();
    book.run(&["check", "--strict"]).exits(0).says("checked 2 papers");
    symlink("absent.md", book.path("papers/broken.md")).unwrap();
    book.run(&["check"]).exits(2).says("papers/broken.md");
}

#[test]
#[cfg(unix)]
fn a_named_pipe_is_refused_and_not_waited_for() {
    let book = Book::new().with("papers/a.md", lg("import \"pipe.lg\""));
    Run::of(book.program("mkfifo").arg("papers/pipe.lg")).exits(0);
    book.run(&["check"]).exits(1).says("not an ordinary file");
}
