//! Binding real JavaScript beside oxc_semantic: the same answers, the time, and the memory.
//!
//! oxc_semantic runs with no node store, syntax checks, class table or flow graph. It still does
//! more than [`javascript::bind`]: it numbers every node and writes ids into the tree, gives symbols
//! and scopes flags, reports clashing declarations, tracks unused labels, and lists each symbol's
//! references at once. It does less in one way: the parser has already hashed its names. Its best
//! configuration is to be told the sizes, which saves it a walk to count them. The ratio is for
//! ours untold, as the README uses it.

use anyhow::{Result, ensure};
use oxc_allocator::Allocator;
use oxc_ast::ast::{IdentifierReference, Program};
use oxc_ast_visit::Visit;
use oxc_semantic::SemanticBuilder;
use scopetab::{Access, Builder, Rules, ScopeKind, Span, SymbolTable};

use crate::corpus::Corpus;
use crate::harness::{Figures, Report, Role, Row, heap_bytes};
use crate::javascript;

/// Fails unless every reference has the same declaration, and is a write or not, in both.
pub fn agreement(corpus: &Corpus, report: &Report) -> Result<()> {
    for file in corpus.files.iter().filter(|file| report.wants(file.name)) {
        let allocator = Allocator::default();
        let program = file.parse(&allocator)?;
        let (ours, theirs) = (our_references(&program), their_references(&program));
        let agreed = ours.iter().zip(&theirs).filter(|(a, b)| a == b).count();
        let (name, total) = (file.name, theirs.len());
        let is_same = ours == theirs;
        let verdict = if is_same { "met" } else { "**missed**" };
        println!(
            "| references resolved alike in {name} | {agreed} | \
             oxc_semantic {total} | | all | {verdict} |"
        );
        let first = ours.iter().zip(&theirs).find(|(a, b)| a != b);
        ensure!(is_same, "{name}: of {} references, the first to differ is {first:?}", ours.len());
    }
    Ok(())
}

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    for file in &corpus.files {
        let allocator = Allocator::default();
        let program = file.parse(&allocator)?;
        let stats = SemanticBuilder::new().build(&program).semantic.stats();
        let table = javascript::bind(&program);
        Row::new(format!("bind {}", file.name))
            .target(0.65)
            .ours(|| javascript::bind(&program).uses().len())
            .aside("ours, told the sizes", || {
                let mut builder = Builder::new();
                builder.reserve(table.scopes().len(), table.symbols().len(), table.uses().len());
                javascript::bind_into(builder, &program).uses().len()
            })
            .aside("oxc_semantic, not told", || {
                SemanticBuilder::new().build(&program).semantic.scoping().references_len()
            })
            .peer("oxc_semantic, told the sizes", || {
                let builder = SemanticBuilder::new().with_stats(stats);
                builder.build(&program).semantic.scoping().references_len()
            })
            .aside("walking the tree alone", || {
                let mut count = 0;
                EachReference(|_: &IdentifierReference<'_>| count += 1).visit_program(&program);
                count
            })
            .run(report)?;
    }
    Ok(())
}

/// Heap that the finished table holds for each item, with no payload and before any query.
pub fn memory(corpus: &Corpus, report: &Report) -> Result<()> {
    let allocator = Allocator::default();
    let program = corpus.typescript().parse(&allocator)?;
    let (table, whole) = heap_bytes(|| javascript::bind(&program));
    let counts = [table.scopes().len(), table.symbols().len(), table.uses().len()];
    for (kind, item) in ["scope", "symbol", "use"].into_iter().enumerate() {
        // The difference between two sizes leaves the fixed costs out.
        let bytes = |times: usize| {
            let mut only = [0; 3];
            only[kind] = counts[kind] * times;
            heap_bytes(|| table_of(only)).1 as f64
        };
        let mut figures = Figures::new(format!("heap for each {item}, when reserved"), "bytes");
        if let Some(target) = [None, Some(40.0), Some(16.0)][kind] {
            figures = figures.target(target);
        }
        figures.with(Role::Ours, (bytes(2) - bytes(1)) / counts[kind] as f64).print(report);
    }
    let theirs = heap_bytes(|| SemanticBuilder::new().build(&program).semantic.into_scoping()).1;
    Figures::new("heap for the table of typescript.js, with its names", "MB")
        .with(Role::Ours, whole as f64 / 1e6)
        .with(Role::Peer("oxc_semantic"), theirs as f64 / 1e6)
        .print(report);
    Ok(())
}

fn table_of([scopes, symbols, uses]: [usize; 3]) -> SymbolTable<()> {
    let mut builder = Builder::new();
    builder.reserve(scopes, symbols, uses);
    let name = builder.intern("x");
    for _ in 0..scopes {
        builder.enter(ScopeKind::Block, Span::NONE);
        builder.exit().expect("a scope was just entered");
    }
    for _ in 0..symbols {
        builder
            .declare_with(name, Span::NONE, (), Rules::new().shadowing())
            .expect("it may shadow");
    }
    for _ in 0..uses {
        builder.add_use(name, Span::NONE, Access::Read);
    }
    builder.finish().expect("every scope was exited")
}

/// Offsets in the source.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Reference {
    at: u32,
    declared_at: Option<u32>,
    writes: bool,
}

fn our_references(program: &Program<'_>) -> Vec<Reference> {
    let table = javascript::bind(program);
    let mut references = Vec::from_iter(table.uses().map(|used| Reference {
        at: used.span().start,
        declared_at: used.symbol().map(|symbol| symbol.span().start),
        writes: used.access().writes(),
    }));
    references.sort();
    references
}

fn their_references(program: &Program<'_>) -> Vec<Reference> {
    let scoping = SemanticBuilder::new().build(program).semantic.into_scoping();
    let mut references = Vec::new();
    EachReference(|name: &IdentifierReference<'_>| {
        let reference = scoping.get_reference(name.reference_id());
        references.push(Reference {
            at: name.span.start,
            declared_at: reference.symbol_id().map(|symbol| scoping.symbol_span(symbol).start),
            writes: reference.is_write(),
        });
    })
    .visit_program(program);
    references.sort();
    references
}

struct EachReference<F>(F);

impl<'a, F: FnMut(&IdentifierReference<'a>)> Visit<'a> for EachReference<F> {
    fn visit_identifier_reference(&mut self, name: &IdentifierReference<'a>) {
        (self.0)(name);
    }
}
