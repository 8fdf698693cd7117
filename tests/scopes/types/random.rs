//! Random projects with a type checker: against themselves built afresh, and under rename.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::prelude::*;
use scopetab::Qualifier;
use scopetab::project::{File, Lookup, Meaning, Project, Symbol, Tie, TypedProject, Use};

use super::{Checker, Typed, class_of_receiver};
use crate::notation::edited;
use crate::random_projects::{answers, build, case, edit, meanings, random_files, symbols, table};
use crate::random_text::{NAMES, Writer};
use crate::seeds::{Case, Texts, check_and_shrink, seeds};

const CHECKER: Checker = Checker { meaning, ties };

/// Gives each kind of answer. Which one depends on a use's place, so that a rename cannot change it.
fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
    let place = used.local().id().index();
    if used.local().qualifier() != Some(Qualifier::Dynamic) {
        return match used.lookup() {
            _ if place % 7 == 6 => Meaning::undeclared(),
            Lookup::Overloaded(overloads) => Meaning::symbol(overloads[0]),
            _ => Meaning::scoped(),
        };
    }
    match class_of_receiver(used) {
        Some(class) if place % 2 == 0 => Meaning::member_of(class),
        Some(class) if place % 3 == 0 => Meaning::member_of(class).or_unknown(),
        Some(class) => Meaning::among([class.members(), class.file().exports()]),
        None => Meaning::unknown(),
    }
}

/// A function is implemented by those of its name that come later in other files.
fn ties(symbol: Symbol<'_, usize>) -> Vec<Tie<'_, usize>> {
    let is_function = |it: &Symbol<'_, usize>| it.local().body().is_some();
    let others =
        symbol.namesakes().into_iter().filter(|it| is_function(&symbol) && is_function(it));
    let tie = |other| match symbol.file().key().cmp(Symbol::file(other).key()) {
        std::cmp::Ordering::Less => Some(Tie::ImplementedBy(other)),
        std::cmp::Ordering::Equal => None,
        std::cmp::Ordering::Greater => Some(Tie::Implements(other)),
    };
    others.filter_map(tie).collect()
}

#[test]
fn after_any_edits_every_answer_is_that_of_a_fresh_project() {
    let (mut typed_uses, mut reached) = (0, 0);
    for seed in seeds(26, &[592, 2172]) {
        let mut writer = Writer::new(seed, true);
        let mut texts = random_typed_files(&mut writer);
        let mut project = typed(&texts, &mut writer);
        for _ in 0..4 {
            let (before, _before) = (meanings(&project), case(seed, &writer, &texts));
            let key = edit(&mut writer, &mut texts);
            let _after = case(seed, &writer, &texts);
            let table = texts.get(key).map(|lines| Arc::new(table(key, lines, writer.language)));
            let update = project.edit(|project, _| project.apply([(key, table)]));

            // No answer may depend on what was asked first, or on which thread.
            let mut uses = Vec::from_iter(project.files().flat_map(File::uses));
            uses.shuffle(&mut writer.random);
            std::thread::scope(|scope| {
                scope.spawn(|| uses.iter().rev().for_each(|used| _ = used.symbol()));
                uses.iter().for_each(|used| assert_eq!(used.checker_panic(), None));
            });
            for (kept, fresh) in answers(&project).iter().zip(answers(&typed(&texts, &mut writer)))
            {
                assert_eq!(*kept, fresh);
            }
            let changed = BTreeSet::from_iter(update.changed());
            for (other, after) in meanings(&project) {
                let is_same = before.get(&other) == Some(&after);
                assert!(is_same || changed.contains(&*other), "{other} changed unannounced");
                reached += usize::from(!is_same && other != key);
            }
            for used in uses.into_iter().filter(|&used| is_found_by_types(used)) {
                assert!(used.symbol().unwrap().uses().contains(&used));
                typed_uses += 1;
            }
        }
    }
    assert!(typed_uses > 150 && reached > 15, "too tame: {typed_uses}, {reached}");
}

#[test]
fn an_accepted_rename_leaves_every_use_as_it_was() {
    let (mut through_types, mut refused) = (0, 0);
    let mut check = |texts: &Texts, mut writer: Writer| {
        let project = typed(texts, &mut writer);
        for symbol in project.files().flat_map(symbols) {
            let name = writer.pick(&["z", "z", "a", "b"]);
            let Ok(edits) = symbol.rename(name) else {
                refused += 1;
                continue;
            };
            let renamed = Texts::from_iter(texts.iter().map(|(&key, lines)| {
                let spans =
                    Vec::from_iter(edits.iter().filter(|it| it.0.key() == key).map(|it| it.1));
                (key, vec![edited(&lines.join(" "), &spans, name)])
            }));
            let _case = Case(format!("renaming {symbol:?} to {name} gave {renamed:?}"));
            assert_eq!(targets(&typed(&renamed, &mut writer)), targets(&project));
            through_types += usize::from(symbol.uses().into_iter().any(is_found_by_types));
        }
    };
    for seed in seeds(39, &[134, 339, 639]) {
        let start = || {
            let mut writer = Writer::new(seed, true);
            (random_typed_files(&mut writer), writer)
        };
        let (texts, writer) = start();
        let title = format!("seed {seed}, {:?}", writer.language);
        check_and_shrink(&title, texts, |texts| check(texts, start().1));
    }
    assert!(through_types > 20 && refused > 100, "too tame: {through_types}, {refused}");
}

/// Any files, with a dynamic member or two after most uses and scopes.
fn random_typed_files(writer: &mut Writer) -> Texts {
    let mut texts = random_files(writer);
    for lines in texts.values_mut() {
        for line in std::mem::take(lines) {
            let receiver = (line == "}").then(|| format!("use {}", writer.pick(&NAMES)));
            let has_receiver = line.starts_with("use ") || receiver.is_some();
            lines.extend([line].into_iter().chain(receiver));
            let count = if has_receiver { writer.random.random_range(0..3) } else { 0 };
            lines.extend((0..count).map(|_| format!("use ?.{}", writer.pick(&NAMES))));
        }
    }
    texts
}

fn typed(texts: &Texts, writer: &mut Writer) -> Typed {
    TypedProject::new(build(texts, writer.language, &mut writer.random), CHECKER)
}

fn is_found_by_types(used: Use<'_, usize>) -> bool {
    used.symbol().is_some() && used.lookup_in_scopes().symbol().is_none()
}

/// What each use means, whatever the names are.
fn targets(project: &Project<usize>) -> Vec<Option<(String, usize)>> {
    let place = |symbol: Symbol<'_, usize>| (symbol.file().key().to_owned(), *symbol.payload());
    project.files().flat_map(File::uses).map(|used| used.symbol().map(place)).collect()
}
