#include "src/source/calls/drafts.h"

#include "src/base/memory.h"

static void *keep_items(RxArena *arena, const void *items, size_t count, size_t size)
{
    return count > 0 ? memory_keep_items(arena, items, count, size) : NULL;
}

void drafts_skip(Drafts *drafts, RxSpan expression)
{
    const Problem *problem = &drafts->reader->problem;
    RxArena *arena = &drafts->found->arena;
    const char *message = memory_keep(arena, rx_text(problem->error.message)).data;
    PUSH(&drafts->found->skips,
         (SourceSkip){expression, problem->error.span, problem->is_fault,
                      problem->reason ? problem->reason : message, message,
                      memory_keep(arena, rx_text(problem->error.hint)).data});
}

void drafts_doubt(Drafts *drafts)
{
    if (!drafts->has_doubt)
        drafts->doubt = drafts->reader->problem;
    drafts->has_doubt = true;
}

/* False if it is no valid pattern. */
static bool count_groups(Draft *draft)
{
    const SourceUse *use = &draft->use;
    RxSetup setup = {.flavor = use->flavor, .options = use->options};
    setup.options &= use->flavor ? rx_flavor_option_set(use->flavor) : UINT64_MAX;
    RxPattern *pattern = rx_compile_lazily(use->pattern, &setup, &(RxError){0});
    draft->groups = pattern ? rx_group_count(pattern) - 1 : UINT32_MAX;
    draft->is_counted = true;
    rx_pattern_free(pattern);
    return draft->groups != UINT32_MAX;
}

uint32_t draft_group_count(Draft *draft)
{
    if (!draft->is_counted)
        count_groups(draft);
    return draft->groups;
}

/* ---- Reading one ---- */

static bool keep_origins(Drafts *drafts, const Constant *pattern, SourceUse *use)
{
    Reader *reader = drafts->reader;
    RX_ARRAY(SourcePiece) pieces = {0};
    RX_ARRAY(RxSpan) spans = {0};
    bool has_fuel = true;
    for (uint32_t at = 0; has_fuel && at < pattern->origins.count; at++) {
        const Origin *origin = &pattern->origins.items[at];
        PUSH(&spans, origin->span);
        if (origin->literal == 0 && pattern->first > 0)
            continue;
        if (at == 0 || origin[-1].literal != origin->literal) {
            has_fuel = reader_spend(reader, sizeof(SourcePiece) / sizeof(Origin), use->span);
            PUSH(&pieces, (SourcePiece){literal_span(reader, origin->literal),
                                        {at, at},
                                        literal_quoting(reader, origin->literal)});
        }
        pieces.items[pieces.count - 1].gives.end = at + 1;
    }
    RxArena *arena = &drafts->found->arena;
    use->pieces = keep_items(arena, pieces.items, pieces.count, sizeof(SourcePiece));
    use->piece_count = pieces.count;
    use->origins = keep_items(arena, spans.items, spans.count, sizeof(RxSpan));
    free(pieces.items);
    free(spans.items);
    return has_fuel;
}

static void choose_engine(const Reader *reader, const Site *site, Constant *pattern, SourceUse *use)
{
    const char *flavor = site && site->row->flavor ? site->row->flavor : reader->language->flavor;
    use->flavor = flavor ? rx_flavor_named(flavor) : NULL;
    RxText text = buffer_text(&pattern->text);
    bool says_utf = reader_is(reader, SOURCE_PHP) || (reader_is(reader, SOURCE_C) && flavor);
    use->leaves_utf_open =
        (!flavor || reader_is(reader, SOURCE_PERL)) && rx_utf8_valid_length(text) == text.length;
    if (pattern->is_bytes)
        use->options |= RX_BYTES;
    else if (use->leaves_utf_open || (flavor && !says_utf && !reader_is(reader, SOURCE_PERL)))
        use->options |= RX_UTF;
    if (reader_is(reader, SOURCE_PHP) && !(use->options & RX_UTF))
        notes_add(&pattern->notes, "Without the flag u, PHP matches bytes, not characters.");
    if (site && site->is_foreign)
        notes_add(&pattern->notes,
                  "This library is not one of rxdbg's flavors. The answer is that "
                  "of %s, and can differ.",
                  rx_flavor_title(use->flavor));
    if (!flavor && !site)
        notes_add(&pattern->notes,
                  "%s has no engine of its own: the one that the program uses may "
                  "not be among rxdbg's flavors.",
                  reader->language->title);
}

