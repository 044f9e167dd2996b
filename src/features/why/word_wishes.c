/* The examples in words: which fail, where the engine goes astray, and the cures. */
#include "src/features/why/wording.h"
#include "src/input/escapes.h"
#include "src/input/words.h"
#include "src/panes/views.h"
#include "src/repair/cures/scene.h"
#include "src/repair/marked.h"

#define LONG_PATTERN 40 /* then a cure's difference is marked as well */

static RxText explained_subject(const Why *why)
{
    return why->wishes.list.items[why->wishes.explained].subject;
}

/* ---- Where the engine goes astray ---- */

static void add_edge(Page *page, const Why *why)
{
    const Astray *astray = &why->wishes.astray;
    SAY(page, "{}, where ", as_offset(astray->edge));
    if (astray->miss.group > 0)
        describe_group_number(page, why->tree, astray->miss.group);
    else
        say(page, "the match");
    say(page, astray->is_start ? " should start" : " should end");
}

static bool varies(const RxNode *item, RxGreed greed)
{
    return item->kind == RX_NODE_REPEAT && item->repeat.greed == greed &&
           item->repeat.min != item->repeat.max;
}

static void word_overrun(Page *page, const Why *why, Piece item, Piece text)
{
    const Astray *astray = &why->wishes.astray;
    if (varies(astray->item, RX_LAZY))
        SAY(page, "{} is lazy, but has to take {} before the rest matches. That is past ", item,
            text);
    else if (varies(astray->item, RX_GREEDY))
        SAY(page, "{} is greedy and takes {}, past ", item,
            as_held(explained_subject(why), (RxSpan){astray->text.start, astray->reached}));
    else
        SAY(page, "{} takes {}, past ", item, text);
    add_edge(page, why);
    if (varies(astray->item, RX_GREEDY) && astray->reached > astray->text.end)
        SAY(page, ". It gives back only {}",
            as_held(explained_subject(why), (RxSpan){astray->text.end, astray->reached}));
}

static void word_stop(Page *page, const Why *why, Piece item, Piece text)
{
    const Astray *astray = &why->wishes.astray;
    RxText subject = explained_subject(why);
    if (varies(astray->item, RX_LAZY)) {
        SAY(page, "{} is lazy and stops after {}", item, text);
    } else if (astray->reached > astray->text.end) {
        SAY(page, "{} has to give back {}, and keeps {}", item,
            as_held(subject, (RxSpan){astray->text.end, astray->reached}), text);
    } else {
        SAY(page, "{} takes {} and stops at ", item, text);
        describe_found(page, why->tree, subject, astray->text.end);
    }
    say(page, ", short of ");
    add_edge(page, why);
}

static void word_failure(Page *page, const Why *why)
{
    const Astray *astray = &why->wishes.astray;
    RxText subject = explained_subject(why);
    RxSpan matched = {astray->failure.attempt, astray->failure.pos};
    RxSearch search = why->question.search;
    search.all = astray->miss.match > 0;
    if (span_is_empty(matched))
        SAY(page, "in the attempt at {}, ", as_offset(matched.start));
    else
        SAY(page, "the attempt at {} matches {}, and then ", as_offset(matched.start),
            as_held(subject, matched));
    word_step(page, why, subject, search, astray->step);
}

static void word_match(Page *page, const Why *why, Piece text)
{
    const Astray *astray = &why->wishes.astray;
    RxText subject = explained_subject(why);
    if (astray->kind == ASTRAY_STARTS) {
        SAY(page, "an attempt starts at {}, and nothing refuses it",
            as_offset(astray->miss.group > 0 ? astray->miss.found.start : astray->text.start));
        if (astray->miss.group == 0)
            SAY(page, ", so it matches {}", text);
        return;
    }
    SAY(page, "the pattern is at its end after taking {}", text);
    if (astray->text.end < subject.length)
        SAY(page, ", and nothing minds that {} is left",
            as_held(subject, (RxSpan){astray->text.end, (uint32_t)subject.length}));
    else
        say(page, ", and no item has refused any of it");
}

