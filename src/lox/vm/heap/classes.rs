//! Classes: their methods, and where their instances keep each field.
//!
//! A class gives each field name a slot, the first time that any of its instances sets it. All its
//! instances then agree on where a field is, whatever order they set theirs in, and differ only in
//! how many slots they have room for.
//!
//! That would waste space if a class had many names and each instance only a few, as when one class
//! stands for every sort of record. So a class may have *variants*: subclasses with slots of their
//! own, which programs cannot tell from it. Once it has many names, each call that keeps making
//! instances gets a variant. An instance that would still be mostly empty moves to another.

use std::collections::BTreeMap;
use std::ops::Index;

use super::objects::ClosureRef;
use super::shape::{ClassRef, Shape, Slot};
use super::slab::Slab;
use crate::lox::bytecode::{Address, Value};
use crate::lox::resolve::PropertyId;
use crate::lox::vm::linker::INIT;

/// A new instance has room for the slots of its class, but for no more than these.
const MAX_INITIAL_CAPACITY: usize = 64;
/// A class with more slots than this makes its instances from variants.
const MAX_SHARED_SLOTS: usize = 12;
/// A subclass takes a copy of so many methods. Copying any number could take quadratic space.
const MAX_COPIED_METHODS: usize = 32;

#[derive(Default)]
pub(crate) struct Classes {
    slab: Slab<Class>,
    bytes: usize,
}

pub(crate) struct Class {
    /// The instruction that made it, whose span is its name.
    pub(crate) declared_at: Address,
    /// Its own `init` or the inherited one.
    pub(crate) initializer: Option<ClosureRef>,
    pub(crate) initial_shape: Shape,
    /// Its own, and those of the classes between it and `ancestor`.
    methods: BTreeMap<PropertyId, ClosureRef>,
    /// Where to look for other methods.
    ancestor: Option<ClassRef>,
    slots: BTreeMap<PropertyId, Slot>,
    /// The name of each slot.
    fields: Vec<PropertyId>,
    /// By the name that made an instance move.
    variants: BTreeMap<PropertyId, ClassRef>,
    /// The calls that have made an instance, with a variant for each that has made a second.
    calls: BTreeMap<Address, Option<ClassRef>>,
}

impl Classes {
    pub(crate) const CLASS_BYTES: usize = size_of::<Class>() + 256;
    pub(crate) const MEMBER_BYTES: usize = 24;
    pub(crate) const INHERITANCE_BYTES: usize = MAX_COPIED_METHODS * Self::MEMBER_BYTES;

    /// `None` if a shape could not name another class.
    pub(crate) fn add(&mut self, declared_at: Address) -> Option<ClassRef> {
        let class = ClassRef::new(self.slab.next_index())?;
        self.bytes += Self::CLASS_BYTES;
        self.slab.insert(Class {
            declared_at,
            initializer: None,
            initial_shape: Shape::without_fields(class),
            methods: BTreeMap::new(),
            ancestor: None,
            slots: BTreeMap::new(),
            fields: Vec::new(),
            variants: BTreeMap::new(),
            calls: BTreeMap::new(),
        });
        Some(class)
    }

    /// Comes before the class is given methods of its own.
    pub(crate) fn inherit(&mut self, class: ClassRef, superclass: ClassRef) {
        let parent = &self[superclass];
        let initializer = parent.initializer;
        let (methods, ancestor) = if parent.methods.len() <= MAX_COPIED_METHODS {
            (parent.methods.clone(), parent.ancestor)
        } else {
            (BTreeMap::new(), Some(superclass))
        };
        self.bytes += methods.len() * Self::MEMBER_BYTES;
        let class = self.get_mut(class);
        (class.initializer, class.methods, class.ancestor) = (initializer, methods, ancestor);
    }

    /// The variant of `class` for instances that lack room for the field `name`.
    pub(crate) fn variant(&mut self, class: ClassRef, name: PropertyId) -> Option<ClassRef> {
        if let Some(&variant) = self[class].variants.get(&name) {
            return Some(variant);
        }
        let variant = self.add_variant(class)?;
        self.get_mut(class).variants.insert(name, variant);
        Some(variant)
    }

