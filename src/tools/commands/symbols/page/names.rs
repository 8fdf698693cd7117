//! What the page says about each name: what it means, what that hides, and what is visible there.

use std::collections::{HashMap, HashSet};

use crate::language::kind::Kind;
use crate::language::listing::Listing;
use crate::language::{File, Language};
use crate::project::{Lookup, Symbol, SymbolRef, View};
use crate::tools::escape::Printable;
use crate::tools::output::counted;
use crate::{Scope, Span};

/// Listing every visible name at every name would be quadratic. So the page as a whole lists about
/// this many, which is shared out among its names within the bounds below.
const VISIBLE_IN_ALL: usize = 500_000;
const FEWEST_VISIBLE: usize = 5;
const MOST_VISIBLE: usize = 500;

pub(super) struct Names<'a> {
    /// The file's own symbols by id, and then those of other files that it can see.
    pub(super) entries: Vec<Entry<'a>>,
    /// In source order, without overlap.
    pub(super) written: Vec<Written>,
    /// Each is ids of `entries` with spaces between them, and a last `+` if it is cut short.
    pub(super) visible_lists: Vec<String>,
}

pub(super) struct Entry<'a> {
    pub(super) id: usize,
    pub(super) name: Printable<'a>,
    pub(super) kind: Kind,
    /// Such as `3:7`, `other.txt:3:7` or `built in`.
    pub(super) place: String,
    /// Its storage and its number of uses, if it is this file's.
    pub(super) details: String,
    pub(super) shadows: Option<usize>,
}

/// A declaration or a use.
pub(super) struct Written {
    pub(super) span: Span,
    pub(super) is_declaration: bool,
    pub(super) meaning: Meaning,
    /// An index into [`Names::visible_lists`].
    pub(super) visible: usize,
}

pub(super) enum Meaning {
    /// An index into [`Names::entries`].
    Symbol(usize),
    /// Why a correct name has no one symbol.
    Open(&'static str),
    Mistake(&'static str),
}

struct Collector<'a, L: Language> {
    language: &'a L,
    file: File<'a, L>,
    entries: Vec<Entry<'a>>,
    first_of_word: Vec<usize>,
    foreign_ids: HashMap<SymbolRef, usize>,
    list_ids: HashMap<String, usize>,
    list_length: usize,
}

impl<'a> Names<'a> {
    pub(super) fn new<L: Language>(
        language: &'a L,
        file: File<'a, L>,
        listing: &Listing<'a>,
    ) -> Self {
        let (table, linked) = (file.table(), file.linked());
        let entries = listing.symbols.iter().map(|symbol| Entry {
            id: symbol.id,
            name: Printable(symbol.name),
            kind: symbol.kind,
            place: symbol.extent.map_or_else(|| "built in".to_owned(), |at| at.to_string()),
            details: match &symbol.storage {
                Some(storage) => format!("{} · {}", storage.text, counted(symbol.uses, "use")),
                None => counted(symbol.uses, "use"),
            },
            shadows: symbol.shadows.map(|hidden| listing.symbols[hidden].first_of_word),
        });
        let count = table.symbols().len() + table.uses().len();
        let mut collector = Collector {
            language,
            file,
            entries: entries.collect(),
            first_of_word: listing.symbols.iter().map(|symbol| symbol.first_of_word).collect(),
            foreign_ids: HashMap::new(),
            list_ids: HashMap::new(),
            list_length: (VISIBLE_IN_ALL / count.max(1)).clamp(FEWEST_VISIBLE, MOST_VISIBLE),
        };

        let is_in_text = |span: &Span| !span.is_empty() && file.text().get(span.range()).is_some();
        let mut written = Vec::new();
        for symbol in table.symbols() {
            for span in symbol.declarations().filter(is_in_text) {
                let view = linked.view_at(span.end).in_namespace(symbol.namespace());
                let visible = collector.list(view, Some(table.scope_at(span.end)));
                let meaning = Meaning::Symbol(collector.id(linked.symbol(symbol.id())));
                written.push(Written { span, is_declaration: true, meaning, visible });
            }
        }
        for used in linked.uses().filter(|used| is_in_text(&used.span())) {
            let meaning = match used.lookup() {
                Lookup::Found(symbol) => Meaning::Symbol(collector.id(symbol)),
                Lookup::Dynamic => Meaning::Open("is looked up when the program runs"),
                Lookup::Overloaded(_) => Meaning::Open("is overloaded"),
                Lookup::Ambiguous(_) => Meaning::Mistake("is ambiguous"),
                Lookup::Inaccessible(..) => Meaning::Mistake("cannot be used from here"),
                Lookup::Missing => Meaning::Mistake("is not defined"),
            };
            let scope = used.local().qualifier().is_none().then(|| used.local().scope());
            let visible = collector.list(used.view(), scope);
            written.push(Written { span: used.span(), is_declaration: false, meaning, visible });
        }
        // The sort is stable, so a word that is both counts as a declaration.
        written.sort_by_key(|name| name.span.start);
        written.dedup_by(|later, earlier| later.span.start < earlier.span.end);

        let mut visible_lists = vec![String::new(); collector.list_ids.len()];
        collector.list_ids.into_iter().for_each(|(list, id)| visible_lists[id] = list);
        Self { entries: collector.entries, written, visible_lists }
    }
}

impl<'a, L: Language> Collector<'a, L> {
    /// The id of the list of what `view` holds. The symbols of `scope` and of those around it come
    /// first, innermost first, so that a list that is cut short keeps the nearest.
    fn list(&mut self, view: View<'a, L::Payload>, scope: Option<Scope<'a, L::Payload>>) -> usize {
        let nearby = scope.into_iter().flat_map(Scope::ancestors).take(self.list_length);
        let proposed = nearby.flat_map(Scope::symbols).take(self.list_length);
        let own = proposed.filter_map(|symbol| {
            let found = view.lookup(symbol.name()).symbol()?;
            (found.id() == self.file.linked().symbol(symbol.id()).id()).then_some(found)
        });
        let mut seen = HashSet::new();
        let distinct = own.chain(view.complete("")).filter(|symbol| seen.insert(symbol.id()));
        let symbols = Vec::from_iter(distinct.take(self.list_length + 1));
        let mut words =
            Vec::from_iter(symbols.into_iter().map(|symbol| self.id(symbol).to_string()));
        if let Some(surplus) = words.get_mut(self.list_length) {
            *surplus = "+".to_owned();
        }
        let next_id = self.list_ids.len();
        *self.list_ids.entry(words.join(" ")).or_insert(next_id)
    }

    fn id(&mut self, symbol: Symbol<'a, L::Payload>) -> usize {
        if symbol.file().id() == self.file.linked().id() {
            return self.first_of_word[symbol.local().id().index()];
        }
        *self.foreign_ids.entry(symbol.id()).or_insert_with(|| {
            let source = self.file.workspace().document_of(symbol.file()).source();
            let id = self.entries.len();
            self.entries.push(Entry {
                id,
                name: Printable(symbol.name()),
                kind: self.language.kind(symbol.local()),
                place: format!(
                    "{}:{}",
                    Printable(source.name()),
                    source.lines().extent(symbol.span())
                ),
                details: String::new(),
                shadows: None,
            });
            id
        })
    }
}
