//! Turns a translation into Java that people can maintain, for `ablej eject`.
//!
//! A translation has the lines of its source, so a line that is the same in both is the user's, and
//! stays as it is. The rest is parsed again as plain Java and goes through these steps. They see
//! only syntax, and know no extension.
//!
//! | Step | Does |
//! |---|---|
//! | `simplify` | Removes the scaffolding that templates need: brackets, blocks, `switch (0)` |
//! | `names` | Gives generated variables ordinary names |
//! | `layout` | Says where lines must and may break, and where each comment belongs |
//! | `render` | Breaks and indents the lines |
//! | `imports` | Sorts the imports that the translation added in among the user's |
//!
//! Only ablej's composer uses this crate.

mod comments;
mod imports;
mod layout;
mod lines;
mod names;
mod render;
mod simplify;
mod style;
mod tree;

use ablej_host::{Language, Source};
use ablej_syntax::parse::Parsed;
use comments::Comments;
use lines::Lines;
use std::sync::Arc;
use style::Style;

/// The readable form of a `source`'s translation. `java` is the language of its level, with no
/// feature. It recurses as deep as the code is nested.
///
/// # Errors
/// With the parser's message if the translation is not Java, which is an extension's defect.
pub fn tidy(java: &Language, source: &Source, translation: &str) -> Result<String, String> {
    let parse = |text: String| -> Result<Arc<Parsed>, String> {
        let parsed = java.parse(Source { path: source.path.clone(), text });
        match parsed.errors.first() {
            Some(error) => Err(error.message.clone()),
            None => Ok(parsed),
        }
    };

    let (text, added_imports) = imports::take_added(&*parse(translation.to_owned())?, &source.text);
    let parsed = parse(text)?;
    let lines = Lines::new(source, &parsed.text.source);
    let style = Style::of(&source.text);

    let mut unit = tree::read(&parsed, &lines);
    simplify::simplify(&mut unit, &lines);
    names::rename(&mut unit, &lines);

    let items = layout::unit(&unit, Comments::of(&parsed, &lines), &lines, &style);
    let rendered = parse(render::render(&items, &style))?;
    Ok(imports::insert(&rendered, added_imports, style.line_end))
}
