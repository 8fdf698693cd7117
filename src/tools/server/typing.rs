//! Help while typing: completion and signatures.

use lsp_types::{
    CompletionItem, CompletionList, Documentation, ParameterInformation, ParameterLabel,
    SignatureHelp, SignatureInformation, TextEdit,
};

use super::client::path_triggers;
use super::kinds::completion_kind;
use super::protocol::{At, Complete};
use super::query::Query;
use crate::language::kind::Category;
use crate::language::{File, Language, Signature};

const MAX_COMPLETIONS: usize = 200;

impl<L: Language> Query<'_, L> {
    pub(super) fn completion(&self, file: File<'_, L>, params: Complete) -> CompletionList {
        let offset = self.offset(file, params.position);
        let mut completions = self.language.complete(file, offset, MAX_COMPLETIONS);
        let trigger = params.context.and_then(|context| context.trigger_character);
        // A slash may also divide, and a quote may end a string. No list should pop up then.
        if trigger.is_some_and(|it| it.ends_with(&path_triggers(&L::SETTINGS)[..])) {
            completions.items.retain(|item| item.kind.category == Category::File);
        }
        let typed = file.text().get(completions.typed.range()).unwrap_or_default();
        // Left alone, a client replaces what it takes for the word, and drops what does not start
        // with that.
        let is_word = typed.chars().all(|c| c.is_alphanumeric() || c == '_');
        // It also sorts by label.
        let is_in_order = completions.items.is_sorted_by_key(|item| &item.name);
        let items = completions.items.into_iter().enumerate().map(|(place, item)| {
            let is_guess = !item.name.starts_with(typed);
            CompletionItem {
                kind: completion_kind(item.kind, &self.client.completion_kinds),
                sort_text: (!is_in_order).then(|| format!("{place:03}")),
                detail: Some(item.detail).filter(|detail| !detail.is_empty()),
                filter_text: is_guess.then(|| typed.to_owned()),
                text_edit: (is_guess || !is_word).then(|| {
                    let range = self.range(file.source(), completions.typed);
                    TextEdit::new(range, item.name.clone()).into()
                }),
                label: item.name,
                ..CompletionItem::default()
            }
        });
        // A client that keeps a list filtered by prefix would never see the looser matches that a
        // further letter may bring.
        let is_incomplete = completions.is_cut_short || !typed.is_empty();
        CompletionList { is_incomplete, items: items.collect() }
    }

    pub(super) fn signature_help(&self, file: File<'_, L>, at: At) -> Option<SignatureHelp> {
        let help = self.language.signature_help(file, self.offset(file, at.position))?;
        let fitting =
            help.signatures.iter().position(|signature| signature.parameters.len() > help.argument);
        Some(SignatureHelp {
            active_signature: Some(fitting.unwrap_or(0) as u32),
            active_parameter: Some(help.argument as u32),
            signatures: help
                .signatures
                .into_iter()
                .map(|signature| self.signature(signature))
                .collect(),
        })
    }

    fn signature(&self, signature: Signature) -> SignatureInformation {
        let width = |text: &str| text.encode_utf16().count() as u32;
        let mut start = width(&signature.name) + width("(");
        let parameters = signature.parameters.iter().map(|name| {
            let offsets = [start, start + width(name)];
            start = offsets[1] + width(", ");
            let label = match self.client.parameter_offsets {
                true => ParameterLabel::LabelOffsets(offsets),
                false => ParameterLabel::Simple(name.clone()),
            };
            ParameterInformation { label, documentation: None }
        });
        SignatureInformation {
            label: format!("{}({})", signature.name, signature.parameters.join(", ")),
            parameters: Some(parameters.collect()),
            documentation: signature.comment.map(Documentation::String),
            active_parameter: None,
        }
    }
}
