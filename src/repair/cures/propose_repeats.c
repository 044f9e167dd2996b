/* Ideas about how often an item repeats, how eagerly, and what it is that repeats. */
#include "src/repair/cures/scene.h"
#include "src/repair/fixes/fixes.h"

#define MOST_LENGTHS 5
#define LONGEST_RUN 64
#define MOST_GROUPED 8 /* items that a new pair of brackets takes in */
#define FIXES_EFFORT (RX_DEFAULT_EFFORT / 20)

typedef struct {
    uint32_t min, max;
} Counts;

static Counts counts_of(const RxNode *item)
{
    return item->kind == RX_NODE_REPEAT ? (Counts){item->repeat.min, item->repeat.max}
                                        : (Counts){1, 1};
}

static SlipKind kind_of_change(Counts old, Counts counts)
{
    if (old.min == 0 && counts.min == 1 && old.max == counts.max)
        return SLIP_ALLOWS_NONE;
    if (old.min == 1 && counts.min == 0 && old.max == counts.max)
        return SLIP_REQUIRED;
    return old.max == 1 && counts.max == RX_UNBOUNDED && old.min == counts.min ? SLIP_ONLY_ONCE
                                                                               : SLIP_OTHER_COUNT;
}

static void suggest_counts(Scene *scene, const RxNode *item, Counts counts, int extra)
{
    Counts old = counts_of(item);
    bool widens = counts.min < old.min || counts.max > old.max;
    bool narrows = counts.min > old.min || counts.max < old.max;
    if (counts.min > counts.max || counts.max == 0 ||
        !((widens && scene->wants_more) || (narrows && scene->wants_less)))
        return;
    bool is_repeat = item->kind == RX_NODE_REPEAT;
    RxSpan quantifier = !is_repeat                 ? span_at(item->span.end)
                        : counts.min == counts.max ? item->repeat.quantifier
                                                   : rx_bare_quantifier(item);
    RxText text = rx_spell_counts(scene->work, counts.min, counts.max);
    Idea idea = {{kind_of_change(old, counts), .item = item->span},
                 rx_replacing(quantifier, text),
                 .extra = extra + (widens && narrows ? 2 : 0)};
    suggest(scene, idea);
    if (scene_is_exercise(scene))
        return;
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *twin = scene->sites[i];
        if (twin != item && node_is_item(twin) &&
            rx_text_equal(scene_text(scene, twin->span), scene_text(scene, item->span)))
            rx_edits_add(&idea.edits,
                         (RxSpan){twin->span.start + quantifier.start - item->span.start,
                                  twin->span.start + quantifier.end - item->span.start},
                         text);
    }
    idea.extra++;
    if (idea.edits.count > 1)
        suggest(scene, idea);
}

/* The lengths of the longest runs of an atom in the subjects of one sense. */
typedef struct {
    uint32_t items[MOST_LENGTHS];
    size_t count;
} Lengths;

static void add_length(Lengths *lengths, uint32_t length)
{
    for (size_t i = 0; i < lengths->count; i++)
        if (lengths->items[i] == length)
            return;
    if (length > 0 && length < LONGEST_RUN && lengths->count < MOST_LENGTHS)
        lengths->items[lengths->count++] = length;
}

static Lengths run_lengths(Scene *scene, const RxNode *atom, bool unwanted)
{
    Lengths lengths = {0};
    for (size_t i = 0; i < scene->example_count && lengths.count < MOST_LENGTHS; i++) {
        const Expectation *expectation = scene->examples[i].expectations.items;
        if ((expectation->kind == EXPECT_NO_MATCH) != unwanted)
            continue;
        RxText text = expectation->kind == EXPECT_MATCH && expectation->text.data
                          ? expectation->text
                          : scene->examples[i].subject;
        uint32_t run = 0, at = 0;
        for (; at < RX_MIN(text.length, (size_t)LONGEST_READ); run++) {
            if (!atom_takes(atom, subject_next(scene->tree, text, &at))) {
                add_length(&lengths, run);
                run = UINT32_MAX;
            }
        }
        add_length(&lengths, run);
        rx_spend(scene->work, at / 2);
    }
    return lengths;
}

