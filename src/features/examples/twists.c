#include "src/features/examples/twists.h"

#include <unicode/uchar.h>

#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/debugger/item.h"

#define MOST_RANGES 6
#define MOST_ROUNDS 100

typedef struct {
    const Bench *bench;
    RxText seed;
    TwistTaker *take;
    void *data;
    bool ended;
    const RxNode *item; /* the one that is being probed, or NULL */
    RxSpan first;       /* the first character that it takes */
} Twister;

static void offer(Twister *twister, RxSpan gone, RxText instead, Point point)
{
    if (twister->ended)
        return;
    RxText seed = twister->seed;
    Buffer subject = {0};
    buffer_add(&subject, (RxText){seed.data, gone.start});
    buffer_add(&subject, instead);
    buffer_add(&subject, (RxText){seed.data + gone.end, seed.length - gone.end});
    Specimen twisted = {buffer_text(&subject), point, .item = twister->item, .at = gone.start};
    twister->ended = !twister->take(twisted, twister->data);
    buffer_free(&subject);
}

static void offer_code(Twister *twister, uint32_t code, Point point)
{
    if (code >= 0x80 && !(twister->bench->tree->options & RX_UTF))
        return;
    char bytes[4];
    offer(twister, twister->first, (RxText){bytes, rx_utf8_encode(code, bytes)}, point);
}

static void probe_ranges(Twister *twister)
{
    const RxMembers *members = &twister->item->members;
    for (uint32_t i = 0, ranges = 0; i < members->count && ranges < MOST_RANGES; i++) {
        const RxMember *member = &members->items[i];
        if (!member->hyphen || member->first <= ' ' || member->last >= '~')
            continue;
        ranges++;
        if (u_isalnum((UChar32)member->last + 1))
            offer_code(twister, member->last + 1, POINT_NEIGHBOUR);
        if (u_isalnum((UChar32)member->first - 1))
            offer_code(twister, member->first - 1, POINT_NEIGHBOUR);
        for (const char *inside = "5:K["; *inside; inside++) {
            if (member->first < (uint8_t)*inside && (uint8_t)*inside < member->last)
                offer_code(twister, (uint8_t)*inside, POINT_PLAIN_MISS);
        }
    }
}

static void probe_character(Twister *twister, uint32_t code)
{
    enum {
        E_ACUTE = 0xE9,
        CAPITAL_E_ACUTE = 0xC9,
        ARABIC_THREE = 0x663
    };
    const RxNode *item = twister->item;
    UChar32 upper = u_toupper((UChar32)code), lower = u_tolower((UChar32)code);
    bool is_class = item->kind == RX_NODE_SET;
    if (upper != lower)
        offer_code(twister, (uint32_t)((uint32_t)upper == code ? lower : upper), POINT_CASE);
    if (is_class && u_isdigit((UChar32)code))
        offer_code(twister, ARABIC_THREE, POINT_PLAIN_MISS);
    if (is_class && item->members.count > 0)
        probe_ranges(twister);
    if (is_class && rx_set_has(item->set, 'y'))
        offer_code(twister, E_ACUTE, POINT_ACCENT);
    else if (is_class && rx_set_has(item->set, 'Y'))
        offer_code(twister, CAPITAL_E_ACUTE, POINT_ACCENT);
    for (const char *probe = item->kind == RX_NODE_CHAR ? "x" : "x- _|"; *probe; probe++)
        offer_code(twister, (uint8_t)*probe, POINT_PLAIN_MISS);
    if (item->kind != RX_NODE_CHAR)
        offer_code(twister, '\n',
                   item->kind == RX_NODE_DOT ? POINT_BREAK_AT_DOT : POINT_PLAIN_MISS);
}

static void offer_rounds(Twister *twister, RxSpan run, uint32_t rounds, Point point)
{
    Buffer text = {0};
    for (uint32_t i = 0; i < rounds && rounds <= MOST_ROUNDS; i++)
        buffer_add(&text, rx_text_slice(twister->seed, twister->first));
    if (rounds <= MOST_ROUNDS)
        offer(twister, run, buffer_text(&text), point);
    buffer_free(&text);
}

static void probe_item(Twister *twister, const RxNode *item, RxSpan run)
{
    const RxTree *tree = twister->bench->tree;
    const RxNode *repeat = rx_node_repeat(item);
    uint32_t end = run.start;
    uint32_t code = tree->options & RX_UTF ? rx_utf8_next(twister->seed, &end)
                                           : (uint8_t)twister->seed.data[end++];
    twister->item = item;
    twister->first = (RxSpan){run.start, end};
    run.end = RX_MAX(run.end, end);
    probe_character(twister, code);
    if (!repeat) {
        offer(twister, twister->first, rx_text(""), POINT_PLAIN_MISS);
        return;
    }
    if (repeat->repeat.min > 0)
        offer_rounds(twister, run, repeat->repeat.min - 1, POINT_TOO_FEW);
    if (repeat->repeat.max < MOST_ROUNDS)
        offer_rounds(twister, run, repeat->repeat.max + 1, POINT_TOO_MANY);
}

static void probe_ends(Twister *twister)
{
    uint32_t length = (uint32_t)twister->seed.length;
    RxSpan start = {0, 0}, end = {length, length};
    offer(twister, (RxSpan){0, length}, rx_text(""), POINT_PLAIN_MISS);
    offer(twister, (RxSpan){0, length}, rx_text("???"), POINT_PLAIN_MISS);
    Buffer wrapped = {0};
    buffer_add_string(&wrapped, "<");
    buffer_add(&wrapped, twister->seed);
    buffer_add_string(&wrapped, ">");
    offer(twister, (RxSpan){0, length}, buffer_text(&wrapped), POINT_PLAIN_MISS);
    buffer_free(&wrapped);
    offer(twister, end, rx_text("!"), POINT_PLAIN_MISS);
    offer(twister, start, rx_text("!"), POINT_PLAIN_MISS);
    offer(twister, end, rx_text("s"), POINT_PLAIN_MISS);
    offer(twister, end, rx_text("\n"), POINT_LINE_END);
    offer(twister, end, rx_text("\r\n"), POINT_LINE_END);
    offer(twister, end, rx_text(" "), POINT_SPACE_AROUND);
    offer(twister, start, rx_text(" "), POINT_SPACE_AROUND);
}

void twists_offer(const Bench *bench, RxText seed, bool *seen, TwistTaker *take, void *data)
{
    Twister twister = {bench, seed, take, .data = data};
    const RxNode **takers = specimen_takers(bench, seed);
    for (RxSpan run = {0, 0}; run.end < seed.length && !twister.ended; run.start = run.end) {
        const RxNode *item = takers[run.start];
        while (run.end < seed.length && takers[run.end] == item)
            run.end++;
        if (!item || seen[item->id] || subject_is_halved(bench->tree, seed, run.start))
            continue;
        seen[item->id] = true;
        probe_item(&twister, item, run);
    }
    free(takers);
    twister.item = NULL;
    probe_ends(&twister);
}
