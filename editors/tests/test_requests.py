"""Each request, in the protocol's terms. The Rust tests cover what the answers hold."""

import subprocess
import zipfile

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from session import ABLEJ, NEW_EDITOR, applied, covered, path_of

EDITORS = [NEW_EDITOR, "neovim@v0.7.0", "visual-studio-code", "emacs"]
SHAPE = (
    "package p;\n/** A <b>shape</b>. */\npublic algebraic class Shape {\n  case Dot;\n  case Disc(double radius);\n}"
)
SETTINGS = 'features = ["algebraic", "complex", "sql"]\nsource = 11\n'


@pytest.mark.parametrize("editor", EDITORS)
async def test_hover_completion_and_signature_help(session, editor):
    session.write("p/Shape.java", SHAPE)
    await session.start(SETTINGS, editor=editor)
    assert "A **shape**." in await session.hover(session.open("A.java", "class A { p.Sh‸ape s; }"))

    at = session.open("B.java", "class B { void f() {\n  /* 𝄞 */ Sha‸\n} }")
    item = (await session.completions(at))["Shape"]
    completed = applied(session.texts["B.java"], [item.text_edit, *item.additional_text_edits])
    assert completed == "import p.Shape;\n\nclass B { void f() {\n  /* 𝄞 */ Shape\n} }"

    at = session.open("C.java", "class C { void é(int größe, String name) {\né(1, ‸\n} }")
    found = await session.client.text_document_signature_help_async(types.SignatureHelpParams(**at))
    signature = found.signatures[found.active_signature]
    label = signature.parameters[found.active_parameter].label
    assert (label if isinstance(label, str) else signature.label[label[0] : label[1]]) == "String name"


async def test_definitions_in_other_files(session):
    session.write("p/Shape.java", SHAPE)
    session.write("shop.sql", "CREATE TABLE books (\n  id INTEGER,\n  title VARCHAR(80)\n);")
    await session.start(SETTINGS)
    at = session.open("A.java", "class A { void f(p.Shape s) { switch (s) { case Di‸sc(_): break; default: } } }")
    assert await session.definition(at) == (session.root / "p/Shape.java", "Disc(double radius);")
    query = "Object f(connection c) throws Exception { return using c query { SELECT ti‸tle FROM books }; }"
    at = session.open("B.java", f'import tables from "shop.sql";\nclass B {{ {query} }}')
    assert await session.definition(at) == (session.root / "shop.sql", "title VARCHAR(80)")
    file, line = await session.definition(
        session.open("C.java", "class C { double f(complex z) { return z.‸real(); } }")
    )
    assert file.name == "Complex.java" and line.startswith("real()")


async def test_definitions_in_a_source_jar(session, tmp_path):
    text = """package lib;
public class Box<T> {
    public static class Lid {
        public void put(String label) {}
        /** Puts many. */
        public <E> void put(java.util.List<E> items) {}
    }
    public Lid lid;
}"""
    (tmp_path / "Box.java").write_text(text)
    subprocess.run(["javac", "-d", tmp_path / "classes", tmp_path / "Box.java"], check=True)
    with zipfile.ZipFile(session.root / "box.jar", "w") as jar:
        for file in (tmp_path / "classes/lib").iterdir():
            jar.write(file, f"lib/{file.name}")
    with zipfile.ZipFile(session.root / "box-sources.jar", "w") as jar:
        jar.writestr("lib/Box.java", text)
    await session.start('classpath = ["box.jar"]')
    at = session.open("A.java", "class A { void f(lib.Box b, java.util.List l) { b.lid.p‸ut(l); } }")
    assert "put(List items)" in await session.hover(at) and "Puts many." in await session.hover(at)
    file, line = await session.definition(at)
    assert line == "put(java.util.List<E> items) {}"

    # Its Java is newer than the project's, and is not the user's to put right.
    inside = session.open(file, text.replace("public Lid", "public ‸Lid"))
    assert await session.definition(inside) == (file, "Lid {")
    await session.reports("A.java")
    assert file.as_uri() not in session.client.diagnostics


async def test_definitions_in_the_jdks_sources(session, tmp_path):
    """Many a JDK comes without sources, so this one borrows the classes of the real one."""
    settings = subprocess.run(["java", "-XshowSettings", "-version"], capture_output=True, text=True).stderr
    real = settings.split("java.home = ")[1].splitlines()[0]
    (tmp_path / "jdk/lib").mkdir(parents=True)
    for name in ("release", "lib/modules"):
        (tmp_path / "jdk" / name).symlink_to(f"{real}/{name}")
    with zipfile.ZipFile(tmp_path / "jdk/lib/src.zip", "w") as archive:
        text = "package java.lang;\nclass Math {\nint abs(int a) {}\nlong abs(long a) {}\n}"
        archive.writestr("java.base/java/lang/Math.java", text)
    await session.start(flags=["--system", str(tmp_path / "jdk")])
    file, line = await session.definition(session.open("A.java", "class A { long n = Math.a‸bs(1L); }"))
    assert (file.name, line) == ("Math.java", "abs(long a) {}")


