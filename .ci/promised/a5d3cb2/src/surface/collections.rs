use super::*;

mod chained_map_entry {
    use super::*;
    fn variants<'a, K, V>(it: st::collections::chained_map::Entry<'a, K, V>) -> Option<st::collections::chained_map::Entry<'a, K, V>> { match it {
        st::collections::chained_map::Entry::Occupied(field_0) => { let _: st::collections::chained_map::OccupiedEntry<'a, K, V> = field_0; Some(st::collections::chained_map::Entry::Occupied(field_0)) }
        st::collections::chained_map::Entry::Vacant(field_0) => { let _: st::collections::chained_map::VacantEntry<'a, K, V> = field_0; Some(st::collections::chained_map::Entry::Vacant(field_0)) }
    } }
    fn key<'it, 'a, K: Hash + Eq, V>(it: &'it st::collections::chained_map::Entry<'a, K, V>) -> &'it K { <st::collections::chained_map::Entry<'a, K, V>>::key(it) }
    fn or_insert<'a, K: Hash + Eq, V>(it: st::collections::chained_map::Entry<'a, K, V>, default: V) -> &'a mut V { <st::collections::chained_map::Entry<'a, K, V>>::or_insert(it, default) }
    fn or_insert_with<'a, K: Hash + Eq, V>(it: st::collections::chained_map::Entry<'a, K, V>, default: impl FnOnce() -> V) -> &'a mut V { <st::collections::chained_map::Entry<'a, K, V>>::or_insert_with(it, default) }
    fn or_default<'a, K: Hash + Eq, V>(it: st::collections::chained_map::Entry<'a, K, V>) -> &'a mut V where V: Default { <st::collections::chained_map::Entry<'a, K, V>>::or_default(it) }
    fn and_modify<'a, K: Hash + Eq, V>(it: st::collections::chained_map::Entry<'a, K, V>, modify: impl FnOnce(&mut V)) -> st::collections::chained_map::Entry<'a, K, V> { <st::collections::chained_map::Entry<'a, K, V>>::and_modify(it, modify) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::Entry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::chained_map::Entry<'a, K, V>) -> impl Debug { it } };
}

mod chained_map_occupied_entry {
    use super::*;
    fn key<'it, 'a, K, V>(it: &'it st::collections::chained_map::OccupiedEntry<'a, K, V>) -> &'it K { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::key(it) }
    fn get<'it, 'a, K, V>(it: &'it st::collections::chained_map::OccupiedEntry<'a, K, V>) -> &'it V { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::get(it) }
    fn get_mut<'it, 'a, K, V>(it: &'it mut st::collections::chained_map::OccupiedEntry<'a, K, V>) -> &'it mut V { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::get_mut(it) }
    fn into_mut<'a, K, V>(it: st::collections::chained_map::OccupiedEntry<'a, K, V>) -> &'a mut V { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::into_mut(it) }
    fn insert<'a, K, V>(it: &mut st::collections::chained_map::OccupiedEntry<'a, K, V>, value: V) -> V { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::insert(it, value) }
    fn remove<'a, K, V>(it: st::collections::chained_map::OccupiedEntry<'a, K, V>) -> V { <st::collections::chained_map::OccupiedEntry<'a, K, V>>::remove(it) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::OccupiedEntry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::chained_map::OccupiedEntry<'a, K, V>) -> impl Debug { it } };
}

mod chained_map_vacant_entry {
    use super::*;
    fn key<'it, 'a, K: Hash + Eq, V>(it: &'it st::collections::chained_map::VacantEntry<'a, K, V>) -> &'it K { <st::collections::chained_map::VacantEntry<'a, K, V>>::key(it) }
    fn insert<'a, K: Hash + Eq, V>(it: st::collections::chained_map::VacantEntry<'a, K, V>, value: V) -> &'a mut V { <st::collections::chained_map::VacantEntry<'a, K, V>>::insert(it, value) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::VacantEntry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::chained_map::VacantEntry<'a, K, V>) -> impl Debug { it } };
}

mod chained_map_into_iter {
    use super::*;
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::IntoIter<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::chained_map::IntoIter<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K, V>(it: st::collections::chained_map::IntoIter<K, V>) -> impl Iterator<Item = (K, V)> + DoubleEndedIterator + ExactSizeIterator + FusedIterator { it } };
}

mod chained_map_iter {
    use super::*;
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::Iter<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::chained_map::Iter<'a, K, V>) -> impl Debug { it } };
    const _: () = { fn traits<'a, K, V>(it: st::collections::chained_map::Iter<'a, K, V>) -> impl Iterator<Item = (&'a K, &'a V)> + DoubleEndedIterator + ExactSizeIterator + FusedIterator { it } };
    const _: () = { fn traits<'x, K, V>(it: st::collections::chained_map::Iter<'x, K, V>) -> impl Clone { it } };
}

mod chained_map_iter_mut {
    use super::*;
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::IterMut<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::chained_map::IterMut<'a, K, V>) -> impl Debug { it } };
    const _: () = { fn traits<'a, K, V>(it: st::collections::chained_map::IterMut<'a, K, V>) -> impl Iterator<Item = (&'a K, &'a mut V)> + DoubleEndedIterator + ExactSizeIterator + FusedIterator { it } };
}