/* As for the three or six digits of a colour. */
static void suggest_either_count(Scene *scene, const RxNode *repeat, uint32_t other)
{
    RxText own = scene_text(scene, repeat->span);
    RxText more = RX_FILL(scene->work, "%%", scene_text(scene, repeat->child->span),
                          rx_spell_counts(scene->work, other, other));
    bool is_longer = other > repeat->repeat.min;
    suggest_text(scene, (Slip){SLIP_OTHER_COUNT, .item = repeat->span},
                 RX_FILL(scene->work, "(?:%|%)", is_longer ? more : own, is_longer ? own : more),
                 -1);
}

static void propose_seen_counts(Scene *scene, const RxNode *item, const RxNode *atom)
{
    Counts old = counts_of(item);
    bool is_counted =
        item->kind == RX_NODE_REPEAT && scene->source.data[item->repeat.quantifier.start] == '{';
    int extra = is_counted ? -2 : 1;
    Lengths wanted = run_lengths(scene, atom, false), unwanted = run_lengths(scene, atom, true);
    for (size_t i = 0; i < wanted.count; i++) {
        uint32_t length = wanted.items[i];
        suggest_counts(scene, item, (Counts){length, length}, extra - 1);
        suggest_counts(scene, item, (Counts){length, old.max}, extra + (is_counted ? 0 : 2));
        suggest_counts(scene, item, (Counts){old.min, length}, extra + (is_counted ? 0 : 2));
        if (is_counted && old.min == old.max && length != old.min && scene->wants_more)
            suggest_either_count(scene, item, length);
        for (size_t j = 0; j < wanted.count; j++)
            if (wanted.items[j] > length)
                suggest_counts(scene, item, (Counts){length, wanted.items[j]}, extra + 2);
    }
    for (size_t i = 0; i < unwanted.count && item->kind == RX_NODE_REPEAT; i++) {
        suggest_counts(scene, item, (Counts){old.min, unwanted.items[i] - 1}, extra + 1);
        suggest_counts(scene, item, (Counts){unwanted.items[i] + 1, old.max}, extra + 1);
    }
}

static void propose_counts(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item) || !node_takes_text(item))
        return;
    const RxNode *atom = rx_node_repeated(item);
    Counts old = counts_of(item);
    bool is_letter = atom->kind == RX_NODE_CHAR && code_is_alphanumeric(atom->character.code);
    int extra = (is_letter && item == atom && !scene_is_exercise(scene) ? 3 : 0) -
                2 * scene_is_at_failure(scene, item);
    static const Counts usual[] = {{1, RX_UNBOUNDED}, {0, RX_UNBOUNDED}, {0, 1}, {1, 1}};
    for (size_t i = 0; i < RX_COUNT_OF(usual); i++)
        suggest_counts(scene, item, usual[i], extra);
    if (old.max > 1)
        suggest_counts(scene, item, (Counts){old.min, RX_UNBOUNDED}, -2);
    if (old.min > 1 || (old.max > 1 && old.max != RX_UNBOUNDED)) {
        uint32_t more = old.max == RX_UNBOUNDED ? old.max : old.max + 1;
        const Counts near[] = {{old.min - 1, old.max}, {old.min, more},
                               {old.min + 1, more},    {old.min + 1, old.max},
                               {old.min, old.max - 1}, {old.min - 1, old.max - 1}};
        for (size_t i = 0; i < RX_COUNT_OF(near) - (old.max == RX_UNBOUNDED ? 2 : 0); i++)
            suggest_counts(scene, item, near[i], 0);
    } else if (!rx_node_is_atom(atom) || scene_is_exercise(scene)) {
        const Counts few[] = {{2, RX_UNBOUNDED}, {2, 2}, {3, 3}, {old.min, 2}, {old.min, 3}};
        for (size_t i = 0; i < RX_COUNT_OF(few); i++)
            suggest_counts(scene, item, few[i], 6);
    }
    if (rx_node_is_atom(atom) && !is_letter && !scene_is_exercise(scene))
        propose_seen_counts(scene, item, atom);
}

