//! The serde form of a table.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::error::{LoadError, ensure};
use super::layout;
use super::version::Version;
use crate::symbols::names::{Interner, Key, Name, fold_case};
use crate::symbols::query::SymbolTable;
use crate::symbols::records::{Records, SideTable, Target};
use crate::symbols::resolve::{Revisits, Unit};

/// The version comes first, so that it is checked before anything that it may have changed.
#[derive(Serialize, Deserialize)]
#[serde(rename = "SymbolTable")]
struct SavedTable<N, P> {
    version: Version,
    names: Vec<N>,
    report: Vec<u32>,
    /// Of the names and the report.
    checksum: u32,
    payloads: P,
}

/// With the `serde` feature. Takes O(n log n). The same reports always give the same data.
///
/// ```
/// use scopetab::{Access, Builder, SymbolTable};
///
/// let mut builder = Builder::new();
/// builder.declare("width", 4..9, "variable".to_owned())?;
/// builder.add_use("width", 11..16, Access::Read);
/// let saved = serde_json::to_string(&builder.finish()?)?;
///
/// let table: SymbolTable<String> = serde_json::from_str(&saved)?;
/// assert_eq!(table.symbol_at(12).unwrap().payload(), "variable");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T: Serialize> Serialize for SymbolTable<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = Vec::from_iter(self.unit.names.iter().map(|(_, text)| text));
        let (version, report) = (Version::LATEST, layout::write(&self.unit));
        let checksum = version.checksum(&names, &report);
        SavedTable { version, names, report, checksum, payloads: &self.payloads }
            .serialize(serializer)
    }
}

/// With the `serde` feature. All ids are as they were. Takes linear time, and then that of
/// [`Builder::finish`](crate::Builder::finish).
///
/// Data that is cut short or damaged, or of a later version, is an error that says so, and never a
/// panic. A checksum covers everything but the payloads, which are for their own type to check.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for SymbolTable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        load(SavedTable::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn load<T>(saved: SavedTable<String, Vec<T>>) -> Result<SymbolTable<T>, LoadError> {
    let SavedTable { version, names, report, checksum, payloads } = saved;
    ensure(checksum == version.checksum(&names, &report), "its checksum is wrong")?;
    let unit = load_unit(version, &names, &report)?;
    ensure(unit.records.symbols.len() == payloads.len(), "it has not one payload for each symbol")?;
    Ok(SymbolTable::new(unit, payloads))
}

fn load_unit(version: Version, texts: &[String], report: &[u32]) -> Result<Unit, LoadError> {
    let length: usize = texts.iter().map(String::len).sum();
    ensure(u32::try_from(length).is_ok(), "its names come to more than 4 GiB")?;
    let mut names = Interner::new();
    names.reserve(texts.len());
    names.extend(texts);
    ensure(names.len() == texts.len(), "it has a name twice")?;
    let mut records = layout::read(version, report, names.len())?;
    let is_refolded = records.conventions.ignores_case && fold_again(&mut records, &mut names);
    Ok(if version == Version::One || is_refolded {
        Unit::from_scratch(names, records)
    } else {
        Unit::new(names, records, &Revisits::default())
    })
}

/// Which names are the same but for case depends on the release, and on its Unicode tables. If any
/// key would now be another, this makes all of them again from the names as written, and gives true.
fn fold_again(records: &mut Records, names: &mut Interner) -> bool {
    let side = &records.side;
    let symbols = records.symbol_ids().map(|id| (records[id].key(), side.symbol_spellings.get(id)));
    let uses = records.use_ids().map(|id| (records.key_of(id), side.use_spellings.get(id)));
    let [symbols, uses] = [Vec::from_iter(symbols), Vec::from_iter(uses)];
    let written =
        |(key, spelling): (Key, Option<Name>)| Key { name: spelling.unwrap_or(key.name), ..key };
    let is_current =
        |&item: &(Key, _)| fold_case(names.text(written(item).name)) == names.text(item.0.name);
    if symbols.iter().chain(&uses).all(is_current) {
        return false;
    }
    records.side.symbol_spellings = SideTable::default();
    for (id, written) in records.symbol_ids().zip(symbols.into_iter().map(written)) {
        records[id].name = written.folded(names).name;
        if records[id].name != written.name {
            records.side.symbol_spellings.push(id, written.name);
        }
    }
    records.side.use_spellings = SideTable::default();
    for (id, written) in records.use_ids().zip(uses.into_iter().map(written)) {
        let key = written.folded(names);
        records[id].target = Target::new(key, records[id].access(), None);
        if key != written {
            records.side.use_spellings.push(id, written.name);
        }
    }
    true
}
