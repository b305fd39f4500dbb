//! The tokens of Java 1.4, and the literals of every level (JLS chapter 3). Levels make their other
//! tokens from these.

use crate::{Name, Node, Span, holes};
use ablej_vocabulary::operator::Operator;
use logos::{Lexer, Logos};
use memchr::memmem::Finder;
use std::sync::LazyLock;
use unicode_general_category::{GeneralCategory, get_general_category};

/// A token. Keywords and punctuation are named for their text.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0C]+")]
#[expect(missing_docs, reason = "each fixed token's attribute shows its text")]
pub enum Token {
    #[token("abstract")]
    Abstract,
    #[token("assert")]
    Assert,
    #[token("boolean")]
    Boolean,
    #[token("break")]
    Break,
    #[token("byte")]
    Byte,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("char")]
    Char,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("do")]
    Do,
    #[token("double")]
    Double,
    #[token("else")]
    Else,
    #[token("extends")]
    Extends,
    #[token("final")]
    Final,
    #[token("finally")]
    Finally,
    #[token("float")]
    Float,
    #[token("for")]
    For,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("implements")]
    Implements,
    #[token("import")]
    Import,
    #[token("instanceof")]
    Instanceof,
    #[token("int")]
    Int,
    #[token("interface")]
    Interface,
    #[token("long")]
    Long,
    #[token("native")]
    Native,
    #[token("new")]
    New,
    #[token("package")]
    Package,
    #[token("private")]
    Private,
    #[token("protected")]
    Protected,
    #[token("public")]
    Public,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("static")]
    Static,
    #[token("strictfp")]
    Strictfp,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("synchronized")]
    Synchronized,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("throws")]
    Throws,
    #[token("transient")]
    Transient,
    #[token("try")]
    Try,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token(">")]
    Greater,
    #[token("<")]
    Less,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("==")]
    Equal,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("!=")]
    NotEqual,
    #[token("&&")]
    AndAnd,
    #[token("||")]
    OrOr,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Bar,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token(">>>")]
    ShiftRightUnsigned,
    /// A compound assignment such as `+=`.
    #[regex(r"(\+|-|\*|/|&|\||\^|%|<<|>>|>>>)=", compound_operator)]
    Compound(Operator),
    /// A name, which includes every word that an extension uses.
    #[regex(r"[a-zA-Z_$]([a-zA-Z0-9_$])*", identifier)]
    #[regex(r"[^\x00-\x7F]", identifier)]
    Identifier(Name),
    /// An integer in any base.
    #[regex(r"([0-9][0-9_]*|0[xX][0-9a-fA-F_]+|0[bB][0-9_]+)[lL]?")]
    IntegerLiteral,
    /// A `float` or `double` literal.
    #[regex(r"([0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?[fFdD]?")]
    #[regex(r"[0-9][0-9_]*([eE][+-]?[0-9_]+[fFdD]?|[fFdD])")]
    #[regex(r"0[xX][0-9a-fA-F_]*(\.[0-9a-fA-F_]*)?[pP][+-]?[0-9_]+[fFdD]?")]
    FloatLiteral,
    /// A character literal, which may be malformed or unclosed.
    #[token("'", |lexer| quoted(lexer, b'\''))]
    CharacterLiteral,
    /// A string literal or a text block, which may be malformed or unclosed.
    #[token("\"\"\"", text_block)]
    #[token("\"", string)]
    StringLiteral,
    /// A comment, which may be unclosed. Scanners and the parser never see one.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Comment,
    /// Text that is no token.
    Invalid,
    /// The end of the text.
    End,
    /// An extension's terminal, by its position in [`Syntax::terminals`](super::Syntax::terminals).
    Extension(u16),
    /// The first token of a file or a template, which tells the parser what to expect.
    Start(Goal),
    /// A tree that fills a hole of a template.
    ExpressionHole(Node),
    TypeHole(Node),
    NameHole(Node),
    StatementHole(Node),
    MemberHole(Node),
    ModifiersHole(Node),
    ParameterHole(Node),
}