/* Without examples, only the item at the failure is loosened. */
static void guess_count(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item) || !scene_is_at_failure(scene, item))
        return;
    Slip slip = {SLIP_COUNT, .item = item->span};
    if (item->kind == RX_NODE_REPEAT && (item->repeat.max != RX_UNBOUNDED || item->repeat.min > 1))
        suggest(scene,
                (Idea){slip, rx_replacing(item->repeat.quantifier, rx_text("+")), .extra = -4});
    else if (item != scene->failure.node &&
             (item->kind == RX_NODE_SET || item->kind == RX_NODE_DOT || node_is_char(item, ' ')))
        suggest(scene, (Idea){slip, rx_wrapping(item->span, "", "+"), .extra = -4});
}

static void propose_greed(Scene *scene, const RxNode *node)
{
    Idea idea = {.slip = {SLIP_NO_GIVING_BACK, .item = node->span}};
    if (node->kind == RX_NODE_VERB && rx_is_cutting_verb(node->verb.kind)) {
        idea.edits = rx_replacing(node->span, rx_text(""));
    } else if (rx_node_is_group(node, RX_GROUP_ATOMIC)) {
        idea.edits = rx_replacing(node->group.opener, rx_text("(?:"));
    } else if (node->kind == RX_NODE_REPEAT && node->repeat.greed == RX_POSSESSIVE) {
        idea.edits = rx_replacing((RxSpan){node->span.end - 1, node->span.end}, rx_text(""));
    } else if (node->kind == RX_NODE_REPEAT && node->repeat.min != node->repeat.max &&
               scene->minds_text) {
        idea.slip.kind = node->repeat.greed == RX_LAZY ? SLIP_LAZY : SLIP_GREEDY;
        idea.edits = rx_other_greed(node);
    }
    suggest(scene, idea);
}

/* Whoever overlooks that one .* is greedy overlooks it in the others too. */
static void propose_all_lazy(Scene *scene)
{
    Idea idea = {.slip.kind = SLIP_GREEDY, .extra = 5};
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *node = scene->sites[i];
        if (!rx_node_is_loop(node) || node->repeat.greed != RX_GREEDY ||
            node->child->kind != RX_NODE_DOT || !rx_node_after(node->child))
            continue;
        RxEdits lazy = rx_other_greed(node);
        if (rx_edits_merge(&idea.edits, &lazy) && idea.edits.count == 1)
            idea.slip.item = node->span;
    }
    if (idea.edits.count > 1)
        suggest(scene, idea);
}

/* ---- What it is that repeats ---- */

static bool is_letter_item(const RxNode *node)
{
    return node && node->kind == RX_NODE_CHAR && code_is_alphanumeric(node->character.code);
}

/* ab+ for (?:ab)+ */
static void propose_scope(Scene *scene, const RxNode *repeat)
{
    if (repeat->kind != RX_NODE_REPEAT || !node_is_item(repeat))
        return;
    bool is_word = is_letter_item(repeat->child), is_guess = scene->boldest != GRADE_ANY;
    const RxNode *first = scene->previous[repeat->id];
    for (int count = 1; first && node_takes_text(first) && count < 2 * MOST_GROUPED; count++) {
        const RxNode *before = scene->previous[first->id];
        bool starts_word = is_letter_item(first) && !is_letter_item(before);
        is_word &= is_letter_item(first);
        RxSpan unit = span_over(first, repeat->child);
        if (is_guess ? is_word && starts_word && repeat->repeat.max > 1
                     : starts_word || count < MOST_GROUPED / 2)
            suggest(scene, (Idea){{SLIP_REPEAT_SCOPE, unit, .other = repeat->child->span},
                                  rx_wrapping(unit, scene_opener(scene), ")"),
                                  .extra = starts_word             ? count / 4
                                           : is_letter_item(first) ? 5
                                                                   : 4});
        first = before;
    }
}

/* The likelier, the more the run of items looks like a part with a meaning of its own. */
static int seam_cost(const Scene *scene, const RxNode *first, const RxNode *last)
{
    if (scene_is_exercise(scene))
        return 2;
    bool has_separator = (first->kind == RX_NODE_CHAR && !is_letter_item(first)) !=
                         (last->kind == RX_NODE_CHAR && !is_letter_item(last));
    return (has_separator ? 0 : 4) +
           (is_letter_item(first) && is_letter_item(scene->previous[first->id]) ? 6 : 0) +
           (is_letter_item(last) && is_letter_item(last->next) ? 6 : 0);
}

