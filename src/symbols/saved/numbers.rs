//! Each kind of value as 32-bit numbers. Reading checks that every id and tag is in range.

use super::error::{LoadError, ensure};
use super::version::Version;
use crate::symbols::conventions::{BaseOrder, Conventions, ImportOrder, PackageView};
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::model::{Access, Qualifier, ScopeKind};
use crate::symbols::names::{Key, Name, Namespace};
use crate::symbols::records::{FileImport, Forward, GlobImport};
use crate::symbols::rules::{Barrier, Flags, Hides, ImportRules};
use crate::symbols::span::Span;

pub(super) trait Saved: Sized {
    fn write(self, out: &mut Writer);
    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError>;
}

#[derive(Default)]
pub(super) struct Writer {
    pub(super) numbers: Vec<u32>,
    /// Of the span that was written last.
    start: u32,
}

pub(super) struct Reader<'n> {
    pub(super) version: Version,
    pub(super) counts: Counts,
    rest: &'n [u32],
    /// Of the span that was read last.
    start: u32,
}

/// How many items of each kind the table has.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) names: usize,
    pub(super) scopes: usize,
    pub(super) symbols: usize,
    pub(super) uses: usize,
    pub(super) imports: usize,
}

/// The id of an item, or the one that the next item of its kind would get.
#[derive(Clone, Copy)]
pub(super) struct UpToNext<I>(pub(super) I);

impl<'n> Reader<'n> {
    pub(super) fn new(version: Version, numbers: &'n [u32]) -> Self {
        Self { version, counts: Counts::default(), rest: numbers, start: 0 }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn read<V: Saved>(&mut self) -> Result<V, LoadError> {
        V::read(self)
    }

    /// The length of a list. Each item takes a number at least, so it cannot ask for undue memory.
    pub(super) fn length(&mut self) -> Result<usize, LoadError> {
        self.below(self.rest.len(), "a list is longer than the data")
    }

    /// How many of the `known` later fields of a value follow.
    fn later_fields(&mut self, known: usize) -> Result<usize, LoadError> {
        let count = if self.version == Version::One { 0 } else { self.read::<u32>()? as usize };
        if count <= known { Ok(count) } else { Err(LoadError::LaterRule) }
    }

    fn below(&mut self, bound: usize, fault: &'static str) -> Result<usize, LoadError> {
        let number = self.read::<u32>()? as usize;
        ensure(number < bound, fault).map(|()| number)
    }
}

impl Saved for u32 {
    fn write(self, out: &mut Writer) {
        out.numbers.push(self);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        reader.rest.split_off_first().copied().ok_or(LoadError::Damaged("it ends too soon"))
    }
}

impl Saved for () {
    fn write(self, _: &mut Writer) {}

