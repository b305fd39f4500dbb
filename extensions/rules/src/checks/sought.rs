//! What a check looks for, and the search for it. Code matches by what its names denote, so a
//! static import or a pair of brackets changes nothing.

use crate::compile::term::{Instance, Term, TermReader};
use crate::compile::{Compiled, Rules, unnameable};
use crate::file::{HoleKind, Mistake, Rule};
use crate::set::RuleId;
use ablej_host::{Constant, Cx, Flags, Kind, Method, Name, Node, Operator, Symbol, Type, sort};

pub(crate) enum Sought {
    Hole(usize),
    Constant(Constant),
    Type(Term),
    /// A call or a creation. `receiver` is none for a static method or a constructor.
    Call {
        kind: Kind,
        method: SoughtMethod,
        receiver: Option<Box<Sought>>,
        arguments: Vec<Sought>,
    },
    Field {
        class: Term,
        name: Name,
        receiver: Option<Box<Sought>>,
    },
    /// A variable that the pattern declares, where it is declared or used. The user's may have any
    /// name.
    Variable(Name),
    /// Any other node, with the slot of each child.
    Node {
        kind: Kind,
        data: u32,
        children: Vec<(usize, Sought)>,
    },
}

pub(crate) struct SoughtMethod {
    class: Term,
    name: Name,
    /// Erased.
    parameters: Vec<Term>,
}

/// The node inside any round brackets, or the one statement of a block.
fn essence(cx: &Cx, node: Node) -> Node {
    let node = cx.unparenthesized(node);
    match cx.kind(node) {
        Kind::Block if cx.child(node, 1).is_none() => {
            cx.child(node, 0).map_or(node, |only| essence(cx, only))
        }
        _ => node,
    }
}

fn erased_parameters(cx: &Cx, method: Method) -> impl Iterator<Item = Type> {
    cx.signature(method).parameters.iter().map(|&ty| cx.types().erasure(ty))
}

impl Sought {
    /// `root` is the pattern in the rule's shadow.
    pub fn of(reader: &TermReader, rule: &Rule, root: Node) -> Result<Sought, Option<Mistake>> {
        let cx = reader.cx;
        if cx.kind(root) == Kind::Block && cx.child(root, 1).is_some() {
            let why = "a check looks for one expression or one statement";
            return Err(Some((cx.span(cx.part(root, 1)), crate::diagnostics::not_allowed(why))));
        }

        // In the shadow, an empty block stands for each statement hole.
        let holes = rule.sought.iter().filter_map(|item| item.hole());
        let mut statements = holes.filter(|&hole| rule.holes[hole].kind.is_statement());
        Sought::read(reader, rule, root, &mut statements)
    }

    fn read(
        reader: &TermReader,
        rule: &Rule,
        node: Node,
        statements: &mut dyn Iterator<Item = usize>,
    ) -> Result<Sought, Option<Mistake>> {
        let cx = reader.cx;
        let node = essence(cx, node);
        let kind = cx.kind(node);
        let mut read = |child| Sought::read(reader, rule, child, statements);
        let class = |class| reader.of_class(class, Vec::new()).ok_or_else(|| unnameable(cx, node));
        let symbol = if matches!(kind, Kind::Name | Kind::Select | Kind::Call | Kind::New) {
            cx.symbol(node)
        } else {
            Symbol::Value
        };
        let named_hole = matches!(kind, Kind::Name | Kind::TypeName)
            .then(|| rule.holes.iter().position(|it| it.name == cx.name(node)));

        Ok(match (kind, symbol) {
            _ if let Some(hole) = named_hole.flatten() => Sought::Hole(hole),
            (Kind::Block, _) if cx.text(cx.span(node)) == crate::compile::STATEMENT_HOLE => {
                Sought::Hole(statements.next().ok_or(None)?)
            }
            (Kind::Literal, _) if let Some(constant) = cx.constant(node) => {
                Sought::Constant(constant)
            }
            (Kind::InferredType | Kind::Modifiers, _) => {
                Sought::Node { kind, data: 0, children: Vec::new() }
            }
            _ if symbol == Symbol::Type || cx.production(node).sort == sort::TYPE => {
                Sought::Type(reader.of_node(node).ok_or_else(|| unnameable(cx, node))?)
            }
            (_, Symbol::Local { .. }) => Sought::Variable(cx.name(node)),
            (Kind::Identifier, _) if cx.parent_of_kind(node, Kind::Call).is_none() => {
                Sought::Variable(cx.name(node))
            }
            (_, Symbol::Field(field)) => {
                let target =
                    cx.child(node, 0).filter(|_| !cx.field_flags(field).has(Flags::STATIC));
                let receiver = target.map(&mut read).transpose()?.map(Box::new);
                Sought::Field { class: class(field.class)?, name: cx.name(node), receiver }
            }
            (_, Symbol::Method(method)) => {
                let target =
                    cx.child(node, 0).filter(|_| !cx.method_flags(method).has(Flags::STATIC));
                let receiver = target.map(&mut read).transpose()?.map(Box::new);
                let parameters = erased_parameters(cx, method)
                    .map(|ty| reader.of_type(ty))
                    .collect::<Option<_>>();
                let method = SoughtMethod {
                    class: class(method.class)?,
                    name: cx.method_name(method),
                    parameters: parameters.ok_or(None)?,
                };
                let arguments =
                    cx.arguments(node).into_iter().map(read).collect::<Result<_, _>>()?;
                Sought::Call { kind, method, receiver, arguments }
            }
            _ if kind == Kind::Extension || (kind.is_typed() && cx.forward(node).is_some()) => {
                return Err(Some((
                    cx.span(node),
                    crate::diagnostics::not_allowed("a check looks for plain Java"),
                )));
            }
            _ => {
                let mut children: Vec<Node> = cx.children(node).collect();
                children.sort_by_key(|&child| cx.span(child).start);
                let children = children
                    .into_iter()
                    .map(|child| Ok((cx.slot(child).unwrap_or(0), read(child)?)));
                Sought::Node {
                    kind,
                    data: cx.data(node),
                    children: children.collect::<Result<_, Option<Mistake>>>()?,
                }
            }
        })
    }

