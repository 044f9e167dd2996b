/* --at FILE:LINE[:COLUMN] */
#include <inttypes.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/command/dispatch.h"
#include "src/command/pasting.h"
#include "src/input/failure.h"
#include "src/input/places.h"
#include "src/input/source_file.h"
#include "src/input/words.h"

enum {
    MAX_COLUMNS_NAMED = 8
};

/* A pattern, one of its calls, or a pattern that cannot be read. */
typedef struct {
    RxSpan span;
    const SourceUse *use;
    const SourceCall *how;
    const SourceSkip *skip;
} Mention;

typedef struct {
    Call *call;
    char *path;
    uint64_t line_number, column; /* 0 for no column */
    SourceLanguage language;
    SourceFile file;
    Places places;
    RxSpan line;
    SourceUses found;
    RX_ARRAY(Mention) mentions;
} Finder;

/* Takes :NUMBER off the end of the path. */
static bool take_number(char *path, uint64_t *number)
{
    char *colon = strrchr(path, ':');
    if (!colon || !read_number(rx_text(colon + 1), number))
        return false;
    *colon = '\0';
    return true;
}

static bool read_place(Finder *finder, RxError *error)
{
    /* A compiler's message has a colon after the place too. */
    size_t length = strlen(finder->path);
    if (length > 0 && finder->path[length - 1] == ':')
        finder->path[length - 1] = '\0';
    uint64_t last = 0;
    bool has_line = take_number(finder->path, &last);
    finder->line_number = last;
    if (has_line && take_number(finder->path, &finder->line_number))
        finder->column = last;
    if (has_line && last > 0 && finder->line_number > 0)
        return true;
    input_fail(error, "a place is FILE:LINE or FILE:LINE:COLUMN, which count from 1");
    rx_error_hint(error, "`rxdbg scan FILE --notes` lists the places of slow patterns");
    return false;
}

static bool load(Finder *finder, RxError *error)
{
    const Call *call = finder->call;
    RxError cause;
    if (!source_file_load(&finder->file, finder->path, &cause))
        return input_fail(error, "%s: %s", finder->path, cause.message);
    finder->language =
        call_has(call, FLAG_FROM_SOURCE)
            ? source_language_named(call_string(call, FLAG_FROM_SOURCE))
            : source_language_of_file(finder->path, buffer_text(&finder->file.bytes));
    if (finder->language == SOURCE_NONE) {
        input_fail(error, "the name of %s does not tell its language", finder->path);
        rx_error_hint(error, "name it with --from-source %s", flag_table[FLAG_FROM_SOURCE].value);
        return false;
    }
    bool reads_bytes = finder->language == SOURCE_PHP || finder->language == SOURCE_PERL;
    return source_file_decode(&finder->file, call_string(call, FLAG_ENCODING), reads_bytes,
                              &cause) ||
           input_fail(error, "%s: %s", finder->path, cause.message);
}

static bool find_line(Finder *finder, RxError *error)
{
    RxText text = finder->file.text;
    size_t start = 0;
    uint64_t number = 1;
    for (; number < finder->line_number && start < text.length; number++)
        start = source_next_line(text, start);
    finder->line = (RxSpan){(uint32_t)start, (uint32_t)source_next_line(text, start)};
    return start < text.length || input_fail(error, "%s has only %" PRIu64 " line%s", finder->path,
                                             number - 1, number == 2 ? "" : "s");
}

static void consider(Finder *finder, Mention mention)
{
    if (mention.span.start < finder->line.end && mention.span.end > finder->line.start)
        PUSH(&finder->mentions, mention);
}

static void find_mentions(Finder *finder)
{
    const SourceUses *found = &finder->found;
    for (size_t i = 0; i < found->uses.count; i++) {
        const SourceUse *use = &found->uses.items[i];
        for (const SourceCall *how = use->calls; how < use->calls + use->call_count; how++)
            consider(finder, (Mention){.span = how->span, use, how});
        consider(finder, (Mention){.span = use->span, use, source_widest_call(use)});
    }
    for (size_t i = 0; i < found->skips.count; i++)
        consider(finder, (Mention){found->skips.items[i].span, .skip = &found->skips.items[i]});
    /* Failing those, the line may have a part of a pattern, or the rest of its call. */
    bool has_whole = finder->mentions.count > 0;
    for (size_t i = 0; i < found->uses.count && !has_whole; i++) {
        const SourceUse *use = &found->uses.items[i];
        consider(finder, (Mention){.span = use->extent, use, source_widest_call(use)});
        for (size_t piece = 0; piece < use->piece_count; piece++)
            consider(finder,
                     (Mention){.span = use->pieces[piece].span, use, source_widest_call(use)});
    }
}

