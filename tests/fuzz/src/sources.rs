//! Java and SQL, through to printing. Whatever is accepted must translate to Java that is accepted
//! with no feature. Each target says whether its input [is promising](is_promising).

use ablej_classfile::{ClassPath, Jdk};
use ablej_host::{Analysis, Environment, Language, Output, Source, Workspace};
use std::cell::RefCell;
use std::path::Path;
use std::sync::{Arc, Mutex};

/// A file with every feature at level 1.4.
pub fn java_1_4(input: &[u8]) -> bool {
    thread_local!(static TRANSLATOR: RefCell<Translator> = Translator::new(4).into());
    TRANSLATOR.with_borrow_mut(|translator| translator.try_on(input))
}

/// A file with every feature at level 25.
pub fn java_25(input: &[u8]) -> bool {
    thread_local!(static TRANSLATOR: RefCell<Translator> = Translator::new(25).into());
    TRANSLATOR.with_borrow_mut(|translator| translator.try_on(input))
}

/// What stands between the quotes of a string, or of a text block if it has several lines.
pub fn interpolation(input: &[u8]) -> bool {
    let content = String::from_utf8_lossy(input);
    let (open, close) = if content.contains('\n') { ("\"\"\"\n", "\"\"\"") } else { ("\"", "\"") };
    let start = "class A { static final int N = 1; String f(int n, String s, int[] all) { return";
    java_25(format!("{start} {open}{content}{close}; }} }}").as_bytes())
}

/// A file, then a NUL, then the text of any schema that it imports.
pub fn sql(input: &[u8]) -> bool {
    thread_local!(static TRANSLATOR: RefCell<Translator> = Translator::new(17).into());
    let mut parts = input.splitn(2, |&byte| byte == 0);
    let program = parts.next().unwrap_or_default();
    let schema = parts.next().unwrap_or_default();
    TRANSLATOR.with_borrow_mut(|translator| {
        *translator.schema.lock().expect("no panic") = String::from_utf8_lossy(schema).into_owned();
        translator.extended.forget();
        translator.try_on(program)
    })
}

/// Whether an input is worth changing further. Syntax errors keep all its descendants from the
/// checker, and would soon fill the corpus, so only short inputs may have them.
pub(crate) fn is_promising(input: &[u8], analysis: &Analysis) -> bool {
    input.len() < 400
        || analysis.diagnostics.iter().all(|found| !matches!(found.code, "syntax" | "not-java-1.4"))
}

/// The class library of JDK 25.
pub(crate) fn library() -> ClassPath {
    Jdk::at(&ablej_testing::jdk25())
        .and_then(|jdk| jdk.library(None).ok())
        .expect("a class library")
}

pub(crate) fn language(level: u32, is_extended: bool) -> Arc<Language> {
    let all = ablej::COMPOSITION.extensions.iter().map(|extension| extension.name);
    let features: Vec<&str> = all.filter(|_| is_extended).collect();
    Arc::new(
        Language::at_level(&ablej::COMPOSITION, &features, ablej::LEVELS, level)
            .expect("a known language"),
    )
}

/// One that has one thread, and reads `beside` as every other file.
pub(crate) fn environment(class_path: ClassPath, beside: Arc<Mutex<String>>) -> Environment {
    let reader = move |path: &Path| {
        Ok(Source { path: path.to_owned(), text: beside.lock().expect("no panic").clone() })
    };
    let mut environment = Environment::new(class_path, Box::new(reader));
    environment.threads = 1;
    environment
}

struct Translator {
    extended: Workspace,
    plain: Workspace,
    schema: Arc<Mutex<String>>,
}

impl Translator {
    fn new(level: u32) -> Translator {
        let schema = Arc::<Mutex<String>>::default();
        let workspace = |is_extended| {
            let mut environment = environment(library(), schema.clone());
            environment.output = if is_extended { Output::SelfContained } else { Output::Nothing };
            environment.optimize = is_extended;
            Workspace::new(language(level, is_extended), Arc::new(environment)).expect("a thread")
        };
        Translator { extended: workspace(true), plain: workspace(false), schema }
    }

    fn try_on(&mut self, input: &[u8]) -> bool {
        let text = String::from_utf8_lossy(input);
        let analysis = analyse(&mut self.extended, &text);
        check(&mut self.plain, &text, &analysis);
        is_promising(input, &analysis)
    }
}

/// Each diagnostic is the user's, and points into its file.
pub(crate) fn check_diagnostics(analysis: &Analysis) {
    for found in &analysis.diagnostics {
        let message = &found.message;
        assert!(!matches!(found.code, "extension-defect" | "missing-class"), "{message}");

        let source = &analysis.source(found.file).text;
        assert!(source.get(found.span.range()).is_some(), "`{message}` points outside its file");
    }
}

/// Checks the analysis of `text`, and has a workspace with no feature check its translation.
pub(crate) fn check(plain: &mut Workspace, text: &str, analysis: &Analysis) {
    check_diagnostics(analysis);
    let Some(translation) = analysis.translations.first().and_then(|first| first.text.as_ref())
    else {
        return;
    };

    let has_all_lines = translation.matches('\n').count() >= text.matches('\n').count();
    assert!(has_all_lines, "lines were lost:\n{translation}");

    // A runtime class that the source itself names is not copied, and must be on the class path.
    if text.contains("ablej.runtime") {
        return;
    }

    let diagnostics = analyse(plain, translation).diagnostics;
    if let Some(error) = diagnostics.iter().find(|found| found.is_error()) {
        let line = translation[..error.span.start as usize].lines().count();
        panic!("{translation}\nThis translation is wrong on line {line}: {}", error.message);
    }
}

/// A file with no suffix may hold a public class of any name.
pub(crate) fn analyse(workspace: &mut Workspace, text: &str) -> Analysis {
    workspace.remove(Path::new("Input"));
    workspace.set(Source { path: "Input".into(), text: text.to_owned() });
    workspace.analyse()
}
