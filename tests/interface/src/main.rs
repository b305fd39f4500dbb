//! Reads rustdoc's JSON for the crates of a release, and prints Rust that uses all that is public
//! in them, one item to a line.

mod paths;
mod printing;
mod uses;

use paths::PublicPaths;
use rustdoc_types::{Crate, FORMAT_VERSION};
use std::collections::BTreeSet;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut crates = Vec::new();
    for file in std::env::args_os().skip(1) {
        let described: Crate = serde_json::from_slice(&std::fs::read(&file)?)?;
        if described.format_version != FORMAT_VERSION {
            return Err(format!("rustdoc-types does not read {}", file.display()).into());
        }
        crates.push(described);
    }

    let paths = PublicPaths::of(&crates);
    let lines: BTreeSet<String> =
        crates.iter().flat_map(|described| uses::of_crate(described, &paths)).collect();
    lines.iter().for_each(|line| println!("{line}"));
    Ok(())
}
