//! Generates the parser and the keyword table.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "lox")]
    {
        generate_keywords();
        generate_parser();
    }
}

/// Writes the parser, and opens its tables to error recovery.
///
/// lalrpop keeps the tables private, so one method is added to its output. That relies on names
/// inside the output, which is why Cargo.toml pins lalrpop's version.
#[cfg(feature = "lox")]
fn generate_parser() {
    const PARSER: &str = "pub struct ProgramParser {";
    const TABLES: &str = "impl ProgramParser {
        pub(crate) fn tables(tree: &mut TreeBuilder) -> impl __state_machine::ParserDefinition<
            Token = Token, TokenIndex = usize, StateIndex = i16, Action = i16, ReduceIndex = i16,
        > {
            __StateMachine { tree, __phantom: core::marker::PhantomData }
        }
    }";
    let out_dir =
        std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_out_dir(&out_dir)
        .process_dir("grammar")
        .expect("the grammar is valid");
    let source = std::fs::read_to_string(out_dir.join("lox.rs")).expect("lalrpop wrote the parser");
    let (before, after) = source.split_once(PARSER).expect("lalrpop names the parser as before");
    std::fs::write(out_dir.join("parser.rs"), [before, TABLES, PARSER, after].join("\n"))
        .expect("OUT_DIR is writable");
}

/// Writes the perfect hash for Lox's keywords, as any client's build script would.
#[cfg(feature = "lox")]
fn generate_keywords() {
    let entries = keywords::Keyword::ALL.map(|word| (word.text(), format!("Keyword::{word:?}")));
    let source = collections::KeywordMap::generate(entries).expect("the keyword list is valid");
    let out_dir = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    std::fs::write(std::path::Path::new(&out_dir).join("keywords.rs"), source)
        .expect("OUT_DIR is writable");
}

// A build script cannot depend on its own package, so it compiles the parts that it needs.

#[cfg(feature = "lox")]
#[path = "src/lox/syntax/keyword_list.rs"]
mod keywords;

#[cfg(feature = "lox")]
#[allow(unused)]
#[path = "src/hash/mod.rs"]
mod hash;

#[cfg(feature = "lox")]
#[allow(unused)]
#[path = "src/collections"]
mod collections {
    mod error;
    mod keyword_map;
    mod random;

    use error::BuildError;
    pub use keyword_map::KeywordMap;
    use random::Random;
}
