//! Series of edits, after each of which a workspace must answer as a fresh one does.

use crate::sources::{environment, is_promising, language, library};
use ablej_host::{Source, Workspace};
use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

/// More make an input slow, and find nothing new.
const MOST_STEPS: usize = 24;

/// Steps with a NUL between them. A step's first byte picks a file, and the rest is its new text;
/// none removes it.
pub fn workspace(input: &[u8]) -> bool {
    thread_local!(static WORKSPACES: RefCell<[Workspace; 2]> = RefCell::new([(); 2].map(|()| {
        Workspace::new(language(17, true), Arc::new(environment(library(), Arc::default()))).expect("a thread")
    })));

    let path = |number: u8| PathBuf::from(format!("File{}", number % 8));
    WORKSPACES.with_borrow_mut(|[kept, fresh]| {
        (0..8).for_each(|number| {
            [&mut *kept, fresh].into_iter().for_each(|one| one.remove(&path(number)))
        });
        for (&number, text) in
            input.split(|&byte| byte == 0).filter_map(<[u8]>::split_first).take(MOST_STEPS)
        {
            let is_new = kept.source(&path(number)).is_none();
            for workspace in [&mut *kept, fresh] {
                match String::from_utf8_lossy(text).into_owned() {
                    text if text.is_empty() => workspace.remove(&path(number)),
                    text => workspace.set(Source { path: path(number), text }),
                }
            }

            // A new file drops all results, so there is nothing to compare yet.
            if !is_new {
                fresh.forget();
                assert_eq!(messages(kept), messages(fresh));
            }
        }
        is_promising(input, &kept.analyse())
    })
}

fn messages(workspace: &mut Workspace) -> Vec<String> {
    workspace.analyse().diagnostics.iter().map(|found| format!("{found:?}")).collect()
}
