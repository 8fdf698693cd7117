use super::*;

mod commands_check {
    use super::*;
    fn run<L: st::tools::Language>(it: st::tools::commands::Check<L>, language: L) -> Result<st::tools::Status, st::tools::Failure> { <st::tools::commands::Check<L>>::run(it, language) }
    const _: () = { fn traits<L: st::tools::Language + Send + Sync>(it: st::tools::commands::Check<L>) -> impl Send + Sync { it } };
    const _: () = { fn traits<L: Debug + st::tools::Language>(it: st::tools::commands::Check<L>) -> impl Debug { it } };
    const _: () = { fn traits<L: st::tools::Language>(it: st::tools::commands::Check<L>) -> impl clap::FromArgMatches + clap::Args { it } };
}

mod commands_complete {
    use super::*;
    fn run(it: st::tools::commands::Complete, language: impl st::tools::Language) -> Result<st::tools::Status, st::tools::Failure> { <st::tools::commands::Complete>::run(it, language) }
    const _: () = { fn traits(it: st::tools::commands::Complete) -> impl Send + Sync + Debug + clap::FromArgMatches + clap::Args { it } };
}

mod commands_lsp {
    use super::*;
    fn run(it: st::tools::commands::Lsp, language: impl st::tools::Language) -> Result<st::tools::Status, st::tools::Failure> { <st::tools::commands::Lsp>::run(it, language) }
    const _: () = { fn traits(it: st::tools::commands::Lsp) -> impl Send + Sync + Debug + Default + clap::FromArgMatches + clap::Args { it } };
}

mod commands_symbols {
    use super::*;
    fn run(it: st::tools::commands::Symbols, language: impl st::tools::Language) -> Result<st::tools::Status, st::tools::Failure> { <st::tools::commands::Symbols>::run(it, language) }
    const _: () = { fn traits(it: st::tools::commands::Symbols) -> impl Send + Sync + Debug + clap::FromArgMatches + clap::Args { it } };
}

mod commands_command {
    use super::*;
    fn variants<L: st::tools::Language>(it: st::tools::commands::Command<L>) -> Option<st::tools::commands::Command<L>> { match it {
        st::tools::commands::Command::Check(field_0) => { let _: st::tools::commands::Check<L> = field_0; Some(st::tools::commands::Command::Check(field_0)) }
        st::tools::commands::Command::Symbols(field_0) => { let _: st::tools::commands::Symbols = field_0; Some(st::tools::commands::Command::Symbols(field_0)) }
        st::tools::commands::Command::Complete(field_0) => { let _: st::tools::commands::Complete = field_0; Some(st::tools::commands::Command::Complete(field_0)) }
        st::tools::commands::Command::Lsp(field_0) => { let _: st::tools::commands::Lsp = field_0; Some(st::tools::commands::Command::Lsp(field_0)) }
        _ => None,
    } }
    fn run<L: st::tools::Language>(it: st::tools::commands::Command<L>, language: L) -> Result<st::tools::Status, st::tools::Failure> { <st::tools::commands::Command<L>>::run(it, language) }
    const _: () = { fn traits<L: st::tools::Language + Send + Sync>(it: st::tools::commands::Command<L>) -> impl Send + Sync { it } };
    const _: () = { fn traits<L: Debug + st::tools::Language>(it: st::tools::commands::Command<L>) -> impl Debug { it } };
    const _: () = { fn traits<L: st::tools::Language>(it: st::tools::commands::Command<L>) -> impl clap::FromArgMatches + clap::Subcommand { it } };
}

mod commands_main_fn {
    use super::*;
    fn call<L: st::tools::Language>(language: L) -> ExitCode { st::tools::commands::main(language) }
}

mod escape_printable {
    use super::*;
    fn fields<'a>(it: st::tools::escape::Printable<'a>) -> (&'a str,) { let st::tools::escape::Printable(field_0) = it; (field_0,) }
    fn construct<'a>(field_0: &'a str) -> st::tools::escape::Printable<'a> { st::tools::escape::Printable(field_0) }
    const _: () = { fn traits<'a>(it: st::tools::escape::Printable<'a>) -> impl Send + Sync + Clone + Copy + Debug { it } };
    const _: () = { fn traits<'x>(it: st::tools::escape::Printable<'x>) -> impl Display { it } };
}

mod escape_dot {
    use super::*;
    fn fields<'a>(it: st::tools::escape::Dot<'a>) -> (&'a str,) { let st::tools::escape::Dot(field_0) = it; (field_0,) }
    fn construct<'a>(field_0: &'a str) -> st::tools::escape::Dot<'a> { st::tools::escape::Dot(field_0) }
    const _: () = { fn traits<'a>(it: st::tools::escape::Dot<'a>) -> impl Send + Sync + Clone + Copy + Debug { it } };
    const _: () = { fn traits<'x>(it: st::tools::escape::Dot<'x>) -> impl Display { it } };
}

mod escape_markdown {
    use super::*;
    fn fields<'a>(it: st::tools::escape::Markdown<'a>) -> (&'a str,) { let st::tools::escape::Markdown(field_0) = it; (field_0,) }
    fn construct<'a>(field_0: &'a str) -> st::tools::escape::Markdown<'a> { st::tools::escape::Markdown(field_0) }
    const _: () = { fn traits<'a>(it: st::tools::escape::Markdown<'a>) -> impl Send + Sync + Clone + Copy + Debug { it } };
    const _: () = { fn traits<'x>(it: st::tools::escape::Markdown<'x>) -> impl Display { it } };
}

