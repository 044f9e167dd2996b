#include "src/features/lessons/tutor_view.h"

#include "src/features/lessons/block_view.h"
#include "src/features/lessons/markdown.h"
#include "src/features/lessons/tutor.h"
#include "src/page/say.h"

/* Prose is hard to read in longer lines. */
#define MAX_TEXT_WIDTH 80

/* How the learner does things, in the full screen and at a prompt. */
typedef struct {
    const char *answer, *hint; /* NULL where the front end says so itself */
    const char *solution, *step, *next;
    const char *command; /* what goes before one */
} Ways;

static const Ways by_keys = {
    .solution = "type `:solution`",
    .step = "the left and right arrows",
    .next = "press Enter",
    .command = ":",
};

static const Ways by_commands = {
    .answer = "type `answer` and your answer on one line",
    .hint = "type `hint`",
    .solution = "type `solution`",
    .step = "`step` and `back`",
    .next = "type `page next`",
    .command = "",
};

static bool is_solved(const Tutor *tutor)
{
    const Answer *answer = tutor_current_answer(tutor);
    return answer && answer->passed && (!tutor->judged || tutor->verdict.kind == VERDICT_RIGHT);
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

/* The debugger's own picture takes the place of a demonstration, and on the screen of an exercise.
 */
static void draw_text(Page *page, const Tutor *tutor, const Ways *ways)
{
    const LessonPage *current = &tutor->lesson->pages.items[tutor->page];
    for (cmark_node *node = current->first; node != current->end; node = cmark_node_next(node)) {
        if (node != current->fence) {
            markdown_draw(page, node);
        } else if (current->block->kind == BLOCK_PREDICT) {
            block_draw(page, current->block, NULL);
        } else if (ways == &by_keys || current->block->kind == BLOCK_DEMO) {
            block_draw_settings(page, current->block);
            if (ways == &by_commands)
                draw_debugger(page, tutor);
        } else {
            Scorecard card;
            block_draw(page, current->block, tutor_score(tutor, &card) ? &card : NULL);
        }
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
    return answer ? (size_t)RX_MIN(answer->hints, tutor_block(tutor)->hints.count) : 0;
}

static void draw_reason(Page *page, const Block *block)
{
    if (block->because.data)
        page_paragraph(page, ROLE_PLAIN, "%s", block->because.data);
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

static bool is_about_first_match(const Verdict *verdict)
{
    ExpectationKind kind = verdict->ruling.expectation->kind;
    return kind != EXPECT_ALL && kind != EXPECT_PARTS && kind != EXPECT_RESULT &&
           kind != EXPECT_MATCH_COUNT;
}

static void draw_mistake(Page *page, const Tutor *tutor)
{
    const Verdict *verdict = &tutor->verdict;
    RxText answer = buffer_text(&tutor->draft);
    page_add(page, ROLE_BAD, "Not yet: ");
    if (verdict->kind == VERDICT_BAD_PATTERN) {
        say(page, "that is not a valid pattern.");
        page_end_wrapped(page, 0);
        view_error_in(page, &verdict->error, answer);
        return;
    }
    if (verdict->beyond_examples)
        say(page, "your pattern passes the examples, but not the whole task: ");
    if (verdict->kind == VERDICT_MISPREDICTED) {
        say(page, "you said ");
        markdown_add_code(page, answer);
        say(page, ", but ");
    }
    verdict_explain(page, verdict);
    say(page, ".");
    const char *slip = slip_in(answer, tutor_block(tutor));
    if (slip)
        say(page, slip);
    else if (verdict->kind == VERDICT_MISPREDICTED)
        say(page, tutor_shows_prediction(tutor)
                      ? " Watch it in the debugger, step by step, and then answer again."
                      : " Think it through once more; after your next try you can watch it.");
    else if (verdict_has_subject(verdict))
        say(page, is_about_first_match(verdict) ? " The debugger is at the step where that shows."
                                                : " The debugger is on that subject.");
    page_end_wrapped(page, 0);
    if (!slip)
        pointer_draw(page, &tutor->pointer, answer);
}

static void draw_answer(Page *page, Role role, const char *label, RxText answer)
{
    page_add(page, role, label);
    markdown_add_code(page, answer);
    page_end_wrapped(page, 2);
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
        draw_answer(page, ROLE_PLAIN, " The lesson's own answer is ", block->model);
    else
        page_end_line(page);
    draw_reason(page, block);
}

static void draw_solution(Page *page, const Tutor *tutor)
{
    draw_answer(page, ROLE_WARNING, "Solution: ", buffer_text(&tutor->solution));
    draw_reason(page, tutor_block(tutor));
}

static void draw_no_more_hints(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Block *block = tutor_block(tutor);
    say(page, block->hints.count > 0 ? "That was the last hint." : "There are no hints here.");
    if (block->kind == BLOCK_PREDICT || block->model.data)
        markdown_printf(page, " If you are stuck, %s.", ways->solution);
    page_end_wrapped(page, 0);
}

static void draw_ending(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Lesson *lesson = tutor->lesson;
    size_t passed = answers_passed(&tutor->answers), total = lesson->questions.count;
    page_add(page, passed == total ? ROLE_GOOD : ROLE_HEADING, "End of the lesson.");
    if (total > 0)
        SAY(page, " You have solved {} of {}.", as_number(passed), as_count(total, "exercise"));
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Answer *answer = tutor_answer_on(tutor, i);
        if (answer && !answer->passed) {
            markdown_printf(page, " For the first that is left, type `%spage %zu`.", ways->command,
                            i + 1);
            break;
        }
    }
    if (tutor->answers_file)
        SAY(page, " Your answers are in {}.", as_whole_code(rx_text(tutor->answers_file)));
    if (tutor->next_lesson)
        markdown_printf(page, " For the next lesson, type `%slearn %s`.", ways->command,
                        tutor->next_lesson);
}

static void draw_way_on(Page *page, const Tutor *tutor, const Ways *ways)
{
    const Block *block = tutor_block(tutor);
    const Answer *answer = tutor_current_answer(tutor);
    bool last = tutor->page + 1 == tutor->lesson->pages.count;
    bool open = answer && !is_solved(tutor);
    if (open && !ways->answer)
        return;
    page_gap(page);
    if (open) {
        markdown_printf(page, "To answer, %s.", ways->answer);
        if (hints_shown(tutor) < block->hints.count)
            markdown_printf(page, " For a hint, %s.", ways->hint);
        else if (!last)
            markdown_printf(page, " To skip this, %s.", ways->next);
    } else if (last) {
        draw_ending(page, tutor, ways);
    } else {
        if (block && block->kind != BLOCK_EXERCISE)
            markdown_printf(page, "Move with %s. ", ways->step);
        markdown_printf(page, "To go on, %s.", ways->next);
    }
    page_end_wrapped(page, 0);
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
        draw_answer(page, answer->passed ? ROLE_GOOD : ROLE_DIM,
                    answer->passed ? "You solved this with " : "Your last try was ",
                    buffer_text(&answer->text));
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
    draw_text(page, tutor, &by_keys);
    draw_feedback(page, tutor, &by_keys);
    page->width = width;
}

void tutor_view_title(Page *page, const Tutor *tutor)
{
    page_add(page, ROLE_HEADING, tutor->lesson->title);
    page_printf(page, ROLE_PLAIN, "  page %zu of %zu", tutor->page + 1, tutor->lesson->pages.count);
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
    draw_text(page, tutor, &by_commands);
    draw_feedback(page, tutor, &by_commands);
    page->width = width;
}

static void print_verdict(Page *page, const Tutor *tutor)
{
    const Verdict *verdict = &tutor->verdict;
    Scorecard card;
    draw_verdict(page, tutor);
    if (verdict_has_subject(verdict) && !verdict->beyond_examples && tutor_score(tutor, &card))
        block_draw_examples(page, tutor_block(tutor), &card);
    if (verdict->kind == VERDICT_MISPREDICTED ? tutor_shows_prediction(tutor)
                                              : verdict_has_subject(verdict))
        draw_debugger(page, tutor);
    if (verdict->kind == VERDICT_RIGHT)
        draw_way_on(page, tutor, &by_commands);
}

void tutor_print_news(Page *page, const Tutor *tutor)
{
    size_t width = narrow(page);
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
        print_verdict(page, tutor);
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
        .debugger = exercise || tutor->debugger->has_pattern,
        .question = tutor_current_answer(tutor) != NULL,
        .exercise = exercise,
        .solved = is_solved(tutor),
        .page = tutor->page,
        .view = block && block->view ? block->view->name : NULL,
    };
}
