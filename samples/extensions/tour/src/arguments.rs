//! Calls: `cut(text, .to = 2)` names a parameter and leaves the others zero, and `text.cut(1, 2)`
//! finds a static method of the class around it.

use ablej_host::syntax::Token;
use ablej_host::{
    Constant, Cx, Flags, Kind, Member, Misfit, Name, Node, Registry, Symbol, Template, Type,
    production,
};

production! {
    /// `.name = value`
    pub static NAMED = "named argument": EXPRESSION, Named { one value: EXPRESSION } = name: Name
}

static ZERO: Template = Template::expression("$zero");
static NULL: Template = Template::expression("($Type) null");

pub(crate) fn register(registry: &mut Registry) {
    registry.marker(".", |scanner| {
        if matches!(scanner.behind(1), Token::OpenParen | Token::Comma) {
            scanner.mark(".");
        }
    });
    registry.forward(&NAMED, |cx, node| Some(Named(cx, node).value()));
    registry.arranges(&NAMED, arrange);
    registry.finish(print_calls);
    registry.candidates(static_methods);
}

fn arrange(cx: &Cx, arguments: &[Node], member: Member) -> Result<Vec<usize>, Misfit> {
    let names = cx.parameter_names(member.method).ok_or("its parameters have no known names")?;
    let mut indexes = Vec::new();
    for (position, &argument) in arguments.iter().enumerate() {
        let index = if cx.is(argument, &NAMED) {
            let name = Named(cx, argument).name();
            let index = names.iter().position(|&known| known == name);
            index.ok_or_else(|| format!("it has no parameter `{name}`"))?
        } else {
            position
        };

        match names.get(index) {
            None => return Err("there are too many".into()),
            Some(name) if indexes.contains(&index) => {
                return Err(format!("`{name}` is given twice").into());
            }
            Some(_) => indexes.push(index),
        }
    }

    Ok(indexes)
}

fn print_calls(cx: &Cx) {
    let kinds = [Kind::Call, Kind::New, Kind::ConstructorCall];
    for call in kinds.into_iter().flat_map(|kind| cx.nodes_of(kind.production())) {
        let Some(indexes) = cx.parameter_indexes(call) else { continue };
        let Symbol::Method(method) = cx.symbol(call) else { continue };

        let parameters = cx.signature(method).parameters.iter();
        let mut values: Vec<Node> = parameters.map(|&ty| zero(cx, call, ty)).collect();
        for (&index, argument) in indexes.iter().zip(cx.arguments(call)) {
            values[index] = argument;
        }
        cx.print_arguments(call, values);
    }
}

fn zero(cx: &Cx, call: Node, ty: Type) -> Node {
    match ty {
        Type::BOOLEAN => cx.expand(call, &ZERO).with("zero", Constant::Boolean(false)).build(),
        _ if ty.is_primitive() => cx.expand(call, &ZERO).with("zero", Constant::Int(0)).build(),
        _ => cx.expand(call, &NULL).with("Type", cx.types().erasure(ty)).build(),
    }
}

fn static_methods(cx: &Cx, call: Node) -> Vec<Member> {
    let Some(class) = cx.enclosing_class(call) else { return Vec::new() };
    let mut members = cx.members_named(class.into(), cx.name(call));
    members.retain(|member| cx.method_flags(member.method).has(Flags::STATIC));
    members
}
