//! A large scope is read through at first, and gets a treap once the table has been asked often.

use std::collections::BTreeSet;

use rand::prelude::*;
use scopetab::{Builder, Namespace, Rules, ScopeKind, Span, SymbolTable, View};

const END: u32 = 2000;

#[test]
fn completion_agrees_with_look_up_however_often_the_table_was_asked() {
    for seed in 0..4 {
        let mut random = StdRng::seed_from_u64(seed);
        let (unasked, names) = random_table(&mut random);
        let asked = unasked.clone();
        for _ in 0..60 {
            let (offset, word) = (random.random_range(0..END), random_name(&mut random));
            let prefix = &word[..random.random_range(0..=word.len())];
            let namespace = Namespace::new(random.random_range(0..2));
            for table in [&unasked.clone(), &asked] {
                let view = table.view_at(offset).in_namespace(namespace);
                let meanings = |view: View<'_, ()>, is_wanted: &dyn Fn(&str) -> bool| {
                    let wanted = names.iter().filter(|name| is_wanted(name));
                    Vec::from_iter(wanted.filter_map(|name| Some(view.lookup(name).symbol()?.id())))
                };
                let completed = Vec::from_iter(view.complete(prefix).map(|symbol| symbol.id()));
                assert_eq!(completed, meanings(view, &|name| name.starts_with(prefix)), "{seed}");
                let range = Vec::from_iter(view.range(prefix.."c").map(|symbol| symbol.id()));
                assert_eq!(range, meanings(view, &|name| prefix <= name && name < "c"), "{seed}");
            }
        }
    }
}

/// Three nested scopes of a few hundred symbols, which hide one another in every way.
fn random_table(random: &mut StdRng) -> (SymbolTable<()>, BTreeSet<String>) {
    let (mut builder, mut names) = (Builder::new(), BTreeSet::new());
    for offset in (0..END).step_by(2) {
        match offset {
            400 | 800 => _ = builder.enter(ScopeKind::Block, offset..END),
            1200 | 1600 => _ = builder.exit_at(offset).unwrap(),
            _ => {}
        }
        let rules = Rules::new().shadowing();
        let rules =
            *[rules, rules.hoisted(), rules.visible_from(offset + 50)].choose(random).unwrap();
        let (namespace, name) = (Namespace::new(random.random_range(0..2)), random_name(random));
        builder.declare_with((namespace, &name), Span::new(offset, offset + 1), (), rules).unwrap();
        names.insert(name);
    }
    (builder.finish().unwrap(), names)
}

fn random_name(random: &mut StdRng) -> String {
    (0..random.random_range(0..6)).map(|_| random.random_range('a'..='c')).collect()
}
