/* Where JavaScript's two grammars part. Without u or v, by Annex B of its standard, whatever is not
 * a whole construct is plain text; that hides mistakes, so it gets a note. With them it is refused.
 */
#include "engine/syntax/parser.h"

#define SYNTAX_CHARACTERS "^$\\.*+?()[]{}|/"
#define SET_PUNCTUATION "&-!#%,:;<=>@`~"

void rx_count_groups_ahead(RxParser *p)
{
    RxParser scan = *p;
    p->groups_in_all = 0;
    for (bool in_class = false; rx_peek(&scan) != RX_END; scan.at++) {
        int byte = rx_peek(&scan);
        scan.at += byte == '\\';
        in_class = in_class ? byte != ']' : byte == '[';
        if (in_class || byte != '(')
            continue;
        bool named = rx_looking_at(&scan, "(?<") && !rx_is_one_of(rx_peek_at(&scan, 3), "=!");
        p->has_names |= named;
        p->groups_in_all += named || rx_peek_at(&scan, 1) != '?';
    }
}

bool rx_at_unfinished_code(const RxParser *p, bool in_class)
{
    if (!rx_is_legacy(p))
        return false;
    int next = rx_peek_at(p, 1);
    if (rx_peek(p) == 'c')
        return !(in_class ? rx_is_word(next) : rx_is_letter(next));
    RxParser probe = *p;
    uint32_t wanted = rx_take_character(&probe) == 'u' ? 4 : 2;
    return rx_take_digits(&probe, 16, wanted, &(uint32_t){0}) < wanted;
}

static bool may_be_escaped(const RxParser *p, int byte, bool in_class)
{
    const char *extra = rx_option_on(p, RX_UNICODE_SETS) ? SET_PUNCTUATION : "-";
    return rx_is_one_of(byte, SYNTAX_CHARACTERS) || (in_class && rx_is_one_of(byte, extra));
}

bool rx_check_identity_escape(RxParser *p, RxSpan span, bool in_class)
{
    int byte = (uint8_t)p->text.data[span.start + 1];
    if (rx_is_strict(p) && !may_be_escaped(p, byte, in_class)) {
        rx_fail(p, span, "with the flag u or v, %s is not an escape", RX_SHOW(p, span));
        return rx_hint(p, "leave out the backslash");
    }
    if (!rx_is_legacy(p) || !rx_is_letter(byte))
        return true;
    const char *advice = rx_advice_on_escape(p, byte);
    return rx_note(p, span, RX_NOTE_ALWAYS, "in the %s flavor, \\%c is just the letter %c here%s%s",
                   p->flavor->name, byte, byte, advice ? "; " : "", advice ? advice : "");
}

bool rx_check_stray_bracket(RxParser *p)
{
    RxSpan span = rx_through_next(p, p->at);
    bool lacks_minimum = rx_looking_at(p, "{,") && rx_is_digit(rx_peek_at(p, 2));
    if (rx_is_strict(p)) {
        rx_fail(p, span, "with the flag u or v, a %c cannot stand by itself", rx_peek(p));
        if (lacks_minimum)
            return rx_hint(p, "a count needs its least number too, as in {0,5}");
        return rx_hint(p, "write \\%c to match the character itself", rx_peek(p));
    }
    return !lacks_minimum || !rx_is_legacy(p) ||
           rx_note(p, span, RX_NOTE_ALWAYS,
                   "in the %s flavor, {,n} is plain text; write {0,n} for a count",
                   p->flavor->name);
}

bool rx_note_halves(RxParser *p, RxSpan span, const char *consequence)
{
    return rx_whole_characters(p, span).start == span.start ||
           rx_note(p, span, RX_NOTE_ALWAYS, "without the flag u, %s is two UTF-16 halves, and %s",
                   RX_SHOW(p, span), consequence);
}

static bool is_cased_class(const RxNode *node)
{
    for (uint32_t i = 0; node->kind == RX_NODE_SET && i < node->members.count; i++)
        if (!node->members.items[i].set && node->members.items[i].last >= 'A')
            return true;
    return false;
}

static bool changes_case_flag(const RxParser *p, const RxNode *node)
{
    return (node->options ^ p->tree->options) & RX_CASELESS;
}

bool rx_note_lost_modifier(RxParser *p)
{
    const RxNode *root = p->tree->root;
    for (const RxNode *node = root; node && rx_is_legacy(p); node = rx_node_walk(node, root)) {
        if (!changes_case_flag(p, node) || !is_cased_class(node))
            continue;
        for (const RxNode *outer = node; changes_case_flag(p, outer) && outer->parent;
             outer = outer->parent)
            if (outer->kind == RX_NODE_BRANCH && outer != outer->parent->child) {
                p->tree->departure = "Node 24 can forget (?i:...) for a class";
                return rx_note(
                    p, node->span, RX_NOTE_ALWAYS,
                    "by a bug, Node 24 can forget (?%si:...) for a class such as %s that is not in "
                    "its first alternative, though rxdbg does not; the flag u avoids it",
                    (node->options & RX_CASELESS) ? "" : "-", RX_SHOW(p, node->span));
            }
    }
    return true;
}
