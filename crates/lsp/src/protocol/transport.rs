//! Reads messages. `lsp_server`'s own reader gives up at the first bad one.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::Value;

use super::Refusal;

/// Room for the largest source file, even if much of it is escaped.
const MAX_MESSAGE_BYTES: u64 = 256 << 20;
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// What could not be read as a message.
pub struct Malformed {
    /// Null if it has none.
    pub id: Value,
    pub refusal: Refusal,
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = content_length(input)?;
    let mut content = input.take(length);
    if length > MAX_MESSAGE_BYTES {
        io::copy(&mut content, &mut io::sink()).ok()?;
        let problem = format!("a message is larger than {} MiB", MAX_MESSAGE_BYTES >> 20);
        return Some(Err(malformed(Value::Null, ErrorCode::InvalidRequest, problem)));
    }
    let mut bytes = Vec::new();
    content.read_to_end(&mut bytes).ok().filter(|&read| read as u64 == length)?;
    Some(parse(&bytes))
}

/// Skips whatever comes before that header, so that a message with a wrong length costs only
/// itself and perhaps the next.
fn content_length(input: &mut impl BufRead) -> Option<u64> {
    let (mut line, mut length) = (Vec::new(), None);
    loop {
        line.clear();
        input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match text.rsplit_once("content-length:") {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if length.is_some() && text.trim().is_empty() => return length,
            None => {}
        }
    }
}

fn parse(bytes: &[u8]) -> Result<Message, Malformed> {
    let mut value: Value = serde_json::from_slice(bytes)
        .or_else(|error| serde_json::from_str(&without_lone_surrogates(bytes)).map_err(|_| error))
        .map_err(|it| {
            malformed(Value::Null, ErrorCode::ParseError, format!("this is not JSON: {it}"))
        })?;
    let mut field = |name: &str| value.get_mut(name).map(Value::take);
    let (id, method, params) = (field("id"), field("method"), field("params").unwrap_or_default());
    let is_response = field("result").is_some() || field("error").is_some();
    let invalid = |id, problem: &str| Err(malformed(id, ErrorCode::InvalidRequest, problem.into()));
    let Some(written) = id else {
        return match method {
            Some(Value::String(method)) => Ok(Notification { method, params }.into()),
            _ => invalid(Value::Null, "a message is an object with a `method`"),
        };
    };
    match (serde_json::from_value(written.clone()), method) {
        (Ok(id), Some(Value::String(method))) => Ok(Request { id, method, params }.into()),
        // The server asks for nothing that it waits for.
        (id, None) if is_response => Ok(Response::new_ok(id.unwrap_or(0.into()), ()).into()),
        (Ok(_), _) => invalid(written, "a request needs a `method`, which is a string"),
        (Err(_), _) => invalid(written, "an `id` is a string or a 32-bit integer"),
    }
}

/// An editor's text may hold half of a surrogate pair, which no Rust string can. To lose the message
/// would leave the document wrong from then on. U+FFFD is as long in every encoding.
fn without_lone_surrogates(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut copied, mut next) = (String::new(), 0, 0);
    for (at, _) in text.match_indices('\\') {
        if at < next {
            continue;
        }
        next = at + 2;
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => next = at + 12,
            (Some(0xD800..=0xDFFF), _) => {
                mended.extend([&text[copied..at], "\u{FFFD}"]);
                copied = at + 6;
            }
            _ => {}
        }
    }
    mended + &text[copied..]
}

fn malformed(id: Value, code: ErrorCode, message: String) -> Malformed {
    Malformed { id, refusal: Refusal::new(code, message) }
}
