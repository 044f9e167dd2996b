/* The debugger's state as a script. */
#include <inttypes.h>

#include "src/debugger/breakpoints.h"
#include "src/features/scripts/script.h"
#include "src/input/words.h"

static void write_settings(const Settings *settings, Buffer *out)
{
    Settings defaults = settings_default();
    Buffer value = {0}, usual = {0};
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (flag->role != FLAG_ROLE_SETTING)
            continue;
        buffer_clear(&value);
        buffer_clear(&usual);
        flag_show(flag, settings, &value);
        flag_show(flag, &defaults, &usual);
        if (flag->id == FLAG_FLAVOR || !rx_text_equal(buffer_text(&value), buffer_text(&usual)))
            buffer_printf(out, "set %s %s\n", flag->name, buffer_string(&value));
    }
    buffer_free(&value);
    buffer_free(&usual);
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if ((settings->options ^ defaults.options) & option->bit & ~RX_BYTES)
            buffer_printf(out, "set %s%s %s\n", option->bit == RX_ASCII ? "option " : "",
                          option->name, settings->options & option->bit ? "on" : "off");
}

static void write_line(const char *command, RxText text, Buffer *out)
{
    buffer_printf(out, "%s ", command);
    write_text(text, out);
    buffer_add_byte(out, '\n');
}

static void write_defines(const DefineList *defines, Buffer *out)
{
    Buffer definition = {0};
    for (size_t i = 0; i < defines->count; i++) {
        buffer_clear(&definition);
        buffer_add(&definition, defines->items[i].name);
        RxText body = defines->items[i].body;
        buffer_add_byte(&definition, text_trim_start(body).length < body.length ? '=' : ' ');
        buffer_add(&definition, body);
        write_line("define", buffer_text(&definition), out);
    }
    buffer_free(&definition);
}

static void write_pattern(RxText source, Buffer *out)
{
    if (text_is_plain(source)) {
        buffer_add_string(out, "pattern ");
        buffer_add(out, source);
    } else {
        buffer_add_string(out, "set pattern ");
        write_quoted(source, out);
    }
    buffer_add_byte(out, '\n');
}

static void write_breakpoints(const BreakpointList *breakpoints, Buffer *out)
{
    for (size_t i = 0; i < breakpoints->count; i++) {
        const Breakpoint *breakpoint = &breakpoints->items[i];
        BreakKind kind = breakpoint->kind;
        buffer_add_string(out, kind == BREAK_WATCH ? "watch" : "break");
        if (kind != BREAK_WATCH && kind != BREAK_ANYWHERE)
            buffer_printf(out, " %s", break_kind_name(kind));
        if (breakpoint->group_name)
            buffer_printf(out, " %s", breakpoint->group_name);
        else if (kind == BREAK_PATTERN || kind == BREAK_SUBJECT || kind == BREAK_WATCH)
            buffer_printf(out, " %u", breakpoint->at);
        if (breakpoint->condition)
            buffer_printf(out, " if %s", breakpoint->condition);
        buffer_add_byte(out, '\n');
    }
}

static void write_expectations(const Expectations *expectations, Buffer *out)
{
    for (size_t i = 0; i < expectations->count; i++) {
        buffer_add_string(out, "expect ");
        expectation_write(&expectations->items[i], out);
        buffer_add_byte(out, '\n');
    }
}

static void write_subjects(const Debugger *debugger, Buffer *out)
{
    const SubjectList *subjects = &debugger->subjects;
    for (size_t i = 0; i < subjects->count; i++) {
        if (debugger->has_subject)
            write_line(i == 0 ? "subject" : "subjects add", subjects->items[i].text, out);
        write_expectations(&subjects->items[i].expectations, out);
        if (debugger->pattern && subjects->items[i].step > 1)
            buffer_printf(out, "goto %" PRIu64 "\n", subjects->items[i].step);
    }
    if (debugger->current + 1 < subjects->count)
        buffer_printf(out, "subjects %zu\n", debugger->current + 1);
}

void script_write(const Debugger *debugger, Buffer *out)
{
    buffer_printf(out, "%s %d\nreset\n", SCRIPT_MARK, SCRIPT_VERSION);
    write_settings(&debugger->settings, out);
    write_defines(&debugger->defines, out);
    /* Before there is a pattern they are taken on trust, so one that an edit has left pointing at
     * nothing comes back too. */
    write_breakpoints(&debugger->breakpoints, out);
    if (debugger->has_pattern)
        write_pattern(debugger->source, out);
    if (debugger->replacement.data)
        write_line("replace", debugger->replacement, out);
    write_subjects(debugger, out);
}
