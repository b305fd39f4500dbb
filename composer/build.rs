//! Generates the parser and the list of extensions, and lists ablej's own sources for
//! `new-extension` and `compose`.

mod sources;

fn main() {
    ablej_build::compose();
    sources::list();

    // Link without PIE: to relocate the binary's tables at each start would add a tenth to the
    // time for a small file. `docs/performance.md` gives the cost.
    let is = |name, value| std::env::var(name).is_ok_and(|found| found == value);
    let is_static = std::env::var("CARGO_CFG_TARGET_FEATURE")
        .is_ok_and(|features| features.contains("crt-static"));
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
