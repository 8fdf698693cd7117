//! Completion of imported names, of a module's members, and of the path in an import.

use crate::Span;
use crate::lox::ide::Kind;
use crate::lox::ide::complete::{Completion, CompletionList, Live, follows_super};
use crate::lox::ide::context::{Context, Cursor};
use crate::lox::ide::matching::best_matches;
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{Binding, PROPERTIES, RECEIVERS};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;
use crate::project;

/// Where, beside the file itself, the word at a cursor may come from.
enum Sources<'p> {
    /// The symbols of a view that are in other files.
    Imports(project::View<'p, Binding>),
    /// All the symbols of a view, and nothing that the file by itself would offer.
    Only(project::View<'p, Binding>),
    /// Every property of these files.
    Properties(Vec<Module<'p>>),
}

impl<'p> Module<'p> {
    /// As [`Analysis::completions`](crate::lox::Analysis::completions), with what the imports
    /// supply. In the string of an import, it gives the Lox files and the folders that are there.
    pub fn completions(self, offset: usize, limit: usize) -> CompletionList {
        self.completions_with(offset, limit, None)
    }

    pub(in crate::lox) fn completions_with(
        self,
        offset: usize,
        limit: usize,
        live: Option<&dyn Live>,
    ) -> CompletionList {
        let analysis = self.analysis();
        if let Some((folder, typed)) = self.typed_path(analysis.offset(offset)) {
            return self.complete_path(folder, typed, limit);
        }
        let own = analysis.completions_with(offset, limit, live);
        let cursor = analysis.cursor(offset);
        let is_live =
            live.is_some_and(|live| !live.members(&analysis.global_path(&cursor)).is_empty());
        let Some(sources) = self.sources(&cursor).filter(|_| !is_live) else { return own };

        let typed = analysis.text(cursor.word);
        let keeps_own = !matches!(sources, Sources::Only(_));
        let own_items = if keeps_own { own.items } else { Vec::new() };
        let may_guess = !own_items.iter().any(|item| item.name.starts_with(typed));
        let starting =
            |prefix: &str| self.starting(&sources, prefix).filter(|it| fits(it, &cursor));
        let found = best_matches(typed, limit.saturating_add(1), may_guess, starting, |it| {
            it.symbol.name()
        });

        // An imported name that is offered at all hides a native, so it comes first and stays.
        let mut items =
            Vec::from_iter(found.into_iter().map(|it| self.completion(it)).chain(own_items));
        let is_exact = |item: &Completion| item.name.starts_with(typed);
        let has_exact_name = items.iter().any(|item| item.kind != Kind::Keyword && is_exact(item));
        items.retain(|item| is_exact(item) || !has_exact_name);
        items.sort_by(|a, b| a.name.cmp(&b.name));
        items.dedup_by(|a, b| a.name == b.name);
        let is_cut_short = items.len() > limit || (keeps_own && own.is_cut_short);
        items.truncate(limit);
        CompletionList { typed: cursor.word, items, is_cut_short }
    }

    fn sources(self, cursor: &Cursor<'_>) -> Option<Sources<'p>> {
        use Context::{Body, Declaration, LoopStart, Method, Operand, Property, Superclass};
        let file = self.linked().filter(|_| !self.imports().is_empty())?;
        match cursor.context {
            Declaration | Body | LoopStart | Operand | Superclass => {
                Some(Sources::Imports(file.view_at(cursor.word.start)))
            }
            Property => {
                if let Some(import) = self.receiver_module(cursor.before) {
                    let exports = self.files().project().file(&import.key).map(|it| it.exports());
                    // A missing file has no members, but neither has it any object's properties.
                    let nothing = || file.exports().in_namespace(RECEIVERS);
                    return Some(Sources::Only(exports.unwrap_or_else(nothing)));
                }
                let knows_class = self.analysis().receiver_class(cursor.before).is_some();
                match self.receiver_class(cursor.before).and_then(Declared::members) {
                    Some(members) if knows_class => Some(Sources::Imports(members)),
                    Some(members) => Some(Sources::Only(members)),
                    None if knows_class || follows_super(cursor) => None,
                    None => Some(Sources::Properties(self.with_imports().split_off(1))),
                }
            }
            Method => Some(Sources::Imports(self.class_at(cursor.word)?.members()?)),
            _ => None,
        }
    }

    /// In order of name.
    fn starting(
        self,
        sources: &Sources<'p>,
        prefix: &str,
    ) -> Box<dyn Iterator<Item = Declared<'p>> + 'p> {
        match *sources {
            Sources::Only(view) => {
                Box::new(view.complete(prefix).filter_map(move |it| self.declared(it)))
            }
            Sources::Imports(view) => {
                let imported =
                    view.complete(prefix).filter(move |it| it.file().key() != self.key());
                Box::new(imported.filter_map(move |it| self.declared(it)))
            }
            Sources::Properties(ref files) => {
                let mut all = Vec::from_iter(files.iter().flat_map(|&module| {
                    let properties = module.analysis().table().view_all().in_namespace(PROPERTIES);
                    properties.complete(prefix).map(move |symbol| Declared { module, symbol })
                }));
                all.sort_by_key(|it| it.symbol.name());
                all.dedup_by_key(|it| it.symbol.name());
                Box::new(all.into_iter())
            }
        }
    }

    fn completion(self, Declared { module, symbol }: Declared<'p>) -> Completion {
        let mut item = module.analysis().completion(symbol);
        if module != self && matches!(item.kind, Kind::Variable | Kind::Field) {
            item.detail = format!("{} of {}", item.detail, module.name());
        }
        item
    }

    /// If `offset` is in the string of an import, closed or not: the folder that has been typed,
    /// and the start of a name after it.
    fn typed_path(self, offset: u32) -> Option<(&'p str, Span)> {
        let (analysis, lexemes) = (self.analysis(), self.analysis().lexemes());
        let before = &analysis.source()[..offset as usize];
        let quote = before.rfind(['"', '\n']).filter(|&at| before[at..].starts_with('"'))?;
        let keyword =
            lexemes[..lexemes.partition_point(|it| (it.span.end as usize) <= quote)].last()?;
        let gap = &before[keyword.span.end as usize..quote];
        if analysis.text(keyword.span) != "import" || !gap.trim().is_empty() {
            return None;
        }
        let name_start = quote + 1 + before[quote + 1..].rfind('/').map_or(0, |slash| slash + 1);
        Some((&before[quote + 1..name_start], Span::from(name_start..before.len())))
    }

    fn complete_path(self, folder: &str, typed: Span, limit: usize) -> CompletionList {
        let text = self.analysis().text(typed);
        let own_name =
            self.key().rsplit(['/', '\\']).next().filter(|_| matches!(folder, "" | "./"));
        let mut entries = self.files().list(self.key(), folder);
        entries.retain(|name| {
            (name.ends_with('/') || name.ends_with(".lox"))
                && (!name.starts_with('.') || text.starts_with('.'))
                && !name.contains(['"', '\r', '\n'])
                && Some(name.as_str()) != own_name
        });
        entries.sort_unstable();
        let starting = |prefix: &str| {
            Vec::from_iter(entries.iter().filter(|it| it.starts_with(prefix))).into_iter()
        };
        let found = best_matches(text, limit.saturating_add(1), true, starting, |name| name);
        let item = |name: &&String| {
            let kind = if name.ends_with('/') { Kind::Folder } else { Kind::File };
            Completion::new(name, kind, String::new())
        };
        let items = found.iter().take(limit).map(item).collect();
        CompletionList { typed, items, is_cut_short: found.len() > limit }
    }
}

fn fits(candidate: &Declared<'_>, cursor: &Cursor<'_>) -> bool {
    let kind = candidate.symbol.payload().kind();
    let names_superclass = match cursor.before {
        [.., class, _, less, _, _] if cursor.context == Context::Property => {
            (class.token, less.token) == (Token::Keyword(Keyword::Class), Token::Less)
        }
        _ => cursor.context == Context::Superclass,
    };
    match kind {
        Kind::Module => false,
        Kind::Function => !names_superclass,
        Kind::Field => !follows_super(cursor) && cursor.context != Context::Method,
        _ => true,
    }
}
