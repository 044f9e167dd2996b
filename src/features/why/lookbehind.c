/* A lookbehind whose length the flavor cannot work out. The pattern has no tree then, so a likeness
 * is parsed in which every lookbehind is a plain group, with the same spans. */
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"
#include "src/features/why/suspects.h"

#define OPENER_LENGTH 4

typedef struct {
    uint32_t min, max; /* both stop at RX_UNBOUNDED */
} Length;

static uint32_t capped(uint64_t length)
{
    return (uint32_t)RX_MIN(length, RX_UNBOUNDED);
}

static bool opens_lookbehind(const char *text)
{
    return strncmp(text, "(?<=", OPENER_LENGTH) == 0 || strncmp(text, "(?<!", OPENER_LENGTH) == 0;
}

static bool is_lookbehind(const Why *why, const RxNode *node)
{
    return node->parent && node->kind == RX_NODE_GROUP &&
           opens_lookbehind(why->debugger->source.data + node->span.start);
}

static Length length_of(const Why *why, const RxNode *node)
{
    if (rx_node_is_atom(node))
        return (Length){1, 1};
    if (rx_is_lookaround(node) || is_lookbehind(why, node) || !node->child)
        return (Length){0, 0};
    Length total = length_of(why, node->child);
    if (node->kind == RX_NODE_REPEAT)
        return (Length){capped((uint64_t)total.min * node->repeat.min),
                        capped((uint64_t)total.max * node->repeat.max)};
    for (const RxNode *child = node->child->next; child; child = child->next) {
        Length part = length_of(why, child);
        if (node->kind == RX_NODE_BRANCH)
            total = (Length){capped((uint64_t)total.min + part.min),
                             capped((uint64_t)total.max + part.max)};
        else
            total = (Length){RX_MIN(total.min, part.min), RX_MAX(total.max, part.max)};
    }
    return total;
}

/* The item of the lookbehind that varies most in length; or NULL. */
static const RxNode *find_culprit(const Why *why, const RxNode *lookbehind, Length *length)
{
    const RxNode *culprit = NULL;
    for (const RxNode *branch = lookbehind->child; branch; branch = branch->next) {
        for (const RxNode *item = branch->child; item; item = item->next) {
            Length own = length_of(why, item);
            if (own.max - own.min > length->max - length->min) {
                culprit = item;
                *length = own;
            }
        }
    }
    return culprit;
}

/* Writes the culprit's alternative out once for each of the culprit's own. */
static Change spread_out(Why *why, const RxNode *culprit)
{
    const RxNode *branch = culprit->parent;
    RxText before = why_source(why, (RxSpan){branch->span.start, culprit->span.start});
    RxText after = why_source(why, (RxSpan){culprit->span.end, branch->span.end});
    RxText ways[2] = {why_source(why, rx_node_repeated(culprit)->span), rx_text("")};
    Buffer text = {0};
    if (culprit->kind == RX_NODE_GROUP) {
        for (const RxNode *way = culprit->child; way && text.length < RX_MAX_PATTERN;
             way = way->next)
            buffer_printf(&text, "|%.*s%.*s%.*s", TEXT_ARGUMENTS(before),
                          TEXT_ARGUMENTS(why_source(why, way->span)), TEXT_ARGUMENTS(after));
    } else {
        for (size_t i = 0; i < RX_COUNT_OF(ways); i++)
            buffer_printf(&text, "|%.*s%.*s%.*s", TEXT_ARGUMENTS(before), TEXT_ARGUMENTS(ways[i]),
                          TEXT_ARGUMENTS(after));
    }
    RxText kept = why_keep(why, (RxText){buffer_string(&text) + 1, text.length - 1});
    buffer_free(&text);
    return change_replacing(branch->span, kept);
}

static Change with_keep(const RxNode *lookbehind)
{
    bool alternatives = lookbehind->child->next != NULL;
    Change change = change_replacing(lookbehind->group.opener, rx_text(alternatives ? "(?:" : ""));
    change_edit(&change, (RxSpan){lookbehind->span.end - 1, lookbehind->span.end},
                rx_text(alternatives ? ")\\K" : "\\K"));
    return change;
}

static RxTree *parse_likeness(const Why *why)
{
    RxText source = why->debugger->source;
    char *text = memory_copy_text(source);
    for (size_t i = 0; i < source.length; i++) {
        if (opens_lookbehind(text + i)) {
            text[i + 2] = 's';
            text[i + 3] = ':';
        }
    }
    RxSetup setup = debugger_setup(why->debugger);
    RxError error;
    RxTree *tree = rx_parse((RxText){text, source.length}, &setup, &error);
    free(text);
    return tree;
}

static void report(Why *why, const RxNode *lookbehind, const RxNode *culprit, Length length)
{
    Finding finding = {REASON_LOOKBEHIND_LENGTH, culprit, .item = culprit->span,
                       .lengths = {length.min, length.max}};
    Finding suspect = finding;
    if (culprit->kind == RX_NODE_GROUP ||
        (culprit->kind == RX_NODE_REPEAT && culprit->repeat.max == 1))
        suspect_add_change(&suspect, spread_out(why, culprit));
    if (why->debugger->source.data[lookbehind->span.start + OPENER_LENGTH - 1] == '=')
        suspect_add_change(&suspect, with_keep(lookbehind));
    if (!suspects_try_each(why, &(Suspects){&suspect, 1, 1}))
        why_add(why, finding);
}

bool inquire_into_lookbehind(Why *why)
{
    why->likeness = parse_likeness(why);
    const RxNode *root = why->likeness ? why->likeness->root : NULL;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        if (!is_lookbehind(why, node) || !span_has(node->span, why->error.span.start))
            continue;
        Length length = {0};
        const RxNode *culprit = find_culprit(why, node, &length);
        if (culprit) {
            report(why, node, culprit, length);
            return true;
        }
    }
    return false;
}
