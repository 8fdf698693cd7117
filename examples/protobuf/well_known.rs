//! The files that come with protoc, which projects import without having them.
//!
//! Only the names that other files can refer to are here. A project's own copy takes precedence.

/// Each path, and its text.
pub const FILES: &[(&str, &str)] = &[
    ("google/protobuf/any.proto", "package google.protobuf; message Any {}"),
    (
        "google/protobuf/api.proto",
        "package google.protobuf; message Api {} message Method {} message Mixin {}",
    ),
    ("google/protobuf/duration.proto", "package google.protobuf; message Duration {}"),
    ("google/protobuf/empty.proto", "package google.protobuf; message Empty {}"),
    ("google/protobuf/field_mask.proto", "package google.protobuf; message FieldMask {}"),
    ("google/protobuf/source_context.proto", "package google.protobuf; message SourceContext {}"),
    ("google/protobuf/timestamp.proto", "package google.protobuf; message Timestamp {}"),
    (
        "google/protobuf/struct.proto",
        "package google.protobuf;
        message Struct {} message Value {} message ListValue {} enum NullValue {}",
    ),
    (
        "google/protobuf/type.proto",
        "package google.protobuf;
        message Type {} message Field { enum Kind {} enum Cardinality {} }
        message Enum {} message EnumValue {} message Option {} enum Syntax {}",
    ),
    (
        "google/protobuf/wrappers.proto",
        "package google.protobuf;
        message DoubleValue {} message FloatValue {} message Int64Value {}
        message UInt64Value {} message Int32Value {} message UInt32Value {}
        message BoolValue {} message StringValue {} message BytesValue {}",
    ),
    ("google/protobuf/descriptor.proto", DESCRIPTOR),
    (
        "google/protobuf/compiler/plugin.proto",
        "package google.protobuf.compiler;
        message Version {} message CodeGeneratorRequest {}
        message CodeGeneratorResponse { message File {} enum Feature {} }",
    ),
    (
        "google/protobuf/cpp_features.proto",
        "package pb; import 'google/protobuf/descriptor.proto';
        extend google.protobuf.FeatureSet { optional CppFeatures cpp = 1000; }
        message CppFeatures { enum StringType {} enum RepeatedType {} }",
    ),
    (
        "google/protobuf/java_features.proto",
        "package pb; import 'google/protobuf/descriptor.proto';
        extend google.protobuf.FeatureSet { optional JavaFeatures java = 1001; }
        message JavaFeatures {
            message NestInFileClassFeature { enum NestInFileClass {} } enum Utf8Validation {}
        }",
    ),
    (
        "google/protobuf/go_features.proto",
        "package pb; import 'google/protobuf/descriptor.proto';
        extend google.protobuf.FeatureSet { optional GoFeatures go = 1002; }
        message GoFeatures {
            message OptimizeModeFeature { enum OptimizeMode {} }
            enum APILevel {} enum StripEnumPrefix {}
        }",
    ),
];

const DESCRIPTOR: &str = "package google.protobuf;
    enum Edition {} enum SymbolVisibility {}
    message FileDescriptorSet {} message FileDescriptorProto {}
    message DescriptorProto { message ExtensionRange {} message ReservedRange {} }
    message FieldDescriptorProto { enum Type {} enum Label {} } message OneofDescriptorProto {}
    message EnumDescriptorProto { message EnumReservedRange {} } message EnumValueDescriptorProto {}
    message ServiceDescriptorProto {} message MethodDescriptorProto {}
    message FileOptions { enum OptimizeMode {} } message MessageOptions {}
    message FieldOptions {
        message EditionDefault {} message FeatureSupport {}
        enum CType {} enum JSType {} enum OptionRetention {} enum OptionTargetType {}
    }
    message OneofOptions {} message EnumOptions {} message EnumValueOptions {}
    message ServiceOptions {} message MethodOptions { enum IdempotencyLevel {} }
    message ExtensionRangeOptions { message Declaration {} enum VerificationState {} }
    message UninterpretedOption { message NamePart {} }
    message FeatureSet {
        message VisibilityFeature { enum DefaultSymbolVisibility {} }
        enum FieldPresence {} enum EnumType {} enum RepeatedFieldEncoding {} enum Utf8Validation {}
        enum MessageEncoding {} enum JsonFormat {} enum EnforceNamingStyle {}
    }
    message FeatureSetDefaults { message FeatureSetEditionDefault {} }
    message SourceCodeInfo { message Location {} }
    message GeneratedCodeInfo { message Annotation { enum Semantic {} } }";