static void word_what_happens(Page *page, const Why *why)
{
    const Astray *astray = &why->wishes.astray;
    RxText subject = explained_subject(why);
    Piece text = as_held(subject, astray->text);
    Piece item = as_part(why->question.pattern, astray->item ? astray->item->span : (RxSpan){0});
    if (astray->kind == ASTRAY_FAILS)
        word_failure(page, why);
    else if (!astray->item)
        word_match(page, why, text);
    else if (astray->kind == ASTRAY_OVERRUNS)
        word_overrun(page, why, item, text);
    else if (astray->kind == ASTRAY_STOPS)
        word_stop(page, why, item, text);
    else if (astray->kind == ASTRAY_ALTERNATIVE)
        SAY(page, "the alternative {} matches {} and wins, so those after it are never tried", item,
            text);
    else if (astray->kind == ASTRAY_OVERWRITES)
        SAY(page, "a later round of {} captures {}, in place of what the earlier ones did", item,
            text);
    else if (span_is_empty(astray->item->span))
        SAY(page, "the empty alternative is tried at {}, and always matches",
            as_offset(astray->text.start));
    else
        SAY(page, span_is_empty(astray->text) ? "{} is content with {} at {}" : "{} takes {} at {}",
            item, text, as_offset(astray->text.start));
}

void word_astray(Page *page, const Why *why)
{
    const Wishes *wishes = &why->wishes;
    const Astray *astray = &wishes->astray;
    if (astray->kind == ASTRAY_TEMPLATE)
        say(page,
            why->question.split
                ? "The matches are right; it is what the split makes of them that is not."
                : "The matches are right; it is what the template makes of them that is not.");
    if (astray->step == 0)
        return;
    say(page, "The engine leaves the wanted path at ");
    if (wishes->subjects.items[wishes->explained] == why->debugger->current &&
        (astray->miss.match == 0 || why->question.search.all))
        page->link = (Link){LINK_STEP, astray->step};
    SAY(page, "step {}", as_offset(astray->step));
    page->link = (Link){0};
    say(page, ": ");
    word_what_happens(page, why);
    say(page, ".");
}

static void draw_astray(Page *page, const Why *why, Reader reader)
{
    const Astray *astray = &why->wishes.astray;
    if (astray->kind == ASTRAY_UNKNOWN)
        return;
    word_astray(page, why);
    page_end_wrapped(page, 0);
    if (astray->step == 0 || reader == READER_ON_SCREEN)
        return;
    bool fails = astray->kind == ASTRAY_FAILS;
    RxSpan text = fails ? span_at(astray->failure.pos) : astray->text;
    if (fails || astray->item)
        view_marked_text(page, why->question.pattern,
                         fails ? astray->failure.item : astray->item->span, ROLE_BAD);
    view_marked_text(page, explained_subject(why),
                     (RxSpan){text.start, RX_MAX(text.end, text.start + 1)}, ROLE_BAD);
}

/* ---- What fails ---- */

static void add_expectation(Page *page, const Expectation *expectation)
{
    Buffer words = {0};
    expectation_write(expectation, &words);
    SAY(page, "{}", as_code(buffer_text(&words)));
    buffer_free(&words);
}

void word_contradiction(Page *page, const Why *why)
{
    const Contradiction *clash = &why->wishes.cures->contradiction;
    bool is_single = clash->expectations[0] == clash->expectations[1];
    SAY(page,
        is_single ? "No pattern can do this: {} is expected to give "
                  : "The examples contradict each other: {} is expected to give both ",
        as_quoted(why->wishes.list.items[clash->examples[0]].subject));
    add_expectation(page, clash->expectations[0]);
    if (is_single) {
        say(page, clash->expectations[0]->text_count > 1
                      ? ", but it does not hold those texts one after another. Matches never "
                        "overlap; to see text twice, capture it in a lookahead, as in `(?=(...))`."
                      : ", but it does not hold that text.");
        return;
    }
    say(page, " and ");
    add_expectation(page, clash->expectations[1]);
    if (clash->examples[0] != clash->examples[1])
        SAY(page, " (examples {} and {})", as_offset(clash->examples[0] + 1),
            as_offset(clash->examples[1] + 1));
    say(page, ". No pattern can do both.");
}

