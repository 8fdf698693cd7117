//! A project together with its type checker.
//!
//! A query has only a `&Project<T>`, and must reach a checker that knows `T`. Were that stored in
//! the project, `Project<T>` would be invariant in `T`, and clients whose payloads borrow would no
//! longer compile. So both live in one `Arc`, and the project holds a weak pointer to that, behind
//! a trait that does not mention `T`.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Weak};

use super::checker::{Tie, TypeChecker};
use super::inference::{Connection, Inference, Relation, Ties};
use super::questions::{catch_panic, with_stack};
use super::verdict::{Outcome, Verdict};
use crate::project::{Project, Update};
use crate::symbols::resolve::{Graph, InFile};
use crate::symbols::{SymbolId, UseId};

/// A [`Project`] whose every query honours the [`TypeChecker`] `C`. It dereferences to the project.
///
/// ```
/// use std::collections::HashMap;
///
/// use scopetab::project::{Meaning, Project, TypeChecker, TypedProject, Use};
/// use scopetab::{Access::Read, Builder, Qualifier, ScopeKind, SymbolId, UseId};
///
/// /// What the parser kept. With several files, there would be one of these for each.
/// #[derive(Default)]
/// struct Checker {
///     /// For the `x` of `f().x`, the `f`.
///     callees: HashMap<UseId, UseId>,
///     return_types: HashMap<SymbolId, UseId>,
/// }
///
/// impl TypeChecker<()> for Checker {
///     fn meaning<'p>(&'p self, used: Use<'p, ()>) -> Meaning<'p, ()> {
///         let Some(&callee) = self.callees.get(&used.local().id()) else { return Meaning::scoped() };
///         let Some(function) = used.file().usage(callee).symbol() else { return Meaning::unknown() };
///         let (file, project) = (function.file(), function.file().project());
///         let infer = || Some(file.usage(self.return_types[&function.local().id()]).symbol()?.id());
///         let record = project.memo(function.id(), infer).flatten().and_then(|id| project.symbol(id));
///         record.map_or(Meaning::unknown(), Meaning::member_of)
///     }
/// }
///
/// // record Point { x }  fn origin(): Point  origin().x
/// let mut builder = Builder::new();
/// let point = builder.declare("Point", 7..12, ())?;
/// let fields = builder.enter(ScopeKind::Members, 13..18);
/// builder.attach(point, fields);
/// builder.declare("x", 15..16, ())?;
/// builder.exit()?;
/// let (origin, returned) = (builder.declare("origin", 23..29, ())?, builder.add_use("Point", 33..38, Read));
/// let callee = builder.add_use("origin", 40..46, Read);
/// let member = builder.add_member_use(Qualifier::Dynamic, "x", 49..50, Read);
/// let table = builder.finish()?;
///
/// let mut project = TypedProject::new(Project::new(), Checker::default());
/// project.edit(|project, checker| {
///     checker.callees.insert(member, callee);
///     checker.return_types.insert(origin, returned);
///     project.insert("main", table)
/// });
/// let x = project.file("main").unwrap().symbol_at(49).unwrap();
/// assert!(x.rename("left")?.into_iter().map(|(_, span)| span.range()).eq([15..16, 49..50]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// What one use means costs one question, and those that the checker asks in turn. A symbol's uses,
/// references and rename cost a hash for each file, and a question for each use with its name.
/// A clone of the project inside has no checker.
pub struct TypedProject<T, C> {
    /// `None` only during an edit.
    shared: Option<Arc<Shared<T, C>>>,
    connect: Option<Connect<T, C>>,
}

struct Shared<T, C> {
    project: Project<T>,
    checker: C,
}

type Connect<T, C> = fn(Weak<Shared<T, C>>) -> Box<dyn Connection>;

/// Gets at the type checker of a [`TypedProject`], whose `C` may be no more than the checker's data.
pub(crate) trait Lender<T, C>: 'static {
    fn lend<R>(
        typed: TypedProject<T, C>,
        work: impl FnOnce(&Project<T>, &dyn TypeChecker<T>) -> R,
    ) -> R;
}

/// The lender for a `C` that is a checker.
struct Itself;

struct WeakConnection<T, C, L>(Weak<Shared<T, C>>, PhantomData<fn() -> L>);

impl<T, C> TypedProject<T, C> {
    /// Joins a project, which may have files already, to its checker. Nothing is asked yet.
    pub fn new(project: Project<T>, checker: C) -> Self
    where
        T: Send + Sync + 'static,
        C: TypeChecker<T> + Send + Sync + 'static,
    {
        let mut typed = Self::unconnected(project, checker);
        typed.connect::<Itself>();
        typed
    }

