//! The walk that checks a file. It asks every expression for its type, applies the rules of the
//! modules below to each declaration and statement, and follows each forward in its node's place.

mod classes;
mod completeness;
mod follow_on;
mod imports;
mod members;
mod modifiers;
mod overriding;
mod statements;
mod switches;
#[cfg(test)]
mod tests;

use crate::flow::Needs;
use crate::{Collection, Cx, Kind, Node, Symbol, ast, flow, sort};
use rustc_hash::FxHashMap;

/// The checks that levels and extensions add. Each reports its own errors, so the values are empty.
pub(crate) static CHECKS: Collection<()> = Collection::new("checks");

/// A member that is not checked counts as having errors, so that the flow analyses skip it.
const SKIPPED: Needs = Needs { errors: 1, exceptions: 0, variables: 0 };

/// The state of the walk over one file.
struct Walk<'a> {
    cx: &'a Cx,
    /// For each production's number, whether it has added checks.
    checked: &'a [bool],
    /// For each node, 0 until the walk meets it, and then one more than `needs.exceptions` was at
    /// that time. A child that a forward shares is met twice and checked once.
    visited: Vec<u32>,
    /// The running counts of what calls for a flow analysis.
    needs: Needs,
    /// The flow analyses that each member needs. A member that needs none is left out.
    of_members: FxHashMap<Node, Needs>,
    /// The first expression whose type is unknown. If no error explains it, it gets one.
    first_unknown: Option<Node>,
}

/// Reports all errors in the file, and returns the first expression whose type is unknown.
pub fn check_file(cx: &Cx) -> Option<Node> {
    check_file_except(cx, &[])
}

/// Like [`check_file`], but skips methods that are known to be right.
pub fn check_file_except(cx: &Cx, skipped: &[Node]) -> Option<Node> {
    let mut walk = Walk::new(cx);
    walk.of_members.extend(skipped.iter().map(|&method| (method, SKIPPED)));
    skipped.iter().for_each(|method| walk.visited[method.index()] = 1);
    resolve_headers(cx);
    let focus = method_in_focus(cx);
    match focus {
        Some(method) => walk.check_only(&[method]),
        None => {
            imports::check_unit(cx);
            walk.visit(cx.root());
        }
    }

    flow::check_captures(cx);
    let withdrawn = (cx.error_count() > 0).then(|| follow_on::withdraw(cx));

    let is_sound = |member| {
        focus.is_none_or(|method| method == member)
            && walk.of_members.get(&member).is_none_or(|needs| needs.errors == 0)
    };
    cx.program.language.hooks.analyses.iter().for_each(|analyse| analyse(cx, &is_sound));

    walk.first_unknown.or(withdrawn.flatten())
}

/// Reports the errors in some methods of named classes, which are in the order of the text.
pub fn check_methods(cx: &Cx, methods: &[Node]) {
    let mut walk = Walk::new(cx);
    resolve_headers(cx);
    let of_each_class = methods.chunk_by(|&one, &next| cx.parent(one) == cx.parent(next));
    of_each_class.for_each(|methods| walk.check_only(methods));
    flow::check_captures(cx);
}

/// The one method to check, if an editor's draft has changed no other code.
fn method_in_focus(cx: &Cx) -> Option<Node> {
    let start = *cx.program.focus.get()?;
    let is_it = |&method: &Node| {
        let body = ast::Method(cx, method).body().filter(|_| !cx.is_generated(method));
        body.is_some_and(|body| cx.source_at((cx.file.id, cx.span(body))).1.start == start)
    };
    cx.nodes_of(Kind::Method.production()).into_iter().find(is_it)
}

/// Reports the errors in one member, apart from those of its flow.
pub fn check_member(cx: &Cx, member: Node) {
    Walk::new(cx).visit(member);
}

/// Reports the errors in one top-level class.
pub fn check_class(cx: &Cx, class: Node) {
    Walk::new(cx).visit(class);
    flow::check_captures(cx);
}

/// Reports the errors in the file's package and imports.
pub fn check_imports(cx: &Cx) {
    imports::check_unit(cx);
}

/// Resolves the supertypes, type parameters and members of the file's named classes first, so that
/// questions in any order cannot cycle.
pub fn resolve_headers(cx: &Cx) {
    let classes = || cx.file.classes.get().into_iter().flat_map(|classes| classes.values());
    classes().for_each(|&class| _ = cx.supertypes(class));
    classes().filter(|_| cx.level >= 5).for_each(|&class| resolve_generics(cx, class));
    for (&declaration, &class) in cx.file.classes.get().into_iter().flatten() {
        cx.resolve_members(class, declaration);
    }
}

