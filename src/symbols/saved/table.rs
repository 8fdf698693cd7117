//! The serde form of a table.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::error::{LoadError, VERSION, ensure};
use super::layout;
use crate::symbols::names::Interner;
use crate::symbols::query::SymbolTable;
use crate::symbols::resolve::Unit;

/// The version comes first, so that it is checked before anything that it may have changed.
#[derive(Serialize, Deserialize)]
#[serde(rename = "SymbolTable")]
struct SavedTable<N, P> {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    names: Vec<N>,
    report: Vec<u32>,
    /// Of the names and the report.
    checksum: u32,
    payloads: P,
}

/// With the `serde` feature. Takes linear time. The same reports always give the same data.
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
        let report = layout::write(&self.unit.records);
        let checksum = checksum(&names, &report);
        SavedTable { version: VERSION, names, report, checksum, payloads: &self.payloads }
            .serialize(serializer)
    }
}

/// With the `serde` feature. All ids are as they were, and the uses are resolved again, in O(n log n).
///
/// Data that is cut short or damaged, or of a later version, is an error that says so, and never a
/// panic. A checksum covers everything but the payloads, which are for their own type to check.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for SymbolTable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        load(SavedTable::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn load<T>(saved: SavedTable<String, Vec<T>>) -> Result<SymbolTable<T>, LoadError> {
    ensure(saved.checksum == checksum(&saved.names, &saved.report), "its checksum is wrong")?;
    let length: usize = saved.names.iter().map(String::len).sum();
    ensure(u32::try_from(length).is_ok(), "its names come to more than 4 GiB")?;
    let mut names = Interner::new();
    names.reserve(saved.names.len());
    saved.names.iter().for_each(|text| _ = names.intern(text));
    ensure(names.len() == saved.names.len(), "it has a name twice")?;
    let records = layout::read(&saved.report, names.len())?;
    ensure(
        records.symbols.len() == saved.payloads.len(),
        "it has not one payload for each symbol",
    )?;
    Ok(SymbolTable::new(Unit::from_scratch(names, records), saved.payloads))
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(LoadError::Version(other))),
    }
}

/// FNV-1a over each name's length and bytes, and then the report, a number at a time. Each step can
/// be undone, so a change to any one number or byte always shows.
fn checksum(names: &[impl AsRef<str>], report: &[u32]) -> u32 {
    let spelled = names
        .iter()
        .map(AsRef::as_ref)
        .flat_map(|text| std::iter::once(text.len() as u32).chain(text.bytes().map(u32::from)));
    let numbers = spelled.chain(report.iter().copied());
    numbers.fold(0x811c_9dc5, |sum, number| (sum ^ number).wrapping_mul(0x0100_0193))
}
