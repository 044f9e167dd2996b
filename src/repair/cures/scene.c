#include "src/repair/cures/scene.h"

#include <unicode/uchar.h>

#include "src/base/memory.h"

/* A search through all the subjects reads at most this much of each. */
#define LONGEST_SEARCHED 4096

/* ---- Ideas ---- */

uint32_t idea_cost(const Idea *idea)
{
    return (uint32_t)RX_MAX((int)slip_row(idea->slip.kind)->cost + idea->extra, 1);
}

RxText idea_better(const Idea *idea, RxText source, RxArena *arena)
{
    if (idea->better.data)
        return memory_keep(arena, idea->better);
    const RxEdits *edits = &idea->edits;
    RxSpan span = idea->slip.item;
    RxEdits inside = {0};
    for (const RxEdit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        if (edit->span.end < span.start || edit->span.start > span.end ||
            (!span_is_empty(edit->span) &&
             (edit->span.end == span.start || edit->span.start == span.end)))
            continue;
        span = (RxSpan){RX_MIN(span.start, edit->span.start), RX_MAX(span.end, edit->span.end)};
        inside.items[inside.count++] =
            (RxEdit){{edit->span.start - span.start, edit->span.end - span.start}, edit->text};
    }
    RxText text = rx_edits_apply(&inside, rx_text_slice(source, span), arena);
    if (!text.data)
        memory_exhausted();
    return text;
}

bool scene_is_exercise(const Scene *scene)
{
    return scene->alphabet.count > 0;
}

bool scene_allows(const Scene *scene, Grade grade)
{
    return scene->boldest == GRADE_ANY || grade <= scene->boldest;
}

/* Without utf, each byte of a character is an item, but no cure may part them. */
static bool cuts_a_character(const Scene *scene, const RxEdits *edits)
{
    for (const RxEdit *edit = edits->items; edit < edits->items + edits->count; edit++)
        if (rx_utf8_is_continuation((uint8_t)scene->source.data[edit->span.start]) ||
            rx_utf8_is_continuation((uint8_t)scene->source.data[edit->span.end]) ||
            rx_utf8_valid_length(edit->text) < edit->text.length)
            return true;
    return false;
}

void suggest(Scene *scene, Idea idea)
{
    if ((idea.edits.count > 0 || idea.call) && scene->work->status == RX_OK &&
        scene_allows(scene, slip_row(idea.slip.kind)->grade) &&
        !cuts_a_character(scene, &idea.edits))
        scene->take(scene, &idea);
}

void suggest_text(Scene *scene, Slip slip, RxText text, int extra)
{
    if (text.data && !rx_text_equal(text, scene_text(scene, slip.item)))
        suggest(scene, (Idea){slip, rx_replacing(slip.item, text), .extra = extra});
}

void suggest_for_twins(Scene *scene, Slip slip, const RxNode *node, RxText text, int extra)
{
    suggest_text(scene, slip, text, extra);
    RxEdits edits = {0};
    for (size_t i = 0; i < scene->site_count && text.data; i++) {
        const RxNode *twin = scene->sites[i];
        if (twin->kind == node->kind &&
            rx_text_equal(scene_text(scene, twin->span), scene_text(scene, node->span)))
            rx_edits_add(&edits, twin->span, text);
    }
    if (edits.count > 1)
        suggest(scene, (Idea){slip, edits, .extra = extra + 1});
}

void suggest_options(Scene *scene, Idea idea, RxOptionSet on, RxOptionSet off)
{
    Question call = *scene->question;
    call.setup.options = (call.setup.options | on) & ~off;
    idea.call = &call;
    if (!(on & ~scene->flavor->options))
        suggest(scene, idea);
}

/* ---- The pattern ---- */

RxText scene_text(const Scene *scene, RxSpan span)
{
    return rx_text_slice(scene->source, span);
}

RxSpan scene_whole(const Scene *scene)
{
    return (RxSpan){0, (uint32_t)scene->source.length};
}

bool scene_spells(const Scene *scene, RxSpan span, const char *text)
{
    return rx_text_equal(scene_text(scene, span), rx_text(text));
}

bool scene_has_seen(const Scene *scene, RxText text)
{
    if (span_is_set(text_place(scene->subject, text, 0)))
        return true;
    for (size_t i = 0; i < scene->example_count; i++) {
        RxText subject = scene->examples[i].subject;
        subject.length = RX_MIN(subject.length, LONGEST_SEARCHED);
        if (span_is_set(text_place(subject, text, 0)))
            return true;
    }
    return false;
}

const char *scene_opener(const Scene *scene)
{
    return scene->minds_groups ? "(?:" : "(";
}

bool scene_is_at_failure(const Scene *scene, const RxNode *node)
{
    const RxNode *failed = scene->failure.step > 0 ? scene->failure.node : NULL;
    if (!failed || !failed->parent)
        return false;
    for (size_t i = 0; i < scene->failure.rival_count; i++)
        if (rx_node_repeated(scene->failure.rivals[i]) == rx_node_repeated(node))
            return true;
    if (rx_node_repeated(failed) == rx_node_repeated(node))
        return true;
    while (failed->parent &&
           (failed->parent->kind != RX_NODE_BRANCH || !scene->previous[failed->id]))
        failed = failed->parent;
    const RxNode *before = scene->previous[failed->id];
    return before && node->span.end <= before->span.end &&
           (before == node || node_edge_atom(before, true) == rx_node_repeated(node) ||
            (node->span.start >= before->span.start && node->span.end + 1 == before->span.end));
}

