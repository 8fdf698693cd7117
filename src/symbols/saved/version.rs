//! The versions of the format. Every release reads all earlier ones.

use serde::{Deserialize, Serialize};

use super::error::LoadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(super) enum Version {
    One = 1,
    Two = 2,
}

impl Version {
    /// The one that is written.
    pub(super) const LATEST: Self = Self::Two;

    pub(super) fn checksum(self, names: &[impl AsRef<str>], report: &[u32]) -> u32 {
        let names = names.iter().map(AsRef::as_ref);
        match self {
            Self::One => fnv(names, report),
            Self::Two => crc(names, report),
        }
    }
}

/// CRC-32 of the names' lengths, the report and the names' text, with numbers in little-endian order.
/// It catches every change of one or two bits in up to 512 MiB, and every change within one number.
fn crc<'n>(names: impl Iterator<Item = &'n str> + Clone, report: &[u32]) -> u32 {
    let lengths = names.clone().map(|text| text.len() as u32);
    let mut bytes = Vec::from_iter(lengths.flat_map(u32::to_le_bytes));
    bytes.extend(report.iter().flat_map(|number| number.to_le_bytes()));
    names.for_each(|text| bytes.extend_from_slice(text.as_bytes()));
    crc32fast::hash(&bytes)
}

/// FNV-1a over each name's length and bytes, and then the report, a number at a time. A change to any
/// one number shows, but changes to the top bits of two can cancel.
fn fnv<'n>(names: impl Iterator<Item = &'n str>, report: &[u32]) -> u32 {
    let spelled = names
        .flat_map(|text| std::iter::once(text.len() as u32).chain(text.bytes().map(u32::from)));
    let numbers = spelled.chain(report.iter().copied());
    numbers.fold(0x811c_9dc5, |sum, number| (sum ^ number).wrapping_mul(0x0100_0193))
}

impl From<Version> for u32 {
    fn from(version: Version) -> Self {
        version as Self
    }
}

impl TryFrom<u32> for Version {
    type Error = LoadError;

    fn try_from(number: u32) -> Result<Self, LoadError> {
        match number {
            1 => Ok(Self::One),
            2 => Ok(Self::Two),
            _ => Err(LoadError::Version(number)),
        }
    }
}
