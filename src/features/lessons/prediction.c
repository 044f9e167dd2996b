#include "src/features/lessons/prediction.h"

#include <inttypes.h>

#include "src/debugger/item.h"
#include "src/features/lessons/markdown.h"
#include "src/narrate/narrate.h"
#include "src/page/values.h"

#define STEPS_SHOWN 5
#define STEPS_FOR_CHOICES 200

/* What the learner may say that a step does. */
static const char *const step_meanings[RX_STEP_KIND_COUNT] = {
    [RX_STEP_ATTEMPT] = "it starts afresh, further on",
    [RX_STEP_MATCH] = "the next item fits",
    [RX_STEP_FAIL] = "the next item does not fit",
    [RX_STEP_BACKTRACK] = "it goes back to try another way",
    [RX_STEP_ENTER] = "it goes into a group",
    [RX_STEP_LEAVE] = "it comes out of a group",
    [RX_STEP_CALL] = "it calls a group",
    [RX_STEP_RETURN] = "it returns from a call",
    [RX_STEP_CUT] = "it throws choice points away",
    [RX_STEP_CALLOUT] = "it reaches a callout",
    [RX_STEP_SKIP] = "it takes a shortcut",
    [RX_STEP_ACCEPT] = "it is done, with a match",
    [RX_STEP_REJECT] = "it gives up: no match",
};

typedef struct {
    RxPattern *pattern;
    RxTrace *trace;
    RxError error;
} Recording;

/* False when the question has no answer. Free the recording in either case. */
static bool record(Recording *recording, const Block *block)
{
    *recording = (Recording){0};
    recording->pattern = question_compile(&block->question, &recording->error);
    if (recording->pattern)
        recording->trace = rx_trace_new(recording->pattern, block->subject, &block->question.search,
                                        &recording->error);
    if (!recording->trace)
        return false;
    RxStatus status = rx_trace_record(recording->trace, RX_TO_THE_END);
    const RxSummary *summary = rx_trace_summary(recording->trace);
    recording->error = summary->error;
    if (block->ask != ASK_STEP)
        return status_is_answer(status);
    rx_error_set(&recording->error, RX_RUN_ERROR, (RxSpan){0, 0},
                 "the lesson asks for step %" PRIu64 ", but the match has only %" PRIu64,
                 block->step, summary->last_step);
    return rx_trace_seek(recording->trace, block->step);
}

static void recording_free(Recording *recording)
{
    rx_trace_free(recording->trace);
    rx_pattern_free(recording->pattern);
}

/* The text of the match or group that is asked for; NULL data when there is none. */
static RxText true_text(const Recording *recording, const Block *block)
{
    if (rx_trace_summary(recording->trace)->match_count == 0)
        return (RxText){0};
    uint32_t group = block->ask == ASK_GROUP ? group_called(recording->pattern, block->group) : 0;
    RxSpan span = rx_trace_match(recording->trace, 0)[group];
    return span.start == RX_UNSET ? (RxText){0} : subject_slice(block->subject, span);
}

static RxStepKind true_kind(const Recording *recording, const Block *block)
{
    return rx_trace_seek(recording->trace, block->step)->kind;
}

static const char *word_for_none(const Block *block)
{
    return block->ask == ASK_GROUP ? "unset" : "no match";
}

static Verdict verdict_of(bool right)
{
    return (Verdict){.kind = right ? VERDICT_RIGHT : VERDICT_MISPREDICTED};
}

static Verdict unclear(const char *advice, const char *word)
{
    Verdict verdict = {.kind = VERDICT_UNCLEAR};
    rx_error_set(&verdict.error, RX_BAD_SUBJECT, (RxSpan){0, 0}, "%s%s", advice, word);
    return verdict;
}

static bool says_none(RxText answer)
{
    static const char *const words[] = {"no match", "\"no match\"", "nomatch",
                                        "no",       "none",         "unset"};
    for (size_t i = 0; i < RX_COUNT_OF(words); i++) {
        if (word_is(answer, words[i]))
            return true;
    }
    return false;
}

static Verdict judge_text(const Block *block, RxText truth, RxText answer)
{
    if (truth.data && rx_text_equal(answer, truth))
        return verdict_of(true);
    if (!truth.data && says_none(answer))
        return verdict_of(true);
    Buffer unquoted = {0};
    RxError error;
    if (!word_is(answer, "empty") && !word_is(answer, "''") &&
        !read_text(answer, false, &unquoted, &error))
        buffer_add(&unquoted, answer);
    RxText text = buffer_text(&unquoted);
    Verdict verdict = verdict_of(truth.data && rx_text_equal(text, truth));
    if (!says_none(answer) && !text_holds(block->subject, text))
        verdict = unclear("that is not in the subject; answer with a piece of it, or with: ",
                          word_for_none(block));
    buffer_free(&unquoted);
    return verdict;
}