static void draw_tally(Page *page, const Why *why)
{
    size_t count = why->wishes.list.count, failures = why->wishes.cures->failures;
    if (failures == 0)
        page_printf(page, ROLE_GOOD, count == 1 ? "The example holds." : "All %s examples hold.",
                    number_text((RxCount)count).text);
    else if (!why->tree)
        page_add(page, ROLE_BAD, "The pattern does not compile");
    else if (count == 1)
        page_add(page, ROLE_BAD, "The example fails");
    else
        page_printf(page, ROLE_BAD, "%s of %s examples %s", number_text((RxCount)failures).text,
                    number_text((RxCount)count).text, failures == 1 ? "fails" : "fail");
}

static void draw_failure(Page *page, const Why *why, Reader reader)
{
    const Wishes *wishes = &why->wishes;
    const Ruling *ruling = &wishes->ruling;
    bool is_bad_template = ruling->outcome.status == RX_BAD_TEMPLATE;
    if (why->tree && ruling->expectation) {
        uint64_t line =
            why->debugger->subjects.items[wishes->subjects.items[wishes->explained]].line;
        bool names_subject = ruling->kind == RULING_FAILS &&
                             ruling->expectation->kind != EXPECT_RESULT &&
                             (ruling->expectation->kind == EXPECT_NO_MATCH ||
                              ruling->outcome.status == RX_NO_MATCH) &&
                             ruling->expectation->kind < EXPECT_MATCH_COUNT;
        if (line > 0)
            SAY(page, " (line {})", as_offset(line));
        SAY(page, names_subject ? ": " : ". On {}: ", as_quoted(explained_subject(why)));
        if (ruling->outcome.status == RX_STEP_LIMIT)
            SAY(page, "the search blows up, and has no answer after {}",
                as_count((RxCount)question_strict(why->question, explained_subject(why))
                             .search.max_steps,
                         "step"));
        else if (is_bad_template)
            say(page, "the template is refused");
        else
            ruling_say(page, ruling);
    }
    say(page, ".");
    page_end_wrapped(page, 0);
    if (is_bad_template)
        view_error_in(page, &ruling->outcome.error, why->question.replacement);
    else if (ruling->kind == RULING_UNDECIDED && ruling->outcome.status != RX_STEP_LIMIT &&
             ruling->outcome.error.hint[0])
        page_paragraph(page, ROLE_PLAIN, "hint: %s", ruling->outcome.error.hint);
    else if (!why->tree)
        view_error_in(page, &why->outcome.error,
                      reader == READER_ON_SCREEN ? rx_text("") : why->question.pattern);
}

/* ---- Cures ---- */

static uint32_t group_count_of(const Question *question)
{
    RxError error;
    RxPattern *pattern = question_compile(question, &error);
    uint32_t count = pattern ? rx_group_count(pattern) : 0;
    rx_pattern_free(pattern);
    return count;
}

/* Code that no example speaks of may use the groups by number. */
static bool renumbers(const Why *why, const Cure *cure)
{
    if (!why->tree || why->tree->group_count < 2 || !span_is_set(cure->changed))
        return false;
    return why->tree->groups[why->tree->group_count - 1]->span.start >= cure->changed.start &&
           group_count_of(&cure->question) > why->tree->group_count;
}

