//! The trait that a language implements.

use std::error::Error;
use std::path::Path;

use super::answers::{
    Call, Callable, Completion, Completions, Direction, Hover, Indent, InlayHint, Location,
    Occurrence, OutlineItem, Refusal, SignatureHelp, Token,
};
use super::binder::Binder;
#[cfg(feature = "tools")]
use super::extension::Extensions;
use super::finding::{Code, Finding, Severity};
use super::kind::Kind;
use super::listing::Listing;
use super::roots::Root;
use super::settings::Settings;
use super::source::Source;
use super::standard::{self, Vocabulary};
use super::tasks::catch_panic;
use super::workspace::Document;
use crate::{Conventions, Span, Symbol, project};

/// A file of the language `L`, as its methods are given it.
pub type File<'w, L> = Document<'w, <L as Language>::Payload, <L as Language>::Tree>;

/// A language: what its files are called, and how to bind one. The [module's page](super) has an
/// example.
///
/// Every other method has a default that is worked out from the symbol tables. Those up to
/// [`completion_view`](Language::completion_view) tell the defaults more about the language. The
/// rest each replace a whole answer; their defaults are the functions in [`standard`], which a
/// replacement can call and add to.
///
/// Offsets and spans count bytes of the file's text.
#[expect(unused_variables, reason = "the names of the parameters are documentation")]
pub trait Language: Sized + Send + Sync + 'static {
    /// The endings of its files' names, and optionally its keywords, comments and the like.
    const SETTINGS: Settings;

    /// What each symbol carries. [`Kind`] is enough for many languages.
    type Payload: Send + Sync + 'static;

    /// What [`bind`](Language::bind) keeps for the other methods, as [`Document::tree`]. It is
    /// kept for every file of the project, so use `()` if the table is enough.
    type Tree: Send + Sync + 'static;

    /// Parses one file, and reports its scopes, declarations, uses, imports and syntax errors.
    ///
    /// It is called on any thread, and after each edit, so the text is often half typed. Lines end
    /// in `\n`, or in an editor's text also in `\r\n`. A panic costs this file and no other.
    fn bind(&self, text: &str, binder: &mut Binder<'_, Self::Payload>) -> Self::Tree;

    /// The rules of look-up that each file's builder starts with.
    fn conventions(&self) -> Conventions {
        Conventions::new()
    }

    /// The import roots that one of its [manifests](Settings::manifests) names. A relative folder
    /// starts at the manifest's. The server asks again whenever it scans the disk, so be quick.
    ///
    /// # Errors
    ///
    /// If the manifest makes no sense. The user is told, and it gives no root.
    fn roots(&self, manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
        Ok(Vec::new())
    }

    /// The roots that every project has, such as that of an installed standard library. A command
    /// or a server asks once.
    fn libraries(&self) -> Vec<Root> {
        Vec::new()
    }

    /// Whether the search for a project's files goes into a folder that it comes upon. Files in one
    /// that it skips can still be named, opened and imported.
    fn searches_folder(&self, folder: &Path) -> bool {
        true
    }

    /// What a use in `file` means, where only types can tell, as for the `x` of `f().x`.
    /// [`Settings::type_checker`] turns this on, and [`project::TypeChecker::meaning`] has the rules.
    ///
    /// It takes no `self`, since a workspace outlives the loaders that borrow the language.
    ///
    /// To complete after `f().`, have the binder add a member use with an empty name and an empty
    /// span just after the dot. Such a use is never a finding.
    fn meaning<'w>(
        file: File<'w, Self>,
        used: project::Use<'w, Self::Payload>,
    ) -> project::Meaning<'w, Self::Payload> {
        project::Meaning::scoped()
    }

    /// The symbols that must keep the same name as one of `file`, for a reason that only types show.
    /// [`Settings::type_checker`] turns this on, and [`project::TypeChecker::ties`] has the rules.
    fn ties<'w>(
        file: File<'w, Self>,
        symbol: project::Symbol<'w, Self::Payload>,
    ) -> Vec<project::Tie<'w, Self::Payload>> {
        Vec::new()
    }

    /// The codes that `check --allow` takes.
    fn codes() -> Vec<Code> {
        Code::STANDARD.to_vec()
    }

    /// What a symbol is. By default that is its payload if that is a [`Kind`], and otherwise a
    /// function if it has a body, a class if it has members, or else a variable.
    fn kind(&self, symbol: Symbol<'_, Self::Payload>) -> Kind {
        standard::kind(symbol)
    }

    /// A symbol's declaration in brief, for hover, completion and the outline. `file` is the one
    /// that declares it.
    fn signature(&self, file: File<'_, Self>, symbol: Symbol<'_, Self::Payload>) -> String {
        format!("{} {}", self.kind(symbol), symbol.name())
    }

    /// The few words beside a symbol that is offered at a cursor in `file`. By default, its signature.
    fn completion_detail(
        &self,
        file: File<'_, Self>,
        symbol: project::Symbol<'_, Self::Payload>,
    ) -> String {
        standard::completion_detail(self, file, symbol)
    }

    /// Whether a symbol may be renamed to `text`, keywords aside. By default a name is made of
    /// letters, digits and the [other characters](Settings::name_characters), and starts with no
    /// digit.
    fn is_name(&self, text: &str) -> bool {
        text.starts_with(|c: char| !c.is_numeric())
            && text.chars().all(|c| Self::SETTINGS.is_name_character(c))
    }

    /// Whether the `word` of `file`, which the tables cannot account for, may mean `symbol`. Saying
    /// no, where the rules of the language are sure, spares a rename one
    /// [possible reference](standard::rename).
    fn may_refer(
        &self,
        file: File<'_, Self>,
        word: Span,
        symbol: project::Symbol<'_, Self::Payload>,
    ) -> bool {
        true
    }

    /// The names that could be written at `word`, the possibly empty part of a word before the
    /// cursor. `None` if no name can stand there.
    fn completion_view<'w>(
        &self,
        file: File<'w, Self>,
        word: Span,
    ) -> Option<project::View<'w, Self::Payload>> {
        standard::completion_view(self, file, word)
    }

    /// Every error and warning about a file, in source order.
    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        standard::findings(file)
    }

    /// The errors that leave a file's table incomplete, which `symbols` shows after its output.
    /// By default, those that the binder reported.
    fn errors(&self, file: File<'_, Self>) -> Vec<Finding> {
        let is_error = |finding: &&Finding| finding.code.severity() == Severity::Error;
        file.reported().iter().filter(is_error).cloned().collect()
    }

    /// The first `limit` things that can be typed at `offset`.
    fn complete(&self, file: File<'_, Self>, offset: u32, limit: usize) -> Completions {
        standard::complete(self, file, offset, limit, |word| self.completion_view(file, word))
    }

    /// The first `limit` names that start with `prefix` and are declared anywhere in the file.
    fn declared_names(&self, file: File<'_, Self>, prefix: &str, limit: usize) -> Vec<Completion> {
        standard::declared_names(self, file, prefix, limit)
    }

    /// Describes the name at `offset`.
    fn hover(&self, file: File<'_, Self>, offset: u32) -> Option<Hover> {
        standard::hover(self, file, offset)
    }

    /// Where the name at `offset` is declared.
    fn definitions(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        standard::definitions(file, offset)
    }

    /// What overrides the member at `offset`.
    fn implementations(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        standard::implementations(file, offset)
    }

    /// The declarations and uses of the name at `offset`, in this file. Editors ask for these
    /// whenever the cursor moves.
    fn occurrences(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        standard::occurrences(file, offset)
    }

    /// The declarations and uses of the name at `offset`, in every file.
    fn references(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        standard::references(file, offset)
    }

    /// The span of the name at `offset`, or `None` if there is no declared name there.
    ///
    /// # Errors
    ///
    /// If it cannot be renamed to anything.
    fn prepare_rename(&self, file: File<'_, Self>, offset: u32) -> Result<Option<Span>, Refusal> {
        standard::prepare_rename(self, file, offset)
    }

    /// The places to replace by `new_name`, in every file.
    ///
    /// # Errors
    ///
    /// If the rename might change what the program means.
    fn rename(
        &self,
        file: File<'_, Self>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        standard::rename(self, file, offset, new_name)
    }

    /// The declarations that a reader would navigate by, in source order.
    fn outline(&self, file: File<'_, Self>) -> Vec<OutlineItem> {
        standard::outline(self, file)
    }

    /// The text to colour, in order and without overlap.
    fn tokens(&self, file: File<'_, Self>) -> Vec<Token> {
        standard::tokens(self, file)
    }

    /// The spans that an editor can fold away. Those of one line are ignored.
    fn folds(&self, file: File<'_, Self>) -> Vec<Span> {
        standard::folds(file)
    }

    /// Adjusts what `symbols` prints, for example to say where each symbol is stored.
    fn annotate(&self, file: File<'_, Self>, listing: &mut Listing<'_>) {}

    /// What the call around `offset` takes. [`Settings::signature_triggers`] turns this on.
    fn signature_help(&self, file: File<'_, Self>, offset: u32) -> Option<SignatureHelp> {
        None
    }

    /// The callables that the name at `offset` may mean. [`Settings::call_hierarchy`] turns this on.
    fn callables(&self, file: File<'_, Self>, offset: u32) -> Vec<Callable> {
        Vec::new()
    }

    /// The calls to or from the callable called `name` that `file` declares. It stood at `offset`
    /// when it was handed out, and may have moved since. `None` if it is gone.
    fn calls(
        &self,
        file: File<'_, Self>,
        name: &str,
        offset: u32,
        direction: Direction,
    ) -> Option<Vec<Call>> {
        None
    }

    /// The edits that lay a file out properly: each a span, and the text to put in its place. They
    /// may come in any order, but must not overlap. Small ones keep the editor's cursor and marks
    /// where they are. [`Settings::formatting`] turns this on.
    ///
    /// # Errors
    ///
    /// If the file cannot be formatted, as when it has a syntax error. The editor shows the reason.
    fn format(&self, file: File<'_, Self>, indent: Indent) -> Result<Vec<(Span, String)>, Refusal> {
        Ok(Vec::new())
    }

    /// The hints to draw in the `visible` part of a file. Any others are dropped.
    /// [`Settings::inlay_hints`] turns this on.
    fn inlay_hints(&self, file: File<'_, Self>, visible: Span) -> Vec<InlayHint> {
        Vec::new()
    }

    /// Adds requests, notifications and capabilities that the server lacks. It is called once, as
    /// the server starts, and exists only with the `tools` feature.
    #[cfg(feature = "tools")]
    fn extend_server(&self, server: &mut Extensions<Self>) {}
}