    /// The kinds of node that it may match, each with the data or the name that it must have.
    pub fn roots(&self) -> Vec<(Kind, Option<u32>)> {
        match self {
            Sought::Call { kind: Kind::Call, method, .. } => {
                vec![(Kind::Call, Some(method.name.to_data()))]
            }
            Sought::Field { name, .. } => {
                [Kind::Name, Kind::Select].map(|kind| (kind, Some(name.to_data()))).into()
            }
            Sought::Node { kind: kind @ (Kind::Binary | Kind::Unary), data, .. } => {
                vec![(*kind, Some(*data))]
            }
            Sought::Call { kind, .. } | Sought::Node { kind, .. } => vec![(*kind, None)],
            Sought::Constant(_) => vec![(Kind::Literal, None)],
            _ => Kind::ALL.iter().map(|&kind| (kind, None)).collect(),
        }
    }
}

/// What fills a hole of a check.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Node(Node),
    /// The `this` that a call or a field leaves out.
    This,
}

pub(super) struct Search<'a> {
    pub cx: &'a Cx,
    pub rules: &'a Rules,
    pub rule: &'a Rule,
    pub compiled: &'a Compiled,
    pub holes: Vec<Option<Found>>,
    /// The pattern's variables, and the user's names for them.
    pub variables: Vec<(Name, Name)>,
    root: Node,
}

