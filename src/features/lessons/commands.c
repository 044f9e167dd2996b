/* Taking a lesson, and the rows of the commands for teachers. */
#include <inttypes.h>

#include "src/command/editing.h"
#include "src/features/lessons/catalogue.h"
#include "src/features/lessons/course.h"
#include "src/features/lessons/teaching.h"
#include "src/features/lessons/tutor.h"
#include "src/features/lessons/tutor_view.h"

static Status fail_with_problem(Call *call, Buffer *problem)
{
    Status status = call_fail(call, "%s", buffer_string(problem));
    buffer_free(problem);
    return status;
}

static Status fail_without_lesson(Call *call)
{
    return call_fail(call, "no lesson is open; `learn` lists them");
}

/* In the full screen the lesson's pane shows all this by itself. */
static Status report(Call *call, void (*print)(Page *page, const Tutor *tutor))
{
    Tutor *tutor = call->console->lesson;
    if (!call->console->in_tui && call->console->request != REQUEST_TUI)
        print(call->out, tutor);
    if (tutor->trouble.length > 0)
        call_note(call, "%s", tutor->trouble.data);
    buffer_clear(&tutor->trouble);
    return STATUS_OK;
}

static Status list_lessons(Call *call)
{
    Buffer problem = {0};
    bool listed = call->answer ? catalogue_to_json(call->answer, &problem)
                               : catalogue_draw(call->out, call->place == IN_SHELL, &problem);
    return listed ? STATUS_OK : fail_with_problem(call, &problem);
}

static Status run_learn(Call *call)
{
    const char *file = call_string(call, FLAG_ANSWERS), *name = call_string(call, FLAG_NAME);
    if (call->operand_count == 0 && (file || name || call_has(call, FLAG_RESTART)))
        return call_fail(call, "say which lesson; `learn` alone lists them");
    if (call->operand_count == 0)
        return list_lessons(call);
    if (call->answer)
        return call_fail(call, "only the list of lessons can be printed as JSON");
    if (name && !file)
        return call_fail(call, "--name goes with --answers FILE");
    Lesson *lesson = teaching_open_lesson(call, true);
    if (!lesson)
        return STATUS_ERROR;

    Console *console = call->console;
    tutor_close(console->lesson);
    Tutor *tutor = console->lesson =
        tutor_open(lesson, call->debugger, call_has(call, FLAG_RESTART));
    if (file && !tutor_keep_answers(tutor, file, name, editing_format(call)))
        return fail_with_problem(call, &tutor->trouble);
    if (call->place == IN_SHELL)
        console->request =
            console->interactive && !call_has(call, FLAG_PLAIN) ? REQUEST_TUI : REQUEST_LESSON;
    return report(call, tutor_print_page);
}

static void complete_lesson(Completion *completion)
{
    Course course = {0};
    Buffer problem = {0};
    course_list(&course, &problem);
    for (size_t i = 0; i < course.count; i++)
        completion_offer(completion, course.items[i].name);
    completion->files = completion->matches.count == 0;
    course_free(&course);
    buffer_free(&problem);
}

static Status run_page(Call *call)
{
    Tutor *tutor = call->console->lesson;
    if (!tutor)
        return fail_without_lesson(call);
    const char *where = call->operand_count > 0 ? call->operands[0] : NULL;
    uint64_t number = tutor->page + 1, count = tutor->lesson->pages.count;
    if (where && word_begins(rx_text(where), "close")) {
        tutor_close(tutor);
        call->console->lesson = NULL;
        return STATUS_OK;
    }
    if (where && (word_begins(rx_text(where), "next") || word_begins(rx_text(where), "back"))) {
        number += word_begins(rx_text(where), "next") ? 1 : (uint64_t)-1;
        if (number == 0 || number > count) {
            call_note(call, "this is the %s page", number == 0 ? "first" : "last");
            return STATUS_OK;
        }
    } else if (where && (!read_number(rx_text(where), &number) || !number || number > count)) {
        return call_fail(call, "expected next, back, close or a page from 1 to %" PRIu64, count);
    }
    tutor_turn_to(tutor, (size_t)number - 1);
    return report(call, tutor_print_page);
}

static void complete_page(Completion *completion)
{
    completion_offer(completion, "next");
    completion_offer(completion, "back");
    completion_offer(completion, "close");
}

