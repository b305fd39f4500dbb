//! Generates the parser.

fn main() {
    ablej_build::compose();
}
