//! What VS Code needs to know of a language's text: a TextMate grammar, and its comments and brackets.

use serde_json::{Value, json};

use super::Setup;

const BRACKETS: [[&str; 2]; 3] = [["{", "}"], ["[", "]"], ["(", ")"]];

/// Colours comments, strings, keywords and numbers. The server's semantic tokens colour the names.
pub(super) fn textmate(Setup { settings, id, .. }: &Setup) -> Value {
    let mut patterns = Vec::new();
    // Blocks come first, since Lua's `--[[` starts with its `--`.
    patterns.extend(settings.block_comment.map(|(open, close)| {
        json!({ "name": format!("comment.block.{id}"), "begin": literal(open), "end": literal(close) })
    }));
    patterns.extend(settings.line_comment.map(
        |mark| json!({ "name": format!("comment.line.{id}"), "match": literal(mark) + ".*" }),
    ));
    let string = format!("string.quoted.{id}");
    patterns.extend(settings.quotes.chars().map(|quote| {
        let escape = json!({ "name": format!("constant.character.escape.{id}"), "match": r"\\." });
        json!({ "name": string, "begin": escaped(quote), "end": escaped(quote) + "|$", "patterns": [escape] })
    }));
    let raw = |quote| json!({ "name": string, "begin": escaped(quote), "end": escaped(quote) });
    patterns.extend(settings.raw_quotes.chars().map(raw));

    let in_name = format!(r"[\w{}]", literal(settings.name_characters));
    let mut keywords = Vec::from_iter(settings.keywords.iter().filter(|it| !it.is_empty()));
    // The first alternative that fits wins, so `end-if` must come before `end`.
    keywords.sort_by_key(|keyword| std::cmp::Reverse(keyword.len()));
    if !keywords.is_empty() {
        let any = Vec::from_iter(keywords.into_iter().map(|keyword| literal(keyword))).join("|");
        let whole = format!("(?<!{in_name})(?:{any})(?!{in_name})");
        patterns.push(json!({ "name": format!("keyword.control.{id}"), "match": whole }));
    }
    let number = format!(r"(?<!{in_name})[0-9]\w*(?:\.[0-9]\w*)?");
    patterns.push(json!({ "name": format!("constant.numeric.{id}"), "match": number }));
    json!({ "name": settings.name, "scopeName": format!("source.{id}"), "patterns": patterns })
}

/// The content of `language-configuration.json`.
pub(super) fn configuration(setup: &Setup) -> Value {
    let settings = &setup.settings;
    let mut comments = json!({});
    settings.line_comment.inspect(|&mark| comments["lineComment"] = mark.into());
    settings.block_comment.inspect(|marks| comments["blockComment"] = json!(marks));
    let brackets = BRACKETS.map(|[open, close]| json!({ "open": open, "close": close }));
    let quotes = setup
        .all_quotes()
        .map(|it| json!({ "open": it, "close": it, "notIn": ["string", "comment"] }));
    let pairs = Vec::from_iter(brackets.into_iter().chain(quotes));
    let word = format!(r"[\w\u00c0-\u1fff\u3040-\ud7ff{}]+", literal(settings.name_characters));
    json!({
        "comments": comments,
        "brackets": BRACKETS,
        "autoClosingPairs": pairs,
        "surroundingPairs": Vec::from_iter(pairs.iter().map(|it| [&it["open"], &it["close"]])),
        "wordPattern": word,
    })
}

/// A pattern for exactly `text`, or in a class for its characters, in Oniguruma and in JavaScript.
fn literal(text: &str) -> String {
    text.chars().map(escaped).collect()
}

fn escaped(c: char) -> String {
    match c {
        // A backslash before a digit would be taken for a back reference, and `&&` joins classes.
        _ if c.is_ascii_control() || matches!(c, '\\' | '&') => format!(r"\x{:02x}", u32::from(c)),
        _ if "^$.|?*+()[]{}-".contains(c) => format!(r"\{c}"),
        _ => c.to_string(),
    }
}
