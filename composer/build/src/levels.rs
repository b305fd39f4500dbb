//! The grammars of the language levels. They are ordered and always there, so they become part of
//! the host's.

use crate::Fragment;

/// The host's grammar with the levels' rules at its points, which stay open for extensions; and the
/// levels' terminals, for which the grammar names the constants `L0`, `L1` and so on.
pub(crate) fn join(host: &str, levels: &[Fragment]) -> (String, Vec<(String, String)>) {
    let whole = levels.iter().fold(host.to_owned(), |whole, level| whole + "\n" + &level.text);
    let mut terminals = Vec::new();
    for level in levels {
        terminals.extend(
            level.terminals().into_iter().map(|word| (level.feature.clone(), word.to_owned())),
        );
    }

    let mut grammar = String::new();
    for line in whole.lines().filter(|line| !line.starts_with("// extends ")) {
        match line.trim().strip_prefix("// point ") {
            Some("Terminal") => {
                grammar.extend(terminals.iter().enumerate().map(|(number, (level, word))| {
                    format!("\"{level}::{word}\" => Token::Extension(terminals::L{number}),\n")
                }))
            }
            Some(point) => {
                let additions = levels
                    .iter()
                    .flat_map(Fragment::additions)
                    .filter(|(place, _)| *place == point);
                grammar.extend(additions.flat_map(|(_, rule)| [rule, ",\n"]));
            }
            None => {}
        }

        grammar.extend([line, "\n"]);
    }

    (grammar, terminals)
}
