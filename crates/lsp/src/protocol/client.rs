//! Writes messages to the editor.

use std::io::{self, BufWriter, Write};

use gen_lsp_types::{
    LogMessageNotification, LogMessageParams, MessageType, Notification, Request,
    ShowMessageNotification, ShowMessageParams,
};
use lsp_server::{Message, RequestId, Response};
use serde::Serialize;
use serde_json::{Value, json};

use super::Answer;
use super::transport::Malformed;

pub struct Client {
    output: BufWriter<Box<dyn Write>>,
    requests_sent: i32,
    has_left: bool,
}

impl Client {
    pub fn new(output: Box<dyn Write>) -> Client {
        Client { output: BufWriter::new(output), requests_sent: 0, has_left: false }
    }

    /// Whether a message could not be written.
    pub fn has_left(&self) -> bool {
        self.has_left
    }

    pub fn respond(&mut self, id: RequestId, answer: Answer<Value>) {
        self.send(match answer {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(refusal) => Response::new_err(id, refusal.code as i32, refusal.message),
        });
    }

    /// A `Response` cannot have the id of such a message.
    pub fn reject(&mut self, Malformed { id, refusal }: Malformed) {
        let error = json!({"code": refusal.code as i32, "message": refusal.message});
        let text = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
        let written = write!(self.output, "Content-Length: {}\r\n\r\n{text}", text.len());
        let flushed = written.and_then(|()| self.output.flush());
        self.note(flushed);
    }

    pub fn notify<N: Notification>(&mut self, params: N::Params) {
        self.send(lsp_server::Notification::new(N::METHOD.as_str().into(), params));
    }

    /// The answer is not awaited.
    pub fn ask<R: Request>(&mut self, params: impl Serialize) {
        self.requests_sent = self.requests_sent.wrapping_add(1);
        let (id, method) = (self.requests_sent.into(), R::METHOD.as_str().into());
        self.send(lsp_server::Request::new(id, method, params));
    }

    pub fn show(&mut self, kind: MessageType, message: String) {
        self.notify::<ShowMessageNotification>(ShowMessageParams { kind, message });
    }

    pub fn log(&mut self, kind: MessageType, message: String) {
        self.notify::<LogMessageNotification>(LogMessageParams { kind, message });
    }

    fn send(&mut self, message: impl Into<Message>) {
        let written = message.into().write(&mut self.output);
        self.note(written);
    }

    fn note(&mut self, written: io::Result<()>) {
        self.has_left |= written.is_err();
    }
}
