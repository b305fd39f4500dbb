"""A rule file is checked as it is typed, and its users when it is saved."""

import zipfile

from lsprotocol import types

SETTINGS = 'features = ["flow"]\nextensions = ["rules"]'
RULES = """extension flow;
/** Runs it otherwise. */
statement unless(boolean $test, statement $body) { unless ($test) $body } => { if (!$test) $body }
warning same(String $a, String $b) { $a == $b } => "compares objects" fix { $a.equals($b) }
"""
USER = "class A { void f(String word) { unl‸ess (word.isEmpty()) f(word); } }"


async def test_typing_checks_the_file_and_saving_its_users(session):
    session.write("rules/flow.ablej", RULES)
    await session.start(SETTINGS)
    session.open("A.java", USER)
    session.open("rules/flow.ablej", RULES)
    await session.reports("A.java")
    await session.reports("rules/flow.ablej")

    session.replace("rules/flow.ablej", ("boolean $test", "int $test"))
    [error] = await session.reports("rules/flow.ablej", "bad-operand")
    assert error.range.start.line == 2
    session.replace("rules/flow.ablej", ("!$test", "$test == 0"))
    await session.reports("rules/flow.ablej")
    await session.reports("A.java")

    session.write("rules/flow.ablej", session.texts["rules/flow.ablej"])
    session.client.text_document_did_save(types.DidSaveTextDocumentParams(session.document("rules/flow.ablej")))
    await session.reports("A.java", "no-rule")


async def test_a_use_leads_to_its_rule_in_a_jar(session):
    with zipfile.ZipFile(session.root / "flow.jar", "w") as jar:
        jar.writestr("META-INF/ablej/flow.ablej", RULES)
    await session.start('features = ["flow"]\nclasspath = ["flow.jar"]')

    at = session.open("A.java", USER)
    assert "Runs it otherwise." in await session.hover(at)
    file, line = await session.definition(at)
    assert file.name == "flow.ablej" and line.startswith("unless(boolean $test")


async def test_holes_have_completion_and_checks_have_fixes(session):
    session.write("rules/flow.ablej", RULES)
    await session.start(SETTINGS)
    at = session.open("A.java", "class A { void f(String word) { unless (word.‸) f(word); } }")
    assert "isEmpty" in await session.completions(at)

    session.open("B.java", 'class B { boolean f(String word) { return word == "a"; } }')
    await session.reports("B.java", "same")
    assert 'Replace with `word.equals("a")`' in await session.actions("B.java")
