use super::*;

mod file {
    use super::*;
    fn id<'p, T>(it: st::project::File<'p, T>) -> st::project::FileId { <st::project::File<'p, T>>::id(it) }
    fn key<'p, T>(it: st::project::File<'p, T>) -> &'p str { <st::project::File<'p, T>>::key(it) }
    fn table<'p, T>(it: st::project::File<'p, T>) -> &'p Arc<st::SymbolTable<T>> { <st::project::File<'p, T>>::table(it) }
    fn symbol<'p, T>(it: st::project::File<'p, T>, id: st::SymbolId) -> st::project::Symbol<'p, T> { <st::project::File<'p, T>>::symbol(it, id) }
    fn usage<'p, T>(it: st::project::File<'p, T>, id: st::UseId) -> st::project::Use<'p, T> { <st::project::File<'p, T>>::usage(it, id) }
    fn uses<'p, T>(it: st::project::File<'p, T>) -> impl DoubleEndedIterator<Item = st::project::Use<'p, T>> + ExactSizeIterator { <st::project::File<'p, T>>::uses(it) }
    fn unresolved_uses<'p, T>(it: st::project::File<'p, T>) -> impl Iterator<Item = st::project::Use<'p, T>> { <st::project::File<'p, T>>::unresolved_uses(it) }
    fn use_at<'p, T>(it: st::project::File<'p, T>, offset: u32) -> Option<st::project::Use<'p, T>> { <st::project::File<'p, T>>::use_at(it, offset) }
    fn symbol_at<'p, T>(it: st::project::File<'p, T>, offset: u32) -> Option<st::project::Symbol<'p, T>> { <st::project::File<'p, T>>::symbol_at(it, offset) }
    fn view_at<'p, T>(it: st::project::File<'p, T>, offset: u32) -> st::project::View<'p, T> { <st::project::File<'p, T>>::view_at(it, offset) }
    fn scope_members<'p, T>(it: st::project::File<'p, T>, scope: st::ScopeId) -> st::project::View<'p, T> { <st::project::File<'p, T>>::scope_members(it, scope) }
    fn exports<'p, T>(it: st::project::File<'p, T>) -> st::project::View<'p, T> { <st::project::File<'p, T>>::exports(it) }
    fn imports<'p, T>(it: st::project::File<'p, T>) -> impl ExactSizeIterator<Item = st::project::Import<'p, T>> { <st::project::File<'p, T>>::imports(it) }
    fn duplicates<'p, T>(it: st::project::File<'p, T>) -> impl Iterator<Item = (st::project::Symbol<'p, T>, st::project::Symbol<'p, T>)> { <st::project::File<'p, T>>::duplicates(it) }
    fn unused_imports<'x, T>(it: st::project::File<'x, T>) -> Vec<st::Span> { <st::project::File<'x, T>>::unused_imports(it) }
    const _: () = { fn traits<'p, T: Send + Sync>(it: st::project::File<'p, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::File<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
}

mod file_id {
    use super::*;
    const _: () = { fn traits(it: st::project::FileId) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash { it } };
}

mod import {
    use super::*;
    fn key<'p, T>(it: st::project::Import<'p, T>) -> &'p str { <st::project::Import<'p, T>>::key(it) }
    fn span<'p, T>(it: st::project::Import<'p, T>) -> st::Span { <st::project::Import<'p, T>>::span(it) }
    fn file<'p, T>(it: st::project::Import<'p, T>) -> Option<st::project::File<'p, T>> { <st::project::Import<'p, T>>::file(it) }
    const _: () = { fn traits<'p, T: Send + Sync>(it: st::project::Import<'p, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::Import<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
}