static bool is_within(Range inner, Range outer)
{
    return inner.first >= outer.first && inner.end <= outer.end;
}

static bool read_pattern(Reader *reader, Given given, Draft *draft, Constant *pattern, Flags *flags)
{
    const Tokens *tokens = reader->tokens;
    SourceUse *use = &draft->use;
    if (given.site && given.site->is_foreign && !reader->is_pasted)
        return reader_decline(reader, token_at(tokens, given.site->name)->span,
                              "for another engine", "this library is not one of rxdbg's flavors");
    bool is_known;
    if (range_is_empty(given.written)) {
        is_known = literal_read_string(reader, 0, pattern);
    } else if (range_is_pattern(tokens, given.value)) {
        is_known = literal_read_pattern(reader, given.value.first, pattern, flags);
    } else {
        is_known = evaluate_string(reader, given.value, pattern);
    }
    if (is_known && pattern->text.length > RX_MAX_PATTERN)
        return reader_decline(reader, use->span, "too long",
                              "this pattern is too long: the limit is %zu KiB",
                              RX_MAX_PATTERN >> 10);
    if (is_known && pattern->text.length == 0 && pattern->has_names)
        return reader_unknown(reader, use->span); /* a placeholder */
    use->quoting = literal_quoting(reader, pattern->first);
    *flags = given.flags ? *given.flags : *flags;
    return is_known && (!reader_is(reader, SOURCE_PHP) ||
                        php_unwrap(reader, use->span, pattern, flags, &use->quoting));
}

static bool read_draft(Drafts *drafts, Given given, Draft *draft)
{
    Reader *reader = drafts->reader;
    SourceUse *use = &draft->use;
    Constant pattern = {0};
    Flags flags = {0};
    bool is_known = read_pattern(reader, given, draft, &pattern, &flags);
    if (is_known) {
        /* Only a constant is found where it is defined; any other value, where it is used. */
        bool is_elsewhere = !is_within(given.value, given.written);
        bool is_copy = is_elsewhere && (range_is_pattern(reader->tokens, given.value)
                                            ? given.flags != NULL
                                            : given.varies || pattern.is_computed);
        if (is_copy)
            use->span = range_span(reader->tokens, given.written);
        use->extent = use->span;
        if (given.site && (is_copy || !is_elsewhere))
            use->extent =
                range_span(reader->tokens, (Range){given.site->name, given.site->arguments.end});
        use->is_replaceable = !is_copy && !pattern.has_names && !pattern.is_computed &&
                              use->quoting.quotes != QUOTES_HERE;
        draft->value = is_copy ? (Range){0} : given.value;
        draft->has_g = flags.all;
        draft->is_string = use->quoting.quotes != QUOTES_PATTERN &&
                           !(given.site && (given.site->row->does & COMPILES));
        use->options = flags.options;
        choose_engine(reader, given.site, &pattern, use);
        if (flags.note)
            notes_add(&pattern.notes, "%s", flags.note);
        if (given.site && given.site->row->note && (given.site->row->does & COMPILES))
            notes_add(&pattern.notes, "%s", given.site->row->note);
        use->pattern = memory_keep(&drafts->found->arena, buffer_text(&pattern.text));
        use->notes = memory_keep(&drafts->found->arena, buffer_text(&pattern.notes)).data;
        is_known = keep_origins(drafts, &pattern, use);
    }
    /* A variable may be changed in ways that cannot be seen, so its fault is not sure. */
    if (pattern.has_names || !is_within(given.value, given.written))
        reader->problem.is_fault = false;
    constant_free(&pattern);
    return is_known;
}