mod escape_write_json_fn {
    use super::*;
    fn call(out: &mut dyn io::Write, value: &impl serde::Serialize) -> io::Result<()> { st::tools::escape::write_json(out, value) }
}

mod output_write_results_fn {
    use super::*;
    fn call(write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> io::Result<()> { st::tools::output::write_results(write) }
}

mod output_show_fn {
    use super::*;
    fn call(report: &str) { st::tools::output::show(report) }
}

mod output_tell_fn {
    use super::*;
    fn call(heading: &str, message: &str) { st::tools::output::tell(heading, message) }
}

mod output_counted_fn {
    use super::*;
    fn call(count: usize, noun: &str) -> String { st::tools::output::counted(count, noun) }
}

mod report_draw_all_fn {
    use super::*;
    fn call(source: &st::tools::Source, findings: &[st::tools::Finding]) -> String { st::tools::report::draw_all(source, findings) }
}

mod report_draw_fn {
    use super::*;
    fn call(source: &st::tools::Source, heading: &str, finding: &st::tools::Finding) -> String { st::tools::report::draw(source, heading, finding) }
}

mod standard_complete_fn {
    use super::*;
    fn call<'w, T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'w, T, S>, offset: u32, limit: usize, view_at: impl FnOnce(st::Span) -> Option<st::project::View<'w, T>>) -> st::tools::Completions { st::tools::standard::complete(language, file, offset, limit, view_at) }
}

mod standard_completion_view_fn {
    use super::*;
    fn call<'w, T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'w, T, S>, word: st::Span) -> Option<st::project::View<'w, T>> { st::tools::standard::completion_view(language, file, word) }
}

mod standard_declared_names_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>, prefix: &str, limit: usize) -> Vec<st::tools::Completion> { st::tools::standard::declared_names(language, file, prefix, limit) }
}

mod standard_hover_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>, offset: u32) -> Option<st::tools::Hover> { st::tools::standard::hover(language, file, offset) }
}

mod standard_kind_fn {
    use super::*;
    fn call<T: 'static>(symbol: st::Symbol<'_, T>) -> st::tools::Kind { st::tools::standard::kind(symbol) }
}

mod standard_duplicates_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>) -> Vec<st::tools::Finding> { st::tools::standard::duplicates(file) }
}

mod standard_findings_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>) -> Vec<st::tools::Finding> { st::tools::standard::findings(file) }
}

mod standard_missing_imports_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>) -> Vec<st::tools::Finding> { st::tools::standard::missing_imports(file) }
}

mod standard_unresolved_names_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>) -> Vec<st::tools::Finding> { st::tools::standard::unresolved_names(file) }
}

mod standard_definitions_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>, offset: u32) -> Vec<st::tools::Location> { st::tools::standard::definitions(file, offset) }
}

mod standard_implementations_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>, offset: u32) -> Vec<st::tools::Location> { st::tools::standard::implementations(file, offset) }
}

mod standard_occurrences_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>, offset: u32) -> Vec<st::tools::Occurrence> { st::tools::standard::occurrences(file, offset) }
}

mod standard_references_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>, offset: u32) -> Vec<st::tools::Occurrence> { st::tools::standard::references(file, offset) }
}

mod standard_prepare_rename_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>, offset: u32) -> Result<Option<st::Span>, st::tools::Refusal> { st::tools::standard::prepare_rename(language, file, offset) }
}

mod standard_rename_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>, offset: u32, new_name: &str) -> Result<Vec<st::tools::Location>, st::tools::Refusal> { st::tools::standard::rename(language, file, offset, new_name) }
}

mod standard_folds_fn {
    use super::*;
    fn call<T, S>(file: st::tools::Document<'_, T, S>) -> Vec<st::Span> { st::tools::standard::folds(file) }
}

mod standard_outline_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>) -> Vec<st::tools::OutlineItem> { st::tools::standard::outline(language, file) }
}

