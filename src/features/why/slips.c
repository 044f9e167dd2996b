/* Slips, when nobody has said what was wanted. The guess is that the subject was meant to match. */
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

#include "src/base/memory.h"
#include "src/features/why/inquiries.h"
#include "src/input/escapes.h"

#define GUESSING_WORK 10000000
#define GUESSING_PER_BYTE 100
#define MOST_REPORTED 3
#define NEARLY_AS_LIKELY 7 /* in units of a slip's cost */
#define LONGEST_REWRITTEN_SUBJECT 65536

/* ---- No match ---- */

/* With a bad pattern and no subject, compiling is all that can be asked. */
static Expectation guess_wanted(const Why *why)
{
    if (why->tree || why->subject.length > 0)
        return (Expectation){.kind = EXPECT_MATCH};
    return (Expectation){EXPECT_MATCH_COUNT, .relation = relation_at_most, .bound = UINT32_MAX};
}

static Finding finding_of(const Mend *mend)
{
    bool has_item = span_is_set(mend->origin) && !span_is_empty(mend->slip.item);
    return (Finding){REASON_SLIP, has_item ? mend->origin : (RxSpan){0}, .slip = mend};
}

static bool are_alike(const Slip *a, const Slip *b)
{
    bool is_option = a->kind == SLIP_OPTION_MISSING || a->kind == SLIP_OPTION_UNWANTED;
    return strcmp(slip_name(a->kind), slip_name(b->kind)) == 0 &&
           (!is_option || a->option.bit == b->option.bit);
}

/* Of the findings from `first` on, the one that tells of the same slip; or NULL. */
static Finding *finding_like(Why *why, size_t first, const Slip *slip)
{
    for (size_t i = first; i < why->findings.count; i++)
        if (are_alike(&why->findings.items[i].slip->slip, slip))
            return &why->findings.items[i];
    return NULL;
}

static void report_together(Why *why, const Cure *cure)
{
    size_t first = why->findings.count;
    for (size_t i = 0; i < cure->mend_count; i++) {
        if (finding_like(why, first, &cure->mends[i].slip))
            continue;
        if (why->findings.count > first)
            why->findings.items[why->findings.count - 1].with_next = true;
        why_add(why, finding_of(&cure->mends[i]));
    }
    finding_offer(why, &why->findings.items[why->findings.count - 1],
                  &(Trial){.question = cure->question});
}

static void report_each(Why *why, const Cures *cures)
{
    size_t first = why->findings.count;
    const SlipRow *best = slip_row(cures->items[0].mends[0].slip.kind);
    for (const Cure *cure = cures->items; cure < cures->items + cures->count; cure++) {
        const Slip *slip = &cure->mends[0].slip;
        Finding *finding = finding_like(why, first, slip);
        /* Pasting explains whatever else is odd about the pattern. */
        bool is_news = why->findings.count < first + MOST_REPORTED &&
                       (cure == cures->items || strcmp(best->name, slip_name(SLIP_PASTED)) != 0) &&
                       slip_row(slip->kind)->grade <= RX_MAX(best->grade, GRADE_LIKELY) &&
                       slip_row(slip->kind)->cost <= best->cost + NEARLY_AS_LIKELY &&
                       (slip->kind != SLIP_ANCHOR || cure == cures->items);
        if (cure->mend_count > 1 || (!finding && !is_news) ||
            (finding && finding->item.start != finding_of(cure->mends).item.start))
            continue;
        finding_offer(why, finding ? finding : why_add(why, finding_of(cure->mends)),
                      &(Trial){.question = cure->question});
    }
}

bool inquire_into_slips(Why *why, Grade grade)
{
    Expectation wanted = guess_wanted(why);
    Example example = {why->subject, {&wanted, 1, 1}};
    Cures *cures = cures_find(&(CureRequest){
        why->question, &example, 1,
        .work = GUESSING_WORK + GUESSING_PER_BYTE * (uint64_t)why->question.pattern.length +
                GUESSING_PER_BYTE * (uint64_t)RX_MIN(why->subject.length, RX_MAX_PATTERN),
        .guessing = grade, .pattern = why->debugger->pattern});
    why->guesses[grade == GRADE_GUESS] = cures;
    if (cures->count > 0 && cures->items[0].mend_count > 1)
        report_together(why, cures->items);
    else if (cures->count > 0)
        report_each(why, cures);
    return cures->count > 0;
}

/* ---- The subject ---- */

static bool try_subject(Why *why, Reason reason, RxText subject)
{
    Trial trial = {why->question, .subject = memory_keep(&why->work.arena, subject)};
    return !rx_text_equal(subject, why->subject) && trial_run(why, &trial) &&
           finding_offer(why, why_add(why, (Finding){.reason = reason}), &trial);
}

static bool try_normal_form(Why *why, const UNormalizer2 *form)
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
    return U_SUCCESS(status) &&
           try_subject(why, REASON_NORMAL_FORM, (RxText){bytes, (size_t)length});
}

