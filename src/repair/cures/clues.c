/* Reading the examples that fail for what the pattern may have to let in, or to keep out. */
#include <stdlib.h>
#include <unicode/uchar.h>

#include "src/repair/cures/scene.h"
#include "src/repair/cures/score.h"

#define MOST_EXAMINED 4    /* failing examples of each sense */
#define MOST_OF_A_FAMILY 4 /* of letters, or of digits */
#define SMALL_ALPHABET 4
#define LEAST_OF_AN_EXERCISE 4 /* examples */
#define STEP_COST 8

/* NULL data where it needs an escape. */
static RxText as_itself(const Scene *scene, const Clue *clue)
{
    UChar32 code = (UChar32)clue->code;
    if (code < 0x80 || !(scene->tree->options & RX_UTF) || !u_isgraph(code) ||
        u_isUWhiteSpace(code) || u_charType(code) == U_NON_SPACING_MARK ||
        u_hasBinaryProperty(code, UCHAR_DEFAULT_IGNORABLE_CODE_POINT))
        return (RxText){0};
    RxSpan span = span_at(clue->found.at);
    subject_next(scene->tree, clue->found.subject, &span.end);
    return rx_text_slice(clue->found.subject, span);
}

RxText clue_as_char(const Scene *scene, const Clue *clue)
{
    RxText text = as_itself(scene, clue);
    return text.data ? text : rx_spell_char(scene->work, scene->tree, clue->code);
}

RxText clue_as_member(const Scene *scene, const Clue *clue)
{
    RxText text = as_itself(scene, clue);
    return text.data ? text : rx_spell_member(scene->work, scene->tree, clue->code);
}

RxText clues_as_members(const Scene *scene, const Clues *clues)
{
    RxText members = rx_text(""), hyphen = members;
    for (const Clue *clue = clues->items; clue < clues->items + clues->count; clue++) {
        if (clue->code == '-')
            hyphen = rx_text(scene->tree->options & RX_UNICODE_SETS ? "\\-" : "-");
        else
            members = RX_FILL(scene->work, "%%", members, clue_as_member(scene, clue));
    }
    return RX_FILL(scene->work, "%%", members, hyphen);
}

static void add_clue(const Scene *scene, Clues *clues, Sighting found, bool is_key)
{
    if (found.at >= found.subject.length)
        return;
    uint32_t end = found.at, code = subject_next(scene->tree, found.subject, &end);
    if (rx_is_half(code))
        return;
    size_t kin = 0;
    for (Clue *clue = clues->items; clue < clues->items + clues->count; clue++) {
        if (clue->code == code) {
            if (is_key && !clue->is_key)
                *clue = (Clue){code, found, true};
            return;
        }
        kin += family_of(clue->code) == family_of(code);
    }
    bool is_common = family_of(code) != FAMILY_SYMBOL && family_of(code) != FAMILY_SPACE;
    if (clues->count < MOST_CLUES && (is_key || !is_common || kin < MOST_OF_A_FAMILY))
        clues->items[clues->count++] = (Clue){code, found, is_key};
}

static void add_key(const Scene *scene, Clues *clues, RxText subject, uint32_t at)
{
    add_clue(scene, clues, (Sighting){subject, at}, true);
}

static void add_key_before(const Scene *scene, Clues *clues, RxText subject, uint32_t at)
{
    if (at > 0)
        add_key(scene, clues, subject, subject_before(scene->tree, subject, at));
}

static void add_all(const Scene *scene, Clues *clues, RxText subject, RxSpan span)
{
    uint32_t end = (uint32_t)RX_MIN(RX_MIN(span.end, subject.length), span.start + LONGEST_READ);
    for (uint32_t at = span.start; at < end; subject_next(scene->tree, subject, &at))
        add_clue(scene, clues, (Sighting){subject, at}, false);
}

/* A byte for each byte value: whether it was seen. */
typedef struct {
    bool has[256];
} Bytes;

static void note_bytes(Bytes *bytes, RxText text)
{
    for (size_t i = 0; i < RX_MIN(text.length, (size_t)LONGEST_READ); i++)
        bytes->has[(uint8_t)text.data[i]] = true;
}

/* The characters of the span that start with a byte of `in` that is none of `out`. */
static void add_keys_among(const Scene *scene, Clues *clues, RxText subject, RxSpan span,
                           const Bytes *in, const Bytes *out)
{
    for (uint32_t at = span.start; at < RX_MIN(span.end, span.start + LONGEST_READ);
         subject_next(scene->tree, subject, &at))
        if ((!in || in->has[(uint8_t)subject.data[at]]) && !out->has[(uint8_t)subject.data[at]])
            add_key(scene, clues, subject, at);
}

/* What a replacement or a split leaves, but should not, was not matched; and the other way round.
 */
