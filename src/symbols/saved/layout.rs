//! The order of the numbers in version 1 of the format: the counts, the conventions, the scopes, the
//! symbols, the uses, and then each side table. Any change here needs a new version.

use super::error::{LoadError, ensure};
use super::numbers::{Counts, Reader, Saved, UpToNext};
use crate::symbols::ids::{ScopeId, UseId};
use crate::symbols::model::ScopeKind;
use crate::symbols::names::Key;
use crate::symbols::records::{
    Records, Run, ScopeRecord, SideTable, SymbolRecord, Target, UseRecord,
};

/// Gives the name of each side table, in the order in which they are saved, to the macro `$visit`.
macro_rules! side_tables {
    ($visit:ident) => {
        $visit! {
            redeclarations symbol_spellings aliases shared_members bodies private_symbols signatures
            use_spellings qualifiers choices
            bases globs export_lists barriers forwards first_pieces exclusions unclosed packages
            imported_files export_scopes
        }
    };
}

pub(super) fn write(records: &Records) -> Vec<u32> {
    let imports = records.side.imported_files.all().len();
    let counts = [records.scopes.len(), records.symbols.len(), records.uses.len(), imports];
    let mut numbers = counts.map(|count| count as u32).to_vec();
    let out = &mut numbers;
    records.conventions.write(out);
    for scope in &records.scopes {
        scope.span.write(out);
        scope.kind.write(out);
        scope.parent.write(out);
        scope.owner.write(out);
        UpToNext(scope.next_symbol).write(out);
    }
    for symbol in &records.symbols {
        symbol.span.write(out);
        symbol.name.write(out);
        symbol.namespace.write(out);
        symbol.scope.write(out);
        symbol.members.write(out);
        symbol.flags.write(out);
        UpToNext(symbol.next_use).write(out);
        symbol.is_visible_by_offset.then_some(symbol.visible_from).write(out);
    }
    for (scope, uses) in (0..records.runs.len()).map(|run| records.run(run)) {
        for used in uses {
            records[used].span.write(out);
            records.key_of(used).name.write(out);
            records.key_of(used).namespace.write(out);
            scope.write(out);
            records[used].access().write(out);
        }
    }
    macro_rules! write_tables {
        ($($table:ident)*) => {$(write_table(&records.side.$table, out);)*};
    }
    side_tables!(write_tables);
    numbers
}

/// Reads the records of a table that has `names` names. No use points at a symbol yet.
pub(super) fn read(numbers: &[u32], names: usize) -> Result<Records, LoadError> {
    let reader = &mut Reader { rest: numbers, counts: Counts::default() };
    let [scopes, symbols, uses, imports] =
        [reader.length()?, reader.length()?, reader.length()?, reader.length()?];
    reader.counts = Counts { names, scopes, symbols, uses, imports };
    let mut records = Records { conventions: reader.read()?, ..Records::default() };
    read_scopes(reader, &mut records)?;
    read_symbols(reader, &mut records)?;
    read_uses(reader, &mut records)?;
    macro_rules! read_tables {
        ($($table:ident)*) => {$(records.side.$table = read_table(reader)?;)*};
    }
    side_tables!(read_tables);
    ensure(reader.rest.is_empty(), "it goes on after its end")?;
    check_side_tables(&records, imports).map(|()| records)
}

