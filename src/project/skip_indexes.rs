//! Where a project keeps its [indexes of closures](Closures), which let look-ups skip long runs of
//! bases and glob imports.

use std::sync::{Mutex, PoisonError};

use crate::symbols::resolve::{Closures, FileSlot};

/// They last from one update or query to the next, until a file that they cover is linked again.
#[derive(Debug)]
pub(super) struct SkipIndexes {
    /// For resolving import paths. It does not follow the edges that are named by one.
    pub(super) for_paths: Mutex<Closures>,
    pub(super) for_other_uses: Mutex<Closures>,
}

impl SkipIndexes {
    /// Drops whatever was worked out from the tables or the links of the `files`.
    pub(super) fn forget(&self, files: &[FileSlot]) {
        for index in [&self.for_paths, &self.for_other_uses] {
            index.lock().unwrap_or_else(PoisonError::into_inner).forget(files);
        }
    }
}

impl Default for SkipIndexes {
    fn default() -> Self {
        Self { for_paths: Closures::awaiting_paths().into(), for_other_uses: Mutex::default() }
    }
}

/// Linking notes each file that a look-up steps through, so those notes count its steps.
#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::project::Project;
    use crate::{Access::Read, Builder, Qualifier, Rules, ScopeKind, Span};

    type File = Builder<()>;

    fn import(file: &mut File, number: usize) -> Qualifier {
        file.import_file(&number.to_string(), Span::NONE)
    }

    fn glob(file: &mut File, number: usize) {
        let source = import(file, number);
        file.import_all(source);
    }

    fn declare(file: &mut File, number: usize) {
        file.declare(&format!("f{number}"), Span::NONE, ()).unwrap();
    }

    fn read(file: &mut File, number: usize) {
        file.add_use(&format!("f{number}"), Span::NONE, Read);
    }

    /// `write` is given the number of each file, and how many there are.
    #[track_caller]
    fn grows_linearly(unresolved_in_each: usize, write: impl Fn(&mut File, usize, usize)) {
        let [small, large] = [100, 1000].map(|count| {
            let mut project = Project::new();
            project.apply((0..count).map(|number| {
                let mut file = Builder::new();
                write(&mut file, number, count);
                while file.exit().is_ok() {}
                (number.to_string(), Some(Arc::new(file.finish().unwrap())))
            }));
            assert!(project.files().all(|it| it.unresolved_uses().count() == unresolved_in_each));
            project.slots.iter().map(|slot| slot.links.dependencies.len()).sum::<usize>()
        });
        assert!(large <= 12 * small, "{small} steps became {large}");
    }

    #[test]
    fn a_chain_of_globs() {
        grows_linearly(1, |file, number, _| {
            number.checked_sub(1).into_iter().for_each(|before| glob(file, before));
            declare(file, number);
            [0, number / 2, usize::MAX].into_iter().for_each(|other| read(file, other));
        });
    }

    #[test]
    fn a_chain_of_classes_with_overloads() {
        grows_linearly(0, |file, number, _| {
            let class = file.declare(&format!("C{number}"), Span::NONE, ()).unwrap();
            let base = number.checked_sub(1).map(|before| {
                let source = import(file, before);
                file.add_member_use(source, &format!("C{before}"), Span::NONE, Read)
            });
            let members = file.enter(ScopeKind::Members, Span::NONE);
            file.attach(class, members);
            base.into_iter().for_each(|base| file.inherit(base));
            let method = Rules::new().overload(file.intern("()")).overridable();
            for name in [number].into_iter().chain((number == 5).then_some(0)) {
                file.declare_with(&format!("f{name}"), Span::NONE, (), method).unwrap();
            }
            [0, number / 2, number].into_iter().for_each(|other| read(file, other));
            file.add_use(&format!("C{number}"), Span::NONE, Read);
        });
    }

    #[test]
    fn globs_in_all_directions() {
        grows_linearly(0, |file, number, count| {
            declare(file, number);
            (1..4).for_each(|step| glob(file, (number * step * step + step) % count));
            read(file, (number + count / 2) % count);
        });
    }

    #[test]
    fn a_tree_of_index_files() {
        grows_linearly(0, |file, number, count| {
            if number < count / 2 {
                declare(file, number);
                (4 * number + 1..(4 * number + 5).min(count / 2)).for_each(|it| glob(file, it));
            } else {
                let (index, name) = (import(file, 0), format!("f{}", number - count / 2));
                let source = file.add_member_use(index, &name, Span::NONE, Read);
                let alias = file.declare(&name, Span::NONE, ()).unwrap();
                file.alias(alias, source);
            }
        });
    }
}
