//! Tests a translator as its users meet it: translate, compile with the real javac, run, compare.
//!
//! Most tests are annotated programs, which [`check_cases`] runs. A [`Project`] serves the rest.

mod case;
mod checks;
mod jvm;
mod project;
mod snapshots;

pub use checks::check_cases;
pub use jvm::jdk25;
pub use project::{Message, Project, Ran, jar, run};
pub use snapshots::check_snapshots;
