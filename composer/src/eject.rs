//! `ablej eject`, which writes plain Java for people to maintain from then on.

use crate::cli::Options;
use crate::console::{Console, Stop};
use crate::output::{self, FolderLock, OutputFile};
use crate::session::{self, Outcome, Session};
use ablej_host::{Composition, Language, Output};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Enough for the most deeply nested code that the parser accepts. Only what is used is touched.
const STACK_BYTES: usize = 512 << 20;
/// How many of the files that were left behind are named.
const MOST_NAMED: usize = 5;

pub fn eject(
    composition: &Composition,
    mut options: Options,
    searched: &[PathBuf],
    folder: &Path,
    console: &mut Console,
) -> Result<(), Stop> {
    options.is_readable = true;
    let session = Session::new(composition, options, searched)?;
    let mut plain = Options::default();
    plain.source = session.options.source;
    let java = session::language(composition, &plain)?;

    let mut outcome = session.analyse(Output::Tree, false, console)?;
    on_large_stack(|| tidy_translations(&mut outcome, &java))??;

    let tree = outcome.tree();
    let paths = output::destinations(folder, &tree)?;
    let left_behind = other_files(searched, &session.files, folder);
    let lock = FolderLock::acquire(folder)?;
    refuse_other_content(&paths, &tree)?;
    output::mark_if_nested(folder, searched, &session.files)?;
    output::write_to(&paths, &tree)?;
    drop(lock);

    console.report(notes(&tree, &left_behind).as_bytes());
    console.print_paths(&paths, b"\n")
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|cause| format!("cannot start a thread: {cause}"))?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

fn tidy_translations(outcome: &mut Outcome, java: &Language) -> Result<(), String> {
    let analysis = &mut outcome.analysis;
    for index in 0..analysis.translations.len() {
        let translation = &analysis.translations[index];
        let source = analysis.source(translation.file);
        let Some(text) = &translation.text else { continue };

        let tidied = ablej_eject::tidy(java, source, text).map_err(|cause| {
            format!("the translation of {} is not Java: {cause}", source.path.display())
        })?;
        analysis.translations[index].text = Some(tidied);
    }
    Ok(())
}

/// Ejected code is edited by hand, so a file that is there already may be someone's only copy.
fn refuse_other_content(paths: &[PathBuf], files: &[OutputFile]) -> Result<(), String> {
    for (path, (_, content, _)) in paths.iter().zip(files) {
        let exists = path.symlink_metadata().is_ok();
        if exists && !std::fs::read(path).is_ok_and(|old| old == **content) {
            let path = path.display();
            return Err(format!(
                "eject would overwrite {path}; remove it, or choose another folder"
            ));
        }
    }
    Ok(())
}

/// The files in the searched folders that are no sources, and so are not written, such as
/// resources. Hidden ones do not count.
fn other_files(searched: &[PathBuf], sources: &[PathBuf], folder: &Path) -> Vec<PathBuf> {
    let sources: HashSet<&Path> = sources.iter().map(PathBuf::as_path).collect();
    let is_searched = |entry: &walkdir::DirEntry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let is_output =
            entry.path() == folder || entry.path().join(crate::inputs::OUTPUT_MARK).exists();
        entry.depth() == 0 || !(is_hidden || is_output)
    };

    let walk = |root| WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_searched);
    let files =
        searched.iter().flat_map(walk).flatten().filter(|entry| entry.file_type().is_file());
    files.map(walkdir::DirEntry::into_path).filter(|path| !sources.contains(&**path)).collect()
}

/// What the user must know before the sources are deleted.
fn notes(tree: &[OutputFile], left_behind: &[PathBuf]) -> String {
    let mut notes = String::new();
    let runtime = tree.iter().filter(|(_, _, source)| source.is_none());
    let classes: Vec<_> =
        runtime.filter_map(|(path, ..)| Some(path.file_stem()?.to_string_lossy())).collect();
    if !classes.is_empty() {
        notes += &format!("ablej: these runtime classes remain: {}\n", classes.join(", "));
    }

    if !left_behind.is_empty() {
        let named = left_behind.iter().take(MOST_NAMED).map(|path| path.display().to_string());
        let more = left_behind.len().saturating_sub(MOST_NAMED);
        let named: Vec<String> =
            named.chain((more > 0).then(|| format!("and {more} more"))).collect();
        notes += &format!(
            "ablej: these files are not sources, and were not copied: {}\n",
            named.join(", ")
        );
    }
    notes
}
