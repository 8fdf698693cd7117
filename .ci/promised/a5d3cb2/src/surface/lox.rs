use super::*;

mod ide_call {
    use super::*;
    fn fields(it: st::lox::ide::Call) -> (usize, usize, st::lox::ide::Certainty, Vec<st::Span>,) { let st::lox::ide::Call { caller, callee, certainty, sites, .. } = it; (caller, callee, certainty, sites,) }
    const _: () = { fn traits(it: st::lox::ide::Call) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod ide_call_graph {
    use super::*;
    fn fields(it: st::lox::ide::CallGraph) -> (Vec<st::lox::ide::Callable>, Vec<st::lox::ide::Call>,) { let st::lox::ide::CallGraph { callables, calls, .. } = it; (callables, calls,) }
    fn calls_from<'it>(it: &'it st::lox::ide::CallGraph, caller: usize) -> &'it [st::lox::ide::Call] { <st::lox::ide::CallGraph>::calls_from(it, caller) }
    const _: () = { fn traits(it: st::lox::ide::CallGraph) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod ide_call_index {
    use super::*;
    fn callables<'it>(it: &'it st::lox::ide::CallIndex) -> &'it [st::lox::ide::Callable] { <st::lox::ide::CallIndex>::callables(it) }
    fn certain_callees<'it>(it: &'it st::lox::ide::CallIndex, caller: usize) -> impl Iterator<Item = usize> { <st::lox::ide::CallIndex>::certain_callees(it, caller) }
    fn possible_callees<'it>(it: &'it st::lox::ide::CallIndex, caller: usize) -> impl Iterator<Item = &'it [usize]> { <st::lox::ide::CallIndex>::possible_callees(it, caller) }
    fn calls_from(it: &st::lox::ide::CallIndex, caller: usize) -> Vec<st::lox::ide::Call> { <st::lox::ide::CallIndex>::calls_from(it, caller) }
    fn calls_to(it: &st::lox::ide::CallIndex, callee: usize) -> Vec<st::lox::ide::Call> { <st::lox::ide::CallIndex>::calls_to(it, callee) }
    const _: () = { fn traits(it: st::lox::ide::CallIndex) -> impl Send + Sync + Clone + Debug { it } };
}

mod ide_callable {
    use super::*;
    fn fields(it: st::lox::ide::Callable) -> (String, Option<st::lox::ide::Kind>, Arc<str>, st::Span, st::Span, Option<st::lox::ide::Certainty>, bool, bool,) { let st::lox::ide::Callable { name, kind, file, name_span, span, recursion, is_called, is_used_as_value, .. } = it; (name, kind, file, name_span, span, recursion, is_called, is_used_as_value,) }
    const _: () = { fn traits(it: st::lox::ide::Callable) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod ide_certainty {
    use super::*;
    fn variants(it: st::lox::ide::Certainty) -> Option<st::lox::ide::Certainty> { match it {
        st::lox::ide::Certainty::Possible => { Some(st::lox::ide::Certainty::Possible) }
        st::lox::ide::Certainty::Certain => { Some(st::lox::ide::Certainty::Certain) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::ide::Certainty) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord { it } };
}

mod ide_completion {
    use super::*;
    fn fields(it: st::lox::ide::Completion) -> (String, st::lox::ide::Kind, String,) { let st::lox::ide::Completion { name, kind, detail, .. } = it; (name, kind, detail,) }
    const _: () = { fn traits(it: st::lox::ide::Completion) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Completion) -> impl From<st::lox::ide::Completion> { it } };
}

mod ide_completion_list {
    use super::*;
    fn fields(it: st::lox::ide::CompletionList) -> (st::Span, Vec<st::lox::ide::Completion>, bool,) { let st::lox::ide::CompletionList { typed, items, is_cut_short, .. } = it; (typed, items, is_cut_short,) }
    const _: () = { fn traits(it: st::lox::ide::CompletionList) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Completions) -> impl From<st::lox::ide::CompletionList> { it } };
}

mod ide_hover {
    use super::*;
    fn fields(it: st::lox::ide::Hover) -> (st::Span, Vec<String>, Option<String>, Vec<String>,) { let st::lox::ide::Hover { span, signatures, comment, notes, .. } = it; (span, signatures, comment, notes,) }
    const _: () = { fn traits(it: st::lox::ide::Hover) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Hover) -> impl From<st::lox::ide::Hover> { it } };
}

