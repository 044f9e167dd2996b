/* Taking lessons, grading them, and exporting a match for a class to see. */
#include <inttypes.h>

#include "src/commands/command.h"
#include "src/export/export.h"
#include "src/input/save.h"
#include "src/json/values.h"
#include "src/lessons/catalogue.h"
#include "src/lessons/course.h"
#include "src/lessons/grading.h"
#include "src/lessons/review.h"
#include "src/lessons/tutor.h"
#include "src/lessons/tutor_view.h"
#include "src/views/say.h"

static InputFormat format_of(const Call *call)
{
    return (InputFormat){call_string(call, FLAG_ENCODING), call_has(call, FLAG_BYTES)};
}

static Status fail_with_problem(Call *call, Buffer *problem)
{
    Status status = call_fail(call, "%s", buffer_string(problem));
    buffer_free(problem);
    return status;
}

/* NULL after reporting why. */
static Lesson *open_lesson(Call *call)
{
    Buffer problem = {0};
    Lesson *lesson = course_open(call->operands[0], format_of(call), &problem);
    if (!lesson)
        fail_with_problem(call, &problem);
    return lesson;
}

/* ---- Taking a lesson ---- */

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
    Lesson *lesson = open_lesson(call);
    if (!lesson)
        return STATUS_ERROR;

    Console *console = call->console;
    tutor_close(console->lesson);
    Tutor *tutor = console->lesson =
        tutor_open(lesson, call->debugger, call_has(call, FLAG_RESTART));
    if (file && !tutor_keep_answers(tutor, file, name, format_of(call)))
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
    tutor_turn_to(tutor, number - 1);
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
    if (!tutor_keep_answers(tutor, file, call_string(call, FLAG_NAME), format_of(call)))
        return fail_with_problem(call, &tutor->trouble);
    call_note(call, "your answers are in %s, which will be kept up to date", file);
    return STATUS_OK;
}

/* ---- Grading ---- */

static Status review(Call *call, const Lesson *lesson)
{
    Faults faults = {0};
    review_lesson(lesson, &faults);
    json_t *list = json_array();
    for (size_t i = 0; i < faults.count; i++) {
        json_array_append_new(list, value_prose(rx_text(faults.items[i])));
        if (!call->answer)
            page_paragraph(call->out, ROLE_PLAIN, "%s", faults.items[i]);
    }
    if (call->answer) {
        json_object_set(call->answer, "faults", list);
    } else {
        SAY(call->out, "{}: {}, {}, {}", as_words(lesson->title),
            as_count(lesson->pages.count, "page"), as_count(lesson->questions.count, "exercise"),
            as_count(faults.count, "fault"));
        page_end_wrapped(call->out, 2);
    }
    json_decref(list);
    Status status = faults.count > 0 ? STATUS_NO : STATUS_OK;
    review_free(&faults);
    return status;
}

static Status grade_files(Call *call, Grading *grading)
{
    Status status = STATUS_OK;
    for (size_t i = 1; i < call->operand_count; i++) {
        if (!call_flush(call))
            return STATUS_LIMIT;
        grading_add_file(grading, call->operands[i], format_of(call));
        if (grading->files.items[i - 1].problem.length > 0)
            status = STATUS_NO;
    }
    if (call->answer) {
        grading_to_json(grading, call->answer);
    } else if (call_has(call, FLAG_CSV)) {
        Buffer csv = {0};
        grading_to_csv(grading, &csv);
        call_write(call, buffer_text(&csv));
        buffer_free(&csv);
    } else {
        grading_draw(call->out, grading);
    }
    return status;
}

static Status run_grade(Call *call)
{
    if (call->operand_count == 0)
        return call_fail(call, "name a lesson, and then the answers files to mark");
    if (call_has(call, FLAG_CSV) && call->answer)
        return call_fail(call, "choose either --csv or --json");
    if (call_has(call, FLAG_CSV) && call->operand_count == 1)
        return call_fail(call, "name the answers files to mark");
    Lesson *lesson = open_lesson(call);
    if (!lesson)
        return STATUS_ERROR;
    Grading grading = {.lesson = lesson};
    Status status = call->operand_count == 1 ? review(call, lesson) : grade_files(call, &grading);
    grading_free(&grading);
    lesson_free(lesson);
    return status;
}

