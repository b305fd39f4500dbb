//! Shares the methods of a very large file among threads.
//!
//! A context belongs to one thread, so each run of methods gets its own, which is dropped. All that
//! is kept is which runs had nothing to report. The file's own check then skips those, and so finds
//! just what it would have found alone.

use crate::{Cx, FileId, Kind, Node, Output, ast};
use ablej_semantics::checks::check_methods;
use ablej_semantics::context::program::Program;
use rayon::prelude::*;
use std::sync::Arc;

/// The fewest nodes that are worth sharing.
const FEWEST_NODES: usize = 50_000;

/// How many runs there are for each thread, so that none is left to finish a long one alone.
const RUNS_FOR_A_THREAD: usize = 6;

/// Methods that are right, and that no extension changes.
#[derive(Default)]
pub(super) struct Sound {
    pub methods: Vec<Node>,
    /// The files on the source path that they refer to.
    pub needed: Vec<FileId>,
    /// Their constructs of extensions that turned out to be plain Java, as an enhanced loop may.
    pub as_written: Vec<Node>,
}

/// Checks the methods of the file's named classes in parallel, if that pays. It gives none if an
/// extension changes any, since the printer then needs all that is known of the whole file.
pub(super) fn find_sound_methods(cx: &Cx) -> Sound {
    if !is_worth_sharing(cx) {
        return Sound::default();
    }

    let classes = cx.file.classes.get().into_iter().flat_map(|classes| classes.keys());
    let members = classes.flat_map(|&class| ast::Class(cx, class).members());
    let mut methods: Vec<Node> = members.filter(|&node| cx.kind(node) == Kind::Method).collect();
    methods.sort_unstable();

    let program = &cx.program;
    let file = cx.file.id;
    let run_length = methods.len().div_ceil(RUNS_FOR_A_THREAD * rayon::current_num_threads());
    let runs = methods.par_chunks(run_length.max(1)).with_max_len(1);
    let runs: Option<Vec<Sound>> = runs.map(|run| check_run(program, file, run)).collect();

    let mut all = Sound::default();
    for run in runs.into_iter().flatten() {
        all.methods.extend(run.methods);
        all.needed.extend(run.needed);
        all.as_written.extend(run.as_written);
    }
    all
}

/// Whether the file is more than one thread's share of the work, and all that follows its check can
/// do without the methods that were skipped.
fn is_worth_sharing(cx: &Cx) -> bool {
    let program = &cx.program;
    let nodes = cx.file.parsed.tree.node_count();
    let all_nodes = || program.files.iter().map(|(_, file)| file.parsed.tree.node_count());
    let threads = rayon::current_num_threads();
    if nodes < FEWEST_NODES || threads == 1 || nodes * threads <= all_nodes().sum() {
        return false;
    }

    // Annotations on types are set aside, and so are checked apart from the methods that hold them.
    let has_asides = cx.children(cx.root()).any(|child| cx.kind(child) == Kind::Asides);
    let reads_all_code = cx.is_optimizing()
        || matches!(program.environment.output, Output::View(_) | Output::Forwards);
    program.language.may_skip_plain_methods()
        && program.focus.get().is_none()
        && !is_extended(cx)
        && !has_asides
        && !reads_all_code
}

/// The run if it is sound, and else no method. It is `None` if an extension has a part in it.
fn check_run(program: &Arc<Program>, file: FileId, methods: &[Node]) -> Option<Sound> {
    let cx = Cx::new(program.clone(), program.files[file.0].clone());
    check_methods(&cx, methods);
    if is_extended(&cx) {
        return None;
    }

    if cx.error_count() + cx.reports.count() > 0 {
        return Some(Sound::default());
    }
    Some(Sound {
        methods: methods.to_vec(),
        needed: cx.results.needed.take(),
        as_written: cx.results.as_written.nodes(),
    })
}

/// Whether some extension has had a part in what was checked so far.
pub(super) fn is_extended(cx: &Cx) -> bool {
    cx.has_changes() || !cx.results.uses.borrow().is_empty()
}
