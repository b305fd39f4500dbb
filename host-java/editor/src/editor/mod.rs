//! The questions that an editor asks, in no protocol's terms. Offsets and spans count the bytes of
//! a file's own text.
//!
//! Most answers start from the *mentions* in a file: each word, with what it denotes. A word in an
//! extension's construct gets its meaning from the forward, or else from the extension's
//! [`Assistant`].

mod colours;
mod comments;
mod completion;
mod declarations;
mod describe;
mod fixes;
mod forwards;
mod hints;
mod hover;
mod imports;
mod javadoc;
mod library;
mod mentions;
mod missing_cases;
mod outline;
mod references;
mod rename;
mod repair;
mod signatures;
mod translation;

pub use ablej_semantics::extend::assistant::{Assistant, Category, Proposal, Term};
pub use ablej_vocabulary::Edit;
pub use colours::Colour;
pub use completion::{Completion, Completions};
pub use fixes::Fix;
pub use hints::Hint;
pub use hover::Hover;
pub use outline::Declaration;
pub use rename::Renaming;
pub use signatures::{Overload, Overloads};

use crate::{Cx, Node, Span, Workspace};
use library::Library;
use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A workspace, and the sources of the classes that it uses.
pub struct Editor {
    /// The files that questions are about.
    pub workspace: Workspace,
    library: Arc<Library>,
}

/// A span in a named file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The file. One in an archive has the path that it would have if the archive were a folder.
    pub path: PathBuf,
    /// The bytes in that file.
    pub span: Span,
}

/// Tells a search through many files that its answer is no longer wanted.
pub type IsCancelled<'a> = &'a (dyn Fn() -> bool + Sync);

impl Editor {
    /// `archives` are zip files with the sources of compiled classes. Those that do not exist are
    /// ignored.
    pub fn new(workspace: Workspace, archives: Vec<PathBuf>) -> Editor {
        Editor { library: Library::new(&workspace, archives).into(), workspace }
    }

    /// The text of any file that a [`Location`] names.
    pub fn text(&self, path: &Path) -> Option<Cow<'_, str>> {
        if let Some(source) = self.workspace.source(path) {
            return Some(source.text.as_str().into());
        }
        let read = || Some((self.workspace.environment().reader)(path).ok()?.text);
        self.library.text(path).or_else(read).map(Cow::Owned)
    }
}

/// The text after applying edits, which must be in order and must not overlap.
fn edited(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len() + 64);
    let mut copied = 0;
    for edit in edits {
        result.extend([&text[copied..edit.span.start as usize], &edit.text]);
        copied = edit.span.end as usize;
    }
    result + &text[copied..]
}

/// The file's text with its Unicode escapes translated, which is what trees refer to.
fn whole_text(cx: &Cx) -> &str {
    cx.file.parsed.text.as_str()
}

/// Maps a span of [`whole_text`] to the text as it was written.
fn original(cx: &Cx, span: Span) -> Span {
    cx.file.parsed.text.original_span(span)
}

/// The reverse of [`original`], for an offset. It is a binary search.
fn translated(cx: &Cx, offset: u32) -> u32 {
    let mut low = 0;
    let mut high = whole_text(cx).len() as u32;
    while low < high {
        let middle = low.midpoint(high);
        if original(cx, Span::new(middle, middle)).start < offset {
            low = middle + 1;
        } else {
            high = middle;
        }
    }

    whole_text(cx).floor_char_boundary(low as usize) as u32
}

fn location(cx: &Cx, span: Span) -> Location {
    Location { path: cx.path().to_owned(), span: original(cx, span) }
}

/// Whether the offset is inside the span or at either end.
fn touches(span: Span, offset: u32) -> bool {
    span.start <= offset && offset <= span.end
}

/// Whether a span of [`whole_text`] overlaps or touches a range of the text as it was written.
fn meets(cx: &Cx, span: Span, range: Span) -> bool {
    let written = original(cx, span);
    written.start <= range.end && range.start <= written.end
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// The letters and digits around an offset, of which there may be none.
fn word_at(text: &str, offset: u32) -> Span {
    let (before, after) = text.split_at(text.floor_char_boundary(offset as usize));
    let end = text.len() - after.trim_start_matches(is_in_word).len();
    Span::new(before.trim_end_matches(is_in_word).len() as u32, end as u32)
}

fn line_start(text: &str, offset: u32) -> usize {
    text[..offset as usize].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

/// The line ending that the text uses, judged by its first line.
fn line_ending(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// What the assistants of the features that are on say about a node. One that panics says nothing.
fn assisted<Answer: IntoIterator>(
    cx: &Cx,
    node: Node,
    ask: impl Fn(&dyn Assistant) -> Answer,
) -> impl Iterator<Item = Answer::Item> {
    let assistants = cx.program.language.hooks.assistants.iter();
    assistants
        .filter_map(move |&(owner, assistant)| cx.guarded(owner, node, || ask(assistant)))
        .flatten()
}
