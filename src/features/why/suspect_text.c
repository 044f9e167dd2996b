/* Suspects at the furthest failure: characters that are not what they seem, and near misses. */
#include <ctype.h>
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/features/why/suspects.h"
#include "src/input/escapes.h"

#define LONGEST_REWRITTEN_SUBJECT 65536

/* The character at the failure; the span is empty at the end of the subject. */
static uint32_t found_character(const Why *why, RxSpan *span)
{
    *span = (RxSpan){why->furthest.pos, why->furthest.pos};
    return span->end < why->subject.length ? subject_next(why->tree, why->subject, &span->end) : 0;
}

/* The character as a class would have it. */
static RxText written(Why *why, uint32_t code, RxSpan span)
{
    if (code == '\t' || code == '\n' || code == '\r')
        return rx_text(code == '\t' ? "\\t" : code == '\n' ? "\\n" : "\\r");
    bool is_byte = code >= 0x80 && !(why->tree->options & RX_UTF);
    if (is_byte || (code != ' ' && !u_isgraph((UChar32)code)) ||
        u_charType((UChar32)code) == U_NON_SPACING_MARK)
        return why_format(why, code > 0xFF ? "\\x{%X}" : "\\x%02X", code);
    bool special = code < 0x80 && strchr("\\^[]-", (int)code);
    return why_format(why, "%s%.*s", special ? "\\" : "",
                      TEXT_ARGUMENTS(rx_text_slice(why->subject, span)));
}

/* Where to insert something that must come before the failing item. */
static RxSpan before_failure(const Why *why)
{
    return (RxSpan){why->furthest.item.start, why->furthest.item.start};
}

static void suspect_subject_escapes(Why *why, Suspects *suspects)
{
    if (why->subject.length == 0 || why->subject.length > LONGEST_REWRITTEN_SUBJECT ||
        !memchr(why->subject.data, '\\', why->subject.length))
        return;
    Buffer text = {0};
    RxError error;
    if (input_unescape(why->subject, !(why->tree->options & RX_UTF), &text, &error))
        suspects_add(suspects, (Finding){.reason = REASON_SUBJECT_ESCAPES},
                     (Change){.subject = why_keep(why, buffer_text(&text))});
    buffer_free(&text);
}

static void suspect_normal_form(Why *why, Suspects *suspects, const UNormalizer2 *form)
{
    enum {
        ROOM = 4096
    };
    UChar given[ROOM];
    UChar normal[ROOM];
    char bytes[ROOM];
    int32_t length = 0;
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(given, ROOM, &length, why->subject.data, (int32_t)why->subject.length, &status);
    length = unorm2_normalize(form, given, length, normal, ROOM, &status);
    u_strToUTF8(bytes, ROOM, &length, normal, length, &status);
    RxText text = {bytes, (size_t)length};
    if (U_SUCCESS(status) && !rx_text_equal(text, why->subject))
        suspects_add(suspects, (Finding){.reason = REASON_NORMAL_FORM},
                     (Change){.subject = why_keep(why, text)});
}

static bool looks_like(uint32_t wanted, uint32_t found)
{
    if (wanted == ' ' || found == ' ')
        return u_isUWhiteSpace((UChar32)wanted) && u_isUWhiteSpace((UChar32)found) &&
               found != '\n' && found != '\r';
    if (wanted < 0x80 && found < 0x80)
        return false;
    const UProperty kinds[] = {UCHAR_DASH, UCHAR_QUOTATION_MARK};
    for (size_t i = 0; i < RX_COUNT_OF(kinds); i++) {
        if (u_hasBinaryProperty((UChar32)wanted, kinds[i]) &&
            u_hasBinaryProperty((UChar32)found, kinds[i]))
            return true;
    }
    /* An ASCII letter, and one from the Greek or Cyrillic alphabets, which share many shapes. */
    uint32_t other = RX_MAX(wanted, found);
    return RX_MIN(wanted, found) < 0x80 && u_isalpha((UChar32)RX_MIN(wanted, found)) &&
           other >= 0x370 && other < 0x530;
}

static void suspect_stray_space(Why *why, Suspects *suspects, RxSpan span)
{
    while (span.end < why->subject.length && isspace((unsigned char)why->subject.data[span.end]))
        span.end++;
    const RxNode *atom = rx_node_repeated(why->furthest.node);
    bool at_edge =
        (atom->kind == RX_NODE_ANCHOR && !atom->anchor.word) || span.start == why->furthest.attempt;
    if (at_edge && why->subject.data[span.start] != '\r' &&
        (why->subject.data[span.start] != '\n' || span.end == why->subject.length))
        suspects_add(suspects, (Finding){REASON_STRAY_SPACE, .text = span},
                     change_replacing(before_failure(why), rx_text("\\s*")));
}

