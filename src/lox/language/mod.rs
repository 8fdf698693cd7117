//! Lox as a [`Language`].
//!
//! Variables, functions and classes are ordinary symbols, so the [`standard`] answers serve for them.
//! What the files here add is about Lox:
//!
//! - A property belongs to an object, whose class is known only at run time. So `x.size` may mean any
//!   `size`, unless the source says what `x` is (`meaning.rs`).
//! - The grammar says what can stand at a cursor (`context.rs`).
//! - Each variable has a place in the machine, and each class an `init` (`describe.rs`).

mod alone;
mod calls;
mod complete;
mod context;
mod describe;
mod keywords;
mod listing;
mod meaning;
mod navigate;
mod outline;
mod rename;
mod signature;
mod tokens;

pub(super) use self::alone::{NoFiles, unsaved};
pub(super) use self::context::{Context, Cursor};
pub(super) use self::describe::Description;
pub(super) use self::listing::storage;
use super::analysis::Analysis;
use super::bytecode::Program;
use super::calls::CallGraph;
use super::compile::LastValue;
use super::module::{self, Declared, File, PROPERTY};
use super::resolve::{Binding, Earlier, NATIVE, Symbol, kind_of};
use super::syntax::keyword::Keyword;
use super::vm::RuntimeError;
use super::{codes, lint};
use crate::language::{
    Binder, Call, Callable, Code, Completions, Direction, Finding, Hover, Kind, Language, Listing,
    Location, Occurrence, OutlineItem, Refusal, Settings, SignatureHelp, Source, Token, standard,
};
use crate::{Span, project};

/// The Lox language. The [module's page](super) has an example.
///
/// Its answers work on half-written code. Findings take about linear time in the file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lox;

impl Lox {
    /// The kind of a built-in function.
    pub const NATIVE: Kind = NATIVE;

    /// The files of the program that starts in `main`: that one, and then all that it imports, each
    /// once and nearest first.
    pub fn files(self, main: File<'_>) -> impl Iterator<Item = File<'_>> {
        module::program(main)
    }

    /// Compiles the program that starts in `main`, in time linear in the size of all its files.
    ///
    /// # Errors
    ///
    /// Each of its [files](Lox::files) that has [errors](Language::errors), with those.
    pub fn compile(self, main: File<'_>) -> Result<Program, Vec<(Source, Vec<Finding>)>> {
        module::compile_program(main, LastValue::Discard, |_| false)
    }

    /// What the tables can add to a run-time error: for an undefined variable or property, the likely
    /// spelling or the declaration that came too late. `None` for other errors, and for one that was
    /// raised in another file.
    pub fn diagnose(self, file: File<'_>, error: &RuntimeError) -> Option<Finding> {
        lint::diagnose(file, error)
    }

    /// Who calls whom in the program that starts in `main`. An import counts as a call of that file's
    /// top level. Takes O(n log n) in all its files.
    pub fn call_graph(self, main: File<'_>) -> CallGraph {
        calls::graph(&Vec::from_iter(module::program(main)))
    }
}

impl Language for Lox {
    const SETTINGS: Settings = Settings::new(&["lox"])
        .name("Lox")
        .program("scopetab", env!("CARGO_PKG_VERSION"))
        .keywords(Keyword::TEXTS)
        .line_comment("//")
        .raw_quotes("\"")
        .signature_triggers(&["(", ","])
        .call_hierarchy()
        .explicit_imports();

    type Payload = Binding;
    type Tree = Analysis;

    fn bind(&self, _: &str, binder: &mut Binder<'_, Binding>) -> Analysis {
        bind_after(Earlier::default(), binder)
    }

    fn codes() -> Vec<Code> {
        codes::ALL.to_vec()
    }

    fn kind(&self, symbol: Symbol<'_>) -> Kind {
        kind_of(symbol)
    }

    fn signature(&self, file: File<'_>, symbol: Symbol<'_>) -> String {
        describe::signature(Declared { file, symbol })
    }

    fn completion_detail(&self, file: File<'_>, symbol: project::Symbol<'_, Binding>) -> String {
        complete::detail(file, Declared::new(file, symbol))
    }

    fn is_name(&self, text: &str) -> bool {
        text.starts_with(|c: char| !c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    }

    fn may_refer(&self, file: File<'_>, word: Span, symbol: project::Symbol<'_, Binding>) -> bool {
        rename::may_refer(file, word, symbol)
    }

    fn findings(&self, file: File<'_>) -> Vec<Finding> {
        lint::findings(file)
    }

    fn errors(&self, file: File<'_>) -> Vec<Finding> {
        module::errors(file)
    }

    fn complete(&self, file: File<'_>, offset: u32, limit: usize) -> Completions {
        complete::complete(file, offset, limit)
    }

    fn hover(&self, file: File<'_>, offset: u32) -> Option<Hover> {
        Description::at(file, offset).map(Hover::from)
    }

    fn definitions(&self, file: File<'_>, offset: u32) -> Vec<Location> {
        navigate::definitions(file, offset)
    }

    fn implementations(&self, file: File<'_>, offset: u32) -> Vec<Location> {
        navigate::implementations(file, offset)
    }

    fn occurrences(&self, file: File<'_>, offset: u32) -> Vec<Occurrence> {
        match PROPERTY.name_at(file, offset) {
            Some(name) => PROPERTY.occurrences(file, name),
            None => standard::occurrences(file, offset),
        }
    }

    fn references(&self, file: File<'_>, offset: u32) -> Vec<Occurrence> {
        navigate::references(file, offset)
    }

    fn prepare_rename(&self, file: File<'_>, offset: u32) -> Result<Option<Span>, Refusal> {
        rename::prepare(file, offset)
    }

    fn rename(
        &self,
        file: File<'_>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        rename::rename(file, offset, new_name)
    }

    fn outline(&self, file: File<'_>) -> Vec<OutlineItem> {
        outline::outline(file)
    }

    fn tokens(&self, file: File<'_>) -> Vec<Token> {
        tokens::tokens(file)
    }

    fn annotate(&self, file: File<'_>, listing: &mut Listing<'_>) {
        listing::annotate(file.tree(), listing);
    }

    fn signature_help(&self, file: File<'_>, offset: u32) -> Option<SignatureHelp> {
        signature::help(file, offset)
    }

    fn callables(&self, file: File<'_>, offset: u32) -> Vec<Callable> {
        calls::callables(file, &self.definitions(file, offset))
    }

    fn calls(
        &self,
        file: File<'_>,
        name: &str,
        offset: u32,
        direction: Direction,
    ) -> Option<Vec<Call>> {
        calls::calls(file, name, offset, direction)
    }
}

/// Binds a file, or an input that follows `earlier` ones at a prompt.
pub(super) fn bind_after(earlier: Earlier<'_>, binder: &mut Binder<'_, Binding>) -> Analysis {
    let text = binder.source().shared_text();
    hand_over(Analysis::among(text, &|path| binder.relative_key(path), earlier), binder)
}

/// Lox builds its table by itself, since the compiler's storage is written into it once it is whole.
fn hand_over(analysis: Analysis, binder: &mut Binder<'_, Binding>) -> Analysis {
    binder.set_table(analysis.shared_table());
    analysis.own_errors().into_iter().for_each(|error| binder.report(error));
    analysis.import_keywords().for_each(|keyword| binder.mark_as_no_name(keyword));
    analysis
}
