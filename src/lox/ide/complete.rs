//! Completion.

use std::collections::HashSet;

use super::Kind;
use super::context::{Context, Cursor};
use super::matching::best_matches;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Binding, Definition, PROPERTIES, Symbol, VALUES};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;
use crate::{Span, View};

/// What can be typed at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompletionList {
    /// The part of a word before the cursor, which an item replaces.
    pub typed: Span,
    /// In byte order of name, each name once.
    pub items: Vec<Completion>,
    /// Whether the limit left some out.
    pub is_cut_short: bool,
}

/// One thing that can be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// Its signature, or where it is declared. Empty for a keyword.
    pub detail: String,
}

/// What a running machine knows, and the source does not say.
pub(in crate::lox) trait Live {
    /// A global that earlier input defined.
    fn global(&self, name: &str) -> Option<Completion>;

    /// The members of the value at `a.b.c`, in order of name. Empty if there is no such instance.
    fn members(&self, path: &[&str]) -> Vec<Completion>;
}

impl Analysis {
    /// The first `limit` names and keywords that can stand at `offset` and start with what has been
    /// typed there. If no name does, those that match but for case; failing that, by initials or as a
    /// substring; and last, near spellings.
    ///
    /// After the first call, the cost follows the number of items, except in those fall-backs, which
    /// read every visible name.
    pub fn completions(&self, offset: usize, limit: usize) -> CompletionList {
        self.completions_with(offset, limit, None)
    }

    /// The first `limit` names that start with `prefix` and are declared anywhere in the file, in
    /// byte order, each once. It falls back as [`Analysis::completions`] does.
    pub fn declared_names(&self, prefix: &str, limit: usize) -> Vec<Completion> {
        let view = self.table().view_all();
        let names = |prefix: &str| {
            let values = view.in_namespace(VALUES).complete(prefix).filter_map(|first| {
                let mut namesakes = self.table().symbols_named((VALUES, first.name_id()));
                namesakes.find(|symbol| !symbol.span().is_empty())
            });
            let mut all: Vec<_> =
                values.chain(view.in_namespace(PROPERTIES).complete(prefix)).collect();
            all.sort_by_key(|symbol| symbol.name());
            all.dedup_by_key(|symbol| symbol.name());
            all.into_iter()
        };
        let symbols = best_matches(prefix, limit, true, names, |symbol| symbol.name());
        symbols.into_iter().map(|symbol| self.completion(symbol)).collect()
    }

    pub(in crate::lox) fn completions_with(
        &self,
        offset: usize,
        limit: usize,
        live: Option<&dyn Live>,
    ) -> CompletionList {
        let cursor = self.cursor(offset);
        let prefix = self.text(cursor.word);
        let keywords = self.keywords(&cursor).into_iter().filter(|word| word.starts_with(prefix));
        let mut items: Vec<_> =
            keywords.map(|word| Completion::new(word, Kind::Keyword, String::new())).collect();

        let (wanted, may_guess) = (limit.saturating_add(1), items.is_empty());
        let members = match (cursor.context, live) {
            (Context::Method, _) => self.methods_to_define(&cursor),
            (_, Some(live)) => live.members(&self.global_path(&cursor)),
            (_, None) => Vec::new(),
        };
        if !members.is_empty() {
            let starting = |prefix: &str| {
                Vec::from_iter(members.iter().filter(|m| m.name.starts_with(prefix))).into_iter()
            };
            items.extend(
                best_matches(prefix, wanted, may_guess, starting, |member| &member.name)
                    .into_iter()
                    .cloned(),
            );
        } else if let Some(view) = self.view_for(&cursor) {
            let added = self.fields_added_to_receiver(&cursor);
            let wanted = wanted.saturating_add(added.len());
            let fitting = |prefix: &str| {
                let added = Vec::from_iter(
                    added.iter().copied().filter(|field| field.name().starts_with(prefix)),
                );
                added
                    .into_iter()
                    .chain(view.complete(prefix))
                    .filter(|&symbol| self.fits(symbol, &cursor))
            };
            let symbols = best_matches(prefix, wanted, may_guess, fitting, |symbol| symbol.name());
            items.extend(symbols.into_iter().map(|symbol| {
                let is_predefined = matches!(
                    symbol.payload().definition,
                    Definition::Native(_) | Definition::Earlier
                );
                let current =
                    live.filter(|_| is_predefined).and_then(|live| live.global(symbol.name()));
                current.unwrap_or_else(|| self.completion(symbol))
            }));
        }
        items.sort_by(|a, b| a.name.cmp(&b.name));
        items.dedup_by(|a, b| a.name == b.name);
        let is_cut_short = items.len() > limit;
        items.truncate(limit);
        CompletionList { typed: cursor.word, items, is_cut_short }
    }

