//! What LALRPOP says about a grammar that it refuses.

/// One of LALRPOP's messages, as it prints them.
#[derive(Debug)]
pub(crate) struct Report(pub String);

impl Report {
    /// Whether a line starts the message about a conflict, as `java.lalrpop:4:1: 4:9: Conflict
    /// detected` does. A long path pushes the heading's end onto the next line.
    pub fn is_heading_of_conflict(line: &str) -> bool {
        !line.starts_with(' ') && line.contains(".lalrpop:") && !line.contains(" error: ")
    }

    /// Whether it shows an input on which the conflict arises.
    pub fn has_example(&self) -> bool {
        self.example().is_some()
    }

    /// The message in one line.
    pub fn summary(&self) -> String {
        let of_state = || {
            let item = self.line_after("when in this state:")?.split(" [").next()?;
            undecided(item, self.quoted_after("looking at a token `")?)
        };
        let of_malformed_rule =
            || Some(format!("{}: {}", self.line_after(" error: ")?, self.0.lines().nth(1)?.trim()));

        let summary = self.example().or_else(of_state).or_else(of_malformed_rule);
        summary.unwrap_or_else(|| self.0.lines().next().unwrap_or("LALRPOP failed").to_owned())
    }

    fn example(&self) -> Option<String> {
        let ambiguous = ["in two ways:", "symbols can be reduced into"];
        match ambiguous.into_iter().find_map(|phrase| self.indented_line_after(phrase)) {
            Some(input) => Some(format!("`{input}` can be read in two ways")),
            None => undecided(
                self.indented_line_after("symbols in the input:")?,
                self.quoted_after("next token is a `").unwrap_or("the end of the file"),
            ),
        }
    }

    /// The first text after a phrase, up to the end of its line.
    fn line_after(&self, phrase: &str) -> Option<&str> {
        self.0.split_once(phrase)?.1.lines().map(str::trim).find(|line| !line.is_empty())
    }

    /// LALRPOP indents its examples further than its sentences.
    fn indented_line_after(&self, phrase: &str) -> Option<&str> {
        self.0.split_once(phrase)?.1.lines().find(|line| line.starts_with("    ")).map(str::trim)
    }

    fn quoted_after(&self, phrase: &str) -> Option<&str> {
        self.0.split_once(phrase)?.1.split('`').next()
    }
}

fn undecided(seen: &str, next: &str) -> Option<String> {
    Some(format!("after `{seen}`, a parser that sees {next} cannot decide"))
}
