//! Saving and loading a table with serde.
//!
//! The saved form holds what the builder knew just before it finished: the client's reports, and for
//! each use the innermost declaration that is visible there. It has no index and no hash function, and
//! nothing that bases, imports or barriers decide. Loading checks it and finishes again, so the library
//! can change those rules and still open old files.
//!
//! | file | job |
//! | --- | --- |
//! | `table` | the serde form, and the steps of loading |
//! | `layout` | the order of the scopes, symbols and uses |
//! | `side_tables` | the rules that few of them have |
//! | `numbers` | each kind of value as numbers |
//! | `version` | the versions, and the checksum of each |

mod error;
mod layout;
mod numbers;
mod side_tables;
mod table;
mod version;
