/* A class's results as a table, as JSON and as CSV. */
#include "src/features/lessons/mistakes.h"
#include "src/page/prose.h"
#include "src/page/say.h"
#include "src/page/values.h"

#define ANSWERS_SHOWN 3
#define NAME_WIDTH 30

static const Mark *mark_at(const Grading *grading, const GradedFile *file, size_t question)
{
    size_t index = file->marks[question];
    return index == SIZE_MAX ? NULL : &grading->marks.items[index];
}

static const char *status_of(const Mark *mark)
{
    return mark ? verdict_name(&mark->verdict) : "missing";
}

static bool is_mistake(const Mark *mark)
{
    return mark && mark->verdict.kind != VERDICT_RIGHT;
}

static const char *id_of(const Grading *grading, size_t question)
{
    return grading->lesson->questions.items[question]->id.data;
}

/* ---- The table ---- */

static void add_cell(Page *page, Role role, const char *text)
{
    page_add(page, role, text);
    page_end_cell(page, CELL_LEFT);
}

static void draw_row(Page *page, const Grading *grading, const GradedFile *file)
{
    size_t count = grading->lesson->questions.count;
    page_add_shortened(page, ROLE_PLAIN, buffer_text(&file->answers.learner), 0, NAME_WIDTH);
    page_end_cell(page, CELL_LEFT);
    page_printf(page, ROLE_HEADING, "%zu/%zu", answers_passed(&file->answers), count);
    page_end_cell(page, CELL_RIGHT);
    for (size_t i = 0; i < count; i++) {
        const Mark *mark = mark_at(grading, file, i);
        const Answer *answer = &file->answers.items[i];
        page_add(page, !mark ? ROLE_DIM : answer->passed ? ROLE_GOOD : ROLE_BAD, status_of(mark));
        if (answer->passed && answer->saw_solution)
            page_add(page, ROLE_PLAIN, "*");
        if (i + 1 < count || file->problem.length > 0)
            page_end_cell(page, CELL_LEFT);
    }
    page_add(page, ROLE_BAD, file->problem.length > 0 ? "see below" : "");
    page_end_line(page);
}

static void draw_table(Page *page, const Grading *grading)
{
    size_t first_line = page_line_count(page), count = grading->lesson->questions.count;
    bool starred = false;
    add_cell(page, ROLE_HEADING, "learner");
    page_add(page, ROLE_HEADING, "score");
    for (size_t i = 0; i < count; i++) {
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_HEADING, id_of(grading, i));
    }
    page_end_line(page);
    for (size_t i = 0; i < grading->files.count; i++)
        draw_row(page, grading, &grading->files.items[i]);
    add_cell(page, ROLE_HEADING, "passed");
    for (size_t i = 0; i < count; i++) {
        size_t passed = 0;
        for (size_t j = 0; j < grading->files.count; j++) {
            const Answer *answer = &grading->files.items[j].answers.items[i];
            passed += answer->passed;
            starred |= answer->passed && answer->saw_solution;
        }
        page_end_cell(page, CELL_LEFT);
        page_printf(page, ROLE_PLAIN, "%zu/%zu", passed, grading->files.count);
    }
    page_end_line(page);
    /* Better that a terminal wraps a long row than that marks are cut off. */
    size_t width = page->width;
    page->width = 0;
    page_align_table(page, first_line, OVERFLOW_CLIP);
    page->width = width;
    if (starred)
        page_paragraph(page, ROLE_DIM, "* after seeing the solution");
}

static void add_kind(Page *page, const Mistake *mistake)
{
    const Pointer *pointer = &mistake->marks[0]->pointer;
    if (!pointer->kind) {
        say(page, "something else");
        return;
    }
    SAY(page, "{}", as_words(pointer->topic));
    if (strstr(pointer->topic, pointer->kind))
        return;
    say(page, " (");
    for (const char *at = pointer->kind; *at; at++)
        page_add_repeated(page, ROLE_PLAIN, (char)(*at == '_' ? ' ' : *at), 1);
    say(page, ")");
}

