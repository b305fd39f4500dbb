//! Removes a generated variable that only copies another which never changes, or `this`. Templates
//! make such a copy so as to evaluate any operand once.

use crate::lines::Lines;
use crate::tree::{Part, Tree};
use ablej_host::Kind;
use std::collections::HashSet;

/// The variables whose uses may stand in for a copy's.
#[derive(Default)]
struct Originals {
    /// The name and the written type of each variable in scope, the innermost last. A variable
    /// that cannot stand in has no type.
    in_scope: Vec<(String, Option<String>)>,
    /// Every name that is assigned somewhere in the member.
    assigned: HashSet<String>,
}

pub fn remove(tree: &mut Tree, lines: &Lines) {
    Originals::default().visit(tree, lines);
}

impl Originals {
    fn visit(&mut self, tree: &mut Tree, lines: &Lines) {
        use Kind::*;
        let outer_count = self.in_scope.len();
        let mut position = 0;
        while position < tree.parts.len() {
            if tree.kind == Block && self.remove_at(tree, position, lines) {
                continue;
            }

            let class = tree.declared_name().filter(|_| tree.kind == Class).map(str::to_owned);
            match &mut tree.parts[position] {
                Part::Tree(body) if body.kind == Body => visit_members(body, class, lines),
                Part::Tree(child) => {
                    self.visit(child, lines);
                    self.declare(child);
                }
                Part::Word(_) => {}
            }
            position += 1;
        }
        self.in_scope.truncate(outer_count);
    }

    fn declare(&mut self, declaration: &Tree) {
        let is_parameter = declaration.kind == Kind::Parameter;
        if !is_parameter && declaration.kind != Kind::Local {
            return;
        }

        let declarators = declaration.children().filter(|child| child.kind == Kind::Declarator);
        for variable in declarators.chain(is_parameter.then_some(declaration)) {
            let ty = written_type(declaration, variable);
            self.in_scope.extend(variable.declared_name().map(|name| (name.to_owned(), ty)));
        }
    }

    /// Removes the block's statement at `position` if it declares a needless copy.
    fn remove_at(&self, block: &mut Tree, position: usize, lines: &Lines) -> bool {
        let Some((copy, original)) = self.copy_in(&block.parts[position], lines) else {
            return false;
        };

        // A class inside could hide the original, and may capture only what is declared final.
        let mut is_captured = false;
        block.each_tree(&mut |tree| is_captured |= tree.kind == Kind::Body && tree.mentions(&copy));
        if is_captured {
            return false;
        }

        block.parts.remove(position);
        block.each_word_mut(&mut |word| {
            if word.text == copy {
                word.text.clone_from(&original);
            }
        });

        // A template may go on to test its copy for null, which `this` never is.
        let is_vain_test = |next: &Tree| {
            let children: Vec<&Tree> = next.children().collect();
            next.kind == Kind::If
                && children.len() == 2
                && children[0].texts() == ["this", "==", "null"]
        };
        if block.parts[position].tree().is_some_and(is_vain_test) {
            block.parts.remove(position);
        }
        true
    }

    /// The two names in `T copy = original;`, where the original is a `T` too.
    fn copy_in(&self, statement: &Part, lines: &Lines) -> Option<(String, String)> {
        let local = statement.tree().filter(|tree| tree.kind == Kind::Local)?;
        let declarator = local.children().next_back().filter(|_| !local.mentions(","))?;
        let copy = declarator.declared_name().filter(|name| lines.is_generated_name(name))?;
        let [_, "=", original] = declarator.texts()[..] else { return None };

        let (_, ty) = self.in_scope.iter().rfind(|(name, _)| name == original)?;
        let is_fit = ty.is_some()
            && *ty == written_type(local, declarator)
            && !self.assigned.contains(copy)
            && !self.assigned.contains(original);
        is_fit.then(|| (copy.to_owned(), original.to_owned()))
    }
}

/// `class` is the name of the class whose body this is, unless it is anonymous.
fn visit_members(body: &mut Tree, class: Option<String>, lines: &Lines) {
    for member in body.children_mut() {
        let mut assigned = HashSet::new();
        member.each_tree(&mut |tree| {
            let target = tree.children().next().filter(|_| tree.kind.is_update());
            if let Some(target) =
                target.filter(|it| matches!(it.kind, Kind::Name | Kind::Parenthesized))
            {
                assigned.extend(target.texts().into_iter().map(str::to_owned));
            }
        });

        let in_scope = vec![("this".to_owned(), class.clone())];
        Originals { in_scope, assigned }.visit(member, lines);
    }
}

/// The type that a declaration writes for one of its variables. There is none for a variable with
/// brackets of its own, nor for one that may be a constant, whose uses javac treats differently.
fn written_type(declaration: &Tree, variable: &Tree) -> Option<String> {
    let ty = declaration.children().find(|child| child.kind != Kind::Modifiers)?;
    let is_written = matches!(
        ty.kind,
        Kind::TypeName | Kind::ParameterizedType | Kind::ArrayType | Kind::PrimitiveType
    );
    let may_be_constant = declaration.kind == Kind::Local
        && declaration.child_of_kind(Kind::Modifiers).is_some()
        && (ty.kind == Kind::PrimitiveType || ty.last().text == "String");

    let has_brackets = variable.parts.iter().any(|part| part.is("["));
    (is_written && !may_be_constant && !has_brackets).then(|| ty.texts().concat())
}
