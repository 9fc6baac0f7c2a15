//! These need what `playground/build` leaves in `target`.

use std::fs;
use std::path::Path;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::BOOK;
use crate::browser::driver::{Browser, ENTER};
use crate::serve::Server;
use crate::support::{Book, GOOD, WRONG, in_project, lg};

const IS_SETTLED: &str = "all('.play-page')[0].ariaBusy === 'false'";

struct Playground {
    browser: Browser,
    server: Server,
    book: Book,
}

impl Playground {
    fn start() -> Self {
        Self::of(Book::empty().with("book.toml", BOOK).with("papers/x.md", GOOD), ".")
    }

    fn of(book: Book, path: &str) -> Self {
        let playground = Self { browser: Browser::start(), server: Server::start(&book, path), book };
        playground.visit("lgbook/playground/index.html");
        playground.browser.wait_for(IS_SETTLED);
        playground
    }

    fn visit(&self, page: &str) {
        self.browser.open(&format!("http://{}/{page}", self.server.address));
    }

    /// Follows a link within the page, and gives the line above the result.
    #[track_caller]
    fn follow(&self, fragment: &str) -> String {
        self.browser
            .value(&format!("(all('.play-page')[0].ariaBusy = 'true', location.hash = {})", json!(fragment)));
        self.status()
    }

    #[track_caller]
    fn check(&self, text: &str) -> String {
        self.follow(&format!("text={}", utf8_percent_encode(text, NON_ALPHANUMERIC)))
    }

    #[track_caller]
    fn status(&self) -> String {
        self.browser.wait_for(IS_SETTLED);
        self.browser.text(".play-status")
    }

    #[track_caller]
    fn says(&self, start: &str) {
        self.browser.wait_for(&format!("all('.play-status')[0].textContent.startsWith({})", json!(start)));
    }

    /// As the button saves it.
    fn saved(&self) -> String {
        let (folder, file) = (self.book.path("saved"), self.book.path("saved/paper.md"));
        let _ = fs::remove_file(&file);
        self.browser
            .devtools("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": folder }));
        self.browser.click(".play-save");
        let read = |_| {
            fs::read_to_string(&file)
                .inspect_err(|_| std::thread::sleep(std::time::Duration::from_millis(30)))
                .ok()
        };
        (0..1000).find_map(read).expect("the paper is saved")
    }

    fn clipboard(&self) -> String {
        self.browser.value("navigator.clipboard.readText()").as_str().unwrap().to_owned()
    }
}

