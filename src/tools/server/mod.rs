//! The language server. Only this module knows the protocol; the answers come from the language.
//!
//! One thread owns the workspace and handles messages in order. Others only send it events: one
//! reads the input, and one at a time scans the disk.
//!
//! | job | files |
//! | --- | --- |
//! | messages, and the order of work | `transport`, `protocol`, `client`, `session`, `progress` |
//! | keeping the workspace up to date | `changes`, `store`, `buffers`, `rope`, `scan`, `index` |
//! | diagnostics | `agenda`, `checker`, `diagnostics` |
//! | answers to requests | `dispatch`, `query`, and a file for each group of requests |

mod agenda;
mod buffers;
mod changes;
mod checker;
mod client;
mod diagnostics;
mod dispatch;
mod edits;
mod extension;
mod hierarchy;
mod index;
mod kinds;
mod layout;
mod navigation;
mod progress;
mod protocol;
mod query;
mod rope;
mod scan;
mod session;
mod store;
mod tokens;
mod transport;
mod typing;
mod uri;

use std::io;
use std::path::PathBuf;
use std::sync::mpsc;

use self::session::{Event, Session};
use self::store::Store;
use crate::language::Language;

/// Serves one client on standard input and output, until it sends `exit` or hangs up, or
/// `client_process` ends. Says whether it asked for `shutdown` first.
pub(super) fn serve<L: Language>(
    language: L,
    import_roots: Vec<PathBuf>,
    client_process: Option<u32>,
) -> io::Result<bool> {
    let (sender, events) = mpsc::channel();
    let input = sender.clone();
    transport::listen(move |incoming| _ = input.send(Event::Incoming(incoming)));
    let mut store = Store::new(language);
    store.include(import_roots.into_iter().filter_map(|root| std::path::absolute(root).ok()));
    let session = Session::new(store, sender);
    client_process.inspect(|&process| session.watch(process));
    session.run(&events)
}
