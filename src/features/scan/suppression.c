#include "src/features/scan/suppression.h"

#include <ctype.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/features/scan/reading.h"
#include "src/input/words.h"

#define MARK "rxdbg:"

typedef struct {
    uint32_t first_line, last_line; /* of the words, and of their comment's end */
    Tolerance tolerance;
    bool is_taken; /* by a pattern on its own line, so that it is not for the next */
} Directive;

typedef RX_ARRAY(Directive) Directives;

static RxText take_letters(RxText *text)
{
    *text = text_trim_start(*text);
    size_t length = 0;
    while (length < text->length && isalnum((unsigned char)text->data[length]))
        length++;
    RxText word = {text->data, length};
    *text = (RxText){text->data + length, text->length - length};
    return word;
}

static void read_comment(ScanFile *file, RxSpan span, Directives *directives)
{
    RxText comment = rx_text_slice(file->source.text, span);
    const char *mark = memmem(comment.data, comment.length, MARK, strlen(MARK));
    if (!mark)
        return;
    size_t offset = (size_t)(mark - file->source.text.data);
    RxText rest = {mark + strlen(MARK), span.end - offset - strlen(MARK)};
    if (!word_is(take_letters(&rest), "allow"))
        return;
    char *name = memory_copy_text(take_letters(&rest));
    for (char *letter = name; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    SourcePlace place = places_find(&file->places, offset);
    Directive directive = {place.line, places_find(&file->places, span.end - 1).line,
                           .is_taken = false};
    if (tolerance_named(name, &directive.tolerance))
        PUSH(directives, directive);
    else
        reading_remark(file, place,
                       "this comment allows nothing: `rxdbg: allow` takes a growth, such as "
                       "quadratic or exponential, not \"%.30s\"",
                       name);
    free(name);
}

/* A formatter that breaks a long call puts the pattern on the line after the parenthesis. */
static uint32_t first_line_of(const ScanFile *file, const Entry *entry)
{
    RxText text = file->source.text;
    size_t at = entry->span.start;
    while (at > 0 && isspace((unsigned char)text.data[at - 1]))
        at--;
    return at > 0 && text.data[at - 1] == '(' ? places_find(&file->places, at - 1).line
                                              : entry->place.line;
}

/* The first directive that does not end before the line; NULL if there is none. */
static Directive *directive_from(const Directives *directives, uint32_t line)
{
    size_t low = 0, high = directives->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (directives->items[middle].last_line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low < directives->count ? &directives->items[low] : NULL;
}

static void apply(const ScanFile *file, Entry *entry, const Directives *directives)
{
    uint32_t first = first_line_of(file, entry);
    uint32_t last = places_find(&file->places, entry->span.end).line;
    Directive *beside = directive_from(directives, first);
    const Directive *above = directive_from(directives, first - 1);
    if (beside && beside->first_line <= last) {
        entry->tolerance = beside->tolerance;
        beside->is_taken = true;
    } else if (above && above->last_line == first - 1 && !above->is_taken) {
        entry->tolerance = above->tolerance;
    }
}

void suppression_read(ScanFile *file)
{
    Directives directives = {0};
    for (size_t i = 0; i < file->found.comments.count; i++)
        read_comment(file, file->found.comments.items[i], &directives);
    for (size_t i = 0; i < file->entries.count && directives.count > 0; i++)
        apply(file, &file->entries.items[i], &directives);
    free(directives.items);
}
