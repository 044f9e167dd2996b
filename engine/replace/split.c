/* Cutting a subject at its matches. */
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/error.h"

typedef RX_ARRAY(RxSpan) Parts;

static RxStatus cut_at_matches(RxMatcher *matcher, uint32_t length, Parts *parts, RxError *error)
{
    uint32_t from = 0;
    RxMatch match;
    RxStatus status;
    while ((status = rx_matcher_next(matcher, &match, error)) == RX_OK) {
        if (!RX_PUSH(parts, (RxSpan){from, RX_MAX(from, match.groups[0].start)}))
            return rx_error_no_memory(error);
        from = match.groups[0].end;
    }
    if (status != RX_NO_MATCH)
        return status;
    if (!RX_PUSH(parts, (RxSpan){from, length}))
        return rx_error_no_memory(error);
    return parts->count > 1 ? RX_OK : RX_NO_MATCH;
}

RxStatus rx_split(const RxPattern *pattern, RxText subject, const RxSearch *search, RxSpan **parts,
                  size_t *count, RxError *error)
{
    *parts = NULL;
    *count = 0;
    RxError unreported;
    error = error ? error : &unreported;
    RxMatcher *matcher = rx_matcher_new(pattern, subject, search, error);
    if (!matcher)
        return error->status;
    Parts found = {0};
    RxStatus status = cut_at_matches(matcher, (uint32_t)subject.length, &found, error);
    rx_matcher_free(matcher);
    if (status != RX_OK && status != RX_NO_MATCH) {
        free(found.items);
        return status;
    }
    *parts = found.items;
    *count = found.count;
    return status;
}
