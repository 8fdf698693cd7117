//! The builder's core: scopes, declarations and uses.

use std::ops::{Index, IndexMut};

use super::live::Live;
use super::spare::Spare;
use super::uncommon::Uncommon;
use crate::collections::Filling;
use crate::symbols::conventions::Conventions;
use crate::symbols::error::{DeclareError, ExitError, Misuse};
use crate::symbols::ids::{ItemId, ScopeId, SymbolId, UseId};
use crate::symbols::model::{Access, ScopeKind};
use crate::symbols::names::{AsName, Interner, Key, Name, Namespace};
use crate::symbols::records::{Records, Run, ScopeRecord, SymbolRecord, Target, UseRecord};
use crate::symbols::resolve::Revisits;
use crate::symbols::rules::{Flags, Rules};
use crate::symbols::span::Span;

/// Collects scopes, declarations and uses, and [finishes](Builder::finish) as a
/// [`SymbolTable`](crate::SymbolTable).
///
/// `T` is the client's payload for each symbol; index the builder with a [`SymbolId`] to read or
/// change it. Unless a method says otherwise, it takes expected amortised O(1) time at any depth of
/// nesting, plus one hash of a name given as text.
///
/// With [`Span::NONE`] and no uses, the builder alone is a plain scoped map:
///
/// ```
/// use scopetab::{Builder, ScopeKind, Span};
///
/// let mut scopes = Builder::new();
/// scopes.declare("x", Span::NONE, "int")?;
/// scopes.enter(ScopeKind::Block, Span::NONE);
/// scopes.declare("x", Span::NONE, "string")?;
/// assert_eq!(scopes.get("x"), Some(&"string"));
/// scopes.exit()?;
/// assert_eq!(scopes.get("x"), Some(&"int"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
///
/// At 2³² − 1 scopes, symbols or uses, as a `Vec` does when its capacity overflows, and when a method
/// needs the item of an [id](SymbolId) that this builder does not have. Other mistakes pass, and
/// [`SymbolTable::check`](crate::SymbolTable::check) names them.
#[derive(Clone, Debug)]
pub struct Builder<T> {
    pub(super) names: Interner,
    /// False if they came from a lexer or another table.
    pub(super) has_own_names: bool,
    pub(super) records: Records,
    pub(super) payloads: Vec<T>,
    pub(super) live: Live,
    /// The open scopes, outermost first. Never empty.
    pub(super) open: Vec<OpenScope>,
    pub(super) revisits: Revisits,
    /// No declaration becomes visible at an offset later than this.
    latest_visibility: u32,
    /// The keys that [`Builder::package`] has given out.
    pub(super) package_keys: Vec<Name>,
    /// `None` until the client uses a feature that needs it.
    pub(super) uncommon: Option<Box<Uncommon>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OpenScope {
    pub(super) id: ScopeId,
    first_use: UseId,
    first_symbol: SymbolId,
}

impl<T> Builder<T> {
    /// A builder with the root scope open. The root spans every offset.
    pub fn new() -> Self {
        Self::with_interner(Interner::new())
    }

    /// A builder that takes over `names`, so that the [`Name`]s a lexer made stay valid. Pass
    /// [`Interner::with_seed`] to fix the hash function; no result depends on it.
    pub fn with_interner(mut names: Interner) -> Self {
        let Spare { names: room, scopes, symbols, uses, runs, live, open } = Spare::take();
        let has_own_names = names.is_empty();
        if has_own_names {
            names.move_into(room);
            names.reserve(256);
        }
        let mut builder = Self {
            names,
            has_own_names,
            records: Records { scopes, symbols, uses, runs, ..Records::default() },
            payloads: Vec::new(),
            live,
            open,
            revisits: Revisits::default(),
            latest_visibility: 0,
            package_keys: Vec::new(),
            uncommon: None,
        };
        // Room for an ordinary file, in case there were no spare buffers.
        builder.open.reserve(16);
        builder.reserve(128, 256, 1024);
        builder.enter(ScopeKind::Members, Span::new(0, u32::MAX));
        builder
    }

