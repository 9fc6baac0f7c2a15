//! `mdbook-lg`: the protocol, and the real mdBook.

use std::path::Path;
use std::{env, fs};

use serde_json::{Value, json};

use crate::printing::{GRAMMAR, block};
use crate::support::{Book, GOOD, Run, WRONG, in_project};

const PREPROCESSOR: &str = env!("CARGO_BIN_EXE_mdbook-lg");
const NESTED: &str = "# One\n\n- outer\n  - inner `lg:A / (B \\ A)`\n    ```lg\n    proof id : A ⊢ A = ax′\n    ```\n  \
                      - *next*\n\n> ```lg hidden\n> atom concealed\n> ```\n> Last *words*.\n";

fn chapter(path: &str, content: &str, sub_items: &[Value]) -> Value {
    json!({ "Chapter": {
        "name": "A name", "content": content, "number": [1], "sub_items": sub_items,
        "path": path, "source_path": path, "parent_names": [],
    }})
}

fn preprocess(folder: &Book, settings: &Value, book: &Value) -> Run {
    let config = json!({ "book": { "src": "src", "title": null }, "preprocessor": { "lg": settings } });
    let context =
        json!({ "root": folder.root(), "config": config, "renderer": "html", "mdbook_version": "0.5.4" });
    folder.write("input.json", json!([context, book]).to_string());
    Run::of(folder.program(PREPROCESSOR).stdin(fs::File::open(folder.path("input.json")).unwrap()))
}

#[test]
fn no_renderer_goes_without_a_check() {
    for renderer in ["html", "markdown", "epub"] {
        Run::of(Book::empty().program(PREPROCESSOR).args(["supports", renderer])).exits(0);
    }
}

#[test]
fn both_protocols_get_back_all_but_their_lg() {
    let draft = json!({ "Chapter": { "name": "Draft", "content": "", "path": null, "sub_items": [] } });
    for key in ["items", "sections"] {
        let plain = chapter("a.md", "No $proof$ [@here](absent.md).\r\n", &[chapter("b.md", GOOD, &[])]);
        let sent =
            json!({ key: [plain, "Separator", { "PartTitle": "Part" }, draft], "__non_exhaustive": null });
        let run = preprocess(&Book::empty(), &json!({ "command": null }), &sent).exits(0).says("1 proof");
        let mut received: Value = serde_json::from_str(&run.stdout).unwrap();
        let content = &mut received[key][0]["Chapter"]["sub_items"][0]["Chapter"]["content"];
        let html = std::mem::replace(content, GOOD.into()).to_string();
        assert!(html.contains("<style>") && !html.contains("```lg"));
        assert_eq!(received, sent);
    }
}

#[test]
fn an_error_points_into_the_file_also_after_another_preprocessor() {
    let folder = Book::empty().with("src/a.md", format!("{{{{#include long.txt}}}}\n\n{WRONG}"));
    let sent = json!({ "items": [chapter("a.md", &format!("one\ntwo\nthree\n\n{WRONG}"), &[])] });
    let run = preprocess(&folder, &json!({}), &sent).exits(1).says("--> src/a.md:4:27");
    assert_eq!(run.stdout, "");
}

/// The text that mdBook gets back for a book of one chapter.
fn preprocessed(folder: &Book, settings: &Value, text: &str) -> String {
    let run = preprocess(folder, settings, &json!({ "items": [chapter("a.md", text, &[])] })).exits(0);
    let received: Value = serde_json::from_str(&run.stdout).unwrap();
    received["items"][0]["Chapter"]["content"].as_str().unwrap().to_owned()
}

#[test]
fn included_lg_is_checked_and_typeset() {
    let folder = Book::empty()
        .with("src/good.txt", GOOD)
        .with("src/wrong.txt", format!("Text.\n\n{WRONG}"))
        .with("src/code.rs", "a\nb\n");
    let text = "{{#include good.txt}}\n\n{{#rustdoc_include code.rs:2}}\n\n\\{{#include x}} {{#title T}}";
    let html = preprocessed(&folder, &json!({}), text);
    assert!(
        html.contains("class=\"lg\"") && html.contains("# a\nb\n\n\\{{#include x}} {{#title T}}"),
        "{html}"
    );
    let sent = json!({ "items": [chapter("a.md", "{{#include wrong.txt}}\n", &[])] });
    preprocess(&folder, &json!({}), &sent).exits(1).says("--> src/wrong.txt:4:27");
    // What is left of a directive after mdBook's own preprocessor had been escaped.
    preprocess(&folder, &json!({ "after": ["links"] }), &sent).exits(0);
}

#[test]
fn each_system_is_typeset() {
    let text = fs::read_to_string(in_project("tests/cases/written.md")).unwrap();
    let sent = json!({ "items": [chapter("a.md", &text, &[])] });
    let run = preprocess(&Book::empty(), &json!({}), &sent).exits(0).says("6 proofs and 6 claims");
    assert!(!run.stdout.contains("```lg") && run.stdout.contains("lg-tree"), "{run}");
}

