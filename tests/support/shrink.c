/* Making a generated case small, and printing it. */
#include <stdio.h>

#include "engine/base/text.h"
#include "engine/flavor/setup.h"
#include "tests/support/generator.h"

typedef struct {
    GeneratedCase best;
    bool (*still_fails)(const GeneratedCase *candidate, void *data);
    void *data;
} Shrinker;

static bool is_valid(const char *text)
{
    return rx_utf8_valid_length(rx_text(text)) == strlen(text);
}

static bool try_case(Shrinker *shrinker, const GeneratedCase *candidate)
{
    bool sound = is_valid(candidate->pattern) && is_valid(candidate->subject) &&
                 candidate->offset <= strlen(candidate->subject) &&
                 is_valid(candidate->subject + candidate->offset);
    if (!sound || !shrinker->still_fails(candidate, shrinker->data))
        return false;
    shrinker->best = *candidate;
    return true;
}

static void cut(char *text, size_t start, size_t count)
{
    memmove(text + start, text + start + count, strlen(text + start + count) + 1);
}

static bool drop_stretch(Shrinker *shrinker, bool in_pattern)
{
    size_t length = strlen(in_pattern ? shrinker->best.pattern : shrinker->best.subject);
    for (size_t count = length; count > 0; count--) {
        for (size_t start = 0; start + count <= length; start++) {
            GeneratedCase candidate = shrinker->best;
            cut(in_pattern ? candidate.pattern : candidate.subject, start, count);
            if (!in_pattern && start + count <= candidate.offset)
                candidate.offset -= (uint32_t)count;
            if (try_case(shrinker, &candidate))
                return true;
        }
    }
    return false;
}

/* Drops a group's opener and a later closing bracket, and keeps what is between them. */
static bool drop_brackets(Shrinker *shrinker)
{
    const char *pattern = shrinker->best.pattern;
    for (const char *open = strchr(pattern, '('); open; open = strchr(open + 1, '(')) {
        for (const char *close = strchr(open, ')'); close; close = strchr(close + 1, ')')) {
            for (size_t count = 1; count <= 8 && open + count <= close; count++) {
                GeneratedCase candidate = shrinker->best;
                cut(candidate.pattern, (size_t)(close - pattern), 1);
                cut(candidate.pattern, (size_t)(open - pattern), count);
                if (try_case(shrinker, &candidate))
                    return true;
            }
        }
    }
    return false;
}

static bool drop_setting(Shrinker *shrinker)
{
    const GeneratedCase *best = &shrinker->best;
    for (RxOptionSet bit = 1; bit != 0; bit <<= 1) {
        GeneratedCase candidate = *best;
        candidate.options &= ~bit;
        if ((best->options & bit) && try_case(shrinker, &candidate))
            return true;
    }
    GeneratedCase no_offset = *best, plain_lines = *best;
    no_offset.offset = 0;
    plain_lines.newline = RX_NEWLINE_LF;
    plain_lines.bsr = RX_BSR_UNICODE;
    return (best->offset && try_case(shrinker, &no_offset)) ||
           ((best->newline || best->bsr) && try_case(shrinker, &plain_lines));
}

GeneratedCase shrink_case(GeneratedCase failing,
                          bool (*still_fails)(const GeneratedCase *candidate, void *data),
                          void *data)
{
    Shrinker shrinker = {failing, still_fails, data};
    while (drop_stretch(&shrinker, false) || drop_stretch(&shrinker, true) ||
           drop_brackets(&shrinker) || drop_setting(&shrinker))
        continue;
    return shrinker.best;
}

static void print_string(FILE *out, const char *key, const char *text)
{
    fprintf(out, ",\"%s\":\"", key);
    for (; *text; text++) {
        if ((uint8_t)*text < ' ')
            fprintf(out, "\\u%04x", *text);
        else
            fprintf(out, "%s%c", strchr("\"\\", *text) ? "\\" : "", *text);
    }
    fputc('"', out);
}

void describe_case(const GeneratedCase *generated, const char *flavor, char *text, size_t size)
{
    static const char *const newlines[] = {"lf", "cr", "crlf", "anycrlf", "any", "nul"};
    text[0] = '\0';
    FILE *out = fmemopen(text, size, "w");
    if (!out)
        return;
    fprintf(out, "{\"flavor\":\"%s\"", flavor);
    print_string(out, "pattern", generated->pattern);
    print_string(out, "subject", generated->subject);
    if (generated->offset)
        fprintf(out, ",\"offset\":%u", generated->offset);
    if (generated->newline != RX_NEWLINE_LF)
        print_string(out, "newline", newlines[generated->newline]);
    if (generated->bsr != RX_BSR_UNICODE)
        print_string(out, "bsr", "anycrlf");
    const char *before = ",\"options\":[";
    for (size_t i = 0; rx_known_option(i); i++) {
        if (generated->options & rx_known_option(i)->bit) {
            fprintf(out, "%s\"%s\"", before, rx_known_option(i)->name);
            before = ",";
        }
    }
    fputs(generated->options ? "]}" : "}", out);
    fclose(out);
}
