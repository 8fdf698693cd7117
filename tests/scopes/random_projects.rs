//! Random projects: against the model, against themselves built afresh, and under rename.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rand::prelude::*;
use scopetab::project::{File, Lookup, Project, Symbol};

use crate::mechanisms::check_use;
use crate::model::{Meaning, Model};
use crate::notation::{edited, parse};
use crate::program::{Language, Program};
use crate::random_text::{FILES, NAMES, Writer};
use crate::seeds::{Case, Texts, check_and_shrink, seeds};

#[test]
fn uses_mean_what_the_model_says() {
    let (mut across, mut duplicates) = (0, 0);
    for_projects(seeds(156, &[2997]), |texts, writer| {
        let project = build(texts, writer.language, &mut writer.random);
        let programs = Vec::from_iter(
            texts.iter().map(|(&key, it)| (key, parse(&it.join(" "), writer.language))),
        );
        let joined =
            Program::join(&Vec::from_iter(programs.iter().map(|(key, program)| (*key, program))));
        let index = |symbol: Symbol<'_, usize>| {
            let earlier = programs.iter().take_while(|it| it.0 != symbol.file().key());
            earlier.map(|it| it.1.symbols.len()).sum::<usize>() + symbol.payload()
        };
        let uses = Vec::from_iter(project.files().flat_map(File::uses));
        let targets = Vec::from_iter(uses.iter().map(|used| used.symbol().map(index)));
        let model = Model::agreeing_with(&joined, &targets);
        let meaning = |lookup| match lookup {
            Lookup::Found(symbol) => Meaning::Symbols(vec![index(symbol)]),
            Lookup::Ambiguous(all) | Lookup::Overloaded(all) => {
                Meaning::Symbols(all.into_iter().map(index).collect())
            }
            _ => Meaning::Symbols(Vec::new()),
        };
        for (position, used) in uses.iter().enumerate() {
            let _case = Case(format!("at {used:?}"));
            let answers = [used.lookup(), used.view().lookup(used.name())];
            let is_explained = matches!(answers[0], Lookup::Inaccessible(..));
            check_use(&model, position, answers.map(meaning), is_explained);
            let (place, key) = (model.place_of_use(position), joined.uses[position].key);
            let offered = used.view().complete(used.name()).map(index);
            assert!(offered.eq(model.for_use(position).offer(place, key)));
            if let Some(symbol) = used.symbol() {
                assert!(symbol.uses().contains(used));
                across += usize::from(symbol.file() != used.file());
            }
        }
        for symbol in project.files().flat_map(symbols) {
            let overridden = symbol.overridden();
            assert!(
                overridden.iter().copied().map(index).eq(model.overridden(index(symbol))),
                "{symbol:?}"
            );
            assert!(overridden.iter().all(|it| *it == symbol || it.overriders().contains(&symbol)));
        }
        let found = project
            .files()
            .flat_map(File::duplicates)
            .map(|(own, other)| (index(own), index(other)));
        let expected = (0..joined.symbols.len())
            .flat_map(|own| model.duplicates(own).into_iter().map(move |it| (own, it)));
        assert_eq!(Vec::from_iter(found.inspect(|_| duplicates += 1)), Vec::from_iter(expected));
    });
    assert!(across > 200 && duplicates > 20, "too tame: {across}, {duplicates}");
}

#[test]
fn after_any_edits_every_answer_is_that_of_a_fresh_project() {
    let (spared, reached) = check_edits(seeds(26, &[1417, 2234]), random_files, edit);
    assert!(spared > 17 && reached > 35, "too tame: {spared}, {reached}");
}

#[test]
fn so_it_is_as_the_modules_behind_an_index_come_and_go() {
    let files = |writer: &mut Writer| {
        let mut texts = Texts::from([("f0", index_file(writer))]);
        texts.extend(FILES[1..3].iter().map(|&key| (key, module(writer))));
        texts
    };
    let come_or_go = |writer: &mut Writer, texts: &mut Texts| {
        let key = writer.pick(&FILES[1..]);
        if writer.random.random_ratio(1, 5) {
            return edit(writer, texts);
        } else if texts.remove(key).is_none() {
            texts.insert(key, module(writer));
        }
        key
    };
    let (_, reached) = check_edits(seeds(52, &[2270]), files, come_or_go);
    assert!(reached > 300, "too tame: {reached}");
}

