use serde_json::{Value, json};

const POSED: &str = "```lg hidden\ncalculus L\n```\n\n```lg\nderivation exercise\n  A, A \\ B ⊢ B";

fn check(text: &str, posed: Option<&str>) -> Value {
    serde_json::from_str(&super::answer(
        &json!({ "kind": "check", "text": text, "posed": posed }).to_string(),
    ))
    .unwrap()
}

fn html(text: &str) -> String {
    check(text, None)["html"].as_str().unwrap().to_owned()
}

#[test]
fn an_exercise_is_right_only_as_it_was_posed_and_with_every_step_written() {
    let steps = " by \\E\n    A ⊢ A\n    A \\ B ⊢ A \\ B";
    let attempts = [
        (steps.to_owned(), "right"),
        (" by ?".into(), "unfinished"),
        (format!("{steps} by ?"), "unfinished"),
        (" by /E".into(), "wrong"),
        (" by (".into(), "wrong"),
        (" by auto".into(), "searched"),
        (format!("{steps} by auto"), "searched"),
        (steps.replace("\\E", "…"), "searched"),
        (" ⊗ B by ?".into(), "changed"),
        ("\n    / A by ?".into(), "changed"),
        (format!("{steps}\nproof p : A ⊢ A = Ax"), "changed"),
    ];
    for (attempt, standing) in attempts {
        assert_eq!(
            check(&format!("{POSED}{attempt}\n```\n"), Some(POSED))["standing"],
            standing,
            "{attempt}"
        );
    }
    let easier = format!("{}{steps}\n```\n", POSED.replace("calculus L", "calculus LP"));
    assert_eq!(check(&easier, Some(POSED))["standing"], "changed");
}

#[test]
fn a_proof_that_does_not_hold_is_drawn_as_none() {
    let unfinished = html(&format!("{POSED} by \\E\n    A ⊢ A by ?\n    A \\ B ⊢ A \\ B by ?\n```\n"));
    assert_eq!(unfinished.matches("Unfinished derivation").count(), 1);
    let wrong = html(&format!("{POSED} by /E\n    A ⊢ A\n    A \\ B ⊢ A \\ B\n```\n"));
    assert!(wrong.contains("Wrong derivation") && !(wrong + &unfinished).contains("data-latex"));
}

#[test]
fn a_strangers_markup_stays_text() {
    let page = html(
        "<script>x()</script>\n\n<img src=x onerror=x()> [a](javascript:x()) [b]{.site-bar style=\"top: 0\" onclick=x}\n\n```{=html}\n<iframe>\n```\n",
    );
    assert!(page.contains("&lt;script&gt;"), "{page}");
    for markup in ["<script", "<img", "<iframe", "href=\"javascript", "style=", "onclick", "site-bar"] {
        assert!(!page.contains(markup), "{markup} is in {page}");
    }
}

#[test]
fn a_glance_has_the_errors_that_need_no_long_search() {
    let text =
        format!("{}\n```lg\nproof p : A ⊢ B = ax\n```\n", include_str!("../../benches/papers/crossing.md"));
    let findings: Value =
        serde_json::from_str(&super::answer(&json!({ "kind": "glance", "text": text }).to_string())).unwrap();
    assert_eq!(findings.as_array().unwrap().len(), 1, "{findings}");
}
