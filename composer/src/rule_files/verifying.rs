//! `ablej verify` for rule files.

use super::Places;
use crate::cli::Options;
use crate::console::Stop;
use crate::session::Session;
use ablej_host::{Analysis, Composition, Kind, Source, Workspace};
use ablej_rules::RuleFile;
use ablej_verify::termination::{Expression, ProductionOrder};
use ablej_verify::{Verdict, definedness};
use std::sync::Arc;

/// A verdict for each rule file that is named, or with no `--features` for each in a folder.
pub fn verdicts(composition: &Composition, options: &Options) -> Result<Vec<Verdict>, Stop> {
    let mut options = options.clone();
    if options.chosen.is_none() && !options.all_features {
        options.chosen =
            Some(Places::new(composition, &options)?.own_names().into_iter().collect());
    }
    options.checks_libraries = true;
    let set = Places::new(composition, &options)?.load()?;
    if set.files().is_empty() {
        return Ok(Vec::new());
    }

    // The classes that templates call may lie beside the rule files.
    let mut session = Session::of_files(composition, options, Vec::new())?;
    session.search.source_path.extend(session.options.extensions.clone());
    let environment = session.environment()?;
    let mut workspace = Workspace::new(session.language.clone(), Arc::new(environment))?;
    let empty = Source { path: "Empty.java".into(), text: String::new() };
    workspace.set(empty.clone());
    let analysis = workspace.analyse();

    // Each rule is a production whose forward builds the rules that its template uses.
    let mut order = ProductionOrder::default();
    let uses = workspace.ask(&empty.path, |cx| ablej_rules::uses_among_rules(cx, &set));
    for (rule, used) in uses.unwrap_or_default() {
        let built = used.into_iter().map(|name| Expression::Build(name, Vec::new()));
        order.define(&rule, &Expression::Either(built.collect()));
    }
    let ends = order.check();
    let is_defined = definedness::check(session.language.grammar(), Kind::Unit.production());

    let verdict = |file: &RuleFile| {
        let is_syntax = |code: &str| matches!(code, "syntax" | "bad-rule-file" | "bad-rule");
        let is_order = |code: &str| code == "rule-order";
        let checks = [
            first_error(&analysis, file, is_syntax),
            first_error(&analysis, file, |code| !is_syntax(code) && !is_order(code)),
            first_error(&analysis, file, is_order).and(ends.clone()),
            is_defined.clone(),
        ];
        Verdict { feature: file.name(), checks }
    };
    Ok(set.files().iter().map(verdict).collect())
}

fn first_error(
    analysis: &Analysis,
    file: &RuleFile,
    has_code: impl Fn(&str) -> bool,
) -> Result<(), String> {
    let source = file.source();
    let mut errors =
        analysis.diagnostics.iter().filter(|it| analysis.source(it.file).path == source.path);
    let Some(error) = errors.find(|error| has_code(error.code)) else { return Ok(()) };
    let line = source.line_starts().partition_point(|&start| start <= error.span.start);
    Err(format!("{}:{line}: {}", source.path.display(), error.message))
}
