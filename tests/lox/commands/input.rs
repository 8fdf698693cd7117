//! Files as people save them.

use crate::support::{json_lines, scopetab};

const PROGRAM: &str = "// café\nvar text = \"déjà\nvu\";\nprint text == \"déjà\" + chr(10) + \"vu\";\nprint text; print txet;\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result_in_every_command() {
    let marked = format!("\u{feff}{PROGRAM}");
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        PROGRAM.replace('\n', "\r\n").into_bytes(),
        PROGRAM.replace('\n', "\r").into_bytes(),
        PROGRAM.trim_end().into(),
        PROGRAM.replace("// café", "#!/usr/bin/env -S scopetab run").into_bytes(),
    ];
    assert_eq!(scopetab(&["run", "-"], PROGRAM).stdout, "true\ndéjà\nvu\n");
    for arguments in [&["run", "-"][..], &["check", "-"], &["symbols", "-"], &["complete", "-:5:8"]]
    {
        let expected = scopetab(arguments, PROGRAM);
        for (index, variant) in variants.iter().enumerate() {
            let found = scopetab(arguments, variant);
            assert_eq!(
                (found.code, &found.stdout, &found.stderr),
                (expected.code, &expected.stdout, &expected.stderr),
                "{index}"
            );
        }
    }
}

#[test]
fn other_text_is_windows_1252_with_a_note() {
    let output = scopetab(&["run", "-"], b"print \"caf\xe9 \x80\";");
    assert_eq!((output.code, output.stdout.as_str()), (0, "café €\n"));
    assert_eq!(output.stderr, "note: <stdin> is not UTF-8, so it is read as Windows-1252\n");
}

#[test]
fn what_is_not_text_is_refused_in_one_line() {
    for (bytes, cause) in [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".to_vec(), "binary"),
        (vec![0; 100], "binary"),
        (utf16("print 1;", u16::to_le_bytes), "UTF-16"),
    ] {
        let output = scopetab(&["run", "-"], bytes);
        assert_eq!((output.code, output.stderr.lines().count()), (74, 1));
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
    assert_eq!(scopetab(&["run", "-"], "print \"\0\";").stdout, "\0\n");
}

#[test]
fn an_empty_file_is_a_program() {
    for name in ["check", "run", "compile", "symbols", "calls", "stats"] {
        assert_eq!(scopetab(&[name, "-"], "").code, 0, "{name}");
    }
    assert!(scopetab(&["complete", "-:1:1"], "").stdout.contains("clock\tnative\tfun clock()\n"));
}

#[test]
fn columns_count_characters() {
    let finding =
        &json_lines(&scopetab(&["check", "--format", "json", "-"], "\tprint \"日🦀\" + x;").stdout)
            [0];
    assert_eq!((&finding["column"], &finding["end_column"]), (&15.into(), &16.into()));
}
