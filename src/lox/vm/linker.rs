//! One numbering for the files, globals and properties of all the code that a machine has loaded.
//!
//! Each file's code counts these from 0. Matching them by key and name is what lets a file use what
//! it imports, and each input at a prompt what the earlier ones defined.

use crate::collections::ChainedMap;
use crate::lox::bytecode::{Tag, Value};
use crate::lox::native::Native;
use crate::lox::resolve::{FileIndex, GlobalIndex, PropertyId};
use crate::{Interner, Name};

/// The property `init`.
pub(super) const INIT: PropertyId = PropertyId(0);
/// The file with the empty key, which all the inputs of a prompt belong to.
const PROMPT: FileIndex = FileIndex(0);

pub(super) struct Linker {
    files: Interner,
    names: Interner,
    /// By index, whose each global is and what it is called.
    globals: Vec<(FileIndex, Name)>,
    indexes: ChainedMap<(FileIndex, Name), GlobalIndex>,
    property_names: Interner,
    /// By id.
    properties: Vec<Name>,
}

impl Linker {
    pub(super) fn file(&mut self, key: &str) -> FileIndex {
        FileIndex(self.files.intern(key).index() as u32)
    }

    pub(super) fn global(&mut self, file: FileIndex, name: &str) -> GlobalIndex {
        let global = (file, self.names.intern(name));
        *self.indexes.entry(global).or_insert_with(|| {
            self.globals.push(global);
            GlobalIndex(self.globals.len() as u32 - 1)
        })
    }

    pub(super) fn property(&mut self, name: &str) -> PropertyId {
        let name = self.property_names.intern(name);
        if name.index() == self.properties.len() {
            self.properties.push(name);
        }
        PropertyId(name.index() as u32)
    }

    pub(super) fn find_file(&self, key: &str) -> Option<FileIndex> {
        self.files.get(key).map(|key| FileIndex(key.index() as u32))
    }

    pub(super) fn find_prompt_global(&self, name: &str) -> Option<GlobalIndex> {
        self.indexes.get(&(PROMPT, self.names.get(name)?)).copied()
    }

    pub(super) fn prompt_globals(&self) -> impl Iterator<Item = GlobalIndex> {
        let numbered = (0..).map(GlobalIndex).zip(&self.globals);
        numbered.filter(|(_, (file, _))| *file == PROMPT).map(|(index, _)| index)
    }

    pub(super) fn global_name(&self, global: GlobalIndex) -> &str {
        self.names.text(self.globals[global.index()].1)
    }

    pub(super) fn property_name(&self, property: PropertyId) -> &str {
        self.property_names.text(self.properties[property.index()])
    }

    /// Adds to `values` what each new global holds before any code has run. Each file has natives
    /// of its own, so that replacing one affects no other file.
    pub(super) fn initialize(&self, values: &mut Vec<Value>) {
        values.extend(self.globals[values.len()..].iter().map(|&(_, name)| {
            // The natives' names were interned first.
            let is_native = name.index() < Native::ALL.len();
            if is_native { Value::object(Tag::Native, name.index()) } else { Value::ABSENT }
        }));
    }
}

impl Default for Linker {
    fn default() -> Self {
        let mut linker = Self {
            files: Interner::new(),
            names: Interner::new(),
            globals: Vec::new(),
            indexes: ChainedMap::new(),
            property_names: Interner::new(),
            properties: Vec::new(),
        };
        linker.file("");
        linker.property("init");
        for native in Native::ALL {
            linker.global(PROMPT, native.name());
        }
        linker
    }
}
