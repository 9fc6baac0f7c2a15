//! `lgbook check`: finding papers, exit codes, and the three formats.

use crate::support::Book;

#[test]
fn checking_no_paper_at_all_is_an_error() {
    Book::empty().run(&["check"]).exits(2).says("there is no paper in `.`");
    Book::new().with("papers/notes.txt", "").run(&["check"]).exits(2).says("there is no paper in `papers`");
}
