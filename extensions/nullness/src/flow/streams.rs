//! Narrowing along a pipeline: what `filter` has tested holds in the lambdas after it.

use super::Query;
use super::paths::Root;
use crate::models::Outcome;
use crate::types::Augmented;
use crate::values::{Doubt, Values};
use ablej_host::{Kind, Node, Symbol, ast};

/// The operations that keep the elements for which a predicate holds.
const FILTERS: [&str; 2] = ["filter", "takeWhile"];

/// The operations that hand on some of the elements that they get.
const PASSING_ON: [&str; 15] = [
    "distinct",
    "doOnNext",
    "dropWhile",
    "findAny",
    "findFirst",
    "limit",
    "observeOn",
    "parallel",
    "peek",
    "sequential",
    "skip",
    "sorted",
    "take",
    "toList",
    "unordered",
];

/// The packages whose methods run a lambda before they return, or in the same pipeline.
const PROMPT_PACKAGES: [&str; 2] = ["java.util", "java.util.stream"];

impl Values<'_> {
    /// Whether the call is such as `stream.filter(Objects::nonNull)`.
    pub fn filters_out_null(&self, call: Node) -> bool {
        let declared = Some(Doubt { ty: Augmented::NULL, source: call });
        let query = || Query::of_local(call, declared);
        self.predicate_of(call).is_some_and(|predicate| self.holds_after(predicate, query()))
    }

    /// Whether the query starts at a lambda's parameter, and an earlier filter has tested it.
    pub(super) fn is_filtered(&self, query: &Query, parameter: Node) -> bool {
        let cx = self.cx;
        let lambda = cx.ancestors(parameter).nth(1).filter(|&it| cx.kind(it) == Kind::Lambda);
        let call = lambda.and_then(|lambda| cx.parent_of_kind(lambda, Kind::Call));
        if query.path.root != Root::Local(ast::Parameter(cx, parameter).identifier()) {
            return false;
        }

        let earlier = |&call: &Node| {
            let receiver = self.core(ast::Call(cx, call).target()?);
            let name = (cx.kind(receiver) == Kind::Call).then(|| cx.name(receiver).as_str())?;
            (FILTERS.contains(&name) || PASSING_ON.contains(&name)).then_some(receiver)
        };
        let pipeline = std::iter::successors(call, earlier).skip(1);
        let mut predicates = pipeline.filter_map(|call| self.predicate_of(call));
        predicates.any(|predicate| self.holds_after(predicate, query.clone()))
    }

    fn predicate_of(&self, call: Node) -> Option<Node> {
        let cx = self.cx;
        let is_filter = cx.kind(call) == Kind::Call && FILTERS.contains(&cx.name(call).as_str());
        is_filter.then(|| self.argument(call, 0))?.map(|argument| self.core(argument))
    }

    /// Whether a predicate holds only of elements from which the query's steps lead to no null.
    fn holds_after(&self, predicate: Node, mut query: Query) -> bool {
        let cx = self.cx;
        if cx.kind(predicate) == Kind::MethodReference {
            return query.path.steps.is_empty() && self.refuses_null(predicate);
        }

        let is_lambda = cx.kind(predicate) == Kind::Lambda;
        let parameter = is_lambda.then(|| ast::Lambda(cx, predicate).parameters().next()).flatten();
        let Some(parameter) = parameter else { return false };
        query.path.root = Root::Local(ast::Parameter(cx, parameter).identifier());

        // A search would ask for the parameter's own type, which may not be inferred yet.
        let is_tested_before = |value| {
            let statement = cx.parent_of_kind(value, Kind::Return);
            !query.path.steps.is_empty()
                && statement.is_some_and(|jump| {
                    self.within(predicate, || self.search(&query, jump).is_none())
                })
        };
        let mut values = self.returned_values(predicate).into_iter();
        values.all(|value| self.proves(value, true, &query) || is_tested_before(value))
    }

    /// Whether the contract of a referenced method says that it gives `false` for null.
    fn refuses_null(&self, reference: Node) -> bool {
        let Symbol::Method(method) = self.cx.symbol(reference) else { return false };
        let types = self.declared.method(method);
        types.model.iter().flat_map(|model| &model.clauses).any(|clause| {
            clause.outcome == Outcome::Boolean(false) && clause.demands().eq([(0, Outcome::Null)])
        })
    }

    /// Whether a lambda is an argument of a collection's, an optional's or a stream's method.
    pub(super) fn runs_at_once(&self, lambda: Node) -> bool {
        let cx = self.cx;
        let Some(call) = cx.parent_of_kind(lambda, Kind::Call) else { return false };
        let Symbol::Method(method) = cx.symbol(call) else { return false };

        PROMPT_PACKAGES.contains(&cx.package_of(method.class).as_str())
            || matches!(cx.name(call).as_str(), "forEach" | "removeIf" | "computeIfAbsent")
    }
}