static void draw_wrong_answer(Page *page, const Mark *mark, size_t indent)
{
    RxSpan span = mark->pointer.span;
    page_pad(page, indent);
    SAY(page, "{} wrote {}  ", as_number(mark->learners), as_code(mark->text));
    verdict_explain(page, &mark->verdict);
    if (mark->pointer.kind && span.start < span.end && span.end - span.start < mark->text.length)
        SAY(page, "; see {}", as_code(rx_text_slice(mark->text, span)));
    page_end_wrapped(page, indent + 2);
}

static void draw_mistake(Page *page, const Mistake *mistake)
{
    bool has_heading = mistake->marks[0]->pointer.kind || !mistake->is_alone;
    size_t indent = has_heading ? 4 : 2;
    if (has_heading) {
        SAY(page, "  {}: ", as_count(mistake->learners, "learner"));
        add_kind(page, mistake);
        page_end_wrapped(page, indent);
    }
    for (size_t i = 0; i < RX_MIN(mistake->count, ANSWERS_SHOWN); i++)
        draw_wrong_answer(page, mistake->marks[i], indent);
    if (mistake->count > ANSWERS_SHOWN) {
        page_pad(page, indent);
        page_paragraph(page, ROLE_DIM, "and %zu more, which --json lists",
                       mistake->count - ANSWERS_SHOWN);
    }
}

static void draw_common_mistakes(Page *page, const Grading *grading)
{
    Mistakes mistakes = mistakes_of(grading);
    for (size_t i = 0; i < mistakes.count; i++) {
        size_t question = mistakes.items[i].marks[0]->question;
        if (i == 0 || question != mistakes.items[i - 1].marks[0]->question) {
            page_gap(page);
            page_paragraph(page, ROLE_HEADING, "Commonest mistakes in %s",
                           id_of(grading, question));
        }
        draw_mistake(page, &mistakes.items[i]);
    }
    mistakes_free(&mistakes);
}

void grading_draw(Page *page, const Grading *grading)
{
    draw_table(page, grading);
    draw_common_mistakes(page, grading);
    for (size_t i = 0, shown = 0; i < grading->files.count; i++) {
        const Buffer *problem = &grading->files.items[i].problem;
        if (problem->length == 0)
            continue;
        if (shown++ == 0) {
            page_gap(page);
            page_paragraph(page, ROLE_HEADING, "Files that could not be read in full");
        }
        page_printf(page, ROLE_PLAIN, "  %s", problem->data);
        page_end_wrapped(page, 4);
    }
}

/* ---- JSON ---- */

static json_t *reason_to_json(const Verdict *verdict)
{
    Page page = {0};
    verdict_explain(&page, verdict);
    return prose_take(&page);
}

static json_t *answer_to_json(const Grading *grading, const GradedFile *file, size_t question)
{
    const Mark *mark = mark_at(grading, file, question);
    const Answer *answer = &file->answers.items[question];
    json_t *object = json_pack("{ss ss sI sI sb}", "exercise", id_of(grading, question), "status",
                               status_of(mark), "tries",
                               (json_int_t)RX_MAX(answer->tries, (uint64_t)answer->given), "hints",
                               (json_int_t)answer->hints, "saw_solution", answer->saw_solution);
    if (mark)
        value_set_bytes(object, "answer", mark->text);
    if (is_mistake(mark)) {
        json_object_set_new(object, "reason", reason_to_json(&mark->verdict));
        if (mark->pointer.kind)
            json_object_set_new(object, "mistake",
                                json_pack("{ss so}", "kind", mark->pointer.kind, "span",
                                          value_span(mark->pointer.span)));
        if (verdict_has_subject(&mark->verdict))
            value_set_bytes(object, "subject", mark->verdict.ruling.outcome.subject);
    }
    return object;
}

