// Write a Morphy spec in C. Define `morphy_this_spec`, which lists your functions.
#ifndef MORPHY_H
#define MORPHY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An input or an output. It lasts until the morphism returns.
typedef struct {
    const uint8_t* bytes;
    size_t size;
} morphy_value;

typedef struct {
    morphy_value input;
    morphy_value output;
} morphy_case;

// One application of a morphism: what it has written, and what has gone wrong. Its fields are the
// SDK's own. A native test starts with `morphy_row row = {0}` and ends with `morphy_release`.
typedef struct {
    uint8_t* bytes;
    size_t size, capacity;
    char *error, *reason;
    void* copies;
    uint64_t random;
} morphy_row;

// `false` and `true` do for the first two.
typedef enum { MORPHY_FAIL, MORPHY_PASS, MORPHY_SKIP } morphy_verdict;

// Set `name`, the function of exactly one kind, and any options that go with it.
typedef struct {
    const char* name;
    const char* doc;
    bool optional;  // It runs only when it is named.
    bool random;    // It calls `morphy_random`.

    // Writes any number of values, each of which is a seed.
    void (*seed_maker)(morphy_row* row);

    // Writes one value, or none to decline.
    void (*datamorphism)(morphy_row* row, const morphy_value* inputs);
    unsigned arity;  // How many inputs it takes, if more than 1.
    bool distinct, unordered;

    // Judges `cases[0]`, whose origins follow it.
    morphy_verdict (*metamorphism)(morphy_row* row, const morphy_case* cases);
    const char*
        after;  // The datamorphism whose mutants it is for. Without one it sees all cases, alone.

    // Writes one value.
    void (*executer)(morphy_row* row, morphy_value input);
    bool is_default;

    // An executer that calls a target, and can be the default too. Each step writes one value.
    void (*request)(morphy_row* row, morphy_value input);
    // Without this second step, the response is the output.
    void (*reply)(morphy_row* row, morphy_value input, morphy_value response);
    const char* target;  // Its name, if there may be several.

    // Says whether two outputs are of one class, for exploring borders. A spec has at most one.
    bool (*same_class)(morphy_row* row, morphy_value one, morphy_value other);

    // Says whether an input is valid, so that shrinking tries no other. A spec has at most one.
    bool (*validity)(morphy_row* row, morphy_value input);
} morphy_morphism;

typedef struct {
    const char* name;
    const char* doc;
    const morphy_morphism* morphisms;  // Ends with `{0}`.
} morphy_spec;

extern const morphy_spec morphy_this_spec;

// Reading. A value of another type fails the row, and gives 0, "" or null so that you can go on.

bool morphy_is_null(morphy_value value);
bool morphy_equal(morphy_value a, morphy_value b);
bool morphy_bool(morphy_row* row, morphy_value value);
int64_t morphy_int(morphy_row* row, morphy_value value);
double morphy_float(morphy_row* row, morphy_value value);  // An integer will do.
const char* morphy_text(morphy_row* row, morphy_value value);
const uint8_t* morphy_bytes(morphy_row* row, morphy_value value, size_t* size);  // Text will do.
size_t morphy_length(morphy_row* row, morphy_value list);
morphy_value morphy_item(morphy_row* row, morphy_value list, size_t index);  // Takes O(index).
morphy_value morphy_next(morphy_value item);  // The item after one that is not its list's last.
morphy_value morphy_field(morphy_row* row, morphy_value map, const char* key);

// Writing. A list is followed by its items, and a map by its keys and values in turn.

void morphy_put_null(morphy_row* row);
void morphy_put_bool(morphy_row* row, bool value);
void morphy_put_int(morphy_row* row, int64_t value);
void morphy_put_float(morphy_row* row, double value);
void morphy_put_text(morphy_row* row, const char* utf8);
void morphy_put_bytes(morphy_row* row, const void* bytes, size_t size);
void morphy_put_list(morphy_row* row, size_t items);
void morphy_put_map(morphy_row* row, size_t entries);
void morphy_put_value(morphy_row* row, morphy_value value);

// A number from [0, 1), in a sequence that the host seeds for each row.
double morphy_random(morphy_row* row);

// Says that the morphism went wrong on this row. The first message counts.
__attribute__((format(printf, 2, 3))) void morphy_error(morphy_row* row, const char* format, ...);

// For a metamorphism to return: MORPHY_FAIL, with a reason.
__attribute__((format(printf, 2, 3))) morphy_verdict morphy_fail(morphy_row* row,
                                                                 const char* format, ...);

// For native tests: what has been written, and freeing a row.
morphy_value morphy_written(const morphy_row* row);
void morphy_release(morphy_row* row);

#endif
