//! Compiling programs, and what they then do.

mod differential;
mod import_model;
mod imports;
mod listing;
mod machine;
mod prompt_imports;
mod scripts;
