//! What can be typed at a cursor. A [`Menu`] ranks it.

use std::collections::HashSet;

use super::Lox;
use super::context::{Context, Cursor};
use super::describe::signature;
use super::keywords::keywords;
use super::meaning::{receiver_class, receiver_module, receiver_variable};
use crate::Span;
use crate::language::standard::{self, Menu};
use crate::language::{Completion, Completions, Kind};
use crate::lox::analysis::Analysis;
use crate::lox::module::{Class, Declared, File, program};
use crate::lox::resolve::{Binding, NATIVE, PROPERTIES, kind_of};
use crate::lox::syntax::ast::ExprKind;
use crate::project::{Symbol, View};

pub(super) fn complete(file: File<'_>, offset: u32, limit: usize) -> Completions {
    let analysis = file.tree();
    if let Some(path) = typed_path(analysis, analysis.boundary(offset)) {
        return standard::complete_path(file, path, limit);
    }
    let cursor = Cursor::new(analysis, offset);
    let menu = Menu::new(file.text(), cursor.word, limit).with_keywords(keywords(file, &cursor));
    let fits = |symbol: &Symbol<'_, Binding>| fits(file, *symbol, &cursor);
    let of_view = |menu: Menu<'_>, view: View<'_, Binding>| {
        menu.of_symbols(&Lox, file, |prefix| view.complete(prefix).filter(fits))
    };
    match cursor.context {
        Context::Nothing | Context::Operator => menu.of_items([]),
        Context::Method => menu.of_items(methods_to_define(file, cursor.word)),
        Context::Property => match Receiver::before(file, &cursor) {
            Receiver::Module(module) => of_view(menu, module.linked().exports()),
            Receiver::Instance(class) => {
                let added = added_fields(file, &cursor, class);
                menu.of_symbols(&Lox, file, |prefix| {
                    merged(&added, prefix, class.members().complete(prefix)).filter(fits)
                })
            }
            Receiver::Unknown => menu.of_symbols(&Lox, file, |prefix| {
                let others = program(file).skip(1).flat_map(|other| properties(other, prefix));
                merged(&Vec::from_iter(others), prefix, properties(file, prefix)).filter(fits)
            }),
            Receiver::Missing => menu.of_items([]),
        },
        _ => of_view(menu, file.linked().view_at(cursor.word.start)),
    }
}

/// What to show beside a name that is offered in `file`.
pub(super) fn detail(file: File<'_>, offered: Declared<'_>) -> String {
    match offered.kind() {
        Kind::VARIABLE | Kind::FIELD if !offered.is_in(file) => {
            format!("line {} of {}", offered.line(), offered.file.source().name())
        }
        Kind::VARIABLE | Kind::FIELD | Kind::PARAMETER => format!("line {}", offered.line()),
        _ => signature(offered),
    }
}