/// A file's findings, or one about the panic that they ran into. A file that is left out has none.
pub(crate) fn findings_despite_panic<L: Language>(language: &L, file: File<'_, L>) -> Vec<Finding> {
    if file.is_left_out() {
        return Vec::new();
    }
    catch_panic(|| language.findings(file)).unwrap_or_else(|panic| vec![Finding::of_panic(&panic)])
}

impl<L: Language> Vocabulary<L::Payload, L::Tree> for L {
    fn settings(&self) -> Settings {
        L::SETTINGS
    }

    fn kind_of(&self, symbol: Symbol<'_, L::Payload>) -> Kind {
        self.kind(symbol)
    }

    fn signature_of(&self, file: File<'_, L>, symbol: Symbol<'_, L::Payload>) -> String {
        self.signature(file, symbol)
    }

    fn detail_of(&self, file: File<'_, L>, symbol: project::Symbol<'_, L::Payload>) -> String {
        self.completion_detail(file, symbol)
    }

    fn allows_name(&self, text: &str) -> bool {
        self.is_name(text)
    }

    fn allows_reference(
        &self,
        file: File<'_, L>,
        word: Span,
        symbol: project::Symbol<'_, L::Payload>,
    ) -> bool {
        self.may_refer(file, word, symbol)
    }
}
