//! The objects that move: runs of words in one vector, named by the index of their first word.
//!
//! | object | words |
//! | --- | --- |
//! | instance | an [`Instance`] header, then its fields |
//! | closure | a [`Closure`] header, then its captures |
//! | cell | the variable's value |
//! | bound method | the closure, then the instance |
//!
//! A header is packed so that it looks like a number. The collector can therefore treat every word
//! as a value, and need not know where objects begin.

use super::shape::{Shape, Slot};
use crate::lox::bytecode::{Address, Capture, Function, Tag, Value};

/// A word takes its own space, and as much again while a collection copies it.
const BYTES_PER_WORD: usize = 2 * size_of::<Value>();

#[derive(Default)]
pub(crate) struct Objects {
    /// From `top` on, free room that is filled with [`Value::ABSENT`].
    words: Vec<Value>,
    top: usize,
    /// Where the last collection copied from, and the next will copy to.
    spare: Vec<Value>,
}

/// An allocation failed for want of so many free words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoRoom(u32);

/// The header of an instance.
#[derive(Clone, Copy)]
pub(crate) struct Instance {
    pub(crate) shape: Shape,
    /// The fields follow the header, unless they have outgrown that since the last collection.
    fields: u32,
}

/// The header of a closure: all that a call needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Closure {
    pub(crate) entry: Address,
    pub(crate) arity: u8,
    captures: u16,
}

/// A value that is known to be a closure, in half the space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClosureRef(u32);

impl Objects {
    pub(crate) fn new_cell(&mut self, value: Value) -> Result<Value, NoRoom> {
        let start = self.allocate(1)?;
        self.words[start] = value;
        Ok(Value::object(Tag::Cell, start))
    }

    pub(crate) fn cell(&mut self, cell: Value) -> &mut Value {
        &mut self.words[cell.index()]
    }

    /// The captures are still to be set.
    pub(crate) fn new_closure(&mut self, function: &Function) -> Result<Value, NoRoom> {
        let Function { entry, arity, ref captures, .. } = *function;
        let start = self.allocate(1 + captures.len())?;
        self.words[start] = Closure { entry, arity, captures: captures.len() as u16 }.pack();
        Ok(Value::object(Tag::Closure, start))
    }

    pub(crate) fn closure(&self, closure: Value) -> Closure {
        Closure::unpack(self.words[closure.index()])
    }

    pub(crate) fn capture(&self, closure: Value, capture: Capture) -> Value {
        self.words[closure.index() + 1 + usize::from(capture.0)]
    }

    pub(crate) fn set_capture(&mut self, closure: Value, capture: Capture, to: Value) {
        self.words[closure.index() + 1 + usize::from(capture.0)] = to;
    }

    pub(crate) fn bind(&mut self, method: Value, this: Value) -> Result<Value, NoRoom> {
        let start = self.allocate(2)?;
        self.words[start] = method;
        self.words[start + 1] = this;
        Ok(Value::object(Tag::BoundMethod, start))
    }

    /// The closure and the instance of a bound method.
    pub(crate) fn unbind(&self, bound: Value) -> (Value, Value) {
        (self.words[bound.index()], self.words[bound.index() + 1])
    }

    pub(crate) fn new_instance(&mut self, shape: Shape) -> Result<Value, NoRoom> {
        let start = self.allocate(1 + shape.capacity())?;
        self.words[start] = Instance { shape, fields: start as u32 + 1 }.pack();
        Ok(Value::object(Tag::Instance, start))
    }

    /// The header of `value`, if it is an instance.
    pub(crate) fn instance(&self, value: Value) -> Option<Instance> {
        self.words.get(value.index_as(Tag::Instance)).copied().map(Instance::unpack)
    }

    /// The value in a slot that the instance's shape holds, if that field has been set.
    pub(crate) fn field(&self, instance: Instance, slot: Slot) -> Option<Value> {
        self.words.get(instance.fields as usize + slot.index())?.present()
    }

    pub(crate) fn set_field(&mut self, instance: Instance, slot: Slot, to: Value) {
        self.words[instance.fields as usize + slot.index()] = to;
    }

    /// The fields that an instance has set.
    pub(crate) fn fields(&self, instance: Instance) -> impl Iterator<Item = (Slot, Value)> {
        instance.shape.slots().filter_map(move |slot| Some((slot, self.field(instance, slot)?)))
    }

