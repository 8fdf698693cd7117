//! The language server. Only this module knows the protocol; the answers come from the language.
//!
//! One thread owns the workspace and handles messages in order (`session`). Others only send it
//! events: one reads the input (`transport`), and one at a time scans the disk (`index`).

mod buffer;
mod changes;
mod client;
mod diagnostics;
mod dispatch;
mod edits;
mod files;
mod hierarchy;
mod index;
mod kinds;
mod navigation;
mod protocol;
mod query;
mod scan;
mod session;
mod tokens;
mod transport;
mod typing;
mod uri;

use std::io;
use std::sync::mpsc;

use self::session::{Event, Session};
use crate::language::Language;

/// Serves one client on standard input and output, until it sends `exit` or hangs up, or
/// `client_process` ends. Says whether it asked for `shutdown` first.
pub(super) fn serve<L: Language>(language: L, client_process: Option<u32>) -> io::Result<bool> {
    let (sender, events) = mpsc::channel();
    let (input, watch) = (sender.clone(), sender.clone());
    transport::listen(move |incoming| _ = input.send(Event::Incoming(incoming)));
    if let Some(process) = client_process {
        transport::watch_process(process, move || _ = watch.send(Event::ClientEnded));
    }
    Session::new(language, sender).run(&events)
}
