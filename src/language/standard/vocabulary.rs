//! What the standard answers need to be told.

use crate::language::kind::Kind;
use crate::language::settings::Settings;
use crate::language::workspace::Document;
use crate::{Span, Symbol, project};

/// The part of a [`Language`](crate::language::Language) that the standard answers ask. Every language
/// has it, so there is no need to implement or import it.
pub trait Vocabulary<T, S> {
    /// [`Language::SETTINGS`](crate::language::Language::SETTINGS).
    fn settings(&self) -> Settings;

    /// [`Language::kind`](crate::language::Language::kind).
    fn kind_of(&self, symbol: Symbol<'_, T>) -> Kind;

    /// [`Language::signature`](crate::language::Language::signature).
    fn signature_of(&self, file: Document<'_, T, S>, symbol: Symbol<'_, T>) -> String;

    /// [`Language::completion_detail`](crate::language::Language::completion_detail).
    fn detail_of(&self, file: Document<'_, T, S>, symbol: project::Symbol<'_, T>) -> String {
        super::completion_detail(self, file, symbol)
    }

    /// [`Language::is_name`](crate::language::Language::is_name).
    fn allows_name(&self, text: &str) -> bool;

    /// [`Language::may_refer`](crate::language::Language::may_refer).
    fn allows_reference(&self, _: Document<'_, T, S>, _: Span, _: project::Symbol<'_, T>) -> bool {
        true
    }
}