mod chained_map_chained_map {
    use super::*;
    fn new<K, V>() -> st::collections::chained_map::ChainedMap<K, V> { <st::collections::chained_map::ChainedMap<K, V>>::new() }
    fn with_seed<K, V>(seed: u64) -> st::collections::chained_map::ChainedMap<K, V> { <st::collections::chained_map::ChainedMap<K, V>>::with_seed(seed) }
    fn with_capacity<K, V>(capacity: usize) -> st::collections::chained_map::ChainedMap<K, V> { <st::collections::chained_map::ChainedMap<K, V>>::with_capacity(capacity) }
    fn reserve<K, V>(it: &mut st::collections::chained_map::ChainedMap<K, V>, additional: usize) { <st::collections::chained_map::ChainedMap<K, V>>::reserve(it, additional) }
    fn len<K, V>(it: &st::collections::chained_map::ChainedMap<K, V>) -> usize { <st::collections::chained_map::ChainedMap<K, V>>::len(it) }
    fn is_empty<K, V>(it: &st::collections::chained_map::ChainedMap<K, V>) -> bool { <st::collections::chained_map::ChainedMap<K, V>>::is_empty(it) }
    fn clear<K, V>(it: &mut st::collections::chained_map::ChainedMap<K, V>) { <st::collections::chained_map::ChainedMap<K, V>>::clear(it) }
    fn retain<K, V>(it: &mut st::collections::chained_map::ChainedMap<K, V>, keep: impl FnMut(&K, &mut V) -> bool) { <st::collections::chained_map::ChainedMap<K, V>>::retain(it, keep) }
    fn iter<'it, K, V>(it: &'it st::collections::chained_map::ChainedMap<K, V>) -> st::collections::chained_map::Iter<'it, K, V> { <st::collections::chained_map::ChainedMap<K, V>>::iter(it) }
    fn iter_mut<'it, K, V>(it: &'it mut st::collections::chained_map::ChainedMap<K, V>) -> st::collections::chained_map::IterMut<'it, K, V> { <st::collections::chained_map::ChainedMap<K, V>>::iter_mut(it) }
    fn keys<'it, K, V>(it: &'it st::collections::chained_map::ChainedMap<K, V>) -> impl DoubleEndedIterator<Item = &'it K> + ExactSizeIterator { <st::collections::chained_map::ChainedMap<K, V>>::keys(it) }
    fn values<'it, K, V>(it: &'it st::collections::chained_map::ChainedMap<K, V>) -> impl DoubleEndedIterator<Item = &'it V> + ExactSizeIterator { <st::collections::chained_map::ChainedMap<K, V>>::values(it) }
    fn values_mut<'it, K, V>(it: &'it mut st::collections::chained_map::ChainedMap<K, V>) -> impl DoubleEndedIterator<Item = &'it mut V> + ExactSizeIterator { <st::collections::chained_map::ChainedMap<K, V>>::values_mut(it) }
    fn chain_lengths<'it, K, V>(it: &'it st::collections::chained_map::ChainedMap<K, V>) -> impl Iterator<Item = usize> { <st::collections::chained_map::ChainedMap<K, V>>::chain_lengths(it) }
    fn insert<K: Hash + Eq, V>(it: &mut st::collections::chained_map::ChainedMap<K, V>, key: K, value: V) -> Option<V> { <st::collections::chained_map::ChainedMap<K, V>>::insert(it, key, value) }
    fn entry<'it, K: Hash + Eq, V>(it: &'it mut st::collections::chained_map::ChainedMap<K, V>, key: K) -> st::collections::chained_map::Entry<'it, K, V> { <st::collections::chained_map::ChainedMap<K, V>>::entry(it, key) }
    fn get<'it, K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &'it st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> Option<&'it V> where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::get(it, key) }
    fn get_key_value<'it, K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &'it st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> Option<(&'it K, &'it V)> where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::get_key_value(it, key) }
    fn get_mut<'it, K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &'it mut st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> Option<&'it mut V> where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::get_mut(it, key) }
    fn contains_key<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> bool where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::contains_key(it, key) }
    fn remove<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &mut st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> Option<V> where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::remove(it, key) }
    fn remove_entry<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &mut st::collections::chained_map::ChainedMap<K, V>, key: &Q) -> Option<(K, V)> where K: Borrow<Q> { <st::collections::chained_map::ChainedMap<K, V>>::remove_entry(it, key) }
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K, V>(it: &'a st::collections::chained_map::ChainedMap<K, V>) -> impl IntoIterator<Item = (&'a K, &'a V)> { it } };
    const _: () = { fn traits<'a, K, V>(it: &'a mut st::collections::chained_map::ChainedMap<K, V>) -> impl IntoIterator<Item = (&'a K, &'a mut V)> { it } };
    const _: () = { fn traits<K, V>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl IntoIterator<Item = (K, V)> + Default { it } };
    const _: () = { fn traits<K: Clone, V: Clone>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Clone { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K: Hash + Eq, V: PartialEq>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl PartialEq { it } };
    const _: () = { fn traits<K: Hash + Eq, V: Eq>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Eq { it } };
    const _: () = { fn traits<'x, K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized + 'x, V>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Index<&'x Q, Output = V> { it } };
    const _: () = { fn traits<K: Hash + Eq, V>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl Extend<(K, V)> { it } };
    const _: () = { fn traits<K: Hash + Eq, V>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl FromIterator<(K, V)> { it } };
    const _: () = { fn traits<K: Hash + Eq, V, const N: usize>(it: st::collections::chained_map::ChainedMap<K, V>) -> impl From<[(K, V); N]> { it } };
}

mod probing_map_into_iter {
    use super::*;
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::probing_map::IntoIter<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<K: Clone, V: Clone>(it: st::collections::probing_map::IntoIter<K, V>) -> impl Clone { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::probing_map::IntoIter<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K, V>(it: st::collections::probing_map::IntoIter<K, V>) -> impl Iterator<Item = (K, V)> + DoubleEndedIterator + FusedIterator { it } };
}

mod probing_map_iter {
    use super::*;
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::probing_map::Iter<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::probing_map::Iter<'a, K, V>) -> impl Debug { it } };
    const _: () = { fn traits<'a, K, V>(it: st::collections::probing_map::Iter<'a, K, V>) -> impl Iterator<Item = (&'a K, &'a V)> { it } };
    const _: () = { fn traits<'x, K, V>(it: st::collections::probing_map::Iter<'x, K, V>) -> impl DoubleEndedIterator + FusedIterator + Clone { it } };
}

