"""What no client library would send: broken frames, and messages out of turn."""

import json
import subprocess

from session import ABLEJ, PATIENCE


def frame(content):
    content = content if isinstance(content, bytes) else json.dumps({"jsonrpc": "2.0", **content}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(content), content)


def request(number, method, **parameters):
    return frame({"id": number, "method": method, "params": parameters})


def notification(method, **parameters):
    return frame({"method": method, "params": parameters})


START = request("start", "initialize", capabilities={}) + notification("initialized")
STOP = request("stop", "shutdown") + notification("exit")


def exchange(*frames):
    """The exit status, and each response as its id with its result or its error's code."""
    done = subprocess.run([ABLEJ, "lsp", "--stdio"], input=b"".join(frames), capture_output=True, timeout=PATIENCE)
    rest, responses = done.stdout, []
    while rest:
        header, rest = rest.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        message, rest = json.loads(rest[:length]), rest[length:]
        if "method" not in message and message["id"] not in ("start", "stop"):
            responses.append((message["id"], message["error"]["code"] if "error" in message else message["result"]))
    assert done.stderr == b""
    return done.returncode, responses


def opening(uri, text):
    return notification("textDocument/didOpen", textDocument={"uri": uri, "languageId": "", "version": 1, "text": text})


def hover(number, uri, line, character):
    at = {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}
    return request(number, "textDocument/hover", **at)


def test_the_exit_status_says_whether_shutdown_came_first():
    assert exchange(START, STOP) == (0, [])
    assert exchange(START, notification("exit")) == (1, [])
    assert exchange(notification("exit")) == (1, [])
    assert exchange(START) == (1, [])
    assert exchange(START, b"Content-Length: 99999999999999999\r\n\r\n{") == (1, [])


def test_requests_out_of_turn():
    symbols = {"method": "workspace/symbol", "query": ""}
    frames = [request(1, **symbols), START, request(2, "initialize"), request(3, "shutdown"), request(4, **symbols)]
    assert exchange(*frames, notification("exit")) == (0, [(1, -32002), (2, -32600), (3, None), (4, -32600)])


def test_a_bad_message_fails_alone(root):
    uri = (root / "A.java").as_uri()
    frames = [
        frame(b"{ not json"),
        frame(b"[" * 100_000),
        frame(b"[]"),
        frame({"id": 1}),
        b"stray words\r\n",
        request(2, "no/such"),
        notification("$/no/such"),
        notification("textDocument/didChange", nonsense=1),
        request(3, "textDocument/hover", position="here"),
        hover(4, uri, 0, 0),
        hover(5, "untitled:Untitled-1", 0, 0),
        request(6, "workspace/executeCommand", command="ablej.turnOn", arguments=[uri, "nothing"]),
        opening(uri, "class A { /* \ud800 */ int n; }"),
        hover(7, uri, 99, 99),
        hover(8, uri, 0, 22),
    ]
    status, responses = exchange(START, *frames, STOP)
    errors = [(None, -32700), (None, -32700), (None, -32600), (1, -32600), (2, -32601), (3, -32602)]
    assert (status, responses[:-1]) == (0, [*errors, (4, None), (5, None), (6, -32803), (7, None)])
    assert responses[-1][1]["contents"] == {"kind": "plaintext", "value": "int A.n"}


def test_a_cancelled_request_is_answered_as_such(root):
    """The server reads a schema that is a pipe, and so stays busy until the cancellation has been taken in."""
    subprocess.run(["mkfifo", root / "slow.sql"], check=True)
    uri = (root / "A.java").as_uri()
    loop = "for (row r : using c query { SELECT id FROM t }) System.exit(r.id);"
    text = f'import tables from "slow.sql"; class A {{ void f(connection c) throws Exception {{ {loop} }} }}'
    # Only the schema knows a column's type, so the first answer must wait for it.
    column = text.index("id)")
    frames = [START, opening(uri, text), hover(1, uri, 0, column), hover(2, uri, 0, column)]
    frames += [notification("$/cancelRequest", id=number) for number in (2, 99)]
    # This is more than a pipe and a buffer hold, so writing it ends only once all before it is read.
    frames += [notification("$/padding", text=" " * 2_000_000), STOP]
    table = "CREATE TABLE t (id INTEGER);"
    command = [ABLEJ, "--features", "sql", "lsp"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        server.stdin.write(b"".join(frames))
        server.stdin.flush()
        with (root / "slow.sql").open("w") as schema:
            # If the server reads it again, it finds a plain file.
            (root / "slow.sql").unlink()
            (root / "slow.sql").write_text(table)
            schema.write(table)
        output, _ = server.communicate(timeout=PATIENCE)
    assert b'"id":1,"result":{' in output and b'"id":2,"error":{"code":-32800' in output