/// Counts the edits that spared all dependents, and the other files whose answers changed.
fn check_edits(
    seeds: impl Iterator<Item = u64>,
    files: impl Fn(&mut Writer) -> Texts,
    edit: impl Fn(&mut Writer, &mut Texts) -> &'static str,
) -> (usize, usize) {
    let (mut spared, mut reached) = (0, 0);
    for seed in seeds {
        let mut writer = Writer::new(seed, true);
        writer.mix_case();
        let mut texts = files(&mut writer);
        let mut project = build(&texts, writer.language, &mut writer.random);
        for _ in 0..10 {
            let (before, _before) = (meanings(&project), case(seed, &writer, &texts));
            let count = *[1, 1, 1, 2].choose(&mut writer.random).unwrap();
            let keys = Vec::from_iter((0..count).map(|_| edit(&mut writer, &mut texts)));
            let _after = case(seed, &writer, &texts);
            let table =
                |key| texts.get(key).map(|lines| Arc::new(table(key, lines, writer.language)));
            let update = project.apply(keys.iter().map(|key| (key, table(key))));

            let fresh = build(&texts, writer.language, &mut writer.random);
            for (kept, fresh) in answers(&project).iter().zip(answers(&fresh)) {
                assert_eq!(*kept, fresh);
            }
            let changed = BTreeSet::from_iter(update.changed());
            for (key, after) in meanings(&project) {
                assert!(
                    changed.contains(&*key) || before[&key] == after,
                    "{key} changed unannounced"
                );
            }
            spared += usize::from(
                update.relinked().count() == 1 && !project.dependents(keys[0]).is_empty(),
            );
            reached += changed.iter().filter(|key| !keys.contains(key)).count();
        }
    }
    (spared, reached)
}

/// It re-exports each module, and perhaps one that never comes.
fn index_file(writer: &mut Writer) -> Vec<String> {
    let last = writer.pick(&["glob @none", "glob @none", "priv glob @none", "glob @f1"]);
    let globs = ["glob @f1", "glob @f2", writer.pick(&["glob @f3", "priv glob @f3"]), last];
    let mut lines = Vec::from_iter(globs.repeat(4).into_iter().map(str::to_owned));
    if writer.random.random() {
        // It gives a module a name, which others may have too, and imports it by that.
        let (name, key) = (writer.pick(&NAMES), writer.pick(&["@f1", "@f2", "@f3", "@none"]));
        lines.iter_mut().for_each(|line| *line = line.replace(key, name));
        lines.push(format!("def {name} : {key}"));
    }
    lines.extend((0..writer.random.random_range(0..3)).map(|_| writer.simple_statement()));
    lines
}

/// It imports the index, and most often passes on only what it declares.
fn module(writer: &mut Writer) -> Vec<String> {
    let mut lines = vec!["priv glob @f0".to_owned()];
    for _ in 0..2 {
        let start = writer.pick(&["def ", "priv def ", "use ", "use ", "use @f0.", "import @f0."]);
        lines.push(format!("{start}{}", writer.pick(&NAMES)));
    }
    match writer.random.random_range(0..4) {
        0 => lines.splice(0..0, writer.file()).for_each(drop),
        1 => lines.push(writer.simple_statement()),
        _ => {}
    }
    lines
}

#[test]
fn an_accepted_rename_leaves_every_use_in_every_file_as_it_was() {
    let (mut across, mut refused) = (0, 0);
    for_projects(seeds(52, &[1679, 3455, 9120]), |texts, writer| {
        writer.mix_case();
        let project = build(texts, writer.language, &mut writer.random);
        for symbol in project.files().flat_map(symbols) {
            let name = writer.pick(&["z", "z", "a", "b"]);
            let Ok(edits) = symbol.rename(name) else {
                refused += 1;
                continue;
            };
            let renamed = Texts::from_iter(texts.iter().map(|(&key, lines)| {
                let spans =
                    Vec::from_iter(edits.iter().filter(|it| it.0.key() == key).map(|it| it.1));
                (key, vec![edited(&lines.join(" "), &spans, name)])
            }));
            let _case = Case(format!("renaming {symbol:?} to {name} gave {renamed:?}"));
            let after = build(&renamed, writer.language, &mut writer.random);
            assert_eq!(targets(&after), targets(&project));
            let duplicates =
                |project: &Project<_>| project.files().flat_map(File::duplicates).count();
            assert!(duplicates(&after) <= duplicates(&project));
            across += usize::from(edits.iter().any(|it| it.0 != symbol.file()));
        }
    });
    assert!(across > 50 && refused > 50, "too tame: {across}, {refused}");
}

fn for_projects(seeds: impl Iterator<Item = u64>, mut check: impl FnMut(&Texts, &mut Writer)) {
    for seed in seeds {
        let mut writer = Writer::new(seed, true);
        let title = format!("seed {seed}, {:?}", writer.language);
        check_and_shrink(&title, random_files(&mut writer), |texts| {
            check(texts, &mut Writer::new(seed, true))
        });
    }
}

/// Most of the files. The others are missing.
pub fn random_files(writer: &mut Writer) -> Texts {
    let count = writer.random.random_range(FILES.len() - 1..=FILES.len());
    let mut texts = Texts::from_iter(FILES[..count].iter().map(|&key| (key, writer.file())));
    // A scope with many glob imports is searched in its own way.
    if writer.random.random_ratio(1, 4) {
        let globs =
            [writer.pick(&["glob @f1", "priv glob @f1"]), writer.pick(&["glob @f2", "glob @f3"])];
        texts.entry("f0").or_default().splice(0..0, globs.repeat(8).into_iter().map(str::to_owned));
    }
    texts
}

