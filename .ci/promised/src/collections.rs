use std::error::Error;
use std::hash::Hash;
use std::iter::FusedIterator;

use scopetab::collections::chained_map::{self, Entry, OccupiedEntry, VacantEntry};
use scopetab::collections::{
    BuildError, ChainedMap, KeywordMap, OverlapError, Probing, ProbingMap, StaticMap, TextTreap,
    TreapMap, WordMap, text_treap, treap_map,
};

use crate::exact;

pub fn check() {
    implement! {
        ChainedMap<String, u8>, chained_map::ChainedMap<u8, u8>, TreapMap<String, u8>,
        treap_map::TreapMap<u8, u8> => [Clone + Default + Eq + Send + Sync];
        ProbingMap<String, u8>, TextTreap<u8>, text_treap::TextTreap<u8>
            => [Clone + Default + Send + Sync];
        StaticMap<u8>, WordMap<u8> => [Clone + Send + Sync];
        KeywordMap<u8> => [Copy + Send + Sync];
        Probing => [Copy + Default + Eq + Hash + Send + Sync];
        BuildError, OverlapError, OverlapError<(u8, u8)> => [Clone + Eq + Error + Send + Sync];
        Entry<'_, u8, u8>, OccupiedEntry<'_, u8, u8>, VacantEntry<'_, u8, u8> => [Send + Sync];
        chained_map::IterMut<'_, u8, u8>, chained_map::IntoIter<u8, u8>
            => [DoubleEndedIterator + ExactSizeIterator + FusedIterator + Send + Sync];
        chained_map::Iter<'_, u8, u8>, treap_map::Iter<'_, u8, u8>, treap_map::IntoIter<u8, u8>
            => [Clone + DoubleEndedIterator + ExactSizeIterator + FusedIterator + Send + Sync];
        text_treap::Iter<'_, u8> => [Clone + FusedIterator + Send + Sync];
    }
    chained();
    entries();
    probing();
    treap();
    text();
    fixed();
    stored();
}

fn chained() {
    let mut map: ChainedMap<String, u8> = ChainedMap::with_seed(1);
    map.reserve(4);
    assert_eq!((map.insert("a".into(), 0), map.insert("a".into(), 1)), (None, Some(0)));
    map.extend([("b".to_owned(), 2), ("c".to_owned(), 3), ("d".to_owned(), 4)]);
    assert_eq!((map.len(), map.chain_lengths().sum::<usize>()), (4, 4));
    assert_eq!((map.get("a"), map["b"], map.contains_key("z")), (Some(&1), 2, false));
    assert_eq!(map.get_key_value("a"), Some((&"a".to_owned(), &1)));
    assert_eq!((map.remove("d"), map.remove_entry("c")), (Some(4), Some(("c".into(), 3))));
    map.retain(|key: &String, _: &mut u8| key == "a");
    *map.get_mut("a").unwrap() += 1;
    exact(map.values_mut()).into_iter().for_each(|value| *value += 1);
    let _: chained_map::IterMut<'_, String, u8> = map.iter_mut();
    (&mut map).into_iter().for_each(|(_, value)| *value += 1);
    assert_eq!((exact(map.keys()), exact(map.values())), (vec![&"a".to_owned()], vec![&4]));
    let entries: chained_map::Iter<'_, String, u8> = map.iter();
    assert!(entries.eq(&map));
    let owned: chained_map::IntoIter<String, u8> = map.clone().into_iter();
    assert_eq!(ChainedMap::from_iter(owned), ChainedMap::from([("a".to_owned(), 4)]));
    map.clear();
    assert!(map.is_empty() && map == ChainedMap::new() && map == ChainedMap::with_capacity(9));
}

