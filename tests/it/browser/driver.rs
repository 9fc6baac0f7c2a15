//! Just enough WebDriver to use a page in Chromium as a reader would.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::{Value, json};

pub(crate) const TAB: char = '\u{e004}';
pub(crate) const ENTER: char = '\u{e007}';
pub(crate) const ESCAPE: char = '\u{e00c}';
pub(crate) const LEFT: char = '\u{e012}';
pub(crate) const UP: char = '\u{e013}';
pub(crate) const RIGHT: char = '\u{e014}';
pub(crate) const DOWN: char = '\u{e015}';

const PATIENCE: Duration = Duration::from_secs(30);
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=1400,1000";

/// What scripts in tests can use: `all` elements that match, those of them that are `seen`, and a `box`.
const PRELUDE: &str = "const all = (selector) => [...document.querySelectorAll(selector)];
    const seen = (selector) => all(selector).filter((element) => element.checkVisibility());
    const box = (selector) => seen(selector)[0].getBoundingClientRect();";

/// A browser of its own, which ends with the test.
pub(crate) struct Browser {
    driver: Child,
    port: u16,
    session: String,
}

impl Browser {
    pub(crate) fn start() -> Self {
        let mut command = Command::new("chromedriver");
        let mut driver = command.arg("--port=0").stdout(Stdio::piped()).spawn().expect("chromedriver runs");
        let port = BufReader::new(driver.stdout.as_mut().unwrap()).lines().find_map(|line| {
            line.ok()?.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok()
        });
        let mut browser =
            Self { driver, port: port.expect("chromedriver names its port"), session: String::new() };
        // Chromium's sandbox cannot start as root.
        let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
        let flags: Vec<_> = FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")).collect();
        let wishes =
            json!({ "goog:chromeOptions": { "args": flags }, "goog:loggingPrefs": { "browser": "ALL" } });
        let session = browser.post("", json!({ "capabilities": { "alwaysMatch": wishes } }));
        browser.session = format!("/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    pub(crate) fn open(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
        self.wait_for("document.fonts.status === 'loaded'");
    }

    pub(crate) fn open_file(&self, path: &Path) {
        const RESERVED: &AsciiSet = &CONTROLS.add(b' ').add(b'#').add(b'?').add(b'%');
        self.open(&format!("file://{}", utf8_percent_encode(path.to_str().unwrap(), RESERVED)));
    }

    /// Sends a command of the DevTools protocol.
    pub(crate) fn devtools(&self, command: &str, parameters: Value) {
        self.post("/goog/cdp/execute", json!({ "cmd": command, "params": parameters }));
    }

    #[track_caller]
    pub(crate) fn value(&self, expression: &str) -> Value {
        self.post("/execute/sync", json!({ "script": format!("{PRELUDE} return {expression};"), "args": [] }))
    }

    /// How many of the elements that match can be seen.
    pub(crate) fn count(&self, selector: &str) -> usize {
        self.value(&format!("seen({selector:?}).length")).as_u64().unwrap() as usize
    }

    /// The text of the first match that can be seen, with single spaces.
    #[track_caller]
    pub(crate) fn text(&self, selector: &str) -> String {
        let text = self.value(&format!("seen({selector:?})[0].innerText"));
        text.as_str().unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub(crate) fn wait_for(&self, condition: &str) {
        let start = Instant::now();
        let script = json!({ "script": format!("{PRELUDE} return Boolean({condition});"), "args": [] });
        // A page that is just being left gives an error.
        while self.request("POST", "/execute/sync", &script) != Ok(Value::Bool(true)) {
            assert!(start.elapsed() < PATIENCE, "it never came true that {condition}");
            std::thread::sleep(Duration::from_millis(30));
        }
    }

    /// Clicks with the mouse on the first match that can be seen.
    #[track_caller]
    pub(crate) fn click(&self, selector: &str) {
        self.value(&format!("seen({selector:?})[0]?.scrollIntoView({{ block: 'center' }})"));
        let element = self.value(&format!("seen({selector:?})[0]"));
        let id = element.as_object().and_then(|element| element.values().next()?.as_str());
        self.post(
            &format!("/element/{}/click", id.unwrap_or_else(|| panic!("no {selector} is seen"))),
            json!({}),
        );
    }

    pub(crate) fn press(&self, keys: impl IntoIterator<Item = char>) {
        let stroke = |key| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key }));
        let strokes: Vec<_> = keys.into_iter().flat_map(stroke).collect();
        self.post("/actions", json!({ "actions": [{ "type": "key", "id": "keys", "actions": strokes }] }));
    }

    /// Presses Tab until the focus is on a match.
    #[track_caller]
    pub(crate) fn tab_to(&self, selector: &str) {
        let arrived = (0..80).any(|_| {
            self.press([TAB]);
            self.value(&format!("document.activeElement.matches({selector:?})")) == true
        });
        assert!(arrived, "Tab does not lead to {selector}");
    }

    /// Asserts that no script failed, and that all files and fonts could be loaded.
    #[track_caller]
    pub(crate) fn had_no_errors(&self) {
        assert_eq!(self.post("/se/log", json!({ "type": "browser" })), json!([]));
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        match self.request("POST", path, &body) {
            Ok(value) => value,
            Err(error) => panic!("{path} {body}: {error}"),
        }
    }

    fn request(&self, method: &str, path: &str, body: &Value) -> Result<Value, String> {
        let exchange = || -> std::io::Result<Value> {
            let mut stream = TcpStream::connect(("127.0.0.1", self.port))?;
            stream.set_read_timeout(Some(4 * PATIENCE))?;
            let (session, body) = (&self.session, body.to_string());
            let head = format!("Host: 127.0.0.1:{}\r\nContent-Length: {}", self.port, body.len());
            stream.write_all(
                format!("{method} /session{session}{path} HTTP/1.1\r\n{head}\r\n\r\n{body}").as_bytes(),
            )?;
            let mut reader = BufReader::new(stream);
            let headers = reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty());
            let length = headers.fold(0, |length, line| {
                line.to_lowercase()
                    .strip_prefix("content-length:")
                    .map_or(length, |n| n.trim().parse().unwrap())
            });
            Ok(serde_json::from_reader(reader.take(length))?)
        };
        let value = exchange().map_err(|error| error.to_string())?["value"].take();
        if value["error"].is_string() { Err(value["message"].to_string()) } else { Ok(value) }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.request("DELETE", "", &json!({}));
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}
