//! A file's declarations as plain Java, for annotation processors to read before the file can be
//! translated.
//!
//! Bodies and initializers are left out, and so is whatever else is not Java. Types that an
//! extension adds stay as unknown names, which javac tolerates while processors run.

use crate::words::{Word, is_in_name, words};

/// `non-sealed` is three words here.
const MODIFIERS: &str = "public protected private static abstract final native synchronized \
    transient volatile strictfp default sealed non -";
const PRIMITIVES: &str = "boolean byte short char int long float double";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|member| member == word)
}

/// An extension's member such as `case Nil;` must not pass for a field of the type `case`.
fn is_name(word: &str) -> bool {
    word.starts_with(is_in_name) && word != "case"
}

/// The outline of a file. Lines keep their numbers, and comments on declarations stay.
pub fn outline(text: &str) -> String {
    let mut outline = Outline { words: words(text), at: 0, bytes: text.as_bytes().to_vec() };
    while outline.at < outline.words.len() {
        outline.declaration();
    }
    String::from_utf8_lossy(&outline.bytes).into_owned()
}

struct Outline<'a> {
    words: Vec<Word<'a>>,
    /// The index of the next word.
    at: usize,
    /// The file, in which what is left out is overwritten with spaces.
    bytes: Vec<u8>,
}

