//! The `ablej` command as a library, for composers that bring extensions of their own.
//!
//! A composer depends on the extensions that it wants, calls `ablej_build::compose()` in its build
//! script, and has:
//!
//! ```ignore
//! ablej::composition!();
//!
//! fn main() -> std::process::ExitCode {
//!     ablej::main(&COMPOSITION)
//! }
//! ```

mod arguments;
mod build_record;
mod cli;
mod commands;
mod compose;
mod config;
mod console;
mod eject;
mod encoding;
mod inputs;
mod javac;
mod language_server;
mod modules;
mod output;
mod own_crates;
mod platform;
mod process;
mod render;
mod rule_files;
mod scaffold;
mod search;
mod session;
mod source_path;
mod stale;
mod words;

use ablej_host::{Composition, Level};
use console::{Console, Stop};
use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

// The grammar of rule files is in every composer, and names its actions through this crate.
extern crate self as ablej;
#[doc(hidden)]
pub use ablej_rules as rules;
#[doc(hidden)]
pub use rule_files::built_in::names as built_in_rule_files;

/// Defines `pub static COMPOSITION` from what the crate's build script generated.
#[macro_export]
macro_rules! composition {
    () => {
        include!(concat!(env!("OUT_DIR"), "/composition.rs"));
    };
}

composition!();

/// The language levels, in their order. Every composer has them all.
pub static LEVELS: &[&Level] = &[
    &ablej_java5::LEVEL,
    &ablej_java7::LEVEL,
    &ablej_java8::LEVEL,
    &ablej_java11::LEVEL,
    &ablej_java17::LEVEL,
    &ablej_java21::LEVEL,
    &ablej_java25::LEVEL,
];

/// Runs `ablej` on the process's own arguments.
pub fn main(composition: &Composition) -> ExitCode {
    let arguments = platform::arguments();
    Console::of_process(|console| run_ablej(composition, arguments, console))
}

/// Runs `ablejc` on the process's own arguments.
pub fn javac_main(composition: &Composition) -> ExitCode {
    let arguments = platform::arguments();
    Console::of_process(|console| run_ablejc(composition, arguments, console))
}

/// The `main` of a translator that `ablej compose` builds, for the crates that have this key.
#[doc(hidden)]
pub fn composed_main(composition: &Composition, key: &str) -> ExitCode {
    compose::OWN_KEY.get_or_init(|| key.to_owned());
    let arguments = platform::arguments();
    Console::of_process(|console| match arguments.split_first() {
        Some((first, rest)) if first == compose::AS_JAVAC => {
            run_ablejc(composition, rest.to_vec(), console)
        }
        _ => run_ablej(composition, arguments, console),
    })
}

fn run_ablej(
    composition: &Composition,
    arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    match commands::run(composition, arguments.clone(), console) {
        Err(Stop::HandOver(binary)) => compose::hand_over(&binary, arguments, console),
        outcome => outcome,
    }
}

fn run_ablejc(
    composition: &Composition,
    mut arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    match javac::stand_in(composition, arguments.clone(), console) {
        Err(Stop::HandOver(binary)) => {
            arguments.insert(0, compose::AS_JAVAC.into());
            compose::hand_over(&binary, arguments, console)
        }
        outcome => outcome,
    }
}

/// Runs `ablej` with these arguments and streams, and returns its exit status.
pub fn run<Argument: Into<OsString>>(
    composition: &Composition,
    arguments: impl IntoIterator<Item = Argument>,
    out: &mut dyn Write,
    err: &mut dyn Write,
) -> u8 {
    let mut console = Console { out, err, is_terminal: false, owns_process: false };
    let arguments = arguments.into_iter().map(Into::into).collect();
    let outcome = run_ablej(composition, arguments, &mut console);
    console.finish(outcome)
}
