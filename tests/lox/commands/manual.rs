//! The commands that the README and the manual show print what is shown.

use crate::support::{files, read, root, scopetab};

#[test]
fn console_examples_are_true() {
    let mut count = 0;
    for page in files("docs", "md").into_iter().chain([root().join("README.md")]) {
        let text = read(&page);
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let arguments = command
                .strip_prefix("scopetab ")
                .or(command.strip_prefix("cargo run --release -- "))
                .unwrap();
            let output = scopetab(&Vec::from_iter(arguments.split(' ')), "");
            assert_eq!(
                (output.stdout + &output.stderr).trim_end(),
                shown,
                "{}: {command}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 6, "only {count} examples were found");
}

#[test]
fn links_lead_somewhere() {
    for page in files("docs", "md").into_iter().chain([root().join("README.md")]) {
        let text = read(&page);
        let targets = text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(page.parent().unwrap().join(target).exists(), "{}: {target}", page.display());
        }
    }
}
