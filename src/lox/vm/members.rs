//! The second tier's work on classes and properties. Each look-up is left in the cache, so that the
//! first tier can repeat it.

use super::Vm;
use super::error::{Fault, RuntimeErrorKind};
use super::heap::{ClassRef, Classes, Instance, Member, Shape, Slot};
use crate::lox::bytecode::{Register, Tag, Value};
use crate::lox::resolve::PropertyId;

/// What reading a property finds.
pub(super) enum Found {
    Field(Value),
    /// A closure, not yet bound.
    Method(Value),
}

impl Vm {
    pub(super) fn new_class(&mut self, to: Register) -> Result<(), Fault> {
        self.reserve(Classes::CLASS_BYTES)?;
        let class = self.heap.classes.add(self.position.address).ok_or_else(too_many_classes)?;
        self.set(to, class.into());
        Ok(())
    }

    pub(super) fn inherit(&mut self, class: Register, superclass: Register) -> Result<(), Fault> {
        let superclass = self.get(superclass);
        if !superclass.is(Tag::Class) {
            let found = self.describe(superclass);
            let message = format!("a class can only inherit from a class, not from {found}");
            return Err(Fault::new(RuntimeErrorKind::InvalidOperand, message));
        }
        self.reserve(Classes::INHERITANCE_BYTES)?;
        self.heap.classes.inherit(self.get(class).into(), superclass.into());
        Ok(())
    }

    pub(super) fn add_method(
        &mut self,
        class: Register,
        name: PropertyId,
        closure: Register,
    ) -> Result<(), Fault> {
        self.reserve(Classes::MEMBER_BYTES)?;
        self.heap.classes.add_method(self.get(class).into(), name, self.get(closure).into());
        Ok(())
    }

    pub(super) fn new_instance(&mut self, class: ClassRef) -> Result<Value, Fault> {
        self.reserve(Classes::CLASS_BYTES)?;
        let variant = self.heap.classes.for_call(class, self.position.address);
        loop {
            match self.heap.objects.new_instance(self.heap.classes[variant].initial_shape) {
                Ok(instance) => return Ok(instance),
                Err(needed) => self.make_room(needed)?,
            }
        }
    }

    pub(super) fn get_property(
        &mut self,
        to: Register,
        object: Register,
        name: PropertyId,
    ) -> Result<(), Fault> {
        let value = loop {
            match self.read_property(object, name)? {
                Found::Field(value) => break value,
                Found::Method(method) => match self.heap.objects.bind(method, self.get(object)) {
                    Ok(bound) => break bound,
                    Err(needed) => self.make_room(needed)?,
                },
            }
        };
        self.set(to, value);
        Ok(())
    }

    pub(super) fn get_method(
        &mut self,
        frame: Register,
        object: Register,
        name: PropertyId,
    ) -> Result<(), Fault> {
        let (Found::Field(callee) | Found::Method(callee)) = self.read_property(object, name)?;
        self.set(Register::THIS.within(frame), self.get(object));
        self.set(frame, callee);
        Ok(())
    }

    pub(super) fn get_super(
        &mut self,
        to: Register,
        class: Register,
        name: PropertyId,
    ) -> Result<(), Fault> {
        let class = ClassRef::from(self.get(class));
        let Some(method) = self.heap.classes.method(class, name) else {
            let (class, name) = (self.class_name(class), self.image.linker.property_name(name));
            let message = format!("the superclass `{class}` has no method `{name}`");
            return Err(Fault::new(RuntimeErrorKind::UndefinedProperty, message));
        };
        self.heap.cache.insert(Shape::without_fields(class), name, Member::Method(method));
        self.set(to, method.into());
        Ok(())
    }

