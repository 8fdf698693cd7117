//! The encodings that source files may have.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// The guess for what is neither of the others.
    Windows1252,
}

impl Encoding {
    /// The encoding of a file, and the length of its byte-order mark.
    pub(super) fn of(bytes: &[u8]) -> (Self, usize) {
        let (marked, length) = encoding_rs::Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let encoding = match marked == UTF_8 {
            false => Self::Utf16 { is_big_endian: marked == UTF_16BE },
            true if str::from_utf8(&bytes[length..]).is_ok() => Self::Utf8,
            true => Self::Windows1252,
        };
        (encoding, length)
    }

    /// The text of bytes that follow the mark, and whether any were replaced by U+FFFD.
    pub(super) fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        let decoder = match self {
            Self::Utf8 => UTF_8,
            Self::Utf16 { is_big_endian: true } => UTF_16BE,
            Self::Utf16 { is_big_endian: false } => UTF_16LE,
            Self::Windows1252 => WINDOWS_1252,
        };
        decoder.decode_without_bom_handling(bytes)
    }

    /// `None` if it lacks one of the characters.
    pub(super) fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(text.into()),
            Self::Utf16 { is_big_endian } => {
                let bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Some(text.encode_utf16().flat_map(bytes).collect())
            }
            Self::Windows1252 => {
                let (bytes, _, lacks_one) = WINDOWS_1252.encode(text);
                (!lacks_one).then(|| bytes.into_owned())
            }
        }
    }

    /// Splits off the start of `bytes` that was read as `text`, in which any line end became `\n`.
    pub(super) fn take<'b>(self, bytes: &mut &'b [u8], text: &str) -> &'b [u8] {
        let (crlf, mut length) = (self.encode("\r\n").unwrap_or_default(), 0);
        for c in text.chars() {
            length += match self {
                _ if c == '\n' && bytes[length..].starts_with(&crlf) => crlf.len(),
                Self::Utf8 => c.len_utf8(),
                Self::Utf16 { .. } => 2 * c.len_utf16(),
                Self::Windows1252 => 1,
            };
        }
        bytes.split_off(..length.min(bytes.len())).unwrap_or_default()
    }

    /// A whole file as a diff can show it. A diff splits lines at the byte `\n`, so UTF-16 is
    /// shown as UTF-8.
    pub(super) fn for_diff(self, bytes: &[u8]) -> Cow<'_, [u8]> {
        match self {
            Self::Utf16 { .. } => self.decode(&bytes[2..]).0.into_owned().into_bytes().into(),
            _ => bytes.into(),
        }
    }
}
