//! Generates the parser and the list of extensions, and lists ablej's own sources for
//! `new-extension`.

mod sources;

fn main() {
    ablej_build::compose();
    sources::list();
    // Relocating the binary's tables would take a tenth of the time for a small file.
    let is = |name, value| std::env::var(name).is_ok_and(|found| found == value);
    let is_static = std::env::var("CARGO_CFG_TARGET_FEATURE")
        .is_ok_and(|features| features.contains("crt-static"));
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
