//! As much HTTP as a browser on this machine needs: `GET`, `HEAD`, and a WebSocket for reloading.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use percent_encoding::percent_decode_str;

use super::live::{Live, View};
use super::websocket;
use crate::render::html::PLAYGROUND;

const CHANGES: &str = "/.lgbook/changes";
const LONGEST_REQUEST: usize = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(20);

struct Request {
    method: String,
    path: String,
    query: String,
    host: String,
    origin: Option<String>,
    /// Present if the request is one for a WebSocket of the version that we speak.
    websocket_key: Option<String>,
}

struct Response<'a> {
    status: &'static str,
    content_type: &'static str,
    location: Option<String>,
    body: Cow<'a, [u8]>,
}

pub(super) fn answer_all(listener: &TcpListener, live: &Arc<Live>) {
    for stream in listener.incoming().flatten() {
        let live = Arc::clone(live);
        // A browser that hangs up, or gets no thread, will ask again.
        thread::Builder::new().spawn(move || answer(stream, &live).ok()).ok();
    }
}

fn answer(mut stream: TcpStream, live: &Live) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let Some(request) = read_request(&mut stream)? else {
        return Response::refusal("400 Bad Request").send(&mut stream, true);
    };
    let view = live.view();
    let response = match (request.method.as_str(), &request.websocket_key) {
        _ if !is_this_machine(&request.host) => Response::refusal("403 Forbidden"),
        _ if request.path == CHANGES && !request.is_from_our_page() => Response::refusal("403 Forbidden"),
        ("GET", Some(key)) if request.path == CHANGES => {
            drop(view);
            return websocket::announce_change(stream, key, request.query.parse().unwrap_or_default(), live);
        }
        ("GET", None) if request.path == CHANGES => Response::refusal("400 Bad Request"),
        ("GET" | "HEAD", _) => look_up(&view, &request.path),
        _ => Response::refusal("405 Method Not Allowed"),
    };
    response.send(&mut stream, request.method != "HEAD")
}

fn read_request(stream: &mut TcpStream) -> io::Result<Option<Request>> {
    let mut buffer = vec![0; LONGEST_REQUEST];
    let mut filled = 0;
    loop {
        let count = stream.read(&mut buffer[filled..])?;
        filled += count;
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut parsed = httparse::Request::new(&mut headers);
        match parsed.parse(&buffer[..filled]) {
            Ok(httparse::Status::Complete(_)) => return Ok(Request::of(&parsed)),
            Ok(httparse::Status::Partial) if count > 0 => {}
            _ => return Ok(None),
        }
    }
}

impl Request {
    /// HTTP/1.1 wants exactly one `Host`.
    fn of(parsed: &httparse::Request<'_, '_>) -> Option<Self> {
        let header = |name: &str| {
            let mut found = parsed.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
            let first = found.next().filter(|_| found.next().is_none());
            first.map(|header| String::from_utf8_lossy(header.value).into_owned())
        };
        let is_upgrade = header("Upgrade").is_some_and(|protocol| protocol.eq_ignore_ascii_case("websocket"))
            && header("Sec-WebSocket-Version").is_some_and(|version| version == "13");
        let target = parsed.path?;
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        Some(Self {
            method: parsed.method?.to_owned(),
            path: path.to_owned(),
            query: query.to_owned(),
            host: header("Host")?,
            origin: header("Origin"),
            websocket_key: header("Sec-WebSocket-Key").filter(|_| is_upgrade),
        })
    }

    /// A browser lets any page open a WebSocket, but always says which. Other programs need not.
    fn is_from_our_page(&self) -> bool {
        let is_ours = |origin: &str| {
            origin.split_once("://").is_some_and(|(_, host)| host.eq_ignore_ascii_case(&self.host))
        };
        self.origin.as_deref().is_none_or(is_ours)
    }
}

/// Another name means that a web page has pointed its own domain at this machine, to read the draft.
fn is_this_machine(host: &str) -> bool {
    let name = host
        .rsplit_once(':')
        .filter(|_| !host.ends_with(']'))
        .map_or(host, |(name, _)| name)
        .to_ascii_lowercase();
    matches!(name.as_str(), "localhost" | "127.0.0.1" | "[::1]") || name.ends_with(".localhost")
}

fn look_up<'a>(view: &'a View, url_path: &str) -> Response<'a> {
    let mut path =
        percent_decode_str(url_path.strip_prefix('/').unwrap_or(url_path)).decode_utf8_lossy().into_owned();
    if path.is_empty() || path.ends_with('/') {
        path.push_str("index.html");
    }
    let page = |status, page| Response::new(status, content_type(".html"), view.dress(page).into_bytes());
    let found = view.file(&path).or_else(|| view.file(view.first_page().filter(|_| path == "index.html")?));
    match found {
        // The playground runs no script but its own, and a reload would interrupt whoever types there.
        Some(bytes) if path.ends_with(".html") && !path.starts_with(PLAYGROUND) => {
            page("200 OK", Some(bytes))
        }
        Some(bytes) => Response::new("200 OK", content_type(&path), bytes),
        None if view.file(&format!("{path}/index.html")).is_some() => {
            Response { location: Some(format!("{url_path}/")), ..Response::refusal("302 Found") }
        }
        None if !view.has_site() && path.ends_with(".html") && !path.contains("..") => page("200 OK", None),
        None => page("404 Not Found", view.file("404.html")),
    }
}

fn content_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
        "html" | "htm" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "txt" | "md" | "lg" | "bib" | "tex" | "typ" | "csv" => "text/plain; charset=utf-8",
        "json" => "application/json",
        "pdf" => "application/pdf",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "woff" => "font/woff",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    }
}

impl<'a> Response<'a> {
    fn new(status: &'static str, content_type: &'static str, body: impl Into<Cow<'a, [u8]>>) -> Self {
        Self { status, content_type, location: None, body: body.into() }
    }

    fn refusal(status: &'static str) -> Self {
        Self::new(status, content_type(".txt"), status.as_bytes())
    }

    fn send(&self, stream: &mut TcpStream, with_body: bool) -> io::Result<()> {
        let location = self.location.as_ref().map_or(String::new(), |url| format!("Location: {url}\r\n"));
        let head = format!(
            "HTTP/1.1 {}\r\nContent-Type: {}\r\nContent-Length: {}\r\n{location}\
             Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
            self.status,
            self.content_type,
            self.body.len(),
        );
        stream.write_all(head.as_bytes())?;
        stream.write_all(if with_body { &self.body } else { &[] })
    }
}
