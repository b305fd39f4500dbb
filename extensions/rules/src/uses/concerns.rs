//! Tells, without compiling any rule, that an operator or an index has nothing to do with a
//! library's rules. Java then explains the mistake, or another extension claims the node, as if the
//! library were off.

use crate::file::{Hole, Rule, RuleFile, Shape};
use crate::set::RuleSet;
use ablej_host::syntax::Token;
use ablej_host::{Class, Cx, Node, Site};
use rustc_hash::FxHashMap;

/// For each shape, the classes that its rules ask for, each with its operand's position. A shape
/// has no list if one of its rules may take anything.
struct Concerns(FxHashMap<Shape, Option<Vec<(usize, Class)>>>);

/// Whether some operand is of a class that a rule of this shape asks for there.
pub(super) fn may_concern(cx: &Cx, set: &RuleSet, shape: Shape, operands: &[Node]) -> bool {
    if matches!(shape, Shape::Call(..) | Shape::Field(..)) {
        return true;
    }

    let is_of_class = |&(position, class): &(usize, Class)| {
        let operand = operands[position];
        cx.is_poly(operand) || cx.type_converts(cx.type_of(operand), class.into(), Site::Argument)
    };
    let concerns = cx.singleton(|| Concerns::of(cx, set).into());
    let wanted = concerns.0.get(&shape);
    wanted.is_some_and(|wanted| wanted.as_ref().is_none_or(|all| all.iter().any(is_of_class)))
}

impl Concerns {
    fn of(cx: &Cx, set: &RuleSet) -> Concerns {
        let mut concerns = FxHashMap::default();
        for (id, rule) in set.rules() {
            let Some(shape) = rule.form.shape else { continue };
            let known = concerns.entry(shape).or_insert(Some(Vec::new()));
            let wanted = wanted_by(cx, set.file_of(id), rule, shape);
            match known {
                Some(all) if !wanted.is_empty() => {
                    all.retain(|one| !wanted.contains(one));
                    all.extend(wanted);
                }
                _ => *known = None,
            }
        }
        Concerns(concerns)
    }
}

/// The classes that a library's operator or index asks for, each with its operand's position.
fn wanted_by(cx: &Cx, file: &RuleFile, rule: &Rule, shape: Shape) -> Vec<(usize, Class)> {
    let operands = match shape {
        _ if file.is_checked_whole => return Vec::new(),
        Shape::Call(..) | Shape::Field(..) => return Vec::new(),
        Shape::Unary(_) => 1,
        Shape::Binary(_) | Shape::Index => 2,
        Shape::AssignIndex => 3,
    };

    let with_class = |(position, hole): (usize, usize)| {
        Some((position, imported_class(cx, file, &rule.holes[hole])?))
    };
    rule.form.holes_for(operands).into_iter().flatten().enumerate().filter_map(with_class).collect()
}

/// The class of a hole's type, if its file imports that by name or it is in `java.lang`.
fn imported_class(cx: &Cx, file: &RuleFile, hole: &Hole) -> Option<Class> {
    let tokens = file.tokens.get(hole.ty.clone())?;
    let Token::Identifier(name) = tokens.first()?.token else { return None };
    let is_class = tokens.get(1).is_none_or(|next| next.token == Token::Less)
        && tokens.last()?.token != Token::CloseBracket;
    if !is_class {
        return None;
    }

    // An import's tokens are its keyword, the parts of a name and `;`.
    match file.imports.iter().find(|import| name == file.spelling(import.end - 2)) {
        Some(import) => cx.class_named(file.text_of(&(import.start + 1..import.end - 1))),
        None => cx.class_named(&format!("java.lang.{name}")),
    }
}
