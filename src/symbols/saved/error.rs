//! Why a saved table cannot be loaded.

use std::fmt;

use super::version::Version;

/// It reaches the client as the message of the deserializer's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LoadError {
    Version(u32),
    /// The version is known, but a rule has been added to it since.
    LaterRule,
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
                "the symbol table was saved in format {found}, and this scopetab reads formats 1 to {}",
                u32::from(Version::LATEST)
            ),
            Self::LaterRule => f.write_str(
                "the symbol table was saved with a rule that this scopetab does not know",
            ),
            Self::Damaged(fault) => write!(f, "the saved symbol table is damaged: {fault}"),
        }
    }
}