static void word_reasons(Page *page, const Why *why, const Cure *cure)
{
    Buffer said = {0};
    for (size_t i = 0; i < cure->mend_count; i++) {
        Page sentence = page_like(page, 0);
        Buffer text = {0};
        word_mend(&sentence, why, &cure->mends[i]);
        page_plain_text(&sentence, &text);
        if (!span_is_set(text_place(buffer_text(&said), buffer_text(&text), 0))) {
            say(page, i > 0 ? " " : "");
            word_mend(page, why, &cure->mends[i]);
        }
        buffer_add(&said, buffer_text(&text));
        buffer_free(&text);
        page_free(&sentence);
    }
    buffer_free(&said);
    if (renumbers(why, cure))
        say(page, " (Later groups get new numbers.)");
    if (cure->is_slower)
        SAY(page, " (It can be slower than yours: its growth is {}.)",
            as_words(rx_growth_name(cure->growth)));
}

void word_cure(Page *page, const Why *why, const Cure *cure, Reader reader)
{
    word_changes(page, why, &cure->question, reader);
    say(page, ": ");
    word_reasons(page, why, cure);
}

static void draw_cure(Page *page, const Why *why, const Cure *cure, Reader reader, size_t indent)
{
    Link link = page->link;
    word_changes(page, why, &cure->question, reader);
    page_end_wrapped(page, indent);
    if (why->question.pattern.length > LONG_PATTERN && span_is_set(cure->changed)) {
        page_pad(page, indent);
        view_marked_change(page, why->question.pattern, cure->question.pattern);
    }
    draw_literal(page, why, &cure->question, indent);
    page->link = link;
    page_pad(page, indent);
    word_reasons(page, why, cure);
    page_end_wrapped(page, indent);
}

static void draw_cures_heading(Page *page, const Why *why)
{
    const Cures *cures = why->wishes.cures;
    size_t count = why->wishes.list.count;
    page_gap(page);
    if (cures->count > 0) {
        page_add(page, ROLE_HEADING, cures->count > 1 ? "Each of these makes " : "This makes ");
        page_printf(page, ROLE_HEADING,
                    count == 1   ? "it hold:"
                    : count == 2 ? "both hold:"
                                 : "all %s hold:",
                    number_text((RxCount)count).text);
    } else {
        say(page, cures->stopped ? "The search for a cure was cut short."
                                 : "No small change was found that satisfies every example.");
        if (cures->nearest.mend_count > 0)
            SAY(page, " The nearest miss still fails {}:",
                as_count((RxCount)cures->nearest.failures, "example"));
    }
    page_end_wrapped(page, 0);
}

static void draw_cures(Page *page, const Why *why, Reader reader)
{
    const Cures *cures = why->wishes.cures;
    if (reader != READER_ON_SCREEN || cures->count == 0)
        draw_cures_heading(page, why);
    for (size_t i = 0; i < cures->count; i++)
        draw_cure(page, why, &cures->items[i], reader, draw_number(page, i + 1));
    if (cures->nearest.mend_count > 0) {
        page_pad(page, INDENT);
        draw_cure(page, why, &cures->nearest, reader, INDENT);
    }
}

/* ---- The doubt ---- */

/* Whether one of the two cures finds a match in the subject and the other does not. */
static bool word_disagreement(Page *page, const Why *why)
{
    const Cures *cures = why->wishes.cures;
    const size_t numbers[] = {0, cures->doubt.rival};
    size_t matching = 0;
    SAY(page, "Your examples leave {} open: ", as_quoted(cures->doubt.subject));
    for (size_t i = 0; i < RX_COUNT_OF(numbers); i++) {
        const Question *question = &cures->items[numbers[i]].question;
        Outcome outcome = outcome_find(question, cures->doubt.subject);
        SAY(page, i == 0 ? "cure {} " : ", and cure {} ", as_offset(numbers[i] + 1));
        word_outcome(page, question, &outcome);
        matching += outcome.status == RX_OK;
        outcome_free(&outcome);
    }
    say(page, matching == 1 ? ". Should it match?" : ". Which is right?");
    return matching == 1;
}

