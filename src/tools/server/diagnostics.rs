//! Findings as the protocol has them, and when they are published.

use std::collections::{HashMap, VecDeque};
use std::io;
use std::time::{Duration, Instant};

use lsp_types::notification::{Notification as _, PublishDiagnostics};
use lsp_types::{DiagnosticSeverity, DiagnosticTag, Range};
use serde_json::json;

use super::client::Client;
use super::files::Files;
use super::protocol::{Diagnostic, Location, RelatedInformation};
use super::query::Query;
use super::transport;
use crate::language::keys::key_of;
use crate::language::{File, Finding, Language, Related, Severity, findings_despite_panic};

/// More than this in one file would only slow the editor down.
pub(super) const MAX_DIAGNOSTICS: usize = 1000;
/// How long typing must pause before diagnostics are worked out.
const QUIET: Duration = Duration::from_millis(60);

/// Publishes the diagnostics of open files.
#[derive(Default)]
pub(super) struct Publisher {
    /// The keys of the files that may be out of date, the one edited last in front.
    stale: VecDeque<String>,
    /// When the last edit will be [`QUIET`] ago.
    quiet_at: Option<Instant>,
    /// By key, what was last published for each file that has not been edited since.
    published: HashMap<String, Published>,
}

struct Published {
    findings: Vec<Finding>,
    diagnostics: Vec<Diagnostic>,
}

impl Publisher {
    pub(super) fn note_open(&mut self, key: &str) {
        self.forget(key);
        self.stale.push_front(key.to_owned());
    }

    pub(super) fn note_edit(&mut self, key: &str) {
        self.note_open(key);
        self.quiet_at = Some(Instant::now() + QUIET);
    }

    pub(super) fn forget(&mut self, key: &str) {
        self.stale.retain(|other| other != key);
        self.published.remove(key);
    }

    /// When there will be something to publish, if ever.
    pub(super) fn due<L: Language>(&self, files: &Files<L>) -> Option<Instant> {
        (!self.stale.is_empty() || files.has_changes())
            .then(|| self.quiet_at.unwrap_or_else(Instant::now))
    }

    /// A file's findings, if they are known to be current.
    pub(super) fn findings<L: Language>(&self, files: &Files<L>, key: &str) -> Option<&[Finding]> {
        let published = self.published.get(key).filter(|_| self.due(files).is_none())?;
        Some(&published.findings)
    }

    /// Works on one file, so that a request need not wait for the rest. The client hears of it if
    /// that file was edited or its diagnostics differ.
    pub(super) fn publish_next<L: Language>(
        &mut self,
        client: &Client,
        files: &mut Files<L>,
    ) -> io::Result<()> {
        files.bind_edits();
        for key in files.take_affected() {
            if !self.stale.contains(&key) {
                self.stale.push_back(key);
            }
        }
        let Some(key) = self.stale.pop_front() else { return Ok(()) };
        let (query, buffer) = (Query::new(client, files), &files.buffers()[&key]);
        let (findings, diagnostics) = match files.workspace.document(&key) {
            Some(file) => {
                let findings = findings_despite_panic(query.language, file);
                let shown = findings.iter().take(MAX_DIAGNOSTICS);
                let diagnostics = shown.map(|finding| query.diagnostic(file, finding)).collect();
                (findings, diagnostics)
            }
            None => {
                let reason = files.workspace.error(&key).map(|error| error.reason());
                let finding = Finding::of_panic(&reason.unwrap_or_default());
                (Vec::new(), vec![query.diagnostic_at(Range::default(), &finding)])
            }
        };
        if self.published.get(&key).is_none_or(|earlier| earlier.diagnostics != diagnostics) {
            let params =
                json!({ "uri": buffer.uri, "version": buffer.version, "diagnostics": diagnostics });
            transport::notify(PublishDiagnostics::METHOD, params)?;
        }
        self.published.insert(key, Published { findings, diagnostics });
        Ok(())
    }
}

pub(super) fn clear(uri: &str) -> io::Result<()> {
    transport::notify(PublishDiagnostics::METHOD, json!({ "uri": uri, "diagnostics": [] }))
}

impl<L: Language> Query<'_, L> {
    pub(super) fn diagnostic(&self, file: File<'_, L>, finding: &Finding) -> Diagnostic {
        let information = |related: &Related| {
            let other =
                related.source.as_ref().filter(|other| other.path() != file.source().path());
            let uri =
                self.files.uri(&other.map_or(file.key().to_owned(), |it| key_of(it.path())))?;
            let range = self.range(other.unwrap_or(file.source()), related.span);
            Some(RelatedInformation {
                location: Location { uri, range },
                message: related.message.clone(),
            })
        };
        let related = finding.related.iter().filter(|_| self.client.related_information);
        Diagnostic {
            related_information: related.filter_map(information).collect(),
            ..self.diagnostic_at(self.range(file.source(), finding.span), finding)
        }
    }

    fn diagnostic_at(&self, range: Range, finding: &Finding) -> Diagnostic {
        let is_faded = self.client.diagnostic_tags && finding.code.is_faded();
        Diagnostic {
            range,
            severity: match finding.code.severity() {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
            },
            code: finding.code.name(),
            source: L::SETTINGS.program_name(),
            message: match &finding.help {
                Some(help) => format!("{}\n{help}", finding.message),
                None => finding.message.clone(),
            },
            related_information: Vec::new(),
            tags: Vec::from_iter(is_faded.then_some(DiagnosticTag::UNNECESSARY)),
        }
    }
}
