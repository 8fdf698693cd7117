//! Which files are part of the build, with cgo off.

use std::path::Path;

use crate::syntax::with_stack;
use crate::toolchain::TOOLCHAIN;

const UNIX: &str =
    "aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris";
const OTHER_SYSTEMS: &str = "js nacl plan9 wasip1 windows zos";
const PROCESSORS: &str = "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 \
    mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm";

/// What ends the imports of a file.
const DECLARATIONS: [&str; 4] = ["const ", "func ", "type ", "var "];

pub fn is_built(path: &Path, text: &str) -> bool {
    let is_above_package = |line: &&str| !line.starts_with("package ");
    let header = text.lines().map(str::trim).take_while(is_above_package);
    let condition = header.clone().find_map(|line| line.strip_prefix("//go:build "));
    // In the older form a space is "or", and a comma or another line is "and".
    let mut older =
        header.filter_map(|line| line.strip_prefix("//")?.trim().strip_prefix("+build "));
    let older_holds =
        || older.all(|line| line.split_whitespace().any(|it| it.split(',').all(holds)));
    let mut imports =
        text.lines().take_while(|line| !DECLARATIONS.iter().any(|it| line.starts_with(it)));
    name_allows(&path.file_name().unwrap_or_default().to_string_lossy())
        && condition.map_or_else(older_holds, holds)
        && !imports.any(|line| {
            line.trim_start_matches("import").trim_start().split(' ').next() == Some("\"C\"")
        })
}

/// Whether a file with this name may be part of its package, as an importer sees that.
pub fn is_imported(name: &str) -> bool {
    name.ends_with(".go") && !name.ends_with("_test.go") && name_allows(name)
}

/// A name may end in `_SYSTEM`, `_PROCESSOR` or both, and then in `_test`.
fn name_allows(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    let words = Vec::from_iter(stem.strip_suffix("_test").unwrap_or(stem).split('_').skip(1));
    let is_system = |word| lists(UNIX, word) || lists(OTHER_SYSTEMS, word);
    !name.starts_with(['_', '.'])
        && match *words {
            [.., system, last] if is_system(system) && lists(PROCESSORS, last) => {
                is_set(system) && is_set(last)
            }
            [.., last] if is_system(last) || lists(PROCESSORS, last) => is_set(last),
            _ => true,
        }
}

/// Evaluates a condition such as `linux && !(arm || 386)`.
fn holds(condition: &str) -> bool {
    let split = |operator| {
        let mut depth = 0;
        Vec::from_iter(condition.split(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == operator && depth == 0
        }))
    };
    let (alternatives, parts, condition) = (split('|'), split('&'), condition.trim());
    let is_written = |part: &&str| !part.is_empty();
    with_stack(|| {
        if alternatives.len() > 1 {
            alternatives.into_iter().filter(is_written).any(holds)
        } else if parts.len() > 1 {
            parts.into_iter().filter(is_written).all(holds)
        } else if let Some(negated) = condition.strip_prefix('!') {
            !holds(negated)
        } else {
            let inside = condition.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            inside.map_or_else(|| is_set(condition), holds)
        }
    })
}

fn is_set(tag: &str) -> bool {
    let implies = |set: &str| match (set, tag) {
        (_, "gc") | ("android", "linux") | ("illumos", "solaris") | ("ios", "darwin") => true,
        (_, "unix") => lists(UNIX, set),
        _ => set == tag,
    };
    TOOLCHAIN.tags.iter().any(|set| implies(set))
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
