use std::cell::Cell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use rand::{RngExt, SeedableRng};
use scopetab::collections::ChainedMap;
use scopetab::collections::chained_map::Entry;

use crate::{Random, word};

#[test]
fn agrees_with_hash_map() {
    for seed in 0..10 {
        let mut random = Random::seed_from_u64(seed);
        let (mut map, mut model) = (ChainedMap::with_seed(seed), HashMap::new());
        for step in 0..4000_u32 {
            let key = word(&mut random);
            match random.random_range(0..1000) {
                0..300 => assert_eq!(map.insert(key.clone(), step), model.insert(key, step)),
                300..500 => assert_eq!(map.remove(key.as_str()), model.remove(&key)),
                500..700 => assert_eq!(map.get_mut(key.as_str()), model.get_mut(&key)),
                700..900 => assert_eq!(
                    map.entry(key.clone()).and_modify(|value| *value += 1).or_insert(step),
                    model.entry(key).and_modify(|value| *value += 1).or_insert(step),
                ),
                900..996 => match map.entry(key.clone()) {
                    Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), model.remove(&key)),
                    Entry::Vacant(entry) => assert!(!model.contains_key(entry.key())),
                },
                996..999 => {
                    let keep = |_: &String, value: &mut u32| {
                        *value += 1;
                        !value.is_multiple_of(3)
                    };
                    map.retain(keep);
                    model.retain(keep);
                }
                _ => {
                    map.clear();
                    model.clear();
                }
            }
            assert_eq!(map.len(), model.len());
        }
        assert_eq!(map.chain_lengths().sum::<usize>(), model.len());
        assert_eq!(map, model.clone().into_iter().collect());
        assert_eq!(map.into_iter().collect::<HashMap<_, _>>(), model);
    }
}

#[test]
fn order_does_not_depend_on_the_draw() {
    for seed in 0..5 {
        let mut map = ChainedMap::with_seed(seed);
        map.extend([((3, "c"), 0), ((1, "a"), 1), ((2, "b"), 2)]);
        map.remove(&(3, "c"));
        map.values_mut().for_each(|value| *value *= 10);
        assert_eq!(format!("{map:?}"), r#"{(2, "b"): 20, (1, "a"): 10}"#);
    }
}

#[test]
fn keys_that_no_draw_can_part_cause_few_redraws() {
    thread_local!(static HASHED: Cell<usize> = const { Cell::new(0) });
    #[derive(PartialEq, Eq)]
    struct Opaque(usize);
    impl Hash for Opaque {
        fn hash<H: Hasher>(&self, _: &mut H) {
            HASHED.set(HASHED.get() + 1);
        }
    }

    let mut map = ChainedMap::with_seed(0);
    map.extend((0..1000).map(|key| (Opaque(key), key)));
    assert!((2000..30_000).contains(&HASHED.get()), "{} keys hashed", HASHED.get());
    assert!((0..1000).all(|key| map[&Opaque(key)] == key));
}

#[test]
fn retain_visits_the_entries_backwards() {
    let (mut map, mut visited) = (ChainedMap::from_iter((0..5).zip(0..)), Vec::new());
    map.retain(|&key, _: &mut u32| {
        visited.push(key);
        key != 1
    });
    assert_eq!(visited, [4, 3, 2, 1, 0]);
    assert!(map.iter().map(|(&key, _)| key).eq([0, 4, 2, 3]));
}
