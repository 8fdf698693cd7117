//! What the entries of all maps have in common.

/// The methods of an `Entry<'a, K, V>` that is either `Occupied` or `Vacant`.
macro_rules! entry_methods {
    () => {
        /// The key.
        pub fn key(&self) -> &K {
            match self {
                Self::Occupied(entry) => entry.key(),
                Self::Vacant(entry) => entry.key(),
            }
        }

        /// The value, which is `default` if there was none.
        pub fn or_insert(self, default: V) -> &'a mut V {
            self.or_insert_with(|| default)
        }

        /// The value, which is made by `default` if there was none.
        pub fn or_insert_with(self, default: impl FnOnce() -> V) -> &'a mut V {
            match self {
                Self::Occupied(entry) => entry.into_mut(),
                Self::Vacant(entry) => entry.insert(default()),
            }
        }

        /// The value, which is `V::default()` if there was none.
        pub fn or_default(self) -> &'a mut V
        where
            V: Default,
        {
            self.or_insert_with(V::default)
        }

        /// Calls `modify` on the value, if there is one.
        pub fn and_modify(mut self, modify: impl FnOnce(&mut V)) -> Self {
            if let Self::Occupied(entry) = &mut self {
                modify(entry.get_mut());
            }
            self
        }
    };
}

pub(super) use entry_methods;
