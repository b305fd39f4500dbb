//! Publishes the level's grammar to composers.

fn main() {
    ablej_build::level();
}
