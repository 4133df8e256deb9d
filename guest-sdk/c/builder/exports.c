// The exports of the WIT, for `morphy_this_spec`. `morphy build` writes spec.h and links this in.
// The bindings free what an export returns, and the export frees what it is given.
#include <stdlib.h>
#include <string.h>

#include "morphy.h"
#include "spec.h"

#define EXPORT(name) exports_morphy_spec_morphisms_##name
#define DATA(name) morphy_spec_data_##name
#define CATALOGUE(name) morphy_spec_catalogue_##name

enum { MAX_ARITY = 16, BROKEN = 3, SEEDS_IN_A_CHUNK = 4096 };

size_t morphy_item_size(const uint8_t* start, size_t room);

// The bindings do not free a list of no items.
static void* zeroed(size_t count, size_t size) { return count ? calloc(count, size) : NULL; }

// A copy in which what is not UTF-8 is `?`, since a message may quote any bytes or be cut short.
static spec_string_t string(const char* text) {
    spec_string_t copy = {0};
    if (text && *text) spec_string_dup(&copy, text);
    for (size_t at = 0, width; at < copy.len; at += width) {
        uint8_t* next = copy.ptr + at;
        width = *next < 0x80 ? 1 : *next < 0xe0 ? 2 : *next < 0xf0 ? 3 : 4;
        uint32_t point = *next & 0x7f >> width;
        bool is_whole = *next >= 0xc2 && *next <= 0xf4 && width <= copy.len - at;
        for (size_t i = 1; is_whole && i < width; i++) {
            is_whole = next[i] >> 6 == 2;
            point = point << 6 | (next[i] & 0x3f);
        }
        uint32_t least = width == 4 ? 0x10000 : width == 3 ? 0x800 : 0x80;
        if (width > 1 &&
            !(is_whole && point >= least && point <= 0x10ffff && point >> 11 != 0x1b)) {
            *next = '?';
            width = 1;
        }
    }
    return copy;
}

static _Noreturn void stop(const char* reason) {
    spec_string_t message = string(reason);
    morphy_spec_host_log(MORPHY_SPEC_HOST_LEVEL_FATAL, &message);
    abort();
}

static CATALOGUE(kind_t) kind_of(const morphy_morphism* it) {
    int kinds = !!it->seed_maker + !!it->datamorphism + !!it->metamorphism + !!it->executer +
                !!it->request + !!it->same_class + !!it->validity;
    if (kinds != 1) {
        stop(
            "each morphism sets one of seed_maker, datamorphism, metamorphism, executer, request, "
            "same_class and validity");
    }
    if ((it->reply || it->target) && !it->request) stop("reply and target go with a request");
    CATALOGUE(kind_t) kind = {MORPHY_SPEC_CATALOGUE_KIND_SEED_MAKER, {{0}}};
    if (it->datamorphism) {
        kind.tag = MORPHY_SPEC_CATALOGUE_KIND_DATAMORPHISM;
        kind.val.datamorphism = (CATALOGUE(datamorphism_t)){.arity = it->arity ? it->arity : 1,
                                                            .distinct = it->distinct,
                                                            .unordered = it->unordered};
    } else if (it->executer || it->request) {
        kind.tag = MORPHY_SPEC_CATALOGUE_KIND_EXECUTER;
        kind.val.executer = (CATALOGUE(executer_t)){.preferred = it->is_default,
                                                    .target = {!!it->request, string(it->target)}};
    } else if (it->same_class) {
        kind.tag = MORPHY_SPEC_CATALOGUE_KIND_SAME_CLASS;
    } else if (it->validity) {
        kind.tag = MORPHY_SPEC_CATALOGUE_KIND_VALIDITY;
    } else if (it->metamorphism) {
        kind.tag = MORPHY_SPEC_CATALOGUE_KIND_METAMORPHISM;
        kind.val.metamorphism = (CATALOGUE(metamorphism_t)){.origins = {!it->after, 0}};
        CATALOGUE(applicability_t)* applies_to = &kind.val.metamorphism.applies_to;
        applies_to->tag = it->after ? MORPHY_SPEC_CATALOGUE_APPLICABILITY_AFTER
                                    : MORPHY_SPEC_CATALOGUE_APPLICABILITY_ALL;
        if (it->after) {
            applies_to->val.after = (spec_list_string_t){zeroed(1, sizeof(spec_string_t)), 1};
            *applies_to->val.after.ptr = string(it->after);
        }
    }
    return kind;
}