static uint32_t column_of(const Finder *finder, uint32_t offset)
{
    return places_find(&finder->places, RX_MAX(offset, finder->line.start)).column;
}

/* 0 where it starts, then within it, and then by how far away it is. */
static uint64_t distance(const Finder *finder, const Mention *mention)
{
    uint64_t first = column_of(finder, mention->span.start);
    uint64_t last = column_of(finder, RX_MIN(mention->span.end, finder->line.end) - 1);
    if (finder->column < first)
        return 1 + first - finder->column;
    return finder->column > last ? 1 + finder->column - last : finder->column > first;
}

static bool is_same_pattern(const Mention *a, const Mention *b)
{
    return a->use == b->use && a->skip == b->skip;
}

/* NULL if only a column can tell. */
static const Mention *choose(const Finder *finder)
{
    const Mention *best = finder->mentions.items;
    for (size_t i = 1; i < finder->mentions.count; i++) {
        const Mention *mention = &finder->mentions.items[i];
        if (finder->column == 0 && !is_same_pattern(mention, best))
            return NULL;
        if (finder->column > 0 && distance(finder, mention) < distance(finder, best))
            best = mention;
    }
    return best;
}

static Status ask_for_column(const Finder *finder)
{
    Buffer columns = {0};
    const Mention *mentions = finder->mentions.items;
    for (size_t i = 0, named = 0;
         mentions && i < finder->mentions.count && named < MAX_COLUMNS_NAMED; i++) {
        if (i + 1 == finder->mentions.count || !is_same_pattern(&mentions[i], &mentions[i + 1]))
            buffer_printf(&columns, "%s:%" PRIu64 ":%" PRIu32, named++ > 0 ? " or " : "",
                          finder->line_number, column_of(finder, mentions[i].span.start));
    }
    RxError error;
    input_fail(&error, "line %" PRIu64 " of %s has more than one pattern", finder->line_number,
               finder->path);
    rx_error_hint(&error, "add the column: %s", buffer_string(&columns));
    buffer_free(&columns);
    return call_refuse(finder->call, &error);
}

static Status refuse_skip(const Finder *finder, const SourceSkip *skip)
{
    RxError error;
    rx_error_set(&error, RX_BAD_PATTERN, skip->culprit, "%s", skip->message);
    if (skip->is_fault)
        rx_error_hint(&error, "%s", skip->hint);
    return call_fail_in(finder->call, &error, finder->file.text);
}

/* A constant that only other files use, or a line of C or JSON. */
static Status take_line_alone(const Finder *finder)
{
    Call *call = finder->call;
    SourceUses found = {0};
    RxError error;
    const SourceUse *use = source_read_pasted(
        finder->language, text_trim(rx_text_slice(finder->file.text, finder->line)), &found, NULL);
    Status status = STATUS_OK;
    if (use && use->quoting.quotes != QUOTES_NONE) {
        SourceCall how = *source_widest_call(use);
        how.notes = "No call in this file is seen to take it, so the line was read by itself.\n";
        pasting_adopt(call, use, &how);
    } else {
        input_fail(&error, "there is no pattern on line %" PRIu64 " of %s", finder->line_number,
                   finder->path);
        status = call_refuse(call, &error);
    }
    source_uses_free(&found);
    return status;
}

static Status take_mention(Finder *finder)
{
    source_find_uses(finder->language, finder->path, finder->file.text, &finder->found);
    finder->places = places_of(finder->file.text);
    find_mentions(finder);
    if (finder->mentions.count == 0)
        return take_line_alone(finder);
    const Mention *mention = choose(finder);
    if (!mention)
        return ask_for_column(finder);
    if (mention->skip)
        return refuse_skip(finder, mention->skip);
    pasting_adopt(finder->call, mention->use, mention->how);
    return STATUS_OK;
}

Status pasting_take_place(Call *call, const char *place)
{
    Finder finder = {.call = call, memory_copy_string(place)};
    RxError error;
    bool is_found =
        read_place(&finder, &error) && load(&finder, &error) && find_line(&finder, &error);
    Status status = is_found ? take_mention(&finder) : call_refuse(call, &error);
    free(finder.mentions.items);
    source_uses_free(&finder.found);
    places_free(&finder.places);
    source_file_free(&finder.file);
    free(finder.path);
    return status;
}
