//! Changes to a source that mend a finding.

use crate::Span;

/// One way to mend a [`Finding`](super::Finding), which an editor offers as a quick fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, in a few words for a menu.
    pub title: String,
    /// In source order and without overlap. All their spans refer to the unchanged source.
    pub edits: Vec<Edit>,
}

/// Text to put in place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to replace. Empty for an insertion.
    pub span: Span,
    /// What to put there. Empty for a deletion.
    pub text: String,
}

impl Fix {
    /// `source` with the edits made, in linear time.
    ///
    /// ```
    /// use scopetab::lox::Analysis;
    ///
    /// let source = "print 1 && 2;";
    /// let findings = Analysis::new(source).findings();
    /// assert_eq!(findings[0].fixes[0].apply(source), "print 1 and 2;");
    /// ```
    ///
    /// # Panics
    ///
    /// If an edit lies outside `source`, which should be the text that was analysed.
    pub fn apply(&self, source: &str) -> String {
        let (mut mended, mut copied) = (String::with_capacity(source.len()), 0);
        for Edit { span, text } in &self.edits {
            mended.extend([&source[copied..span.start as usize], text]);
            copied = span.end as usize;
        }
        mended + &source[copied..]
    }

    pub(super) fn new(title: String, edits: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits = Vec::from_iter(edits);
        edits.sort_by_key(|edit| edit.span);
        Self { title, edits }
    }
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn insert(offset: u32, text: impl Into<String>) -> Self {
        Self::replace(Span::new(offset, offset), text)
    }
}
