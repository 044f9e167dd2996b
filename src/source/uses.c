#include "src/source/uses.h"

#include "src/base/memory.h"
#include "src/base/span.h"
#include "src/input/failure.h"
#include "src/source/flow/imports.h"
#include "src/source/flow/names.h"
#include "src/source/statement.h"
#include "src/source/wrapping.h"

/* The work allowed for a text, in tokens visited and bytes made. Real code needs a small part. */
#define FUEL_FOR(length) (4 * (length) + ((size_t)4 << 20))

static void begin(Drafts *drafts, SourceLanguage language, Dialect dialect, RxText text)
{
    Reader *reader = drafts->reader;
    reader->language = language_of(language);
    reader->is_pasted = dialect.is_pasted;
    reader->fuel = FUEL_FOR(text.length);
    lex(text, reader->language->step, dialect, reader->tokens);
    reader->is_part = memory_alloc(reader->tokens->list.count, sizeof(bool));
    reader->is_followed = memory_alloc(reader->tokens->list.count, sizeof(bool));
    imports_find(reader);
}

static void end(Drafts *drafts)
{
    Reader *reader = drafts->reader;
    drafts_finish(drafts);
    for (size_t i = 0; i < reader->tokens->comments.count; i++)
        PUSH(&drafts->found->comments, reader->tokens->comments.items[i]);
    names_free(reader);
    free(reader->imports.items);
    free(reader->pragmas.items);
    free(reader->is_part);
    free(reader->is_followed);
    tokens_free(reader->tokens);
}

void source_find_uses(SourceLanguage language, const char *path, RxText text, SourceUses *found)
{
    /* In these, <T>value is a cast, and so cannot be an element. */
    bool has_casts = path && path_has_suffix(path, "ts mts cts");
    Tokens tokens;
    Reader reader = {.tokens = &tokens};
    Drafts drafts = {&reader, .found = found};
    text.length = RX_MIN(text.length, SOURCE_MAX_TEXT);
    begin(&drafts, language, (Dialect){.has_jsx = !has_casts}, text);
    drafts_collect(&drafts);
    end(&drafts);
}

/* ---- Pasted text ---- */

static const SourceUse *only_use(const SourceUses *found, RxError *error)
{
    if (found->skips.count > 0) {
        const SourceSkip *skip = &found->skips.items[0];
        rx_error_set(error, RX_BAD_PATTERN, skip->culprit, "%s", skip->message);
        rx_error_hint(error, "%s", skip->hint);
        return NULL;
    }
    const SourceUse *only = NULL;
    for (size_t i = 0; i < found->uses.count; i++) {
        const SourceUse *use = &found->uses.items[i];
        if (use->is_part && !use->calls[0].name && found->uses.count > 1)
            continue;
        if (only) {
            rx_error_set(error, RX_BAD_PATTERN, use->span,
                         "this code has more than one pattern, and here is the second");
            rx_error_hint(error, "Paste only the call that you mean.");
            return NULL;
        }
        only = use;
    }
    return only;
}

static void explain_absence(const Drafts *drafts, RxText text, RxError *error)
{
    if (drafts->has_doubt) {
        rx_error_set(error, RX_BAD_PATTERN, drafts->doubt.error.span, "%s",
                     drafts->doubt.error.message);
        rx_error_hint(error, "%s", drafts->doubt.error.hint);
        return;
    }
    rx_error_set(error, RX_BAD_PATTERN, (RxSpan){0, (uint32_t)text.length},
                 "no pattern can be found in this %s code", drafts->reader->language->title);
    rx_error_hint(error, "Paste its literal with the quotes, or the call that takes it. A pattern "
                         "that is not in code needs no language.");
}

static const SourceUse *read_code(SourceLanguage language, RxText text, SourceUses *found,
                                  RxError *error)
{
    Tokens tokens;
    Reader reader = {.tokens = &tokens};
    Drafts drafts = {&reader, .found = found};
    begin(&drafts, language, (Dialect){.is_pasted = true, .has_jsx = true}, text);
    if (statement_is_unquoted(&reader))
        drafts_add(&drafts, (Given){0});
    else
        drafts_collect(&drafts);
    if (drafts.list.count + found->skips.count == 0 && !drafts.has_doubt)
        statement_find_string(&drafts);
    else
        statement_note_callees(&drafts);
    explain_absence(&drafts, text, error);
    end(&drafts);
    return only_use(found, error);
}

const SourceUse *source_read_pasted(SourceLanguage language, RxText text, SourceUses *found,
                                    RxError *error)
{
    if (text.length > SOURCE_MAX_TEXT) {
        input_fail_too_large(error ? error : &(RxError){0}, "the code", SOURCE_MAX_TEXT,
                             "source code");
        return NULL;
    }
    Unwrapped unwrapped = {0};
    wrapping_remove(language, text, &unwrapped);
    const SourceUse *use = read_code(language, buffer_text(&unwrapped.code), found, error);
    if (!use && error)
        error->span = wrapping_origin(&unwrapped, error->span);
    wrapping_free(&unwrapped);
    return use;
}

void source_uses_free(SourceUses *found)
{
    free(found->uses.items);
    free(found->skips.items);
    free(found->comments.items);
    rx_arena_free(&found->arena);
    *found = (SourceUses){0};
}

/* ---- Places ---- */

RxSpan source_origin(const SourceUse *use, RxSpan in_pattern)
{
    uint32_t length = (uint32_t)use->pattern.length, end = RX_MIN(in_pattern.end, length);
    if (length == 0)
        return use->span;
    if (in_pattern.start >= end) {
        uint32_t at = in_pattern.start < length ? use->origins[in_pattern.start].start
                                                : use->origins[length - 1].end;
        return (RxSpan){at, at};
    }
    RxSpan span = use->origins[in_pattern.start], last = use->origins[end - 1];
    if (span_within(span, use->span) && span_within(last, use->span) && span.start <= last.start)
        return (RxSpan){span.start, last.end};
    for (uint32_t at = in_pattern.start + 1; at < end; at++) {
        bool goes_on = use->origins[at].start >= span.start && use->origins[at].start <= span.end;
        for (size_t i = 0; !goes_on && i < use->piece_count; i++)
            goes_on = use->origins[at].start >= span.end &&
                      span_within(span, use->pieces[i].span) &&
                      span_within(use->origins[at], use->pieces[i].span);
        if (!goes_on)
            break;
        span.end = RX_MAX(span.end, use->origins[at].end);
    }
    return span;
}

/* The more places a call tries, the more there is to see, and to go wrong. */
static int reach(const SourceCall *call)
{
    return 16 * !(call->options & RX_ANCHORED) + 8 * (call->all || call->split) +
           4 * !!(call->options & RX_ENDANCHORED) + 2 * !!call->replacement.data + !!call->name;
}

const SourceCall *source_widest_call(const SourceUse *use)
{
    const SourceCall *widest = use->calls;
    for (const SourceCall *call = use->calls; call < use->calls + use->call_count; call++)
        widest = reach(call) > reach(widest) ? call : widest;
    return widest;
}
