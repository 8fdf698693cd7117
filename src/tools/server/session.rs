//! The life of a session: its queue of messages, and the order in which work is done.
//!
//! Messages are handled strictly in order, since a request's position means something only in the
//! text as it then was. So a request that has to wait for the index holds up those behind it. When
//! no message can be handled, one file is checked, and then the queue is looked at again.

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::Instant;

use lsp_server::{ErrorCode, Notification, Request, RequestId, ResponseError};
use lsp_types::MessageType;
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use serde_json::{Value, json};

use super::changes::{Changes, Reply};
use super::checker::Checker;
use super::client::{Client, file_watchers, import_roots, workspace_folders};
use super::diagnostics::Report;
use super::dispatch::{self, Reach};
use super::extension;
use super::index::Index;
use super::progress::Progress;
use super::protocol::{About, Versioned, decode, refusal};
use super::scan::{Scan, scan};
use super::store::Store;
use super::transport::{self, Incoming};
use crate::language::{Extensions, Language};
use crate::tools::output::tell;
use crate::tools::threads::STACK_BYTES;

const DID_CHANGE: &str = notifications::DidChangeTextDocument::METHOD;

/// What other threads tell the session.
pub(super) enum Event<L: Language> {
    Incoming(Incoming),
    /// A scan has bound the first number of files, out of the second.
    Scanning(usize, usize),
    Scanned(Box<Scan<L>>),
    ClientEnded,
}

pub(super) struct Session<L: Language> {
    phase: Phase,
    client: Client,
    extensions: Extensions<L>,
    store: Store<L>,
    index: Index,
    checker: Checker,
    progress: Progress,
    queue: VecDeque<Incoming>,
    /// Whether it has been decided if the request at the front of the queue needs a new scan.
    /// Deciding again after that scan would start another, without end.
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
    pub(super) fn new(store: Store<L>, events: Sender<Event<L>>) -> Self {
        Self {
            phase: Phase::Waiting,
            client: Client::new(&Value::Null, &L::SETTINGS),
            extensions: Extensions::of(&store.language),
            store,
            index: Index::new(),
            checker: Checker::default(),
            progress: Progress::Off,
            queue: VecDeque::new(),
            has_considered_scan: false,
            notes: Vec::new(),
            events,
        }
    }

    /// Ends the session when this process does.
    pub(super) fn watch(&self, process: u32) {
        let events = self.events.clone();
        transport::watch_process(process, move || _ = events.send(Event::ClientEnded));
    }

