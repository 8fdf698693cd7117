//! What a checker reports, as plain data.

use std::fmt;

use super::source::Source;
use crate::Span;
use crate::text::{Quoted, replacement_title};

/// One mistake, or likely mistake, in a file. Spans are byte offsets into its text.
///
/// ```
/// use scopetab::language::{Code, Finding};
///
/// const EMPTY_BLOCK: Code = Code::warning("empty-block");
/// let finding = Finding::new(EMPTY_BLOCK, 10..12, "this block is empty").with_suggestion("");
/// assert_eq!(finding.code.name(), "empty-block");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Finding {
    /// What kind of mistake it is.
    pub code: Code,
    /// One plain sentence.
    pub message: String,
    /// Where it is. Empty where something is missing.
    pub span: Span,
    /// A few words to show at `span`.
    pub label: String,
    /// Other places that explain it.
    pub related: Vec<Related>,
    /// How to mend it, in words.
    pub help: Option<String>,
    /// Text that mends it when put in place of `span`.
    pub suggestion: Option<String>,
    /// What an editor offers as quick fixes, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// A place that explains a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// The file that it is in. `None` is the finding's own.
    pub source: Option<Source>,
    /// Where it is.
    pub span: Span,
    /// A few words to show there.
    pub message: String,
}

/// Edits to a finding's file that mend it together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What an editor's menu calls it.
    pub title: String,
    /// Each span, and the text to put in its place. They must not overlap.
    pub edits: Vec<(Span, String)>,
}

/// The kind of a [`Finding`]: a stable name for reports and `--allow`, and a severity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    name: &'static str,
    severity: Severity,
    is_faded: bool,
}

/// How much a [`Finding`] matters. It displays in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is wrong.
    Error,
    /// The program is legal, but probably not what was meant.
    Warning,
}

impl Finding {
    pub(crate) fn of_panic(message: &str) -> Self {
        let message = format!("this file cannot be analysed: {message}");
        Self::new(Code::INTERNAL_ERROR, Span::NONE, message)
    }

    /// A finding that is labelled "here", and has no advice yet.
    pub fn new(code: Code, span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            span: span.into(),
            label: "here".to_owned(),
            related: Vec::new(),
            help: None,
            suggestion: None,
            fixes: Vec::new(),
        }
    }

    /// Sets the few words that are shown at its span.
    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Adds a place in the same file that explains it.
    pub fn with_related(mut self, span: impl Into<Span>, message: impl Into<String>) -> Self {
        self.related.push(Related { source: None, span: span.into(), message: message.into() });
        self
    }

    /// Adds a place in any file that explains it.
    pub fn with_related_in(
        mut self,
        source: &Source,
        span: impl Into<Span>,
        message: impl Into<String>,
    ) -> Self {
        let source = Some(source.clone());
        self.related.push(Related { source, span: span.into(), message: message.into() });
        self
    }

    /// Says in words how to mend it.
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Gives the text that mends it when put in place of its span. That is also its first fix.
    pub fn with_suggestion(mut self, replacement: impl Into<String>) -> Self {
        let replacement = replacement.into();
        let title = replacement_title(self.span.is_empty(), &replacement);
        self.fixes.insert(0, Fix { title, edits: vec![(self.span, replacement.clone())] });
        Self { suggestion: Some(replacement), ..self }
    }

    /// Suggests `name`, and asks in its help whether that was meant.
    pub fn did_you_mean(self, name: &str) -> Self {
        self.with_help(format!("did you mean {}?", Quoted(name))).with_suggestion(name)
    }

    /// Adds a quick fix of any number of edits, each a span and the text to put in its place.
    pub fn with_fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into_iter().collect() });
        self
    }
}

impl Fix {
    /// `text` with the edits made.
    ///
    /// ```
    /// use scopetab::language::{Code, Finding};
    ///
    /// let finding = Finding::new(Code::UNDEFINED_NAME, 6..11, "not defined").did_you_mean("count");
    /// assert_eq!(finding.fixes[0].apply("print cuont;"), "print count;");
    /// ```
    ///
    /// # Panics
    ///
    /// If edits overlap, or one lies outside `text`, which should be that of the finding's file.
    pub fn apply(&self, text: &str) -> String {
        let mut edits = Vec::from_iter(&self.edits);
        edits.sort_by_key(|(span, _)| span);
        let (mut mended, mut copied) = (String::with_capacity(text.len()), 0);
        for (span, new) in edits {
            mended.extend([&text[copied..span.start as usize], new]);
            copied = span.end as usize;
        }
        mended + &text[copied..]
    }
}

impl Code {
    /// The text is not in the language. This one is for a client's parser to report.
    pub const SYNTAX_ERROR: Self = Self::error("syntax-error");
    /// Nothing declares a name where it is used.
    pub const UNDEFINED_NAME: Self = Self::error("undefined-name");
    /// A scope declares a name twice.
    pub const DUPLICATE_DECLARATION: Self = Self::error("duplicate-declaration");
    /// A name could mean several symbols.
    pub const AMBIGUOUS_NAME: Self = Self::error("ambiguous-name");
    /// A name is declared, but may not be used from here.
    pub const PRIVATE_NAME: Self = Self::error("private-name");
    /// An imported file does not exist, or cannot be read.
    pub const MISSING_IMPORT: Self = Self::error("missing-import");
    /// Two import roots have an imported file, and only their order chose between them.
    pub const AMBIGUOUS_IMPORT: Self = Self::warning("ambiguous-import");
    /// The language's own code panicked on this file. `--allow` cannot leave this one out.
    pub const INTERNAL_ERROR: Self = Self::error("internal-error");
    /// The codes that `--allow` takes unless the language [says otherwise](super::Language::codes).
    pub const STANDARD: &[Self] = &[
        Self::SYNTAX_ERROR,
        Self::UNDEFINED_NAME,
        Self::DUPLICATE_DECLARATION,
        Self::AMBIGUOUS_NAME,
        Self::PRIVATE_NAME,
        Self::MISSING_IMPORT,
        Self::AMBIGUOUS_IMPORT,
    ];

    /// A kind of error. By custom its name is in lower case, with hyphens.
    pub const fn error(name: &'static str) -> Self {
        Self { name, severity: Severity::Error, is_faded: false }
    }

    /// A kind of warning.
    pub const fn warning(name: &'static str) -> Self {
        Self { name, severity: Severity::Warning, is_faded: false }
    }

    /// The same code, marking text that is unused or unreachable, which editors show faded.
    #[must_use]
    pub const fn faded(self) -> Self {
        Self { is_faded: true, ..self }
    }

    /// The name shown in reports, such as `undefined-name`.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Whether findings with this code are errors or warnings.
    pub const fn severity(self) -> Severity {
        self.severity
    }

    /// Whether it was made [faded](Code::faded).
    pub const fn is_faded(self) -> bool {
        self.is_faded
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}
