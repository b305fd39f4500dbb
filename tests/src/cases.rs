//! Programs whose comments say what must happen to them.

use crate::{Message, Project, Ran, jar};
use ablej_host::Composition;
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};

/// Checks every case in a folder and below it. A case is a Java file, or a folder with a `Main.java`.
///
/// | Comment | Meaning |
/// |---|---|
/// | `// features: a,b` | the features to turn on; `all` is every one |
/// | `// flags: --optimize` | more flags for ablej |
/// | `// jars: h2 derby` | libraries for the class path |
/// | `// differs with: a,b` | features that rightly change the outcome |
/// | `// unchanged` | the translation is the source, byte for byte |
/// | `//= text` | the next line that the program prints |
/// | `//~ error text`, `//~ warning text` | this line has one such diagnostic, with `text` in it |
/// | `//~ lacks text` | the code on this line of the translation does not have `text` |
///
/// A program with no errors must keep its lines and comments, compile with javac and as Java 1.4, and print what it
/// says. Each case is run again with each other feature added, and with all of them in reverse order.
/// The variable `CASE` selects the cases whose paths contain it.
///
/// # Panics
/// If a case fails, or there is none.
pub fn check_cases(composition: &Composition, folder: impl AsRef<Path>) {
    let mut cases = find(folder.as_ref());
    assert!(!cases.is_empty(), "there is no case in {}", folder.as_ref().display());
    cases.retain(|case| case.to_string_lossy().contains(&std::env::var("CASE").unwrap_or_default()));
    let failure = |path: &PathBuf| Some(format!("{}: {}", path.display(), Case::read(path).check(composition).err()?));
    let failures: Vec<String> = cases.par_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{} of {} cases fail\n\n{}", failures.len(), cases.len(), failures.join("\n\n"));
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.expect("a readable folder").into_path());
    entries.filter(|path| path.extension().is_some_and(|suffix| suffix == "java")).collect()
}

fn find(folder: &Path) -> Vec<PathBuf> {
    let case_of = |file: PathBuf| {
        file.ancestors().find(|above| above.join("Main.java").is_file()).map_or(file.clone(), Path::to_owned)
    };
    let mut cases: Vec<PathBuf> = sources(folder).into_iter().map(case_of).collect();
    cases.dedup();
    cases
}

struct Case {
    main: PathBuf,
    text: String,
    sources: Vec<PathBuf>,
}

fn read(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(path).expect("a readable file")).into_owned()
}

fn success(step: &str, ran: Ran) -> Result<String, String> {
    if ran.status == 0 { Ok(ran.out) } else { Err(format!("{step} failed\n{}{}", ran.out, ran.err)) }
}

impl Case {
    fn read(path: &Path) -> Case {
        let main = if path.is_dir() { path.join("Main.java") } else { path.to_owned() };
        Case { text: read(&main), sources: sources(path), main }
    }

    fn header(&self, name: &str) -> Vec<&str> {
        let line = self.text.lines().find_map(|line| line.strip_prefix("// ")?.strip_prefix(name)?.strip_prefix(':'));
        line.unwrap_or_default().split([' ', ',']).filter(|word| !word.is_empty()).collect()
    }

    fn check(&self, composition: &Composition) -> Result<(), String> {
        let all: Vec<&str> = composition.extensions.iter().map(|extension| extension.name).collect();
        let own = if self.header("features") == ["all"] { all.clone() } else { self.header("features") };
        let others: Vec<&str> =
            all.into_iter().filter(|name| !own.contains(name) && !self.header("differs with").contains(name)).collect();
        let one_more = others.iter().map(|&other| [own.clone(), vec![other]].concat());
        let reversed: Vec<&str> = own.iter().chain(&others).rev().copied().collect();
        let mut passed = Vec::new();
        for features in [own.clone()].into_iter().chain(one_more).chain([reversed]) {
            self.check_with(composition, &features.join(","), &mut passed)
                .map_err(|failure| format!("with --features={}: {failure}", features.join(",")))?;
        }
        Ok(())
    }

