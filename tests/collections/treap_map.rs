use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::RangeBounds;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use rand::{RngExt, SeedableRng};
use scopetab::collections::TreapMap;
use scopetab::collections::treap_map::Entry;

use crate::{Random, bound, word};

type Model = BTreeMap<String, u32>;

#[test]
fn agrees_with_btree_map() {
    for seed in 0..6 {
        let mut random = Random::seed_from_u64(seed);
        let (mut map, mut model) = (TreapMap::with_seed(seed), Model::new());
        for step in 0..800 {
            change(&mut map, &mut model, step, &mut random);
            query(&map, &model, &mut random);
        }
        assert_eq!(map, model.clone().into_iter().rev().collect());
        assert!(map.into_iter().eq(model));
    }
}

fn change(map: &mut TreapMap<String, u32>, model: &mut Model, step: u32, random: &mut Random) {
    let key = word(random);
    match random.random_range(0..100) {
        0..10 => assert_eq!(
            map.entry(key.clone()).and_modify(|value| *value += 1).or_insert(step),
            model.entry(key).and_modify(|value| *value += 1).or_insert(step),
        ),
        10..13 => match map.entry(key.clone()) {
            Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), model.remove(&key)),
            Entry::Vacant(entry) => assert!(!model.contains_key(entry.key())),
        },
        13..15 => {
            map.iter_mut().rev().zip(0..).for_each(|((_, value), rank)| *value += rank);
            model.iter_mut().rev().zip(0..).for_each(|((_, value), rank)| *value += rank);
        }
        15..55 => assert_eq!(map.insert(key.clone(), step), model.insert(key, step)),
        55..75 => assert_eq!(map.remove(key.as_str()), model.remove(&key)),
        75..78 => assert_eq!(map.pop_first(), model.pop_first()),
        78..81 => assert_eq!(map.pop_last(), model.pop_last()),
        81..83 => {
            map.retain(|_, value| *value % 7 != step % 7);
            model.retain(|_, value| *value % 7 != step % 7);
        }
        kind => {
            let (mut rest, mut model_rest) = (map.split_off(&key), model.split_off(&key));
            assert!(map.iter().eq(&*model) && rest.iter().eq(&model_rest));
            if kind % 2 == 0 {
                map.concatenate(&mut rest).unwrap();
            } else {
                rest.remove(&key);
                model_rest.insert(key.clone(), step);
                map.join(key, step, &mut rest).unwrap();
            }
            assert!(rest.is_empty());
            model.append(&mut model_rest);
        }
    }
}

fn query(map: &TreapMap<String, u32>, model: &Model, random: &mut Random) {
    let (key, other) = (word(random), word(random));
    assert_eq!(map.get(key.as_str()), model.get(&key));
    assert_eq!(map.first_key_value(), model.first_key_value());
    assert_eq!(map.last_key_value(), model.last_key_value());
    let rank = model.keys().filter(|stored| **stored < key).count();
    assert_eq!(map.rank(&key), rank);
    assert_eq!(map.select(rank), model.iter().nth(rank));
    assert_eq!(map.predecessor(&key), model.iter().rfind(|entry| *entry.0 < key));
    assert_eq!(map.successor(&key), model.iter().find(|entry| *entry.0 > key));

    let with_prefix = model.iter().filter(|entry| entry.0.starts_with(&key));
    assert_eq!(map.prefix(&key).len(), with_prefix.clone().count());
    assert!(map.prefix(&key).eq(with_prefix));

    let bounds = (bound(random, key), bound(random, other));
    let mut expected = model.iter().filter(|entry| bounds.contains(entry.0));
    let mut range = map.range(bounds.clone());
    for left in (0..=expected.clone().count()).rev() {
        assert_eq!(range.len(), left);
        if random.random() {
            assert_eq!(range.next(), expected.next());
        } else {
            assert_eq!(range.next_back(), expected.next_back());
        }
    }
}

#[test]
fn closest_is_the_nearer_neighbour_and_the_lesser_on_a_tie() {
    let map = TreapMap::from([(10_u32, ()), (20, ())]);
    let closest = |key: u32| *map.closest(&key, |stored| stored.abs_diff(key)).unwrap().0;
    assert_eq!([0, 10, 15, 16, 20, 99].map(closest), [10, 10, 10, 20, 20, 20]);
    assert_eq!(TreapMap::<u32, ()>::new().closest(&1, |_| 0), None);
}

#[test]
fn an_overlap_is_refused_and_loses_nothing() {
    let mut left = TreapMap::from([(1, 'a'), (5, 'b')]);
    let mut right = TreapMap::from([(5, 'c'), (9, 'd')]);
    let before = (left.clone(), right.clone());
    assert!(left.concatenate(&mut right).is_err());
    for key in [3, 5, 7] {
        assert_eq!(left.join(key, 'm', &mut right).unwrap_err().into_inner(), (key, 'm'));
    }
    assert_eq!((left, right), before);
}

#[test]
fn a_million_sorted_inserts_fit_a_default_stack() {
    let run = || {
        let mut map = TreapMap::with_seed(0);
        for key in 0..1_000_000 {
            map.insert(key, ());
        }
        let mut upper = map.split_off(&999_000);
        map.concatenate(&mut upper).unwrap();
        assert_eq!(map.select(500_000), Some((&500_000, &())));
    };
    std::thread::spawn(run).join().unwrap();
}

thread_local!(static COMPARISONS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) });

/// A key whose comparison panics once [`COMPARISONS_LEFT`] runs out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fragile(usize);

impl Ord for Fragile {
    fn cmp(&self, other: &Self) -> Ordering {
        let left = COMPARISONS_LEFT.get().checked_sub(1);
        COMPARISONS_LEFT.set(left.unwrap_or_else(|| resume_unwind(Box::new(()))));
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Fragile {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn a_panic_in_a_comparison_leaves_the_map_as_it_was() {
    let changes: [fn(&mut TreapMap<Fragile, ()>); 6] = [
        |map| _ = map.insert(Fragile(101), ()),
        |map| _ = map.entry(Fragile(101)).or_default(),
        |map| _ = map.remove(&Fragile(100)),
        |map| _ = map.split_off(&Fragile(101)),
        |map| _ = map.join(Fragile(999), (), &mut TreapMap::new()),
        |map| map.retain(|key, _| *key < Fragile(50)),
    ];
    let mut whole = TreapMap::with_seed(0);
    whole.extend((0..100).map(|number| (Fragile(2 * number), ())));
    for change in changes {
        for comparisons in 0.. {
            let mut map = whole.clone();
            COMPARISONS_LEFT.set(comparisons);
            let outcome = catch_unwind(AssertUnwindSafe(|| change(&mut map)));
            COMPARISONS_LEFT.set(usize::MAX);
            if outcome.is_ok() {
                assert!(comparisons > 0);
                break;
            }
            assert_eq!(map, whole);
            assert!(whole.keys().enumerate().all(|(rank, key)| map.rank(key) == rank));
            assert!((0..100).all(|rank| map.select(rank) == whole.select(rank)));
        }
    }
}
