//! Saving and loading a table.

use std::sync::Arc;

use rand::prelude::*;
use scopetab::project::Project;
use scopetab::{BaseOrder, SymbolTable};
use serde_json::{Value, json};

use crate::mechanisms::describe;
use crate::notation::parse;
use crate::program::Language;
use crate::random_text::Writer;
use crate::seeds::{Case, rounds};

type Table = SymbolTable<usize>;

/// Version 1 of the table that [`sample`] builds. It must load in every later release: never edit it.
const VERSION_1: &str = include_str!("saved/version_1.json");

/// A table with something in every part of the format.
fn sample() -> Table {
    let text = "join app pass @base priv late glob @shapes
        mod Shape { virtual (int) def Area virtual (str) def area kept def _id list area }
        reopen shape { priv def sides }
        class Square { hide own base Shape virtual (int) def area use area
            fn scale { hole { use sides } hide locals' global origin static let 'label } }
        mod inner { hide outer optional both import super.Square def p : Square use p.area use ?.any }
        shadow late def origin def m : #app fn unclosed { let x use X";
    let program =
        parse(text, Language { ignores_case: true, bases: BaseOrder::C3, ..Language::DEFAULT });
    let mut builder = program.builder(0);
    let ids = program.report(&mut builder, |_, _| ());
    builder.export_scope(ids.scopes[1]);
    let mut table = builder.finish().unwrap();
    let overloaded = table.uses_named("area").last().unwrap().id();
    table.choose_signature(overloaded, "(str)");
    table
}

#[test]
fn version_1_loads_whole() {
    let loaded: Table = serde_json::from_str(VERSION_1).unwrap();
    assert_eq!(describe(&loaded), describe(&sample()));
    let chosen = loaded.uses_named("AREA").last().unwrap().symbol().unwrap();
    assert_eq!((chosen.name(), chosen.signature()), ("area", Some("(str)")));
    let mut project = Project::new();
    project.insert("file", loaded);
    assert!(
        project
            .file("file")
            .unwrap()
            .exports()
            .complete("")
            .map(|it| it.name())
            .eq(["_id", "Area"])
    );
}

#[test]
fn the_data_does_not_depend_on_the_hash_function_or_on_queries() {
    let program = parse("mod a { def f } glob a use f", Language::DEFAULT);
    let (asked, fresh) = (program.table(1), program.table(2));
    describe(&asked);
    assert_eq!(json!(asked), json!(fresh));
}

#[test]
fn a_loaded_table_answers_as_the_saved_one_did() {
    for seed in 0..rounds(200) {
        let _case = Case::of_seed(seed);
        for table in [
            random_table(seed),
            crate::generate::program(seed, crate::generate::Naming::Tangled).table(0),
        ] {
            let loaded: Table = serde_json::from_value(json!(table)).unwrap();
            assert_eq!(describe(&loaded), describe(&table));
            assert_eq!(json!(loaded), json!(table));
        }
    }
}

#[test]
fn data_that_is_cut_short_or_changed_is_refused() {
    let text = VERSION_1.trim_end();
    assert!((0..text.len()).all(|end| serde_json::from_str::<Table>(&text[..end]).is_err()));
    for at in 0..text.find("\"payloads\"").unwrap() {
        let mut bytes = text.as_bytes().to_vec();
        bytes[at] ^= 1;
        assert!(serde_json::from_slice::<Table>(&bytes).is_err(), "at {at}");
    }
}

#[test]
fn the_error_names_the_cause() {
    let error = |edit: fn(&mut Value)| {
        let mut data: Value = serde_json::from_str(VERSION_1).unwrap();
        edit(&mut data);
        serde_json::from_value::<Table>(data).unwrap_err().to_string()
    };
    assert!(error(|data| data["version"] = json!(2)).contains("saved in format 2"));
    assert!(error(|data| data["names"][0] = json!("other")).contains("checksum"));
    assert!(error(|data| data["payloads"] = json!([0])).contains("one payload for each symbol"));
}

/// Damage that the checksum misses must still be refused, or give a table that is safe to ask.
#[test]
fn no_data_with_a_right_checksum_causes_a_panic() {
    let (mut refused, mut loaded) = (0, 0);
    for seed in 0..rounds(60) {
        let (mut random, whole) = (StdRng::seed_from_u64(seed), json!(random_table(seed)));
        for _ in 0..25 {
            let mut data = whole.clone();
            let report = data["report"].as_array_mut().unwrap();
            for _ in 0..random.random_range(1..3) {
                let number =
                    if random.random_ratio(1, 10) { u32::MAX } else { random.random_range(0..6) };
                *report.choose_mut(&mut random).unwrap() = json!(number);
            }
            data["checksum"] = json!(checksum(&data));
            let _case = Case(data.to_string());
            match serde_json::from_value::<Table>(data) {
                Ok(table) => {
                    ask_everything(table);
                    loaded += 1;
                }
                Err(error) => {
                    assert!(
                        error.to_string().contains("damaged")
                            && !error.to_string().contains("checksum")
                    );
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 300 && loaded > 300, "too tame: {refused}, {loaded}");
}

fn ask_everything(table: Table) {
    describe(&table);
    _ = (table.check_spans(), table.symbols().next().map(|symbol| symbol.rename("a")));
    let (mut project, table) = (Project::new(), Arc::new(table));
    project.apply(["f0", "f1"].map(|key| (key, Some(Arc::clone(&table)))));
    project.insert("f0", table);
    project.file("f0").unwrap().unused_imports();
}

fn random_table(seed: u64) -> Table {
    let mut writer = Writer::new(seed, true);
    parse(&writer.file().join(" "), writer.language).table(seed)
}

fn checksum(data: &Value) -> u32 {
    let names = data["names"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    let spelled =
        names.flat_map(|name| [name.len() as u32].into_iter().chain(name.bytes().map(u32::from)));
    let report =
        data["report"].as_array().unwrap().iter().map(|number| number.as_u64().unwrap() as u32);
    spelled.chain(report).fold(2_166_136_261, |sum, number| (sum ^ number).wrapping_mul(16_777_619))
}
