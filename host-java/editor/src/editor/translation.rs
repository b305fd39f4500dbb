//! The plain Java for one file.

use super::{Editor, original};
use crate::{Cx, Finding};
use ablej_printing::Printer;
use ablej_semantics::checks::check_file;
use std::path::Path;

impl Editor {
    /// The file as `translate -d` would write it, or in one sentence why it has no translation.
    pub fn translation(&mut self, path: &Path) -> Result<String, String> {
        self.workspace
            .ask(path, translation)
            .unwrap_or_else(|| Err("this file is not in the project".to_owned()))
    }
}

fn translation(cx: &Cx) -> Result<String, String> {
    let source = &cx.file.parsed.text.source;
    let refuse = |diagnostics: &[Finding]| {
        if let Some(error) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
            let offset = original(cx, error.span).start;
            let line = source.line_starts().partition_point(|&start| start <= offset);
            return Err(format!("there is an error in line {line}: {}", error.message));
        }
        if cx.error_count() > 0 {
            return Err("this file depends on another that has an error".to_owned());
        }
        Ok(())
    };

    refuse(&cx.file.parsed.errors)?;
    check_file(cx);
    refuse(&cx.take_findings())?;
    let plan = ablej_printing::finish(cx);

    let text =
        if cx.has_changes() { Printer::new(cx, plan.as_ref()).file() } else { source.text.clone() };
    refuse(&cx.take_findings()).map(|()| text)
}
