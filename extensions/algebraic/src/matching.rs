//! The expressions that test a subject against patterns and take it apart.

use crate::case::{component_type, instance_of};
use crate::pattern::{Catalogue, Constructor, Pattern, Variable};
use crate::unspeakable;
use ablej_host::{
    Class, Constant, Cx, Field, Filling, Name, Node, Operator, Primitive, Registry, Site, Template,
    Type, production,
};
use std::cell::RefCell;
use std::collections::HashMap;

static VALUE: Template = Template::expression("$value");
static COMPONENT: Template = Template::expression("(($Case) $whole).$x:name");
/// For a value that is declared as its case. javac would warn of a cast.
static KNOWN_COMPONENT: Template = Template::expression("$whole.$x:name");
static IS_CASE: Template = Template::expression("$value instanceof $Case");
static IS_PRESENT: Template = Template::expression("$value != null");
static IS_EQUAL: Template = Template::expression("$literal.equals($value)");
static IS_CONSTANT: Template = Template::expression("$value == $Enum.$constant:name");
static BOXED: Template = Template::expression("$Box.valueOf($literal)");
static OPERATION: Template = Template::expression("$left $operator:operator $right");
static NOT: Template = Template::expression("!$test");
static HELD: Template = Template::statement("final $Type $x:name = $test ? $value : null;");
static DECLARATION: Template = Template::statement("final $Type $x:name = $value;");

pub(crate) static TEMPLATES: &[&Template] = &[
    &VALUE,
    &COMPONENT,
    &KNOWN_COMPONENT,
    &IS_CASE,
    &IS_PRESENT,
    &IS_EQUAL,
    &IS_CONSTANT,
    &BOXED,
    &OPERATION,
    &NOT,
    &HELD,
    &DECLARATION,
];

/// How many components one expression reads in a row. A deeper value starts from a variable, or the
/// code would grow with the square of a pattern's depth.
const LONGEST_PATH: usize = 8;

production! {
    /// Compares the number in a value with a literal. It forwards once the subject's variable is in
    /// scope.
    pub(crate) static SAME_NUMBER = "same number": EXPRESSION, SameNumber { one value: EXPRESSION, one literal: EXPRESSION }
}

pub(crate) fn register(registry: &mut Registry) {
    registry.forward(&SAME_NUMBER, same_number).using(&[&OPERATION]);
}

fn same_number(cx: &Cx, node: Node) -> Option<Node> {
    let value = SameNumber(cx, node).value();
    let literal = SameNumber(cx, node).literal();
    let number = cx.convert(value, Type::DOUBLE, Site::Cast)?;

    // Whole numbers are compared as such, since a `double` would round the large ones.
    let whole =
        cx.constant(literal)?.cast(Primitive::Long).filter(|_| cx.type_of(number).is_integral());
    let comparison =
        cx.expand(node, &OPERATION).with("left", number).with("operator", Operator::Equal);
    Some(comparison.with("right", whole.map_or(Filling::Node(literal), Filling::Constant)).build())
}

/// Writes code about the variable that holds a switch's subject. Components are final fields, so
/// that reading one again where it is needed gives the same value, and costs nothing once the code
/// is compiled.
pub(crate) struct Matcher<'a> {
    pub cx: &'a Cx,
    pub catalogue: &'a Catalogue,
    pub subject: Name,
    pub ty: Type,
    /// A variable that holds the subject with all of its type, and that type. It is `subject`
    /// unless that type cannot be written.
    pub exact: (Name, Type),
    pub held: RefCell<Held>,
}

/// The variables that hold deep components, or `null` where the subject has no such component.
#[derive(Default)]
pub(crate) struct Held {
    /// Each one's name and type, by the variable that it is read from and the path from there.
    variables: HashMap<(Name, Vec<Field>), (Name, Type)>,
    /// Their declarations, which must come before all tests.
    pub declarations: Vec<Node>,
}

