//! `lgbook import`.

use crate::support::Book;

#[test]
fn what_is_imported_can_be_checked() {
    let trees = "\\infer[/E]{np}{\\infer{np/n}{the} & \\infer{n}{cat}}\n\\infer[magic]{s}{np & np}\n";
    let book = Book::empty().with("paper.tex", "\\input{trees}\n").with("trees.tex", trees);
    let run =
        book.run(&["import", "paper.tex"]).exits(0).says("trees.tex:2:8").says("not read: the label `magic`");
    assert!(run.stdout.contains("word \"cat\" : n\n"), "{}", run.stdout);
    book.write("trees.lg", &run.stdout);
    book.run(&["check", "trees.lg"]).exits(0).says("1 proof");
    book.run(&["import", "trees.lg"]).exits(2).says("is not a `.tex` file");
}
