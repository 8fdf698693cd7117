//! Lox as a language of the [tools](crate::tools), which give it its commands and its server.

mod answers;
mod disk;
mod file;
mod findings;
mod listing;

use std::collections::HashSet;

use self::answers::callable;
pub use self::disk::Disk;
pub use self::file::LoxFile;
use self::file::{location, module};
use super::finding::Code;
use super::ide::{self, Place};
use super::module::Module;
use super::resolve::Binding;
use crate::tools::{
    self, Binder, Call, Callable, Completion, Completions, Direction, File, Finding, Hover, Kind,
    Language, Listing, Location, Occurrence, OutlineItem, Refusal, Settings, SignatureHelp, Token,
};
use crate::{Span, Symbol};

/// The Lox language. Its answers come from [`Module`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Lox;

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
        LoxFile::bind(binder)
    }

    fn codes() -> Vec<tools::Code> {
        converted(Code::ALL.to_vec())
    }

    fn kind(&self, symbol: Symbol<'_, Binding>) -> Kind {
        symbol.payload().kind().into()
    }

    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        converted(module(file).findings())
    }

    fn errors(&self, file: File<'_, Self>) -> Vec<Finding> {
        converted(module(file).errors())
    }

    fn complete(&self, file: File<'_, Self>, offset: u32, limit: usize) -> Completions {
        module(file).completions(offset as usize, limit).into()
    }

    fn declared_names(&self, file: File<'_, Self>, prefix: &str, limit: usize) -> Vec<Completion> {
        converted(file.tree().analysis().declared_names(prefix, limit))
    }

    fn hover(&self, file: File<'_, Self>, offset: u32) -> Option<Hover> {
        module(file).hover(offset as usize).map(Hover::from)
    }

    fn definitions(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        locations(file, module(file).definitions(offset as usize))
    }

    fn implementations(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        locations(file, module(file).implementations(offset as usize))
    }

    fn occurrences(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        occurrences(file, module(file), module(file).occurrences(offset as usize)).collect()
    }

    fn references(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        let files = module(file).references(offset as usize).into_iter();
        files.flat_map(|(module, found)| occurrences(file, module, found)).collect()
    }

    fn prepare_rename(&self, file: File<'_, Self>, offset: u32) -> Result<Option<Span>, Refusal> {
        if self.occurrences(file, offset).is_empty() {
            return Ok(None);
        }
        module(file).prepare_rename(offset as usize).map(Some).map_err(Refusal::new)
    }

    fn rename(
        &self,
        file: File<'_, Self>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        let places = module(file).rename(offset as usize, new_name).map_err(Refusal::new)?;
        Ok(locations(file, places))
    }

    fn outline(&self, file: File<'_, Self>) -> Vec<OutlineItem> {
        converted(file.tree().analysis().outline())
    }

    fn tokens(&self, file: File<'_, Self>) -> Vec<Token> {
        converted(module(file).highlights())
    }

    fn annotate(&self, file: File<'_, Self>, listing: &mut Listing<'_>) {
        listing::annotate(file.tree().analysis(), listing);
    }

    fn signature_help(&self, file: File<'_, Self>, offset: u32) -> Option<SignatureHelp> {
        module(file).signature_help(offset as usize).map(SignatureHelp::from)
    }

    fn callables(&self, file: File<'_, Self>, offset: u32) -> Vec<Callable> {
        let definitions = module(file).definitions(offset as usize).into_iter();
        let definitions = HashSet::<_>::from_iter(definitions.map(|it| (it.module.key(), it.span)));
        let index = file::calls(file);
        let all = index.callables().iter().filter(|it| it.kind != Some(ide::Kind::Native));
        let named = all.filter(|it| definitions.contains(&(&it.file, it.name_span)));
        named.map(|it| callable(it, location(file, &it.file, it.name_span))).collect()
    }

    fn calls(
        &self,
        file: File<'_, Self>,
        name: &str,
        offset: u32,
        direction: Direction,
    ) -> Option<Vec<Call>> {
        let index = file::calls(file);
        let all = index.callables().iter().enumerate().filter(|(_, it)| *it.file == *file.key());
        let named = all.filter(|(_, it)| it.name.rsplit('.').next() == Some(name));
        let (nearest, _) = named.min_by_key(|(_, it)| offset.abs_diff(it.name_span.start))?;
        let call = |other: usize, sites| {
            let other = &index.callables()[other];
            Call::new(callable(other, location(file, &other.file, other.name_span)), sites)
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

fn locations(file: File<'_, Lox>, places: Vec<Place<'_>>) -> Vec<Location> {
    places.into_iter().map(|place| location(file, place.module.key(), place.span)).collect()
}

fn occurrences(
    any: File<'_, Lox>,
    module: Module<'_>,
    found: Vec<ide::Occurrence>,
) -> impl Iterator<Item = Occurrence> {
    found.into_iter().map(move |it| match location(any, module.key(), it.span) {
        place if it.is_declaration => Occurrence::declaration(place),
        place => Occurrence::usage(place, it.is_write),
    })
}