void word_doubt(Page *page, const Why *why)
{
    word_disagreement(page, why);
}

/* In single quotes, for a shell. Returns whether it needs -e. */
static bool quote_for_shell(RxText text, Buffer *out)
{
    Buffer escaped = {0};
    input_escape(text, &escaped);
    bool is_plain = true;
    for (size_t i = 0; i < text.length; i++)
        is_plain &= (uint8_t)text.data[i] >= ' ' && text.data[i] != '\x7F';
    is_plain &= rx_utf8_valid_length(text) == text.length;
    text = is_plain ? text : buffer_text(&escaped);
    buffer_add_byte(out, '\'');
    for (size_t i = 0; i < text.length; i++)
        buffer_add(out, text.data[i] == '\'' ? rx_text("'\\''") : (RxText){text.data + i, 1});
    buffer_add_byte(out, '\'');
    buffer_free(&escaped);
    return !is_plain;
}

static void draw_doubt(Page *page, const Why *why, Reader reader)
{
    const Doubt *doubt = &why->wishes.cures->doubt;
    page_gap(page);
    bool is_verdict = word_disagreement(page, why);
    if (reader != READER_IN_SHELL) {
        Piece colon = as_words(reader == READER_ON_SCREEN ? ":" : "");
        SAY(page,
            is_verdict ? " Answer with `{}should yes` or `{}should no`."
                       : " Answer with `{}should 1` or `{}should {}`.",
            colon, colon, as_offset(doubt->rival + 1));
    } else if (is_verdict) {
        Buffer word = {0};
        bool has_escapes = quote_for_shell(doubt->subject, &word);
        Piece quoted = as_whole_code(buffer_text(&word));
        SAY(page, " Add `--accept {}` or `--reject {}`{}.", quoted, quoted,
            as_words(has_escapes ? ", with -e" : ""));
        buffer_free(&word);
    }
    page_end_wrapped(page, 0);
}

static void draw_advice(Page *page, const Why *why, Reader reader)
{
    for (size_t i = 0; i < why->wishes.list.count; i++)
        if (why->wishes.list.items[i].expectations.items[0].kind != EXPECT_NO_MATCH)
            return;
    page_gap(page);
    say(page, "No example says what should match, so a cure may refuse too much.");
    say(page, reader == READER_IN_SHELL ? " Add some with `--accept TEXT`." : "");
    page_end_wrapped(page, 0);
}

void draw_wishes(Page *page, const Why *why, Reader reader)
{
    const Wishes *wishes = &why->wishes;
    if (wishes->cures->contradiction.expectations[0]) {
        word_contradiction(page, why);
        page_end_wrapped(page, 0);
        return;
    }
    draw_tally(page, why);
    if (!why_has_failures(why)) {
        page_end_line(page);
        return;
    }
    draw_failure(page, why, reader);
    /* The screen has few rows, and the cures must be among them. */
    if (reader == READER_ON_SCREEN)
        draw_cures(page, why, reader);
    draw_astray(page, why, reader);
    if (reader != READER_ON_SCREEN)
        draw_cures(page, why, reader);
    if (rx_flavors_listed(wishes->hold_in).count > 0) {
        page_gap(page);
        say(page, "The flavor matters: as it stands, the pattern does what you want in ");
        word_flavors(page, wishes->hold_in);
        say(page, ".");
        page_end_wrapped(page, 0);
    }
    if (why_is_in_doubt(why))
        draw_doubt(page, why, reader);
    draw_advice(page, why, reader);
    if (reader == READER_AT_PROMPT && (wishes->cures->count > 0 || wishes->astray.step > 0)) {
        page_gap(page);
        say(page, wishes->astray.step > 0 ? "`astray` goes to that step. " : "");
        say(page,
            wishes->cures->count > 0 ? "`try N` makes a change, and `undo` takes it back." : "");
        page_end_wrapped(page, 0);
    }
}
