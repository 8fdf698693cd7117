//! The standard answers, with no feature and no disk.

mod rename;
mod toy;
