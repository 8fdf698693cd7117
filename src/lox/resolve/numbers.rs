//! The numbers by which bytecode names variables and properties.

use crate::Name;

macro_rules! numbers {
    ($($(#[$doc:meta])* $id:ident($width:ty);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub(crate) $width);

        impl $id {
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

numbers! {
    /// A place in a call frame. Slot 0 holds the callee or `this`; parameters and locals follow, and
    /// a block's slots are reused after it.
    Slot(u16);
    /// A place among a function's captures.
    CaptureIndex(u16);
    /// The number of a global, declared or not. Each file counts its own from 0, and the machine
    /// renumbers them as it loads the file.
    GlobalIndex(u32);
    /// The number of a property's name. It is renumbered as a [`GlobalIndex`] is.
    PropertyId(u32);
    /// The number of one of a file's imports. It is renumbered too, to one number for each file.
    FileIndex(u32);
}

/// Numbers some of a table's names from 0, in the order in which they are added.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    pub(super) names: Vec<Name>,
    by_name: Vec<Option<u32>>,
}

impl Numbering {
    /// Does nothing if `name` has a number already.
    pub(super) fn add(&mut self, name: Name) {
        if self.get(name).is_none() {
            self.by_name.resize(self.by_name.len().max(name.index() + 1), None);
            self.by_name[name.index()] = Some(self.names.len() as u32);
            self.names.push(name);
        }
    }

    pub(super) fn get(&self, name: Name) -> Option<u32> {
        *self.by_name.get(name.index())?
    }
}
