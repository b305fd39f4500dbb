"""A project in a folder with an awkward name, and pytest-lsp's client with the capabilities of a real editor."""

import os

import pytest

from session import ABLEJ, Session


@pytest.fixture(autouse=True)
def environment(tmp_path, monkeypatch):
    assert ABLEJ.is_file(), "build ablej first, or name it in ABLEJ"
    monkeypatch.setenv("XDG_CACHE_HOME", os.fspath(tmp_path / "cache"))
    monkeypatch.delenv("CLASSPATH", raising=False)


@pytest.fixture
def root(tmp_path):
    folder = tmp_path / "my prøject 日本"
    folder.mkdir()
    return folder


@pytest.fixture
async def session(root):
    session = Session(root)
    yield session
    await session.stop()
