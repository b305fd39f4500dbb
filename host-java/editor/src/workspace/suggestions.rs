//! Names the feature that an error needs.
//!
//! Syntax that already parses as Java is claimed only by features that are on. So to find the
//! missing flag, files with errors are checked again with every feature.

use super::checking::{Checked, check, enter};
use crate::{FileId, Finding, Name, Span};
use ablej_semantics::context::program::{Program, Role};
use indexmap::IndexSet;
use rayon::prelude::*;
use std::sync::Arc;

/// Adds a feature to each error that goes away when every feature is on.
pub(super) fn suggest_features(
    program: &Arc<Program>,
    files: &IndexSet<FileId>,
    checked: &mut [Checked],
) {
    // A suspect is a file that parses, but has errors.
    let is_suspect = |index: usize, checked: &Checked| {
        program.files[files[index].0].parsed.errors.is_empty()
            && checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error())
    };
    if !checked.iter().enumerate().any(|(index, checked)| is_suspect(index, checked)) {
        return;
    }

    // A feature that is on only when named just warns, so it cures no error.
    let extensions = program.language.composition().extensions.iter();
    let curing = extensions.filter(|extension| extension.is_among_all());
    let features: Vec<&str> = curing.map(|extension| extension.name).collect();
    let dormant = program.language.dormant_features();
    if dormant.is_empty() && features.iter().all(|feature| program.language.is_enabled(feature)) {
        return;
    }
    let Ok(language) = program.language.with_every_feature(&features) else { return };

    let inputs =
        program.files.iter().filter(|(_, file)| file.role == Role::Input).map(|(_, file)| file.id);
    let all: IndexSet<FileId> = inputs.chain(files.iter().copied()).collect();

    // Only a suspect's own syntax can matter, so the other trees are shared.
    let parsed = |index: usize| {
        let parsed = &program.files[all[index].0].parsed;
        let is_suspect = files
            .get_index_of(&all[index])
            .is_some_and(|at| checked.get(at).is_some_and(|checked| is_suspect(at, checked)));
        if is_suspect { language.parse(parsed.text.source.clone()) } else { parsed.clone() }
    };

    let full = enter(
        language.clone(),
        program.environment.clone(),
        (0..all.len()).into_par_iter().map(parsed).collect(),
    );

    if let Some(&focus) = program.focus.get() {
        full.focus.get_or_init(|| focus);
    }

    checked
        .par_iter_mut()
        .enumerate()
        .filter(|(index, checked)| is_suspect(*index, checked))
        .for_each(|(index, checked)| {
            let Some(again) = all.get_index_of(&files[index]).map(FileId) else { return };
            let Checked { diagnostics: remaining, mut uses, .. } = check(&full, again);
            uses.retain(|(_, owner)| {
                dormant.contains(owner)
                    || (!program.language.is_enabled(owner) && features.contains(owner))
            });
            let is_cured = |error: &&mut Finding| {
                error.is_error()
                    && !remaining.iter().any(|other| touch_or_overlap(other.span, error.span))
            };
            for error in checked.diagnostics.iter_mut().filter(is_cured) {
                name_feature(error, full.files[again.0].parsed.text.as_str(), &uses);
            }
        });
}

fn touch_or_overlap(a: Span, b: Span) -> bool {
    a.start <= b.end && b.start <= a.end
}

/// Adds to an error the feature whose use is nearest to it, on the rest of its line.
fn name_feature(error: &mut Finding, text: &str, uses: &[(Span, &str)]) {
    // The error of a call points at its name, but the feature may be used in its arguments.
    let line_end =
        text.get(error.span.end as usize..).and_then(|rest| rest.find(['\n', '\r'])).unwrap_or(0);
    let reach = Span::new(error.span.start, error.span.end + line_end as u32);
    let nearest = uses
        .iter()
        .filter(|(span, _)| touch_or_overlap(*span, reach))
        .min_by_key(|(span, _)| span.start.abs_diff(error.span.start));

    if let Some((_, feature)) = nearest {
        error.message += &format!("; this needs `--features {feature}`");
        error.details.feature = Some(Name::new(feature));

        // The code was meant as it stands, so advice on changing it would mislead.
        error.help = None;
        error.details.suggestion = None;
    }
}
