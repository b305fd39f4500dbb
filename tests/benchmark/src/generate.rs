//! Sources of any size, as relative paths and texts.

pub type Generator = fn(usize) -> Vec<(String, String)>;

/// `NEXT` is another class, and `#` a number.
const METHOD: &str = "
    /**
     * Counts the entries whose keys start with the prefix, and hands the rest to a neighbour.
     *
     * @param prefix  what the keys start with
     * @return how many do
     */
    public int count#(Map entries, String prefix) {
        int total = 0;
        for (Iterator each = entries.keySet().iterator(); each.hasNext();) {
            String key = (String) each.next();
            if (key != null && key.startsWith(prefix)) {
                total += key.length() * SCALE;
            } else if (next != null) {
                next.seen.add(key + \":\" + total);
            }
        }
        return total > # ? total : NEXT.SCALE;
    }
";
const METHODS_IN_A_FILE: usize = 13;

/// About this many lines, in classes that refer to each other.
pub fn files(lines: usize) -> Vec<(String, String)> {
    let count = lines.div_ceil(METHODS_IN_A_FILE * METHOD.lines().count() + 7);
    let file = |index: usize| {
        let next = (index + 7) % count;
        let package = index / 50;
        let next = format!("p{}.C{next}", next / 50);
        let methods: String = (0..METHODS_IN_A_FILE)
            .map(|number| METHOD.replace('#', &number.to_string()).replace("NEXT", &next))
            .collect();
        let fields = format!(
            "    public static final int SCALE = {index};\n    public List seen = new \
             ArrayList();\n    {next} next;\n"
        );
        (
            format!("p{package}/C{index}.java"),
            format!(
                "package p{package};\nimport java.util.*;\npublic class C{index} \
                 {{\n{fields}{methods}}}\n"
            ),
        )
    };

    (0..count).map(file).collect()
}

/// About this many lines, in one class.
pub fn one_file(lines: usize) -> Vec<(String, String)> {
    let methods = repeated(lines / METHOD.lines().count(), &METHOD.replace("NEXT", "Big"));
    let fields = "static final int SCALE = 2; List seen; Big next;";
    let class = format!("import java.util.*;\nclass Big {{\n{fields}\n{methods}}}\n");
    vec![("Big.java".to_owned(), class)]
}

/// A source root of 20 packages with 10 classes each.
pub fn root(number: usize) -> Vec<(String, String)> {
    let file = |index: usize| {
        let package = index / 10;
        let class = format!("Known{number}x{index}");
        let text = format!("package r{number}.p{package}; public class {class} {{ }}\n");
        (format!("r{number}/p{package}/{class}.java"), text)
    };
    (0..200).map(file).collect()
}

/// A class with copies of one member, in which `#` is a number.
pub fn copies(count: usize, member: &str) -> Vec<(String, String)> {
    one_class("", std::iter::once(repeated(count, &format!("{member}\n"))), "")
}

fn one_class(
    before: &str,
    items: impl Iterator<Item = String>,
    after: &str,
) -> Vec<(String, String)> {
    vec![(
        "Big.java".to_owned(),
        format!("class Big {{\n{before}\n{}{after}\n}}\n", items.collect::<String>()),
    )]
}

pub fn methods(count: usize) -> Vec<(String, String)> {
    one_class(
        "",
        (0..count).map(|at| {
            format!(
                "int f{at}; int m{at}(int x) {{ return x > f{at} ? m{}(x - 1) : x; }}\n",
                at / 2
            )
        }),
        "",
    )
}

pub fn locals(count: usize) -> Vec<(String, String)> {
    let local = |at: usize| {
        format!(
            "int v{at}; if (v{0} > 0) v{at} = v{0} + 1; else v{at} = {at}; long w{at} = v{at};\n",
            at / 2
        )
    };
    one_class("void f(int v0) {", (1..=count).map(local), "}")
}

