//! The treap's invariants, and its costs beside the formulas.

use rand::RngExt;

use super::*;

type Numbers = Treap<(usize, ())>;

const KEYS: usize = 64;

fn insert(tree: &mut Numbers, key: usize) {
    if let Err(place) = tree.search(|_, item| item.0.cmp(&key)) {
        tree.insert_at(place, (key, ()));
    }
}

fn inserted(seed: u64) -> Numbers {
    let mut tree = Treap::with_seed(seed);
    (0..KEYS).for_each(|key| insert(&mut tree, key));
    tree
}

fn filled(seed: u64) -> Numbers {
    let mut tree = Treap::with_seed(seed);
    tree.fill_sorted((0..KEYS).map(|key| (key, ())));
    tree
}

/// Joined from one-key treaps that all drew the same priority, then split and joined again.
fn spliced(seed: u64) -> Numbers {
    let mut tree = Treap::with_seed(seed);
    for key in 0..KEYS {
        let mut single = Treap::with_seed(seed);
        insert(&mut single, key);
        tree.append(&mut single);
    }
    let mut rest = tree.split_off(KEYS / 3);
    tree.append(&mut rest);
    tree
}

/// The broken variant: every priority is the same, so nothing ever rotates.
fn constant_priorities(seed: u64) -> Numbers {
    let mut tree = Treap::with_seed(seed);
    for key in 0..KEYS {
        insert(&mut tree, key);
        tree.nodes.iter_mut().for_each(|node| node.priority = u32::MAX);
    }
    tree
}

/// Whether the mean of `measure` for the `k`-th key is within 10% of `expected(k)`.
fn matches_formula(
    build: fn(u64) -> Numbers,
    measure: fn(&Numbers, usize) -> usize,
    expected: fn(usize) -> f64,
) -> bool {
    let trees: Vec<Numbers> = (0..800).map(build).collect();
    [1, 2, KEYS / 3, KEYS / 2, KEYS].into_iter().all(|k| {
        let total: usize = trees.iter().map(|tree| measure(tree, k - 1)).sum();
        (total as f64 / trees.len() as f64 / expected(k) - 1.0).abs() < 0.1
    })
}

#[test]
fn depths_match_the_formula() {
    fn harmonic(k: usize) -> f64 {
        (1..=k).map(|term| 1.0 / term as f64).sum()
    }
    let matches = |build| {
        let depth = |tree: &Numbers, rank| tree.depths().nth(rank).unwrap();
        matches_formula(build, depth, |k| harmonic(k) + harmonic(KEYS - k + 1) - 1.0)
    };
    assert_eq!([inserted, filled, spliced].map(matches), [true; 3]);
    assert!(!matches(constant_priorities));
}

#[test]
fn rotations_of_a_delete_match_the_formula() {
    let matches = |build| {
        let rotations = |tree: &Numbers, rank| tree.clone().sink(tree.select(rank).unwrap());
        matches_formula(build, rotations, |k| 2.0 - 1.0 / k as f64 - 1.0 / (KEYS - k + 1) as f64)
    };
    assert_eq!([inserted, filled, spliced].map(matches), [true; 3]);
    assert!(!matches(constant_priorities));
}

#[test]
fn every_change_keeps_the_invariants() {
    let (mut tree, mut random) = (filled(0), Random::seed_from_u64(0));
    for _ in 0..3000 {
        let rank = random.random_range(0..=tree.len());
        match random.random_range(0..5) {
            0 => _ = tree.select(rank).map(|id| tree.remove(id)),
            1 => {
                let mut rest = tree.split_off(rank);
                assert_eq!(tree.len(), rank);
                [&tree, &rest].into_iter().for_each(check_invariants);
                tree.append(&mut rest);
            }
            _ => insert(&mut tree, random.random_range(0..2 * KEYS)),
        }
        check_invariants(&tree);
    }
}

fn check_invariants(tree: &Numbers) {
    assert_eq!(tree.size(tree.root), tree.len());
    for id in (0..tree.len()).map(Id::new) {
        let node = &tree[id];
        assert_eq!(node.parent.is_none(), tree.root == Some(id));
        assert_eq!(
            node.size as usize,
            1 + node.children.map(|c| tree.size(c)).iter().sum::<usize>()
        );
        for child in node.children.into_iter().flatten() {
            assert_eq!(tree[child].parent, Some(id));
            assert!(tree[child].priority <= node.priority);
        }
        assert!(tree.neighbour(id, Side::Left).is_none_or(|before| tree[before].item < node.item));
        assert!(!tree.is_in_order || tree.select(id.index()) == Some(id));
    }
}