impl<'a> Outline<'a> {
    fn peek(&self, distance: usize) -> &'a str {
        self.words.get(self.at + distance).map_or("", |word| word.text)
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek(0) == word;
        self.at += usize::from(is_next);
        is_next
    }

    /// Passes one word, or brackets with all that is in them.
    fn pass(&mut self) {
        let mut depth = 0;
        while self.at < self.words.len() {
            depth += i32::from(is_among("( [ {", self.peek(0)))
                - i32::from(is_among(") ] }", self.peek(0)));
            self.at += 1;
            if depth <= 0 {
                break;
            }
        }
    }

    fn pass_until(&mut self, stops: &str) {
        while self.at < self.words.len() && !is_among(stops, self.peek(0)) {
            self.pass();
        }
    }

    /// Blanks the words from `start` up to the next one.
    fn blank(&mut self, start: usize) {
        for word in self.words.get(start..self.at).unwrap_or_default() {
            let bytes = self.bytes[word.offset..][..word.text.len()].iter_mut();
            bytes.filter(|byte| !byte.is_ascii_whitespace()).for_each(|byte| *byte = b' ');
        }
    }

    /// Passes brackets, and blanks all that is in them.
    fn empty_brackets(&mut self) {
        let start = self.at + 1;
        self.pass();
        self.at -= 1;
        self.blank(start);
        self.at += 1;
    }

    /// Passes one declaration. Of a class it passes only the heading, so the members and the `}`
    /// come here in their turn.
    fn declaration(&mut self) {
        let start = self.at;
        self.modifiers();
        match self.peek(0) {
            "}" | ";" => self.at += 1,
            "{" => self.empty_brackets(),
            "package" | "import" => {
                self.at +=
                    1 + usize::from(is_among("static module", self.peek(1)) && self.peek(2) != ".");
                self.dotted_name();
                if self.eat(".") {
                    self.eat("*");
                }
                if !self.eat(";") {
                    self.abandon(start);
                }
            }
            _ if self.is_class(0) => self.class(),
            _ if self.member() => {}
            _ => self.abandon(start),
        }
    }

    /// Blanks a declaration that is not Java, from `start` to its end.
    fn abandon(&mut self, start: usize) {
        self.pass_until("; { }");
        if self.peek(0) != "}" || self.at == start {
            self.pass();
        }
        self.blank(start);
    }

    /// Whether the word this far ahead is a class's keyword. `enum` and `record` may be names too.
    fn is_class(&self, distance: usize) -> bool {
        let is_soft = is_name(self.peek(distance + 1))
            && is_among("{ ( < implements", self.peek(distance + 2));
        is_among("class interface", self.peek(distance))
            || (is_among("enum record", self.peek(distance)) && is_soft)
    }

    fn modifiers(&mut self) {
        loop {
            let further =
                (1..).find(|&distance| !is_among(MODIFIERS, self.peek(distance))).unwrap_or(1);
            if self.eat("@") {
                if self.peek(0) != "interface" {
                    self.dotted_name();
                    if self.peek(0) == "(" {
                        self.pass();
                    }
                }
            } else if is_among(MODIFIERS, self.peek(0)) {
                self.at += 1;
            } else if is_name(self.peek(0)) && !self.is_class(0) && self.is_class(further) {
                // An extension's modifier on a class.
                self.at += 1;
                self.blank(self.at - 1);
            } else {
                return;
            }
        }
    }

    fn dotted_name(&mut self) {
        self.at += usize::from(is_name(self.peek(0)));
        while self.peek(0) == "." && is_name(self.peek(1)) {
            self.at += 2;
        }
    }

    fn class(&mut self) {
        let is_enum = self.peek(0) == "enum";
        self.signature("{ ;");
        if !self.eat("{") || !is_enum {
            return;
        }

        while self.at < self.words.len() && !is_among("; }", self.peek(0)) {
            self.modifiers();
            if is_among("( {", self.peek(0)) { self.empty_brackets() } else { self.at += 1 }
        }
    }

    /// Passes a heading up to one of `stops`, without the type arguments that no Java type could
    /// have.
    fn signature(&mut self, stops: &str) {
        while self.at < self.words.len() && !is_among(stops, self.peek(0)) {
            let start = self.at;
            if self.peek(0) == "@" {
                self.modifiers();
            } else if self.eat("<")
                && is_among(PRIMITIVES, self.peek(0))
                && is_among(", >", self.peek(1))
            {
                self.pass_until("> ; { }");
                self.eat(">");
                self.blank(start);
            }

            self.at = self.at.max(start + 1);
        }
    }

    /// Passes a field, a method or a constructor, if that is what comes.
    fn member(&mut self) -> bool {
        let start = self.at;
        self.signature("( = ; { }");
        let heading = self.words.get(start..self.at).unwrap_or_default();

        // Count the names outside brackets: a constructor has one, and other members a type too.
        let mut depth = 0;
        let mut names = 0;
        let mut is_joined = false;
        for word in heading.iter().map(|word| word.text) {
            depth += i32::from(is_among("< ( [", word)) - i32::from(is_among("> ) ]", word));
            match word {
                _ if depth > 0 || is_among("> ) ]", word) => {}
                "." | "," | "@" => is_joined = true,
                _ if is_name(word) => names += i32::from(!std::mem::take(&mut is_joined)),
                _ => return false,
            }
        }

        match (self.peek(0), names) {
            ("(" | "{", 1) | ("(", 2) => {
                self.signature("{ ; default");
                if self.peek(0) == "default" {
                    self.pass_until("; }");
                }
                if self.peek(0) == "{" {
                    self.empty_brackets();
                }
            }
            ("=" | ";", 2) => self.initializers(),
            _ => return false,
        }

        true
    }

    /// Replaces fields' initializers by `0`. One that may be a constant stays, since an annotation
    /// may name the field.
    fn initializers(&mut self) {
        while self.peek(0) == "=" {
            let start = self.at;
            let is_next_variable =
                |outline: &Self| outline.peek(0) == "," && is_among("= ;", outline.peek(2));
            while self.at < self.words.len()
                && !is_among("; }", self.peek(0))
                && !is_next_variable(self)
            {
                self.pass();
            }

            let is_code = |pair: &[Word]| {
                is_among("{ new", pair[1].text)
                    || (is_name(pair[0].text) && is_among("( [", pair[1].text))
            };
            if self.words[start..self.at].windows(2).any(is_code) {
                self.blank(start + 1);
                self.bytes[self.words[start + 1].offset] = b'0';
            }

            self.pass_until("= ; }");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(source: &str, wanted: &str) {
        let bare = |text: &str| text.replace(' ', "");
        assert_eq!(bare(&outline(source)), bare(wanted));
        // No prefix of a file, however broken, may panic or hang.
        source.char_indices().for_each(|(end, _)| assert_eq!(outline(&source[..end]).len(), end));
    }

    #[test]
    fn javas_declarations_stay() {
        let java = r#"package a.b; import static c.D.*;
            /** é */ @A(x = {1}) public sealed interface I<T extends List<int[]>> permits J {
                int N = 1 << 2, M = (N); <U> Map<T, U>[] f(@B("{") final int... x) throws E;
            }
            @interface A { int[] x() default {1}; } record R(int x) { R {} }
            non-sealed class J { java.util.List<?> a, b; }"#;
        check(java, java);
    }

    #[test]
    fn bodies_and_initializers_go() {
        check(
            "enum E { @A X(f(1)) { }, Y; static { g(); } E() { h('}'); } int a = t (b : T), c = \
             2; Object o = new M<A, B>(); }",
            "enum E { @A X() { }, Y; static { } E() { } int a = 0, c = 2; Object o = 0; }",
        );
    }

    #[test]
    fn what_is_not_java_goes() {
        check(
            "import table t [ id INTEGER ]; @A odd public class L { case Nil; case Cons(L tail); \
             link C \"url\" with t [ a B ]; Dim<double, L T^-2> f(Dim<int, M> m) { } }",
            "@A public class L { Dim f(Dim m) { } }",
        );
    }
}