mod ide_storage {
    use super::*;
    fn variants(it: st::lox::ide::Storage) -> Option<st::lox::ide::Storage> { match it {
        st::lox::ide::Storage::Global(field_0) => { let _: usize = field_0; Some(st::lox::ide::Storage::Global(field_0)) }
        st::lox::ide::Storage::Local { slot, is_captured, .. } => { let _: usize = slot; let _: bool = is_captured; None }
        st::lox::ide::Storage::Property => { Some(st::lox::ide::Storage::Property) }
        st::lox::ide::Storage::None => { Some(st::lox::ide::Storage::None) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::ide::Storage) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display { it } };
}

mod ide_highlight {
    use super::*;
    fn fields(it: st::lox::ide::Highlight) -> (st::Span, st::lox::ide::Role, bool,) { let st::lox::ide::Highlight { span, role, is_declaration, .. } = it; (span, role, is_declaration,) }
    const _: () = { fn traits(it: st::lox::ide::Highlight) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Token) -> impl From<st::lox::ide::Highlight> { it } };
}

mod ide_role {
    use super::*;
    fn variants(it: st::lox::ide::Role) -> Option<st::lox::ide::Role> { match it {
        st::lox::ide::Role::Word(field_0) => { let _: st::lox::ide::Kind = field_0; Some(st::lox::ide::Role::Word(field_0)) }
        st::lox::ide::Role::Number => { Some(st::lox::ide::Role::Number) }
        st::lox::ide::Role::String => { Some(st::lox::ide::Role::String) }
        st::lox::ide::Role::Comment => { Some(st::lox::ide::Role::Comment) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::ide::Role) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod ide_kind {
    use super::*;
    fn variants(it: st::lox::ide::Kind) -> Option<st::lox::ide::Kind> { match it {
        st::lox::ide::Kind::Keyword => { Some(st::lox::ide::Kind::Keyword) }
        st::lox::ide::Kind::Native => { Some(st::lox::ide::Kind::Native) }
        st::lox::ide::Kind::Variable => { Some(st::lox::ide::Kind::Variable) }
        st::lox::ide::Kind::Parameter => { Some(st::lox::ide::Kind::Parameter) }
        st::lox::ide::Kind::Function => { Some(st::lox::ide::Kind::Function) }
        st::lox::ide::Kind::Class => { Some(st::lox::ide::Kind::Class) }
        st::lox::ide::Kind::Method => { Some(st::lox::ide::Kind::Method) }
        st::lox::ide::Kind::Field => { Some(st::lox::ide::Kind::Field) }
        st::lox::ide::Kind::Module => { Some(st::lox::ide::Kind::Module) }
        st::lox::ide::Kind::File => { Some(st::lox::ide::Kind::File) }
        st::lox::ide::Kind::Folder => { Some(st::lox::ide::Kind::Folder) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::ide::Kind) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Kind) -> impl From<st::lox::ide::Kind> { it } };
}

mod ide_place {
    use super::*;
    fn fields<'p>(it: st::lox::ide::Place<'p>) -> (st::lox::Module<'p>, st::Span,) { let st::lox::ide::Place { module, span, .. } = it; (module, span,) }
    const _: () = { fn traits<'p>(it: st::lox::ide::Place<'p>) -> impl Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod ide_occurrence {
    use super::*;
    fn fields(it: st::lox::ide::Occurrence) -> (st::Span, bool, bool,) { let st::lox::ide::Occurrence { span, is_declaration, is_write, .. } = it; (span, is_declaration, is_write,) }
    const _: () = { fn traits(it: st::lox::ide::Occurrence) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod ide_outline_item {
    use super::*;
    fn fields(it: st::lox::ide::OutlineItem) -> (String, st::lox::ide::Kind, String, st::Span, st::Span, Option<usize>,) { let st::lox::ide::OutlineItem { name, kind, detail, name_span, span, parent, .. } = it; (name, kind, detail, name_span, span, parent,) }
    const _: () = { fn traits(it: st::lox::ide::OutlineItem) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::OutlineItem) -> impl From<st::lox::ide::OutlineItem> { it } };
}

mod ide_rename_refusal {
    use super::*;
    const _: () = { fn traits(it: st::lox::ide::RenameRefusal) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display { it } };
}

mod ide_signature {
    use super::*;
    fn fields(it: st::lox::ide::Signature) -> (String, Vec<String>, Option<String>,) { let st::lox::ide::Signature { name, parameters, comment, .. } = it; (name, parameters, comment,) }
    const _: () = { fn traits(it: st::lox::ide::Signature) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod ide_signature_help {
    use super::*;
    fn fields(it: st::lox::ide::SignatureHelp) -> (Vec<st::lox::ide::Signature>, usize,) { let st::lox::ide::SignatureHelp { signatures, argument, .. } = it; (signatures, argument,) }
    const _: () = { fn traits(it: st::lox::ide::SignatureHelp) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::SignatureHelp) -> impl From<st::lox::ide::SignatureHelp> { it } };
}

mod analysis {
    use super::*;
    fn new(source: impl Into<Arc<str>>) -> st::lox::Analysis { <st::lox::Analysis>::new(source) }
    fn source<'it>(it: &'it st::lox::Analysis) -> &'it str { <st::lox::Analysis>::source(it) }
    fn table<'it>(it: &'it st::lox::Analysis) -> &'it st::SymbolTable<st::lox::Binding> { <st::lox::Analysis>::table(it) }
    fn shared_table(it: &st::lox::Analysis) -> Arc<st::SymbolTable<st::lox::Binding>> { <st::lox::Analysis>::shared_table(it) }
    fn errors(it: &st::lox::Analysis) -> Vec<st::lox::Finding> { <st::lox::Analysis>::errors(it) }
    fn compile(it: &st::lox::Analysis) -> Result<st::lox::Program, Vec<st::lox::Finding>> { <st::lox::Analysis>::compile(it) }
    fn call_graph(it: &st::lox::Analysis) -> st::lox::ide::CallGraph { <st::lox::Analysis>::call_graph(it) }
    fn calls(it: &st::lox::Analysis) -> st::lox::ide::CallIndex { <st::lox::Analysis>::calls(it) }
    fn completions(it: &st::lox::Analysis, offset: usize, limit: usize) -> st::lox::ide::CompletionList { <st::lox::Analysis>::completions(it, offset, limit) }
    fn declared_names(it: &st::lox::Analysis, prefix: &str, limit: usize) -> Vec<st::lox::ide::Completion> { <st::lox::Analysis>::declared_names(it, prefix, limit) }
    fn storage(it: &st::lox::Analysis, symbol: st::Symbol<'_, st::lox::Binding>) -> st::lox::ide::Storage { <st::lox::Analysis>::storage(it, symbol) }
    fn hover(it: &st::lox::Analysis, offset: usize) -> Option<st::lox::ide::Hover> { <st::lox::Analysis>::hover(it, offset) }
    fn highlights(it: &st::lox::Analysis) -> Vec<st::lox::ide::Highlight> { <st::lox::Analysis>::highlights(it) }
    fn definitions(it: &st::lox::Analysis, offset: usize) -> Vec<st::Span> { <st::lox::Analysis>::definitions(it, offset) }
    fn implementations(it: &st::lox::Analysis, offset: usize) -> Vec<st::Span> { <st::lox::Analysis>::implementations(it, offset) }
    fn occurrences(it: &st::lox::Analysis, offset: usize) -> Vec<st::lox::ide::Occurrence> { <st::lox::Analysis>::occurrences(it, offset) }
    fn outline(it: &st::lox::Analysis) -> Vec<st::lox::ide::OutlineItem> { <st::lox::Analysis>::outline(it) }
    fn prepare_rename(it: &st::lox::Analysis, offset: usize) -> Result<st::Span, st::lox::ide::RenameRefusal> { <st::lox::Analysis>::prepare_rename(it, offset) }
    fn rename(it: &st::lox::Analysis, offset: usize, new_name: &str) -> Result<Vec<st::Span>, st::lox::ide::RenameRefusal> { <st::lox::Analysis>::rename(it, offset, new_name) }
    fn signature_help(it: &st::lox::Analysis, offset: usize) -> Option<st::lox::ide::SignatureHelp> { <st::lox::Analysis>::signature_help(it, offset) }
    fn diagnose(it: &st::lox::Analysis, error: &st::lox::RuntimeError) -> Option<st::lox::Finding> { <st::lox::Analysis>::diagnose(it, error) }
    fn findings(it: &st::lox::Analysis) -> Vec<st::lox::Finding> { <st::lox::Analysis>::findings(it) }
    const _: () = { fn traits(it: st::lox::Analysis) -> impl Send + Sync + Debug { it } };
}

mod program {
    use super::*;
    const _: () = { fn traits(it: st::lox::Program) -> impl Send + Sync + Display + Clone + Debug { it } };
}

mod code {
    use super::*;
    fn variants(it: st::lox::Code) -> Option<st::lox::Code> { match it {
        st::lox::Code::SyntaxError => { Some(st::lox::Code::SyntaxError) }
        st::lox::Code::InvalidAssignmentTarget => { Some(st::lox::Code::InvalidAssignmentTarget) }
        st::lox::Code::DuplicateDeclaration => { Some(st::lox::Code::DuplicateDeclaration) }
        st::lox::Code::UsedInOwnInitializer => { Some(st::lox::Code::UsedInOwnInitializer) }
        st::lox::Code::ThisOutsideClass => { Some(st::lox::Code::ThisOutsideClass) }
        st::lox::Code::SuperOutsideSubclass => { Some(st::lox::Code::SuperOutsideSubclass) }
        st::lox::Code::ReturnOutsideFunction => { Some(st::lox::Code::ReturnOutsideFunction) }
        st::lox::Code::ReturnValueInInit => { Some(st::lox::Code::ReturnValueInInit) }
        st::lox::Code::InheritsFromItself => { Some(st::lox::Code::InheritsFromItself) }
        st::lox::Code::TooManyParameters => { Some(st::lox::Code::TooManyParameters) }
        st::lox::Code::TooManyArguments => { Some(st::lox::Code::TooManyArguments) }
        st::lox::Code::FunctionTooLarge => { Some(st::lox::Code::FunctionTooLarge) }
        st::lox::Code::NestingTooDeep => { Some(st::lox::Code::NestingTooDeep) }
        st::lox::Code::FileTooLarge => { Some(st::lox::Code::FileTooLarge) }
        st::lox::Code::MissingImport => { Some(st::lox::Code::MissingImport) }
        st::lox::Code::MisplacedImport => { Some(st::lox::Code::MisplacedImport) }
        st::lox::Code::AmbiguousName => { Some(st::lox::Code::AmbiguousName) }
        st::lox::Code::MissingMember => { Some(st::lox::Code::MissingMember) }
        st::lox::Code::PrivateName => { Some(st::lox::Code::PrivateName) }
        st::lox::Code::AssignedImport => { Some(st::lox::Code::AssignedImport) }
        st::lox::Code::ModuleAsValue => { Some(st::lox::Code::ModuleAsValue) }
        st::lox::Code::UndefinedName => { Some(st::lox::Code::UndefinedName) }
        st::lox::Code::UnusedVariable => { Some(st::lox::Code::UnusedVariable) }
        st::lox::Code::UsedBeforeDeclaration => { Some(st::lox::Code::UsedBeforeDeclaration) }
        st::lox::Code::RedeclaredGlobal => { Some(st::lox::Code::RedeclaredGlobal) }
        st::lox::Code::WrongArgumentCount => { Some(st::lox::Code::WrongArgumentCount) }
        st::lox::Code::UnknownProperty => { Some(st::lox::Code::UnknownProperty) }
        st::lox::Code::UnreachableCode => { Some(st::lox::Code::UnreachableCode) }
        st::lox::Code::AssignmentInCondition => { Some(st::lox::Code::AssignmentInCondition) }
        st::lox::Code::MisnamedInitializer => { Some(st::lox::Code::MisnamedInitializer) }
        st::lox::Code::UnusedImport => { Some(st::lox::Code::UnusedImport) }
        _ => None,
    } }
    const _: &[st::lox::Code] = <st::lox::Code>::ALL;
    const fn name(it: st::lox::Code) -> &'static str { <st::lox::Code>::name(it) }
    const fn severity(it: st::lox::Code) -> st::lox::Severity { <st::lox::Code>::severity(it) }
    const _: () = { fn traits(it: st::lox::Code) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Code) -> impl From<st::lox::Code> { it } };
}

mod edit {
    use super::*;
    fn fields(it: st::lox::Edit) -> (st::Span, String,) { let st::lox::Edit { span, text, .. } = it; (span, text,) }
    const _: () = { fn traits(it: st::lox::Edit) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod finding {
    use super::*;
    fn fields(it: st::lox::Finding) -> (st::lox::Code, String, st::Span, String, Vec<(st::Span, String)>, Option<String>, Option<String>, Vec<st::lox::Fix>,) { let st::lox::Finding { code, message, span, label, related, help, suggestion, fixes, .. } = it; (code, message, span, label, related, help, suggestion, fixes,) }
    const fn severity(it: &st::lox::Finding) -> st::lox::Severity { <st::lox::Finding>::severity(it) }
    const _: () = { fn traits(it: st::lox::Finding) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits(it: st::tools::Finding) -> impl From<st::lox::Finding> { it } };
}

mod fix {
    use super::*;
    fn fields(it: st::lox::Fix) -> (String, Vec<st::lox::Edit>,) { let st::lox::Fix { title, edits, .. } = it; (title, edits,) }
    fn apply(it: &st::lox::Fix, source: &str) -> String { <st::lox::Fix>::apply(it, source) }
    const _: () = { fn traits(it: st::lox::Fix) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod severity {
    use super::*;
    fn variants(it: st::lox::Severity) -> Option<st::lox::Severity> { match it {
        st::lox::Severity::Error => { Some(st::lox::Severity::Error) }
        st::lox::Severity::Warning => { Some(st::lox::Severity::Warning) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::Severity) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { it } };
}

#[cfg(feature = "tools")] mod disk {
    use super::*;
    fn new() -> st::lox::Disk { <st::lox::Disk>::new() }
    fn open(path: &Path) -> Result<(st::lox::Modules, String), st::tools::ReadError> { <st::lox::Disk>::open(path) }
    const _: () = { fn traits(it: st::lox::Disk) -> impl Send + Sync + Debug + st::lox::Loader + Default { it } };
}

#[cfg(feature = "tools")] mod lox {
    use super::*;
    fn construct() -> st::lox::Lox { st::lox::Lox }
    const _: () = { fn traits(it: st::lox::Lox) -> impl Send + Sync + Clone + Copy + Debug + Default { it } };
    const _: () = { fn traits(it: st::lox::Lox) -> impl st::tools::Language<Payload = st::lox::Binding, Tree = st::lox::LoxFile> { it } };
}

#[cfg(feature = "tools")] mod lox_file {
    use super::*;
    fn analysis<'it>(it: &'it st::lox::LoxFile) -> &'it st::lox::Analysis { <st::lox::LoxFile>::analysis(it) }
    const _: () = { fn traits(it: st::lox::LoxFile) -> impl Send + Sync + Debug { it } };
}

mod file_errors {
    use super::*;
    fn fields(it: st::lox::FileErrors) -> (String, Arc<str>, Vec<st::lox::Finding>,) { let st::lox::FileErrors { name, text, errors, .. } = it; (name, text, errors,) }
    const _: () = { fn traits(it: st::lox::FileErrors) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod load_error {
    use super::*;
    fn variants(it: st::lox::LoadError) -> Option<st::lox::LoadError> { match it {
        st::lox::LoadError::NotFound => { Some(st::lox::LoadError::NotFound) }
        st::lox::LoadError::Unusable(field_0) => { let _: String = field_0; Some(st::lox::LoadError::Unusable(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::LoadError) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display { it } };
}

mod loader {
    use super::*;
    use st::lox::Loader as _;
    fn read<X: st::lox::Loader>(it: &X, key: &str) -> Result<Arc<str>, st::lox::LoadError> { <X as st::lox::Loader>::read(it, key) }
    fn locate<X: st::lox::Loader>(it: &X, importer: &str, path: &str) -> String { <X as st::lox::Loader>::locate(it, importer, path) }
    fn name<X: st::lox::Loader>(it: &X, key: &str) -> String { <X as st::lox::Loader>::name(it, key) }
    fn list<X: st::lox::Loader>(it: &X, folder: &str) -> Vec<String> { <X as st::lox::Loader>::list(it, folder) }
}

mod module {
    use super::*;
    fn calls<'x>(it: st::lox::Module<'x>) -> st::lox::ide::CallIndex { <st::lox::Module<'x>>::calls(it) }
    fn completions<'p>(it: st::lox::Module<'p>, offset: usize, limit: usize) -> st::lox::ide::CompletionList { <st::lox::Module<'p>>::completions(it, offset, limit) }
    fn hover<'x>(it: st::lox::Module<'x>, offset: usize) -> Option<st::lox::ide::Hover> { <st::lox::Module<'x>>::hover(it, offset) }
    fn signature_help<'x>(it: st::lox::Module<'x>, offset: usize) -> Option<st::lox::ide::SignatureHelp> { <st::lox::Module<'x>>::signature_help(it, offset) }
    fn highlights<'x>(it: st::lox::Module<'x>) -> Vec<st::lox::ide::Highlight> { <st::lox::Module<'x>>::highlights(it) }
    fn definitions<'p>(it: st::lox::Module<'p>, offset: usize) -> Vec<st::lox::ide::Place<'p>> { <st::lox::Module<'p>>::definitions(it, offset) }
    fn occurrences<'p>(it: st::lox::Module<'p>, offset: usize) -> Vec<st::lox::ide::Occurrence> { <st::lox::Module<'p>>::occurrences(it, offset) }
    fn references<'p>(it: st::lox::Module<'p>, offset: usize) -> Vec<(st::lox::Module<'p>, Vec<st::lox::ide::Occurrence>)> { <st::lox::Module<'p>>::references(it, offset) }
    fn implementations<'p>(it: st::lox::Module<'p>, offset: usize) -> Vec<st::lox::ide::Place<'p>> { <st::lox::Module<'p>>::implementations(it, offset) }
    fn prepare_rename<'p>(it: st::lox::Module<'p>, offset: usize) -> Result<st::Span, st::lox::ide::RenameRefusal> { <st::lox::Module<'p>>::prepare_rename(it, offset) }
    fn rename<'p>(it: st::lox::Module<'p>, offset: usize, new_name: &str) -> Result<Vec<st::lox::ide::Place<'p>>, st::lox::ide::RenameRefusal> { <st::lox::Module<'p>>::rename(it, offset, new_name) }
    fn findings<'x>(it: st::lox::Module<'x>) -> Vec<st::lox::Finding> { <st::lox::Module<'x>>::findings(it) }
    fn diagnose<'x>(it: st::lox::Module<'x>, error: &st::lox::RuntimeError) -> Option<st::lox::Finding> { <st::lox::Module<'x>>::diagnose(it, error) }
    fn errors<'p>(it: st::lox::Module<'p>) -> Vec<st::lox::Finding> { <st::lox::Module<'p>>::errors(it) }
    fn compile<'x>(it: st::lox::Module<'x>) -> Result<st::lox::Program, Vec<st::lox::FileErrors>> { <st::lox::Module<'x>>::compile(it) }
    fn key<'p>(it: st::lox::Module<'p>) -> &'p str { <st::lox::Module<'p>>::key(it) }
    fn name<'p>(it: st::lox::Module<'p>) -> String { <st::lox::Module<'p>>::name(it) }
    fn analysis<'p>(it: st::lox::Module<'p>) -> &'p st::lox::Analysis { <st::lox::Module<'p>>::analysis(it) }
    fn with_imports<'p>(it: st::lox::Module<'p>) -> Vec<st::lox::Module<'p>> { <st::lox::Module<'p>>::with_imports(it) }
    const _: () = { fn traits<'p>(it: st::lox::Module<'p>) -> impl Clone + Copy { it } };
    const _: () = { fn traits<'x>(it: st::lox::Module<'x>) -> impl PartialEq + Eq + Debug { it } };
}

