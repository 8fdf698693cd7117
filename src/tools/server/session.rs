//! The life of a session: its queue of messages, and the order in which work is done.
//!
//! Messages are handled strictly in order, since a request's position means something only in the
//! text as it then was. So a request that has to wait for the index holds up those behind it.
//! Diagnostics are worked out when no message can be handled.

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::Instant;

use lsp_server::{ErrorCode, Notification, Request, RequestId, ResponseError};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use serde_json::Value;

use super::changes::{Changes, Reply};
use super::client::{Client, file_watchers, workspace_folders};
use super::diagnostics::{self, Publisher};
use super::dispatch::{self, Reach};
use super::files::Files;
use super::index::Index;
use super::protocol::{decode, refusal};
use super::scan::Scan;
use super::transport::{self, Incoming};
use crate::language::Language;
use crate::language::tasks::catch_panic;
use crate::tools::output::tell;

pub(super) enum Event<L: Language> {
    Incoming(Incoming),
    Scanned(Box<Scan<L>>),
    ClientEnded,
}

pub(super) struct Session<L: Language> {
    phase: Phase,
    client: Client,
    files: Files<L>,
    index: Index,
    publisher: Publisher,
    queue: VecDeque<Incoming>,
    /// Whether the request at the front of the queue has had its say on a new scan.
    has_considered_scan: bool,
    /// What the last scan had to tell the user, so that it is told once.
    notes: Vec<String>,
    events: Sender<Event<L>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Waiting,
    /// `initialize` is answered, but the client may not be ready for requests of ours.
    Greeted,
    Running,
    ShutDown,
}

impl<L: Language> Session<L> {
    pub(super) fn new(language: L, events: Sender<Event<L>>) -> Self {
        Self {
            phase: Phase::Waiting,
            client: Client::new(&Value::Null),
            files: Files::new(language),
            index: Index::new(false),
            publisher: Publisher::default(),
            queue: VecDeque::new(),
            has_considered_scan: false,
            notes: Vec::new(),
            events,
        }
    }

