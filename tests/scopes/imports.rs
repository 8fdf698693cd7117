//! Bases, imports and aliases whose names depend on one another.

use scopetab::Access::Read;
use scopetab::{Builder, Lookup, Qualifier, Rules, ScopeKind, Span, SymbolId, SymbolTable, UseId};

/// A builder of hoisted names. A symbol's payload is a label to know it by.
#[derive(Default)]
struct Sketch(Builder<&'static str>);

impl Sketch {
    fn declare(&mut self, name: &str, label: &'static str) -> SymbolId {
        self.0.declare_with(name, Span::NONE, label, Rules::new().hoisted()).unwrap()
    }

    fn module<R>(
        &mut self,
        name: &str,
        label: &'static str,
        body: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let symbol = self.declare(name, label);
        let scope = self.0.enter(ScopeKind::Members, Span::NONE);
        self.0.attach(symbol, scope);
        let result = body(self);
        self.0.exit().unwrap();
        result
    }

    fn path(&mut self, path: &str) -> UseId {
        match path.rsplit_once('.') {
            None => self.0.add_use(path, Span::NONE, Read),
            Some((left, name)) => {
                let left = self.path(left);
                self.0.add_member_use(left, name, Span::NONE, Read)
            }
        }
    }

    fn import(&mut self, path: &str) -> UseId {
        let source = self.path(path);
        self.0.import_all(source);
        source
    }

    fn inherit(&mut self, path: &str) {
        let base = self.path(path);
        self.0.inherit(base);
    }

    fn alias(&mut self, name: &str, path: &str) -> SymbolId {
        let (symbol, source) = (self.declare(name, "alias"), self.path(path));
        self.0.alias(symbol, source);
        symbol
    }

    fn finish(self) -> SymbolTable<&'static str> {
        self.0.finish().unwrap()
    }

    fn label(self, used: UseId) -> Option<&'static str> {
        self.finish().usage(used).symbol().map(|symbol| *symbol.payload())
    }
}

#[test]
fn a_base_sees_an_import_that_is_written_later() {
    let mut s = Sketch::default();
    s.module("Base", "", |s| s.declare("x", "outer"));
    s.module("lib", "", |s| s.module("Base", "", |s| s.declare("x", "imported")));
    let used = s.module("app", "", |s| {
        s.module("Heir", "", |s| s.inherit("Base"));
        s.import("lib");
        s.path("Heir.x")
    });
    assert_eq!(s.label(used), Some("imported"));
}

#[test]
fn an_import_sees_the_one_before_it() {
    let mut s = Sketch::default();
    s.module("b", "outer", |_| ());
    s.module("a", "", |s| s.module("b", "a.b", |_| ()));
    let second = s.module("app", "", |s| [s.import("a"), s.import("b")][1]);
    assert_eq!(s.label(second), Some("a.b"));
}

#[test]
fn an_import_that_fails_is_tried_again_with_the_later_ones() {
    let mut s = Sketch::default();
    s.module("a", "", |s| s.module("b", "", |s| s.module("c", "a.b.c", |_| ())));
    let first = s.module("app", "", |s| [s.import("c"), s.import("b"), s.import("a")][0]);
    assert_eq!(s.label(first), Some("a.b.c"));
}

#[test]
fn an_import_may_supply_its_own_name() {
    let mut s = Sketch::default();
    s.module("m", "outer", |s| s.module("m", "inner", |_| ()));
    let uses = s.module("app", "", |s| [s.import("m"), s.path("m")]);
    let table = s.finish();
    assert_eq!(uses.map(|id| *table.usage(id).symbol().unwrap().payload()), ["outer", "inner"]);
}

#[test]
fn an_alias_sees_every_import_even_if_one_of_them_needed_it_early() {
    let mut s = Sketch::default();
    s.declare("x", "outer");
    s.module("a", "", |s| s.declare("x", "a.x"));
    let alias = s.module("app", "", |s| {
        s.import("y.nothing");
        s.import("a");
        s.alias("y", "x")
    });
    assert_eq!(s.finish().symbol(alias).origin().unwrap().payload(), &"a.x");
}

