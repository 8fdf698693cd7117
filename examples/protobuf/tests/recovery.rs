//! One slip with a brace is one error, and costs no other name its meaning.

use scopetab::tools::Language;

use super::{insert, load};
use crate::{Protobuf, lexer};

const FILE: &str = r#"syntax = "proto3";
package acme.typed;
import "common/options.proto";

message A {
  int32 n = 1 [(common.limits) = { parts { max: 1 } max: 2 }];
  message Inner {
    B b = 1;
  }
  oneof choice {
    Inner inner = 2;
  }
  Kind kind = 3 [(common.limits) = {
    parts {
      level: LOW
    }
    max: 3
  }];
}

message B {}

enum Kind {
  KIND_NONE = 0;
}

message C { A.Inner inner = 1; }

service S {
  rpc Get(A)
      returns (.acme.typed.B) {
    option (common.cached) = true;
  }
  rpc Put(C) returns (A.Inner) {}
}
"#;

#[test]
fn a_lost_or_doubled_brace_is_one_error() {
    let mut workspace = load("valid");
    let below = |line: &str| match line.strip_suffix(" {") {
        Some(head) => format!("{head}\n{}{{\n", &line[..line.len() - line.trim_start().len()]),
        None => format!("{line}\n"),
    };
    for text in [FILE.to_owned(), FILE.replace("  ", "\t"), FILE.lines().map(below).collect()] {
        assert!(Protobuf.findings(insert(&mut workspace, &text)).is_empty());
        for brace in lexer::tokens(&text).into_iter().filter(|it| matches!(it.text, "{" | "}")) {
            for copies in [0, 2] {
                let mut damaged = text.clone();
                damaged.replace_range(brace.span.range(), &brace.text.repeat(copies));
                let file = insert(&mut workspace, &damaged);
                file.table().check_spans().unwrap();
                let findings = Protobuf.findings(file);
                assert_eq!(findings.len(), 1, "{damaged}\n{findings:?}");
            }
        }
    }
}

#[test]
fn each_lost_brace_is_blamed_on_its_opener() {
    let text = "message A {\n  int32 n = 1;\n\nmessage B {\n  A a = 1;\n\nmessage C {}\n";
    let mut workspace = load("valid");
    let findings = Protobuf.findings(insert(&mut workspace, text));
    let blamed = Vec::from_iter(findings.iter().map(|it| it.span.start as usize));
    assert_eq!(blamed, ["A {", "B {"].map(|head| text.find(head).unwrap() + 2));
}
