"""Diagnostics follow the editor's text, the settings and the disk."""

import json
import subprocess
import zipfile

import pytest
from lsprotocol import types

from session import ABLEJ, covered

USER = "class User { int n = new Used().size(); }"
USED = "class Used { int size() { return 1; } }"


async def test_they_are_those_of_check(session):
    files = {
        "A.java": "class A {\n  int f(B b) { complex z = b.nmae; return z; }\n  void g() { int n; n++; }\n}",
        "B.java": "algebraic class B { case One; case Two; double name;\n void f() { switch (this) { case One: } } }",
        "C.java": "class C { int n = ; }",
    }
    for name, text in files.items():
        session.write(name, text)
    await session.start('features = ["complex", "algebraic"]')
    checked = subprocess.run([ABLEJ, "check", "--message-format=json", "."], cwd=session.root, capture_output=True)
    expected = [json.loads(line) for line in checked.stderr.splitlines()]
    assert len(expected) == 5
    for name, text in files.items():
        session.open(name, text)
        of_file = [one for one in expected if one["path"].endswith(name)]
        found = await session.reports(name, *(one["code"] for one in of_file))
        shown = [(one.range.start.line + 1, one.range.start.character + 1, one.message.split("\n")[0]) for one in found]
        assert shown == [(one["line"], one["column"], one["message"]) for one in of_file]


async def test_an_unsaved_edit_breaks_another_file_until_it_is_dropped(session):
    session.write("Used.java", USED)
    await session.start()
    session.open("User.java", USER)
    session.open("Used.java", USED)
    await session.reports("User.java")
    session.replace("Used.java", ("size", "length"))
    await session.reports("User.java", "unknown-method")
    session.close("Used.java")
    await session.reports("User.java")


async def test_an_error_in_a_closed_file_gives_none_in_an_open_one(session):
    session.write("Used.java", "class Used { Missing size() { return null; } }")
    await session.start()
    session.open("User.java", USER)
    assert not await session.reports("User.java")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
async def test_incremental_changes_count_utf16_and_every_line_ending(session, ending):
    await session.start()
    session.open("A.java", f'class A {{{ending}String s = "𝄞é"; int a = 1;{ending}int b = 2;{ending}}}')
    session.replace("A.java", ("1", '"𝄞".length() + wrong'), (f";{ending}int b", f";{ending}{ending}long b"))
    [found] = await session.reports("A.java", "unknown-name")
    assert covered(session.texts["A.java"], found.range) == "wrong"
    session.replace("A.java", ("wrong", "0"))
    await session.reports("A.java")


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 30), ("utf-16", 27), ("utf-32", 26)])
async def test_another_encoding_can_be_agreed(session, encoding, column):
    await session.start(encodings=[encoding, "utf-16"])
    assert session.abilities.position_encoding == encoding
    session.open("A.java", 'class A { Object s="𝄞é" + wrong; }')
    [found] = await session.reports("A.java", "unknown-name")
    assert found.range.start == types.Position(0, column)


async def test_files_on_disk_are_noticed_without_the_editors_help(session):
    await session.start()
    session.open("User.java", USER)
    await session.reports("User.java", "unknown-class")
    session.write("deep/Used.java", USED)
    await session.reports("User.java")
    session.write("deep/Used.java", USED.replace("size", "length"))
    await session.reports("User.java", "unknown-method")
    (session.root / "deep/Used.java").unlink()
    await session.reports("User.java", "unknown-class")


@pytest.mark.parametrize("settings", ['module-path = ["libs"]', 'classpath = ["front.jar"]'])
async def test_a_jar_may_be_overwritten_in_place(session, tmp_path, settings):
    def write_jar(source, filler):
        (tmp_path / "Used.java").write_text(source)
        subprocess.run(["javac", "-d", tmp_path, tmp_path / "Used.java"], check=True)
        with zipfile.ZipFile(session.root / "libs/used.jar", "w") as jar:
            jar.writestr("filler", " " * filler)
            jar.write(tmp_path / "Used.class", "Used.class")

    (session.root / "libs").mkdir()
    with zipfile.ZipFile(session.root / "front.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", "Class-Path: libs/used.jar\n")
    write_jar(USED.replace("size", "length"), 1 << 17)
    await session.start(settings)
    session.open("User.java", USER)
    await session.reports("User.java", "unknown-method")

    # A build is caught halfway, and then finishes.
    session.write("libs/used.jar", "PK")
    await session.until(lambda: any("used.jar" in shown.message for shown in session.client.messages))
    write_jar(USED.replace("int size() { return 1; }", "void size() { }"), 0)
    await session.reports("User.java", "void-value")


