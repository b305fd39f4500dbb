/* Reads four doubles a line, as bits, and prints what C makes of them. The range of long double hides no overflow. */
#include <complex.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void show(long double complex z) {
    double parts[2] = {(double) creall(z), (double) cimagl(z)};
    int64_t bits[2];
    memcpy(bits, parts, sizeof bits);
    printf("%" PRId64 " %" PRId64 " ", bits[0], bits[1]);
}

int main(void) {
    FILE *operands = fopen("operands", "r");
    int64_t bits[4];
    while (fscanf(operands, "%" SCNd64 "%" SCNd64 "%" SCNd64 "%" SCNd64, bits, bits + 1, bits + 2, bits + 3) == 4) {
        double parts[4];
        memcpy(parts, bits, sizeof parts);
        long double complex z = CMPLXL(parts[0], parts[1]), w = CMPLXL(parts[2], parts[3]);
        long double x = parts[2];
        show(z + w), show(z - w), show(z * w), show(z / w);
        show(z + x), show(z - x), show(z * x), show(z / x);
        show(x + z), show(x - z), show(x * z), show(x / z);
        puts("");
    }
    return 0;
}
