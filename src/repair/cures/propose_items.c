/* The last resort: an item put in, taken out, moved or exchanged for another. */
#include "src/repair/cures/scene.h"

#define MOST_WORDS 24
#define MOST_DROPPED 4
#define LONGEST_SKIPPED 12

/* Items that may be put in. */
typedef struct {
    RxText items[MOST_WORDS];
    size_t count;
} Vocabulary;

static void add_word(Vocabulary *words, RxText word)
{
    if (words->count < MOST_WORDS)
        words->items[words->count++] = word;
}

/* In an exercise over a few letters: each of them, and any of them. */
static Vocabulary exercise_words(Scene *scene)
{
    Vocabulary words = {0};
    RxText any = rx_text("");
    for (size_t i = 0; i < scene->alphabet.count; i++) {
        const Clue *letter = &scene->alphabet.items[i];
        add_word(&words, clue_as_char(scene, letter));
        bool is_first = i > 0 && letter->code < scene->alphabet.items[0].code;
        RxText member = clue_as_member(scene, letter);
        any = RX_FILL(scene->work, "%%", is_first ? member : any, is_first ? any : member);
    }
    if (words.count > 1)
        add_word(&words, RX_FILL(scene->work, "[%]", any));
    return words;
}

static void suggest_insertion(Scene *scene, uint32_t at, RxText text, int extra)
{
    suggest_text(scene, (Slip){SLIP_MISSING, .item = span_at(at)}, text, extra);
}

static void insert_exercise_words(Scene *scene, uint32_t at)
{
    static const char *const forms[] = {"%", "%*", "%?", "%+"};
    Vocabulary words = exercise_words(scene);
    for (size_t i = 0; i < words.count; i++)
        for (size_t form = 0; form < RX_COUNT_OF(forms); form++)
            suggest_insertion(scene, at, RX_FILL(scene->work, forms[form], words.items[i]),
                              (form > 1 ? -2 : -4) + (int)words.items[i].length);
}

static RxText class_for(const Scene *scene, const Clue *clue)
{
    static const char *const classes[] = {[FAMILY_DIGIT] = "\\d",
                                          [FAMILY_LOWER] = "[a-z]",
                                          [FAMILY_UPPER] = "[A-Z]",
                                          [FAMILY_SPACE] = "\\s"};
    Family family = family_of(clue->code);
    return family <= FAMILY_SPACE ? rx_text(classes[family]) : clue_as_char(scene, clue);
}

static void make_room_for(Scene *scene, uint32_t at, const Clue *clue, int extra)
{
    Slip slip = {SLIP_NO_ROOM, span_at(at), .found = clue->found};
    RxText itself = clue_as_char(scene, clue), class = class_for(scene, clue);
    Family family = family_of(clue->code);
    bool is_symbol = family == FAMILY_SYMBOL;
    if (family != FAMILY_DIGIT) {
        suggest_text(scene, slip, RX_FILL(scene->work, "%?", itself), extra + (is_symbol ? -3 : 0));
        suggest_text(scene, slip, itself, extra + 1);
    }
    suggest_text(scene, slip, RX_FILL(scene->work, "%*", class),
                 extra + (family == FAMILY_SPACE ? -4 : 2));
    if (clue->code == '-' || clue->code == '+')
        suggest_text(scene, slip, rx_text("[-+]?"), extra - 1);
    if (is_symbol)
        return;
    suggest_text(scene, slip, RX_FILL(scene->work, "%+", class), extra + 3);
    suggest_text(scene, slip, RX_FILL(scene->work, "%?", class), extra + 3);
    if (family != FAMILY_SPACE)
        suggest_text(scene, slip, rx_text("\\w*"), extra + 3);
}

/* Where the examples have different separators in one place. */
static void make_room_for_any(Scene *scene, uint32_t at, int extra)
{
    Clues separators = {0};
    for (const Clue *clue = scene->lacking.items;
         clue < scene->lacking.items + scene->lacking.count; clue++)
        if (clue->is_key && clue->code < 0x80 && !code_is_alphanumeric(clue->code))
            separators.items[separators.count++] = *clue;
    if (separators.count > 1)
        suggest_text(scene, (Slip){SLIP_NO_ROOM, span_at(at), .found = separators.items[0].found},
                     RX_FILL(scene->work, "[%]?", clues_as_members(scene, &separators)), extra);
}

static bool ends_in_class(const RxNode *item, bool last)
{
    const RxNode *atom = node_edge_atom(item, last);
    return atom && atom->kind == RX_NODE_SET;
}

/* Either item may be NULL. */
static void insert_between(Scene *scene, const RxNode *before, const RxNode *after, bool is_likely)
{
    uint32_t at = after ? after->span.start : before->span.end;
    if (scene_is_exercise(scene)) {
        insert_exercise_words(scene, at);
        return;
    }
    bool is_in_word = nodes_are_one_word(before, after);
    int extra = is_likely ? 0 : is_in_word ? 7 : 3;
    for (const Clue *clue = scene->lacking.items;
         clue < scene->lacking.items + scene->lacking.count; clue++)
        if (clue->is_key && (is_likely || !is_in_word))
            make_room_for(scene, at, clue, extra);
    if (is_in_word)
        return;
    if (scene->wants_more) {
        /* Beside a class, any text undoes what the class says. */
        int looseness = ends_in_class(before, true) || ends_in_class(after, false) ? 6 : 0;
        make_room_for_any(scene, at, extra);
        suggest_insertion(scene, at, rx_text(".*"), extra + looseness - 5);
        suggest_insertion(scene, at, rx_text(".*?"), extra + looseness - 4);
        suggest_insertion(scene, at, rx_text("\\s*"), extra - 5);
    }
    static const char *const demands[] = {"\\b", "$", "\\s", "\\d", "\\w"};
    for (size_t i = 0; i < RX_COUNT_OF(demands) && scene->wants_less; i++)
        suggest_insertion(scene, at, rx_text(demands[i]), i < 2 ? -6 : 0);
}