/// Also checks that the scopes form one tree, numbered in pre-order.
fn read_scopes(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    let mut open: Vec<ScopeId> = Vec::new();
    for id in (0..reader.counts.scopes).map(ScopeId::new) {
        let (span, kind, parent, owner) =
            (reader.read()?, reader.read()?, reader.read()?, reader.read()?);
        let UpToNext(next_symbol) = reader.read()?;
        while let Some(closed) = open.pop_if(|&mut scope| Some(scope) != parent) {
            records[closed].last_descendant = ScopeId::new(id.index() - 1);
        }
        let is_placed = if id == ScopeId::ROOT { parent.is_none() } else { !open.is_empty() };
        ensure(is_placed, "its scopes form no tree")?;
        let function = match kind {
            ScopeKind::Function | ScopeKind::ClassBody => Some(id),
            _ => parent.and_then(|parent| records[parent].function),
        };
        // That is right for the scopes that are still open at the end.
        let last_descendant = ScopeId::new(reader.counts.scopes - 1);
        let (has_rules, is_piece) = (false, false);
        let record = ScopeRecord {
            span,
            parent,
            last_descendant,
            next_symbol,
            function,
            owner,
            kind,
            has_rules,
            is_piece,
        };
        records.scopes.push(record);
        open.push(id);
    }
    ensure(!open.is_empty(), "it has no root scope")
}

fn read_symbols(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    records.symbols.reserve_exact(reader.counts.symbols);
    for _ in 0..reader.counts.symbols {
        let (span, name, namespace) = (reader.read()?, reader.read()?, reader.read()?);
        let (scope, members, flags) = (reader.read()?, reader.read()?, reader.read()?);
        let (UpToNext(next_use), offset) = (reader.read()?, reader.read::<Option<u32>>()?);
        records.flags_in_use = records.flags_in_use.with(flags);
        records.symbols.push(SymbolRecord {
            span,
            name,
            scope,
            members,
            next_use,
            visible_from: offset.unwrap_or(span.end),
            is_visible_by_offset: offset.is_some(),
            namespace,
            flags,
        });
    }
    Ok(())
}

fn read_uses(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    records.uses.reserve_exact(reader.counts.uses);
    for first in (0..reader.counts.uses).map(UseId::new) {
        let (span, key) = (reader.read()?, Key { name: reader.read()?, namespace: reader.read()? });
        let (scope, access) = (reader.read()?, reader.read()?);
        if records.runs.last().is_none_or(|run| run.scope != scope) {
            records.runs.push(Run { first, scope });
        }
        records.uses.push(UseRecord { span, target: Target::new(key, access, None) });
    }
    Ok(())
}

/// Checks what the builder makes sure of, and the resolver counts on in order to end.
fn check_side_tables(records: &Records, imports: usize) -> Result<(), LoadError> {
    let side = &records.side;
    let is_around = |outer, inner| outer != inner && records.encloses(outer, inner);
    let forwards = side.forwards.all().iter().map(|(scope, forward)| (forward.to, *scope));
    let barriers =
        side.barriers.all().iter().filter_map(|(scope, it)| Some((it.resume_at?, *scope)));
    ensure(
        forwards.chain(barriers).all(|(outer, inner)| is_around(outer, inner)),
        "a look-up would go inwards",
    )?;
    let is_first = |&(piece, first): &(ScopeId, ScopeId)| {
        first < piece && side.first_pieces.get(first).is_none()
    };
    ensure(side.first_pieces.all().iter().all(is_first), "a reopened scope has no first piece")?;
    let import_ids = side.imported_files.all().iter().map(|entry| entry.0.index());
    ensure(import_ids.eq(0..imports), "its imports are misnumbered")?;
    let has_one_qualifier = side.qualifiers.all().is_sorted_by(|a, b| a.0 < b.0);
    ensure(has_one_qualifier, "a use has two qualifiers")
}

fn write_table<I: Saved + Copy + Ord, V: Saved + Copy>(
    table: &SideTable<I, V>,
    out: &mut Vec<u32>,
) {
    out.push(table.all().len() as u32);
    for &(id, value) in table.all() {
        id.write(out);
        value.write(out);
    }
}

fn read_table<I: Saved + Copy + Ord, V: Saved + Copy>(
    reader: &mut Reader<'_>,
) -> Result<SideTable<I, V>, LoadError> {
    (0..reader.length()?).map(|_| Ok((reader.read()?, reader.read()?))).collect()
}
