//! The answers that only a type checker can give, after the table is finished.

use super::table::{MemberUses, SymbolTable};
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::resolve::{FileSlot, Unit};

/// Supplying what a type checker has found. References, rename and completion follow.
///
/// ```
/// use scopetab::{Access::Read, Builder, ScopeKind};
///
/// // struct Point { x }  let v = make(); v.x
/// let mut builder = Builder::new();
/// let point = builder.enter(ScopeKind::Members, 13..18);
/// let field = builder.declare("x", 15..16, ())?;
/// builder.exit()?;
/// let v = builder.declare("v", 24..25, ())?;
/// let left = builder.add_use("v", 36..37, Read);
/// let x = builder.add_member_use(left, "x", 38..39, Read);
/// let mut table = builder.finish()?;
/// assert_eq!(table.usage(x).symbol(), None);
///
/// table.set_members(v, point);
/// assert_eq!(table.usage(x).symbol(), Some(table.symbol(field)));
/// assert_eq!(table.symbol(field).rename("y")?, [(15..16).into(), (38..39).into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Each call takes a look-up for every use that it affects, and one pass over the uses the first
/// time. The next call of [`Symbol::uses`](crate::Symbol::uses) builds its index again, so supply all
/// answers before asking. The whole table is resolved again if the answer may affect a base, an import,
/// an alias or shared members, or names a package or a use that comes later.
impl<T> SymbolTable<T> {
    /// Says that `symbol` has the members of `source`, as
    /// [`Builder::set_members`](crate::Builder::set_members) does, and resolves the member uses on it.
    /// A use as the source makes the whole table be resolved again, so give a scope where you can.
    pub fn set_members(&mut self, symbol: SymbolId, source: impl Into<Qualifier>) {
        let symbol = self.symbol(symbol).id();
        let source = self.unit.records.vetted(source.into(), &self.unit.names);
        self.unit.records.side.shared_members.set(symbol, source);
        self.unit.indexes.forget_members();
        let key = self.unit.records[symbol].key();
        let index = self.member_uses();
        let qualifiers = index.qualifiers_by_symbol.range((symbol, UseId::new(0))..);
        let qualifiers = Vec::from_iter(qualifiers.take_while(|it| it.0 == symbol).map(|it| it.1));
        if matches!(source, Qualifier::Use(_) | Qualifier::Package(_))
            || index.keys_of_paths.contains(&key)
        {
            return self.resolve_from_scratch();
        }
        let members = qualifiers.into_iter().flat_map(|left| self.member_uses().qualified_by(left));
        let members = members.collect();
        self.resolve_again(members);
    }

    /// Says that `used` is a member of `qualifier`, whatever it was added with. This is for a member
    /// of something without a name, such as the `x` of `f().x`, added as
    /// [dynamic](Qualifier::Dynamic). The member uses that it qualifies in turn are resolved too.
    pub fn qualify(&mut self, used: UseId, qualifier: impl Into<Qualifier>) {
        let used = self.usage(used).id();
        let qualifier = self.unit.records.vetted(qualifier.into(), &self.unit.names);
        self.unit.records.side.qualifiers.set(used, qualifier);
        match qualifier {
            Qualifier::Package(_) => return self.resolve_from_scratch(),
            Qualifier::Use(left) if left >= used => return self.resolve_from_scratch(),
            Qualifier::Use(left) => {
                let target = self.unit.records[left].symbol();
                self.member_uses().add(left, target, used);
            }
            _ => {}
        }
        self.resolve_again(vec![used]);
    }

    /// Says which of its [overloads](crate::Lookup::Overloaded) a use means. False, and no change, if
    /// `symbol` is not among them, or another has the same signature.
    pub fn choose(&mut self, used: UseId, symbol: SymbolId) -> bool {
        let used = self.usage(used).id();
        let overloads = self.resolver().explain_without_choice(FileSlot::ALONE.with(used));
        let signatures = &self.unit.records.side.signatures;
        let Some(signature) = signatures.get(symbol) else { return false };
        let alike =
            overloads.candidates().iter().filter(|it| signatures.get(it.id) == Some(signature));
        let is_candidate = alike.map(|it| it.id).eq([symbol]);
        if is_candidate {
            self.unit.records.side.choices.set(used, signature);
            self.resolve_again(vec![used]);
        }
        is_candidate
    }

    /// Like [`SymbolTable::choose`], by the overload's signature. This also works for overloads in
    /// other files. It has no effect for as long as none has that signature.
    pub fn choose_signature(&mut self, used: UseId, signature: &str) {
        let (used, signature) = (self.usage(used).id(), self.unit.names.intern(signature));
        self.unit.records.side.choices.set(used, signature);
        self.resolve_again(vec![used]);
    }

    /// Resolves the `pending` uses, and then those that they qualify.
    fn resolve_again(&mut self, mut pending: Vec<UseId>) {
        while let Some(used) = pending.pop() {
            if self.unit.paths.position(used).is_some() {
                return self.resolve_from_scratch();
            }
            self.unit.resolve_again(used);
            let target = self.unit.records[used].symbol();
            let members = self.member_uses().qualified_by(used);
            members.iter().for_each(|&member| self.member_uses().add(used, target, member));
            // A use may have been given another qualifier since it was indexed.
            let is_current = |&it: &UseId| self.unit.records.qualifier_of(it) == Some(used.into());
            pending.extend(members.into_iter().filter(is_current));
        }
    }

    fn resolve_from_scratch(&mut self) {
        let (names, records) =
            (std::mem::take(&mut self.unit.names), std::mem::take(&mut self.unit.records));
        (self.unit, self.member_uses) = (Unit::from_scratch(names, records), None);
    }

    fn member_uses(&mut self) -> &mut MemberUses {
        let Unit { records, paths, .. } = &self.unit;
        self.member_uses.get_or_insert_with(|| {
            let mut index = MemberUses::default();
            for &(member, qualifier) in records.side.qualifiers.all() {
                if let Some(left) = qualifier.as_use() {
                    index.add(left, records[left].symbol(), member);
                }
            }
            index.keys_of_paths.extend(paths.all().iter().map(|path| records.key_of(path.0)));
            Box::new(index)
        })
    }
}

impl MemberUses {
    fn add(&mut self, left: UseId, target: Option<SymbolId>, member: UseId) {
        self.by_qualifier.insert((left, member));
        self.qualifiers_by_symbol.extend(target.map(|symbol| (symbol, left)));
    }

    fn qualified_by(&self, left: UseId) -> Vec<UseId> {
        let pairs = self.by_qualifier.range((left, UseId::new(0))..);
        pairs.take_while(|pair| pair.0 == left).map(|pair| pair.1).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Builder, ScopeKind, Span};

    #[test]
    fn a_local_is_no_longer_confined_once_its_block_is_given_as_members() {
        let mut builder = Builder::new();
        let block = builder.enter(ScopeKind::Block, Span::NONE);
        let local = builder.declare("x", Span::NONE, ()).unwrap();
        builder.exit().unwrap();
        let value = builder.declare("v", Span::NONE, ()).unwrap();
        let mut table = builder.finish().unwrap();
        assert!(table.unit.is_confined(local));
        table.set_members(value, block);
        assert!(!table.unit.is_confined(local));
    }
}
