// features: sql
// source: 17
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import tables from "schema.sql" dialect postgresql;

/** The data access of Spring PetClinic, written anew with no JDBC. It runs on PostgreSQL and on H2. */
public class Clinic {
    public record OwnerId(int value) {}
    public record PetId(int value) {}

    public record Contact(String firstName, String lastName, String address, String city, Optional<String> telephone) {}
    public record Owner(OwnerId id, Contact contact) {}
    /** An owner as the search lists one, with the names of the pets. */
    public record OwnerListing(OwnerId id, String firstName, String lastName, String city, List<String> pets) {}
    public record PetType(int id, String name) {}
    public record NewPet(String name, LocalDate birthDate, PetType type) {}
    public record Pet(PetId id, String name, LocalDate birthDate, PetType type) {}
    public record Visit(PetId petId, LocalDate date, String description) {}
    public record Vet(String firstName, String lastName, List<String> specialties) {}
    public record Page<T>(List<T> items, long total) {}

    private static final int PAGE_SIZE = 5;

    private final DataSource pool;

    public Clinic(DataSource pool) { this.pool = pool; }

    public Optional<Owner> owner(OwnerId wanted) throws SQLException {
        return using pool query {
            SELECT id, first_name AS contact_first_name, last_name AS contact_last_name, address AS contact_address,
                   city AS contact_city, telephone AS contact_telephone
            FROM owners WHERE id = :wanted };
    }

    /** The owners whose last name starts so, or all if that is null. Pages count from 0. */
    public Page<OwnerListing> owners(String start, int page) throws SQLException {
        transaction (connection db = pool) {
            long total = using db query {
                SELECT COUNT(*) FROM owners WHERE :if (start != null) { POSITION(LOWER(:start) IN LOWER(last_name)) = 1 } };
            List<OwnerListing> items = using db query {
                SELECT o.id, first_name, last_name, city,
                       COALESCE(ARRAY_AGG(p.name ORDER BY p.name) FILTER (WHERE p.id IS NOT NULL), :(new String[0])) AS pets
                FROM owners o LEFT JOIN pets p ON p.owner_id = o.id
                WHERE :if (start != null) { POSITION(LOWER(:start) IN LOWER(last_name)) = 1 }
                GROUP BY o.id ORDER BY last_name, o.id LIMIT PAGE_SIZE OFFSET page * PAGE_SIZE };
            return new Page<>(items, total);
        }
    }

    /** Adds the owner with all the pets, or nothing. */
    public OwnerId register(Contact contact, List<NewPet> pets) throws SQLException {
        transaction (connection db = pool) {
            OwnerId owner = using db query {
                INSERT INTO owners (first_name, last_name, address, city, telephone)
                VALUES (:(contact.firstName()), :(contact.lastName()), :(contact.address()), :(contact.city()), :(contact.telephone()))
                RETURNING id };
            using db update {
                INSERT INTO pets (name, birth_date, type_id, owner_id)
                VALUES (:(pet.name()), :(pet.birthDate()), :(pet.type().id()), :owner) } for (NewPet pet : pets);
            return owner;
        }
    }

    /** Says whether there is such an owner. */
    public boolean update(Owner owner) throws SQLException {
        Contact contact = owner.contact();
        return using pool update {
            UPDATE owners SET first_name = :(contact.firstName()), last_name = :(contact.lastName()), address = :(contact.address()),
                              city = :(contact.city()), telephone = :(contact.telephone())
            WHERE id = :(owner.id()) } == 1;
    }

    public List<PetType> petTypes() throws SQLException {
        return using pool query { SELECT id, name FROM types ORDER BY name };
    }

    public void addPetTypes(String... names) throws SQLException {
        using pool update { INSERT INTO types (name) VALUES (:each) } for (String each : names);
    }

    public List<Pet> pets(OwnerId owner) throws SQLException {
        return using pool query {
            SELECT p.id, p.name, birth_date, t.id AS type_id, t.name AS type_name
            FROM pets p JOIN types t ON t.id = p.type_id WHERE owner_id = :owner ORDER BY p.name };
    }

    public PetId addPet(OwnerId owner, NewPet pet) throws SQLException {
        return using pool query {
            INSERT INTO pets (name, birth_date, type_id, owner_id)
            VALUES (:(pet.name()), :(pet.birthDate()), :(pet.type().id()), :owner) RETURNING id };
    }

    /** Changes what is not null. */
    public void editPet(PetId pet, String newName, LocalDate born, PetType type) throws SQLException {
        using pool update {
            UPDATE pets SET :if (newName != null) { name = :newName }, :if (born != null) { birth_date = :born },
                            :if (type != null) { type_id = :(type.id()) }
            WHERE id = :pet };
    }

    public List<Visit> visits(List<PetId> pets) throws SQLException {
        return using pool query {
            SELECT pet_id, visit_date AS date, description FROM visits WHERE pet_id IN (:pets) ORDER BY visit_date };
    }

    public void addVisit(Visit visit) throws SQLException {
        using pool update {
            INSERT INTO visits (pet_id, visit_date, description) VALUES (:(visit.petId()), :(visit.date()), :(visit.description())) };
    }

    public Page<Vet> vets(int page) throws SQLException {
        long total = using pool query { SELECT COUNT(*) FROM vets };
        List<Vet> items = using pool query {
            SELECT first_name, last_name,
                   COALESCE(ARRAY_AGG(s.name ORDER BY s.name) FILTER (WHERE s.id IS NOT NULL), :(new String[0])) AS specialties
            FROM vets v LEFT JOIN vet_specialties vs ON vs.vet_id = v.id LEFT JOIN specialties s ON s.id = vs.specialty_id
            GROUP BY v.id ORDER BY v.id LIMIT PAGE_SIZE OFFSET page * PAGE_SIZE };
        return new Page<>(items, total);
    }

    /** Adds the vet, and those of the specialties that are new to the clinic. */
    public void hire(Vet vet) throws SQLException {
        transaction (connection db = pool) {
            int hired = using db query {
                INSERT INTO vets (first_name, last_name) VALUES (:(vet.firstName()), :(vet.lastName())) RETURNING id };
            using db update {
                INSERT INTO specialties (name) SELECT :field WHERE NOT EXISTS (SELECT 1 FROM specialties WHERE name = :field)
            } for (String field : vet.specialties());
            using db update { INSERT INTO vet_specialties SELECT :hired, id FROM specialties WHERE name IN (:(vet.specialties())) };
        }
    }
}