fn papers_in(folder: &Path) -> impl Iterator<Item = std::path::PathBuf> {
    let files =
        walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|own| own.unwrap().into_path());
    files.filter(|path| path.extension().is_some_and(|own| own == "md"))
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(' ').filter_map(|word| word.parse().ok()).filter(|&number| number > 0).collect()
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn the_browser_gives_the_verdicts_of_the_binary() {
    let (playground, mut count) = (Playground::start(), 0);
    for path in papers_in(&in_project("tests/cases")) {
        let run = playground.book.run(&["check", "--format", "json", path.to_str().unwrap()]);
        let status = playground.check(&fs::read_to_string(&path).unwrap());
        let lines = playground
            .browser
            .value("all('.play-findings li > button:first-child').map((own) => own.textContent)");
        assert_eq!(
            lines,
            Value::from_iter(run.findings().iter().map(|own| format!("Line {}", own.line))),
            "{path:?}"
        );
        match run.findings().len() {
            0 => assert!(
                status.ends_with(" checked.") && numbers(&status) == numbers(&run.stderr)[1..],
                "{path:?}: {status}"
            ),
            errors => assert_eq!(status, format!("{errors} errors."), "{path:?}"),
        }
        count += 1;
    }
    assert!(count > 40);
    playground.check(WRONG);
    assert_eq!(playground.browser.text(".cm-lintRange-error"), "ax");
    playground.browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn typing_is_checked_completed_and_kept_in_the_link() {
    let playground = Playground::start();
    let browser = &playground.browser;
    browser.devtools(
        "Browser.grantPermissions",
        json!({ "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"] }),
    );
    playground.check(&[lg("atom noun"), lg("")].concat());
    browser.tab_to(".cm-content");
    browser.press("proof p : noun \\vda".chars());
    browser.wait_for(
        "all('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]').length",
    );
    // The editor takes no completion that has only just appeared.
    browser.value("new Promise((done) => setTimeout(done, 200))");
    browser.press([ENTER].into_iter().chain(" nuon = ax".chars()));
    browser.wait_for("all('.play-findings button').some((own) => own.textContent === 'Change to noun')");
    browser.click(".play-findings button:last-child");
    playground.says("1 proof checked");

    browser.click(".lg-tools button");
    browser.wait_for("all('.lg-tools button')[0].textContent === 'Copied'");
    assert!(playground.clipboard().contains("\\begin{prooftree}"));
    browser.click(".play-link");
    browser.wait_for("all('.play-link')[0].textContent === 'Copied'");
    let link = playground.clipboard();
    browser.open("about:blank");
    browser.open(&link);
    playground.says("1 proof");
    assert_eq!(playground.saved(), [lg("atom noun"), lg("proof p : noun ⊢ noun = ax")].concat());
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn a_student_solves_an_exercise_by_keyboard_on_a_phone() {
    let sheet = format!(
        "{}::: exercise\n`lg:? A ⊢ B / (A \\ B)`\n:::\n",
        lg("calculus L").replacen("lg", "lg hidden", 1)
    );
    let playground =
        Playground::of(Book::empty().with("book.toml", BOOK).with("papers/sub/a b.md", sheet), ".");
    let browser = &playground.browser;
    browser.devtools(
        "Emulation.setDeviceMetricsOverride",
        json!({ "width": 360, "height": 700, "deviceScaleFactor": 2, "mobile": true }),
    );
    playground.visit("sub/a%20b.html");
    browser.tab_to(".lg-derive");
    browser.press([ENTER]);
    for (number, rule) in ["Apply /I", "Apply \\E", "Close with Ax", "Close with Ax"].into_iter().enumerate()
    {
        let goals = [1, 1, 2, 1][number];
        browser.wait_for(&format!(
            "all('.play-goals button').length === {goals} && all('.play-choices button')[0]?.textContent.startsWith({})",
            json!(rule)
        ));
        if number == 0 {
            browser.tab_to(".play-choices button");
        }
        assert_eq!(browser.value("document.documentElement.scrollWidth"), 360);
        browser.press([ENTER]);
    }
    playground.says("That is right");
    browser.click(".play-back button:last-child");
    playground.says("1 goal left");
    browser.wait_for("all('.play-goals button').length === 1");
    browser.click(".play-back button:first-child");
    playground.visit("sub/a%20b.html");
    browser.click(".lg-derive");
    browser.wait_for("all('.play-status').length");
    playground.says("That is right");
    playground.book.write("answer.md", playground.saved());
    playground.book.run(&["check", "--strict", "answer.md"]).exits(0).says("1 proof");
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn every_block_of_the_manual_and_of_our_papers_holds_on_its_own() {
    let papers = Book::empty().with("book.toml", BOOK);
    for (path, bytes) in walkdir::WalkDir::new(in_project("papers"))
        .into_iter()
        .flatten()
        .filter_map(|own| Some((own.path().to_owned(), fs::read(own.path()).ok()?)))
    {
        papers.write(path.strip_prefix(in_project("")).unwrap().to_str().unwrap(), bytes);
    }
    for (book, path) in [(Book::empty(), in_project("docs")), (papers, ".".into())] {
        book.run(&["build", path.to_str().unwrap(), "--to", "html", "--out", "site"]).exits(0);
        let pages = book.snapshot("site/html");
        let playground = Playground::of(book, path.to_str().unwrap());
        let mut count = 0;
        for (path, html) in pages.iter().filter_map(|(path, bytes)| Some((path, str::from_utf8(bytes).ok()?)))
        {
            let links = html
                .split("playground/index.html#")
                .skip(1)
                .map(|own| own.split('"').next().unwrap().replace("&amp;", "&"));
            let links: Vec<_> = links.collect();
            assert!(
                path.extension().is_none_or(|own| own != "html")
                    || html.contains("lg-open") == html.contains("<div class=\"lg\">"),
                "{path:?}"
            );
            for link in links {
                let status = playground.follow(&link);
                let is_right = status.ends_with(" checked.")
                    || ["There is nothing to check yet.", "1 goal left"]
                        .iter()
                        .any(|own| status.starts_with(own));
                assert!(
                    is_right,
                    "{link}: {status}\n{}\n{}",
                    playground.browser.text(".play-findings"),
                    playground.saved()
                );
                count += 1;
            }
        }
        assert!(count > 50, "{count}");
    }
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn a_link_runs_no_script_and_loads_nothing() {
    let playground = Playground::start();
    let browser = &playground.browser;
    let image = format!("http://{}/lgbook/icon.svg?seen", playground.server.address);
    let markup = format!(
        "<img src=x onerror=\"window.ran = 1\"><script>window.ran = 1</script> [a](javascript:ran=1) ![b]({image})"
    );
    playground
        .check(&format!("# {markup}\n\n{markup}\n\n{}", lg("refute \"<img/src=x/onerror=ran=1>\" ⊢ A")));
    assert!(browser.text(".play-page").contains("<script>"));
    assert_eq!(browser.count(":is(.play-page, .play-findings) :is(script, img, [href^=javascript])"), 0);
    assert_eq!(
        browser.value("[window.ran, performance.getEntries().some((own) => own.name.endsWith('?seen'))]"),
        json!([null, false])
    );
    browser.had_no_errors();

    browser.value("location.hash = 'packed=eJwrSc'");
    playground.says("This link cannot be opened");
}

#[test]
#[ignore = "needs Chromium and the playground"]
fn a_deep_or_endless_check_gives_a_message_and_loses_no_text() {
    let playground = Playground::start();
    let deep = lg(&format!("proof p : A ⊢ A = {}ax′{}", "tidy (".repeat(1_900), ")".repeat(1_900)));
    assert!(playground.check(&deep).contains("nested too deeply"));
    assert_eq!(playground.saved(), deep);

    let rules =
        "calculus none\nrule P : Γ ⊢ A ⊗ A ⟹ Γ ⊢ A\nrule Q : Γ ⊢ A / A ⟹ Γ ⊢ A\nrule R : Γ, Γ ⊢ A ⟹ Γ ⊢ A\n";
    let endless = lg(&format!("{rules}{}word x : nq", "refute A ⊢ B\n".repeat(60)));
    playground
        .browser
        .value(&format!("location.hash = 'text={}'", utf8_percent_encode(&endless, NON_ALPHANUMERIC)));
    playground.browser.wait_for("all('.play-findings li').length === 1");
    assert_eq!(playground.browser.text(".play-status"), "Checking…");
    playground.says("The check was stopped");
    assert_eq!(playground.saved(), endless);
    assert!(playground.check(GOOD).starts_with("1 proof"));
}