bool inquire_into_subject(Why *why)
{
    if (why->subject.length > LONGEST_REWRITTEN_SUBJECT)
        return false;
    bool is_text = why->tree->options & RX_UTF;
    Buffer text = {0};
    RxError error;
    bool found = text_has(why->subject, "\\") &&
                 input_unescape(why->subject, !is_text, &text, &error) &&
                 try_subject(why, REASON_SUBJECT_ESCAPES, buffer_text(&text));
    buffer_free(&text);
    if (found || !is_text || text_is_ascii(why->subject))
        return found;
    UErrorCode status = U_ZERO_ERROR;
    const RxNode *failed = why->furthest.step > 0 ? rx_node_repeated(why->furthest.node) : NULL;
    return try_normal_form(why, unorm2_getNFCInstance(&status)) ||
           (failed && failed->kind == RX_NODE_CHAR && failed->character.code >= 0x80 &&
            try_normal_form(why, unorm2_getNFDInstance(&status)));
}

/* ---- A match, or a bad template ---- */

static Trial trial_of(Why *why, const Idea *idea)
{
    Trial trial = {.question = idea->call ? *idea->call : why->question};
    if (idea->edits.count > 0)
        trial.question.pattern = trial_editing(why, idea->edits).question.pattern;
    if (trial.question.replacement.data)
        trial.question.replacement = memory_keep(&why->work.arena, trial.question.replacement);
    return trial;
}

static bool mends_template(const Why *why, const Trial *trial)
{
    Question question = question_hurried(trial->question, why->subject);
    Outcome outcome = outcome_find_with(&question, why->debugger->pattern, why->subject);
    bool mends = outcome_ran(&outcome) && !outcome_equal(&outcome, &why->outcome);
    outcome_free(&outcome);
    return mends;
}

/* A pattern that is misspelt can still match, but less than was meant. */
static bool matches_more(Why *why, Trial *trial)
{
    return trial_run(why, trial) && trial->groups[0].start <= why->groups[0].start &&
           trial->groups[0].end > why->groups[0].end;
}

static bool is_telling(Why *why, SlipKind kind, Trial *trial)
{
    if (slip_row(kind)->topic == TOPIC_TEMPLATE)
        return !why->is_first_only && mends_template(why, trial);
    if (slip_row(kind)->grade != GRADE_PLAIN)
        return matches_more(why, trial);
    trial_run(why, trial);
    return trial_differs(why, trial);
}

static bool is_worth_trying(const Why *why, SlipKind kind)
{
    if (why->outcome.status == RX_BAD_TEMPLATE)
        return slip_row(kind)->topic == TOPIC_TEMPLATE && kind != SLIP_TEMPLATE_TEXT;
    return slip_row(kind)->grade == GRADE_PLAIN || kind == SLIP_SPACE_IGNORED ||
           kind == SLIP_HASH_IS_COMMENT || kind == SLIP_ALL_UNESCAPED || kind == SLIP_FOREIGN ||
           kind == SLIP_COUNT_IN_CLASS || kind == SLIP_REPEAT_SCOPE || kind == SLIP_OCTAL_ESCAPE ||
           kind == SLIP_FORWARD_SLASH;
}

static void try_idea(Scene *scene, const Idea *idea)
{
    Why *why = scene->data;
    SlipKind kind = idea->slip.kind;
    if (!is_worth_trying(why, kind) || why_is_spent(why))
        return;
    bool is_bad = why->outcome.status == RX_BAD_TEMPLATE;
    for (size_t i = 0; i < why->findings.count; i++)
        if (why->findings.items[i].reason == REASON_SLIP &&
            (is_bad || are_alike(&why->findings.items[i].slip->slip, &idea->slip)))
            return;
    Trial trial = trial_of(why, idea);
    Mend *mend = is_telling(why, kind, &trial) ? rx_take(&why->work, 1, sizeof *mend) : NULL;
    if (!mend)
        return;
    *mend = (Mend){idea->slip, why->question, idea_better(idea, scene->source, &why->work.arena),
                   slip_row(kind)->topic == TOPIC_TEMPLATE ? NO_SPAN : idea->slip.item};
    finding_offer(why, why_add(why, finding_of(mend)), &trial);
}

void inquire_into_notation(Why *why)
{
    Example example = {why->subject, {&(Expectation){.kind = EXPECT_MATCH}, 1, 1}};
    RxWork scratch = rx_work_start(&why->work.effort);
    Scene scene = {.work = &scratch,
                   .question = &why->question,
                   .asked = &why->question,
                   .examples = &example,
                   .example_count = 1,
                   .boldest =
                       why->outcome.status == RX_BAD_TEMPLATE ? GRADE_FITTED : GRADE_POSSIBLE,
                   .take = try_idea,
                   .data = why};
    scene_propose(&scene, why->debugger->pattern);
    rx_work_end(&scratch);
}
