#include "src/lessons/tutor_view.h"

#include "src/lessons/block_view.h"
#include "src/lessons/markdown.h"
#include "src/lessons/tutor.h"
#include "src/views/say.h"

/* Prose is hard to read in longer lines. */
#define MAX_TEXT_WIDTH 80

/* How the learner does things, in the full screen and at a prompt. */
typedef struct {
    const char *answer, *hint, *solution, *step, *next, *command;
} Ways;

static const Ways by_keys = {
    .answer = "press `a`",
    .hint = "`h`",
    .solution = "`:solution`",
    .step = "the left and right arrows",
    .next = "`]`",
    .command = ":",
};

static const Ways by_commands = {
    .answer = "type `answer` and then your answer",
    .hint = "`hint`",
    .solution = "`solution`",
    .step = "`step` and `back`",
    .next = "`page next`",
    .command = "",
};

/* Says each of the sentence's parts, up to a NULL, and ends the paragraph. */
#define PARAGRAPH(page, ...) paragraph(page, (const char *[]){__VA_ARGS__, NULL})

static void paragraph(Page *page, const char *const parts[])
{
    for (size_t i = 0; parts[i]; i++)
        say(page, parts[i]);
    page_end_wrapped(page, 0);
}

static void draw_text(Page *page, const Tutor *tutor)
{
    const LessonPage *current = &tutor->lesson->pages.items[tutor->page];
    for (cmark_node *node = current->first; node != current->end; node = cmark_node_next(node)) {
        if (node == current->fence)
            block_draw(page, current->block);
        else
            markdown_draw(page, node);
    }
}

static void draw_hint(Page *page, const Block *block, size_t index)
{
    page_printf(page, ROLE_WARNING, "Hint %zu of %zu: ", index + 1, block->hints.count);
    page_add_text(page, ROLE_PLAIN, block->hints.items[index], 0);
    page_end_wrapped(page, 2);
}

static size_t hints_shown(const Tutor *tutor)
{
    const Answer *answer = tutor_current_answer(tutor);
    return answer ? RX_MIN(answer->hints, tutor_block(tutor)->hints.count) : 0;
}

static void draw_reason(Page *page, const Block *block)
{
    if (block->because.data)
        page_printf(page, ROLE_PLAIN, " %s", block->because.data);
    page_end_wrapped(page, 0);
}

/* Habits from programming languages, which make a sound pattern fail. */
static const char *slip_in(RxText answer, const Block *block)
{
    if (answer.length < 2 || !block->model.data)
        return NULL;
    char first = answer.data[0], last = answer.data[answer.length - 1];
    if (first == last && first != block->model.data[0] && strchr("/'\"`", first))
        return " Type the pattern alone, with no quotes or slashes round it.";
    if (first == ' ' || last == ' ')
        return " Mind the space at one end of your pattern: it has to match too.";
    return NULL;
}

static void draw_mistake(Page *page, const Tutor *tutor)
{
    const Verdict *verdict = &tutor->verdict;
    RxText answer = buffer_text(&tutor->draft);
    page_add(page, ROLE_BAD, "Not yet: ");
    if (verdict->kind == VERDICT_BAD_PATTERN) {
        PARAGRAPH(page, "that is not a valid pattern.");
        view_error_in(page, &verdict->error, answer);
        return;
    }
    if (verdict->kind == VERDICT_MISPREDICTED)
        SAY(page, "{} is not what happens. Step through the match, and then answer again",
            as_code(answer));
    else if (verdict->beyond_examples)
        say(page, "your pattern passes the examples, but not the whole task: ");
    if (verdict->kind != VERDICT_MISPREDICTED)
        verdict_explain(page, verdict);
    say(page, ".");
    const char *slip = slip_in(answer, tutor_block(tutor));
    page_add(page, ROLE_PLAIN, slip ? slip : "");
    if (verdict_has_subject(verdict))
        say(page, " The debugger is at the step where it shows.");
    page_end_wrapped(page, 0);
}