static Verdict judge_kind(RxStepKind truth, RxText answer)
{
    for (RxStepKind kind = 0; kind < RX_STEP_KIND_COUNT; kind++) {
        if (word_is(answer, rx_step_kind_name(kind)))
            return verdict_of(kind == truth);
    }
    return unclear("answer with one word from the list, such as: ",
                   rx_step_kind_name(RX_STEP_ATTEMPT));
}

static Verdict judge_count(size_t truth, RxText answer)
{
    uint64_t count = 0;
    if (read_number(answer, &count) || says_none(answer))
        return verdict_of(count == truth);
    return unclear("answer with a number, in digits", "");
}

Verdict prediction_judge(const Block *block, RxText answer)
{
    Recording recording;
    Verdict verdict;
    answer = text_trim(answer);
    if (!record(&recording, block))
        verdict = (Verdict){.kind = VERDICT_BAD_QUESTION, .error = recording.error};
    else if (block->ask == ASK_STEP)
        verdict = judge_kind(true_kind(&recording, block), answer);
    else if (block->ask == ASK_COUNT)
        verdict = judge_count(rx_trace_summary(recording.trace)->match_count, answer);
    else
        verdict = judge_text(block, true_text(&recording, block), answer);
    recording_free(&recording);
    return verdict;
}

static void write_truth(Buffer *solution, const Block *block, RxText truth)
{
    if (truth.data)
        write_quoted(truth, solution);
    else
        buffer_add_string(solution, word_for_none(block));
}

bool prediction_solution(const Block *block, Buffer *solution)
{
    Recording recording;
    bool known = record(&recording, block);
    if (known && block->ask == ASK_STEP)
        buffer_add_string(solution, rx_step_kind_name(true_kind(&recording, block)));
    else if (known && block->ask == ASK_COUNT)
        buffer_printf(solution, "%zu", rx_trace_summary(recording.trace)->match_count);
    else if (known)
        write_truth(solution, block, true_text(&recording, block));
    recording_free(&recording);
    return known;
}

static void draw_steps_before(Page *page, const Recording *recording, const Block *block)
{
    size_t first_line = page_line_count(page);
    uint64_t first = block->step > STEPS_SHOWN ? block->step - STEPS_SHOWN : 1;
    for (uint64_t number = first; number < block->step; number++) {
        const RxStep *step = rx_trace_seek(recording->trace, number);
        if (!step)
            break;
        page_printf(page, ROLE_DIM, "  %" PRIu64, number);
        page_end_cell(page, CELL_RIGHT);
        page_add(page, ROLE_PLAIN, rx_step_kind_name(step->kind));
        page_end_cell(page, CELL_LEFT);
        narrate_step(page, recording->pattern, block->subject, step);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

/* The everyday kinds, and any other that this match has. */
static void draw_kinds(Page *page, const Recording *recording, const Block *block)
{
    uint32_t kinds = 1U << RX_STEP_ATTEMPT | 1U << RX_STEP_MATCH | 1U << RX_STEP_FAIL |
                     1U << RX_STEP_BACKTRACK | 1U << RX_STEP_ACCEPT | 1U << RX_STEP_REJECT;
    kinds |= 1U << true_kind(recording, block);
    const RxStep *step;
    for (uint64_t i = 1; i <= STEPS_FOR_CHOICES && (step = rx_trace_seek(recording->trace, i)); i++)
        kinds |= 1U << step->kind;
    size_t first_line = page_line_count(page);
    for (RxStepKind kind = 0; kind < RX_STEP_KIND_COUNT; kind++) {
        if (!(kinds & 1U << kind))
            continue;
        page_printf(page, ROLE_CODE, "  %s", rx_step_kind_name(kind));
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_PLAIN, step_meanings[kind]);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

static void draw_step_question(Page *page, const Block *block)
{
    Recording recording;
    if (record(&recording, block)) {
        draw_steps_before(page, &recording, block);
        page_gap(page);
        page_printf(page, ROLE_HEADING, "What is step %" PRIu64 "?", block->step);
        page_add(page, ROLE_PLAIN, " Answer with one of these words:");
        page_end_wrapped(page, 0);
        draw_kinds(page, &recording, block);
    } else {
        page_paragraph(page, ROLE_BAD, "%s", recording.error.message);
    }
    recording_free(&recording);
}

void prediction_draw(Page *page, const Block *block)
{
    switch (block->ask) {
    case ASK_STEP:
        draw_step_question(page, block);
        return;
    case ASK_COUNT:
        page_add(page, ROLE_HEADING, "How many matches are there?");
        break;
    case ASK_GROUP:
        page_printf(page, ROLE_HEADING, "What does group %s hold at the end?", block->group.data);
        break;
    case ASK_RESULT:
        page_add(page, ROLE_HEADING, "What is the first match?");
        break;
    }
    if (block->ask != ASK_COUNT)
        markdown_printf(page, " Answer with its text, with `\"\"` if it is empty, or with `%s`.",
                        word_for_none(block));
    page_end_wrapped(page, 0);
}
