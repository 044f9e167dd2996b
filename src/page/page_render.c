/* A page as bytes for a terminal or a file. */
#include "src/page/page.h"

static void render_run(RxText text, Role role, bool colour, Buffer *out)
{
    const RoleStyle *style = role_style(role);
    if (!colour || (style->hue == HUE_DEFAULT && style->attributes == 0)) {
        buffer_add(out, text);
        return;
    }
    buffer_add_string(out, "\033[0");
    buffer_add_string(out, style->attributes & STYLE_BOLD ? ";1" : "");
    buffer_add_string(out, style->attributes & STYLE_DIM ? ";2" : "");
    buffer_add_string(out, style->attributes & STYLE_UNDERLINE ? ";4" : "");
    buffer_add_string(out, style->attributes & STYLE_REVERSE ? ";7" : "");
    if (style->hue != HUE_DEFAULT)
        buffer_printf(out, ";3%d", style->hue);
    buffer_add_byte(out, 'm');
    buffer_add(out, text);
    buffer_add_string(out, "\033[0m");
}

void page_render(const Page *page, bool colour, Buffer *out)
{
    for (size_t index = 0; index < page_line_count(page); index++) {
        Line line = page_line(page, index);
        size_t start = out->length;
        for (const Run *run = line.runs; run < line.runs + line.count; run++)
            render_run(page_run_text(page, run), run->role, colour, out);
        size_t end = out->length;
        while (end > start && out->data[end - 1] == ' ')
            end--;
        if (end < out->length)
            buffer_set_length(out, end);
        buffer_add_byte(out, '\n');
    }
}

void page_line_text(const Page *page, size_t index, Buffer *out)
{
    Line line = page_line(page, index);
    for (const Run *run = line.runs; run < line.runs + line.count; run++)
        buffer_add(out, page_run_text(page, run));
}

void page_plain_text(const Page *page, Buffer *out)
{
    for (size_t i = 0; i < page->runs.count; i++)
        buffer_add(out, page_run_text(page, &page->runs.items[i]));
}
