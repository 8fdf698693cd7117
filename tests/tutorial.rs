//! The tutorial shows its example as it is. `.ci/tutorial` follows the page into an editor.

const PAGE: &str = include_str!("../docs/tutorial.md");
const EXAMPLE: &str = include_str!("../examples/calc.rs");

#[test]
fn the_page_shows_the_whole_example_in_under_a_hundred_lines() {
    let shown = PAGE.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0;
    let (_heading, program) = EXAMPLE.split_once("\n\n").unwrap();
    assert_eq!(shown, program);
    assert!(program.lines().count() < 100);
}
