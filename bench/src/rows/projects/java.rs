//! A generated class library in the manner of Java's, where every class leads to every other.
//!
//! A file joins a package of 30 classes, imports the first package whole and three classes by name.
//! Its class extends an earlier one or `Object`, and has fields of other classes, a nested class, and
//! methods that call those of the fields. One class in four overrides `toString`, and another calls
//! it. Nothing uses the last class.

use rand::prelude::*;
use scopetab::{ImportRules, Qualifier, ScopeKind};

use super::source::{File, ITEM, Source, file};

const CLASSES_IN_A_PACKAGE: usize = 30;

/// The class that stands for `ArrayList`: one file in ten has a field of it.
pub const LIST: usize = CLASSES_IN_A_PACKAGE;

pub struct Library {
    pub classes: usize,
}

/// What a file has beyond the usual.
#[derive(Clone, Copy, PartialEq)]
pub enum Extra {
    Nothing,
    GlobImport,
    Base,
}

pub fn class_name(class: usize) -> String {
    if class == 0 { "Object".into() } else { format!("Class{class}") }
}

impl Library {
    pub fn files(&self) -> Vec<File> {
        (0..self.classes).map(|class| self.file(class, Extra::Nothing)).collect()
    }

    pub fn file(&self, class: usize, extra: Extra) -> File {
        let mut random = StdRng::seed_from_u64(class as u64);
        let base = if random.random_ratio(1, 3) { random.random_range(0..class.max(1)) } else { 0 };
        let neighbour = class / CLASSES_IN_A_PACKAGE * CLASSES_IN_A_PACKAGE;
        let mut fields = [0; 3].map(|_| random.random_range(1..self.classes - 1));
        fields[0] = if class % 10 == 3 { LIST } else { fields[0] };
        fields[1] = (neighbour + (class + 1) % CLASSES_IN_A_PACKAGE).min(self.classes - 2);
        file(class_name(class), |it| {
            // The imports lie around the package's piece, so they are the file's own.
            let imports = it.builder.current_scope();
            let mut globs = vec![package(it, 0)];
            globs.extend(
                (extra == Extra::GlobImport).then(|| package(it, 2 * CLASSES_IN_A_PACKAGE)),
            );
            for source in globs {
                it.builder.import_all_with(source, ImportRules::new().private_to(imports));
            }
            let mut named = Vec::from_iter(fields.into_iter().chain([base]));
            named.retain(|other| {
                ![0, class / CLASSES_IN_A_PACKAGE].contains(&(other / CLASSES_IN_A_PACKAGE))
            });
            named.sort_unstable();
            named.dedup();
            for other in named {
                let source = package(it, other);
                it.import(source, &class_name(other), ITEM.private_to(imports));
            }
            it.scope(ScopeKind::Members, |it| {
                let own = package(it, class);
                it.builder.join_package(own);
                let bases = [(class > 0).then_some(base), (extra == Extra::Base).then_some(1)];
                write_class(it, class, bases.into_iter().flatten(), fields);
            });
        })
    }
}

fn package(source: &mut Source, class: usize) -> Qualifier {
    source.builder.package(&format!("package{}", class / CLASSES_IN_A_PACKAGE))
}

fn write_class(
    it: &mut Source,
    class: usize,
    bases: impl Iterator<Item = usize>,
    fields: [usize; 3],
) {
    let method = ITEM.overload(it.builder.intern("()")).overridable();
    let symbol = it.declare(&class_name(class), ITEM);
    let bases = Vec::from_iter(bases.map(|base| it.read(&class_name(base))));
    let members = it.scope(ScopeKind::Members, |it| {
        bases.into_iter().for_each(|base| it.builder.inherit(base));
        if class.is_multiple_of(4) {
            it.declare("toString", method);
        }
        let (nested, base) = (it.declare("Entry", ITEM), it.read(&class_name(fields[2])));
        let members = it.scope(ScopeKind::Members, |it| it.builder.inherit(base));
        it.builder.attach(nested, members);
        for (name, other) in ["first", "second", "third"].into_iter().zip(fields) {
            let (field, its_class) = (it.declare(name, ITEM), it.read(&class_name(other)));
            it.builder.share_members(field, its_class);
        }
        it.declare(&format!("work{class}"), method);
        it.scope(ScopeKind::Function, |it| {
            for (name, other) in
                ["first", "second", "third"].into_iter().zip(fields).cycle().take(12)
            {
                let left = it.read(name);
                it.member(left, &format!("work{other}"));
            }
            if class % 4 == 1 {
                let left = it.read("first");
                it.member(left, "toString");
            }
        });
    });
    it.builder.attach(symbol, members);
}
