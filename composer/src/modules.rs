//! Where a module gets the runtime classes from. No two modules may hold one package.

use crate::words::words;
use ablej_classfile::ModuleInfo;
use std::path::Path;

/// The usual package of the runtime classes, and the module that `ablej runtime` puts it in.
pub const RUNTIME: &str = "ablej.runtime";
pub const DECLARATION: &str = "module-info.java";

#[derive(Clone, PartialEq, Eq)]
pub enum Runtime {
    /// They are compiled with the program, as on a class path.
    Beside,
    /// They are compiled with this module, in a package of its own.
    Private(String),
    /// They are on the module path.
    Provided,
}

impl Runtime {
    pub fn of(module: ModuleInfo) -> Runtime {
        match module.requires.iter().any(|required| required == RUNTIME) {
            true => Runtime::Provided,
            false => Runtime::Private(module.name),
        }
    }

    pub fn package(&self) -> String {
        match self {
            Runtime::Private(module) => format!("{RUNTIME}.{module}"),
            Runtime::Beside | Runtime::Provided => RUNTIME.to_owned(),
        }
    }
}

pub fn is_declaration(file: &Path) -> bool {
    file.ends_with(DECLARATION)
}

/// Reads a `module-info.java` or a `module-info.class`. If it is malformed, others say so.
pub fn read(file: &Path) -> Option<ModuleInfo> {
    let bytes = std::fs::read(file).ok()?;
    if is_declaration(file) {
        parse(&String::from_utf8_lossy(&bytes))
    } else {
        ModuleInfo::parse(&bytes)
    }
}

fn parse(text: &str) -> Option<ModuleInfo> {
    let words: Vec<&str> = words(text).into_iter().map(|word| word.text).collect();
    // An annotation may have braces too, but the body has none inside it.
    let (header, body) = words.split_at(words.iter().rposition(|word| *word == "{")?);
    let directives = body[1..]
        .split(|word| *word == ";")
        .filter(|directive| directive.first() == Some(&"requires"));
    Some(ModuleInfo { name: final_name(header), requires: directives.map(final_name).collect() })
}

/// The dotted name that the words end with.
fn final_name(words: &[&str]) -> String {
    let dots = words.iter().rev().skip(1).step_by(2).take_while(|word| **word == ".").count();
    words[words.len().saturating_sub(2 * dots + 1)..].concat()
}

#[test]
fn a_declaration_gives_its_name_and_what_it_requires() {
    let text = "import a.B; /* module no { */ @B({1}) open module a.module { requires static transitive ablej . runtime; \
        exports requires; requires b; }";
    let requires = vec![RUNTIME.to_owned(), "b".to_owned()];
    assert_eq!(parse(text), Some(ModuleInfo { name: "a.module".to_owned(), requires }));
}
