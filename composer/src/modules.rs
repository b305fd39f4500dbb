//! Where a module gets the runtime classes from. No two modules may hold one package.

use crate::cli::Options;
use crate::words::words;
use ablej_classfile::ModuleDeclaration;
use std::path::Path;

/// The usual package of the runtime classes, and the module that `ablej runtime` puts it in.
pub const RUNTIME: &str = "ablej.runtime";
pub const DECLARATION: &str = "module-info.java";

/// Where the runtime classes are.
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
    pub fn of(module: &ModuleDeclaration) -> Runtime {
        match module.requires.iter().any(|required| required == RUNTIME) {
            true => Runtime::Provided,
            false => Runtime::Private(module.name.clone()),
        }
    }

    /// For sources that declare no module. A module's tests must agree with it on the runtime
    /// classes, to pass it an extension's values.
    pub fn outside_module(options: &Options) -> Runtime {
        options.joined_module.clone().map_or(Runtime::Beside, Runtime::Private)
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

/// Reads a `module-info.java` or a `module-info.class`. A malformed one gives `None`, and is
/// reported by the analysis or by javac.
pub fn read(file: &Path) -> Option<ModuleDeclaration> {
    let bytes = std::fs::read(file).ok()?;
    if is_declaration(file) {
        parse(&String::from_utf8_lossy(&bytes))
    } else {
        ModuleDeclaration::parse(&bytes)
    }
}

fn parse(text: &str) -> Option<ModuleDeclaration> {
    let words: Vec<&str> = words(text).into_iter().map(|word| word.text).collect();
    // An annotation may have braces too, but the body has none inside it.
    let (header, body) = words.split_at(words.iter().rposition(|word| *word == "{")?);
    let mut module = ModuleDeclaration::default();
    module.name = final_name(header);

    for directive in body[1..].split(|word| *word == ";") {
        match directive {
            ["requires", rest @ ..] => {
                let (modifiers, name) = rest.split_at(start_of_final_name(rest));
                module.requires.push(name.concat());
                if modifiers.contains(&"transitive") {
                    module.requires_transitively.push(name.concat());
                }
            }
            ["exports", rest @ ..] => module.exports.push(parse_export(rest)),
            _ => {}
        }
    }

    Some(module)
}

/// Reads `a.b` or `a.b to c, d`.
fn parse_export(words: &[&str]) -> (String, Vec<String>) {
    let dots = words.iter().skip(1).step_by(2).take_while(|word| **word == ".").count();
    let (package, rest) = words.split_at(words.len().min(2 * dots + 1));
    let friends = rest.get(1..).map(|list| list.split(|word| *word == ",").map(<[_]>::concat));
    (package.concat().replace('.', "/"), friends.into_iter().flatten().collect())
}

/// The dotted name that the words end with.
fn final_name(words: &[&str]) -> String {
    words[start_of_final_name(words)..].concat()
}

fn start_of_final_name(words: &[&str]) -> usize {
    let dots = words.iter().rev().skip(1).step_by(2).take_while(|word| **word == ".").count();
    words.len().saturating_sub(2 * dots + 1)
}

#[test]
fn a_declaration_gives_its_name_and_its_directives() {
    let module = parse(
        "import a.B; /* module no { */ @B({1}) open module a.module {
            requires static transitive ablej . runtime; requires transitive;
            exports requires; exports to.to to to, c.d;
        }",
    )
    .unwrap();

    assert_eq!(module.name, "a.module");
    assert_eq!(module.requires, [RUNTIME, "transitive"]);
    assert_eq!(module.requires_transitively, [RUNTIME]);
    assert_eq!(format!("{:?}", module.exports), r#"[("requires", []), ("to/to", ["to", "c.d"])]"#);
}
