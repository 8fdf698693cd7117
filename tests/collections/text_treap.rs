use std::collections::BTreeMap;
use std::ops::RangeBounds;

use rand::{RngExt, SeedableRng};
use scopetab::collections::TextTreap;

use crate::{Random, bound, word};

type Model = BTreeMap<String, u32>;

/// Runs `check` on maps of several sizes, built in each way, with values as thresholds.
fn for_random_maps(check: impl Fn(&TextTreap<u32>, &Model, &mut Random)) {
    for (seed, size) in (0..).zip([0, 1, 2, 5, 40, 40, 300, 700]) {
        let mut random = Random::seed_from_u64(seed);
        let entries: Vec<_> =
            (0..size).map(|_| (word(&mut random), random.random_range(0..100))).collect();
        let [mut inserted, mut sorted, mut unsorted] = [seed; 3].map(TextTreap::with_seed);
        let mut model = Model::new();
        for (key, value) in &entries {
            assert_eq!(inserted.insert(key, *value), model.insert(key.clone(), *value));
        }
        sorted.extend(entries_of(&model).map(|(key, value)| (key, *value)));
        unsorted.extend(entries.iter().map(|(key, value)| (key.as_str(), *value)));
        let [inserted, sorted, unsorted] =
            [inserted, sorted, unsorted].map(|map| map.with_thresholds(|&value| value));
        // Removals must keep the thresholds of the keys that stay.
        let extra = Vec::from_iter((0..3 * size).map(|_| word(&mut random) + "!"));
        let mut thinned = sorted.clone();
        thinned.extend(extra.iter().map(|key| (key.as_str(), 0)));
        extra.iter().for_each(|key| _ = thinned.remove(key));
        for map in [inserted, sorted, unsorted, thinned] {
            assert!(map.iter().eq(entries_of(&model)));
            (0..30).for_each(|_| check(&map, &model, &mut random));
        }
    }
}

fn entries_of(model: &Model) -> impl Iterator<Item = (&str, &u32)> + Clone {
    model.iter().map(|(key, value)| (key.as_str(), value))
}

#[test]
fn inserts_and_removals_agree_with_btree_map() {
    let mut random = Random::seed_from_u64(0);
    let (mut map, mut model) = (TextTreap::with_seed(0), Model::new());
    for step in 0..12_000 {
        // The map swells and empties in turn.
        let is_growing = step / 2000 % 2 == 0;
        let mut key = word(&mut random);
        if random.random_bool(if is_growing { 0.8 } else { 0.1 }) {
            assert_eq!(map.insert(&key, step), model.insert(key.clone(), step));
        } else {
            key = model.range(key.clone()..).next().map_or(key, |(stored, _)| stored.clone());
            assert_eq!(map.get_mut(&key), model.get_mut(&key));
            assert_eq!(map.remove(&key), model.remove(&key));
        }
        assert_eq!((map.len(), map.contains_key(&key)), (model.len(), model.contains_key(&key)));
        assert!(step % 50 != 0 || map.iter().eq(entries_of(&model)));
    }
}

#[test]
fn prefixes_agree_with_a_scan() {
    for_random_maps(|map, model, random| {
        let (prefix, limit) = (word(random), random.random_range(0..100));
        let expected = entries_of(model).filter(|(key, _)| key.starts_with(&prefix));
        assert_eq!(map.get(&prefix), model.get(&prefix));
        assert_eq!(map.count_prefix(&prefix), expected.clone().count(), "{prefix:?}");
        assert!(map.prefix(&prefix).eq(expected.clone()));
        let (mut rest, left) = (map.prefix(&prefix), expected.clone().skip(3).count());
        rest.nth(2);
        assert_eq!(rest.size_hint(), (left, Some(left)));
        assert!(map.prefix(&prefix).up_to(limit).eq(expected.filter(|(_, at)| **at <= limit)));
    });
}