bool node_is_item(const RxNode *node)
{
    return node->parent && node->parent->kind == RX_NODE_BRANCH && node->kind != RX_NODE_COMMENT &&
           node->kind != RX_NODE_SETTING;
}

bool node_is_alternative(const RxNode *node)
{
    return node->kind == RX_NODE_BRANCH && node->parent->kind == RX_NODE_GROUP &&
           node->parent->child->next && !node->parent->group.strings;
}

bool node_is_char(const RxNode *node, uint32_t code)
{
    return node && node->kind == RX_NODE_CHAR && node->character.code == code;
}

bool node_is_anchor(const RxNode *node, RxAnchorKind kind)
{
    return node && node->kind == RX_NODE_ANCHOR && node->anchor.kind == kind;
}

bool nodes_are_one_word(const RxNode *a, const RxNode *b)
{
    return a && b && a->kind == RX_NODE_CHAR && b->kind == RX_NODE_CHAR &&
           code_is_alphanumeric(a->character.code) && code_is_alphanumeric(b->character.code);
}

bool node_takes_text(const RxNode *node)
{
    return node->length.max > 0 && !rx_is_lookaround(node);
}

const RxNode *node_last_child(const RxNode *node)
{
    for (node = node->child; node && node->next;)
        node = node->next;
    return node;
}

const RxNode *node_edge_atom(const RxNode *node, bool last)
{
    while (node && !rx_node_is_atom(node)) {
        if (rx_is_lookaround(node) || (node->kind == RX_NODE_GROUP && node->child->next))
            return NULL;
        node = last ? node_last_child(node) : node->child;
    }
    return node;
}

bool atom_takes(const RxNode *atom, uint32_t code)
{
    if (atom->kind == RX_NODE_DOT)
        return atom->dot.any || code != '\n';
    const RxSet *set = atom->kind == RX_NODE_SET ? atom->set : atom->character.cases;
    return set ? rx_set_has(set, code) : code == atom->character.code;
}

Family family_of(uint32_t code)
{
    if (code >= 0x80)
        return u_isalpha((UChar32)code)         ? FAMILY_WIDE_LETTER
               : u_isUWhiteSpace((UChar32)code) ? FAMILY_SPACE
                                                : FAMILY_SYMBOL;
    if (code >= '0' && code <= '9')
        return FAMILY_DIGIT;
    if ((code | ' ') >= 'a' && (code | ' ') <= 'z')
        return code & ' ' ? FAMILY_LOWER : FAMILY_UPPER;
    return code == ' ' || (code >= '\t' && code <= '\r') ? FAMILY_SPACE : FAMILY_SYMBOL;
}

bool code_is_alphanumeric(uint32_t code)
{
    return family_of(code) <= FAMILY_UPPER;
}

/* ---- Setting the scene ---- */

void at_each_site(Scene *scene, SiteProposer *propose)
{
    for (size_t i = 0; i < scene->site_count && scene->work->status == RX_OK; i++)
        propose(scene, scene->sites[i]);
}

/* The sites are a ring that the walk fills until it is a third of the ring past the failure. */
static void choose_sites(Scene *scene)
{
    const RxNode *root = scene->tree->root, *ring[MOST_SITES];
    size_t count = 0, beyond = 0;
    uint32_t strings_end = 0; /* a class of strings is a group that nobody wrote */
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        if (node->next)
            scene->previous[node->next->id] = node;
        scene->minds_groups |= node->kind == RX_NODE_BACKREF || node->kind == RX_NODE_CALL ||
                               node->kind == RX_NODE_CONDITION ||
                               (node->kind == RX_NODE_GROUP && node->parent &&
                                node->group.opener.end > node->group.opener.start + 1);
        if (node->kind == RX_NODE_GROUP && node->group.strings)
            strings_end = node->span.end;
        if (node->is_defined || node->span.start < strings_end ||
            (count >= MOST_SITES && beyond > MOST_SITES / 3))
            continue;
        beyond += node->span.start >= scene->failure.item.end;
        ring[count++ % MOST_SITES] = node;
    }
    scene->site_count = RX_MIN(count, MOST_SITES);
    for (size_t i = 0; i < scene->site_count; i++)
        scene->sites[i] = ring[(count - scene->site_count + i) % MOST_SITES];
    rx_spend(scene->work, 4 * (uint64_t)scene->tree->node_count);
}

void scene_propose(Scene *scene, const RxPattern *pattern)
{
    static Proposer *const on_the_tree[] = {
        propose_for_notation, propose_for_unseen, propose_for_anchors,      propose_for_classes,
        propose_for_repeats,  propose_for_groups, propose_for_alternatives, propose_for_items};
    const Question *question = scene->question;
    scene->source = question->pattern;
    scene->flavor = question->setup.flavor ? question->setup.flavor : rx_flavor_at(0);
    scene->pattern = pattern;
    scene->tree = pattern ? rx_pattern_tree(pattern) : NULL;
    scene_gather_clues(scene);
    if (pattern) {
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers. */
        scene->previous = rx_take(scene->work, scene->tree->node_count, sizeof *scene->previous);
        if (!scene->previous)
            return;
        choose_sites(scene);
    } else {
        rx_pattern_free(question_compile(question, &scene->error));
    }
    propose_for_dialects(scene);
    propose_for_number_ranges(scene);
    if (!pattern) {
        propose_for_errors(scene);
        return;
    }
    propose_for_settings(scene);
    propose_for_template(scene);
    for (size_t i = 0; i < RX_COUNT_OF(on_the_tree); i++)
        on_the_tree[i](scene);
}
