//! What Lox answers when an editor asks.

mod completion;
mod imports;
mod queries;