mod modules {
    use super::*;
    fn new(loader: impl st::lox::Loader + 'static) -> st::lox::Modules { <st::lox::Modules>::new(loader) }
    fn insert<'it>(it: &'it mut st::lox::Modules, key: &str, source: impl Into<Arc<str>>) -> st::lox::Module<'it> { <st::lox::Modules>::insert(it, key, source) }
    fn get<'it>(it: &'it st::lox::Modules, key: &str) -> Option<st::lox::Module<'it>> { <st::lox::Modules>::get(it, key) }
    fn iter<'it>(it: &'it st::lox::Modules) -> impl Iterator<Item = st::lox::Module<'it>> { <st::lox::Modules>::iter(it) }
    const _: () = { fn traits(it: st::lox::Modules) -> impl Send + Sync + Default + Debug { it } };
}

mod binding {
    use super::*;
    fn kind(it: &st::lox::Binding) -> st::lox::ide::Kind { <st::lox::Binding>::kind(it) }
    const _: () = { fn traits(it: st::lox::Binding) -> impl Send + Sync + Clone + Copy + Debug { it } };
}

mod pending_input {
    use super::*;
    fn new() -> st::lox::PendingInput { <st::lox::PendingInput>::new() }
    fn push(it: &mut st::lox::PendingInput, lines: &str) { <st::lox::PendingInput>::push(it, lines) }
    fn text<'it>(it: &'it st::lox::PendingInput) -> &'it str { <st::lox::PendingInput>::text(it) }
    fn needs_more(it: &st::lox::PendingInput) -> bool { <st::lox::PendingInput>::needs_more(it) }
    fn may_take_else(it: &st::lox::PendingInput) -> bool { <st::lox::PendingInput>::may_take_else(it) }
    const _: () = { fn traits(it: st::lox::PendingInput) -> impl Send + Sync + Clone + Debug + Default { it } };
}

