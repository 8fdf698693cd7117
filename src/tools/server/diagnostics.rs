//! Findings as the protocol has them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use lsp_types::notification::{Notification as _, PublishDiagnostics};
use lsp_types::{DiagnosticSeverity, DiagnosticTag, Range};
use serde_json::{Value, json};

use super::protocol::{Diagnostic, Location, RelatedInformation};
use super::query::Query;
use super::transport;
use crate::language::keys::key_of;
use crate::language::{File, Finding, Language, Related, Severity, findings_despite_panic};

/// More than this in one file would only slow the editor down.
pub(super) const MAX_DIAGNOSTICS: usize = 1000;

/// The diagnostics of one document.
pub(super) struct Report {
    pub(super) uri: String,
    /// `None` unless it is open.
    pub(super) version: Option<i32>,
    /// A hash of the diagnostics, by which to tell that they have not changed.
    pub(super) id: String,
    pub(super) has_errors: bool,
    /// Kept only for an open document, for its quick fixes.
    pub(super) findings: Vec<Finding>,
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub(super) fn empty(uri: String) -> Self {
        Self::new(uri, Vec::new())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    pub(super) fn push(&self) -> io::Result<()> {
        let mut params = json!({ "uri": self.uri, "diagnostics": self.diagnostics });
        if let Some(version) = self.version {
            params["version"] = version.into();
        }
        transport::notify(PublishDiagnostics::METHOD, params)
    }

    /// For a client that has the report with the id `previous`.
    pub(super) fn for_pull(&self, previous: Option<&str>) -> Value {
        match previous == Some(&self.id) {
            true => json!({ "kind": "unchanged", "resultId": self.id }),
            false => json!({ "kind": "full", "resultId": self.id, "items": self.diagnostics }),
        }
    }

    pub(super) fn for_workspace_pull(&self, previous: Option<&str>) -> Value {
        let mut report = self.for_pull(previous);
        report["uri"] = json!(self.uri);
        report["version"] = json!(self.version);
        report
    }

    fn new(uri: String, diagnostics: Vec<Diagnostic>) -> Self {
        let mut hasher = DefaultHasher::new();
        serde_json::to_vec(&diagnostics).ok().hash(&mut hasher);
        let id = format!("{:x}", hasher.finish());
        let has_errors = diagnostics.iter().any(|it| it.severity == DiagnosticSeverity::ERROR);
        Self { uri, version: None, id, has_errors, findings: Vec::new(), diagnostics }
    }
}

impl<L: Language> Query<'_, L> {
    /// Checks the file with this key, which the client knows as `uri`.
    pub(super) fn report(&self, key: &str, uri: String) -> Report {
        let version = self.store.buffers.with_uri(&uri).map(|buffer| buffer.version);
        let Some(file) = self.workspace.document(key) else {
            let error = self.workspace.error(key).filter(|error| !error.is_not_found());
            let finding = error.map(|error| Finding::of_panic(&error.reason()));
            let diagnostics = finding.iter().map(|it| self.diagnostic_at(Range::default(), it));
            return Report { version, ..Report::new(uri, diagnostics.collect()) };
        };
        let findings = match file.is_read_only() {
            true => Vec::new(),
            false => findings_despite_panic(self.language, file),
        };
        let shown = findings.iter().take(MAX_DIAGNOSTICS);
        let report = Report::new(uri, shown.map(|it| self.diagnostic(file, it)).collect());
        Report { version, findings: version.map_or(Vec::new(), |_| findings), ..report }
    }

    pub(super) fn diagnostic(&self, file: File<'_, L>, finding: &Finding) -> Diagnostic {
        let information = |related: &Related| {
            let other =
                related.source.as_ref().filter(|other| other.path() != file.source().path());
            let uri = self.uri(&other.map_or(file.key().to_owned(), |it| key_of(it.path())))?;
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
