// Executers for the `triangle` spec, as in the paper's figure 6. One has a bug:
//
//   morphy run triangle.wasm --with triangle_c.wasm --executer in_c_faulty
#include "morphy.h"

// The program under test.
static const char* classify(int64_t x, int64_t y, int64_t z, bool checks_z) {
    if (x + z <= y || y + z <= x || (checks_z && x + y <= z)) return "not_a_triangle";
    if (x == y && y == z) return "equilateral";
    return x == y || y == z || x == z ? "isosceles" : "scalene";
}

static void execute(morphy_row* row, morphy_value sides, bool checks_z) {
    int64_t side[3];
    for (size_t i = 0; i < 3; i++) side[i] = morphy_int(row, morphy_item(row, sides, i));
    morphy_put_text(row, classify(side[0], side[1], side[2], checks_z));
}

static void correct(morphy_row* row, morphy_value sides) { execute(row, sides, true); }

static void faulty(morphy_row* row, morphy_value sides) { execute(row, sides, false); }

static const morphy_morphism morphisms[] = {
    {.name = "in_c", .executer = correct, .is_default = true, .doc = "Compares the sides."},
    {.name = "in_c_faulty", .executer = faulty, .doc = "Forgets that z can be too long."},
    {0},
};

const morphy_spec morphy_this_spec = {
    .name = "triangle_c", .doc = "Classifies triangles in C.", .morphisms = morphisms};
