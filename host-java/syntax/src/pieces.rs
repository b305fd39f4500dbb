//! Parses a very large file on several threads.
//!
//! The file's class is cut between members, at places that its indentation suggests. Each piece is
//! parsed as if it were all of the class's body, which only succeeds if the cuts were right. The
//! members are then joined into the very tree that one parser would have built. After any error,
//! or if a marker looks beyond its piece, nothing is kept and the file is left to that one parser.

use crate::ast::{self, ClassForm};
use crate::builder::kind_in;
use crate::dialect::Dialect;
use crate::parse::{Parsed, TALLEST_TREE, TOKENS, has_marks, run_parser};
use crate::scanner::MOST_TOKENS;
use crate::source::Text;
use crate::{Kind, Node, Scanner, Source, Span, Token, spare};
use ablej_attribution::Tree;
use ablej_vocabulary::locking::lock;
use logos::Logos;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, OnceLock};

/// The least length of a piece, in bytes. Its tokens fit a thread's spare buffers.
const PIECE: usize = 128 << 10;

/// How many threads a file of this length can keep busy.
pub fn threads_for(length: usize) -> usize {
    (length / (2 * PIECE)).max(1)
}

/// Parses a file on the threads of the current pool, or gives it back if that does not pay or does
/// not work. The caller must hold no lock, since its thread may take up other work meanwhile.
pub fn parse_in_pieces(dialect: &Dialect, source: Source) -> Result<Parsed, Source> {
    // A longer file may have far more tokens than are allowed, and one scanner stops at the limit.
    let length = source.text.len();
    if threads_for(length) == 1 || length > 4 * MOST_TOKENS || rayon::current_num_threads() == 1 {
        return Err(source);
    }

    let text = Text::new(source);
    let whole = join_pieces(dialect, text.as_str()).filter(|_| text.malformed_escapes.is_empty());
    let Some(whole) = whole else { return Err(text.source) };
    Ok(Parsed {
        text,
        root: last_node(&whole.tree),
        tree: whole.tree.into(),
        comments: whole.comments,
        declarations: whole.declarations,
        errors: Vec::new(),
        damaged: Vec::new(),
        is_marked: whole.is_marked,
        entered: OnceLock::new(),
    })
}

/// The file with only some of the members of its class.
#[derive(Default)]
struct Piece {
    tree: Tree,
    /// The class's members.
    members: Vec<Node>,
    comments: Vec<Span>,
    declarations: Vec<Node>,
    is_marked: bool,
    token_count: usize,
}

/// A piece that has just been parsed, with the node of its class's body.
type ParsedPiece = (Piece, Node);

/// The pieces so far, which may be finished in any order.
struct Joined {
    whole: Piece,
    /// How many pieces are in `whole`.
    count: usize,
    waiting: BTreeMap<usize, ParsedPiece>,
}

fn join_pieces(dialect: &Dialect, text: &str) -> Option<Piece> {
    let body = class_body(text).filter(|body| body.start < PIECE)?;
    let ranges = Some(cut(text, body.clone())).filter(|ranges| ranges.len() > 1)?;
    let (frame, frame_body) = parse_piece(dialect, text, &body, body.start..body.start)?;

    // The parser builds children first. So the nodes of the header come first, and then those of
    // the members, the body, and what holds the body.
    let first_of_members = frame_body.index();
    let mut whole = Piece { tree: Tree::with_capacity(text.len() / 4), ..Piece::default() };
    whole.append(&frame, 0..first_of_members, 0..body.start);

    let joined = Mutex::new(Joined { whole, count: 0, waiting: BTreeMap::new() });
    ranges.iter().enumerate().par_bridge().try_for_each(|(index, range)| {
        let piece = parse_piece(dialect, text, &body, range.clone())?;

        let Joined { whole, count, waiting } = &mut *lock(&joined);
        waiting.insert(index, piece);
        while let Some((next, its_body)) = waiting.remove(count) {
            whole.append(&next, first_of_members..its_body.index(), ranges[*count].clone());
            *count += 1;
        }
        Some(())
    })?;

    let mut whole = joined.into_inner().ok()?.whole;
    whole.append(&frame, 0..0, body.end..text.len());
    whole.close(&frame.tree, frame_body);

    let is_within_limits = whole.token_count + whole.comments.len() <= MOST_TOKENS
        && whole.tree.height(last_node(&whole.tree)) <= TALLEST_TREE;
    is_within_limits.then_some(whole)
}

