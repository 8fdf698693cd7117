use std::error::Error;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::Range;

use scopetab::{
    Access, AsName, Builder, Completions, DeclareError, ExitError, FinishError, Interner, Lookup,
    Name, Namespace, Qualifier, RenameError, Rules, Scope, ScopeId, ScopeKind, Span, Symbol,
    SymbolId, SymbolTable, Use, UseId, View,
};

use crate::exact;

/// A payload needs no trait at all.
struct Bare;

const TYPES: Namespace = Namespace::new(1);

pub fn check() {
    implement! {
        ScopeId, SymbolId, UseId, Name => [Copy + Ord + Hash + Send + Sync];
        Span, Namespace => [Copy + Default + Ord + Hash + Send + Sync];
        Access, Qualifier, ScopeKind => [Copy + Eq + Hash + Send + Sync];
        Rules => [Copy + Default + Eq + Send + Sync];
        DeclareError, ExitError, RenameError => [Copy + Eq + Error + Send + Sync];
        FinishError<Bare> => [Error + Send + Sync];
        Interner, Builder<u8> => [Clone + Default + Send + Sync];
        SymbolTable<u8> => [Clone + Send + Sync];
        SymbolTable<Bare> => [Send + Sync];
        Scope<'_, Bare>, Symbol<'_, Bare>, Use<'_, Bare> => [Copy + Eq + Hash + Send + Sync];
        View<'_, Bare> => [Copy + Send + Sync];
        Lookup<'_, Bare> => [Clone + Eq + Send + Sync];
        Completions<'_, Bare> => [Clone + FusedIterator + Send + Sync];
    }
    values();
    interner();
    walk();
    queries();
    members();
}

