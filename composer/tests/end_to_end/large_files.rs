//! Threads share a very large file, and must find just what one thread does.

use crate::{project_with, shell};
use ablej_host::{Language, Node, Source};
use ablej_syntax::parse::Parsed;
use ablej_syntax::pieces::parse_in_pieces;

const METHOD: &str = "
    /** Method #. */
    @Deprecated java.util.List<String> m#(int n, Object any) throws Exception {
        Runnable task = () -> System.out.println(n + # + (any instanceof String s ? s : null));
        for (int each : new int[n]) { // Counts.
            task.run();
        }
        return new java.util.ArrayList<>();
    }
";

/// Enough copies of a member to be parsed in pieces, with `odd` after every thousandth.
fn members(member: &str, odd: &str) -> String {
    let copy = |at: usize| {
        let odd = if at % 1_000 == 999 { odd } else { "" };
        [member, odd].concat().replace('#', &at.to_string())
    };
    (0..600_000 / member.len()).map(copy).collect()
}

fn language() -> Language {
    let names = ablej::COMPOSITION.extensions.iter().map(|extension| extension.name);
    let features: Vec<&str> = names.filter(|&name| name != "nullness").collect();
    Language::at_level(&ablej::COMPOSITION, &features, ablej::LEVELS, 17).unwrap()
}

/// All that is known of each node.
fn nodes(parsed: &Parsed) -> Vec<String> {
    let tree = &parsed.tree;
    let grammar = std::sync::Arc::new(ablej_attribution::Grammar::<ablej_host::Cx>::new("test"));
    let links = ablej_attribution::Evaluator::new(grammar, tree.clone());
    let describe = |node| {
        let slots = Vec::from_iter((0..tree.slot_count(node)).map(|slot| tree.child(node, slot)));
        let own = (tree.production_number(node), tree.span(node), tree.data(node));
        format!("{:?}", (own, slots, tree.height(node), links.parent(node), links.slot(node)))
    };
    (0..tree.node_count()).map(Node::from_index).map(describe).collect()
}

/// Whether the text can be parsed in pieces. If so, that must give what one parser does.
#[track_caller]
fn parses_in_pieces(text: String) -> bool {
    let language = language();
    let source = Source { path: "Big.java".into(), text };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let Ok(joined) = pool.install(|| parse_in_pieces(&language.dialect, source.clone())) else {
        return false;
    };

    let whole = language.parse(source);
    assert!(whole.errors.is_empty(), "the pieces hid an error");
    assert!(nodes(&joined) == nodes(&whole), "the trees differ");
    assert!(joined.comments == whole.comments, "the comments differ");
    assert_eq!(joined.declarations, whole.declarations);
    assert_eq!((joined.root, joined.is_marked), (whole.root, whole.is_marked));
    true
}

#[test]
fn pieces_are_joined_into_the_tree_of_the_whole() {
    let header = "/* { */ package p; import java.util.*;\n@SuppressWarnings({\"all\"}) // {\n";
    let plain = members(METHOD, "    class Inner# { char c = '\\u007d'; }\n");
    assert!(parses_in_pieces(format!("{header}class Big<T> extends Object {{{plain}}} // End.")));

    let extended = members(METHOD, "    algebraic class Tree# { case Leaf; }\n");
    assert!(parses_in_pieces(format!("record Big(int size) {{{extended}}}")));
    let unindented = members("int m#() { return #; }\n", "");
    assert!(parses_in_pieces(format!("class Big {{\n{unindented}}}")));
}

#[test]
fn a_wrong_cut_leaves_the_file_to_one_parser() {
    let methods = members(METHOD, "");
    let last = "    void last() { }\n";
    for text in [
        format!("class Big {{ /*{}*/\n{last}}}", methods.replace("*/", "")),
        format!("class Big {{ String text = \"\"\"{methods}\"\"\";\n{last}}}"),
        format!("class Big {{ class Inner {{{methods}    }}\n}}"),
        format!("class Small {{ }} class Big {{{methods}}}"),
        format!("class Big {{{methods}}} // }}"),
        // Whether `establish` is a keyword depends on all the rest of the file.
        format!("class Big {{ connection K \"url\";{methods}    void f() {{ establish c; }}\n}}"),
        format!("enum Big {{ ;{}}}", members("    ; void m#() { }\n", "")),
        format!("class Big {{{}}}", members(METHOD, "    int broken# = ;\n")),
        format!("class Big {{{}}}", members(METHOD, "    java.util.List<@A String> aside#;\n")),
    ] {
        assert!(!parses_in_pieces(text));
    }
}

/// The status and the output of a command, which must not depend on the number of threads.
#[track_caller]
fn on_any_threads(command: &str, odd: &str) -> (u8, String) {
    let text = format!("class Big {{{}}}", members(METHOD, odd));
    let project = project_with(&[("Big.java", &text)]);
    let [alone, shared] = [1, 3].map(|threads| {
        let options = format!("--all-features --source 17 --message-format short -j {threads}");
        let ran = shell(&project, &format!("ablej {options} {command} Big.java"));
        (ran.status as u8, ran.out + &ran.err)
    });

    assert!(alone == shared, "{:.500}\n{:.500}", alone.1, shared.1);
    alone
}

#[test]
fn every_built_in_feature_that_adds_syntax_lets_threads_share_methods() {
    assert!(language().may_skip_plain_methods());

    let finishing = language().with_loaded("late", |registry| _ = registry.finish(|_| ()));
    assert!(!finishing.unwrap().may_skip_plain_methods());
}

#[test]
fn shared_methods_get_the_errors_of_one_thread() {
    assert_eq!(on_any_threads("check", ""), (0, String::new()));

    for (odd, wanted) in [
        ("    int odd#() { return \"text\"; }\n", "Big.java:9001:27: error: expected `int`"),
        ("    int odd#() { int n; return n; }\n", "Big.java:9001:34: error: `n`"),
        ("    void odd#(int n) { n++; Runnable task = () -> odd#(n); }\n", "effectively final"),
        ("    void odd#() { m#(0, null); }\n", "Big.java:9001:21: error: "),
        ("    final int odd#;\n", "Big.java:9001:15: error: "),
    ] {
        let (status, messages) = on_any_threads("check", odd);
        assert!(status == 1 && messages.contains(wanted), "{messages}");
    }
}

#[test]
fn a_change_anywhere_is_translated_as_by_one_thread() {
    for odd in ["    void odd#() { complex z = 1; }\n", "    complex odd# = 1;\n"] {
        let (status, translation) = on_any_threads("translate", odd);
        assert!(status == 0 && translation.contains("Complex.valueOf(1)"), "{translation:.500}");
    }
}
