#include "src/features/lessons/course.h"

#include <dirent.h>
#include <errno.h>
#include <strings.h>

#include "src/base/memory.h"
#include "src/base/suggest.h"
#include "src/input/file.h"
#include "src/input/folders.h"

#define EXTENSION ".md"

static int is_lesson_file(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && strcmp(dot, EXTENSION) == 0;
}

static void add_entry(Course *course, const char *folder, const char *file)
{
    Buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, file);
    size_t digits = strspn(file, "0123456789");
    const char *name = digits > 0 && file[digits] == '-' ? file + digits + 1 : file;
    PUSH(course, (CourseEntry){buffer_take(&path),
                               memory_copy_text((RxText){name, strlen(name) - strlen(EXTENSION)})});
}

bool course_list(Course *course, Buffer *problem)
{
    RxError error;
    char *folder = input_samples_path("lessons", &error);
    if (!folder) {
        buffer_add_string(problem, error.message);
        return false;
    }
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_lesson_file, versionsort);
    if (count < 0)
        buffer_printf(problem, "cannot read %s: %s", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        add_entry(course, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    free(folder);
    return count >= 0;
}

void course_free(Course *course)
{
    for (size_t i = 0; i < course->count; i++) {
        free(course->items[i].path);
        free(course->items[i].name);
    }
    free(course->items);
}

static bool is_called(const CourseEntry *entry, const char *wanted)
{
    const char *file = strrchr(entry->path, '/') + 1;
    return strcasecmp(wanted, entry->name) == 0 || strcasecmp(wanted, file) == 0 ||
           word_is((RxText){file, strlen(file) - strlen(EXTENSION)}, wanted);
}

static const CourseEntry *find_entry(const Course *course, const char *wanted, Buffer *problem)
{
    uint64_t number;
    if (read_number(rx_text(wanted), &number) && number >= 1 && number <= course->count)
        return &course->items[number - 1];
    Suggestion suggestion = {.word = rx_text(wanted)};
    const CourseEntry *begun = NULL;
    size_t begun_count = 0;
    for (size_t i = 0; i < course->count; i++) {
        const CourseEntry *entry = &course->items[i];
        if (is_called(entry, wanted))
            return entry;
        if (strncasecmp(wanted, entry->name, strlen(wanted)) == 0 && begun_count++ == 0)
            begun = entry;
        suggestion_offer(&suggestion, entry->name);
    }
    if (begun_count == 1)
        return begun;
    buffer_printf(problem, "there is no lesson or file called \"%s\"; ", wanted);
    if (suggestion.best)
        buffer_printf(problem, "did you mean \"%s\"?", suggestion.best);
    else
        buffer_add_string(problem, "`learn` lists the lessons");
    return NULL;
}

Lesson *course_open(const char *wanted, InputFormat format, Buffer *problem)
{
    bool exists = input_path_kind(wanted) != PATH_MISSING;
    if (strchr(wanted, '/') || strcmp(wanted, "-") == 0 || (strchr(wanted, '.') && exists))
        return lesson_load(wanted, format, problem);
    Course course = {0};
    const CourseEntry *entry =
        course_list(&course, problem) ? find_entry(&course, wanted, problem) : NULL;
    Lesson *lesson = NULL;
    if (entry) {
        lesson = lesson_load(entry->path, (InputFormat){0}, problem);
    } else if (exists) {
        buffer_clear(problem);
        lesson = lesson_load(wanted, format, problem);
    }
    course_free(&course);
    return lesson;
}

char *course_name_after(const Lesson *lesson)
{
    Course course = {0};
    Buffer problem = {0};
    char *name = NULL;
    course_list(&course, &problem);
    for (size_t i = 0; i + 1 < course.count && !name; i++) {
        if (strcmp(course.items[i].path, lesson->file) == 0)
            name = memory_copy_string(course.items[i + 1].name);
    }
    course_free(&course);
    buffer_free(&problem);
    return name;
}
