//! Finds the part of a type that each annotation in source stands on (JLS 9.7.4).
//!
//! The parser keeps these annotations apart from the types, in the file's [`Kind::Asides`]. So each
//! is matched with a part by the place of the token that follows it.

use super::{among_modifiers, method_source, parameter_sources, uses_for};
use crate::typing::declarations::{base_name, qualifier_of};
use crate::{Cx, Head, Kind, Locate, Method, Name, Node, Subject, ast};
use ablej_types::{TypeAnnotation, TypePosition, TypeStep};

impl Cx {
    /// The annotations on the type of a [`Kind::Declarator`], a [`Kind::Parameter`] or a
    /// [`Kind::NewArray`], or on a type that is written anywhere in this file. All have the
    /// position [`TypePosition::Value`].
    pub fn written_type_annotations(&self, node: Node) -> Vec<TypeAnnotation> {
        let mut found = self.written_annotations_and_object_bounds(node);
        found.retain(|found| !self.symbols().is_object_bound(found));
        found
    }

    /// Like [`Self::object_bounds`], for the nodes that [`Self::written_type_annotations`] takes.
    pub fn written_object_bounds(&self, node: Node) -> Vec<Vec<TypeStep>> {
        let all = self.written_annotations_and_object_bounds(node).into_iter();
        all.filter(|found| self.symbols().is_object_bound(found)).map(|found| found.path).collect()
    }

    fn written_annotations_and_object_bounds(&self, node: Node) -> Vec<TypeAnnotation> {
        let mut found = Collector { cx: self, position: TypePosition::Value, found: Vec::new() };
        match self.kind(node) {
            Kind::Declarator | Kind::Parameter => found.variable(TypePosition::Value, node),
            Kind::NewArray => found.created_array(node),
            _ => found.ty(TypePosition::Value, node),
        }
        found.found
    }
}

/// The annotations on the types in a declaration that is not compiled.
pub(in crate::typing) fn type_annotations(cx: &Cx, subject: Subject) -> Vec<TypeAnnotation> {
    let Some((file, _)) = cx.symbols().class_origin(subject.class()) else { return Vec::new() };
    cx.within(file, |cx| {
        let mut found = Collector { cx, position: TypePosition::Value, found: Vec::new() };
        match subject {
            Subject::Class(class) => {
                cx.class_declaration(class).into_iter().for_each(|node| found.class(node));
            }
            Subject::Field(field) => {
                let variable = cx.symbols().field_node(field).into_iter();
                variable.for_each(|node| found.variable(TypePosition::Value, node));
            }
            Subject::Method(method) => found.method(method),
        }
        found.found
    })
}

/// What the parser set aside in the file and has `kind`, from the last that ends by `offset` back
/// to the first. The receivers come before the annotations, each in the order of the text.
fn set_aside_before(cx: &Cx, kind: Kind, offset: u32) -> impl Iterator<Item = Node> {
    let last = cx.child(cx.root(), cx.evaluator.slot_count(cx.root()) - 1);
    let list = last.filter(|&last| cx.kind(last) == Kind::Asides);
    let item = move |slot| cx.child(list?, slot);
    let key = |node| (cx.kind(node) != Kind::Receiver, cx.span(node).end);

    let is_before = |node| key(node) <= (kind != Kind::Receiver, offset);
    let end = list.map_or(0, |list| cx.first_slot_after(list, is_before));
    (0..end).rev().filter_map(item).take_while(move |&node| cx.kind(node) == kind)
}

/// Where the first token from `offset` on starts, passing over comments and annotations on types.
fn next_token(cx: &Cx, mut offset: u32) -> u32 {
    loop {
        let rest = cx.file.parsed.text.as_str().get(offset as usize..).unwrap_or_default();
        let skipped = if rest.starts_with("//") {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").map_or(rest.len(), |end| end + "/**/".len())
        } else if rest.starts_with('@') {
            let annotations = set_aside_before(cx, Kind::Annotation, u32::MAX);
            let annotation = annotations.map(|node| cx.span(node)).find(|at| at.start == offset);
            annotation.map_or(0, |span| span.range().len())
        } else {
            rest.len() - rest.trim_start().len()
        };

        if skipped == 0 {
            return offset;
        }
        offset += skipped as u32;
    }
}

