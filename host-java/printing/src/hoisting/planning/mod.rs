//! Walks the code that will be printed, and gives each sequence its form.
//!
//! This file has the walk over declarations and statements, which says how much room each of their
//! expressions has.

mod expressions;
mod inlining;
mod jumps;

use super::moving::Mover;
use super::operands::{Updates, starts_within};
use super::{HeldArguments, Home, Plan, Variable};
use crate::{Cx, Flags, Kind, Name, Node, ast, sort};
use ablej_semantics::extend::substitution::Substitution;
use expressions::{Place, Reach};
use jumps::Label;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// The slot of the resources in an [`ast::Try`].
const RESOURCES: usize = 3;

struct Planner<'a> {
    cx: &'a Cx,
    substitution: Substitution<'a>,
    plan: Plan,
    /// Where the user's text for each sequence starts, in order. The walk skips the user's other
    /// code.
    starts: Vec<u32>,
    /// The labels around the current statement, in its class.
    labels: Vec<Label>,
    /// Whether the walk is inside a sequence, whose labels may clash with those around it.
    is_in_sequence: bool,
    /// The assignments that stand for the declarations of inlined sequences.
    inlined: FxHashMap<Node, Variable>,
    /// For each name, where it is first selected from `this` outside a method or a constructor.
    early_selections: OnceCell<FxHashMap<Name, u32>>,
    held_arguments: HeldArguments,
    mover: Mover<'a>,
}

pub(super) fn plan(cx: &Cx, sequences: &[Node], held_arguments: HeldArguments) -> Plan {
    let sought = sequences.iter().chain(held_arguments.keys());
    let mut starts: Vec<u32> = sought.map(|&node| cx.span(node).start).collect();
    starts.sort_unstable();

    let mut planner = Planner {
        cx,
        substitution: Substitution::new(cx),
        plan: Plan { updates: Updates::of_file(cx), ..Plan::default() },
        starts,
        labels: Vec::new(),
        is_in_sequence: false,
        inlined: FxHashMap::default(),
        early_selections: OnceCell::new(),
        held_arguments,
        mover: Mover::new(cx),
    };
    planner.children(cx.root());
    let added_members = cx.generated.members.borrow().clone();
    added_members.into_iter().for_each(|(_, members)| planner.any(members));
    planner.mover.finish();
    planner.plan
}