mod probing_map_probing {
    use super::*;
    fn variants(it: st::collections::probing_map::Probing) -> Option<st::collections::probing_map::Probing> { match it {
        st::collections::probing_map::Probing::Linear => { Some(st::collections::probing_map::Probing::Linear) }
        st::collections::probing_map::Probing::Quadratic => { Some(st::collections::probing_map::Probing::Quadratic) }
        st::collections::probing_map::Probing::DoubleHash => { Some(st::collections::probing_map::Probing::DoubleHash) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::collections::probing_map::Probing) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash { it } };
}

mod probing_map_probing_map {
    use super::*;
    fn new<K, V>(probing: st::collections::probing_map::Probing) -> st::collections::probing_map::ProbingMap<K, V> { <st::collections::probing_map::ProbingMap<K, V>>::new(probing) }
    fn with_seed<K, V>(probing: st::collections::probing_map::Probing, seed: u64) -> st::collections::probing_map::ProbingMap<K, V> { <st::collections::probing_map::ProbingMap<K, V>>::with_seed(probing, seed) }
    fn len<K, V>(it: &st::collections::probing_map::ProbingMap<K, V>) -> usize { <st::collections::probing_map::ProbingMap<K, V>>::len(it) }
    fn is_empty<K, V>(it: &st::collections::probing_map::ProbingMap<K, V>) -> bool { <st::collections::probing_map::ProbingMap<K, V>>::is_empty(it) }
    fn slots<K, V>(it: &st::collections::probing_map::ProbingMap<K, V>) -> usize { <st::collections::probing_map::ProbingMap<K, V>>::slots(it) }
    fn iter<'it, K, V>(it: &'it st::collections::probing_map::ProbingMap<K, V>) -> st::collections::probing_map::Iter<'it, K, V> { <st::collections::probing_map::ProbingMap<K, V>>::iter(it) }
    fn insert<K: Hash + Eq, V>(it: &mut st::collections::probing_map::ProbingMap<K, V>, key: K, value: V) -> Option<V> { <st::collections::probing_map::ProbingMap<K, V>>::insert(it, key, value) }
    fn get<'it, K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &'it st::collections::probing_map::ProbingMap<K, V>, key: &Q) -> Option<&'it V> where K: Borrow<Q> { <st::collections::probing_map::ProbingMap<K, V>>::get(it, key) }
    fn get_mut<'it, K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &'it mut st::collections::probing_map::ProbingMap<K, V>, key: &Q) -> Option<&'it mut V> where K: Borrow<Q> { <st::collections::probing_map::ProbingMap<K, V>>::get_mut(it, key) }
    fn contains_key<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &st::collections::probing_map::ProbingMap<K, V>, key: &Q) -> bool where K: Borrow<Q> { <st::collections::probing_map::ProbingMap<K, V>>::contains_key(it, key) }
    fn remove<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &mut st::collections::probing_map::ProbingMap<K, V>, key: &Q) -> Option<V> where K: Borrow<Q> { <st::collections::probing_map::ProbingMap<K, V>>::remove(it, key) }
    fn probes<K: Hash + Eq, V, Q: Hash + Eq + ?Sized>(it: &st::collections::probing_map::ProbingMap<K, V>, key: &Q) -> usize where K: Borrow<Q> { <st::collections::probing_map::ProbingMap<K, V>>::probes(it, key) }
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<K: Clone, V: Clone>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Clone { it } };
    const _: () = { fn traits<K, V>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Default + IntoIterator<Item = (K, V)> { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K: Hash + Eq, V: PartialEq>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl PartialEq { it } };
    const _: () = { fn traits<K: Hash + Eq, V: Eq>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Eq { it } };
    const _: () = { fn traits<'a, K, V>(it: &'a st::collections::probing_map::ProbingMap<K, V>) -> impl IntoIterator<Item = (&'a K, &'a V)> { it } };
    const _: () = { fn traits<K: Hash + Eq, V>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl Extend<(K, V)> { it } };
    const _: () = { fn traits<K: Hash + Eq, V>(it: st::collections::probing_map::ProbingMap<K, V>) -> impl FromIterator<(K, V)> { it } };
}

mod text_treap_suggestion_budget {
    use super::*;
    fn for_names(count: usize) -> st::collections::text_treap::SuggestionBudget { <st::collections::text_treap::SuggestionBudget>::for_names(count) }
    fn new(steps: u64) -> st::collections::text_treap::SuggestionBudget { <st::collections::text_treap::SuggestionBudget>::new(steps) }
    fn unlimited() -> st::collections::text_treap::SuggestionBudget { <st::collections::text_treap::SuggestionBudget>::unlimited() }
    fn spend(it: &mut st::collections::text_treap::SuggestionBudget, steps: usize) -> bool { <st::collections::text_treap::SuggestionBudget>::spend(it, steps) }
    fn is_spent(it: &st::collections::text_treap::SuggestionBudget) -> bool { <st::collections::text_treap::SuggestionBudget>::is_spent(it) }
    const _: () = { fn traits(it: st::collections::text_treap::SuggestionBudget) -> impl Send + Sync + Clone + Debug { it } };
}

