//! Runs the scanner and the composed parser over a file.

use super::dialect::Marker;
use super::recovery::{Recovery, outline};
use super::source::Text;
use super::spare::{self, Spare};
use super::{Builder, Lexeme, Scanner, Token, missing};
use crate::dialect::Dialect;
use crate::{FileId, Finding, Flags, Name, Node, Source, Span, diagnostics};
use ablej_attribution::Tree;
use std::cell::Cell;
use std::sync::{Arc, OnceLock};

/// The largest file, in bytes.
pub(crate) const LARGEST_FILE: usize = 64 << 20;
/// The longest path from a file's root to a leaf. The analysis recurses along it, so this bounds
/// the stack that it needs.
pub(crate) const TALLEST_TREE: usize = 50_000;

thread_local! {
    pub(crate) static TOKENS: Spare<Lexeme> = const { Spare::new(Vec::new()) };
    static EDITED: Spare<Lexeme> = const { Spare::new(Vec::new()) };
    /// A tree whose memory is reused for the next file, as that of the buffers above is.
    static TREE: Cell<Option<Tree>> = const { Cell::new(None) };
}

/// What the generated parser reports.
pub type ParseError = lalrpop_util::ParseError<u32, Token, ()>;

/// The generated parser.
pub type Parser = for<'b, 't> fn(&'b mut Builder<'t>, Tokens) -> Result<Node, ParseError>;

/// The parser that a composer generated for the host and its extensions.
#[derive(Clone, Copy)]
pub struct Syntax {
    /// The parser.
    pub parser: Parser,
    /// Each [`Token::Extension`]'s feature and name.
    pub terminals: &'static [(&'static str, &'static str)],
    /// Each feature's grammar fragment, as it was spliced in.
    pub fragments: &'static [(&'static str, &'static str)],
}

/// The parser's input.
pub struct Tokens<'a>(#[doc(hidden)] pub std::slice::Iter<'a, Lexeme>);

impl Iterator for Tokens<'_> {
    type Item = (u32, Token, u32);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|lexeme| (lexeme.span.start, lexeme.token, lexeme.span.end))
    }
}

/// A file and its tree. With errors, the tree holds what could be recovered.
pub struct Parsed {
    /// The file's text.
    pub text: Text,
    /// Its nodes.
    pub tree: Arc<Tree>,
    /// Its [`Kind::Unit`](crate::Kind::Unit).
    pub root: Node,
    /// Its comments, in order.
    pub comments: Vec<Span>,
    /// Extensions' members and modifiers, whose forwards are needed before any name is resolved.
    pub declarations: Vec<Node>,
    /// The errors of scanning and parsing.
    pub errors: Vec<Finding>,
    /// Where recovery made the tree differ from the text: each part that it cut out, and an empty
    /// span wherever it put tokens in.
    pub damaged: Vec<Span>,
    /// Whether some extension marked a token.
    pub is_marked: bool,
    /// The file's package and classes, outer ones first. They are cached here, because every
    /// revision of a workspace enters them again.
    pub entered: OnceLock<(Name, Vec<Entered>)>,
}

/// A class that other files can name.
#[derive(Clone, Copy)]
pub struct Entered {
    /// The class's declaration.
    pub node: Node,
    /// The declaration of the class that it is a member of.
    pub outer: Option<Node>,
    /// Its simple name.
    pub name: Name,
    /// Its binary name (JLS 13.1).
    pub binary_name: Name,
    /// Its modifiers.
    pub flags: Flags,
    /// Whether it is the implicit class of a compact source file.
    pub is_implicit: bool,
}

impl Parsed {
    /// Text that is not Java, kept so that messages can point into it.
    pub fn verbatim(source: Source) -> Parsed {
        let mut tree = Tree::default();
        let root = Builder::new(&mut tree, &[]).unit(None, Vec::new(), Vec::new());
        Parsed {
            text: Text::verbatim(source),
            tree: Arc::new(tree),
            root,
            comments: Vec::new(),
            declarations: Vec::new(),
            errors: Vec::new(),
            damaged: Vec::new(),
            is_marked: false,
            entered: OnceLock::new(),
        }
    }
}

