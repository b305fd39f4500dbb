//! Tests a translator as its users meet it: translate, compile with the real javac, run, compare.
//!
//! Most tests are annotated programs, which [`check_cases`] runs. [`check_source`] is for one small
//! rule, and a [`Project`] serves the rest.

mod case;
mod checks;
mod ejected;
mod jvm;
mod parallel;
mod project;
mod snapshots;
mod source;

pub use checks::check_cases;
pub use ejected::check_ejected;
pub use jvm::jdk25;
pub use project::{Message, Project, Ran, jar, run};
pub use snapshots::check_snapshots;
pub use source::{check_source, workspace};
