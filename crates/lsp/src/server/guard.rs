//! Keeps a bug from ending the server.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use lsp_server::ErrorCode;

use crate::protocol::{Answer, Refusal};

/// The place and the message of the latest panic. It may have been on a worker's thread.
static LATEST: Mutex<String> = Mutex::new(String::new());

/// The command's own hook ends the process.
pub fn catch_panics() {
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        let text = format!("{place}: {}", panic.payload_as_str().unwrap_or_default());
        LATEST.lock().into_iter().for_each(|mut latest| latest.clone_from(&text));
    }));
}

/// After an error, whatever `work` was changing must be thrown away.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Answer<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let (version, latest) = (env!("CARGO_PKG_VERSION"), LATEST.lock());
        let message = format!(
            "obelus {version} panicked at {}. This is a bug in obelus, not in your program. \
             Please report it, with this message and the Q# files.",
            latest.as_deref().map_or("", String::as_str)
        );
        Refusal::new(ErrorCode::InternalError, message)
    })
}