    /// Says whether the client asked for `shutdown` before it went.
    pub(super) fn run(mut self, events: &Receiver<Event<L>>) -> io::Result<bool> {
        let mut next = None;
        'session: loop {
            for event in next.take().into_iter().chain(events.try_iter()) {
                match event {
                    Event::Incoming(incoming) => self.enqueue(incoming)?,
                    Event::Scanning(done, total) => self.progress.advance(done, total),
                    Event::Scanned(scan) => self.merge(*scan)?,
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
                Some(Incoming::Edit(edit)) => self.handle_edit(edit),
                Some(Incoming::Request(request)) => self.handle_request(request)?,
                Some(Incoming::Invalid(id, error)) => transport::reject(id, &error)?,
                Some(Incoming::Response(..)) => unreachable!("a response is never queued"),
                None if is_due(self.check_due()) => self.check_next()?,
                None => {
                    next = match self.scan_due().into_iter().chain(self.check_due()).min() {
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

    /// Responses and cancellations jump the queue.
    fn enqueue(&mut self, incoming: Incoming) -> io::Result<()> {
        match incoming {
            Incoming::Response(id, is_success) => self.progress.hear(&id, is_success),
            Incoming::Notification(it) if it.method == notifications::Cancel::METHOD => {
                if let Ok(id) = decode(it.params.get("id").cloned().unwrap_or_default()) {
                    self.cancel(&id)?;
                }
            }
            // A language that listens for edits is given them as JSON.
            Incoming::Edit(edit) if self.extensions.notifications.contains_key(DID_CHANGE) => {
                let notification = Notification::new(DID_CHANGE.to_owned(), edit);
                self.queue.push_back(Incoming::Notification(notification));
            }
            other => self.queue.push_back(other),
        }
        Ok(())
    }

    /// Drops a request, if it has not been answered.
    fn cancel(&mut self, id: &RequestId) -> io::Result<()> {
        let is_meant = |queued: &Incoming| matches!(queued, Incoming::Request(it) if it.id == *id);
        let Some(place) = self.queue.iter().rposition(is_meant) else {
            return self.checker.cancel(|other| other == id).into_iter().try_for_each(cancelled);
        };
        self.queue.remove(place);
        self.has_considered_scan &= place > 0;
        cancelled(id.clone())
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
            let reach = dispatch::reach(method, &self.extensions);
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
        if let (Phase::Running, Incoming::Notification(it)) = (self.phase, front)
            && self.extensions.notifications.contains_key(it.method.as_str())
            && !self.can_answer(Reach::Project)
        {
            return None;
        }
        self.has_considered_scan = false;
        self.queue.pop_front()
    }

    fn can_answer(&self, reach: Reach) -> bool {
        let is_enough_loaded = match reach {
            Reach::Text => true,
            Reach::Visible => L::SETTINGS.has_explicit_imports && self.index.are_imports_settled(),
            Reach::Project => false,
        };
        self.phase == Phase::Running && (is_enough_loaded || self.index.is_complete())
    }

    fn scan_due(&self) -> Option<Instant> {
        self.index.due().filter(|_| self.phase == Phase::Running)
    }

    fn open_files_due(&self) -> Option<Instant> {
        self.checker.open_files_due(&self.store).filter(|_| self.can_answer(Reach::Visible))
    }

    fn check_due(&self) -> Option<Instant> {
        let closed = || self.checker.closed_files_due().filter(|_| self.can_answer(Reach::Project));
        self.open_files_due().or_else(closed)
    }

    fn check_next(&mut self) -> io::Result<()> {
        match self.open_files_due() {
            Some(_) => self.checker.check_open_file(&self.client, &mut self.store),
            None => self.checker.check_closed_file(&self.client, &mut self.store),
        }
    }

    fn start_scan(&mut self) -> io::Result<()> {
        /// How many times a scan tells of its progress, at most.
        const STEPS: usize = 20;
        self.index.start();
        self.progress.begin();
        let (language, baseline) = (Arc::clone(&self.store.language), self.store.baseline());
        let events = self.events.clone();
        let work = move || {
            let count = |done: usize, total: usize| {
                if done * STEPS / total > (done - 1) * STEPS / total {
                    events.send(Event::Scanning(done, total)).ok();
                }
            };
            events.send(Event::Scanned(Box::new(scan(&*language, baseline, count)))).ok();
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map(drop)
    }

    fn merge(&mut self, mut scan: Scan<L>) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let (mut notes, cost) = (std::mem::take(&mut scan.notes), scan.cost);
        self.store.merge(scan);
        self.index.finish(cost);
        self.progress.end();
        let is_new = |note: &&String| !self.notes.contains(note);
        notes.iter().filter(is_new).for_each(|note| tell("note", note));
        // A bad manifest leads to false errors, so a line in the log is not enough.
        self.store.roots.notes.iter().filter(is_new).try_for_each(|note| warn(note))?;
        notes.extend_from_slice(&self.store.roots.notes);
        self.notes = notes;
        Ok(())
    }

    fn handle_request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let refuse = |code, message| Err(refusal(code, message));
        let Self { client, store, checker, extensions, .. } = self;
        let result = match (self.phase, method.as_str()) {
            (Phase::Waiting, requests::Initialize::METHOD) => self.initialize(&params),
            (Phase::Waiting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (_, requests::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is already initialized")
            }
            (_, requests::Shutdown::METHOD) => Ok(self.shut_down().map(|()| Value::Null)?),
            (_, requests::DocumentDiagnosticRequest::METHOD) => match decode(params) {
                Ok(params) => Ok(checker.pull_document(client, store, params)?),
                Err(error) => Err(error),
            },
            (_, requests::WorkspaceDiagnosticRequest::METHOD) => match decode(params) {
                Ok(params) => return checker.pull_workspace(client, store, id, params),
                Err(error) => Err(error),
            },
            _ => dispatch::answer(client, store, checker, extensions, &method, params),
        };
        transport::respond(id, result)
    }

    fn initialize(&mut self, params: &Value) -> Result<Value, ResponseError> {
        if !params.is_object() {
            return Err(refusal(ErrorCode::InvalidParams, "expected an object"));
        }
        self.store.include(import_roots(params).map_err(|_| {
            refusal(ErrorCode::InvalidParams, "the option `importRoots` must be a list of paths")
        })?);
        let folders = workspace_folders(params);
        self.client = Client::new(params, &L::SETTINGS);
        if self.client.shows_progress && !folders.is_empty() {
            self.progress = Progress::Wanted;
        }
        self.store.change_folders(folders, &[]);
        if let Some(process) = params["processId"].as_u64().and_then(|id| id.try_into().ok()) {
            self.watch(process);
        }
        self.phase = Phase::Greeted;
        let mut greeting = self.client.greeting(&L::SETTINGS);
        extension::merge(
            &mut greeting["capabilities"],
            self.extensions.capabilities.clone().into(),
        );
        Ok(greeting)
    }

    /// Finishes the open files, and gives up on the rest.
    fn shut_down(&mut self) -> io::Result<()> {
        while self.open_files_due().is_some() {
            self.check_next()?;
        }
        self.progress.end();
        (self.phase, self.progress) = (Phase::ShutDown, Progress::Off);
        self.checker.cancel(|_| true).into_iter().try_for_each(cancelled)
    }

    fn handle_edit(&mut self, edit: About<Versioned>) {
        let Self { phase, client, store, index, checker, .. } = self;
        if *phase == Phase::Running
            && let Err(error) = (Changes { unit: client.unit, store, index, checker }).edit(edit)
        {
            tell("error", &format!("ignored {DID_CHANGE}: {}", error.message));
        }
    }

    fn handle_notification(
        &mut self,
        Notification { method, params }: Notification,
    ) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let Self { client, store, index, checker, extensions, .. } = self;
        let heard = extensions.notifications.get(method.as_str()).map(|it| (it, params.clone()));
        let reply = (Changes { unit: client.unit, store, index, checker }).apply(&method, params);
        if let Some((handler, params)) = heard
            && let Err(error) = dispatch::notify(client, store, handler, params)
        {
            tell("error", &format!("could not handle {method}: {}", error.message));
        }
        match reply {
            Ok(Reply::Diagnostics) if self.open_files_due().is_some() => self.check_next()?,
            Ok(Reply::Clear(uri)) => Report::empty(uri).push()?,
            Ok(_) => {}
            Err(error) => tell("error", &format!("ignored {method}: {}", error.message)),
        }
        Ok(())
    }
}

fn cancelled(id: RequestId) -> io::Result<()> {
    transport::respond(id, Err(refusal(ErrorCode::RequestCanceled, "the request was cancelled")))
}

fn warn(message: &str) -> io::Result<()> {
    let params = json!({ "type": MessageType::WARNING, "message": message });
    transport::notify(notifications::ShowMessage::METHOD, params)
}
