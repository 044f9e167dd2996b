/* Surprises in the characters that a match took, or stopped at. */
#include <ctype.h>
#include <unicode/uchar.h>

#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"

/* The valid UTF-8 character that has the byte `at`; empty if that is ASCII or invalid. */
static RxSpan wide_character_at(RxText text, uint32_t at)
{
    for (uint32_t back = 0; at < text.length && back < 4 && back <= at; back++) {
        uint32_t start = at - back;
        uint32_t width = rx_utf8_width((RxText){text.data + start, text.length - start});
        if (width > 1 && width > back)
            return (RxSpan){start, start + width};
    }
    return (RxSpan){0};
}

static bool inquire_into_split(Why *why)
{
    for (uint32_t i = 0; i < 2 * why->group_count; i++) {
        uint32_t cut = i % 2 ? why->groups[i / 2].start : why->groups[i / 2].end;
        RxSpan character = wide_character_at(why->subject, cut);
        if (span_is_empty(character) || character.start == cut)
            continue;
        Finding finding = {REASON_SPLIT_CHARACTER, .text = character, .group = i / 2, .count = cut};
        Change change = {.on = RX_UTF};
        trial_run(why, &change);
        if (trial_differs(why, &change))
            finding_offer(&finding, &change);
        why_add(why, finding);
        return true;
    }
    return false;
}

static bool is_unicode_word(const Why *why, RxSpan character)
{
    uint32_t at = character.start;
    return !span_is_empty(character) && u_isalnum((UChar32)rx_utf8_next(why->subject, &at));
}

/* The letter or digit beyond ASCII that made the item hold or stop; else empty. */
static RxSpan misread_character(const Why *why, const Footprint *print)
{
    const RxNode *atom = rx_node_repeated(print->node);
    bool word_anchor = atom->kind == RX_NODE_ANCHOR && atom->anchor.word;
    if (print->kind != RX_STEP_MATCH || (!word_anchor && atom->kind != RX_NODE_SET))
        return (RxSpan){0};
    const uint32_t places[] = {print->end, print->pos - 1, print->pos};
    for (size_t i = 0; i < RX_COUNT_OF(places); i++) {
        RxSpan character = wide_character_at(why->subject, places[i]);
        if (is_unicode_word(why, character))
            return character;
    }
    return (RxSpan){0};
}

static void inquire_into_ascii(Why *why, const Path *path)
{
    if (why->tree->options & RX_UCP || text_is_ascii(why->subject))
        return;
    Change change = {.on = (RX_UCP | RX_UTF) & ~why->tree->options};
    trial_run(why, &change);
    if (!trial_differs(why, &change))
        return;
    if (change.on & RX_UTF) {
        Change only_utf = {.on = RX_UTF};
        if (trial_run(why, &only_utf) && trial_differs(why, &only_utf))
            change = only_utf;
    }
    Finding finding = {REASON_ASCII_ONLY, .option = change.on};
    for (size_t i = 0; i < path->count && !finding.node; i++) {
        finding.text = misread_character(why, &path->items[i]);
        if (!span_is_empty(finding.text)) {
            finding.node = rx_node_repeated(path->items[i].node);
            finding.count = path->items[i].pos;
        }
    }
    finding_offer(why_add(why, finding), &change);
}

static int kind_of(char character)
{
    int byte = (unsigned char)character;
    return isdigit(byte) ? 'd' : islower(byte) ? 'l' : isupper(byte) ? 'u' : 0;
}

/* The first character of the match that `node` took from strictly between the ends of the range,
 * and that is of the kind of neither end; else empty. */
static RxSpan taken_by_accident(const Why *why, const Path *path, const RxNode *node, char low,
                                char high)
{
    for (size_t i = 0; i < path->count; i++) {
        const Footprint *print = &path->items[i];
        if (rx_node_repeated(print->node) != node)
            continue;
        if (i + 1 < path->count && print[1].detail == RX_DETAIL_GIVE_BACK)
            continue;
        RxSpan text =
            print->kind == RX_STEP_BACKTRACK ? print->held : (RxSpan){print->pos, print->end};
        for (uint32_t at = text.start; at < text.end; at++) {
            char byte = why->subject.data[at];
            bool kin =
                kind_of(byte) && (kind_of(byte) == kind_of(low) || kind_of(byte) == kind_of(high));
            if (byte > low && byte < high && !kin)
                return (RxSpan){at, at + 1};
        }
    }
    return (RxSpan){0};
}