    /// Sets what holds throughout the table. Call it before reporting anything: a name that was
    /// given earlier keeps its case, and [`SymbolTable::check`](crate::SymbolTable::check) objects.
    #[must_use]
    pub fn with_conventions(mut self, conventions: Conventions) -> Self {
        let Records { scopes, symbols, uses, .. } = &self.records;
        if scopes.len() > 1 || !symbols.is_empty() || !uses.is_empty() {
            self.records.note_misuse(Misuse::LateConventions);
        }
        self.records.conventions = conventions;
        if conventions.ignores_case {
            self.uncommon.get_or_insert_default();
        }
        self
    }

    /// Makes room for this many more scopes, symbols and uses.
    pub fn reserve(&mut self, scopes: usize, symbols: usize, uses: usize) {
        // Real code has a new name for every two or three symbols, and fewer as it grows.
        self.names.reserve((symbols / 2).min(1 << 14).saturating_sub(self.names.len()));
        self.records.scopes.reserve(scopes);
        self.records.runs.reserve(scopes.saturating_mul(2));
        self.records.symbols.reserve(symbols);
        self.payloads.reserve(symbols);
        self.live.reserve(symbols);
        self.records.uses.reserve(uses);
    }

    /// Hashes `text` once, for a name that will be given several times.
    #[inline]
    pub fn intern(&mut self, text: &str) -> Name {
        self.names.intern(text)
    }

    /// The names interned so far.
    pub fn interner(&self) -> &Interner {
        &self.names
    }

    /// Opens a scope inside the current one.
    ///
    /// For position queries, `span` must lie within the parent's and not overlap a sibling's. If its
    /// end is not known yet, give any, and close the scope with [`Builder::exit_at`].
    /// [`SymbolTable::check_spans`](crate::SymbolTable::check_spans) finds mistakes.
    #[inline(always)]
    pub fn enter(&mut self, kind: ScopeKind, span: impl Into<Span>) -> ScopeId {
        let id = ScopeId::next(&self.records.scopes);
        let parent = self.open.last().map(|open| open.id);
        let function = match kind {
            ScopeKind::Function | ScopeKind::ClassBody => Some(id),
            _ => parent.and_then(|parent| self.records[parent].function),
        };
        let (first_use, first_symbol, span) = (self.next_use(), self.next_symbol(), span.into());
        self.records.note_start_of_scope(span);
        self.records.scopes.fill_in(ScopeRecord {
            span,
            parent,
            last_descendant: id,
            last_symbol: None,
            next_symbol: first_symbol,
            function,
            owner: None,
            kind,
            has_rules: false,
            is_piece: false,
        });
        self.open.push(OpenScope { id, first_use, first_symbol });
        self.start_run(id);
        id
    }

    /// Closes the current scope and returns it. Takes time in proportion to its own declarations.
    ///
    /// # Errors
    ///
    /// If the current scope is the root.
    #[inline(always)]
    pub fn exit(&mut self) -> Result<ScopeId, ExitError> {
        let &[.., parent, closing] = self.open.as_slice() else { return Err(ExitError) };
        self.open.pop();
        for symbol in self.records.own_symbols(closing.id) {
            self.live.head_mut(self.records[symbol].key()).innermost = self.live.hidden_by(symbol);
        }
        self.close(closing.id);
        self.start_run(parent.id);
        Ok(closing.id)
    }

    /// Like [`Builder::exit`], and moves the end of the scope's span to `end`: for a client that
    /// binds while it parses.
    ///
    /// # Errors
    ///
    /// If the current scope is the root.
    pub fn exit_at(&mut self, end: u32) -> Result<ScopeId, ExitError> {
        let scope = self.exit()?;
        self.records[scope].span.end = end;
        Ok(scope)
    }

    /// The innermost open scope.
    #[inline]
    pub fn current_scope(&self) -> ScopeId {
        self.open[self.open.len() - 1].id
    }

    /// The scope around `scope`. `None` for the root.
    pub fn parent_of(&self, scope: ScopeId) -> Option<ScopeId> {
        self.records[scope].parent
    }

    /// The innermost open [function](ScopeKind::Function) or [class body](ScopeKind::ClassBody), if
    /// there is one.
    pub fn current_function(&self) -> Option<ScopeId> {
        self.records[self.current_scope()].function
    }

    /// Declares `name` in the current scope, visible from here on. `span` is that of the name.
    ///
    /// # Errors
    ///
    /// [`DeclareError::Duplicate`] if the scope already has the name. Nothing changes.
    #[inline(always)]
    pub fn declare(
        &mut self,
        name: impl AsName,
        span: impl Into<Span>,
        payload: T,
    ) -> Result<SymbolId, DeclareError> {
        self.declare_with(name, span, payload, Rules::new())
    }

