//! Finding one's way in a book.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::{fs, thread};

use percent_encoding::percent_decode_str;
use serde_json::json;

use super::driver::{Browser, DOWN, ENTER, ESCAPE, LEFT};
use super::{built, reading};
use crate::support::Book;

const SUB_PATH: &str = "/some/where/";

/// Serves `folder` under [`SUB_PATH`] as a static host does, and gives its address.
fn host(folder: PathBuf) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}{SUB_PATH}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let folder = folder.clone();
            thread::spawn(move || answer(stream, &folder));
        }
    });
    address
}

fn answer(mut stream: TcpStream, folder: &Path) -> Option<()> {
    let head: Vec<_> =
        BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let path = percent_decode_str(head.first()?.split(' ').nth(1)?).decode_utf8().ok()?;
    let (status, body) = match path.strip_prefix(SUB_PATH).and_then(|path| fs::read(folder.join(path)).ok()) {
        Some(body) => ("200 OK", body),
        None => ("404 Not Found", fs::read(folder.join("404.html")).ok()?),
    };
    let kind = match path.rsplit('.').next()? {
        "css" => "text/css",
        "js" => "text/javascript",
        "svg" => "image/svg+xml",
        _ => "text/html",
    };
    write!(stream, "HTTP/1.0 {status}\r\nContent-Type: {kind}\r\n\r\n")
        .and_then(|()| stream.write_all(&body))
        .ok()
}

/// Searches by keyboard, and gives the first result.
fn search(browser: &Browser, query: &str) -> String {
    browser.press([ESCAPE, '/']);
    browser.press(query.chars());
    browser.wait_for("seen('.site-search [role=status]')[0]?.innerText");
    browser.text(".site-search [role=listbox]")
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn search_finds_text_proofs_and_words_offline() {
    let book = built();
    let browser = reading(&book, "index.html");
    assert!(search(&browser, "NAIVE zebr").starts_with("Cafés Prose A naïve zebra"));
    assert_eq!(browser.text(".site-search mark"), "naïve zebr");
    assert!(search(&browser, "raise").starts_with(r"raise proof · Scope np ⊢ s / (np \ s)"));
    assert!(search(&browser, "np |- s / (np").starts_with("raise proof"));
    assert!(search(&browser, "loves").starts_with(r"loves word · Scope (np \ s) / np"));
    assert!(search(&browser, "onerror").contains("<img src=x onerror=alert(1)>"));
    assert_eq!(browser.count(".site-search img"), 0);
    assert_eq!(search(&browser, "giraffe"), "");
    assert_eq!(browser.text(".site-search [role=status]"), "No results");

    search(&browser, "okapis");
    browser.press([DOWN, ENTER]);
    browser.wait_for("seen(':target')[0]?.innerText.includes('A note about okapis')");
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn the_site_works_under_a_sub_path_and_loads_nothing_from_outside() {
    let book = built();
    book.write("book.toml", format!("[book]\nsrc = \"papers\"\n[output.html]\nsite-url = \"{SUB_PATH}\"\n"));
    book.run(&["build", "--to", "html"]).exits(0);
    let (site, browser) = (host(book.path("book/html")), Browser::start());
    browser.open(&format!("{site}more text/prose.html"));
    let fonts = browser
        .value("Promise.all([...document.fonts].map((font) => font.load())).then((fonts) => fonts.length)");
    assert_eq!(fonts, 8);
    assert!(search(&browser, "apply").starts_with("apply proof"));
    let loaded = browser.value("performance.getEntriesByType('resource').map((entry) => entry.name)");
    assert!(
        loaded.as_array().unwrap().iter().all(|url| url.as_str().unwrap().starts_with(&site)),
        "{loaded}"
    );
    browser.press([ENTER]);
    browser.wait_for(&format!("location.href === '{site}scope.html#lg-proof-apply'"));
    browser.had_no_errors();

    browser.open(&format!("{site}no/such/page.html"));
    assert_eq!(browser.text("h1"), "Page not found");
    browser.click(".site-sidebar a");
    browser.wait_for(&format!("location.href === '{site}scope.html'"));
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_phone_scrolls_only_downwards() {
    let (book, browser) = (built(), Browser::start());
    let phone = json!({ "width": 360, "height": 740, "deviceScaleFactor": 2, "mobile": true });
    browser.devtools("Emulation.setDeviceMetricsOverride", phone);
    for page in ["index.html", "more text/prose.html", "scope.html"] {
        browser.open_file(&book.path("book/html").join(page));
        assert_eq!(browser.value("document.documentElement.scrollWidth"), 360, "{page}");
    }
    let size = |selector| format!("parseFloat(getComputedStyle(seen({selector:?})[0]).fontSize)");
    let scale = browser.value(&format!("{} / {}", size(".lg-sentence .lg-tree"), size("main")));
    assert!((0.69..1.0).contains(&scale.as_f64().unwrap()), "{scale}");
    let margins =
        "seen('.lg-declarations td:nth-child(2)').map((cell) => Math.round(cell.getClientRects()[0].left))";
    assert_eq!(browser.value(&format!("new Set({margins}).size")), 1, "declarations start at one margin");
    assert_eq!(browser.count(".site-sidebar"), 0);
    browser.click(".site-menu");
    browser.click(".site-sidebar li:last-child a");
    browser.wait_for("document.title.startsWith('Prose')");
    browser.had_no_errors();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn judgements_hang_and_the_theme_outlasts_a_turn_of_the_page() {
    let book = built();
    let browser = reading(&book, "more text/prose.html");
    assert_eq!(
        browser.value("new Set(seen('.ex-body').map((body) => body.getBoundingClientRect().left)).size"),
        1
    );
    assert_eq!(browser.value("box('.ex-judgement').right <= box('.ex-body').left"), true);

    let background = || browser.value("getComputedStyle(document.body).backgroundColor");
    let light = background();
    browser.click(".site-theme");
    let dark = background();
    assert_ne!(light, dark);
    browser.click("h1");
    browser.press([LEFT]);
    browser.wait_for("document.title.startsWith('Scope') && document.readyState === 'complete'");
    assert_eq!(background(), dark);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_long_book_still_has_a_whole_sidebar() {
    let book = (100..200)
        .fold(Book::new(), |book, n| book.with(&format!("papers/{n}.md"), format!("# Paper {n}\n")));
    book.run(&["build", "--to", "html"]).exits(0);
    assert!(!book.read("book/html/199.html").contains("100.html"));
    let browser = reading(&book, "199.html");
    assert_eq!(browser.count(".site-sidebar a"), 100);
    assert!(browser.text(".site-sidebar [aria-current]").ends_with("Paper 199"));
    assert_eq!(browser.value("box('.site-sidebar [aria-current]').bottom < innerHeight"), true);

    browser.devtools("Emulation.setScriptExecutionDisabled", json!({ "value": true }));
    browser.open_file(&book.path("book/html/150.html"));
    browser.click(".site-all");
    browser.wait_for("seen('.site-index a').length === 100");
}