mod standard_tokens_fn {
    use super::*;
    fn call<T, S>(language: &impl st::tools::standard::Vocabulary<T, S>, file: st::tools::Document<'_, T, S>) -> Vec<st::tools::Token> { st::tools::standard::tokens(language, file) }
}

mod standard_vocabulary {
    use super::*;
    use st::tools::standard::Vocabulary as _;
    fn settings<T, S, X: st::tools::standard::Vocabulary<T, S>>(it: &X) -> st::tools::Settings { <X as st::tools::standard::Vocabulary<T, S>>::settings(it) }
    fn kind_of<T, S, X: st::tools::standard::Vocabulary<T, S>>(it: &X, symbol: st::Symbol<'_, T>) -> st::tools::Kind { <X as st::tools::standard::Vocabulary<T, S>>::kind_of(it, symbol) }
    fn signature_of<T, S, X: st::tools::standard::Vocabulary<T, S>>(it: &X, file: st::tools::Document<'_, T, S>, symbol: st::Symbol<'_, T>) -> String { <X as st::tools::standard::Vocabulary<T, S>>::signature_of(it, file, symbol) }
    fn allows_name<T, S, X: st::tools::standard::Vocabulary<T, S>>(it: &X, text: &str) -> bool { <X as st::tools::standard::Vocabulary<T, S>>::allows_name(it, text) }
}

mod call {
    use super::*;
    fn fields(it: st::tools::Call) -> (st::tools::Callable, Vec<st::Span>,) { let st::tools::Call { other, sites, .. } = it; (other, sites,) }
    fn new(other: st::tools::Callable, sites: Vec<st::Span>) -> st::tools::Call { <st::tools::Call>::new(other, sites) }
    const _: () = { fn traits(it: st::tools::Call) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod callable {
    use super::*;
    fn fields(it: st::tools::Callable) -> (String, st::tools::Kind, Option<String>, st::tools::Location, st::Span,) { let st::tools::Callable { name, kind, detail, location, span, .. } = it; (name, kind, detail, location, span,) }
    fn new(name: impl Into<String>, kind: st::tools::Kind, location: st::tools::Location, span: st::Span) -> st::tools::Callable { <st::tools::Callable>::new(name, kind, location, span) }
    const _: () = { fn traits(it: st::tools::Callable) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod completion {
    use super::*;
    fn fields(it: st::tools::Completion) -> (String, st::tools::Kind, String,) { let st::tools::Completion { name, kind, detail, .. } = it; (name, kind, detail,) }
    fn new(name: impl Into<String>, kind: st::tools::Kind, detail: impl Into<String>) -> st::tools::Completion { <st::tools::Completion>::new(name, kind, detail) }
    const _: () = { fn traits(it: st::tools::Completion) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + serde::Serialize { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Completion) -> impl From<st::lox::ide::Completion> { it } };
}

mod completions {
    use super::*;
    fn fields(it: st::tools::Completions) -> (st::Span, Vec<st::tools::Completion>, bool,) { let st::tools::Completions { typed, items, is_cut_short, .. } = it; (typed, items, is_cut_short,) }
    fn new(typed: st::Span, items: Vec<st::tools::Completion>, limit: usize) -> st::tools::Completions { <st::tools::Completions>::new(typed, items, limit) }
    const _: () = { fn traits(it: st::tools::Completions) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Completions) -> impl From<st::lox::ide::CompletionList> { it } };
}

mod direction {
    use super::*;
    fn variants(it: st::tools::Direction) -> Option<st::tools::Direction> { match it {
        st::tools::Direction::Incoming => { Some(st::tools::Direction::Incoming) }
        st::tools::Direction::Outgoing => { Some(st::tools::Direction::Outgoing) }
    } }
    const _: () = { fn traits(it: st::tools::Direction) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod hover {
    use super::*;
    fn fields(it: st::tools::Hover) -> (st::Span, String, Vec<String>,) { let st::tools::Hover { span, signature, paragraphs, .. } = it; (span, signature, paragraphs,) }
    fn new(span: st::Span, signature: impl Into<String>) -> st::tools::Hover { <st::tools::Hover>::new(span, signature) }
    const _: () = { fn traits(it: st::tools::Hover) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Hover) -> impl From<st::lox::ide::Hover> { it } };
}

mod location {
    use super::*;
    fn fields(it: st::tools::Location) -> (st::project::FileId, st::Span,) { let st::tools::Location { file, span } = it; (file, span,) }
    fn construct(file: st::project::FileId, span: st::Span) -> st::tools::Location { st::tools::Location { file, span } }
    const _: () = { fn traits(it: st::tools::Location) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
    const _: () = { fn traits<'x, T>(it: st::tools::Location) -> impl From<st::project::Symbol<'x, T>> { it } };
}

mod occurrence {
    use super::*;
    fn fields(it: st::tools::Occurrence) -> (st::tools::Location, bool, bool,) { let st::tools::Occurrence { location, is_declaration, is_write, .. } = it; (location, is_declaration, is_write,) }
    fn declaration(location: st::tools::Location) -> st::tools::Occurrence { <st::tools::Occurrence>::declaration(location) }
    fn usage(location: st::tools::Location, is_write: bool) -> st::tools::Occurrence { <st::tools::Occurrence>::usage(location, is_write) }
    const _: () = { fn traits(it: st::tools::Occurrence) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
    const _: () = { fn traits<'x, T>(it: st::tools::Occurrence) -> impl From<st::project::Use<'x, T>> { it } };
}

mod outline_item {
    use super::*;
    fn fields(it: st::tools::OutlineItem) -> (String, st::tools::Kind, String, st::Span, st::Span, Option<usize>,) { let st::tools::OutlineItem { name, kind, detail, name_span, span, parent, .. } = it; (name, kind, detail, name_span, span, parent,) }
    fn new(name: impl Into<String>, kind: st::tools::Kind, name_span: st::Span, span: st::Span) -> st::tools::OutlineItem { <st::tools::OutlineItem>::new(name, kind, name_span, span) }
    const _: () = { fn traits(it: st::tools::OutlineItem) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::OutlineItem) -> impl From<st::lox::ide::OutlineItem> { it } };
}

mod refusal {
    use super::*;
    fn new(reason: impl ToString) -> st::tools::Refusal { <st::tools::Refusal>::new(reason) }
    const _: () = { fn traits(it: st::tools::Refusal) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display { it } };
}

mod role {
    use super::*;
    fn variants(it: st::tools::Role) -> Option<st::tools::Role> { match it {
        st::tools::Role::Word(field_0) => { let _: st::tools::Kind = field_0; Some(st::tools::Role::Word(field_0)) }
        st::tools::Role::Number => { Some(st::tools::Role::Number) }
        st::tools::Role::String => { Some(st::tools::Role::String) }
        st::tools::Role::Comment => { Some(st::tools::Role::Comment) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::tools::Role) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod signature {
    use super::*;
    fn fields(it: st::tools::Signature) -> (String, Vec<String>, Option<String>,) { let st::tools::Signature { name, parameters, comment, .. } = it; (name, parameters, comment,) }
    fn new(name: impl Into<String>, parameters: Vec<String>, comment: Option<String>) -> st::tools::Signature { <st::tools::Signature>::new(name, parameters, comment) }
    const _: () = { fn traits(it: st::tools::Signature) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod signature_help {
    use super::*;
    fn fields(it: st::tools::SignatureHelp) -> (Vec<st::tools::Signature>, usize,) { let st::tools::SignatureHelp { signatures, argument, .. } = it; (signatures, argument,) }
    fn new(signatures: Vec<st::tools::Signature>, argument: usize) -> st::tools::SignatureHelp { <st::tools::SignatureHelp>::new(signatures, argument) }
    const _: () = { fn traits(it: st::tools::SignatureHelp) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::SignatureHelp) -> impl From<st::lox::ide::SignatureHelp> { it } };
}

mod token {
    use super::*;
    fn fields(it: st::tools::Token) -> (st::Span, st::tools::Role, bool,) { let st::tools::Token { span, role, is_declaration, .. } = it; (span, role, is_declaration,) }
    fn new(span: impl Into<st::Span>, role: st::tools::Role) -> st::tools::Token { <st::tools::Token>::new(span, role) }
    const _: () = { fn traits(it: st::tools::Token) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Token) -> impl From<st::lox::ide::Highlight> { it } };
}

mod binder {
    use super::*;
    fn source<'a, T>(it: &st::tools::Binder<'a, T>) -> &'a st::tools::Source { <st::tools::Binder<'a, T>>::source(it) }
    fn report<'a, T>(it: &mut st::tools::Binder<'a, T>, finding: st::tools::Finding) { <st::tools::Binder<'a, T>>::report(it, finding) }
    fn declare_or_report<'a, T>(it: &mut st::tools::Binder<'a, T>, name: impl st::AsName, span: impl Into<st::Span>, payload: T, rules: st::Rules) -> Option<st::SymbolId> { <st::tools::Binder<'a, T>>::declare_or_report(it, name, span, payload, rules) }
    fn relative_key<'a, T>(it: &st::tools::Binder<'a, T>, path: impl AsRef<Path>) -> String { <st::tools::Binder<'a, T>>::relative_key(it, path) }
    fn rooted_key<'a, T>(it: &st::tools::Binder<'a, T>, path: impl AsRef<Path>) -> String { <st::tools::Binder<'a, T>>::rooted_key(it, path) }
    fn set_table<'a, T>(it: &mut st::tools::Binder<'a, T>, table: impl Into<Arc<st::SymbolTable<T>>>) { <st::tools::Binder<'a, T>>::set_table(it, table) }
    const _: () = { fn traits<'a, T: Send + Sync>(it: st::tools::Binder<'a, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::tools::Binder<'x, T>) -> impl Deref<Target = st::Builder<T>> + DerefMut + Debug { it } };
}

mod main_fn {
    use super::*;
    use st::tools::main as _;
}

mod failure {
    use super::*;
    fn variants(it: st::tools::Failure) -> Option<st::tools::Failure> { match it {
        st::tools::Failure::Arguments(field_0) => { let _: clap::Error = field_0; Some(st::tools::Failure::Arguments(field_0)) }
        st::tools::Failure::Usage(field_0) => { let _: String = field_0; Some(st::tools::Failure::Usage(field_0)) }
        st::tools::Failure::Read(field_0) => { let _: st::tools::ReadError = field_0; Some(st::tools::Failure::Read(field_0)) }
        st::tools::Failure::Input(field_0) => { let _: io::Error = field_0; Some(st::tools::Failure::Input(field_0)) }
        st::tools::Failure::Output(field_0) => { let _: io::Error = field_0; Some(st::tools::Failure::Output(field_0)) }
        _ => None,
    } }
    fn report(it: st::tools::Failure) -> st::tools::Status { <st::tools::Failure>::report(it) }
    const _: () = { fn traits(it: st::tools::Failure) -> impl Send + Sync + Debug + Error + Display { it } };
    const _: () = { fn traits(it: st::tools::Failure) -> impl From<clap::Error> { it } };
    const _: () = { fn traits(it: st::tools::Failure) -> impl From<st::tools::ReadError> { it } };
}

mod status {
    use super::*;
    fn variants(it: st::tools::Status) -> Option<st::tools::Status> { match it {
        st::tools::Status::Success => { Some(st::tools::Status::Success) }
        st::tools::Status::Usage => { Some(st::tools::Status::Usage) }
        st::tools::Status::SourceErrors => { Some(st::tools::Status::SourceErrors) }
        st::tools::Status::RuntimeError => { Some(st::tools::Status::RuntimeError) }
        st::tools::Status::Unreadable => { Some(st::tools::Status::Unreadable) }
        st::tools::Status::Code(field_0) => { let _: u8 = field_0; Some(st::tools::Status::Code(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::tools::Status) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
    const _: () = { fn traits(it: ExitCode) -> impl From<st::tools::Status> { it } };
}

mod code {
    use super::*;
    const _: st::tools::Code = <st::tools::Code>::SYNTAX_ERROR;
    const _: st::tools::Code = <st::tools::Code>::UNDEFINED_NAME;
    const _: st::tools::Code = <st::tools::Code>::DUPLICATE_DECLARATION;
    const _: st::tools::Code = <st::tools::Code>::AMBIGUOUS_NAME;
    const _: st::tools::Code = <st::tools::Code>::PRIVATE_NAME;
    const _: st::tools::Code = <st::tools::Code>::MISSING_IMPORT;
    const _: st::tools::Code = <st::tools::Code>::INTERNAL_ERROR;
    const _: &[st::tools::Code] = <st::tools::Code>::STANDARD;
    const fn error(name: &'static str) -> st::tools::Code { <st::tools::Code>::error(name) }
    const fn warning(name: &'static str) -> st::tools::Code { <st::tools::Code>::warning(name) }
    const fn faded(it: st::tools::Code) -> st::tools::Code { <st::tools::Code>::faded(it) }
    const fn name(it: st::tools::Code) -> &'static str { <st::tools::Code>::name(it) }
    const fn severity(it: st::tools::Code) -> st::tools::Severity { <st::tools::Code>::severity(it) }
    const fn is_faded(it: st::tools::Code) -> bool { <st::tools::Code>::is_faded(it) }
    const _: () = { fn traits(it: st::tools::Code) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Code) -> impl From<st::lox::Code> { it } };
}

mod finding {
    use super::*;
    fn fields(it: st::tools::Finding) -> (st::tools::Code, String, st::Span, String, Vec<st::tools::Related>, Option<String>, Option<String>, Vec<st::tools::Fix>,) { let st::tools::Finding { code, message, span, label, related, help, suggestion, fixes, .. } = it; (code, message, span, label, related, help, suggestion, fixes,) }
    fn new(code: st::tools::Code, span: impl Into<st::Span>, message: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::new(code, span, message) }
    fn with_label(it: st::tools::Finding, label: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::with_label(it, label) }
    fn with_related(it: st::tools::Finding, span: impl Into<st::Span>, message: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::with_related(it, span, message) }
    fn with_related_in(it: st::tools::Finding, source: &st::tools::Source, span: impl Into<st::Span>, message: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::with_related_in(it, source, span, message) }
    fn with_help(it: st::tools::Finding, help: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::with_help(it, help) }
    fn with_suggestion(it: st::tools::Finding, replacement: impl Into<String>) -> st::tools::Finding { <st::tools::Finding>::with_suggestion(it, replacement) }
    fn did_you_mean(it: st::tools::Finding, name: &str) -> st::tools::Finding { <st::tools::Finding>::did_you_mean(it, name) }
    fn with_fix(it: st::tools::Finding, title: impl Into<String>, edits: impl IntoIterator<Item = (st::Span, String)>) -> st::tools::Finding { <st::tools::Finding>::with_fix(it, title, edits) }
    const _: () = { fn traits(it: st::tools::Finding) -> impl Send + Sync + Clone + Debug { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Finding) -> impl From<st::lox::Finding> { it } };
}

mod fix {
    use super::*;
    fn fields(it: st::tools::Fix) -> (String, Vec<(st::Span, String)>,) { let st::tools::Fix { title, edits, .. } = it; (title, edits,) }
    const _: () = { fn traits(it: st::tools::Fix) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod related {
    use super::*;
    fn fields(it: st::tools::Related) -> (Option<st::tools::Source>, st::Span, String,) { let st::tools::Related { source, span, message, .. } = it; (source, span, message,) }
    const _: () = { fn traits(it: st::tools::Related) -> impl Send + Sync + Clone + Debug { it } };
}

mod severity {
    use super::*;
    fn variants(it: st::tools::Severity) -> Option<st::tools::Severity> { match it {
        st::tools::Severity::Error => { Some(st::tools::Severity::Error) }
        st::tools::Severity::Warning => { Some(st::tools::Severity::Warning) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::tools::Severity) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { it } };
}

mod kind {
    use super::*;
    const _: st::tools::Kind = <st::tools::Kind>::VARIABLE;
    const _: st::tools::Kind = <st::tools::Kind>::PARAMETER;
    const _: st::tools::Kind = <st::tools::Kind>::CONSTANT;
    const _: st::tools::Kind = <st::tools::Kind>::FUNCTION;
    const _: st::tools::Kind = <st::tools::Kind>::METHOD;
    const _: st::tools::Kind = <st::tools::Kind>::FIELD;
    const _: st::tools::Kind = <st::tools::Kind>::CLASS;
    const _: st::tools::Kind = <st::tools::Kind>::STRUCT;
    const _: st::tools::Kind = <st::tools::Kind>::INTERFACE;
    const _: st::tools::Kind = <st::tools::Kind>::ENUM;
    const _: st::tools::Kind = <st::tools::Kind>::ENUM_MEMBER;
    const _: st::tools::Kind = <st::tools::Kind>::TYPE;
    const _: st::tools::Kind = <st::tools::Kind>::MODULE;
    const _: st::tools::Kind = <st::tools::Kind>::FILE;
    const _: st::tools::Kind = <st::tools::Kind>::KEYWORD;
    const fn named(it: st::tools::Kind, name: &'static str) -> st::tools::Kind { <st::tools::Kind>::named(it, name) }
    const fn built_in(it: st::tools::Kind) -> st::tools::Kind { <st::tools::Kind>::built_in(it) }
    const fn name(it: st::tools::Kind) -> &'static str { <st::tools::Kind>::name(it) }
    const _: () = { fn traits(it: st::tools::Kind) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + serde::Serialize { it } };
    #[cfg(feature = "lox")] const _: () = { fn traits(it: st::tools::Kind) -> impl From<st::lox::ide::Kind> { it } };
}

mod file {
    use super::*;
    use st::tools::File as _;
}

mod language {
    use super::*;
    use st::tools::Language as _;
    fn bind<X: st::tools::Language>(it: &X, text: &str, binder: &mut st::tools::Binder<'_, X::Payload>) -> X::Tree { <X as st::tools::Language>::bind(it, text, binder) }
    fn conventions<X: st::tools::Language>(it: &X) -> st::Conventions { <X as st::tools::Language>::conventions(it) }
    fn codes<X: st::tools::Language>() -> Vec<st::tools::Code> { <X as st::tools::Language>::codes() }
    fn kind<X: st::tools::Language>(it: &X, symbol: st::Symbol<'_, X::Payload>) -> st::tools::Kind { <X as st::tools::Language>::kind(it, symbol) }
    fn signature<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, symbol: st::Symbol<'_, X::Payload>) -> String { <X as st::tools::Language>::signature(it, file, symbol) }
    fn is_name<X: st::tools::Language>(it: &X, text: &str) -> bool { <X as st::tools::Language>::is_name(it, text) }
    fn completion_view<'w, X: st::tools::Language>(it: &X, file: st::tools::File<'w, X>, word: st::Span) -> Option<st::project::View<'w, X::Payload>> { <X as st::tools::Language>::completion_view(it, file, word) }
    fn findings<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>) -> Vec<st::tools::Finding> { <X as st::tools::Language>::findings(it, file) }
    fn errors<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>) -> Vec<st::tools::Finding> { <X as st::tools::Language>::errors(it, file) }
    fn complete<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32, limit: usize) -> st::tools::Completions { <X as st::tools::Language>::complete(it, file, offset, limit) }
    fn declared_names<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, prefix: &str, limit: usize) -> Vec<st::tools::Completion> { <X as st::tools::Language>::declared_names(it, file, prefix, limit) }
    fn hover<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Option<st::tools::Hover> { <X as st::tools::Language>::hover(it, file, offset) }
    fn definitions<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Vec<st::tools::Location> { <X as st::tools::Language>::definitions(it, file, offset) }
    fn implementations<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Vec<st::tools::Location> { <X as st::tools::Language>::implementations(it, file, offset) }
    fn occurrences<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Vec<st::tools::Occurrence> { <X as st::tools::Language>::occurrences(it, file, offset) }
    fn references<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Vec<st::tools::Occurrence> { <X as st::tools::Language>::references(it, file, offset) }
    fn prepare_rename<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Result<Option<st::Span>, st::tools::Refusal> { <X as st::tools::Language>::prepare_rename(it, file, offset) }
    fn rename<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32, new_name: &str) -> Result<Vec<st::tools::Location>, st::tools::Refusal> { <X as st::tools::Language>::rename(it, file, offset, new_name) }
    fn outline<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>) -> Vec<st::tools::OutlineItem> { <X as st::tools::Language>::outline(it, file) }
    fn tokens<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>) -> Vec<st::tools::Token> { <X as st::tools::Language>::tokens(it, file) }
    fn folds<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>) -> Vec<st::Span> { <X as st::tools::Language>::folds(it, file) }
    fn annotate<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, listing: &mut st::tools::Listing<'_>) { <X as st::tools::Language>::annotate(it, file, listing) }
    fn signature_help<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Option<st::tools::SignatureHelp> { <X as st::tools::Language>::signature_help(it, file, offset) }
    fn callables<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, offset: u32) -> Vec<st::tools::Callable> { <X as st::tools::Language>::callables(it, file, offset) }
    fn calls<X: st::tools::Language>(it: &X, file: st::tools::File<'_, X>, name: &str, offset: u32, direction: st::tools::Direction) -> Option<Vec<st::tools::Call>> { <X as st::tools::Language>::calls(it, file, name, offset, direction) }
}

mod listed_scope {
    use super::*;
    fn fields<'a>(it: st::tools::ListedScope<'a>) -> (&'static str, bool,) { let st::tools::ListedScope { kind, is_hidden, .. } = it; (kind, is_hidden,) }
    const _: () = { fn traits<'a>(it: st::tools::ListedScope<'a>) -> impl Send + Sync + Debug + serde::Serialize { it } };
}

mod listed_symbol {
    use super::*;
    fn fields<'a>(it: st::tools::ListedSymbol<'a>) -> (Option<st::tools::Storage>, usize, Option<usize>,) { let st::tools::ListedSymbol { storage, uses, shadows, .. } = it; (storage, uses, shadows,) }
    const _: () = { fn traits<'a>(it: st::tools::ListedSymbol<'a>) -> impl Send + Sync + Debug + serde::Serialize { it } };
}

mod listing {
    use super::*;
    fn fields<'a>(it: st::tools::Listing<'a>) -> (Box<[st::tools::ListedScope<'a>]>, Box<[st::tools::ListedSymbol<'a>]>,) { let st::tools::Listing { scopes, symbols, .. } = it; (scopes, symbols,) }
    const _: () = { fn traits<'a>(it: st::tools::Listing<'a>) -> impl Send + Sync + Debug + serde::Serialize { it } };
}

mod storage {
    use super::*;
    fn fields(it: st::tools::Storage) -> (&'static str, Option<usize>, bool, String,) { let st::tools::Storage { class, index, is_captured, text, .. } = it; (class, index, is_captured, text,) }
    fn new(class: &'static str, text: impl Into<String>) -> st::tools::Storage { <st::tools::Storage>::new(class, text) }
    const _: () = { fn traits(it: st::tools::Storage) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + serde::Serialize { it } };
}

mod loader {
    use super::*;
    fn new<'l, L: st::tools::Language>(language: &'l L) -> st::tools::Loader<'l, L> { <st::tools::Loader<'l, L>>::new(language) }
    fn with_roots<'l, L: st::tools::Language>(it: st::tools::Loader<'l, L>, roots: impl IntoIterator<Item = impl AsRef<Path>>) -> st::tools::Loader<'l, L> { <st::tools::Loader<'l, L>>::with_roots(it, roots) }
    fn open<'l, L: st::tools::Language>(it: &st::tools::Loader<'l, L>, workspace: &mut st::tools::Workspace<L::Payload, L::Tree>, path: impl AsRef<Path>) -> Result<String, st::tools::ReadError> { <st::tools::Loader<'l, L>>::open(it, workspace, path) }
    fn open_all<'l, L: st::tools::Language>(it: &st::tools::Loader<'l, L>, workspace: &mut st::tools::Workspace<L::Payload, L::Tree>, paths: &[PathBuf]) -> Vec<Result<String, st::tools::ReadError>> { <st::tools::Loader<'l, L>>::open_all(it, workspace, paths) }
    fn insert<'l, L: st::tools::Language>(it: &st::tools::Loader<'l, L>, workspace: &mut st::tools::Workspace<L::Payload, L::Tree>, source: st::tools::Source) -> Result<String, st::tools::ReadError> { <st::tools::Loader<'l, L>>::insert(it, workspace, source) }
    const _: () = { fn traits<'l, L: Send + Sync>(it: st::tools::Loader<'l, L>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, L>(it: st::tools::Loader<'x, L>) -> impl Debug { it } };
}

mod max_file_bytes {
    use super::*;
    const _: usize = st::tools::MAX_FILE_BYTES;
}

mod read_error {
    use super::*;
    fn is_not_found(it: &st::tools::ReadError) -> bool { <st::tools::ReadError>::is_not_found(it) }
    fn reason(it: &st::tools::ReadError) -> String { <st::tools::ReadError>::reason(it) }
    const _: () = { fn traits(it: st::tools::ReadError) -> impl Send + Sync + Clone + Debug + Error + Display { it } };
    const _: () = { fn traits(it: st::tools::Failure) -> impl From<st::tools::ReadError> { it } };
}

mod settings {
    use super::*;
    const fn new(extensions: &'static [&'static str]) -> st::tools::Settings { <st::tools::Settings>::new(extensions) }
    const fn name(it: st::tools::Settings, name: &'static str) -> st::tools::Settings { <st::tools::Settings>::name(it, name) }
    const fn program(it: st::tools::Settings, name: &'static str, version: &'static str) -> st::tools::Settings { <st::tools::Settings>::program(it, name, version) }
    const fn keywords(it: st::tools::Settings, keywords: &'static [&'static str]) -> st::tools::Settings { <st::tools::Settings>::keywords(it, keywords) }
    const fn name_characters(it: st::tools::Settings, name_characters: &'static str) -> st::tools::Settings { <st::tools::Settings>::name_characters(it, name_characters) }
    const fn line_comment(it: st::tools::Settings, start: &'static str) -> st::tools::Settings { <st::tools::Settings>::line_comment(it, start) }
    const fn block_comment(it: st::tools::Settings, start: &'static str, end: &'static str) -> st::tools::Settings { <st::tools::Settings>::block_comment(it, start, end) }
    const fn quotes(it: st::tools::Settings, quotes: &'static str) -> st::tools::Settings { <st::tools::Settings>::quotes(it, quotes) }
    const fn completion_triggers(it: st::tools::Settings, completion_triggers: &'static [&'static str]) -> st::tools::Settings { <st::tools::Settings>::completion_triggers(it, completion_triggers) }
    const fn signature_triggers(it: st::tools::Settings, signature_triggers: &'static [&'static str]) -> st::tools::Settings { <st::tools::Settings>::signature_triggers(it, signature_triggers) }
    const fn built_in_files(it: st::tools::Settings, built_in_files: &'static [(&'static str, &'static str)]) -> st::tools::Settings { <st::tools::Settings>::built_in_files(it, built_in_files) }
    const fn call_hierarchy(it: st::tools::Settings) -> st::tools::Settings { <st::tools::Settings>::call_hierarchy(it) }
    const fn explicit_imports(it: st::tools::Settings) -> st::tools::Settings { <st::tools::Settings>::explicit_imports(it) }
    const _: () = { fn traits(it: st::tools::Settings) -> impl Send + Sync + Clone + Copy + Debug { it } };
}

mod source {
    use super::*;
    fn new(path: impl Into<PathBuf>, text: impl Into<Arc<str>>) -> st::tools::Source { <st::tools::Source>::new(path, text) }
    fn read(path: impl AsRef<Path>) -> Result<st::tools::Source, st::tools::ReadError> { <st::tools::Source>::read(path) }
    fn decode(path: impl Into<PathBuf>, bytes: Vec<u8>) -> Result<st::tools::Source, st::tools::ReadError> { <st::tools::Source>::decode(path, bytes) }
    fn name<'it>(it: &'it st::tools::Source) -> &'it str { <st::tools::Source>::name(it) }
    fn path<'it>(it: &'it st::tools::Source) -> &'it Path { <st::tools::Source>::path(it) }
    fn text<'it>(it: &'it st::tools::Source) -> &'it str { <st::tools::Source>::text(it) }
    fn shared_text(it: &st::tools::Source) -> Arc<str> { <st::tools::Source>::shared_text(it) }
    fn note<'it>(it: &'it st::tools::Source) -> Option<&'it str> { <st::tools::Source>::note(it) }
    fn lines<'it>(it: &'it st::tools::Source) -> &'it st::tools::LineIndex { <st::tools::Source>::lines(it) }
    const _: () = { fn traits(it: st::tools::Source) -> impl Send + Sync + Clone + Debug { it } };
}

mod found_files {
    use super::*;
    fn fields(it: st::tools::FoundFiles) -> (Vec<Result<PathBuf, st::tools::ReadError>>, Vec<String>, bool,) { let st::tools::FoundFiles { files, notes, ignored_some, .. } = it; (files, notes, ignored_some,) }
    const _: () = { fn traits(it: st::tools::FoundFiles) -> impl Send + Sync + Debug + Default { it } };
}

mod find_files_fn {
    use super::*;
    fn call(folder: &Path, extensions: &[&str]) -> st::tools::FoundFiles { st::tools::find_files(folder, extensions) }
}

mod document {
    use super::*;
    fn workspace<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w st::tools::Workspace<T, S> { <st::tools::Document<'w, T, S>>::workspace(it) }
    fn key<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w str { <st::tools::Document<'w, T, S>>::key(it) }
    fn is_built_in<'w, T, S>(it: st::tools::Document<'w, T, S>) -> bool { <st::tools::Document<'w, T, S>>::is_built_in(it) }
    fn source<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w st::tools::Source { <st::tools::Document<'w, T, S>>::source(it) }
    fn text<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w str { <st::tools::Document<'w, T, S>>::text(it) }
    fn tree<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w S { <st::tools::Document<'w, T, S>>::tree(it) }
    fn table<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w st::SymbolTable<T> { <st::tools::Document<'w, T, S>>::table(it) }
    fn linked<'w, T, S>(it: st::tools::Document<'w, T, S>) -> st::project::File<'w, T> { <st::tools::Document<'w, T, S>>::linked(it) }
    fn reported<'w, T, S>(it: st::tools::Document<'w, T, S>) -> &'w [st::tools::Finding] { <st::tools::Document<'w, T, S>>::reported(it) }
    fn at<'w, T, S>(it: st::tools::Document<'w, T, S>, span: st::Span) -> st::tools::Location { <st::tools::Document<'w, T, S>>::at(it, span) }
    const _: () = { fn traits<'w, T: Send + Sync, S: Send + Sync>(it: st::tools::Document<'w, T, S>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T, S>(it: st::tools::Document<'x, T, S>) -> impl Clone + Copy + Debug { it } };
}

mod workspace {
    use super::*;
    fn new<T, S>() -> st::tools::Workspace<T, S> { <st::tools::Workspace<T, S>>::new() }
    fn project<'it, T, S>(it: &'it st::tools::Workspace<T, S>) -> &'it st::project::Project<T> { <st::tools::Workspace<T, S>>::project(it) }
    fn document<'it, T, S>(it: &'it st::tools::Workspace<T, S>, key: &str) -> Option<st::tools::Document<'it, T, S>> { <st::tools::Workspace<T, S>>::document(it, key) }
    fn document_of<'it, T, S>(it: &'it st::tools::Workspace<T, S>, file: st::project::File<'_, T>) -> st::tools::Document<'it, T, S> { <st::tools::Workspace<T, S>>::document_of(it, file) }
    fn documents<'it, T, S>(it: &'it st::tools::Workspace<T, S>) -> impl Iterator<Item = st::tools::Document<'it, T, S>> { <st::tools::Workspace<T, S>>::documents(it) }
    fn error<'it, T, S>(it: &'it st::tools::Workspace<T, S>, key: &str) -> Option<&'it st::tools::ReadError> { <st::tools::Workspace<T, S>>::error(it, key) }
    const _: () = { fn traits<T: Send + Sync, S: Send + Sync>(it: st::tools::Workspace<T, S>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T, S>(it: st::tools::Workspace<T, S>) -> impl Default + Debug { it } };
}

mod extent {
    use super::*;
    fn fields(it: st::tools::Extent) -> (u32, u32, u32, u32,) { let st::tools::Extent { line, column, end_line, end_column, .. } = it; (line, column, end_line, end_column,) }
    const _: () = { fn traits(it: st::tools::Extent) -> impl Send + Sync + serde::Serialize + Clone + Copy + Debug + PartialEq + Eq + Display { it } };
}

mod line_index {
    use super::*;
    fn new(text: &str) -> st::tools::LineIndex { <st::tools::LineIndex>::new(text) }
    fn position(it: &st::tools::LineIndex, offset: u32, unit: st::tools::Unit) -> st::tools::Position { <st::tools::LineIndex>::position(it, offset, unit) }
    fn offset(it: &st::tools::LineIndex, position: st::tools::Position, unit: st::tools::Unit) -> u32 { <st::tools::LineIndex>::offset(it, position, unit) }
    fn line_of(it: &st::tools::LineIndex, offset: u32) -> u32 { <st::tools::LineIndex>::line_of(it, offset) }
    fn line(it: &st::tools::LineIndex, line: u32) -> Option<st::Span> { <st::tools::LineIndex>::line(it, line) }
    fn extent(it: &st::tools::LineIndex, span: st::Span) -> st::tools::Extent { <st::tools::LineIndex>::extent(it, span) }
    const _: () = { fn traits(it: st::tools::LineIndex) -> impl Send + Sync + Clone + Debug { it } };
}

mod position {
    use super::*;
    fn fields(it: st::tools::Position) -> (u32, u32,) { let st::tools::Position { line, column } = it; (line, column,) }
    fn construct(line: u32, column: u32) -> st::tools::Position { st::tools::Position { line, column } }
    const _: () = { fn traits(it: st::tools::Position) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord { it } };
}

mod unit {
    use super::*;
    fn variants(it: st::tools::Unit) -> Option<st::tools::Unit> { match it {
        st::tools::Unit::Utf8 => { Some(st::tools::Unit::Utf8) }
        st::tools::Unit::Utf16 => { Some(st::tools::Unit::Utf16) }
        st::tools::Unit::Characters => { Some(st::tools::Unit::Characters) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::tools::Unit) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}
