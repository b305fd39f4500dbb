interface I {}
interface J extends I {}
class A {}
class B extends A implements I, Comparable<B> { public int compareTo(B other) { return 0; } }
final class C extends A implements J, Comparable<C> { public int compareTo(C other) { return 0; } }
class D extends B {}
class Fault extends Exception {}

interface Src<T> { T get(); }
interface Sink<T> { void put(T value); }
interface Fn<T, R> { R apply(T value); }
interface Op<T> extends Fn<T, T> {}
interface ToInt<T> { int apply(T value); }
interface Task<T, X extends Exception> { T get() throws X; }
interface Self<T extends Self<T>> {}

class Box<T> implements Src<T>, Sink<T> {
    Box() {}
    Box(T value) {}
    Box(Src<? extends T> source, Sink<? super T> sink) {}
    public T get() { return null; }
    public void put(T value) {}
    <R> Box<R> map(Fn<? super T, ? extends R> function) { return null; }
}
class Only<T extends A> extends Box<T> { Only() {} Only(T value) {} }
class Pair<K, V> implements Src<V> { Pair() {} Pair(K key, V value) {} public V get() { return null; } }
class Node<V> implements Self<Node<V>>, Src<Box<V>> { public Box<V> get() { return null; } }
