//! Changes to program text that mostly keep its syntax, so that inputs get past the parser. Changed
//! bytes seldom do.

use fastrand::Rng;
use std::ops::Range;

/// Defines a libFuzzer target for text, which is spliced with itself and with other inputs as well
/// as changed by byte.
#[macro_export]
macro_rules! text_target {
    ($target:path) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| -> libfuzzer_sys::Corpus {
            if $target(input) { libfuzzer_sys::Corpus::Keep } else { libfuzzer_sys::Corpus::Reject }
        });

        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
            let text = data[..size].to_vec();
            let spliced = (seed % 4 > 0)
                .then(|| $crate::splice(&text, &text, seed, &mut data[..most]))
                .flatten();
            spliced.unwrap_or_else(|| libfuzzer_sys::fuzzer_mutate(data, size, most))
        });

        libfuzzer_sys::fuzz_crossover!(|text: &[u8], donor: &[u8], out: &mut [u8], seed: u32| {
            $crate::splice(text, donor, seed, out).unwrap_or(0)
        });
    };
}

/// Writes `text` to `out` with a word, an operator, a statement or a bracketed part of `donor` in
/// it, or with one of its own left out. It gives the length, unless there is no such part or no
/// room.
pub fn splice(text: &[u8], donor: &[u8], seed: u32, out: &mut [u8]) -> Option<usize> {
    let mut rng = Rng::with_seed(seed.into());
    let sort = rng.choice([words, words, operators, statements, statements, operands, operands])?;
    let place = rng.choice(sort(text))?;
    let part = rng.choice(sort(donor))?;
    let (end, part) = match rng.u8(..8) {
        0 => (place.end, &[][..]),
        1 | 2 => (place.start, &donor[part]),
        _ => (place.end, &donor[part]),
    };

    let spliced = [&text[..place.start], part, &text[end..]].concat();
    out.get_mut(..spliced.len())?.copy_from_slice(&spliced);
    Some(spliced.len())
}

fn runs(text: &[u8], is_part: fn(&u8) -> bool) -> Vec<Range<usize>> {
    let mut start = 0;
    let all = text.chunk_by(|a, b| is_part(a) == is_part(b)).map(|run| {
        start += run.len();
        start - run.len()..start
    });
    all.filter(|run| is_part(&text[run.start])).collect()
}

fn words(text: &[u8]) -> Vec<Range<usize>> {
    runs(text, |byte| byte.is_ascii_alphanumeric() || *byte == b'_')
}

fn operators(text: &[u8]) -> Vec<Range<usize>> {
    runs(text, |byte| b"+-*%&|^<>=!".contains(byte))
}

fn statements(text: &[u8]) -> Vec<Range<usize>> {
    between(text, b"{};", b";}", 1)
}

fn operands(text: &[u8]) -> Vec<Range<usize>> {
    between(text, b"(,=", b",);", 0)
}

/// From after each of `starts` to the first of `ends` outside brackets, with `extra` bytes of that.
fn between(text: &[u8], starts: &[u8], ends: &[u8], extra: usize) -> Vec<Range<usize>> {
    let from = |start: usize| {
        let mut depth = 0;
        let length = text[start..].iter().position(|byte| {
            let before = depth;
            depth += i32::from(b"({[".contains(byte)) - i32::from(b")}]".contains(byte));
            depth < 0 || (ends.contains(byte) && if extra == 0 { before == 0 } else { depth == 0 })
        })?;
        (depth >= 0 || extra == 0).then_some(start..start + length + extra)
    };

    (0..text.len()).filter(|&at| starts.contains(&text[at])).filter_map(|at| from(at + 1)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn parts_keep_their_brackets() {
        let text = "{ f(a, g(b)); if (c) { d = 1; } }";
        let shown = |parts: Vec<std::ops::Range<usize>>| {
            parts.into_iter().map(|part| text[part].trim()).collect::<Vec<_>>()
        };
        assert_eq!(
            shown(super::statements(text.as_bytes())),
            ["f(a, g(b));", "if (c) { d = 1; }", "d = 1;"]
        );
        assert_eq!(shown(super::operands(text.as_bytes())), ["a", "g(b)", "b", "c", "1"]);
    }
}
