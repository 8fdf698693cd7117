//! The standard answers, with no feature and no disk.

mod answers;
mod rename;
mod toy;
