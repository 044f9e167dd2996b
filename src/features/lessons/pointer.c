#include "src/features/lessons/pointer.h"

#include "src/base/memory.h"
#include "src/debugger/path.h"
#include "src/features/lessons/marking.h"
#include "src/narrate/describe.h"
#include "src/repair/cures/cures.h"

/* A few examples let many a wrong change through. Each round adds the subjects on which the model
 * answer refutes the changes of the round before. */
#define ROUNDS 3
#define WORK_FOR_A_ROUND 8000000
#define NOWHERE ((RxSpan){RX_UNSET, RX_UNSET})

typedef struct {
    const Block *block;
    RX_ARRAY(Example) examples;
    RX_ARRAY(Verdict) refutations; /* they own the examples that are not the lesson's */
    Pointer pointer;
    bool is_confirmed;
} Inquiry;

/* Appends the cure as an answer. A learner writes only the pattern, so an option has to go inside.
 */
static bool write_cure(const Question *cured, const Question *asked, Buffer *answer)
{
    RxOptionSet added = cured->setup.options ^ asked->setup.options;
    const RxOption *option = first_option(added);
    if (cured->setup.flavor != asked->setup.flavor || cured->search.all != asked->search.all ||
        !rx_text_equal(cured->replacement, asked->replacement) ||
        (added && (added != option->bit || !option->letters[0])))
        return false;
    if (added)
        buffer_printf(answer, "(?%s%s:", asked->setup.options & added ? "-" : "", option->letters);
    buffer_add(answer, cured->pattern);
    buffer_add_string(answer, added ? ")" : "");
    return true;
}

static Pointer pointer_at(const Cure *cure, bool is_right)
{
    const Mend *first = &cure->mends[0];
    return (Pointer){slip_name(first->slip.kind), slip_topic(first->slip.kind), first->origin,
                     .certainty = !is_right               ? POINTER_GUESS
                                  : cure->mend_count == 1 ? POINTER_ALL
                                                          : POINTER_FIRST};
}

static void weigh(Inquiry *inquiry, const Cure *cure)
{
    Buffer answer = {0};
    if (!write_cure(&cure->question, &inquiry->block->question, &answer))
        return;
    Verdict verdict = marking_judge(inquiry->block, buffer_text(&answer));
    buffer_free(&answer);
    inquiry->is_confirmed = verdict.kind == VERDICT_RIGHT;
    bool is_fair_guess = verdict.beyond_examples && cure->mends[0].origin.start != RX_UNSET;
    if (inquiry->is_confirmed || (is_fair_guess && !inquiry->pointer.kind))
        inquiry->pointer = pointer_at(cure, inquiry->is_confirmed);
    if (verdict.beyond_examples)
        PUSH(&inquiry->examples, verdict.example);
    PUSH(&inquiry->refutations, verdict);
}

/* Returns whether another round could do better. */
static bool search(Inquiry *inquiry, RxText answer)
{
    size_t known = inquiry->examples.count;
    Example *examples = memory_alloc(known, sizeof *examples);
    for (size_t i = 0; i < known; i++)
        examples[i] = inquiry->examples.items[i];
    CureRequest request = {inquiry->block->question, examples, known, .work = WORK_FOR_A_ROUND,
                           .unreviewed = true};
    request.question.pattern = answer;
    Cures *cures = cures_find(&request);
    Pointer earlier = inquiry->pointer;
    inquiry->pointer = (Pointer){0};
    for (size_t i = 0; i < cures->count && !inquiry->is_confirmed; i++)
        weigh(inquiry, &cures->items[i]);
    if (!inquiry->pointer.kind)
        inquiry->pointer = earlier;
    cures_free(cures);
    free(examples);
    return !inquiry->is_confirmed && inquiry->examples.count > known;
}