static json_t *mistakes_to_json(const Grading *grading)
{
    json_t *list = json_array();
    Mistakes mistakes = mistakes_of(grading);
    for (size_t i = 0; i < mistakes.count; i++) {
        const Mistake *mistake = &mistakes.items[i];
        const Mark *first = mistake->marks[0];
        json_t *answers = json_array();
        for (size_t j = 0; j < mistake->count; j++)
            json_array_append_new(answers, value_prose(mistake->marks[j]->text));
        json_array_append_new(
            list, json_pack("{ss ss? ss? sI so}", "exercise", id_of(grading, first->question),
                            "kind", first->pointer.kind, "topic", first->pointer.topic, "learners",
                            (json_int_t)mistake->learners, "answers", answers));
    }
    mistakes_free(&mistakes);
    return list;
}

void grading_to_json(const Grading *grading, json_t *object)
{
    size_t count = grading->lesson->questions.count;
    json_t *learners = json_array();
    for (size_t i = 0; i < grading->files.count; i++) {
        const GradedFile *file = &grading->files.items[i];
        json_t *answers = json_array();
        for (size_t j = 0; j < count; j++)
            json_array_append_new(answers, answer_to_json(grading, file, j));
        json_t *learner =
            json_pack("{so so sI so}", "learner", value_prose(buffer_text(&file->answers.learner)),
                      "file", value_prose(rx_text(file->file)), "score",
                      (json_int_t)answers_passed(&file->answers), "answers", answers);
        if (file->problem.length > 0)
            json_object_set_new(learner, "problem", value_prose(buffer_text(&file->problem)));
        json_array_append_new(learners, learner);
    }
    json_object_set_new(object, "lesson", value_prose(rx_text(grading->lesson->title)));
    json_object_set_new(object, "total", json_integer((json_int_t)count));
    json_object_set_new(object, "learners", learners);
    json_object_set_new(object, "mistakes", mistakes_to_json(grading));
}

/* ---- CSV ---- */

/* Quoted, without control characters, and with an apostrophe before what a spreadsheet would take
 * for a formula. */
static void add_text_cell(Buffer *out, RxText text)
{
    RxText start = text_trim(text);
    buffer_add_byte(out, '"');
    if (start.length > 0 && start.data[0] && strchr("=+-@", start.data[0]))
        buffer_add_byte(out, '\'');
    for (size_t at = 0; at < text.length;) {
        Visible shown = visible_at(text, at, 0);
        if (shown.replaced)
            shown = visible_at(text, at, SHOW_ASCII);
        buffer_add_string(out, text.data[at] == '"' ? "\"\"" : shown.text);
        at += shown.consumed;
    }
    buffer_add_byte(out, '"');
}

void grading_to_csv(const Grading *grading, bool for_excel, Buffer *out)
{
    size_t count = grading->lesson->questions.count;
    const char *line_end = for_excel ? "\r\n" : "\n";
    buffer_add_string(out, for_excel ? "\xEF\xBB\xBF" : "");
    buffer_add_string(out, "learner,file,score,total");
    for (size_t i = 0; i < count; i++)
        buffer_printf(out, ",%s status,%s answer", id_of(grading, i), id_of(grading, i));
    buffer_printf(out, ",problem%s", line_end);
    for (size_t i = 0; i < grading->files.count; i++) {
        const GradedFile *file = &grading->files.items[i];
        add_text_cell(out, buffer_text(&file->answers.learner));
        buffer_add_byte(out, ',');
        add_text_cell(out, rx_text(file->file));
        buffer_printf(out, ",%zu,%zu,", answers_passed(&file->answers), count);
        for (size_t j = 0; j < count; j++) {
            const Mark *mark = mark_at(grading, file, j);
            buffer_printf(out, "%s,", status_of(mark));
            add_text_cell(out, mark ? mark->text : rx_text(""));
            buffer_add_byte(out, ',');
        }
        add_text_cell(out, buffer_text(&file->problem));
        buffer_add_string(out, line_end);
    }
}
