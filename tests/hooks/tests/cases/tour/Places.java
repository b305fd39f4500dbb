// features: tour
// source: 17
import java.util.List;

public class Places {
    static Person note(Person person, String step) { System.out.print(step); return person; }

    public static void main(String[] args) {
        Person ann = new Person();
        ann.age = 30;
        note(ann, "a").age += 2.9;
        System.out.println(" " + ann.age); //= SaGSG 32
        int before = note(ann, "b").age++;
        System.out.println(" " + before + " " + (ann.age = 7) + " " + --ann.age); //= bGSSGS 32 7 6
        ann.secret = "kept";
        System.out.println(List.of(ann).stream().map(Person::age).toList()); //= keptG[6]
    }
}

class Person {
    private int age;
    int getAge() { System.out.print("G"); return age; }
    void setAge(int age) { System.out.print("S"); this.age = age; }
    void setSecret(String secret) { System.out.print(secret); }
}