static void read_leftovers(Scene *scene, const Ruling *ruling)
{
    const Expectation *expectation = ruling->expectation;
    Bytes left = {0}, wanted = {0};
    note_bytes(&left, buffer_text(&ruling->outcome.replaced));
    note_bytes(&wanted, expectation->text);
    for (size_t i = 0; i < ruling->outcome.parts.count; i++)
        note_bytes(&left, outcome_part(&ruling->outcome, i));
    for (size_t i = 0; i < expectation->text_count; i++)
        note_bytes(&wanted, expectation->texts[i]);
    RxText subject = ruling->outcome.subject;
    RxSpan all = {0, (uint32_t)subject.length};
    add_keys_among(scene, &scene->lacking, subject, all, &left, &wanted);
    add_keys_among(scene, &scene->surplus, subject, all, &wanted, &left);
}

static void read_edges(Scene *scene, RxText subject, RxSpan found, RxSpan wanted)
{
    if (found.end < wanted.end && found.end >= wanted.start)
        add_key(scene, &scene->lacking, subject, found.end);
    if (found.start > wanted.start && found.start <= wanted.end)
        add_key_before(scene, &scene->lacking, subject, found.start);
    if (found.end > wanted.end) {
        add_key(scene, &scene->surplus, subject, wanted.end);
        add_key_before(scene, &scene->surplus, subject, wanted.end);
    }
    if (found.start < wanted.start) {
        add_key_before(scene, &scene->surplus, subject, wanted.start);
        add_key(scene, &scene->surplus, subject, wanted.start);
    }
}

static void read_failure(Scene *scene, const Ruling *ruling, RxSpan wanted)
{
    RxText subject = ruling->outcome.subject;
    RxSearch search = scene->question->search;
    search.all = false;
    bool is_first = scene->failure.step == 0;
    if (!is_first && subject.length > LONGEST_READ)
        return;
    Furthest failure = span_is_set(wanted) && wanted.start >= search.offset
                           ? path_find_furthest_from(scene->pattern, subject, search, wanted.start)
                           : (Furthest){0};
    if (failure.step == 0 && ruling->outcome.status == RX_NO_MATCH)
        failure = path_find_furthest(scene->pattern, subject, search);
    rx_spend(scene->work, STEP_COST * failure.steps_read);
    if (failure.step == 0)
        return;
    add_key(scene, &scene->lacking, subject, failure.pos);
    if (is_first) {
        scene->failure = failure;
        scene->subject = subject;
    }
}

static void read_keys(Scene *scene, const Ruling *ruling, const Bytes *accepted)
{
    RxText subject = ruling->outcome.subject;
    Miss miss = miss_of(ruling);
    ExpectationKind kind = ruling->expectation->kind;
    if (kind == EXPECT_RESULT || kind == EXPECT_PARTS)
        read_leftovers(scene, ruling);
    for (size_t i = 0; i < RX_MIN(outcome_match_count(&ruling->outcome), (size_t)MOST_EXAMINED);
         i++) {
        RxSpan match = outcome_span(&ruling->outcome, i, 0);
        add_key_before(scene, &scene->neighbours, subject, match.start);
        add_key(scene, &scene->neighbours, subject, match.end);
    }
    if (miss.is_unwanted && span_is_set(miss.found)) {
        add_keys_among(scene, &scene->surplus, subject, miss.found, NULL, accepted);
        return;
    }
    bool has_both = span_is_set(miss.found) && span_is_set(miss.wanted);
    if (has_both)
        read_edges(scene, subject, miss.found, miss.wanted);
    if (ruling->outcome.status == RX_NO_MATCH ||
        (miss.group == 0 && span_is_set(miss.wanted) && miss.found.start > miss.wanted.start))
        read_failure(scene, ruling, miss.group == 0 ? miss.wanted : NO_SPAN);
}

static bool was_taken(const Takings *takings, const RxNode *atom, uint32_t code)
{
    for (size_t i = 0; i < takings->count; i++)
        if (takings->items[i].atom == atom && takings->items[i].code == code)
            return true;
    return false;
}

bool scene_may_blame(const Scene *scene, const RxNode *atom, uint32_t code)
{
    return scene->takings.are_incomplete || was_taken(&scene->takings, atom, code);
}

static void read_takings(Scene *scene, const Ruling *ruling)
{
    Takings *takings = &scene->takings;
    RxText subject = ruling->outcome.subject;
    Path path = {0};
    if (ruling->expectation->kind < EXPECT_MATCH_COUNT && ruling->outcome.status == RX_OK &&
        subject.length <= LONGEST_READ && ruling->outcome.work <= LONGEST_READ &&
        !scene_is_exercise(scene))
        path = path_of_match(scene->pattern, subject, scene->question->search);
    takings->are_incomplete |= path.count == 0;
    for (size_t i = 0; i < path.count && !takings->are_incomplete; i++) {
        const Footprint *print = &path.items[i];
        const RxNode *atom = rx_node_repeated(print->node);
        RxSpan text =
            print->kind == RX_STEP_BACKTRACK ? print->held : (RxSpan){print->pos, print->end};
        for (uint32_t at = text.start;
             rx_node_is_atom(atom) && at < text.end && !takings->are_incomplete;) {
            uint32_t code = subject_next(scene->tree, subject, &at);
            if (was_taken(takings, atom, code))
                continue;
            takings->items[takings->count].atom = atom;
            takings->items[takings->count].code = code;
            takings->are_incomplete = ++takings->count == MOST_TAKINGS;
        }
    }
    rx_spend(scene->work, path.count > 0 ? STEP_COST * path.items[path.count - 1].number : 0);
    free(path.items);
}

