//! What each fuzzer does with one input. A target panics where ablej breaks a promise.
//! `tests/fuzz/run` drives them.

mod classes;
mod edits;
mod lombok;
mod rule_files;
mod seeds;
mod sources;
mod splicing;

pub use classes::{annotations, class_file, jar, module_image};
pub use edits::workspace;
pub use lombok::lombok_config;
pub use rule_files::rules;
pub use seeds::seeds;
pub use sources::{interpolation, java_1_4, java_25, sql};
pub use splicing::splice;

#[cfg(feature = "fuzzer")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// What takes one input.
pub type Target = fn(&[u8]);

/// Each target by its name.
pub const TARGETS: [(&str, Target); 11] = [
    ("java_1_4", |input| _ = java_1_4(input)),
    ("java_25", |input| _ = java_25(input)),
    ("sql", |input| _ = sql(input)),
    ("class_file", class_file),
    ("jar", jar),
    ("module_image", module_image),
    ("workspace", |input| _ = workspace(input)),
    ("rules", |input| _ = rules(input)),
    ("interpolation", |input| _ = interpolation(input)),
    ("lombok_config", |input| _ = lombok_config(input)),
    ("annotations", annotations),
];

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn each_target_passes_on_its_seeds() {
        for (name, target) in super::TARGETS {
            let seeds = super::seeds(name);
            assert!(!seeds.is_empty(), "{name} has no seeds");
            seeds.iter().step_by(seeds.len().div_ceil(12)).for_each(|seed| target(seed));
        }
    }

    #[test]
    fn inputs_that_once_failed_pass() {
        let found = Path::new(env!("CARGO_MANIFEST_DIR")).join("found");
        for entry in walkdir::WalkDir::new(found).min_depth(2) {
            let path = entry.unwrap().into_path();
            let (_, target) = super::TARGETS
                .iter()
                .find(|(name, _)| path.parent().unwrap().ends_with(name))
                .unwrap();
            println!("{}", path.display());
            target(&std::fs::read(path).unwrap());
        }
    }
}
