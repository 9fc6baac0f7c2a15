//! These need no built playground: a folder with its version stands in.

use serde_json::{Value, json};

use super::BOOK;
use crate::support::{Book, GOOD, Run, lg};

fn book(paper: &str) -> Book {
    let book = Book::empty().with("book.toml", BOOK).with("papers/x.md", paper);
    book.with("built/version.txt", env!("CARGO_PKG_VERSION")).with("built/index.html", "the page")
}

fn build(book: &Book, options: &[&str]) -> Run {
    Run::of(book.command(&["build", "--to", "html"]).args(options).env("LGBOOK_PLAYGROUND", "built"))
}

fn extracts(book: &Book) -> Value {
    serde_json::from_str(&book.read("book/html/lgbook/playground/pages/x.json")).unwrap()
}

#[test]
fn a_site_that_asks_for_a_playground_where_none_is_built_is_told_so() {
    let book = book(GOOD);
    book.write("built/version.txt", "0.0.0");
    build(&book, &[]).exits(2).says("is of lgbook 0.0.0");
    std::fs::remove_dir_all(book.path("built")).unwrap();
    build(&book, &[])
        .exits(2)
        .says("there is none in `built`")
        .says("book.toml:4:14")
        .says("playground/build");
    assert!(!book.has("book"));
    book.run(&["check", "--strict"]).exits(0);
    book.run(&["build", "--to", "latex"]).exits(0);
    build(&book, &["--without", "playground"]).exits(0);
    assert!(!book.read("book/html/x.html").contains("playground"));
}

#[test]
fn a_block_takes_its_own_grammar_and_the_lemmas_that_it_cites() {
    let hidden = "import \"words.lg\"\nproof cited : a ⊢ a = ax\nproof idle : a ⊢ a = ax\ngrammar other\natom b\ngrammar own";
    let paper =
        format!("{}{}", lg(hidden).replacen("lg", "lg hidden", 1), lg("proof p : a ⊢ a = cited -- so"));
    let book = book(&paper).with("papers/words.lg", "atom a -- private\n");
    build(&book, &[]).exits(0);
    assert_eq!(book.read("book/html/lgbook/playground/index.html"), "the page");
    assert!(
        book.read("book/html/x.html").contains("href=\"lgbook/playground/index.html#page=x&amp;extract=1\"")
    );
    let own = json!({ "before": [[0, 3]], "flags": [], "text": "proof p : a ⊢ a = cited -- so", "isExercise": false });
    let statements = ["atom a", "proof cited : a ⊢ a = ax", "grammar own"];
    assert_eq!(extracts(&book), json!({ "head": "", "statements": statements, "extracts": [own] }));
}

#[test]
fn nothing_of_a_solution_that_is_left_out_is_on_the_site() {
    let paper = r#"
```lg
calculus L
atom s : t
const secretmeaning : t
word rains : s = secretmeaning
```

::: solution
```lg
atom secretatom
word snows : s
proof secretproof : s ⊢ s = auto
```
:::

```lg hidden
import "key.md"
type leak = secretatom
```

```lg brief
sentence open : "rains" ⊢ s -- secretcomment
  reading (λsecretclaim. secretclaim) secretmeaning
```

```lg brief
sentence bare : "snows" ⊢ s
```

::: exercise
Derive `lg:"rains" ⊢ s`, `lg:? s ⊢ s` and `lg:? "snows" ⊢ s`.
:::
"#
    .replace("secretmeaning", "rain");
    let book = book(&paper).with("papers/key.md", format!("::: solution\n{}:::\n", lg("atom secretimport")));
    build(&book, &["--without", "solution"]).exits(0);
    for (path, bytes) in book.snapshot("book") {
        assert!(!String::from_utf8_lossy(&bytes).contains("secret"), "{}", path.display());
    }
    let texts = |book: &Book| {
        Vec::from_iter(extracts(book)["extracts"].as_array().unwrap().iter().map(|own| own["text"].clone()))
    };
    assert_eq!(texts(&book)[1..], ["sentence open : \"rains\" ⊢ s", "\"rains\" ⊢ s", "s ⊢ s"]);
    build(&book, &[]).exits(0);
    assert_eq!(texts(&book).len(), 7);
}

#[test]
fn an_extract_has_the_settings_that_hold_for_it_each_once() {
    let paper = format!(
        "---\nnotation: argument-first\n---\n{}`lg:? a ⊢ a`\n\n{}{}",
        lg("import \"x.lg\"\nanswer t\natom a").replacen("lg", "lg hidden", 1),
        lg("proof p : a ⊢ a = ax"),
        lg("calculus NL").replacen("lg", "lg hidden", 1)
    );
    let book = book(&paper).with("papers/x.lg", "answer t\n");
    book.write("book.toml", format!("{BOOK}notation = \"result-first bold\"\n"));
    build(&book, &[]).exits(0);
    let all = extracts(&book);
    assert_eq!(all["head"], "---\nnotation: \"bold argument-first\"\n---\n\n");
    assert_eq!(all["statements"], json!(["answer t", "atom a", "calculus NL"]));
    assert_eq!(all["extracts"][0]["before"], json!([[0, 3]]));
    assert_eq!(all["extracts"][1]["text"], "proof p : a ⊢ a = ax\ncalculus NL");
}

#[test]
fn what_counts_on_the_order_of_readings_that_are_left_out_cannot_be_opened() {
    let grammar = "calculus L\natom s : t\nconst p q : t\nword w : s = p\nword w : s = q";
    let sentence = lg(&format!("{grammar}\nsentence a : \"w\" ⊢ s\n  reading q\n  reading p"));
    let book = book(&format!("{sentence}{}", lg("inference i : reading a 1 ⊨ q")));
    for (options, count) in [(&[][..], 2), (&["--without", "solution"], 1)] {
        build(&book, options).exits(0);
        assert_eq!(extracts(&book)["extracts"].as_array().unwrap().len(), count);
    }
}
