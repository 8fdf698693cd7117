use super::*;

mod builder {
    use super::*;
    fn add_barrier<T>(it: &mut st::Builder<T>, barrier: st::Barrier) { <st::Builder<T>>::add_barrier(it, barrier) }
    fn forward<T>(it: &mut st::Builder<T>, name: impl st::AsName, span: impl Into<st::Span>, to: st::ScopeId) -> st::UseId { <st::Builder<T>>::forward(it, name, span, to) }
    fn reopen<T>(it: &mut st::Builder<T>, scope: st::ScopeId, span: impl Into<st::Span>) -> st::ScopeId { <st::Builder<T>>::reopen(it, scope, span) }
    fn exclude<T>(it: &mut st::Builder<T>, span: impl Into<st::Span>) { <st::Builder<T>>::exclude(it, span) }
    fn exit_unclosed<T>(it: &mut st::Builder<T>, end: u32) -> Result<st::ScopeId, st::ExitError> { <st::Builder<T>>::exit_unclosed(it, end) }
    fn new<T>() -> st::Builder<T> { <st::Builder<T>>::new() }
    fn with_interner<T>(names: st::Interner) -> st::Builder<T> { <st::Builder<T>>::with_interner(names) }
    fn with_conventions<T>(it: st::Builder<T>, conventions: st::Conventions) -> st::Builder<T> { <st::Builder<T>>::with_conventions(it, conventions) }
    fn reserve<T>(it: &mut st::Builder<T>, scopes: usize, symbols: usize, uses: usize) { <st::Builder<T>>::reserve(it, scopes, symbols, uses) }
    fn intern<T>(it: &mut st::Builder<T>, text: &str) -> st::Name { <st::Builder<T>>::intern(it, text) }
    fn interner<'it, T>(it: &'it st::Builder<T>) -> &'it st::Interner { <st::Builder<T>>::interner(it) }
    fn enter<T>(it: &mut st::Builder<T>, kind: st::ScopeKind, span: impl Into<st::Span>) -> st::ScopeId { <st::Builder<T>>::enter(it, kind, span) }
    fn exit<T>(it: &mut st::Builder<T>) -> Result<st::ScopeId, st::ExitError> { <st::Builder<T>>::exit(it) }
    fn exit_at<T>(it: &mut st::Builder<T>, end: u32) -> Result<st::ScopeId, st::ExitError> { <st::Builder<T>>::exit_at(it, end) }
    fn current_scope<T>(it: &st::Builder<T>) -> st::ScopeId { <st::Builder<T>>::current_scope(it) }
    fn parent_of<T>(it: &st::Builder<T>, scope: st::ScopeId) -> Option<st::ScopeId> { <st::Builder<T>>::parent_of(it, scope) }
    fn current_function<T>(it: &st::Builder<T>) -> Option<st::ScopeId> { <st::Builder<T>>::current_function(it) }
    fn declare<T>(it: &mut st::Builder<T>, name: impl st::AsName, span: impl Into<st::Span>, payload: T) -> Result<st::SymbolId, st::DeclareError> { <st::Builder<T>>::declare(it, name, span, payload) }
    fn declare_with<T>(it: &mut st::Builder<T>, name: impl st::AsName, span: impl Into<st::Span>, payload: T, rules: st::Rules) -> Result<st::SymbolId, st::DeclareError> { <st::Builder<T>>::declare_with(it, name, span, payload, rules) }
    fn redeclare<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, span: impl Into<st::Span>) { <st::Builder<T>>::redeclare(it, symbol, span) }
    fn lookup<T>(it: &st::Builder<T>, name: impl st::AsName) -> Option<st::SymbolId> { <st::Builder<T>>::lookup(it, name) }
    fn get<'it, T>(it: &'it st::Builder<T>, name: impl st::AsName) -> Option<&'it T> { <st::Builder<T>>::get(it, name) }
    fn get_mut<'it, T>(it: &'it mut st::Builder<T>, name: impl st::AsName) -> Option<&'it mut T> { <st::Builder<T>>::get_mut(it, name) }
    fn scope_of<T>(it: &st::Builder<T>, symbol: st::SymbolId) -> st::ScopeId { <st::Builder<T>>::scope_of(it, symbol) }
    fn name_of<'it, T>(it: &'it st::Builder<T>, symbol: st::SymbolId) -> &'it str { <st::Builder<T>>::name_of(it, symbol) }
    fn span_of<T>(it: &st::Builder<T>, symbol: st::SymbolId) -> st::Span { <st::Builder<T>>::span_of(it, symbol) }
    fn add_use<T>(it: &mut st::Builder<T>, name: impl st::AsName, span: impl Into<st::Span>, access: st::Access) -> st::UseId { <st::Builder<T>>::add_use(it, name, span, access) }
    fn checkpoint<T>(it: &mut st::Builder<T>) -> st::Checkpoint { <st::Builder<T>>::checkpoint(it) }
    fn roll_back<T>(it: &mut st::Builder<T>, checkpoint: st::Checkpoint) -> Result<(), st::RollbackError> { <st::Builder<T>>::roll_back(it, checkpoint) }
    fn import_file<T>(it: &mut st::Builder<T>, key: &str, span: impl Into<st::Span>) -> st::Qualifier { <st::Builder<T>>::import_file(it, key, span) }
    fn reexport_file<T>(it: &mut st::Builder<T>, key: &str, span: impl Into<st::Span>) -> st::Qualifier { <st::Builder<T>>::reexport_file(it, key, span) }
    fn export_scope<T>(it: &mut st::Builder<T>, scope: st::ScopeId) { <st::Builder<T>>::export_scope(it, scope) }
    fn package<T>(it: &mut st::Builder<T>, key: &str) -> st::Qualifier { <st::Builder<T>>::package(it, key) }
    fn join_package<T>(it: &mut st::Builder<T>, package: st::Qualifier) { <st::Builder<T>>::join_package(it, package) }
    fn finish<T>(it: st::Builder<T>) -> Result<st::SymbolTable<T>, st::FinishError<T>> { <st::Builder<T>>::finish(it) }
    fn add_member_use<T>(it: &mut st::Builder<T>, qualifier: impl Into<st::Qualifier>, name: impl st::AsName, span: impl Into<st::Span>, access: st::Access) -> st::UseId { <st::Builder<T>>::add_member_use(it, qualifier, name, span, access) }
    fn attach<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, scope: st::ScopeId) { <st::Builder<T>>::attach(it, symbol, scope) }
    fn attach_body<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, scope: st::ScopeId) { <st::Builder<T>>::attach_body(it, symbol, scope) }
    fn share_members<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, source: st::UseId) { <st::Builder<T>>::share_members(it, symbol, source) }
    fn set_members<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, source: impl Into<st::Qualifier>) { <st::Builder<T>>::set_members(it, symbol, source) }
    fn inherit<T>(it: &mut st::Builder<T>, base: impl Into<st::Qualifier>) { <st::Builder<T>>::inherit(it, base) }
    fn import_all<T>(it: &mut st::Builder<T>, source: impl Into<st::Qualifier>) { <st::Builder<T>>::import_all(it, source) }
    fn import_all_with<T>(it: &mut st::Builder<T>, source: impl Into<st::Qualifier>, rules: st::ImportRules) { <st::Builder<T>>::import_all_with(it, source, rules) }
    fn export_only<T>(it: &mut st::Builder<T>, listed: impl IntoIterator<Item = st::UseId>) { <st::Builder<T>>::export_only(it, listed) }
    fn alias<T>(it: &mut st::Builder<T>, symbol: st::SymbolId, source: st::UseId) { <st::Builder<T>>::alias(it, symbol, source) }
    const _: () = { fn traits<T: Send + Sync>(it: st::Builder<T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T: Clone>(it: st::Builder<T>) -> impl Clone { it } };
    const _: () = { fn traits<T: Debug>(it: st::Builder<T>) -> impl Debug { it } };
    const _: () = { fn traits<T>(it: st::Builder<T>) -> impl Default { it } };
    const _: () = { fn traits<T>(it: st::Builder<T>) -> impl Index<st::SymbolId, Output = T> { it } };
    const _: () = { fn traits<T>(it: st::Builder<T>) -> impl IndexMut<st::SymbolId> { it } };
}

