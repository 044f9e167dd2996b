#include "src/features/export/drawings.h"

#include "src/base/memory.h"

Drawings drawings_new(void)
{
    return (Drawings){{json_array(), json_object()}, {json_array(), json_object()}};
}

static json_t *pool_find(const Pool *pool, const Buffer *key)
{
    return json_object_getn(pool->indexes, buffer_string(key), key->length);
}

/* Takes over the item. Like pool_find, it lends the item's index. */
static json_t *pool_add(Pool *pool, const Buffer *key, json_t *item)
{
    json_t *index = json_integer((json_int_t)json_array_size(pool->items));
    if (json_object_setn_new_nocheck(pool->indexes, buffer_string(key), key->length, index) != 0 ||
        json_array_append_new(pool->items, item) != 0)
        memory_exhausted();
    return index;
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

static void add_run(json_t *line, Role role, RxText text)
{
    for (size_t at = 0; at < text.length;) {
        size_t ascii = 0, length = 0;
        int columns = 0;
        while (at + ascii < text.length &&
               (length = cluster_length(text, at + ascii, &columns)) == 1)
            ascii++;
        json_array_append_new(
            line, ascii > 0 ? json_pack("[is%]", (int)role, text.data + at, ascii)
                            : json_pack("[is%i]", (int)role, text.data + at, length, columns));
        at += ascii > 0 ? ascii : length;
    }
}

/* Runs that differ only in their links are joined. */
static json_t *line_to_json(const Page *page, Line line)
{
    json_t *runs = json_array();
    Buffer text = {0};
    for (size_t i = 0; i < line.count; i++) {
        buffer_add(&text, page_run_text(page, &line.runs[i]));
        if (i + 1 < line.count && line.runs[i + 1].role == line.runs[i].role)
            continue;
        add_run(runs, line.runs[i].role, buffer_text(&text));
        buffer_clear(&text);
    }
    buffer_free(&text);
    return runs;
}

/* No page holds a NUL, so one can mark each change of role. */
static void add_line_key(Buffer *key, const Page *page, Line line)
{
    for (size_t i = 0; i < line.count; i++) {
        if (i == 0 || line.runs[i].role != line.runs[i - 1].role)
            buffer_add(key, (RxText){(char[]){'\0', (char)line.runs[i].role}, 2});
        buffer_add(key, page_run_text(page, &line.runs[i]));
    }
}

json_t *drawings_add(Drawings *drawings, const Page *page)
{
    json_t *lines = json_array();
    Buffer key = {0}, line_key = {0};
    for (size_t i = 0; i < page_line_count(page); i++) {
        Line line = page_line(page, i);
        buffer_clear(&line_key);
        add_line_key(&line_key, page, line);
        json_t *index = pool_find(&drawings->lines, &line_key);
        if (!index)
            index = pool_add(&drawings->lines, &line_key, line_to_json(page, line));
        json_array_append(lines, index);
        json_int_t number = json_integer_value(index);
        buffer_add(&key, (RxText){(const char *)&number, sizeof number});
    }
    json_t *index = pool_find(&drawings->drawings, &key);
    if (!index)
        index = pool_add(&drawings->drawings, &key, json_incref(lines));
    json_decref(lines);
    buffer_free(&key);
    buffer_free(&line_key);
    return json_incref(index);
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

void drawings_finish(Drawings *drawings, json_t *object)
{
    json_t *roles = json_array();
    for (Role role = 0; role < ROLE_COUNT; role++)
        json_array_append_new(roles, role_classes(role));
    json_object_set_new(object, "roles", roles);
    json_object_set_new(object, "lines", drawings->lines.items);
    json_object_set_new(object, "drawings", drawings->drawings.items);
    json_decref(drawings->lines.indexes);
    json_decref(drawings->drawings.indexes);
}
