"""Checks three programs against the flags, exit codes and formats of a5d3cb2: scopetab, the protobuf
example, and this client's own command line.

It leaves alone wording, and the layout of what is for people. JSON objects may gain fields.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

SCOPETAB, PROTOBUF, CLIENT = (str(Path(argument).resolve()) for argument in sys.argv[1:])
STORED = Path(__file__).resolve().parent / "stored"


def run(program: str, arguments: str, code: int = 0, **environment: str) -> str:
    done = subprocess.run(
        [program, *arguments.split()],
        input=b"",
        capture_output=True,
        timeout=60,
        env=os.environ | environment,
    )
    assert done.returncode == code, f"`{arguments}` exits {done.returncode}, not {code}: {done}"
    return done.stdout.decode()


def expect(actual: object, promised: object, path: str) -> None:
    """A promised type stands for any value of that type."""
    if isinstance(promised, dict) and isinstance(actual, dict):
        for key, value in promised.items():
            assert key in actual, f"{path} lacks `{key}`"
            expect(actual[key], value, f"{path}.{key}")
    elif isinstance(promised, list) and isinstance(actual, list) and len(actual) == len(promised):
        for index, pair in enumerate(zip(actual, promised)):
            expect(*pair, f"{path}[{index}]")
    elif isinstance(promised, type):
        assert isinstance(actual, promised), f"{path} is {actual!r}, not a {promised}"
    else:
        is_same = type(actual) is type(promised) and actual == promised
        assert is_same, f"{path} is {actual!r}, not {promised!r}"


def expect_lines(program: str, arguments: str, code: int, promised: list[object]) -> None:
    lines = run(program, f"{arguments} --format json", code).splitlines()
    expect([json.loads(line) for line in lines], promised, arguments)


def expect_codes(program: str, codes: dict[int, str], **environment: str) -> None:
    for code, commands in codes.items():
        for arguments in re.split(r"[;\n]", commands):
            run(program, arguments, code, **environment)


def position(line: int, column: int, end_column: int) -> dict[str, object]:
    return {"line": line, "column": column, "end_line": line, "end_column": end_column}


class Server:
    """A language server with one folder, and one file of it open."""

    def __init__(self, program: str, arguments: str, folder: str, file: str):
        self.process = subprocess.Popen(
            [program, *arguments.split()], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.watchdog = threading.Timer(120, self.process.kill)
        self.watchdog.daemon = True
        self.watchdog.start()
        self.root, self.uri = Path(folder).resolve().as_uri(), Path(folder, file).resolve().as_uri()
        self.requests = 0
        folders = [{"uri": self.root, "name": folder}]
        self.introduction = self.ask("initialize", {"capabilities": {}, "workspaceFolders": folders})
        self.send(method="initialized", params={})
        text = Path(folder, file).read_text()
        document = {"uri": self.uri, "languageId": "any", "version": 1, "text": text}
        self.send(method="textDocument/didOpen", params={"textDocument": document})

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def ask(self, method: str, params: object) -> object:
        self.requests += 1
        self.send(id=self.requests, method=method, params=params)
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            while self.process.stdout.readline().strip():
                pass
            message = json.loads(self.process.stdout.read(length))
            if message.get("id") == self.requests and "method" not in message:
                return message.get("result", message.get("error"))

    def at(self, method: str, line: int, character: int, **more: object) -> object:
        place = {"textDocument": {"uri": self.uri}, "position": {"line": line, "character": character}}
        return self.ask(f"textDocument/{method}", place | more)

    def renamed_files(self, line: int, character: int) -> list[str]:
        changes = self.at("rename", line, character, newName="Fresh")["changes"]
        return sorted(uri.removeprefix(f"{self.root}/") for uri in changes)

    def stop(self) -> None:
        self.ask("shutdown", None)
        self.send(method="exit")
        assert self.process.wait() == 0


def check_own_commands() -> None:
    for command in ["definition", "references", "rename", "editor"]:
        expect(run(CLIENT, f"{command} word", 7), f"own {command} word\n", command)
    assert "definition" in run(CLIENT, "--help")


def check_shared_commands() -> None:
    os.chdir("toys")
    for check, symbols, complete in [("check", "symbols", "complete"), ("lint", "scopes", "suggest")]:
        typo = {"file": "faults.toy", "severity": "error", "code": "undefined-name", "message": str}
        typo |= {**position(2, 1, 7), "suggestion": "height", "help": str, "related": list}
        twice = {"code": "duplicate-declaration", "related": [{"message": str, **position(4, 5, 10)}]}
        loud = {"severity": "warning", "code": "shouted-name", "message": "no need to shout"}
        loud |= {"suggestion": "loud", "help": "whisper"}
        expect_lines(CLIENT, f"{check} faults.toy --allow shouted-name", 65, [typo, twice])
        errors_allowed = f"{check} faults.toy --allow undefined-name,duplicate-declaration"
        expect_lines(CLIENT, errors_allowed, 0, [loud])
        run(CLIENT, f"{errors_allowed} --deny-warnings", 65)
        width = {"name": "width", "kind": "cell", "detail": "width of 3 lines"}
        expect_lines(CLIENT, f"{complete} main.toy:6:3", 0, [width, {"name": "zzz"}])
        promised = json.loads((STORED / "toy_symbols.json").read_text())
        expect_lines(CLIENT, f"{symbols} main.toy", 0, [promised])
    codes = {
        0: """--help; check lib; symbols lib/shapes.toy --format html; symbols lib/shapes.toy --format dot
            complete lib/shapes.toy --prefix w --limit 1""",
        64: "frobnicate; check; check lib --allow shouted-name",
        65: "check faults.toy --format short; check main.toy",
        74: "check absent.toy",
    }
    expect_codes(CLIENT, codes, TOY="plain")
    os.chdir("..")


def check_overridden_answers() -> None:
    for arguments in ["lsp", "serve --stdio"]:
        server = Server(CLIENT, arguments, "toys", "main.toy")
        expect(server.introduction["serverInfo"], {"name": "toy", "version": "7.7.7"}, "serverInfo")
        assert "A toy" in json.dumps(server.at("hover", 5, 1))
        assert "zzz" in json.dumps(server.at("completion", 5, 1))
        assert "part" in json.dumps(server.at("signatureHelp", 5, 1))
        assert server.at("implementation", 5, 1)
        expect(server.at("rename", 5, 1, newName="taboo"), {"message": "that is taboo"}, "rename")
        expect(server.renamed_files(5, 1), ["lib/shapes.toy", "main.toy"], "rename")
        [item] = server.at("prepareCallHierarchy", 2, 4)
        calls = server.ask("callHierarchy/incomingCalls", {"item": item})
        expect(calls, [{"from": {"name": "main"}}], "incomingCalls")
        server.stop()


def check_protobuf() -> None:
    run(PROTOBUF, "check protos --allow undefined-name --allow wrong-kind --deny-warnings")
    server = Server(PROTOBUF, "lsp", "protos", "shop/order.proto")
    assert "shop/item.proto" in json.dumps(server.at("definition", 7, 12))
    expect(server.renamed_files(7, 12), ["shop/item.proto", "shop/order.proto"], "rename")
    server.stop()

    os.chdir("protos")
    codes = {
        0: """--help; --version; check shop/order.proto --format human; symbols shop/item.proto
            symbols shop/item.proto --format dot; symbols shop/item.proto --format html; check -""",
        64: "frobnicate; check . --allow no-such-code; complete shop/item.proto:99:1",
        65: "check .",
        74: "check absent.proto",
    }
    expect_codes(PROTOBUF, codes)
    typo = {"file": "faults.proto", "severity": "error", "code": "undefined-name", "message": str}
    typo |= {**position(5, 8, 12), "suggestion": "Item", "help": str, "related": list}
    wrong = {"code": "wrong-kind", **position(8, 18, 22), "suggestion": None}
    expect_lines(PROTOBUF, "check faults.proto", 65, [typo, wrong])
    short = run(PROTOBUF, "check faults.proto --format short --allow wrong-kind", 65)
    assert re.fullmatch(r"faults\.proto:5:8: error\[undefined-name\]: .+\n", short), short
    item = {"name": "Item", "kind": "message", "detail": str}
    expect_lines(PROTOBUF, "complete shop/order.proto:8:14", 0, [item])
    text = run(PROTOBUF, "complete shop/item.proto --prefix tit --limit 1")
    assert re.fullmatch(r"title\tfield\t.*\n", text), text

    # How many scopes and symbols stand for one declaration is the binder's business.
    listing = json.loads(run(PROTOBUF, "symbols shop/item.proto --format json"))
    expect(listing, {"file": "shop/item.proto", "scopes": list, "symbols": list}, "symbols")
    expect(listing["scopes"][1], {"id": 1, "parent": 0, "kind": str, "symbols": list}, "scopes")
    for name, kind, place in [
        ("shop", "package", position(2, 9, 13)),
        ("Item", "message", position(4, 9, 13)),
        ("title", "field", position(5, 10, 15)),
        ("Size", "enum", position(9, 6, 10)),
        ("SIZE_UNKNOWN", "enum value", position(10, 3, 15)),
    ]:
        symbol = next(symbol for symbol in listing["symbols"] if symbol["name"] == name)
        expect(symbol, {"id": int, "scope": int, "kind": kind, "uses": int, **place}, name)
    os.chdir("..")


def check_lox() -> None:
    os.chdir("lox")
    expect(run(SCOPETAB, "run main.lox"), "6\n", "run")
    expect_codes(SCOPETAB, {0: "check . --allow unused-import; symbols main.lox --format html"})
    area = {"file": "shapes.lox", "name": "area", "kind": "function", **position(2, 5, 9), "uses": 1}
    expect_lines(SCOPETAB, "symbols main.lox", 0, [{"imported": [area]}])
    functions = [{"kind": "file"}, {"kind": "file", "file": "shapes.lox"}, {"name": "area"}]
    expect_lines(SCOPETAB, "calls main.lox", 0, [{"functions": functions}])
    expect_lines(SCOPETAB, "complete main.lox:2:14", 0, [{"name": "area", "kind": "function"}])
    server = Server(SCOPETAB, "lsp", ".", "main.lox")
    for provider in ["implementation", "workspaceSymbol", "foldingRange"]:
        assert server.introduction["capabilities"].get(f"{provider}Provider"), provider
    expect(server.renamed_files(1, 14), ["main.lox", "shapes.lox"], "rename")
    server.stop()
    os.chdir("..")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(STORED, folder, dirs_exist_ok=True)
        os.chdir(folder)
        check_own_commands()
        check_shared_commands()
        check_overridden_answers()
        check_protobuf()
        check_lox()
    print("the commands of a5d3cb2 hold")


main()
