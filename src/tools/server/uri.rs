//! Between URIs and paths. Editors differ in what they percent-encode, and in which case.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use crate::language::keys::path_from_bytes;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// One spelling for all the ways to write a URI.
pub(super) fn normalise(uri: &str) -> String {
    match to_path(uri) {
        Some(path) => from_path(&path),
        None => percent_decode_str(uri).decode_utf8_lossy().into_owned(),
    }
}

/// Whether a URI with no path on this machine names a text that the user writes. Editors invent many
/// schemes for what can only be read, such as `git:` for an old revision, so any other is read-only.
pub(super) fn is_unsaved_text(uri: &str) -> bool {
    const SCHEMES: [&str; 6] =
        ["untitled", "inmemory", "memory", "buffer", "vscode-notebook-cell", "file"];
    uri.split_once(':')
        .is_some_and(|(it, _)| SCHEMES.iter().any(|own| it.eq_ignore_ascii_case(own)))
}

/// The path of a `file:` URI on this machine. A `?` or `#` is taken as part of it, since a file
/// has no query and no fragment.
pub(super) fn to_path(uri: &str) -> Option<PathBuf> {
    let (scheme, rest) = uri.split_once(':')?;
    let path = match rest.strip_prefix("//") {
        Some(with_host) => with_host.strip_prefix("localhost").unwrap_or(with_host),
        None => rest,
    };
    if !scheme.eq_ignore_ascii_case("file") || !path.starts_with('/') {
        return None;
    }
    // On Windows, the slash before the drive letter is no part of the path.
    let path = if cfg!(windows) { &path[1..] } else { path };
    Some(path_from_bytes(percent_decode_str(path).collect()))
}

/// The URI of an absolute path.
pub(super) fn from_path(path: &Path) -> String {
    join("file://", path)
}

/// The URI of a path under the folder that has the URI `folder`.
pub(super) fn join(folder: &str, path: &Path) -> String {
    use std::path::{Component, Prefix};

    let mut uri = folder.to_owned();
    for component in path.components() {
        if !uri.ends_with('/') || uri == "file://" {
            uri.push('/');
        }
        match component {
            Component::Prefix(prefix) => {
                if let Prefix::Disk(drive) | Prefix::VerbatimDisk(drive) = prefix.kind() {
                    uri.extend([drive.into(), ':']);
                }
            }
            Component::RootDir => {}
            name => uri.extend(percent_encode(name.as_os_str().as_encoded_bytes(), ESCAPED)),
        }
    }
    uri
}
