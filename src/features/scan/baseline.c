#include "src/features/scan/baseline.h"

#include <unistd.h>

#include "src/base/memory.h"
#include "src/features/scan/json.h"
#include "src/features/scan/keys.h"
#include "src/input/failure.h"
#include "src/input/file.h"
#include "src/input/words.h"
#include "src/page/values.h"

/* ---- Reading ---- */

static bool read_tolerance(const json_t *item, Tolerance *tolerance)
{
    const char *growth = json_string_value(json_object_get(item, "growth"));
    json_int_t degree = json_integer_value(json_object_get(item, "degree"));
    if (!tolerance_named(growth                           ? growth
                         : json_object_get(item, "error") ? "invalid"
                                                          : "",
                         tolerance))
        return false;
    if (tolerance->growth.kind == RX_GROWTH_POLYNOMIAL && degree > 1 && degree < UINT32_MAX)
        tolerance->growth.degree = (uint32_t)degree;
    return true;
}

/* As they are written, which tells patterns apart as well as their bytes would. */
static RxText pattern_of(const json_t *item)
{
    const json_t *plain = json_object_get(item, "pattern");
    return value_text(plain ? plain : json_object_get(item, "pattern_hex"));
}

/* Returns the key that is missing or wrong, or NULL. */
static const char *read_item(const json_t *item, Baseline *baseline)
{
    OldFinding old = {value_text(json_object_get(item, "file")),
                      value_text(json_object_get(item, "flavor")), pattern_of(item),
                      .line = (uint32_t)json_integer_value(json_object_get(item, "line"))};
    if (!old.file.data || !old.flavor.data || !old.pattern.data)
        return !old.file.data ? "file" : !old.flavor.data ? "flavor" : "pattern";
    if (!read_tolerance(item, &old.tolerance))
        return "growth";
    /* What a comment allowed is new once the comment is gone. */
    if (rx_text_equal(value_text(json_object_get(item, "growth")), rx_text("linear")) ||
        rx_text_equal(value_text(json_object_get(item, "excuse")), rx_text("comment")))
        return NULL;
    Buffer path = {0};
    key_add_path(old.file.data, &path);
    old.file = memory_keep(&baseline->arena, buffer_text(&path));
    old.flavor = memory_keep(&baseline->arena, old.flavor);
    old.pattern = memory_keep(&baseline->arena, old.pattern);
    buffer_free(&path);
    PUSH(&baseline->findings, old);
    return NULL;
}

static bool read_answer(const json_t *answer, const char *name, Baseline *baseline, RxError *error)
{
    const json_t *version = json_object_get(answer, "version");
    const json_t *patterns = json_object_get(answer, "patterns");
    if (json_object_get(answer, "runs"))
        return input_fail(error, "%s is SARIF, and a baseline is JSON of another kind", name);
    if (json_number_value(version) > SCAN_JSON_VERSION)
        return input_fail(error, "%s is from a newer rxdbg: its version is %g, and this reads %d",
                          name, json_number_value(version), SCAN_JSON_VERSION);
    if (json_object_get(answer, "error"))
        return input_fail(error, "%s is the answer of a scan that failed", name);
    if (!json_is_array(patterns))
        return input_fail(error, "%s is no baseline: it has no list of \"patterns\"", name);
    for (size_t i = 0; i < json_array_size(patterns); i++) {
        const char *key = read_item(json_array_get(patterns, i), baseline);
        if (key)
            return input_fail(error, "%s is no baseline: pattern %zu has no proper \"%s\"", name,
                              i + 1, key);
    }
    return true;
}

static bool read_json(RxText text, const char *name, Baseline *baseline, RxError *error)
{
    if (text_trim(text).length == 0)
        return input_fail(error, "%s is empty; a shell's > empties a file before it is read", name);
    json_error_t fault;
    json_t *answer = json_loadb(text.data, text.length, JSON_ALLOW_NUL, &fault);
    bool ok = answer ? read_answer(answer, name, baseline, error)
                     : input_fail(error, "%s is not JSON at line %d, column %d: %s", name,
                                  fault.line, fault.column, fault.text);
    json_decref(answer);
    return ok;
}

