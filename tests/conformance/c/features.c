// Each function of the C SDK, and each mistake that it catches.
#include <stdlib.h>

#include "morphy.h"

static void numbers(morphy_row* row) {
    for (int64_t n = 0; n < 10000; n++) morphy_put_int(row, n);
}

static void record(morphy_row* row) {
    morphy_put_map(row, 2);
    morphy_put_text(row, "rest");
    morphy_put_list(row, 5);
    morphy_put_null(row);
    morphy_put_bool(row, true);
    morphy_put_float(row, -0.5);
    morphy_put_bytes(row, "\0\xff", 2);
    morphy_put_int(row, INT64_MIN);
    morphy_put_text(row, "name");
    morphy_put_text(row, "🦀");
}

// Reads a record and writes it again.
static void rebuild(morphy_row* row, morphy_value input) {
    morphy_value rest = morphy_field(row, input, "rest"), first = morphy_item(row, rest, 0);
    size_t size;
    const uint8_t* bytes = morphy_bytes(row, morphy_item(row, rest, 3), &size);
    morphy_put_map(row, 2);
    morphy_put_text(row, "rest");
    morphy_put_list(row, morphy_length(row, rest));
    morphy_is_null(first) ? morphy_put_null(row) : abort();
    morphy_put_bool(row, morphy_bool(row, morphy_item(row, rest, 1)));
    morphy_put_float(row, morphy_float(row, morphy_item(row, rest, 2)));
    morphy_put_bytes(row, bytes, size);
    morphy_put_int(row, morphy_int(row, morphy_item(row, rest, 4)));
    morphy_put_text(row, "name");
    morphy_put_text(row, morphy_text(row, morphy_field(row, input, "name")));
}

static void echo(morphy_row* row, morphy_value input) { morphy_put_value(row, input); }

static void clumsy(morphy_row* row, morphy_value input) {
    switch (morphy_int(row, input)) {
        case 1: morphy_put_list(row, 2); break;
        case 2: morphy_put_null(row), morphy_put_null(row); break;
        case 3: morphy_text(row, input); break;
        case 4: morphy_random(row); break;
        case 5: morphy_error(row, "é \xff\xed\xa0\x80 \xc3"); break;
        case 6: break;
        case 7: abort();
        default: echo(row, input);
    }
}

static void wrap_x(morphy_row* row, morphy_value input) {
    morphy_put_map(row, 1);
    morphy_put_text(row, "x");
    morphy_put_value(row, input);
}

static void read_y(morphy_row* row, morphy_value input, morphy_value response) {
    (void)input;
    morphy_put_int(row, morphy_int(row, morphy_field(row, response, "y")));
}

static bool same_parity(morphy_row* row, morphy_value one, morphy_value other) {
    return (morphy_int(row, one) & 1) == (morphy_int(row, other) & 1);
}

static morphy_verdict is_small(morphy_row* row, const morphy_case* cases) {
    return morphy_int(row, cases[0].input) < 500;
}

// The least valid input that is not small is 700.
static bool is_allowed(morphy_row* row, morphy_value input) {
    int64_t n = morphy_int(row, input);
    if (n >= 600 && n < 700) morphy_error(row, "no six hundreds");
    return n < 500 || n >= 600;
}

static void halve(morphy_row* row, const morphy_value* inputs) {
    int64_t n = morphy_int(row, inputs[0]);
    if (n % 2 == 0) morphy_put_int(row, n / 2);
}

static morphy_verdict unchanged(morphy_row* row, const morphy_case* cases) {
    return morphy_equal(cases[0].input, cases[0].output) ? MORPHY_PASS
                                                         : morphy_fail(row, "changed");
}

static morphy_verdict is_half(morphy_row* row, const morphy_case* cases) {
    long long mutant = morphy_int(row, cases[0].output), origin = morphy_int(row, cases[1].output);
    if (origin == 0) return MORPHY_SKIP;
    return origin == 8 ? morphy_fail(row, "%lld is unlucky", origin) : 2 * mutant == origin;
}

static const morphy_morphism morphisms[] = {
    {.name = "numbers", .seed_maker = numbers},
    {.name = "record", .seed_maker = record, .optional = true},
    {.name = "halve", .datamorphism = halve},
    {.name = "unchanged", .metamorphism = unchanged},
    {.name = "is_half", .metamorphism = is_half, .after = "halve"},
    {.name = "echo", .executer = echo, .is_default = true},
    {.name = "rebuild", .executer = rebuild},
    {.name = "clumsy", .executer = clumsy},
    {.name = "remote", .request = wrap_x, .reply = read_y, .optional = true},
    {.name = "remote_named", .request = echo, .target = "model", .optional = true},
    {.name = "same_parity", .same_class = same_parity},
    {.name = "is_small", .metamorphism = is_small, .optional = true},
    {.name = "is_allowed", .validity = is_allowed},
    {0},
};

const morphy_spec morphy_this_spec = {.name = "features_c", .morphisms = morphisms};
