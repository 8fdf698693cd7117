//! Namespaces, and the ways to spell a name in one.

use std::borrow::Cow;

use super::interner::{Interner, Name};

/// A set of names that never clash with, shadow or complete those of another set.
///
/// The client chooses the numbers. A name given without a namespace is in [`Namespace::DEFAULT`].
///
/// ```
/// use scopetab::{Builder, Namespace, Span};
///
/// const TYPES: Namespace = Namespace::new(1);
///
/// let mut builder = Builder::new();
/// let value = builder.declare("point", Span::NONE, ())?;
/// let ty = builder.declare((TYPES, "point"), Span::NONE, ())?;
/// assert_eq!(builder.lookup("point"), Some(value));
/// assert_eq!(builder.lookup((TYPES, "point")), Some(ty));
/// # Ok::<(), scopetab::DeclareError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Namespace(u8);

impl Namespace {
    /// Namespace 0.
    pub const DEFAULT: Self = Self(0);

    /// The namespace with this number.
    pub const fn new(number: u8) -> Self {
        Self(number)
    }

    /// The number given to [`Namespace::new`].
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A name as the table's methods take it: a `&str`, a `&String`, an interned [`Name`], or a pair of
/// a [`Namespace`] and one of those. Text is hashed once per call; a [`Name`] is not hashed at all.
///
/// The trait is sealed.
pub trait AsName: sealed::Spelling {}

impl<N: sealed::Spelling> AsName for N {}

/// What a declaration binds and a use seeks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key {
    pub(crate) name: Name,
    pub(crate) namespace: Namespace,
}

impl Key {
    #[inline(always)]
    pub(crate) fn intern(spelling: impl AsName, names: &mut Interner) -> Self {
        Self { name: spelling.intern(names), namespace: spelling.namespace().unwrap_or_default() }
    }

    /// `None` for text that was never interned, which nothing can have declared.
    #[inline(always)]
    pub(crate) fn find(
        spelling: impl AsName,
        names: &Interner,
        unstated: Namespace,
    ) -> Option<Self> {
        let namespace = spelling.namespace().unwrap_or(unstated);
        Some(Self { name: spelling.find(names)?, namespace })
    }

    /// The same key, with its name [folded](fold_case).
    pub(crate) fn folded(self, names: &mut Interner) -> Self {
        match fold_case(names.text(self.name)) {
            Cow::Borrowed(_) => self,
            Cow::Owned(text) => Self { name: names.intern(&text), ..self },
        }
    }

    /// Like [`Key::find`], where names are kept [folded](fold_case).
    pub(crate) fn find_folded(
        spelling: impl AsName,
        names: &Interner,
        unstated: Namespace,
    ) -> Option<Self> {
        let name = spelling.with_text(names, |text| names.get(&fold_case(text)))?;
        Some(Self { name, namespace: spelling.namespace().unwrap_or(unstated) })
    }
}

/// The form in which a language that ignores case compares `text`.
pub(crate) fn fold_case(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        let has_capitals = text.bytes().any(|byte| byte.is_ascii_uppercase());
        return if has_capitals { text.to_ascii_lowercase().into() } else { text.into() };
    }
    // Letter by letter, so that a prefix of a name folds to a prefix of the folded name.
    let mut folded = String::with_capacity(text.len());
    for small in text.chars().flat_map(char::to_lowercase) {
        // Some capitals have two small forms, such as σ and ς, which going up and down again unites.
        // Unicode keeps the dotless ı apart from i, though it shares their capital.
        if small == 'ı' {
            folded.push(small);
        } else {
            folded.extend(small.to_uppercase().flat_map(char::to_lowercase));
        }
    }
    if folded == text { text.into() } else { folded.into() }
}

mod sealed {
    use super::{Interner, Name, Namespace};

    pub trait Spelling: Copy {
        fn intern(self, names: &mut Interner) -> Name;

        fn find(self, names: &Interner) -> Option<Name>;

        fn with_text<R>(self, names: &Interner, read: impl FnOnce(&str) -> R) -> R;

        fn namespace(self) -> Option<Namespace> {
            None
        }
    }

    impl<S: AsRef<str> + ?Sized> Spelling for &S {
        #[inline(always)]
        fn intern(self, names: &mut Interner) -> Name {
            names.intern(self.as_ref())
        }

        #[inline(always)]
        fn find(self, names: &Interner) -> Option<Name> {
            names.get(self.as_ref())
        }

        fn with_text<R>(self, _: &Interner, read: impl FnOnce(&str) -> R) -> R {
            read(self.as_ref())
        }
    }

    impl Spelling for Name {
        #[inline(always)]
        fn intern(self, _: &mut Interner) -> Name {
            self
        }

        #[inline(always)]
        fn find(self, _: &Interner) -> Option<Name> {
            Some(self)
        }

        fn with_text<R>(self, names: &Interner, read: impl FnOnce(&str) -> R) -> R {
            read(names.text(self))
        }
    }

    impl<N: Spelling> Spelling for (Namespace, N) {
        #[inline(always)]
        fn intern(self, names: &mut Interner) -> Name {
            self.1.intern(names)
        }

        #[inline(always)]
        fn find(self, names: &Interner) -> Option<Name> {
            self.1.find(names)
        }

        fn with_text<R>(self, names: &Interner, read: impl FnOnce(&str) -> R) -> R {
            self.1.with_text(names, read)
        }

        fn namespace(self) -> Option<Namespace> {
            Some(self.0)
        }
    }
}
