//! Takes a string with holes apart, into the tokens that the grammar expects.

use crate::{EMPTY_LITERAL, TEXT_BLOCK, text_block};
use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Name, Span};

pub(crate) fn mark(scanner: &mut Scanner) {
    let string = scanner.lexeme(0).span;
    let Some(holes) = scanner.holes() else {
        // The scanner has reported what is not closed. An empty string takes the place of this one.
        scanner.mark("string");
        return scanner.replace(0, Token::Identifier(Name::new(EMPTY_LITERAL)));
    };

    let is_block = scanner.text()[string.range()].starts_with(TEXT_BLOCK);
    let quotes = if is_block { TEXT_BLOCK.len() as u32 } else { 1 };
    let opening = Span::new(string.start, string.start + quotes);
    let closing = Span::new(string.end - quotes, string.end);

    let starts = [opening.end].into_iter().chain(holes.iter().map(|code| hole_end(*code).end));
    let ends = holes.iter().map(|code| hole_start(*code).start).chain([closing.start]);
    let texts: Vec<&str> = starts
        .zip(ends)
        .map(|(start, end)| &scanner.text()[start as usize..end as usize])
        .collect();
    let literals = match is_block {
        true => text_block::literals(&texts).unwrap_or_else(|| {
            scanner.error(opening, "a text block starts on the line after its quotes");
            vec![EMPTY_LITERAL.to_owned(); texts.len()]
        }),
        false => texts.iter().map(|text| format!("\"{text}\"")).collect(),
    };

    terminal(scanner, "string", opening);
    for (&code, literal) in holes.iter().zip(&literals) {
        scanner.replace(0, Token::Identifier(Name::new(literal)));
        terminal(scanner, "hole", hole_start(code));
        scanner.replace(0, Token::OpenParen);
        scanner.pass_until(code.end);
        terminal(scanner, "end", hole_end(code));
        scanner.replace(0, Token::CloseParen);
    }
    scanner.replace_text(closing, Token::Identifier(Name::new(&literals[holes.len()])));
}

/// The `\{` before a hole's code.
fn hole_start(code: Span) -> Span {
    Span::new(code.start - 2, code.start)
}

/// The `}` after a hole's code.
fn hole_end(code: Span) -> Span {
    Span::new(code.end, code.end + 1)
}

fn terminal(scanner: &mut Scanner, name: &str, span: Span) {
    let token = scanner.terminal(name).expect("the fragment has this terminal");
    scanner.replace_text(span, token);
}
