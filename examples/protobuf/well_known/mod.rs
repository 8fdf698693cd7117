//! The files that come with protoc, which projects import without having them.
//!
//! They hold the names, types and numbers that protoc 35 has, and none of its comments or options.
//! A project's own copy takes precedence.

/// Where the binder finds `FileOptions` and its like, which every file may set without an import.
/// It is `descriptor.proto` again, but bound outside any package, so that it shows no other name.
pub const OPTIONS: &str = "google/protobuf/built_in_options.proto";

pub const DESCRIPTOR: &str = "google/protobuf/descriptor.proto";
pub const ANY: &str = "google/protobuf/any.proto";

/// Each path, and its text.
pub const FILES: &[(&str, &str)] = &[
    (OPTIONS, include_str!("descriptor.proto")),
    (DESCRIPTOR, include_str!("descriptor.proto")),
    (ANY, include_str!("any.proto")),
    ("google/protobuf/api.proto", include_str!("api.proto")),
    ("google/protobuf/compiler/plugin.proto", include_str!("plugin.proto")),
    ("google/protobuf/cpp_features.proto", include_str!("cpp_features.proto")),
    ("google/protobuf/duration.proto", include_str!("duration.proto")),
    ("google/protobuf/empty.proto", include_str!("empty.proto")),
    ("google/protobuf/field_mask.proto", include_str!("field_mask.proto")),
    ("google/protobuf/go_features.proto", include_str!("go_features.proto")),
    ("google/protobuf/java_features.proto", include_str!("java_features.proto")),
    ("google/protobuf/source_context.proto", include_str!("source_context.proto")),
    ("google/protobuf/struct.proto", include_str!("struct.proto")),
    ("google/protobuf/timestamp.proto", include_str!("timestamp.proto")),
    ("google/protobuf/type.proto", include_str!("type.proto")),
    ("google/protobuf/wrappers.proto", include_str!("wrappers.proto")),
];