#[test]
fn an_alias_that_is_imported_back_does_not_compete_with_its_source() {
    let mut s = Sketch::default();
    let alias = s.module("b", "", |s| s.alias("x", "a.x"));
    s.module("c", "", |s| s.declare("x", "c.x"));
    s.module("a", "", |s| (s.import("b"), s.import("c")));
    assert_eq!(s.finish().symbol(alias).origin().unwrap().payload(), &"c.x");
}

#[test]
fn a_symbol_that_an_outer_scope_imports_does_not_shadow_itself() {
    let mut s = Sketch::default();
    let symbol = s.module("m", "", |s| s.declare("x", ""));
    s.import("m");
    assert_eq!(s.finish().symbol(symbol).shadows(), None);
}

#[test]
fn cycles_end() {
    let mut s = Sketch::default();
    s.module("a", "", |s| (s.inherit("b"), s.import("b"), s.declare("x", "a.x")));
    s.module("b", "", |s| (s.inherit("a"), s.import("a"), s.inherit("b")));
    let alias = [s.alias("p", "q"), s.alias("q", "p")][0];
    let (found, missing, through_alias) = (s.path("b.x"), s.path("b.y"), s.path("p.x"));
    let table = s.finish();
    assert_eq!(table.usage(found).symbol().unwrap().payload(), &"a.x");
    assert!(table.unresolved_uses().map(|used| used.id()).eq([missing, through_alias]));
    assert_eq!(table.symbol(alias).origin(), None);
}

#[test]
fn two_imports_are_ambiguous_unless_they_supply_one_thing() {
    let mut s = Sketch::default();
    let first = s.module("a", "", |s| [s.declare("x", ""), s.declare("y", "a.y")][0]);
    let second = s.module("b", "", |s| [s.declare("x", ""), s.alias("y", "a.y")][0]);
    let (.., x, y) =
        s.module("c", "", |s| (s.import("b"), s.import("a"), s.path("x"), s.path("y")));
    let table = s.finish();
    let both = Lookup::Ambiguous(vec![table.symbol(first), table.symbol(second)]);
    assert_eq!(table.usage(x).lookup(), both);
    assert_eq!(table.usage(y).symbol().unwrap().payload(), &"a.y");
}

#[test]
fn a_variable_shares_the_members_of_a_type_declared_later() {
    let mut s = Sketch::default();
    let (used, variable, its_type) = (s.path("p.x"), s.declare("p", ""), s.path("Point"));
    s.0.share_members(variable, its_type);
    s.module("Point", "", |s| s.declare("x", "field"));
    assert_eq!(s.label(used), Some("field"));
}

#[test]
fn a_type_is_ambiguous_even_if_one_rival_is_an_alias_of_its_variable() {
    let mut s = Sketch::default();
    let its_type = s.module("app", "", |s| {
        let (.., variable, its_type) =
            (s.import("a"), s.import("b"), s.declare("p", ""), s.path("T"));
        s.0.share_members(variable, its_type);
        its_type
    });
    s.module("a", "", |s| s.declare("T", ""));
    s.module("b", "", |s| s.alias("T", "app.p"));
    assert!(matches!(s.finish().usage(its_type).lookup(), Lookup::Ambiguous(_)));
}

#[test]
fn a_member_of_a_dynamic_use_is_dynamic() {
    let mut s = Sketch::default();
    let left = s.0.add_member_use(Qualifier::Dynamic, "b", Span::NONE, Read);
    let right = s.0.add_member_use(left, "c", Span::NONE, Read);
    let table = s.finish();
    assert_eq!(table.usage(right).lookup(), Lookup::Dynamic);
    assert_eq!(table.unresolved_uses().count(), 0);
}