mod session {
    use super::*;
    fn new(vm: st::lox::Vm) -> st::lox::Session { <st::lox::Session>::new(vm) }
    fn with_loader(it: st::lox::Session, loader: impl st::lox::Loader + 'static) -> st::lox::Session { <st::lox::Session>::with_loader(it, loader) }
    fn needs_more(input: &str) -> bool { <st::lox::Session>::needs_more(input) }
    fn run(it: &mut st::lox::Session, input: &str, host: st::lox::Host<'_>) -> Result<st::lox::Outcome, st::lox::SessionError> { <st::lox::Session>::run(it, input, host) }
    fn defines(it: &st::lox::Session, name: &str) -> bool { <st::lox::Session>::defines(it, name) }
    fn completions(it: &st::lox::Session, input: &str, offset: usize, limit: usize) -> st::lox::ide::CompletionList { <st::lox::Session>::completions(it, input, offset, limit) }
    const _: () = { fn traits(it: st::lox::Session) -> impl Send + Sync + Debug + Default { it } };
}

mod session_error {
    use super::*;
    fn variants(it: st::lox::SessionError) -> Option<st::lox::SessionError> { match it {
        st::lox::SessionError::Compile { text, errors, imported, .. } => { let _: Arc<str> = text; let _: Vec<st::lox::Finding> = errors; let _: Vec<st::lox::FileErrors> = imported; None }
        st::lox::SessionError::Runtime { error, diagnosis, .. } => { let _: st::lox::RuntimeError = error; let _: Option<Box<st::lox::Finding>> = diagnosis; None }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::SessionError) -> impl Send + Sync + Clone + Debug + Error + Display { it } };
}

mod max_source_bytes {
    use super::*;
    const _: usize = st::lox::MAX_SOURCE_BYTES;
}

mod call_frame {
    use super::*;
    fn fields(it: st::lox::CallFrame) -> (Arc<str>, st::Span,) { let st::lox::CallFrame { source, span, .. } = it; (source, span,) }
    fn file<'it>(it: &'it st::lox::CallFrame) -> Option<&'it str> { <st::lox::CallFrame>::file(it) }
    fn function<'it>(it: &'it st::lox::CallFrame) -> Option<&'it str> { <st::lox::CallFrame>::function(it) }
    const _: () = { fn traits(it: st::lox::CallFrame) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { it } };
}

