"""Drives the server as an editor would. In a text, `‸` marks the cursor."""

import asyncio
import os
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest_lsp
from lsprotocol import types

REPOSITORY = Path(__file__).resolve().parents[2]
ABLEJ = Path(os.environ.get("ABLEJ", REPOSITORY / "target/debug/ablej"))
# Only a server that hangs takes this long.
PATIENCE = 60
NEW_EDITOR = "neovim@v0.11.0"


def path_of(uri):
    return Path(unquote(urlparse(uri).path))


def position(text, offset, encoding="utf-16-le"):
    lines = text[:offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return types.Position(len(lines) - 1, len(lines[-1].encode(encoding)) // (2 if "16" in encoding else 1))


def offset_of(text, wanted):
    return next(offset for offset in range(len(text) + 1) if position(text, offset) == wanted)


def applied(text, edits):
    spans = [(offset_of(text, edit.range.start), offset_of(text, edit.range.end), edit.new_text) for edit in edits]
    for start, end, new_text in sorted(spans, reverse=True):
        text = text[:start] + new_text + text[end:]
    return text


def covered(text, span):
    return text[offset_of(text, span.start) : offset_of(text, span.end)]


class Session:
    def __init__(self, root):
        self.root = root
        self.client = None
        self.texts = {}
        self.version = 0
        self.registrations = []

    def uri(self, name):
        return (self.root / name).as_uri()

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    async def start(self, settings=None, *, editor=NEW_EDITOR, encodings=None, flags=()):
        if settings is not None:
            self.write("ablej.toml", settings)
        config = pytest_lsp.ClientServerConfig([os.fspath(ABLEJ), *flags, "lsp"], server_env=dict(os.environ))
        self.client = await config.start()
        self.client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda asked: self.registrations.append(asked))
        for refresh in (types.WORKSPACE_SEMANTIC_TOKENS_REFRESH, types.WORKSPACE_INLAY_HINT_REFRESH):
            self.client.feature(refresh)(lambda _: None)
        # The client would take any action that has a command for a bare command.
        converter = self.client.protocol._converter
        converter.register_structure_hook(
            types.Command | types.CodeAction, lambda action, _: converter.structure(action, types.CodeAction)
        )
        capabilities = pytest_lsp.client_capabilities(editor)
        capabilities.general = types.GeneralClientCapabilities(position_encodings=encodings)
        greeting = await self.client.initialize_session(types.InitializeParams(capabilities, root_uri=self.uri("")))
        self.abilities = greeting.capabilities

    async def stop(self):
        if self.client:
            await asyncio.wait_for(self.client.shutdown_session(), PATIENCE)
            await self.client.stop()

    def open(self, name, text):
        """Opens a text that need not be on disk, and gives the cursor as the arguments of a request."""
        self.texts[name] = text.replace("‸", "")
        self.version += 1
        item = types.TextDocumentItem(self.uri(name), "java", self.version, self.texts[name])
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return {"text_document": self.document(name), "position": position(text, max(text.find("‸"), 0))}

    def document(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    def whole(self, name):
        return types.Range(types.Position(0, 0), position(self.texts[name], len(self.texts[name])))

    def replace(self, name, *pairs):
        """Sends one notification with an incremental change for each old and new text."""
        changes = []
        for old, new in pairs:
            text = self.texts[name]
            start = text.index(old)
            span = types.Range(position(text, start), position(text, start + len(old)))
            changes.append(types.TextDocumentContentChangePartial(span, new))
            self.texts[name] = text.replace(old, new, 1)
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=self.uri(name))
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    def close(self, name):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.document(name)))

    async def until(self, holds):
        try:
            async with asyncio.timeout(PATIENCE):
                while not holds():
                    await asyncio.sleep(0.01)
        except TimeoutError:
            raise AssertionError(f"{self.client.diagnostics} {self.client.messages}") from None

    async def reports(self, name, *codes):
        """Waits for the file's diagnostics to have these codes, and gives them."""

        def found():
            return self.client.diagnostics.get(self.uri(name))

        await self.until(lambda: found() is not None and tuple(one.code for one in found()) == codes)
        return found()

    async def hover(self, at):
        hover = await self.client.text_document_hover_async(types.HoverParams(**at))
        return hover and hover.contents.value

    async def definition(self, at):
        """The file, and its line from the declared name on."""
        [location] = await self.client.text_document_definition_async(types.DefinitionParams(**at))
        file, start = path_of(location.uri), location.range.start
        return file, file.read_text().splitlines()[start.line][start.character :]

    async def completions(self, at):
        """The first completion for each label."""
        found = await self.client.text_document_completion_async(types.CompletionParams(**at))
        return {item.label: item for item in reversed(found.items)}

    async def actions(self, name):
        asked = types.CodeActionParams(self.document(name), self.whole(name), types.CodeActionContext([]))
        return {action.title: action for action in await self.client.text_document_code_action_async(asked)}

    async def execute(self, command):
        asked = types.ExecuteCommandParams(command.command, command.arguments)
        return await self.client.workspace_execute_command_async(asked)