bool baseline_read(const char *path, Baseline *baseline, RxError *error)
{
    Buffer text = {0};
    bool ok = input_read_file(path, INPUT_DOCUMENT, (InputFormat){0}, &text, error) &&
              read_json(buffer_text(&text), input_name(path), baseline, error);
    if (!ok)
        rx_error_hint(error, "`rxdbg scan --json > FILE` writes a baseline; its linear patterns, "
                             "and the fixes of the others, may be cut out");
    buffer_free(&text);
    return ok;
}

void baseline_free(Baseline *baseline)
{
    free(baseline->findings.items);
    rx_arena_free(&baseline->arena);
}

/* ---- Pairing old findings with new ones ---- */

/* The surest first, so that of two equal patterns it is the added one that is reported. */
typedef enum {
    SAME_LINE,
    SAME_FILE,
    FILE_IS_GONE, /* so it may have been renamed */
    KINSHIP_COUNT
} Kinship;

static uint32_t key_of(RxInterner *keys, Kinship kinship, const OldFinding *finding)
{
    uint32_t line = kinship == SAME_LINE ? finding->line : 0;
    return KEY_NUMBER(keys, finding->pattern, finding->flavor, KEY_BYTES(line),
                      kinship == FILE_IS_GONE ? rx_text("") : finding->file);
}

static uint32_t key_of_entry(RxInterner *keys, Kinship kinship, const Entry *entry)
{
    json_t *item = entry_identity(entry);
    Buffer path = {0};
    key_add_path(json_string_value(json_object_get(item, "file")), &path);
    uint32_t key =
        key_of(keys, kinship,
               &(OldFinding){buffer_text(&path), value_text(json_object_get(item, "flavor")),
                             pattern_of(item), .line = entry->place.line});
    buffer_free(&path);
    json_decref(item);
    return key;
}

/* Old findings with one key form a chain, the worst first. Links are indexes from 1. */
static void pair(Baseline *baseline, Scan *scan, Kinship kinship)
{
    size_t count = baseline->findings.count;
    size_t *heads = memory_alloc(count + scan->findings.count + 1, sizeof(size_t));
    size_t *next = memory_alloc(count + 1, sizeof(size_t));
    RxInterner keys = {0};
    for (size_t link = 1; link <= count; link++) {
        const OldFinding *old = &baseline->findings.items[link - 1];
        if (old->is_used || (kinship == FILE_IS_GONE && access(old->file.data, F_OK) == 0))
            continue;
        size_t *head = &heads[key_of(&keys, kinship, old)];
        next[link] = *head;
        *head = link;
    }
    for (size_t i = 0; i < scan->findings.count; i++) {
        Entry *entry = scan->findings.items[i];
        if (entry->excuse != EXCUSE_NONE)
            continue;
        size_t *head = &heads[key_of_entry(&keys, kinship, entry)];
        OldFinding *old = *head ? &baseline->findings.items[*head - 1] : NULL;
        if (!old || !tolerance_covers(old->tolerance, entry->check))
            continue;
        old->is_used = true;
        *head = next[*head];
        entry->excuse = EXCUSE_BASELINE;
    }
    rx_interner_free(&keys);
    free(heads);
    free(next);
}

static int mildest_first(const void *left, const void *right)
{
    const OldFinding *a = left, *b = right;
    int order = rx_growth_exceeds(a->tolerance.growth, b->tolerance.growth) -
                rx_growth_exceeds(b->tolerance.growth, a->tolerance.growth);
    if (order == 0)
        order = (int)a->tolerance.kind - (int)b->tolerance.kind;
    return order != 0 ? order : (a->line < b->line) - (a->line > b->line);
}

void baseline_apply(Baseline *baseline, Scan *scan)
{
    if (baseline->findings.count == 0)
        return;
    qsort(baseline->findings.items, baseline->findings.count, sizeof(OldFinding), mildest_first);
    for (Kinship kinship = SAME_LINE; kinship < KINSHIP_COUNT; kinship++)
        pair(baseline, scan, kinship);
}
