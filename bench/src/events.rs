//! The scopes, declarations and uses of real programs, as lists to replay.
//!
//! A scope's declarations are moved to its start, so that a stack of maps finds the true answers.

use anyhow::Result;
use oxc_allocator::Allocator;
use scopetab::{Scope, Span, Use};

use crate::corpus::{Corpus, File};
use crate::javascript;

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

/// First the modules of webpack, which are files of ordinary size, then each bundle.
pub fn workloads(corpus: &Corpus) -> Result<Vec<Workload<'_>>> {
    let files: Vec<_> = corpus.modules.iter().map(events).collect::<Result<_>>()?;
    let mut workloads = vec![Workload { title: format!("{} modules", files.len()), files }];
    for file in &corpus.files {
        workloads.push(Workload { title: file.name.to_owned(), files: vec![events(file)?] });
    }
    Ok(workloads)
}

fn events(file: &File) -> Result<Events<&str>> {
    let table = javascript::bind(&file.parse(&Allocator::default())?);
    let mut uses = Vec::from_iter(table.uses());
    uses.sort_by_key(|used| used.span());
    let mut list = Vec::new();
    Source { text: &file.text, uses }.add_events(table.root(), &mut list);
    Ok(Events { list, sizes: [table.scopes().len(), table.symbols().len(), table.uses().len()] })
}

/// A bound file, from which events are read.
struct Source<'c, 's> {
    text: &'c str,
    /// In source order.
    uses: Vec<Use<'s, ()>>,
}

impl<'c, 's> Source<'c, 's> {
    fn add_events(&self, scope: Scope<'s, ()>, list: &mut Vec<Event<&'c str>>) {
        let text = |span: Span| &self.text[span.range()];
        let uses = |start, end| {
            self.uses_in(Span::new(start, end))
                .iter()
                .map(move |used| Event::Use(text(used.span())))
        };
        list.extend(scope.symbols().map(|symbol| Event::Declare(text(symbol.span()))));
        let mut offset = scope.span().start;
        for child in scope.children() {
            list.extend(uses(offset, child.span().start));
            list.push(Event::Enter);
            self.add_events(child, list);
            list.push(Event::Exit);
            offset = child.span().end;
        }
        list.extend(uses(offset, scope.span().end));
    }

    fn uses_in(&self, span: Span) -> &[Use<'s, ()>] {
        let before = |offset| self.uses.partition_point(|used| used.span().start < offset);
        &self.uses[before(span.start)..before(span.end)]
    }
}
