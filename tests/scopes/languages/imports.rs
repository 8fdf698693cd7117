//! Glob imports, aliases and export lists.

use scopetab::{ImportOrder, Obstacle, Symbol};

use super::Case;
use crate::notation::parse;
use crate::program::Language;

#[test]
fn a_base_is_never_an_optional_alias_that_turns_out_not_to_exist() {
    let case = Case::new(
        "both class 'a { join r } mod b { join r base super } \
         package b { optional both import a.a.a both class 'b { base super.$a } base b } \
         import super.b.a.a",
    );
    assert_eq!(case.used().symbol(), None);
}

#[test]
fn a_glob_import_passes_over_what_is_private() {
    Case::new("mod a { priv def f } mod b { def ^f } glob a glob b use $f").finds();
    Case::new("mod a { priv def f } def ^f fn main { glob a use $f }").finds();
    Case::new("mod a { priv def ^f mod child { hide all glob super use $f } }").finds();
}

#[test]
fn a_private_import_is_not_passed_on() {
    Case::new("mod a { def ^f } mod b { priv glob a } mod c { glob b use $f }")
        .is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { def ^f } mod b { glob a } mod c { glob b use $f }").finds();
}

#[test]
fn the_last_star_import_wins() {
    let python = Language { imports: ImportOrder::LastWins, ..Language::DEFAULT };
    Case::with(python, "mod a { def f } mod b { def ^f } mod c { } glob a glob b glob c use $f")
        .finds();
}

#[test]
fn an_export_list_filters_glob_imports_only() {
    Case::new("mod a { def ^f def g list g } glob a use $f").is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { def ^f def g list g } use a.$f").finds();
    Case::new("mod a { kept def ^_f } glob a use $_f").is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { kept def ^_f list _f } glob a use $_f").finds();
    assert_eq!(
        Case::new("mod a { def $g list g }").renamed("h").unwrap(),
        "mod a { def h list h }"
    );
}

#[test]
fn a_using_directive_does_not_reach_back() {
    Case::new("def ^x mod a { def x } block { use $x late glob a }").finds();
    Case::new("def x mod a { def ^x } block { use x late glob a use $x }").finds();
}

#[test]
fn an_import_does_not_find_itself() {
    for text in [
        "def ^f block { import f use $f }",
        "mod time { def ^time } block { import time.time use $time }",
    ] {
        let case = Case::new(text);
        assert_eq!(case.used().symbol().unwrap().origin(), Some(case.answers()[0]));
    }
}

#[test]
fn an_import_gains_nothing_by_coming_back_to_itself_through_a_glob() {
    for text in [
        // Not the `b` that it would hide.
        "mod top { mod b { glob a mod a { glob top optional import super.$b } } }",
        // Not the right to see a `b` that `m` imports in private.
        "mod top { optional import m.$b
           mod m { priv glob c glob r mod c { def b } mod r { optional import top.b } } }",
    ] {
        assert_eq!(Case::new(text).used().symbol().and_then(Symbol::origin), None, "{text}");
    }
}

#[test]
fn modules_that_import_their_parent_and_are_re_exported_by_it() {
    for privacy in ["", "priv"] {
        let module = |i: usize| {
            format!(
                "mod m{i} {{ hide all {privacy} glob super def f{i} use f{} }} glob m{i} ",
                (i + 1) % 400
            )
        };
        let table = parse(&String::from_iter((0..400).map(module)), Language::DEFAULT).table(0);
        assert_eq!(table.unresolved_uses().count(), 0);
    }
}
