//! `ablej check --fix`: writes the fixes that diagnostics offer into the sources.

use crate::console::{Console, Stop, cannot};
use crate::encoding::{self, Storage};
use crate::process::Hold;
use crate::session::Session;
use ablej_host::{Analysis, Edit, Source, Workspace};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A fix inside another waits for the next round. Real code does not nest them more deeply.
const MOST_ROUNDS: usize = 32;

/// Fixes the session's files. One that would have errors afterwards stays as it was.
pub fn fix(session: &Session, console: &mut Console) -> Result<(), Stop> {
    if session.files.iter().any(|file| file == crate::inputs::STANDARD_INPUT) {
        return Err("--fix cannot write to standard input".to_owned().into());
    }

    let environment = session.environment()?;
    let mut workspace = Workspace::new(session.language.clone(), Arc::new(environment))?;
    workspace.load(&session.files);

    let mut originals = BTreeMap::<PathBuf, String>::new();
    let mut unfinished: BTreeSet<PathBuf> = session.files.iter().cloned().collect();
    for _ in 0..MOST_ROUNDS {
        let analysis = workspace.analyse();
        for (source, fixes) in fixes_by_file(&analysis, &std::mem::take(&mut unfinished)) {
            let (text, are_all_applied) = apply(&source.text, fixes);
            originals.entry(source.path.clone()).or_insert_with(|| source.text.clone());
            unfinished.extend((!are_all_applied).then(|| source.path.clone()));
            workspace.set(Source { path: source.path.clone(), text });
        }
        if unfinished.is_empty() {
            break;
        }
    }

    let analysis = workspace.analyse();
    for (path, original) in &originals {
        let mut errors = analysis.diagnostics.iter().filter(|it| it.is_error());
        let line = match errors.find(|error| analysis.source(error.file).path == *path) {
            Some(error) => format!(
                "left {} as it was, since after its fixes: {}",
                path.display(),
                error.message
            ),
            None => {
                let fixed = workspace.source(path).map_or(original, |source| &source.text);
                write(session, path, original, fixed)?;
                format!("fixed {}", path.display())
            }
        };
        console.print(line + "\n")?;
    }
    Ok(())
}

/// For each of these files that has any, the edits of each diagnostic's first fix.
fn fixes_by_file<'a>(
    analysis: &'a Analysis,
    files: &BTreeSet<PathBuf>,
) -> Vec<(&'a Source, Vec<&'a [Edit]>)> {
    let mut by_file = BTreeMap::<_, Vec<&[Edit]>>::new();
    for diagnostic in &analysis.diagnostics {
        let is_wanted = files.contains(&analysis.source(diagnostic.file).path);
        if let Some(fix) = analysis.details(diagnostic).fixes.first().filter(|_| is_wanted) {
            by_file.entry(diagnostic.file).or_default().push(&fix.edits);
        }
    }
    by_file.into_iter().map(|(file, fixes)| (analysis.source(file), fixes)).collect()
}

/// The text with each fix that overlaps no earlier one, and whether that is all of them. Two fixes
/// may share an edit, such as an import.
fn apply(text: &str, fixes: Vec<&[Edit]>) -> (String, bool) {
    let mut edits = BTreeSet::<(u32, u32, &str)>::new();
    let mut are_all_applied = true;
    for fix in fixes {
        let wanted = fix.iter().map(|edit| (edit.span.start, edit.span.end, edit.text.as_str()));
        let overlaps = |edit: (u32, u32, &str)| {
            let last_before_end = edits.range(..(edit.1, 0, "")).next_back();
            !edits.contains(&edit) && last_before_end.is_some_and(|other| other.1 > edit.0)
        };
        if wanted.clone().any(overlaps) {
            are_all_applied = false;
        } else {
            edits.extend(wanted);
        }
    }

    let mut fixed = String::with_capacity(text.len());
    let mut copied = 0;
    for (start, end, replacement) in edits {
        fixed.extend([&text[copied..start as usize], replacement]);
        copied = end as usize;
    }
    (fixed + &text[copied..], are_all_applied)
}

/// Replaces a file in one step. It keeps its encoding, its mark and its permissions, and a link to
/// it stays a link.
fn write(session: &Session, path: &Path, original: &str, fixed: &str) -> Result<(), String> {
    let failed = |cause: &dyn std::fmt::Display| cannot("fix", path, cause);
    let real = path.canonicalize().map_err(|cause| failed(&cause))?;
    let old = std::fs::read(&real).map_err(|cause| failed(&cause))?;
    let (text, storage) =
        encoding::decode(old.clone(), session.encoding, false).map_err(|cause| failed(&cause))?;
    if text != original {
        return Err(failed(&"it has changed meanwhile"));
    }

    let units = || "\u{FEFF}".encode_utf16().chain(fixed.encode_utf16());
    let bytes: Vec<u8> = match storage {
        None => fixed.into(),
        Some(Storage::Ascii) => encoding::encode(fixed, session.encoding).into(),
        Some(Storage::Encoded(_)) => encoding::encode_like(fixed, &old, session.encoding),
        Some(Storage::Mixed(_)) => encoding::restore(fixed),
        Some(Storage::Marked) if old.starts_with(b"\xFF\xFE") => {
            units().flat_map(u16::to_le_bytes).collect()
        }
        Some(Storage::Marked) if old.starts_with(b"\xFE\xFF") => {
            units().flat_map(u16::to_be_bytes).collect()
        }
        Some(Storage::Marked) => format!("\u{FEFF}{fixed}").into(),
    };

    let _hold = Hold::new();
    let replace = || -> std::io::Result<()> {
        let permissions = real.metadata()?.permissions();
        if permissions.readonly() {
            return Err(std::io::ErrorKind::PermissionDenied.into());
        }
        let mut draft = tempfile::Builder::new()
            .prefix(".ablej-")
            .tempfile_in(real.parent().unwrap_or(&real))?;
        draft.write_all(&bytes)?;
        draft.as_file().set_permissions(permissions)?;
        draft.as_file().sync_all()?;
        draft.persist(&real).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(|cause| failed(&cause))
}
