//! Lox programs of several files, held in memory.
#![cfg(feature = "lox")]

mod editor;
mod findings;
mod model;
mod running;
mod session;
mod support;
