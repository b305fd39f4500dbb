// source: 5
import java.lang.annotation.*;
import java.util.*;

class Bounded<T extends Number> {
    Bounded<String> outside;                                  //~ error not within the bound of `T`
    Map<String> few;                                          //~ error takes 2 type arguments, not 1
    List<int> primitive;                                      //~ error `int` is not an object
    String<T> plain;                                          //~ error `String` is not generic
    static T shared;                                          //~ error `T`
    Object array = new List<String>[1];                       //~ error since that type is erased
    Object wild = new ArrayList<?>();                         //~ error cannot have a wildcard
    Object literal = T.class;                                 //~ error has no class literal
    boolean test(Object o) { return o instanceof List<T>; }   //~ error List<T>
    <U extends Number & Thread> void second() { }             //~ error only be the first bound
    void put(List<? extends Number> list) { list.set(0, 1); } //~ error cannot be called with (int, int)
}

class Clash {
    void take(List<String> list) { }
    void take(List<Long> list) { }                            //~ error erasure
    void early(int... all, int last) { }                      //~ error only the last parameter
    @Override void none() { }                                 //~ error overrides nothing
    void loop(int n) { for (int each : n) { } }               //~ error `int`
    Long boxed = 1;                                           //~ error `Long`
}

class Thrown<T> extends Exception { }                         //~ error cannot extend `Throwable`

enum Tone {
    LOW;
    static int count;
    Tone() { count++; }                                       //~ error `count`
    static Object make() { return new Tone(); }               //~ error `Tone`
}

class Louder extends Tone { }                                 //~ error `Tone`

@Target(ElementType.FIELD)
@interface Note {
    int rank();
    Object any();                                             //~ error must be a primitive, a string
}

@interface Rank { int value(); }

class Annotated {
    static int changing;
    @Rank int missing;                                        //~ error needs a value for `value`
    @Rank(value = 1, other = 2) int unknown;                  //~ error has no element `other`
    @Rank(changing) int variable;                             //~ error constant
    @Override int misplaced;                                  //~ error its `@Target` does not allow it
    @Retention(RetentionPolicy.CLASS.SOURCE) @interface Via { } //~ error an enum constant
    @String int plain;                                        //~ error not an annotation interface
}
