//! The call graph, read off the symbol tables.

mod builder;
mod graph;
mod index;

pub use self::graph::{Call, CallGraph, Callable, Certainty};
pub use self::index::CallIndex;
use crate::lox::analysis::Analysis;
use crate::lox::module::Module;

impl Analysis {
    /// The call graph with every call listed. Takes time in proportion to the source and the
    /// result, which has a call to every method of a name for each call through that name.
    /// [`Analysis::calls`] answers the same questions in linear space.
    pub fn call_graph(&self) -> CallGraph {
        let index = self.calls();
        let calls = (0..index.callables().len()).flat_map(|caller| index.calls_from(caller));
        CallGraph { callables: index.callables().to_vec(), calls: calls.collect() }
    }

    /// Who calls whom. Takes O(n log n), so keep the result rather than ask again.
    pub fn calls(&self) -> CallIndex {
        self.as_module(|module| builder::build(&[module]))
    }
}

impl Module<'_> {
    /// Who calls whom in the program that starts in this file. The callables come file by file, in
    /// the order of [`Module::with_imports`], and an import counts as a call of that file's top
    /// level. Takes O(n log n) in all those files.
    pub fn calls(self) -> CallIndex {
        builder::build(&self.with_imports())
    }
}

/// As [`Module::calls`], for any `files` that include all that they import.
#[cfg(feature = "tools")]
pub(in crate::lox) fn calls_among(files: &[Module<'_>]) -> CallIndex {
    builder::build(files)
}
