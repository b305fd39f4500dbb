//! Generates the parser and the list of extensions.

fn main() {
    ablej_build::compose();
}
