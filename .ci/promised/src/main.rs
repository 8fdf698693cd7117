//! A program written against scopetab 0.1.0. It must build and run, unedited, on every later one.
//!
//! It pins names, types, traits and documented results. It leaves alone the wording of messages,
//! random draws, and the length of any list that may grow.

/// Fails to compile unless each type has all the traits. Every type is also `Debug`.
macro_rules! implement {
    ($($($type:ty),+ => [$($traits:tt)*];)*) => {$({
        fn check<T: std::fmt::Debug + $($traits)*>() {}
        $(check::<$type>();)+
    })*};
}

mod collections;
mod hash;
#[cfg(feature = "lox")]
mod lox;
mod symbols;

fn main() {
    symbols::check();
    hash::check();
    collections::check();
    #[cfg(feature = "lox")]
    lox::check();
    println!("the client of 0.1.0 runs{}", if cfg!(feature = "lox") { ", with Lox" } else { "" });
}

/// Collects an iterator that must run from both ends and know its length.
fn exact<T>(items: impl DoubleEndedIterator<Item = T> + ExactSizeIterator) -> Vec<T> {
    items.collect()
}