mod checkpoint {
    use super::*;
    const _: () = { fn traits(it: st::Checkpoint) -> impl Send + Sync + Clone + Debug { it } };
}

mod finish_error {
    use super::*;
    fn into_builder<T>(it: st::FinishError<T>) -> st::Builder<T> { <st::FinishError<T>>::into_builder(it) }
    const _: () = { fn traits<T: Send + Sync>(it: st::FinishError<T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T>(it: st::FinishError<T>) -> impl Display + Debug + Error { it } };
}

mod base_order {
    use super::*;
    fn variants(it: st::BaseOrder) -> Option<st::BaseOrder> { match it {
        st::BaseOrder::DepthFirst => { Some(st::BaseOrder::DepthFirst) }
        st::BaseOrder::C3 => { Some(st::BaseOrder::C3) }
        st::BaseOrder::Dominance => { Some(st::BaseOrder::Dominance) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::BaseOrder) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash { it } };
}

mod conventions {
    use super::*;
    const fn new() -> st::Conventions { <st::Conventions>::new() }
    const fn ignore_case(it: st::Conventions) -> st::Conventions { <st::Conventions>::ignore_case(it) }
    const fn bases(it: st::Conventions, order: st::BaseOrder) -> st::Conventions { <st::Conventions>::bases(it, order) }
    const fn imports(it: st::Conventions, order: st::ImportOrder) -> st::Conventions { <st::Conventions>::imports(it, order) }
    const fn packages(it: st::Conventions, view: st::PackageView) -> st::Conventions { <st::Conventions>::packages(it, view) }
    const _: () = { fn traits(it: st::Conventions) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { it } };
}

mod import_order {
    use super::*;
    fn variants(it: st::ImportOrder) -> Option<st::ImportOrder> { match it {
        st::ImportOrder::Equal => { Some(st::ImportOrder::Equal) }
        st::ImportOrder::LastWins => { Some(st::ImportOrder::LastWins) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::ImportOrder) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash { it } };
}

mod package_view {
    use super::*;
    fn variants(it: st::PackageView) -> Option<st::PackageView> { match it {
        st::PackageView::Whole => { Some(st::PackageView::Whole) }
        st::PackageView::ImportedFiles => { Some(st::PackageView::ImportedFiles) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::PackageView) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash { it } };
}

mod declare_error {
    use super::*;
    fn variants(it: st::DeclareError) -> Option<st::DeclareError> { match it {
        st::DeclareError::Duplicate(field_0) => { let _: st::SymbolId = field_0; Some(st::DeclareError::Duplicate(field_0)) }
        st::DeclareError::ScopeClosed(field_0) => { let _: st::ScopeId = field_0; Some(st::DeclareError::ScopeClosed(field_0)) }
        st::DeclareError::Forwarded(field_0) => { let _: st::ScopeId = field_0; Some(st::DeclareError::Forwarded(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::DeclareError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod exit_error {
    use super::*;
    const _: () = { fn traits(it: st::ExitError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod rename_error {
    use super::*;
    fn variants(it: st::RenameError) -> Option<st::RenameError> { match it {
        st::RenameError::Clash(field_0) => { let _: st::SymbolId = field_0; Some(st::RenameError::Clash(field_0)) }
        st::RenameError::ChangesUse(field_0) => { let _: st::UseId = field_0; Some(st::RenameError::ChangesUse(field_0)) }
        st::RenameError::SharedWord(field_0) => { let _: st::Span = field_0; Some(st::RenameError::SharedWord(field_0)) }
        st::RenameError::Overrides(field_0) => { let _: st::SymbolId = field_0; Some(st::RenameError::Overrides(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::RenameError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod rollback_error {
    use super::*;
    fn variants(it: st::RollbackError) -> Option<st::RollbackError> { match it {
        st::RollbackError::ScopeClosed(field_0) => { let _: st::ScopeId = field_0; Some(st::RollbackError::ScopeClosed(field_0)) }
        st::RollbackError::Stale => { Some(st::RollbackError::Stale) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::RollbackError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod span_error {
    use super::*;
    fn variants(it: st::SpanError) -> Option<st::SpanError> { match it {
        st::SpanError::Reversed(field_0) => { let _: st::Span = field_0; Some(st::SpanError::Reversed(field_0)) }
        st::SpanError::TooLarge(field_0) => { let _: st::Span = field_0; Some(st::SpanError::TooLarge(field_0)) }
        st::SpanError::OutsideParent(field_0) => { let _: st::ScopeId = field_0; Some(st::SpanError::OutsideParent(field_0)) }
        st::SpanError::Overlap(field_0, field_1) => { let _: st::ScopeId = field_0; let _: st::ScopeId = field_1; Some(st::SpanError::Overlap(field_0, field_1)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::SpanError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod import_id {
    use super::*;
    const fn index(it: st::ImportId) -> usize { <st::ImportId>::index(it) }
    const _: () = { fn traits(it: st::ImportId) -> impl Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug { it } };
}

mod scope_id {
    use super::*;
    const fn index(it: st::ScopeId) -> usize { <st::ScopeId>::index(it) }
    const _: st::ScopeId = <st::ScopeId>::ROOT;
    const _: () = { fn traits(it: st::ScopeId) -> impl Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug { it } };
    const _: () = { fn traits(it: st::Qualifier) -> impl From<st::ScopeId> { it } };
}

mod symbol_id {
    use super::*;
    const fn index(it: st::SymbolId) -> usize { <st::SymbolId>::index(it) }
    const _: () = { fn traits(it: st::SymbolId) -> impl Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug { it } };
    const _: () = { fn traits<T>(it: st::Builder<T>) -> impl Index<st::SymbolId, Output = T> { it } };
    const _: () = { fn traits<T>(it: st::Builder<T>) -> impl IndexMut<st::SymbolId> { it } };
    const _: () = { fn traits<T>(it: st::SymbolTable<T>) -> impl Index<st::SymbolId, Output = T> { it } };
    const _: () = { fn traits<T>(it: st::SymbolTable<T>) -> impl IndexMut<st::SymbolId> { it } };
}

mod use_id {
    use super::*;
    const fn index(it: st::UseId) -> usize { <st::UseId>::index(it) }
    const _: () = { fn traits(it: st::UseId) -> impl Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug { it } };
    const _: () = { fn traits(it: st::Qualifier) -> impl From<st::UseId> { it } };
}

mod access {
    use super::*;
    fn variants(it: st::Access) -> Option<st::Access> { match it {
        st::Access::Read => { Some(st::Access::Read) }
        st::Access::Write => { Some(st::Access::Write) }
        st::Access::ReadWrite => { Some(st::Access::ReadWrite) }
        _ => None,
    } }
    const fn reads(it: st::Access) -> bool { <st::Access>::reads(it) }
    const fn writes(it: st::Access) -> bool { <st::Access>::writes(it) }
    const _: () = { fn traits(it: st::Access) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash { it } };
}

mod obstacle {
    use super::*;
    fn variants(it: st::Obstacle) -> Option<st::Obstacle> { match it {
        st::Obstacle::Private => { Some(st::Obstacle::Private) }
        st::Obstacle::NotPassedOn => { Some(st::Obstacle::NotPassedOn) }
        st::Obstacle::Barrier(field_0) => { let _: st::ScopeId = field_0; Some(st::Obstacle::Barrier(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::Obstacle) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash { it } };
}

mod qualifier {
    use super::*;
    fn variants(it: st::Qualifier) -> Option<st::Qualifier> { match it {
        st::Qualifier::Scope(field_0) => { let _: st::ScopeId = field_0; Some(st::Qualifier::Scope(field_0)) }
        st::Qualifier::Use(field_0) => { let _: st::UseId = field_0; Some(st::Qualifier::Use(field_0)) }
        st::Qualifier::Dynamic => { Some(st::Qualifier::Dynamic) }
        st::Qualifier::File(field_0) => { let _: st::ImportId = field_0; Some(st::Qualifier::File(field_0)) }
        st::Qualifier::Package(field_0) => { let _: st::Name = field_0; Some(st::Qualifier::Package(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::Qualifier) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash { it } };
    const _: () = { fn traits(it: st::Qualifier) -> impl From<st::ScopeId> { it } };
    const _: () = { fn traits(it: st::Qualifier) -> impl From<st::UseId> { it } };
}

mod scope_kind {
    use super::*;
    fn variants(it: st::ScopeKind) -> Option<st::ScopeKind> { match it {
        st::ScopeKind::Block => { Some(st::ScopeKind::Block) }
        st::ScopeKind::Function => { Some(st::ScopeKind::Function) }
        st::ScopeKind::Members => { Some(st::ScopeKind::Members) }
        st::ScopeKind::ClassBody => { Some(st::ScopeKind::ClassBody) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::ScopeKind) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash { it } };
}

mod as_name {
    use super::*;
    use st::AsName as _;
}

mod interner {
    use super::*;
    fn new() -> st::Interner { <st::Interner>::new() }
    fn with_seed(seed: u64) -> st::Interner { <st::Interner>::with_seed(seed) }
    fn reserve(it: &mut st::Interner, names: usize) { <st::Interner>::reserve(it, names) }
    fn intern(it: &mut st::Interner, text: &str) -> st::Name { <st::Interner>::intern(it, text) }
    fn get(it: &st::Interner, text: &str) -> Option<st::Name> { <st::Interner>::get(it, text) }
    fn text<'it>(it: &'it st::Interner, name: st::Name) -> &'it str { <st::Interner>::text(it, name) }
    fn len(it: &st::Interner) -> usize { <st::Interner>::len(it) }
    fn is_empty(it: &st::Interner) -> bool { <st::Interner>::is_empty(it) }
    fn iter<'it>(it: &'it st::Interner) -> impl DoubleEndedIterator<Item = (st::Name, &'it str)> + ExactSizeIterator { <st::Interner>::iter(it) }
    fn chain_lengths<'it>(it: &'it st::Interner) -> impl Iterator<Item = usize> { <st::Interner>::chain_lengths(it) }
    const _: () = { fn traits(it: st::Interner) -> impl Send + Sync + Clone + Default + Debug { it } };
    const _: () = { fn traits<S: AsRef<str>>(it: st::Interner) -> impl Extend<S> { it } };
    const _: () = { fn traits<S: AsRef<str>>(it: st::Interner) -> impl FromIterator<S> { it } };
}

mod name {
    use super::*;
    fn index(it: st::Name) -> usize { <st::Name>::index(it) }
    const _: () = { fn traits(it: st::Name) -> impl Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug { it } };
}

mod namespace {
    use super::*;
    const _: st::Namespace = <st::Namespace>::DEFAULT;
    const fn new(number: u8) -> st::Namespace { <st::Namespace>::new(number) }
    const fn index(it: st::Namespace) -> usize { <st::Namespace>::index(it) }
    const _: () = { fn traits(it: st::Namespace) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash { it } };
}

mod completions {
    use super::*;
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::Completions<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'t, T>(it: st::Completions<'t, T>) -> impl Iterator<Item = st::Symbol<'t, T>> { it } };
    const _: () = { fn traits<'x, T>(it: st::Completions<'x, T>) -> impl FusedIterator + Clone + Debug { it } };
}

mod lookup {
    use super::*;
    fn variants<'t, T>(it: st::Lookup<'t, T>) -> Option<st::Lookup<'t, T>> { match it {
        st::Lookup::Found(field_0) => { let _: st::Symbol<'t, T> = field_0; Some(st::Lookup::Found(field_0)) }
        st::Lookup::Ambiguous(field_0) => { let _: Vec<st::Symbol<'t, T>> = field_0; Some(st::Lookup::Ambiguous(field_0)) }
        st::Lookup::Missing => { Some(st::Lookup::Missing) }
        st::Lookup::Dynamic => { Some(st::Lookup::Dynamic) }
        st::Lookup::Overloaded(field_0) => { let _: Vec<st::Symbol<'t, T>> = field_0; Some(st::Lookup::Overloaded(field_0)) }
        st::Lookup::Inaccessible(field_0, field_1) => { let _: st::Symbol<'t, T> = field_0; let _: st::Obstacle = field_1; Some(st::Lookup::Inaccessible(field_0, field_1)) }
        _ => None,
    } }
    fn symbol<'t, T>(it: &st::Lookup<'t, T>) -> Option<st::Symbol<'t, T>> { <st::Lookup<'t, T>>::symbol(it) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::Lookup<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::Lookup<'x, T>) -> impl Clone + PartialEq + Eq + Debug { it } };
}

mod scope {
    use super::*;
    fn id<'x, T>(it: st::Scope<'x, T>) -> st::ScopeId { <st::Scope<'x, T>>::id(it) }
    fn kind<'t, T>(it: st::Scope<'t, T>) -> st::ScopeKind { <st::Scope<'t, T>>::kind(it) }
    fn span<'t, T>(it: st::Scope<'t, T>) -> st::Span { <st::Scope<'t, T>>::span(it) }
    fn parent<'t, T>(it: st::Scope<'t, T>) -> Option<st::Scope<'t, T>> { <st::Scope<'t, T>>::parent(it) }
    fn ancestors<'t, T>(it: st::Scope<'t, T>) -> impl Iterator<Item = st::Scope<'t, T>> { <st::Scope<'t, T>>::ancestors(it) }
    fn children<'t, T>(it: st::Scope<'t, T>) -> impl Iterator<Item = st::Scope<'t, T>> { <st::Scope<'t, T>>::children(it) }
    fn encloses<'t, T>(it: st::Scope<'t, T>, inner: st::Scope<'t, T>) -> bool { <st::Scope<'t, T>>::encloses(it, inner) }
    fn function<'t, T>(it: st::Scope<'t, T>) -> Option<st::Scope<'t, T>> { <st::Scope<'t, T>>::function(it) }
    fn owner<'t, T>(it: st::Scope<'t, T>) -> Option<st::Symbol<'t, T>> { <st::Scope<'t, T>>::owner(it) }
    fn package<'t, T>(it: st::Scope<'t, T>) -> Option<&'t str> { <st::Scope<'t, T>>::package(it) }
    fn pieces<'t, T>(it: st::Scope<'t, T>) -> impl Iterator<Item = st::Scope<'t, T>> { <st::Scope<'t, T>>::pieces(it) }
    fn symbols<'t, T>(it: st::Scope<'t, T>) -> impl DoubleEndedIterator<Item = st::Symbol<'t, T>> + ExactSizeIterator { <st::Scope<'t, T>>::symbols(it) }
    fn bases<'t, T>(it: st::Scope<'t, T>) -> impl Iterator<Item = st::Scope<'t, T>> { <st::Scope<'t, T>>::bases(it) }
    fn captures<'t, T>(it: st::Scope<'t, T>) -> impl DoubleEndedIterator<Item = st::Symbol<'t, T>> + ExactSizeIterator { <st::Scope<'t, T>>::captures(it) }
    fn capture_index<'t, T>(it: st::Scope<'t, T>, symbol: st::SymbolId) -> Option<usize> { <st::Scope<'t, T>>::capture_index(it, symbol) }
    fn view<'t, T>(it: st::Scope<'t, T>) -> st::View<'t, T> { <st::Scope<'t, T>>::view(it) }
    fn members<'t, T>(it: st::Scope<'t, T>) -> st::View<'t, T> { <st::Scope<'t, T>>::members(it) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::Scope<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::Scope<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
}

mod symbol {
    use super::*;
    fn id<'x, T>(it: st::Symbol<'x, T>) -> st::SymbolId { <st::Symbol<'x, T>>::id(it) }
    fn name<'t, T>(it: st::Symbol<'t, T>) -> &'t str { <st::Symbol<'t, T>>::name(it) }
    fn name_id<'t, T>(it: st::Symbol<'t, T>) -> st::Name { <st::Symbol<'t, T>>::name_id(it) }
    fn namespace<'t, T>(it: st::Symbol<'t, T>) -> st::Namespace { <st::Symbol<'t, T>>::namespace(it) }
    fn signature<'t, T>(it: st::Symbol<'t, T>) -> Option<&'t str> { <st::Symbol<'t, T>>::signature(it) }
    fn payload<'t, T>(it: st::Symbol<'t, T>) -> &'t T { <st::Symbol<'t, T>>::payload(it) }
    fn span<'t, T>(it: st::Symbol<'t, T>) -> st::Span { <st::Symbol<'t, T>>::span(it) }
    fn declarations<'t, T>(it: st::Symbol<'t, T>) -> impl Iterator<Item = st::Span> { <st::Symbol<'t, T>>::declarations(it) }
    fn scope<'t, T>(it: st::Symbol<'t, T>) -> st::Scope<'t, T> { <st::Symbol<'t, T>>::scope(it) }
    fn inner_scope<'t, T>(it: st::Symbol<'t, T>) -> Option<st::Scope<'t, T>> { <st::Symbol<'t, T>>::inner_scope(it) }
    fn body<'t, T>(it: st::Symbol<'t, T>) -> Option<st::Scope<'t, T>> { <st::Symbol<'t, T>>::body(it) }
    fn members<'t, T>(it: st::Symbol<'t, T>) -> st::View<'t, T> { <st::Symbol<'t, T>>::members(it) }
    fn uses<'t, T>(it: st::Symbol<'t, T>) -> impl DoubleEndedIterator<Item = st::Use<'t, T>> + ExactSizeIterator { <st::Symbol<'t, T>>::uses(it) }
    fn origin<'t, T>(it: st::Symbol<'t, T>) -> Option<st::Symbol<'t, T>> { <st::Symbol<'t, T>>::origin(it) }
    fn shadows<'t, T>(it: st::Symbol<'t, T>) -> Option<st::Symbol<'t, T>> { <st::Symbol<'t, T>>::shadows(it) }
    fn overridden<'t, T>(it: st::Symbol<'t, T>) -> Vec<st::Symbol<'t, T>> { <st::Symbol<'t, T>>::overridden(it) }
    fn overriders<'t, T>(it: st::Symbol<'t, T>) -> Vec<st::Symbol<'t, T>> { <st::Symbol<'t, T>>::overriders(it) }
    fn rename<'t, T>(it: st::Symbol<'t, T>, new_name: &str) -> Result<Vec<st::Span>, st::RenameError> { <st::Symbol<'t, T>>::rename(it, new_name) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::Symbol<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::Symbol<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
}

