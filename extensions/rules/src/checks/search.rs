//! Matches the user's code against what a check looks for. Code matches by what its names denote,
//! so a static import or a pair of brackets changes nothing.

use super::sought::{Sought, SoughtMethod, denoted, erased_parameters, essence};
use crate::compile::term::{Instance, Term};
use crate::compile::{Compiled, Rules};
use crate::file::{HoleKind, Rule};
use crate::set::RuleId;
use ablej_host::syntax::{Token, tokens_of};
use ablej_host::{Constant, Cx, Flags, Kind, Method, Name, Node, Operator, Symbol, Type, sort};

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
    /// The finished search, if the check `id` matches `root`.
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
        let arguments: Vec<Type> =
            self.compiled.bounds.iter().map(|bounds| instance.erased_bound(bounds)).collect();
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

        let symbol = denoted(cx, node);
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

    /// Whether an expression hole takes a value of this type.
    fn takes(&self, hole: usize, found: Type) -> bool {
        let wanted = self.compiled.hole_types[hole].as_ref().map(|term| self.resolve(term));
        found != Type::NULL
            && !found.is_unknown()
            && wanted.is_some_and(|it| self.cx.is_subtype(found, it))
    }

    /// Whether the node fits the hole. A hole that stands twice needs the same text both times.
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

        let words = |node| {
            let text = cx.text(cx.span(node));
            tokens_of(text)
                .filter(|lexeme| lexeme.token != Token::Comment)
                .map(move |lexeme| &text[lexeme.span.range()])
        };
        fits && match self.holes[hole].replace(Found::Node(node)) {
            Some(Found::Node(earlier)) => words(earlier).eq(words(node)),
            Some(Found::This) => cx.kind(node) == Kind::This,
            None => true,
        }
    }
}
