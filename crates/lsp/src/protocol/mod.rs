//! The wire: messages, errors, positions and URIs. Nothing here knows Q#.

pub mod capabilities;
mod client;
mod lines;
pub mod transport;
pub mod uri;

pub use client::Client;
pub use lines::{Encoding, Lines};
use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Why a request has no answer.
#[derive(Debug)]
pub struct Refusal {
    pub code: ErrorCode,
    pub message: String,
}

pub type Answer<T> = Result<T, Refusal>;

impl Refusal {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Refusal {
        Refusal { code, message: message.into() }
    }

    /// The request is in order, but cannot be honoured. Editors show the message.
    pub fn failed(message: impl Into<String>) -> Refusal {
        Refusal::new(ErrorCode::RequestFailed, message)
    }

    pub fn invalid(message: impl Into<String>) -> Refusal {
        Refusal::new(ErrorCode::InvalidParams, message)
    }

    pub fn cancelled() -> Refusal {
        Refusal::new(ErrorCode::RequestCanceled, "the request was cancelled")
    }
}

/// The parameters of a request or a notification.
pub fn parse<T: DeserializeOwned>(params: Value) -> Answer<T> {
    serde_json::from_value(params)
        .map_err(|error| Refusal::invalid(format!("wrong parameters: {error}")))
}
