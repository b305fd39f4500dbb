// features: nullness,algebraic
// source: 17
// javac: -nowarn
import java.lang.annotation.*;

@NullMarked
abstract class Algebraic {
    algebraic class Contact { case Mail(String address); case Phone(@Nullable String number); }
    algebraic class Tree<T extends @Nullable Object> { case Leaf(T value); case Fork(Tree<T> left); }
    algebraic class Page<T> { case Notes(T title, String @Nullable [] lines); }
    abstract void use(Object value);

    void match(Contact contact, Tree<@Nullable String> open, Tree<String> full) {
        switch (contact) {
            case Mail(address): use(address); break;
            case Phone(number): use(number); //~ warning `number` may be null
        }
        switch (open) {
            case Leaf(value): use(value); break; //~ warning `value` may be null
            case Fork(left): use(left);
        }
        switch (full) {
            case Leaf(value): use(value); break;
            case Fork(_): break;
        }
    }

    void make() {
        use(new Contact.Phone(null));
        use(new Page.Notes<String>("", null));
        use(new Page.Notes<String>("", null).lines); //~ warning may be null
        use(new Contact.Mail(null)); //~ warning this is null
    }
}

@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