mod symbol_table {
    use super::*;
    fn set_members<T>(it: &mut st::SymbolTable<T>, symbol: st::SymbolId, source: impl Into<st::Qualifier>) { <st::SymbolTable<T>>::set_members(it, symbol, source) }
    fn qualify<T>(it: &mut st::SymbolTable<T>, used: st::UseId, qualifier: impl Into<st::Qualifier>) { <st::SymbolTable<T>>::qualify(it, used, qualifier) }
    fn choose<T>(it: &mut st::SymbolTable<T>, used: st::UseId, symbol: st::SymbolId) -> bool { <st::SymbolTable<T>>::choose(it, used, symbol) }
    fn choose_signature<T>(it: &mut st::SymbolTable<T>, used: st::UseId, signature: &str) { <st::SymbolTable<T>>::choose_signature(it, used, signature) }
    fn check_spans<T>(it: &st::SymbolTable<T>) -> Result<(), st::SpanError> { <st::SymbolTable<T>>::check_spans(it) }
    fn interner<'it, T>(it: &'it st::SymbolTable<T>) -> &'it st::Interner { <st::SymbolTable<T>>::interner(it) }
    fn into_interner<T>(it: st::SymbolTable<T>) -> st::Interner { <st::SymbolTable<T>>::into_interner(it) }
    fn scope<'it, T>(it: &'it st::SymbolTable<T>, id: st::ScopeId) -> st::Scope<'it, T> { <st::SymbolTable<T>>::scope(it, id) }
    fn symbol<'it, T>(it: &'it st::SymbolTable<T>, id: st::SymbolId) -> st::Symbol<'it, T> { <st::SymbolTable<T>>::symbol(it, id) }
    fn usage<'it, T>(it: &'it st::SymbolTable<T>, id: st::UseId) -> st::Use<'it, T> { <st::SymbolTable<T>>::usage(it, id) }
    fn root<'it, T>(it: &'it st::SymbolTable<T>) -> st::Scope<'it, T> { <st::SymbolTable<T>>::root(it) }
    fn scopes<'it, T>(it: &'it st::SymbolTable<T>) -> impl DoubleEndedIterator<Item = st::Scope<'it, T>> + ExactSizeIterator { <st::SymbolTable<T>>::scopes(it) }
    fn symbols<'it, T>(it: &'it st::SymbolTable<T>) -> impl DoubleEndedIterator<Item = st::Symbol<'it, T>> + ExactSizeIterator { <st::SymbolTable<T>>::symbols(it) }
    fn uses<'it, T>(it: &'it st::SymbolTable<T>) -> impl DoubleEndedIterator<Item = st::Use<'it, T>> + ExactSizeIterator { <st::SymbolTable<T>>::uses(it) }
    fn unresolved_uses<'it, T>(it: &'it st::SymbolTable<T>) -> impl Iterator<Item = st::Use<'it, T>> { <st::SymbolTable<T>>::unresolved_uses(it) }
    fn symbols_named<'it, T, N: st::AsName>(it: &'it st::SymbolTable<T>, name: N) -> impl ExactSizeIterator<Item = st::Symbol<'it, T>> + use<'it, T, N> { <st::SymbolTable<T>>::symbols_named(it, name) }
    fn uses_named<'it, T, N: st::AsName>(it: &'it st::SymbolTable<T>, name: N) -> impl Iterator<Item = st::Use<'it, T>> + use<'it, T, N> { <st::SymbolTable<T>>::uses_named(it, name) }
    fn view_all<'it, T>(it: &'it st::SymbolTable<T>) -> st::View<'it, T> { <st::SymbolTable<T>>::view_all(it) }
    fn imported_files<'it, T>(it: &'it st::SymbolTable<T>) -> impl ExactSizeIterator<Item = (&'it str, st::Span)> { <st::SymbolTable<T>>::imported_files(it) }
    fn scope_at<'it, T>(it: &'it st::SymbolTable<T>, offset: u32) -> st::Scope<'it, T> { <st::SymbolTable<T>>::scope_at(it, offset) }
    fn symbol_at<'it, T>(it: &'it st::SymbolTable<T>, offset: u32) -> Option<st::Symbol<'it, T>> { <st::SymbolTable<T>>::symbol_at(it, offset) }
    fn use_at<'it, T>(it: &'it st::SymbolTable<T>, offset: u32) -> Option<st::Use<'it, T>> { <st::SymbolTable<T>>::use_at(it, offset) }
    fn view_at<'it, T>(it: &'it st::SymbolTable<T>, offset: u32) -> st::View<'it, T> { <st::SymbolTable<T>>::view_at(it, offset) }
    const _: () = { fn traits<T: Send + Sync>(it: st::SymbolTable<T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T: Clone>(it: st::SymbolTable<T>) -> impl Clone { it } };
    const _: () = { fn traits<T>(it: st::SymbolTable<T>) -> impl Index<st::SymbolId, Output = T> { it } };
    const _: () = { fn traits<T>(it: st::SymbolTable<T>) -> impl IndexMut<st::SymbolId> { it } };
    const _: () = { fn traits<T>(it: st::SymbolTable<T>) -> impl Debug { it } };
    #[cfg(feature = "serde")] const _: () = { fn traits<T: serde::Serialize>(it: st::SymbolTable<T>) -> impl serde::Serialize { it } };
    #[cfg(feature = "serde")] const _: () = { fn traits<'de, T: serde::Deserialize<'de>>(it: st::SymbolTable<T>) -> impl serde::Deserialize<'de> { it } };
}