mod text_treap_iter {
    use super::*;
    fn up_to<'a, V>(it: st::collections::text_treap::Iter<'a, V>, limit: u32) -> st::collections::text_treap::Iter<'a, V> { <st::collections::text_treap::Iter<'a, V>>::up_to(it, limit) }
    const _: () = { fn traits<'a, V: Send + Sync>(it: st::collections::text_treap::Iter<'a, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, V>(it: st::collections::text_treap::Iter<'a, V>) -> impl Iterator<Item = (&'a str, &'a V)> { it } };
    const _: () = { fn traits<'x, V>(it: st::collections::text_treap::Iter<'x, V>) -> impl FusedIterator + Clone { it } };
    const _: () = { fn traits<'x, V: Debug>(it: st::collections::text_treap::Iter<'x, V>) -> impl Debug { it } };
}

mod text_treap_text_treap {
    use super::*;
    fn closest<'it, V>(it: &'it st::collections::text_treap::TextTreap<V>, word: &str, max_distance: usize, accept: impl FnMut(&str, &V) -> bool) -> Option<(usize, &'it str, &'it V)> { <st::collections::text_treap::TextTreap<V>>::closest(it, word, max_distance, accept) }
    fn find_ignoring_case<'it, V>(it: &'it st::collections::text_treap::TextTreap<V>, word: &str, accept: impl FnMut(&str, &V) -> bool) -> Option<(&'it str, &'it V)> { <st::collections::text_treap::TextTreap<V>>::find_ignoring_case(it, word, accept) }
    fn new<V>() -> st::collections::text_treap::TextTreap<V> { <st::collections::text_treap::TextTreap<V>>::new() }
    fn with_seed<V>(seed: u64) -> st::collections::text_treap::TextTreap<V> { <st::collections::text_treap::TextTreap<V>>::with_seed(seed) }
    fn from_sorted<'k, V>(entries: impl IntoIterator<Item = (&'k str, V)>) -> st::collections::text_treap::TextTreap<V> { <st::collections::text_treap::TextTreap<V>>::from_sorted(entries) }
    fn with_thresholds<V>(it: st::collections::text_treap::TextTreap<V>, threshold: impl FnMut(&V) -> u32) -> st::collections::text_treap::TextTreap<V> { <st::collections::text_treap::TextTreap<V>>::with_thresholds(it, threshold) }
    fn len<V>(it: &st::collections::text_treap::TextTreap<V>) -> usize { <st::collections::text_treap::TextTreap<V>>::len(it) }
    fn is_empty<V>(it: &st::collections::text_treap::TextTreap<V>) -> bool { <st::collections::text_treap::TextTreap<V>>::is_empty(it) }
    fn insert<V>(it: &mut st::collections::text_treap::TextTreap<V>, key: &str, value: V) -> Option<V> { <st::collections::text_treap::TextTreap<V>>::insert(it, key, value) }
    fn remove<V>(it: &mut st::collections::text_treap::TextTreap<V>, key: &str) -> Option<V> { <st::collections::text_treap::TextTreap<V>>::remove(it, key) }
    fn get<'it, V>(it: &'it st::collections::text_treap::TextTreap<V>, key: &str) -> Option<&'it V> { <st::collections::text_treap::TextTreap<V>>::get(it, key) }
    fn get_mut<'it, V>(it: &'it mut st::collections::text_treap::TextTreap<V>, key: &str) -> Option<&'it mut V> { <st::collections::text_treap::TextTreap<V>>::get_mut(it, key) }
    fn contains_key<V>(it: &st::collections::text_treap::TextTreap<V>, key: &str) -> bool { <st::collections::text_treap::TextTreap<V>>::contains_key(it, key) }
    fn iter<'it, V>(it: &'it st::collections::text_treap::TextTreap<V>) -> st::collections::text_treap::Iter<'it, V> { <st::collections::text_treap::TextTreap<V>>::iter(it) }
    fn prefix<'it, V>(it: &'it st::collections::text_treap::TextTreap<V>, prefix: &str) -> st::collections::text_treap::Iter<'it, V> { <st::collections::text_treap::TextTreap<V>>::prefix(it, prefix) }
    fn count_prefix<V>(it: &st::collections::text_treap::TextTreap<V>, prefix: &str) -> usize { <st::collections::text_treap::TextTreap<V>>::count_prefix(it, prefix) }
    fn range<'it, 'k, V>(it: &'it st::collections::text_treap::TextTreap<V>, bounds: impl RangeBounds<&'k str>) -> st::collections::text_treap::Iter<'it, V> { <st::collections::text_treap::TextTreap<V>>::range(it, bounds) }
    const _: () = { fn traits<V: Send + Sync>(it: st::collections::text_treap::TextTreap<V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<V: Clone>(it: st::collections::text_treap::TextTreap<V>) -> impl Clone { it } };
    const _: () = { fn traits<V>(it: st::collections::text_treap::TextTreap<V>) -> impl Default { it } };
    const _: () = { fn traits<V: Debug>(it: st::collections::text_treap::TextTreap<V>) -> impl Debug { it } };
    const _: () = { fn traits<'k, V>(it: st::collections::text_treap::TextTreap<V>) -> impl Extend<(&'k str, V)> { it } };
    const _: () = { fn traits<'k, V>(it: st::collections::text_treap::TextTreap<V>) -> impl FromIterator<(&'k str, V)> { it } };
    const _: () = { fn traits<'a, V>(it: &'a st::collections::text_treap::TextTreap<V>) -> impl IntoIterator<Item = (&'a str, &'a V)> { it } };
}