mod lookup {
    use super::*;
    fn variants<'t, T>(it: st::project::Lookup<'t, T>) -> Option<st::project::Lookup<'t, T>> { match it {
        st::project::Lookup::Found(field_0) => { let _: st::project::Symbol<'t, T> = field_0; Some(st::project::Lookup::Found(field_0)) }
        st::project::Lookup::Ambiguous(field_0) => { let _: Vec<st::project::Symbol<'t, T>> = field_0; Some(st::project::Lookup::Ambiguous(field_0)) }
        st::project::Lookup::Missing => { Some(st::project::Lookup::Missing) }
        st::project::Lookup::Dynamic => { Some(st::project::Lookup::Dynamic) }
        st::project::Lookup::Overloaded(field_0) => { let _: Vec<st::project::Symbol<'t, T>> = field_0; Some(st::project::Lookup::Overloaded(field_0)) }
        st::project::Lookup::Inaccessible(field_0, field_1) => { let _: st::project::Symbol<'t, T> = field_0; let _: st::Obstacle = field_1; Some(st::project::Lookup::Inaccessible(field_0, field_1)) }
        _ => None,
    } }
    fn symbol<'t, T>(it: &st::project::Lookup<'t, T>) -> Option<st::project::Symbol<'t, T>> { <st::project::Lookup<'t, T>>::symbol(it) }
    const _: () = { fn traits<'t, T: Send + Sync>(it: st::project::Lookup<'t, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::Lookup<'x, T>) -> impl Clone + PartialEq + Eq + Debug { it } };
}

mod rename_error {
    use super::*;
    fn variants(it: st::project::RenameError) -> Option<st::project::RenameError> { match it {
        st::project::RenameError::Clash(field_0) => { let _: st::project::SymbolRef = field_0; Some(st::project::RenameError::Clash(field_0)) }
        st::project::RenameError::ChangesUse(field_0, field_1) => { let _: st::project::FileId = field_0; let _: st::UseId = field_1; Some(st::project::RenameError::ChangesUse(field_0, field_1)) }
        st::project::RenameError::SharedWord(field_0, field_1) => { let _: st::project::FileId = field_0; let _: st::Span = field_1; Some(st::project::RenameError::SharedWord(field_0, field_1)) }
        st::project::RenameError::Overrides(field_0) => { let _: st::project::SymbolRef = field_0; Some(st::project::RenameError::Overrides(field_0)) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::project::RenameError) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + Error { it } };
}

mod symbol {
    use super::*;
    fn rename<'p, T>(it: st::project::Symbol<'p, T>, new_name: &str) -> Result<Vec<(st::project::File<'p, T>, st::Span)>, st::project::RenameError> { <st::project::Symbol<'p, T>>::rename(it, new_name) }
    fn id<'p, T>(it: st::project::Symbol<'p, T>) -> st::project::SymbolRef { <st::project::Symbol<'p, T>>::id(it) }
    fn file<'p, T>(it: st::project::Symbol<'p, T>) -> st::project::File<'p, T> { <st::project::Symbol<'p, T>>::file(it) }
    fn local<'p, T>(it: st::project::Symbol<'p, T>) -> st::Symbol<'p, T> { <st::project::Symbol<'p, T>>::local(it) }
    fn name<'p, T>(it: st::project::Symbol<'p, T>) -> &'p str { <st::project::Symbol<'p, T>>::name(it) }
    fn span<'p, T>(it: st::project::Symbol<'p, T>) -> st::Span { <st::project::Symbol<'p, T>>::span(it) }
    fn payload<'p, T>(it: st::project::Symbol<'p, T>) -> &'p T { <st::project::Symbol<'p, T>>::payload(it) }
    fn origin<'p, T>(it: st::project::Symbol<'p, T>) -> Option<st::project::Symbol<'p, T>> { <st::project::Symbol<'p, T>>::origin(it) }
    fn members<'p, T>(it: st::project::Symbol<'p, T>) -> st::project::View<'p, T> { <st::project::Symbol<'p, T>>::members(it) }
    fn module<'p, T>(it: st::project::Symbol<'p, T>) -> Option<st::project::File<'p, T>> { <st::project::Symbol<'p, T>>::module(it) }
    fn shadows<'p, T>(it: st::project::Symbol<'p, T>) -> Option<st::project::Symbol<'p, T>> { <st::project::Symbol<'p, T>>::shadows(it) }
    fn uses<'p, T>(it: st::project::Symbol<'p, T>) -> Vec<st::project::Use<'p, T>> { <st::project::Symbol<'p, T>>::uses(it) }
    fn references<'p, T>(it: st::project::Symbol<'p, T>) -> Vec<st::project::Use<'p, T>> { <st::project::Symbol<'p, T>>::references(it) }
    fn overridden<'p, T>(it: st::project::Symbol<'p, T>) -> Vec<st::project::Symbol<'p, T>> { <st::project::Symbol<'p, T>>::overridden(it) }
    fn overriders<'p, T>(it: st::project::Symbol<'p, T>) -> Vec<st::project::Symbol<'p, T>> { <st::project::Symbol<'p, T>>::overriders(it) }
    const _: () = { fn traits<'p, T: Send + Sync>(it: st::project::Symbol<'p, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::Symbol<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits<'x, T>(it: st::tools::Location) -> impl From<st::project::Symbol<'x, T>> { it } };
}

