//! The side tables. Each that has entries is saved as its number, its length and its entries.
//!
//! So a new one needs no new version: older data does not have it, and an older release refuses only
//! the data that does.

use super::error::{LoadError, ensure};
use super::numbers::{Reader, Saved, Writer};
use super::version::Version;
use crate::symbols::ids::ScopeId;
use crate::symbols::records::{Records, SideTable, SideTables};

/// Version 1 has this many tables, all of them and in order, without their numbers.
const TABLES_OF_VERSION_1: u32 = 21;

/// Stands for a table's number after the last.
const END: u32 = 0;

macro_rules! numbered_tables {
    ($($number:literal $table:ident,)*) => {
        pub(super) fn write(side: &SideTables, out: &mut Writer) {
            // With this pattern, a table that has no number fails to compile.
            let SideTables { $($table,)* misuses: _ } = side;
            $(write_table($number, $table, out);)*
            END.write(out);
        }

        fn read_numbered(
            number: u32,
            reader: &mut Reader<'_>,
            side: &mut SideTables,
        ) -> Result<(), LoadError> {
            match number {
                $($number => read_table(reader).map(|table| side.$table = table),)*
                _ => Err(LoadError::LaterRule),
            }
        }
    };
}

// Add at the end, and never change a number.
numbered_tables! {
    1 redeclarations,
    2 symbol_spellings,
    3 aliases,
    4 shared_members,
    5 bodies,
    6 private_symbols,
    7 signatures,
    8 use_spellings,
    9 qualifiers,
    10 choices,
    11 bases,
    12 globs,
    13 export_lists,
    14 barriers,
    15 forwards,
    16 first_pieces,
    17 exclusions,
    18 unclosed,
    19 packages,
    20 imported_files,
    21 export_scopes,
}

pub(super) fn read(reader: &mut Reader<'_>, records: &mut Records) -> Result<(), LoadError> {
    let mut in_version_1 = 1..=TABLES_OF_VERSION_1;
    loop {
        let number = match reader.version {
            Version::One => in_version_1.next().unwrap_or(END),
            Version::Two => reader.read()?,
        };
        if number == END {
            return check(records, reader.counts.imports);
        }
        read_numbered(number, reader, &mut records.side)?;
    }
}

/// Checks what the builder makes sure of, and the resolver counts on in order to end.
fn check(records: &Records, imports: usize) -> Result<(), LoadError> {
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
    ensure(has_one_qualifier, "a use has two qualifiers")?;
    let mut members = side.qualifiers.all().iter().map(|entry| records[entry.0]);
    ensure(
        members.all(|used| used.symbol().is_none()),
        "a member is sought in the scopes around it",
    )
}

fn write_table<I: Saved + Copy + Ord, V: Saved + Copy>(
    number: u32,
    table: &SideTable<I, V>,
    out: &mut Writer,
) {
    if !table.is_empty() {
        number.write(out);
        (table.all().len() as u32).write(out);
    }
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
