"""Checks a scopetab binary against the flags, exit codes, formats and stored files of 0.1.0.

It leaves alone what that release did not promise: wording, and the layout of what is for people.
JSON objects may gain fields.
"""

import json
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BINARY = str(Path(sys.argv[1]).resolve())
STORED = Path(__file__).resolve().parent / "stored"
FILES = {
    "good.lox": "var total = 6 * 7;\nprint total;\n",
    "typo.lox": 'var count = 1;\nprint "é"; print cuont;\n',
    "unused.lox": "{ var idle = 1; }\n",
    "twice.lox": "{ var a = 1; print a;\n  var a = 2; print a; }\n",
    "broken.lox": "print 1 +;\n",
    "grows.lox": 'var s = "a"; while (true) s = s + s;\n',
    "folder/inner/good.lox": "print 1;\n",
    "folder/notes.txt": "not Lox\n",
}
EXIT_CODES = {
    0: """--help; --version; help run; check good.lox folder unused.lox; check - --format human
        check typo.lox --allow undefined-name; run good.lox --max-heap 64M; run -
        check unused.lox --deny-warnings --allow unreachable-code,unused-variable --allow syntax-error
        run good.lox --max-heap 8GiB; run good.lox --max-heap 10000000; compile good.lox
        symbols good.lox; symbols good.lox --format tree; symbols good.lox --format dot
        calls good.lox; calls good.lox --format tree; calls good.lox --format dot
        stats good.lox; stats good.lox --seed 1; repl; repl --max-heap 1g; complete -:1:1
        completions bash; completions elvish; completions fish; completions powershell
        completions zsh""",
    64: """frobnicate; run; check good.lox --frobnicate; check good.lox --allow no-such-code
        complete good.lox:99:1; complete good.lox; run good.lox --max-heap lots""",
    65: """check typo.lox; check unused.lox --deny-warnings; check broken.lox; run broken.lox
        compile broken.lox; symbols broken.lox; calls broken.lox; stats broken.lox""",
    70: "run typo.lox; run grows.lox --max-heap 1M",
    74: "run absent.lox; symbols absent.lox; check broken.lox absent.lox",
}


def run(arguments: str, code: int = 0, stdin: str = "") -> str:
    done = subprocess.run(
        [BINARY, *arguments.split()], input=stdin.encode(), capture_output=True, timeout=60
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


def expect_lines(arguments: str, code: int, promised: list[object]) -> None:
    expect([json.loads(line) for line in run(arguments, code).splitlines()], promised, arguments)


def position(line: int, column: int, end_column: int) -> dict[str, object]:
    return {"line": line, "column": column, "end_line": line, "end_column": end_column}


def check_exit_codes() -> None:
    for code, commands in EXIT_CODES.items():
        for arguments in re.split(r"[;\n]", commands):
            run(arguments, code)


def check_text() -> None:
    expect(run("run good.lox"), "42\n", "run")
    expect(run("run -", 3, "print 1; exit(3);"), "1\n", "run -")
    expect(run("repl", 0, "var a = 1;\nfun f() {\nreturn a + 1;\n}\nf()\n"), "2\n", "repl")
    short = run("check typo.lox --format short", 65)
    assert re.fullmatch(r"typo\.lox:2:18: error\[undefined-name\]: .+\n", short), short
    for arguments in ["good.lox:2:10 --format text", "good.lox --prefix tot --limit 1"]:
        text = run(f"complete {arguments}")
        assert re.fullmatch(r"total\tvariable\t.*\n", text), text


def check_json() -> None:
    typo = {"file": "typo.lox", "severity": "error", "code": "undefined-name", "message": str}
    typo |= {**position(2, 18, 23), "suggestion": "count", "help": str, "related": list}
    expect_lines("check typo.lox --format json", 65, [typo])
    twice = {"code": "duplicate-declaration", **position(2, 7, 8), "suggestion": None}
    twice["related"] = [{"message": str, **position(1, 7, 8)}]
    expect_lines("check twice.lox --format json", 65, [twice])
    unused = {"severity": "warning", "code": "unused-variable", **position(1, 7, 11)}
    expect_lines("check unused.lox --format json", 0, [unused])
    total = {"name": "total", "kind": "variable", "detail": str}
    expect_lines("complete good.lox:2:10 --format json", 0, [total])
    for command in ["symbols", "calls"]:
        output = run(f"{command} - --format json", 0, (STORED / "program.lox").read_text())
        expect(json.loads(output), json.loads((STORED / f"{command}.json").read_text()), command)


def check_server() -> None:
    messages = [
        {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
        {"method": "initialized", "params": {}},
        {"id": 2, "method": "shutdown"},
        {"method": "exit"},
    ]
    bodies = [json.dumps({"jsonrpc": "2.0", **message}) for message in messages]
    session = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)
    providers = """completion hover definition references documentHighlight documentSymbol rename
        signatureHelp codeAction callHierarchy semanticTokens"""
    for arguments in ["lsp", "lsp --stdio"]:
        replies = re.split(r"Content-Length: \d+\r\n\r\n", run(arguments, 0, session))[1:]
        first = next(reply for reply in map(json.loads, replies) if reply.get("id") == 1)
        for provider in providers.split():
            assert first["result"]["capabilities"].get(f"{provider}Provider"), provider


def check_history() -> None:
    """Each entry of a version-1 history file can be recalled and run, and stays in the file."""
    history = Path("state/scopetab/history")
    history.parent.mkdir(parents=True)
    for age, printed in enumerate(["größe", "a\\b", "two lines"], 1):
        shutil.copy(STORED / "history", history)
        environment = os.environ | {"XDG_STATE_HOME": os.path.abspath("state"), "TERM": "xterm"}
        ours, theirs = pty.openpty()
        prompt = subprocess.Popen(
            [BINARY, "repl"], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
        )
        try:
            read_until(ours, "> ")
            os.write(ours, b"\x10" * age + b"\r")
            read_until(ours, printed)
        finally:
            prompt.kill()
            prompt.wait()
        kept = history.read_text().splitlines()
        assert set((STORED / "history").read_text().splitlines()[1:]) <= set(kept), kept


def read_until(terminal: int, text: str) -> None:
    seen = b""
    while text.encode() not in seen:
        assert select.select([terminal], [], [], 30)[0], f"no {text!r} in {seen!r}"
        seen += os.read(terminal, 4096)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, text in FILES.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(text.encode())
        for check in [check_exit_codes, check_text, check_json, check_server, check_history]:
            check()
    print("the commands of 0.1.0 hold")


main()