    /// Says whether the client asked for `shutdown` before it went.
    pub(super) fn run(mut self, events: &Receiver<Event<L>>) -> io::Result<bool> {
        let mut next = None;
        'session: loop {
            for event in next.take().into_iter().chain(events.try_iter()) {
                match event {
                    Event::Incoming(incoming) => self.enqueue(incoming)?,
                    Event::Scanned(scan) => self.merge(*scan),
                    Event::ClientEnded => break 'session,
                }
            }
            let incoming = self.next_ready();
            let is_due = |time: Option<Instant>| time.is_some_and(|time| time <= Instant::now());
            if is_due(self.scan_due()) {
                self.start_scan()?;
            }
            match incoming {
                Some(Incoming::End) => break,
                Some(Incoming::Notification(it)) if it.method == notifications::Exit::METHOD => {
                    break;
                }
                Some(Incoming::Notification(notification)) => {
                    self.handle_notification(notification)?
                }
                Some(Incoming::Request(request)) => self.handle_request(request)?,
                Some(Incoming::Invalid(id, error)) => transport::reject(id, &error)?,
                None if is_due(self.diagnostics_due()) => self.publish_next()?,
                None => {
                    next = match self.scan_due().into_iter().chain(self.diagnostics_due()).min() {
                        Some(time) => {
                            events.recv_timeout(time.saturating_duration_since(Instant::now())).ok()
                        }
                        None => events.recv().ok(),
                    }
                }
            }
        }
        let was_shut_down = self.phase == Phase::ShutDown;
        // Freeing a large workspace takes a while, and the client is waiting for us to end.
        std::thread::Builder::new().spawn(move || drop(self)).ok();
        Ok(was_shut_down)
    }

    /// A cancellation jumps the queue, to drop its request if that has not started.
    fn enqueue(&mut self, incoming: Incoming) -> io::Result<()> {
        let Incoming::Notification(Notification { method, params }) = &incoming else {
            self.queue.push_back(incoming);
            return Ok(());
        };
        if method != notifications::Cancel::METHOD {
            self.queue.push_back(incoming);
        } else if let Ok(id) = decode::<RequestId>(params.get("id").cloned().unwrap_or_default())
            && let Some(place) = (self.queue.iter()).rposition(
                |queued| matches!(queued, Incoming::Request(request) if request.id == id),
            )
        {
            self.queue.remove(place);
            self.has_considered_scan &= place > 0;
            let cancelled = refusal(ErrorCode::RequestCanceled, "the request was cancelled");
            transport::respond(id, Err(cancelled))?;
        }
        Ok(())
    }

    /// The message at the front of the queue, unless it has to wait for the index.
    fn next_ready(&mut self) -> Option<Incoming> {
        let front = self.queue.front()?;
        if self.phase == Phase::Greeted {
            // This should be `initialized`, but not every client sends that.
            self.phase = Phase::Running;
            if self.client.watches_files {
                transport::request(
                    requests::RegisterCapability::METHOD,
                    file_watchers(&L::SETTINGS),
                )
                .ok();
            }
        }
        if let (Phase::Running, Incoming::Request(Request { method, .. })) = (self.phase, front) {
            let reach = dispatch::reach(method);
            // A rename edits files, so it must know them as they are. Other answers look first if
            // that is quick and the client would not have told us of a change.
            let wants_scan = method == requests::Rename::METHOD
                || (reach == Reach::Project
                    && !self.client.watches_files
                    && self.index.is_cheap_to_refresh());
            if !std::mem::replace(&mut self.has_considered_scan, true)
                && wants_scan
                && self.index.is_complete()
            {
                self.index.invalidate();
            }
            if !self.can_answer(reach) {
                return None;
            }
        }
        self.has_considered_scan = false;
        self.queue.pop_front()
    }

    fn can_answer(&self, reach: Reach) -> bool {
        let is_enough_loaded = match reach {
            Reach::Text => true,
            Reach::Visible => L::SETTINGS.has_explicit_imports,
            Reach::Project => false,
        };
        self.phase == Phase::Running && (is_enough_loaded || self.index.is_complete())
    }

    fn scan_due(&self) -> Option<Instant> {
        self.index.due().filter(|_| self.phase == Phase::Running)
    }

    fn diagnostics_due(&self) -> Option<Instant> {
        self.publisher.due(&self.files).filter(|_| self.can_answer(Reach::Visible))
    }

    fn start_scan(&mut self) -> io::Result<()> {
        let events = self.events.clone();
        let deliver = move |scan| _ = events.send(Event::Scanned(Box::new(scan)));
        self.index.start(Arc::clone(&self.files.language), self.files.baseline(), deliver)
    }

    fn merge(&mut self, mut scan: Scan<L>) {
        let (notes, cost) = (std::mem::take(&mut scan.notes), scan.cost);
        if notes != self.notes {
            notes.iter().for_each(|note| tell("note", note));
            self.notes = notes;
        }
        self.files.merge(scan);
        self.index.finish(cost);
    }

    fn publish_next(&mut self) -> io::Result<()> {
        self.publisher.publish_next(&self.client, &mut self.files)
    }

    fn handle_request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let refuse = |code, message| Err(refusal(code, message));
        let result = match (self.phase, method.as_str()) {
            (Phase::Waiting, requests::Initialize::METHOD) => self.initialize(params),
            (Phase::Waiting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (_, requests::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is already initialized")
            }
            (_, requests::Shutdown::METHOD) => {
                while self.diagnostics_due().is_some() {
                    self.publish_next()?;
                }
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => catch_panic(|| {
                dispatch::answer(&self.client, &mut self.files, &self.publisher, &method, params)
            })
            .unwrap_or_else(|panic| {
                Err(refusal(ErrorCode::InternalError, format!("the request hit a bug: {panic}")))
            }),
        };
        transport::respond(id, result)
    }

    fn initialize(&mut self, params: Value) -> Result<Value, ResponseError> {
        if !params.is_object() {
            return Err(refusal(ErrorCode::InvalidParams, "expected an object"));
        }
        self.files.change_folders(workspace_folders(&params), &[]);
        self.client = Client::new(&params["capabilities"]);
        self.index = Index::new(self.client.shows_progress);
        self.phase = Phase::Greeted;
        Ok(self.client.greeting(&L::SETTINGS))
    }

    fn handle_notification(
        &mut self,
        Notification { method, params }: Notification,
    ) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let Self { client, files, index, publisher, .. } = self;
        match (Changes { unit: client.unit, files, index, publisher }).apply(&method, params) {
            Ok(Reply::Diagnostics) if self.can_answer(Reach::Visible) => self.publish_next()?,
            Ok(Reply::Clear(uri)) => diagnostics::clear(&uri)?,
            Ok(_) => {}
            Err(error) => tell("error", &format!("ignored {method}: {}", error.message)),
        }
        Ok(())
    }
}
