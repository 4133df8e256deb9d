#include <stdlib.h>

#include "morphy.h"

// The program under test. Replace it with yours: every .c file in this folder is compiled.
int64_t digit_sum(int64_t number) {
    int64_t sum = 0;
    for (; number != 0; number /= 10) sum += llabs(number % 10);
    return sum;
}

void numbers(morphy_row* row) {
    for (int i = 0; i < 100; i++) morphy_put_int(row, (int64_t)(morphy_random(row) * 1e9));
}

void times_ten(morphy_row* row, const morphy_value* inputs) {
    int64_t number = morphy_int(row, inputs[0]);
    if (llabs(number) <= INT64_MAX / 10) morphy_put_int(row, 10 * number);
}

void execute(morphy_row* row, morphy_value input) {
    morphy_put_int(row, digit_sum(morphy_int(row, input)));
}

morphy_verdict same_sum(morphy_row* row, const morphy_case* cases) {
    long long mutant = morphy_int(row, cases[0].output), origin = morphy_int(row, cases[1].output);
    return mutant == origin ? MORPHY_PASS : morphy_fail(row, "%lld became %lld", origin, mutant);
}

static const morphy_morphism morphisms[] = {
    {.name = "numbers", .seed_maker = numbers, .random = true},
    {.name = "times_ten", .datamorphism = times_ten},
    {.name = "digit_sum", .executer = execute},
    {.name = "same_sum",
     .metamorphism = same_sum,
     .after = "times_ten",
     .doc = "A trailing zero adds nothing."},
    {0},
};

const morphy_spec morphy_this_spec = {
    .name = "__NAME__", .doc = "Tests a sum of digits.", .morphisms = morphisms};