mod symbol_ref {
    use super::*;
    fn file(it: st::project::SymbolRef) -> st::project::FileId { <st::project::SymbolRef>::file(it) }
    fn symbol(it: st::project::SymbolRef) -> st::SymbolId { <st::project::SymbolRef>::symbol(it) }
    const _: () = { fn traits(it: st::project::SymbolRef) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash { it } };
}

mod usage {
    use super::*;
    fn file<'p, T>(it: st::project::Use<'p, T>) -> st::project::File<'p, T> { <st::project::Use<'p, T>>::file(it) }
    fn local<'p, T>(it: st::project::Use<'p, T>) -> st::Use<'p, T> { <st::project::Use<'p, T>>::local(it) }
    fn name<'p, T>(it: st::project::Use<'p, T>) -> &'p str { <st::project::Use<'p, T>>::name(it) }
    fn span<'p, T>(it: st::project::Use<'p, T>) -> st::Span { <st::project::Use<'p, T>>::span(it) }
    fn symbol<'p, T>(it: st::project::Use<'p, T>) -> Option<st::project::Symbol<'p, T>> { <st::project::Use<'p, T>>::symbol(it) }
    fn lookup<'p, T>(it: st::project::Use<'p, T>) -> st::project::Lookup<'p, T> { <st::project::Use<'p, T>>::lookup(it) }
    fn is_uncertain<'p, T>(it: st::project::Use<'p, T>) -> bool { <st::project::Use<'p, T>>::is_uncertain(it) }
    fn view<'p, T>(it: st::project::Use<'p, T>) -> st::project::View<'p, T> { <st::project::Use<'p, T>>::view(it) }
    const _: () = { fn traits<'p, T: Send + Sync>(it: st::project::Use<'p, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::Use<'x, T>) -> impl Clone + Copy + PartialEq + Eq + Hash + Debug { it } };
    #[cfg(feature = "tools")] const _: () = { fn traits<'x, T>(it: st::tools::Occurrence) -> impl From<st::project::Use<'x, T>> { it } };
}

