//! Splices fragments into the host grammar and runs LALRPOP on the result.

use crate::fragment::Names;
use crate::generator::Generator;
use crate::report::Report;
use crate::{Fragment, blame};
use std::fs;
use std::path::Path;

/// Writes the parser for `host` and `fragments` to `java.rs` in `folder`, and returns the
/// extensions' terminals in the order of their numbers. The error is a short message that names the
/// extensions at fault.
pub(crate) fn generate_parser(
    host: &str,
    fragments: &[Fragment],
    folder: &Path,
    generator: Generator,
) -> Result<Vec<(String, String)>, String> {
    fragments.iter().try_for_each(|fragment| fragment.check(host))?;
    let names = Names::new(host, fragments);
    let renamed: Vec<Fragment> =
        fragments.iter().map(|fragment| names.apply(fragment)).collect::<Result<_, _>>()?;
    let all: Vec<&Fragment> = renamed.iter().collect();

    let attempt = |some: &[&Fragment]| generate(&splice(host, some), folder, generator);
    match attempt(&all) {
        Ok(()) => Ok(terminals(&all)),
        Err(report) => Err(names.restore(blame::explain(&all, report, attempt))),
    }
}

/// Each fragment's terminals, as its feature and the terminal's word.
fn terminals(fragments: &[&Fragment]) -> Vec<(String, String)> {
    fragments.iter().flat_map(|fragment| fragment.owned_terminals()).collect()
}

/// The host's grammar with the fragments' additions at its points, and their rules at its end.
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

fn generate(grammar: &str, folder: &Path, generator: Generator) -> Result<(), Report> {
    let source = folder.join("java.lalrpop");
    let parser = folder.join("java.rs");
    // Cargo reruns a composer's script whenever an extension changes, and mostly its grammar has
    // not.
    if parser.exists() && fs::read_to_string(&source).is_ok_and(|old| old == grammar) {
        return Ok(());
    }

    let _ = fs::remove_file(&parser);
    fs::write(&source, grammar).map_err(|cause| Report(cause.to_string()))?;
    generator(&source).inspect_err(|_| _ = fs::remove_file(&parser))
}
