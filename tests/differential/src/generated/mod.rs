//! Seeded programs full of generic signatures, wildcards, raw types, overloads, lambdas and method
//! references, and whether each compiler accepts them.

mod program;
mod ty;

use crate::{Comparison, Options, oracle};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

const PRELUDE: &str = include_str!("Prelude.java");
/// Each program is one line of a file, so that a compiler's start is paid once for many.
const PROGRAMS_IN_A_FILE: usize = 500;

/// A file of programs. The first is on line 1, and the prelude follows the last.
struct Batch {
    path: PathBuf,
    programs: Vec<String>,
}

pub fn compare(options: &Options, count: usize) -> Comparison {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let batches = write_batches(scratch.path(), options.seed, count);
    let paths: Vec<PathBuf> = batches.iter().map(|batch| batch.path.clone()).collect();
    let verdicts = oracle("lines", &options.javac_flags(None), &paths);

    let mut comparison = Comparison::default();
    let mut accepted = 0;
    for (batch, verdicts) in batches.iter().zip(verdicts.lines()) {
        let theirs = errors_of_javac(verdicts);
        let ours = errors_of_ablej(options, &batch.path);
        let is_in_program = |line: &usize| *line <= batch.programs.len();
        assert!(theirs.keys().chain(ours.keys()).all(is_in_program), "the prelude is refused");

        for (line, program) in (1..).zip(&batch.programs) {
            let theirs = theirs.get(&line).copied().unwrap_or_default();
            let ours = ours.get(&line).map_or("", String::as_str);
            if theirs == "crashed" {
                continue;
            }

            comparison.compared += 1;
            accepted += usize::from(theirs.is_empty());
            if ours.is_empty() != theirs.is_empty() {
                comparison
                    .differences
                    .push(format!("{program}\n  ablej: {ours}\n  javac: {theirs}"));
            }
        }
    }

    eprintln!("javac accepts {accepted} of the programs");
    comparison
}

fn write_batches(folder: &Path, seed: u64, count: usize) -> Vec<Batch> {
    let mut random = fastrand::Rng::with_seed(seed);
    let programs: Vec<String> =
        (0..count).map(|index| program::write(&format!("G{index}"), random.u64(..))).collect();

    let write = |(index, programs): (usize, &[String])| {
        let path = folder.join(format!("Batch{index}.java"));
        std::fs::write(&path, format!("{}\n{PRELUDE}", programs.join("\n")))
            .expect("a writable folder");
        Batch { path, programs: programs.to_vec() }
    };
    programs.chunks(PROGRAMS_IN_A_FILE).enumerate().map(write).collect()
}

/// The first error on each line, from the oracle's pairs of a line and a code.
fn errors_of_javac(verdicts: &str) -> HashMap<usize, &str> {
    let pairs = verdicts.split_whitespace().filter_map(|pair| pair.split_once(':'));
    pairs.map(|(line, code)| (line.parse().expect("a line's number"), code)).collect()
}

/// The first error on each line.
fn errors_of_ablej(options: &Options, path: &Path) -> HashMap<usize, String> {
    let text = std::fs::read_to_string(path).expect("a readable file");
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();

    let mut errors = HashMap::new();
    let diagnostics = options.workspace(&[path.to_owned()], None, &[]).analyse().diagnostics;
    for error in diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error()) {
        let line = 1 + line_ends.partition_point(|&end| end < error.span.range().start);
        errors.entry(line).or_insert(error.message);
    }
    errors
}