mod view {
    use super::*;
    fn in_namespace<'p, T>(it: st::project::View<'p, T>, namespace: st::Namespace) -> st::project::View<'p, T> { <st::project::View<'p, T>>::in_namespace(it, namespace) }
    fn seen_from<'p, T>(it: st::project::View<'p, T>, file: st::project::File<'p, T>, scope: st::ScopeId) -> st::project::View<'p, T> { <st::project::View<'p, T>>::seen_from(it, file, scope) }
    fn lookup<'p, T>(it: st::project::View<'p, T>, name: &str) -> st::project::Lookup<'p, T> { <st::project::View<'p, T>>::lookup(it, name) }
    fn complete<'p, T>(it: st::project::View<'p, T>, prefix: &str) -> impl Iterator<Item = st::project::Symbol<'p, T>> + use<'p, T> { <st::project::View<'p, T>>::complete(it, prefix) }
    fn search<'p, T>(it: st::project::View<'p, T>, pattern: &str) -> impl Iterator<Item = st::project::Symbol<'p, T>> + use<'p, T> { <st::project::View<'p, T>>::search(it, pattern) }
    fn suggest<'p, T>(it: st::project::View<'p, T>, word: &str, accept: impl FnMut(st::project::Symbol<'p, T>) -> bool) -> Option<st::project::Symbol<'p, T>> { <st::project::View<'p, T>>::suggest(it, word, accept) }
    fn suggest_within<'p, T>(it: st::project::View<'p, T>, word: &str, budget: &mut st::collections::text_treap::SuggestionBudget, accept: impl FnMut(st::project::Symbol<'p, T>) -> bool) -> Option<st::project::Symbol<'p, T>> { <st::project::View<'p, T>>::suggest_within(it, word, budget, accept) }
    const _: () = { fn traits<'p, T: Send + Sync>(it: st::project::View<'p, T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'x, T>(it: st::project::View<'x, T>) -> impl Clone + Copy + Debug { it } };
}

mod project {
    use super::*;
    fn file<'it, T>(it: &'it st::project::Project<T>, key: &str) -> Option<st::project::File<'it, T>> { <st::project::Project<T>>::file(it, key) }
    fn get<'it, T>(it: &'it st::project::Project<T>, id: st::project::FileId) -> Option<st::project::File<'it, T>> { <st::project::Project<T>>::get(it, id) }
    fn symbol<'it, T>(it: &'it st::project::Project<T>, id: st::project::SymbolRef) -> Option<st::project::Symbol<'it, T>> { <st::project::Project<T>>::symbol(it, id) }
    fn files<'it, T>(it: &'it st::project::Project<T>) -> impl ExactSizeIterator<Item = st::project::File<'it, T>> { <st::project::Project<T>>::files(it) }
    fn dependents<'it, T>(it: &'it st::project::Project<T>, key: &str) -> Vec<st::project::File<'it, T>> { <st::project::Project<T>>::dependents(it, key) }
    fn exporters<'it, T>(it: &'it st::project::Project<T>, name: &str) -> Vec<st::project::Symbol<'it, T>> { <st::project::Project<T>>::exporters(it, name) }
    fn declares<T>(it: &st::project::Project<T>, namespace: st::Namespace, name: &str) -> bool { <st::project::Project<T>>::declares(it, namespace, name) }
    fn symbols_with_prefix<'it, T>(it: &'it st::project::Project<T>, prefix: &str) -> impl Iterator<Item = st::project::Symbol<'it, T>> + use<'it, T> { <st::project::Project<T>>::symbols_with_prefix(it, prefix) }
    fn search<'it, T>(it: &'it st::project::Project<T>, pattern: &str) -> impl Iterator<Item = st::project::Symbol<'it, T>> + use<'it, T> { <st::project::Project<T>>::search(it, pattern) }
    fn new<T>() -> st::project::Project<T> { <st::project::Project<T>>::new() }
    fn insert<T>(it: &mut st::project::Project<T>, key: &str, table: impl Into<Arc<st::SymbolTable<T>>>) -> st::project::Update { <st::project::Project<T>>::insert(it, key, table) }
    fn remove<T>(it: &mut st::project::Project<T>, key: &str) -> st::project::Update { <st::project::Project<T>>::remove(it, key) }
    fn apply<T, K: AsRef<str>>(it: &mut st::project::Project<T>, edits: impl IntoIterator<Item = (K, Option<Arc<st::SymbolTable<T>>>)>) -> st::project::Update { <st::project::Project<T>>::apply(it, edits) }
    const _: () = { fn traits<T: Send + Sync>(it: st::project::Project<T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T>(it: st::project::Project<T>) -> impl Default + Clone + Debug { it } };
}

mod update {
    use super::*;
    fn changed<'it>(it: &'it st::project::Update) -> impl Iterator<Item = &'it str> { <st::project::Update>::changed(it) }
    fn relinked<'it>(it: &'it st::project::Update) -> impl Iterator<Item = &'it str> { <st::project::Update>::relinked(it) }
    const _: () = { fn traits(it: st::project::Update) -> impl Send + Sync + Clone + Debug + Default { it } };
}
