//! The bytecode that each construct compiles to, as its listing shows it.

use insta::assert_snapshot;

use crate::memory::compile;

fn listing(source: &str) -> String {
    compile(source).to_string()
}

#[test]
fn operators_work_on_registers_and_constants() {
    assert_snapshot!(listing(
        "var total = -1;
        {
          var n = total * 2;
          n = (n + 1) / n - n;
          total = n + (n = 10);
          print !(n < 3) == nil or -n;
        }"
    ));
}

#[test]
fn conditions_become_jumps() {
    assert_snapshot!(listing(
        "fun classify(n, limit) {
          for (var i = 0; i < limit; i = i + 1)
            if (n == 0 or !(n >= i and limit)) return \"low\";
            else if (n != i) print i;
            else n = 0;
        }"
    ));
}

#[test]
fn only_reassigned_captures_live_in_cells() {
    assert_snapshot!(listing(
        "fun counter(step) {
          var count = 0;
          fun next() {
            count = count + step;
            fun again() { return next(); }
          }
          return count;
        }"
    ));
}

#[test]
fn classes_and_method_calls() {
    assert_snapshot!(listing(
        "class Square < Shape {
          init(side) {
            super.init();
            this.area = super.area;
            this.resize(side);
            this.resize(side.length);
          }
        }"
    ));
}

#[test]
fn text_is_shortened_and_cannot_control_the_terminal() {
    let long = "é".repeat(200);
    assert_snapshot!(listing(&format!("print \"\x1b[2J\u{202e}\r\n\";\rprint \"{long}\";")));
}
