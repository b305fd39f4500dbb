//! The grammar of descriptors and generic signatures in class files (JVMS 4.3, 4.7.9.1).

use super::Symbols;
use crate::{Class, Name, Primitive, Type};

/// How deeply type arguments may nest. Only a damaged class file has more.
const DEEPEST: u32 = 200;

/// Reads the types in a descriptor or a signature from left to right. Each step gives `None` if the
/// text is damaged.
pub(super) struct Reader<'a, 't> {
    symbols: Symbols<'a>,
    rest: &'t str,
    /// The type variables in scope are those of a method, and of the class and the classes around
    /// it.
    class: Class,
    of_method: &'a [Type],
    depth: u32,
}

/// The names of the type parameters that a signature starts with.
pub(super) fn parameter_names(signature: &str) -> Vec<Name> {
    let mut names = Vec::new();
    let mut depth = 0;
    // Where the next name starts, or `usize::MAX` inside a bound.
    let mut start = 1;
    for (at, byte) in signature.bytes().enumerate().take_while(|_| signature.starts_with('<')) {
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 1 => break,
            b'>' => depth -= 1,
            b':' if depth == 1 && start <= at => {
                names.extend((start < at).then(|| Name::new(&signature[start..at])));
                start = usize::MAX;
            }
            b';' if depth == 1 => start = at + 1,
            _ => {}
        }
    }

    names
}

impl<'a, 't> Reader<'a, 't> {
    pub fn new(symbols: Symbols<'a>, text: &'t str, class: Class, of_method: &'a [Type]) -> Self {
        Reader { symbols, rest: text, class, of_method, depth: 0 }
    }

    /// Consumes the next character if it is `expected`, and returns whether it was.
    pub fn skip(&mut self, expected: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(expected) else { return false };
        self.rest = rest;
        true
    }

    fn word(&mut self, ends: &[char]) -> Option<&'t str> {
        let (word, rest) = self.rest.split_at(self.rest.find(ends)?);
        self.rest = rest;
        Some(word)
    }

    /// The bound of each type parameter, if some come next.
    pub fn bounds(&mut self) -> Option<Vec<Type>> {
        let mut bounds = Vec::new();
        if self.skip('<') {
            while !self.skip('>') {
                self.word(&[':'])?;
                let mut parts = Vec::new();
                while self.skip(':') {
                    // The class bound is empty if the first bound is an interface.
                    if !self.rest.starts_with(':') {
                        parts.push(self.ty()?);
                    }
                }
                bounds.push(self.symbols.types.intersection(&parts));
            }
        }

        Some(bounds)
    }

    /// All the types that come next.
    pub fn types(&mut self) -> Vec<Type> {
        std::iter::from_fn(|| self.ty()).collect()
    }

    /// The next type, if one comes next.
    pub fn ty(&mut self) -> Option<Type> {
        let element = self.rest.trim_start_matches('[');
        let dimensions = self.rest.len() - element.len();
        let (letter, rest) = element.split_at_checked(1)?;
        let primitive = "ZBSCIJFD".find(letter).map(|at| Primitive::ALL[at].into());
        if primitive.is_none() && !"LTV".contains(letter) {
            return None;
        }
        self.rest = rest;

        let ty = match letter {
            "L" => self.class_type()?,
            "T" => self.variable()?,
            _ => primitive.unwrap_or(Type::VOID),
        };
        Some(ty.array(dimensions as u32))
    }

    /// A type variable. One that is not in scope reads as `Object`: a local class may name a
    /// variable of its method, which nothing outside can see.
    fn variable(&mut self) -> Option<Type> {
        let symbols = self.symbols;
        let name = Name::new(self.word(&[';'])?);
        let of_classes =
            symbols.enclosing_classes(self.class).flat_map(|class| symbols.type_parameters(class));
        let mut in_scope = self.of_method.iter().chain(of_classes).copied();
        let found = in_scope.find(|&variable| symbols.types.variable_name(variable) == Some(name));
        self.skip(';').then(|| found.unwrap_or(symbols.types.object()))
    }

    fn class_type(&mut self) -> Option<Type> {
        const ENDS: &[char] = &[';', '<', '.'];
        let symbols = self.symbols;
        let mut arguments = Vec::new();
        let mut name = std::borrow::Cow::from(self.word(ENDS)?);
        loop {
            if self.skip('<') {
                self.depth = Some(self.depth + 1).filter(|&depth| depth < DEEPEST)?;
                while !self.skip('>') {
                    arguments.push(self.argument()?);
                }
                self.depth -= 1;
            }

            if !self.skip('.') {
                break;
            }
            name = format!("{name}${}", self.word(ENDS)?).into();
        }

        let class = self.skip(';').then(|| symbols.compiled_class(&name))?;
        if arguments.is_empty() || arguments.len() != symbols.all_type_parameters(class).len() {
            return Some(symbols.sources.recognised(class.into()));
        }
        Some(symbols.types.parameterized(class, &arguments))
    }

    fn argument(&mut self) -> Option<Type> {
        let types = self.symbols.types;
        if self.skip('*') {
            Some(Type::WILDCARD)
        } else if self.skip('+') {
            Some(types.extends(self.ty()?))
        } else if self.skip('-') {
            Some(types.super_of(self.ty()?))
        } else {
            self.ty()
        }
    }
}
