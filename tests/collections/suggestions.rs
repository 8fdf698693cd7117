//! Suggestions that share a budget.

use rand::{RngExt, SeedableRng};
use scopetab::collections::SuggestionBudget;
use scopetab::{Builder, ScopeKind, Span, SymbolTable, View};

use crate::{Random, word};

/// Declares the names, a hundred to each of a nest of scopes.
fn table_of(names: impl IntoIterator<Item = String>) -> SymbolTable<()> {
    let mut builder = Builder::new();
    for (count, name) in names.into_iter().enumerate() {
        if count % 100 == 0 {
            builder.enter(ScopeKind::Block, 0..10);
        }
        _ = builder.declare(&name, Span::NONE, ());
    }
    while builder.exit().is_ok() {}
    builder.finish().unwrap()
}

fn suggest<'t>(view: View<'t, ()>, word: &str, budget: &mut SuggestionBudget) -> Option<&'t str> {
    view.suggest_within(word, budget, |_| true).map(|symbol| symbol.name())
}

#[test]
fn a_budget_gives_the_usual_answer_or_none() {
    let mut random = Random::seed_from_u64(0);
    let table = table_of((0..250).map(|_| word(&mut random)));
    let (view, mut given, mut withheld) = (table.view_at(5), 0, 0);
    for _ in 0..300 {
        let word = word(&mut random);
        let usual = view.suggest(&word, |_| true).map(|symbol| symbol.name());
        match suggest(view, &word, &mut SuggestionBudget::new(random.random_range(0..2000))) {
            None => withheld += usize::from(usual.is_some()),
            answer => {
                assert_eq!(answer, usual);
                given += 1;
            }
        }
    }
    assert!(given > 30 && withheld > 30, "{given} given, {withheld} withheld");
}

#[test]
fn hopeless_words_leave_enough_for_small_slips() {
    let mut random = Random::seed_from_u64(0);
    let mut long = || String::from_iter((0..250).map(|_| random.random_range('a'..='z')));
    let names = Vec::from_iter((0..100).map(|_| long()).chain(["counter".to_owned()]));
    let table = table_of(names);
    let (view, budget) = (table.view_at(5), &mut SuggestionBudget::new(200_000));
    assert_eq!(suggest(view, "cuontre", budget), Some("counter"));
    (0..20).for_each(|_| assert_eq!(suggest(view, &long(), budget), None));
    assert_eq!(suggest(view, "cuontre", budget), None);
    assert_eq!(suggest(view, "cuonter", budget), Some("counter"));
    assert_eq!(suggest(view, "Counter", budget), Some("counter"));
}

#[test]
fn refused_candidates_use_the_budget_up() {
    let table = table_of((0..1000).map(|number| format!("name{number}")));
    let (budget, mut asked) = (&mut SuggestionBudget::new(50_000), 0);
    for _ in 0..1000 {
        let refuse = |_| {
            asked += 1;
            false
        };
        assert_eq!(table.view_at(5).suggest_within("name_50", budget, refuse), None);
    }
    assert!(budget.is_spent() && (100..50_000 / 16).contains(&asked), "{asked}");
}
