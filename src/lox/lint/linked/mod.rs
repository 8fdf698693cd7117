//! The lints, for a file among others.
//!
//! Those of a single file are told which names other files supply, and run as usual. The ones here
//! add what only the imports can show.

mod arguments;
mod imports;
mod unknown;

use self::unknown::Relatives;
use crate::lox::finding::{Code, Finding};
use crate::lox::module::Module;
use crate::lox::resolve::{PROPERTIES, Use};
use crate::lox::vm::{RuntimeError, RuntimeErrorKind};
use crate::project::Lookup;

impl Module<'_> {
    /// Every error and warning in this file, in source order.
    ///
    /// Takes about linear time in the file.
    pub fn findings(self) -> Vec<Finding> {
        if self.linked().is_none() {
            return self.analysis().findings();
        }
        let relatives = Relatives::of(self);
        let is_supplied = |used: Use<'_>| match used.namespace() {
            PROPERTIES => relatives.may_define(used),
            _ => self.may_be_imported(used),
        };
        let mut findings = self.analysis().findings_among(self.errors(), &is_supplied);
        findings.retain(|it| it.code != Code::WrongArgumentCount || !self.calls_import(it.span));
        relatives.explain(&mut findings);

        let mut lints = arguments::wrong_counts(self);
        lints.extend(imports::unused(self, &findings));
        lints.extend(imports::used_too_early(self));
        findings.extend(lints.into_iter().filter(|it| !self.analysis().parsed.is_garbled(it.span)));
        self.analysis().in_order(findings)
    }

    /// As [`Analysis::diagnose`](crate::lox::Analysis::diagnose), with what the imports can add.
    pub fn diagnose(self, error: &RuntimeError) -> Option<Finding> {
        let (analysis, frame) = (self.analysis(), error.stack.first()?);
        if frame.source != analysis.source || frame.file().is_some_and(|it| it != self.name()) {
            return None;
        }
        let (used, relatives) = (analysis.table().use_at(frame.span.start)?, Relatives::of(self));
        match (error.kind, self.imported_meaning(used)) {
            (RuntimeErrorKind::UndefinedVariable, Some(global)) => {
                Some(imports::not_defined_yet(self, used, global))
            }
            (RuntimeErrorKind::UndefinedProperty, _) if relatives.may_define(used) => None,
            _ => {
                let mut diagnosis = [analysis.diagnose(error)?];
                relatives.explain(&mut diagnosis);
                diagnosis.into_iter().next()
            }
        }
    }

    /// Whether an import supplies a name that the file does not declare, or one that is missing or
    /// half typed may be meant to. What is wrong with a module's member is an error of its own.
    fn may_be_imported(self, used: Use<'_>) -> bool {
        let Some(file) = self.linked().filter(|_| !self.imports().is_empty()) else { return false };
        let linked = file.usage(used.id());
        self.analysis().resolution.import_of_member(used.id()).is_some()
            || matches!(linked.lookup(), Lookup::Found(_) | Lookup::Ambiguous(_))
            || linked.is_uncertain()
    }
}