/* What was probably meant: two ranges, or a plain hyphen. */
static RxText meant_range(Why *why, char low, char high)
{
    if (!kind_of(low) || !kind_of(high))
        return why_format(why, "%c\\-%c", low, high);
    bool skips_upper = kind_of(low) == 'd' && kind_of(high) == 'l';
    return why_format(why, "%c-%c%s%c-%c", low, kind_of(low) == 'd' ? '9' : 'Z',
                      skips_upper ? "A-Z" : "", kind_of(high) == 'u' ? 'A' : 'a', high);
}

static bool inquire_into_range(Why *why, const Path *path, const RxNode *node, uint32_t hyphen)
{
    const char *text = why->debugger->source.data;
    char low = text[hyphen - 1];
    char high = text[hyphen + 1];
    bool escaped = text[hyphen - 2] == '\\' && kind_of(low);
    bool plain = low > ' ' && high > low + 1 && high < '~' && high != '\\' && low != '\\';
    if (escaped || !plain || (kind_of(low) && kind_of(low) == kind_of(high)))
        return false;
    Finding finding = {REASON_WIDE_RANGE, node, .item = {hyphen - 1, hyphen + 2},
                       .text = taken_by_accident(why, path, node, low, high)};
    bool mattered = !span_is_empty(finding.text);
    if (!mattered && !(kind_of(low) && kind_of(high)))
        return false;
    RxText before = why_source(why, (RxSpan){node->span.start, hyphen - 1});
    bool has_lower = kind_of(low) == 'u' && memmem(before.data, before.length, "a-z", 3);
    Change change = change_replacing(finding.item, has_lower ? why_format(why, "%c-Z", low)
                                                             : meant_range(why, low, high));
    trial_run(why, &change);
    if (change.status != RX_OK && change.status != RX_NO_MATCH)
        return false;
    if (!trial_differs(why, &change) && !(kind_of(low) && kind_of(high)))
        return false;
    finding_offer(why_add(why, finding), &change);
    return true;
}

static bool inquire_into_class(Why *why, const Path *path, const RxNode *node)
{
    const char *text = why->debugger->source.data;
    uint32_t first = node->span.start + (text[node->span.start + 1] == '^' ? 2 : 1);
    for (uint32_t at = first + 1; at + 2 < node->span.end; at++) {
        if (text[at] == '-' && inquire_into_range(why, path, node, at))
            return true;
    }
    return false;
}

static void inquire_into_classes(Why *why, const Path *path)
{
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && why->budget > 0; node = rx_node_walk(node, root)) {
        if (node->kind == RX_NODE_SET && why->debugger->source.data[node->span.start] == '[' &&
            inquire_into_class(why, path, node))
            return;
    }
}

/* As after the dot of example.com or of \d+.\d+ */
static bool is_literal_or_class(const RxNode *node)
{
    return node->kind == RX_NODE_CHAR || node->kind == RX_NODE_SET;
}

static bool inquire_into_item(Why *why, const Footprint *print)
{
    const RxNode *atom = rx_node_repeated(print->node);
    RxText subject = why->subject;
    bool before_line_feed = print->end < subject.length && subject.data[print->end] == '\n';
    if (atom->kind == RX_NODE_DOT && !rx_node_repeat(atom) && subject.data[print->pos] != '.' &&
        atom->next && is_literal_or_class(rx_node_repeated(atom->next)) &&
        atom->parent->child != atom)
        return why_add_if_it_matters(
            why, (Finding){REASON_LOOSE_DOT, .item = atom->span, .text = {print->pos, print->end}},
            change_wrapping(atom->span, "\\", ""));
    if (atom->kind == RX_NODE_ANCHOR && atom->anchor.kind == RX_ANCHOR_DOLLAR &&
        !(atom->options & RX_MULTILINE) && before_line_feed)
        return why_add_if_it_matters(why, (Finding){REASON_FINAL_NEWLINE, .node = atom},
                                     change_replacing(atom->span, rx_text("\\z")));
    if (atom->kind == RX_NODE_DOT && print->end > print->pos && before_line_feed &&
        subject.data[print->end - 1] == '\r')
        return why_add_if_it_matters(
            why,
            (Finding){REASON_RETURN_INCLUDED, print->node, .text = {print->end - 1, print->end}},
            change_replacing((RxSpan){0}, rx_text("(*ANYCRLF)")));
    return false;
}

void inquire_into_characters(Why *why, const Path *path)
{
    if (!inquire_into_split(why))
        inquire_into_ascii(why, path);
    inquire_into_classes(why, path);
    for (size_t i = 0; i < path->count && why->budget > 0; i++) {
        const Footprint *print = &path->items[i];
        bool takes = print->kind == RX_STEP_MATCH || print->detail == RX_DETAIL_TAKE_MORE;
        if (takes && inquire_into_item(why, print))
            return;
    }
}
