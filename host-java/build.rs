//! Tells composers where the host's grammar is.

fn main() {
    let root = std::env::var("CARGO_MANIFEST_DIR").expect("Cargo sets it");
    println!("cargo::metadata=grammar={root}/src/java.lalrpop");
    println!("cargo::rerun-if-changed=build.rs");
}
