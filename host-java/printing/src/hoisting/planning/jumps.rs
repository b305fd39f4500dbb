//! Keeps `break` and `continue` going where they went, once statements have moved.

use super::Planner;
use crate::hoisting::operands::meaning;
use crate::{Kind, Name, Node, Symbol, Template, ast, sort};

static LABELED: Template = Template::statement("$label:name: $body:statement");
static BREAK: Template = Template::statement("break $label:name;");
static CONTINUE: Template = Template::statement("continue $label:name;");

/// A label as the user wrote it, and as it is printed.
#[derive(Clone, Copy)]
pub(super) struct Label {
    written: Name,
    printed: Name,
}

impl Planner<'_> {
    /// Goes through a statement's labels, and returns the printed statement with them and without.
    ///
    /// A sequence may reuse a label of the code around it, but Java lets no statement do so.
    pub(super) fn enter_labels(&mut self, node: Node) -> (Node, Node) {
        let cx = self.cx;
        let (mut shown, _) = self.substitution.enter(node);
        if cx.kind(shown) != Kind::Labeled {
            return (shown, shown);
        }

        let labeled = ast::Labeled(cx, shown);
        let written = labeled.label();
        let is_taken = self.labels.iter().any(|label| label.printed == written);
        let printed = if is_taken { cx.fresh(written.as_str()) } else { written };
        if is_taken {
            let renamed = cx.expand(shown, &LABELED).with("label", printed);
            cx.replace(shown, renamed.with("body", labeled.body()).build());
            shown = self.substitution.shown(shown);
        }

        self.labels.push(Label { written, printed });
        (shown, self.enter_labels(labeled.body()).1)
    }

    pub(super) fn follow_renamed_label(&self, jump: Node) {
        let cx = self.cx;
        let written = ast::Break(cx, jump).label();
        let label = self.labels.iter().rfind(|label| label.written == written);
        if let Some(label) = label.filter(|label| label.printed != written) {
            let template = if cx.kind(jump) == Kind::Break { &BREAK } else { &CONTINUE };
            cx.replace(jump, cx.expand(jump, template).with("label", label.printed).build());
        }
    }

    /// Prepares for a loop's condition or step to be written after its body, by making each
    /// `continue` a `break` out of the body. The loop's own labels are the innermost.
    pub(super) fn turn_loop(&mut self, statement: Node, body: Node, own_labels: usize) {
        let cx = self.cx;
        let own = &self.labels[self.labels.len() - own_labels..];
        let mut labels: Vec<Name> = own.iter().map(|label| label.printed).collect();
        labels.push(Name::EMPTY);
        let mut jumps = Vec::new();
        self.find_continues(body, &labels, &mut jumps);

        let label = (!jumps.is_empty()).then(|| cx.fresh("pass"));
        if let Some(label) = label {
            for jump in jumps {
                cx.replace(jump, cx.expand(jump, &BREAK).with("label", label).build());
            }
        }
        self.plan.turned_loops.insert(statement, label);
    }

    /// Collects the `continue` statements that have one of `labels`, of which the last may be
    /// empty.
    fn find_continues(&mut self, node: Node, labels: &[Name], found: &mut Vec<Node>) {
        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(node);
        match cx.kind(shown) {
            Kind::Continue if labels.contains(&ast::Continue(cx, shown).label()) => {
                found.push(shown);
            }
            _ if matches!(cx.production(shown).sort, sort::EXPRESSION | sort::DECLARATION) => {}
            kind => {
                let named = labels.strip_suffix(&[Name::EMPTY]).unwrap_or(labels);
                let labels = if kind.is_loop() { named } else { labels };
                cx.children(shown).for_each(|child| self.find_continues(child, labels, found));
            }
        }
        self.substitution.leave(depth);
    }

    /// Whether a loop's step reads an outer variable that may get its first value in the body.
    pub(super) fn reads_blank_variable(&mut self, step: Node) -> bool {
        let cx = self.cx;
        let is_blank = |declaration| {
            let is_in_switch = |place| cx.kind(place) == Kind::SwitchBlock;
            cx.kind(declaration) == Kind::Declarator
                && !cx.span(step).contains(cx.span(declaration))
                && (ast::Declarator(cx, declaration).value().is_none()
                    || cx.ancestors(declaration).nth(1).is_some_and(is_in_switch))
        };

        let mut found = false;
        self.substitution.walk(step, &mut |node| {
            if cx.kind(node) == Kind::Name
                && let Symbol::Local { declaration, .. } = meaning(cx, node).symbol
            {
                found |= is_blank(declaration);
            }
            !found
        });
        found
    }
}
