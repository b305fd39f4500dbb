//! Publishes the extension to composers.

fn main() {
    ablej_build::extension();
}
