//! What source declares, for the table of classes. Each question is answered in the context of the
//! declaring file.

use super::annotations;
use crate::ast::ClassForm;
use crate::context::program::{RUNTIME_PACKAGE, Role};
use crate::{
    Annotation, Class, Constant, Cx, Flags, Kind, Name, Node, Signature, Symbol, Type, ast,
};
use ablej_types::symbols::{Declared, Header, MemberClasses, Members, Site, Sources};
use ablej_types::{Annotated, AnnotationUse, ElementValue, NewMembers, TypeAnnotation};

impl Sources for Cx {
    fn seek(&self, package: Name, binary_name: Name) {
        self.seek_source(package, binary_name);
        self.seek_added_class(package, binary_name);
    }

    fn fail(&self, failure: String) {
        self.program.fail(failure);
    }

    fn recognised(&self, ty: Type) -> Type {
        // A module's own classes name the runtime classes in the package that it has them in.
        let own_package = self.program.environment.runtime_package.as_str();
        let is_runtime = |&class: &Class| {
            let package = self.package_of(class);
            package == RUNTIME_PACKAGE || package == own_package
        };
        let Some(class) = ty.class().filter(is_runtime) else { return ty };
        let mut hooks = self.program.language.hooks.representations.iter();
        hooks
            .find(|(name, _)| self.symbols().class_data(class).binary_name == *name)
            .map_or(ty, |(_, make)| make(self))
    }

    fn restore(&self, subject: crate::Subject, types: &mut [Type]) {
        self.restore_types(subject, types);
    }

    fn header(&self, class: Class, (file, node): Site) -> Header {
        self.within(file, |cx| header(cx, class, node))
    }

    fn parents(&self, class: Class, (file, node): Site) -> Option<Vec<Type>> {
        self.within(file, |cx| parents(cx, class, node))
    }

    fn member_classes(&self, class: Class, (file, node): Site) -> MemberClasses {
        self.within(file, |cx| member_classes(cx, class, node))
    }

    fn new_members(&self, class: Class, (file, node): Site) -> NewMembers {
        self.within(file, |cx| cx.run_member_hooks(class, node))
    }

    fn members(&self, class: Class, (file, node): Site) -> Members {
        self.within(file, |cx| members(cx, class, node))
    }

    fn field_type(&self, (file, node): Site) -> Type {
        self.within(file, |cx| exported_type(cx, node))
    }

    fn constant(&self, (file, node): Site) -> Option<Constant> {
        self.within(file, |cx| cx.initial_constant(node))
    }

    fn signature(&self, (file, node): Site) -> Signature {
        self.within(file, |cx| signature(cx, node))
    }

    fn parameter_names(&self, (file, node): Site) -> Vec<Name> {
        self.within(file, |cx| parameters(cx, node).into_iter().map(|one| cx.name(one)).collect())
    }

    fn added_bounds(&self, class: Class, (file, _): Site) -> Vec<Type> {
        self.within(file, |cx| cx.bounds_of_added(class))
    }

    fn type_parameters(&self, (file, node): Site) -> Vec<Name> {
        self.within(file, |cx| {
            type_parameters(cx, node).into_iter().map(|parameter| cx.name(parameter)).collect()
        })
    }

    fn bounds(&self, (file, node): Site) -> Vec<Type> {
        self.within(file, |cx| {
            type_parameters(cx, node).into_iter().map(|parameter| bound(cx, parameter)).collect()
        })
    }

    fn permitted(&self, class: Class, (file, node): Site) -> Vec<Class> {
        self.within(file, |cx| permitted(cx, class, node))
    }

    fn annotations(&self, (file, node): Site) -> Vec<Annotation> {
        self.within(file, |cx| {
            cx.annotations_on(node).filter_map(|written| annotation(cx, written)).collect()
        })
    }

    fn annotation_uses(&self, annotated: Annotated) -> Option<Vec<AnnotationUse>> {
        annotations::annotation_uses(self, annotated)
    }

    fn type_annotations(&self, subject: crate::Subject) -> Vec<TypeAnnotation> {
        annotations::type_annotations(self, subject)
    }