/// What stands before a dot.
enum Receiver<'w> {
    Module(File<'w>),
    Instance(Class<'w>),
    /// An instance of any class.
    Unknown,
    /// A file or a superclass that is not there.
    Missing,
}

impl<'w> Receiver<'w> {
    fn before(file: File<'w>, cursor: &Cursor<'_>) -> Self {
        if let Some(import) = receiver_module(file, cursor.before) {
            return file.workspace().document(&import.key).map_or(Self::Missing, Self::Module);
        }
        let unknown = if cursor.follows_super() { Self::Missing } else { Self::Unknown };
        receiver_class(file, cursor.before).map_or(unknown, Self::Instance)
    }
}

fn fits(file: File<'_>, symbol: Symbol<'_, Binding>, cursor: &Cursor<'_>) -> bool {
    let (analysis, kind) = (file.tree(), kind_of(symbol.local()));
    match cursor.context {
        _ if cursor.names_superclass() && matches!(kind, Kind::FUNCTION | NATIVE) => false,
        Context::Property if cursor.follows_super() => kind == Kind::METHOD,
        _ if symbol.file() != file.linked() => true,
        // An assignment declares the word after the dot, be it half typed or on the next line.
        Context::Property => {
            let after_dot = analysis.lexemes().get(cursor.before.len()).map(|word| word.span);
            let uses = || file.table().uses_named((PROPERTIES, symbol.local().name_id()));
            Some(symbol.span()) != after_dot
                || uses().filter(|used| used.access().writes()).nth(1).is_some()
        }
        Context::Superclass
            if symbol.name() == analysis.text(cursor.before[cursor.before.len() - 2].span) =>
        {
            false
        }
        _ => analysis.is_usable_at(symbol.local(), cursor.word.start),
    }
}

/// `init` and the inherited methods, less those that the class at `word` has.
fn methods_to_define(file: File<'_>, word: Span) -> Vec<Completion> {
    let Some(class) = Class::around(file, word.start) else { return Vec::new() };
    let inherited = class.superclass().into_iter().flat_map(|base| base.members().complete(""));
    let inherited = inherited.map(|member| Declared::new(file, member));
    let methods = inherited.filter(|member| member.kind() == Kind::METHOD);
    let items = methods.map(|it| Completion::new(it.symbol.name(), Kind::METHOD, signature(it)));
    let items = items.chain([Completion::new("init", Kind::METHOD, "the initializer")]);
    // The word being typed may itself have been taken for a method.
    let own = class.methods().map(|it| it.symbol).filter(|it| it.span().start != word.start);
    let own = HashSet::<_>::from_iter(own.map(|method| method.name()));
    items.filter(|item| !own.contains(item.name.as_str())).collect()
}

/// The fields that `variable.field = …` gives to the variable before the dot, beyond its class's.
fn added_fields<'w>(
    file: File<'w>,
    cursor: &Cursor<'_>,
    class: Class<'w>,
) -> Vec<Symbol<'w, Binding>> {
    let variable = receiver_variable(file, cursor.before).filter(|it| it.is_in(file));
    let Some(Declared { symbol: variable, .. }) = variable else { return Vec::new() };
    let (ast, resolution) = (file.tree().ast(), &file.tree().resolution);
    let added = ast.exprs().filter_map(|target| {
        let ExprKind::PropertyTarget { object, .. } = ast[target].kind else { return None };
        let name = resolution.use_of(target)?.name();
        let is_added =
            resolution.use_of(object)?.symbol()? == variable && class.member(name).is_none();
        resolution.file().members().lookup((PROPERTIES, name)).symbol().filter(|_| is_added)
    });
    added.map(|field| file.linked().symbol(field.id())).collect()
}

/// The properties of any class in `file` that start with `prefix`, in order of name.
fn properties<'w>(
    file: File<'w>,
    prefix: &str,
) -> impl Iterator<Item = Symbol<'w, Binding>> + use<'w> {
    let all = file.table().view_all().in_namespace(PROPERTIES);
    all.complete(prefix).map(move |symbol| file.linked().symbol(symbol.id()))
}

/// Puts those of `few` that start with `prefix` among `sorted`, which is read no further than needed.
/// Each name comes once, from `few` if that has it.
fn merged<'w, I: Iterator<Item = Symbol<'w, Binding>>>(
    few: &[Symbol<'w, Binding>],
    prefix: &str,
    sorted: I,
) -> impl Iterator<Item = Symbol<'w, Binding>> + use<'w, I> {
    let mut few = Vec::from_iter(few.iter().copied().filter(|it| it.name().starts_with(prefix)));
    few.sort_by_key(|symbol| symbol.name());
    few.dedup_by_key(|symbol| symbol.name());
    let (mut few, mut sorted) = (few.into_iter().peekable(), sorted.peekable());
    std::iter::from_fn(move || {
        let Some(next) = few.peek().map(|symbol| symbol.name()) else { return sorted.next() };
        sorted.next_if(|symbol| symbol.name() == next);
        sorted.next_if(|symbol| symbol.name() < next).or_else(|| few.next())
    })
}

/// If `offset` is in the string of an import, closed or not: what has been typed of its path.
fn typed_path(analysis: &Analysis, offset: u32) -> Option<Span> {
    let (before, lexemes) = (&analysis.source()[..offset as usize], analysis.lexemes());
    let quote = before.rfind(['"', '\n']).filter(|&at| before[at..].starts_with('"'))?;
    let keyword = lexemes[..lexemes.partition_point(|it| it.span.end as usize <= quote)].last()?;
    let gap = &before[keyword.span.end as usize..quote];
    (analysis.text(keyword.span) == "import" && gap.trim().is_empty())
        .then(|| Span::from(quote + 1..before.len()))
}