    /// Declares `name` under the given [`Rules`]. Declaring into an enclosing scope also costs
    /// O(log depth), and a step for each inner declaration of the same name. An overload costs a
    /// step for each earlier one.
    ///
    /// # Errors
    ///
    /// If the scope already has the name, forwards it, or is not open. Nothing changes.
    #[inline(always)]
    pub fn declare_with(
        &mut self,
        name: impl AsName,
        span: impl Into<Span>,
        payload: T,
        rules: Rules,
    ) -> Result<SymbolId, DeclareError> {
        let (written, span) = (Key::intern(name, &mut self.names), span.into());
        let level = match rules.scope {
            None => self.open.len() - 1,
            Some(scope) => self.level_of(scope).ok_or(DeclareError::ScopeClosed(scope))?,
        };
        let OpenScope { id: scope, first_use, first_symbol } = self.open[level];
        let name = match &self.uncommon {
            None => written.name,
            Some(uncommon) => {
                uncommon.admit(written, scope, rules, &self.records, &mut self.names)?.name
            }
        };
        // Built this way, its namespace is a constant wherever the caller's is.
        let key = Key { name, ..written };
        let head = *self.live.head_mut(key);

        let (mut hidden_by, mut hidden) = (None, head.innermost);
        // Of two open scopes the inner has the greater id, and symbols before `first_symbol` are
        // outer ones. So the usual case, a free or an outer name, reads no record.
        if hidden >= Some(first_symbol) {
            while let Some(inner) = hidden.filter(|&symbol| self.records[symbol].scope > scope) {
                (hidden_by, hidden) = (Some(inner), self.live.hidden_by(inner));
            }
            let earlier = std::iter::successors(hidden, |&symbol| self.live.hidden_by(symbol))
                .take_while(|&symbol| self.records[symbol].scope == scope);
            self.records.check_clash(rules, earlier)?;
        }

        if let Some(offset) = rules.visible_from {
            if head.last_use >= Some(first_use) {
                self.revisits.late_symbols.push(self.next_symbol());
            }
            self.latest_visibility = self.latest_visibility.max(offset);
        }
        let symbol = self.live.insert(key, hidden, hidden_by);
        let previous_in_scope = self.records[scope].last_symbol.replace(symbol);
        self.payloads.fill_in(payload);
        self.records.symbols.fill_in(SymbolRecord {
            span,
            name: key.name,
            scope,
            previous_in_scope,
            members: None,
            next_use: self.next_use(),
            visible_from: rules.visible_from.unwrap_or(span.end),
            is_visible_by_offset: rules.visible_from.is_some(),
            namespace: key.namespace,
            flags: rules.flags,
        });
        if rules.flags != Flags::NONE {
            self.records.note_rules(symbol, rules);
        }
        if let Some(uncommon) = &mut self.uncommon {
            uncommon.note_symbol(symbol, written.name, &mut self.records);
        }
        Ok(symbol)
    }

    /// Records a further declaration of `symbol`, such as a second `var x` or a definition after a
    /// prototype. Its visibility and payload stay as they are.
    pub fn redeclare(&mut self, symbol: SymbolId, span: impl Into<Span>) {
        let symbol = self.records.own(symbol);
        self.records.side.redeclarations.push(symbol, span.into());
    }

    /// The innermost declaration of `name` made so far in an open scope, if any.
    ///
    /// This is the view of a one-pass compiler. It ignores visibility offsets, and knows nothing of
    /// later hoisted declarations, barriers, bases or imports: for those,
    /// [add a use](Builder::add_use). Once a scope has been [reopened](Builder::reopen), it takes
    /// O(log n) for each open scope.
    #[inline(always)]
    pub fn lookup(&self, name: impl AsName) -> Option<SymbolId> {
        match &self.uncommon {
            None => self.live.innermost(Key::find(name, &self.names, Namespace::DEFAULT)?),
            Some(uncommon) => self.lookup_uncommon(name, uncommon),
        }
    }

    #[inline(never)]
    fn lookup_uncommon(&self, name: impl AsName, uncommon: &Uncommon) -> Option<SymbolId> {
        let key = self.records.find_key(name, &self.names, Namespace::DEFAULT)?;
        let open = self.open.iter().rev().map(|open| open.id);
        uncommon.lookup_in_pieces(key, open, &self.records).or(self.live.innermost(key))
    }

