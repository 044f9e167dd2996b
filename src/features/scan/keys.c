#include "src/features/scan/keys.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

uint32_t key_number(RxInterner *interner, const RxText *texts, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += 2 + texts[i].length / sizeof(uint32_t);
    uint32_t *words = memory_alloc(total, sizeof(uint32_t)), *next = words;
    for (size_t i = 0; i < count; i++) {
        *next = (uint32_t)texts[i].length;
        if (texts[i].length > 0)
            memcpy(next + 1, texts[i].data, texts[i].length);
        next += 2 + texts[i].length / sizeof(uint32_t);
    }
    uint32_t number = rx_interner_add(interner, words, total);
    free(words);
    if (number == 0)
        memory_exhausted();
    return number;
}

/* What follows the working folder in an absolute path below it; else the path itself. */
static const char *from_here(const char *path)
{
    char *here = path[0] == '/' ? realpath(".", NULL) : NULL;
    size_t length = here ? strlen(here) : 0;
    bool is_below = here && strncmp(path, here, length) == 0 && path[length] == '/';
    free(here);
    return is_below ? path + length + strspn(path + length, "/") : path;
}

void key_add_path(const char *path, Buffer *out)
{
    path = from_here(path);
    if (path[0] == '/')
        buffer_add_byte(out, '/');
    size_t start = out->length, depth = 0;
    for (; *path; path += strspn(path, "/")) {
        RxText part = {path, strcspn(path, "/")};
        bool goes_up = rx_text_equal(part, rx_text(".."));
        path += part.length;
        if (goes_up && depth > 0) {
            size_t end = out->length;
            while (end > start && out->data[--end] != '/')
                continue;
            buffer_set_length(out, end);
            depth--;
        } else if (part.length > 0 && !rx_text_equal(part, rx_text("."))) {
            buffer_add_string(out, out->length > start ? "/" : "");
            buffer_add(out, part);
            depth += !goes_up;
        }
    }
}
