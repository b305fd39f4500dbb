//! Finds the names of rules in LALRPOP's notation, apart from the Rust types and actions around
//! them.

/// The rules that a piece of grammar defines and names.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    pub defined: Vec<&'a str>,
    /// Each name of a rule with its offset, in order: in a definition, in an alternative, or in an
    /// `// extends` line.
    pub mentions: Vec<(usize, &'a str)>,
}

/// The part of a rule that is being read.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Name,
    Parameters,
    Type,
    Alternatives,
    /// An action, with the depth of brackets at which it began.
    Action(usize),
}

impl<'a> Symbols<'a> {
    pub fn of(text: &'a str) -> Symbols<'a> {
        let mut symbols = Symbols::default();
        symbols.read(&words(text, 0), Part::Name, Vec::new());
        let mut offset = 0;
        for line in text.split_inclusive('\n') {
            offset += line.len();
            let addition = line
                .trim_start()
                .strip_prefix("// extends ")
                .and_then(|rest| rest.split_once(" with "));
            if let Some((point, rule)) = addition {
                let parameters = if point == "Around" { vec!["Last"] } else { Vec::new() };
                symbols.read(&words(rule, offset - rule.len()), Part::Alternatives, parameters);
            }
        }

        symbols.mentions.sort_unstable();
        symbols
    }

    fn read(&mut self, words: &[(usize, &'a str)], mut part: Part, mut parameters: Vec<&'a str>) {
        let word_at = |index: usize| words.get(index).map_or("", |(_, word)| word);
        let mut depth = 0_usize;
        let mut attribute_depth = None;
        for (index, &(offset, word)) in words.iter().enumerate() {
            match word {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                "#" if word_at(index + 1) == "[" => {
                    attribute_depth = attribute_depth.or(Some(depth))
                }
                _ => {}
            }

            if attribute_depth.is_some() {
                attribute_depth.take_if(|outside| word == "]" && *outside == depth);
                continue;
            }

            let is_name = word.starts_with(|first: char| first.is_alphabetic() || first == '_');
            let is_rule = is_name && !parameters.contains(&word);
            match (part, word) {
                (_, ";") if depth == 0 => {
                    part = Part::Name;
                    parameters.clear();
                }
                // The host's `extern` block ends with no semicolon.
                (Part::Name | Part::Parameters | Part::Type, "}") if depth == 0 => {
                    part = Part::Name
                }
                (Part::Name, "use" | "grammar" | "extern") => part = Part::Type,
                (Part::Name, _) if is_name && depth == 0 && word != "pub" => {
                    self.defined.push(word);
                    self.mentions.push((offset, word));
                    part = Part::Parameters;
                }
                (Part::Parameters, ":") => part = Part::Type,
                (Part::Parameters | Part::Type, "=") if depth == 0 => part = Part::Alternatives,
                (Part::Parameters, _) if is_name => parameters.push(word),
                // `#Rule#` is the type of a rule.
                (Part::Type, _) if is_rule && word_at(index + 1) == "#" => {
                    self.mentions.push((offset, word))
                }
                (Part::Alternatives, "=>") => part = Part::Action(depth),
                (Part::Alternatives, _) if is_rule && word_at(index + 1) != ":" => {
                    self.mentions.push((offset, word))
                }
                (Part::Action(start), ",") if depth == start => part = Part::Alternatives,
                _ => {}
            }
        }
    }
}

/// Names, literals, `=>` and single characters, without comments. Offsets count from `start`.
fn words(text: &str, start: usize) -> Vec<(usize, &str)> {
    let mut words = Vec::new();
    let mut offset = 0;
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let length = length_of_word(rest, first).unwrap_or(rest.len());
        if !first.is_whitespace() && !rest.starts_with("//") && !rest.starts_with("/*") {
            let is_raw_string = first == 'r' && rest[..length].contains('"');
            words.push((start + offset, if is_raw_string { "\"\"" } else { &rest[..length] }));
        }
        offset += length;
    }

    words
}

/// The length of the word that `text` starts with, or `None` if it reaches the end of the text.
fn length_of_word(text: &str, first: char) -> Option<usize> {
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    let through = |from: usize, end: &str| Some(from + text[from..].find(end)? + end.len());
    let rest = &text[first.len_utf8()..];
    let hashes = rest.len() - rest.trim_start_matches('#').len();
    match first {
        '/' if rest.starts_with('/') => through(2, "\n"),
        '/' if rest.starts_with('*') => through(2, "*/"),
        '=' if rest.starts_with(['>', '=']) => Some(2),
        'r' if rest[hashes..].starts_with('"') => {
            through(hashes + 2, &format!("\"{}", &rest[..hashes]))
        }
        // An apostrophe that is not closed at once starts a lifetime.
        '"' | '\''
            if first == '"' || rest.starts_with('\\') || rest.chars().nth(1) == Some('\'') =>
        {
            let mut is_escaped = false;
            let closes = |character| {
                let is_closing = character == first && !is_escaped;
                is_escaped = character == '\\' && !is_escaped;
                is_closing
            };
            Some(rest.find(closes)? + 2)
        }
        _ if is_in_name(first) || first == '@' => {
            Some(first.len_utf8() + rest.find(|next| !is_in_name(next))?)
        }
        _ => Some(first.len_utf8()),
    }
}