void EXPORT(describe)(CATALOGUE(description_t) * out) {
    const morphy_morphism* all = morphy_this_spec.morphisms;
    size_t count = 0, classifiers = 0, validators = 0;
    for (; all && all[count].name; count++) {
        classifiers += !!all[count].same_class;
        validators += !!all[count].validity;
    }
    if (classifiers > 1) stop("at most one morphism sets same_class");
    if (validators > 1) stop("at most one morphism sets validity");
    *out =
        (CATALOGUE(description_t)){.name = string(morphy_this_spec.name),
                                   .doc = string(morphy_this_spec.doc),
                                   .morphisms = {zeroed(count, sizeof *out->morphisms.ptr), count}};
    for (size_t i = 0; i < count; i++) {
        out->morphisms.ptr[i] = (CATALOGUE(morphism_t)){
            .name = string(all[i].name),
            .doc = string(all[i].doc),
            .kind = kind_of(&all[i]),
            .optional = all[i].optional,
            .random = all[i].random,
            .columns =
                MORPHY_SPEC_DATA_COLUMNS_INPUT |
                (all[i].metamorphism || all[i].same_class ? MORPHY_SPEC_DATA_COLUMNS_OUTPUT : 0),
        };
    }
}

// Without `.random`, every row would draw the same numbers.
static void require_declared_randomness(const morphy_morphism* it, morphy_row* row) {
    if (!it->random && row->random)
        morphy_error(row, "it calls morphy_random, so it needs `.random = true`");
}

static const char UNFINISHED[] = "it left a list or a map unfinished";

bool EXPORT(make_seeds)(uint32_t index, uint64_t random_seed, spec_string_t* error) {
    const morphy_morphism* it = &morphy_this_spec.morphisms[index];
    morphy_row row = {.random = random_seed};
    it->seed_maker(&row);
    for (size_t done = 0; done < row.size && !row.error;) {
        uint32_t ends[SEEDS_IN_A_CHUNK], count = 0, size = 0;
        while (count < SEEDS_IN_A_CHUNK && size < 1 << 20 && done + size < row.size && !row.error) {
            size_t seed = morphy_item_size(row.bytes + done + size, row.size - done - size);
            if (seed == 0) morphy_error(&row, UNFINISHED);
            ends[count++] = size += seed;
        }
        DATA(values_t) inputs = {{row.bytes + done, size}, {ends, count}}, expected = {0};
        spec_string_t pool;
        spec_string_set(&pool, "main");
        if (!row.error) morphy_spec_host_emit(&pool, &inputs, &expected);
        done += size;
    }
    bool is_ok = !row.error;
    if (!is_ok) *error = string(row.error);
    morphy_release(&row);
    return is_ok;
}

static morphy_value value_in(const DATA(values_t) * column, uint32_t position) {
    if (column->ends.len == 0) return (morphy_value){0};
    uint32_t start = position ? column->ends.ptr[position - 1] : 0;
    return (morphy_value){column->bytes.ptr + start, column->ends.ptr[position] - start};
}

// Begins row `number` of a batch, and finds its cases.
static morphy_row begin(const DATA(batch_t) * batch, uint32_t number, morphy_case* cases) {
    for (uint32_t place = 0; place < batch->width; place++) {
        uint32_t position = batch->rows.ptr[number * batch->width + place];
        cases[place] = (morphy_case){value_in(&batch->cases.inputs, position),
                                     value_in(&batch->cases.outputs, position)};
    }
    return (morphy_row){.random = batch->random_seeds.len ? batch->random_seeds.ptr[number] : 0};
}

static void add_note(DATA(list_note_t) * notes, uint32_t rows, uint32_t number, const char* text) {
    if (notes->len == 0) notes->ptr = zeroed(rows, sizeof *notes->ptr);
    notes->ptr[notes->len++] = (DATA(note_t)){number, string(text)};
}

// Applies a datamorphism, an executer or a request; or, given `responses`, a reply.
static void transform(uint32_t index, DATA(batch_t) * batch, const DATA(values_t) * responses,
                      DATA(results_t) * out) {
    const morphy_morphism* it = &morphy_this_spec.morphisms[index];
    uint32_t rows = batch->rows.len / batch->width;
    morphy_row all = {0};
    *out = (DATA(results_t)){.values.ends = {zeroed(rows, sizeof(uint32_t)), rows}};
    for (uint32_t number = 0; number < rows; number++) {
        morphy_case cases[MAX_ARITY];
        morphy_value inputs[MAX_ARITY];
        morphy_row row = begin(batch, number, cases);
        for (uint32_t place = 0; place < batch->width; place++) inputs[place] = cases[place].input;
        if (responses) {
            morphy_value response = value_in(responses, number);
            it->reply ? it->reply(&row, inputs[0], response) : morphy_put_value(&row, response);
        } else if (it->datamorphism) {
            it->datamorphism(&row, inputs);
        } else {
            (it->request ? it->request : it->executer)(&row, inputs[0]);
        }

        require_declared_randomness(it, &row);
        size_t size = morphy_item_size(row.bytes, row.size);
        if (size != row.size)
            morphy_error(&row, size ? "it wrote more than one value" : UNFINISHED);
        row.error ? add_note(&out->failures, rows, number, row.error)
                  : morphy_put_value(&all, morphy_written(&row));
        out->values.ends.ptr[number] = all.size;
        morphy_release(&row);
    }
    out->values.bytes = (spec_list_u8_t){all.bytes, all.size};
    DATA(batch_free)(batch);
}

