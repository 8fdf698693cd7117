//! Hashing with chaining: the table inside both the interner and [`ChainedMap`](super::ChainedMap).
//!
//! It stores hashes and never computes them, so growing hashes nothing again.

use super::{Id, MOST_KEPT, more_room, take_filled};

/// A slot is 4 bytes, and a look-up that has to follow a link costs a mispredicted branch. So until
/// a table has this many slots it is at most a quarter full, and grows fourfold. From there it is at
/// most half full, and doubles.
const SMALL_TABLE: usize = 1 << 16;

/// How many times their expectation the colliding pairs may reach before a new function is due.
/// By Markov's inequality, at most one draw in this many is that bad.
const TOLERANCE: u64 = 4;

/// Items in one vector, linked into a chain for each slot, newest first.
#[derive(Clone, Debug)]
pub(crate) struct Chains<T> {
    /// The first node of each chain. The length is zero or a power of two.
    heads: Vec<Option<Id>>,
    nodes: Vec<Node<T>>,
    /// How many items fit before the table must grow.
    capacity: usize,
    /// The pairs of items that share a chain.
    pairs: u64,
    tolerance: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Node<T> {
    pub(crate) hash: u32,
    next: Option<Id>,
    pub(crate) item: T,
}

/// Where an item that was not found would go. It holds until the table next changes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vacancy {
    hash: u32,
    /// How many items are in that chain.
    chain_length: u32,
}

impl<T> Chains<T> {
    pub(crate) fn new() -> Self {
        Self { heads: Vec::new(), nodes: Vec::new(), capacity: 0, pairs: 0, tolerance: TOLERANCE }
    }

    /// The nodes, each at the index of its id.
    #[inline]
    pub(crate) fn nodes(&self) -> &[Node<T>] {
        &self.nodes
    }

    pub(crate) fn nodes_mut(&mut self) -> &mut [Node<T>] {
        &mut self.nodes
    }

    pub(crate) fn into_nodes(self) -> Vec<Node<T>> {
        self.nodes
    }

