import java.sql.*;
import java.time.*;
import java.util.*;
import tables from "postgresql.sql" dialect postgresql;

public class OnPostgreSql extends Tables {
    public static void main(String[] args) throws Exception {
        connection db = args[0];
        run(db, new Scanner(new java.io.File(System.getProperty("programs"), "postgresql.sql")).useDelimiter("\\Z").next());
        String calm = "CALM", json = "{\"a\": [1, 2]}", host = "127.0.0.1";
        String[] labels = {"x", "a \"b\\", null};
        // The clocks show this time twice that night.
        Instant instant = Instant.parse("2021-11-07T05:30:00Z");
        for (row p : using db query { INSERT INTO people (nick, feeling, tags, profile, joined, address) VALUES ('Ada', calm, labels, json, instant, host) RETURNING * })
            System.out.println(p.id + " " + p.Nick + " " + p.feeling + " " + Arrays.asList(p.tags) + " " + p.profile + " " + p.joined.toInstant());
        //= 1 Ada CALM [x, a "b\, null] {"a": [1, 2]} 2021-11-07T05:30:00Z
        show(using db query { INSERT INTO people AS p (nick, feeling) VALUES ('Ada', UPPER('cross')), ('Bo', NULL) ON CONFLICT (nick)
                              DO UPDATE SET feeling = excluded.feeling WHERE p.id > 0 RETURNING nick, feeling });  //= Ada:CROSS Bo:null
        String[] moods = {"CROSS"};
        show(using db query { SELECT id::text || '!', LOWER(feeling), profile -> 'a' ->> 1, tags[1], twice(id) FROM people
                              WHERE nick ILIKE 'a%' AND feeling IN (:moods) AND 'x' = ANY (tags) AND tags && labels AND profile ? 'a'
                              AND address = host AND joined = instant AND feeling = ANY (:moods) AND nick ~ '^A' });  //= 1!:cross:2:x:2
        show(using db query { SELECT n, t.word, t.place FROM generate_series(1, 2) n, LATERAL unnest(ARRAY['a', 'b']) WITH ORDINALITY t (word, place) WHERE n = place });
        //= 1:a:1 2:b:2
        show(using db query { SELECT DISTINCT ON (id % 1) nick FROM people ORDER BY id % 1, nick DESC });  //= Bo
        show(using db query { SELECT nick, COUNT(*), array_agg(id > 0) FILTER (WHERE id = 1) FROM people GROUP BY ROLLUP (nick) ORDER BY 1 });  //= Ada:1:{t} Bo:1:null null:2:{t}
        show(using db query { SELECT p.nick, p.profile, percentile_cont(0.5) WITHIN GROUP (ORDER BY n) FROM people p, generate_series(1, 2) n WHERE nick = 'Bo' GROUP BY p.id });
        //= Bo:null:1.5
        show(using db query { SELECT date_trunc('day', joined AT TIME ZONE 'UTC'), now() - joined > INTERVAL '1 day', EXTRACT(EPOCH FROM joined)::bigint FROM people p WHERE id = 1 FOR UPDATE OF p SKIP LOCKED });
        //= 2021-11-07 00:00:00:t:1636263000
        String[] patterns = {"a%", "z%"};
        show(using db query { SELECT nick FROM people WHERE nick ILIKE ANY (:patterns) AND nick NOT LIKE ALL (ARRAY['B%', 'C%'])
                              AND NOT nick NOT LIKE ANY (ARRAY['A%']) AND tags NOTNULL AND profile @? '$.a' });  //= Ada
        show(using db query { SELECT json_agg(t) ->> 0, COUNT(t.*) FROM (SELECT id, nick AS name FROM people WHERE id = 1) t });  //= {"id":1,"name":"Ada"}:1
        show(using db query { UPDATE people SET id = id WHERE ctid IN (SELECT p.ctid FROM people p ORDER BY id LIMIT 1)
                              RETURNING xmax = 0, row_to_json(people) ->> 'feeling', profile #- '{a}' });  //= t:CROSS:{}
        int[] numbers = {1, 2};
        show(using db query { SELECT n + 1, word FROM unnest(numbers, patterns) AS t (n, word) WHERE ROW(n, word) > ROW(1, 'b') });  //= 3:z%
        show(using db query { SELECT LENGTH(E'a\n\\'), TIMESTAMP WITH TIME ZONE '2020-01-01 00:00:00+02' AT TIME ZONE 'UTC' + INTERVAL '1.5 hours' });
        //= 3:2019-12-31 23:30:00
        int days = 2;
        show(using db query { SELECT DATE '2020-02-28' + make_interval(days => days, hours => 1), twice(n => 4), LEFT('abc', -days) });
        //= 2020-03-01 01:00:00:8:a
        for (row r : using db query { SELECT * FROM jsonb_to_recordset(:("[{\"n\": 7, \"word\": \"x\"}]")) AS t (n integer, word varchar(9)) })
            System.out.println(r.n + 1 + r.word);  //= 8x
        System.out.println(using db update { UPDATE people p SET (profile, tags) = (p.profile || '{"b": 1}', NULL) FROM people other WHERE other.id > p.id });  //= 1
        show(using db query { WITH gone AS (DELETE FROM people p USING people other WHERE other.id < p.id RETURNING UPPER(p.nick)) SELECT upper FROM gone });  //= BO
        try {
            connection elsewhere = "jdbc:h2:mem:";
            show(using elsewhere query { SELECT * FROM generate_series(1, 2) });
        } catch (SQLException e) {
            System.out.println(e.getMessage());  //= H2 cannot run this statement: it has no generate_series
        }
    }
}
