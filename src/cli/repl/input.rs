//! Standard input, read so that Ctrl-C can end a wait for it.

use std::io::{self, Read};

/// Standard input, unbuffered. A read that has waited for a moment gives
/// [`io::ErrorKind::Interrupted`], on which its caller can look for a Ctrl-C and then try again.
pub(super) struct ImpatientInput;

#[cfg(unix)]
impl Read for ImpatientInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};

        const MOMENT: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
        let input = io::stdin();
        match poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&MOMENT))? {
            0 => Err(io::ErrorKind::Interrupted.into()),
            _ => Ok(rustix::io::read(&input, buffer)?),
        }
    }
}

/// Elsewhere, Ctrl-C ends a read of the console by itself.
#[cfg(not(unix))]
impl Read for ImpatientInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        io::stdin().read(buffer)
    }
}
