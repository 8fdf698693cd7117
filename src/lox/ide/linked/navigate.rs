//! Definitions, references and implementations, across files.

use std::collections::{HashMap, HashSet};

use crate::Span;
use crate::lox::ide::Kind;
use crate::lox::ide::navigate::{Occurrence, Target, merge};
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{PROPERTIES, Use};

/// A span of one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place<'p> {
    /// The file.
    pub module: Module<'p>,
    /// Byte offsets into its source.
    pub span: Span,
}

impl<'p> Module<'p> {
    /// As [`Analysis::definitions`](crate::lox::Analysis::definitions), in any file. The string of
    /// an import gives the start of its file.
    pub fn definitions(self, offset: usize) -> Vec<Place<'p>> {
        if let Some(import) = self.import_at(offset) {
            return Vec::from_iter(self.files().module(&import.key).map(|it| it.at(Span::NONE)));
        }
        let Some((_, meanings)) = self.meanings_elsewhere(offset) else {
            return self.places(self.analysis().definitions(offset));
        };
        meanings.into_iter().flat_map(|it| it.module.places(it.symbol.declarations())).collect()
    }

    /// As [`Analysis::occurrences`](crate::lox::Analysis::occurrences), also for an imported name.
    /// Only this file is searched.
    pub fn occurrences(self, offset: usize) -> Vec<Occurrence> {
        match self.variable_at(offset) {
            Some(variable) if !self.imports().is_empty() => self.occurrences_of(variable),
            _ => self.analysis().occurrences(offset),
        }
    }

    /// The declarations and uses of the name at `offset`, file by file. For a property, that is
    /// every property of that name in the files that imports connect with this one.
    pub fn references(self, offset: usize) -> Vec<(Self, Vec<Occurrence>)> {
        let mut found: Vec<_> = match (self.variable_at(offset), self.analysis().target_at(offset))
        {
            (Some(variable), _) => {
                let files = variable.module.with_importers().into_iter();
                files.map(|file| (file, file.occurrences_of(variable))).collect()
            }
            (None, Some((span, Target::Property(_)))) => {
                let (name, files) = (self.analysis().text(span), self.with_relatives());
                files.into_iter().map(|file| (file, file.property_occurrences(name))).collect()
            }
            _ => Vec::new(),
        };
        found.retain(|(_, occurrences)| !occurrences.is_empty());
        found
    }

    /// As [`Analysis::implementations`](crate::lox::Analysis::implementations), in the files that
    /// imports connect with this one. Takes time in proportion to those.
    pub fn implementations(self, offset: usize) -> Vec<Place<'p>> {
        let (analysis, relatives) = (self.analysis(), self.with_relatives());
        let meanings = match (self.meanings_elsewhere(offset), analysis.target_at(offset)) {
            _ if relatives.len() == 1 => return self.places(analysis.implementations(offset)),
            (Some((_, meanings)), _) => meanings,
            (None, Some((span, target))) => {
                let symbols = analysis.meanings(span, target).into_iter();
                symbols.map(|symbol| Declared { module: self, symbol }).collect()
            }
            (None, None) => Vec::new(),
        };
        let is_method = |it: &Declared<'_>| it.symbol.payload().kind() == Kind::Method;
        let found = match meanings[..] {
            [class] if class.class().is_some() => subclasses(class, &relatives),
            [method] if is_method(&method) => {
                let class =
                    method.symbol.scope().owner().map(|symbol| Declared { symbol, ..method });
                let heirs = class.map(|class| subclasses(class, &relatives)).unwrap_or_default();
                let overrides = heirs.into_iter().filter_map(|heir| {
                    let mut own = heir.symbol.inner_scope()?.symbols();
                    Some(Declared {
                        symbol: own.find(|it| it.name() == method.symbol.name())?,
                        ..heir
                    })
                });
                overrides.filter(is_method).collect()
            }
            _ => meanings.into_iter().filter(is_method).collect(),
        };
        let mut places = Vec::from_iter(found.iter().map(|it| it.module.at(it.symbol.span())));
        places.sort_by_key(|place| (place.module.key(), place.span));
        places
    }

    pub(super) fn at(self, span: Span) -> Place<'p> {
        Place { module: self, span }
    }

    pub(super) fn places(self, spans: impl IntoIterator<Item = Span>) -> Vec<Place<'p>> {
        spans.into_iter().map(|span| self.at(span)).collect()
    }

    /// What the name at `offset` means, unless it is a property.
    pub(super) fn variable_at(self, offset: usize) -> Option<Declared<'p>> {
        let (table, offset) = (self.analysis().table(), self.analysis().offset(offset));
        let found = match table.use_at(offset) {
            Some(used) => self.meaning(used)?,
            None => Declared { module: self, symbol: table.symbol_at(offset)? },
        };
        (found.symbol.namespace() != PROPERTIES).then_some(found)
    }

    /// This file, and then those that import it.
    pub(super) fn with_importers(self) -> Vec<Self> {
        std::iter::once(self).chain(self.importers().filter(|&other| other != self)).collect()
    }

    pub(super) fn property_occurrences(self, name: &str) -> Vec<Occurrence> {
        let name = self.analysis().table().interner().get(name);
        name.map(|name| self.analysis().occurrences_of(Target::Property(name))).unwrap_or_default()
    }

    fn occurrences_of(self, variable: Declared<'p>) -> Vec<Occurrence> {
        let Declared { module, symbol } = variable;
        let means_it = |&used: &Use<'p>| {
            let meaning = self.meaning(used).filter(|_| !used.span().is_empty());
            meaning.is_some_and(|it| it.module == module && it.symbol == symbol)
        };
        let uses = self.analysis().table().uses_named((symbol.namespace(), symbol.name()));
        let declarations = symbol.declarations().filter(|_| module == self);
        merge(declarations, uses.filter(means_it))
    }
}

/// The classes in `files` that inherit from `class`, however indirectly.
fn subclasses<'p>(class: Declared<'p>, files: &[Module<'p>]) -> Vec<Declared<'p>> {
    let id = |class: Declared<'p>| (class.module.key(), class.symbol.id());
    let mut heirs: HashMap<_, Vec<_>> = HashMap::new();
    for &module in files {
        for heir in module.analysis().table().symbols().map(|symbol| Declared { module, symbol }) {
            heir.superclass()
                .into_iter()
                .for_each(|base| heirs.entry(id(base)).or_default().push(heir));
        }
    }
    let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::from([id(class)]), vec![class]);
    while let Some(base) = pending.pop() {
        let direct = heirs.remove(&id(base)).unwrap_or_default();
        for heir in direct.into_iter().filter(|&heir| seen.insert(id(heir))) {
            found.push(heir);
            pending.push(heir);
        }
    }
    found
}
