//! The names that protoc makes up, and the rules of spelling that it holds written names to.
//!
//! None of these is a matter of scope, so the table knows nothing of them. A rename looks for
//! [`faults`] in the text that it would leave.

use std::collections::{HashMap, HashSet};

use crate::tree::{Assignment, Declaration, File, Kind, Value};

/// What protoc declares besides: the field `result` for `group Result`, and the message
/// `UnitPricesEntry` for `map<..> unit_prices`.
pub fn companion(name: &str, kind: Kind) -> Option<(String, Kind)> {
    match kind {
        Kind::Group => Some((name.to_ascii_lowercase(), Kind::Field)),
        Kind::MapField => Some((title_case(name) + "Entry", Kind::MapEntry)),
        _ => None,
    }
}

/// Each reason that protoc has to refuse the names in a file, as the end of a sentence.
pub fn faults(file: &File<'_>) -> Vec<String> {
    let is_recent = !matches!(&*file.edition, "" | "proto2" | "proto3" | "2023");
    let has_style = enforces_style(&file.options).unwrap_or(is_recent);
    let mut faults = Vec::new();
    if has_style {
        faults.extend(file.package.iter().filter_map(|word| bad_style(word.text, Kind::Package)));
    }
    let mut pending = Vec::from_iter(file.declarations.iter().map(|it| (it, has_style)));
    while let Some((declaration, inherited)) = pending.pop() {
        let in_body = || enforces_style(&declaration.body.as_ref()?.options);
        let has_style = enforces_style(&declaration.options).or_else(in_body).unwrap_or(inherited);
        pending.extend(declaration.inner().iter().map(|inner| (inner, has_style)));
        let (name, kind) = (name_of(declaration), declaration.kind);
        faults.extend(bad_style(name, kind).filter(|_| has_style));
        if kind == Kind::Group && !name.starts_with(|c: char| c.is_ascii_uppercase()) {
            faults.push(format!("the group `{name}` would not start with a capital"));
        }
        let members = members_of(declaration);
        faults.extend(reserved(declaration, &members));
        match kind {
            Kind::Enum => faults.extend(equal_without_prefix(name, &members)),
            // In proto2, two fields with one name in JSON get only a warning.
            Kind::Message if !matches!(&*file.edition, "" | "proto2") => {
                faults.extend(equal_in_json(&members));
                faults.extend(
                    taken_oneofs(&members).into_iter().filter(|_| file.edition == "proto3"),
                );
            }
            _ => {}
        }
    }
    faults
}

/// What the feature `enforce_naming_style` is set to among these options, if it is.
fn enforces_style(options: &[Assignment<'_>]) -> Option<bool> {
    options.iter().find_map(|option| match &option.values[..] {
        [Value::Word(word)] if word.text == "STYLE_LEGACY" => Some(false),
        [Value::Word(word)] => word.text.starts_with("STYLE20").then_some(true),
        [Value::Aggregate(entries)] => enforces_style(entries),
        _ => None,
    })
}

type Members<'d, 's> = [&'d Declaration<'s>];

/// What is declared in the scope of a message or an enum.
fn members_of<'d, 's>(owner: &'d Declaration<'s>) -> Vec<&'d Declaration<'s>> {
    let lent = |inner: &'d Declaration<'s>| match inner.kind {
        Kind::Oneof | Kind::Extend | Kind::Enum => inner.inner(),
        _ => &[],
    };
    owner.inner().iter().flat_map(|inner| std::iter::once(inner).chain(lent(inner))).collect()
}

fn name_of<'s>(declaration: &Declaration<'s>) -> &'s str {
    declaration.name.map_or("", |name| name.text)
}

fn is_field(declaration: &&&Declaration<'_>) -> bool {
    matches!(declaration.kind, Kind::Field | Kind::MapField | Kind::Group)
}

fn reserved(owner: &Declaration<'_>, members: &Members<'_, '_>) -> Vec<String> {
    let reserved = HashSet::<_>::from_iter(owner.body.iter().flat_map(|body| &body.reserved));
    let own = members.iter().filter(|member| owner.kind == Kind::Enum || is_field(member));
    let names = own.map(|member| match member.kind {
        Kind::Group => name_of(member).to_ascii_lowercase(),
        _ => name_of(member).to_owned(),
    });
    let taken = names.filter(|name| reserved.contains(name));
    taken.map(|name| format!("`{name}` is reserved in `{}`", name_of(owner))).collect()
}