/// Resolves the type arguments of a class's supertypes, and the bounds of its type parameters.
fn resolve_generics(cx: &Cx, class: crate::Class) {
    cx.direct_supertypes(class);
    cx.type_parameters(class).iter().for_each(|&variable| _ = cx.types().upper_bound(variable));
}

#[inline(never)]
fn run_added_checks(cx: &Cx, node: Node) {
    cx.evaluator.collect(cx, &CHECKS, node, |_, ()| {});
}

impl Walk<'_> {
    fn new(cx: &Cx) -> Walk<'_> {
        let checked = &cx.program.language.hooks.checked[..];
        let visited = vec![0; cx.evaluator.node_count()];
        Walk {
            cx,
            checked,
            visited,
            needs: Needs::default(),
            of_members: FxHashMap::default(),
            first_unknown: None,
        }
    }

    /// Checks some methods of one class, which are in the order of the text.
    fn check_only(&mut self, methods: &[Node]) {
        let cx = self.cx;
        methods.iter().for_each(|&method| self.visit(method));

        let needs = |member| match methods.binary_search(&member) {
            Ok(_) => self.of_members.get(&member).copied().unwrap_or_default(),
            Err(_) => SKIPPED,
        };
        if let Some(class) = methods.first().and_then(|&first| cx.ancestors(first).nth(1)) {
            flow::check_class(cx, cx.declared_class(class), class, &needs);
        }
    }

    #[inline(never)]
    fn visit(&mut self, node: Node) {
        self.dispatch(node);
    }

    /// Checks a node and all below it. This is inlined into the loop over children, which meets
    /// most nodes.
    #[inline(always)]
    fn dispatch(&mut self, node: Node) {
        let cx = self.cx;
        if cx.is_generated(node) {
            self.meet_generated(node);
        }
        match &mut self.visited[node.index()] {
            mark @ 0 => *mark = self.needs.exceptions as u32 + 1,
            // The node is checked already, and what it needs was counted where it was first met.
            mark => return self.needs.note_repeated(*mark as usize - 1),
        }

        let production = cx.evaluator.production_number(node);
        match Kind::numbered(production) {
            Kind::Identifier => {
                imports::check_identifier(cx, node);
                self.children(node);
            }
            Kind::Body => {
                // A declared class's members are complete by now, and an anonymous one's may not
                // be.
                if let Some(creation) = cx.parent_of_kind(node, Kind::New) {
                    cx.resolve_members(cx.declared_class(creation), creation);
                }
                self.children(node);
            }
            Kind::Unit
            | Kind::List
            | Kind::Modifiers
            | Kind::Block
            | Kind::SwitchBlock
            | Kind::ExpressionStatement => self.children(node),
            Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer => {
                return self.member(node);
            }
            kind if kind.is_typed() => self.typed_node(node, kind),
            kind => self.untyped_node(node, kind),
        }

        self.added_checks(node, production);
    }

    /// Makes room for a node that was generated after the walk began, and counts it.
    #[cold]
    fn meet_generated(&mut self, node: Node) {
        if self.visited.len() <= node.index() {
            self.visited.resize(self.cx.evaluator.node_count(), 0);
        }
        self.needs.note_generated();
    }

    /// Checks a node that has no type: mostly a statement or a declaration.
    #[inline(never)]
    fn untyped_node(&mut self, node: Node, kind: Kind) {
        let cx = self.cx;
        match kind {
            Kind::Package => {
                modifiers::check(cx, node);
                if let Some(modifiers) = ast::Package(cx, node).modifiers() {
                    self.visit(modifiers);
                }
            }
            // Imports are checked before the walk, and a module's name is not resolved.
            Kind::Import
            | Kind::ImportAll
            | Kind::ImportStatic
            | Kind::ImportStaticAll
            | Kind::ImportModule
            | Kind::Module => {}
            Kind::Element if cx.is_disregarded(node) => {}
            Kind::Extension => self.extension(node),
            Kind::Class => self.class(node),
            _ => {
                statements::check(cx, node, kind);
                self.children(node);
                self.needs.note_statement(cx, node, kind);
            }
        }
    }

    #[inline]
    fn added_checks(&self, node: Node, production: u16) {
        if self.checked.get(usize::from(production)) == Some(&true) {
            run_added_checks(self.cx, node);
        }
    }

    /// Checks the node's children, each inside its conversion. Leaves are spared the call.
    #[inline(always)]
    fn children(&mut self, node: Node) {
        if self.cx.evaluator.slot_count(node) > 0 {
            self.each_child(node);
        }
    }

    #[inline(never)]
    fn each_child(&mut self, node: Node) {
        for child in self.cx.children(node) {
            self.dispatch(self.cx.converted(child));
        }
    }

    /// Checks an expression, a type or a variable. If a hook has claimed it, its forward is checked
    /// in its place.
    #[inline(never)]
    fn typed_node(&mut self, node: Node, kind: Kind) {
        let cx = self.cx;
        let errors_before = cx.error_count();
        let meaning = cx.meaning(node);
        if meaning.ty.is_unknown() && !matches!(meaning.symbol, Symbol::Package(_)) {
            cx.count_error();
            self.first_unknown.get_or_insert(node);
        }

        if let (Symbol::Type, Some(class)) = (meaning.symbol, meaning.ty.class()) {
            cx.note_needed(class);
        }

        if let Some(forward) = cx.has_changes().then(|| cx.known_forward_of(node, kind)).flatten() {
            self.needs.note_generated();
            return self.visit(forward);
        }

        self.needs.note(cx, node, kind, meaning);

        // The commonest kinds have no rule there, and skip the call.
        if !matches!(
            kind,
            Kind::Name
                | Kind::Call
                | Kind::TypeName
                | Kind::PrimitiveType
                | Kind::Select
                | Kind::Binary
        ) {
            statements::check(cx, node, kind);
        }

        self.children(node);
        match kind {
            Kind::New if ast::New(cx, node).body().is_some() => self.finish_class(node),
            Kind::Sequence | Kind::Lambda | Kind::SwitchExpression
                if cx.error_count() == errors_before =>
            {
                flow::check_expression(cx, node)
            }
            _ => {}
        }
    }

    /// Checks an extension's node through its forward. Only a part of another construct may lack
    /// one.
    #[inline(never)]
    fn extension(&mut self, node: Node) {
        let cx = self.cx;
        self.needs.note_generated();
        if let Some(forward) = cx.forward(node) {
            return self.visit(forward);
        }

        if cx.evaluator.production(node).is_none_or(|(production, _)| production.sort != sort::PART)
        {
            cx.count_error();
            self.first_unknown.get_or_insert(node);
        }
        self.children(node);
    }

    /// Checks a field, a method, a constructor or an initializer, and notes what flow analyses it
    /// needs.
    #[inline(never)]
    fn member(&mut self, node: Node) {
        let before = self.needs.now(self.cx);
        members::check(self.cx, node);
        self.children(node);
        self.added_checks(node, self.cx.evaluator.production_number(node));
        if self.cx.is_generated(node) {
            self.needs.note_generated();
        }

        let needs = self.needs.now(self.cx).since(before);
        if needs != Needs::default() {
            self.of_members.insert(node, needs);
        }
    }

    /// Checks a class declaration, with its members.
    #[inline(never)]
    fn class(&mut self, node: Node) {
        let class = self.cx.declared_class(node);
        if self.cx.level >= 5 {
            self.cx.supertypes(class);
            resolve_generics(self.cx, class);
        }
        self.cx.resolve_members(class, node);
        classes::check_declaration(self.cx, node);
        self.children(node);
        self.finish_class(node);
    }

    /// Applies the rules about a class as a whole, and the flow analyses, once its members are
    /// checked.
    #[inline(never)]
    fn finish_class(&mut self, node: Node) {
        let cx = self.cx;
        let class = self.cx.declared_class(node);
        classes::check_distinct_members(cx, class);

        let at = if cx.kind(node) == Kind::New { ast::New(cx, node).class() } else { node };
        if overriding::check(cx, class, at) {
            completeness::check(cx, class, at);
        }

        classes::check_constructor_cycles(cx, class);
        flow::check_class(cx, class, node, &|member| {
            self.of_members.get(&member).copied().unwrap_or_default()
        });
    }
}

impl Cx {
    /// Checks the whole file, so that every conversion and jump is decided, and returns what that
    /// reports. It serves a question to a workspace, and not a hook. In a file with syntax errors
    /// it checks what was recovered.
    pub fn check(&self) -> Vec<crate::Diagnostic> {
        check_file(self);
        self.take_diagnostics()
    }
}
