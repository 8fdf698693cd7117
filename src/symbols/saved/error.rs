//! Why a saved table cannot be loaded.

use std::fmt;

/// The version that is written, and the latest that can be read.
pub(super) const VERSION: u32 = 1;

/// It reaches the client as the message of the deserializer's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LoadError {
    Version(u32),
    /// Says what is wrong.
    Damaged(&'static str),
}

/// An error with this `fault` unless the condition holds.
pub(super) fn ensure(is_sound: bool, fault: &'static str) -> Result<(), LoadError> {
    if is_sound { Ok(()) } else { Err(LoadError::Damaged(fault)) }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(found) => write!(
                f,
                "the symbol table was saved in format {found}, and this scopetab reads format {VERSION}"
            ),
            Self::Damaged(fault) => write!(f, "the saved symbol table is damaged: {fault}"),
        }
    }
}