    /// The payload of the symbol that [`Builder::lookup`] finds.
    #[inline]
    pub fn get(&self, name: impl AsName) -> Option<&T> {
        self.lookup(name).map(|symbol| &self[symbol])
    }

    /// Like [`Builder::get`], to change the payload.
    #[inline]
    pub fn get_mut(&mut self, name: impl AsName) -> Option<&mut T> {
        self.lookup(name).map(|symbol| &mut self[symbol])
    }

    /// The scope in which `symbol` was declared.
    pub fn scope_of(&self, symbol: SymbolId) -> ScopeId {
        self.records[symbol].scope
    }

    /// The name that `symbol` was first declared with. O(log n) if case is ignored.
    pub fn name_of(&self, symbol: SymbolId) -> &str {
        self.names.text(self.records.written_name(symbol))
    }

    /// The span that `symbol` was first declared with, as for labelling a duplicate.
    pub fn span_of(&self, symbol: SymbolId) -> Span {
        self.records[symbol].span
    }

    /// Records a use of `name` in the current scope. The finished table says
    /// [what it means](crate::Use::symbol).
    #[inline(always)]
    pub fn add_use(&mut self, name: impl AsName, span: impl Into<Span>, access: Access) -> UseId {
        let (key, span) = (self.key_for_use(name), span.into());
        let used = self.next_use();
        let head = self.live.head_mut(key);
        head.last_use = Some(used);
        let symbol = head.innermost;
        if span.start < self.latest_visibility {
            self.revisit_if_early(used, symbol, span);
        }
        self.records.uses.fill_in(UseRecord { span, target: Target::new(key, access, symbol) });
        used
    }

    /// The key of the use that is about to be added.
    #[inline(always)]
    pub(super) fn key_for_use(&mut self, name: impl AsName) -> Key {
        let written = Key::intern(name, &mut self.names);
        let ignores_case = self.records.conventions.ignores_case;
        Key { name: if ignores_case { self.fold_use(written) } else { written.name }, ..written }
    }

    #[cold]
    fn fold_use(&mut self, written: Key) -> Name {
        let key = written.folded(&mut self.names);
        if key != written {
            let used = self.next_use();
            self.records.side.use_spellings.push(used, written.name);
        }
        key.name
    }

    #[inline]
    pub(super) fn next_use(&self) -> UseId {
        UseId::next(&self.records.uses)
    }

    #[inline]
    fn next_symbol(&self) -> SymbolId {
        SymbolId::next(&self.records.symbols)
    }

    #[inline(always)]
    pub(super) fn start_run(&mut self, scope: ScopeId) {
        let (first, runs) = (self.next_use(), &mut self.records.runs);
        // An empty run is dropped. A branch on that would often be mispredicted.
        runs.truncate(runs.len() - usize::from(runs.last().is_some_and(|run| run.first == first)));
        runs.fill_in(Run { first, scope });
    }

    #[inline(always)]
    pub(super) fn close(&mut self, scope: ScopeId) {
        let (last, next_symbol) = (ScopeId::new(self.records.scopes.len() - 1), self.next_symbol());
        let record = &mut self.records[scope];
        (record.last_descendant, record.next_symbol) = (last, next_symbol);
    }

    pub(super) fn level_of(&self, scope: ScopeId) -> Option<usize> {
        self.open.binary_search_by_key(&scope, |open| open.id).ok()
    }

    /// Leaves `used` for later if it comes before `symbol` is visible, as in `let x = x + 1`.
    fn revisit_if_early(&mut self, used: UseId, symbol: Option<SymbolId>, span: Span) {
        let Some(record) = symbol.map(|symbol| &self.records[symbol]) else { return };
        if record.is_visible_by_offset && record.visible_from > span.start && span != Span::NONE {
            self.revisits.early_uses.push(used);
        }
    }
}

impl<T> Default for Builder<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Index<SymbolId> for Builder<T> {
    type Output = T;

    fn index(&self, symbol: SymbolId) -> &T {
        symbol.item_in(&self.payloads)
    }
}

impl<T> IndexMut<SymbolId> for Builder<T> {
    fn index_mut(&mut self, symbol: SymbolId) -> &mut T {
        symbol.item_in_mut(&mut self.payloads)
    }
}
