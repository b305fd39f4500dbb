//! Tests on a small domain: words of bits, with patterns such as `1_0`.

use crate::{Checker, Division, Domain, TooComplex};

struct Bits;

#[derive(Clone, Copy)]
enum Space {
    /// All words of this length.
    Word(usize),
    Bit,
    /// The one value `0` or `1`.
    Digit(char),
}

impl Domain for Bits {
    type Space = Space;
    /// A word of `0`, `1` and `_`, or one character of it.
    type Pattern = &'static str;
    type Key = char;

    fn key_of_case(&self, case: &Space) -> Option<char> {
        if let Space::Digit(digit) = *case { Some(digit) } else { None }
    }

    fn key_of_pattern(&self, pattern: &str, _: &Space) -> Option<char> {
        pattern.chars().next().filter(|&first| first != '_')
    }

    fn covers(&self, pattern: &str, space: &Space) -> bool {
        match *space {
            Space::Digit(digit) if pattern.starts_with(digit) => true,
            _ => pattern.chars().all(|character| character == '_'),
        }
    }

    fn touches(&self, pattern: &'static str, space: &Space) -> bool {
        !matches!(space, Space::Digit(_)) || self.covers(pattern, space)
    }

    fn divide(&self, space: &Space, _: &[&'static str]) -> Division<Space> {
        match *space {
            Space::Word(length) => Division::Components(vec![Space::Bit; length]),
            Space::Bit => Division::Cases(vec![Space::Digit('0'), Space::Digit('1')]),
            Space::Digit(_) => Division::Whole,
        }
    }

    fn components(&self, pattern: &'static str, _: &Space) -> Option<Vec<&'static str>> {
        Some((0..pattern.len()).map(|at| &pattern[at..=at]).collect())
    }

    fn show(&self, space: &Space, components: Option<&[String]>) -> String {
        match (*space, components) {
            (_, Some(components)) => components.concat(),
            (Space::Word(length), None) => "_".repeat(length),
            (Space::Bit, None) => "_".to_owned(),
            (Space::Digit(digit), None) => digit.to_string(),
        }
    }
}

fn missed(patterns: &[&'static str], length: usize) -> Result<Option<String>, TooComplex> {
    Checker::default().missed(&Bits, patterns, Space::Word(length))
}

fn matches(pattern: &str, word: &str) -> bool {
    pattern.chars().zip(word.chars()).all(|(wanted, bit)| wanted == '_' || wanted == bit)
}

#[test]
fn what_is_missed_is_shown_as_a_pattern() {
    assert_eq!(missed(&["0__", "_1_", "10_"], 3).unwrap(), None);
    assert_eq!(missed(&["0__", "_1_"], 3).unwrap().as_deref(), Some("10_"));
    assert_eq!(missed(&[], 3).unwrap().as_deref(), Some("___"));
}

#[test]
fn every_set_of_patterns_gets_the_answers_that_trying_each_value_gives() {
    const PATTERNS: [&str; 9] = ["00", "01", "0_", "10", "11", "1_", "_0", "_1", "__"];
    const WORDS: [&str; 4] = ["00", "01", "10", "11"];

    for subset in 0..1 << PATTERNS.len() {
        let chosen = (0..PATTERNS.len()).filter(|index| subset >> index & 1 == 1);
        let patterns: Vec<&str> = chosen.map(|index| PATTERNS[index]).collect();
        let is_missed = |word: &str| !patterns.iter().any(|pattern| matches(pattern, word));
        let words_of = |pattern: &str| {
            WORDS.into_iter().filter(|word| matches(pattern, word)).collect::<Vec<_>>()
        };

        match missed(&patterns, 2).unwrap() {
            Some(shown) => assert!(words_of(&shown).into_iter().all(is_missed), "{patterns:?}"),
            None => assert!(!WORDS.into_iter().any(is_missed), "{patterns:?}"),
        }

        for next in PATTERNS {
            let can_match = Checker::default().can_match(&Bits, &patterns, next, Space::Word(2));
            let expected = words_of(next).into_iter().any(is_missed);
            assert_eq!(can_match.unwrap(), expected, "{next} after {patterns:?}");
        }
    }
}

#[test]
fn the_limit_on_work_is_shared_by_all_questions_to_one_checker() {
    let checker = Checker::default();
    let ask = || checker.missed(&Bits, &["0_", "1_"], Space::Word(2));
    assert!(ask().is_ok());

    let one_question = checker.work.get();
    checker.work.set(crate::MOST_WORK - one_question);
    assert!(ask().is_ok());
    assert!(ask().is_err());
}
