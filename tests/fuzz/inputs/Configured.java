import java.util.List;
import java.util.Map;
import lombok.*;
import lombok.experimental.*;

@Data
@Builder(toBuilder = true)
@FieldNameConstants
@CustomLog
class Configured<T> {
    boolean isOpen;
    @With int fCount;
    @Singular List<T> m_items;
    @Singular Map<String, T> entries;
}

@Value
@lombok.extern.java.Log
class Fixed {
    @NonNull String xName;
    @Getter(lazy = true) long total = 1;

    @SneakyThrows
    @Synchronized
    void use(Configured<String> other) {
        val open = other.isOpen();
        other.toBuilder().entry("a", getXName()).build().setOpen(!open);
        log.info(Configured.Fields.isOpen);
    }
}

@SuperBuilder
@Setter
class Base {
    int aValue;
}