void EXPORT(mutate)(uint32_t index, DATA(value_t) * data, DATA(batch_t) * batch,
                    DATA(results_t) * out) {
    DATA(value_free)(data);
    transform(index, batch, NULL, out);
}

void EXPORT(execute)(uint32_t index, DATA(batch_t) * batch, DATA(results_t) * out) {
    transform(index, batch, NULL, out);
}

void EXPORT(request)(uint32_t index, DATA(batch_t) * batch, DATA(results_t) * out) {
    transform(index, batch, NULL, out);
}

void EXPORT(reply)(uint32_t index, DATA(batch_t) * batch, DATA(values_t) * responses,
                   DATA(results_t) * out) {
    transform(index, batch, responses, out);
    DATA(values_free)(responses);
}

static morphy_verdict ask(const morphy_morphism* it, morphy_row* row, const morphy_case* cases) {
    if (it->same_class) return it->same_class(row, cases[0].output, cases[1].output);
    if (it->validity) return it->validity(row, cases[0].input);
    return it->metamorphism(row, cases);
}

static DATA(answers_t) judge(const morphy_morphism* it, const DATA(batch_t) * batch) {
    uint32_t rows = batch->rows.len / batch->width;
    DATA(answers_t) answers = {.codes = {zeroed(rows, 1), rows}};
    morphy_case* cases = zeroed(batch->width, sizeof *cases);
    for (uint32_t number = 0; number < rows; number++) {
        morphy_row row = begin(batch, number, cases);
        morphy_verdict verdict = ask(it, &row, cases);
        require_declared_randomness(it, &row);
        if (verdict > MORPHY_SKIP) morphy_error(&row, "%u is not a verdict", verdict);
        answers.codes.ptr[number] = row.error ? BROKEN : verdict;
        if (row.error || row.reason)
            add_note(&answers.notes, rows, number, row.error ? row.error : row.reason);
        morphy_release(&row);
    }
    free(cases);
    return answers;
}

void EXPORT(check)(EXPORT(list_index_t) * indices, DATA(batch_t) * batch,
                   EXPORT(list_answers_t) * out) {
    *out = (EXPORT(list_answers_t)){zeroed(indices->len, sizeof *out->ptr), indices->len};
    for (size_t i = 0; i < indices->len; i++)
        out->ptr[i] = judge(&morphy_this_spec.morphisms[indices->ptr[i]], batch);
    EXPORT(list_index_free)(indices);
    DATA(batch_free)(batch);
}

void EXPORT(same_class)(uint32_t index, DATA(batch_t) * batch, DATA(answers_t) * out) {
    *out = judge(&morphy_this_spec.morphisms[index], batch);
    DATA(batch_free)(batch);
}

// A C spec declares no types, so without a helper every input is valid.
void EXPORT(validate)(uint32_t* helper, DATA(batch_t) * batch, DATA(answers_t) * out) {
    size_t rows = batch->rows.len / batch->width;
    if (helper) {
        *out = judge(&morphy_this_spec.morphisms[*helper], batch);
    } else {
        *out = (DATA(answers_t)){.codes = {memset(zeroed(rows, 1), MORPHY_PASS, rows), rows}};
    }
    DATA(batch_free)(batch);
}

// The host calls none of these, since a C spec can describe nothing that needs them.
bool EXPORT(check_parameter)(uint32_t, uint32_t, DATA(value_t) *, spec_string_t*) { abort(); }
void EXPORT(measure_cases)(uint32_t, DATA(batch_t) *, DATA(numbers_t) *) { abort(); }
void EXPORT(filter_cases)(uint32_t, DATA(batch_t) *, DATA(answers_t) *) { abort(); }
bool EXPORT(measure_set)(uint32_t, uint64_t, double*, spec_string_t*) { abort(); }
bool EXPORT(filter_set)(uint32_t, uint64_t, EXPORT(list_key_t) *, spec_string_t*) { abort(); }
bool EXPORT(analyse)(uint32_t, uint64_t, EXPORT(list_block_t) *, spec_string_t*) { abort(); }
bool EXPORT(list_variants)(uint32_t, uint64_t, EXPORT(list_variation_t) *, spec_string_t*) {
    abort();
}
