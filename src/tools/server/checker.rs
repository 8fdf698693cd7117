//! Keeps the client's diagnostics up to date.
//!
//! The [agenda](super::agenda) says which files to check. Checking one gives a [`Report`] for each
//! URI that it is known by. The client either is sent those that changed (*push*), or asks for them
//! (*pull*). An editor that got both would show everything twice, so pushing stops once it pulls:
//! for open files when it first asks about a document, and for closed ones when it first asks about
//! the workspace.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::time::Instant;

use lsp_server::RequestId;
use serde_json::{Value, json};

use super::agenda::Agenda;
use super::client::Client;
use super::diagnostics::Report;
use super::protocol::{PullDocument, PullWorkspace};
use super::query::Query;
use super::scan::Membership;
use super::store::{Store, Target};
use super::{transport, uri};
use crate::language::{Finding, Language};

/// Its maps are by the key of a file.
#[derive(Default)]
pub(super) struct Checker {
    agenda: Agenda,
    /// Those of open files are current. Those of closed files are once the agenda is empty.
    reports: HashMap<String, Vec<Report>>,
    /// What the client shows because we sent it.
    pushed: HashMap<String, Vec<Pushed>>,
    /// The id of the last report that the client asked for, if the file was not edited since.
    pulled: HashMap<String, String>,
    pulls_documents: bool,
    pulls_workspace: bool,
    /// The requests about the whole workspace. They are answered when the agenda is empty.
    waiting: Vec<(RequestId, PullWorkspace)>,
    /// The methods that tell the client to ask again. They are sent after a round of checks.
    refreshes: BTreeSet<&'static str>,
}

#[derive(PartialEq)]
struct Pushed {
    uri: String,
    /// `None` after an edit: the next report is sent even if it is the same, for its version.
    report_id: Option<String>,
}

impl Checker {
    /// A buffer of this file was opened or edited.
    pub(super) fn note_text(&mut self, key: &str) {
        self.pushed.get_mut(key).into_iter().flatten().for_each(|it| it.report_id = None);
        self.pulled.remove(key);
        self.reports.remove(key);
        self.agenda.put_first(key);
    }

    pub(super) fn note_typing(&mut self) {
        self.agenda.note_typing();
    }

    /// The caller clears its diagnostics. If the file has errors on disk too, they come back.
    pub(super) fn note_close(&mut self, uri: &str, key: &str) {
        self.pushed.entry(key.to_owned()).and_modify(|all| all.retain(|it| it.uri != uri));
        self.pulled.remove(key);
        self.reports.remove(key);
        self.agenda.add_closed(key);
    }

    /// The workspace was emptied, to be loaded again.
    pub(super) fn note_restart(&mut self) {
        self.reports.clear();
        self.pushed.keys().for_each(|key| self.agenda.add_closed(key));
    }

    /// When there will be an open file to check, if ever.
    pub(super) fn open_files_due<L: Language>(&self, store: &Store<L>) -> Option<Instant> {
        (self.agenda.has_open() || store.has_effects()).then(|| self.agenda.pause_for_open())
    }

    /// When there will be work on closed files, if ever. It comes after that on open ones.
    pub(super) fn closed_files_due(&self) -> Option<Instant> {
        let has_work = self.agenda.has_closed() || !self.waiting.is_empty();
        has_work.then(|| self.agenda.pause_for_closed())
    }

    /// The findings of an open file, if they are known to be current.
    pub(super) fn findings<L: Language>(&self, store: &Store<L>, key: &str) -> Option<&[Finding]> {
        match self.reports.get(key)?.as_slice() {
            [only] if only.version.is_some() && !store.has_effects() => Some(&only.findings),
            _ => None,
        }
    }