mod treap_map_entry {
    use super::*;
    fn variants<'a, K, V>(it: st::collections::treap_map::Entry<'a, K, V>) -> Option<st::collections::treap_map::Entry<'a, K, V>> { match it {
        st::collections::treap_map::Entry::Occupied(field_0) => { let _: st::collections::treap_map::OccupiedEntry<'a, K, V> = field_0; Some(st::collections::treap_map::Entry::Occupied(field_0)) }
        st::collections::treap_map::Entry::Vacant(field_0) => { let _: st::collections::treap_map::VacantEntry<'a, K, V> = field_0; Some(st::collections::treap_map::Entry::Vacant(field_0)) }
    } }
    fn key<'it, 'a, K, V>(it: &'it st::collections::treap_map::Entry<'a, K, V>) -> &'it K { <st::collections::treap_map::Entry<'a, K, V>>::key(it) }
    fn or_insert<'a, K, V>(it: st::collections::treap_map::Entry<'a, K, V>, default: V) -> &'a mut V { <st::collections::treap_map::Entry<'a, K, V>>::or_insert(it, default) }
    fn or_insert_with<'a, K, V>(it: st::collections::treap_map::Entry<'a, K, V>, default: impl FnOnce() -> V) -> &'a mut V { <st::collections::treap_map::Entry<'a, K, V>>::or_insert_with(it, default) }
    fn or_default<'a, K, V>(it: st::collections::treap_map::Entry<'a, K, V>) -> &'a mut V where V: Default { <st::collections::treap_map::Entry<'a, K, V>>::or_default(it) }
    fn and_modify<'a, K, V>(it: st::collections::treap_map::Entry<'a, K, V>, modify: impl FnOnce(&mut V)) -> st::collections::treap_map::Entry<'a, K, V> { <st::collections::treap_map::Entry<'a, K, V>>::and_modify(it, modify) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::Entry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::treap_map::Entry<'a, K, V>) -> impl Debug { it } };
}

mod treap_map_occupied_entry {
    use super::*;
    fn key<'it, 'a, K, V>(it: &'it st::collections::treap_map::OccupiedEntry<'a, K, V>) -> &'it K { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::key(it) }
    fn get<'it, 'a, K, V>(it: &'it st::collections::treap_map::OccupiedEntry<'a, K, V>) -> &'it V { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::get(it) }
    fn get_mut<'it, 'a, K, V>(it: &'it mut st::collections::treap_map::OccupiedEntry<'a, K, V>) -> &'it mut V { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::get_mut(it) }
    fn into_mut<'a, K, V>(it: st::collections::treap_map::OccupiedEntry<'a, K, V>) -> &'a mut V { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::into_mut(it) }
    fn insert<'a, K, V>(it: &mut st::collections::treap_map::OccupiedEntry<'a, K, V>, value: V) -> V { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::insert(it, value) }
    fn remove<'a, K, V>(it: st::collections::treap_map::OccupiedEntry<'a, K, V>) -> V { <st::collections::treap_map::OccupiedEntry<'a, K, V>>::remove(it) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::OccupiedEntry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::treap_map::OccupiedEntry<'a, K, V>) -> impl Debug { it } };
}

mod treap_map_vacant_entry {
    use super::*;
    fn key<'it, 'a, K, V>(it: &'it st::collections::treap_map::VacantEntry<'a, K, V>) -> &'it K { <st::collections::treap_map::VacantEntry<'a, K, V>>::key(it) }
    fn insert<'a, K, V>(it: st::collections::treap_map::VacantEntry<'a, K, V>, value: V) -> &'a mut V { <st::collections::treap_map::VacantEntry<'a, K, V>>::insert(it, value) }
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::VacantEntry<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::treap_map::VacantEntry<'a, K, V>) -> impl Debug { it } };
}

mod treap_map_into_iter {
    use super::*;
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::IntoIter<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<K: Clone, V: Clone>(it: st::collections::treap_map::IntoIter<K, V>) -> impl Clone { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::treap_map::IntoIter<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K, V>(it: st::collections::treap_map::IntoIter<K, V>) -> impl Iterator<Item = (K, V)> + DoubleEndedIterator + ExactSizeIterator + FusedIterator { it } };
}

mod treap_map_iter {
    use super::*;
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::Iter<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K, V>(it: st::collections::treap_map::Iter<'a, K, V>) -> impl Iterator<Item = (&'a K, &'a V)> { it } };
    const _: () = { fn traits<'x, K, V>(it: st::collections::treap_map::Iter<'x, K, V>) -> impl DoubleEndedIterator + ExactSizeIterator + FusedIterator + Clone { it } };
    const _: () = { fn traits<'x, K: Debug, V: Debug>(it: st::collections::treap_map::Iter<'x, K, V>) -> impl Debug { it } };
}

mod treap_map_iter_mut {
    use super::*;
    const _: () = { fn traits<'a, K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::IterMut<'a, K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K: Debug, V: Debug>(it: st::collections::treap_map::IterMut<'a, K, V>) -> impl Debug { it } };
    const _: () = { fn traits<'a, K, V>(it: st::collections::treap_map::IterMut<'a, K, V>) -> impl Iterator<Item = (&'a K, &'a mut V)> { it } };
    const _: () = { fn traits<'x, K, V>(it: st::collections::treap_map::IterMut<'x, K, V>) -> impl DoubleEndedIterator + ExactSizeIterator + FusedIterator { it } };
}

