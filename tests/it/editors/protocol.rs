use std::path::Path;

use serde_json::{Value, json};

use super::client::{Client, uri};
use crate::support::{Book, GOOD, WRONG, lg};

const ENDLESS: &str = "calculus none\nconnective !A\nrule C : Γ[!A, !A] ⊢ B ⟹ Γ[!A] ⊢ B\nrule D : Γ[A] ⊢ B ⟹ Γ[!A] ⊢ B\nrule P : Γ ⊢ A ; Δ[A] ⊢ B ⟹ Δ[Γ] ⊢ B\nproof slow : !A, B ⊢ C = auto";
const NO_LIMIT: &str = "[book]\nsrc = \"papers\"\n[preprocessor.lg]\nbudget = 1_000_000_000_000\n";

fn client(book: &Book) -> Client {
    Client::start(book.command(&[]))
}

/// Such as `1:26 message`, from 0, and with the first line of the message.
fn listed(published: &Value) -> Vec<String> {
    let line = |own: &Value| {
        let (start, message) = (&own["range"]["start"], own["message"].as_str().unwrap());
        format!("{}:{} {}", start["line"], start["character"], message.lines().next().unwrap())
    };
    published["diagnostics"].as_array().unwrap().iter().map(line).collect()
}

#[track_caller]
fn shows(client: &mut Client, path: &Path, starts: &[&str]) {
    client.until(path, |own| {
        let lines = listed(own);
        lines.len() == starts.len() && lines.iter().zip(starts).all(|(line, start)| line.starts_with(start))
    });
}

fn at(path: &Path, line: u32, character: u32) -> Value {
    json!({ "textDocument": { "uri": uri(path) }, "position": { "line": line, "character": character } })
}

#[test]
fn the_findings_are_those_of_check() {
    let paper = format!("[a](b.md#here) [b](b.md#gone) @nobody\n\n{WRONG}{}", lg("atom np\nword x : nq"));
    let book = Book::new().with("papers/a.md", &paper).with("papers/b.md", "## One {#here}\n");
    let wanted: Vec<_> = book
        .findings()
        .iter()
        .map(|own| format!("{}:{} {}", own.line - 1, own.column - 1, own.message.lines().next().unwrap()))
        .collect();
    assert_eq!(wanted.len(), 4);
    let mut client = client(&book);
    client.open(&book.path("papers/a.md"), &paper);
    client.until(&book.path("papers/a.md"), |own| listed(own) == wanted);
}

#[test]
fn a_paper_follows_the_buffer_of_its_import_and_then_the_disk() {
    let book = Book::empty().with("words.lg", "atom a\n");
    let (mut client, paper, words) = (client(&book), book.path("never saved é.md"), book.path("words.lg"));
    client.open(&paper, &lg("import \"words.lg\"\nrefute b ⊢ a"));
    shows(&mut client, &paper, &["2:7 unknown atom"]);
    client.open(&words, "atom a b\r\nword 𝐱 : c\r\n");
    shows(&mut client, &words, &["1:10 unknown atom"]);
    shows(&mut client, &paper, &[]);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri(&words) } }));
    shows(&mut client, &paper, &["2:7 unknown atom"]);
    shows(&mut client, &words, &[]);
    book.write("words.lg", "atom a b\n");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    shows(&mut client, &paper, &[]);
}

#[test]
fn a_part_is_checked_within_the_paper_that_reads_it() {
    let main = "\\documentclass{article}\n\\begin{document}\n\\begin{lg}\natom a\n\\end{lg}\n\\input{parts/one}\n\\end{document}\n";
    let book = Book::empty().with("main.tex", main).with("parts/one.tex", "");
    book.write("paper.md", lg("atom a\nimport \"words.lg\""));
    let mut client = client(&book);
    client.open(&book.path("parts/one.tex"), "\\lgspan{a} \\lgspan{b}\n");
    shows(&mut client, &book.path("parts/one.tex"), &["0:19 unknown atom"]);
    client.open(&book.path("words.lg"), "word x : a\nword y : b\n");
    shows(&mut client, &book.path("words.lg"), &["1:9 unknown atom"]);
}