static void suspect_pattern_space(Why *why, Suspects *suspects)
{
    RxText source = why->debugger->source;
    RxSpan tail = {(uint32_t)source.length, (uint32_t)source.length};
    while (tail.start > 0 && isspace((unsigned char)source.data[tail.start - 1]))
        tail.start--;
    RxSpan head = {0, (uint32_t)strspn(source.data, " \t\r\n")};
    const RxSpan ends[] = {tail, head};
    for (size_t i = 0; i < RX_COUNT_OF(ends); i++) {
        if (!span_is_empty(ends[i]) && tail.start > 0)
            suspects_add(suspects, (Finding){REASON_PATTERN_SPACE, .item = ends[i]},
                         change_replacing(ends[i], rx_text("")));
    }
}

static void suspect_kept_text(Why *why, Suspects *suspects)
{
    const size_t most = suspects->count + 4;
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && suspects->count < most;
         node = rx_node_walk(node, root)) {
        Finding finding = {REASON_NO_GIVING_BACK, .node = node};
        if (node->kind == RX_NODE_REPEAT && node->repeat.greed == RX_POSSESSIVE)
            suspects_add(
                suspects, finding,
                change_replacing((RxSpan){node->span.end - 1, node->span.end}, rx_text("")));
        else if (node->kind == RX_NODE_VERB && node->verb.kind >= RX_VERB_COMMIT)
            suspects_add(suspects, finding, change_replacing(node->span, rx_text("")));
        else if (rx_node_is_group(node, RX_GROUP_ATOMIC))
            suspects_add(suspects, finding, change_replacing(node->group.opener, rx_text("(?:")));
    }
}

void suspect_characters(Why *why, Suspects *suspects)
{
    suspect_pattern_space(why, suspects);
    suspect_subject_escapes(why, suspects);
    suspect_kept_text(why, suspects);
    UErrorCode status = U_ZERO_ERROR;
    if (why->tree->options & RX_UTF) {
        suspect_normal_form(why, suspects, unorm2_getNFCInstance(&status));
        if (rx_utf8_valid_length(why->debugger->source) == why->debugger->source.length &&
            why->furthest.step > 0 && rx_node_repeated(why->furthest.node)->kind == RX_NODE_CHAR &&
            rx_node_repeated(why->furthest.node)->character.code >= 0x80)
            suspect_normal_form(why, suspects, unorm2_getNFDInstance(&status));
    }
    RxSpan span;
    uint32_t code = found_character(why, &span);
    if (why->furthest.step == 0 || span_is_empty(span))
        return;
    const RxNode *atom = rx_node_repeated(why->furthest.node);
    bool unseen = u_hasBinaryProperty((UChar32)code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) ||
                  (u_iscntrl((UChar32)code) && !u_isUWhiteSpace((UChar32)code));
    if (atom->kind == RX_NODE_CHAR && looks_like(atom->character.code, code)) {
        RxText both = why_format(why, "[%.*s%.*s]", TEXT_ARGUMENTS(why_source(why, atom->span)),
                                 TEXT_ARGUMENTS(written(why, code, span)));
        Change change = {0};
        const RxNode *root = why->tree->root;
        for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
            if (node == atom || (node->kind == RX_NODE_CHAR && !u_isalpha((UChar32)code) &&
                                 node->character.code == atom->character.code))
                change_edit(&change, node->span, both);
        }
        suspects_add(suspects, (Finding){REASON_LOOK_ALIKE, atom, .text = span}, change);
    } else if (code < 0x80 && isspace((int)code)) {
        suspect_stray_space(why, suspects, span);
    } else if ((unseen || u_isUWhiteSpace((UChar32)code)) &&
               (code < 0x80 || why->tree->options & RX_UTF)) {
        RxText optional = why_format(why, "%.*s?", TEXT_ARGUMENTS(written(why, code, span)));
        suspects_add(suspects, (Finding){REASON_UNSEEN_CHARACTER, .text = span},
                     change_replacing(before_failure(why), optional));
    }
}

static const RxNode *item_before(const RxNode *node)
{
    for (; node->parent; node = node->parent) {
        if (node->parent->kind != RX_NODE_BRANCH || node->parent->child == node)
            continue;
        const RxNode *before = node->parent->child;
        while (before->next != node)
            before = before->next;
        while (before->kind == RX_NODE_GROUP && !rx_is_lookaround(before) && before->child->child &&
               !before->child->next) {
            for (before = before->child->child; before->next;)
                before = before->next;
        }
        return before;
    }
    return NULL;
}

