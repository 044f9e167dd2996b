#include "src/export/drawings.h"

#include "src/base/memory.h"

Drawings drawings_new(void)
{
    return (Drawings){{json_array(), json_object()}, {json_array(), json_object()}};
}

/* Takes over the item, and returns a new reference to its index. */
static json_t *pool_add(Pool *pool, json_t *item)
{
    char *key = json_dumps(item, JSON_COMPACT);
    if (!key)
        memory_exhausted();
    json_t *index = json_object_get(pool->indexes, key);
    if (!index) {
        index = json_integer((json_int_t)json_array_size(pool->items));
        json_object_set_new(pool->indexes, key, index);
        json_array_append(pool->items, item);
    }
    free(key);
    json_decref(item);
    return json_incref(index);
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

json_t *drawings_add(Drawings *drawings, const Page *page)
{
    json_t *lines = json_array();
    for (size_t i = 0; i < page_line_count(page); i++)
        json_array_append_new(lines,
                              pool_add(&drawings->lines, line_to_json(page, page_line(page, i))));
    return pool_add(&drawings->drawings, lines);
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
