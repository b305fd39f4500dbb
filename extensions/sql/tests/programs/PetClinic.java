import java.sql.*;
import java.time.LocalDate;
import java.util.*;
import org.apache.commons.dbcp2.BasicDataSource;

/** Uses every method of the sample, as the clinic's pages do. */
public class PetClinic extends Tables {
    static Clinic.Contact contact(String first, String last, String telephone) {
        return new Clinic.Contact(first, last, "1 Mill Lane", "Leeds", Optional.ofNullable(telephone));
    }

    static void visit(Clinic clinic) throws SQLException {
        clinic.addPetTypes("dog", "cat");
        List<Clinic.PetType> types = clinic.petTypes();
        System.out.println(types);  //= [PetType[id=2, name=cat], PetType[id=1, name=dog]]

        LocalDate born = LocalDate.of(2020, 2, 29);
        Clinic.NewPet tom = new Clinic.NewPet("Tom", born, types.get(0)), rex = new Clinic.NewPet("Rex", born, types.get(1));
        Clinic.OwnerId ada = clinic.register(contact("Ada", "Davies", "555"), List.of(tom, rex));
        for (int i = 0; i < 6; i++) clinic.register(contact("Bo", (i < 5 ? "Brown" : "Dale") + i, null), List.of());
        try {
            clinic.register(contact("Cy", "Dunn", null), List.of(tom, tom));
        } catch (SQLException sameName) {
            System.out.println(clinic.owners(null, 0).total() + " " + clinic.owners(null, 1).items().size());  //= 7 2
        }
        System.out.println(clinic.owners("d", 0).items().stream().map(owner -> owner.lastName() + owner.pets()).toList());  //= [Dale5[], Davies[Rex, Tom]]

        System.out.println(clinic.update(new Clinic.Owner(ada, contact("Ada", "Byron", null))) + " " + clinic.owner(new Clinic.OwnerId(99)));  //= true Optional.empty
        System.out.println(clinic.owner(ada).get().contact());  //= Contact[firstName=Ada, lastName=Byron, address=1 Mill Lane, city=Leeds, telephone=Optional.empty]

        Clinic.PetId kit = clinic.addPet(ada, new Clinic.NewPet("Kit", born, types.get(1)));
        clinic.editPet(kit, "Ace", null, types.get(0));
        Clinic.Pet first = clinic.pets(ada).get(0);
        System.out.println(first.id().equals(kit) + " " + first.name() + " " + first.birthDate() + " " + first.type());  //= true Ace 2020-02-29 PetType[id=2, name=cat]
        Clinic.Visit shot = new Clinic.Visit(kit, born.plusYears(1), "rabies shot");
        clinic.addVisit(shot);
        System.out.println(clinic.visits(List.of(kit)).equals(List.of(shot)) + " " + clinic.visits(List.of()));  //= true []

        clinic.hire(new Clinic.Vet("Di", "Fox", List.of("surgery", "dentistry")));
        clinic.hire(new Clinic.Vet("Ed", "Gray", List.of("surgery")));
        clinic.hire(new Clinic.Vet("Flo", "Hill", List.of()));
        System.out.println(clinic.vets(0).items().stream().map(Clinic.Vet::specialties).toList());  //= [[dentistry, surgery], [surgery], []]
    }

    public static void main(String[] args) throws Exception {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl(args[0]);
            pool.setMaxTotal(1);
            pool.setMaxWaitMillis(1);
            try (Connection c = pool.getConnection()) { load(c, "../../../../samples/petclinic/schema.sql"); }
            visit(new Clinic(pool));
        }
    }
}
