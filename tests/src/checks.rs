//! Programs whose comments say what must happen to them.

use crate::case::{self, Case, read};
use crate::jvm::{Jvm, TIMED_OUT};
use crate::{Message, Project, Ran, jar};
use ablej_host::Composition;

use std::ffi::OsString;
use std::path::Path;

/// Checks every case in a folder and below it. A case is a Java file, or a folder with a
/// `Main.java`.
///
/// | Comment | Meaning |
/// |---|---|
/// | `// features: a,b` | the features to turn on; `all` is every one |
/// | `// flags: --optimize` | more flags for ablej |
/// | `// source: 17` | the language level; above 17 the case needs [`jdk25`](crate::jdk25) |
/// | `// javac: -Xlint:all,-rawtypes -Werror` | javac's flags, in place of those for warnings |
/// | `// jars: h2 derby` | libraries for the class path |
/// | `// differs with: a,b` | features that rightly change the outcome |
/// | `// unchanged` | the translation is the source, byte for byte |
/// | `//= text` | the next line that the program prints |
/// | `//~ error text`, `//~ warning text` | this line has one such diagnostic, with `text` in it |
/// | `//~ lacks text` | the code on this line of the translation does not have `text` |
///
/// A program with no errors must keep its lines and comments, compile with javac and as Java 1.4,
/// and print what it says. From level 5 javac alone compiles it, at that level and with
/// `-Xlint:all -Werror`.
/// Each case is run again with each other feature added, and with all of them in reverse order.
/// The variable `CASE` selects the cases whose paths contain it.
///
/// # Panics
/// If a case fails, or none is selected.
pub fn check_cases(composition: &Composition, folder: impl AsRef<Path>) {
    let cases = case::select(&[folder.as_ref().to_owned()], &case::filter());
    let usual = Jvm::new(None);
    let newest = Jvm::new(cases.iter().find_map(Case::jdk));
    let failure = |case: &Case| {
        let jvm = if case.jdk().is_some() { &newest } else { &usual };
        Some(format!("{}: {}", case.path.display(), case.check(composition, jvm).err()?))
    };
    let failures: Vec<String> = crate::parallel::findings(&cases, failure);
    assert!(
        failures.is_empty(),
        "{} of {} cases fail\n\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n\n")
    );
}

pub(crate) fn success(step: &str, ran: Ran) -> Result<String, String> {
    if ran.status == 0 {
        Ok(ran.out)
    } else {
        Err(format!("{step} failed\n{}{}", ran.out, ran.err))
    }
}

/// How the messages differ from the `//~` marks in the sources.
pub(crate) fn check_marks<'a>(
    sources: impl IntoIterator<Item = (&'a Path, String)>,
    mut messages: Vec<Message>,
) -> Vec<String> {
    let mut problems = Vec::new();
    for (path, source) in sources {
        for (line, text) in (1..).zip(source.lines()) {
            for (severity, wanted) in text
                .split("//~ ")
                .skip(1)
                .map(|mark| mark.trim().split_once(' ').unwrap_or((mark, "")))
            {
                let is_it = |message: &Message| {
                    (&*message.path, message.line, &*message.severity) == (path, line, severity)
                        && message.text.contains(wanted)
                };
                match messages.iter().position(is_it) {
                    _ if wanted.is_empty() => problems
                        .push(format!("line {line}: the mark needs some of the message's text")),
                    _ if severity == "lacks" => {}
                    Some(index) => _ = messages.remove(index),
                    None => problems
                        .push(format!("{}:{line}: missing {severity}: {wanted}", path.display())),
                }
            }
        }
    }

    problems.extend(messages.iter().map(|message| {
        format!(
            "{}:{}: unexpected {}: {}",
            message.path.display(),
            message.line,
            message.severity,
            message.text
        )
    }));

    problems
}

impl Case {
    fn check(&self, composition: &Composition, jvm: &Jvm) -> Result<(), String> {
        let named = self.features(composition);
        let differing = self.header("differs with");
        let crates = composition.extensions.iter().map(|extension| extension.name);
        let all = crates.chain(ablej::built_in_rule_files(composition));
        let others: Vec<&str> =
            all.filter(|name| !named.contains(name) && !differing.contains(name)).collect();
        let one_more = others.iter().map(|&other| [named.clone(), vec![other]].concat());
        let reversed: Vec<&str> = named.iter().chain(&others).rev().copied().collect();
        let mut passed = Vec::new();
        for features in [named.clone()].into_iter().chain(one_more).chain([reversed]) {
            self.check_with(composition, jvm, &features, &mut passed)
                .map_err(|failure| format!("with --features={}: {failure}", features.join(",")))?;
        }

        Ok(())
    }

