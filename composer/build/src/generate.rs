//! Splices fragments into the host grammar and runs LALRPOP on the result.

use crate::Fragment;
use std::fs;
use std::path::Path;

/// Writes the parser for `host` and `fragments` to `java.rs` in `folder`, and returns the extensions' terminals in
/// the order of their numbers. The error is a short message that names the extensions at fault.
pub fn generate_parser(host: &str, fragments: &[Fragment], folder: &Path) -> Result<Vec<(String, String)>, String> {
    fragments.iter().try_for_each(|fragment| fragment.check(host))?;
    let all: Vec<&Fragment> = fragments.iter().collect();
    run_lalrpop(host, &all, folder).map_err(|cause| blame(host, &all, folder, &cause))?;
    Ok(terminals(&all))
}

fn terminals(fragments: &[&Fragment]) -> Vec<(String, String)> {
    let of = |fragment: &&Fragment| {
        fragment.terminals().into_iter().map(|word| (fragment.feature.clone(), word.to_owned())).collect::<Vec<_>>()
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
                    grammar += &format!("\"{feature}::{word}\" => Token::Extension(terminals::T{number}), ");
                }
            }
            Some(point) => {
                let additions = fragments.iter().flat_map(|fragment| fragment.additions());
                grammar.extend(additions.filter(|(own, _)| *own == point).flat_map(|(_, rule)| [rule, ", "]));
            }
        }
        grammar.push('\n');
    }
    fragments.iter().fold(grammar, |grammar, fragment| grammar + "\n" + &fragment.text)
}

fn run_lalrpop(host: &str, fragments: &[&Fragment], folder: &Path) -> Result<(), String> {
    let (path, grammar) = (folder.join("java.lalrpop"), splice(host, fragments));
    // Cargo reruns a composer's script whenever an extension changes, and mostly its grammar has not.
    if folder.join("java.rs").exists() && fs::read_to_string(&path).is_ok_and(|old| old == grammar) {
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

/// Finds the one fragment, or the pair, that fails.
fn blame(host: &str, fragments: &[&Fragment], folder: &Path, cause: &str) -> String {
    let fails = |some: &[&Fragment]| run_lalrpop(host, some, folder).is_err();
    let advice = "LALRPOP's own report is in this build script's output file, or shown by `cargo build -vv`";
    if fragments.is_empty() || fails(&[]) {
        return format!("the host grammar does not build: {cause}");
    }
    if let Some(alone) = fragments.iter().find(|fragment| fails(&[fragment])) {
        return format!("the grammar of `{}` is malformed or conflicts with Java's\n{advice}", alone.feature);
    }
    let mut pairs = fragments.iter().enumerate().flat_map(|(at, a)| fragments[at + 1..].iter().map(move |b| [*a, *b]));
    let culprits = pairs.find(|pair| fails(pair)).map_or_else(|| fragments.to_vec(), Vec::from);
    let names: Vec<_> = culprits.iter().map(|fragment| format!("`{}`", fragment.feature)).collect();
    format!("the grammars of {} conflict with each other\n{advice}", names.join(" and "))
}