mod treap_map_treap_map {
    use super::*;
    fn new<K, V>() -> st::collections::treap_map::TreapMap<K, V> { <st::collections::treap_map::TreapMap<K, V>>::new() }
    fn with_seed<K, V>(seed: u64) -> st::collections::treap_map::TreapMap<K, V> { <st::collections::treap_map::TreapMap<K, V>>::with_seed(seed) }
    fn len<K, V>(it: &st::collections::treap_map::TreapMap<K, V>) -> usize { <st::collections::treap_map::TreapMap<K, V>>::len(it) }
    fn is_empty<K, V>(it: &st::collections::treap_map::TreapMap<K, V>) -> bool { <st::collections::treap_map::TreapMap<K, V>>::is_empty(it) }
    fn clear<K, V>(it: &mut st::collections::treap_map::TreapMap<K, V>) { <st::collections::treap_map::TreapMap<K, V>>::clear(it) }
    fn select<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>, rank: usize) -> Option<(&'it K, &'it V)> { <st::collections::treap_map::TreapMap<K, V>>::select(it, rank) }
    fn first_key_value<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> Option<(&'it K, &'it V)> { <st::collections::treap_map::TreapMap<K, V>>::first_key_value(it) }
    fn last_key_value<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> Option<(&'it K, &'it V)> { <st::collections::treap_map::TreapMap<K, V>>::last_key_value(it) }
    fn pop_first<K, V>(it: &mut st::collections::treap_map::TreapMap<K, V>) -> Option<(K, V)> { <st::collections::treap_map::TreapMap<K, V>>::pop_first(it) }
    fn pop_last<K, V>(it: &mut st::collections::treap_map::TreapMap<K, V>) -> Option<(K, V)> { <st::collections::treap_map::TreapMap<K, V>>::pop_last(it) }
    fn retain<K, V>(it: &mut st::collections::treap_map::TreapMap<K, V>, keep: impl FnMut(&K, &mut V) -> bool) { <st::collections::treap_map::TreapMap<K, V>>::retain(it, keep) }
    fn iter<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> st::collections::treap_map::Iter<'it, K, V> { <st::collections::treap_map::TreapMap<K, V>>::iter(it) }
    fn iter_mut<'it, K, V>(it: &'it mut st::collections::treap_map::TreapMap<K, V>) -> st::collections::treap_map::IterMut<'it, K, V> { <st::collections::treap_map::TreapMap<K, V>>::iter_mut(it) }
    fn keys<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> impl DoubleEndedIterator<Item = &'it K> + ExactSizeIterator { <st::collections::treap_map::TreapMap<K, V>>::keys(it) }
    fn values<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> impl DoubleEndedIterator<Item = &'it V> + ExactSizeIterator { <st::collections::treap_map::TreapMap<K, V>>::values(it) }
    fn depths<'it, K, V>(it: &'it st::collections::treap_map::TreapMap<K, V>) -> impl ExactSizeIterator<Item = usize> { <st::collections::treap_map::TreapMap<K, V>>::depths(it) }
    fn from_sorted<K: Ord, V>(entries: impl IntoIterator<Item = (K, V)>) -> st::collections::treap_map::TreapMap<K, V> { <st::collections::treap_map::TreapMap<K, V>>::from_sorted(entries) }
    fn insert<K: Ord, V>(it: &mut st::collections::treap_map::TreapMap<K, V>, key: K, value: V) -> Option<V> { <st::collections::treap_map::TreapMap<K, V>>::insert(it, key, value) }
    fn entry<'it, K: Ord, V>(it: &'it mut st::collections::treap_map::TreapMap<K, V>, key: K) -> st::collections::treap_map::Entry<'it, K, V> { <st::collections::treap_map::TreapMap<K, V>>::entry(it, key) }
    fn remove<K: Ord, V, Q: Ord + ?Sized>(it: &mut st::collections::treap_map::TreapMap<K, V>, key: &Q) -> Option<V> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::remove(it, key) }
    fn get<'it, K: Ord, V, Q: Ord + ?Sized>(it: &'it st::collections::treap_map::TreapMap<K, V>, key: &Q) -> Option<&'it V> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::get(it, key) }
    fn get_mut<'it, K: Ord, V, Q: Ord + ?Sized>(it: &'it mut st::collections::treap_map::TreapMap<K, V>, key: &Q) -> Option<&'it mut V> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::get_mut(it, key) }
    fn contains_key<K: Ord, V, Q: Ord + ?Sized>(it: &st::collections::treap_map::TreapMap<K, V>, key: &Q) -> bool where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::contains_key(it, key) }
    fn rank<K: Ord, V, Q: Ord + ?Sized>(it: &st::collections::treap_map::TreapMap<K, V>, key: &Q) -> usize where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::rank(it, key) }
    fn predecessor<'it, K: Ord, V, Q: Ord + ?Sized>(it: &'it st::collections::treap_map::TreapMap<K, V>, key: &Q) -> Option<(&'it K, &'it V)> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::predecessor(it, key) }
    fn successor<'it, K: Ord, V, Q: Ord + ?Sized>(it: &'it st::collections::treap_map::TreapMap<K, V>, key: &Q) -> Option<(&'it K, &'it V)> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::successor(it, key) }
    fn closest<'it, K: Ord, V, Q: Ord + ?Sized, D: Ord>(it: &'it st::collections::treap_map::TreapMap<K, V>, key: &Q, distance: impl FnMut(&K) -> D) -> Option<(&'it K, &'it V)> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::closest(it, key, distance) }
    fn range<'it, K: Ord, V, Q: Ord + ?Sized>(it: &'it st::collections::treap_map::TreapMap<K, V>, bounds: impl RangeBounds<Q>) -> st::collections::treap_map::Iter<'it, K, V> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::range(it, bounds) }
    fn prefix<'it, K: Ord, V>(it: &'it st::collections::treap_map::TreapMap<K, V>, prefix: &str) -> st::collections::treap_map::Iter<'it, K, V> where K: Borrow<str> { <st::collections::treap_map::TreapMap<K, V>>::prefix(it, prefix) }
    fn split_off<K: Ord, V, Q: Ord + ?Sized>(it: &mut st::collections::treap_map::TreapMap<K, V>, key: &Q) -> st::collections::treap_map::TreapMap<K, V> where K: Borrow<Q> { <st::collections::treap_map::TreapMap<K, V>>::split_off(it, key) }
    fn concatenate<K: Ord, V>(it: &mut st::collections::treap_map::TreapMap<K, V>, greater: &mut st::collections::treap_map::TreapMap<K, V>) -> Result<(), st::collections::OverlapError> { <st::collections::treap_map::TreapMap<K, V>>::concatenate(it, greater) }
    fn join<K: Ord, V>(it: &mut st::collections::treap_map::TreapMap<K, V>, key: K, value: V, greater: &mut st::collections::treap_map::TreapMap<K, V>) -> Result<(), st::collections::OverlapError<(K, V)>> { <st::collections::treap_map::TreapMap<K, V>>::join(it, key, value, greater) }
    const _: () = { fn traits<K: Send + Sync, V: Send + Sync>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<'a, K, V>(it: &'a st::collections::treap_map::TreapMap<K, V>) -> impl IntoIterator<Item = (&'a K, &'a V)> { it } };
    const _: () = { fn traits<'a, K, V>(it: &'a mut st::collections::treap_map::TreapMap<K, V>) -> impl IntoIterator<Item = (&'a K, &'a mut V)> { it } };
    const _: () = { fn traits<K, V>(it: st::collections::treap_map::TreapMap<K, V>) -> impl IntoIterator<Item = (K, V)> + Default { it } };
    const _: () = { fn traits<K: Clone, V: Clone>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Clone { it } };
    const _: () = { fn traits<K: Debug, V: Debug>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Debug { it } };
    const _: () = { fn traits<K: PartialEq, V: PartialEq>(it: st::collections::treap_map::TreapMap<K, V>) -> impl PartialEq { it } };
    const _: () = { fn traits<K: Eq, V: Eq>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Eq { it } };
    const _: () = { fn traits<'x, K: Ord + Borrow<Q>, Q: Ord + ?Sized + 'x, V>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Index<&'x Q, Output = V> { it } };
    const _: () = { fn traits<K: Ord, V>(it: st::collections::treap_map::TreapMap<K, V>) -> impl Extend<(K, V)> { it } };
    const _: () = { fn traits<K: Ord, V>(it: st::collections::treap_map::TreapMap<K, V>) -> impl FromIterator<(K, V)> { it } };
    const _: () = { fn traits<K: Ord, V, const N: usize>(it: st::collections::treap_map::TreapMap<K, V>) -> impl From<[(K, V); N]> { it } };
}

