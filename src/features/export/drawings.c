#include "src/features/export/drawings.h"

#include "src/base/memory.h"

typedef RX_ARRAY(uint32_t) Words;

/* Returns the index of the key's item. If that is new, the caller appends it to `items`. */
static uint32_t pool_index(Pool *pool, const Words *key, bool *is_new)
{
    size_t count = pool->keys.ends.count;
    uint32_t number = rx_interner_add(&pool->keys, key->items, key->count);
    if (number == 0)
        memory_exhausted();
    *is_new = number > count;
    if (*is_new && count > 0)
        buffer_add_byte(&pool->items, ',');
    return number - 1;
}

static void pool_free(Pool *pool)
{
    rx_interner_free(&pool->keys);
    buffer_free(&pool->items);
}

static void add_json(Buffer *out, const json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    if (!text)
        memory_exhausted();
    buffer_add_string(out, text);
    free(text);
}

/* The character at `at` with the marks and joiners that follow it. */
static size_t cluster_length(RxText text, size_t at, int *columns)
{
    Visible shown = visible_at(text, at, 0);
    *columns = (int)shown.width;
    size_t end = at + shown.consumed;
    while (end < text.length && (shown = visible_at(text, end, 0)).width == 0)
        end += shown.consumed;
    return end - at;
}

/* A page holds valid UTF-8 and no control characters, so only two bytes need a backslash.
 * `columns` is -1 for ASCII. */
static void add_run(Buffer *out, Role role, RxText text, int columns)
{
    buffer_printf(out, "%s[%d,\"", out->data[out->length - 1] == '[' ? "" : ",", (int)role);
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '"' || text.data[i] == '\\')
            buffer_add_byte(out, '\\');
        buffer_add_byte(out, text.data[i]);
    }
    buffer_add_string(out, columns < 0 ? "\"]" : columns < 2 ? "\",1]" : "\",2]");
}

static void add_runs(Buffer *out, Role role, RxText text)
{
    for (size_t at = 0; at < text.length;) {
        size_t ascii = 0, length = 0;
        int columns = 0;
        while (at + ascii < text.length &&
               (length = cluster_length(text, at + ascii, &columns)) == 1)
            ascii++;
        length = ascii > 0 ? ascii : length;
        add_run(out, role, (RxText){text.data + at, length}, ascii > 0 ? -1 : columns);
        at += length;
    }
}

/* Runs that differ only in their links are joined. */
static void add_line(Buffer *out, const Page *page, Line line)
{
    Buffer text = {0};
    buffer_add_byte(out, '[');
    for (size_t i = 0; i < line.count; i++) {
        buffer_add(&text, page_run_text(page, &line.runs[i]));
        if (i + 1 < line.count && line.runs[i + 1].role == line.runs[i].role)
            continue;
        add_runs(out, line.runs[i].role, buffer_text(&text));
        buffer_clear(&text);
    }
    buffer_add_byte(out, ']');
    buffer_free(&text);
}

/* No page holds a NUL, so one can mark each change of role. */
static void make_line_key(Words *key, Buffer *bytes, const Page *page, Line line)
{
    buffer_clear(bytes);
    for (size_t i = 0; i < line.count; i++) {
        if (i == 0 || line.runs[i].role != line.runs[i - 1].role)
            buffer_add(bytes, (RxText){(char[]){'\0', (char)(line.runs[i].role + 1)}, 2});
        buffer_add(bytes, page_run_text(page, &line.runs[i]));
    }
    key->count = 0;
    for (size_t at = 0; at <= bytes->length; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, buffer_string(bytes) + at, RX_MIN(bytes->length - at, sizeof word));
        PUSH(key, word);
    }
}

json_t *drawings_add(Drawings *drawings, const Page *page)
{
    Words lines = {0}, key = {0};
    Buffer bytes = {0};
    bool is_new;
    RESERVE(&lines, page_line_count(page) + 1);
    for (size_t i = 0; i < page_line_count(page); i++) {
        make_line_key(&key, &bytes, page, page_line(page, i));
        uint32_t index = pool_index(&drawings->lines, &key, &is_new);
        PUSH(&lines, index);
        if (is_new)
            add_line(&drawings->lines.items, page, page_line(page, i));
    }
    uint32_t index = pool_index(&drawings->drawings, &lines, &is_new);
    if (is_new) {
        buffer_add_byte(&drawings->drawings.items, '[');
        for (size_t i = 0; i < lines.count; i++)
            buffer_printf(&drawings->drawings.items, "%s%u", i > 0 ? "," : "", lines.items[i]);
        buffer_add_byte(&drawings->drawings.items, ']');
    }
    buffer_free(&bytes);
    free(key.items);
    free(lines.items);
    return json_integer(index);
}

/* The role's classes for the style sheet: its name, and how a terminal shows it. */
static json_t *role_classes(Role role)
{
    const RoleStyle *style = role_style(role);
    return json_sprintf("role-%s hue-%d%s%s%s%s", style->name, RX_MAX(style->hue, 0),
                        style->attributes & STYLE_BOLD ? " bold" : "",
                        style->attributes & STYLE_DIM ? " dim" : "",
                        style->attributes & STYLE_UNDERLINE ? " underline" : "",
                        style->attributes & STYLE_REVERSE ? " reverse" : "");
}

void drawings_write(const Drawings *drawings, json_t *rest, Buffer *out)
{
    json_t *roles = json_array();
    for (Role role = 0; role < ROLE_COUNT; role++)
        json_array_append_new(roles, role_classes(role));
    json_object_set_new(rest, "roles", roles);
    add_json(out, rest);
    buffer_set_length(out, out->length - 1); /* the closing brace */
    buffer_printf(out, ",\"lines\":[%s],\"drawings\":[%s]}", buffer_string(&drawings->lines.items),
                  buffer_string(&drawings->drawings.items));
}

void drawings_free(Drawings *drawings)
{
    pool_free(&drawings->lines);
    pool_free(&drawings->drawings);
}
