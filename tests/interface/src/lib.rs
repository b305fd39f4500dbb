//! A use of every public item that a release had. If this crate stops compiling, then code that was
//! written against a release has stopped compiling too.
//!
//! cargo-semver-checks cannot do this job, because it does not follow a re-export into another
//! crate. The script `record` writes the files, from rustdoc's description of each release.

// Generated code, which only has to compile.
#![allow(warnings, clippy::all)]

include!("../released/6b9e46f.rs");
include!("../released/6bb8ca4.rs");
