//! The order of the numbers: the counts, the conventions, the scopes, the symbols, the uses, and then
//! the side tables. Any change here needs a new version.

use super::error::{LoadError, ensure};
use super::numbers::{Counts, Reader, Saved, UpToNext, Writer};
use super::side_tables;
use super::version::Version;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::ScopeKind;
use crate::symbols::names::Key;
use crate::symbols::records::{Records, Run, ScopeRecord, SymbolRecord, Target, UseRecord};
use crate::symbols::resolve::Unit;

pub(super) fn write(unit: &Unit) -> Vec<u32> {
    let (records, mut writer) = (&unit.records, Writer::default());
    let (out, imports) = (&mut writer, records.side.imported_files.all().len());
    for count in [records.scopes.len(), records.symbols.len(), records.uses.len(), imports] {
        (count as u32).write(out);
    }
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
        symbol.key().write(out);
        symbol.scope.write(out);
        symbol.members.write(out);
        symbol.flags.write(out);
        UpToNext(symbol.next_use).write(out);
        symbol.is_visible_by_offset.then_some(symbol.visible_from).write(out);
    }
    write_uses(unit, out);
    side_tables::write(&records.side, out);
    writer.numbers
}

/// Each run of uses is its scope, its length and its uses. A use has its innermost visible
/// declaration, or else its name.
fn write_uses(unit: &Unit, out: &mut Writer) {
    let records = &unit.records;
    for (scope, uses) in (0..records.runs.len()).map(|run| records.run(run)) {
        let uses = Vec::from_iter(uses);
        if !uses.is_empty() {
            scope.write(out);
            (uses.len() as u32).write(out);
        }
        for used in uses {
            records[used].span.write(out);
            records[used].access().write(out);
            let declared = unit.pending(used).declared;
            declared.write(out);
            if declared.is_none() {
                records.key_of(used).write(out);
            }
        }
    }
}

/// Reads the records of a table that has `names` names.
pub(super) fn read(version: Version, numbers: &[u32], names: usize) -> Result<Records, LoadError> {
    let reader = &mut Reader::new(version, numbers);
    let [scopes, symbols, uses, imports] =
        [reader.length()?, reader.length()?, reader.length()?, reader.length()?];
    reader.counts = Counts { names, scopes, symbols, uses, imports };
    let mut records = Records { conventions: reader.read()?, ..Records::default() };
    records.scopes.reserve_exact(scopes);
    records.symbols.reserve_exact(symbols);
    records.uses.reserve_exact(uses);
    read_scopes(reader, &mut records)?;
    read_symbols(reader, &mut records)?;
    match version {
        Version::One => read_uses_of_version_1(reader, &mut records)?,
        Version::Two => read_uses(reader, &mut records)?,
    }
    side_tables::read(reader, &mut records)?;
    ensure(reader.is_at_end(), "it goes on after its end").map(|()| records)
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
            last_symbol: None,
            next_symbol,
            function,
            owner,
            kind,
            has_rules,
            is_piece,
        };
        records.note_start_of_scope(span);
        records.scopes.push(record);
        open.push(id);
    }
    ensure(!open.is_empty(), "it has no root scope")
}

fn read_symbols(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    for id in (0..reader.counts.symbols).map(SymbolId::new) {
        let (span, Key { name, namespace }) = (reader.read()?, reader.read()?);
        let (scope, members, flags) = (reader.read::<ScopeId>()?, reader.read()?, reader.read()?);
        let (UpToNext(next_use), offset) = (reader.read()?, reader.read::<Option<u32>>()?);
        records.flags_in_use = records.flags_in_use.with(flags);
        let previous_in_scope = records[scope].last_symbol.replace(id);
        records.symbols.push(SymbolRecord {
            span,
            name,
            scope,
            previous_in_scope,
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
    while records.uses.len() < reader.counts.uses {
        let (scope, length) = (reader.read()?, reader.length()?);
        let room = reader.counts.uses - records.uses.len();
        ensure((1..=room).contains(&length), "its uses are miscounted")?;
        records.runs.push(Run { first: UseId::next(&records.uses), scope });
        for _ in 0..length {
            let (span, access) = (reader.read()?, reader.read()?);
            let target = match reader.read::<Option<SymbolId>>()? {
                Some(symbol) => {
                    let is_around = records.encloses(records[symbol].scope, scope);
                    ensure(is_around, "a use is outside its declaration's scope")?;
                    Target::Symbol { access, symbol }
                }
                None => Target::new(reader.read()?, access, None),
            };
            records.uses.push(UseRecord { span, target });
        }
    }
    Ok(())
}

/// Each use has its name and its scope, and no declaration.
fn read_uses_of_version_1(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    for first in (0..reader.counts.uses).map(UseId::new) {
        let (span, key) = (reader.read()?, reader.read()?);
        let (scope, access) = (reader.read()?, reader.read()?);
        if records.runs.last().is_none_or(|run| run.scope != scope) {
            records.runs.push(Run { first, scope });
        }
        records.uses.push(UseRecord { span, target: Target::new(key, access, None) });
    }
    Ok(())
}
