//! Requests that are answered on threads of their own, and can be stopped.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;

use gen_lsp_types::{
    ProgressNotification, ProgressParams, ProgressToken, ShowDocumentParams, ShowDocumentRequest,
    WorkDoneProgressCreateParams, WorkDoneProgressCreateRequest,
};
use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::{Value, json};

use super::guard::guarded;
use crate::features::task::{Outcome, Stop, Task, TaskKind};
use crate::protocol::capabilities::Capabilities;
use crate::protocol::transport::Malformed;
use crate::protocol::{Answer, Client, Refusal};

/// What the loop waits for.
pub enum Event {
    Message(Message),
    Malformed(Malformed),
    /// With the number of the job.
    Finished(i32, Answer<Outcome>),
    EndOfInput,
}

pub struct Jobs {
    events: Sender<Event>,
    running: Vec<Job>,
    started: i32,
}

struct Job {
    number: i32,
    request: RequestId,
    kind: TaskKind,
    stop: Arc<Stop>,
    progress: Option<ProgressToken>,
}

impl Jobs {
    pub fn new(events: Sender<Event>) -> Jobs {
        Jobs { events, running: Vec::new(), started: 0 }
    }

    pub fn start(
        &mut self,
        request: RequestId,
        task: Task,
        capabilities: Capabilities,
        client: &mut Client,
    ) {
        let Task { kind, title, work } = task;
        if kind == TaskKind::Run {
            let replaced =
                || Refusal::new(ErrorCode::RequestCanceled, "a later command took its place");
            self.stop(|job| job.kind == TaskKind::Run, replaced, client);
        }
        self.started = self.started.wrapping_add(1);
        let (number, stop, events) = (self.started, Arc::<Stop>::default(), self.events.clone());
        let progress = title.filter(|_| capabilities.shows_progress).map(|title| {
            let token = ProgressToken::String(format!("obelus/{number}"));
            client.ask::<WorkDoneProgressCreateRequest>(WorkDoneProgressCreateParams {
                token: token.clone(),
            });
            report(&token, json!({"kind": "begin", "title": title, "cancellable": true}), client);
            token
        });
        self.running.push(Job { number, request, kind, stop: stop.clone(), progress });
        let run = move || {
            let outcome = guarded(|| obelus_parallel::with_large_stack(|| work(stop))).flatten();
            _ = events.send(Event::Finished(number, outcome));
        };
        if let Err(error) = thread::Builder::new().spawn(run) {
            self.finish(
                number,
                Err(Refusal::failed(format!("cannot start a thread: {error}"))),
                client,
            );
        }
    }

    /// A job that was stopped has been answered already.
    pub fn finish(&mut self, number: i32, outcome: Answer<Outcome>, client: &mut Client) {
        let Some(index) = self.running.iter().position(|job| job.number == number) else { return };
        let mut job = self.running.remove(index);
        // Where progress and messages share a line, its end would wipe the message.
        job.end_progress(client);
        let answer = outcome.map(|Outcome { result, document, message }| {
            if let Some(uri) = document {
                let (external, take_focus, selection) = (None, Some(true), None);
                client.ask::<ShowDocumentRequest>(ShowDocumentParams {
                    uri,
                    external,
                    take_focus,
                    selection,
                });
            }
            message.into_iter().for_each(|(kind, text)| client.show(kind, text));
            result
        });
        job.end(answer, client);
    }

    /// Whether a job is at work that will end by itself.
    pub fn has_queries(&self) -> bool {
        self.running.iter().any(|job| job.kind != TaskKind::Run)
    }

    pub fn cancel(&mut self, request: &RequestId, client: &mut Client) {
        self.stop(|job| job.request == *request, Refusal::cancelled, client);
    }

    pub fn cancel_progress(&mut self, token: &ProgressToken, client: &mut Client) {
        self.stop(|job| job.progress.as_ref() == Some(token), Refusal::cancelled, client);
    }

    /// After a change to a document, which their edits would no longer fit.
    pub fn stop_edits(&mut self, client: &mut Client) {
        let stale = || Refusal::new(ErrorCode::ContentModified, "a document has changed meanwhile");
        self.stop(|job| job.kind == TaskKind::Edit, stale, client);
    }

    pub fn stop_all(&mut self, client: &mut Client) {
        self.stop(|_| true, Refusal::cancelled, client);
    }

    fn stop(
        &mut self,
        is_meant: impl Fn(&Job) -> bool,
        why: impl Fn() -> Refusal,
        client: &mut Client,
    ) {
        for job in self.running.extract_if(.., |job| is_meant(job)) {
            job.stop.ask();
            job.end(Err(why()), client);
        }
    }
}

impl Job {
    fn end(mut self, answer: Answer<Value>, client: &mut Client) {
        self.end_progress(client);
        client.respond(self.request, answer);
    }

    fn end_progress(&mut self, client: &mut Client) {
        if let Some(token) = self.progress.take() {
            report(&token, json!({"kind": "end"}), client);
        }
    }
}

fn report(token: &ProgressToken, value: Value, client: &mut Client) {
    client.notify::<ProgressNotification>(ProgressParams { token: token.clone(), value });
}