mod chained_map {
    use super::*;
    use st::collections::ChainedMap as _;
}

mod build_error {
    use super::*;
    fn variants(it: st::collections::BuildError) -> Option<st::collections::BuildError> { match it {
        st::collections::BuildError::RepeatedKey(field_0) => { let _: String = field_0; Some(st::collections::BuildError::RepeatedKey(field_0)) }
        st::collections::BuildError::KeyTooLong { key, limit } => { let _: String = key; let _: usize = limit; Some(st::collections::BuildError::KeyTooLong { key, limit }) }
        st::collections::BuildError::TooManyKeys { limit } => { let _: usize = limit; Some(st::collections::BuildError::TooManyKeys { limit }) }
        st::collections::BuildError::TooMuchText => { Some(st::collections::BuildError::TooMuchText) }
        _ => None,
    } }
    const _: () = { fn traits(it: st::collections::BuildError) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Display + Error { it } };
}

mod overlap_error {
    use super::*;
    fn into_inner<T>(it: st::collections::OverlapError<T>) -> T { <st::collections::OverlapError<T>>::into_inner(it) }
    const _: () = { fn traits<T: Send + Sync>(it: st::collections::OverlapError<T>) -> impl Send + Sync { it } };
    const _: () = { fn traits<T: Clone>(it: st::collections::OverlapError<T>) -> impl Clone { it } };
    const _: () = { fn traits<T: Debug>(it: st::collections::OverlapError<T>) -> impl Debug + Error { it } };
    const _: () = { fn traits<T: PartialEq>(it: st::collections::OverlapError<T>) -> impl PartialEq { it } };
    const _: () = { fn traits<T: Eq>(it: st::collections::OverlapError<T>) -> impl Eq { it } };
    const _: () = { fn traits<T>(it: st::collections::OverlapError<T>) -> impl Display { it } };
}

