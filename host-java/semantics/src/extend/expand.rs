//! Fills a template's holes and parses the result into the file's tree.

use super::template::{HoleKind, Part, Parts};
use super::{Content, Piece};
use crate::{
    Class, Constant, Cx, Kind, Language, Name, Node, Operator, Production, Sort, Span, Template,
    Type, sort,
};
use ablej_attribution::Tree;
use ablej_syntax::scanner::single_token;
use ablej_syntax::{Builder, Goal, Lexeme, ParseError, Token, Tokens};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// What fills a hole. Each variant converts from its content.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Filling {
    /// Any number of trees, which are shared and not copied.
    Nodes(Vec<Node>),
    /// One tree.
    Node(Node),
    /// A type.
    Type(Type),
    /// Any number of types.
    Types(Vec<Type>),
    /// A name.
    Name(Name),
    /// A literal.
    Constant(Constant),
    /// An operator.
    Operator(Operator),
    /// Type parameters, each with its bounds.
    Variables(Vec<(Name, Vec<Node>)>),
}

macro_rules! fillings {
    ($($from:ty => $make:expr,)*) => {$(
        impl From<$from> for Filling {
            fn from(content: $from) -> Filling {
                $make(content)
            }
        }
    )*};
}

fillings! {
    Node => Filling::Node,
    Vec<Node> => Filling::Nodes,
    Option<Node> => |node: Option<Node>| Filling::Nodes(node.into_iter().collect()),
    Type => Filling::Type,
    Vec<Type> => Filling::Types,
    Class => |class: Class| Filling::Type(class.into()),
    Name => Filling::Name,
    Constant => Filling::Constant,
    Operator => Filling::Operator,
    Vec<(Name, Vec<Node>)> => Filling::Variables,
}

/// A template that is being filled.
#[must_use]
pub struct Expansion<'a> {
    cx: &'a Cx,
    at: Node,
    text: &'a str,
    goal: Goal,
    /// None for a template that was made at run time.
    template: Option<&'static Template>,
    fillings: Fillings<'a>,
}

