/* Printing: pages, raw bytes and JSON. */
#include <errno.h>

#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/command/dispatch.h"
#include "src/page/values.h"

/* A list is held back up to this size, so that a short answer can lead with its status. */
#define LIST_CHUNK ((size_t)64 << 10)

static bool send(Console *console, Outlet *outlet, RxText bytes)
{
    if (bytes.length == 0 || outlet->failure)
        return !outlet->failure;
    if (console->before_output && (outlet->is_terminal || !console->progress[0]))
        console->before_output();
    if (fwrite(bytes.data, 1, bytes.length, outlet->file) < bytes.length || fflush(outlet->file))
        outlet->failure = errno ? errno : EIO;
    return !outlet->failure;
}

static bool has_colour(const Outlet *outlet, ColorWhen color)
{
    return color == COLOR_AUTO ? outlet->takes_color : color == COLOR_ALWAYS;
}

static void print_page(Console *console, Page *page, Outlet *outlet, ColorWhen color)
{
    if (!outlet->file || page_line_count(page) == 0)
        return;
    Buffer text = {0};
    page_render(page, has_colour(outlet, color), &text);
    page_clear(page);
    send(console, outlet, buffer_text(&text));
    buffer_free(&text);
}

bool console_flush(Console *console, const Settings *settings)
{
    print_page(console, console->out, &console->out_outlet, settings->color);
    print_page(console, console->messages, &console->message_outlet, settings->color);
    return !console->out_outlet.failure;
}

Status console_verdict(const Console *console)
{
    if (console->errors > 0)
        return STATUS_ERROR;
    if (console->failed_expectations > 0)
        return STATUS_NO;
    return console->limits > 0 ? STATUS_LIMIT : STATUS_OK;
}

void call_fit_pages(Call *call)
{
    Console *console = call->console;
    const Settings *settings = &call->debugger->settings;
    if (!console->out_outlet.file)
        return;
    console->out->width = settings->width ? (size_t)settings->width : console->columns;
    console->messages->width = console->message_outlet.is_terminal ? console->out->width : 0;
    console->out->ascii = console->messages->ascii = settings->ascii;
    console->out->coloured = has_colour(&console->out_outlet, settings->color);
    console->messages->coloured = has_colour(&console->message_outlet, settings->color);
}

bool call_flush(Call *call)
{
    return console_flush(call->console, &call->debugger->settings) &&
           !call->debugger->interrupted && debugger_poll(call->debugger, 0);
}

static void add_as_lines(Page *page, RxText bytes)
{
    while (bytes.length > 0) {
        page_add_text(page, ROLE_PLAIN, text_take_line(&bytes), 0);
        page_end_line(page);
    }
}

bool call_write(Call *call, RxText bytes)
{
    Outlet *outlet = &call->console->out_outlet;
    if (call->place == IN_SHELL && outlet->file && !outlet->is_terminal && !call->answer)
        return call_flush(call) && send(call->console, outlet, bytes);
    add_as_lines(call->out, bytes);
    return call_flush(call);
}

static int add_to_buffer(const char *bytes, size_t length, void *buffer)
{
    buffer_add(buffer, (RxText){bytes, length});
    return 0;
}

/* JSON lets the C1 controls through, which a terminal would act on. */
static void dump(const Call *call, const json_t *value, Buffer *out)
{
    bool is_shown = call->console->out_outlet.is_terminal || (call->place & IN_SESSION);
    size_t flags = JSON_COMPACT | JSON_ENCODE_ANY | (is_shown ? JSON_ENSURE_ASCII : 0);
    if (json_dump_callback(value, add_to_buffer, out, flags) != 0)
        memory_exhausted();
}

json_t *page_as_json(const Page *page)
{
    json_t *lines = json_array();
    Buffer text = {0};
    page_render(page, false, &text);
    for (char *rest = text.data; rest && *rest;)
        json_array_append_new(lines, json_string(strsep(&rest, "\n")));
    buffer_free(&text);
    return lines;
}

void call_open_list(Call *call, const char *key)
{
    buffer_printf(&call->lists.unsent, "%s\"%s\":[", call->lists.is_open ? "]," : "", key);
    call->lists.is_open = true;
    call->lists.count = 0;
}

static Buffer *start_item(Call *call)
{
    if (call->lists.count++ > 0)
        buffer_add_byte(&call->lists.unsent, ',');
    return &call->lists.unsent;
}

static bool end_item(Call *call)
{
    Buffer *unsent = &call->lists.unsent;
    Outlet *outlet = &call->console->out_outlet;
    if (unsent->length < LIST_CHUNK || !outlet->file)
        return call->lists.count % 1024 != 0 || call_flush(call);
    if (!call->lists.has_started)
        send(call->console, outlet, rx_text("{"));
    call->lists.has_started = true;
    send(call->console, outlet, buffer_text(unsent));
    buffer_clear(unsent);
    return call_flush(call);
}

bool call_add_to_list(Call *call, json_t *item)
{
    dump(call, item, start_item(call));
    json_decref(item);
    return end_item(call);
}

bool call_add_groups_to_list(Call *call, const RxSpan *groups, uint32_t count)
{
    value_write_groups(groups, count, start_item(call));
    return end_item(call);
}

void call_send_answer(Call *call)
{
    Buffer members = {0}, line = {0};
    const char *lists = buffer_string(&call->lists.unsent);
    dump(call, call->answer, &members);
    if (call->raw_id.data) {
        members.length--;
        buffer_printf(&members, ",\"id\":%.*s}", (int)call->raw_id.length, call->raw_id.data);
    }
    if (call->lists.has_started) {
        buffer_printf(&line, "%s],%s", lists, members.data + 1);
    } else if (call->lists.is_open) {
        buffer_add(&line, (RxText){members.data, members.length - 1});
        buffer_printf(&line, ",%s]}", lists);
    } else {
        buffer_add(&line, buffer_text(&members));
    }
    buffer_add_byte(&line, '\n');
    if (call->console->out_outlet.file)
        send(call->console, &call->console->out_outlet, buffer_text(&line));
    else
        add_as_lines(call->console->out, buffer_text(&line));
    buffer_free(&members);
    buffer_free(&line);
}