/* The outermost repeat round the item that takes the most steps. */
static RxSpan busiest_repeat(const Question *question, const RxPattern *pattern, RxText subject)
{
    RxError error;
    RxTrace *trace = rx_trace_new(pattern, subject, &question->search, &error);
    if (trace)
        rx_trace_record(trace, BLOCK_MAX_STEPS);
    const RxProfile *profile = trace ? rx_trace_profile(trace) : NULL;
    const RxNode *root = rx_pattern_tree(pattern)->root;
    RxSpan busiest = NOWHERE;
    RxCount most = 0;
    for (const RxNode *node = root; node && profile; node = rx_node_walk(node, root)) {
        RxCount steps = 0;
        for (size_t i = 0; rx_node_is_loop(node) && i < profile->pattern_count; i++)
            steps += span_has(node->span, profile->pattern[i].span.start)
                         ? profile->pattern[i].steps
                         : 0;
        if (steps > most) {
            most = steps;
            busiest = node->span;
        }
    }
    rx_trace_free(trace);
    return busiest;
}

/* Where no small change is known, the failing example itself may show a place. */
static Pointer pointer_from_failure(const Block *block, RxText answer, const Verdict *verdict)
{
    const Ruling *ruling = &verdict->ruling;
    if (ruling->kind == RULING_NO_GROUP)
        return (Pointer){"missing_group", "a group", NOWHERE, POINTER_FIRST};
    Question question = block->question;
    question.pattern = answer;
    RxError error;
    RxPattern *pattern = question_compile(&question, &error);
    Pointer pointer = {0};
    RxText subject = ruling->outcome.subject;
    if (pattern && verdict->kind != VERDICT_WRONG) {
        pointer = (Pointer){"too_many_steps", "a repeat",
                            .span = busiest_repeat(&question, pattern, subject)};
    } else if (pattern && ruling->outcome.status == RX_NO_MATCH) {
        Furthest furthest = path_find_furthest(pattern, subject, question.search);
        if (furthest.step > 0)
            pointer = (Pointer){"stops_short", "an item", .span = furthest.item};
    }
    rx_pattern_free(pattern);
    return pointer;
}

Pointer pointer_find(const Block *block, RxText answer, const Verdict *verdict)
{
    if (verdict->kind == VERDICT_BAD_PATTERN)
        return (Pointer){"not_a_pattern", "the notation", verdict->error.span, POINTER_FIRST};
    if (block->kind != BLOCK_EXERCISE || !verdict->ruling.expectation)
        return (Pointer){0};
    Inquiry inquiry = {.block = block};
    for (size_t i = 0; i < block->examples.count; i++)
        PUSH(&inquiry.examples, block->examples.items[i]);
    if (verdict->beyond_examples)
        PUSH(&inquiry.examples, verdict->example);
    for (int round = 0; round < ROUNDS && search(&inquiry, answer);)
        round++;
    for (size_t i = 0; i < inquiry.refutations.count; i++)
        verdict_free(&inquiry.refutations.items[i]);
    free(inquiry.refutations.items);
    free(inquiry.examples.items);
    return inquiry.pointer.kind ? inquiry.pointer : pointer_from_failure(block, answer, verdict);
}

void pointer_draw(Page *page, const Pointer *pointer, RxText answer)
{
    static const char *const advice[] = {
        [POINTER_GUESS] = "you might start by looking at {}",
        [POINTER_FIRST] = "think first about {}",
        [POINTER_ALL] = "one change is enough. Think about {}",
    };
    if (!pointer->kind)
        return;
    RxSpan span = pointer->span;
    bool has_place = span.start != RX_UNSET && span.end - span.start < answer.length;
    page_add(page, ROLE_WARNING, "Hint: ");
    SAY(page, advice[pointer->certainty], as_words(pointer->topic));
    say(page, !has_place ? "." : span_is_empty(span) ? " that is missing here:" : ", here:");
    page_end_wrapped(page, 2);
    if (has_place)
        view_marked_text(page, answer, span, ROLE_WARNING);
}
