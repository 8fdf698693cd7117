//! The fixed facts about a language.

/// The fixed facts about a language. Only the endings of its files' names must be given.
///
/// ```
/// use scopetab::language::Settings;
///
/// const SETTINGS: Settings =
///     Settings::new(&["calc"]).keywords(&["let", "in"]).line_comment("#").quotes("\"");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Settings {
    pub(crate) extensions: &'static [&'static str],
    pub(crate) name: &'static str,
    program: Option<&'static str>,
    pub(crate) version: Option<&'static str>,
    pub(crate) keywords: &'static [&'static str],
    pub(crate) reserves_keywords: bool,
    pub(crate) name_characters: &'static str,
    pub(crate) line_comment: Option<&'static str>,
    pub(crate) block_comment: Option<(&'static str, &'static str)>,
    pub(crate) quotes: &'static str,
    pub(crate) raw_quotes: &'static str,
    pub(crate) completion_triggers: &'static [&'static str],
    pub(crate) signature_triggers: &'static [&'static str],
    pub(crate) built_in_files: &'static [(&'static str, &'static str)],
    pub(crate) manifests: &'static [&'static str],
    pub(crate) has_call_hierarchy: bool,
    pub(crate) has_formatting: bool,
    pub(crate) has_inlay_hints: bool,
    pub(crate) has_type_checker: bool,
    pub(crate) has_explicit_imports: bool,
}

impl Settings {
    /// A language whose files' names have one of these endings, given without the dot.
    ///
    /// # Panics
    ///
    /// If there is none. In a constant, that is a compile error.
    pub const fn new(extensions: &'static [&'static str]) -> Self {
        assert!(!extensions.is_empty(), "a language needs a file extension");
        Self {
            extensions,
            name: extensions[0],
            program: None,
            version: None,
            keywords: &[],
            reserves_keywords: true,
            name_characters: "_",
            line_comment: None,
            block_comment: None,
            quotes: "",
            raw_quotes: "",
            completion_triggers: &["."],
            signature_triggers: &[],
            built_in_files: &[],
            manifests: &[],
            has_call_hierarchy: false,
            has_formatting: false,
            has_inlay_hints: false,
            has_type_checker: false,
            has_explicit_imports: false,
        }
    }

    /// What messages call the language. In lower case it also marks code blocks in Markdown. The
    /// default is the first extension.
    pub const fn name(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// The name and version of the command and the server. The default is the language's name,
    /// with no version.
    pub const fn program(self, name: &'static str, version: &'static str) -> Self {
        Self { program: Some(name), version: Some(version), ..self }
    }

    /// The reserved words. They are completed and coloured, and nothing can be renamed to one.
    pub const fn keywords(self, keywords: &'static [&'static str]) -> Self {
        Self { keywords, ..self }
    }

    /// Says that a keyword may also be a name, so that a symbol can be renamed to one. Where one
    /// cannot stand, refuse it in [`is_name`](super::Language::is_name) or
    /// [`rename`](super::Language::rename).
    pub const fn unreserved_keywords(self) -> Self {
        Self { reserves_keywords: false, ..self }
    }

    /// What a name may hold besides letters and digits. The default is `"_"`.
    pub const fn name_characters(self, name_characters: &'static str) -> Self {
        Self { name_characters, ..self }
    }

    /// What starts a comment that runs to the end of its line. Comments are coloured and get no
    /// completions, and hover shows those directly above a declaration.
    pub const fn line_comment(self, start: &'static str) -> Self {
        assert!(!start.is_empty(), "a comment needs something to start it");
        Self { line_comment: Some(start), ..self }
    }

    /// What starts and ends a comment that may span lines. Such comments do not nest.
    pub const fn block_comment(self, start: &'static str, end: &'static str) -> Self {
        assert!(!start.is_empty(), "a comment needs something to start it");
        Self { block_comment: Some((start, end)), ..self }
    }

    /// The characters that each start and end a string of one line, in which a backslash escapes
    /// the next character. Strings are coloured and get no completions.
    pub const fn quotes(self, quotes: &'static str) -> Self {
        Self { quotes, ..self }
    }

    /// As [`Settings::quotes`], for strings that may span lines and have no escapes.
    pub const fn raw_quotes(self, raw_quotes: &'static str) -> Self {
        Self { raw_quotes, ..self }
    }

    /// What stands between a name and one of its members. Typing it asks for completions. The
    /// default is `["."]`.
    pub const fn completion_triggers(self, completion_triggers: &'static [&'static str]) -> Self {
        Self { completion_triggers, ..self }
    }

    /// Turns on [signature help](super::Language::signature_help), which typing one of these asks
    /// for.
    pub const fn signature_triggers(self, signature_triggers: &'static [&'static str]) -> Self {
        Self { signature_triggers, ..self }
    }

    /// Files that come with the language, such as its standard library, each as a path and a text.
    /// [`Binder::rooted_key`](super::Binder::rooted_key) gives one of these when no root has its
    /// path. They are bound like any other, but are not checked or renamed in.
    pub const fn built_in_files(
        self,
        built_in_files: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self { built_in_files, ..self }
    }

    /// The names of the files that say where a project's [roots](super::Language::roots) are, such
    /// as `go.mod`. They are sought in, below and above the folders that are checked or opened.
    pub const fn manifests(self, manifests: &'static [&'static str]) -> Self {
        Self { manifests, ..self }
    }

    /// Turns on the editor's view of [calls](super::Language::calls).
    pub const fn call_hierarchy(self) -> Self {
        Self { has_call_hierarchy: true, ..self }
    }

    /// Makes every answer honour [`meaning`](super::Language::meaning) and
    /// [`ties`](super::Language::ties).
    pub const fn type_checker(self) -> Self {
        Self { has_type_checker: true, ..self }
    }

    /// Turns on the editor's command to [format](super::Language::format) a file.
    pub const fn formatting(self) -> Self {
        Self { has_formatting: true, ..self }
    }

    /// Turns on [inlay hints](super::Language::inlay_hints).
    pub const fn inlay_hints(self) -> Self {
        Self { has_inlay_hints: true, ..self }
    }

    /// Promises that a file sees only the files that it imports, directly or not.
    ///
    /// The server then answers questions about one file while it is still indexing, and `check`,
    /// `symbols` and `complete` load no more than a file's imports. Without this promise they also
    /// load the other files in its folder, which may belong to the same package.
    pub const fn explicit_imports(self) -> Self {
        Self { has_explicit_imports: true, ..self }
    }

    pub(crate) fn program_name(&self) -> &'static str {
        self.program.unwrap_or(self.name)
    }

    pub(crate) fn is_name_character(&self, c: char) -> bool {
        c.is_alphanumeric() || self.name_characters.contains(c)
    }
}
