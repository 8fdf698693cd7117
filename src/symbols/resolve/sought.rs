//! The name that a look-up is for.

use super::place::{FileSlot, InFile};
use super::unit::Unit;
use crate::symbols::names::{Key, Name, Namespace};

/// A name to look up. Each file has its own interner, so between files a name travels as text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sought<'n> {
    pub(crate) text: &'n str,
    pub(crate) namespace: Namespace,
    /// Its id in one file, which saves hashing the text there.
    pub(crate) interned: Option<InFile<Name>>,
}

impl<'n> Sought<'n> {
    #[inline]
    pub(crate) fn new(unit: &'n Unit, key: InFile<Key>) -> Self {
        let Key { name, namespace } = key.id;
        Self { text: unit.names.text(name), namespace, interned: Some(key.file.with(name)) }
    }

    /// Its key in `file`, whose unit is `unit`. `None` if that file never mentions it.
    #[inline]
    pub(crate) fn key_in(self, file: FileSlot, unit: &Unit) -> Option<Key> {
        match self.interned {
            Some(name) if name.file == file => {
                Some(Key { name: name.id, namespace: self.namespace })
            }
            _ => unit.find_key(self.text, self.namespace),
        }
    }
}
