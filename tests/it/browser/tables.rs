//! Derivations as tables.

use serde_json::json;

use super::driver::{Browser, ENTER, UP};
use super::reading;
use crate::printing::block;
use crate::tables::{CLAUSES, longest};
use crate::trees::paper;

/// In pixels, the most by which a line misses the ends of its premises, or the height of the others in its row.
const WORST_MISFIT: &str = "Math.max(...seen('.lg-table').flatMap((table) => {
    const line = (step) => step.lastElementChild.getBoundingClientRect(), tops = {};
    return [...table.querySelectorAll('.lg-step:has(> .lg-premises)')].map((step) => {
        const [own, above] = [line(step), [...step.firstElementChild.children].map(line)];
        const top = (tops[step.style.gridRowEnd] ??= own.top);
        return Math.max(...[own.left - above[0].left, own.right - above.at(-1).right, own.top - top].map(Math.abs));
    });
}))";

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn lines_span_their_words_with_or_without_the_script_and_on_a_phone() {
    let book = paper("table: true", &[block("terms", CLAUSES), block("", &longest())].concat());
    book.run(&["build", "--to", "html"]).exits(0);
    let browser = Browser::start();
    for (has_script, width) in [(true, 1300), (false, 1300), (true, 375)] {
        let window = json!({ "width": width, "height": 3000, "deviceScaleFactor": 1, "mobile": false });
        browser.devtools("Emulation.setDeviceMetricsOverride", window);
        browser.devtools("Emulation.setScriptExecutionDisabled", json!({ "value": !has_script }));
        browser.open_file(&book.path("book/html/x.html"));
        assert!(browser.value(WORST_MISFIT).as_f64().unwrap() < 0.5);
        assert_eq!(browser.value("document.documentElement.scrollWidth <= innerWidth"), true);
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_step_that_is_folded_keeps_its_words() {
    let book = paper("", &block("table", CLAUSES));
    book.run(&["build", "--to", "html"]).exits(0);
    let browser = reading(&book, "x.html");
    browser.tab_to(".lg-table > .lg-step");
    browser.press([UP]);
    assert_eq!(browser.value("document.activeElement.ariaLabel"), "s, by under E");
    browser.press([ENTER]);
    assert!(browser.text(".lg-table").starts_with(r"John runs s \E and (s \ s) / s Mary np"));
    browser.had_no_errors();
}