static void propose_insertions(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item))
        return;
    const RxNode *before = scene->previous[item->id];
    bool is_failure = scene->failure.step > 0 && item->span.start == scene->failure.item.start;
    bool is_outermost = scene->minds_text && !item->parent->parent->parent;
    insert_between(scene, before, item, is_failure || (is_outermost && !before));
    if (!item->next)
        insert_between(scene, item, NULL,
                       is_outermost || (scene->failure.step > 0 && !scene->failure.node->parent));
    if (item->kind == RX_NODE_CHAR && family_of(item->character.code) == FAMILY_SYMBOL &&
        scene->wants_more) {
        RxSpan space = text_place(scene->subject, rx_text(" "), 0);
        if (span_is_set(space))
            suggest(scene,
                    (Idea){{SLIP_NO_ROOM, item->span, .found = {scene->subject, space.start}},
                           rx_wrapping(item->span, "\\s*", "\\s*"),
                           .extra = -6});
    }
}

/* The text from the failure up to a place where the item that failed could go on. A number is
 * seldom meant as it stands, and a whole subject never is. */
static void propose_skipping(Scene *scene)
{
    const Furthest *failure = &scene->failure;
    if (failure->step == 0 || !failure->node->parent || scene_is_exercise(scene))
        return;
    const RxNode *atom = node_edge_atom(failure->node, false);
    RxText text = rx_text("");
    bool has_digit = false;
    for (uint32_t at = failure->pos, count = 1;
         at < scene->subject.length && count < LONGEST_SKIPPED; count++) {
        Clue clue = {.found = {scene->subject, at}};
        clue.code = subject_next(scene->tree, scene->subject, &at);
        text = RX_FILL(scene->work, "%%", text, clue_as_char(scene, &clue));
        has_digit |= family_of(clue.code) == FAMILY_DIGIT;
        uint32_t next = at;
        bool goes_on =
            at == scene->subject.length
                ? !atom && failure->pos > 0
                : atom && atom_takes(atom, subject_next(scene->tree, scene->subject, &next));
        if (count > 1 && goes_on)
            suggest_text(scene,
                         (Slip){SLIP_NO_ROOM, span_at(failure->item.start),
                                .found = {scene->subject, failure->pos}},
                         RX_FILL(scene->work, "(?:%)?", text), has_digit ? 16 : 6);
    }
}

static void propose_dropping(Scene *scene, const RxNode *first)
{
    const RxNode *last = node_is_item(first) && first->kind != RX_NODE_ANCHOR ? first : NULL;
    for (int count = 0; last && count < MOST_DROPPED; count++, last = last->next) {
        RxSpan span = span_over(first, last);
        if (first != first->parent->child || last->next)
            suggest_text(scene, (Slip){SLIP_SURPLUS, .item = span}, rx_text(""),
                         (int)RX_MIN(span.end - span.start, 40U) - 2 + 2 * count);
    }
}

static void propose_exchange(Scene *scene, const RxNode *node)
{
    bool is_group = rx_node_has_brackets(node) && node_takes_text(node);
    if (!rx_node_is_atom(node) && !(is_group && scene_is_exercise(scene)))
        return;
    Vocabulary words = exercise_words(scene);
    for (const Clue *clue = scene->lacking.items;
         !scene_is_exercise(scene) && clue < scene->lacking.items + scene->lacking.count; clue++) {
        if (clue->is_key && (scene->minds_text || scene_is_at_failure(scene, node))) {
            add_word(&words, class_for(scene, clue));
            if (node->kind == RX_NODE_CHAR)
                add_word(&words, clue_as_char(scene, clue));
        }
    }
    Slip slip = {SLIP_WRONG_ITEM, .item = node->span};
    int size = (int)RX_MIN(node->span.end - node->span.start, 40U);
    for (size_t i = 0; i < words.count; i++) {
        suggest_text(scene, slip, words.items[i], size / 2 - 3);
        if (!rx_node_repeat(node) && words.items[i].length > 1)
            suggest_text(scene, slip, RX_FILL(scene->work, "%+", words.items[i]), size / 2);
    }
}

static void propose_rearranging(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item))
        return;
    if (item->next)
        suggest_text(scene, (Slip){SLIP_WRONG_ORDER, .item = span_over(item, item->next)},
                     RX_FILL(scene->work, "%%", scene_text(scene, item->next->span),
                             scene_text(scene, item->span)),
                     0);
    const RxNode *group = rx_node_repeated(item);
    if (group->kind == RX_NODE_GROUP && !group->group.strings && node_takes_text(group) &&
        (group != item || group->child->next))
        suggest_text(scene, (Slip){SLIP_WRONG_GROUPING, .item = item->span},
                     scene_text(scene, rx_group_inside(group)), 0);
}

void propose_for_items(Scene *scene)
{
    if (!scene_allows(scene, GRADE_FITTED))
        return;
    at_each_site(scene, propose_insertions);
    at_each_site(scene, propose_dropping);
    at_each_site(scene, propose_exchange);
    at_each_site(scene, propose_rearranging);
    propose_skipping(scene);
}
