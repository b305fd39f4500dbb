//! `ablej new-extension NAME --rules`: a rule file, a case, and a Maven project for the jar.

use crate::console::{Console, Stop};
use crate::output;
use crate::scaffold::choose_folder;
use std::path::{Path, PathBuf};

/// Each file's place and its text. `NAME` stands for the extension's name in both.
const FILES: [(&str, &str); 5] = [
    ("src/main/resources/META-INF/ablej/NAME.ablej", include_str!("scaffold/rules.ablej.in")),
    ("cases/Example.java", include_str!("scaffold/Example.java.in")),
    ("ablej.toml", include_str!("scaffold/ablej.toml.in")),
    ("pom.xml", include_str!("scaffold/pom.xml.in")),
    ("README.md", include_str!("scaffold/README.md.in")),
];

pub fn new_extension(
    name: &str,
    given: Option<PathBuf>,
    console: &mut Console,
) -> Result<(), Stop> {
    let is_plain = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let is_name =
        name.starts_with(|first: char| first.is_ascii_lowercase()) && name.chars().all(is_plain);
    if !is_name || !ablej_rules::is_identifier(name) {
        return Err(format!(
            "`{name}` cannot name an extension: use a Java name that starts in lower case"
        )
        .into());
    }

    let folder = choose_folder(name, given, Path::new(""))?;
    for (place, text) in FILES {
        let path = folder.join(place.replace("NAME", name));
        output::write_file(&path, text.replace("NAME", name).as_bytes())?;
    }
    console.print(format!(
        "wrote {}; its README.md says how to test and package it\n",
        folder.display()
    ))
}
