//! Splices fragments into the host grammar and runs LALRPOP on the result.

use crate::Fragment;
use crate::fragment::Names;
use std::fs;
use std::path::Path;

/// Writes the parser for `host` and `fragments` to `java.rs` in `folder`, and returns the
/// extensions' terminals in the order of their numbers. The error is a short message that names the
/// extensions at fault.
pub(crate) fn generate_parser(
    host: &str,
    fragments: &[Fragment],
    folder: &Path,
) -> Result<Vec<(String, String)>, String> {
    fragments.iter().try_for_each(|fragment| fragment.check(host))?;
    let names = Names::new(host, fragments);
    let renamed: Vec<Fragment> =
        fragments.iter().map(|fragment| names.apply(fragment)).collect::<Result<_, _>>()?;
    let all: Vec<&Fragment> = renamed.iter().collect();
    run_lalrpop(host, &all, folder)
        .map_err(|cause| names.restore(blame(host, &all, folder, &cause)))?;
    Ok(terminals(&all))
}

fn terminals(fragments: &[&Fragment]) -> Vec<(String, String)> {
    let of = |fragment: &&Fragment| {
        fragment
            .terminals()
            .into_iter()
            .map(|word| (fragment.feature.clone(), word.to_owned()))
            .collect::<Vec<_>>()
    };
    fragments.iter().flat_map(of).collect()
}

fn splice(host: &str, fragments: &[&Fragment]) -> String {
    let mut grammar = String::new();
    for line in host.lines() {
        match line.trim().strip_prefix("// point ") {
            None => grammar += line,
            Some("Terminal") => {
                for (number, (feature, word)) in terminals(fragments).iter().enumerate() {
                    grammar += &format!(
                        "\"{feature}::{word}\" => Token::Extension(terminals::T{number}), "
                    );
                }
            }
            Some(point) => {
                let additions = fragments.iter().flat_map(|fragment| fragment.additions());
                grammar.extend(
                    additions
                        .filter(|(extended, _)| *extended == point)
                        .flat_map(|(_, rule)| [rule, ", "]),
                );
            }
        }

        grammar.push('\n');
    }

    fragments.iter().fold(grammar, |grammar, fragment| grammar + "\n" + &fragment.text)
}

fn run_lalrpop(host: &str, fragments: &[&Fragment], folder: &Path) -> Result<(), String> {
    let path = folder.join("java.lalrpop");
    let grammar = splice(host, fragments);
    // Cargo reruns a composer's script whenever an extension changes, and mostly its grammar has
    // not.
    if folder.join("java.rs").exists() && fs::read_to_string(&path).is_ok_and(|old| old == grammar)
    {
        return Ok(());
    }

    let _ = fs::remove_file(folder.join("java.rs"));
    fs::write(&path, grammar).map_err(|cause| cause.to_string())?;
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.log_quiet().never_use_colors().force_build(true).set_out_dir(folder);
    lalrpop.process_file(&path).map_err(|cause| {
        let _ = fs::remove_file(folder.join("java.rs"));
        cause.to_string()
    })
}

/// LALRPOP prints its reports, so they are read from another run of this build script, which finds
/// this variable set.
const REPORT_ON: &str = "ABLEJ_REPORT_ON_GRAMMAR";

/// In that other run, prints the report and exits.
pub(crate) fn report_if_asked() {
    if let Some(path) = std::env::var_os(REPORT_ON) {
        let _ = lalrpop::Configuration::new()
            .log_quiet()
            .never_use_colors()
            .force_build(true)
            .process_file(path);
        std::process::exit(0);
    }
}

/// The gist of what LALRPOP says about the grammar that was last tried in `folder`.
fn witness(folder: &Path) -> Option<String> {
    let rerun = std::process::Command::new(std::env::current_exe().ok()?)
        .env(REPORT_ON, folder.join("java.lalrpop"))
        .output()
        .ok()?;
    let report = String::from_utf8_lossy(&[rerun.stdout, rerun.stderr].concat()).into_owned();
    let line_after = |phrase: &str| {
        report
            .split_once(phrase)?
            .1
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty())?
            .split(" [")
            .next()
    };

    let token = |phrase: &str| report.split_once(phrase)?.1.split('`').next();
    let undecided = |seen: Option<&str>, next: Option<&str>| {
        Some(format!("after `{}`, a parser that sees {} cannot decide", seen?, next?))
    };
    (line_after("can be reduced in two ways:")
        .map(|input| format!("`{input}` can be read in two ways")))
    .or_else(|| undecided(line_after("symbols in the input:"), token("next token is a `")))
    .or_else(|| undecided(line_after("when in this state:"), token("looking at a token `")))
    .or_else(|| Some(format!("{}: {}", line_after(" error: ")?, report.lines().nth(1)?.trim())))
}

/// These fragments and those whose rules they use, without which they cannot be tried.
fn with_lenders<'a>(some: &[&'a Fragment], all: &[&'a Fragment]) -> Vec<&'a Fragment> {
    let mut needed = some.to_vec();
    while let Some(lender) = all.iter().find(|candidate| {
        needed.iter().all(|fragment| fragment.feature != candidate.feature)
            && needed.iter().any(|fragment| fragment.uses_rule_of(candidate))
    }) {
        needed.push(lender);
    }
    needed
}

/// Finds the one fragment, or the pair, that fails.
fn blame(host: &str, fragments: &[&Fragment], folder: &Path, cause: &str) -> String {
    let fails =
        |some: &[&Fragment]| run_lalrpop(host, &with_lenders(some, fragments), folder).is_err();
    let mut pairs = fragments
        .iter()
        .enumerate()
        .flat_map(|(at, a)| fragments[at + 1..].iter().map(move |b| [*a, *b]));
    let mut lenders_first = fragments.to_vec();
    lenders_first.sort_by_key(|fragment| with_lenders(&[fragment], fragments).len());

    let problem = if fails(&[]) {
        "the host grammar does not build".to_owned()
    } else if let Some(alone) = lenders_first.iter().find(|fragment| fails(&[fragment])) {
        format!("the grammar of `{}` is malformed or conflicts with Java's", alone.feature)
    } else if let Some([a, b]) = pairs.find(|pair| fails(pair)) {
        format!("the grammars of `{}` and `{}` conflict with each other", a.feature, b.feature)
    } else {
        fails(fragments);
        let names: Vec<_> =
            fragments.iter().map(|fragment| format!("`{}`", fragment.feature)).collect();
        format!("some of the grammars of {} conflict when they are all together", names.join(", "))
    };

    format!(
        "{problem}\n{}\n`cargo build -vv` shows LALRPOP's whole report",
        witness(folder).unwrap_or_else(|| cause.to_owned())
    )
}
