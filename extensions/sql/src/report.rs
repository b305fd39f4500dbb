//! Turns the SQL side's problems into the host's diagnostics.

use crate::problem::Problem;
use ablej_host::{Cx, Locate};

pub fn report(cx: &Cx, at: impl Locate, Problem { is_error, code, message, help, .. }: Problem) {
    let report = if is_error { cx.error(at, code, message) } else { cx.warning(at, code, message) };
    if let Some(help) = help {
        report.help(help);
    }
}
