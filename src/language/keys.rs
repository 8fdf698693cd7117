//! Between a file's real path and its key, the text by which a project knows it.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};

/// Starts the key of a path that is not Unicode, whose bytes follow in hexadecimal. No path holds
/// this character.
const ENCODED: char = '\0';
/// Starts the key of a file that comes with the language.
pub(crate) const BUILT_IN: &str = "<built-in>/";

pub(crate) fn key_of(real: &Path) -> String {
    if let Some(text) = real.to_str() {
        return text.to_owned();
    }
    let mut key = ENCODED.to_string();
    real.as_os_str().as_encoded_bytes().iter().for_each(|byte| _ = write!(key, "{byte:02x}"));
    key
}

/// The inverse of [`key_of`].
pub(crate) fn path_with_key(key: &str) -> PathBuf {
    let Some(digits) = key.strip_prefix(ENCODED) else { return key.into() };
    let byte = |index: usize| u8::from_str_radix(digits.get(2 * index..2 * index + 2)?, 16).ok();
    path_from_bytes((0..).map_while(byte).collect())
}

#[cfg(unix)]
pub(crate) fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
pub(crate) fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

/// `-` stands for standard input, which is in no folder.
pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn display_name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}