    /// The item in the chain of `hash` that `is_match` accepts, or else where it would go.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        hash: u32,
        mut is_match: impl FnMut(&Node<T>) -> bool,
    ) -> Result<Id, Vacancy> {
        let mut vacancy = Vacancy { hash, chain_length: 0 };
        let mut link = *self.heads.get(self.slot(hash)).ok_or(vacancy)?;
        // The end of a chain is out of bounds too, so one comparison tests for both.
        while let Some(node) = self.nodes.get(link.map_or(usize::MAX, Id::index)) {
            if is_match(node) {
                return link.ok_or(vacancy);
            }
            (link, vacancy.chain_length) = (node.next, vacancy.chain_length + 1);
        }
        Err(vacancy)
    }

    /// Adds an item under the next id.
    #[inline(always)]
    pub(crate) fn push(&mut self, Vacancy { hash, mut chain_length }: Vacancy, item: T) -> Id {
        if self.nodes.len() >= self.capacity {
            chain_length = self.grow_for(hash);
        }
        let (id, slot) = (Id::new(self.nodes.len()), self.slot(hash));
        let next = self.heads[slot].replace(id);
        self.pairs += u64::from(chain_length);
        if self.nodes.len() == self.nodes.capacity() {
            self.nodes.reserve_exact(more_room(self.nodes.len()));
        }
        self.nodes.push(Node { hash, next, item });
        id
    }

    /// Removes an item. The last item takes over its id.
    pub(crate) fn swap_remove(&mut self, id: Id) -> T {
        let Node { hash, next, .. } = self.nodes[id.index()];
        *self.link_to(hash, Some(id)).0 = next;
        self.pairs -= self.link_to(hash, None).1;
        let last = Id::new(self.nodes.len() - 1);
        if last != id {
            *self.link_to(self.nodes[last.index()].hash, Some(last)).0 = Some(id);
        }
        self.nodes.swap_remove(id.index()).item
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.heads.fill(None);
        self.pairs = 0;
    }

    #[inline]
    pub(crate) fn reserve(&mut self, additional: usize) {
        let items = self.nodes.len().saturating_add(additional);
        if items > self.capacity {
            self.grow(items);
        }
    }

    /// As [`take_filled`]: the items in a table of their own size. This one is left empty.
    pub(crate) fn take_filled(&mut self) -> Self {
        if self.nodes.len() > MOST_KEPT || self.heads.len() > 4 * MOST_KEPT {
            self.nodes.shrink_to_fit();
            return std::mem::take(self);
        }
        let mut filled = Self { nodes: take_filled(&mut self.nodes), ..Self::new() };
        filled.resize(slots_for(filled.nodes.len()).next_power_of_two());
        self.heads.clear();
        (self.capacity, self.pairs) = (0, 0);
        filled
    }

    /// Whether the chains are so far above expectation that the owner should draw a new function
    /// and call [`Chains::rehash`].
    #[inline]
    pub(crate) fn is_crowded(&self) -> bool {
        // With n items and m slots, fewer than n² / 2m pairs are expected. The constant spares
        // small tables, where a few collisions are a large ratio and cost nothing.
        let items = self.nodes.len() as u64;
        let expected = (items * items / 2) >> self.heads.len().max(1).trailing_zeros();
        self.pairs > self.tolerance.saturating_mul(expected + 8)
    }

    /// Rebuilds the chains under a new function.
    #[cold]
    pub(crate) fn rehash(&mut self, hash: impl FnMut(&T) -> u32) {
        // Hashing comes first so that a panic in a client's `Hash` leaves the chains whole.
        let hashes: Vec<u32> = self.nodes.iter().map(|node| &node.item).map(hash).collect();
        for (node, hash) in self.nodes.iter_mut().zip(hashes) {
            node.hash = hash;
        }
        self.relink(self.heads.len());
        // No draw parts keys that write the same bytes. Backing off keeps them from costing a
        // rebuild at every insert.
        self.tolerance = self.tolerance.saturating_mul(2);
    }

    /// The length of the chain in each slot.
    pub(crate) fn chain_lengths(&self) -> impl Iterator<Item = usize> {
        self.heads.iter().map(|&head| self.chain(head).count())
    }

    #[inline]
    fn slot(&self, hash: u32) -> usize {
        hash as usize & self.heads.len().wrapping_sub(1)
    }

    fn chain(&self, head: Option<Id>) -> impl Iterator<Item = Id> {
        std::iter::successors(head, |id| self.nodes[id.index()].next)
    }

    /// The link in the chain of `hash` that holds `target`, and the number of nodes before it.
    #[inline]
    fn link_to(&mut self, hash: u32, target: Option<Id>) -> (&mut Option<Id>, u64) {
        let slot = self.slot(hash);
        let before = self.chain(self.heads[slot]).take_while(|&id| Some(id) != target);
        match before.fold((None, 0), |(_, count), id| (Some(id), count + 1)) {
            (Some(id), count) => (&mut self.nodes[id.index()].next, count),
            (None, count) => (&mut self.heads[slot], count),
        }
    }

    /// Makes room for one more item, and gives the new length of the chain of its `hash`.
    #[cold]
    fn grow_for(&mut self, hash: u32) -> u32 {
        self.reserve(1);
        self.link_to(hash, None).1 as u32
    }

    #[cold]
    fn grow(&mut self, items: usize) {
        let least = (4 * self.heads.len()).clamp(32, SMALL_TABLE);
        let slots = slots_for(items).max(least).next_power_of_two();
        self.resize(slots);
        self.nodes.reserve_exact(self.capacity.min(MOST_KEPT).max(items) - self.nodes.len());
    }

    fn resize(&mut self, slots: usize) {
        self.relink(slots);
        self.capacity = if slots < SMALL_TABLE { slots / 4 } else { slots / 2 };
        self.tolerance = TOLERANCE;
    }

    fn relink(&mut self, slots: usize) {
        self.heads.clear();
        self.heads.resize(slots, None);
        self.pairs = 0;
        for id in (0..self.nodes.len()).map(Id::existing) {
            let slot = self.slot(self.nodes[id.index()].hash);
            let rest = self.heads[slot].replace(id);
            self.nodes[id.index()].next = rest;
            self.pairs += self.chain(rest).count() as u64;
        }
    }
}

impl<T> Default for Chains<T> {
    fn default() -> Self {
        Self::new()
    }
}

#[inline]
fn slots_for(items: usize) -> usize {
    items.saturating_mul(4).min(SMALL_TABLE).max(items.saturating_mul(2))
}
