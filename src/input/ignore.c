#include "src/input/ignore.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/input/encoding.h"
#include "src/input/words.h"

struct IgnoreRule {
    const IgnoreRule *older;
    const char *glob;
    size_t folder_length;
    bool is_anchored; /* it is for the path from its folder, and not for a name at any depth */
    bool only_folders, takes_back;
};

/* ---- Matching ---- */

static const char *part_end(const char *path)
{
    return path + strcspn(path, "/");
}

static const char *next_part(const char *path)
{
    const char *end = part_end(path);
    return *end ? end + 1 : end;
}

/* Most names differ from a glob in its plain start or end, which is far quicker to see. */
static bool may_match(RxText glob, RxText name)
{
    static const char special[] = "*?[]\\";
    if (glob.length == 0 || name.length == 0)
        return false;
    char first = glob.data[0], last = glob.data[glob.length - 1];
    return (first == name.data[0] || strchr(special, first)) &&
           (last == name.data[name.length - 1] || strchr(special, last));
}

static bool part_matches(const char *glob, const char *path)
{
    RxText wanted = {glob, (size_t)(part_end(glob) - glob)};
    RxText name = {path, (size_t)(part_end(path) - path)};
    if (!may_match(wanted, name))
        return false;
    char *wanted_string = memory_copy_text(wanted), *name_string = memory_copy_text(name);
    bool matches = fnmatch(wanted_string, name_string, 0) == 0;
    free(wanted_string);
    free(name_string);
    return matches;
}

/* Only the last ** seen ever has to take more, so this never backtracks far. */
static bool path_matches(const char *glob, const char *path)
{
    const char *after_stars = NULL, *taken_to = NULL;
    while (*path) {
        if (strncmp(glob, "**", 2) == 0 && part_end(glob) == glob + 2) {
            after_stars = glob = next_part(glob);
            taken_to = path;
            if (!*glob)
                return true;
        } else if (part_matches(glob, path)) {
            glob = next_part(glob);
            path = next_part(path);
        } else if (after_stars) {
            glob = after_stars;
            path = taken_to = next_part(taken_to);
        } else {
            return false;
        }
    }
    return !*glob;
}

bool ignore_covers(const IgnoreRule *rules, const char *path, bool is_folder)
{
    const char *name = strrchr(path, '/') + 1;
    for (const IgnoreRule *rule = rules; rule; rule = rule->older)
        if ((is_folder || !rule->only_folders) &&
            path_matches(rule->glob, rule->is_anchored ? path + rule->folder_length : name))
            return !rule->takes_back;
    return false;
}

/* ---- Reading ---- */

static bool take_first(RxText *text, char byte)
{
    if (text->length == 0 || text->data[0] != byte)
        return false;
    *text = (RxText){text->data + 1, text->length - 1};
    return true;
}

static bool take_last(RxText *text, char byte)
{
    size_t length = text->length;
    if (length == 0 || text->data[length - 1] != byte ||
        (length > 1 && text->data[length - 2] == '\\'))
        return false;
    text->length--;
    return true;
}

/* Adds the lines of `text` as rules for what is in `folder`. */
static const IgnoreRule *ignore_parse(const IgnoreRule *rules, RxText text, const char *folder,
                                      RxArena *arena)
{
    while (text.length > 0) {
        RxText line = text_without_final_cr(text_take_line(&text));
        while (take_last(&line, ' '))
            continue;
        if (line.length == 0 || line.data[0] == '#')
            continue;
        IgnoreRule rule = {.older = rules, .folder_length = strlen(folder)};
        rule.takes_back = take_first(&line, '!');
        rule.only_folders = take_last(&line, '/');
        rule.is_anchored = memchr(line.data, '/', line.length) != NULL;
        take_first(&line, '/');
        rule.glob = memory_keep(arena, line).data;
        rules = memory_keep_items(arena, &rule, 1, sizeof rule);
    }
    return rules;
}

