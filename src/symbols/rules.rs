//! The rules that a client can give one declaration, one import or one scope.

use super::ids::ScopeId;
use super::names::{Name, Namespace};

/// Where a declaration goes and who sees it, for [`Builder::declare_with`](crate::Builder::declare_with).
///
/// By default it goes into the current scope, clashes with a declaration of its name there, and is
/// seen by the uses added after it and from offsets at or after the end of its span. Of several that
/// are visible, the one in the innermost scope wins, and within a scope the last declared.
///
/// | language feature | rules |
/// | --- | --- |
/// | C's locals | `Rules::new()` |
/// | JavaScript's `let` | `Rules::new().hoisted()` |
/// | JavaScript's `var` | `Rules::new().hoisted().in_scope(function)` |
/// | Rust's `let` | `Rules::new().shadowing().visible_from(end_of_statement)` |
/// | Rust's items without `pub` | `Rules::new().hoisted().non_local().private_to(module)` |
/// | Java's methods | `Rules::new().hoisted().overload(signature).overridable()` |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Rules {
    pub(crate) visible_from: Option<u32>,
    pub(crate) scope: Option<ScopeId>,
    pub(crate) private_to: Option<ScopeId>,
    pub(crate) signature: Option<Name>,
    pub(crate) flags: Flags,
}

impl Rules {
    /// The default rules.
    pub const fn new() -> Self {
        Self {
            visible_from: None,
            scope: None,
            private_to: None,
            signature: None,
            flags: Flags::NONE,
        }
    }

    /// Visible throughout its scope, also to uses that were added before it.
    pub const fn hoisted(self) -> Self {
        self.visible_from(0)
    }

    /// Visible to exactly the uses in its scope that start at or after `offset`, whenever added. A
    /// use with [`Span::NONE`](crate::Span::NONE) has no start, and sees it if added after it.
    pub const fn visible_from(self, offset: u32) -> Self {
        Self { visible_from: Some(offset), ..self }
    }

    /// Declared in `scope`, which must be the current scope or one that encloses it. Declarations in
    /// the scopes between do not clash with it, and go on hiding it.
    pub const fn in_scope(self, scope: ScopeId) -> Self {
        Self { scope: Some(scope), ..self }
    }

    /// Hides an earlier declaration of its name in the same scope instead of clashing with it.
    pub const fn shadowing(self) -> Self {
        self.with(Flags::SHADOWING)
    }

    /// Only code inside `scope` can name it as a member, inherit it or import it. `scope` is the
    /// one that it is declared in, or one around that. [`ScopeId::ROOT`] keeps it to its file, and a
    /// scope that has [joined a package](crate::Builder::join_package) keeps it to that package,
    /// even if that scope is the root; see [`Rules::private_to_file`].
    ///
    /// Where a private symbol is not inherited or imported, the search goes on to the next scope out.
    pub const fn private_to(self, scope: ScopeId) -> Self {
        Self { private_to: Some(scope), ..self.with(Flags::PRIVATE) }
    }

    /// Only code in its own file can name it, even if the root has
    /// [joined a package](crate::Builder::join_package): Kotlin's top-level `private`, or C's `static`.
    pub const fn private_to_file(self) -> Self {
        Self { private_to: None, ..self.with(Flags::PRIVATE) }
    }

    /// It can be named as a member, but is neither inherited nor brought in by a glob import, like
    /// Python's `_name`. An [export list](crate::Builder::export_only) that names it overrules this.
    pub const fn not_passed_on(self) -> Self {
        self.with(Flags::NOT_PASSED_ON)
    }

    /// It is not stored in a call's frame, even if a block declares it: a nested item, or a static.
    /// So it is never captured, and [`Barrier::outer_locals`] lets it through.
    pub const fn non_local(self) -> Self {
        self.with(Flags::NON_LOCAL)
    }

    /// For an [alias](crate::Builder::alias) that exists only if its source resolves. It clashes
    /// with nothing. Rust's `use a::b` is one such alias in each namespace. Give their sources one
    /// span: those that fail are then not listed as unresolved, unless all do.
    pub const fn optional(self) -> Self {
        self.with(Flags::OPTIONAL)
    }

    /// One of several overloads of its name. It clashes with another overload only if that has the
    /// same `signature`, which is any [interned](crate::Builder::intern) text that tells them apart.
    /// A use finds the [whole set](crate::Lookup::Overloaded), also where that is spread over a
    /// package or reached through an [alias](crate::Builder::alias).
    pub const fn overload(self, signature: Name) -> Self {
        Self { signature: Some(signature), ..self.with(Flags::OVERLOAD) }
    }

