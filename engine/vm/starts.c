/* Passing over the places where no match can start. */
#include "engine/vm/rare.h"

/* PCRE2 looks for the required character only when no more than this is left. */
enum {
    REQUIRED_REACH_ANCHORED = 5000,
    REQUIRED_REACH = 5000000,
};

/* U+2028, in bytes. */
#define LONGEST_NEWLINE 3U

static const uint8_t *bytes_of(const RxMachine *m)
{
    return (const uint8_t *)m->subject.data;
}

static uint32_t length_of(const RxMachine *m)
{
    return (uint32_t)m->subject.length;
}

RxSpan rx_find_newline(const RxMachine *m, uint32_t pos)
{
    for (;; pos++) {
        pos = rx_scan_inside(m->program->newline_starts, bytes_of(m), pos, length_of(m));
        uint32_t length = rx_newline_at(m->program->tree->newline, m->utf, m->subject, pos);
        if (length > 0 || pos == length_of(m))
            return (RxSpan){pos, pos + length};
    }
}

/* A dot stops at the CR of CR LF, and a start after it is tried. */
static uint32_t next_after_terminator(const RxMachine *m, uint32_t pos)
{
    if (rx_newline_before(RX_NEWLINE_UNICODE, m->utf, m->subject, pos))
        return pos;
    RxSpan newline = rx_find_newline(m, pos);
    bool pair = newline.end - newline.start == 2 && bytes_of(m)[newline.start] == '\r';
    return newline.end - pair;
}

static uint32_t next_line_start(const RxMachine *m, uint32_t pos)
{
    RxNewline newline = m->program->tree->newline;
    if (newline == RX_NEWLINE_UNICODE)
        return next_after_terminator(m, pos);
    if (!rx_newline_before(newline, m->utf, m->subject, pos))
        return rx_find_newline(m, newline == RX_NEWLINE_CRLF ? pos - 1 : pos).end;
    bool inside_pair = rx_newline_pairs(newline) && pos < length_of(m) &&
                       bytes_of(m)[pos - 1] == '\r' && bytes_of(m)[pos] == '\n';
    return pos + inside_pair;
}

/* RX_UNSET if no allowed start has the prefix. */
static uint32_t next_prefix(RxMachine *m, uint32_t pos)
{
    for (;; pos++) {
        pos = rx_find_window(&m->program->shortcuts.prefix, &m->openings, m->subject, pos,
                             m->state.last_start);
        if (pos > m->state.last_start)
            return RX_UNSET;
        if (!m->units || !rx_is_inside_character(m, pos))
            return pos;
    }
}

static bool lacks_required(RxMachine *m, uint32_t pos)
{
    const RxShortcuts *shortcuts = &m->program->shortcuts;
    uint32_t length = length_of(m);
    uint32_t reach = rx_is_anchored(m) ? REQUIRED_REACH_ANCHORED : REQUIRED_REACH;
    if (m->program->level != RX_FASTEST && length - pos >= reach)
        return false;
    pos += shortcuts->required_later && shortcuts->prefix.length > 0;
    if (pos < m->required_until)
        return false;
    /* A search that has passed the first one may well go on to the last. */
    pos = RX_MIN(pos, length);
    m->required_until = m->required_until == 0
                            ? rx_scan_inside(shortcuts->required, bytes_of(m), pos, length) + 1
                            : rx_scan_back_inside(shortcuts->required, bytes_of(m), pos, length);
    bool lacks = m->required_until > length || m->required_until == pos;
    m->required_until = lacks ? 0 : m->required_until;
    return lacks;
}

typedef struct {
    RxStepDetail reason;
    uint32_t to; /* RX_UNSET to end the search */
    uint32_t count;
} Skip;

static inline Skip find_skip(RxMachine *m, uint32_t pos)
{
    const RxShortcuts *shortcuts = &m->program->shortcuts;
    bool later = pos > m->state.search_start;
    if (shortcuts->dotstar_anchored && later)
        return (Skip){RX_DETAIL_ANCHORED, RX_UNSET, 0};
    uint32_t to = shortcuts->line_start && later ? next_line_start(m, pos) : pos;
    if (to != pos)
        return (Skip){RX_DETAIL_LINE_START, to, 0};
    to = shortcuts->prefix.length ? next_prefix(m, pos) : pos;
    if (to != pos)
        return (Skip){RX_DETAIL_FIRST_CHARACTER, to, 0};
    if (length_of(m) - to < shortcuts->min_length)
        return (Skip){RX_DETAIL_TOO_SHORT, RX_UNSET, shortcuts->min_length};
    if (shortcuts->required && lacks_required(m, to))
        return (Skip){RX_DETAIL_REQUIRED, RX_UNSET, shortcuts->required_byte};
    return (Skip){RX_DETAIL_NONE, to, 0};
}