/// What a run of the parser gives besides nodes.
pub(super) struct Built {
    pub root: Node,
    pub complaints: Vec<(Span, &'static str)>,
    pub declarations: Vec<Node>,
}

pub(super) fn run_parser(
    dialect: &Dialect,
    text: &str,
    tokens: &[Lexeme],
    tree: &mut Tree,
) -> Result<Built, ParseError> {
    build(dialect, text, tokens, Builder::new(tree, &[]))
}

/// How far the parser gets in these tokens.
pub(super) fn reach_in(dialect: &Dialect, text: &str, tokens: &[Lexeme]) -> u32 {
    let mut tree = Tree::default();
    let mut builder = Builder::new(&mut tree, &[]);
    builder.is_trial = true;
    reach(build(dialect, text, tokens, builder).err().as_ref())
}

/// Runs the lookaheads and then the parser, over a file or an excerpt of one that recovery tries.
fn build(
    dialect: &Dialect,
    text: &str,
    tokens: &[Lexeme],
    mut builder: Builder,
) -> Result<Built, ParseError> {
    let mut edited = spare::take(&EDITED);
    let is_edited = dialect.finders.run(
        dialect.level,
        dialect.syntax.terminals,
        text,
        tokens,
        &mut edited,
        |_, _| (),
    );

    let input = if is_edited { &edited } else { tokens };
    let root = (dialect.syntax.parser)(&mut builder, Tokens(input.iter()));
    spare::keep(&EDITED, edited);
    Ok(Built { root: root?, complaints: builder.complaints, declarations: builder.declarations })
}

/// The [`reach`] of a parser that read every token and wanted more.
pub(super) const END_OF_TOKENS: u32 = u32::MAX - 1;
/// The [`reach`] of a parser that accepted its input.
pub(super) const ACCEPTED: u32 = u32::MAX;

/// How far the parser got: the offset of the token that it refused, [`END_OF_TOKENS`] or
/// [`ACCEPTED`]. A greater reach is always better.
pub(super) fn reach(error: Option<&ParseError>) -> u32 {
    match error {
        None => ACCEPTED,
        Some(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
            token.0
        }
        Some(_) => END_OF_TOKENS,
    }
}

/// How far the parser gets in a text, with no recovery.
pub fn reach_of(dialect: &Dialect, text: &str) -> u32 {
    reach_in(dialect, text, &Scanner::scan(dialect, FileId(0), text).tokens)
}

/// Parses a file, recovering from syntax errors.
///
/// The file has no number yet, so whoever reports its errors gives them one. `idle` gives the
/// markers of the features that are off. They are tried only after a syntax error, to tell the user
/// which feature the file needs.
pub fn parse<'a>(dialect: &Dialect, idle: impl FnOnce() -> &'a [Marker], source: Source) -> Parsed {
    parse_in(dialect, source, false).unwrap_or_else(|source| {
        let text = Text::new(source);
        let (wider, of_levels) = missing::widen(dialect, idle(), text.as_str());
        let mut parsed = parse_in(&wider, text.source, true).unwrap_or_else(Parsed::verbatim);
        parsed.errors.sort_by_key(|error| error.span);
        missing::mention_levels(dialect, parsed.text.as_str(), &mut parsed.errors);
        if parsed.is_marked {
            super::clash::name_extensions(dialect, parsed.text.as_str(), &mut parsed.errors);
        }
        parsed.errors.extend(of_levels);
        parsed
    })
}