mod host {
    use super::*;
    fn new<'a>(input: &'a mut dyn io::BufRead, output: &'a mut dyn io::Write, errors: &'a mut dyn io::Write) -> st::lox::Host<'a> { <st::lox::Host<'a>>::new(input, output, errors) }
    const _: () = { fn traits<'x>(it: st::lox::Host<'x>) -> impl Debug { it } };
}

mod outcome {
    use super::*;
    fn variants(it: st::lox::Outcome) -> Option<st::lox::Outcome> { match it {
        st::lox::Outcome::Finished => { Some(st::lox::Outcome::Finished) }
        st::lox::Outcome::Exited(field_0) => { let _: u8 = field_0; Some(st::lox::Outcome::Exited(field_0)) }
    } }
    const _: () = { fn traits(it: st::lox::Outcome) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod runtime_error {
    use super::*;
    fn fields(it: st::lox::RuntimeError) -> (st::lox::RuntimeErrorKind, String, Vec<st::lox::CallFrame>,) { let st::lox::RuntimeError { kind, message, stack, .. } = it; (kind, message, stack,) }
    const _: () = { fn traits(it: st::lox::RuntimeError) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display { it } };
}

mod runtime_error_kind {
    use super::*;
    fn variants(it: st::lox::RuntimeErrorKind) -> Option<st::lox::RuntimeErrorKind> { match it {
        st::lox::RuntimeErrorKind::UndefinedVariable => { Some(st::lox::RuntimeErrorKind::UndefinedVariable) }
        st::lox::RuntimeErrorKind::UndefinedProperty => { Some(st::lox::RuntimeErrorKind::UndefinedProperty) }
        st::lox::RuntimeErrorKind::InvalidOperand => { Some(st::lox::RuntimeErrorKind::InvalidOperand) }
        st::lox::RuntimeErrorKind::WrongArgumentCount => { Some(st::lox::RuntimeErrorKind::WrongArgumentCount) }
        st::lox::RuntimeErrorKind::StackOverflow => { Some(st::lox::RuntimeErrorKind::StackOverflow) }
        st::lox::RuntimeErrorKind::OutOfMemory => { Some(st::lox::RuntimeErrorKind::OutOfMemory) }
        st::lox::RuntimeErrorKind::Interrupted => { Some(st::lox::RuntimeErrorKind::Interrupted) }
        st::lox::RuntimeErrorKind::Input(field_0) => { let _: io::ErrorKind = field_0; Some(st::lox::RuntimeErrorKind::Input(field_0)) }
        st::lox::RuntimeErrorKind::Output(field_0) => { let _: io::ErrorKind = field_0; Some(st::lox::RuntimeErrorKind::Output(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::lox::RuntimeErrorKind) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod vm {
    use super::*;
    const _: usize = <st::lox::Vm>::DEFAULT_HEAP_LIMIT;
    fn new() -> st::lox::Vm { <st::lox::Vm>::new() }
    fn with_heap_limit(it: st::lox::Vm, bytes: usize) -> st::lox::Vm { <st::lox::Vm>::with_heap_limit(it, bytes) }
    fn with_eager_collection(it: st::lox::Vm, eager: bool) -> st::lox::Vm { <st::lox::Vm>::with_eager_collection(it, eager) }
    fn with_interrupt(it: st::lox::Vm, flag: Arc<AtomicBool>) -> st::lox::Vm { <st::lox::Vm>::with_interrupt(it, flag) }
    fn run(it: &mut st::lox::Vm, program: st::lox::Program, host: st::lox::Host<'_>) -> Result<st::lox::Outcome, st::lox::RuntimeError> { <st::lox::Vm>::run(it, program, host) }
    const _: () = { fn traits(it: st::lox::Vm) -> impl Send + Sync + Default + Debug { it } };
}
