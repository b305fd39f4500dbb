//! Tests of inference, as tiny annotated sources whose verdicts are javac 25's.
//! `ablej_testing::check_source` explains the marks.

/// Checks the members of a class at level 17. Only a composer has a parser, so this goes through
/// `ablej`.
#[track_caller]
fn check(members: &str) {
    let imports = "import java.util.*; import java.util.function.*;";
    let source = format!("// source: 17\n{imports}\nabstract class A {{\n{members}\n}}");
    ablej_testing::check_source(&ablej::COMPOSITION, &source);
}

#[test]
fn a_lambda_inside_an_argument_chooses_no_overload() {
    check(
        "abstract <T> T ask(Function<Long, T> question);
        abstract void log(char[] text);
        abstract void log(String text);
        void run() {
            log(ask((Long n) -> n.toString()));
            log(ask(n -> n.toString())); //~ error ambiguous-call
        }",
    );
}

#[test]
fn an_argument_waits_whole() {
    check(
        "abstract int pick(Supplier<IntUnaryOperator> maker);
        abstract long pick(IntSupplier number);
        void run() {
            pick(() -> (int n) -> n)/*: int*/;
            pick(() -> n -> n); //~ error ambiguous-call
        }",
    );
}

#[test]
fn a_method_applies_only_if_it_can_be_solved_without_a_target() {
    check(
        "abstract <K extends Comparable<K>> Queue<K> empty();
        abstract <K extends Comparable<K>> Queue<K> drain(Queue<K> queue);
        Queue<String> direct = empty();
        Queue<String> passed = drain(empty()); //~ error `drain(Queue<K>)`",
    );
}

#[test]
fn upper_bounds_agree_only_in_their_nearest_common_class() {
    check(
        "interface Cell<V> extends Supplier<Optional<V>> {}
        abstract <C extends Cell<?>> C keep(C cell);
        Cell<Long> run(Cell<Long> cell) { return keep(cell)/*: A.Cell<Long>*/; }",
    );
}

#[test]
fn a_failed_solution_falls_back_on_the_upper_bounds() {
    check(
        "abstract <T> List<T> flatten(Collection<? extends Set<? extends T>> sets);
        abstract <R> Map<?, R> table(R value);
        abstract <K, V> Map<K, V> copy(Map<K, V> map);
        void run(Set<? extends Number> numbers) {
            flatten(List.of(numbers, numbers)).add(null);
            Map<Object, Long> loose = copy(table(1L));
            Map<String, Long> tight = copy(table(1L)); //~ error cannot-infer
        }",
    );
}

#[test]
fn the_bound_of_a_variable_is_not_captured() {
    check(
        "abstract <E> int size(List<E> list);
        abstract <E> long size(E single);
        <L extends List<?>> void run(L list, List<?> plain) {
            size(plain)/*: int*/;
            size(list)/*: long*/;
        }",
    );
}

#[test]
fn a_raw_result_of_a_function_erases_the_call() {
    check(
        "abstract List<String> names(Function<Long, List<String>> source);
        abstract <T> List<T> items(T seed, Supplier<List<T>> source);
        abstract List raw(Long key);
        void run(List raw) {
            names(key -> List.of())/*: List<String>*/;
            names(key -> raw)/*: List*/;
            names(this::raw)/*: List*/;
            items(1L, () -> { return raw; })/*: List*/;
        }",
    );
}

#[test]
fn a_referenced_method_gets_the_capture_of_its_argument() {
    check(
        "interface Peer<P extends Peer<P>> {}
        interface Item<V> extends Peer<Item<V>> {}
        abstract <P extends Peer<P>> long count(P peer);
        ToLongFunction<Item<?>> counter = this::count;
        Supplier<List<String>> none = List<String>::of; //~ error takes no type arguments here",
    );
}

#[test]
fn what_a_lambda_throws_is_found_before_the_lambdas_inside_it_are_typed() {
    check(
        "interface Job<T, X extends Exception> { T run() throws X; }
        abstract <T, X extends Exception> T perform(Job<T, X> job) throws X;
        abstract <T> T build(Consumer<T> step);
        void run() {
            String text = perform(() -> build(built -> built/*: String*/.length()));
        }",
    );
}

#[test]
fn specificity_sees_the_bounds_that_the_receiver_gives() {
    check(
        "interface Port<T> {
            <C extends Collection<? super T>> int send(C target);
            <C extends Deque<? super T>> long send(C target);
        }
        void run(Port<String> port, Deque<Object> deque) { port.send(deque)/*: long*/; }",
    );
}

#[test]
fn generic_functions_are_compared_only_with_the_same_type_parameters() {
    check(
        "interface Loose { <X> Object call(X value); }
        interface Tight { <Y> String call(Y value); }
        interface Plain { String call(Object value); }
        abstract int both(Loose function);
        abstract long both(Tight function);
        abstract int mixed(Loose function);
        abstract long mixed(Plain function);
        abstract String name(Object value);
        void run() {
            both(this::name)/*: long*/;
            mixed(this::name); //~ error ambiguous-call
        }",
    );
}

#[test]
fn a_function_type_is_well_formed() {
    check(
        "interface Ranker<T extends Comparable<T>> { int rank(T value); }
        Ranker<? extends String> known = value -> 0;
        Ranker<?> fitted = (String value) -> 0;
        Object both = (Ranker<? extends Comparable<?>> & Cloneable) (Long value) -> 0;
        Ranker<?> open = value -> 0; //~ error bad-function",
    );
}

#[test]
fn bounds_that_grow_without_end_are_left_to_javac() {
    check(
        "interface Sink<T> {}
        interface Nest<T> extends Sink<Nest<Nest<T>>> {}
        abstract <U> Nest<U> nest();
        abstract <T extends Sink<? extends T>> void take(T value);
        void run() { take(nest()); } //~ warning not-checked",
    );
}

#[test]
fn a_cast_between_very_deep_types_is_left_to_javac() {
    let deep = |leaf| format!("{}{leaf}{}", "List<? extends ".repeat(60), ">".repeat(60));
    let [from, to] = ["Number", "Runnable"].map(deep);
    check(&format!("Object cast({from} list) {{ return ({to}) list; }} //~ warning not-checked"));
}

#[test]
fn a_function_with_a_wildcard_result_is_not_the_more_specific() {
    check(
        "abstract <T> int ask(Supplier<? extends T> source);
        abstract <T> long ask(java.util.concurrent.Callable<T> source);
        long fits = ask(() -> 1);
        int narrow = ask(() -> 1); //~ error type-mismatch",
    );
}

#[test]
fn a_wildcard_above_its_parameters_bound_is_that_bound() {
    check(
        "interface Gauge<T extends Number> {}
        List<Gauge<Number>> same(List<Gauge<? super Number>> all) { return all; }
        List<Gauge<Long>> other(List<Gauge<? super Long>> all) { return all; } //~ error type-mismatch",
    );
}

#[test]
fn lambdas_that_never_end_nest_deeply() {
    let mut call = "true".to_owned();
    for depth in 0..60 {
        call =
            format!("test(x{depth} -> {{ switch ({call} ? 1 : 2) {{ default: throw null; }} }})");
    }
    let declared = "abstract <T> boolean test(Function<Long, T> function);";
    check(&format!("{declared} int deep = {call}; //~ error type-mismatch"));
}
