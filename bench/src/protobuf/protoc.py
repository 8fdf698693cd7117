"""Runs the protoc of grpcio-tools, installed in PACKAGES, on the .proto files under FOLDER.

compile PACKAGES FOLDER      compiles them all, as the peer
references PACKAGES FOLDER   prints a line of JSON for each file that protoc accepts: where each of
                             its type references is, and where that type is declared
"""

import json
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

MODE, PACKAGES, FOLDER = sys.argv[1:]
sys.path.insert(0, PACKAGES)

from grpc_tools import protoc  # noqa: E402

if MODE == "references":  # The peer is not to be timed loading this.
    from google.protobuf import descriptor_pb2 as descriptors

# A line and a byte in it, both from 0.
Position = tuple[int, int]
# The way to a part of a descriptor: field numbers, and indexes into repeated fields.
Route = tuple[int, ...]

WORD_AT_END = re.compile(rb"(\w+)(?:\s|>|/\*.*?\*/|//[^\n]*\n)*\Z")


def run_protoc(files: list[str], *flags: str) -> bool:
    built_in = os.path.join(PACKAGES, "grpc_tools", "_proto")
    return protoc.main(["protoc", "-I.", f"-I{built_in}", *flags, *files]) == 0


def compile_what_compiles(files: list[str]) -> Iterator[list["descriptors.FileDescriptorProto"]]:
    """Sets of files with all that they import. Where a set fails, each half is tried alone."""
    with tempfile.NamedTemporaryFile() as output:
        if run_protoc(files, "--include_source_info", "--include_imports", f"-o{output.name}"):
            yield list(descriptors.FileDescriptorSet.FromString(output.read()).file)
        elif len(files) > 1:
            yield from compile_what_compiles(files[: len(files) // 2])
            yield from compile_what_compiles(files[len(files) // 2 :])


class File:
    """The types that a compiled file declares, and those that it refers to, by their full names."""

    def __init__(self, proto: "descriptors.FileDescriptorProto") -> None:
        self.name = proto.name
        self.declared: dict[str, Route] = {}
        self.referred: list[tuple[Route, str]] = []
        package = f".{proto.package}" if proto.package else ""
        for index, message in enumerate(proto.message_type):
            self.add_message(message, (4, index), package)
        for index, enum in enumerate(proto.enum_type):
            self.declared[f"{package}.{enum.name}"] = (5, index, 1)
        for index, service in enumerate(proto.service):
            for number, method in enumerate(service.method):
                self.referred.append(((6, index, 2, number, 2), method.input_type))
                self.referred.append(((6, index, 2, number, 3), method.output_type))
        for index, field in enumerate(proto.extension):
            self.add_field(field, (7, index), {})

        # protoc's own files, such as timestamp.proto, need not be in the folder.
        self.is_built_in = not os.path.isfile(self.name)
        self.lines = [] if self.is_built_in else Path(self.name).read_bytes().split(b"\n")
        wanted = {*self.declared.values(), *(route for route, _ in self.referred)}
        spans = ((tuple(at.path), at.span) for at in proto.source_code_info.location)
        self.spans = {route: list(span) for route, span in spans if route in wanted}

    def add_message(self, message: "descriptors.DescriptorProto", route: Route, scope: str) -> None:
        name = f"{scope}.{message.name}"
        self.declared[name] = (*route, 1)
        map_values = {}
        for index, nested in enumerate(message.nested_type):
            if nested.options.map_entry:
                map_values[f"{name}.{nested.name}"] = nested.field[1].type_name
            else:
                self.add_message(nested, (*route, 3, index), name)
        for index, enum in enumerate(message.enum_type):
            self.declared[f"{name}.{enum.name}"] = (*route, 4, index, 1)
        for number, fields in [(2, message.field), (6, message.extension)]:
            for index, field in enumerate(fields):
                self.add_field(field, (*route, number, index), map_values)

    def add_field(
        self, field: "descriptors.FieldDescriptorProto", route: Route, map_values: dict[str, str]
    ) -> None:
        if field.extendee:
            self.referred.append(((*route, 2), field.extendee))
        if type_name := map_values.get(field.type_name, field.type_name):
            self.referred.append(((*route, 6), type_name))

    def last_word(self, route: Route) -> Position:
        """Where the last word starts in `a.b.C`, or in `map<string, a.b.C>`."""
        first, *_, end = span = self.spans[route]
        last = span[2] if len(span) == 4 else first
        text = b"\n".join([*self.lines[first:last], before_column(self.lines[last], end)])
        word = WORD_AT_END.search(text)
        assert word is not None
        before = text[: word.start()]
        return first + before.count(b"\n"), len(before.rpartition(b"\n")[2])


def before_column(line: bytes, column: int) -> bytes:
    """protoc counts bytes, but takes a tab to the next multiple of eight."""
    while len(line[:column].expandtabs(8)) > column and b"\t" in line[:column]:
        line = line[: min(column, len(line)) - 1]
    return line[:column]


def print_references(files: list[str]) -> None:
    printed = set()
    for protos in compile_what_compiles(files):
        compiled = [File(proto) for proto in protos]
        homes = {name: file for file in compiled for name in file.declared}
        for file in compiled:
            if file.is_built_in or file.name in printed:
                continue
            printed.add(file.name)
            references = []
            # All the fields of an `extend` share one reference.
            for at, name in {file.last_word(route): name for route, name in file.referred}.items():
                home = homes[name]
                declared = None if home.is_built_in else home.last_word(home.declared[name])
                references.append({"at": at, "name": name, "file": home.name, "declared": declared})
            print(json.dumps({"file": file.name, "references": references}))


def main() -> None:
    os.chdir(FOLDER)
    files = sorted(str(path) for path in Path().rglob("*.proto") if path.is_file())
    # protoc warns of every unused import, and repeats its errors for each half that is tried.
    stderr = os.dup(2)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    try:
        if MODE == "references":
            print_references(files)
        elif not run_protoc(files, f"-o{os.devnull}"):
            sys.exit("protoc refuses the folder")
    finally:
        os.dup2(stderr, 2)


main()