    /// The checker, for the syntax trees or whatever else it holds.
    pub fn checker(&self) -> &C {
        &self.shared().checker
    }

    /// Changes the project and the checker's data together, and drops all that the checker has
    /// said. Within `edit`, the project answers from its scopes alone.
    ///
    /// An answer may have read any file. So the update also lists as [changed](Update::changed)
    /// every file that the checker was asked about since the last edit.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Project<T>, &mut C) -> Update) -> Update {
        let mut shared = self.take();
        let Shared { project, checker } = &mut shared;
        let inference = project.inference.take();
        let asked = inference.iter().flat_map(|inference| inference.asked_files());
        let asked = Vec::from_iter(asked.map(|file| Arc::clone(&project.slot(file).key)));
        let update = catch_unwind(AssertUnwindSafe(|| edit(project, checker)));
        self.share(shared);
        update.unwrap_or_else(|panic| resume_unwind(panic)).with_changed(asked)
    }

    /// One that answers from its scopes alone, and at no further cost, until it is connected.
    pub(crate) fn unconnected(project: Project<T>, checker: C) -> Self {
        Self { shared: Some(Arc::new(Shared { project, checker })), connect: None }
    }

    /// From now on queries ask the checker that `L` lends. A second call does nothing.
    pub(crate) fn connect<L: Lender<T, C>>(&mut self)
    where
        T: Send + Sync + 'static,
        C: Send + Sync + 'static,
    {
        if self.connect.is_none() {
            self.connect = Some(|weak| Box::new(WeakConnection::<T, C, L>(weak, PhantomData)));
            let shared = self.take();
            self.share(shared);
        }
    }

    fn shared(&self) -> &Shared<T, C> {
        self.shared.as_ref().expect("no edit is under way")
    }

    fn take(&mut self) -> Shared<T, C> {
        self.shared.take().and_then(Arc::into_inner).expect("no question is under way")
    }

    fn share(&mut self, mut shared: Shared<T, C>) {
        self.shared = Some(Arc::new_cyclic(|weak| {
            let connection = self.connect.map(|connect| connect(Weak::clone(weak)));
            shared.project.inference = connection.map(|it| Box::new(Inference::new(it)));
            shared
        }));
    }
}

impl<T, C: TypeChecker<T>> Lender<T, C> for Itself {
    fn lend<R>(
        typed: TypedProject<T, C>,
        work: impl FnOnce(&Project<T>, &dyn TypeChecker<T>) -> R,
    ) -> R {
        work(&typed, typed.checker())
    }
}

impl<T: Send + Sync, C: Send + Sync, L: Lender<T, C>> WeakConnection<T, C, L> {
    fn call<R: Send>(
        &self,
        work: impl FnOnce(&Project<T>, &dyn TypeChecker<T>) -> R + Send,
    ) -> Result<R, String> {
        let typed = TypedProject { shared: self.0.upgrade(), connect: None };
        catch_panic(|| with_stack(|| L::lend(typed, work)))
    }
}

impl<T: Send + Sync, C: Send + Sync, L: Lender<T, C>> Connection for WeakConnection<T, C, L> {
    fn verdict(&self, used: InFile<UseId>) -> Option<Verdict> {
        self.call(|project, checker| {
            project.verdict_from(checker.meaning(project.use_handle(used)), used)
        })
        .unwrap_or_else(|message| Some(Verdict::without_views(Outcome::Panicked(message))))
    }

    fn ties(&self, symbol: InFile<SymbolId>) -> Option<Ties> {
        let ties = self.call(|project, checker| {
            let name = project.unit(symbol.file).key_text(symbol.id);
            let ties = checker.ties(project.symbol_handle(symbol)).into_iter().map(|tie| {
                let (relation, other) = match tie {
                    Tie::Implements(other) => (Relation::Implements, other),
                    Tie::ImplementedBy(other) => (Relation::ImplementedBy, other),
                    Tie::SameName(other) => (Relation::SameName, other),
                };
                let other = other.place_in(project);
                let other_name = project.unit(other.file).key_text(other.id);
                assert!(name == other_name, "`{name}` cannot be tied to `{other_name}`");
                (relation, other)
            });
            ties.collect()
        });
        ties.ok()
    }
}

impl<T, C> Deref for TypedProject<T, C> {
    type Target = Project<T>;

    fn deref(&self) -> &Project<T> {
        &self.shared().project
    }
}

impl<T, C> fmt::Debug for TypedProject<T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TypedProject").field(&**self).finish()
    }
}