fn names<'t, T: 't>(symbols: impl IntoIterator<Item = Symbol<'t, T>>) -> Vec<&'t str> {
    symbols.into_iter().map(Symbol::name).collect()
}

fn values() {
    const SPAN: Span = Span::new(4, 9);
    const FACTS: (Range<usize>, bool, bool) = (SPAN.range(), SPAN.is_empty(), SPAN.contains(4));
    const INDEXES: [usize; 3] = [ScopeId::ROOT.index(), Namespace::DEFAULT.index(), TYPES.index()];
    const BOTH: bool = Access::ReadWrite.reads() && Access::ReadWrite.writes();
    const _: Rules = Rules::new().hoisted().visible_from(1).in_scope(ScopeId::ROOT).shadowing();
    assert_eq!((FACTS, INDEXES, BOTH), ((4..9, false, true), [0, 0, 1], true));
    assert_eq!((Span::from(4..9), Range::from(SPAN)), (Span { start: 4u32, end: 9u32 }, 4..9));
    assert!(Span::NONE.is_empty() && !Access::Read.writes() && !Access::Write.reads());
}

fn interner() {
    let mut names = Interner::with_seed(1);
    names.reserve(2);
    let (a, b): (Name, Name) = (names.intern("a"), names.intern("b"));
    assert_eq!((names.get("a"), names.text(b), b.index()), (Some(a), "b", 1));
    assert_eq!(exact(names.iter()), [(a, "a"), (b, "b")]);
    assert_eq!((names.len(), names.chain_lengths().sum::<usize>()), (2, 2));
    let mut builder = Builder::<Bare>::with_interner(names);
    assert_eq!((builder.intern("b"), builder.interner().get("a")), (b, Some(a)));
    let table = builder.finish().unwrap();
    assert_eq!(table.interner().text(a), "a");
    assert!(!table.into_interner().is_empty() && Interner::new().is_empty());
}

/// What a one-pass compiler asks while it walks.
fn walk() {
    fn find(builder: &Builder<u8>, name: impl AsName) -> Option<SymbolId> {
        builder.lookup(name)
    }
    let mut builder: Builder<u8> = Builder::new();
    builder.reserve(2, 3, 0);
    let _: ExitError = builder.exit().unwrap_err();
    let x = builder.declare("x", 4..5, 1).unwrap();
    assert_eq!(builder.declare("x", 8..9, 2), Err(DeclareError::Duplicate(x)));
    builder.redeclare(x, 8..9);
    let of_type = builder.declare((TYPES, "x"), Span::NONE, 3).unwrap();
    let (name, owned) = (builder.intern("x"), String::from("x"));
    assert_eq!([find(&builder, name), find(&builder, &owned)], [Some(x); 2]);
    assert_eq!(find(&builder, (TYPES, name)), Some(of_type));

    let function = builder.enter(ScopeKind::Function, 10..10);
    let block = builder.enter(ScopeKind::Block, 12..20);
    assert_eq!((builder.current_scope(), builder.current_function()), (block, Some(function)));
    let var = builder.declare_with("v", 14..15, 4, Rules::new().in_scope(function)).unwrap();
    assert_eq!((builder.scope_of(var), builder.span_of(var)), (function, Span::new(14, 15)));
    *builder.get_mut("v").unwrap() += 1;
    builder[var] += 1;
    assert_eq!((builder.get("v"), builder[x]), (Some(&6), 1));
    assert_eq!(builder.exit(), Ok(block));
    let late = builder.declare_with("w", 21..22, 0, Rules::new().in_scope(block));
    assert_eq!(late, Err(DeclareError::ScopeClosed(block)));

    let unfinished: FinishError<u8> = builder.finish().unwrap_err();
    let mut builder = unfinished.into_builder();
    assert_eq!(builder.exit_at(30), Ok(function));
    let mut table = builder.finish().unwrap();
    table[x] += 1;
    assert_eq!((table[x], table.scope(function).span()), (2, Span::new(10, 30)));
    assert!(table.symbol(x).declarations().eq([Span::new(4, 5), Span::new(8, 9)]));
    assert_eq!(table.view_at(25).in_namespace(TYPES).lookup("x").symbol().unwrap().id(), of_type);
}

fn queries() {
    let mut builder = Builder::default();
    let total = builder.declare("total", 4..9, "variable").unwrap();
    let add = builder.declare_with("add", 14..17, "function", Rules::new().hoisted()).unwrap();
    let body = builder.enter(ScopeKind::Function, 17..60);
    builder.attach(add, body);
    let toll = builder.declare("toll", 18..22, "parameter").unwrap();
    let write: UseId = builder.add_use("total", 26..31, Access::Write);
    builder.add_use("totla", 41..46, Access::Read);
    let inner = builder.declare("add", 50..53, "local").unwrap();
    builder.exit().unwrap();
    let table: SymbolTable<&str> = builder.finish().unwrap();

    let (root, scope): (Scope<'_, &str>, _) = (table.root(), table.scope(body));
    let (symbol, used): (Symbol<'_, &str>, Use<'_, &str>) =
        (table.symbol(total), table.usage(write));
    assert_eq!((root.id(), symbol.id(), used.id()), (ScopeId::ROOT, total, write));
    assert_eq!([body.index(), toll.index(), write.index()], [1, 2, 0]);
    assert_eq!(exact(table.scopes()), [root, scope]);
    assert_eq!(names(exact(table.symbols())), ["total", "add", "toll", "add"]);
    assert_eq!((exact(table.uses()).len(), table.symbols_named("add").len()), (2, 2));
    assert!(table.uses_named("total").eq([used]));
    assert_eq!((table.scope_at(20), table.use_at(27)), (scope, Some(used)));
    assert_eq!([table.symbol_at(5), table.symbol_at(27)], [Some(symbol); 2]);

    assert_eq!((scope.kind(), scope.parent()), (ScopeKind::Function, Some(root)));
    assert!(scope.ancestors().eq([scope, root]) && root.children().eq([scope]));
    assert!(root.encloses(scope) && scope.function() == Some(scope));
    assert_eq!(scope.owner().and_then(Symbol::inner_scope), Some(scope));
    assert_eq!(names(exact(scope.symbols())), ["toll", "add"]);
    assert_eq!(exact(scope.captures()).len(), scope.capture_index(total).iter().len());

    assert_eq!(
        (symbol.payload(), symbol.span(), symbol.scope()),
        (&"variable", (4..9).into(), root)
    );
    assert_eq!((symbol.name_id(), symbol.namespace()), (used.name_id(), used.namespace()));
    assert_eq!(exact(symbol.uses()), [used]);
    assert_eq!(table.symbol(inner).shadows(), Some(table.symbol(add)));
    assert_eq!(symbol.rename("sum").unwrap(), [(4..9).into(), (26..31).into()]);
    assert_eq!(symbol.rename("toll"), Err(RenameError::ChangesUse(write)));
    assert_eq!(symbol.rename("add"), Err(RenameError::Clash(add)));

    assert_eq!((used.name(), used.span(), used.scope()), ("total", (26..31).into(), scope));
    assert_eq!(
        (used.access(), used.qualifier(), used.symbol()),
        (Access::Write, None, Some(symbol))
    );
    assert_eq!(used.lookup(), Lookup::Found(symbol));
    let typo = table.unresolved_uses().next().unwrap();
    assert_eq!(typo.lookup(), Lookup::Missing);
    assert_eq!(typo.view().suggest(typo.name(), |_| true), Some(symbol));

    let view: View<'_, &str> = table.view_at(26);
    let completions: Completions<'_, &str> = view.complete("to");
    assert_eq!(names(completions), ["toll", "total"]);
    assert_eq!(names(view.range("a".."tom")), ["add", "toll"]);
    assert_eq!(names(root.view().complete("to")), ["total"]);
    assert_eq!(names(table.view_all().complete("tol")), ["toll"]);
}

fn members() {
    let mut builder = Builder::new();
    let [(left, left_scope), (_, right_scope)] = ["Left", "Right"].map(|name| {
        let symbol = builder.declare(name, Span::NONE, Bare).unwrap();
        let scope = builder.enter(ScopeKind::Members, Span::NONE);
        builder.attach(symbol, scope);
        builder.declare("both", Span::NONE, Bare).unwrap();
        builder.exit().unwrap();
        (symbol, scope)
    });
    let base = builder.add_use("Left", Span::NONE, Access::Read);
    let child = builder.enter(ScopeKind::Members, Span::NONE);
    builder.inherit(base);
    builder.exit().unwrap();
    let alias = builder.declare("Alias", Span::NONE, Bare).unwrap();
    builder.alias(alias, base);
    let value = builder.declare("value", Span::NONE, Bare).unwrap();
    builder.share_members(value, base);
    let by_use = builder.add_member_use(base, "both", Span::NONE, Access::Read);
    let by_scope = builder.add_member_use(child, "both", Span::NONE, Access::ReadWrite);
    let dynamic = builder.add_member_use(Qualifier::Dynamic, "both", Span::NONE, Access::Read);
    builder.enter(ScopeKind::Block, Span::NONE);
    builder.import_all(base);
    builder.import_all(right_scope);
    let ambiguous = builder.add_use("both", Span::NONE, Access::Read);
    builder.exit().unwrap();
    let table = builder.finish().unwrap();

    let both = table.scope(left_scope).symbols().next();
    assert_eq!([table.usage(by_use).symbol(), table.usage(by_scope).symbol()], [both; 2]);
    assert_eq!(table.usage(by_use).qualifier(), Some(Qualifier::Use(base)));
    assert_eq!(Qualifier::from(child), Qualifier::Scope(child));
    assert_eq!(table.usage(dynamic).lookup(), Lookup::Dynamic);
    let Lookup::Ambiguous(candidates) = table.usage(ambiguous).lookup() else { panic!("it is") };
    let candidates: Vec<Symbol<'_, Bare>> = candidates;
    assert_eq!(names(candidates), ["both", "both"]);
    assert!(table.scope(child).bases().eq([table.scope(left_scope)]));
    assert_eq!(table.scope(child).members().lookup("both").symbol(), both);
    assert_eq!(table.symbol(value).members().lookup("both").symbol(), both);
    assert_eq!(table.symbol(alias).origin(), Some(table.symbol(left)));
}
