//! Prints a rename as a unified diff.
//!
//! A rename changes lines and never adds one, so lines are compared by their numbers. That takes
//! linear time, where a general diff takes more the more lines change.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use crate::text::printable;

/// The unchanged lines that are shown on each side of a change.
const CONTEXT: usize = 3;

/// If `is_shown` on a terminal, control characters get stand-ins. Otherwise the bytes are exact, so
/// that `patch -p1` applies it.
pub(super) fn write(
    out: &mut dyn Write,
    path: &Path,
    old: &[u8],
    new: &[u8],
    is_shown: bool,
) -> io::Result<()> {
    let [old, new] = [old, new].map(|it| Vec::from_iter(it.split_inclusive(|&byte| byte == b'\n')));
    writeln!(out, "--- {}\n+++ {}", label("a", path), label("b", path))?;
    let lines = |out: &mut dyn Write, mark, lines: &[&[u8]]| {
        lines.iter().try_for_each(|line| write_line(out, mark, line, is_shown))
    };
    // Only a binder that reports a name over several lines leads here.
    if old.len() != new.len() {
        writeln!(out, "@@ -1,{} +1,{} @@", old.len(), new.len())?;
        return lines(out, '-', &old).and_then(|()| lines(out, '+', &new));
    }
    let is_changed = |line: usize| old[line] != new[line];
    for hunk in hunks(old.len(), is_changed) {
        writeln!(out, "@@ -{0},{1} +{0},{1} @@", hunk.start + 1, hunk.len())?;
        for run in Vec::from_iter(hunk).chunk_by(|&a, &b| is_changed(a) == is_changed(b)) {
            let run = run[0]..run[0] + run.len();
            if is_changed(run.start) {
                lines(out, '-', &old[run.clone()])?;
                lines(out, '+', &new[run])?;
            } else {
                lines(out, ' ', &old[run])?;
            }
        }
    }
    Ok(())
}

fn hunks(count: usize, is_changed: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut hunks: Vec<Range<usize>> = Vec::new();
    for line in (0..count).filter(|&line| is_changed(line)) {
        let around = line.saturating_sub(CONTEXT)..count.min(line + CONTEXT + 1);
        match hunks.last_mut() {
            Some(last) if last.end >= around.start => last.end = around.end,
            _ => hunks.push(around),
        }
    }
    hunks
}

fn write_line(out: &mut dyn Write, mark: char, line: &[u8], is_shown: bool) -> io::Result<()> {
    write!(out, "{mark}")?;
    if is_shown {
        let text = String::from_utf8_lossy(line);
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        let visible = text.chars().map(|c| if c == '\t' { c } else { printable(c) });
        return writeln!(out, "{}", String::from_iter(visible));
    }
    out.write_all(line)?;
    if line.ends_with(b"\n") { Ok(()) } else { writeln!(out, "\n\\ No newline at end of file") }
}

/// A file's name in a diff, in C's quotes unless it is plain.
fn label(side: &str, path: &Path) -> String {
    let path = Path::new(side).join(path);
    let is_plain = |c: char| printable(c) == c && !matches!(c, ' ' | '"' | '\\');
    if let Some(text) = path.to_str().filter(|text| text.chars().all(is_plain)) {
        return text.to_owned();
    }
    let bytes = path.as_os_str().as_encoded_bytes().iter().map(|&byte| match byte as char {
        c if c == ' ' || (c.is_ascii() && is_plain(c)) => c.to_string(),
        _ => format!("\\{byte:03o}"),
    });
    format!("\"{}\"", String::from_iter(bytes))
}
