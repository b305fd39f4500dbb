//! Reads the file or the folder that `import tables from` names.

use crate::language::Database;
use crate::report::report;
use crate::schema::Schema;
use crate::script::{Reader, flyway};
use ablej_host::{Cx, Node};
use std::path::{Path, PathBuf};

pub fn read(cx: &Cx, literal: Node, name: &str, dialect: Option<Database>) -> Option<Schema> {
    let fail = |cause: String| _ = cx.error(literal, "sql-schema-file", cause);
    let folder = cx.path().parent().unwrap_or(cx.path());
    let mut reader = Reader::new(dialect);
    let mut files = Vec::new();
    for script in scripts(folder, name).map_err(fail).ok()? {
        // Every file goes through the host, which so knows what a translation depends on.
        let (file, text) = cx.read_beside(&script.to_string_lossy()).map_err(fail).ok()?;
        reader.read(folder.join(script), &text);
        files.push(file);
    }

    let (schema, problems) = reader.finish();
    problems
        .into_iter()
        .for_each(|(index, problem)| report(cx, (files[index], problem.span), problem));
    if schema.tables.is_empty() && schema.routines.is_empty() && !schema.is_incomplete {
        fail(format!("`{name}` leaves no table to query"));
        return None;
    }

    Some(schema)
}

/// The scripts to run, as paths from the source's folder.
fn scripts(folder: &Path, name: &str) -> Result<Vec<PathBuf>, String> {
    let root = folder.join(name);
    if !root.is_dir() {
        return Ok(vec![name.into()]);
    }

    let mut files = Vec::new();
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    for entry in walkdir::WalkDir::new(&root).follow_links(true).into_iter().filter_entry(is_shown)
    {
        let entry = entry.map_err(|cause| format!("cannot read `{name}`: {cause}"))?;
        files.extend(
            entry
                .path()
                .strip_prefix(&root)
                .ok()
                .filter(|_| entry.file_type().is_file())
                .map(|path| Path::new(name).join(path)),
        );
    }

    flyway::migrations(files)
}
