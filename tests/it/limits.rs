//! Past a limit the error is short and clear, and just below it all is well.

use crate::support::{Book, Run, lg};

/// Runs `lgbook` on one block.
fn run(command: &str, statements: &str) -> Run {
    let paper = lg(&format!("atom a\natom s : t\nconst c : t\nconst f : t → t → t\n{statements}"));
    run_capped(command, &Book::empty().with("x.md", paper))
}

/// With 4 GB of address space, where a shell can see to that.
fn run_capped(command: &str, book: &Book) -> Run {
    if !cfg!(target_os = "linux") {
        return book.run(&[command, "x.md"]);
    }
    let script = r#"ulimit -v 4000000 && exec "$0" "$1" x.md"#;
    Run::of(book.program("sh").args(["-c", script, env!("CARGO_BIN_EXE_lgbook"), command]))
}

#[track_caller]
fn is_past_a_limit(statements: &str) {
    let run = run("check", statements).exits(1).says("limit").says(": 1 error");
    assert!(run.stderr.len() < 2_000, "{run}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn chain(first: &str, next: impl Fn(usize, usize) -> String) -> String {
    (1..=80).fold(first.to_owned(), |text, number| format!("{text}\n{}", next(number, number - 1)))
}

#[test]
fn deep_nesting_is_refused() {
    is_past_a_limit(&format!("refute {} ⊢ a", nested("(", "a", ")", 100_000)));
    is_past_a_limit(&format!("refute {} ⊢ a", nested("◇", "a", "", 100_000)));
    is_past_a_limit(&format!("refute {} ⊢ a", nested("", "a", "⁰", 100_000)));
    is_past_a_limit(&format!("proof p : a ⊢ a = {}", nested("tidy (", "ax", ")", 100_000)));
    is_past_a_limit(&format!("const k : {}", nested("t → ", "t", "", 100_000)));
    is_past_a_limit(&format!("word w : a\nsentence x : \"{}\" ⊢ a", nested("(", "w", ")", 100_000)));
    is_past_a_limit(&format!("word w : a\nsentence x : \"{}\" ⊢ a", "w ".repeat(100_000)));
    for (open, close) in [
        ("(", ")"),
        ("¬", ""),
        ("c ∧ ", ""),
        ("c ⊃ ", ""),
        ("λx. ", ""),
        ("∀", ""),
        ("", " c"),
        ("(c, ", ")"),
    ] {
        is_past_a_limit(&format!("word w : s = {}", nested(open, "c", close, 100_000)));
    }
    is_past_a_limit(&format!("word w : s = ∀{}. c", "x ".repeat(100_000)));
    let lines = (0..2_100).map(|depth| format!("\n{}a ⊢ a", " ".repeat(depth + 1)));
    is_past_a_limit(&format!("derivation d{}", lines.collect::<String>()));
}

#[test]
fn nesting_just_within_the_limits_is_built() {
    let formula = nested("a * (", "a", ")", 495);
    let detours = nested("r/* (r*/ (", "ax'", "))", 990);
    let meaning = nested("¬", "c", "", 990);
    let statements = format!(
        "proof wide : {formula} ⊢ {formula} = auto\nproof high : a * a ⊢ a * a = {detours}\nshow cps high\n\
         word w : s = {meaning}\nsentence x : \"w\" ⊢ s"
    );
    run("build", &statements).exits(0);
}

#[test]
fn doubling_is_refused_once() {
    is_past_a_limit(&chain("type t0 = a", |this, last| format!("type t{this} = t{last} * t{last}")));
    let start = "proof p0 : A * B ⊢ A * B = r/* (r*/ ax')";
    is_past_a_limit(&chain(start, |this, last| {
        format!("proof p{this} : A * B ⊢ A * B = cut p{last} p{last}")
    }));
    let start = "proof p0 (h : A ⊢ A) : A ⊢ A = cut h h";
    is_past_a_limit(&chain(start, |this, last| {
        format!("proof p{this} (h : A ⊢ A) : A ⊢ A = p{last} (p{last} h)")
    }));
    let start = "proof p0 : A ⊢ A = ax'";
    is_past_a_limit(&chain(start, |this, last| {
        format!("proof p{this} : A ⊢ A = cut (p{last} : A ⊢ A) (cut p{last} (tidy p{last}))")
            .replace("A ⊢ A", &format!("A{this} ⊢ A{this}"))
    }));
}

#[test]
fn a_meaning_that_blows_up_is_refused() {
    is_past_a_limit(&format!("word w : s = {}", nested("(λx. f x x) (", "c", ")", 80)));
    is_past_a_limit(&format!(
        "word w : s = ({}) (λx. x) c",
        nested("λg. (λh x. h (h x)) (", "g", ")", 1)
            .replace("(g)", &nested("((λh x. h (h x)) ", "g", ")", 60))
    ));
    is_past_a_limit(&format!("word w : s = (λy. c) ({})", nested("(λx. (x, x)) (", "c", ")", 80)));
    is_past_a_limit(&format!(
        "word w : s / s = lift (λx. f x x)\nword v : s = c\nsentence x : \"{}v\" ⊢ s\n  readings 1",
        "w ".repeat(80)
    ));
}

#[test]
fn the_budget_is_set_in_book_toml() {
    let paper = lg("refute (A * B) * C ⊢ A * (B * C)");
    let book = Book::empty()
        .with("book.toml", "[book]\nsrc = \"papers\"\n[preprocessor.lg]\nbudget = 10\n")
        .with("papers/x.md", paper);
    book.run(&["check"]).exits(1).says("undecided");
}

#[test]
fn endless_lists_are_refused() {
    let repeated = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    is_past_a_limit(&format!("word \"{}\" : a", "w".repeat(100_000)));
    is_past_a_limit(&repeated(1_001, |number| format!("atom a{number}\nword w : a{number}\n")));
    let hypotheses = repeated(1_001, |number| format!("(h{number} : a ⊢ a) "));
    is_past_a_limit(&format!("proof p {hypotheses}: a ⊢ a = ax"));
}

#[test]
fn what_a_paper_shows_in_all_has_a_limit() {
    let lexicons: String = (0..2_000).map(|number| format!("word w{number} : a\nshow lexicon\n")).collect();
    run("check", &lexicons).exits(0);
    run("build", &lexicons).exits(1).says("shows more than the limit").says(": 1 error");

    let formula = (0..11).fold("a".to_owned(), |half, _| format!("({half} * {half})"));
    let one_wide_step = format!("proof p : {formula} ⊢ {formula} = ax'\n{}", "show p\n".repeat(10_000));
    run("build", &one_wide_step).exits(1).says("shows more than the limit").says(": 1 error");
}

#[test]
fn a_long_reading_cannot_be_repeated_without_end() {
    let meaning = nested("(λx. f x x) (", "c", ")", 12);
    is_past_a_limit(&format!(
        "word w : s = {meaning}\nproof p : \"w\" ⊢ s = ax\n{}",
        "show p\n".repeat(10_000)
    ));
}

#[test]
fn a_paper_of_nothing_but_markup_is_refused() {
    for piece in ["*a* ", "a\n", "# a\n", "@a ", "<b>a</b>", "(@) a\n", "[a](b) ", "$a$ "] {
        let book = Book::empty().with("x.md", piece.repeat(16_000_000 / piece.len()));
        let run = run_capped("build", &book).exits(1).says("signs of Markdown").says(": 1 error");
        assert!(run.stderr.len() < 2_000, "{run}");
    }
}

#[test]
fn the_markup_of_included_files_counts_and_is_blamed() {
    let book = Book::empty().with("x.md", "{{#include _part.md}}\n\n".repeat(3));
    let book = book.with("_part.md", "# a\n".repeat(300_000));
    run_capped("check", &book).exits(1).says("signs of Markdown").says("_part.md:66667:");
}