async def test_an_editor_that_watches_files_is_asked_to(session):
    await session.start(editor="visual-studio-code")
    await session.until(lambda: session.registrations)
    assert session.registrations[0].registrations[0].method == types.WORKSPACE_DID_CHANGE_WATCHED_FILES


async def test_the_settings_are_read_again(session):
    await session.start("")
    session.open("A.java", "class A { Runnable r = () -> {}; }")
    await session.until(lambda: session.client.diagnostics.get(session.uri("A.java")))
    session.write("ablej.toml", "source = 8\nfaetures = []")
    [found] = await session.reports("ablej.toml", None)
    assert (
        found.range.start.line == 1 and "faetures" in found.message and "faetures" in session.client.messages[0].message
    )
    session.write("ablej.toml", "source = 8")
    await session.reports("ablej.toml")
    await session.reports("A.java")


async def test_each_settings_file_makes_a_project_and_translations_are_left_out(session):
    session.write("one/ablej.toml", 'features = ["complex"]')
    session.write("one/A.java", "class A { complex z; }")
    session.write("gen/.ablej-output", "")
    session.write("gen/A.java", "class A {}")
    await session.start()
    session.open("one/A.java", "class A { complex z; }")
    session.open("z/A.java", "class A { complex z; }")
    await session.reports("one/A.java")
    await session.reports("z/A.java", "unknown-class")


async def test_a_schema_is_read_again(session):
    (session.root / "src").mkdir()
    session.write("db/V1__start.sql", "CREATE TABLE books (id INTEGER);")
    await session.start('features = ["sql"]')
    query = "Object f(connection c) throws Exception { return using c query { SELECT title FROM books }; }"
    session.open("src/A.java", f'import tables from "../db";\nclass A {{ {query} }}')
    await session.reports("src/A.java", "sql-unknown-column")
    session.write("db/V2__titles.sql", "ALTER TABLE books ADD COLUMN title VARCHAR(9);")
    await session.reports("src/A.java")
    session.write("db/V2__titles.sql", "ALTER TABLE books ADD COLUMN subtitle VARCHAR(9);")
    await session.reports("src/A.java", "sql-unknown-column")


async def test_a_file_that_cannot_be_read_spoils_no_other(session):
    (session.root / "Wide.java").write_bytes("class Wide {}".encode("utf-32"))
    await session.start()
    session.open("A.java", "class A { int n = wrong; }")
    await session.reports("A.java", "unknown-name")
    assert "Wide.java" in session.client.messages[0].message


async def test_a_long_file_gets_the_same_diagnostics_from_an_excerpt(session):
    methods = "".join(f"  /** Number {n}. */\n  int m{n}(int a) {{ return a + {n}; }}\n" for n in range(500))
    await session.start()
    session.open("A.java", f"class A {{\n{methods}}}")
    session.open("B.java", "class B { int n = new A().m7(1); }")
    await session.reports("A.java")
    session.replace("A.java", ("a + 250", 'm499("𝄞")'))
    [found] = await session.reports("A.java", "wrong-arguments")
    places = [found.range, found.related_information[0].location.range]
    assert [place.start for place in places] == [types.Position(502, 27), types.Position(1000, 6)]
    session.replace("A.java", ('m499("𝄞")', "a."))
    await session.reports("A.java", "syntax")
    session.replace("A.java", ("a.;", "a;"), ("m7(", "seven("))
    await session.reports("A.java")
    await session.reports("B.java", "unknown-method")


async def test_a_build_gives_the_level_and_the_class_path(session, tmp_path):
    (tmp_path / "Used.java").write_text(USED)
    subprocess.run(["javac", "-d", tmp_path / "classes", tmp_path / "Used.java"], check=True)
    session.write("app/pom.xml", "<project/>")
    session.write("app/src/User.java", USER)
    await session.start("")
    session.open("app/src/User.java", USER.replace("size()", "size(() -> 1)"))
    await session.reports("app/src/User.java", "not-java-1.4")

    prepare = "prepare -d target/ablej/main --root src --record main -- src/User.java --release 8 -cp"
    subprocess.run([ABLEJ, *prepare.split(), tmp_path / "classes"], cwd=session.root / "app", check=True)
    await session.reports("app/src/User.java", "wrong-arguments")
