//! The tutorial shows its examples as they are. `.ci/tutorial` follows the page into an editor.

const PAGE: &str = include_str!("../docs/tutorial.md");

fn rust_blocks() -> impl Iterator<Item = &'static str> {
    PAGE.split("```rust\n").skip(1).map(|block| block.split_once("```").unwrap().0)
}

fn without_heading(example: &str) -> &str {
    example.split_once("\n\n").unwrap().1
}

#[test]
fn the_page_shows_the_whole_example_in_under_a_hundred_lines() {
    let program = without_heading(include_str!("../examples/calc.rs"));
    assert_eq!(rust_blocks().next(), Some(program));
    assert!(program.lines().count() < 100);
}

#[test]
fn the_second_part_shows_its_whole_example_which_adds_under_seventy_lines() {
    let program = without_heading(include_str!("../examples/records.rs"));
    assert_eq!(Vec::from_iter(rust_blocks().skip(1)).join("\n"), program);
    assert!(program.lines().count() < rust_blocks().next().unwrap().lines().count() + 70);
}
