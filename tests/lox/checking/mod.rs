//! Findings: that each mistake gets one, that nothing else does, and that no text is too much.

mod imports;
mod limits;
mod marked;
mod probe;
mod recovery;
mod robustness;
