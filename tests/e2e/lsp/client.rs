//! Talks to `obelus lsp` over its standard input and output. The benchmark uses it too.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub server: Child,
    pub input: Option<ChildStdin>,
    output: Receiver<Value>,
    requests: u64,
    /// What has arrived while something else was awaited.
    pub unread: Vec<Value>,
}

impl Client {
    pub fn start(command: &mut Command) -> Client {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut stream) =
            (server.stdin.take(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while stream.read_line(&mut header).is_ok_and(|read| read > 0) {
                if let Some(fields) = header.strip_suffix("\r\n\r\n") {
                    let length = fields.strip_prefix("Content-Length: ").unwrap();
                    let mut content = vec![0; length.parse().unwrap()];
                    stream.read_exact(&mut content).unwrap();
                    _ = sender.send(serde_json::from_slice(&content).unwrap());
                    header.clear();
                }
            }
        });
        Client { server, input, output, requests: 0, unread: Vec::new() }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).expect("the server is reading");
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(&framed(json!({"jsonrpc": "2.0", "method": method, "params": params})));
    }

    /// Gives the id of the request, without waiting.
    pub fn send(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        let id = self.requests;
        self.write(&framed(
            json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}),
        ));
        id
    }

    /// The result, or the error's code and message.
    #[track_caller]
    pub fn answer(&mut self, id: u64) -> Result<Value, String> {
        let mut response = self.wait_for(|it| it["id"] == id && it.get("method").is_none());
        match response.get("error") {
            Some(error) => Err(format!("error {}: {}", error["code"], text(&error["message"]))),
            None => Ok(response["result"].take()),
        }
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        let id = self.send(method, params);
        self.answer(id)
    }

    #[track_caller]
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(index);
        }
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) if is_wanted(&message) => return message,
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}, after {:#}", Value::from(self.unread.clone())),
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn framed(content: impl ToString) -> Vec<u8> {
    let content = content.to_string();
    format!("Content-Length: {}\r\n\r\n{content}", content.len()).into_bytes()
}

/// Empty for what is no string.
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
