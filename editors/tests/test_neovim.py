"""Runs Neovim headless with the manual's own snippet, and reads the manual's lines for Helix."""

import json
import os
import subprocess
import tomllib
from pathlib import Path

from session import ABLEJ, PATIENCE, REPOSITORY


def snippet(heading, language):
    section = (REPOSITORY / "docs/editors.md").read_text().split(f"### {heading}\n")[1]
    return section.split(f"```{language}\n")[1].split("```")[0]


def test_neovim(root, tmp_path):
    (tmp_path / "init.lua").write_text(snippet("Neovim", "lua"))
    (root / "ablej.toml").write_text('features = ["complex"]')
    (root / "Wave.java").write_text("class Wave {\n  /** How high. */\n  complex height;\n}\n")
    (root / "Main.jext").write_bytes('class Main {\r\n  Object f(Wave w) { return "𝄞é" + w.hieght; }\r\n}\r\n'.encode())
    homes = {f"XDG_{kind}_HOME": os.fspath(tmp_path / kind) for kind in ("CONFIG", "DATA", "STATE")}
    environment = {**os.environ, **homes, "PATH": f"{ABLEJ.parent}{os.pathsep}{os.environ['PATH']}"}
    steps = Path(__file__).with_name("neovim.lua")
    command = ["nvim", "--headless", "-n", "-u", tmp_path / "init.lua", "Main.jext", "-S", steps]
    done = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True, timeout=3 * PATIENCE)
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout)
    assert seen["error"] == "hieght"
    assert "complex Wave.height" in seen["hover"] and "How high." in seen["hover"]
    assert seen["definition"] == "Wave.java:2"
    assert "real" in seen["completions"]
    assert seen["renamed"] == '  Object f(Wave w) { return "𝄞é" + w.größe; }'
    assert "ablej.runtime.Complex" in seen["java"]


def test_the_lines_for_helix_name_a_server_that_they_define():
    settings = tomllib.loads(snippet("Helix", "toml"))
    [java] = settings["language"]
    assert [settings["language-server"][name]["args"] for name in java["language-servers"]] == [["lsp"]]
