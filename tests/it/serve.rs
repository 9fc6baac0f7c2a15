//! `lgbook serve`, through plain HTTP and in a browser.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tungstenite::protocol::Role;
use tungstenite::{Message, WebSocket};

use crate::browser::driver::Browser;
use crate::support::{Book, GOOD, WRONG, lg};

const PATIENCE: Duration = Duration::from_secs(30);
const OVERLAY: &str = "id=\"lgbook-errors\"";

/// A running `lgbook serve`, which is stopped when the test ends.
pub(crate) struct Server {
    process: Child,
    /// Such as `127.0.0.1:49152`.
    pub(crate) address: String,
}

impl Server {
    pub(crate) fn start(book: &Book, path: &str) -> Self {
        let mut command = book.command(&["serve", path, "--port", "0"]);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines().map(Result::unwrap);
        let address =
            lines.find_map(|line| Some(line.split_once("http://")?.1.split_once('/')?.0.to_owned()));
        Self { process, address: address.expect("the server says where it is") }
    }

    fn send(&self, request: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    fn ask(&self, request: &str) -> String {
        std::io::read_to_string(self.send(request)).unwrap()
    }

    fn get(&self, path: &str) -> String {
        self.ask(&format!("GET {path} HTTP/1.1\r\nHost: {}\r\n\r\n", self.address))
    }

    #[track_caller]
    fn get_when(&self, path: &str, is_ready: impl Fn(&str) -> bool) -> String {
        let started = Instant::now();
        loop {
            let response = self.get(path);
            if is_ready(&response) {
                return response;
            }
            assert!(started.elapsed() < PATIENCE, "still:\n{response}");
            sleep(Duration::from_millis(10));
        }
    }

    /// The key is the example in RFC 6455.
    fn upgrade(&self, origin: &str) -> String {
        format!(
            "GET /.lgbook/changes?{} HTTP/1.1\r\nHost: {}\r\nOrigin: {origin}\r\nUpgrade: websocket\r\n\
             Connection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n",
            self.version(),
            self.address
        )
    }

    fn socket(&self) -> WebSocket<TcpStream> {
        let stream = self.send(&self.upgrade(&format!("http://{}", self.address)));
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        assert!(head.contains(&"Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=".to_owned()), "{head:?}");
        WebSocket::from_raw_socket(stream, Role::Client, None)
    }

    fn version(&self) -> String {
        self.get("/").split("data-version=\"").nth(1).unwrap().split('"').next().unwrap().to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}

#[test]
fn only_the_site_is_served_and_only_to_this_machine() {
    let book =
        Book::new().with("papers/sub/index.md", GOOD).with("papers/é a.md", GOOD).with("notes.txt", "mine");
    let server = Server::start(&book, ".");
    assert!(server.address.starts_with("127.0.0.1:"));
    for path in ["/", "/sub/", "/%C3%A9%20a.html?x=1", "/lgbook/site.css"] {
        assert!(server.get(path).starts_with("HTTP/1.1 200"), "{path}");
    }
    assert!(server.get("/sub").contains("Location: /sub/\r\n"));
    for path in ["/book.toml", "/../notes.txt", "/%2e%2e/%2e%2e/notes.txt", "/sub/index.md", "/..\\notes.txt"]
    {
        assert!(server.get(path).starts_with("HTTP/1.1 404"), "{path}");
    }
    assert!(server.ask("GET / HTTP/1.1\r\nHost: elsewhere.example\r\n\r\n").starts_with("HTTP/1.1 403"));
    assert!(server.ask("DELETE / HTTP/1.1\r\nHost: localhost\r\n\r\n").starts_with("HTTP/1.1 405"));
    for hosts in ["", "Host: localhost\r\nHost: elsewhere.example\r\n"] {
        assert!(server.ask(&format!("GET / HTTP/1.1\r\n{hosts}\r\n")).starts_with("HTTP/1.1 400"));
    }
    assert!(server.ask("\0\r\n\r\n").starts_with("HTTP/1.1 400"));
    assert!(!book.has("book"));
}

#[test]
fn an_outdated_build_is_dropped_and_reports_nothing() {
    let book = Book::new().with("papers/a.md", "First words.\n").with("papers/b.md", GOOD);
    let server = Server::start(&book, ".");
    // Each sentence uses up its budget, and all of them would take hours.
    let words: Vec<_> = (0..24).map(|index| format!("a{index}")).collect();
    let lexicon: String = words.iter().map(|word| format!("word {word} : s / s = f\n")).collect();
    let sentence = |index| format!("sentence x{index} : \"{} b\" ⊢ s\n  readings 1\n", words.join(" "));
    let sentences: String = (0..500).map(sentence).collect();
    let head = "calculus LP\natom s : t\nconst f : t → t\nconst c : t\nword b : s = c";
    book.write("papers/a.md", lg(&format!("{head}\n{lexicon}{sentences}")));
    // This only gives the search time to start.
    sleep(Duration::from_secs(1));
    book.write("papers/a.md", "Second words.\n");
    server.get_when("/a.html", |page| {
        assert!(!page.contains(OVERLAY), "{page}");
        page.contains("Second words.")
    });
    book.write("papers/b.md", lg("atom a, b\nrefute a ⊢ b") + "Searched again.\n");
    assert!(!server.get_when("/b.html", |page| page.contains("Searched again.")).contains(OVERLAY));
}

#[test]
fn errors_show_over_the_last_good_build_until_they_are_mended() {
    let book = Book::new().with("papers/a.md", "First words.\n");
    let server = Server::start(&book, ".");
    book.write("papers/a.md", lg("refute <script> ⊢ a"));
    let page = server.get_when("/a.html", |page| page.contains(OVERLAY));
    assert!(
        page.contains("First words.")
            && page.contains("papers/a.md:2:")
            && page.contains("refute &lt;script>")
    );
    book.write("papers/a.md", "Second words.\n");
    assert!(!server.get_when("/a.html", |page| page.contains("Second words.")).contains(OVERLAY));

    book.write("book.toml", "[book\n");
    server.get_when("/a.html", |page| page.contains("bad `book.toml`") && page.contains("Second words."));
    book.write("book.toml", "[book]\ntitle = \"New title\"\n");
    server.get_when("/a.html", |page| page.contains("New title") && !page.contains(OVERLAY));
}

#[test]
fn a_lone_paper_is_served_even_if_it_starts_out_wrong() {
    let folder = Book::empty().with("book/a.md", WRONG);
    let server = Server::start(&folder, "book/a.md");
    assert!(server.get("/").contains("There is no good build yet."));
    // As many editors save.
    folder.write("a.md.new", "Mended words.\n");
    fs::rename(folder.path("a.md.new"), folder.path("book/a.md")).unwrap();
    server.get_when("/", |page| page.contains("Mended words."));
}

#[test]
fn a_change_to_anything_that_a_page_is_made_from_reaches_it() {
    let entry = |name: &str| format!("@book{{key, author = {{{name}, A.}}, title = {{T}}, year = {{1958}}}}");
    let paper = "---\nbibliography: ../refs.bib\n---\n@key ![](x.svg) @sec:far\n\n```lg\nimport \"../x.lg\"\nshow lexicon\n```\n{{#include ../part.txt}}";
    let book = Book::new()
        .with("papers/a.md", paper)
        .with("x.lg", "atom np\nword mary : np\n")
        .with("refs.bib", entry("Former"))
        .with("part.txt", "{{#include inner.txt}}")
        .with("inner.txt", "Before.")
        .with("papers/x.svg", "<svg id='old'/>");
    let server = Server::start(&book, ".");
    for (file, text, url, expected) in [
        ("x.lg", "atom np\nword newcomer : np\n", "/a.html", "newcomer"),
        ("refs.bib", &entry("Latter"), "/a.html", "Latter"),
        ("inner.txt", "Afterwards.", "/a.html", "Afterwards."),
        ("papers/x.svg", "<svg id='new'/>", "/x.svg", "'new'"),
        ("papers/new/b.md", "# B\n\n## Far {#sec:far}\n", "/a.html", "new/b.html#sec"),
        ("templates/html/site.css", "p { color: teal }", "/lgbook/site.css", "teal }"),
    ] {
        assert!(!server.get(url).contains(expected));
        book.write(file, text);
        server.get_when(url, |response| response.contains(expected));
    }
    fs::remove_dir_all(book.path("papers/new")).unwrap();
    server.get_when("/new/b.html", |response| response.starts_with("HTTP/1.1 404"));
}

#[test]
fn a_page_is_told_of_an_edit_and_not_of_a_build_beside_it() {
    let book = Book::empty().with("a.md", "First words.\n");
    let server = Server::start(&book, ".");
    let version = server.version();
    book.run(&["build", "--to", "html"]).exits(0);
    sleep(Duration::from_millis(200));
    assert_eq!(server.version(), version);

    let mut socket = server.socket();
    book.write("a.md", "Second words.\n");
    assert_eq!(socket.read().unwrap(), Message::text(""));
}

#[test]
fn a_socket_answers_ping_and_close_and_is_only_for_our_pages() {
    let book = Book::empty().with("a.md", "Words.\n");
    let server = Server::start(&book, ".");
    let mut socket = server.socket();
    socket.send(Message::Ping("there?".into())).unwrap();
    assert_eq!(socket.read().unwrap(), Message::Pong("there?".into()));
    socket.close(None).unwrap();
    assert_eq!(socket.read().unwrap(), Message::Close(None));
    for origin in ["https://elsewhere.example", "http://127.0.0.1:1", "null"] {
        assert!(server.ask(&server.upgrade(origin)).starts_with("HTTP/1.1 403"), "{origin}");
    }
}

#[test]
fn a_port_in_use_is_a_clear_error() {
    let book = Book::new().with("papers/a.md", GOOD);
    let server = Server::start(&book, ".");
    let port = server.address.rsplit(':').next().unwrap();
    book.run(&["serve", "--port", port]).exits(2).says("choose another with `--port`");
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn the_browser_reloads_by_itself() {
    let book = Book::new().with("papers/a.md", "First words.\n");
    let server = Server::start(&book, ".");
    let browser = Browser::start();
    browser.open(&format!("http://{}/a.html", server.address));
    book.write("papers/a.md", WRONG);
    browser.wait_for("document.querySelector('#lgbook-errors pre')?.checkVisibility()");
    assert!(browser.text("#lgbook-errors").contains("papers/a.md:2:27"));
    assert!(browser.text("main").contains("First words."));
    book.write("papers/a.md", "Second words.\n");
    browser.wait_for("document.querySelector('main')?.textContent.includes('Second words.')");
    assert_eq!(browser.count("#lgbook-errors"), 0);
    browser.had_no_errors();
}
