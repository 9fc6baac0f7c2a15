//! `lgbook export agda`, and what Agda says to it.

use crate::support::{Book, Run, in_project, lg};

const AWKWARD_NAMES: &str = r#"
atom data el my_atom Set₁ f
word "a word" : data
proof where (f : A ⊢ B) (g : B ⊢ C) : A ⊢ C = cut f g
proof data : data * (el \ f) ⊢ data * (el \ f) = where ax' ax'
proof A : ◇□my_atom ⊢ ₀(my_atom⁰) = auto
proof Formula (h : Set₁ ⊢ X) : Set₁ * Y ⊢ X * Y = m* h ax'
sentence module : "a word" ⊢ data
"#;

fn export(book: &Book, paper: &str) -> String {
    book.run(&["export", "agda", paper]).exits(0).stdout
}

fn agda(module: &str) -> Run {
    let folder = Book::empty().with("Paper.agda", module);
    Run::of(folder.program("agda").args(["--safe", "--no-libraries", "Paper.agda"]).env("LC_ALL", "C.UTF-8"))
}

#[test]
fn the_module_holds_the_papers_calculus_and_what_search_found() {
    let paper =
        lg("calculus NL\natom a\nword w : a\nproof p : A ⊢ B / (A \\ B) = auto\nsentence x : \"w\" ⊢ a")
            + "`lg:a ⊢ a`";
    let module = export(&Book::empty().with("x.md", paper), "x.md");
    assert!(module.contains("p {A} {B} = r⊗⇐ (r⇒⊗ (m⇒ ax′ ax′))"), "{module}");
    assert!(module.contains("x : el a ⊢ el a") && module.contains("inline : el a ⊢ el a"), "{module}");
    assert!(!module.contains('⊕') && !module.contains("import") && !module.contains("postulate"), "{module}");
}

#[test]
fn a_paper_with_an_error_is_not_exported() {
    let book = Book::empty().with("x.md", lg("proof p : A ⊢ B = ax'"));
    assert_eq!(book.run(&["export", "agda", "x.md"]).exits(1).stdout, "");
}

#[test]
#[ignore = "needs Agda"]
fn agda_accepts_our_papers_and_random_derivations() {
    let ours = ["seven-proofs", "scope", "counting", "extraction", "homework", "sharing"]
        .map(|name| format!("papers/{name}.md"));
    let random =
        ["tour", "derivations", "cuts", "unary", "symmetries"].map(|name| format!("tests/cases/{name}.md"));
    for paper in ours.iter().chain(&random) {
        agda(&export(&Book::empty(), in_project(paper).to_str().unwrap())).exits(0);
    }
}

#[test]
#[ignore = "needs Agda"]
fn agda_accepts_every_calculus_and_system() {
    let sequents = ["L", "LP", "mixed", "NLCL", "polarised"].map(|name| format!("sequents-{name}"));
    let grammars = ["written", "extraction", "clusters", "agreement", "focused", "nlcl"];
    for name in sequents.iter().map(String::as_str).chain(grammars) {
        let paper = in_project(&format!("tests/cases/{name}.md"));
        agda(&export(&Book::empty(), paper.to_str().unwrap())).exits(0);
    }
}

#[test]
#[ignore = "needs Agda"]
fn agda_accepts_the_rules_of_a_papers_own() {
    let cases = ["additives", "anaphora", "ccg-dutch", "ccg-english", "from-nothing", "written"]
        .map(|name| format!("tests/cases/rules/{name}.md"));
    for paper in cases.iter().map(String::as_str).chain(["docs/rules.md"]) {
        agda(&export(&Book::empty(), in_project(paper).to_str().unwrap())).exits(0);
    }
}

#[test]
#[ignore = "needs Agda"]
fn agda_refuses_a_rule_that_is_not_the_one_used() {
    let paper =
        lg("calculus none\nrule swap : Γ ⊢ A ⊗ B ⟹ Γ ⊢ B ⊗ A\natom a b\nproof p : a ⊗ b ⊢ b ⊗ a = auto");
    let module = export(&Book::empty().with("x.md", paper), "x.md");
    agda(&module).exits(0);
    let constructor = module.lines().find(|line| line.trim_start().starts_with("swap")).unwrap();
    let tampered = module.replacen(constructor, &constructor.replacen("A ⊗ B", "B ⊗ A", 1), 1);
    assert_ne!(tampered, module);
    assert_ne!(agda(&tampered).says("when checking").code, Some(0));
}

#[test]
#[ignore = "needs Agda"]
fn agda_refuses_a_postulate_that_is_not_the_one_used() {
    let paper = lg("calculus NL\npostulate swap : ◇A ⊗ B ⊢ B ⊗ ◇A\nproof p : ◇A ⊗ B ⊢ B ⊗ ◇A = auto");
    let module = export(&Book::empty().with("x.md", paper), "x.md");
    agda(&module).exits(0);
    let constructor = module.lines().find(|line| line.trim_start().starts_with("swap")).unwrap();
    let tampered = module.replacen(constructor, &constructor.replace('◇', "□"), 1);
    assert_ne!(agda(&tampered).says("when checking").code, Some(0));
}

#[test]
#[ignore = "needs Agda"]
fn agda_accepts_names_that_are_its_own() {
    agda(&export(&Book::empty().with("x.md", lg(AWKWARD_NAMES)), "x.md")).exits(0);
    agda(&export(&Book::empty().with("x.md", "No proofs."), "x.md")).exits(0);
}

#[test]
#[ignore = "needs Agda"]
fn agda_refuses_a_tampered_derivation() {
    let module = export(&Book::empty(), in_project("papers/seven-proofs.md").to_str().unwrap());
    let tampered = module.replacen("= r⇒⊗ (m⇒", "= r⇐⊗ (m⇒", 1);
    assert_ne!(tampered, module);
    assert_ne!(agda(&tampered).says("when checking").code, Some(0));
}
