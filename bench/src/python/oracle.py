"""Prints what CPython makes of the names in each Python file under a folder, a line of JSON each."""

import _symtable as symtable  # The module behind `symtable`, which alone tells cells from locals.
import json
import os
import sys
import tokenize
import warnings
from collections.abc import Iterator
from typing import Any

# A block as `_symtable` gives it. The type has no name that can be imported.
RawBlock = Any

KINDS = {symtable.LOCAL: "Local", symtable.CELL: "Cell", symtable.FREE: "Free"}


def storage(flags: int) -> int:
    return flags >> symtable.SCOPE_OFF & symtable.SCOPE_MASK


def assigned_globals(block: RawBlock) -> Iterator[str]:
    """The names that this block, or one inside it, assigns in the module."""
    for name, flags in block.symbols.items():
        is_global = block.type == symtable.TYPE_MODULE or storage(flags) == symtable.GLOBAL_EXPLICIT
        if is_global and flags & symtable.DEF_BOUND:
            yield name
    for child in block.children:
        yield from assigned_globals(child)


def describe(block: RawBlock, assigned: set[str]) -> dict[str, object]:
    names = []
    for name, flags in block.symbols.items():
        # The hidden parameter through which a comprehension gets its first iterable.
        if name == ".0":
            continue
        kind = KINDS.get(storage(flags))
        if kind is None or block.type == symtable.TYPE_MODULE:
            kind = "Global" if name in assigned else "UnassignedGlobal"
        names.append((name, kind))
        # A class that has an `x` of its own may also pass an outer `x` on to its methods.
        if flags & symtable.DEF_FREE_CLASS:
            names.append((name, "Free"))
    return {
        "is_class": block.type == symtable.TYPE_CLASS,
        "line": block.lineno,
        "names": names,
        "children": [describe(child, assigned) for child in block.children],
    }


def decode(source: bytes) -> str:
    # The compiler lets comments hold bytes that are not in the encoding, but `tokenize` does not.
    source = source.removeprefix(b"\xef\xbb\xbf")
    head = (line.decode("ascii", "ignore").encode() for line in source.splitlines(True)[:2])
    encoding, _ = tokenize.detect_encoding(lambda: next(head, b""))
    return source.decode(encoding, "replace")


def examine(path: str) -> dict[str, object] | None:
    """The text and the blocks of a file, or None if CPython refuses it."""
    with open(path, "rb") as file:
        source = file.read()
    try:
        compile(source, path, "exec", dont_inherit=True)
        module = symtable.symtable(source, path, "exec")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    return {"text": decode(source), "module": describe(module, set(assigned_globals(module)))}


def python_files(root: str) -> Iterator[str]:
    if os.path.isfile(root):
        yield root
    for folder, folders, files in os.walk(root):
        folders.sort()
        paths = (os.path.join(folder, name) for name in sorted(files) if name.endswith(".py"))
        yield from filter(os.path.isfile, paths)


def main() -> None:
    if sys.version_info[:2] not in [(3, 10), (3, 11)]:
        sys.exit("the binder has the scopes of Python 3.10 and 3.11: set PYTHON to one of those")
    warnings.simplefilter("ignore")
    for path in python_files(sys.argv[1]):
        shown = os.fsencode(path).decode(errors="replace")
        print(json.dumps({"path": shown, "accepted": examine(path)}))


main()