/* NULL after reporting that there is no question to work on. */
static Tutor *tutor_at_question(Call *call)
{
    Tutor *tutor = call->console->lesson;
    if (tutor && tutor_current_answer(tutor))
        return tutor;
    if (tutor)
        call_fail(call, "this page asks no question; `page next` goes on");
    else
        fail_without_lesson(call);
    return NULL;
}

static Status run_answer(Call *call)
{
    Tutor *tutor = tutor_at_question(call);
    if (!tutor)
        return STATUS_ERROR;
    RxText text = call->rest;
    if (text.length == 0 && tutor_block(tutor)->kind == BLOCK_EXERCISE)
        text = call->debugger->source;
    if (text.length == 0)
        return call_fail(call, "type your answer after the word `answer`");
    tutor_answer(tutor, text);
    return report(call, tutor_print_news);
}

static Status run_hint(Call *call)
{
    Tutor *tutor = tutor_at_question(call);
    if (!tutor)
        return STATUS_ERROR;
    tutor_hint(tutor);
    return report(call, tutor_print_news);
}

static Status run_solution(Call *call)
{
    Tutor *tutor = tutor_at_question(call);
    if (!tutor)
        return STATUS_ERROR;
    if (!tutor_reveal_solution(tutor))
        return call_fail(call, "the lesson has no solution to this one");
    return report(call, tutor_print_news);
}

static Status run_answers(Call *call)
{
    Tutor *tutor = call->console->lesson;
    if (!tutor)
        return fail_without_lesson(call);
    if (call->operand_count == 0)
        return call_fail(call, "name the file to write your answers to");
    const char *file = call->operands[0];
    if (!tutor_keep_answers(tutor, file, call_string(call, FLAG_NAME), editing_format(call)))
        return fail_with_problem(call, &tutor->trouble);
    call_note(call, "your answers are in %s, which will be kept up to date", file);
    return STATUS_OK;
}

const Command lesson_commands[] = {
    {.name = "learn",
     .usage = "[LESSON]",
     .summary = "list the lessons, or take one",
     .help = "LESSON is a name or number from the list, or a Markdown file. It opens where you "
             "left off.",
     .places = IN_SHELL | IN_PROMPT,
     .flags = FLAGS(FLAG_ANSWERS, FLAG_NAME, FLAG_PLAIN, FLAG_RESTART),
     .max_operands = 1,
     .changes = true,
     .complete = complete_lesson,
     .text = run_learn,
     .json = run_learn},
    {.name = "page",
     .usage = "[next|back|N|close]",
     .summary = "turn to a page of the lesson, or start this one again",
     .places = IN_PROMPT,
     .max_operands = 1,
     .changes = true,
     .complete = complete_page,
     .text = run_page},
    {.name = "answer",
     .usage = "[TEXT]",
     .summary = "answer the lesson's question",
     .help = "TEXT is the rest of the line, as it is. Without it, the answer is the current "
             "pattern, so you can try one out first.",
     .places = IN_PROMPT,
     .verbatim = true,
     .changes = true,
     .text = run_answer},
    {.name = "hint",
     .summary = "show the next hint for the lesson's question",
     .places = IN_PROMPT,
     .text = run_hint},
    {.name = "solution",
     .summary = "show the lesson's own answer to its question",
     .places = IN_PROMPT,
     .changes = true,
     .text = run_solution},
    {.name = "answers",
     .usage = "FILE",
     .summary = "write your answers to the lesson to a file, to hand in",
     .places = IN_PROMPT,
     .flags = FLAGS(FLAG_NAME),
     .max_operands = 1,
     .complete = completion_offer_files,
     .text = run_answers},
    {.name = "grade",
     .usage = "LESSON [ANSWERS...]",
     .summary = "mark a class's answers files",
     .help = "Without answers files it checks the lesson itself: every model answer must pass, and "
             "every sample wrong answer fail. The exit status is 1 if a file or the lesson has a "
             "fault.",
     .places = IN_SHELL | IN_PROMPT,
     .flags = FLAGS(FLAG_CSV, FLAG_EXCEL),
     .max_operands = SIZE_MAX,
     .complete = complete_lesson,
     .text = teaching_grade,
     .json = teaching_grade},
    {0},
};