/* -\d{4}? for (?:-\d{4})? */
static void propose_for_lazy_count(Scene *scene, const RxNode *repeat)
{
    if (repeat->kind != RX_NODE_REPEAT || repeat->repeat.greed != RX_LAZY ||
        repeat->repeat.max == RX_UNBOUNDED)
        return;
    const RxNode *first = repeat;
    for (int count = 0; first && count < MOST_GROUPED / 2;
         count++, first = scene->previous[first->id]) {
        RxSpan span = {first->span.start, rx_bare_quantifier(repeat).end};
        suggest(scene, (Idea){{SLIP_LAZY_FOR_OPTIONAL, .item = span},
                              rx_wrapping(span, scene_opener(scene), ")"),
                              .extra = count});
    }
}

/* (\d+,)+ for (\d+,)*\d+ */
static void propose_last_part(Scene *scene, const RxNode *repeat)
{
    const RxNode *group = rx_node_is_loop(repeat) ? repeat->child : NULL;
    const RxNode *last = group && group->kind == RX_NODE_GROUP && !group->child->next
                             ? node_last_child(group->child)
                             : NULL;
    if (!last || last == group->child->child || !node_is_item(repeat))
        return;
    RxText part = rx_spell_copy(scene->work, scene->tree,
                                (RxSpan){group->child->span.start, last->span.start}, NULL);
    Counts counts = counts_of(repeat);
    RxText fewer = rx_spell_counts(scene->work, counts.min - (counts.min > 0),
                                   counts.max - (counts.max != RX_UNBOUNDED));
    Idea idea = {
        {SLIP_LAST_PART, .item = repeat->span},
        .edits = rx_replacing(repeat->repeat.quantifier, RX_FILL(scene->work, "%%", fewer, part))};
    const RxNode *separator = rx_node_repeated(last);
    if (separator != last)
        rx_edits_add(&idea.edits, last->repeat.quantifier, rx_text(""));
    if (rx_node_is_atom(separator) && !atom_takes(separator, 'a') && !atom_takes(separator, '0'))
        suggest(scene, idea);
}

static void propose_grouped(Scene *scene, const RxNode *first)
{
    if (!node_is_item(first) || !node_takes_text(first))
        return;
    const RxNode *last = first;
    for (int count = 1; last && count <= MOST_GROUPED; count++, last = last->next) {
        if (!node_takes_text(last) || (last == first && first->kind != RX_NODE_REPEAT))
            continue;
        RxSpan span = span_over(first, last);
        int extra = seam_cost(scene, first, last) + count / 3;
        const char *opener = scene_opener(scene);
        suggest(scene, (Idea){{SLIP_REQUIRED, .item = span},
                              rx_wrapping(span, opener, ")?"),
                              .extra = extra + 1});
        if (last == first)
            continue;
        suggest(scene, (Idea){{SLIP_ONLY_ONCE, .item = span},
                              rx_wrapping(span, opener, ")+"),
                              .extra = extra + 6});
        suggest(scene, (Idea){{SLIP_OTHER_COUNT, .item = span},
                              rx_wrapping(span, opener, ")*"),
                              .extra = extra + 3});
    }
}

/* \d+ for \d+(?:\.\d+)? and \w+ for \w+(?:,\w+)* */
static void propose_more_parts(Scene *scene, const RxNode *item)
{
    if (!node_is_item(item) || (item->kind != RX_NODE_REPEAT && item->kind != RX_NODE_GROUP) ||
        !node_takes_text(item) || item->length.min == 0)
        return;
    RxText again = rx_spell_copy(scene->work, scene->tree, item->span, NULL);
    const RxNode *atom = node_edge_atom(item, true);
    for (const Clue *clue = scene->lacking.items;
         clue < scene->lacking.items + scene->lacking.count; clue++) {
        if (!clue->is_key || code_is_alphanumeric(clue->code) ||
            (atom && atom_takes(atom, clue->code)))
            continue;
        bool is_fraction = clue->code == '.' && atom && !atom_takes(atom, 'a');
        for (int many = 0; many < 2; many++) {
            RxText text = RX_FILL(scene->work, many ? "(?:%%)*" : "(?:%%)?",
                                  clue_as_char(scene, clue), again);
            Idea idea = {{SLIP_MORE_PARTS, item->span, .found = clue->found},
                         rx_replacing(span_at(item->span.end), text),
                         .extra = is_fraction ? 7 * many - 6 : 2 - 3 * many};
            suggest(scene, idea);
            if (item->parent->child != item || item->next || !item->parent->parent->parent)
                continue;
            idea.edits = rx_replacing(span_at(item->parent->parent->span.end), text);
            idea.extra += 2;
            suggest(scene, idea);
        }
    }
}

