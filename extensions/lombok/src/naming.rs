//! The names that Lombok derives from a field's, as `@Accessors` and `lombok.config` set them.

use crate::config;
use crate::marks::{self, Mark, Written};
use ablej_host::{Cx, Flags, Name, Node};

/// The settings of `@Accessors` for one field.
pub struct Naming<'a> {
    cx: &'a Cx,
    field: Node,
}

impl<'a> Naming<'a> {
    pub fn of(cx: &'a Cx, field: Node) -> Self {
        Naming { cx, field }
    }

    /// An element of the nearest `@Accessors`, on the field or a class around it, that has it.
    fn written<T>(&self, read: impl Fn(Written) -> Option<T>) -> Option<T> {
        let places = [self.field].into_iter().chain(self.cx.ancestors(self.field));
        places.filter_map(|place| marks::find(self.cx, place, Mark::Accessors)).find_map(read)
    }

    fn flag(&self, name: &str) -> Option<bool> {
        let configured = || config::of(self.cx).flag(&format!("lombok.accessors.{name}"));
        self.written(|accessors| accessors.flag(name)).or_else(configured)
    }

    fn is_fluent(&self) -> bool {
        self.flag("fluent") == Some(true)
    }

    /// Whether the field's setter returns its object.
    pub fn is_chained(&self) -> bool {
        self.flag("chain").unwrap_or_else(|| self.is_fluent())
    }

    pub fn final_flag(&self) -> Flags {
        Flags::FINAL.when(self.flag("makeFinal") == Some(true))
    }

    /// The field's name without its prefix. None if there are prefixes and it has none of them.
    fn property(&self) -> Option<String> {
        let name = self.cx.name(self.field).as_str();
        let configured = || config::of(self.cx).list("lombok.accessors.prefix");
        let prefixes =
            self.written(|accessors| accessors.texts("prefix")).unwrap_or_else(configured);
        if prefixes.is_empty() {
            return Some(name.to_owned());
        }

        prefixes.iter().find_map(|prefix| {
            let rest = name.strip_prefix(prefix.as_str())?;
            let next = rest.chars().next()?;
            // The prefix `f` is in `fName`, and not in `fame`.
            let is_inside_word = prefix.ends_with(char::is_alphabetic) && next.is_lowercase();
            match prefix.is_empty() {
                true => Some(rest.to_owned()),
                false => (!is_inside_word).then(|| decapitalised(rest)),
            }
        })
    }

    /// The name of a parameter, or of a builder's property, that stands for the field.
    pub fn parameter(&self) -> Name {
        self.property().map_or(self.cx.name(self.field), |property| Name::new(&property))
    }

    /// The names for an accessor with a `verb` such as `get`. Lombok generates the first, unless a
    /// method has any of them. There are none if the field lacks its prefix.
    pub fn accessors(&self, verb: &str, is_boolean: bool) -> Vec<String> {
        let cx = self.cx;
        let Some(property) = self.property() else { return Vec::new() };
        let is_boolean = is_boolean && !config::of(cx).is_set("lombok.getter.noIsPrefix");
        let after_is = property
            .strip_prefix("is")
            .filter(|rest| is_boolean && rest.starts_with(|next: char| !next.is_lowercase()));

        if self.is_fluent() && verb != "with" {
            return [property.clone()].into_iter().chain(after_is.map(decapitalised)).collect();
        }

        let own_verb = if is_boolean && verb == "get" { "is" } else { verb };
        let bases = after_is.into_iter().chain([property.as_str()]);
        bases.flat_map(|base| [own_verb, verb].map(|verb| prefixed(cx, verb, base))).collect()
    }
}

fn decapitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().map(|letter| {
        // Java leaves a letter alone if its capital is more than one.
        let mut capital = letter.to_uppercase();
        if capital.len() == 1 { capital.next().unwrap_or(letter) } else { letter }
    });
    first.into_iter().chain(letters).collect()
}

/// Such as `setName`. With no verb it is the word alone.
pub fn prefixed(cx: &Cx, verb: &str, word: &str) -> String {
    let config = config::of(cx);
    let follows_beans = config
        .text("lombok.accessors.capitalization")
        .is_some_and(|strategy| strategy.eq_ignore_ascii_case("beanspec"));

    // The JavaBeans specification makes `getuName` of `uName`.
    let is_kept = follows_beans && word.chars().nth(1).is_some_and(char::is_uppercase);
    if verb.is_empty() || is_kept {
        format!("{verb}{word}")
    } else {
        verb.to_owned() + &capitalised(word)
    }
}