#[test]
fn ranges_agree_with_a_scan() {
    for_random_maps(|map, model, random| {
        let (start, end, limit) = (word(random), word(random), random.random_range(0..100));
        let bounds = (bound(random, start.as_str()), bound(random, end.as_str()));
        let expected =
            entries_of(model).filter(|(key, _)| RangeBounds::<&str>::contains(&bounds, key));
        assert!(map.range(bounds).eq(expected.clone()));
        assert_eq!(map.range(bounds).size_hint().0, expected.clone().count());
        assert!(map.range(bounds).up_to(limit).eq(expected.filter(|(_, at)| **at <= limit)));
    });
}

#[test]
fn a_key_inserted_later_has_threshold_zero() {
    for_random_maps(|map, model, random| {
        let (mut map, mut model) = (map.clone(), model.clone());
        let key = word(random) + "new";
        map.insert(&key, 0);
        model.insert(key, 0);
        assert!(map.iter().up_to(3).eq(entries_of(&model).filter(|(_, at)| **at <= 3)));
    });
}

#[test]
fn closest_agrees_with_a_scan() {
    for_random_maps(|map, model, random| {
        let (word, least) = (word(random), random.random_range(0..100));
        let max_distance = [0, 1, 2, 3, 4, 9, usize::MAX][random.random_range(0..7)];
        let expected = entries_of(model)
            .filter(|(_, value)| **value >= least)
            .map(|(key, value)| (strsim::osa_distance(&word, key), key, value))
            .filter(|(distance, ..)| *distance <= max_distance)
            .min();
        assert_eq!(map.closest(&word, max_distance, |_, &v| v >= least), expected, "{word:?}");
    });
}

/// Words of over 64 letters span several machine words, and slips must carry from one to the next.
#[test]
fn the_distance_of_long_words_agrees_with_strsim() {
    let mut random = Random::seed_from_u64(0);
    for len in [20, 63, 64, 65, 127, 128, 129, 200, 255] {
        let letter = |random: &mut Random| ['a', 'b', 'c', 'é'][random.random_range(0..4)];
        let word: Vec<char> = (0..len).map(|_| letter(&mut random)).collect();
        for slips in [1, 2, 3, 5, 10, 15, 60] {
            let mut key = word.clone();
            key.swap(62 % len, 63 % len);
            key.swap(63 % len, 64 % len);
            for _ in 0..slips.min(len / 2) {
                let at = random.random_range(1..key.len());
                match random.random_range(0..3) {
                    0 => key.swap(at - 1, at),
                    1 => key.insert(at, letter(&mut random)),
                    _ => _ = key.remove(at),
                }
            }
            let [word, key] = [&word, &key].map(String::from_iter);
            let map = TextTreap::from_sorted([(key.as_str(), ())]);
            let within = |limit| map.closest(&word, limit, |_, _| true).map(|found| found.0);
            let distance = strsim::osa_distance(&word, &key);
            assert_eq!([within(distance), within(255)], [Some(distance); 2]);
            assert_eq!(distance.checked_sub(1).and_then(within), None);
        }
    }
}

#[test]
fn ignoring_case_agrees_with_a_scan() {
    for_random_maps(|map, model, random| {
        let (word, least) = (word(random).to_uppercase(), random.random_range(0..50));
        let expected =
            entries_of(model).find(|(key, value)| key.to_uppercase() == word && **value >= least);
        assert_eq!(map.find_ignoring_case(&word, |_, &value| value >= least), expected);
    });
}

#[test]
fn a_very_long_word_matches_only_itself() {
    let [longest, too_long, huge] = [255, 256, 1_000_000].map(|len| "é".repeat(len));
    let map = TextTreap::from_sorted([(&longest[2..], ()), (&huge, ())]);
    let distance = |word: &str| map.closest(word, usize::MAX, |_, _| true).map(|found| found.0);
    assert_eq!(distance(&longest), Some(1));
    assert_eq!(distance(&too_long), None);
    assert_eq!(distance(&huge), Some(0));
}
