//! Exploring proofs, by mouse and by keyboard.

use serde_json::json;

use super::driver::{Browser, DOWN, ENTER, ESCAPE, LEFT, RIGHT, TAB, UP};
use super::{SCOPE, built, reading};
use crate::printing::block;
use crate::support::lg;
use crate::trees::{LONG, paper};

/// The worst of all steps that are seen, in pixels: by how much a bar differs from what covers its
/// sequents, and by how much a conclusion is off the middle of its premises.
fn worst_misfit(browser: &Browser) -> f64 {
    let script = "Math.max(...seen('.lg-panel .lg-step:has(> .lg-premises)').map((step) => {
        const ink = (step) => {
            const range = new Range(), sequent = step.lastElementChild.firstElementChild;
            range.selectNodeContents(sequent.querySelector('.lg-name + span') ?? sequent);
            const { left, right } = range.getBoundingClientRect();
            const overhang = parseFloat(getComputedStyle(sequent).paddingLeft);
            return { left: left - overhang, right: right + overhang };
        };
        const premises = [...step.firstElementChild.children].filter((premise) => premise.checkVisibility());
        const own = ink(step), above = (premises.length ? premises : [step]).map(ink);
        const bar = step.lastElementChild.firstElementChild.getBoundingClientRect();
        const [left, right] = [above[0].left, above.at(-1).right];
        return Math.max(
            Math.abs(bar.left - Math.min(left, own.left)),
            Math.abs(bar.right - Math.max(right, own.right)),
            Math.abs(left + right - own.left - own.right) / 2);
    }))";
    browser.value(script).as_f64().unwrap()
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn without_javascript_all_is_there_and_well_set() {
    let (book, browser) = (built(), Browser::start());
    browser.devtools("Emulation.setScriptExecutionDisabled", json!({ "value": true }));
    browser.open_file(&book.path("book/html/scope.html"));
    assert_eq!(browser.count("button"), 0);
    assert_eq!(browser.count(".lg-sentence .lg-panel"), 2);
    assert_eq!(browser.count(".lg-steps .lg-panel"), browser.value("all('.lg-steps .lg-panel').length"));
    assert_eq!(
        browser.text("#lg-proof-apply .lg-tree"),
        r"A ⊢ A ax′ B ⊢ B ax′ A \ B ⊢ A \ B m\ A ⊗ (A \ B) ⊢ B r\⊗"
    );
    assert!(worst_misfit(&browser) < 2.5, "{}", worst_misfit(&browser));
    browser.click(".lg-glossary summary");
    assert!(browser.text(".lg-glossary").contains(r"loves : (np \ s) / np"));
    browser.click(".site-sidebar li:last-child a");
    browser.wait_for("document.title.startsWith('Prose')");
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_subtree_folds_and_the_rest_closes_up() {
    let book = built();
    let browser = reading(&book, "scope.html");
    let (steps, width) = (browser.count(".lg-sentence .lg-step"), "box('.lg-sentence .lg-tree').width");
    let wide = browser.value(width).as_f64().unwrap();
    let fork = ".lg-sentence .lg-step:has(> .lg-premises > .lg-step + .lg-step) > .lg-line > .lg-sequent";
    browser.value(&format!("seen({fork:?}).at(-1).click()"));
    assert!(browser.count(".lg-sentence .lg-step") < steps);
    assert!(browser.value(width).as_f64().unwrap() < wide);
    assert!(worst_misfit(&browser) < 1.0);

    browser.click("#lg-proof-apply .lg-tree > .lg-step > .lg-line > .lg-sequent");
    assert_eq!(browser.count("#lg-proof-apply .lg-step"), 1);
    browser.press([ENTER]);
    assert_eq!(browser.count("#lg-proof-apply .lg-step"), 4);
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_tree_can_be_walked_and_heard() {
    let book = built();
    let browser = reading(&book, "scope.html");
    let heard = || browser.value("document.activeElement.ariaLabel");
    browser.tab_to("#lg-proof-apply .lg-step");
    let tree = browser.value("seen('#lg-proof-apply [role=tree]')[0].ariaLabel");
    assert_eq!(tree, "Derivation in 4 steps of A times (A under B) yields B");
    browser.press([UP, UP, RIGHT]);
    assert_eq!(heard(), "B yields B, by ax prime");
    browser.press([LEFT, DOWN]);
    assert_eq!(heard(), "A under B yields A under B, by m under");
    browser.press([' ']);
    assert_eq!(browser.count("#lg-proof-apply .lg-step"), 2);
    browser.press([TAB, ENTER]);
    assert_eq!(browser.text(".lg-popup"), r"A ⊢ B C ⊢ D B \ C ⊢ A \ D m\");
    browser.press([ESCAPE]);
    assert_eq!(browser.count(".lg-popup"), 0);
    assert_eq!(browser.text(":focus"), r"m\");
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn words_open_and_lemmas_lead_to_their_proofs() {
    let book = built();
    let browser = reading(&book, "scope.html");
    browser.click(".lg-sentence .lg-tree > .lg-step > .lg-line .lg-word");
    assert_eq!(browser.text(".lg-popup"), "someone : (np / n) ⊗ n");
    browser.press([ESCAPE]);
    browser.click(".lg-declarations .lg-abbreviation[data-see]");
    assert_eq!(browser.text(".lg-popup"), "gq = (np / n) ⊗ n");
    browser.press([ESCAPE]);
    browser.click("#lg-proof-raise .lg-rule a");
    assert_eq!(browser.text(":target .lg-caption"), "apply");
    browser.click("#lg-proof-hushed .lg-rule a");
    browser.wait_for("seen('.lg-glossary :target').length");
    assert_eq!(browser.text(":target .lg-tree"), "A ⊢ A ax′");
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn readings_switch_and_a_cut_is_stepped_through() {
    let book = built();
    let browser = reading(&book, "scope.html");
    assert_eq!(browser.count(".lg-sentence .lg-panel"), 1);
    assert_eq!(browser.text(".lg-sentence .lg-caption"), "Reading 1");
    browser.click(".lg-readings li:last-child");
    assert_eq!(browser.text(".lg-sentence .lg-caption"), "Reading 2");
    assert!(browser.text(".lg-readings [aria-selected=true]").starts_with('∀'));
    browser.press([UP]);
    assert_eq!(browser.text(".lg-sentence .lg-caption"), "Reading 1");

    browser.press([TAB, ENTER]);
    assert_eq!(browser.count(".lg-sentence .lg-panel"), 2);
    browser.press([ENTER]);
    assert_eq!(browser.count(".lg-sentence .lg-panel"), 1);

    let has_cut = || browser.text(".lg-steps .lg-tree").contains("cut");
    assert!(has_cut());
    browser.click(".lg-stepper output + button");
    assert!(browser.text(".lg-steps .lg-caption").starts_with("Step 1"));
    browser.press([RIGHT; 20]);
    assert!(!has_cut() && browser.count(".lg-steps .lg-panel") == 1);
    browser.press([TAB, ENTER]);
    assert!(browser.count(".lg-steps .lg-panel") > 2);

    browser.devtools("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(browser.count(".lg-sentence .lg-panel"), 2);
    assert_eq!(browser.count("button, .site-sidebar"), 0);
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_copied_tree_is_latex_or_a_proof_that_checks() {
    let book = built();
    let browser = reading(&book, "scope.html");
    browser.devtools(
        "Browser.grantPermissions",
        json!({ "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"] }),
    );
    let copy = || {
        browser.press([ENTER]);
        browser.wait_for("document.activeElement.textContent === 'Copied'");
        browser.value("navigator.clipboard.readText()").as_str().unwrap().to_owned()
    };
    browser.tab_to("#lg-proof-apply button");
    assert!(copy().contains(r"\begin{prooftree}"));
    browser.press([TAB]);
    assert_eq!(copy(), "proof apply : A ⊗ (A \\ B) ⊢ B =\n  r\\⊗ (m\\ ax′ ax′)");

    let copies = browser.value(
        "all('[data-lg]').map((tree, n) => tree.dataset.lg.replace(/ \\S+/, ` copy${n}`)).join('\\n')",
    );
    book.write("papers/scope.md", format!("{SCOPE}\n{}", lg(copies.as_str().unwrap())));
    book.run(&["check"]).exits(0);
}

/// How many pairs of sequents or labels in a tree overlap.
const OVERLAPS: &str = "seen('.lg-panel .lg-tree').flatMap((tree) => {
    const boxes = [...tree.querySelectorAll('.lg-line')].map((line) => line.getBoundingClientRect());
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
    return boxes.flatMap((a, index) => boxes.slice(0, index).filter((b) => meet(a, b)));
}).length";

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_wide_tree_takes_the_window_and_its_premises_slide_without_touching() {
    let sliding = "sentence slid : \"(John thinks Mary thinks John runs) and (Mary runs)\" ⊢ s";
    let book = paper("", &(block("prawitz terms", LONG) + &block("terms", sliding)));
    book.write("papers/y.md", "# Another paper, for a sidebar\n");
    book.run(&["build", "--to", "html"]).exits(0);
    for has_script in [true, false] {
        let browser = Browser::start();
        let window = json!({ "width": 1300, "height": 2000, "deviceScaleFactor": 1, "mobile": false });
        browser.devtools("Emulation.setDeviceMetricsOverride", window);
        browser.devtools("Emulation.setScriptExecutionDisabled", json!({ "value": !has_script }));
        browser.open_file(&book.path("book/html/x.html"));
        for claim in [
            "box('.lg-tree').width > box('article').width",
            "box('.lg-tree').left > box('.site-sidebar').right && box('.lg-tree').right < innerWidth",
            "document.documentElement.scrollWidth <= innerWidth",
            "all('.lg-step').some((step) => parseFloat(step.style.marginLeft) < -1)",
        ] {
            assert_eq!(browser.value(claim), true, "{claim}");
        }
        assert_eq!(browser.value(OVERLAPS), 0);
    }
}
