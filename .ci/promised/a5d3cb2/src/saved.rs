//! A table that the release saved opens whole.

use scopetab::SymbolTable;

use crate::project::{every_rule, holds_every_rule};

pub fn check() {
    let stored = std::fs::read_to_string(crate::stored("table.json")).unwrap();
    let load = |text: &str| serde_json::from_str::<SymbolTable<String>>(text);
    let saved_again = serde_json::to_string(&load(&stored).unwrap()).unwrap();
    let saved_today = serde_json::to_string(&every_rule()).unwrap();
    for text in [&stored, &saved_again, &saved_today] {
        let (table, built) = (load(text).unwrap(), every_rule());
        holds_every_rule(&table);
        assert!(built.symbols().all(|symbol| table[symbol.id()] == *symbol.payload()));
    }
    assert!(load(&stored.replace("absent", "abSent")).is_err());
    assert!(load(&stored[..stored.len() / 2]).is_err());
}