/* A match that gets to `place`, or to a later one of its kind, cannot start before a byte that the
 * lead-in lacks, nor further back than the lead-in is long. */
static uint32_t earliest_start(const RxMachine *m, const RxLeadIn *lead_in, uint32_t pos,
                               uint32_t place)
{
    uint32_t lowest = RX_MAX(pos, place - RX_MIN(place, lead_in->most));
    return lowest < place ? rx_scan_back_outside(lead_in->bytes, bytes_of(m), lowest, place)
                          : lowest;
}

static bool find_inner(RxMachine *m, uint32_t pos)
{
    const RxScan *scan = &m->program->scan;
    uint32_t least = scan->to_inner.least;
    uint32_t window =
        rx_find_window(&scan->inner, &m->inners, m->subject, pos + least, length_of(m));
    if (window == RX_UNSET)
        return false;
    m->starts = (RxSpan){earliest_start(m, &scan->to_inner, pos, window), window - least + 1};
    return true;
}

/* Starts only rise, so this is needed once. */
static uint32_t approach_end(RxMachine *m, uint32_t pos)
{
    m->near_end = true;
    uint32_t place = length_of(m) - RX_MIN(length_of(m), LONGEST_NEWLINE);
    return earliest_start(m, &m->program->scan.to_end, pos, place);
}

static uint32_t next_opening(RxMachine *m, uint32_t pos, uint32_t last)
{
    const RxScan *scan = &m->program->scan;
    if (scan->opening.length == 0 || pos < scan->behind)
        return pos;
    uint32_t window = rx_find_window(&scan->opening, &m->openings, m->subject, pos - scan->behind,
                                     last - RX_MIN(last, scan->behind));
    return window == RX_UNSET ? last + 1 : window + scan->behind;
}

/* The first start from `pos` on that both windows allow. A search can itself start inside a pair.
 */
static uint32_t next_scanned(RxMachine *m, uint32_t pos)
{
    bool moves = m->state.last_start > m->state.search_start;
    bool by_inner = moves && m->program->scan.inner.length > 0;
    if (moves && m->program->scan.to_end.bytes && !m->near_end)
        pos = approach_end(m, pos);
    while (pos <= m->state.last_start) {
        uint32_t last = m->state.last_start;
        if (by_inner) {
            if (pos >= m->starts.end && !find_inner(m, pos))
                break;
            pos = RX_MAX(pos, m->starts.start);
            last = RX_MIN(last, m->starts.end - 1);
        }
        if (pos <= last)
            pos = next_opening(m, pos, last);
        if (pos > last)
            continue;
        if (pos == length_of(m) || !rx_is_inside_character(m, pos) || pos == m->state.search_start)
            return pos;
        pos++;
    }
    return RX_UNSET;
}

static uint32_t find_easy_end(const RxMachine *m)
{
    const RxProgram *program = m->program;
    const RxShortcuts *shortcuts = &program->shortcuts;
    if (!program->scans || shortcuts->line_start || shortcuts->dotstar_anchored ||
        m->state.last_start < length_of(m) || RX_HAS(&program->tree->flavor, RETRY_IS_ANCHORED))
        return 0;
    return RX_MIN(shortcuts->required ? m->required_until : length_of(m),
                  program->scan.inner.length > 0 ? m->starts.end : length_of(m));
}

uint32_t rx_next_start(RxMachine *m, uint32_t pos)
{
    for (;;) {
        if (m->program->scans && (pos = next_scanned(m, pos)) == RX_UNSET)
            return RX_UNSET;
        Skip skip = find_skip(m, pos);
        if (skip.to > m->state.last_start)
            return RX_UNSET;
        if (skip.reason == RX_DETAIL_NONE) {
            m->easy_until = find_easy_end(m);
            return skip.to;
        }
        pos = skip.to;
    }
}

/* Takes one shortcut, as one step, and comes back to look for another. */
RxFlow rx_run_seek(RxMachine *m, const RxInst *inst)
{
    uint32_t pos = m->state.pos;
    Skip skip = find_skip(m, pos);
    m->state.pos = RX_MIN(skip.to, length_of(m));
    if (skip.reason == RX_DETAIL_NONE)
        return rx_go_to(m, inst->target);
    rx_report(m, inst, RX_STEP_SKIP, skip.reason, pos)->count = skip.count;
    return rx_go_to(m, skip.to > m->state.last_start ? m->program->give_up : inst->pc);
}
