//! Lox as a language of the [tools](crate::tools), which give it its commands and its server.

mod answers;
mod findings;
mod listing;

use std::sync::OnceLock;

use self::answers::callable;
use super::analysis::Analysis;
use super::finding::Code;
use super::ide::CallIndex;
use super::resolve::Binding;
use crate::tools::{
    self, Binder, Call, Callable, Completion, Completions, Direction, File, Finding, Hover, Kind,
    Language, Listing, Location, Occurrence, OutlineItem, Refusal, Settings, SignatureHelp, Token,
};
use crate::{Span, Symbol};

/// The Lox language. Its answers come from [`Analysis`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Lox;

/// What [`Lox`] keeps for each file.
#[derive(Debug)]
pub struct LoxFile {
    analysis: Analysis,
    calls: OnceLock<CallIndex>,
}

impl LoxFile {
    /// The file, parsed and resolved.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    fn calls(&self) -> &CallIndex {
        self.calls.get_or_init(|| self.analysis.calls())
    }
}

impl Language for Lox {
    const SETTINGS: Settings = Settings::new(&["lox"])
        .name("Lox")
        .program("scopetab", env!("CARGO_PKG_VERSION"))
        .signature_triggers(&["(", ","])
        .call_hierarchy()
        .explicit_imports();

    type Payload = Binding;
    type Tree = LoxFile;

    fn bind(&self, _: &str, binder: &mut Binder<'_, Binding>) -> LoxFile {
        let analysis = Analysis::new(binder.source().shared_text());
        binder.set_table(analysis.shared_table());
        LoxFile { analysis, calls: OnceLock::new() }
    }

    fn codes() -> Vec<tools::Code> {
        converted(Code::ALL.to_vec())
    }

    fn kind(&self, symbol: Symbol<'_, Binding>) -> Kind {
        symbol.payload().kind().into()
    }

    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        converted(file.tree().analysis.findings())
    }

    fn errors(&self, file: File<'_, Self>) -> Vec<Finding> {
        converted(file.tree().analysis.errors())
    }

    fn complete(&self, file: File<'_, Self>, offset: u32, limit: usize) -> Completions {
        file.tree().analysis.completions(offset as usize, limit).into()
    }

    fn declared_names(&self, file: File<'_, Self>, prefix: &str, limit: usize) -> Vec<Completion> {
        converted(file.tree().analysis.declared_names(prefix, limit))
    }

    fn hover(&self, file: File<'_, Self>, offset: u32) -> Option<Hover> {
        file.tree().analysis.hover(offset as usize).map(Hover::from)
    }

    fn definitions(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        locations(file, file.tree().analysis.definitions(offset as usize))
    }

    fn implementations(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        locations(file, file.tree().analysis.implementations(offset as usize))
    }

    fn occurrences(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        let all = file.tree().analysis.occurrences(offset as usize).into_iter();
        all.map(|it| match it.is_declaration {
            true => Occurrence::declaration(file.at(it.span)),
            false => Occurrence::usage(file.at(it.span), it.is_write),
        })
        .collect()
    }

    fn references(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        self.occurrences(file, offset)
    }

    fn prepare_rename(&self, file: File<'_, Self>, offset: u32) -> Result<Option<Span>, Refusal> {
        if self.occurrences(file, offset).is_empty() {
            return Ok(None);
        }
        file.tree().analysis.prepare_rename(offset as usize).map(Some).map_err(Refusal::new)
    }

    fn rename(
        &self,
        file: File<'_, Self>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        let spans = file.tree().analysis.rename(offset as usize, new_name).map_err(Refusal::new)?;
        Ok(locations(file, spans))
    }

    fn outline(&self, file: File<'_, Self>) -> Vec<OutlineItem> {
        converted(file.tree().analysis.outline())
    }

    fn tokens(&self, file: File<'_, Self>) -> Vec<Token> {
        converted(file.tree().analysis.highlights())
    }

    fn annotate(&self, file: File<'_, Self>, listing: &mut Listing<'_>) {
        listing::annotate(&file.tree().analysis, listing);
    }

    fn signature_help(&self, file: File<'_, Self>, offset: u32) -> Option<SignatureHelp> {
        file.tree().analysis.signature_help(offset as usize).map(SignatureHelp::from)
    }

    fn callables(&self, file: File<'_, Self>, offset: u32) -> Vec<Callable> {
        let definitions = file.tree().analysis.definitions(offset as usize);
        let all = file.tree().calls().callables().iter();
        let named = all.filter(|it| definitions.binary_search(&it.name_span).is_ok());
        named.map(|it| callable(it, file.at(it.name_span))).collect()
    }

    fn calls(
        &self,
        file: File<'_, Self>,
        name: &str,
        offset: u32,
        direction: Direction,
    ) -> Option<Vec<Call>> {
        let index = file.tree().calls();
        let all = index.callables().iter().enumerate();
        let named = all.filter(|(_, it)| it.name.rsplit('.').next() == Some(name));
        let (nearest, _) = named.min_by_key(|(_, it)| offset.abs_diff(it.name_span.start))?;
        let call = |other: usize, sites| {
            let other = &index.callables()[other];
            Call::new(callable(other, file.at(other.name_span)), sites)
        };
        Some(match direction {
            Direction::Incoming => {
                index.calls_to(nearest).into_iter().map(|it| call(it.caller, it.sites)).collect()
            }
            Direction::Outgoing => {
                index.calls_from(nearest).into_iter().map(|it| call(it.callee, it.sites)).collect()
            }
        })
    }
}

fn converted<A: Into<B>, B>(items: Vec<A>) -> Vec<B> {
    items.into_iter().map(A::into).collect()
}

fn locations(file: File<'_, Lox>, spans: Vec<Span>) -> Vec<Location> {
    spans.into_iter().map(|span| file.at(span)).collect()
}