/* Empty for what is missing, too large or no plain file. */
static RxText read_small_file(const char *folder, const char *name, RxArena *arena)
{
    Buffer path = {0}, content = {0};
    buffer_printf(&path, "%s%s", folder, name);
    int fd = open(path.data, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    struct stat status;
    if (fd >= 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) &&
        (uint64_t)status.st_size <= IGNORE_MAX_FILE) {
        size_t size = (size_t)status.st_size;
        ssize_t count = read(fd, buffer_reserve(&content, size), size);
        buffer_set_length(&content, count > 0 ? (size_t)count : 0);
    }
    if (fd >= 0)
        close(fd);
    RxText text = buffer_text(&content);
    size_t mark = 0;
    encoding_from_mark(text, &mark);
    text = text.length > 0 ? memory_keep(arena, (RxText){text.data + mark, text.length - mark})
                           : rx_text("");
    buffer_free(&path);
    buffer_free(&content);
    return text;
}

/* Replaces `*value` if the text of a git configuration sets core.excludesFile. */
static void find_excludes_setting(RxText text, RxText *value)
{
    for (bool in_core = false; text.length > 0;) {
        RxText line = text_trim(text_take_line(&text));
        const char *equals = memchr(line.data, '=', line.length);
        size_t key = equals ? (size_t)(equals - line.data) : 0;
        if (line.length > 0 && line.data[0] == '[') {
            in_core = word_is(line, "[core]");
        } else if (in_core && word_is(text_trim((RxText){line.data, key}), "excludesfile")) {
            *value = text_trim((RxText){line.data + key + 1, line.length - key - 1});
            if (take_first(value, '"'))
                take_last(value, '"');
        }
    }
}

/* The user's own rules, which hold in every repository. */
static RxText personal_rules(const char *repository, RxArena *arena)
{
    const char *home = getenv("HOME"), *chosen = getenv("XDG_CONFIG_HOME");
    home = home ? home : "";
    Buffer settings = {0};
    buffer_printf(&settings, chosen && *chosen ? "%s/git/" : "%s/.config/git/",
                  chosen && *chosen ? chosen : home);
    RxText path = {0};
    find_excludes_setting(read_small_file(settings.data, "config", arena), &path);
    find_excludes_setting(read_small_file(home, "/.gitconfig", arena), &path);
    find_excludes_setting(read_small_file(repository, ".git/config", arena), &path);
    const char *start = !path.data               ? settings.data
                        : take_first(&path, '~') ? home
                        : path.data[0] == '/'    ? ""
                                                 : repository;
    RxText text =
        read_small_file(start, path.data ? memory_keep(arena, path).data : "ignore", arena);
    buffer_free(&settings);
    return text;
}

static bool is_repository(RxText folder)
{
    Buffer path = {0};
    buffer_printf(&path, "%.*s.git", (int)folder.length, folder.data);
    bool found = access(path.data, F_OK) == 0;
    buffer_free(&path);
    return found;
}

const IgnoreRule *ignore_enter(const IgnoreRule *around, const char *folder, RxArena *arena)
{
    if (is_repository(rx_text(folder))) {
        around = ignore_parse(NULL, personal_rules(folder, arena), folder, arena);
        around = ignore_parse(around, read_small_file(folder, ".git/info/exclude", arena), folder,
                              arena);
    }
    return ignore_parse(around, read_small_file(folder, ".gitignore", arena), folder, arena);
}

const IgnoreRule *ignore_around(const char *folder, RxArena *arena)
{
    size_t length = strlen(folder), top = length;
    while (top > 0 && !(folder[top - 1] == '/' && is_repository((RxText){folder, top})))
        top--;
    const IgnoreRule *rules = NULL;
    for (size_t end = top; top > 0 && end < length;) {
        rules = ignore_enter(rules, memory_keep(arena, (RxText){folder, end}).data, arena);
        end = (size_t)(next_part(folder + end) - folder);
        if (ignore_covers(rules, memory_keep(arena, (RxText){folder, end - 1}).data, true))
            return NULL;
    }
    return rules;
}