/// What fills each hole and fresh name. The first that is given for a name counts.
#[derive(Default)]
struct Fillings<'a> {
    first: SmallVec<[(&'a str, Filling); FEW_HOLES]>,
    /// A template that was made at run time may have thousands of holes.
    more: FxHashMap<&'a str, Filling>,
}

const FEW_HOLES: usize = 12;

impl<'a> Fillings<'a> {
    #[inline]
    fn add(&mut self, name: &'a str, filling: Filling) {
        if self.first.len() < FEW_HOLES {
            self.first.push((name, filling));
        } else {
            self.more.entry(name).or_insert(filling);
        }
    }

    #[inline]
    fn get(&self, name: &str) -> Option<&Filling> {
        let found = self.first.iter().find(|(hole, _)| *hole == name);
        found.map(|(_, filling)| filling).or_else(|| self.more.get(name))
    }

    fn all(&self) -> impl Iterator<Item = &Filling> {
        self.first.iter().map(|(_, filling)| filling).chain(self.more.values())
    }
}

impl Cx {
    /// Starts to fill a template. The result stands for `at`: it has that scope, and its errors are
    /// shown there.
    pub fn expand(&self, at: Node, template: &'static Template) -> Expansion<'_> {
        let Template { text, start: goal, .. } = *template;
        Expansion {
            cx: self,
            at,
            text,
            goal,
            template: Some(template),
            fillings: Fillings::default(),
        }
    }

    /// Like [`Self::expand`], for the text of a template that is made at run time. `sort` is that
    /// of an expression, a statement or a declaration, which stands for members.
    ///
    /// No rule lists such a template and it is never sealed, so the extension must itself see to
    /// it that rewriting ends.
    pub fn expand_text<'a>(&'a self, at: Node, sort: Sort, text: &'a str) -> Expansion<'a> {
        let goal = match sort {
            sort::STATEMENT => Goal::Statement,
            sort::DECLARATION => Goal::Members,
            _ => Goal::Expression,
        };
        Expansion { cx: self, at, text, goal, template: None, fillings: Fillings::default() }
    }

    /// The labels of a statement, outermost first. They are the forward's from now on.
    fn take_labels(&self, statement: Node) -> Vec<Name> {
        let mut labels = Vec::new();
        let mut inner = statement;
        while let Some(outer) = self.parent(inner) {
            let stands_in = self.slot(inner).is_none() || self.inherits_from(inner).0 != outer;
            match self.kind(outer) {
                Kind::Labeled if !stands_in => {
                    self.set_forward(outer, inner);
                    labels.insert(0, self.name(outer));
                }
                _ if stands_in => {}
                _ => break,
            }

            inner = outer;
        }

        labels
    }
}

impl<'a> Expansion<'a> {
    /// Fills the hole or the fresh name `name`, written without its `$` or `#`.
    #[inline]
    pub fn with(mut self, name: &'a str, filling: impl Into<Filling>) -> Self {
        self.fillings.add(name, filling.into());
        self
    }

    /// The tree. A template of members gives a [`Kind::List`].
    pub fn build(mut self) -> Node {
        let cx = self.cx;
        let parts = match self.template {
            Some(template) => {
                cx.assert_listed(self.at, template.text, |rule| {
                    rule.templates.iter().any(|&listed| std::ptr::eq(listed, template))
                });
                cx.program.language.parts(template)
            }
            None => cx.program.language.parts_of_text(self.goal, self.text),
        };

        let mut labels = Vec::new();
        for (part, _) in parts.iter() {
            match *part {
                Part::Fresh(hint) if self.fillings.get(hint).is_none() => {
                    self.fillings.add(hint, cx.fresh(hint).into())
                }
                Part::Labels => labels = cx.take_labels(self.at),
                _ => {}
            }
        }

        let nodes = self.fillings.all().filter_map(|filling| {
            if let Filling::Node(node) = filling { Some(*node) } else { None }
        });
        let names: SmallVec<[_; 4]> = nodes
            .filter(|&node| cx.kind(node) == Kind::Identifier)
            .map(|node| (node, cx.name(node)))
            .collect();
        let mut problem = None;

        let is_sealed = self.template.is_some() && cx.is_sealing();
        let root = cx.grow(self.at, is_sealed, |tree| {
            let mut writer = Writer::new(tree, cx.generated.pieces.take(), self.goal, parts.len());
            let filling = |name: &str| self.fillings.get(name).cloned();
            let parsed =
                writer.write(&parts, &labels, &|ty| cx.store_type(ty), &|name, _| filling(name));
            let parsed = parsed.and_then(|()| writer.parse(&cx.program.language, &names));
            cx.generated.pieces.replace(writer.pieces);
            parsed.unwrap_or_else(|message| {
                problem = Some(message);
                tree.add(Kind::Erroneous.production(), Span::default(), 0, [])
            })
        });

        if let Some(problem) = problem {
            let owner = cx.rule().map_or("an extension", |rule| rule.owner);
            cx.defect(self.at, owner, &format!("its template `{}` {problem}", self.text));
        }
        root
    }
}

/// Turns a template's parts into the parser's tokens and the printer's pieces, one for one.
pub(super) struct Writer<'a> {
    tree: &'a mut Tree,
    pieces: Vec<Piece>,
    tokens: Vec<Lexeme>,
    space_before: bool,
}

impl<'a> Writer<'a> {
    pub fn new(tree: &'a mut Tree, mut pieces: Vec<Piece>, goal: Goal, parts: usize) -> Self {
        // A hole may take several tokens.
        let room = 2 * parts + 4;
        // Growing fourfold copies less, and room that is never touched takes no memory.
        if pieces.capacity() < pieces.len() + room {
            pieces.reserve(3 * pieces.len() + room);
        }
        let start = pieces.len() as u32;
        let mut tokens = Vec::with_capacity(room);
        tokens.push(Lexeme { token: Token::Start(goal), span: Span::new(start, start) });
        Writer { tree, pieces, tokens, space_before: false }
    }

    fn next_span(&self) -> Span {
        Span::new(self.pieces.len() as u32, self.pieces.len() as u32 + 1)
    }

    #[inline]
    fn push(&mut self, token: Token, content: Content) {
        self.tokens.push(Lexeme { token, span: self.next_span() });
        self.pieces.push(Piece { content, space_before: std::mem::take(&mut self.space_before) });
    }

    fn word(&mut self, text: &'static str) {
        self.push(single_token(text), Content::Text(text));
    }

    fn leaf(
        &mut self,
        token: fn(Node) -> Token,
        production: &Production,
        data: u32,
        child: Option<Node>,
    ) {
        let node = self.tree.add(production, self.next_span(), data, child.map(Some));
        self.push(token(node), Content::Leaf);
    }

    pub fn write(
        &mut self,
        parts: &Parts,
        labels: &[Name],
        store: &dyn Fn(Type) -> u32,
        fill: &dyn Fn(&str, HoleKind) -> Option<Filling>,
    ) -> Result<(), String> {
        for &(part, space_before) in parts {
            self.space_before |= space_before;
            let (name, kind) = match part {
                Part::Hole(name, kind) => (name, kind),
                Part::Fresh(name) => (name, HoleKind::Name),
                Part::Token(token, text) => {
                    self.push(token, Content::Text(text));
                    continue;
                }
                Part::Library(name) => {
                    self.leaf(
                        Token::TypeHole,
                        Kind::LibraryType.production(),
                        name.to_data(),
                        None,
                    );
                    continue;
                }
                Part::Labels => {
                    labels
                        .iter()
                        .flat_map(|label| [label.as_str(), ":"])
                        .for_each(|text| self.word(text));
                    continue;
                }
            };

            let filling = fill(name, kind).ok_or_else(|| format!("has nothing for `${name}`"))?;
            self.fill(kind, filling, store)
                .ok_or_else(|| format!("has the wrong kind of thing for `${name}`"))?;
        }

        Ok(())
    }

    fn fill(
        &mut self,
        kind: HoleKind,
        filling: Filling,
        store: &dyn Fn(Type) -> u32,
    ) -> Option<()> {
        match (kind, filling) {
            (_, Filling::Nodes(nodes)) => {
                for (index, node) in nodes.into_iter().enumerate() {
                    if index > 0 && matches!(kind, HoleKind::Expressions | HoleKind::Parameters) {
                        self.word(",");
                    }
                    self.space_before |= index > 0;
                    self.fill(kind, Filling::Node(node), store)?;
                }
            }
            (HoleKind::Expression | HoleKind::Expressions, Filling::Node(node)) => {
                self.leaf(Token::ExpressionHole, Kind::Hole.production(), 0, Some(node))
            }
            (HoleKind::Type, Filling::Node(node)) => {
                self.leaf(Token::TypeHole, Kind::Hole.production(), 0, Some(node))
            }
            (HoleKind::Type, Filling::Type(ty)) => {
                self.leaf(Token::TypeHole, Kind::KnownType.production(), store(ty), None)
            }
            (HoleKind::Type, Filling::Name(class)) => {
                self.leaf(Token::TypeHole, Kind::LibraryType.production(), class.to_data(), None)
            }
            (HoleKind::Throws, Filling::Types(types)) => {
                for (index, ty) in types.into_iter().enumerate() {
                    self.word(if index == 0 { "throws" } else { "," });
                    self.space_before = true;
                    self.fill(HoleKind::Type, Filling::Type(ty), store)?;
                }
            }
            (HoleKind::Variables, Filling::Variables(variables)) => {
                for (index, (name, bounds)) in variables.into_iter().enumerate() {
                    if index > 0 {
                        self.word(",");
                        self.space_before = true;
                    }

                    self.fill(HoleKind::Name, Filling::Name(name), store)?;
                    for (index, bound) in bounds.into_iter().enumerate() {
                        self.space_before = true;
                        self.word(if index == 0 { "extends" } else { "&" });
                        self.space_before = true;
                        self.fill(HoleKind::Type, Filling::Node(bound), store)?;
                    }
                }
            }
            (HoleKind::Name, Filling::Node(node)) => {
                self.push(Token::NameHole(node), Content::Tree(node))
            }
            (HoleKind::Statements, Filling::Node(node)) => {
                self.push(Token::StatementHole(node), Content::Tree(node))
            }
            (HoleKind::Members, Filling::Node(node)) => {
                self.push(Token::MemberHole(node), Content::Tree(node))
            }
            (HoleKind::Modifiers, Filling::Node(node)) => {
                self.push(Token::ModifiersHole(node), Content::Tree(node))
            }
            (HoleKind::Parameters, Filling::Node(node)) => {
                self.push(Token::ParameterHole(node), Content::Tree(node))
            }
            (HoleKind::Name | HoleKind::Expression, Filling::Name(name)) => {
                self.push(Token::Identifier(name), Content::Text(name.as_str()))
            }
            (HoleKind::Operator, Filling::Operator(operator)) => self.word(operator.symbol()),
            (HoleKind::Expression, Filling::Constant(constant)) => {
                let text = constant.to_java();
                let text =
                    Name::new(&if text.starts_with('-') { format!("({text})") } else { text })
                        .as_str();
                let mut lexer = <Token as logos::Logos>::lexer(text);
                while let Some(Ok(token)) = lexer.next() {
                    self.push(token, Content::Text(&text[lexer.span()]));
                }
            }
            _ => return None,
        }

        Some(())
    }

    pub fn parse(&mut self, language: &Language, names: &[(Node, Name)]) -> Result<Node, String> {
        let mut builder = Builder::new(self.tree, names);
        builder.in_template = true;
        let parsed = (language.dialect.syntax.parser)(&mut builder, Tokens(self.tokens.iter()));
        let (offset, expected) = match (parsed, builder.complaints.first()) {
            (Ok(root), None) => return Ok(root),
            (Ok(_), Some((_, complaint))) => return Err(format!("does not parse: {complaint}")),
            (Err(ParseError::UnrecognizedToken { token, expected }), _) => {
                (token.0 as usize, expected)
            }
            (Err(ParseError::UnrecognizedEof { expected, .. }), _) => (usize::MAX, expected),
            (Err(_), _) => (usize::MAX, Vec::new()),
        };

        let found = match self.pieces.get(offset).map(|piece| piece.content) {
            Some(Content::Text(text)) => format!("`{text}`"),
            Some(_) => "a hole".to_owned(),
            None => "its end".to_owned(),
        };

        Err(format!(
            "does not parse: expected {}, found {found}",
            ablej_syntax::errors::wording(&language.dialect, &expected)
        ))
    }
}
