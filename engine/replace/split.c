/* Cutting a subject at its matches, by the rules of the flavor's own `split`. */
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/tree/splitting.h"
#include "engine/vm/matcher.h"

typedef struct {
    const RxFlavor *flavor;
    uint32_t length; /* of the subject */
    uint32_t from;   /* where the next part starts */
    bool matched;
    RX_ARRAY(RxSpan) parts;
    size_t most_parts;
} Splitter;

static bool cuts(const Splitter *splitter, RxSpan match)
{
    const RxFlavor *flavor = splitter->flavor;
    if (match.end == 0 && RX_HAS(flavor, SPLIT_SKIPS_EMPTY_START))
        return false;
    /* Where empty parts at the end are kept, none comes of an empty match there. */
    return !RX_HAS(flavor, SPLIT_NEEDS_PROGRESS) ||
           (match.end > splitter->from &&
            (match.start < splitter->length || RX_HAS(flavor, SPLIT_DROPS_EMPTY_END)));
}

static bool cut(Splitter *splitter, const RxMatch *match)
{
    RxSpan part = {splitter->from, RX_MAX(splitter->from, match->groups[0].start)};
    bool kept = RX_PUSH(&splitter->parts, part);
    uint32_t groups = RX_HAS(splitter->flavor, SPLIT_HAS_GROUPS) ? match->group_count : 0;
    for (uint32_t group = 1; kept && group < groups; group++)
        kept = RX_PUSH(&splitter->parts, match->groups[group]);
    splitter->from = match->groups[0].end;
    return kept;
}

static bool finish(Splitter *splitter)
{
    bool drops = RX_HAS(splitter->flavor, SPLIT_DROPS_EMPTY_END);
    if (splitter->length == 0 && RX_HAS(splitter->flavor, SPLIT_NEEDS_PROGRESS) &&
        (splitter->matched || drops))
        return true;
    bool was_cut = splitter->parts.count > 0;
    if (!RX_PUSH(&splitter->parts, (RxSpan){splitter->from, splitter->length}))
        return false;
    for (; drops && was_cut && splitter->parts.count > 0; splitter->parts.count--) {
        RxSpan last = splitter->parts.items[splitter->parts.count - 1];
        if (last.start < last.end)
            break;
    }
    return true;
}

static RxStatus cut_at_matches(Splitter *splitter, RxMatcher *matcher, RxError *error)
{
    RxMatch match;
    RxStatus status;
    while ((status = rx_matcher_next(matcher, &match, error)) == RX_OK) {
        splitter->matched = true;
        if (cuts(splitter, match.groups[0]) && !cut(splitter, &match))
            return rx_error_no_memory(error);
        if (splitter->parts.count > splitter->most_parts)
            return rx_error_set(error, RX_MEMORY_LIMIT, (RxSpan){0},
                                "the list of parts would be larger than the memory limit");
    }
    if (status != RX_NO_MATCH)
        return status;
    if (!finish(splitter))
        return rx_error_no_memory(error);
    return splitter->matched ? RX_OK : RX_NO_MATCH;
}

static RxStatus split(const RxPattern *pattern, RxText subject, const RxSearch *search,
                      Splitter *splitter, RxError *error)
{
    RxMatcher *matcher = rx_matcher_new(pattern, subject, search, error);
    if (!matcher)
        return error->status;
    if (rx_split_ignores_anchoring(splitter->flavor))
        rx_matcher_unanchor(matcher);
    RxStatus status = cut_at_matches(splitter, matcher, error);
    rx_matcher_free(matcher);
    return status;
}

static RxStatus split_lines(const RxTree *tree, RxText subject, const RxSearch *search,
                            Splitter *splitter, RxError *error)
{
    RxSetup setup = {.flavor = &tree->flavor, .options = tree->options | RX_MULTILINE};
    RxPattern *lines = rx_compile_lazily(rx_text("^"), &setup, error);
    RxStatus status = lines ? split(lines, subject, search, splitter, error) : error->status;
    rx_pattern_free(lines);
    return status;
}

RxStatus rx_split(const RxPattern *pattern, RxText subject, const RxSearch *search, RxSpan **parts,
                  size_t *count, RxError *error)
{
    *parts = NULL;
    *count = 0;
    RxError unreported;
    error = error ? error : &unreported;
    const RxTree *tree = rx_pattern_tree(pattern);
    size_t memory = search && search->max_memory ? search->max_memory : RX_DEFAULT_MAX_MEMORY;
    Splitter splitter = {.flavor = &tree->flavor,
                         .length = (uint32_t)subject.length,
                         .most_parts = memory / sizeof(RxSpan)};
    RxStatus status = rx_splits_lines(tree) ? split_lines(tree, subject, search, &splitter, error)
                                            : split(pattern, subject, search, &splitter, error);
    if (status != RX_OK && status != RX_NO_MATCH) {
        free(splitter.parts.items);
        return status;
    }
    *parts = splitter.parts.items;
    *count = splitter.parts.count;
    return status;
}