/* (\w)+ for (\w+), and (ab)+ for ((?:ab)+). */
static void propose_all_rounds(Scene *scene, const RxNode *repeat)
{
    if (repeat->kind == RX_NODE_REPEAT && rx_node_is_group(repeat->child, RX_GROUP_CAPTURE))
        suggest(scene, (Idea){{SLIP_LAST_ROUND, .item = repeat->span},
                              capturing_all_rounds(scene->work, scene->tree, repeat),
                              .extra = repeat->repeat.max > 1 ? 0 : 4});
}

RxEdits capturing_all_rounds(RxWork *work, const RxTree *tree, const RxNode *repeat)
{
    const RxNode *group = repeat->child, *only = rx_node_sole_item(group);
    RxText body = rx_text_slice(tree->source, rx_group_inside(group));
    return rx_replacing((RxSpan){group->group.opener.end, repeat->span.end},
                        RX_FILL(work, only && rx_node_is_atom(only) ? "%%)" : "(?:%)%)", body,
                                rx_text_slice(tree->source, repeat->repeat.quantifier)));
}

/* ---- A search that blows up ---- */

static void propose_fixes(Scene *scene)
{
    RxSetup setup = question_setup(scene->question);
    RxEffort effort = {FIXES_EFFORT, scene->question->search.poll,
                       scene->question->search.poll_data};
    RxError error;
    RxDiagnosis *diagnosis =
        rx_diagnose_call(scene->source, &setup, scene->question->search.all, &effort, &error);
    Fixes *fixes = diagnosis && diagnosis->blame.culprit_count > 0
                       ? fixes_find(scene->question, diagnosis, &effort, &error)
                       : NULL;
    rx_spend(scene->work, FIXES_EFFORT);
    for (uint32_t i = 0; fixes && i < fixes->count; i++) {
        const RxBlame *blame = &diagnosis->blame;
        suggest(scene, (Idea){{SLIP_EXPLODES, .item = blame->culprits[blame->culprit_count - 1]},
                              rx_replacing(scene_whole(scene),
                                           RX_FILL(scene->work, "%", fixes->items[i].pattern)),
                              .extra = (int)i + 4 * likeness_differs(&fixes->items[i].likeness)});
    }
    fixes_free(fixes);
    rx_diagnosis_free(diagnosis);
}

/* A repeat round another one is often needless. */
static void propose_unnesting(Scene *scene, const RxNode *node)
{
    const RxNode *outer = rx_node_is_loop(node) ? rx_node_loop(node->parent) : NULL;
    if (!outer)
        return;
    Slip slip = {SLIP_EXPLODES, .item = outer->span};
    suggest(scene,
            (Idea){slip,
                   rx_replacing(outer->repeat.quantifier, rx_text(outer->repeat.min ? "" : "?")),
                   .extra = 3});
    suggest(scene, (Idea){slip, rx_making_possessive(scene->tree, node), .extra = 4});
}

void propose_for_repeats(Scene *scene)
{
    at_each_site(scene, propose_greed);
    at_each_site(scene, propose_scope);
    if (!scene_allows(scene, GRADE_FITTED)) {
        at_each_site(scene, guess_count);
        return;
    }
    at_each_site(scene, propose_counts);
    at_each_site(scene, propose_for_lazy_count);
    at_each_site(scene, propose_last_part);
    if (scene->wants_more) {
        at_each_site(scene, propose_grouped);
        if (!scene_is_exercise(scene))
            at_each_site(scene, propose_more_parts);
    }
    if (scene->minds_text) {
        at_each_site(scene, propose_all_rounds);
        propose_all_lazy(scene);
    }
    if (scene->explodes)
        at_each_site(scene, propose_unnesting);
    if (scene->explodes && scene->question == scene->asked)
        propose_fixes(scene);
}
