//! Finds extensions' types inside a declaration's types, and puts them back into the compiled ones.

use crate::{Cx, Type};

/// Calls `found` with each extension's type in `types`, and the indexes that lead to it.
pub(super) fn find(
    cx: &Cx,
    types: &[Type],
    path: &mut Vec<String>,
    found: &mut dyn FnMut(String, Type),
) {
    for (index, ty) in types.iter().map(|ty| ty.innermost()).enumerate() {
        path.push(index.to_string());
        match ty.is_extension() {
            true => found(path.join("."), ty),
            false => find(cx, cx.types().inner(ty), path, found),
        }
        path.pop();
    }
}

/// Puts `stored` where the path leads, if its representation is there. Java 1.4 sees no type
/// arguments, so the path may lead nowhere.
pub(super) fn put(cx: &Cx, types: &mut [Type], path: &str, stored: Type) -> Option<()> {
    let (index, rest) = path.split_once('.').unwrap_or((path, ""));
    let ty = types.get_mut(index.parse::<usize>().ok()?)?;
    let algebra = cx.types();
    let element = ty.innermost();
    let restored = if rest.is_empty() {
        Some(stored).filter(|&stored| cx.erased(stored) == cx.erased(element))?
    } else {
        let mut inner = algebra.inner(element).to_vec();
        put(cx, &mut inner, rest, stored)?;
        match algebra.wildcard_bound(element) {
            Some((_, true)) => algebra.super_of(inner[0]),
            Some((_, false)) => algebra.extends(inner[0]),
            None => algebra.parameterized(element.class()?, &inner),
        }
    };

    *ty = restored.array(ty.dimensions());
    Some(())
}