    fn default_value(&self, (file, node): Site, ty: Type) -> Option<ElementValue> {
        self.within(file, |cx| {
            annotations::element_value(cx, ast::Method(cx, node).default_value()?, ty)
        })
    }
}

/// The name in a class type, without its arguments. Those may need the header that the name is
/// being resolved for.
pub fn base_name(cx: &Cx, written: Node) -> Node {
    match cx.kind(written) {
        Kind::ParameterizedType => ast::ParameterizedType(cx, written).base(),
        _ => written,
    }
}

/// What stands before the last dot of a type, if that type is a name.
pub(super) fn qualifier_of(cx: &Cx, written: Node) -> Option<Node> {
    (cx.kind(written) == Kind::TypeName).then(|| ast::TypeName(cx, written).qualifier())?
}

/// The written superclass, or for an anonymous class its one supertype, and then the interfaces.
fn written_supertypes(cx: &Cx, node: Node) -> (Option<Node>, Vec<Node>) {
    match cx.kind(node) {
        Kind::New => (Some(ast::New(cx, node).class()), Vec::new()),
        _ => (ast::Class(cx, node).superclass(), ast::Class(cx, node).interfaces().collect()),
    }
}

fn header(cx: &Cx, class: Class, node: Node) -> Header {
    let mut header = match cx.added_supertypes(class) {
        Some(supertypes) => added_header(cx, &supertypes),
        None => written_header(cx, node),
    };
    header.is_incomplete |= cx.may_lack_declarations();

    let core = cx.core();
    let flags = cx.class_flags(class);
    header.interfaces.extend(flags.has(Flags::ANNOTATION).then_some(core.annotation));

    let implied = match () {
        () if flags.has(Flags::ENUM) => core.enumeration,
        () if flags.has(Flags::RECORD) => core.record,
        () => core.object,
    };
    header.superclass = header.superclass.or(Some(implied).filter(|&implied| implied != class));
    header
}

fn added_header(cx: &Cx, supertypes: &[Type]) -> Header {
    let mut header = Header::default();
    for supertype in supertypes {
        match supertype.class() {
            Some(parent) if cx.is_interface(parent) => header.interfaces.push(parent),
            Some(parent) => header.superclass = Some(parent),
            None => header.is_incomplete = true,
        }
    }
    header
}

/// The header as it is written. Supertypes of the wrong sort are left out here, and reported when
/// the class is checked.
fn written_header(cx: &Cx, node: Node) -> Header {
    let mut header = Header::default();
    let is_anonymous = cx.kind(node) == Kind::New;
    let (superclass, interfaces) = written_supertypes(cx, node);
    for written in superclass.into_iter().chain(interfaces) {
        let names_superclass = Some(written) == superclass;
        let name = base_name(cx, written);
        let qualifier = |&name: &Node| Some(base_name(cx, qualifier_of(cx, name)?));
        let qualifiers = std::iter::successors(qualifier(&name), qualifier);
        header.qualifiers.extend(qualifiers.filter_map(|part| cx.type_of(part).class()));

        match cx.type_of(name).class().map(|parent| (parent, cx.is_interface(parent))) {
            Some((parent, false)) if names_superclass => header.superclass = Some(parent),
            Some((parent, true)) if is_anonymous || !names_superclass => {
                header.interfaces.push(parent)
            }
            _ => header.is_incomplete = true,
        }
    }

    header
}

fn parents(cx: &Cx, class: Class, node: Node) -> Option<Vec<Type>> {
    let mut parents = cx.added_supertypes(class).or_else(|| written_parents(cx, node))?;
    if cx.class_flags(class).has(Flags::ENUM) {
        parents.push(cx.types().parameterized(cx.core().enumeration, &[class.into()]));
    }
    Some(parents)
}

