//! Awkward shapes of program. Each row compares us with ourselves on a smaller one.

use std::hint::black_box;

use anyhow::{Result, ensure};
use scopetab::{
    Access, Barrier, Builder, ImportRules, Rules, ScopeId, ScopeKind, Span, SymbolTable,
};

use crate::corpus::Corpus;
use crate::harness::{Report, Row, checksum};

const HOISTED: Rules = Rules::new().hoisted();

/// Looks up 1,000 real names, all declared at the root, from scopes that each declare another.
pub fn depth(corpus: &Corpus, report: &Report) -> Result<()> {
    let all = crate::names::real(corpus)?;
    let (names, locals) = (&all[..1000], &all[1000..2000]);
    let nested = |depth: usize| {
        let mut builder = Builder::new();
        names.iter().for_each(|name| _ = builder.declare(name, Span::NONE, ()));
        // Both have the same names and scopes; only the nesting differs.
        for (index, local) in locals.iter().enumerate() {
            builder.enter(ScopeKind::Block, Span::NONE);
            _ = builder.declare(local, Span::NONE, ());
            if index + depth < locals.len() {
                _ = builder.exit();
            }
        }
        builder
    };
    let (deep, shallow) = (nested(1000), nested(1));
    let building = |builder: &Builder<()>| {
        checksum(names.iter().filter_map(|name| builder.lookup(name)).map(|id| id.index()))
    };
    Row::new("look up from 1,000 scopes deep, while building")
        .per(names.len())
        .target(1.2)
        .ours(|| building(&deep))
        .peer("at depth 1", || building(&shallow))
        .run(report)?;

    let (deep, shallow) = (finish(deep), finish(shallow));
    let finished = |table: &SymbolTable<()>| {
        let view = table.scopes().next_back().expect("there is a root").view();
        checksum(names.iter().filter_map(|name| view.lookup(name).symbol()).map(|s| s.id().index()))
    };
    Row::new("look up from 1,000 scopes deep, in the finished table")
        .per(names.len())
        .target(1.2)
        .ours(|| finished(&deep))
        .peer("at depth 1", || finished(&shallow))
        .run(report)
}

/// Builds each shape, resolves all its uses, completes once and plans a rename. The ratio is of the
/// times for each name, so 1.2 means that ten times the input costs twelve times as much.
pub fn growth(_: &Corpus, report: &Report) -> Result<()> {
    type Shape = fn(&mut Builder<()>, &[String]);
    let shapes: [(&str, usize, Shape); 7] = [
        ("names in one scope, used before declared", 100_000, one_scope),
        ("nested scopes", 10_000, nested),
        ("shadowings in one scope", 100_000, shadowings),
        ("classes in a chain", 10_000, |builder, names| chain(builder, names, Builder::inherit)),
        ("modules in a chain of imports", 10_000, |b, names| chain(b, names, Builder::import_all)),
        ("aliases in a chain", 10_000, aliases),
        ("modules imported into one scope", 1000, fan),
    ];
    for (title, size, shape) in shapes {
        let names = Vec::from_iter((0..size).map(|index| format!("name{index}")));
        let work = |names: &[String]| {
            let mut builder = Builder::new();
            shape(&mut builder, names);
            let table = finish(builder);
            let view = table.uses().next_back().expect("every shape has uses").view();
            black_box(view.complete("").count());
            black_box(table.symbols().next().map(|symbol| symbol.rename("fresh")));
            table.unresolved_uses().count()
        };
        Row::new(format!("{size} {title}"))
            .per(size)
            .target(1.2)
            .ours(|| work(&names))
            .peer("a tenth as many", || names.chunks(size / 10).map(work).sum())
            .run(report)?;
    }
    Ok(())
}

