#include "src/features/lessons/catalogue.h"

#include "src/base/memory.h"
#include "src/features/lessons/course.h"
#include "src/features/lessons/progress.h"
#include "src/page/say.h"
#include "src/page/values.h"

typedef struct {
    const char *name;
    Lesson *lesson;
    size_t passed;
} Entry;

typedef struct {
    Course course;
    RX_ARRAY(Entry) entries;
} Catalogue;

/* Free the catalogue also when this fails. */
static bool catalogue_load(Catalogue *catalogue, Buffer *problem)
{
    json_t *events = progress_load();
    course_list(&catalogue->course, problem);
    for (size_t i = 0; i < catalogue->course.count; i++) {
        const CourseEntry *file = &catalogue->course.items[i];
        Lesson *lesson = lesson_load(file->path, (InputFormat){0}, problem);
        if (!lesson)
            break;
        Answers answers = answers_new(lesson);
        progress_replay(events, &answers);
        PUSH(&catalogue->entries, (Entry){file->name, lesson, answers_passed(&answers)});
        answers_free(&answers);
    }
    json_decref(events);
    return problem->length == 0;
}

static void catalogue_free(Catalogue *catalogue)
{
    for (size_t i = 0; i < catalogue->entries.count; i++)
        lesson_free(catalogue->entries.items[i].lesson);
    free(catalogue->entries.items);
    course_free(&catalogue->course);
}

static bool is_done(const Entry *entry)
{
    return entry->passed == entry->lesson->questions.count;
}

static void draw_entry(Page *page, const Entry *entry, size_t number)
{
    page_printf(page, ROLE_DIM, "%zu", number);
    page_end_cell(page, CELL_RIGHT);
    page_add(page, ROLE_CODE, entry->name);
    page_end_cell(page, CELL_LEFT);
    if (is_done(entry))
        page_add(page, ROLE_GOOD, "done");
    else
        page_printf(page, entry->passed > 0 ? ROLE_HEADING : ROLE_DIM, "%zu/%zu", entry->passed,
                    entry->lesson->questions.count);
    page_end_cell(page, CELL_RIGHT);
    page_add(page, ROLE_PLAIN, entry->lesson->summary);
    page_end_line(page);
}

bool catalogue_draw(Page *page, bool in_shell, Buffer *problem)
{
    Catalogue catalogue = {0};
    bool loaded = catalogue_load(&catalogue, problem);
    const Entry *next = NULL;
    size_t first_line = page_line_count(page);
    for (size_t i = 0; loaded && i < catalogue.entries.count; i++) {
        const Entry *entry = &catalogue.entries.items[i];
        draw_entry(page, entry, i + 1);
        if (!next && !is_done(entry))
            next = entry;
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    if (next) {
        page_gap(page);
        SAY(page, "Take one by its name or number. Next up: `{}learn {}`",
            as_words(in_shell ? "rxdbg " : ""), as_words(next->name));
        page_end_wrapped(page, 0);
    }
    catalogue_free(&catalogue);
    return loaded;
}

bool catalogue_to_json(json_t *object, Buffer *problem)
{
    Catalogue catalogue = {0};
    bool loaded = catalogue_load(&catalogue, problem);
    json_t *lessons = json_array();
    for (size_t i = 0; i < catalogue.entries.count; i++) {
        const Entry *entry = &catalogue.entries.items[i];
        const Lesson *lesson = entry->lesson;
        json_array_append_new(
            lessons, json_pack("{so so ss ss sI sI}", "name", value_prose(rx_text(entry->name)),
                               "file", value_prose(rx_text(lesson->file)), "title", lesson->title,
                               "summary", lesson->summary, "score", (json_int_t)entry->passed,
                               "total", (json_int_t)lesson->questions.count));
    }
    if (loaded)
        json_object_set(object, "lessons", lessons);
    json_decref(lessons);
    catalogue_free(&catalogue);
    return loaded;
}