    fn read(_: &mut Reader<'_>) -> Result<Self, LoadError> {
        Ok(())
    }
}

impl<V: Saved> Saved for Option<V> {
    fn write(self, out: &mut Writer) {
        self.is_some().write(out);
        self.into_iter().for_each(|value| value.write(out));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        reader.read::<bool>()?.then(|| reader.read()).transpose()
    }
}

/// Spans mostly come in order, so the distance from the last start and the length are small numbers,
/// which are short in text and quick to parse. Version 1 has the two offsets.
impl Saved for Span {
    fn write(self, out: &mut Writer) {
        let distance = self.start.wrapping_sub(std::mem::replace(&mut out.start, self.start));
        out.numbers.extend([distance, self.end.wrapping_sub(self.start)]);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        let (first, second) = (reader.read()?, reader.read()?);
        if reader.version == Version::One {
            return Ok(Self::new(first, second));
        }
        reader.start = reader.start.wrapping_add(first);
        Ok(Self::new(reader.start, reader.start.wrapping_add(second)))
    }
}

impl Saved for Flags {
    fn write(self, out: &mut Writer) {
        u32::from(self.0).write(out);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        /// The bits that have a meaning.
        const KNOWN: u32 = 0b111_1111;
        let bits = Some(reader.read::<u32>()?).filter(|bits| bits & !KNOWN == 0);
        bits.and_then(|bits| bits.try_into().ok()).map(Self).ok_or(LoadError::LaterRule)
    }
}

impl Saved for Qualifier {
    fn write(self, out: &mut Writer) {
        let (tag, index) = match self {
            Self::Dynamic => return out.numbers.push(0),
            Self::Scope(scope) => (1, scope.index()),
            Self::Use(used) => (2, used.index()),
            Self::File(import) => (3, import.index()),
            Self::Package(key) => (4, key.index()),
        };
        out.numbers.extend([tag, index as u32]);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        match reader.read::<u32>()? {
            0 => Ok(Self::Dynamic),
            1 => reader.read().map(Self::Scope),
            2 => reader.read().map(Self::Use),
            3 => reader.read().map(Self::File),
            4 => reader.read().map(Self::Package),
            _ => Err(LoadError::Damaged("a qualifier is of no known kind")),
        }
    }
}

/// A value that is one number below a bound.
macro_rules! numbered {
    ($($kind:ty: $what:literal below |$counts:pat_param| $bound:expr, $from:expr, $to:expr;)*) => {$(
        impl Saved for $kind {
            fn write(self, out: &mut Writer) {
                let to_index: fn(Self) -> usize = $to;
                out.numbers.push(to_index(self) as u32);
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
                let $counts = reader.counts;
                reader.below($bound, concat!("it refers to ", $what, " that does not exist")).map($from)
            }
        }
    )*};
}

numbered! {
    Name: "a name" below |counts| counts.names, Name::from_index, Name::index;
    ScopeId: "a scope" below |counts| counts.scopes, ScopeId::new, ScopeId::index;
    SymbolId: "a symbol" below |counts| counts.symbols, SymbolId::new, SymbolId::index;
    UseId: "a use" below |counts| counts.uses, UseId::new, UseId::index;
    ImportId: "an import" below |counts| counts.imports, ImportId::new, ImportId::index;
    UpToNext<SymbolId>: "a symbol" below |counts| counts.symbols + 1,
        |index| UpToNext(SymbolId::new(index)), |id| id.0.index();
    UpToNext<UseId>: "a use" below |counts| counts.uses + 1,
        |index| UpToNext(UseId::new(index)), |id| id.0.index();
    Namespace: "a namespace" below |_| 256, |index| Namespace::new(index as u8), Namespace::index;
}

/// A value that is one of a few, by its position among them.
macro_rules! listed {
    ($($kind:ty: $($number:literal => $value:tt $(::$variant:ident)?),*;)*) => {$(
        impl Saved for $kind {
            fn write(self, out: &mut Writer) {
                out.numbers.push(match self { $($value $(::$variant)? => $number,)* });
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
                match reader.read::<u32>()? {
                    $($number => Ok($value $(::$variant)?),)*
                    _ => Err(LoadError::Damaged("a value is of no known kind")),
                }
            }
        }
    )*};
}

listed! {
    bool: 0 => false, 1 => true;
    ScopeKind: 0 => Self::Block, 1 => Self::Function, 2 => Self::Members, 3 => Self::ClassBody;
    Access: 0 => Self::Read, 1 => Self::Write, 2 => Self::ReadWrite;
    Hides: 0 => Self::OwnNames, 1 => Self::OuterNames, 2 => Self::OuterLocals;
    BaseOrder: 0 => Self::DepthFirst, 1 => Self::C3, 2 => Self::Dominance;
    ImportOrder: 0 => Self::Equal, 1 => Self::LastWins;
    PackageView: 0 => Self::Whole, 1 => Self::ImportedFiles;
}

/// A value that is its fields, in the order given here.
///
/// A `+` leaves room to grow: the fields after it are saved behind their count, and those that older
/// data lacks take their defaults. So add a new field at the end, and it needs no new version.
macro_rules! composed {
    ($($kind:ty: $($field:ident),* $(+ [$($later:ident),*])?;)*) => {$(
        impl Saved for $kind {
            fn write(self, out: &mut Writer) {
                $(self.$field.write(out);)*
                $(
                    (<[&str]>::len(&[$(stringify!($later)),*]) as u32).write(out);
                    $(self.$later.write(out);)*
                )?
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
                $(let $field = reader.read()?;)*
                $(
                    let known = <[&str]>::len(&[$(stringify!($later)),*]);
                    let _saved = &mut (0..reader.later_fields(known)?);
                    $(let $later = _saved.next().map_or(Ok(Default::default()), |_| reader.read())?;)*
                )?
                Ok(Self { $($field,)* $($($later,)*)? })
            }
        }
    )*};
}

composed! {
    Key: name, namespace;
    Conventions: ignores_case, bases, imports, packages + [];
    ImportRules: private_to, visible_from + [];
    Barrier: hides, namespace, resume_at + [];
    Forward: used, to;
    FileImport: key, span, is_reexport + [];
}

impl Saved for GlobImport {
    fn write(self, out: &mut Writer) {
        self.source.write(out);
        self.rules.write(out);
        UpToNext(self.next_use).write(out);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        let (source, rules, UpToNext(next_use)) = (reader.read()?, reader.read()?, reader.read()?);
        Ok(Self { source, rules, next_use })
    }
}
