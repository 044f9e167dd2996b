#include "src/features/lessons/progress.h"

#include "src/base/memory.h"
#include "src/input/escapes.h"
#include "src/input/folders.h"
#include "src/input/line_reader.h"
#include "src/input/save.h"

#define LOG_NAME "progress.jsonl"
#define LOG_VERSION 1

json_t *progress_load(void)
{
    json_t *events = json_array();
    RxError error;
    char *path = input_state_path(LOG_NAME, &error);
    LineReaderOptions options = {.format.encoding = "UTF-8"};
    LineReader *reader = path ? line_reader_open(path, options, &error) : NULL;
    for (LineStatus status = LINE_READ; reader && (status == LINE_READ || status == LINE_BAD);) {
        RxText line;
        status = line_reader_next(reader, &line, &error);
        json_t *event = status == LINE_READ ? json_loadb(line.data, line.length, 0, NULL) : NULL;
        if (json_integer_value(json_object_get(event, "version")) == LOG_VERSION)
            json_array_append(events, event);
        json_decref(event);
    }
    if (reader)
        line_reader_close(reader);
    free(path);
    return events;
}

static RxText get_text(const json_t *event, const char *key)
{
    const char *value = json_string_value(json_object_get(event, key));
    return rx_text(value ? value : "");
}

static uint64_t get_number(const json_t *event, const char *key)
{
    json_int_t value = json_integer_value(json_object_get(event, key));
    return value > 0 ? (uint64_t)value : 0;
}

static void replay_question(const json_t *event, Answer *answer)
{
    Buffer text = {0};
    RxError error;
    if (json_object_get(event, "answer") &&
        input_unescape(get_text(event, "answer"), false, &text, &error))
        answer_record(answer, buffer_text(&text), json_is_true(json_object_get(event, "passed")));
    buffer_free(&text);
    answer->hints = RX_MAX(answer->hints, get_number(event, "hints"));
    answer->saw_solution |= json_is_true(json_object_get(event, "solution"));
}

size_t progress_replay(const json_t *events, Answers *answers)
{
    const Lesson *lesson = answers->lesson;
    size_t page = 0;
    for (size_t i = 0; i < json_array_size(events); i++) {
        const json_t *event = json_array_get(events, i);
        if (!rx_text_equal(get_text(event, "lesson"), rx_text(lesson->title)))
            continue;
        if (json_is_true(json_object_get(event, "restart"))) {
            answers_free(answers);
            *answers = answers_new(lesson);
            page = 0;
        }
        uint64_t number = get_number(event, "page");
        if (number > 0 && number <= lesson->pages.count)
            page = (size_t)number - 1;
        size_t index = lesson_find_question(lesson, get_text(event, "exercise"));
        if (index != SIZE_MAX)
            replay_question(event, &answers->items[index]);
    }
    return page;
}

/* Takes over `details`. The line feed before the event cuts it off from any that was torn. */
static bool note(const Lesson *lesson, json_t *details, RxError *error)
{
    json_t *event = json_pack("{si ss}", "version", LOG_VERSION, "lesson", lesson->title);
    json_object_update_new(event, details);
    char *json = json_dumps(event, JSON_COMPACT | JSON_ENSURE_ASCII);
    json_decref(event);
    Buffer line = {0};
    buffer_printf(&line, "\n%s", json ? json : "");
    free(json);
    char *path = input_state_path(LOG_NAME, error);
    bool saved = path && input_append_file(path, buffer_text(&line), error);
    free(path);
    buffer_free(&line);
    return saved;
}

bool progress_note_page(const Lesson *lesson, size_t index, RxError *error)
{
    return note(lesson, json_pack("{sI}", "page", (json_int_t)index + 1), error);
}

bool progress_note_answer(const Lesson *lesson, const Block *question, RxText text, bool passed,
                          RxError *error)
{
    Buffer escaped = {0};
    input_escape(text, &escaped);
    json_t *details = json_pack("{ss ss sb}", "exercise", question->id.data, "answer",
                                buffer_string(&escaped), "passed", passed);
    buffer_free(&escaped);
    return note(lesson, details, error);
}

bool progress_note_hints(const Lesson *lesson, const Block *question, uint64_t count,
                         RxError *error)
{
    return note(lesson,
                json_pack("{ss sI}", "exercise", question->id.data, "hints", (json_int_t)count),
                error);
}

bool progress_note_solution(const Lesson *lesson, const Block *question, RxError *error)
{
    return note(lesson, json_pack("{ss sb}", "exercise", question->id.data, "solution", 1), error);
}

bool progress_note_restart(const Lesson *lesson, RxError *error)
{
    return note(lesson, json_pack("{sb}", "restart", 1), error);
}