/// Parses a file in one dialect. On a syntax error it recovers if `recovers` is set, and otherwise
/// gives the source back.
fn parse_in(dialect: &Dialect, mut source: Source, recovers: bool) -> Result<Parsed, Source> {
    let file = FileId(0);
    let too_large = (source.text.len() > LARGEST_FILE)
        .then(|| diagnostics::file_too_large(LARGEST_FILE >> 20).at(file, Span::default()));
    if too_large.is_some() {
        source.text.clear();
    }

    let text = Text::new(source);
    let mut tree = TREE.take().unwrap_or_else(|| Tree::with_capacity(spare::ROOM));
    let Scanner { mut tokens, comments, mut errors, gave_up, .. } =
        Scanner::scan_into(spare::take(&TOKENS), dialect, file, text.as_str());

    // If two extensions claimed one word or a marker failed, the extension's syntax would give
    // false errors. So only the file's outline is parsed.
    let is_outlined = gave_up
        || errors
            .iter()
            .any(|error| matches!(error.code, "ambiguous-extension" | "extension-defect"));
    let is_marked = has_marks(&tokens);
    if is_outlined {
        tokens = outline(&tokens);
    }
    errors.extend(too_large);

    let mut damaged = Vec::new();
    let built = match run_parser(dialect, text.as_str(), &tokens, &mut tree) {
        Err(_) if !is_outlined && !recovers => return Err(text.source),
        Err(error) if !is_outlined => {
            let mut recovery =
                Recovery::run(dialect, file, text.as_str(), std::mem::take(&mut tokens), error);
            tree = Tree::with_capacity(recovery.tokens.len());
            let mut built = run_parser(dialect, text.as_str(), &recovery.tokens, &mut tree).ok();
            if let Some(built) = &mut built {
                recovery.sift(&mut built.complaints);
            }
            errors.append(&mut recovery.errors);
            damaged = recovery.damaged;
            built
        }
        built => built.ok(),
    };

    let mut root = None;
    let mut declarations = Vec::new();
    if let Some(built) = built {
        root = Some(built.root);
        declarations = built.declarations;
        for (span, problem) in built.complaints {
            damaged.push(span);
            errors.push(diagnostics::syntax_error(problem).at(file, span));
        }
    }

    // A malformed escape is the cause of any other error that starts there.
    let escapes = &text.malformed_escapes;
    errors.retain(|error| !escapes.iter().any(|escape| escape.start == error.span.start));
    for &escape in escapes {
        damaged.push(escape);
        errors.push(diagnostics::malformed_escape().at(file, escape));
    }

    if root.take_if(|root| tree.height(*root) > TALLEST_TREE).is_some() {
        errors.push(diagnostics::tree_too_tall(TALLEST_TREE).at(file, where_too_tall(&tree)));
    }
    if is_outlined || root.is_none() {
        damaged = vec![Span::new(0, text.as_str().len() as u32)];
    }

    let root = root.unwrap_or_else(|| {
        declarations.clear();
        tree = Tree::default();
        Builder::new(&mut tree, &[]).unit(None, Vec::new(), Vec::new())
    });

    // The file gets a copy that fits exactly. The buffers are reused, unless they have grown.
    let finished = Arc::new(tree.drain());
    TREE.set(Some(tree).filter(|_| tokens.capacity() == spare::ROOM));
    spare::keep(&TOKENS, tokens);
    Ok(Parsed {
        text,
        tree: finished,
        root,
        comments: comments.to_vec(),
        declarations,
        errors,
        damaged,
        is_marked,
        entered: OnceLock::new(),
    })
}

/// Whether some extension marked one of the tokens.
pub(super) fn has_marks(tokens: &[Lexeme]) -> bool {
    tokens.iter().any(|lexeme| matches!(lexeme.token, Token::Extension(_)))
}

/// The first character of the innermost node that is taller than [`TALLEST_TREE`].
fn where_too_tall(tree: &Tree) -> Span {
    let mut nodes = (0..tree.node_count()).map(Node::from_index);
    let too_tall = nodes.find(|&node| tree.height(node) > TALLEST_TREE);
    let start = too_tall.and_then(|node| tree.span(node)).unwrap_or_default().start;
    Span::new(start, start + 1)
}
