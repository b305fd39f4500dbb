//! Gives a generated name such as `subject$7` an ordinary one: `subject`, or `subject2` where that
//! would capture or hide another.

use crate::lines::Lines;
use crate::tree::Tree;
use ablej_host::Kind;
use ablej_syntax::Token;
use logos::Logos;
use std::collections::HashMap;
use std::ops::Range;

/// Words that are names to the scanner, and that some level does not allow everywhere.
const RESTRICTED: [&str; 7] = ["_", "enum", "permits", "record", "sealed", "var", "yield"];

#[derive(Default)]
struct Names<'a> {
    /// Where each word stands, in order, other than after a dot.
    uses: HashMap<&'a str, Vec<usize>>,
    /// The scopes of the local declarations of each name, and of the names chosen so far.
    scopes: HashMap<String, Vec<Range<usize>>>,
    /// The generated names that the file declares, in order.
    generated: Vec<Generated<'a>>,
}

struct Generated<'a> {
    name: &'a str,
    is_member: bool,
}

pub fn rename(unit: &mut Tree, lines: &Lines) {
    if unit.parts.is_empty() {
        return;
    }

    let mut names = Names::default();
    let mut previous = "";
    unit.each_word(&mut |word| {
        let places = names.uses.entry(&word.text).or_default();
        places.extend((previous != ".").then_some(word.start));
        previous = &word.text;
    });
    names.uses.values_mut().for_each(|places| places.sort_unstable());
    names.collect(unit, (unit.kind, unit.range()), lines);

    let mut chosen = HashMap::new();
    for generated in std::mem::take(&mut names.generated) {
        chosen.entry(generated.name.to_owned()).or_insert_with(|| names.choose(&generated));
    }

    unit.each_word_mut(&mut |word| {
        if let Some(name) = chosen.get(&word.text) {
            word.text.clone_from(name);
        }
    });
}

impl<'a> Names<'a> {
    /// Records the declarations in a tree. `scope` is the kind and the range of the node that its
    /// own would be visible in.
    fn collect(&mut self, tree: &'a Tree, scope: (Kind, Range<usize>), lines: &Lines) {
        use Kind::*;
        if tree.kind == Labeled {
            self.declare(&tree.first().text, tree.range(), false, lines);
        } else if let Some(name) = tree.declared_name() {
            self.declare(name, scope.1.clone(), matches!(scope.0, Body | Unit | Class), lines);
        }

        let is_scope = matches!(tree.kind, Block | SwitchBlock | For | ForEach | Try | Catch)
            || matches!(tree.kind, Method | Constructor | Lambda | Body | Class);
        let inner = if is_scope { (tree.kind, tree.range()) } else { scope };
        tree.children().for_each(|child| self.collect(child, inner.clone(), lines));
    }

    fn declare(&mut self, name: &'a str, scope: Range<usize>, is_member: bool, lines: &Lines) {
        // Other files may use a member, unless it has a fresh name.
        let is_renamed = lines.is_generated_name(name) && (is_fresh(name) || !is_member);
        if is_renamed {
            self.generated.push(Generated { name, is_member });
        }
        if is_renamed || !is_member {
            self.scopes.entry(name.to_owned()).or_default().push(scope);
        }
    }

    fn choose(&mut self, generated: &Generated) -> String {
        let stem = stem(generated.name);
        let scopes = self.scopes[generated.name].clone();

        // A member always gets a number, since it could hide one that the class inherits.
        let may_be_bare = !generated.is_member && is_identifier(&stem);
        let numbered = (1 + u32::from(may_be_bare)..).map(|number| format!("{stem}{number}"));
        let mut candidates = may_be_bare.then(|| stem.clone()).into_iter().chain(numbered);
        let is_free = |name: &String| {
            !(generated.is_member && self.uses.contains_key(name.as_str()))
                && scopes.iter().all(|scope| self.is_free_in(name, scope))
        };

        let name = candidates.find(is_free).expect("a file has only so many names");
        self.scopes.entry(name.clone()).or_default().extend(scopes);
        name
    }

    fn is_free_in(&self, name: &str, scope: &Range<usize>) -> bool {
        let uses = self.uses.get(name).map_or(&[][..], Vec::as_slice);
        let first_inside = uses.get(uses.partition_point(|&at| at < scope.start));
        let overlaps = |other: &Range<usize>| other.start < scope.end && scope.start < other.end;

        first_inside.is_none_or(|&at| at >= scope.end)
            && !self.scopes.get(name).into_iter().flatten().any(overlaps)
    }
}

/// Whether a name has the form that `Cx::fresh` gives: one word, dollars, and a number.
fn is_fresh(name: &str) -> bool {
    let (hint, rest) = name.split_once('$').unwrap_or_default();
    !hint.is_empty() && rest.trim_start_matches('$').parse::<u32>().is_ok()
}

/// The words between the dollars of a name, in camel case.
fn stem(name: &str) -> String {
    let mut stem = String::new();
    for word in name.split('$').filter(|word| !word.starts_with(|it: char| it.is_ascii_digit())) {
        let mut characters = word.chars();
        if !stem.is_empty() {
            stem.extend(characters.next().into_iter().flat_map(char::to_uppercase));
        }
        stem.extend(characters);
    }

    if stem.is_empty() { "value".to_owned() } else { stem }
}

fn is_identifier(word: &str) -> bool {
    matches!(Token::lexer(word).next(), Some(Ok(Token::Identifier(_))))
        && !RESTRICTED.contains(&word)
}
