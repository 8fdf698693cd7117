//! What can be asked of a symbol.

use super::handles::{Scope, Symbol, Use};
use super::overrides::overriders;
use super::rename::{Audience, Plan, Refusal, Trial};
use super::view::View;
use super::viewpoint::Viewpoint;
use crate::symbols::error::RenameError;
use crate::symbols::ids::SymbolId;
use crate::symbols::names::{Name, Namespace};
use crate::symbols::resolve::{FileSlot, InFile, Resolver};
use crate::symbols::span::Span;

/// ```
/// use scopetab::{Access::Read, Builder, Namespace, Rules, ScopeKind};
///
/// // class A { f }  class B: A { f }  import B as C
/// let (mut builder, method) = (Builder::new(), Rules::new().overridable());
/// let a = builder.enter(ScopeKind::Members, 8..13);
/// let a_f = builder.declare_with("f", 10..11, "A.f", method)?;
/// builder.exit()?;
/// let b = builder.declare("B", 21..22, "class")?;
/// let b_members = builder.enter(ScopeKind::Members, 26..31);
/// builder.attach(b, b_members);
/// builder.inherit(a);
/// let b_f = builder.declare_with("f", 28..29, "B.f", method)?;
/// builder.exit()?;
/// let (source, c) = (builder.add_use("B", 40..41, Read), builder.declare("C", 45..46, "alias")?);
/// builder.alias(c, source);
/// let table = builder.finish()?;
/// let [a_f, b, b_f, c] = [a_f, b, b_f, c].map(|id| table.symbol(id));
///
/// assert_eq!((b.name(), b.namespace(), *b.payload()), ("B", Namespace::DEFAULT, "class"));
/// assert_eq!((table.interner().text(b.name_id()), b.signature()), ("B", None));
/// assert!(b.declarations().eq([b.span()]) && b.uses().eq([table.usage(source)]));
/// assert_eq!((b.inner_scope(), b.body()), (Some(b_f.scope()), None));
/// assert_eq!((c.origin(), c.members().lookup("f").symbol()), (Some(b), Some(b_f)));
/// assert_eq!((b_f.shadows(), b_f.overridden(), a_f.overriders()), (Some(a_f), vec![a_f], vec![b_f]));
/// assert_eq!(a_f.rename("g")?, [a_f.span(), b_f.span()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'t, T> Symbol<'t, T> {
    /// The text of its name, as it was declared. O(log n) if case is ignored.
    pub fn name(self) -> &'t str {
        self.table.unit.written_text(self.id)
    }

    /// Its name as interned. If [case is ignored](crate::Conventions::ignore_case), in lower case.
    pub fn name_id(self) -> Name {
        self.table.unit.records[self.id].name
    }

    /// The namespace of its name.
    pub fn namespace(self) -> Namespace {
        self.table.unit.records[self.id].namespace
    }

    /// The signature that it was given as an [overload](crate::Rules::overload). O(log n).
    pub fn signature(self) -> Option<&'t str> {
        self.table.unit.signature(self.id)
    }

    /// The payload of its first declaration.
    pub fn payload(self) -> &'t T {
        &self.table[self.id]
    }

    /// The span of its name in its first declaration.
    pub fn span(self) -> Span {
        self.table.unit.records[self.id].span
    }

    /// [`Symbol::span`], then the span of each [redeclaration](crate::Builder::redeclare).
    /// O(log n) to start.
    pub fn declarations(self) -> impl Iterator<Item = Span> {
        std::iter::once(self.span()).chain(self.table.unit.records.side.redeclarations.of(self.id))
    }

    /// The scope in which it is declared.
    pub fn scope(self) -> Scope<'t, T> {
        self.table.scope(self.table.unit.records[self.id].scope)
    }

    /// The scope of its [members](crate::Builder::attach), or else its [body](Symbol::body).
    pub fn inner_scope(self) -> Option<Scope<'t, T>> {
        let members = self.table.unit.records[self.id].members;
        members.map(|id| self.table.scope(id)).or_else(|| self.body())
    }

    /// The scope attached as its [body](crate::Builder::attach_body), if any. O(log n).
    pub fn body(self) -> Option<Scope<'t, T>> {
        self.table.unit.records.side.bodies.get(self.id).map(|id| self.table.scope(id))
    }

    /// What `symbol.name` can reach: the [members](Scope::members) of its attached scope, or else
    /// those that it [shares](crate::Builder::share_members), or else those of what it is an alias
    /// of. Empty if there are none. O(log n).
    pub fn members(self) -> View<'t, T> {
        let module = self.table.resolver().members_of(self.place());
        View::new(self.table, Viewpoint::of_members(FileSlot::ALONE, module))
    }

    /// The uses that resolve to it, in order. Uses of an alias belong to the alias.
    pub fn uses(self) -> impl DoubleEndedIterator<Item = Use<'t, T>> + ExactSizeIterator {
        let unit = &self.table.unit;
        unit.indexes.uses_of(&unit.records, self.id).iter().map(|&id| self.table.usage(id))
    }

    /// The symbol itself or, for an [alias](crate::Builder::alias), the end of its chain. `None` if
    /// the chain breaks or is a cycle. O(log n).
    pub fn origin(self) -> Option<Self> {
        self.table.resolver().origin(self.place()).map(|origin| self.table.symbol(origin.id))
    }

    /// The symbol that its name would mean, where it is declared, if it did not exist: an earlier
    /// one in its scope, an inherited or imported one, or an outer one. Costs a look-up.
    pub fn shadows(self) -> Option<Self> {
        let hidden = self.table.resolver().hidden_by(self.place());
        hidden.symbol().map(|symbol| self.table.symbol(symbol.id))
    }

    /// The inherited members that it [overrides](crate::Rules::overridable) directly: the nearest on
    /// each branch of its scope's bases. A step for each base that is searched.
    pub fn overridden(self) -> Vec<Self> {
        self.handles(self.table.resolver().overridden(self.place()))
    }

    /// The members that override it, directly or not, in order of declaration. Costs
    /// [`Symbol::overridden`] for each symbol of its name.
    pub fn overriders(self) -> Vec<Self> {
        self.handles(overriders(&self.table.resolver(), self.place()))
    }

    /// Plans a rename: the spans to replace by `new_name`, sorted, each once. The table is unchanged.
    ///
    /// The plan covers the symbol's declarations and uses. It also covers, with their uses, whatever
    /// must keep the same name: imports that do not give it another, what those imports also import,
    /// symbols declared by the same word, and [overriding](crate::Rules::overridable) members.
    ///
    /// Shadowing that changes no use is allowed. [Dynamic](crate::Qualifier::Dynamic) uses are left
    /// out, as are the other [possible references](Symbol::possible_references). It is for the client
    /// to refuse an illegal name, or a symbol with no span. Copies the table's records, and resolves
    /// them again.
    ///
    /// # Errors
    ///
    /// If the new name would clash or start to override, if a word to be edited also stands for
    /// something else, or if any use would mean something else. An unresolved use that would become
    /// resolved counts, and so does a use of overloads of which none was chosen.
    pub fn rename(self, new_name: &str) -> Result<Vec<Span>, RenameError> {
        let before = self.table.resolver();
        let plan = Plan::new(&before, self.place());
        let check = || {
            plan.check_before(&before, new_name)?;
            let renamed = plan.applied_to(FileSlot::ALONE, &self.table.unit, new_name);
            plan.check_after(
                Trial::on_copy(&before, &Resolver::new(&renamed)),
                &[FileSlot::ALONE],
                new_name,
            )
        };
        if !plan.keeps_name(&before, new_name) {
            check().map_err(|refusal| match refusal {
                Refusal::Clash(symbol) => RenameError::Clash(symbol.id),
                Refusal::ChangesUse(used) => RenameError::ChangesUse(used.id),
                Refusal::SharedWord(span) => RenameError::SharedWord(span.id),
                Refusal::Overrides(symbol) => RenameError::Overrides(symbol.id),
            })?;
        }
        Ok(plan.spans.iter().map(|span| span.id).collect())
    }

    /// The uses that a [rename](Symbol::rename) leaves out and may be wrong to, in order: those with
    /// its name and namespace that are unresolved, ambiguous or dynamic. Uses that could not mean it
    /// are not listed, such as a member use if it is a local, or a use that is ambiguous between others.
    ///
    /// Words that the binder never reported are not here; the
    /// [standard rename](crate::language::standard::rename) searches the text for those too. Takes a
    /// step for each of its references, and a look-up for each unresolved use of its name.
    ///
    /// ```
    /// use scopetab::{Access::Read, Builder, Qualifier, ScopeKind};
    ///
    /// // class Cat { age }  pet().age
    /// let mut builder = Builder::new();
    /// builder.enter(ScopeKind::Members, 10..17);
    /// let age = builder.declare("age", 12..15, ())?;
    /// builder.exit()?;
    /// let unknown = builder.add_member_use(Qualifier::Dynamic, "age", 25..28, Read);
    /// let table = builder.finish()?;
    /// assert_eq!(table.symbol(age).possible_references(), [table.usage(unknown)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn possible_references(self) -> Vec<Use<'t, T>> {
        let resolver = self.table.resolver();
        let audience = Audience::new(&resolver, self.place(), |_| false);
        let ids = audience.possible_uses(&resolver, FileSlot::ALONE, self.name());
        ids.into_iter().map(|id| self.table.usage(id)).collect()
    }

    fn place(self) -> InFile<SymbolId> {
        FileSlot::ALONE.with(self.id)
    }

    fn handles(self, symbols: Vec<InFile<SymbolId>>) -> Vec<Self> {
        symbols.into_iter().map(|symbol| self.table.symbol(symbol.id)).collect()
    }
}