    pub(super) fn set_property(
        &mut self,
        object: Register,
        name: PropertyId,
        from: Register,
    ) -> Result<(), Fault> {
        loop {
            let class = self.instance(object, "set", name)?.shape.class();
            let slot = self.slot(class, name)?;
            let instance = self.instance(object, "set", name)?;
            if instance.shape.holds(slot) {
                self.heap.objects.set_field(instance, slot, self.get(from));
                self.heap.cache.insert(instance.shape, name, Member::Field(slot));
                return Ok(());
            } else if slot.is_too_far_for(|| self.heap.objects.fields(instance).count()) {
                self.move_to_variant(object, instance, name)?;
            } else {
                let larger = self.heap.classes.shape_holding(class, slot);
                if let Err(needed) = self.heap.objects.reshape(self.get(object), larger, |s| s) {
                    self.make_room(needed)?;
                }
            }
        }
    }

    /// Looks up a property, with the entry that the cache should have for it.
    pub(super) fn find(&self, instance: Instance, name: PropertyId) -> Option<(Found, Member)> {
        let class = instance.shape.class();
        let slot = self.heap.classes[class].slot(name).filter(|&slot| instance.shape.holds(slot));
        if let Some(slot) = slot
            && let Some(value) = self.heap.objects.field(instance, slot)
        {
            return Some((Found::Field(value), Member::Field(slot)));
        }
        let method = self.heap.classes.method(class, name)?;
        // Another instance of this shape may have the field that this one lacks.
        Some((Found::Method(method.into()), slot.map_or(Member::Method(method), Member::Field)))
    }

    /// The slot of a field, which is given one if it has none.
    fn slot(&mut self, class: ClassRef, name: PropertyId) -> Result<Slot, Fault> {
        if let Some(slot) = self.heap.classes[class].slot(name) {
            return Ok(slot);
        }
        self.reserve(Classes::MEMBER_BYTES)?;
        let slot = self.heap.classes.add_slot(class, name);
        // Of the shapes in use, only this one can hold the new slot. It may be cached as a method.
        self.heap.cache.insert(Shape::reaching(class, slot), name, Member::Field(slot));
        Ok(slot)
    }

    /// Moves the instance in `object` to a variant of its class that has `name` as its first slot.
    fn move_to_variant(
        &mut self,
        object: Register,
        instance: Instance,
        name: PropertyId,
    ) -> Result<(), Fault> {
        let class = instance.shape.class();
        let fields = self.heap.objects.fields(instance);
        let names: Vec<_> =
            fields.map(|(slot, _)| self.heap.classes[class].name_of(slot)).collect();
        self.reserve(Classes::CLASS_BYTES)?;
        let variant = self.heap.classes.variant(class, name).ok_or_else(too_many_classes)?;
        let mut last = self.slot(variant, name)?;
        for name in names {
            last = last.max(self.slot(variant, name)?);
        }
        loop {
            let (object, classes) = (self.get(object), &self.heap.classes);
            let moved = |slot| {
                classes[variant].slot(classes[class].name_of(slot)).expect("it was given one above")
            };
            match self.heap.objects.reshape(object, Shape::reaching(variant, last), moved) {
                Ok(()) => return Ok(()),
                Err(needed) => self.make_room(needed)?,
            }
        }
    }

    fn read_property(&mut self, object: Register, name: PropertyId) -> Result<Found, Fault> {
        let instance = self.instance(object, "read", name)?;
        let Some((found, member)) = self.find(instance, name) else {
            let class = self.class_name(instance.shape.class());
            let name = self.image.linker.property_name(name);
            let message = format!("this instance of `{class}` has no field or method `{name}`");
            return Err(Fault::new(RuntimeErrorKind::UndefinedProperty, message));
        };
        self.heap.cache.insert(instance.shape, name, member);
        Ok(found)
    }

    fn instance(&self, object: Register, verb: &str, name: PropertyId) -> Result<Instance, Fault> {
        let object = self.get(object);
        self.heap.objects.instance(object).ok_or_else(|| {
            let (name, found) = (self.image.linker.property_name(name), self.describe(object));
            let message =
                format!("cannot {verb} `{name}` on {found}: only instances have properties");
            Fault::new(RuntimeErrorKind::InvalidOperand, message)
        })
    }
}

fn too_many_classes() -> Fault {
    Fault::new(RuntimeErrorKind::OutOfMemory, "too many classes exist at once")
}