    /// A member that overrides the inherited overridable members of the same name and signature,
    /// and is renamed together with them. Inherited overloads with other signatures stay visible.
    /// If several bases supply one signature, the first of them stands for all.
    pub const fn overridable(self) -> Self {
        self.with(Flags::OVERRIDABLE)
    }

    const fn with(self, flag: Flags) -> Self {
        Self { flags: self.flags.with(flag), ..self }
    }
}

/// The rules of a symbol that are either on or off. The bits are part of the saved format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags(pub(super) u8);

impl Flags {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const SHADOWING: Self = Self(1);
    /// To a scope if `private_symbols` gives one, and otherwise to the file.
    pub(crate) const PRIVATE: Self = Self(1 << 1);
    pub(crate) const NOT_PASSED_ON: Self = Self(1 << 2);
    pub(crate) const NON_LOCAL: Self = Self(1 << 3);
    pub(crate) const OPTIONAL: Self = Self(1 << 4);
    pub(crate) const OVERLOAD: Self = Self(1 << 5);
    pub(crate) const OVERRIDABLE: Self = Self(1 << 6);

    pub(crate) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether a symbol with these flags is all that its scope has under its name.
    #[inline]
    pub(crate) const fn are_plain_to_look_up(self) -> bool {
        !self.has(Self::OPTIONAL.with(Self::OVERLOAD))
    }

    /// Whether any of the flags in `other` is on.
    #[inline]
    pub(crate) const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// How far a glob import reaches, for [`Builder::import_all_with`](crate::Builder::import_all_with).
///
/// By default it holds throughout its scope, and is a re-export: whoever imports that scope, or
/// names a member of it, finds the imported names too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ImportRules {
    pub(crate) private_to: Option<ScopeId>,
    pub(crate) visible_from: u32,
}

impl ImportRules {
    /// The default rules.
    pub const fn new() -> Self {
        Self { private_to: None, visible_from: 0 }
    }

    /// The imported names are passed on only to code inside `scope`, as with [`Rules::private_to`].
    pub const fn private_to(self, scope: ScopeId) -> Self {
        Self { private_to: Some(scope), ..self }
    }

    /// Within its scope, only the uses from `offset` on see the imported names, as with C++'s
    /// `using namespace`. A use without a span sees them if it was added after the import.
    pub const fn visible_from(self, offset: u32) -> Self {
        Self { visible_from: offset, ..self }
    }
}

/// Something that a scope keeps from the code inside it, for
/// [`Builder::add_barrier`](crate::Builder::add_barrier). It holds in every namespace unless one is
/// given, and never affects a name with a qualifier.
///
/// A use that only a barrier keeps from its symbol is [`Inaccessible`](crate::Lookup::Inaccessible).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Barrier {
    pub(crate) hides: Hides,
    pub(crate) namespace: Option<Namespace>,
    pub(crate) resume_at: Option<ScopeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hides {
    OwnNames,
    OuterNames,
    OuterLocals,
}

impl Barrier {
    /// The scopes nested in this one skip it, with all that it inherits and imports. Code directly
    /// in it still sees it. Python's classes do this.
    pub const fn own_names() -> Self {
        Self::new(Hides::OwnNames)
    }

    /// The search ends at this scope, or goes on [further out](Barrier::resume_at). Rust's modules
    /// do this.
    pub const fn outer_names() -> Self {
        Self::new(Hides::OuterNames)
    }

    /// It is an error to name a local of an enclosing block or function. The local still hides
    /// what lies further out. Rust's inner functions do this, and its closures do for labels.
    pub const fn outer_locals() -> Self {
        Self::new(Hides::OuterLocals)
    }

    /// For [`Barrier::outer_names`]: the search goes on at `scope`, such as a prelude. That has no
    /// effect unless `scope` encloses the one with the barrier.
    pub const fn resume_at(self, scope: ScopeId) -> Self {
        Self { resume_at: Some(scope), ..self }
    }

    /// It holds in this namespace alone.
    pub const fn in_namespace(self, namespace: Namespace) -> Self {
        Self { namespace: Some(namespace), ..self }
    }

    const fn new(hides: Hides) -> Self {
        Self { hides, namespace: None, resume_at: None }
    }
}