fn entries() {
    let mut map: ChainedMap<char, u8> = ChainedMap::new();
    assert_eq!(map.entry('a').key(), &'a');
    assert_eq!(map.entry('a').or_insert(1), &mut 1);
    assert_eq!(map.entry('a').and_modify(|value| *value += 1).or_default(), &mut 2);
    assert_eq!(map.entry('b').or_insert_with(|| 3), &mut 3);
    for key in ['a', 'z'] {
        match map.entry(key) {
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += 1;
                assert_eq!((entry.key(), entry.get()), (&'a', &3));
                assert_eq!((entry.insert(7), entry.into_mut()), (3, &mut 7));
            }
            Entry::Vacant(entry) => assert_eq!((*entry.key(), *entry.insert(9)), ('z', 9)),
        }
    }
    let Entry::Occupied(entry) = map.entry('z') else { panic!("`z` was inserted") };
    assert_eq!(entry.remove(), 9);
}

fn probing() {
    assert_eq!(Probing::default(), Probing::Quadratic);
    for probing in [Probing::Linear, Probing::Quadratic, Probing::DoubleHash] {
        assert!(ProbingMap::<u8, u8>::new(probing).is_empty());
        let mut map: ProbingMap<String, u8> = ProbingMap::with_seed(probing, 1);
        assert_eq!(map.insert("a".into(), 1), None);
        map.extend(ProbingMap::from_iter([("b", 2)]).iter().map(|(k, v)| (k.to_string(), *v)));
        *map.get_mut("b").unwrap() += 1;
        assert!(map.slots() >= map.len() && map.probes("a") >= 1 && map.contains_key("a"));
        assert_eq!((map.remove("a"), map.get("b")), (Some(1), Some(&3)));
        assert_eq!(map.iter().next_back(), Some((&"b".to_owned(), &3)));
    }
}

fn treap() {
    let mut map: TreapMap<i32, char> = TreapMap::with_seed(1);
    assert_eq!(map.insert(30, 'x'), None);
    map.extend([(10, 'a'), (20, 'b'), (40, 'd')]);
    *map.get_mut(&30).unwrap() = 'c';
    assert_eq!((map.get(&10), map[&30], map.contains_key(&5)), (Some(&'a'), 'c', false));
    assert_eq!((map.len(), map.rank(&30), map.select(1)), (4, 2, Some((&20, &'b'))));
    assert_eq!(map.first_key_value(), map.predecessor(&20));
    assert_eq!(map.last_key_value(), map.successor(&30));
    assert_eq!(map.closest(&22, |key| key.abs_diff(22)), Some((&20, &'b')));
    let range: treap_map::Iter<'_, i32, char> = map.range(20..=30);
    assert_eq!(exact(range), [(&20, &'b'), (&30, &'c')]);
    assert_eq!((exact(map.keys())[0], exact(map.values())[3]), (&10, &'d'));
    assert!(map.depths().len() == 4 && map.iter().eq(&map));

    let mut greater = map.split_off(&30);
    let overlap: OverlapError<(i32, char)> = map.join(35, 'x', &mut greater).unwrap_err();
    assert_eq!(overlap.into_inner(), (35, 'x'));
    let _: OverlapError = greater.concatenate(&mut map).unwrap_err();
    assert_eq!(map.join(25, 'x', &mut greater), Ok(()));
    assert_eq!(map.concatenate(&mut TreapMap::from([(50, 'e')])), Ok(()));
    assert_eq!((map.pop_first(), map.pop_last()), (Some((10, 'a')), Some((50, 'e'))));
    assert_eq!(map.remove(&25), Some('x'));
    map.retain(|key: &i32, _: &mut char| *key < 40);
    let owned: treap_map::IntoIter<i32, char> = map.clone().into_iter();
    assert_eq!(TreapMap::from_iter(owned), TreapMap::from_sorted([(20, 'b'), (30, 'c')]));
    map.clear();
    assert!(map.is_empty() && map == TreapMap::new());
    assert_eq!(TreapMap::from([("ab".to_owned(), 1), ("b".to_owned(), 2)]).prefix("a").len(), 1);
}

