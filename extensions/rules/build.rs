//! Publishes the grammar to composers.

fn main() {
    ablej_build::level();
}
