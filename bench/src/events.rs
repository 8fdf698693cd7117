//! The scopes, declarations and uses of real programs, as lists to replay.
//!
//! A scope's declarations are moved to its start, so that a stack of maps finds the true answers.

use anyhow::Result;
use oxc_allocator::Allocator;
use scopetab::{Scope, Span, SymbolTable, Use};

use crate::corpus::Corpus;
use crate::javascript;

/// The uses in a source file of ordinary size.
const SMALL_FILE: std::ops::Range<usize> = 200..2000;

/// One or more files that make a row together.
pub struct Workload<'c> {
    pub title: String,
    pub files: Vec<Events<&'c str>>,
}

#[derive(Clone, Copy)]
pub enum Event<N> {
    Enter,
    Exit,
    Declare(N),
    Use(N),
}

pub struct Events<N> {
    pub list: Vec<Event<N>>,
    /// The numbers of scopes, symbols and uses.
    pub sizes: [usize; 3],
}

/// First the parts of typescript.js that are the size of ordinary files, then each file whole.
pub fn workloads(corpus: &Corpus) -> Result<Vec<Workload<'_>>> {
    let mut workloads = Vec::new();
    for file in &corpus.files {
        let table = javascript::bind(&file.parse(&Allocator::default())?);
        let source = Source { text: &file.text, table: &table, uses: table.uses().collect() };
        if file.name == corpus.typescript().name {
            let files = Vec::from_iter(source.small_files().map(|scope| source.events(scope)));
            workloads.push(Workload { title: format!("{} small files", files.len()), files });
        }
        let files = vec![source.events(table.root())];
        workloads.push(Workload { title: file.name.to_owned(), files });
    }
    Ok(workloads)
}

/// A bound file, from which events are read.
struct Source<'c, 's> {
    text: &'c str,
    table: &'s SymbolTable<()>,
    /// In source order.
    uses: Vec<Use<'s, ()>>,
}

impl<'c, 's> Source<'c, 's> {
    /// The outermost scopes that are the size of a small file.
    fn small_files(&self) -> impl Iterator<Item = Scope<'s, ()>> {
        let size = |scope: Scope<'s, ()>| self.uses_in(scope.span()).len();
        self.table.scopes().filter(move |&scope| {
            SMALL_FILE.contains(&size(scope))
                && scope.parent().is_some_and(|parent| size(parent) >= SMALL_FILE.end)
        })
    }

    /// `scope` as a file of its own, which starts by declaring the outer symbols that it uses.
    fn events(&self, scope: Scope<'s, ()>) -> Events<&'c str> {
        let used = self.uses_in(scope.span()).iter().filter_map(|used| used.symbol());
        let mut imports = Vec::from_iter(used.filter(|symbol| !scope.encloses(symbol.scope())));
        imports.sort_by_key(|symbol| symbol.id());
        imports.dedup();
        let declare =
            imports.iter().map(|symbol| Event::Declare(&self.text[symbol.span().range()]));
        let mut list = Vec::from_iter(declare);
        self.add_events(scope, &mut list);
        let count = |is_kind: fn(&&Event<&str>) -> bool| list.iter().filter(is_kind).count();
        let sizes = [
            count(|event| matches!(event, Event::Enter)),
            count(|event| matches!(event, Event::Declare(_))),
            count(|event| matches!(event, Event::Use(_))),
        ];
        Events { list, sizes }
    }

    fn add_events(&self, scope: Scope<'s, ()>, list: &mut Vec<Event<&'c str>>) {
        let text = |span: Span| &self.text[span.range()];
        let uses = |start, end| {
            self.uses_in(Span::new(start, end))
                .iter()
                .map(move |used| Event::Use(text(used.span())))
        };
        list.push(Event::Enter);
        list.extend(scope.symbols().map(|symbol| Event::Declare(text(symbol.span()))));
        let mut offset = scope.span().start;
        for child in scope.children() {
            list.extend(uses(offset, child.span().start));
            self.add_events(child, list);
            offset = child.span().end;
        }
        list.extend(uses(offset, scope.span().end));
        list.push(Event::Exit);
    }

    fn uses_in(&self, span: Span) -> &[Use<'s, ()>] {
        let before = |offset| self.uses.partition_point(|used| used.span().start < offset);
        &self.uses[before(span.start)..before(span.end)]
    }
}