mod keyword_map {
    use super::*;
    const _: usize = <st::collections::KeywordMap<()>>::MAX_KEYS;
    const _: usize = <st::collections::KeywordMap<()>>::MAX_KEY_LEN;
    fn generate<K: AsRef<str>, E: Display>(entries: impl IntoIterator<Item = (K, E)>) -> Result<String, st::collections::BuildError> { <st::collections::KeywordMap<()>>::generate(entries) }
    fn get<V>(it: &st::collections::KeywordMap<V>, word: &str) -> Option<V> where V: Copy { <st::collections::KeywordMap<V>>::get(it, word) }
    const _: () = { fn traits<V: 'static + Send + Sync>(it: st::collections::KeywordMap<V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<V: Clone + 'static>(it: st::collections::KeywordMap<V>) -> impl Clone { it } };
    const _: () = { fn traits<V: Copy + 'static>(it: st::collections::KeywordMap<V>) -> impl Copy { it } };
    const _: () = { fn traits<V>(it: st::collections::KeywordMap<V>) -> impl Debug { it } };
}

mod probing {
    use super::*;
    use st::collections::Probing as _;
}

mod probing_map {
    use super::*;
    use st::collections::ProbingMap as _;
}

mod static_map {
    use super::*;
    fn new<V, K: AsRef<str>>(entries: impl IntoIterator<Item = (K, V)>) -> Result<st::collections::StaticMap<V>, st::collections::BuildError> { <st::collections::StaticMap<V>>::new(entries) }
    fn with_seed<V, K: AsRef<str>>(entries: impl IntoIterator<Item = (K, V)>, seed: u64) -> Result<st::collections::StaticMap<V>, st::collections::BuildError> { <st::collections::StaticMap<V>>::with_seed(entries, seed) }
    fn get<'it, V>(it: &'it st::collections::StaticMap<V>, key: &str) -> Option<&'it V> { <st::collections::StaticMap<V>>::get(it, key) }
    fn contains_key<V>(it: &st::collections::StaticMap<V>, key: &str) -> bool { <st::collections::StaticMap<V>>::contains_key(it, key) }
    fn len<V>(it: &st::collections::StaticMap<V>) -> usize { <st::collections::StaticMap<V>>::len(it) }
    fn is_empty<V>(it: &st::collections::StaticMap<V>) -> bool { <st::collections::StaticMap<V>>::is_empty(it) }
    fn iter<'it, V>(it: &'it st::collections::StaticMap<V>) -> impl DoubleEndedIterator<Item = (&'it str, &'it V)> + ExactSizeIterator { <st::collections::StaticMap<V>>::iter(it) }
    fn generate<K: AsRef<str>, E: Display>(entries: impl IntoIterator<Item = (K, E)>) -> Result<String, st::collections::BuildError> { <st::collections::StaticMap<()>>::generate(entries) }
    const _: () = { fn traits<V: 'static + Send + Sync>(it: st::collections::StaticMap<V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<V: Clone + 'static>(it: st::collections::StaticMap<V>) -> impl Clone { it } };
    const _: () = { fn traits<V: Debug>(it: st::collections::StaticMap<V>) -> impl Debug { it } };
}

mod suggestion_budget {
    use super::*;
    use st::collections::SuggestionBudget as _;
}

mod text_treap {
    use super::*;
    use st::collections::TextTreap as _;
}

mod treap_map {
    use super::*;
    use st::collections::TreapMap as _;
}

mod word_map {
    use super::*;
    fn new<V>(entries: impl IntoIterator<Item = (u64, V)>) -> Result<st::collections::WordMap<V>, st::collections::BuildError> { <st::collections::WordMap<V>>::new(entries) }
    fn get<'it, V>(it: &'it st::collections::WordMap<V>, key: u64) -> Option<&'it V> { <st::collections::WordMap<V>>::get(it, key) }
    fn contains_key<V>(it: &st::collections::WordMap<V>, key: u64) -> bool { <st::collections::WordMap<V>>::contains_key(it, key) }
    fn len<V>(it: &st::collections::WordMap<V>) -> usize { <st::collections::WordMap<V>>::len(it) }
    fn is_empty<V>(it: &st::collections::WordMap<V>) -> bool { <st::collections::WordMap<V>>::is_empty(it) }
    fn iter<'it, V>(it: &'it st::collections::WordMap<V>) -> impl DoubleEndedIterator<Item = (u64, &'it V)> + ExactSizeIterator { <st::collections::WordMap<V>>::iter(it) }
    const _: () = { fn traits<V: Send + Sync>(it: st::collections::WordMap<V>) -> impl Send + Sync { it } };
    const _: () = { fn traits<V: Clone>(it: st::collections::WordMap<V>) -> impl Clone { it } };
    const _: () = { fn traits<V: Debug>(it: st::collections::WordMap<V>) -> impl Debug { it } };
}

mod hash_division {
    use super::*;
    const _: () = { fn traits(it: st::hash::Division) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_multiplication {
    use super::*;
    const _: () = { fn traits(it: st::hash::Multiplication) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_dot_product {
    use super::*;
    const _: () = { fn traits(it: st::hash::DotProduct) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_multiply_mod_prime {
    use super::*;
    const _: () = { fn traits(it: st::hash::MultiplyModPrime) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_multiply_shift {
    use super::*;
    const _: () = { fn traits(it: st::hash::MultiplyShift) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_pair_multiply_shift {
    use super::*;
    const _: () = { fn traits(it: st::hash::PairMultiplyShift) -> impl Send + Sync + Clone + Debug + st::hash::HashFamily { it } };
}

mod hash_hash_family {
    use super::*;
    use st::hash::HashFamily as _;
    fn draw<X: st::hash::HashFamily, R: st::rand::Rng + ?Sized>(slots: usize, rng: &mut R) -> X { <X as st::hash::HashFamily>::draw(slots, rng) }
    fn slots<X: st::hash::HashFamily>(it: &X) -> usize { <X as st::hash::HashFamily>::slots(it) }
    fn slot<X: st::hash::HashFamily>(it: &X, key: u64) -> usize { <X as st::hash::HashFamily>::slot(it, key) }
    fn slot_of_bytes<X: st::hash::HashFamily>(it: &X, key: &[u8]) -> usize { <X as st::hash::HashFamily>::slot_of_bytes(it, key) }
}
