"""Asks `ablej.exe lsp` about the project in the current folder, with URIs as VS Code writes them."""

import json
import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

executable, jdk = sys.argv[1:]
server = subprocess.Popen(
    ["wine", executable, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env={**os.environ, "JAVA_HOME": jdk}
)


def send(method, parameters, **more):
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def wait_for(key, value):
    while True:
        length = int(server.stdout.readline().split(b":")[1])
        server.stdout.readline()
        message = json.loads(server.stdout.read(length))
        if message.get(key) == value:
            return message


def ask(method, parameters):
    send(method, parameters, id=method)
    return wait_for("id", method)["result"]


root = "file:///z%3A" + quote(str(Path.cwd()))
document = {"uri": root + "/src/shop/Till.java"}
text = Path("src/shop/Till.java").read_text().replace("(total)", "(totl)")

ask("initialize", {"rootUri": root, "capabilities": {}})
send("initialized", {})
send("textDocument/didOpen", {"textDocument": {**document, "languageId": "java", "version": 1, "text": text}})
published = wait_for("method", "textDocument/publishDiagnostics")["params"]
assert published["uri"].lower() == document["uri"].lower(), published
assert [error["range"]["start"]["line"] for error in published["diagnostics"]] == [4], published

hover = ask("textDocument/hover", {"textDocument": document, "position": {"line": 3, "character": 18}})
assert "complex total" in hover["contents"]["value"], hover

send("textDocument/didChange", {
    "textDocument": {**document, "version": 2},
    "contentChanges": [{"text": text.replace("(totl)", "(total)")}],
})  # fmt: skip
java = ask("workspace/executeCommand", {"command": "ablej.plainJava", "arguments": [document["uri"]]})
assert "ablej.runtime.Complex total" in java["text"], java
assert java["uri"].lower().startswith("file:///c%3a/"), java

# The server must hold no jar open, or a build could not remove it.
subprocess.run(["wine", "cmd", "/c", "del", r"lib\pointer.jar"], check=True)
assert not Path("lib/pointer.jar").exists()

ask("shutdown", None)
send("exit", None)
assert server.wait() == 0