mod usage {
    use super::*;
    fn id<'x, T>(it: st::Use<'x, T>) -> st::UseId { <st::Use<'x, T>>::id(it) }
    fn name<'t, T>(it: st::Use<'t, T>) -> &'t str { <st::Use<'t, T>>::name(it) }
    fn name_id<'t, T>(it: st::Use<'t, T>) -> st::Name { <st::Use<'t, T>>::name_id(it) }
    fn namespace<'t, T>(it: st::Use<'t, T>) -> st::Namespace { <st::Use<'t, T>>::namespace(it) }
    fn span<'t, T>(it: st::Use<'t, T>) -> st::Span { <st::Use<'t, T>>::span(it) }
    fn access<'t, T>(it: st::Use<'t, T>) -> st::Access { <st::Use<'t, T>>::access(it) }
    fn scope<'t, T>(it: st::Use<'t, T>) -> st::Scope<'t, T> { <st::Use<'t, T>>::scope(it) }
    fn qualifier<'t, T>(it: st::Use<'t, T>) -> Option<st::Qualifier> { <st::Use<'t, T>>::qualifier(it) }
    fn symbol<'t, T>(it: st::Use<'t, T>) -> Option<st::Symbol<'t, T>> { <st::Use<'t, T>>::symbol(it) }
    fn lookup<'t, T>(it: st::Use<'t, T>) -> st::Lookup<'t, T> { <st::Use<'t, T>>::lookup(it) }
    fn view<'t, T>(it: st::Use<'t, T>) -> st::View<'t, T> { <st::Use<'t, T>>::view(it) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::Use<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::Use<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
}