/// The written supertypes, unless the diamond of an anonymous class is still being inferred.
fn written_parents(cx: &Cx, node: Node) -> Option<Vec<Type>> {
    let (superclass, interfaces) = written_supertypes(cx, node);
    if cx.kind(node) == Kind::New && superclass.is_some_and(|written| cx.is_diamond(written)) {
        if cx.results.diamonds.get(node).is_none() && !cx.is_being_typed(node) {
            cx.type_of(node);
        }
        return cx.results.diamonds.get(node).map(|parent| vec![parent]);
    }

    Some(superclass.into_iter().chain(interfaces).map(|written| cx.type_of(written)).collect())
}

fn member_classes(cx: &Cx, class: Class, node: Node) -> MemberClasses {
    let mut classes = MemberClasses::default();
    for member in cx.declarations(cx.body(node)) {
        if cx.kind(member) == Kind::Class {
            classes.add(cx.name(member), cx.declared_class(member));
        }
    }
    cx.add_member_classes(class, node, &mut classes);
    classes
}

/// The fields and methods that are written, which include the fields of a record's components.
fn members(cx: &Cx, class: Class, node: Node) -> Members {
    let declarations = cx.declarations(cx.body(node));
    let fields = declarations.iter().filter(|&&member| cx.kind(member) == Kind::Field).count();
    let mut members = Members::with_capacity(fields, declarations.len() - fields + 1);

    if cx.class_flags(class).has(Flags::RECORD) {
        for component in ast::Class(cx, node).components() {
            let name = cx.name(component);
            members.components.push(name);
            members.add_field(name, Flags::PRIVATE | Flags::FINAL, Declared::At(component));
        }
    }

    let in_interface = cx.is_interface(class);
    for member in declarations {
        match cx.kind(member) {
            Kind::Field => {
                let implied = Flags::PUBLIC | Flags::STATIC | Flags::FINAL;
                let flags = cx.flags(member) | implied.when(in_interface);
                for declarator in ast::Field(cx, member).declarators() {
                    members.add_field(cx.name(declarator), flags, Declared::At(declarator));
                }
            }
            Kind::Method => {
                let flags = method_flags(cx, member, in_interface);
                members.add_method(cx.name(member), flags, Declared::At(member));
            }
            Kind::Constructor => add_constructor(cx, class, member, &mut members),
            _ => {}
        }
    }
    members
}

fn varargs_flag(cx: &Cx, last_parameter: Option<Node>) -> Flags {
    let is_varargs = |last| {
        cx.kind(last) == Kind::Parameter
            && cx.kind(ast::Parameter(cx, last).ty()) == Kind::VarargsType
    };
    Flags::VARARGS.when(last_parameter.is_some_and(is_varargs))
}

/// The modifiers of a method, with those that an interface implies (JLS 9.4).
fn method_flags(cx: &Cx, node: Node, in_interface: bool) -> Flags {
    let method = ast::Method(cx, node);
    let written = cx.flags(node);
    let has_code = cx.level >= 8 && written.has(Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE);
    let implied = Flags::PUBLIC.when(!has_code || !written.has(Flags::PRIVATE))
        | Flags::ABSTRACT.when(!has_code);

    written
        | implied.when(in_interface)
        | varargs_flag(cx, method.parameters().last())
        | Flags::HAS_DEFAULT.when(method.default_value().is_some())
}

fn add_constructor(cx: &Cx, class: Class, node: Node, members: &mut Members) {
    let flags = cx.flags(node)
        | varargs_flag(cx, parameters(cx, node).pop())
        | Flags::PRIVATE.when(cx.class_flags(class).has(Flags::ENUM));

    // A wrong name is reported elsewhere. It may be a misspelt constructor or a method with no
    // result, so it is entered as each that it could be, to avoid follow-on errors.
    let name = cx.name(node);
    let class_name = cx.class_name(class);
    if name != class_name {
        members.add_method(name, flags, Declared::At(node));
    }
    if name == class_name || looks_like_constructor(cx, class, node) {
        members.add_method(Name::CONSTRUCTOR, flags, Declared::At(node));
    }
}