#[test]
fn rules_of_a_papers_own_and_tables_are_typeset() {
    let text = fs::read_to_string(in_project("tests/cases/rules/written.md")).unwrap();
    let html = preprocessed(&Book::empty(), &json!({}), &text);
    assert!(!html.contains("```lg") && html.contains("lg-tree lg-table"), "{html}");
}

#[test]
fn a_solution_is_labelled_or_left_out_and_checked_either_way() {
    let folder = Book::empty();
    let text = format!(
        "> ::: solution\n> Secret.[^n]\n> :::\n\n<div class=\"solution\">\n\n{GOOD}\n</div>\n\nAfter.\n\n[^n]: Secret.\n"
    );
    let with = preprocessed(&folder, &json!({}), &text);
    assert!(
        with.starts_with("> <div class=\"solution\">\n> \n> **Solution.**\n> \n> Secret.[^n]\n> \n> </div>"),
        "{with}"
    );
    let without = json!({ "without": ["solution"] });
    assert_eq!(
        preprocessed(&folder, &without, &text).split_whitespace().collect::<Vec<_>>(),
        [">", "After."]
    );
    let sent = json!({ "items": [chapter("a.md", &format!("::: solution\n{WRONG}:::\n"), &[])] });
    preprocess(&folder, &without, &sent).exits(1);
}

#[test]
fn settings_and_input_are_checked() {
    let (folder, sent) = (Book::empty(), json!({ "items": [] }));
    preprocess(&folder, &json!({ "budgte": 5 }), &sent).exits(2).says("did you mean `budget`?");
    preprocess(&folder, &json!({ "budget": "lots" }), &sent).exits(2).says("positive whole number");
    preprocess(&folder, &json!({}), &json!(3)).exits(2).says("not what mdBook sends");
}

#[test]
#[ignore = "needs mdBook"]
fn the_real_mdbook_typesets_a_good_proof_and_fails_on_a_wrong_one() {
    let book = Book::empty()
        .with("book.toml", "[book]\ntitle = \"A book\"\n\n[preprocessor.lg]\n")
        .with("src/SUMMARY.md", "- [One](README.md)\n  - [Two](sub/two.md)\n- [Draft]()\n")
        .with("src/README.md", NESTED.replace('\n', "\r\n"))
        .with("src/shared.lg", "proof id : A ⊢ A = ax′\n")
        .with("src/sub/two.md", "```lg\nimport \"../shared.lg\"\nshow id\n```\n");
    let ours = Path::new(PREPROCESSOR).parent().unwrap().to_owned();
    let path =
        env::join_paths([ours].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
    let build = || Run::of(book.program("mdbook").arg("build").env("PATH", &path));

    let run = build().exits(0);
    assert!(!run.stderr.contains("WARN"), "{run}");
    let page = book.read("book/index.html");
    let main = page.split_once("<main>").unwrap().1.split_once("<style>").unwrap().0;
    let inner_list = main.split("<ul>").nth(2).unwrap().split_once("<li><em>next</em></li>").unwrap().0;
    assert_eq!(inner_list.matches("class=\"lg").count().min(2), 2, "{main}");
    assert!(inner_list.contains('⊢') && main.contains("<p>Last <em>words</em>.</p>"), "{main}");
    assert!(!main.contains("concealed") && !main.contains("language-lg"), "{main}");
    assert!(book.read("book/sub/two.html").contains('⊢'));

    book.write("src/README.md", NESTED.replace("ax′", "m⊗ ax ax").replace('\n', "\r\n"));
    assert_ne!(build().says("src/README.md:6:24").code, Some(0));
}

#[test]
fn flags_have_defaults_and_solutions_stay_unprinted() {
    let pair = "sentence a : \"John sleeps\" ⊢ s\nsentence b : ??\"Mary sleeps\" ⊢ s\nshow links a";
    let solution = block("", "sentence c : \"John loves Mary\" ⊢ s");
    let text = format!("{GRAMMAR}\n`lg:reading c`\n\n{}::: solution\n{solution}:::\n", block("", pair));
    let settings = json!({ "brief": true, "parts": true, "without": ["solution"] });
    let html = preprocessed(&Book::empty(), &settings, &text);
    let body = html.split("<style>").next().unwrap();
    let count = |piece| body.matches(piece).count();
    assert_eq!(
        [count("ex ex-part"), count("lg-tree"), count("\"lg-arc\""), count("love")],
        [2, 0, 2, 0],
        "{body}"
    );
    assert!(body.contains("left out") && html.contains(".lg-arc {") && html.contains(".ex-part:has(.lg) {"));
    preprocess(&Book::empty(), &json!({ "brief": 1 }), &json!({ "items": [] })).says("`brief` must be");
}