/// A Rust crate whose modules each say `use super::*`, and whose root says `pub use module::*` for
/// each. Every module uses 50 functions of the others. Times are for each use.
pub fn globs(_: &Corpus, report: &Report) -> Result<()> {
    const MODULES: usize = 400;
    const USES: usize = 50;
    let names = Vec::from_iter((0..MODULES).map(|index| format!("function{index}")));
    for (privacy, is_private) in [("all public", false), ("with private imports", true)] {
        let work = |names: &[String]| {
            let mut builder = Builder::new();
            for (index, name) in names.iter().enumerate() {
                let module = builder.enter(ScopeKind::Members, Span::NONE);
                builder.add_barrier(Barrier::outer_names());
                let rules = ImportRules::new();
                let rules = if is_private { rules.private_to(module) } else { rules };
                builder.import_all_with(ScopeId::ROOT, rules);
                _ = builder.declare_with(name, Span::NONE, (), HOISTED);
                for step in 1..=USES {
                    let other = &names[(index + 7 * step) % names.len()];
                    builder.add_use(other, Span::NONE, Access::Read);
                }
                _ = builder.exit();
                builder.import_all(module);
            }
            finish(builder).uses().filter(|used| used.symbol().is_some()).count()
        };
        ensure!(work(&names) == MODULES * USES, "some uses were not resolved");
        Row::new(format!("{MODULES} modules that glob-import one another, {privacy}"))
            .per(MODULES * USES)
            .target(1.2)
            .ours(|| work(&names))
            .peer("a tenth as many", || names.chunks(MODULES / 10).map(work).sum())
            .run(report)?;
    }
    Ok(())
}

/// A prompt's input that fails and is taken back. It should cost the same however much came before.
pub fn roll_back(_: &Corpus, report: &Report) -> Result<()> {
    const INPUTS: usize = 1000;
    let names = Vec::from_iter((0..100_000).map(|index| format!("name{index}")));
    let session = |earlier: usize| {
        let (mut builder, names) = (Builder::new(), &names);
        one_scope(&mut builder, &names[..earlier]);
        let start = builder.checkpoint();
        move || {
            checksum((0..INPUTS).map(|_| {
                _ = builder.declare("fresh", Span::NONE, ());
                nested(&mut builder, &names[..10]);
                builder.roll_back(start.clone()).expect("the root is never exited");
                usize::from(builder.lookup("fresh").is_some())
            }))
        }
    };
    Row::new("report and roll back a small input, after 100,000 names")
        .per(INPUTS)
        .target(1.2)
        .ours(session(names.len()))
        .peer("after 1,000", session(1000))
        .run(report)
}

fn one_scope(builder: &mut Builder<()>, names: &[String]) {
    names.iter().for_each(|name| _ = builder.add_use(name, Span::NONE, Access::Read));
    names.iter().for_each(|name| _ = builder.declare_with(name, Span::NONE, (), HOISTED));
}

fn nested(builder: &mut Builder<()>, names: &[String]) {
    for name in names {
        builder.enter(ScopeKind::Block, Span::NONE);
        _ = builder.declare(name, Span::NONE, ());
        builder.add_use(&names[0], Span::NONE, Access::Read);
    }
}

/// `let x = x;` over and over.
fn shadowings(builder: &mut Builder<()>, names: &[String]) {
    _ = builder.declare("x", Span::NONE, ());
    for start in (0..names.len() as u32).map(|index| index * 4) {
        let rules = Rules::new().shadowing().visible_from(start + 4);
        _ = builder.declare_with("x", Span::new(start, start + 1), (), rules);
        builder.add_use("x", Span::new(start + 2, start + 3), Access::Read);
    }
}

/// Each scope draws on the one before, and uses the first one's member.
fn chain(builder: &mut Builder<()>, names: &[String], link: fn(&mut Builder<()>, ScopeId)) {
    let mut previous = None;
    for name in names {
        builder.enter(ScopeKind::Members, Span::NONE);
        previous.into_iter().for_each(|previous| link(builder, previous));
        _ = builder.declare(name, Span::NONE, ());
        builder.add_use(&names[0], Span::NONE, Access::Read);
        previous = builder.exit().ok();
    }
}

/// Each is an alias of the next.
fn aliases(builder: &mut Builder<()>, names: &[String]) {
    for (index, name) in names.iter().enumerate() {
        let symbol = builder.declare_with(name, Span::NONE, (), HOISTED).expect("names differ");
        if let Some(next) = names.get(index + 1) {
            let source = builder.add_use(next, Span::NONE, Access::Read);
            builder.alias(symbol, source);
        }
    }
}

/// The root imports every module, and uses a member of each.
fn fan(builder: &mut Builder<()>, names: &[String]) {
    for name in names {
        let module = builder.enter(ScopeKind::Members, Span::NONE);
        _ = builder.declare(name, Span::NONE, ());
        _ = builder.exit();
        builder.import_all(module);
        builder.add_use(name, Span::NONE, Access::Read);
    }
}

fn finish(mut builder: Builder<()>) -> SymbolTable<()> {
    while builder.exit().is_ok() {}
    builder.finish().expect("every scope was exited")
}