static void draw_verdict(Page *page, const Tutor *tutor)
{
    const Block *block = tutor_block(tutor);
    if (tutor->verdict.kind != VERDICT_RIGHT) {
        draw_mistake(page, tutor);
        return;
    }
    page_add(page, ROLE_GOOD, "Right.");
    if (block->model.data && !rx_text_equal(block->model, buffer_text(&tutor->draft)))
        SAY(page, " The lesson's own answer is {}{}", as_whole_code(block->model),
            as_words(block->because.data ? " ." : ""));
    draw_reason(page, block);
}

static void draw_solution(Page *page, const Tutor *tutor)
{
    page_add(page, ROLE_WARNING, "Solution: ");
    page_add_text(page, ROLE_CODE, buffer_text(&tutor->solution), 0);
    page_end_wrapped(page, 2);
    if (tutor_block(tutor)->because.data)
        page_paragraph(page, ROLE_PLAIN, "%s", tutor_block(tutor)->because.data);
}

static void draw_no_more_hints(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Block *block = tutor_block(tutor);
    say(page, block->hints.count > 0 ? "That was the last hint." : "There are no hints here.");
    if (block->kind == BLOCK_PREDICT || block->model.data)
        PARAGRAPH(page, " If you are stuck, ", ways->solution, " shows the answer.");
    else
        page_end_wrapped(page, 0);
}

static void draw_earlier_answer(Page *page, const Answer *answer)
{
    page_add(page, answer->passed ? ROLE_GOOD : ROLE_DIM,
             answer->passed ? "You solved this with " : "Your last try was ");
    page_add_text(page, ROLE_CODE, buffer_text(&answer->text), 0);
    page_end_wrapped(page, 2);
}

static void draw_ending(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Lesson *lesson = tutor->lesson;
    size_t passed = answers_passed(&tutor->answers), total = lesson->questions.count;
    page_add(page, passed == total ? ROLE_GOOD : ROLE_HEADING, "End of the lesson.");
    if (total > 0)
        SAY(page, " You have solved {} of {}.", as_number(passed), as_count(total, "exercise"));
    for (size_t i = 0; i < lesson->pages.count && passed < total; i++) {
        const Block *block = lesson->pages.items[i].block;
        if (block && block->kind != BLOCK_DEMO &&
            !tutor->answers.items[lesson_find_question(lesson, block->id)].passed) {
            SAY(page, " One that is left is on `{}page {}`.", as_words(ways->command),
                as_offset(i + 1));
            break;
        }
    }
    if (tutor->answers_file)
        SAY(page, " Your answers are in {}.", as_whole_code(rx_text(tutor->answers_file)));
    if (tutor->next_lesson)
        SAY(page, " To go on, type `{}learn {}`.", as_words(ways->command),
            as_words(tutor->next_lesson));
    page_end_wrapped(page, 0);
}

static void draw_way_on(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Block *block = tutor_block(tutor);
    const Answer *answer = tutor_current_answer(tutor);
    bool last = tutor->page + 1 == tutor->lesson->pages.count;
    bool open = answer && (!answer->passed || (tutor->judged && tutor->verdict.kind));
    page_gap(page);
    if (open) {
        say(page, "To answer, ");
        say(page, ways->answer);
        if (hints_shown(tutor) < block->hints.count)
            PARAGRAPH(page, ". For help, ", ways->hint, ".");
        else
            PARAGRAPH(page, ". To skip this, ", ways->next, ".");
    } else if (block && !last && block->kind != BLOCK_EXERCISE) {
        PARAGRAPH(page, "Step with ", ways->step, "; go on with ", ways->next, ".");
    } else if (!last) {
        PARAGRAPH(page, "Go on with ", ways->next, ".");
    }
    if (last && !open)
        draw_ending(page, tutor, ways);
}

/* Returns the width to put back. */
static size_t narrow(Page *page)
{
    size_t width = page->width;
    page->width = width == 0 ? MAX_TEXT_WIDTH : RX_MIN(width, MAX_TEXT_WIDTH);
    return width;
}

static void focus_on(Page *page, const Tutor *tutor, News news)
{
    page_gap(page);
    if (tutor->news == news)
        page_focus_here(page);
}