    /// Gives an instance a new shape, and a new place for its fields, each in the slot that `moved`
    /// maps its old one to. Its header, and so its identity, stays where it is.
    pub(crate) fn reshape(
        &mut self,
        object: Value,
        shape: Shape,
        moved: impl Fn(Slot) -> Slot,
    ) -> Result<(), NoRoom> {
        let old = Instance::unpack(self.words[object.index()]);
        let new = Instance { shape, fields: self.allocate(shape.capacity())? as u32 };
        for slot in old.shape.slots() {
            if let Some(value) = self.field(old, slot) {
                self.set_field(new, moved(slot), value);
            }
        }
        self.words[object.index()] = new.pack();
        Ok(())
    }

    pub(crate) fn add_room(&mut self, room: NoRoom) {
        self.words.resize(self.top + room.0 as usize, Value::ABSENT);
    }

    pub(super) fn bytes(&self) -> usize {
        self.words.len() * BYTES_PER_WORD
    }

    /// Gives memory back if far more is held than a heap of `bytes` could use.
    pub(super) fn shrink_to(&mut self, bytes: usize) {
        for space in [&mut self.words, &mut self.spare] {
            if space.capacity() * BYTES_PER_WORD / 4 > bytes {
                space.shrink_to(bytes / BYTES_PER_WORD);
            }
        }
    }

    /// Takes out the space that holds the objects and an empty one, for a collection.
    pub(super) fn take_spaces(&mut self) -> (Vec<Value>, Vec<Value>) {
        (std::mem::take(&mut self.words), std::mem::take(&mut self.spare))
    }

    pub(super) fn restore_spaces(&mut self, survivors: Vec<Value>, mut spare: Vec<Value>) {
        spare.clear();
        *self = Self { top: survivors.len(), words: survivors, spare };
    }

    fn allocate(&mut self, words: usize) -> Result<usize, NoRoom> {
        let start = self.top;
        if start + words > self.words.len() {
            return Err(NoRoom(words as u32));
        }
        self.top = start + words;
        Ok(start)
    }
}

/// Copies an object that has not been copied yet to the end of `to`, and returns its new index.
pub(super) fn copy(tag: Tag, start: usize, from: &[Value], to: &mut Vec<Value>) -> usize {
    let (header, new_start) = (from[start], to.len());
    let (header, rest) = match tag {
        Tag::Instance => {
            let instance = Instance::unpack(header);
            (Instance { fields: new_start as u32 + 1, ..instance }.pack(), instance.field_range())
        }
        Tag::Closure => {
            (header, start + 1..start + 1 + usize::from(Closure::unpack(header).captures))
        }
        Tag::BoundMethod => (header, start + 1..start + 2),
        _ => (header, 0..0),
    };
    to.push(header);
    // Most objects are too short to repay a call of `memcpy`.
    for &word in &from[rest] {
        to.push(word);
    }
    new_start
}

impl NoRoom {
    pub(crate) fn bytes(self) -> usize {
        self.0 as usize * BYTES_PER_WORD
    }

    pub(super) fn at_least(self, words: usize) -> Self {
        Self(self.0.max(words as u32))
    }
}

impl Instance {
    pub(super) fn unpack(header: Value) -> Self {
        Self { shape: Shape::from_bits(header.bits() as u32), fields: (header.bits() >> 32) as u32 }
    }

    fn pack(self) -> Value {
        Value::from_bits(u64::from(self.fields) << 32 | u64::from(self.shape.bits()))
    }

    fn field_range(self) -> std::ops::Range<usize> {
        self.fields as usize..self.fields as usize + self.shape.capacity()
    }
}

impl Closure {
    fn unpack(header: Value) -> Self {
        let bits = header.bits();
        Self {
            entry: Address(bits as u32),
            arity: (bits >> 32) as u8,
            captures: (bits >> 40) as u16,
        }
    }

    fn pack(self) -> Value {
        let Self { entry, arity, captures } = self;
        Value::from_bits(u64::from(captures) << 40 | u64::from(arity) << 32 | u64::from(entry.0))
    }
}

impl From<Value> for ClosureRef {
    fn from(closure: Value) -> Self {
        debug_assert!(closure.is(Tag::Closure));
        Self(closure.index() as u32)
    }
}

impl From<ClosureRef> for Value {
    fn from(closure: ClosureRef) -> Self {
        Self::object(Tag::Closure, closure.0 as usize)
    }
}
