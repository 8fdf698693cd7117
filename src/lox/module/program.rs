//! Compiles a file with all that it imports.

use super::{File, errors, imported, open_uses, reach};
use crate::language::{Finding, Source};
use crate::lox::bytecode::{Program, Unit};
use crate::lox::codes;
use crate::lox::compile::{LastValue, TooLarge, compile};

/// Leaves out the imported files whose keys pass `has_run`. Fails with each file that has errors.
pub(in crate::lox) fn compile_program(
    main: File<'_>,
    last_value: LastValue,
    has_run: impl Fn(&str) -> bool,
) -> Result<Program, Vec<(Source, Vec<Finding>)>> {
    let (mut units, mut failures) = (Vec::new(), Vec::new());
    for file in reach(main, |file| imported(file).filter(|it| !has_run(it.key()))) {
        match unit(file, if file.key() == main.key() { last_value } else { LastValue::Discard }) {
            Ok(unit) => units.push(unit),
            Err(errors) => failures.push((file.source().clone(), errors)),
        }
    }
    if failures.is_empty() { Ok(Program { units }) } else { Err(failures) }
}

fn unit(file: File<'_>, last_value: LastValue) -> Result<Unit, Vec<Finding>> {
    let errors = errors(file);
    if !errors.is_empty() {
        return Err(errors);
    }
    let (analysis, resolution) = (file.tree(), &file.tree().resolution);
    let compiled = compile(&analysis.source, analysis.ast(), resolution, last_value);
    let mut unit = compiled.map_err(|too_large| vec![explain(too_large)])?;
    unit.key = file.key().into();
    unit.name = (!file.key().is_empty()).then(|| file.source().name().into());
    // The compiler took each plain name for one of the file's own globals.
    for used in open_uses(file) {
        if let Some(global) = resolution.global_of(used.local())
            && let Some(symbol) = used.symbol().filter(|it| it.file() != file.linked())
        {
            unit.globals[global.index()].file = resolution.glob_index(symbol.file().key());
        }
    }
    Ok(unit)
}

fn explain(TooLarge { span }: TooLarge) -> Finding {
    let message = "this expression needs more temporary values than a call frame can hold";
    Finding::new(codes::FUNCTION_TOO_LARGE, span, message)
        .with_label("no room for this")
        .with_help("compute some of its parts in statements of their own")
}
