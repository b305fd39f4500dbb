//! Tells editors of defaults, and of the parameters that arguments name.

use crate::copying::copied_record;
use crate::declaration::canonical_constructor;
use crate::defaults::{self, Defaults};
use crate::printing::arranged_calls;
use crate::syntax::{COPY, NAMED, RecordCopy};
use ablej_host::editor::{Assistant, Category, Proposal};
use ablej_host::{Cx, Kind, Method, Name, Node, Symbol};

pub(crate) struct Parameters;

impl Assistant for Parameters {
    /// Completes a component's name among the arguments of `with`.
    fn proposals(&self, cx: &Cx, word: Node) -> Vec<Proposal> {
        let label_of =
            cx.parent(word).filter(|&it| cx.is(it, &NAMED) && cx.kind(word) == Kind::Identifier);
        let argument = label_of.unwrap_or(word);
        let Some(copy) = cx.parent(argument).filter(|&it| cx.is(it, &COPY)) else {
            return Vec::new();
        };
        let (ty, Some(class)) = copied_record(cx, copy) else { return Vec::new() };
        if RecordCopy(cx, copy).record() == argument {
            return Vec::new();
        }

        let others = RecordCopy(cx, copy).changes().filter(|&other| other != argument);
        let taken: Vec<Name> =
            others.filter_map(|it| Some(cx.name(crate::arranging::label(cx, it)?))).collect();
        let proposal = |&name: &Name| {
            let ty = cx.field_type_in(ty, cx.field_named(class, name)?);
            let text = if label_of.is_some() { name.to_string() } else { format!("{name}: ") };
            Some(Proposal::new(text, Category::Parameter, cx.show(cx.types().upward(ty))))
        };
        let components = cx.record_components(class).iter();
        components.filter(|name| !taken.contains(name)).filter_map(proposal).collect()
    }

    fn parameters(&self, cx: &Cx, method: Method) -> Option<Vec<(Name, Option<String>)>> {
        let defaults = Defaults::of(cx, &[], method)?;
        let names = defaults::names(cx, method).unwrap_or_else(|| defaults.names());
        Some(names.into_iter().zip(defaults.parameters.into_iter().map(|(_, text)| text)).collect())
    }

    fn hides(&self, cx: &Cx, method: Method) -> bool {
        defaults::is_added(cx, method)
    }

    fn argument_label(&self, parameter: Name) -> Option<String> {
        Some(format!("{parameter}: "))
    }

    fn named_parameter(&self, cx: &Cx, identifier: Node) -> Option<(Method, usize)> {
        let argument = cx.parent(identifier).filter(|&parent| cx.is(parent, &NAMED))?;
        let method = called_method(cx, argument)?;
        let names = defaults::names(cx, method)?;
        Some((method, names.iter().position(|&name| name == cx.name(identifier))?))
    }
}

/// The method or the constructor that a named argument is passed to.
fn called_method(cx: &Cx, argument: Node) -> Option<Method> {
    let owner = cx.ancestors(argument).find(|&above| cx.kind(above) != Kind::List)?;
    if cx.is(owner, &COPY) {
        return canonical_constructor(cx, copied_record(cx, owner).1?);
    }

    // Another extension's construct makes the call in its forward.
    let passes = |&call: &Node| cx.arguments(call).iter().any(|&it| cx.origin(it) == argument);
    let call = match cx.kind(owner) {
        Kind::Extension => arranged_calls(cx).find(passes)?,
        _ => owner,
    };
    if let Symbol::Method(method) = cx.symbol(call) { Some(method) } else { None }
}