    /// `init` and the inherited methods, less those that the class at the cursor has. In order of name.
    fn methods_to_define(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        let class = self.table().scope_at(cursor.word.start);
        let is_method = |symbol: &Symbol<'_>| symbol.payload().kind() == Kind::Method;
        let inherited =
            class.bases().flat_map(|base| base.members().in_namespace(PROPERTIES).complete(""));
        let mut items =
            Vec::from_iter(inherited.filter(is_method).map(|method| self.completion(method)));
        if let Err(index) = items.binary_search_by(|item| item.name.as_str().cmp("init")) {
            items
                .insert(index, Completion::new("init", Kind::Method, "the initializer".to_owned()));
        }
        // The word being typed may itself have been taken for a method.
        let own =
            class.symbols().filter(is_method).filter(|own| own.span().start != cursor.word.start);
        let own = HashSet::<_>::from_iter(own.map(Symbol::name));
        items.retain(|item| !own.contains(item.name.as_str()));
        items
    }

    fn view_for(&self, cursor: &Cursor<'_>) -> Option<View<'_, Binding>> {
        match cursor.context {
            Context::Nothing | Context::Operator | Context::Method => None,
            Context::Property => {
                let view = match self.receiver_class(cursor.before) {
                    Some(class) => class.members(),
                    None if follows_super(cursor) => return None,
                    None => self.table().view_all(),
                };
                Some(view.in_namespace(PROPERTIES))
            }
            _ => Some(self.table().view_at(cursor.word.start)),
        }
    }

    fn fits(&self, symbol: Symbol<'_>, cursor: &Cursor<'_>) -> bool {
        let kind = symbol.payload().kind();
        match cursor.context {
            Context::Property if follows_super(cursor) => kind == Kind::Method,
            // An assignment declares the word after the dot, be it half typed or on the next line.
            Context::Property => {
                let after_dot = self.lexemes().get(cursor.before.len()).map(|word| word.span);
                let writes = || {
                    self.table()
                        .uses_named((PROPERTIES, symbol.name_id()))
                        .filter(|used| used.access().writes())
                };
                Some(symbol.span()) != after_dot || writes().nth(1).is_some()
            }
            Context::Superclass if matches!(kind, Kind::Function | Kind::Native) => false,
            Context::Superclass
                if symbol.name() == self.text(cursor.before[cursor.before.len() - 2].span) =>
            {
                false
            }
            _ => self.is_usable_at(symbol, cursor.word.start),
        }
    }

    pub(super) fn completion(&self, symbol: Symbol<'_>) -> Completion {
        let detail = match symbol.payload().kind() {
            Kind::Variable | Kind::Parameter | Kind::Field => {
                format!("line {}", self.line_of(symbol.span().start))
            }
            _ => self.declaration_text(symbol),
        };
        Completion::new(symbol.name(), symbol.payload().kind(), detail)
    }
}

impl Completion {
    pub(in crate::lox) fn new(name: &str, kind: Kind, detail: String) -> Self {
        Self { name: name.to_owned(), kind, detail }
    }
}

pub(super) fn follows_super(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.before, [.., keyword, _] if keyword.token == Token::Keyword(Keyword::Super))
}
