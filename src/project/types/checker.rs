//! What a type checker is asked, and what it can say.

use std::fmt;

use crate::project::{Symbol, Use, View};

/// Says what scopes cannot. A [`TypedProject`](super::TypedProject) asks it, and has an example.
///
/// It is asked on demand, on any thread, and its answers are kept until the next edit. They must
/// depend only on the project and the checker's own data. It may ask the project anything, about
/// any file, on the thread that called it.
pub trait TypeChecker<T> {
    /// What a use means. It may be asked about any use, so answer [`Meaning::scoped`] quickly for
    /// those that need no types.
    ///
    /// Asking about another use calls this in turn, while `used` itself still gives the answer of
    /// the scopes. Uses that ask about one another in a circle are all [unknown](Meaning::unknown),
    /// and so is one for which this [panics](Use::checker_panic).
    fn meaning<'p>(&'p self, used: Use<'p, T>) -> Meaning<'p, T>;

    /// The symbols that must keep the same name as `symbol` for a reason that only types show. They
    /// are among its [namesakes](Symbol::namesakes).
    ///
    /// Give each tie from both of its ends. The project follows ties from one symbol to the next,
    /// so direct ones are enough, and it adds those that scopes show. [`Symbol::overridden`] and
    /// [`Symbol::overriders`] call this, so do not call them here.
    #[expect(unused_variables, reason = "the name is documentation")]
    fn ties<'p>(&'p self, symbol: Symbol<'p, T>) -> Vec<Tie<'p, T>> {
        Vec::new()
    }
}

/// A [`TypeChecker`]'s answer about one use: where its name is looked up, or what it means outright.
///
/// Say where to look if you can. Completion then offers the other names there, a missing name gets
/// a suggestion, and a rename can try the look-up again with the new name.
#[must_use]
pub struct Meaning<'p, T> {
    pub(super) place: Place<'p, T>,
    pub(super) choice: Choice<'p, T>,
}

pub(super) enum Place<'p, T> {
    Scopes,
    MembersOf(Symbol<'p, T>),
    Views(Vec<View<'p, T>>),
}

pub(super) enum Choice<'p, T> {
    LookUp,
    LookUpOrUnknown,
    Symbol(Symbol<'p, T>),
    Undeclared,
    Unknown,
}

impl<'p, T> Meaning<'p, T> {
    /// It means what the scopes say. If the checker has answered for the `a` of `a.b`, then `b` is
    /// looked up in that answer.
    pub fn scoped() -> Self {
        Self { place: Place::Scopes, choice: Choice::LookUp }
    }

    /// It is one of the [members](Symbol::members) of `owner`, in the use's namespace.
    pub fn member_of(owner: Symbol<'p, T>) -> Self {
        Self { place: Place::MembersOf(owner), choice: Choice::LookUp }
    }

    /// It is looked up in each of the `views`, and the first that has the name wins. Completion
    /// offers the names of them all. A rename is refused if any of them would find something new.
    ///
    /// Each view keeps its namespace. Private members are as the use sees them, unless the view is
    /// [seen from](View::seen_from) elsewhere.
    pub fn among(views: impl IntoIterator<Item = View<'p, T>>) -> Self {
        Self { place: Place::Views(views.into_iter().collect()), choice: Choice::LookUp }
    }

    /// It means `symbol`, whatever the scopes say. Short for `Meaning::scoped().choose(symbol)`.
    pub fn symbol(symbol: Symbol<'p, T>) -> Self {
        Self::scoped().choose(symbol)
    }

    /// Keeps the place to look, but settles the answer: for example, to one of several overloads.
    ///
    /// The symbol must have the use's name. It may be a local of another file, as a named argument
    /// is, only if the use has a [qualifier](crate::Qualifier). Anything else counts as a panic,
    /// except an overload that the use finds under another name: it then goes on meaning them all.
    pub fn choose(self, symbol: Symbol<'p, T>) -> Self {
        Self { choice: Choice::Symbol(symbol), ..self }
    }

    /// For a type that is only partly known: if the look-up finds nothing, the use is
    /// [unknown](Meaning::unknown), and no error. Completion still offers what is there.
    pub fn or_unknown(self) -> Self {
        match self.choice {
            Choice::LookUp => Self { choice: Choice::LookUpOrUnknown, ..self },
            _ => self,
        }
    }

    /// It rightly means [no declared symbol](Use::is_undeclared), like the `length` of an array.
    pub fn undeclared() -> Self {
        Self { place: Place::Scopes, choice: Choice::Undeclared }
    }

    /// The checker cannot tell, perhaps because of an error elsewhere. The use counts as
    /// [dynamic](crate::project::Lookup::Dynamic): it is no error, and might mean any namesake.
    pub fn unknown() -> Self {
        Self { place: Place::Scopes, choice: Choice::Unknown }
    }
}

/// Why another symbol is renamed together with the one that [`TypeChecker::ties`] was asked about.
#[non_exhaustive]
pub enum Tie<'p, T> {
    /// The one asked about implements or [overrides](Symbol::overridden) this.
    Implements(Symbol<'p, T>),
    /// This implements or [overrides](Symbol::overriders) the one asked about.
    ImplementedBy(Symbol<'p, T>),
    /// One has its name from the other, as Go's embedded field does from its type.
    SameName(Symbol<'p, T>),
}

// Deriving these would demand the same of the payload, which is only borrowed.

impl<T> Clone for Tie<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Tie<'_, T> {}

impl<T> fmt::Debug for Tie<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, symbol) = match self {
            Self::Implements(symbol) => ("Implements", symbol),
            Self::ImplementedBy(symbol) => ("ImplementedBy", symbol),
            Self::SameName(symbol) => ("SameName", symbol),
        };
        f.debug_tuple(name).field(symbol).finish()
    }
}

impl<T> fmt::Debug for Meaning<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meaning").finish_non_exhaustive()
    }
}