    /// Checks one open file, so that a request need not wait for the rest.
    pub(super) fn check_open_file<L: Language>(
        &mut self,
        client: &Client,
        store: &mut Store<L>,
    ) -> io::Result<()> {
        self.take_effects(client, store);
        if let Some(key) = self.agenda.next_open().filter(|key| store.buffers.is_open(key)) {
            let pulled = self.pulled.get(&key).cloned();
            let reports = self.reports(client, store, &key);
            if pulled.is_some_and(|id| reports.iter().all(|report| report.id != id)) {
                self.refreshes.extend(client.diagnostics_refresh);
            }
            self.push(store, &key, !self.pulls_documents)?;
        }
        if self.agenda.has_open() { Ok(()) } else { self.send_refreshes() }
    }

    /// Checks one closed file or, if none is left, answers the requests that waited for that.
    pub(super) fn check_closed_file<L: Language>(
        &mut self,
        client: &Client,
        store: &mut Store<L>,
    ) -> io::Result<()> {
        if !self.waiting.is_empty() && !self.agenda.has_closed() {
            let unchecked = store
                .workspace_files()
                .filter(|key| !self.reports.contains_key(*key) && !store.buffers.is_open(key));
            unchecked.for_each(|key| self.agenda.add_closed(key));
        }
        let Some(key) = self.agenda.next_closed::<L>(store.workspace.project()) else {
            return std::mem::take(&mut self.waiting).into_iter().try_for_each(|(id, params)| {
                transport::respond(id, Ok(self.workspace_report(client, store, params)))
            });
        };
        if !store.buffers.is_open(&key) {
            let old = self.reports.remove(&key).into_iter().flatten().next();
            let is_ours = store.membership(&key) == Some(Membership::Workspace);
            let new = is_ours.then(|| self.reports(client, store, &key).first()).flatten();
            // Warnings alone do not show that something broke.
            let is_broken = new.is_some_and(|report| report.has_errors);
            let has_changed = old.as_ref().map(|it| &it.id) != new.map(|it| &it.id);
            if has_changed && self.pulls_workspace && self.waiting.is_empty() {
                self.refreshes.extend(client.diagnostics_refresh);
            }
            self.push(store, &key, is_broken && !self.pulls_workspace)?;
        }
        if self.agenda.has_closed() { Ok(()) } else { self.send_refreshes() }
    }

    /// Answers `textDocument/diagnostic`.
    pub(super) fn pull_document<L: Language>(
        &mut self,
        client: &Client,
        store: &mut Store<L>,
        params: PullDocument,
    ) -> io::Result<Value> {
        if client.pulls_diagnostics && !std::mem::replace(&mut self.pulls_documents, true) {
            store.buffers.keys().try_for_each(|key| self.push(store, key, false))?;
        }
        let (uri, previous) = (params.text_document.uri, params.previous_result_id.as_deref());
        let Some(Target::File(key)) = store.find(&uri) else {
            return Ok(Report::empty(uri).for_pull(previous));
        };
        self.take_effects(client, store);
        if !store.buffers.is_open(&key) {
            return Ok(Query::new(client, store).report(&key, uri).for_pull(previous));
        }
        let reports = self.reports(client, store, &key);
        let own = reports.iter().find(|report| uri::normalise(&report.uri) == uri::normalise(&uri));
        let report = own.unwrap_or(&reports[0]);
        let (answer, id) = (report.for_pull(previous), report.id.clone());
        self.pulled.insert(key, id);
        Ok(answer)
    }

    /// Takes a `workspace/diagnostic`. It is answered later, and holds up no other message.
    pub(super) fn pull_workspace<L: Language>(
        &mut self,
        client: &Client,
        store: &Store<L>,
        id: RequestId,
        params: PullWorkspace,
    ) -> io::Result<()> {
        if client.pulls_diagnostics && !std::mem::replace(&mut self.pulls_workspace, true) {
            let closed = self.pushed.keys().filter(|key| !store.buffers.is_open(key));
            Vec::from_iter(closed.cloned())
                .iter()
                .try_for_each(|key| self.push(store, key, false))?;
        }
        self.waiting.push((id, params));
        Ok(())
    }