/// Whether a declaration with no result type and not its class's name is likelier a constructor,
/// misspelt or left under the class's old name, than a method.
pub(crate) fn looks_like_constructor(cx: &Cx, class: Class, node: Node) -> bool {
    let name = cx.name(node).as_str();
    name.starts_with(char::is_uppercase)
        || cx.constructor_call_in(node).is_some()
        || crate::closest(name, [cx.class_name(class).as_str()]).is_some()
}

/// The parameters of a method or a constructor. A compact constructor has its record's components.
pub(super) fn parameters(cx: &Cx, node: Node) -> Vec<Node> {
    if cx.kind(node) == Kind::Constructor && ast::Constructor(cx, node).is_compact() {
        let record = cx.ancestors(node).find(|&above| cx.kind(above) == Kind::Class);
        return record.map_or(Vec::new(), |record| ast::Class(cx, record).components().collect());
    }
    ast::Method(cx, node).parameters().collect()
}

/// The type of a field or a parameter, as other files see it.
fn exported_type(cx: &Cx, node: Node) -> Type {
    let ty = cx.type_of(node);
    if cx.file.role == Role::Runtime {
        cx.recognised(ty.innermost()).array(ty.dimensions())
    } else {
        ty
    }
}

fn signature(cx: &Cx, node: Node) -> Signature {
    let method = ast::Method(cx, node);
    let result = method.result().map(|result| exported_type(cx, result).array(method.brackets()));
    Signature {
        parameters: parameters(cx, node).into_iter().map(|one| exported_type(cx, one)).collect(),
        result: result.unwrap_or(Type::VOID),
        throws: method.thrown().map(|thrown| cx.type_of(thrown)).collect(),
    }
}

fn type_parameters(cx: &Cx, declaration: Node) -> Vec<Node> {
    match cx.kind(declaration) {
        Kind::Class => ast::Class(cx, declaration).type_parameters().collect(),
        Kind::Method | Kind::Constructor => {
            ast::Method(cx, declaration).type_parameters().collect()
        }
        _ => Vec::new(),
    }
}

/// A type parameter's bounds as one type. Those of the wrong sort are left out here, and reported
/// when the parameter is checked.
fn bound(cx: &Cx, parameter: Node) -> Type {
    let mut parts: Vec<Type> =
        ast::TypeParameter(cx, parameter).bounds().map(|bound| cx.type_of(bound)).collect();
    if parts.contains(&Type::UNKNOWN) {
        return Type::UNKNOWN;
    }
    parts.retain(|part| part.class().is_some() || part.is_variable());
    cx.types().intersection(&parts)
}

/// The classes in a sealed class's `permits` clause, or without one its subclasses in this file.
fn permitted(cx: &Cx, class: Class, node: Node) -> Vec<Class> {
    let declaration = ast::Class(cx, node);
    if declaration.permitted().next().is_some() {
        return declaration.permitted().filter_map(|written| cx.type_of(written).class()).collect();
    }

    let mut named: Vec<(&Node, &Class)> = cx.file.classes.get().into_iter().flatten().collect();
    named.sort_by_key(|(node, _)| cx.span(**node).start);
    let is_child = |&(node, child): &(&Node, &Class)| {
        ast::Class(cx, *node).form() != ClassForm::Implicit
            && cx.symbols().header(*child).parents().any(|parent| parent == class)
    };
    named.into_iter().filter(is_child).map(|(_, child)| *child).collect()
}

fn annotation(cx: &Cx, written: Node) -> Option<Annotation> {
    let class = cx.type_of(ast::Annotation(cx, written).class()).class()?;
    let mut constants = Vec::new();
    let mut classes = Vec::new();
    for element in ast::Annotation(cx, written).elements() {
        let value = ast::Element(cx, element).value();
        for item in annotations::element_items(cx, value) {
            let value = cx.unparenthesized(item);
            match cx.kind(value) {
                Kind::ClassLiteral => classes.push(cx.type_of(ast::ClassLiteral(cx, value).ty())),
                Kind::Name | Kind::Select if let Symbol::Field(field) = cx.symbol(value) => {
                    constants.push(cx.field_name(field))
                }
                _ => {}
            }
        }
    }

    Some(Annotation::new(class, constants, classes))
}
