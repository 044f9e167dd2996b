/* Why an anchor holds or fails where it stands. */
#include "engine/tree/newline.h"
#include "src/narrate/narration.h"

static void add_before(const Narration *n)
{
    describe_found(n->page, n->tree, n->subject, subject_before(n->tree, n->subject, n->step->pos));
}

/* Adds the two sides of the position, and which of them is a word character. */
static void narrate_word_sides(const Narration *n, const RxNode *anchor)
{
    uint32_t pos = n->step->pos;
    say(n->page, "between ");
    if (pos > 0)
        add_before(n);
    else
        say(n->page, "the start");
    say(n->page, " and ");
    if (pos < n->subject.length)
        describe_found(n->page, n->tree, n->subject, pos);
    else
        say(n->page, "the end");

    bool before = pos > 0 && item_is_in_word(n->tree, anchor, n->subject,
                                             subject_before(n->tree, n->subject, pos));
    bool after = pos < n->subject.length && item_is_in_word(n->tree, anchor, n->subject, pos);
    if (before == after)
        say(n->page, before ? ", inside a word" : ", outside any word");
    else
        say(n->page, before ? ", where a word ends" : ", where a word starts");
}

static void narrate_holds(const Narration *n, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    bool at_end = n->step->pos == n->subject.length;
    bool ends_subject = kind == RX_ANCHOR_END_OR_NEWLINE ||
                        (kind == RX_ANCHOR_DOLLAR && (at_end || !(anchor->options & RX_MULTILINE)));
    SAY(n->page, "{} holds at {}, ", narration_item(n), as_offset(n->step->pos));
    if (rx_is_word_anchor(kind))
        narrate_word_sides(n, anchor);
    else if (ends_subject)
        say(n->page, at_end ? "the end of the subject" : "before the subject's final line break");
    else
        describe_atom(n->page, n->tree, anchor, WORDING_BRIEF);
}

/* The rule by which it fails in a place where it seems that it should hold; or NULL. */
static const char *rule_against(const Narration *n, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    const RxFlavor *flavor = &n->tree->flavor;
    uint32_t pos = n->step->pos;
    RxNewline newline = rx_newline_of(n->tree, anchor);
    bool at_end = pos == n->subject.length, by_line = anchor->options & RX_MULTILINE;
    bool is_caret = kind == RX_ANCHOR_CARET, is_dollar = kind == RX_ANCHOR_DOLLAR;
    if (is_caret && by_line && at_end && RX_HAS(flavor, CARET_NEVER_AT_END))
        return "in this flavor, no line starts at the end of the subject";
    if (is_caret && pos == 0)
        return "under notbol, the subject's start is not a line's start";
    if (is_dollar && at_end)
        return "under noteol, the subject's end is not a line's end";
    if (kind == RX_ANCHOR_NOT_BOUNDARY && n->subject.length == 0)
        return "in this flavor, it never holds in an empty subject";
    bool in_pair = pos > 0 && !at_end && memcmp(n->subject.data + pos - 1, "\r\n", 2) == 0;
    if (in_pair && rx_newline_pairs(newline) && (is_dollar || (is_caret && by_line)))
        return "CR and LF are one line break here, and this is the middle of it";
    bool before_last = pos + 1 == n->subject.length && n->subject.data[pos] == '\n';
    if (is_dollar && before_last && RX_HAS(flavor, DOLLAR_ONLY_AT_END))
        return "in this flavor it needs the very end of the subject, and a line feed is left";
    if (is_caret && by_line && at_end && n->subject.data[pos - 1] == '\n' &&
        newline == RX_NEWLINE_LF)
        return "in this flavor, no line starts after the subject's final line break";
    return NULL;
}

static void narrate_fails(const Narration *n, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    uint32_t pos = n->step->pos;
    const char *rule = rule_against(n, anchor);
    if (rule) {
        SAY(n->page, "{} fails at {}: {}", narration_item(n), as_offset(pos), as_words(rule));
        return;
    }
    SAY(n->page, "{} wants ", narration_item(n));
    describe_atom(n->page, n->tree, anchor, WORDING_BRIEF);
    if (rx_is_word_anchor(kind)) {
        SAY(n->page, ", but {} is ", as_offset(pos));
        narrate_word_sides(n, anchor);
    } else if (rx_is_end_anchor(kind)) {
        say(n->page, ", but finds ");
        narration_found(n, pos);
    } else if (kind == RX_ANCHOR_CARET) {
        SAY(n->page, ", but {} comes after ", as_offset(pos));
        add_before(n);
    } else {
        SAY(n->page, ", but this is position {}", as_offset(pos));
    }
}

void narrate_anchor(const Narration *n, const RxNode *anchor)
{
    (n->step->kind == RX_STEP_MATCH ? narrate_holds : narrate_fails)(n, anchor);
}
