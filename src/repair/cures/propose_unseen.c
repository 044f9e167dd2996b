/* Characters that are hard to see, or are not what they seem. */
#include <ctype.h>
#include <unicode/uchar.h>

#include "src/repair/cures/scene.h"

static bool is_line_anchor(const RxNode *node)
{
    return node_is_anchor(node, RX_ANCHOR_DOLLAR) || node_is_anchor(node, RX_ANCHOR_END_OR_NEWLINE);
}

static Sighting find_return(const Scene *scene)
{
    RxSpan place = text_place(scene->subject, rx_text("\r"), scene->failure.pos);
    if (!span_is_set(place))
        place = text_place(scene->subject, rx_text("\r"), 0);
    return (Sighting){scene->subject, place.start};
}

static void propose_for_returns(Scene *scene)
{
    Slip slip = {SLIP_CARRIAGE_RETURN, .found = find_return(scene)};
    if (slip.found.at == RX_UNSET || scene->question->setup.newline != RX_NEWLINE_LF)
        return;
    Idea taken = {.slip = slip}, seen = {slip, .extra = 1}, refused = {slip, .extra = 1};
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *node = scene->sites[i];
        if (node_is_char(node, '\n') && rx_node_repeat(node)) {
            rx_edits_add(&taken.edits, node->span, rx_text("(?:\\r?\\n)"));
        } else if (node_is_char(node, '\n') || is_line_anchor(node)) {
            rx_edits_add(&taken.edits, span_at(node->span.start), rx_text("\\r?"));
        } else if (node->kind == RX_NODE_DOT && !node->dot.any) {
            rx_edits_add(&refused.edits, node->span, rx_text("[^\\r\\n]"));
        }
        if (is_line_anchor(node))
            rx_edits_add(&seen.edits, node->span,
                         RX_FILL(scene->work, "(?=\\r?%)", scene_text(scene, node->span)));
    }
    suggest(scene, taken);
    if (scene->minds_text) {
        suggest(scene, seen);
        suggest(scene, refused);
    }
    if (RX_HAS(scene->flavor, LEADING_SETTINGS) && RX_HAS(scene->flavor, NEWLINE_CHOICE))
        suggest(scene, (Idea){slip, rx_replacing(span_at(0), rx_text("(*ANYCRLF)")), .extra = 2});
}

static void propose_for_pattern_space(Scene *scene)
{
    RxText source = scene->source;
    RxSpan tail = span_at((uint32_t)source.length);
    while (tail.start > 0 && isspace((unsigned char)source.data[tail.start - 1]))
        tail.start--;
    if (tail.start == 0)
        return;
    RxSpan head = {0, (uint32_t)strspn(source.data, " \t\r\n")};
    suggest_text(scene, (Slip){SLIP_PATTERN_SPACE, tail, .words = "ends"}, rx_text(""), 0);
    suggest_text(scene, (Slip){SLIP_PATTERN_SPACE, head, .words = "starts"}, rx_text(""), 0);
    Idea tight = {.slip.kind = SLIP_SPACE_BESIDE_BAR};
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *node = scene->sites[i];
        if (!node_is_char(node, ' ') || !node_is_item(node) ||
            !scene_spells(scene, node->span, " "))
            continue;
        if ((node == node->parent->child && scene->previous[node->parent->id]) ||
            (!node->next && node->parent->next))
            rx_edits_add(&tight.edits, node->span, rx_text(""));
    }
    tight.slip.item = tight.edits.items[0].span;
    suggest(scene, tight);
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

static void propose_for_look_alike(Scene *scene, const RxNode *atom, const Clue *clue)
{
    Slip slip = {SLIP_LOOK_ALIKE, atom->span, .found = clue->found};
    RxText both = RX_FILL(scene->work, "[%%]", clue_as_member(scene, clue),
                          rx_spell_member(scene->work, scene->tree, atom->character.code));
    if (atom->character.code != '-')
        both = RX_FILL(scene->work, "[%%]", scene_text(scene, atom->span),
                       clue_as_member(scene, clue));
    if (u_isalpha((UChar32)clue->code))
        suggest_text(scene, slip, both, 0);
    else
        suggest_for_twins(scene, slip, atom, both, 0);
}

static void propose_for_stray_space(Scene *scene, const RxNode *atom, Sighting found)
{
    uint32_t end = found.at;
    while (end < found.subject.length && isspace((unsigned char)found.subject.data[end]))
        end++;
    bool at_edge =
        (atom->kind == RX_NODE_ANCHOR && !atom->anchor.word) || found.at == scene->failure.attempt;
    char first = found.subject.data[found.at];
    if (at_edge && first != '\r' && (first != '\n' || end == found.subject.length))
        suggest_text(scene,
                     (Slip){SLIP_STRAY_SPACE, span_at(scene->failure.item.start), .found = found},
                     rx_text("\\s*"), 0);
}

static void propose_at_failure(Scene *scene)
{
    const Furthest *failure = &scene->failure;
    if (failure->step == 0 || failure->pos >= scene->subject.length)
        return;
    uint32_t end = failure->pos, code = subject_next(scene->tree, scene->subject, &end);
    Clue clue = {code, {scene->subject, failure->pos}, true};
    const RxNode *atom = rx_node_repeated(failure->node);
    bool is_unseen = u_hasBinaryProperty((UChar32)code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) ||
                     u_iscntrl((UChar32)code) || u_isUWhiteSpace((UChar32)code);
    if (atom->kind == RX_NODE_CHAR && !atom->is_defined && looks_like(atom->character.code, code))
        propose_for_look_alike(scene, atom, &clue);
    else if (code < 0x80 && isspace((int)code))
        propose_for_stray_space(scene, atom, clue.found);
    else if (is_unseen && (code < 0x80 || scene->tree->options & RX_UTF))
        suggest_text(
            scene, (Slip){SLIP_UNSEEN_CHARACTER, span_at(failure->item.start), .found = clue.found},
            RX_FILL(scene->work, "%?", clue_as_char(scene, &clue)), 0);
}

void propose_for_unseen(Scene *scene)
{
    propose_for_returns(scene);
    propose_for_pattern_space(scene);
    propose_at_failure(scene);
}
