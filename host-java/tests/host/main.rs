//! The lower layers as a program meets them. They are tested here, since they have no parser.

mod annotations;
mod symbols;
mod syntax;
mod types;

/// Checks a tiny annotated source. Only a composer has a parser, so this runs the host as `ablej`
/// links it.
#[track_caller]
fn check(source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, source);
}
