//! The diagnostics of a draft are those of the whole file.

use super::COMPOSITION;
use super::cut_off::{files, read, setting};
use ablej_host::{Analysis, Source};
use fastrand::Rng;

fn messages(analysis: &Analysis) -> Vec<String> {
    let messages = analysis.diagnostics.iter().map(|found| {
        let labels: Vec<_> = found
            .labels
            .iter()
            .map(|label| (&analysis.source(label.file).path, label.span))
            .collect();
        format!("{:?} {} {:?} {labels:?}", found.span, found.message, found.help)
    });

    messages.collect()
}

/// Drops a line, repeats it, cuts it short, or spoils one of its letters.
fn edit(text: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<String> = text.split('\n').map(str::to_owned).collect();
    let index = rng.usize(..lines.len());
    let line = &mut lines[index];
    let at = line.floor_char_boundary(rng.usize(..=line.len()));
    match rng.u8(..4) {
        0 => line.clear(),
        1 => *line = format!("{line}\n{line}"),
        2 => line.truncate(at),
        _ => line.insert(at, 'q'),
    }

    lines.join("\n")
}

#[test]
fn an_excerpt_has_the_errors_of_the_whole() {
    let files = files();
    let mut rng = Rng::with_seed(setting("SEED", 1));
    let all: Vec<&str> = COMPOSITION.extensions.iter().map(|extension| extension.name).collect();
    let mut workspaces = [(&all[..], 4), (&all, 25), (&[], 25)]
        .map(|(on, level)| ablej_testing::workspace(&COMPOSITION, on, level));
    let mut clean = 0;
    let mut faulty = 0;
    for _ in 0..setting("CUTS", 150) {
        let original = read(&files[rng.usize(..files.len())]);
        let workspace = &mut workspaces[rng.usize(..3)];
        workspace.set(original.clone());
        workspace.analyse();

        let mut drafts =
            (0..10).map(|_| Source { text: edit(&original.text, &mut rng), ..original.clone() });
        if let Some((quick, draft)) =
            drafts.find_map(|draft| Some((workspace.analyse_draft(&draft)?, draft)))
        {
            workspace.set(draft.clone());
            assert_eq!(
                messages(&quick),
                messages(&workspace.analyse()),
                "{}:\n{}",
                draft.path.display(),
                draft.text
            );
            *(if quick.has_errors() { &mut faulty } else { &mut clean }) += 1;
        }

        workspace.remove(&original.path);
    }

    assert!(clean > 5 && faulty > 5, "only {clean} and {faulty} drafts were compared");
}

/// The methods that matter lie far from the edit.
#[test]
fn a_draft_sees_the_methods_that_it_needs() {
    let with = |code: &str| {
        let filler: String =
            (0..9).map(|number| format!("/** Far. */ void filler{number}() {{}}\n")).collect();
        format!(
            "abstract class Base {{ public void run() {{}} int count(int n) {{ return n; }} }}
            class A extends Base implements AutoCloseable, Runnable {{ public void close() {{}} void distant(long n) {{}}
            static int made() {{ return 1; }} static final int MADE = made();
            {filler} void f() {{\n{code}\n}} }}"
        )
    };

    let mut fixture = super::fixture("8", &with(""));
    assert_eq!(fixture.messages(), [""; 0]);
    for code in [
        "distant(true);",
        "distnat(1);",
        "int n = cuont(1);",
        "try (A a = this) {}",
        "new A() {};",
        "int n; n++;",
        "byte b = MADE;",
    ] {
        let mut whole = super::fixture("8", &with(code));
        let quick = fixture.editor.workspace.analyse_draft(&whole.source()).expect(code);
        assert_eq!(messages(&quick), messages(&whole.editor.workspace.analyse()), "{code}");
    }

    for (code, expected) in
        [("this.‸", "distant"), ("‸", "distant"), ("dis‸", "distant"), ("BigDec‸", "BigDecimal")]
    {
        let mut whole = super::fixture("8", &with(code));
        let quick = fixture.editor.completions(whole.source(), whole.offset);
        assert!(quick.all.iter().any(|one| one.proposal.text == expected), "{code}");
        assert_eq!(
            format!("{quick:?}"),
            format!("{:?}", whole.editor.completions(whole.source(), whole.offset))
        );
    }
}