/// Removes, rewrites or slightly changes one file, and gives its key.
pub fn edit(writer: &mut Writer, texts: &mut Texts) -> &'static str {
    let key = writer.pick(&FILES);
    match (writer.random.random_range(0..12), texts.get_mut(key)) {
        (0, _) => _ = texts.remove(key),
        (1, _) | (_, None) => _ = texts.insert(key, writer.file()),
        (choice, Some(lines)) => {
            let simple = (0..lines.len()).filter(|&at| !lines[at].contains(['{', '}']));
            let line = simple
                .choose(&mut writer.random)
                .filter(|_| choice % 2 == 0)
                .map(|at| lines.remove(at));
            // A line may be dropped, moved or added.
            if choice > 4 || line.is_none() {
                let line = line.filter(|_| choice > 8).unwrap_or_else(|| writer.simple_statement());
                let at = writer.random.random_range(0..=lines.len());
                if !line.starts_with("join") {
                    lines.insert(at, line);
                }
            }
        }
    }
    key
}

/// Inserts the files in a random order, one by one or all at once.
pub fn build(texts: &Texts, language: Language, random: &mut StdRng) -> Project<usize> {
    let mut files = Vec::from_iter(
        texts.iter().map(|(key, it)| (key, Some(Arc::new(table(key, it, language))))),
    );
    files.shuffle(random);
    let mut project = Project::new();
    let batch = if random.random_ratio(1, 4) { 1 } else { FILES.len() };
    files.chunks(batch).for_each(|files| _ = project.apply(files.iter().cloned()));
    project
}

pub fn table(key: &str, lines: &[String], mut language: Language) -> scopetab::SymbolTable<usize> {
    language.ignores_case &= !language.keeps_case_in.contains(&key);
    parse(&lines.join(" "), language).table(0)
}

pub fn case(seed: u64, writer: &Writer, texts: &Texts) -> Case {
    let files = texts.iter().map(|(key, lines)| format!("\n{key}: {}", lines.join("  ")));
    Case(format!("seed {seed}, {:?}{}", writer.language, String::from_iter(files)))
}

pub fn symbols(file: File<'_, usize>) -> impl Iterator<Item = Symbol<'_, usize>> {
    file.table().symbols().map(move |symbol| file.symbol(symbol.id()))
}

/// What each use means, whatever the names are.
fn targets(project: &Project<usize>) -> Vec<String> {
    let place = |symbol: Symbol<'_, usize>| format!("{} {}", symbol.file().key(), symbol.payload());
    let uses =
        project.files().flat_map(File::uses).map(|used| format!("{:?}", used.symbol().map(place)));
    let symbols = project
        .files()
        .flat_map(symbols)
        .map(|it| String::from_iter(it.overridden().into_iter().map(place)));
    uses.chain(symbols).collect()
}

/// By file, what its uses mean, in terms that an edit elsewhere does not shift.
pub fn meanings(project: &Project<usize>) -> BTreeMap<String, Vec<String>> {
    let place = |it: Symbol<'_, usize>| format!("{} {}", it.file().key(), it.name().to_lowercase());
    let of_file = |file: File<'_, usize>| {
        let uses = file.uses().map(|used| match used.lookup() {
            Lookup::Found(symbol) => format!("{} {:?}", place(symbol), symbol.origin().map(place)),
            Lookup::Overloaded(all) => all.into_iter().map(place).collect(),
            other => format!("{:?} {}", std::mem::discriminant(&other), used.is_uncertain()),
        });
        let imports = file.imports().map(|import| format!("{:?}", import.file()));
        let overridden = symbols(file).map(|it| it.overridden().into_iter().map(place).collect());
        let duplicates = file.duplicates().map(|it| place(it.1));
        let unused = format!("{:?}", file.unused_imports());
        let all = uses.chain(imports).chain(overridden).chain(duplicates).chain([unused]);
        (file.key().to_owned(), all.collect())
    };
    project.files().map(of_file).collect()
}

/// Everything that can be asked.
pub fn answers(project: &Project<usize>) -> Vec<String> {
    let mut all = vec![format!("{:?}", Vec::from_iter(project.files()))];
    all.extend(FILES.map(|key| format!("{key} is needed by {:?}", project.dependents(key))));
    for name in NAMES {
        let [prefixed, matched]: [Vec<_>; 2] =
            [project.symbols_with_prefix(name).collect(), project.search(name).collect()];
        all.push(format!("{name}: {:?} {prefixed:?} {matched:?}", project.exporters(name)));
    }
    for file in project.files() {
        let (exports, duplicates) =
            (Vec::from_iter(file.exports().complete("")), Vec::from_iter(file.duplicates()));
        all.push(format!("{file:?}: {exports:?} {duplicates:?} {:?}", file.unused_imports()));
        all.extend(file.uses().map(|used| {
            let offered = Vec::from_iter(used.view().complete(""));
            format!("{used:?}: {:?} {} {offered:?}", used.lookup(), used.is_uncertain())
        }));
        all.extend(symbols(file).map(|it| {
            let members = Vec::from_iter(it.members().complete(""));
            let renamed =
                (it.payload() % 4 == 0).then(|| it.rename("b").map_err(|error| error.to_string()));
            format!(
                "{it:?}: {:?} {members:?} {:?} {:?} {renamed:?}",
                it.origin(),
                it.references(),
                it.overriders()
            )
        }));
    }
    all
}
