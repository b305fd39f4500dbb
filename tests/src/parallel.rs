//! Runs cases side by side.

use std::sync::atomic::{AtomicUsize, Ordering};

/// What `check` finds, in the order of the items. These are plain threads: one of a pool would
/// start on the next item while it waits for ablej's own pool, and so on until its stack is full.
pub(crate) fn findings<Item: Sync>(
    items: &[Item],
    check: impl Fn(&Item) -> Option<String> + Sync,
) -> Vec<String> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&at| at < items.len());
        indexes.filter_map(|at| Some((at, check(&items[at])?))).collect::<Vec<_>>()
    };

    let mut found: Vec<(usize, String)> = std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    });

    found.sort();
    found.into_iter().map(|(_, finding)| finding).collect()
}