/* Everything that has been said about the page's question. */
static void draw_feedback(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Answer *answer = tutor_current_answer(tutor);
    if (tutor->judged) {
        focus_on(page, tutor, NEWS_VERDICT);
        draw_verdict(page, tutor);
    } else if (answer && answer->given && tutor->solution.length == 0) {
        page_gap(page);
        draw_earlier_answer(page, answer);
    }
    bool solved = tutor->judged && tutor->verdict.kind == VERDICT_RIGHT;
    for (size_t i = 0; i < hints_shown(tutor) && (!solved || tutor->news != NEWS_VERDICT); i++) {
        focus_on(page, tutor, NEWS_HINT);
        draw_hint(page, tutor_block(tutor), i);
    }
    if (tutor->news == NEWS_NO_MORE_HINTS) {
        focus_on(page, tutor, NEWS_NO_MORE_HINTS);
        draw_no_more_hints(page, tutor, ways);
    }
    if (tutor->solution.length > 0 && !solved) {
        focus_on(page, tutor, NEWS_SOLUTION);
        draw_solution(page, tutor);
    }
    draw_way_on(page, tutor, ways);
}

void tutor_view(Page *page, const Tutor *tutor)
{
    size_t width = narrow(page);
    page_focus_here(page);
    draw_text(page, tutor);
    draw_feedback(page, tutor, &by_keys);
    page->width = width;
}

void tutor_view_title(Page *page, const Tutor *tutor)
{
    page_add(page, ROLE_HEADING, tutor->lesson->title);
    page_printf(page, ROLE_PLAIN, "  page %zu of %zu", tutor->page + 1, tutor->lesson->pages.count);
}

static void draw_debugger(Page *page, const Tutor *tutor)
{
    const NamedView *view = tutor_block(tutor)->view;
    page_gap(page);
    view_where(page, tutor->debugger, (Window){0});
    if (view) {
        page_gap(page);
        view->draw(page, tutor->debugger, (Window){0});
    }
}

void tutor_print_page(Page *page, const Tutor *tutor)
{
    size_t width = narrow(page);
    page_gap(page);
    page_add_glyph(page, ROLE_DIM, GLYPH_HORIZONTAL, 2);
    page_add(page, ROLE_PLAIN, " ");
    tutor_view_title(page, tutor);
    page_add(page, ROLE_PLAIN, " ");
    page_add_glyph(page, ROLE_DIM, GLYPH_HORIZONTAL, page_room(page));
    page_end_wrapped(page, 3);
    draw_text(page, tutor);
    const Block *block = tutor_block(tutor);
    if (block && block->kind == BLOCK_DEMO)
        draw_debugger(page, tutor);
    draw_feedback(page, tutor, &by_commands);
    page->width = width;
}

void tutor_print_news(Page *page, const Tutor *tutor)
{
    size_t width = narrow(page);
    VerdictKind kind = tutor->verdict.kind;
    switch (tutor->news) {
    case NEWS_NONE:
        break;
    case NEWS_HINT:
        draw_hint(page, tutor_block(tutor), hints_shown(tutor) - 1);
        break;
    case NEWS_NO_MORE_HINTS:
        draw_no_more_hints(page, tutor, &by_commands);
        break;
    case NEWS_SOLUTION:
        draw_solution(page, tutor);
        break;
    case NEWS_VERDICT:
        draw_verdict(page, tutor);
        if (kind == VERDICT_MISPREDICTED || verdict_has_subject(&tutor->verdict))
            draw_debugger(page, tutor);
        if (kind == VERDICT_RIGHT)
            draw_way_on(page, tutor, &by_commands);
        break;
    }
    page->width = width;
}

TutorState tutor_state(const Tutor *tutor)
{
    const Block *block = tutor_block(tutor);
    bool exercise = block && block->kind == BLOCK_EXERCISE;
    return (TutorState){
        .revision = tutor->revision,
        .debugger = tutor->debugger->has_pattern,
        .question = tutor_current_answer(tutor) != NULL,
        .draft = exercise ? buffer_text(&tutor->draft) : rx_text(""),
        .view = block && block->view ? block->view->name : NULL,
    };
}