async def test_references_and_rename(session):
    user = "class User {\r\n  /* 𝄞 */ Item item = new Item(); int n, m;\r\n}"
    session.write("User.java", user)
    await session.start()
    at = session.open("Item.java", "public class ‸Item {}")
    asked = types.ReferenceParams(context=types.ReferenceContext(include_declaration=False), **at)
    found = await session.client.text_document_references_async(asked)
    assert [(path_of(one.uri).name, covered(user, one.range)) for one in found] == [("User.java", "Item")] * 2

    word = await session.client.text_document_prepare_rename_async(types.PrepareRenameParams(**at))
    assert covered(session.texts["Item.java"], word) == "Item"
    renaming = await session.client.text_document_rename_async(types.RenameParams(new_name="Thing", **at))
    item, of_user, move = renaming.document_changes
    assert applied(session.texts["Item.java"], item.edits) == "public class Thing {}"
    assert applied(user, of_user.edits) == user.replace("Item", "Thing")
    assert (item.text_document.version, of_user.text_document.version) == (session.version, None)
    assert (move.old_uri, move.new_uri) == (session.uri("Item.java"), session.uri("Thing.java"))

    at = session.open("User.java", user.replace("n, m", "‸n, m"))
    with pytest.raises(JsonRpcException, match="that would give an error in User.java"):
        await session.client.text_document_rename_async(types.RenameParams(new_name="m", **at))


@pytest.mark.parametrize("editor", EDITORS)
async def test_symbols(session, editor):
    session.write("p/Shape.java", SHAPE)
    await session.start(SETTINGS, editor=editor)
    [found] = await session.client.workspace_symbol_async(types.WorkspaceSymbolParams("dsc"))
    assert (found.name, found.container_name, covered(SHAPE, found.location.range)) == ("Disc", "Shape", "Disc")
    session.open("p/Shape.java", SHAPE)
    asked = types.DocumentSymbolParams(session.document("p/Shape.java"))
    [shape] = await session.client.text_document_document_symbol_async(asked)
    assert [case.name for case in shape.children] == ["Dot", "Disc"]


async def test_semantic_tokens_and_inlay_hints(session):
    await session.start(SETTINGS)
    text = """import table t [ id INTEGER ];
class A { void f(connection c) throws Exception {
  /* 𝄞 */ var n = using c update { DELETE FROM t WHERE id = 1 -- why
  }; } }"""
    session.open("A.java", text)
    asked = types.SemanticTokensParams(session.document("A.java"))
    data = (await session.client.text_document_semantic_tokens_full_async(asked)).data
    legend, tokens, line, column = session.abilities.semantic_tokens_provider.legend, [], 0, 0
    for down, right, length, kind, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, right if down else column + right
        span = types.Range(types.Position(line, column), types.Position(line, column + length))
        tokens += [f"{covered(text, span)}:{legend.token_types[kind]}"] * (line == 2)
    assert " ".join(tokens) == (
        "var:keyword n:variable using:keyword c:parameter update:keyword DELETE:keyword FROM:keyword t:struct "
        "WHERE:keyword id:property =:operator 1:number -- why:comment"
    )
    asked = types.InlayHintParams(session.document("A.java"), session.whole("A.java"))
    [hint] = await session.client.text_document_inlay_hint_async(asked)
    assert (hint.label, hint.position) == (": int", types.Position(2, 16))


async def test_quick_fixes(session):
    session.write("p/Shape.java", SHAPE)
    await session.start(SETTINGS)
    text = "class A { List l; int size, n = szie;\nvoid f(p.Shape s) { switch (s) {\n} } }"
    session.open("A.java", text)
    actions = await session.actions("A.java")
    titles = ["Import `java.util.List`", "Change to `size`", "Add the 2 missing cases"]
    fixed = applied(text, [edit for title in titles for edit in actions[title].edit.changes[session.uri("A.java")]])
    await session.reports("A.java", *(actions[title].diagnostics[0].code for title in titles))
    session.replace("A.java", (text, fixed))
    await session.reports("A.java")


@pytest.mark.parametrize(
    ("settings", "changed"),
    [(None, 'features = ["complex"]\n'), ('features = ["rlp"] # Ours.\n', 'features = ["rlp", "complex"] # Ours.\n')],
)
async def test_a_feature_and_a_level_are_turned_on(session, settings, changed):
    await session.start(settings)
    session.open("A.java", "class A { complex z; }")
    await session.reports("A.java", "unknown-class")
    await session.execute((await session.actions("A.java"))["Turn on the feature `complex` in ablej.toml"].command)
    await session.reports("A.java")
    assert (session.root / "ablej.toml").read_text() == changed
    session.open("B.java", "class B { Runnable r = () -> {}; }")
    await session.execute((await session.actions("B.java"))["Read Java `8` in ablej.toml"].command)
    assert (session.root / "ablej.toml").read_text() == changed + "source = 8\n"
    await session.reports("B.java")


async def test_the_plain_java_is_what_translate_writes(session, tmp_path):
    text = "class A { complex z = 1; }"
    session.write("A.java", text)
    await session.start(SETTINGS)
    session.open("A.java", text)
    await session.execute((await session.actions("A.java"))["Show the plain Java"].command)
    subprocess.run([ABLEJ, "translate", "-d", tmp_path / "gen", session.root], check=True, capture_output=True)
    [shown] = session.client.shown_documents
    assert path_of(shown.uri).read_text() == (tmp_path / "gen/A.java").read_text() != text