    /// `passed` holds the translations that have run already.
    fn check_with(
        &self,
        composition: &Composition,
        jvm: &Jvm,
        features: &[&str],
        passed: &mut Vec<Vec<String>>,
    ) -> Result<(), String> {
        let mut project = Project::new(composition);
        project.class_path = self.header("jars").into_iter().map(jar).collect();
        let translated = project.translate_as("json", &self.flags(features), &self.sources);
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

        self.sources
            .iter()
            .zip(&texts)
            .try_for_each(|(source, text)| self.check_text(&read(source), text))?;

        let files: Vec<OsString> = translated.out.lines().map(OsString::from).collect();
        std::fs::create_dir_all(project.path("classes")).map_err(|cause| cause.to_string())?;
        success(
            "javac",
            jvm.javac(&[project.javac_flags(), self.javac_flags(), files.clone()].concat()),
        )?;
        if passed.is_empty() && !self.is_unchanged() && self.level() == 4 {
            success("ecj -1.4", jvm.ecj(&[project.ecj_flags(), files].concat()))?;
        }

        passed.push(texts);
        self.check_run(&project, jvm)
    }

    pub(crate) fn javac_flags(&self) -> Vec<OsString> {
        let (level, warnings) = match self.level() {
            4 => (String::new(), "-nowarn"),
            // No javac that is still in use reads less than Java 7.
            level => (
                format!("-source {0} -target {0} -Xlint:-options", level.max(7)),
                "-Xlint:all -Werror",
            ),
        };

        let flags = self
            .header_line("javac")
            .unwrap_or(warnings)
            .split_whitespace()
            .chain(level.split_whitespace());
        flags.map(OsString::from).collect()
    }

    fn check_messages(&self, messages: Vec<Message>) -> Result<(), String> {
        let problems =
            check_marks(self.sources.iter().map(|path| (path.as_path(), read(path))), messages);
        if problems.is_empty() { Ok(()) } else { Err(format!("\n{}", problems.join("\n"))) }
    }

    fn check_text(&self, source: &str, translation: &str) -> Result<(), String> {
        if (self.is_unchanged() && source != translation)
            || source.lines().count() != translation.lines().count()
        {
            return Err(format!("the translation should not differ like this:\n{translation}"));
        }

        for (line, (before, after)) in (1..).zip(source.lines().zip(translation.lines())) {
            let comment = before.rfind(" //").map_or("", |start| &before[start + 1..]);
            let unwanted = before.split_once("//~ lacks ").map(|(_, text)| text.trim());
            if (!comment.contains('"') && !after.contains(comment))
                || unwanted
                    .is_some_and(|text| after.split("//").next().unwrap_or_default().contains(text))
            {
                return Err(format!("line {line} became: {after}"));
            }
        }

        Ok(())
    }

    pub(crate) fn check_run(&self, project: &Project, jvm: &Jvm) -> Result<(), String> {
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
        let class =
            [ablej_host::syntax::declared_package(&self.text), vec![&stem]].concat().join(".");
        let is_wanted = |printed: &str| printed.lines().eq(wanted.iter().copied());

        // Drivers register themselves once in a JVM, so a program with libraries does not share
        // one.
        match project
            .class_path
            .is_empty()
            .then(|| jvm.java(&project.path("classes"), &class))
            .flatten()
        {
            Some(ran) if ran.status == 0 && is_wanted(&ran.out) => return Ok(()),
            Some(ran) if ran.status == TIMED_OUT => {
                return Err(format!("it does not end; it printed\n{}", ran.out));
            }
            // Sharing may be what went wrong, so a JVM of the program's own decides.
            _ => {}
        }

        let printed = success("java", project.java_with(jvm.tool("java"), &class))?;
        match is_wanted(&printed) {
            true => Ok(()),
            false => Err(format!("it printed\n{printed}\nand should print\n{}", wanted.join("\n"))),
        }
    }
}
