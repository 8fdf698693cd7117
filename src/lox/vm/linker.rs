//! One numbering for the globals and properties of all the code that a machine has loaded.
//!
//! Compiled code counts its globals and properties from 0. Matching them by name is what lets each
//! input at a prompt use what the earlier ones defined.

use crate::lox::bytecode::{Tag, Value};
use crate::lox::native::Native;
use crate::lox::resolve::{GlobalIndex, PropertyId};
use crate::{Interner, Name};

/// The property `init`.
pub(super) const INIT: PropertyId = PropertyId(0);

pub(super) struct Linker {
    globals: Numbered,
    properties: Numbered,
}

impl Linker {
    pub(super) fn new() -> Self {
        let mut linker = Self { globals: Numbered::default(), properties: Numbered::default() };
        for native in Native::ALL {
            linker.global(native.name());
        }
        linker.property("init");
        linker
    }

    pub(super) fn global(&mut self, name: &str) -> GlobalIndex {
        GlobalIndex(self.globals.number(name))
    }

    pub(super) fn property(&mut self, name: &str) -> PropertyId {
        PropertyId(self.properties.number(name))
    }

    pub(super) fn find_global(&self, name: &str) -> Option<GlobalIndex> {
        self.globals.interner.get(name).map(|name| GlobalIndex(name.index() as u32))
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = GlobalIndex> + use<> {
        (0..self.globals.names.len() as u32).map(GlobalIndex)
    }

    pub(super) fn global_name(&self, global: GlobalIndex) -> &str {
        self.globals.text(global.index())
    }

    pub(super) fn property_name(&self, property: PropertyId) -> &str {
        self.properties.text(property.index())
    }

    /// Adds to `values` what each new global holds before any code has run.
    pub(super) fn initialize(&self, values: &mut Vec<Value>) {
        values.extend((values.len()..self.globals.names.len()).map(|global| {
            let name = self.globals.text(global);
            let native = Native::ALL.iter().position(|native| native.name() == name);
            native.map_or(Value::ABSENT, |index| Value::object(Tag::Native, index))
        }));
    }
}

/// Names, numbered from 0 in the order in which they were first seen.
#[derive(Default)]
struct Numbered {
    interner: Interner,
    names: Vec<Name>,
}

impl Numbered {
    fn number(&mut self, text: &str) -> u32 {
        let name = self.interner.intern(text);
        if name.index() == self.names.len() {
            self.names.push(name);
        }
        name.index() as u32
    }

    fn text(&self, number: usize) -> &str {
        self.interner.text(self.names[number])
    }
}

impl Default for Linker {
    fn default() -> Self {
        Self::new()
    }
}
