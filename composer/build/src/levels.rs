//! The grammars of the language levels. They are ordered and always there, so they become part of
//! the host's.

use crate::Fragment;

/// Returns the host's grammar with the levels' rules at its points, which stay open for extensions.
/// It also returns the levels' terminals, which the grammar numbers by the constants `L0`, `L1` and
/// so on.
pub(crate) fn join(host: &str, levels: &[Fragment]) -> (String, Vec<(String, String)>) {
    let whole = levels.iter().fold(host.to_owned(), |whole, level| whole + "\n" + &level.text);
    let terminals: Vec<_> = levels.iter().flat_map(Fragment::owned_terminals).collect();

    let mut grammar = String::new();
    for line in whole.lines().filter(|line| !line.starts_with("// extends ")) {
        match line.trim().strip_prefix("// point ") {
            Some("Terminal") => {
                for (number, (level, word)) in terminals.iter().enumerate() {
                    grammar += &format!(
                        "\"{level}::{word}\" => \
                        Token::Extension(terminals::L{number}),\n"
                    );
                }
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
