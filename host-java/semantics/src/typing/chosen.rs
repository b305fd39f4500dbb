//! Constructs that are typed as a call of a generic method is, and then become something else.
//!
//! The extension chooses the method. The call is open, like any whose result must be inferred,
//! until its place gives it a target. Only then can the extension say what runs in its place.

use super::Meaning;
use super::calls::Resolution;
use crate::overloads::Choice;
use crate::{Cx, Kind, Node, Site, Type};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

pub(crate) type ChosenCalls = RefCell<FxHashMap<Node, Rc<ChosenCall>>>;

/// Gives the tree that runs in a call's place, from the call and its type arguments.
type Replace = Box<dyn Fn(&Cx, Node, &[Type]) -> Node>;

pub struct ChosenCall {
    /// The rule that made the call, and that `replace` runs under.
    rule: Option<usize>,
    choice: Choice,
    replace: Replace,
}

fn chosen(cx: &Cx, call: Node) -> Option<Rc<ChosenCall>> {
    cx.generated.chosen_calls.borrow().get(&call).cloned()
}

pub(super) fn resolution(cx: &Cx, call: Node) -> Option<Resolution> {
    Some(cx.results.leave_open(chosen(cx, call)?.choice.clone()))
}

pub(super) fn finish(cx: &Cx, call: Node, expected: Option<Type>) -> Option<Meaning> {
    let chosen = chosen(cx, call)?;
    let tree = cx.infer_type_arguments(call, &chosen.choice, expected).and_then(|arguments| {
        let replace = || Some((chosen.replace)(cx, call, &arguments));
        cx.rewritten(chosen.rule?, call, replace)
    });

    let tree = tree.unwrap_or_else(|| {
        for argument in cx.arguments(call) {
            cx.give_target(argument, Type::UNKNOWN, Site::Argument);
        }
        cx.erroneous(call)
    });
    cx.set_forward(call, tree);
    Some(Meaning::value(cx.type_of(tree)))
}

impl Cx {
    /// The type arguments of a method that was [chosen](Self::choose_overload) for `node`, given
    /// the type that is expected of its result. It gives none after an error, which it reports.
    #[doc(hidden)]
    pub fn infer_type_arguments(
        &self,
        node: Node,
        choice: &Choice,
        expected: Option<Type>,
    ) -> Option<Vec<Type>> {
        match self.program.language.hooks.inference.filter(|_| choice.needs_inference) {
            Some(inference) => {
                Some((inference.solve)(self, node, choice, expected)?.type_arguments)
            }
            None => Some(choice.type_arguments.clone()),
        }
    }

    /// A node to forward to, which takes its place's target and takes part in inference as a call
    /// of the [chosen](Self::choose_overload) generic method would. Once its type arguments are
    /// known, `replace` receives the node and those, converts the arguments, and gives the tree
    /// that runs and is printed. It needs level 5.
    pub fn call_chosen(
        &self,
        at: Node,
        choice: Choice,
        arguments: &[Node],
        replace: impl Fn(&Cx, Node, &[Type]) -> Node + 'static,
    ) -> Node {
        let name = self.method_name(choice.member.method).to_data();
        let identifier = self.grow_one(at, Kind::Identifier.production(), name, []);
        let arguments = arguments.iter().copied().map(Some);
        let children = [None, Some(identifier)].into_iter().chain(arguments);
        let call = self.grow_one(at, Kind::Call.production(), 0, children);

        let chosen = ChosenCall { rule: self.running_rule(), choice, replace: Box::new(replace) };
        self.generated.chosen_calls.borrow_mut().insert(call, Rc::new(chosen));
        call
    }

    /// What runs in the place of a [chosen call](Self::call_chosen); any other node is itself.
    #[doc(hidden)]
    pub fn past_chosen_call(&self, node: Node) -> Node {
        chosen(self, node).and_then(|_| self.known_forward(node)).unwrap_or(node)
    }
}