/// What lies between the braces of the class, if the file has just one.
fn class_body(text: &str) -> Option<Range<usize>> {
    // Before the class, only an annotation's arguments have braces.
    let mut parentheses = 0;
    let (_, open) = Token::lexer(text).spanned().find(|(token, _)| {
        match token {
            Ok(Token::OpenParen) => parentheses += 1,
            Ok(Token::CloseParen) => parentheses -= 1,
            _ => {}
        }
        *token == Ok(Token::OpenBrace) && parentheses == 0
    })?;

    Some(open.end..text.rfind('}')?).filter(|body| !body.is_empty())
}

/// Divides a body after lines that end with a brace, and are indented as its last line is.
fn cut(text: &str, body: Range<usize>) -> Vec<Range<usize>> {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let last_line = text[body.clone()].trim_end().rsplit('\n').next().unwrap_or_default();
    let ends_member =
        |line: &str| indentation(line) == indentation(last_line) && line.trim_end().ends_with('}');

    let next_cut = |&start: &usize| {
        let mut end = text.ceil_char_boundary(start + PIECE);
        let mut lines = text.get(end..body.end)?.split_inclusive('\n');
        // The first line is only a part of one.
        end += lines.next()?.len();
        lines.find(|line| {
            end += line.len();
            ends_member(line)
        })?;
        Some(end)
    };

    let starts: Vec<usize> = std::iter::successors(Some(body.start), next_cut).collect();
    let ends = starts.iter().skip(1).copied().chain([body.end]);
    starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
}

/// Parses the file as if `members` were all of its class's `body`.
fn parse_piece(
    dialect: &Dialect,
    text: &str,
    body: &Range<usize>,
    members: Range<usize>,
) -> Option<ParsedPiece> {
    let parts = [0..body.start, members, body.end..text.len()];
    let Scanner { tokens, comments, errors, gaps, .. } =
        Scanner::scan_parts(spare::take(&TOKENS), dialect, text, parts);
    let is_marked = has_marks(&tokens);
    let token_count = tokens.len();

    let mut tree = Tree::with_capacity(token_count);
    let built = run_parser(dialect, text, &tokens, &mut tree).ok();
    spare::keep(&TOKENS, tokens);
    let is_scanned = errors.is_empty() && !gaps.was_met();
    let built = built.filter(|built| is_scanned && built.complaints.is_empty())?;

    // An enum's members cannot be parsed without its constants.
    let is_class = |&node: &Node| {
        kind_in(&tree, node) == Kind::Class && ast::Class(&tree, node).form() != ClassForm::Enum
    };
    let class = tree.children(built.root).last().filter(is_class)?;
    let body_node = ast::Class(&tree, class).body();
    if tree.span(body_node)?.range() != (body.start - 1..body.end + 1) {
        return None;
    }

    let members = tree.children(body_node).collect();
    let declarations = built.declarations;
    Some((Piece { tree, members, comments, declarations, is_marked, token_count }, body_node))
}

impl Piece {
    /// Takes over the members of `other`, these of its nodes, and its comments in this part of the
    /// text.
    fn append(&mut self, other: &Piece, nodes: Range<usize>, part: Range<usize>) {
        let first = self.tree.node_count();
        let moved = |node: &Node| Node::from_index(node.index() - nodes.start + first);
        self.tree.append(&other.tree, nodes.clone());
        self.members.extend(other.members.iter().map(moved));

        let declarations = other.declarations.iter().filter(|node| nodes.contains(&node.index()));
        self.declarations.extend(declarations.map(moved));
        let comments = other.comments.iter().filter(|span| part.contains(&(span.start as usize)));
        self.comments.extend(comments);
        self.is_marked |= other.is_marked;
        self.token_count += other.token_count;
    }

    /// Adds the nodes of `frame` from its empty `body` on, with all the members in that body.
    fn close(&mut self, frame: &Tree, body: Node) {
        let shift = self.tree.node_count() - body.index();
        let moved = |node: Node| match node < body {
            true => node,
            false => Node::from_index(node.index() + shift),
        };

        for node in (body.index()..frame.node_count()).map(Node::from_index) {
            let children: Vec<Option<Node>> = match node == body {
                true => self.members.iter().copied().map(Some).collect(),
                false => (0..frame.slot_count(node))
                    .map(|slot| frame.child(node, slot).map(moved))
                    .collect(),
            };
            let span = frame.span(node).unwrap_or_default();
            let data = frame.data(node).unwrap_or_default();
            self.tree.add(kind_in(frame, node).production(), span, data, children);
        }
    }
}

fn last_node(tree: &Tree) -> Node {
    Node::from_index(tree.node_count() - 1)
}
