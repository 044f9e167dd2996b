#include "src/command/editing.h"
#include "src/features/lessons/course.h"
#include "src/features/lessons/grading.h"
#include "src/features/lessons/review.h"
#include "src/features/lessons/teaching.h"
#include "src/page/say.h"
#include "src/page/values.h"

Lesson *teaching_open_lesson(Call *call, bool note_losses)
{
    Buffer problem = {0};
    Lesson *lesson = course_open(call->operands[0], editing_format(call), &problem);
    if (!lesson)
        call_fail(call, "%s", buffer_string(&problem));
    buffer_free(&problem);
    for (size_t i = 0; lesson && note_losses && i < lesson->losses.count; i++)
        call_note(call, "%s", lesson->losses.items[i]);
    return lesson;
}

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
    faults_free(&faults);
    return status;
}

static bool wants_table(const Call *call)
{
    return call_has(call, FLAG_CSV) || call_has(call, FLAG_EXCEL);
}

/* False if the user interrupts. */
static bool diagnose(Call *call, Grading *grading)
{
    size_t done = 0;
    for (size_t i = 0; i < grading->marks.count; i++) {
        const Mark *mark = &grading->marks.items[i];
        if (mark->verdict.kind == VERDICT_RIGHT ||
            grading->lesson->questions.items[mark->question]->kind != BLOCK_EXERCISE)
            continue;
        if (done++ == MOST_DIAGNOSED) {
            call_note(call, "note: only the first %d wrong patterns are grouped by their mistake",
                      MOST_DIAGNOSED);
            break;
        }
        call_progress(call, "looking for the mistake in answer %zu of %zu", i + 1,
                      grading->marks.count);
        if (!call_flush(call))
            return false;
        grading_diagnose(grading, i);
    }
    return true;
}

static Status grade_files(Call *call, Grading *grading)
{
    Status status = STATUS_OK;
    for (size_t i = 1; i < call->operand_count; i++) {
        call_progress(call, "marking file %zu of %zu", i, call->operand_count - 1);
        if (!call_flush(call))
            return STATUS_LIMIT;
        grading_add_file(grading, call->operands[i], editing_format(call));
        if (grading->files.items[i - 1].problem.length > 0)
            status = STATUS_NO;
    }
    if (!wants_table(call) && !diagnose(call, grading))
        return STATUS_LIMIT;
    if (call->answer) {
        grading_to_json(grading, call->answer);
    } else if (wants_table(call)) {
        Buffer csv = {0};
        grading_to_csv(grading, call_has(call, FLAG_EXCEL), &csv);
        call_write(call, buffer_text(&csv));
        buffer_free(&csv);
    } else {
        grading_draw(call->out, grading);
    }
    return status;
}

Status teaching_grade(Call *call)
{
    if (call->operand_count == 0)
        return call_fail(call, "name a lesson, and then the answers files to mark");
    if (wants_table(call) && call->answer)
        return call_fail(call, "choose either --%s or --json",
                         call_has(call, FLAG_CSV) ? "csv" : "excel");
    if (wants_table(call) && call->operand_count == 1)
        return call_fail(call, "name the answers files to mark");
    Lesson *lesson = teaching_open_lesson(call, call->operand_count > 1);
    if (!lesson)
        return STATUS_ERROR;
    Grading grading = {.lesson = lesson};
    Status status = call->operand_count == 1 ? review(call, lesson) : grade_files(call, &grading);
    grading_free(&grading);
    lesson_free(lesson);
    return status;
}