mod view {
    use super::*;
    fn in_namespace<'t, T>(it: st::View<'t, T>, namespace: st::Namespace) -> st::View<'t, T> { <st::View<'t, T>>::in_namespace(it, namespace) }
    fn seen_from<'t, T>(it: st::View<'t, T>, viewer: st::ScopeId) -> st::View<'t, T> { <st::View<'t, T>>::seen_from(it, viewer) }
    fn lookup<'t, T>(it: st::View<'t, T>, name: impl st::AsName) -> st::Lookup<'t, T> { <st::View<'t, T>>::lookup(it, name) }
    fn complete<'t, T>(it: st::View<'t, T>, prefix: &str) -> st::Completions<'t, T> { <st::View<'t, T>>::complete(it, prefix) }
    fn range<'t, 'k, T>(it: st::View<'t, T>, bounds: impl RangeBounds<&'k str>) -> st::Completions<'t, T> { <st::View<'t, T>>::range(it, bounds) }
    fn search<'t, T>(it: st::View<'t, T>, pattern: &str) -> impl Iterator<Item = st::Symbol<'t, T>> + use<'t, T> { <st::View<'t, T>>::search(it, pattern) }
    fn suggest<'t, T>(it: st::View<'t, T>, word: &str, accept: impl FnMut(st::Symbol<'t, T>) -> bool) -> Option<st::Symbol<'t, T>> { <st::View<'t, T>>::suggest(it, word, accept) }
    fn suggest_within<'t, T>(it: st::View<'t, T>, word: &str, budget: &mut st::collections::text_treap::SuggestionBudget, accept: impl FnMut(st::Symbol<'t, T>) -> bool) -> Option<st::Symbol<'t, T>> { <st::View<'t, T>>::suggest_within(it, word, budget, accept) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::View<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::View<'x, T>) -> impl Clone + Copy + Debug { it } };
}

mod matches_loosely_fn {
    use super::*;
    fn call(pattern: &str, name: &str) -> bool { st::matches_loosely(pattern, name) }
}

mod barrier {
    use super::*;
    const fn own_names() -> st::Barrier { <st::Barrier>::own_names() }
    const fn outer_names() -> st::Barrier { <st::Barrier>::outer_names() }
    const fn outer_locals() -> st::Barrier { <st::Barrier>::outer_locals() }
    const fn resume_at(it: st::Barrier, scope: st::ScopeId) -> st::Barrier { <st::Barrier>::resume_at(it, scope) }
    const fn in_namespace(it: st::Barrier, namespace: st::Namespace) -> st::Barrier { <st::Barrier>::in_namespace(it, namespace) }
    const _: () = { fn traits(it: st::Barrier) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { it } };
}

mod import_rules {
    use super::*;
    const fn new() -> st::ImportRules { <st::ImportRules>::new() }
    const fn private_to(it: st::ImportRules, scope: st::ScopeId) -> st::ImportRules { <st::ImportRules>::private_to(it, scope) }
    const fn visible_from(it: st::ImportRules, offset: u32) -> st::ImportRules { <st::ImportRules>::visible_from(it, offset) }
    const _: () = { fn traits(it: st::ImportRules) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { it } };
}

mod rules {
    use super::*;
    const fn new() -> st::Rules { <st::Rules>::new() }
    const fn hoisted(it: st::Rules) -> st::Rules { <st::Rules>::hoisted(it) }
    const fn visible_from(it: st::Rules, offset: u32) -> st::Rules { <st::Rules>::visible_from(it, offset) }
    const fn in_scope(it: st::Rules, scope: st::ScopeId) -> st::Rules { <st::Rules>::in_scope(it, scope) }
    const fn shadowing(it: st::Rules) -> st::Rules { <st::Rules>::shadowing(it) }
    const fn private_to(it: st::Rules, scope: st::ScopeId) -> st::Rules { <st::Rules>::private_to(it, scope) }
    const fn not_passed_on(it: st::Rules) -> st::Rules { <st::Rules>::not_passed_on(it) }
    const fn non_local(it: st::Rules) -> st::Rules { <st::Rules>::non_local(it) }
    const fn optional(it: st::Rules) -> st::Rules { <st::Rules>::optional(it) }
    const fn overload(it: st::Rules, signature: st::Name) -> st::Rules { <st::Rules>::overload(it, signature) }
    const fn overridable(it: st::Rules) -> st::Rules { <st::Rules>::overridable(it) }
    const _: () = { fn traits(it: st::Rules) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { it } };
}

mod span {
    use super::*;
    fn fields(it: st::Span) -> (u32, u32,) { let st::Span { start, end } = it; (start, end,) }
    fn construct(start: u32, end: u32) -> st::Span { st::Span { start, end } }
    const _: st::Span = <st::Span>::NONE;
    const fn new(start: u32, end: u32) -> st::Span { <st::Span>::new(start, end) }
    const fn range(it: st::Span) -> Range<usize> { <st::Span>::range(it) }
    const fn is_empty(it: st::Span) -> bool { <st::Span>::is_empty(it) }
    const fn contains(it: st::Span, offset: u32) -> bool { <st::Span>::contains(it, offset) }
    const _: () = { fn traits(it: st::Span) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash { it } };
    const _: () = { fn traits(it: Range<usize>) -> impl From<st::Span> { it } };
    const _: () = { fn traits(it: st::Span) -> impl From<Range<usize>> { it } };
    const _: () = { fn traits(it: st::Span) -> impl From<Range<u32>> { it } };
    const _: () = { fn traits(it: st::Span) -> impl From<Range<i32>> { it } };
}
