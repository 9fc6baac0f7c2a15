//! Just enough of an editor to talk to `lgbook lsp`.

use std::io::BufReader;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use gen_lsp_types::Uri;
use lsp_server::{Message, Notification, Request, RequestId};
use serde_json::{Value, json};

const PATIENCE: Duration = Duration::from_secs(30);

/// The server ends when this is dropped, as its input then closes.
pub(crate) struct Client {
    pub(crate) server: Child,
    messages: Receiver<Message>,
    /// The last diagnostics of each file, with their version.
    published: serde_json::Map<String, Value>,
    count: i32,
}

pub(crate) fn uri(path: &Path) -> String {
    Uri::from_file_path(path).unwrap().into()
}

impl Client {
    /// `lgbook` is the command without arguments.
    pub(crate) fn start(mut lgbook: Command) -> Self {
        let mut server = lgbook.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let ((sender, messages), mut output) =
            (mpsc::channel(), BufReader::new(server.stdout.take().unwrap()));
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).ok()?)
                .try_for_each(|message| sender.send(message).ok())
        });
        let mut client = Self { server, messages, published: Default::default(), count: 0 };
        client.request("initialize", json!({ "capabilities": {} })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn notify(&mut self, method: &str, parameters: Value) {
        Message::from(Notification::new(method.into(), parameters))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
    }

    pub(crate) fn open(&mut self, path: &Path, text: &str) {
        self.count += 1;
        let document = json!({ "uri": uri(path), "languageId": "", "version": self.count, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Gives the new version.
    pub(crate) fn change(&mut self, path: &Path, text: &str) -> i32 {
        self.count += 1;
        let document = json!({ "uri": uri(path), "version": self.count });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
        self.count
    }

    pub(crate) fn send(&mut self, method: &str, parameters: Value) -> RequestId {
        self.count += 1;
        let request = Request::new(self.count.into(), method.into(), parameters);
        Message::from(request).write(self.server.stdin.as_mut().unwrap()).unwrap();
        self.count.into()
    }

    /// Or the code and the message of the error.
    pub(crate) fn answer(&mut self, id: &RequestId) -> Result<Value, (i32, String)> {
        loop {
            if let Message::Response(response) = self.next()
                && response.id == *id
            {
                return response.response_result.map_err(|error| (error.code, error.message));
            }
        }
    }

    pub(crate) fn request(&mut self, method: &str, parameters: Value) -> Result<Value, (i32, String)> {
        let id = self.send(method, parameters);
        self.answer(&id)
    }

    /// Waits until what is published for `path` is as wanted.
    #[track_caller]
    pub(crate) fn until(&mut self, path: &Path, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            match self.published.get(&uri(path)).filter(|own| is_wanted(own)) {
                Some(published) => return published.clone(),
                None => drop(self.next()),
            }
        }
    }

    #[track_caller]
    fn next(&mut self) -> Message {
        let message = self.messages.recv_timeout(PATIENCE);
        let message =
            message.unwrap_or_else(|cause| panic!("{cause}; last published: {:#?}", self.published));
        if let Message::Notification(Notification { params, .. }) = &message {
            self.published.insert(params["uri"].as_str().unwrap().to_owned(), params.clone());
        }
        message
    }
}