static void read_the_rest(Scene *scene, const Ruling *ruling)
{
    RxText subject = ruling->outcome.subject;
    RxSpan all = {0, (uint32_t)subject.length};
    Miss miss = miss_of(ruling);
    if (!miss.is_unwanted)
        add_all(scene, &scene->lacking, subject, span_is_set(miss.wanted) ? miss.wanted : all);
    if (ruling->outcome.status == RX_NO_MATCH)
        return;
    read_takings(scene, ruling);
    add_all(scene, &scene->surplus, subject,
            span_is_set(miss.found) && miss.found.start < miss.found.end &&
                    (miss.is_unwanted || span_is_set(miss.wanted))
                ? miss.found
                : all);
}

/* An exercise has many examples over a few letters, and a pattern of little else. */
static bool may_be_exercise(const Scene *scene)
{
    const RxNode *root = scene->tree->root;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (node->kind == RX_NODE_DOT ||
            (node->kind == RX_NODE_SET && rx_set_size(node->set) > SMALL_ALPHABET))
            return false;
    return scene->example_count >= LEAST_OF_AN_EXERCISE && !scene->minds_text;
}

static void read_alphabet(Scene *scene)
{
    Clues *alphabet = &scene->alphabet;
    for (size_t i = 0; i < scene->example_count && alphabet->count <= SMALL_ALPHABET; i++) {
        RxText subject = scene->examples[i].subject;
        for (uint32_t at = 0; at < RX_MIN(subject.length, (size_t)LONGEST_READ);
             subject_next(scene->tree, subject, &at))
            add_key(scene, alphabet, subject, at);
    }
    if (alphabet->count > SMALL_ALPHABET)
        alphabet->count = 0;
}

/* Notes what the expectations are about, and the bytes of the subjects that should match. */
static void read_expectations(Scene *scene, Bytes *accepted)
{
    const Question *question = scene->question;
    for (const Example *example = scene->examples; example < scene->examples + scene->example_count;
         example++) {
        for (size_t i = 0; i < example->expectations.count; i++) {
            const Expectation *expectation = &example->expectations.items[i];
            scene->minds_text |= !expectation_is_verdict(expectation);
            scene->splits |= question->split || expectation->kind == EXPECT_PARTS;
            if (expectation->kind != EXPECT_NO_MATCH)
                note_bytes(accepted, example->subject);
        }
    }
    scene->minds_groups = scene->minds_text || question->split || question->replacement.data ||
                          scene->boldest != GRADE_ANY;
}

static void note_failure(Scene *scene, const Ruling *ruling)
{
    bool is_unwanted = miss_of(ruling).is_unwanted;
    scene->wants_more |= !is_unwanted || ruling->expectation->kind != EXPECT_NO_MATCH;
    scene->wants_less |= ruling->outcome.status != RX_NO_MATCH;
    if (scene->wrong_group == 0 && ruling->kind == RULING_FAILS &&
        ruling->expectation->kind == EXPECT_CAPTURE) {
        scene->wrong_group = ruling->group;
        scene->wanted_text = ruling->expectation->text;
    }
    scene->lacks_group |=
        ruling->kind == RULING_NO_GROUP || ruling->outcome.status == RX_BAD_TEMPLATE;
    scene->explodes |= ruling->outcome.status == RX_STEP_LIMIT ||
                       ruling->expectation->kind == EXPECT_STEPS ||
                       ruling->expectation->kind == EXPECT_GROWTH;
}

void scene_gather_clues(Scene *scene)
{
    Bytes accepted = {0};
    read_expectations(scene, &accepted);
    scene->subject = scene->example_count > 0 ? scene->examples[0].subject : rx_text("");
    if (!scene->pattern)
        return;
    if (may_be_exercise(scene))
        read_alphabet(scene);
    Ruling rulings[2 * MOST_EXAMINED];
    size_t count = 0, of_sense[2] = {0};
    for (size_t i = 0; i < scene->example_count; i++) {
        const Example *example = &scene->examples[i];
        bool is_rejected = example->expectations.items[0].kind == EXPECT_NO_MATCH;
        size_t *examined = &of_sense[is_rejected];
        if (*examined == MOST_EXAMINED)
            continue;
        Ruling ruling = score_judge(scene->work, scene->question, scene->pattern, example, 0);
        scene->has_success |= ruling.kind == RULING_HOLDS && !is_rejected;
        if (ruling.kind == RULING_HOLDS)
            continue;
        ++*examined;
        if (count == 0)
            scene->subject = example->subject;
        rulings[count++] = ruling;
        note_failure(scene, &ruling);
        if (outcome_ran(&ruling.outcome))
            read_keys(scene, &ruling, &accepted);
    }
    for (size_t i = 0; i < count; i++) {
        read_the_rest(scene, &rulings[i]);
        ruling_free(&rulings[i]);
    }
}
