//! An annotation that is stored as a fact, and that refines the type and the check of ordinary calls.
//!
//! A call of a `@!secret` method gives a `secret`, which only a cast turns back into a `String`.

use ablej_host::{Conversion, Cx, Family, Kind, Node, Production, Registry, Site, Subject, Symbol};
use ablej_host::{Template, TypeKind, sort};

/// `@!secret`
pub static SECRET: Production = Production::new("@!secret", sort::MODIFIERS, &[]);

static KIND: TypeKind = TypeKind("secret");
static NOTHING: Template = Template::members("");

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("@", |scanner| {
        if scanner.rest().starts_with("@!") && scanner.is_word(2, "secret") {
            scanner.mark_text("@!secret", "@!secret".len());
        }
    });

    registry
        .forward(&SECRET, |cx, node| Some(cx.expand(node, &NOTHING).build()))
        .using(&[&NOTHING]);
    registry.stores(|cx, declaration| {
        cx.children(cx.modifiers(declaration)?)
            .any(|modifier| cx.is(modifier, &SECRET))
            .then(|| "secret".to_owned())
    });

    registry.refine(Kind::Call, |cx, call, ty| {
        match ty == cx.string_type() && is_secret(cx, call) {
            true => cx.extension_type(&KIND, "secret", ty, ()),
            false => ty,
        }
    });

    registry.check(Kind::Call.production(), |cx, call| {
        if cx.parent_of_kind(call, Kind::ExpressionStatement).is_some() && is_secret(cx, call) {
            cx.warning(call, "unused-secret", "this fetches a secret and drops it");
        }
    });

    let reveals = |cx: &Cx, conversion: &Conversion| {
        conversion.site == Site::Cast && conversion.to == cx.string_type()
    };
    registry.conversion(Family::Of(&KIND), Family::Host, reveals, |_, value, _| value);
}

fn is_secret(cx: &Cx, call: Node) -> bool {
    matches!(cx.symbol(call), Symbol::Method(method) if cx.fact("tour", Subject::Method(method)).is_some())
}
