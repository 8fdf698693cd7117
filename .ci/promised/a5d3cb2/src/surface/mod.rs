//! Every public item of the release, as its rustdoc listed them. Nothing here runs.
//!
//! Each function is called with arguments of its released types, and must give its released type.
//! Each struct is taken apart and each enum matched, with no wildcard unless the release demands
//! one. Each type must keep its traits, `Send` and `Sync` among them.

#![allow(dead_code, unused_imports)]

use std::borrow::Borrow;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::iter::FusedIterator;
use std::ops::{Deref, DerefMut, Index, IndexMut, Range, RangeBounds};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use scopetab as st;

#[rustfmt::skip]
mod collections;
#[cfg(feature = "lox")]
#[rustfmt::skip]
mod lox;
#[rustfmt::skip]
mod project;
#[rustfmt::skip]
mod symbols;
#[cfg(feature = "tools")]
#[rustfmt::skip]
mod tools;
