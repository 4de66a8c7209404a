//! The loop: messages first, then diagnostics, then a look at the disk.

mod guard;
mod jobs;
mod lifecycle;
mod notifications;
mod requests;
mod state;

use std::collections::VecDeque;
use std::io::{BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::{Message, RequestId};

use self::jobs::Event;
use self::state::{Phase, State};
use crate::protocol::transport;
use crate::protocol::{Client, Refusal};

/// Not every editor watches files, and none watches those outside its folders.
const DISK_PERIOD: Duration = Duration::from_secs(1);

struct Server {
    state: State,
    events: Receiver<Event>,
    /// What has arrived and waits its turn. A request can be cancelled while it is here.
    queue: VecDeque<Message>,
    has_input_ended: bool,
    next_look: Instant,
}

pub fn run(input: impl Read + Send + 'static, output: Box<dyn Write>) -> bool {
    guard::catch_panics();
    let (sender, events) = mpsc::channel();
    let state = State::new(Client::new(output), sender.clone());
    let has_input_ended = thread::Builder::new().spawn(|| listen(input, sender)).is_err();
    let mut server = Server {
        state,
        events,
        queue: VecDeque::new(),
        has_input_ended,
        next_look: Instant::now(),
    };
    while server.step() {}
    server.state.jobs.stop_all(&mut server.state.client);
    server.state.editor.copies.clear();
    server.state.phase == Phase::ShutDown
}

fn listen(input: impl Read, events: Sender<Event>) {
    let mut input = BufReader::new(input);
    while let Some(read) = transport::read(&mut input) {
        if events.send(read.map_or_else(Event::Malformed, Event::Message)).is_err() {
            return;
        }
    }
    _ = events.send(Event::EndOfInput);
}

impl Server {
    /// Does the most urgent thing, or waits for one. Says whether to go on.
    fn step(&mut self) -> bool {
        while let Ok(event) = self.events.try_recv() {
            self.accept(event);
        }
        let next = self.queue.front();
        let is_ending = match next {
            Some(Message::Request(request)) => request.method == "shutdown",
            _ => next.is_none() && self.has_input_ended,
        };
        // Diagnostics wait for a pause, so a text that is already out of date is never checked.
        if (next.is_none() || is_ending) && self.state.guarded(State::diagnose) == Some(true) {
            return true;
        }
        if is_ending && self.state.jobs.has_queries() || next.is_none() && !is_ending {
            self.wait();
        } else {
            match self.queue.pop_front() {
                None => return false,
                Some(Message::Notification(it)) if it.method == "exit" => return false,
                Some(Message::Notification(notification)) => self.state.notification(notification),
                Some(Message::Request(request)) => self.state.request(request),
                Some(Message::Response(_)) => {}
            }
        }
        !self.state.client.has_left()
    }

    fn wait(&mut self) {
        match self.events.recv_timeout(self.next_look.saturating_duration_since(Instant::now())) {
            Ok(event) => self.accept(event),
            Err(_) => {
                let started = Instant::now();
                self.state.guarded(State::follow_disk);
                // A slow disk gets fewer looks.
                self.next_look = Instant::now() + DISK_PERIOD.max(started.elapsed() * 10);
            }
        }
    }

    fn accept(&mut self, event: Event) {
        let State { client, jobs, .. } = &mut self.state;
        match event {
            Event::Message(Message::Notification(it)) if it.method == "$/cancelRequest" => {
                if let Ok(id) = serde_json::from_value(it.params["id"].clone()) {
                    self.cancel(id);
                }
            }
            Event::Message(message) => self.queue.push_back(message),
            Event::Malformed(malformed) => client.reject(malformed),
            Event::Finished(number, outcome) => jobs.finish(number, outcome, client),
            Event::EndOfInput => self.has_input_ended = true,
        }
    }

    fn cancel(&mut self, id: RequestId) {
        let is_meant = |it: &Message| matches!(it, Message::Request(request) if request.id == id);
        match self.queue.iter().position(is_meant) {
            Some(index) => {
                self.queue.remove(index);
                self.state.client.respond(id, Err(Refusal::cancelled()));
            }
            None => self.state.jobs.cancel(&id, &mut self.state.client),
        }
    }
}
