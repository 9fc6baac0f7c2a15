//! The stored files, and what is asked of each.

use serde_json::{Map, Value};

use crate::support::{Book, in_project};

/// A copy of a folder of the files of that format.
pub(crate) fn frozen(format: u8, folder: &str) -> Book {
    let files =
        Book::empty().snapshot(in_project(&format!("tests/format-{format}/{folder}")).to_str().unwrap());
    files.into_iter().fold(Book::empty(), |book, (path, bytes)| book.with(path.to_str().unwrap(), bytes))
}

/// A finding may gain fields and be reworded. Nothing else may change.
#[track_caller]
pub(super) fn assert_same_report(format: u8, folder: &str, exit: i32) {
    let stored = |extension| {
        std::fs::read_to_string(in_project(&format!("tests/format-{format}/{folder}.{extension}")))
    };
    let objects = |text: &str| -> Vec<Map<String, Value>> {
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let run = frozen(format, folder).run(&["check", "--format", "json"]).exits(exit);
    let (then, now) = (objects(&stored("jsonl").unwrap()), objects(&run.stdout));
    assert_eq!(now.len(), then.len(), "{run}");
    for (then, now) in then.iter().zip(&now) {
        for (field, value) in then {
            match field.as_str() {
                "message" => assert!(now[field].as_str().is_some_and(|text| !text.is_empty()), "{now:?}"),
                _ => assert_eq!(now.get(field), Some(value), "`{field}` of {now:?}"),
            }
        }
    }
    let counts =
        |line: &str| -> Vec<usize> { line.split(' ').filter_map(|word| word.parse().ok()).collect() };
    assert_eq!(counts(&run.stderr), counts(&stored("txt").unwrap()), "{run}");
}

/// Each copied template leaves a comment with its name in the output.
#[track_caller]
pub(super) fn assert_made_from(book: &Book, path: &str, templates: &[&str]) {
    let text = book.read(path);
    for name in templates {
        assert!(text.contains(&format!(" own {name}")), "{path} is not made from the book's {name}");
    }
}

#[track_caller]
pub(super) fn assert_holds(book: &Book, path: &str, words: &str) {
    let text = book.read(path).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.contains(words), "{path} lacks `{words}`");
}
