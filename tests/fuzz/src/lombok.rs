//! `lombok.config`, beside a program with each annotation that a setting bears on.

use crate::classes::write;
use crate::sources::{check_diagnostics, environment, language, library};
use ablej_host::{Source, Workspace};
use std::cell::RefCell;
use std::sync::{Arc, Mutex};

const PROGRAM: &str = include_str!("../inputs/Configured.java");

/// The text of the settings. Whatever they import has the same text.
pub fn lombok_config(input: &[u8]) -> bool {
    thread_local! {
        static SETTINGS: Arc<Mutex<String>> = Arc::default();
        static WORKSPACE: RefCell<Workspace> = workspace(SETTINGS.with(Arc::clone)).into();
    }

    let text = String::from_utf8_lossy(input).into_owned();
    SETTINGS.with(|settings| *settings.lock().expect("no panic") = text);
    WORKSPACE.with_borrow_mut(|workspace| {
        workspace.forget();
        check_diagnostics(&workspace.analyse());
    });
    true
}

fn workspace(settings: Arc<Mutex<String>>) -> Workspace {
    let mut class_path = library();
    class_path.add(&ablej_testing::jar("lombok")).expect("a readable jar");
    let environment = environment(class_path, settings);
    let mut workspace = Workspace::new(language(17, true), environment.into()).expect("a thread");

    // The file must exist, though its text comes from the environment's reader.
    let path = write("lombok/lombok.config", b"").with_file_name("Configured.java");
    workspace.set(Source { path, text: PROGRAM.to_owned() });
    workspace
}
