//! Converts Javadoc's tags and HTML to Markdown.

/// The one tag that is left as it is, since only the caller can find the text that it stands for.
pub(super) const INHERITED: &str = "{@inheritDoc}";

/// Converts the inside of a `/** */` comment to Markdown.
pub(super) fn markdown(javadoc: &str) -> String {
    let mut text = String::new();
    let mut is_code = false;
    for line in javadoc.replace("\r\n", "\n").split(['\n', '\r']) {
        let line = line.trim_start().trim_start_matches('*');
        let line = if is_code { line.strip_prefix(' ').unwrap_or(line) } else { line.trim() };
        match line.strip_prefix('@') {
            Some(tag) if !is_code => text += &block_tag(tag),
            _ => text += line,
        }
        text.push('\n');
        is_code = (is_code || line.contains("<pre")) && !line.contains("</pre>");
    }

    let mut text = inline(&text);
    while text.contains("\n\n\n") {
        text = text.replace("\n\n\n", "\n\n");
    }
    text.trim().to_owned()
}

/// Rewrites a line such as `@param name text`, which is given without its `@`.
fn block_tag(line: &str) -> String {
    let (tag, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let rest = rest.trim_start();
    match (tag, rest.split_once(char::is_whitespace).unwrap_or((rest, ""))) {
        ("param" | "throws" | "exception", (name, rest)) => {
            format!("\n*@{tag}* {{@code {name}}} {}", rest.trim_start())
        }
        _ => format!("\n*@{tag}* {rest}"),
    }
}

/// Turns `{@code …}`, `{@link …}` and HTML into Markdown.
fn inline(mut rest: &str) -> String {
    let mut text = String::new();
    let mut is_code = false;
    while let Some(at) = rest.find(['{', '<', '&']) {
        text += &rest[..at];
        rest = &rest[at..];
        let converted = match rest.as_bytes()[0] {
            b'{' => inline_tag(rest, is_code),
            b'<' => html_tag(rest, &mut is_code),
            _ => entity(rest),
        };
        let (replacement, length) = converted.unwrap_or_else(|| (rest[..1].to_owned(), 1));
        text += &replacement;
        rest = &rest[length..];
    }

    text + rest
}

/// The Markdown for the tag such as `{@code x}` that `text` starts with, and the tag's length.
fn inline_tag(text: &str, is_code: bool) -> Option<(String, usize)> {
    if !text.starts_with("{@") || text.starts_with(INHERITED) {
        return None;
    }

    let mut depth = 0;
    let closes = |character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        depth == 0
    };
    let end = text.find(closes).unwrap_or(text.len());
    let (tag, content) =
        text[2..end].split_once(char::is_whitespace).unwrap_or((&text[2..end], ""));

    let replacement = match tag {
        _ if is_code => content.to_owned(),
        "code" | "literal" | "value" => format!("`{}`", content.trim()),
        "link" | "linkplain" => {
            // The label starts after the target's parameters, or else after its first word.
            let after_parameters = content.find(')').map(|end| end + 1);
            let target_end = after_parameters.or(content.trim_end().find(char::is_whitespace));
            match content.split_at(target_end.unwrap_or(content.len())) {
                (target, label) if label.trim().is_empty() => {
                    format!("`{}`", target.trim().trim_start_matches('#').replace('#', "."))
                }
                (_, label) => label.trim().to_owned(),
            }
        }
        "snippet" => {
            format!("\n```java{}\n```\n", content.split_once(':').map_or(content, |(_, code)| code))
        }
        "return" => format!("Returns {content}."),
        _ => content.to_owned(),
    };

    Some((replacement, text.len().min(end + 1)))
}

/// The Markdown for the HTML tag that `text` starts with, and the tag's length. `is_code` tracks
/// whether a `<pre>` is open.
fn html_tag(text: &str, is_code: &mut bool) -> Option<(String, usize)> {
    let end = 1 + text[1..].find(['<', '>']).filter(|&end| text.as_bytes()[1 + end] == b'>')?;
    let name = text[1..end].split_whitespace().next()?.trim_end_matches('/').to_ascii_lowercase();
    if !name.trim_start_matches('/').starts_with(|first: char| first.is_ascii_alphabetic()) {
        return None;
    }

    let replacement = match (&*name, name.trim_start_matches('/')) {
        ("pre", _) => "\n```java\n",
        ("/pre", _) => "\n```\n",
        (_, "code" | "b" | "i" | "em") if *is_code => "",
        _ if *is_code => return None,
        ("li" | "dt" | "tr", _) => "\n- ",
        (_, "code" | "tt") => "`",
        (_, "b" | "strong") => "**",
        (_, "i" | "em") => "*",
        (_, "p" | "br" | "ul" | "ol" | "dl" | "table" | "h1" | "h2" | "h3" | "h4") => "\n\n",
        (_, "td" | "th" | "dd") => " ",
        _ => "",
    };

    *is_code = (*is_code || name == "pre") && name != "/pre";
    Some((replacement.to_owned(), end + 1))
}

/// The character for the HTML entity that `text` starts with, and the entity's length.
fn entity(text: &str) -> Option<(String, usize)> {
    let known = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&#64;", "@"),
    ];

    let (name, character) = known.into_iter().find(|(name, _)| text.starts_with(name))?;
    Some((character.to_owned(), name.len()))
}

#[test]
fn javadoc_becomes_markdown() {
    let javadoc = "\r\n * Adds {@code a<b>} to <b>it</b>, \
        as {@link Map#put(K, V)} and {@link Set sets} do: 1 < 2.
         * <pre>{@code
         *   if (a) { b(); }
         * }</pre>
         * @param <T> a &lt;type&gt;
         ";
    let expected = "Adds `a<b>` to **it**, as `Map.put(K, V)` and sets do: 1 < 2.\n\n\
        ```java\n  if (a) { b(); }\n\n```\n\n*@param* `<T>` a <type>";
    assert_eq!(markdown(javadoc), expected);
    assert_eq!(markdown("{@ {@code é <"), "{@code é <");
}
