//! Tests a translator as its users meet it: translate, compile with the real javac, run, compare.
//!
//! Most tests are annotated programs, which [`check_cases`] runs. A [`Project`] serves the rest.

mod cases;
mod project;

pub use cases::check_cases;
pub use project::{Message, Project, Ran, jar, run};
