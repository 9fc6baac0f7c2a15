use std::{env, fs, path::Path};

use crate::support::{Book, Run, in_project};

const PAPER: &str = r#"---
bibliography: works.bib
---

```lg
import "english.lg"
sentence clause : "John lvoes Mary" ⊢ s
derivation tree
  "John", "loves", "Mary" ⊢ s   by ?
```

See @clause.
"#;

const ENGLISH: &str = r"calculus L
atom np : e
atom s : t
const j m : e
const love : e → e → t
word John : np = j
word Mary : np = m
word loves : (np \ s) / np = λy x. love x y
";

/// Neovim starts the server by the lines that the manual gives, and `session.lua` then works as an author would.
#[test]
#[ignore = "needs Neovim"]
fn an_author_mends_a_paper_in_neovim() {
    let manual = fs::read_to_string(in_project("docs/editors.md")).unwrap();
    let (settings, _) = manual.split_once("```lua\n").unwrap().1.split_once("```").unwrap();
    let book = Book::empty().with("init.lua", settings).with("paper.md", PAPER).with("english.lg", ENGLISH);
    book.write("works.bib", "@article{lambek1958, title = {The Mathematics of Sentence Structure}}\n");
    book.write("paper.tex", "\\documentclass{article}\n\\usepackage{lgbook}\n\\begin{document}\n\\lgspan{A ⊢ B}\n\\end{document}\n");

    let ours = Path::new(env!("CARGO_BIN_EXE_lgbook")).parent().unwrap().to_owned();
    let path =
        env::join_paths([ours].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
    let mut neovim = book.program("nvim");
    neovim.env("PATH", path).env("XDG_CACHE_HOME", book.root()).env("XDG_STATE_HOME", book.root());
    neovim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "paper.md", "-S"]);
    Run::of(neovim.arg(in_project("tests/it/editors/session.lua"))).exits(0);

    book.run(&["check", "--strict", "paper.md"]).exits(0).says("1 proof and 4 claims");
    let paper = book.read("paper.md");
    assert!(
        paper.contains("\"John adores Mary\"") && paper.contains("@plain") && !paper.contains("auto"),
        "{paper}"
    );
}
