//! The helper of the tests beside each module.

/// Checks a tiny annotated source. Only a composer has a parser, so this runs the host as `ablej`
/// links it.
#[track_caller]
pub(crate) fn check(source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, source);
}