/* ---- Exporting ---- */

/* False after reporting what is wrong with the flags. */
static bool choose_window(Call *call, StepWindow *window)
{
    uint64_t total = debugger_summary(call->debugger)->last_step;
    uint64_t count = call_number(call, FLAG_COUNT, EXPORT_DEFAULT_STEPS);
    uint64_t first = call_number(call, FLAG_FROM, 1);
    if (first == 0 || first > total) {
        call_fail(call, "--from must be a step from 1 to %" PRIu64, total);
        return false;
    }
    if (count == 0 || count > total - first)
        count = total - first + 1;
    if (count > EXPORT_MAX_STEPS) {
        call_fail(call, "the limit for a page is %d steps; choose some with --from and --count",
                  EXPORT_MAX_STEPS);
        return false;
    }
    *window = call_has(call, FLAG_FROM) ? export_window_from(call->debugger, first, count)
                                        : export_default_window(call->debugger, count);
    return true;
}

static Status deliver_page(Call *call, const char *file, RxText html)
{
    RxError error;
    if (!file || strcmp(file, "-") == 0)
        return call_write(call, html) ? STATUS_OK : STATUS_ERROR;
    if (!input_save_file(file, html, &error))
        return call_fail(call, "%s", error.message);
    call_note(call, "wrote %s; open it in a browser", file);
    return STATUS_OK;
}

static Status run_export(Call *call)
{
    Debugger *debugger = call->debugger;
    const char *file = call_string(call, FLAG_OUTPUT);
    if (!file && call->operand_count > 0)
        file = call->operands[0];
    if (!file && call->place != IN_SHELL)
        return call_fail(call, "name the file to write, as in `export match.html`");

    debugger_record(debugger, RX_TO_THE_END);
    StepWindow window;
    if (!choose_window(call, &window))
        return STATUS_ERROR;
    const RxSummary *summary = debugger_summary(debugger);
    if (window.first > 1 || window.last < summary->last_step)
        call_note(call, "the page holds steps %s to %s of %s; --from and --count choose others",
                  number_text(window.first).text, number_text(window.last).text,
                  number_text(summary->steps).text);
    Buffer html = {0};
    Status status = STATUS_LIMIT;
    if (export_page(debugger, window, call_string(call, FLAG_TITLE), &html))
        status = deliver_page(call, file, buffer_text(&html));
    else
        call_note(call, "stopped; no page was written");
    buffer_free(&html);
    return status;
}

const Command lesson_commands[] = {
    {.name = "learn",
     .usage = "[LESSON]",
     .summary = "list the lessons, or take one",
     .help = "LESSON is a name or number from the list, or a Markdown file. It opens where you "
             "left off.",
     .places = IN_SHELL | IN_PROMPT,
     .flags = FLAG_BIT(ANSWERS) | FLAG_BIT(NAME) | FLAG_BIT(PLAIN) | FLAG_BIT(RESTART),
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
     .flags = FLAG_BIT(NAME),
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
     .flags = FLAG_BIT(CSV),
     .max_operands = SIZE_MAX,
     .complete = complete_lesson,
     .text = run_grade,
     .json = run_grade},
    {.name = "export",
     .summary = "write a web page that replays the match",
     .help = "The page needs no network and no rxdbg. It holds 2,000 steps unless --count says "
             "otherwise. At the prompt, `export FILE` is short for `export --output FILE`.",
     .places = IN_SHELL | IN_PROMPT,
     .needs = NEEDS_TRACE,
     .flags = FLAG_BIT(OUTPUT) | FLAG_BIT(TITLE) | FLAG_BIT(FROM) | FLAG_BIT(COUNT),
     .max_operands = 1,
     .complete = completion_offer_files,
     .text = run_export},
    {0},
};