#[test]
fn a_search_without_end_holds_up_nothing() {
    let book = Book::empty().with("book.toml", NO_LIMIT).with("papers/x.md", "");
    let (mut client, paper) = (client(&book), book.path("papers/x.md"));
    client.open(&paper, &lg(&format!("{ENDLESS}\natom np\nword x : nq")));
    shows(&mut client, &paper, &["6:25 still searching", "8:9 unknown atom"]);
    assert_eq!(
        client.request("textDocument/completion", at(&paper, 8, 10)).unwrap()["items"][0]["label"],
        "np"
    );

    let withdrawn = client.send("textDocument/hover", at(&paper, 6, 7));
    client.notify("$/cancelRequest", json!({ "id": withdrawn }));
    assert!(client.answer(&withdrawn).is_err());
    let outdated = client.send("textDocument/hover", at(&paper, 6, 7));
    client.change(&paper, WRONG);
    assert_eq!(client.answer(&outdated).unwrap_err().0, -32801);
    shows(&mut client, &paper, &["1:26 `ax` does not give"]);
}

#[test]
fn a_rename_reaches_papers_that_are_not_open() {
    let paper = lg("import \"../lexicon/x.lg\"\nrefute a ⊢ a * a");
    let book =
        Book::new().with("papers/a.md", &paper).with("papers/sub/b.md", paper.replace("../", "../../"));
    book.write("lexicon/x.lg", "atom a b\n");
    std::fs::create_dir(book.path(".git")).unwrap();
    let (mut client, lexicon) = (client(&book), book.path("lexicon/x.lg"));
    client.open(&lexicon, "atom a b\n");
    let mut rename = |name: &str| {
        let mut parameters = at(&lexicon, 0, 5);
        parameters["newName"] = name.into();
        client.request("textDocument/rename", parameters)
    };
    let changes = rename("c").unwrap()["changes"].take();
    let count = |path: &str| changes[uri(&book.path(path))].as_array().map(Vec::len);
    assert_eq!(["lexicon/x.lg", "papers/a.md", "papers/sub/b.md"].map(count), [Some(1), Some(3), Some(3)]);
    assert!(rename("b").unwrap_err().1.contains("is taken"));
}

#[test]
fn a_bad_book_toml_is_shown_and_other_texts_are_left_alone() {
    let book = Book::empty().with("book/book.toml", "[preprocessor.lg]\nbudgte = 1\n");
    let (mut client, paper, notes) = (client(&book), book.path("book/papers/x.md"), book.path("notes.md"));
    client.open(&paper, GOOD);
    shows(&mut client, &paper, &["0:0 unknown setting"]);
    shows(&mut client, &book.path("book/book.toml"), &["1:0 unknown setting"]);
    client.open(&notes, "Ask @somebody about [algebra](gone.md).\n");
    shows(&mut client, &notes, &[]);
}

#[test]
fn a_wrong_message_gets_an_error_and_the_server_ends_when_told() {
    let book = Book::empty();
    let mut client = client(&book);
    assert_eq!(client.request("textDocument/hover", json!({})).unwrap_err().0, -32602);
    assert_eq!(client.request("textDocument/colour", json!({})).unwrap_err().0, -32601);
    assert_eq!(client.request("textDocument/hover", at(&book.path("gone.md"), 9, 9)), Ok(Value::Null));
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_rename_finds_importers_below_and_minds_the_symbols_of_the_book() {
    let lone =
        Book::empty().with("x.lg", "atom a\n").with("sub/q.md", lg("import \"../x.lg\"\nrefute a ⊢ a * a"));
    let book =
        Book::empty().with("book.toml", "[book]\nsrc = \".\"\n[preprocessor.lg.symbols]\na = \"DP\"\n");
    book.write("x.md", lg("atom a"));
    std::fs::create_dir(lone.path(".git")).unwrap();
    let rename = |book: &Book, file: &str, line: u32| {
        let (mut client, mut parameters) = (client(book), at(&book.path(file), line, 5));
        client.open(&book.path(file), &book.read(file));
        parameters["newName"] = "b".into();
        client.request("textDocument/rename", parameters)
    };
    assert!(rename(&lone, "x.lg", 0).unwrap()["changes"][uri(&lone.path("sub/q.md"))].is_array());
    assert!(rename(&book, "x.md", 1).unwrap_err().1.contains("has a symbol for `a`"));
}

#[test]
fn a_link_follows_the_buffer_of_the_paper_that_it_leads_to() {
    let (link, target) = ("[b](b.md#here) [c](c.md)\n", "## One {#here}\n");
    let book = Book::new().with("papers/a.md", link).with("papers/b.md", target);
    let (mut client, paper) = (client(&book), book.path("papers/a.md"));
    client.open(&paper, link);
    shows(&mut client, &paper, &["0:15"]);
    client.open(&book.path("papers/b.md"), "## One\n");
    shows(&mut client, &paper, &["0:0", "0:15"]);
    client.change(&book.path("papers/b.md"), target);
    shows(&mut client, &paper, &["0:15"]);
}
