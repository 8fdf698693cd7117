//! Puts a new name into the bytes of files, and changes all of those files or none.
//!
//! Spans count the bytes of decoded text, in which every line ends in `\n`. They are traced back to
//! the bytes on disk, and only those are replaced. So the encoding, the byte-order mark and the line
//! ends stay as they are, even where they are mixed.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::Span;
use crate::language::{Document, Refusal, Source};
use crate::text::Quoted;
use crate::tools::disk::path_of;
use crate::tools::encoding::Encoding;
use crate::tools::read::{Cause, regular_file};

/// One file, before and after.
pub(super) struct Rewrite {
    name: String,
    pub(super) path: PathBuf,
    pub(super) encoding: Encoding,
    pub(super) old: Vec<u8>,
    pub(super) new: Vec<u8>,
}

impl Rewrite {
    pub(super) fn new<T, S>(
        file: Document<'_, T, S>,
        mut spans: Vec<Span>,
        new_name: &str,
    ) -> Result<Self, Refusal> {
        let (name, text) = (file.source().name().to_owned(), file.text());
        let path =
            path_of(file.key()).filter(|it| !file.is_read_only() && regular_file(it).is_ok());
        let path =
            path.ok_or_else(|| Refusal::new(format!("{name} is not a file that can be edited")))?;
        let old = fs::read(&path).map_err(|error| Refusal::new(Cause::Io(error).about(&name)))?;
        let says = |bytes: &[u8], text: &str| {
            Source::decode(&path, bytes.to_vec()).is_ok_and(|source| source.text() == text)
        };
        if !says(&old, text) {
            return Err(changed_meanwhile(&name));
        }

        let (encoding, mark_length) = Encoding::of(&old);
        let unfit = || {
            Refusal::new(format!(
                "{} cannot be written in the encoding of {name}",
                Quoted(new_name)
            ))
        };
        let replacement = encoding.encode(new_name).ok_or_else(unfit)?;
        let (mut new, mut expected) = (old[..mark_length].to_vec(), String::new());
        let (mut done, mut rest) = (0, &old[mark_length..]);
        spans.sort_unstable();
        spans.dedup();
        for span in spans {
            let pieces = text.get(done..span.start as usize).zip(text.get(span.range()));
            let (kept, replaced) = pieces
                .ok_or_else(|| Refusal::new(format!("the edits to {name} do not fit its text")))?;
            new.extend([encoding.take(&mut rest, kept), &replacement].concat());
            encoding.take(&mut rest, replaced);
            expected.extend([kept, new_name]);
            done = span.end as usize;
        }
        new.extend(rest);
        // An encoding that was only guessed may be guessed otherwise afterwards.
        if !says(&new, &(expected + &text[done..])) {
            return Err(unfit());
        }
        Ok(Self { name, path, encoding, old, new })
    }

    fn cannot_write(&self, error: io::Error) -> String {
        format!("cannot write {}: {}", self.name, Cause::Io(error))
    }
}

/// Each new version is first written in full beside its file. What is left to do then is to move
/// them into place, which seldom fails, and is undone if it does.
pub(super) fn write_all(rewrites: &[Rewrite]) -> Result<(), Refusal> {
    let untouched = |reason| Refusal::new(format!("{reason}; no file was changed"));
    let staged =
        rewrites.iter().map(|it| stage(&it.path, &it.new).map_err(|error| it.cannot_write(error)));
    let staged = staged.collect::<Result<Vec<_>, _>>().map_err(untouched)?;
    if let Some(changed) =
        rewrites.iter().find(|it| !fs::read(&it.path).is_ok_and(|now| now == it.old))
    {
        return Err(changed_meanwhile(&changed.name));
    }
    for (done, (rewrite, new)) in rewrites.iter().zip(staged).enumerate() {
        let Err(failure) = new.persist(&rewrite.path) else { continue };
        let reason = rewrite.cannot_write(failure.error);
        let restores =
            |it: &Rewrite| stage(&it.path, &it.old).is_ok_and(|old| old.persist(&it.path).is_ok());
        let left =
            Vec::from_iter(rewrites[..done].iter().filter(|it| !restores(it)).map(|it| &*it.name));
        return Err(match left[..] {
            [] => untouched(reason),
            _ => Refusal::new(format!(
                "{reason}; these could not be changed back: {}",
                left.join(", ")
            )),
        });
    }
    Ok(())
}

/// Writes `bytes` to a new file beside `path`, with the same permissions and, if allowed, owner.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let old = path.metadata()?;
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.as_file_mut().write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(file.as_file(), Some(old.uid()), Some(old.gid())).ok();
    }
    file.as_file().set_permissions(old.permissions())?;
    Ok(file.into_temp_path())
}

fn changed_meanwhile(name: &str) -> Refusal {
    Refusal::new(format!("{name} has changed since it was read; no file was changed"))
}