    /// `passed` holds the translations that have run already.
    fn check_with(
        &self,
        composition: &Composition,
        features: &str,
        passed: &mut Vec<Vec<String>>,
    ) -> Result<(), String> {
        let mut project = Project::new(composition);
        project.class_path = self.header("jars").into_iter().map(jar).collect();
        let chosen = if features.is_empty() { Vec::new() } else { vec!["--features", features] };
        let translated = project.translate(&[chosen, self.header("flags")].concat(), &self.sources);
        if translated.status > 1 {
            return Err(translated.err);
        }
        self.check_messages(translated.messages())?;
        if translated.status == 1 {
            return if project.path("java").exists() {
                Err("files were written despite errors".to_owned())
            } else {
                Ok(())
            };
        }
        let texts: Vec<String> = translated.out.lines().map(read).collect();
        if passed.contains(&texts) {
            return Ok(());
        }
        self.sources.iter().zip(&texts).try_for_each(|(source, text)| self.check_text(&read(source), text))?;
        success("javac", project.javac(translated.out.lines()))?;
        if passed.is_empty() && !self.is_unchanged() {
            success("ecj -1.4", project.ecj(translated.out.lines()))?;
        }
        passed.push(texts);
        self.check_run(&project)
    }

    fn is_unchanged(&self) -> bool {
        self.text.lines().any(|line| line == "// unchanged")
    }

    fn check_messages(&self, mut messages: Vec<Message>) -> Result<(), String> {
        let mut problems = Vec::new();
        for source in &self.sources {
            for (line, text) in (1..).zip(read(source).lines()) {
                for (severity, wanted) in
                    text.split("//~ ").skip(1).map(|mark| mark.trim().split_once(' ').unwrap_or((mark, "")))
                {
                    let is_it = |own: &Message| {
                        (&own.path, own.line, &*own.severity) == (source, line, severity) && own.text.contains(wanted)
                    };
                    match messages.iter().position(is_it) {
                        _ if wanted.is_empty() => {
                            problems.push(format!("line {line}: the mark needs some of the message's text"))
                        }
                        _ if severity == "lacks" => {}
                        Some(index) => _ = messages.remove(index),
                        None => problems.push(format!("{}:{line}: missing {severity}: {wanted}", source.display())),
                    }
                }
            }
        }
        problems.extend(
            messages
                .iter()
                .map(|own| format!("{}:{}: unexpected {}: {}", own.path.display(), own.line, own.severity, own.text)),
        );
        if problems.is_empty() { Ok(()) } else { Err(format!("\n{}", problems.join("\n"))) }
    }

    fn check_text(&self, source: &str, translation: &str) -> Result<(), String> {
        if (self.is_unchanged() && source != translation) || source.lines().count() != translation.lines().count() {
            return Err(format!("the translation should not differ like this:\n{translation}"));
        }
        for (line, (before, after)) in (1..).zip(source.lines().zip(translation.lines())) {
            let comment = before.rfind(" //").map_or("", |start| &before[start + 1..]);
            let unwanted = before.split_once("//~ lacks ").map(|(_, text)| text.trim());
            if (!comment.contains('"') && !after.contains(comment))
                || unwanted.is_some_and(|text| after.split("//").next().unwrap_or_default().contains(text))
            {
                return Err(format!("line {line} became: {after}"));
            }
        }
        Ok(())
    }

    fn check_run(&self, project: &Project) -> Result<(), String> {
        let wanted: Vec<&str> = self
            .text
            .lines()
            .filter_map(|line| Some(line.split_once("//=")?.1))
            .map(|text| text.strip_prefix(' ').unwrap_or(text))
            .collect();
        if wanted.is_empty() && !self.text.contains("void main(") {
            return Ok(());
        }
        let stem = self.main.file_stem().unwrap_or_default().to_string_lossy();
        let class = [ablej_host::syntax::declared_package(&self.text), vec![&stem]].concat().join(".");
        let printed = success("java", project.java(&class))?;
        match printed.lines().eq(wanted.iter().copied()) {
            true => Ok(()),
            false => Err(format!("it printed\n{printed}\nand should print\n{}", wanted.join("\n"))),
        }
    }
}
