//! What source declares, for the table of classes. Each question is answered in the context of the
//! declaring file.

use crate::ast::ClassForm;
use crate::context::program::{RUNTIME_PACKAGE, Role};
use crate::{
    Annotation, Class, Constant, Cx, Flags, Kind, Name, Node, Signature, Symbol, Type, ast,
};
use ablej_types::symbols::{Declared, Header, Implicit, Members, Site, Sources};

impl Sources for Cx {
    fn seek(&self, package: Name, binary_name: Name) {
        self.seek_source(package, binary_name);
    }

    fn fail(&self, failure: String) {
        self.program.fail(failure);
    }

    fn recognised(&self, ty: Type) -> Type {
        let Some(class) = ty.class().filter(|&class| self.package_of(class) == RUNTIME_PACKAGE)
        else {
            return ty;
        };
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

    fn members(&self, class: Class, (file, node): Site) -> Members {
        self.within(file, |cx| members(cx, class, node))
    }

    fn field_type(&self, (file, node): Site) -> Type {
        self.within(file, |cx| exported_type(cx, node))
    }

    fn constant(&self, (file, node): Site) -> Option<Constant> {
        self.within(file, |cx| cx.initial_constant(node))
    }

    fn signature(&self, class: Class, (file, node): Site, declared: Declared) -> Signature {
        self.within(file, |cx| signature(cx, class, node, declared))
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
}

/// The name in a class type, without its arguments. Those may need the header that the name is
/// being resolved for.
pub fn base_name(cx: &Cx, written: Node) -> Node {
    match cx.kind(written) {
        Kind::ParameterizedType => ast::ParameterizedType(cx, written).base(),
        _ => written,
    }
}

/// The written superclass, or for an anonymous class its one supertype, and then the interfaces.
fn written_supertypes(cx: &Cx, node: Node) -> (Option<Node>, Vec<Node>) {
    match cx.kind(node) {
        Kind::New => (Some(ast::New(cx, node).class()), Vec::new()),
        _ => (ast::Class(cx, node).superclass(), ast::Class(cx, node).interfaces().collect()),
    }
}

/// Supertypes of the wrong sort are left out here, and reported when the class is checked.
fn header(cx: &Cx, class: Class, node: Node) -> Header {
    let mut header = Header { is_incomplete: cx.may_lack_declarations(), ..Header::default() };
    let is_anonymous = cx.kind(node) == Kind::New;
    let (superclass, interfaces) = written_supertypes(cx, node);
    for written in superclass.into_iter().chain(interfaces) {
        let names_superclass = Some(written) == superclass;
        let name = base_name(cx, written);
        let qualifier = |&name: &Node| {
            let qualifier =
                (cx.kind(name) == Kind::TypeName).then(|| ast::TypeName(cx, name).qualifier());
            Some(base_name(cx, qualifier??))
        };

        header.qualifiers.extend(
            std::iter::successors(qualifier(&name), qualifier)
                .filter_map(|part| cx.type_of(part).class()),
        );
        match cx.type_of(name).class().map(|parent| (parent, cx.is_interface(parent))) {
            Some((parent, false)) if names_superclass => header.superclass = Some(parent),
            Some((parent, true)) if is_anonymous || !names_superclass => {
                header.interfaces.push(parent)
            }
            _ => header.is_incomplete = true,
        }
    }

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

fn parents(cx: &Cx, class: Class, node: Node) -> Option<Vec<Type>> {
    let (superclass, interfaces) = written_supertypes(cx, node);
    if cx.kind(node) == Kind::New && superclass.is_some_and(|written| cx.is_diamond(written)) {
        if cx.results.diamonds.get(node).is_none() && !cx.is_being_typed(node) {
            cx.type_of(node);
        }
        return cx.results.diamonds.get(node).map(|parent| vec![parent]);
    }

    let mut parents: Vec<Type> =
        superclass.into_iter().chain(interfaces).map(|written| cx.type_of(written)).collect();
    if cx.class_flags(class).has(Flags::ENUM) {
        parents.push(cx.types().parameterized(cx.core().enumeration, &[class.into()]));
    }
    Some(parents)
}

fn members(cx: &Cx, class: Class, node: Node) -> Members {
    let declarations = cx.declarations(cx.body(node));
    let class_flags = cx.class_flags(class);
    let fields = declarations.iter().filter(|&&member| cx.kind(member) == Kind::Field).count();
    let mut members = Members::with_capacity(fields, declarations.len() - fields + 1);
    let in_interface = class_flags.has(Flags::INTERFACE);
    let mut has_compact = false;
    let is_record = class_flags.has(Flags::RECORD);
    let components: Vec<Node> =
        if is_record { ast::Class(cx, node).components().collect() } else { Vec::new() };

    let varargs = |last: Option<Node>| {
        let is_varargs = |last| {
            cx.kind(last) == Kind::Parameter
                && cx.kind(ast::Parameter(cx, last).ty()) == Kind::VarargsType
        };
        Flags::VARARGS.when(last.is_some_and(is_varargs))
    };

    for &component in &components {
        members.components.push(cx.name(component));
        members.add_field(
            cx.name(component),
            Flags::PRIVATE | Flags::FINAL,
            Declared::At(component),
        );
    }

    for member in declarations {
        let method = ast::Method(cx, member);
        let declared = Declared::At(member);
        match cx.kind(member) {
            Kind::Field => {
                let flags = cx.flags(member)
                    | (Flags::PUBLIC | Flags::STATIC | Flags::FINAL).when(in_interface);
                for declarator in ast::Field(cx, member).declarators() {
                    members.add_field(cx.name(declarator), flags, Declared::At(declarator));
                }
            }
            Kind::Method => {
                let written = cx.flags(member);
                let has_code =
                    cx.level >= 8 && written.has(Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE);
                let implied = Flags::PUBLIC.when(!has_code || !written.has(Flags::PRIVATE))
                    | Flags::ABSTRACT.when(!has_code);
                let more = varargs(method.parameters().last())
                    | Flags::HAS_DEFAULT.when(method.default_value().is_some());
                members.add_method(
                    cx.name(member),
                    written | implied.when(in_interface) | more,
                    declared,
                );
            }
            Kind::Constructor => {
                let is_compact = ast::Constructor(cx, member).is_compact();
                let last = if is_compact {
                    components.last().copied()
                } else {
                    method.parameters().last()
                };
                let flags = cx.flags(member)
                    | varargs(last)
                    | Flags::PRIVATE.when(class_flags.has(Flags::ENUM));
                has_compact |= is_compact;
                // A wrong name is reported. It may be a constructor's or a method's, and is spared
                // errors as either.
                if cx.name(member) != cx.class_name(class) {
                    members.add_method(cx.name(member), flags, declared);
                    if crate::closest(cx.name(member).as_str(), [cx.class_name(class).as_str()])
                        .is_none()
                    {
                        continue;
                    }
                }
                members.add_method(Name::CONSTRUCTOR, flags, declared);
            }
            Kind::Class => members.add_class(cx.name(member), cx.declared_class(member)),
            _ => {}
        }
    }

    let access = class_flags & Flags::ACCESS;
    let has_constructor = members.has_method(Name::CONSTRUCTOR);
    let mut imply =
        |name, flags, implicit| members.add_method(name, flags, Declared::Implicitly(implicit));
    if is_record {
        if !has_compact {
            imply(
                Name::CONSTRUCTOR,
                access | varargs(components.last().copied()),
                Implicit::CanonicalConstructor,
            );
        }
        components.iter().for_each(|&component| {
            imply(cx.name(component), Flags::PUBLIC, Implicit::Accessor(component))
        });
        for (name, implicit) in [
            ("equals", Implicit::Equals),
            ("hashCode", Implicit::HashCode),
            ("toString", Implicit::ToString),
        ] {
            imply(Name::new(name), Flags::PUBLIC | Flags::FINAL, implicit);
        }
    } else if !has_constructor && !in_interface {
        imply(
            Name::CONSTRUCTOR,
            if class_flags.has(Flags::ENUM) { Flags::PRIVATE } else { access },
            Implicit::DefaultConstructor,
        );
    }

    if class_flags.has(Flags::ENUM) {
        imply(Name::new("values"), Flags::PUBLIC | Flags::STATIC, Implicit::Values);
        imply(Name::new("valueOf"), Flags::PUBLIC | Flags::STATIC, Implicit::ValueOf);
    }
    members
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

fn signature(cx: &Cx, class: Class, class_node: Node, declared: Declared) -> Signature {
    let components = || match cx.class_flags(class).has(Flags::RECORD) {
        true => {
            ast::Class(cx, class_node).components().map(|component| cx.type_of(component)).collect()
        }
        false => Vec::new(),
    };

    let (parameters, result) = match declared {
        Declared::At(node)
            if cx.kind(node) == Kind::Constructor && ast::Constructor(cx, node).is_compact() =>
        {
            (components(), Type::VOID)
        }
        Declared::At(node) => {
            let method = ast::Method(cx, node);
            return Signature {
                parameters: method
                    .parameters()
                    .map(|parameter| exported_type(cx, parameter))
                    .collect(),
                result: method.result().map_or(Type::VOID, |result| {
                    exported_type(cx, result).array(method.brackets())
                }),
                throws: method.thrown().map(|thrown| cx.type_of(thrown)).collect(),
            };
        }
        Declared::Implicitly(Implicit::CanonicalConstructor) => (components(), Type::VOID),
        Declared::Implicitly(Implicit::Accessor(component)) => (Vec::new(), cx.type_of(component)),
        Declared::Implicitly(Implicit::Values) => (Vec::new(), Type::from(class).array(1)),
        Declared::Implicitly(Implicit::ValueOf) => (vec![cx.string_type()], class.into()),
        Declared::Implicitly(Implicit::Equals) => (vec![cx.object_type()], Type::BOOLEAN),
        Declared::Implicitly(Implicit::HashCode) => (Vec::new(), Type::INT),
        Declared::Implicitly(Implicit::ToString) => (Vec::new(), cx.string_type()),
        Declared::Implicitly(Implicit::DefaultConstructor) | Declared::Compiled(_) => {
            (Vec::new(), Type::VOID)
        }
    };

    Signature { parameters, result, throws: Vec::new() }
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

/// Bounds of the wrong sort are left out here, and reported when the parameter is checked.
fn bound(cx: &Cx, parameter: Node) -> Type {
    let mut parts: Vec<Type> =
        ast::TypeParameter(cx, parameter).bounds().map(|bound| cx.type_of(bound)).collect();
    if parts.contains(&Type::UNKNOWN) {
        return Type::UNKNOWN;
    }
    parts.retain(|part| part.class().is_some() || part.is_variable());
    cx.types().intersection(&parts)
}

/// Without a `permits` clause, they are the subclasses in the same file.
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
        let values = if cx.kind(value) == Kind::ElementArray {
            cx.children(value).collect()
        } else {
            vec![value]
        };

        for value in values.into_iter().map(|value| cx.unparenthesized(value)) {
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