fn text() {
    let keys = |entries: text_treap::Iter<'_, u32>| entries.map(|e| e.0).collect::<String>();
    assert!(TextTreap::<u32>::new().is_empty());
    let mut treap: TextTreap<u32> = TextTreap::with_seed(1);
    assert_eq!(treap.insert("total", 3), None);
    treap.extend([("count", 1), ("toll", 2)]);
    assert_eq!((treap.len(), treap.get("toll"), treap.count_prefix("to")), (3, Some(&2), 2));
    assert_eq!(keys(treap.prefix("to")), "tolltotal");
    assert_eq!(keys(treap.range("a".."tom")), "counttoll");
    assert_eq!(treap.closest("cuont", 1, |_: &str, _: &u32| true), Some((1, "count", &1)));
    assert_eq!(treap.find_ignoring_case("TOLL", |_, _| true), Some(("toll", &2)));
    let copy = TextTreap::from_iter(treap.iter().map(|(key, value)| (key, *value)));
    assert!(copy.iter().eq(&treap));
    let sorted = TextTreap::from_sorted([("a", 9), ("b", 1)]).with_thresholds(|value| *value);
    assert_eq!(keys(sorted.iter().up_to(5)), "b");
}

fn fixed() {
    let map: StaticMap<u8> = StaticMap::new([("a", 1), ("b", 2)]).unwrap();
    assert_eq!((map.get("b"), map.contains_key("c"), map.len()), (Some(&2), false, 2));
    assert_eq!(exact(map.iter()), [("a", &1), ("b", &2)]);
    assert!(StaticMap::<u8>::with_seed(Vec::<(String, u8)>::new(), 1).unwrap().is_empty());

    let map: WordMap<char> = WordMap::new([(u64::MAX, 'b'), (7, 'a')]).unwrap();
    assert_eq!((map.get(7), map.contains_key(8), map.len()), (Some(&'a'), false, 2));
    assert!(!map.is_empty() && exact(map.iter()) == [(7, &'a'), (u64::MAX, &'b')]);

    let sources: [Result<String, BuildError>; 2] =
        [KeywordMap::generate([("if", "Token::If")]), StaticMap::generate([("if", "Token::If")])];
    assert!(sources.iter().all(|source| source.as_ref().unwrap().contains("Token::If")));
    let limits: [usize; 2] = [KeywordMap::MAX_KEYS, KeywordMap::MAX_KEY_LEN];
    assert!(limits[0] >= 256 && limits[1] >= 16);
    let repeated = StaticMap::new([("a", 1), ("a", 2)]).unwrap_err();
    assert_eq!(repeated, BuildError::RepeatedKey("a".to_owned()));
    let _ = [
        BuildError::KeyTooLong { key: String::new(), limit: 0usize },
        BuildError::TooManyKeys { limit: 0usize },
        BuildError::TooMuchText,
    ];
}

/// Version 1 of the emitted source. Each key's value is its index.
fn stored() {
    static KEYWORDS: KeywordMap<usize> = include!("../stored/keyword_map.in");
    static FEW_KEYWORDS: KeywordMap<usize> = include!("../stored/few_keywords.in");
    static STATIC: StaticMap<usize> = include!("../stored/static_map.in");
    let short = ["", "\0", "if", "\"\\\n", "größe", "continue"];
    let long = ["instanceof", "reinterpret_cast", "reinTERPret_cast"];
    for (index, key) in short.into_iter().chain(long).enumerate() {
        assert_eq!((KEYWORDS.get(key), STATIC.get(key)), (Some(index), Some(&index)), "{key:?}");
        assert_eq!(STATIC.iter().nth(index), Some((key, &index)));
    }
    for (index, key) in ["if", "else", "while", "return"].into_iter().enumerate() {
        assert_eq!(FEW_KEYWORDS.get(key), Some(index));
    }
    for key in ["i", "iff", "reinterpret_casts", "reinTerpret_cast"] {
        assert_eq!((KEYWORDS.get(key), FEW_KEYWORDS.get(key), STATIC.get(key)), (None, None, None));
    }
}
