// features: nullsafe
// source: 17
import java.util.function.*;

class Errors {
    int size;
    int[] sizes;
    Errors next;
    void clear() { }

    Object primitive(int n) { return n ?: "x"; } //~ error `int` is never null
    Object inChain(Errors e) { return e?.size?.toString(); } //~ error `int` is never null
    Object thrown(long n) { return n ?: throw new Error(); } //~ error `long` is never null
    Supplier<String> lambda(int n) { return n ?: () -> ""; } //~ error never null
    Object unknown(String text) { return text?.trin().length(); } //~ error `trin`
    Object unknownValue() { return nxt?.next?.size ?: 0; } //~ error `nxt`
    Object unset() { String text; return text?.trim(); } //~ error `text` may not have a value
    void unhandled(java.io.Reader in) { in?.close(); } //~ error IOException
    Object noValue() { return next?.clear(); } //~ error gives no value
    Object afterVoid() { return next?.clear() ?: 1; } //~ error gives no value
    void assigned() { next?.next.size = 1; } //~ error cannot assign through `?.`
    void element() { next?.sizes[0] += 1; } //~ error cannot assign through `?.`
    void incremented() { next?.size++; } //~ error cannot assign through `?.`
    void bracketed() { --(next?.size); } //~ error cannot assign through `?.`
    void idle() { next?.size; } //~ error not a statement
    void afterArrow(int n) { switch (n) { default -> next?.size; } } //~ error what follows an arrow
    void choiceAfterArrow(int n) { switch (n) { default -> next ?: this; } } //~ error what follows an arrow
    Runnable choice = () -> next ?: this; //~ error lambda
    Object assignment(String a, String b) { return a ?: b = "x"; } //~ error in parentheses
    void captured(String text) { text = ""; Runnable r = () -> text?.trim(); } //~ error `text`
    int maybeAssigned(String a) { String b; a = a ?: (b = "x"); return b.length(); } //~ error `b` may not have a value
}
