//! Lox's findings in the form that the tools report.

use crate::lox::finding::{Code, Finding, Severity};
use crate::tools;

impl From<Code> for tools::Code {
    fn from(code: Code) -> Self {
        let converted = match code.severity() {
            Severity::Error => Self::error(code.name()),
            Severity::Warning => Self::warning(code.name()),
        };
        let is_dead =
            matches!(code, Code::UnusedVariable | Code::UnusedImport | Code::UnreachableCode);
        if is_dead { converted.faded() } else { converted }
    }
}

impl From<Finding> for tools::Finding {
    fn from(finding: Finding) -> Self {
        let mut converted =
            Self::new(finding.code.into(), finding.span, finding.message).with_label(finding.label);
        (converted.help, converted.suggestion) = (finding.help, finding.suggestion);
        for (span, message) in finding.related {
            converted = converted.with_related(span, message);
        }
        for fix in finding.fixes {
            let edits = fix.edits.into_iter().map(|edit| (edit.span, edit.text));
            converted = converted.with_fix(fix.title, edits);
        }
        converted
    }
}
