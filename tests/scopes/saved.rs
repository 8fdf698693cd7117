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

/// Each version of the table that [`sample`] builds. They must load in every later release: never edit one.
const VERSIONS: [&str; 2] =
    [include_str!("saved/version_1.json"), include_str!("saved/version_2.json")];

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
fn every_version_loads_whole() {
    VERSIONS.into_iter().for_each(|text| assert_is_the_sample(serde_json::from_str(text).unwrap()));
}

fn assert_is_the_sample(loaded: Table) {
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
    for text in VERSIONS.map(str::trim_end) {
        assert!((0..text.len()).all(|end| serde_json::from_str::<Table>(&text[..end]).is_err()));
        for at in 0..text.find("\"payloads\"").unwrap() {
            let mut bytes = text.as_bytes().to_vec();
            bytes[at] ^= 1;
            assert!(serde_json::from_slice::<Table>(&bytes).is_err(), "at {at}");
        }
    }
}

#[test]
fn the_checksum_catches_one_bit_flipped_in_any_two_numbers() {
    let whole = json!(parse("mod a { def f } glob a use f", Language::DEFAULT).table(0));
    let count = whole["report"].as_array().unwrap().len();
    for (first, second) in (0..count).flat_map(|second| (0..second).map(move |it| (it, second))) {
        for bit in [0, 31] {
            let mut data = whole.clone();
            for at in [first, second] {
                data["report"][at] = json!(whole["report"][at].as_u64().unwrap() ^ (1 << bit));
            }
            let error = serde_json::from_value::<Table>(data).unwrap_err();
            assert!(error.to_string().contains("checksum"), "{first} and {second}: {error}");
        }
    }
}

#[test]
fn the_error_names_the_cause() {
    let error = |edit: fn(&mut Value)| {
        let mut data = json!(sample());
        edit(&mut data);
        serde_json::from_value::<Table>(data).unwrap_err().to_string()
    };
    assert!(error(|data| data["version"] = json!(3)).contains("saved in format 3"));
    assert!(error(|data| data["version"] = json!(1)).contains("checksum"));
    assert!(error(|data| data["names"][0] = json!("other")).contains("checksum"));
    assert!(error(|data| data["payloads"] = json!([0])).contains("one payload for each symbol"));
    let add_a_side_table = |data: &mut Value| {
        let report = data["report"].as_array_mut().unwrap();
        report.splice(report.len() - 1.., [1000, 1, 0, 0].map(Value::from));
        data["checksum"] = json!(checksum(data));
    };
    assert!(error(add_a_side_table).contains("a rule that this scopetab does not know"));
}

#[test]
fn names_that_another_release_folded_differently_are_folded_again() {
    let language = Language { ignores_case: true, ..Language::DEFAULT };
    let mut data = json!(parse("def Kept def old use KEPT use new", language).table(0));
    // As if that release had not known that `É` has a lower case.
    for name in data["names"].as_array_mut().unwrap() {
        match name.as_str().unwrap() {
            "old" => *name = json!("É"),
            "new" => *name = json!("é"),
            _ => {}
        }
    }
    data["checksum"] = json!(checksum(&data));
    let table: Table = serde_json::from_value(data).unwrap();
    let meanings = table.uses().map(|used| (used.name(), used.symbol().unwrap().name()));
    assert!(meanings.eq([("KEPT", "Kept"), ("é", "É")]));
}

/// Damage that the checksum misses must still be refused, or give a table that is safe to ask.
#[test]
fn no_data_with_a_right_checksum_causes_a_panic() {
    let (mut refused, mut loaded) = (0, 0);
    let version_1: Value = serde_json::from_str(VERSIONS[0]).unwrap();
    for seed in 0..rounds(60) {
        let (mut random, whole) = (StdRng::seed_from_u64(seed), json!(random_table(seed)));
        for round in 0..30 {
            let mut data = if round < 25 { whole.clone() } else { version_1.clone() };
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
                    let error = error.to_string();
                    assert!(error.contains("damaged") || error.contains("with a rule"), "{error}");
                    assert!(!error.contains("checksum"));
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
    let report =
        data["report"].as_array().unwrap().iter().map(|number| number.as_u64().unwrap() as u32);
    if data["version"] == 1 {
        let spelled = names
            .flat_map(|name| [name.len() as u32].into_iter().chain(name.bytes().map(u32::from)));
        let step = |sum: u32, number: u32| (sum ^ number).wrapping_mul(16_777_619);
        return spelled.chain(report).fold(2_166_136_261, step);
    }
    let numbers = names.clone().map(|name| name.len() as u32).chain(report);
    let bytes = numbers.flat_map(u32::to_le_bytes).chain(names.flat_map(str::bytes));
    crc32fast::hash(&Vec::from_iter(bytes))
}
