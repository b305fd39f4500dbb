//! The types that programs use, and the class that has variables and methods of each.

/// A Java type. What is said here of conversions only steers the generator: javac is the judge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type {
    pub name: &'static str,
    /// A value, in plain Java 1.4.
    pub initial: &'static str,
}

const fn ty(name: &'static str, initial: &'static str) -> Type {
    Type { name, initial }
}

/// The primitives in order of width, their wrappers in the same order, then the rest.
#[rustfmt::skip]
pub const ALL: [Type; 25] = [
    ty("boolean", "true"), ty("byte", "(byte) 1"), ty("short", "(short) 2"), ty("char", "'\\3'"),
    ty("int", "1"), ty("long", "5L"), ty("float", "1.5f"), ty("double", "-2.25"),
    ty("Boolean", "new Boolean(false)"), ty("Byte", "new Byte((byte) 127)"), ty("Short", "new Short((short) 3)"),
    ty("Character", "new Character('\\2')"), ty("Integer", "new Integer(2)"), ty("Long", "new Long(4000000000L)"),
    ty("Float", "new Float(0.1f)"), ty("Double", "new Double(3.5)"),
    ty("Object", "new Integer(7)"), ty("Number", "new Double(2)"), ty("Comparable", "new Character('c')"),
    ty("java.io.Serializable", "new Long(6)"), ty("String", "\"s\""),
    ty("Runner.Left", "new Runner.Left()"), ty("Runner.Right", "new Runner.Right()"),
    ty("Runner.Named", "new Runner.Left()"), ty("Runner.Sized", "new Runner.Right()"),
];
pub const BOOLEAN: Type = ALL[0];
pub const INT: Type = ALL[4];
pub const LONG: Type = ALL[5];
pub const DOUBLE: Type = ALL[7];
pub const OBJECT: Type = ALL[16];
pub const STRING: Type = ALL[20];

impl Type {
    fn index(self) -> usize {
        ALL.iter().position(|&listed| listed == self).expect("a listed type")
    }

    /// Its part in the names of variables and methods.
    pub fn tag(self) -> &'static str {
        self.name.rsplit('.').next().unwrap_or(self.name)
    }

    pub fn is_primitive(self) -> bool {
        self.index() < 8
    }

    /// The primitive that it is or wraps.
    pub fn unboxed(self) -> Option<Type> {
        (self.index() < 16).then(|| ALL[self.index() % 8])
    }

    pub fn is_number(self) -> bool {
        self.unboxed().is_some_and(|plain| plain != BOOLEAN)
    }

    pub fn is_assignable_to(self, to: Type) -> bool {
        let widens =
            |from: Type| from.is_number() && from.index() < to.index() && to.name != "char";
        match to.tag() {
            _ if self == to => true,
            "Object" => true,
            "Number" => {
                self.is_number() && self.unboxed().is_some_and(|plain| plain.name != "char")
            }
            "Comparable" | "Serializable" => self.unboxed().is_some() || self == STRING,
            "Named" | "Sized" => matches!(self.tag(), "Left" | "Right"),
            _ => self.unboxed().is_some_and(|from| {
                Some(from) == to.unboxed() || (to.is_primitive() && widens(from))
            }),
        }
    }
}

/// For `int` it has `static_int`, `field_int`, `array_int` and `pass_int`. Its methods print, which
/// shows the order of evaluation, and `show` tells a value's static type.
pub fn support() -> String {
    let each = |types: &[Type], text: &str| -> String {
        let fill = |ty: &Type| {
            text.replace("TYPE", ty.name).replace("TAG", ty.tag()).replace("VALUE", ty.initial)
        };
        types.iter().map(fill).collect()
    };

    let members = each(
        &ALL,
        "static TYPE static_TAG; static TYPE[] array_TAG; TYPE field_TAG = VALUE;
        static TYPE pass_TAG(TYPE x) { print(\"pass \" + x); return x; }\n",
    );
    let shows = each(&ALL[..17], "static void show(TYPE x) { print(\"TAG \" + x + kind(x)); }\n");
    let kinds = each(&ALL[..8], "static String kind(TYPE x) { return \"\"; }\n");
    let resets =
        each(&ALL, "static_TAG = VALUE; array_TAG = new TYPE[] {VALUE, VALUE, VALUE, VALUE};\n");

    let dumps = each(
        &ALL,
        "all.append(static_TAG + \" \" + one.field_TAG);
        for (int i = 0; i < 4; i++) all.append(\" \" + array_TAG[i]);\n",
    );
    format!(
        "class Support {{
            {members}{shows}{kinds}
            static String kind(Object x) {{ return x == null ? \"\" : \" \" + x.getClass().getName(); }}
            static Support one;
            static Support owner() {{ print(\"owner\"); return one; }}
            static void print(String text) {{ System.out.println(text); }}
            static void reset() {{ one = new Support(); {resets} }}
            static void dump() {{ StringBuffer all = new StringBuffer(); {dumps} print(all.toString()); }}
        }}"
    )
}
