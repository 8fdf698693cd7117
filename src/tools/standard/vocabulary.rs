//! What the standard answers need to be told.

use crate::Symbol;
use crate::tools::kind::Kind;
use crate::tools::settings::Settings;
use crate::tools::workspace::Document;

/// The part of a [`Language`](crate::tools::Language) that the standard answers ask. Every language
/// has it, so there is no need to implement or import it.
pub trait Vocabulary<T, S> {
    /// [`Language::SETTINGS`](crate::tools::Language::SETTINGS).
    fn settings(&self) -> Settings;

    /// [`Language::kind`](crate::tools::Language::kind).
    fn kind_of(&self, symbol: Symbol<'_, T>) -> Kind;

    /// [`Language::signature`](crate::tools::Language::signature).
    fn signature_of(&self, file: Document<'_, T, S>, symbol: Symbol<'_, T>) -> String;

    /// [`Language::is_name`](crate::tools::Language::is_name).
    fn allows_name(&self, text: &str) -> bool;
}
