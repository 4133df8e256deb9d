// Rows, and values as CBOR (RFC 8949). This part of the SDK also compiles natively.
#include "morphy.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UNSIGNED, NEGATIVE, BYTES, TEXT, LIST, MAP, TAG, SIMPLE };
enum { IS_FALSE = 0xf4, IS_TRUE = 0xf5, IS_NULL = 0xf6, IS_FLOAT = 0xfb };

static const morphy_value NULL_VALUE = {(const uint8_t[]){IS_NULL}, 1};

static void* must(void* memory) {
    if (!memory) abort();
    return memory;
}

static void note(char** slot, const char* format, va_list arguments) {
    enum { MAX_MESSAGE = 1024 };
    if (*slot) return;
    *slot = must(malloc(MAX_MESSAGE));
    vsnprintf(*slot, MAX_MESSAGE, format, arguments);
}

void morphy_error(morphy_row* row, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note(&row->error, format, arguments);
    va_end(arguments);
}

morphy_verdict morphy_fail(morphy_row* row, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note(&row->reason, format, arguments);
    va_end(arguments);
    return MORPHY_FAIL;
}

// SplitMix64.
double morphy_random(morphy_row* row) {
    uint64_t bits = row->random += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

morphy_value morphy_written(const morphy_row* row) { return (morphy_value){row->bytes, row->size}; }

// Text with a terminator, which the row owns.
typedef struct copy {
    struct copy* earlier;
    char text[];
} copy;

void morphy_release(morphy_row* row) {
    for (copy *latest = row->copies, *earlier; latest; latest = earlier) {
        earlier = latest->earlier;
        free(latest);
    }
    free(row->bytes);
    free(row->error);
    free(row->reason);
    *row = (morphy_row){0};
}

// The start of an item: its major type, its argument, and where its content begins.
typedef struct {
    int major;
    uint64_t argument;
    const uint8_t* content;
} head;

static head head_at(const uint8_t* bytes) {
    int small = *bytes & 31, width = small < 24 ? 0 : 1 << (small - 24);
    uint64_t argument = width ? 0 : (uint64_t)small;
    for (int i = 1; i <= width; i++) argument = argument << 8 | bytes[i];
    return (head){*bytes >> 5, argument, bytes + 1 + width};
}

// The size of the item at `start`, or 0 if it does not end within `room` bytes. The exports use it.
size_t morphy_item_size(const uint8_t* start, size_t room) {
    size_t size = 0;
    for (uint64_t items = 1; items; items--) {
        if (size >= room) return 0;
        head item = head_at(start + size);
        size = (size_t)(item.content - start);
        if (item.major == BYTES || item.major == TEXT) size += item.argument;
        if (item.major == LIST) items += item.argument;
        if (item.major == MAP) items += 2 * item.argument;
        if (item.major == TAG) items++;
    }
    return size;
}

static morphy_value value_at(const uint8_t* start) {
    return (morphy_value){start, morphy_item_size(start, SIZE_MAX)};
}

// Fails the row unless the value `fits`.
static bool expect(morphy_row* row, morphy_value value, bool fits, const char* wanted) {
    static const char* const FOUND[] = {"an integer", "an integer", "bytes",        "text",
                                        "a list",     "a map",      "a big integer"};
    if (fits) return true;
    uint8_t initial = *value.bytes;
    const char* found = initial >> 5 != SIMPLE ? FOUND[initial >> 5]
                        : initial == IS_FLOAT  ? "a float"
                        : initial == IS_NULL   ? "null"
                                               : "a boolean";
    morphy_error(row, "expected %s, found %s", wanted, found);
    return false;
}

bool morphy_is_null(morphy_value value) { return *value.bytes == IS_NULL; }

bool morphy_equal(morphy_value a, morphy_value b) {
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

bool morphy_bool(morphy_row* row, morphy_value value) {
    expect(row, value, *value.bytes == IS_TRUE || *value.bytes == IS_FALSE, "a boolean");
    return *value.bytes == IS_TRUE;
}

int64_t morphy_int(morphy_row* row, morphy_value value) {
    head it = head_at(value.bytes);
    if (!expect(row, value, it.major <= NEGATIVE && it.argument <= INT64_MAX, "an int64_t"))
        return 0;
    return it.major == NEGATIVE ? -1 - (int64_t)it.argument : (int64_t)it.argument;
}

double morphy_float(morphy_row* row, morphy_value value) {
    head it = head_at(value.bytes);
    double number = 0;
    if (it.major <= NEGATIVE)
        return it.major == NEGATIVE ? -1 - (double)it.argument : (double)it.argument;
    if (expect(row, value, *value.bytes == IS_FLOAT, "a float"))
        memcpy(&number, &it.argument, sizeof number);
    return number;
}

const char* morphy_text(morphy_row* row, morphy_value value) {
    head it = head_at(value.bytes);
    if (!expect(row, value, it.major == TEXT, "text")) return "";
    if (memchr(it.content, 0, it.argument))
        morphy_error(row, "the text holds a NUL; read it with morphy_bytes");
    copy* made = must(calloc(1, sizeof(copy) + it.argument + 1));
    made->earlier = row->copies;
    row->copies = made;
    return memcpy(made->text, it.content, it.argument);
}

const uint8_t* morphy_bytes(morphy_row* row, morphy_value value, size_t* size) {
    head it = head_at(value.bytes);
    *size = expect(row, value, it.major == BYTES || it.major == TEXT, "bytes") ? it.argument : 0;
    return it.content;
}

size_t morphy_length(morphy_row* row, morphy_value list) {
    head it = head_at(list.bytes);
    return expect(row, list, it.major == LIST, "a list") ? it.argument : 0;
}

morphy_value morphy_next(morphy_value item) { return value_at(item.bytes + item.size); }

morphy_value morphy_item(morphy_row* row, morphy_value list, size_t index) {
    if (index >= morphy_length(row, list)) {
        morphy_error(row, "the list has no item %zu", index);
        return NULL_VALUE;
    }
    morphy_value item = value_at(head_at(list.bytes).content);
    while (index--) item = morphy_next(item);
    return item;
}

morphy_value morphy_field(morphy_row* row, morphy_value map, const char* key) {
    head it = head_at(map.bytes);
    if (!expect(row, map, it.major == MAP, "a map")) return NULL_VALUE;
    for (const uint8_t* entry = it.content; it.argument--;) {
        head name = head_at(entry);
        morphy_value value = morphy_next(value_at(entry));
        if (name.major == TEXT && name.argument == strlen(key) &&
            !memcmp(name.content, key, name.argument))
            return value;
        entry = value.bytes + value.size;
    }
    morphy_error(row, "the map has no field \"%s\"", key);
    return NULL_VALUE;
}

static void put(morphy_row* row, const void* bytes, size_t size) {
    if (size == 0) return;
    if (size > row->capacity - row->size) {
        row->capacity = 2 * row->size + size + 64;
        row->bytes = must(realloc(row->bytes, row->capacity));
    }
    memcpy(row->bytes + row->size, bytes, size);
    row->size += size;
}

static void put_head_of_width(morphy_row* row, int initial, uint64_t argument, int width) {
    uint8_t bytes[9] = {(uint8_t)initial};
    for (int i = width; i > 0; i--, argument >>= 8) bytes[i] = (uint8_t)argument;
    put(row, bytes, (size_t)width + 1);
}

static void put_head(morphy_row* row, int major, uint64_t argument) {
    int power = (argument > UINT8_MAX) + (argument > UINT16_MAX) + (argument > UINT32_MAX);
    bool is_small = argument < 24;
    put_head_of_width(row, major << 5 | (is_small ? (int)argument : 24 + power), argument,
                      is_small ? 0 : 1 << power);
}

void morphy_put_null(morphy_row* row) { morphy_put_value(row, NULL_VALUE); }

void morphy_put_bool(morphy_row* row, bool value) {
    put_head_of_width(row, value ? IS_TRUE : IS_FALSE, 0, 0);
}

void morphy_put_int(morphy_row* row, int64_t value) {
    put_head(row, value < 0 ? NEGATIVE : UNSIGNED, (uint64_t)(value < 0 ? ~value : value));
}

void morphy_put_float(morphy_row* row, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_head_of_width(row, IS_FLOAT, bits, 8);
}

void morphy_put_text(morphy_row* row, const char* utf8) {
    put_head(row, TEXT, strlen(utf8));
    put(row, utf8, strlen(utf8));
}

void morphy_put_bytes(morphy_row* row, const void* bytes, size_t size) {
    put_head(row, BYTES, size);
    put(row, bytes, size);
}

void morphy_put_list(morphy_row* row, size_t items) { put_head(row, LIST, items); }

void morphy_put_map(morphy_row* row, size_t entries) { put_head(row, MAP, entries); }

void morphy_put_value(morphy_row* row, morphy_value value) { put(row, value.bytes, value.size); }