pub fn extensions(lines: usize) -> Vec<(String, String)> {
    const METHOD: &str = "complex m#(java.util.List xs, Tree tree, Dim<double, L> d, Integer n) {
        complex z = 0; for (int x : xs) z += complex(x, n) * z;
        switch (tree) { case Leaf: n++; case Fork(Leaf, right): tree = right; default: }
        boolean b = table (n > # : T F, d * d > d * d : * T);
        return b ? z : ({ complex w = z / 2; return w; }); }\n";
    let methods =
        (0..lines / METHOD.lines().count()).map(|number| METHOD.replace('#', &number.to_string()));
    one_class("algebraic class Tree { case Leaf; case Fork(Tree, Tree); }", methods, "")
}

pub fn nested_blocks(depth: usize) -> Vec<(String, String)> {
    let open =
        (1..=depth).map(|at| format!("({{ int v{at} = v{} + in.read(); return 1 +\n", at - 1));
    let close = format!("v{depth}{}; }}", "; })".repeat(depth));
    one_class("int f(int v0, java.io.Reader in) throws Exception { return", open, &close)
}

pub fn blocks_in_initial_values(depth: usize) -> Vec<(String, String)> {
    let open =
        (1..=depth).map(|at| format!("({{ int u{at} = u{} + in.read(); int v{at} =\n", at - 1));
    let close: String =
        (1..=depth).rev().map(|at| format!("; return u{at} + v{at}; }})")).collect();
    one_class(
        "int f(int u0, java.io.Reader in) throws Exception { return",
        open,
        &format!("1{close}; }}"),
    )
}

pub fn cases(count: usize) -> Vec<(String, String)> {
    let cases: String = (0..count).map(|at| format!("case C{at}(int n, Tree next);\n")).collect();
    let arms = (0..count).map(|at| format!("case C{at}(n, _): return n + {at};\n"));
    one_class(
        &format!("algebraic class Tree {{\n{cases}}}\nint f(Tree tree) {{ switch (tree) {{"),
        arms,
        "} }",
    )
}

pub fn stream_chain(steps: usize) -> Vec<(String, String)> {
    let step =
        |at| format!(".map(s -> s.length() + {at}).filter(n -> n > 0).map(String::valueOf)\n");
    one_class(
        "long f(java.util.List<String> words) { return words.stream()",
        (0..steps / 3).map(step),
        ".count(); }",
    )
}

pub fn nested_calls(depth: usize) -> Vec<(String, String)> {
    let open = (0..depth).map(|_| "java.util.Collections.singletonList(\n".to_owned());
    one_class("java.util.List<?> f() { return", open, &format!("1{}; }}", ")".repeat(depth)))
}

pub fn nested_lambdas(depth: usize) -> Vec<(String, String)> {
    let open =
        (1..=depth).map(|at| format!("java.util.Optional.of(v{}).flatMap(v{at} ->\n", at - 1));
    one_class(
        "Object f(String v0) { return",
        open,
        &format!("java.util.Optional.of(v0){}; }}", ")".repeat(depth)),
    )
}

