//! What a playground would do: check, complete and rename in files that are held in memory.

use std::sync::OnceLock;

use scopetab::collections::{ChainedMap, add_entropy};
use scopetab::language::{Binder, Kind, Language, Loader, Settings, Source, Workspace};
use scopetab::{Access, Rules};

/// Each line declares a name (`let x`), imports a file (`use a.names`) or uses a name (`x`).
struct Names;

impl Language for Names {
    const SETTINGS: Settings = Settings::new(&["names"]).keywords(&["let", "use"]);
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        let mut start = 0;
        for line in text.split('\n') {
            let (keyword, word) = line.split_once(' ').unwrap_or(("", line));
            let span = start + line.len() - word.len()..start + line.len();
            match keyword {
                "let" => _ = binder.declare_or_report(word, span, Kind::VARIABLE, Rules::new()),
                "use" => {
                    let key = binder.relative_key(word);
                    let file = binder.import_file(&key, span);
                    binder.import_all(file);
                }
                _ => _ = binder.add_use(word, span, Access::Read),
            }
            start += line.len() + 1;
        }
    }
}

static ANSWERS: OnceLock<String> = OnceLock::new();

/// Works out the answers, and gives their length in bytes.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    let files = vec![
        Source::new("/lib/shapes.names", "let area\nlet arc"),
        Source::new("/app/main.names", "use ../lib/shapes.names\narea\naera"),
    ];
    let mut workspace = Workspace::new();
    let key = Loader::with_files(&Names, files).load(&mut workspace, "/app/main.names").unwrap();
    let main = workspace.document(&key).unwrap();

    let mut lines = Vec::from_iter(Names.findings(main).into_iter().filter_map(|it| it.help));
    lines.extend(Names.complete(main, 26, 10).items.into_iter().map(|item| item.name));
    for edit in Names.rename(main, 24, "size").unwrap() {
        let file = workspace.project().get(edit.file).unwrap();
        lines.push(format!("{} {:?}", file.key(), edit.span.range()));
    }
    ANSWERS.get_or_init(|| lines.join("\n")).len()
}

#[unsafe(no_mangle)]
extern "C" fn answers() -> *const u8 {
    ANSWERS.get().unwrap().as_ptr()
}

/// A number that depends on which hash function a new map draws.
#[unsafe(no_mangle)]
extern "C" fn draw(entropy: u64) -> usize {
    add_entropy(entropy);
    let mut map = ChainedMap::new();
    (0..200).for_each(|key| _ = map.insert(format!("name{key}"), ()));
    map.chain_lengths().fold(0, |digest, length| digest.wrapping_mul(31).wrapping_add(length))
}
