//! Each kind of value as 32-bit numbers. Reading checks that every id and tag is in range.

use super::error::{LoadError, ensure};
use crate::symbols::conventions::{BaseOrder, Conventions, ImportOrder, PackageView};
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::model::{Access, Qualifier, ScopeKind};
use crate::symbols::names::{Name, Namespace};
use crate::symbols::records::{FileImport, Forward, GlobImport};
use crate::symbols::rules::{Barrier, Flags, Hides, ImportRules};
use crate::symbols::span::Span;

pub(super) trait Saved: Sized {
    fn write(self, numbers: &mut Vec<u32>);
    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError>;
}

pub(super) struct Reader<'n> {
    pub(super) rest: &'n [u32],
    pub(super) counts: Counts,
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

impl Reader<'_> {
    pub(super) fn read<V: Saved>(&mut self) -> Result<V, LoadError> {
        V::read(self)
    }

    /// The length of a list. Each item takes a number at least, so it cannot ask for undue memory.
    pub(super) fn length(&mut self) -> Result<usize, LoadError> {
        self.below(self.rest.len(), "a list is longer than the data")
    }

    fn below(&mut self, bound: usize, fault: &'static str) -> Result<usize, LoadError> {
        let number = self.read::<u32>()? as usize;
        ensure(number < bound, fault).map(|()| number)
    }
}

impl Saved for u32 {
    fn write(self, numbers: &mut Vec<u32>) {
        numbers.push(self);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        reader.rest.split_off_first().copied().ok_or(LoadError::Damaged("it ends too soon"))
    }
}

impl Saved for () {
    fn write(self, _: &mut Vec<u32>) {}

    fn read(_: &mut Reader<'_>) -> Result<Self, LoadError> {
        Ok(())
    }
}

impl<V: Saved> Saved for Option<V> {
    fn write(self, numbers: &mut Vec<u32>) {
        self.is_some().write(numbers);
        self.into_iter().for_each(|value| value.write(numbers));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        reader.read::<bool>()?.then(|| reader.read()).transpose()
    }
}

impl Saved for Qualifier {
    fn write(self, numbers: &mut Vec<u32>) {
        let (tag, index) = match self {
            Self::Dynamic => return numbers.push(0),
            Self::Scope(scope) => (1, scope.index()),
            Self::Use(used) => (2, used.index()),
            Self::File(import) => (3, import.index()),
            Self::Package(key) => (4, key.index()),
        };
        numbers.extend([tag, index as u32]);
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
            fn write(self, numbers: &mut Vec<u32>) {
                let to_index: fn(Self) -> usize = $to;
                numbers.push(to_index(self) as u32);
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
    Flags: "a rule" below |_| 128, |bits| Flags(bits as u8), |flags| usize::from(flags.0);
}

/// A value that is one of a few, by its position among them.
macro_rules! listed {
    ($($kind:ty: $($number:literal => $value:tt $(::$variant:ident)?),*;)*) => {$(
        impl Saved for $kind {
            fn write(self, numbers: &mut Vec<u32>) {
                numbers.push(match self { $($value $(::$variant)? => $number,)* });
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
macro_rules! composed {
    ($($kind:ty: $($field:ident),*;)*) => {$(
        impl Saved for $kind {
            fn write(self, numbers: &mut Vec<u32>) {
                $(self.$field.write(numbers);)*
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
                Ok(Self { $($field: reader.read()?,)* })
            }
        }
    )*};
}

composed! {
    Span: start, end;
    Conventions: ignores_case, bases, imports, packages;
    ImportRules: private_to, visible_from;
    Barrier: hides, namespace, resume_at;
    Forward: used, to;
    FileImport: key, span, is_reexport;
}

impl Saved for GlobImport {
    fn write(self, numbers: &mut Vec<u32>) {
        self.source.write(numbers);
        self.rules.write(numbers);
        UpToNext(self.next_use).write(numbers);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, LoadError> {
        let (source, rules, UpToNext(next_use)) = (reader.read()?, reader.read()?, reader.read()?);
        Ok(Self { source, rules, next_use })
    }
}
