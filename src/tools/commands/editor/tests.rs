//! What a language says in its settings stays text in every set-up.

use serde_json::json;

use super::*;

const AWKWARD: Settings = Settings::new(&["c++"])
    .name("C++ \"ng\"\u{1b}")
    .keywords(&["end", "end-if", "a|b", "\\1"])
    .name_characters("]^-&&")
    .line_comment("\"")
    .block_comment("(*", "*)")
    .quotes("$");

fn setup() -> Setup {
    Setup::new(AWKWARD, "C:\\my \"tools\"\n".to_owned())
}

#[test]
fn patterns_match_the_settings_literally() {
    let grammar = grammar::textmate(&setup());
    let patterns = &grammar["patterns"];
    assert_eq!(grammar["scopeName"], "source.c-ng");
    assert_eq!([&patterns[0]["begin"], &patterns[0]["end"]], [r"\(\*", r"\*\)"]);
    assert_eq!([&patterns[1]["match"], &patterns[2]["end"]], ["\".*", r"\$|$"]);
    let in_name = r"[\w\]\^\-\x26\x26]";
    assert_eq!(
        patterns[3]["match"],
        format!(r"(?<!{in_name})(?:end\-if|end|a\|b|\x5c1)(?!{in_name})")
    );
    let comments = json!({ "lineComment": "\"", "blockComment": ["(*", "*)"] });
    assert_eq!(grammar::configuration(&setup())["comments"], comments);
}

#[test]
fn configurations_quote_the_settings() {
    let setup = &setup();
    let [lua, toml, lisp] =
        [Neovim { setup }.render(), Helix { setup }.render(), Emacs { setup }.render()]
            .map(Result::unwrap);
    assert!(lua.contains(r#"cmd = { "C:\\my \"tools\"\u{a}", "lsp" }"#), "{lua}");
    assert!(toml.contains(r#"command = "C:\\my \"tools\"\u000a""#), "{toml}");
    assert!(toml.contains(r#"comment-token = "\"""#), "{toml}");
    assert!(lisp.contains(r#"c-ng-mode prog-mode "C++ \"ng\"\u001b""#), "{lisp}");
    assert!(lisp.contains(r#"'("end" "end-if" "a|b" "\\1")"#), "{lisp}");
}