impl Matcher<'_> {
    /// Whether the subject matches, for each pattern after the node where it is written.
    pub fn matches_each(&self, patterns: &[(Node, Pattern)]) -> Vec<Node> {
        patterns.iter().map(|(at, pattern)| self.matches(*at, pattern)).collect()
    }

    fn matches(&self, at: Node, pattern: &Pattern) -> Node {
        let mut tests = Vec::new();
        self.add_tests(at, pattern, &mut Vec::new(), &mut tests);
        self.all(at, &tests)
    }

    /// Whether all of the tests hold.
    pub fn all(&self, at: Node, tests: &[Node]) -> Node {
        self.joined(at, Operator::AndAlso, tests)
    }

    /// Whether any of the tests holds.
    pub fn any(&self, at: Node, tests: &[Node]) -> Node {
        self.joined(at, Operator::OrElse, tests)
    }

    /// Whether none of the tests holds.
    pub fn none(&self, at: Node, tests: &[Node]) -> Node {
        self.cx.expand(at, &NOT).with("test", self.any(at, tests)).build()
    }

    /// The declaration of a pattern's variable, for where the pattern has matched.
    pub fn declaration(&self, variable: &Variable) -> Node {
        let cx = self.cx;
        let at = variable.node;
        let value = if variable.ty.is_unknown() {
            cx.erroneous(at)
        } else {
            self.value(at, &variable.path)
        };

        if unspeakable::is_needed(cx, variable.ty) {
            return unspeakable::declaration(self, variable, value);
        }

        let ty =
            if variable.ty.is_unknown() { variable.ty } else { self.type_at(at, &variable.path) };
        let ty = cx.nameable(ty, at);
        cx.expand(at, &DECLARATION)
            .with("Type", ty)
            .with("x", cx.name(at))
            .with("value", value)
            .build()
    }

    fn add_tests(&self, at: Node, pattern: &Pattern, path: &mut Vec<Field>, tests: &mut Vec<Node>) {
        let Pattern::Built(constructor, parts) = pattern else { return };
        match constructor {
            Constructor::Literal(literal) => self.add_comparison(at, literal, path, tests),
            Constructor::Enumerated(constant) => {
                let test = self.cx.expand(at, &IS_CONSTANT).with("value", self.value(at, path));
                let name = self.cx.field_name(*constant);
                tests.push(test.with("Enum", constant.class).with("constant", name).build());
            }
            Constructor::Case(case) => tests.push(self.case_test(at, self.value(at, path), *case)),
        }

        for (part, &component) in parts.iter().zip(self.catalogue.components(constructor)) {
            path.push(component);
            self.add_tests(at, part, path, tests);
            path.pop();
        }
    }

    fn add_comparison(&self, at: Node, literal: &Constant, path: &[Field], tests: &mut Vec<Node>) {
        let cx = self.cx;
        let ty = self.type_at(at, path);
        // A value that holds a number, and more, matches by the number alone.
        if ty.is_extension()
            && cx.erased(ty).is_reference()
            && cx.type_converts(ty, Type::DOUBLE, Site::Cast)
        {
            return tests.push(cx.build(
                at,
                &SAME_NUMBER,
                0,
                [self.value(at, path), self.constant(at, literal.clone())],
            ));
        }

        let plain = cx.unwrapped(ty);
        let literal = self.constant(at, literal.clone());
        let literal = cx.convert(literal, plain, Site::Initializer).unwrap_or(literal);

        // Java's own boxing writes nothing, and a primitive has no `equals`.
        let literal = match cx.types().boxed(cx.type_of(literal)).filter(|_| plain.is_reference()) {
            Some(boxed) => {
                cx.expand(at, &BOXED).with("Box", boxed).with("literal", literal).build()
            }
            None => literal,
        };

        if plain != ty {
            tests.push(cx.expand(at, &IS_PRESENT).with("value", self.value(at, path)).build());
        }

        tests.push(if plain.is_reference() {
            cx.expand(at, &IS_EQUAL)
                .with("literal", literal)
                .with("value", self.value(at, path))
                .build()
        } else {
            self.operation(at, Operator::Equal, self.value(at, path), literal)
        });
    }

    /// The type that the generated code gives the component at the end of `path`.
    fn type_at(&self, at: Node, path: &[Field]) -> Type {
        let ((_, ty), rest) = self.nearest_variable(at, path);
        rest.iter().fold(ty, |whole, &field| self.step(at, whole, field).1)
    }

    /// The last variable on the way to a component, with its type, and the rest of the way.
    fn nearest_variable<'p>(&self, at: Node, mut path: &'p [Field]) -> ((Name, Type), &'p [Field]) {
        let mut variable = (self.subject, self.ty);
        while path.len() > LONGEST_PATH {
            let (leg, rest) = path.split_at(LONGEST_PATH);
            variable = self.hold(at, variable, leg);
            path = rest;
        }
        (variable, path)
    }

    /// The variable for the component that `path` leads to from another variable.
    fn hold(&self, at: Node, from: (Name, Type), path: &[Field]) -> (Name, Type) {
        let key = (from.0, path.to_vec());
        if let Some(&known) = self.held.borrow().variables.get(&key) {
            return known;
        }

        let cx = self.cx;
        let is_case = |(steps, field): (usize, &Field)| {
            let (value, _) = self.read(at, from, &path[..steps]);
            self.case_test(at, value, field.class)
        };
        let test = self.all(at, &Vec::from_iter(path.iter().enumerate().map(is_case)));
        let (value, ty) = self.read(at, from, path);

        let name = cx.fresh("part");
        let ty = cx.nameable(ty, at);
        let declaration = cx.expand(at, &HELD).with("Type", ty).with("x", name);
        let held = &mut *self.held.borrow_mut();
        held.declarations.push(declaration.with("test", test).with("value", value).build());
        held.variables.insert(key, (name, ty));
        (name, ty)
    }

    /// The type that a value of type `whole` is cast to, and that of the component which is then
    /// read.
    fn step(&self, at: Node, whole: Type, field: Field) -> (Type, Type) {
        let case = self.cx.nameable(instance_of(self.cx, field.class, whole), at);
        (case, component_type(self.cx, case, field))
    }

    fn value(&self, at: Node, path: &[Field]) -> Node {
        let (variable, rest) = self.nearest_variable(at, path);
        self.read(at, variable, rest).0
    }

    /// The component that `path` leads to from a variable, and its type.
    fn read(&self, at: Node, (name, ty): (Name, Type), path: &[Field]) -> (Node, Type) {
        let cx = self.cx;
        let start = (cx.expand(at, &VALUE).with("value", name).build(), ty);
        let component = |(whole, ty): (Node, Type), &field: &Field| {
            let (case, component) = self.step(at, ty, field);
            let read = cx.expand(
                at,
                if ty.class() == Some(field.class) { &KNOWN_COMPONENT } else { &COMPONENT },
            );
            (
                read.with("Case", case)
                    .with("x", cx.field_name(field))
                    .with("whole", whole)
                    .build(),
                component,
            )
        };

        path.iter().fold(start, component)
    }

    fn case_test(&self, at: Node, value: Node, case: Class) -> Node {
        self.cx.expand(at, &IS_CASE).with("value", value).with("Case", case).build()
    }

    fn constant(&self, at: Node, value: Constant) -> Node {
        self.cx.expand(at, &VALUE).with("value", value).build()
    }

    /// Joins the tests in a balanced tree, since javac recurses as deep as an expression is nested.
    fn joined(&self, at: Node, operator: Operator, tests: &[Node]) -> Node {
        match tests {
            [] => self.constant(at, Constant::Boolean(operator == Operator::AndAlso)),
            [only] => *only,
            _ => {
                let (left, right) = tests.split_at(tests.len() / 2);
                self.operation(
                    at,
                    operator,
                    self.joined(at, operator, left),
                    self.joined(at, operator, right),
                )
            }
        }
    }

    fn operation(&self, at: Node, operator: Operator, left: Node, right: Node) -> Node {
        self.cx
            .expand(at, &OPERATION)
            .with("left", left)
            .with("operator", operator)
            .with("right", right)
            .build()
    }
}