/// What the parser is to parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Goal {
    Unit,
    Expression,
    Statement,
    Members,
    Modifiers,
    Parameter,
}

/// A token and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// The token.
    pub token: Token,
    /// Its place in the text.
    pub span: Span,
}

fn compound_operator(lexer: &mut Lexer<Token>) -> Option<Operator> {
    Operator::binary(lexer.slice().trim_end_matches('='))
}

/// Reads the rest of a name. The regular expression matches only ASCII, or one other character.
fn identifier(lexer: &mut Lexer<Token>) -> Option<Name> {
    let next_byte = lexer.remainder().as_bytes().first();
    let ends_plainly = next_byte.is_none_or(|&byte| matches!(byte, b' '..=b'~' | b'\t'..=b'\r'));
    if ends_plainly && lexer.slice().as_bytes()[0].is_ascii() {
        return Some(Name::new(lexer.slice()));
    }

    if !lexer.slice().starts_with(is_letter) {
        return None;
    }

    // A final Ctrl-Z ends the file, though it is ignorable inside a name (JLS 3.5).
    let rest = lexer.remainder();
    let rest = rest.strip_suffix('\x1A').unwrap_or(rest);
    let continues = |next| is_letter(next) || is_digit_or_mark(next) || is_ignorable(next);
    lexer.bump(rest.find(|next| !continues(next)).unwrap_or(rest.len()));
    Some(Name::new(&lexer.slice().replace(is_ignorable, "")))
}

/// Whether a character may start a name, as `Character.isJavaIdentifierStart` says.
fn is_letter(character: char) -> bool {
    use GeneralCategory::*;
    let category = get_general_category(character);
    matches!(
        category,
        UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
    ) || matches!(category, LetterNumber | CurrencySymbol | ConnectorPunctuation)
        || character as u32 & !0xFF == crate::Source::RAW_BYTES
}

fn is_digit_or_mark(character: char) -> bool {
    use GeneralCategory::*;
    matches!(get_general_category(character), DecimalNumber | SpacingMark | NonspacingMark)
}

/// Whether a character is dropped from a name, as `Character.isIdentifierIgnorable` says.
fn is_ignorable(character: char) -> bool {
    matches!(character, '\0'..='\x08' | '\x0E'..='\x1B' | '\x7F'..='\u{9F}')
        || get_general_category(character) == GeneralCategory::Format
}

/// Reads a string or character literal up to its closing quote, or else to the end of the line.
fn quoted(lexer: &mut Lexer<Token>, quote: u8) {
    let rest = lexer.remainder().as_bytes();
    let mut escaped = false;
    let end = rest.iter().position(|&byte| {
        let closes = byte == quote && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes || byte == b'\n' || byte == b'\r'
    });
    lexer.bump(end.map_or(rest.len(), |end| end + usize::from(rest[end] == quote)));
}

/// Reads a string, and says whether it is Java's.
fn string(lexer: &mut Lexer<Token>) -> bool {
    quoted(lexer, b'"');
    !pass_holes(lexer)
}

/// Reads a text block, and says whether it is Java's. If it is never closed, the token is only its
/// opening quotes, so that the error does not swallow the rest of the file.
fn text_block(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut at = 0;
    while at < rest.len() && !rest[at..].starts_with(b"\"\"\"") {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    lexer.bump(if at < rest.len() { at + 3 } else { 0 });
    !pass_holes(lexer)
}

/// Whether the string that was just read has [holes]. If so, a quote inside one may have ended it
/// early, and this reads the rest.
#[inline]
fn pass_holes(lexer: &mut Lexer<Token>) -> bool {
    let has_hole = holes::has_hole(lexer.slice());
    if has_hole && let Ok(holes) = holes::read(&lexer.source()[lexer.span().start..]) {
        lexer.bump(holes.length.saturating_sub(lexer.slice().len()));
    }
    has_hole
}

fn line_comment(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<Token>) {
    static END: LazyLock<Finder> = LazyLock::new(|| Finder::new("*/"));
    let rest = lexer.remainder().as_bytes();
    lexer.bump(END.find(rest).map_or(rest.len(), |star| star + 2));
}