    /// The class or variant from which the instruction at `call` is to make an instance.
    pub(crate) fn for_call(&mut self, class: ClassRef, call: Address) -> ClassRef {
        let variant = match self[class].calls.get(&call) {
            Some(&Some(variant)) => return variant,
            Some(None) => self.add_variant(class),
            None => {
                self.bytes += Self::MEMBER_BYTES;
                None
            }
        };
        self.get_mut(class).calls.insert(call, variant);
        variant.unwrap_or(class)
    }

    pub(crate) fn add_method(&mut self, class: ClassRef, name: PropertyId, method: ClosureRef) {
        let class = &mut self.slab[class.index()];
        if class.methods.insert(name, method).is_none() {
            self.bytes += Self::MEMBER_BYTES;
        }
        if name == INIT {
            class.initializer = Some(method);
        }
    }

    /// Searches the class and then its ancestors.
    pub(crate) fn method(&self, class: ClassRef, name: PropertyId) -> Option<ClosureRef> {
        self.lineage(class).find_map(|class| class.methods.get(&name).copied())
    }

    /// Gives a slot to a name that has none.
    pub(crate) fn add_slot(&mut self, id: ClassRef, name: PropertyId) -> Slot {
        self.bytes += Self::MEMBER_BYTES;
        let class = &mut self.slab[id.index()];
        let slot = Slot::new(class.slots.len());
        class.slots.insert(name, slot);
        class.fields.push(name);
        class.initial_shape = Shape::new(id, class.slots.len().min(MAX_INITIAL_CAPACITY));
        slot
    }

    /// The shape for an instance that has outgrown its own by setting `slot`.
    pub(crate) fn shape_holding(&self, class: ClassRef, slot: Slot) -> Shape {
        let capacity = (2 * (slot.index() + 1)).max(MAX_INITIAL_CAPACITY);
        Shape::new(class, capacity.min(self[class].slots.len()))
    }

    /// Every name that an instance of the class might have, some perhaps more than once.
    pub(crate) fn names(&self, class: ClassRef) -> impl Iterator<Item = PropertyId> {
        let methods = self.lineage(class).flat_map(|class| class.methods.keys());
        self[class].fields.iter().chain(methods).copied()
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn capacity(&self) -> usize {
        self.slab.capacity()
    }

    /// Returns whether the class was unmarked until now.
    pub(super) fn mark(&mut self, class: ClassRef) -> bool {
        self.slab.mark(class.index())
    }

    pub(super) fn get_mut(&mut self, class: ClassRef) -> &mut Class {
        &mut self.slab[class.index()]
    }

    pub(super) fn sweep(&mut self) {
        self.slab.sweep(|class| {
            let members = class.methods.len() + class.slots.len() + class.calls.len();
            self.bytes -= Self::CLASS_BYTES + members * Self::MEMBER_BYTES;
        });
    }

    fn add_variant(&mut self, class: ClassRef) -> Option<ClassRef> {
        let variant = self.add(self[class].declared_at)?;
        self.get_mut(variant).ancestor = Some(class);
        Some(variant)
    }

    fn lineage(&self, class: ClassRef) -> impl Iterator<Item = &Class> {
        std::iter::successors(Some(&self[class]), |class| Some(&self[class.ancestor?]))
    }
}

impl Index<ClassRef> for Classes {
    type Output = Class;

    fn index(&self, class: ClassRef) -> &Class {
        &self.slab[class.index()]
    }
}

impl Class {
    /// The shape of a new instance, unless [`Classes::for_call`] has to be asked.
    pub(crate) fn shared_shape(&self) -> Option<Shape> {
        (self.initial_shape.capacity() <= MAX_SHARED_SLOTS).then_some(self.initial_shape)
    }

    pub(crate) fn slot(&self, name: PropertyId) -> Option<Slot> {
        self.slots.get(&name).copied()
    }

    pub(crate) fn name_of(&self, slot: Slot) -> PropertyId {
        self.fields[slot.index()]
    }

    /// Passes every value that the class refers to through `visit`.
    pub(super) fn trace(&mut self, mut visit: impl FnMut(Value) -> Value) {
        for method in self.methods.values_mut().chain(&mut self.initializer) {
            *method = visit((*method).into()).into();
        }
        for &class in
            self.variants.values().chain(self.calls.values().flatten()).chain(&self.ancestor)
        {
            visit(class.into());
        }
    }
}
