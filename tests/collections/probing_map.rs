use rand::{RngExt, SeedableRng};
use scopetab::collections::{Probing, ProbingMap};

use crate::Random;

const SCHEMES: [Probing; 3] = [Probing::Linear, Probing::Quadratic, Probing::DoubleHash];

#[test]
fn agrees_with_a_list() {
    for (probing, keys) in SCHEMES.into_iter().flat_map(|scheme| [(scheme, 6), (scheme, 150)]) {
        let mut random = Random::seed_from_u64(keys);
        let (mut map, mut model) = (ProbingMap::with_seed(probing, keys), Vec::new());
        for step in 0..5000 {
            let key = random.random_range(0..keys);
            let at = model.iter().position(|&(stored, _)| stored == key);
            let value = at.map(|at| model[at].1);
            assert_eq!(map.get(&key).copied(), value);
            if random.random() {
                assert_eq!(map.remove(&key), value);
                model.retain(|&(stored, _)| stored != key);
            } else {
                assert_eq!(map.insert(key, step), value);
                match at {
                    Some(at) => model[at].1 = step,
                    None => model.push((key, step)),
                }
            }
            assert_eq!(map.len(), model.len());
        }
        assert!(map.iter().map(|(key, value)| (*key, *value)).eq(model.clone()));
        assert!(map.clone().into_iter().rev().eq(model.iter().copied().rev()));
        let mut reversed: ProbingMap<_, _> = model.into_iter().rev().collect();
        assert_eq!(map, reversed);
        reversed.insert(0, -1);
        assert_ne!(map, reversed);
        assert!(map.slots() <= 4 * keys as usize, "removed entries are reclaimed");
    }
}

#[test]
fn a_key_that_comes_and_goes_leaves_no_trail() {
    for probing in SCHEMES {
        let mut map = ProbingMap::with_seed(probing, 0);
        map.extend((1..1500).map(|key| (key, ())));
        map.insert(0, ());
        let probes = map.probes(&0);
        for _ in 0..500 {
            map.remove(&0);
            map.insert(0, ());
        }
        assert_eq!(map.probes(&0), probes);
    }
}

#[test]
fn half_full_tables_take_the_textbook_number_of_probes() {
    for (probing, expected) in SCHEMES.into_iter().zip([1.5, 1.443, 1.386]) {
        let mut map = ProbingMap::with_seed(probing, 0);
        map.extend((0..1 << 15).map(|key| (key, ())));
        assert_eq!(map.slots(), 2 * map.len());
        let mean =
            map.iter().map(|(key, _)| map.probes(key)).sum::<usize>() as f64 / map.len() as f64;
        assert!((mean - expected).abs() < 0.025, "{probing:?}: {mean}");
    }
}