/// The annotations that are set aside directly before the token at `offset`.
pub(super) fn annotations_before(cx: &Cx, offset: u32) -> Vec<Node> {
    let earlier = set_aside_before(cx, Kind::Annotation, offset);
    let adjoins = |&node: &Node| next_token(cx, cx.span(node).end) == offset;
    let mut adjoining: Vec<Node> = earlier.take_while(adjoins).collect();
    adjoining.reverse();
    adjoining
}

/// Where each `[]` or `...` starts, of the `count` that come next after `offset`.
fn dimensions_after(cx: &Cx, mut offset: u32, count: u32) -> Vec<u32> {
    let mut starts = Vec::new();
    for _ in 0..count {
        let start = next_token(cx, offset);
        starts.push(start);
        offset = match cx.file.parsed.text.as_str().as_bytes().get(start as usize) {
            Some(b'[') => next_token(cx, start + 1) + 1,
            _ => start + "...".len() as u32,
        };
    }
    starts
}

struct Collector<'a> {
    cx: &'a Cx,
    position: TypePosition,
    found: Vec<TypeAnnotation>,
}

impl Collector<'_> {
    fn class(&mut self, node: Node) {
        let cx = self.cx;
        if cx.kind(node) != Kind::Class {
            return;
        }

        let class = ast::Class(cx, node);
        self.type_parameters(class.type_parameters());
        class.superclass().into_iter().for_each(|ty| self.ty(TypePosition::Superclass, ty));
        for (index, interface) in class.interfaces().enumerate() {
            self.ty(TypePosition::Interface(index), interface);
        }
    }

    fn method(&mut self, method: Method) {
        let cx = self.cx;
        match method_source(cx, method) {
            Some(node) if matches!(cx.kind(node), Kind::Method | Kind::Constructor) => {
                self.written_method(method, node);
            }
            Some(variable) => self.variable(TypePosition::Value, variable),
            None => {}
        }

        for (index, variable) in parameter_sources(cx, method).into_iter().enumerate() {
            variable
                .into_iter()
                .for_each(|node| self.variable(TypePosition::Parameter(index), node));
        }
    }

    fn written_method(&mut self, method: Method, node: Node) {
        let cx = self.cx;
        let written = ast::Method(cx, node);
        self.type_parameters(written.type_parameters());
        for (index, thrown) in written.thrown().enumerate() {
            self.ty(TypePosition::Thrown(index), thrown);
        }

        self.position = TypePosition::Value;
        let leading = among_modifiers(cx, node);
        let parameter_list = ast::Constructor(cx, node).parameter_list().map(|list| cx.span(list));
        match written.result().zip(parameter_list) {
            Some((result, list)) => {
                let brackets = dimensions_after(cx, list.end, written.brackets());
                self.walk(result, brackets, &leading, Vec::new());
            }
            None if cx.method_name(method) == Name::CONSTRUCTOR => self.note(leading, &[]),
            None => {}
        }

        let receiver = parameter_list.and_then(|list| {
            let last = set_aside_before(cx, Kind::Receiver, list.end).next();
            last.filter(|&it| list.contains(cx.span(it)))
        });
        if let Some(receiver) = receiver {
            self.position = TypePosition::Receiver;
            let leading: Vec<Node> = cx.annotations_on(receiver).collect();
            self.walk(ast::Receiver(cx, receiver).ty(), Vec::new(), &leading, Vec::new());
        }
    }

    fn type_parameters(&mut self, parameters: impl Iterator<Item = Node>) {
        let cx = self.cx;
        for (index, parameter) in parameters.enumerate() {
            let before = annotations_before(cx, cx.span(parameter).start);
            for annotation in uses_for(cx, before, &["TYPE_PARAMETER", "TYPE_USE"]) {
                let position = TypePosition::TypeParameter(index);
                self.found.push(TypeAnnotation::new(position, Vec::new(), annotation));
            }
            for (number, bound) in ast::TypeParameter(cx, parameter).bounds().enumerate() {
                self.ty(TypePosition::Bound(index, number), bound);
            }
        }
    }

    fn variable(&mut self, position: TypePosition, variable: Node) {
        let cx = self.cx;
        let declaration = match cx.kind(variable) {
            Kind::Declarator => cx.parent(variable),
            Kind::Parameter => Some(variable),
            _ => None,
        };
        let Some((declaration, name)) = declaration.zip(cx.identifier(variable)) else { return };

        self.position = position;
        let leading = among_modifiers(cx, declaration);
        let count = ast::Parameter(cx, variable).brackets();
        let brackets = dimensions_after(cx, cx.span(name).end, count);
        self.walk(ast::Parameter(cx, declaration).ty(), brackets, &leading, Vec::new());
    }

    fn created_array(&mut self, creation: Node) {
        let cx = self.cx;
        let array = ast::NewArray(cx, creation);
        let mut offset = cx.span(array.element()).end;
        let mut brackets = Vec::new();
        for size in array.sizes() {
            brackets.push(next_token(cx, offset));
            offset = next_token(cx, cx.span(size).end) + "]".len() as u32;
        }

        let empty = array.brackets().saturating_sub(brackets.len() as u32);
        brackets.extend(dimensions_after(cx, offset, empty));
        self.walk(array.element(), brackets, &[], Vec::new());
    }

    fn ty(&mut self, position: TypePosition, written: Node) {
        self.position = position;
        self.walk(written, Vec::new(), &[], Vec::new());
    }

    fn note(&mut self, annotations: Vec<Node>, path: &[TypeStep]) {
        if annotations.is_empty() {
            return;
        }
        for annotation in uses_for(self.cx, annotations, &["TYPE_USE"]) {
            self.found.push(TypeAnnotation::new(self.position, path.to_vec(), annotation));
        }
    }

    /// `brackets` are the places of the dimensions after the declared name, which are the
    /// outermost. `leading` are the annotations among the modifiers, which go to the first name in
    /// the type.
    fn walk(
        &mut self,
        written: Node,
        mut brackets: Vec<u32>,
        leading: &[Node],
        mut path: Vec<TypeStep>,
    ) {
        let cx = self.cx;
        // A generated declaration has the user's type in a hole, and perhaps behind a forward.
        let mut element = cx.unparenthesized(written);
        if cx.is_generated(element) {
            element = cx.forward(element).unwrap_or(element);
        }
        let mut count = 0;
        while let kind @ (Kind::ArrayType | Kind::VarargsType) = cx.kind(element) {
            let array = ast::ArrayType(cx, element);
            count += if kind == Kind::ArrayType { array.brackets() } else { 1 };
            element = array.element();
        }

        brackets.extend(dimensions_after(cx, cx.span(element).end, count));
        for start in brackets {
            self.note(annotations_before(cx, start), &path);
            path.push(TypeStep::Element);
        }

        match cx.kind(element) {
            Kind::TypeName | Kind::ParameterizedType => self.class_type(element, leading, &path),
            Kind::VoidType => {}
            kind => {
                let before = annotations_before(cx, cx.span(element).start);
                self.note([leading, &before].concat(), &path);
                if kind == Kind::Wildcard
                    && let Some(bound) = ast::Wildcard(cx, element).bound()
                {
                    let is_upper = !ast::Wildcard(cx, element).is_super();
                    if is_upper && cx.type_of(bound) == cx.object_type() {
                        self.found.push(cx.symbols().object_bound(self.position, path.clone()));
                    }
                    path.push(TypeStep::Bound);
                    self.walk(bound, Vec::new(), &[], path);
                }
            }
        }
    }

    /// Walks `A<X>.B<Y>` from its last name to its first.
    fn class_type(&mut self, written: Node, leading: &[Node], path: &[TypeStep]) {
        let cx = self.cx;
        let mut name_path = path.to_vec();
        let mut next = Some(written);
        while let Some(part) = next {
            let name = base_name(cx, part);
            let class = cx.type_of(name).class();
            let qualifier = qualifier_of(cx, name);

            let before = annotations_before(cx, Head(name).locate(cx).1.start);
            let leading = if qualifier.is_none() { leading } else { &[] };
            self.note([leading, &before].concat(), &name_path);

            if let Some(class) = class.filter(|_| name != part) {
                let first = cx.types().parameters(class).len() - cx.type_parameters(class).len();
                for (index, argument) in ast::ParameterizedType(cx, part).arguments().enumerate() {
                    let path = [path, &[TypeStep::Argument(first + index)]].concat();
                    self.walk(argument, Vec::new(), &[], path);
                }
            }

            // The name before a static class only says where that class is.
            next = qualifier.filter(|_| class.is_some_and(|class| cx.is_inner_member(class)));
            name_path.push(TypeStep::Outer);
        }
    }
}