impl Planner<'_> {
    fn may_hold_sequence(&self, node: Node) -> bool {
        starts_within(&self.starts, self.cx.span(node))
    }

    fn needs_visit(&self, node: Node) -> bool {
        self.cx.is_generated(node)
            || self.may_hold_sequence(node)
            || (self.is_in_sequence && !self.labels.is_empty())
    }

    fn children(&mut self, node: Node) {
        let cx = self.cx;
        cx.children(node).for_each(|child| self.any(cx.converted(child)));
    }

    /// Plans a node that has no room around it.
    fn any(&mut self, node: Node) {
        if !self.needs_visit(node) {
            return;
        }

        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(node);
        match (cx.kind(shown), cx.production(shown).sort) {
            (Kind::Field, _) => self.field(shown),
            (Kind::Body, _) => {
                let outer_labels = std::mem::take(&mut self.labels);
                self.children(shown);
                self.labels = outer_labels;
            }
            (Kind::SwitchBlock, _) => self.switch_block(shown),
            (_, sort::STATEMENT) => self.statement(shown, Home::Alone),
            (_, sort::EXPRESSION) => _ = self.expression(shown, Place::NOWHERE),
            _ => self.children(shown),
        }
        self.substitution.leave(depth);
    }

    fn switch_block(&mut self, block: Node) {
        let cx = self.cx;
        let is_arrow = |label| cx.kind(label) == Kind::Case && ast::Case(cx, label).has_arrow();
        let has_arrows = cx.children(block).next().is_some_and(is_arrow);
        let home = if has_arrows { Home::Alone } else { Home::Among };
        cx.children(block).for_each(|item| self.statement(item, home));
    }

    /// A field's value has room in an initializer block after the field.
    fn field(&mut self, field: Node) {
        let cx = self.cx;
        let is_in_interface = cx.enclosing_class(field).is_none_or(|class| cx.is_interface(class));
        let has_room = !is_in_interface && !ast::Field(cx, field).is_enum_constant();

        for declarator in ast::Field(cx, field).declarators() {
            let Some(value) = ast::Declarator(cx, declarator).value() else { continue };
            let value = cx.converted(value);
            if !self.needs_visit(value) {
                continue;
            }

            let has_room = has_room && self.may_be_blank(field, declarator);
            let place = if has_room { Place::first(cx, declarator) } else { Place::NOWHERE };
            let carries = self.expression(value, place.as_whole_value());
            if carries || self.plan.variables.contains_key(&declarator) {
                self.plan.carriers.insert(declarator);
                self.plan.homes.insert(field, Home::Among);
            }
        }
    }

    /// Whether a field may be declared without its value. An initializer may read `this.x` before
    /// `x` has its value, but not if `x` is a blank final.
    fn may_be_blank(&self, field: Node, declarator: Node) -> bool {
        let cx = self.cx;
        if !cx.flags(field).has(Flags::FINAL) {
            return true;
        }

        let is_early = |selection| {
            let is_declaration = |&above: &Node| cx.production(above).sort == sort::DECLARATION;
            let member = cx.ancestors(selection).find(is_declaration).map(|member| cx.kind(member));
            matches!(member, Some(Kind::Field | Kind::Initializer))
        };
        let find_selections = || {
            let mut first = FxHashMap::<Name, u32>::default();
            for selection in cx.nodes_of(Kind::Select.production()) {
                let target = cx.unparenthesized(ast::Select(cx, selection).target());
                if cx.kind(target) == Kind::This && is_early(selection) {
                    let start = cx.span(selection).start;
                    let known = first.entry(cx.name(selection)).or_insert(start);
                    *known = start.min(*known);
                }
            }
            first
        };

        let first = self.early_selections.get_or_init(find_selections).get(&cx.name(declarator));
        first.is_none_or(|&start| start >= cx.span(declarator).end)
    }

    fn statement(&mut self, node: Node, home: Home) {
        if !self.needs_visit(node) {
            return;
        }

        let outer_depth = self.substitution.depth();
        let outer_labels = self.labels.len();
        let (outermost, statement) = self.enter_labels(node);

        let own_labels = self.labels.len() - outer_labels;
        let inner_home = if own_labels == 0 { home } else { Home::Alone };
        let carries = self.parts_of_statement(statement, outermost, inner_home, own_labels);
        if carries {
            self.plan.carriers.insert(statement);
        }
        if carries || self.plan.variables.contains_key(&outermost) {
            self.plan.homes.entry(outermost).or_insert(home);
        }

        self.labels.truncate(outer_labels);
        self.substitution.leave(outer_depth);
    }

    /// Returns whether the statement's own expressions hold a sequence that is hoisted. `outermost`
    /// is the statement with its labels, before which variables are declared.
    fn parts_of_statement(
        &mut self,
        statement: Node,
        outermost: Node,
        home: Home,
        own_labels: usize,
    ) -> bool {
        let cx = self.cx;
        let first = Place::first(cx, outermost);
        let place = match cx.kind(statement) {
            Kind::Block | Kind::List => {
                let home = if cx.kind(statement) == Kind::Block { Home::Among } else { home };
                cx.children(statement).for_each(|item| self.statement(item, home));
                return false;
            }
            Kind::Break | Kind::Continue => {
                self.follow_renamed_label(statement);
                return false;
            }
            Kind::ConstructorCall => return self.constructor_call(statement),
            Kind::For => return self.basic_for(statement, first.later(), own_labels),
            Kind::Local | Kind::ExpressionStatement => return self.simple(statement, first),
            Kind::Return | Kind::Yield => first.as_whole_value(),
            Kind::If | Kind::Switch | Kind::Throw | Kind::Synchronized | Kind::ForEach => first,
            Kind::While | Kind::Do | Kind::Assert | Kind::Try => first.later(),
            // An extension's loop that is printed as written is Java's own enhanced `for`.
            Kind::Extension if cx.kind(cx.effective(statement)) == Kind::ForEach => first,
            Kind::Extension => Place { reach: Reach::Nowhere, ..first },
            _ => Place::NOWHERE,
        };

        let mut carries = false;
        for child in cx.children(statement) {
            let are_resources =
                cx.kind(statement) == Kind::Try && cx.slot(child) == Some(RESOURCES);
            if are_resources {
                cx.children(child).for_each(|resource| carries |= self.simple(resource, place));
            } else if cx.production(child).sort == sort::EXPRESSION {
                carries |= self.expression(cx.converted(child), place);
            } else {
                self.any(child);
            }
        }

        if carries && cx.kind(statement) == Kind::Do {
            self.turn_loop(statement, ast::Do(cx, statement).body(), own_labels);
        }
        carries
    }

    /// Plans local variables, an expression statement, a list of those, or a resource. Returns
    /// whether it holds a sequence that is hoisted.
    fn simple(&mut self, node: Node, place: Place) -> bool {
        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(node);
        let mut carries = false;
        match cx.kind(shown) {
            Kind::List => cx.children(shown).for_each(|item| carries |= self.simple(item, place)),
            Kind::Local => {
                let declarators = ast::Local(cx, shown).declarators();
                declarators.for_each(|declarator| carries |= self.simple(declarator, place));
            }
            Kind::Declarator => {
                let value = ast::Declarator(cx, shown).value().map(|value| cx.converted(value));
                carries = value.is_some_and(|value| self.expression(value, place.as_whole_value()));
            }
            Kind::ExpressionStatement => {
                let value = cx.converted(ast::ExpressionStatement(cx, shown).value());
                carries = self.expression(value, place.as_statement());
            }
            _ => carries = self.expression(shown, place),
        }

        if carries {
            self.plan.carriers.insert(shown);
        }
        self.substitution.leave(depth);
        carries
    }

    fn basic_for(&mut self, statement: Node, place: Place, own_labels: usize) -> bool {
        let cx = self.cx;
        let parts = ast::For(cx, statement);
        let start_carries = parts.start().is_some_and(|start| self.simple(start, place));
        let condition = parts.condition().map(|condition| cx.converted(condition));
        let condition_carries = condition.is_some_and(|value| self.expression(value, place));
        let step_carries = parts.step().is_some_and(|step| self.simple(step, place));
        self.any(parts.body());

        if step_carries && parts.step().is_some_and(|step| self.reads_blank_variable(step)) {
            self.turn_loop(statement, parts.body(), own_labels);
        }
        start_carries || condition_carries || step_carries
    }

    /// No statement can come before `this(...)` or `super(...)`. Below level 14 its variables are
    /// the parameters of one more constructor.
    fn constructor_call(&mut self, call: Node) -> bool {
        let cx = self.cx;
        let constructor = cx.enclosing_member(call);
        let body = constructor.and_then(|constructor| ast::Method(cx, constructor).body());
        let place = Place { variables_at: body.filter(|_| cx.level() < 14), ..Place::NOWHERE };
        let held = self.held_arguments.remove(&call).unwrap_or_default();
        held.iter().for_each(|&(_, value)| _ = self.expression(value, place));
        self.operands(call, place);

        if let Some((constructor, body)) = constructor.zip(body)
            && (self.plan.variables.contains_key(&body) || !held.is_empty())
        {
            self.plan.held_arguments.insert(body, held);
            self.plan.homes.insert(body, Home::Constructor(constructor));
        }
        false
    }
}