    /// Gives up the waiting requests whose ids pass `is_meant`.
    pub(super) fn cancel(&mut self, is_meant: impl Fn(&RequestId) -> bool) -> Vec<RequestId> {
        self.waiting.extract_if(.., |(id, _)| is_meant(id)).map(|(id, _)| id).collect()
    }

    fn take_effects<L: Language>(&mut self, client: &Client, store: &mut Store<L>) {
        let effects = store.take_effects();
        if effects.touched.is_empty() {
            return;
        }
        let alters = !effects.altered.is_empty();
        if alters {
            // A finding may quote any file, and a type checker may have read any.
            let may_differ = |report: &Report| !report.is_empty() || L::SETTINGS.has_type_checker;
            let doubtful = self.reports.iter().filter(|(_, all)| all.iter().any(may_differ));
            doubtful.for_each(|(key, _)| self.agenda.add_closed(key));
        }
        for key in self.agenda.add_effects(effects, store) {
            // An edited file has no report, and the client asks about that one of its own accord.
            if self.reports.remove(&key).is_some() && alters {
                self.refreshes.extend(&client.view_refreshes);
            }
        }
    }

    /// A file's reports, which are worked out unless they are known.
    fn reports<L: Language>(
        &mut self,
        client: &Client,
        store: &mut Store<L>,
        key: &str,
    ) -> &[Report] {
        self.reports.entry(key.to_owned()).or_insert_with(|| {
            let mut uris = Vec::from_iter(store.buffers.of_file(key).map(|it| it.uri.clone()));
            uris.extend(store.uri(key).filter(|_| uris.is_empty()));
            let report = |uri: String| {
                store.as_seen_from(&uri, |store| Query::new(client, store).report(key, uri.clone()))
            };
            uris.into_iter().map(report).collect()
        })
    }

    /// Makes the client show a file's reports, or else nothing of ours for it.
    fn push<L: Language>(&mut self, store: &Store<L>, key: &str, is_shown: bool) -> io::Result<()> {
        let reports = self.reports.get(key).filter(|_| is_shown).map_or(&[][..], Vec::as_slice);
        let earlier = self.pushed.remove(key).unwrap_or_default();
        for Pushed { uri, .. } in &earlier {
            // After a link is pointed elsewhere, its URI is another file's.
            let is_taken =
                store.buffers.with_uri(uri).is_some_and(|it| it.key.as_deref() != Some(key));
            if !is_taken && reports.iter().all(|report| report.uri != *uri) {
                Report::empty(uri.clone()).push()?;
            }
        }
        for report in reports {
            let now = Pushed { uri: report.uri.clone(), report_id: Some(report.id.clone()) };
            if !earlier.contains(&now) {
                report.push()?;
            }
            self.pushed.entry(key.to_owned()).or_default().push(now);
        }
        Ok(())
    }

    fn workspace_report<L: Language>(
        &mut self,
        client: &Client,
        store: &mut Store<L>,
        params: PullWorkspace,
    ) -> Value {
        let previous = params.previous_result_ids.into_iter();
        let mut previous = BTreeMap::from_iter(previous.map(|it| (uri::normalise(&it.uri), it)));
        let keys =
            BTreeSet::from_iter(store.workspace_files().chain(store.buffers.keys()).cloned());
        let mut items = Vec::new();
        for key in keys {
            for report in self.reports(client, store, &key) {
                let previous = previous.remove(&uri::normalise(&report.uri));
                items
                    .push(report.for_workspace_pull(previous.as_ref().map(|it| it.value.as_str())));
            }
        }
        // The client keeps what it has for a file that is gone, unless it is told otherwise.
        let gone = previous.into_values().map(|it| (Report::empty(it.uri), it.value));
        let gone = gone.filter(|(report, previous)| report.id != *previous);
        items.extend(gone.map(|(report, _)| report.for_workspace_pull(None)));
        json!({ "items": items })
    }

    fn send_refreshes(&mut self) -> io::Result<()> {
        let mut methods = std::mem::take(&mut self.refreshes).into_iter();
        methods.try_for_each(|method| transport::request(method, Value::Null).map(drop))
    }
}
