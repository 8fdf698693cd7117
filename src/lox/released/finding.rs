//! Findings whose code is an enum.

use std::fmt;
use std::sync::Arc;

use crate::Span;
use crate::language::{self, Source};
use crate::lox::codes;

records! {
    Finding {
        code: Code, message: String, span: Span, label: String, related: Vec<(Span, String)>,
        help: Option<String>, suggestion: Option<String>, fixes: Vec<Fix>
    }
    Fix { title: String, edits: Vec<Edit> }
    Edit { span: Span, text: String }
    FileErrors { name: String, text: Arc<str>, errors: Vec<Finding> }
}

macro_rules! codes {
    ($($variant:ident),*) => {
        /// In the order of `codes::ALL`, to which new codes are added at the end.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code { $($variant),* }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
        }
    };
}

codes! {
    SyntaxError, InvalidAssignmentTarget, DuplicateDeclaration, UsedInOwnInitializer,
    ThisOutsideClass, SuperOutsideSubclass, ReturnOutsideFunction, ReturnValueInInit,
    InheritsFromItself, TooManyParameters, TooManyArguments, FunctionTooLarge, NestingTooDeep,
    FileTooLarge, MissingImport, MisplacedImport, AmbiguousName, MissingMember, PrivateName,
    AssignedImport, ModuleAsValue, UndefinedName, UnusedVariable, UsedBeforeDeclaration,
    RedeclaredGlobal, WrongArgumentCount, UnknownProperty, UnreachableCode, AssignmentInCondition,
    MisnamedInitializer, UnusedImport
}

impl Code {
    pub const fn name(self) -> &'static str {
        codes::ALL[self as usize].name()
    }

    pub const fn severity(self) -> language::Severity {
        codes::ALL[self as usize].severity()
    }
}

impl Finding {
    pub const fn severity(&self) -> language::Severity {
        self.code.severity()
    }

    /// `None` for a code that is newer than [`Code`].
    pub(super) fn of(finding: language::Finding) -> Option<Self> {
        let language::Finding { code, message, span, label, help, suggestion, .. } = finding;
        let code = *Code::ALL.iter().find(|old| old.name() == code.name())?;
        let related = finding.related.into_iter().map(|it| (it.span, it.message)).collect();
        let fixes = finding.fixes.into_iter().map(|language::Fix { title, edits }| Fix {
            title,
            edits: edits.into_iter().map(|(span, text)| Edit { span, text }).collect(),
        });
        Some(Self { code, message, span, label, related, help, suggestion, fixes: fixes.collect() })
    }

    pub(super) fn all(findings: Vec<language::Finding>) -> Vec<Self> {
        findings.into_iter().filter_map(Self::of).collect()
    }
}

impl Fix {
    pub fn apply(&self, source: &str) -> String {
        self.to_language().apply(source)
    }

    fn to_language(&self) -> language::Fix {
        let edits = self.edits.iter().map(|edit| (edit.span, edit.text.clone())).collect();
        language::Fix { title: self.title.clone(), edits }
    }
}

impl FileErrors {
    pub(super) fn all(files: Vec<(Source, Vec<language::Finding>)>) -> Vec<Self> {
        let files = files.into_iter().map(|(source, errors)| Self {
            name: source.name().to_owned(),
            text: source.shared_text(),
            errors: Finding::all(errors),
        });
        files.collect()
    }
}

impl From<Code> for language::Code {
    fn from(code: Code) -> Self {
        codes::ALL[code as usize]
    }
}

impl From<Finding> for language::Finding {
    fn from(old: Finding) -> Self {
        let mut new = Self::new(old.code.into(), old.span, old.message).with_label(old.label);
        (new.help, new.suggestion) = (old.help, old.suggestion);
        new.fixes = old.fixes.iter().map(Fix::to_language).collect();
        old.related.into_iter().fold(new, |new, (span, message)| new.with_related(span, message))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
