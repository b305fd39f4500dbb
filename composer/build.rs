//! Generates the parser and the list of extensions, and lists ablej's own sources for `new-extension`.

mod sources;

fn main() {
    ablej_build::compose();
    sources::list();
}
