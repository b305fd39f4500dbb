//! A rule as a generic method, so that the host can choose among rules and infer their types.
//!
//! ```java
//! class Rule__4_1f<P0> {
//!     native <R> java.util.List<R> comprehension(R p0, java.lang.Iterable<P0> p1);
//! }
//! ```
//!
//! A type argument that is fixed already is one of the class, and a repeated hole is as many
//! parameters as it has fillings.

use super::choosing::Contender;
use crate::compile::Rules;
use crate::compile::term::Term;
use crate::types;
use ablej_host::{Cx, Member, Type};
use std::hash::BuildHasher;

pub(super) fn member(cx: &Cx, contender: &Contender) -> Option<Member> {
    let application = &contender.application;
    let holes: Vec<usize> = contender.values.iter().map(|&(hole, _)| hole).collect();
    let are_fixed: Vec<bool> = application.fixed.iter().map(Option::is_some).collect();
    let variant = std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default().hash_one((
        &holes,
        &are_fixed,
        application.inside,
    ));
    let name = format!("Rule__{}_{variant:x}", application.rule);
    let class = cx.imagine_class(&name, || source(cx, contender, &name))?;

    let fixed: Vec<Type> = application.fixed.iter().flatten().copied().collect();
    let site =
        if fixed.is_empty() { class.into() } else { cx.types().parameterized(class, &fixed) };
    Some(cx.member(site, cx.declared_methods_named(class, application.written(cx).name).next()?))
}

fn source(cx: &Cx, contender: &Contender, class: &str) -> String {
    let application = &contender.application;
    let rule = application.written(cx);
    let compiled = application.compiled(cx);
    let spell = |term: &Term| spell(cx, term, &rule.type_parameters, application.inside);

    let mut of_class = Vec::new();
    let mut of_method = Vec::new();
    for ((name, bounds), fixed) in
        rule.type_parameters.iter().zip(&compiled.bounds).zip(&application.fixed)
    {
        let bounds: Vec<String> = bounds.iter().map(spell).collect();
        match fixed {
            Some(_) => of_class.push(name.to_string()),
            None if bounds.is_empty() => of_method.push(name.to_string()),
            None => of_method.push(format!("{name} extends {}", bounds.join(" & "))),
        }
    }

    let listed = |names: Vec<String>| {
        if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
    };
    let types = contender.values.iter().filter_map(|&(hole, _)| compiled.hole_types[hole].as_ref());
    let parameters: Vec<String> =
        types.enumerate().map(|(index, term)| format!("{} p{index}", spell(term))).collect();
    format!(
        "class {class}{} {{ native {} {} {}({}); }}",
        listed(of_class),
        listed(of_method),
        compiled.result.as_ref().map_or("void".to_owned(), spell),
        rule.name,
        parameters.join(", ")
    )
}

fn spell(cx: &Cx, term: &Term, parameters: &[ablej_host::Name], inside: Option<usize>) -> String {
    let rules = Rules::known(cx);
    term.spell(cx, &mut |leaf| match *leaf {
        Term::Parameter(index) => parameters[index].to_string(),
        Term::Class { outermost, .. } => outermost.to_string(),
        Term::Own(id) => match rules.representation(id) {
            Some(plain) if inside == Some(rules.set.declared_type(id).0) => {
                spell(cx, plain, parameters, inside)
            }
            _ => types::unmistakable_name(id),
        },
        _ => String::new(),
    })
}