size_t drafts_add(Drafts *drafts, Given given)
{
    Reader *reader = drafts->reader;
    Flags flags = given.flags ? *given.flags : (Flags){0};
    bool is_literal = range_is_pattern(reader->tokens, given.value);
    bool may_be_text = given.site && (given.site->row->does & IS_COMMON_NAME);
    uint32_t key[] = {
        given.value.first, given.value.end, (uint32_t)flags.options,
        (uint32_t)(flags.options >> 32),
        flags.all + 2U * may_be_text +
            4U * (is_literal && given.flags && !is_within(given.value, given.written))};
    if (is_literal && is_within(given.value, given.written))
        key[2] = key[3] = key[4] = 0; /* new RegExp(/a/, "i") is one pattern, not two */
    uint32_t number = rx_interner_add(&drafts->keys, key, RX_COUNT_OF(key));
    if (number == 0)
        memory_exhausted();
    if (number <= drafts->numbers.count)
        return drafts->numbers.items[number - 1];

    Draft draft = {.use.span = range_is_empty(given.written)
                                   ? literal_span(reader, 0)
                                   : range_span(reader->tokens, given.value)};
    bool is_read = read_draft(drafts, given, &draft);
    if (is_read && (!may_be_text || reader->is_pasted || count_groups(&draft)))
        PUSH(&drafts->list, draft);
    else if (!is_read && may_be_text)
        drafts_doubt(drafts);
    else if (!is_read)
        drafts_skip(drafts, draft.use.span);
    else
        is_read = false;
    PUSH(&drafts->numbers, is_read ? drafts->list.count : 0);
    return drafts->numbers.items[number - 1];
}

/* ---- Handing them over ---- */

static int compare_spans(RxSpan a, RxSpan b)
{
    if (a.start != b.start)
        return a.start < b.start ? -1 : 1;
    return a.end < b.end ? -1 : a.end > b.end;
}

static int compare_uses(const void *left, const void *right)
{
    const SourceUse *a = left, *b = right;
    int order = compare_spans(a->span, b->span);
    order = order ? order : compare_spans(a->calls[0].span, b->calls[0].span);
    return order ? order : a->options < b->options ? -1 : a->options > b->options;
}

static int compare_skips(const void *left, const void *right)
{
    const SourceSkip *a = left, *b = right;
    int order = compare_spans(a->span, b->span);
    return order ? order : compare_spans(a->culprit, b->culprit);
}

void drafts_finish(Drafts *drafts)
{
    SourceUses *found = drafts->found;
    if (drafts->list.count > 0)
        parts_mark(drafts->reader);
    if (drafts->list.count > 0 && !drafts->reader->is_pasted)
        drafts_follow_strays(drafts);
    for (size_t i = 0; i < drafts->list.count; i++) {
        Draft *draft = &drafts->list.items[i];
        if (draft->calls.count == 0)
            PUSH(&draft->calls,
                 (SourceCall){.span = draft->use.span, .all = draft->has_g, .notes = ""});
        else if (draft->stray.end > 0)
            PUSH(&draft->calls,
                 (SourceCall){.span = draft->stray,
                              .all = draft->has_g,
                              .notes = "The pattern is passed on to code that rxdbg does not "
                                       "follow, so a search is assumed.\n"});
        draft->use.calls =
            keep_items(&found->arena, draft->calls.items, draft->calls.count, sizeof(SourceCall));
        draft->use.call_count = draft->calls.count;
        const bool *is_part = drafts->reader->is_part;
        draft->use.is_part = drafts->reader->fuel == 0 /* not all were looked for */ ||
                             (!range_is_empty(draft->value) && is_part[draft->value.first] &&
                              is_part[draft->value.end - 1]);
        PUSH(&found->uses, draft->use);
        free(draft->calls.items);
    }
    if (found->uses.count > 0)
        qsort(found->uses.items, found->uses.count, sizeof(SourceUse), compare_uses);
    if (found->skips.count > 0)
        qsort(found->skips.items, found->skips.count, sizeof(SourceSkip), compare_skips);
    free(drafts->list.items);
    free(drafts->numbers.items);
    rx_interner_free(&drafts->keys);
}
