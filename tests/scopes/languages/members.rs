//! Members, bases and overloads.

use scopetab::{BaseOrder, Lookup, Obstacle, Qualifier, RenameError, Symbol};

use super::Case;
use crate::program::Language;

fn with_bases(bases: BaseOrder) -> Language {
    Language { bases, ..Language::DEFAULT }
}

#[test]
fn a_private_field_of_a_base_does_not_hide_an_outer_one() {
    Case::new("mod Base { priv def x } mod Outer { def ^x mod Inner { base Base use $x } }")
        .finds();
}

#[test]
fn a_private_member_is_pointed_at_but_not_completed() {
    Case::new("mod a { priv def ^f } use a.$f").is_hidden(Obstacle::Private);
    Case::new("mod a { priv-parent def ^f } use a.$f").finds();
}

#[test]
fn in_a_diamond_the_override_wins() {
    let diamond =
        "mod A { def f } mod B { base A } mod C { base A def ^f } mod D { base B base C } use D.$f";
    Case::with(with_bases(BaseOrder::C3), diamond).finds();
    Case::with(with_bases(BaseOrder::Dominance), diamond).finds();
}

#[test]
fn unrelated_bases_are_ambiguous_or_in_order() {
    let text = "mod A { def ^x } mod B { def ^x } mod C { base A base B } use C.$x";
    Case::with(with_bases(BaseOrder::Dominance), text).gives(Lookup::Ambiguous);
    Case::with(with_bases(BaseOrder::C3), text).finds();
    // CPython's order is D, B, C, E, A: depth first would meet A before E.
    let text = "mod A { def x } mod E { def ^x } mod B { base A } mod C { base E base A } mod D { base B base C } use D.$x";
    Case::with(with_bases(BaseOrder::C3), text).finds();
}

#[test]
fn overloads_are_a_set_to_choose_from_and_are_renamed_apart() {
    let mut case = Case::new("(int) def ^f (String) def ^f use $f");
    case.gives(Lookup::Overloaded);
    let (used, [int, string]) = (case.used().id(), [0, 1].map(|at| case.answers()[at].id()));
    assert_eq!(case.table.symbol(int).rename("g"), Err(RenameError::ChangesUse(used)));
    assert!(case.table.choose(used, string));
    assert_eq!(case.renamed("g").unwrap(), "(int) def f (String) def g use g");
    assert_eq!(case.table.symbol(int).rename("g").unwrap(), [case.table.symbol(int).span()]);
    case.table.choose_signature(used, "(int)");
    assert_eq!(case.used().symbol().map(Symbol::id), Some(int));

    let mut stranger = Case::new("(int) def f (long) def f mod m { (char) def ^f } use $f");
    assert!(!stranger.table.choose(stranger.used().id(), stranger.answers()[0].id()));
    assert_eq!(Case::new("(int) def f (int) def f").table.symbols().len(), 1);
}

#[test]
fn java_inherits_the_overloads_that_it_does_not_override() {
    let text = "mod A { virtual (int) def f virtual (String) def ^f } mod B { base A virtual (int) def ^f use $f }";
    Case::new(text).gives(Lookup::Overloaded);
}

#[test]
fn a_member_resolves_once_the_type_is_known() {
    for text in ["mod P { def ^x } let v use v.$x", "mod P { def ^x } let v use ?.$x"] {
        let mut case = Case::new(text);
        assert!(case.used().symbol().is_none() && case.answers()[0].uses().len() == 0);
        let (used, point) = (case.used().id(), case.answers()[0].scope().id());
        match case.used().qualifier() {
            Some(Qualifier::Use(v)) => {
                case.table.set_members(case.table.usage(v).symbol().unwrap().id(), point)
            }
            _ => case.table.qualify(used, point),
        }
        case.finds();
        assert!(case.answers()[0].uses().eq([case.used()]));
        assert_eq!(case.renamed("y").unwrap(), case.text.replace('x', "y"));
    }
}

#[test]
fn the_locals_of_a_function_are_not_its_members() {
    Case::new("fn f { let x } use f.$x").gives(|_| Lookup::Missing);
}
