package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TillTest {
    private final Till till = new Till();

    @Test
    void adds() {
        till.setPrice("tea", new BigDecimal("5.50"));
        assertEquals(new BigDecimal("5.50"), till.total(Arrays.asList("tea"), 2));
        assertEquals(BigDecimal.ONE, Till.selling("jam").total(Arrays.asList("jam"), 2));
        assertEquals(new BigDecimal("9.00"), till.total(Arrays.asList("tea", "tea"), 2));
    }

    @Test
    void refusesNoPrice() {
        Exception thrown = assertThrows(RuntimeException.class, () -> till.setPrice("tea", null));
        assertEquals("no price for tea!", thrown.getMessage());
    }

    @Test
    void labels() {
        assertEquals("?", Till.shortLabel(null, null));
        assertEquals("ket", Till.shortLabel(new StringBuilder(), " kettle"));
        assertTrue(Till.isBlank(null));
    }

    @Test
    void keepsTheOrderOfArguments() {
        assertEquals(Arrays.asList("3=1+2"), till.reserveTwo(new int[] {1}));
    }
}
