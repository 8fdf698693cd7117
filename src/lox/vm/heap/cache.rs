//! The results of recent property look-ups, by shape and name.
//!
//! One cache serves every instruction, so a call site that sees fifty classes is as quick as one
//! that sees a single class. It is emptied by each collection, which moves the methods it names.

use super::objects::ClosureRef;
use super::shape::{Shape, Slot};
use crate::lox::resolve::PropertyId;

const INDEX_BITS: u32 = 12;
const SIZE: usize = 1 << INDEX_BITS;

pub(crate) struct Cache {
    /// A key is at its home index or, if a later key took that, at the neighbouring one.
    entries: Box<[Entry; SIZE]>,
    /// The indices in use, so that emptying costs no more than filling did.
    used: Vec<u16>,
}

/// What a name means in all instances of one shape.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Member {
    /// The field in this slot, in those instances that have set it.
    Field(Slot),
    Method(ClosureRef),
}

#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    member: Member,
}

/// No shape and name give this key.
const EMPTY: Entry = Entry { key: u64::MAX, member: Member::Field(Slot::FIRST) };

impl Cache {
    pub(super) fn new() -> Self {
        let entries = vec![EMPTY; SIZE].try_into().ok().expect("the length is right");
        Self { entries, used: Vec::new() }
    }

    pub(crate) fn get(&self, shape: Shape, name: PropertyId) -> Option<Member> {
        let (key, home) = locate(shape, name);
        let mut entry = &self.entries[home];
        if entry.key != key {
            cold();
            entry = &self.entries[home ^ 1];
            if entry.key != key {
                return None;
            }
        }
        Some(entry.member)
    }

    pub(crate) fn insert(&mut self, shape: Shape, name: PropertyId, member: Member) {
        let (key, home) = locate(shape, name);
        let displaced = self.entries[home];
        if displaced.key != EMPTY.key && displaced.key != key {
            self.put(home ^ 1, displaced);
        }
        self.put(home, Entry { key, member });
    }

    pub(super) fn clear(&mut self) {
        for index in self.used.drain(..) {
            self.entries[usize::from(index)] = EMPTY;
        }
    }

    fn put(&mut self, index: usize, entry: Entry) {
        if std::mem::replace(&mut self.entries[index], entry).key == EMPTY.key {
            self.used.push(index as u16);
        }
    }
}

/// The key of a look-up and its home index, by Fibonacci hashing.
fn locate(shape: Shape, name: PropertyId) -> (u64, usize) {
    let key = (name.index() as u64) << 32 | u64::from(shape.bits());
    (key, (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - INDEX_BITS)) as usize)
}

/// Tells the optimiser that the path which calls this is seldom taken.
#[cold]
fn cold() {}