static void suspect_class(Why *why, Suspects *suspects, const RxNode *node)
{
    RxSpan span;
    uint32_t code = found_character(why, &span);
    const RxNode *atom = rx_node_repeated(node);
    if (atom->kind != RX_NODE_SET || span_is_empty(span) || rx_set_has(atom->set, code))
        return;
    RxText class = why_source(why, atom->span);
    RxText member = written(why, code, span);
    if (class.data[0] == '[' && class.data[1] == '^')
        return;
    RxText widened = why_format(why, "[%.*s%.*s]", TEXT_ARGUMENTS(class), TEXT_ARGUMENTS(member));
    if (class.data[0] == '[') {
        size_t body = class.length - (class.data[class.length - 2] == '-' ? 2 : 1);
        widened = why_format(why, "%.*s%.*s%s", (int)body, class.data, TEXT_ARGUMENTS(member),
                             body + 1 < class.length ? "-]" : "]");
    }
    Change everywhere = {0};
    const RxNode *root = why->tree->root;
    for (const RxNode *other = root; other; other = rx_node_walk(other, root)) {
        if (other->kind == RX_NODE_SET && rx_text_equal(why_source(why, other->span), class))
            change_edit(&everywhere, other->span, widened);
    }
    Finding finding = {REASON_CLASS_LACKS, atom, .text = span};
    suspects_add(suspects, finding, change_replacing(atom->span, widened));
    suspects_add(suspects, finding, everywhere);
}

static void suspect_count(Suspects *suspects, const RxNode *node)
{
    const RxNode *repeat = rx_node_repeat(node);
    Finding finding = {REASON_COUNT, .node = repeat ? repeat : node};
    if (repeat && (repeat->repeat.max != RX_UNBOUNDED || repeat->repeat.min > 1))
        suspects_add(suspects, finding, change_replacing(repeat->repeat.quantifier, rx_text("+")));
    else if (!repeat && (node->kind == RX_NODE_SET || node->kind == RX_NODE_DOT ||
                         (node->kind == RX_NODE_CHAR && node->character.code == ' ')))
        suspects_add(suspects, finding, change_wrapping(node->span, "", "+"));
}

/* An assertion that was expected to take the text that it tests. */
static void suspect_assertion(Suspects *suspects, const RxNode *node)
{
    Finding finding = {REASON_TAKES_NO_TEXT, .node = node};
    bool is_anchor = node->kind == RX_NODE_ANCHOR;
    if (rx_node_is_group(node, RX_GROUP_AHEAD) && !node->group.negative)
        suspects_add(suspects, finding, change_replacing(node->group.opener, rx_text("(?:")));
    else if (is_anchor && node->anchor.kind == RX_ANCHOR_DOLLAR)
        suspects_add(suspects, finding, change_wrapping(node->span, "", "\\n"));
    else if (is_anchor && node->anchor.kind == RX_ANCHOR_BOUNDARY && node->parent->child != node)
        suspects_add(suspects, finding, change_replacing(node->span, rx_text("\\W+")));
}

static void suspect_unset_group(Why *why, Suspects *suspects)
{
    const RxNode *atom = rx_node_repeated(why->furthest.node);
    if (atom->kind != RX_NODE_BACKREF || atom->backref.groups.count != 1)
        return;
    RxText opener = why_format(why, "(?(%u)", atom->backref.groups.numbers[0]);
    suspects_add(suspects, (Finding){REASON_UNSET_GROUP, .node = atom},
                 change_wrapping(atom->span, opener.data, ")"));
}

static bool try_and_clear(Why *why, Suspects *suspects)
{
    bool found = suspects_try_each(why, suspects);
    suspects->count = 0;
    return found;
}

void suspects_try_near_misses(Why *why)
{
    const Furthest *failure = &why->furthest;
    if (failure->step == 0 || !failure->node->parent)
        return;
    Suspects suspects = {0};
    const RxNode *before = item_before(failure->node);
    suspect_unset_group(why, &suspects);
    if (before) {
        suspect_count(&suspects, before);
        suspect_assertion(&suspects, before);
    }
    if (rx_node_repeat(failure->node))
        suspect_count(&suspects, failure->node);
    bool found = try_and_clear(why, &suspects);

    if (!found && before && rx_node_repeat(before))
        suspect_class(why, &suspects, before);
    for (size_t i = 0; i < failure->rival_count && !found && failure->pos > failure->attempt; i++)
        suspect_class(why, &suspects, failure->rivals[i]);

    found = found || try_and_clear(why, &suspects);

    /* After an explosion, or at an assertion, dropping an anchor would only hide the trouble. */
    found = found || why->findings.count > 0 || rx_is_lookaround(failure->node);
    const RxNode *anchors[] = {failure->node, before};
    for (size_t i = 0; i < RX_COUNT_OF(anchors) && !found; i++) {
        if (anchors[i] && anchors[i]->kind == RX_NODE_ANCHOR)
            suspects_add(&suspects, (Finding){REASON_ANCHOR, .node = anchors[i]},
                         change_replacing(anchors[i]->span, rx_text("")));
    }
    suspects_try_each(why, &suspects);
    free(suspects.items);
}