impl<'a> Search<'a> {
    pub fn run(cx: &'a Cx, rules: &'a Rules, id: RuleId, root: Node) -> Option<Search<'a>> {
        let rule = rules.set.rule(id);
        let compiled = rules.compiled(id)?;
        let holes = vec![None; rule.holes.len()];
        let mut search = Search { cx, rules, rule, compiled, holes, variables: Vec::new(), root };
        (essence(cx, root) == root && search.matches(&compiled.check.as_ref()?.0, root))
            .then_some(search)
    }

    fn resolve(&self, term: &Term) -> Type {
        let cx = self.cx;
        let instance =
            Instance { cx, rules: self.rules, at: self.root, arguments: &[], inside: None };
        let bound = |bounds: &Vec<Term>| {
            bounds.first().map_or(cx.object_type(), |it| cx.types().erasure(instance.resolve(it)))
        };
        let arguments: Vec<Type> = self.compiled.bounds.iter().map(bound).collect();
        let ty = Instance { arguments: &arguments, ..instance }.resolve(term);
        // A type parameter stands for any type within its bound, in a type argument too.
        if term.mentions(|_| true) { cx.types().erasure(ty) } else { ty }
    }

    fn matches(&mut self, sought: &Sought, node: Node) -> bool {
        let cx = self.cx;
        if let Sought::Hole(hole) = *sought {
            return self.fill(hole, cx.unparenthesized(node));
        }

        let node = essence(cx, node);
        let kind = cx.kind(node);
        if kind == Kind::Extension || (kind.is_typed() && cx.known_forward(node).is_some()) {
            return false;
        }

        let symbol = if matches!(kind, Kind::Name | Kind::Select | Kind::Call | Kind::New) {
            cx.symbol(node)
        } else {
            Symbol::Value
        };
        match (sought, symbol) {
            (Sought::Constant(wanted), _) => {
                cx.production(node).sort == sort::EXPRESSION
                    && cx.constant(node).is_some_and(|found| {
                        found == *wanted
                            || found.binary(Operator::Equal, wanted)
                                == Some(Constant::Boolean(true))
                    })
            }
            (Sought::Type(term), _) => {
                let is_type = symbol == Symbol::Type || cx.production(node).sort == sort::TYPE;
                is_type
                    && cx.types().erasure(cx.type_of(node))
                        == cx.types().erasure(self.resolve(term))
            }
            (Sought::Variable(name), _) if kind == Kind::Identifier => {
                self.variables.push((*name, cx.name(node)));
                true
            }
            (Sought::Variable(name), Symbol::Local { .. }) => {
                self.variables.contains(&(*name, cx.name(node)))
            }
            (Sought::Field { class, name, receiver }, Symbol::Field(field)) => {
                cx.field_name(field) == *name
                    && Some(field.class) == class.class(cx)
                    && self.matches_receiver(receiver, node)
            }
            (
                Sought::Call { kind: wanted, method, receiver, arguments },
                Symbol::Method(called),
            ) => {
                let given = cx.arguments(node);
                kind == *wanted
                    && given.len() == arguments.len()
                    && self.is_or_overrides(node, called, method)
                    && self.matches_receiver(receiver, node)
                    && arguments
                        .iter()
                        .zip(given)
                        .all(|(sought, argument)| self.matches(sought, argument))
            }
            (Sought::Node { kind: Kind::InferredType | Kind::Modifiers, .. }, _) => true,
            (Sought::Node { kind: wanted, data, children }, _) => {
                let is_counted = |child: &Node| cx.kind(*child) != Kind::Modifiers;
                let is_wanted = |child: &&(usize, Sought)| {
                    !matches!(child.1, Sought::Node { kind: Kind::Modifiers, .. })
                };
                kind == *wanted
                    && cx.data(node) == *data
                    && cx.children(node).filter(is_counted).count()
                        == children.iter().filter(is_wanted).count()
                    && children.iter().filter(is_wanted).all(|(slot, sought)| {
                        cx.child(node, *slot).is_some_and(|it| self.matches(sought, it))
                    })
            }
            _ => false,
        }
    }

    fn matches_receiver(&mut self, receiver: &Option<Box<Sought>>, node: Node) -> bool {
        let cx = self.cx;
        match (receiver.as_deref(), cx.child(node, 0)) {
            (None, _) => true,
            (Some(sought), Some(target)) => {
                cx.kind(target) != Kind::Super && self.matches(sought, target)
            }
            (Some(&Sought::Hole(hole)), None) => {
                let this = cx.enclosing_class(node).map(|class| cx.types().this_type(class));
                this.is_some_and(|this| self.takes(hole, this))
                    && self.holes[hole].replace(Found::This).is_none()
            }
            _ => false,
        }
    }

    fn is_or_overrides(&self, node: Node, called: Method, sought: &SoughtMethod) -> bool {
        let cx = self.cx;
        let Some(class) = sought.class.class(cx).filter(|_| cx.method_name(called) == sought.name)
        else {
            return false;
        };
        let parameters: Vec<Type> = sought.parameters.iter().map(|it| self.resolve(it)).collect();
        let mut namesakes = cx.declared_methods_named(class, sought.name);
        let Some(wanted) =
            namesakes.find(|&it| erased_parameters(cx, it).eq(parameters.iter().copied()))
        else {
            return false;
        };
        if called == wanted
            || cx.kind(node) == Kind::New
            || cx.method_flags(wanted).has(Flags::STATIC)
        {
            return called == wanted;
        }

        // A class may inherit the method that implements one of its interfaces'.
        let receiver = cx.child(node, 0).and_then(|target| cx.site_of(cx.type_of(target)).class());
        let mut sites = [called.class].into_iter().chain(receiver);
        sites.any(|site| cx.is_subclass(site, class) && cx.is_subsignature_in(site, called, wanted))
    }

    fn takes(&self, hole: usize, found: Type) -> bool {
        let wanted = self.compiled.hole_types[hole].as_ref().map(|term| self.resolve(term));
        found != Type::NULL
            && !found.is_unknown()
            && wanted.is_some_and(|it| self.cx.is_subtype(found, it))
    }

    fn fill(&mut self, hole: usize, node: Node) -> bool {
        let cx = self.cx;
        let sort = cx.production(node).sort;
        let fits = match self.rule.holes[hole].kind {
            HoleKind::Expression => {
                sort == sort::EXPRESSION
                    && !matches!(cx.symbol(node), Symbol::Type | Symbol::Package(_))
                    && self.takes(hole, cx.type_of(node))
            }
            HoleKind::Block => cx.kind(node) == Kind::Block,
            HoleKind::Statement => sort == sort::STATEMENT,
            HoleKind::Type(index) => {
                !cx.type_of(node).is_unknown()
                    && (self.compiled.bounds[index].is_empty()
                        || cx.is_subtype(cx.type_of(node), self.resolve(&Term::Parameter(index))))
            }
            HoleKind::Name => false,
        };

        let words = |node| cx.text(cx.span(node)).split_whitespace().collect::<String>();
        fits && match self.holes[hole].replace(Found::Node(node)) {
            Some(Found::Node(earlier)) => words(earlier) == words(node),
            Some(Found::This) => cx.kind(node) == Kind::This,
            None => true,
        }
    }
}