/// `unit_price` is `unitPrice` in JSON. No two fields may agree in that, nor in what their
/// `json_name` options make of it.
fn equal_in_json(members: &Members<'_, '_>) -> Vec<String> {
    let mut faults = Vec::new();
    for heeds_options in [false, true] {
        let mut seen = HashMap::new();
        for field in members.iter().filter(is_field) {
            let name = name_of(field);
            let option = field.options.iter().find(|it| heeds_options && it.sets("json_name"));
            let json = option.and_then(Assignment::text).map(str::to_owned).unwrap_or_else(|| {
                let (first, rest) = name.split_once('_').unwrap_or((name, ""));
                first.to_owned() + &title_case(rest)
            });
            if let Some(other) = seen.insert(json.clone(), name) {
                faults.push(format!("`{other}` and `{name}` would both be `{json}` in JSON"));
            }
        }
    }
    faults
}

/// Each `optional` field of proto3 gets a oneof of its own, such as `_price`. protoc steps around
/// fields and oneofs as it names that, but not around anything else.
fn taken_oneofs(members: &Members<'_, '_>) -> Vec<String> {
    let (avoided, others): (Vec<_>, Vec<_>) =
        members.iter().partition(|it| is_field(it) || it.kind == Kind::Oneof);
    let names = |members: Vec<&&Declaration<'_>>| {
        HashSet::<_>::from_iter(members.into_iter().map(|it| name_of(it).to_owned()))
    };
    let (mut avoided, others, mut faults) = (names(avoided), names(others), Vec::new());
    for field in members.iter().filter(is_field).filter(|field| field.is_optional) {
        let name = name_of(field);
        let mut oneof = if name.starts_with('_') { name.to_owned() } else { format!("_{name}") };
        while !avoided.insert(oneof.clone()) {
            oneof.insert(0, 'X');
        }
        if others.contains(&oneof) {
            faults.push(format!("`{oneof}` is the oneof that protoc makes for the field `{name}`"));
        }
    }
    faults
}

/// Code generators shorten `COLOUR_DARK_RED` in `enum Colour` to `DarkRed`. Only two names for one
/// number may agree in that.
fn equal_without_prefix(enum_name: &str, values: &Members<'_, '_>) -> Vec<String> {
    let (prefix, mut seen) = (enum_name.replace('_', ""), HashMap::new());
    let clash = |value: &&Declaration<'_>| {
        let name = name_of(value).to_owned();
        let rest = prefix.bytes().try_fold(&*name, |rest, letter| {
            let (first, rest) = rest.trim_start_matches('_').split_at_checked(1)?;
            first.as_bytes().eq_ignore_ascii_case(&[letter]).then_some(rest)
        });
        let rest = rest.filter(|rest| !rest.trim_start_matches('_').is_empty()).unwrap_or(&name);
        let short = title_case(&rest.to_ascii_lowercase());
        let (other, number) =
            seen.entry(short.clone()).or_insert((name.clone(), value.number.to_owned()));
        (number != value.number)
            .then(|| format!("`{other}` and `{name}` would both be shortened to `{short}`"))
    };
    values.iter().filter_map(clash).collect()
}

/// From edition 2024 on, each kind of name has its case.
fn bad_style(name: &str, kind: Kind) -> Option<String> {
    // An underscore stands between two words, and a word starts with a letter.
    let is_snake = |is_letter: fn(&char) -> bool| {
        let is_word = |word: &str| {
            word.starts_with(|c| is_letter(&c))
                && word.chars().all(|c| is_letter(&c) || c.is_ascii_digit())
        };
        name.split('_').all(is_word)
    };
    let (style, fits) = match kind {
        Kind::Extend => return None,
        Kind::Message | Kind::Enum | Kind::Service | Kind::Method => {
            ("TitleCase", name.starts_with(|c: char| c.is_ascii_uppercase()) && !name.contains('_'))
        }
        Kind::EnumValue => ("UPPER_SNAKE_CASE", is_snake(char::is_ascii_uppercase)),
        _ => ("lower_snake_case", is_snake(char::is_ascii_lowercase)),
    };
    (!fits).then(|| format!("this edition wants `{name}` in {style}"))
}

/// `unit_prices` as `UnitPrices`.
fn title_case(name: &str) -> String {
    let capitalise = |word: &str| match word.split_at_checked(1) {
        Some((first, rest)) => first.to_ascii_uppercase() + rest,
        None => String::new(),
    };
    name.split('_').map(capitalise).collect()
}