pub fn generic_arguments(count: usize) -> Vec<(String, String)> {
    let start = "static <K, V> java.util.Map.Entry<K, V> entry(K key, V value) { return null; }
        java.util.List<java.util.Map.Entry<String, java.util.Optional<Integer>>> all = java.util.Arrays.asList(";
    one_class(
        start,
        (0..count).map(|at| format!("entry(\"{at}\", java.util.Optional.of({at})),\n")),
        "entry(null, null));",
    )
}

pub fn large_enum(count: usize) -> Vec<(String, String)> {
    let constants: String = (0..count).map(|at| format!("E{at}({at}),\n")).collect();
    let start =
        format!("enum E {{\n{constants}; E(int n) {{ }} }}\nint f(E e) {{ return switch (e) {{");
    one_class(&start, (0..count).map(|at| format!("case E{at} -> {at};\n")), "}; }")
}

pub fn sealed_family(count: usize) -> Vec<(String, String)> {
    let records: String = (0..count)
        .map(|at| format!("record R{at}(int n, Shape next) implements Shape {{ }}\n"))
        .collect();
    let start = format!(
        "sealed interface Shape {{ }}\n{records}int f(Shape shape) {{ return switch (shape) {{"
    );
    one_class(
        &start,
        (0..count).map(|at| format!("case R{at}(int n, Shape next) -> n + {at};\n")),
        "}; }",
    )
}

pub fn nested_patterns(count: usize) -> Vec<(String, String)> {
    let records: String =
        (0..count).map(|at| format!("record R{at}(int n) implements Shape {{ }}\n")).collect();
    let start = "sealed interface Shape { } record Pair(Shape left, Shape right) { }";
    let arm = |at| {
        format!(
            "case Pair(R{at}(int a), R{at}(int b)) -> a + b; case Pair(R{at} left, Shape right) \
             -> 0;\n"
        )
    };

    one_class(
        &format!("{start}\n{records}int f(Pair pair) {{ return switch (pair) {{"),
        (0..count).map(arm),
        "}; }",
    )
}

pub fn visitor(nodes: usize) -> Vec<(String, String)> {
    let each = |text| repeated(nodes, text);
    let declared = each("R visit(N# node);\n");
    let defined = each("public String visit(N# node) { return null; }\n");
    let start = format!(
        "interface Visitor<R> {{\n{declared}}}\nclass Printer implements Visitor<String> \
         {{\n{defined}}}"
    );

    let node = |at| {
        format!(
            "class N{at} {{ <R> R accept(Visitor<R> visitor) {{ return visitor.visit(this); }} }}\n"
        )
    };
    one_class(&start, (0..nodes).map(node), "")
}

pub fn listeners(count: usize) -> Vec<(String, String)> {
    let defaults: String =
        (0..count).map(|at| format!("default void on{at}(T event) {{ }}\n")).collect();
    let listener = |at| {
        format!(
            "class L{at} implements Listener<String> {{ public void on{at}(String event) {{ }} }}\n"
        )
    };
    one_class(&format!("interface Listener<T> {{\n{defaults}}}"), (0..count).map(listener), "")
}

pub fn interfaces(count: usize) -> Vec<(String, String)> {
    let each = |text| repeated(count, text);
    let start = format!(
        "{}class All implements {} Cloneable {{",
        each("interface I# { void m#(int n); }\n"),
        each("I#, ")
    );

    one_class(
        &start,
        (0..count).map(|at| format!("@Override public void m{at}(int n) {{ }}\n")),
        "}",
    )
}

/// `text` once for each number below `count`, with that number for `#`.
fn repeated(count: usize, text: &str) -> String {
    (0..count).map(|at| text.replace('#', &at.to_string())).collect()
}

pub fn subclasses(depth: usize) -> Vec<(String, String)> {
    let class = |at: usize| {
        format!(
            "static class C{}<T> extends C{at}<T> {{ void put(T value) {{ held = value; }} \
             C0<T> m{at}() {{ put(held); return this; }} }}\n",
            at + 1
        )
    };
    one_class("static class C0<T> { T held; void put(T value) { } }", (0..depth).map(class), "")
}

pub fn overloads_with_lambdas(count: usize) -> Vec<(String, String)> {
    let overloads = repeated(count, "static class N# { } void on(N# node, Runnable then) { }\n");
    let calls = (0..count).map(|at| format!("on(new N{at}(), () -> {{ }});\n"));
    one_class(&format!("{overloads}void f() {{"), calls, "}")
}

pub fn catch_clauses(count: usize) -> Vec<(String, String)> {
    let throwers = repeated(count, "class E# extends Exception { } void m#() throws E# { }\n");
    let start = format!("{throwers}void f() {{ try {{\n{}}}", repeated(count, "m#();\n"));
    one_class(&start, (0..count).map(|at| format!("catch (E{at} e) {{ }}\n")), "}")
}

pub fn endless_lambdas(depth: usize) -> Vec<(String, String)> {
    let start = "<T> boolean m(java.util.function.Function<Long, T> f) { return";
    let close = " ? 1 : 2) { default: throw null; } })".repeat(depth);
    let open = (0..depth).map(|at| format!("m(x{at} -> {{ switch (\n"));
    one_class(start, open, &format!("true{close}; }}"))
}

pub fn nested_classes(depth: usize) -> Vec<(String, String)> {
    let open = (0..depth).map(|at| format!("class C{at} {{ String s{at} = first + count;\n"));
    one_class("String first; int count;", open, &"}".repeat(depth))
}

pub fn deep_pattern(depth: usize) -> Vec<(String, String)> {
    let start = "algebraic class Path { case End; case Step(int n, Path rest); }
        int f(Path path) { switch (path) { case";
    let open = (0..depth).map(|at| format!("Step(n{at},\n"));
    one_class(
        start,
        open,
        &format!("End{}: return n0; default: return 0; }} }}", ")".repeat(depth)),
    )
}

pub fn cases_and_switches(count: usize) -> Vec<(String, String)> {
    let cases = repeated(count, "case C#(int n);\n");
    let method =
        "int f#(Tree tree) { switch (tree) { case C#(n): return n; default: return 0; } }\n";
    let start = format!("algebraic class Tree {{\n{cases}}}");
    one_class(&start, std::iter::once(repeated(count, method)), "")
}

/// The overloads differ only in their last parameter.
pub fn overloads_of_arrays(count: usize) -> Vec<(String, String)> {
    let overloads = repeated(count, "static class N# { } void on(String name, N#[] nodes) { }\n");
    let calls = (0..count).map(|at| format!("on(\"name\", new N{at}[0]);\n"));
    one_class(&format!("{overloads}void f() {{"), calls, "}")
}

pub fn switch_locals(count: usize) -> Vec<(String, String)> {
    let group = |at| format!("case {at}: int v{at} = n; n += v{at}; break;\n");
    one_class("void f(int n) { switch (n) {", (0..count).map(group), "} }")
}

pub fn pattern_tests(count: usize) -> Vec<(String, String)> {
    let test = |at| format!("all[{at}] instanceof String s{at} &&\n");
    one_class("boolean f(Object[] all) { return", (0..count).map(test), "s0.isEmpty(); }")
}

pub fn complex_variables(count: usize) -> Vec<(String, String)> {
    let variables: String = (0..count).map(|at| format!("complex z{at} = w;\n")).collect();
    let start = format!("void f(complex w, int n) {{\n{variables}while (n-- > 0) {{");
    one_class(&start, (0..count).map(|at| format!("z{at} = z{at} * w;\n")), "} }")
}

/// Tables of 32 columns, and a query for each.
pub fn wide_schema(tables: usize) -> Vec<(String, String)> {
    let query = |at| {
        format!("SELECT a.name, b.c{} AS n FROM t{at} a JOIN t{} b ON a.id = b.id", at % 30, at / 2)
    };
    querying((0..tables).map(|at| table(at, 30)).collect(), (0..tables).map(query))
}

pub fn wide_table(columns: usize) -> Vec<(String, String)> {
    querying(
        table(0, columns),
        (0..columns).map(|at| format!("SELECT name, c{at} AS n FROM t0 WHERE id > 0")),
    )
}

fn table(number: usize, columns: usize) -> String {
    let columns: String = (0..columns).map(|at| format!(", c{at} INTEGER")).collect();
    format!("CREATE TABLE t{number} (id INTEGER, name TEXT{columns});\n")
}

fn querying(schema: String, queries: impl Iterator<Item = String>) -> Vec<(String, String)> {
    let method = |(at, query)| {
        format!(
            "int f{at}(connection c) throws Exception {{ for (row r : using c query {{ {query} \
             }}) return r.n; return 0; }}\n"
        )
    };

    let (name, class) = one_class("", queries.enumerate().map(method), "").remove(0);
    vec![
        (name, format!("import tables from \"wide.sql\";\n{class}")),
        ("wide.sql".to_owned(), schema),
    ]
}
