//! The language server. Only this module knows the protocol; the answers come from `lox::ide`.

mod client;

mod documents;
mod edits;
mod hierarchy;
mod navigation;
mod server;
mod tokens;
mod transport;
mod typing;

use std::sync::mpsc::RecvTimeoutError;

use scopetab::tools::{Failure, Status};

use self::server::Server;

/// Serves one client on standard input and output, until it sends `exit` or hangs up.
pub(crate) fn serve() -> Result<Status, Failure> {
    let incoming = transport::listen();
    let mut server = Server::default();
    loop {
        let next = match server.time_to_diagnostics() {
            Some(wait) => incoming.recv_timeout(wait),
            None => incoming.recv().map_err(RecvTimeoutError::from),
        };
        let outgoing = match next {
            Ok(Ok(message)) => server.handle(message),
            Ok(Err(_)) => {
                transport::send_parse_error().map_err(Failure::Output)?;
                continue;
            }
            Err(RecvTimeoutError::Timeout) => server.publish_diagnostics(),
            Err(RecvTimeoutError::Disconnected) => break,
        };
        transport::send(&outgoing).map_err(Failure::Output)?;
        if server.has_exited() {
            break;
        }
    }
    Ok(if server.was_shut_down() { Status::Success } else { Status::Code(1) })
}
