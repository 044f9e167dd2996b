/* Surprises in the characters that a match took, or stopped at. */
#include <unicode/uchar.h>

#include "engine/unicode/set.h"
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
    for (uint32_t i = 0; i < 2 * why->outcome.group_count; i++) {
        uint32_t cut = i % 2 ? why->groups[i / 2].start : why->groups[i / 2].end;
        RxSpan character = wide_character_at(why->subject, cut);
        if (span_is_empty(character) || character.start == cut)
            continue;
        Finding finding = {REASON_SPLIT_CHARACTER, .cut = {i / 2, cut, character}};
        RxOptionSet option = why->tree->options & RX_CODE_UNITS ? RX_UNICODE : RX_UTF;
        if (!why_add_if_it_matters(why, finding, trial_switching(why, option, 0)))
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
    AsciiFinding ascii = {.option = (RX_UCP | RX_UTF) & ~why->tree->options};
    Trial trial = trial_switching(why, ascii.option, 0);
    trial_run(why, &trial);
    if (!trial_differs(why, &trial))
        return;
    Trial only_utf = trial_switching(why, RX_UTF, 0);
    if ((ascii.option & RX_UTF) && trial_run(why, &only_utf) && trial_differs(why, &only_utf)) {
        trial = only_utf;
        ascii.option = RX_UTF;
    }
    for (size_t i = 0; i < path->count && !ascii.node; i++) {
        ascii.character = misread_character(why, &path->items[i]);
        if (!span_is_empty(ascii.character)) {
            ascii.node = rx_node_repeated(path->items[i].node);
            ascii.pos = path->items[i].pos;
        }
    }
    Finding finding = {REASON_ASCII_ONLY, ascii.node ? ascii.node->span : (RxSpan){0},
                       .ascii = ascii};
    finding_offer(why, why_add(why, finding), &trial);
}

static bool are_kin(uint32_t a, uint32_t b)
{
    return code_is_alphanumeric(a) && family_of(a) == family_of(b);
}

/* The first character of the match that `node` took from strictly between the ends of the range,
 * and that is of the kind of neither end; else empty. */
static RxSpan taken_by_accident(const Why *why, const Path *path, const RxNode *node,
                                const RxMember *range)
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
            uint32_t code = (uint8_t)why->subject.data[at];
            if (code > range->first && code < range->last && !are_kin(code, range->first) &&
                !are_kin(code, range->last))
                return (RxSpan){at, at + 1};
        }
    }
    return (RxSpan){0};
}

static bool inquire_into_range(Why *why, const Path *path, const RxNode *node,
                               const RxMember *range)
{
    /* An end that is given by its code was thought about. */
    bool is_as_it_stands = range->span.end - range->span.start <= strlen("\\*-/");
    if (!range->hyphen || !is_as_it_stands || range->first <= ' ' || range->last >= '~' ||
        range->last <= range->first + 1 || are_kin(range->first, range->last))
        return false;
    Finding finding = {
        REASON_WIDE_RANGE, range->span,
        .range = {range->first, range->last, taken_by_accident(why, path, node, range)}};
    bool joins_kinds = code_is_alphanumeric(range->first) && code_is_alphanumeric(range->last);
    if (span_is_empty(finding.range.took) && !joins_kinds)
        return false;
    Trial trial = trial_editing(
        why, rx_replacing(range->span, meant_range(&why->work, why->tree, node, range)));
    trial_run(why, &trial);
    if (!trial_differs(why, &trial) && !(joins_kinds && trial.status == RX_OK))
        return false;
    finding_offer(why, why_add(why, finding), &trial);
    return true;
}

static void inquire_into_classes(Why *why, const Path *path)
{
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && !why_is_spent(why); node = rx_node_walk(node, root)) {
        bool has_members = node->kind == RX_NODE_SET && !node->is_defined;
        for (uint32_t i = 0; has_members && i < node->members.count; i++)
            if (inquire_into_range(why, path, node, &node->members.items[i]))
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
    const RxFlavor *flavor = &why->tree->flavor;
    RxText subject = why->subject;
    bool before_line_feed = print->end < subject.length && subject.data[print->end] == '\n';
    if (atom->kind == RX_NODE_DOT && !rx_node_repeat(atom) && print->end > print->pos &&
        subject.data[print->pos] != '.' && atom->next &&
        is_literal_or_class(rx_node_repeated(atom->next)) && atom->parent->child != atom)
        return why_add_if_it_matters(
            why, (Finding){REASON_LOOSE_DOT, atom->span, .took = {print->pos, print->end}},
            trial_editing(why, rx_wrapping(atom->span, "\\", "")));
    if (node_is_anchor(atom, RX_ANCHOR_DOLLAR) && !(atom->options & RX_MULTILINE) &&
        before_line_feed)
        return why_add_if_it_matters(
            why, (Finding){REASON_FINAL_NEWLINE, .item = atom->span},
            trial_editing(why, rx_replacing(atom->span, rx_text(very_end_in(flavor)))));
    if (atom->kind != RX_NODE_DOT || print->end <= print->pos || !before_line_feed ||
        subject.data[print->end - 1] != '\r')
        return false;
    RxEdits edits = RX_HAS(flavor, LEADING_SETTINGS)
                        ? rx_replacing(span_at(0), rx_text("(*ANYCRLF)"))
                        : rx_replacing(atom->span, rx_text("[^\\r\\n]"));
    return why_add_if_it_matters(
        why,
        (Finding){REASON_RETURN_INCLUDED, print->node->span, .took = {print->end - 1, print->end}},
        trial_editing(why, edits));
}

void inquire_into_characters(Why *why, const Path *path)
{
    if (!inquire_into_split(why))
        inquire_into_ascii(why, path);
    inquire_into_classes(why, path);
    for (size_t i = 0; i < path->count && !why_is_spent(why); i++) {
        const Footprint *print = &path->items[i];
        bool takes = print->kind == RX_STEP_MATCH || print->detail == RX_DETAIL_TAKE_MORE;
        if (takes && inquire_into_item(why, print))
            return;
    }
}
