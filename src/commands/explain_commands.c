/* The commands that explain a pattern, and what it does with the subject. */
#include "src/base/memory.h"
#include "src/commands/editing.h"
#include "src/input/words.h"
#include "src/json/prose.h"
#include "src/json/values.h"
#include "src/views/outline.h"
#include "src/views/say.h"
#include "src/views/views.h"
#include "src/why/why_json.h"
#include "src/why/wording.h"

static Status show(Call *call, View *view)
{
    bool is_stepping = (call->place & IN_SESSION) && call->debugger->has_subject;
    view(call->out, call->debugger, (Window){.no_step = !is_stepping});
    return STATUS_OK;
}

static Status explain_text(Call *call)
{
    const RxTree *tree = rx_pattern_tree(call->debugger->pattern);
    const char *lead = "Options: ";
    const RxOptionInfo *option;
    for (size_t i = 0; (option = rx_option_at(i)); i++) {
        if (settings_options(&call->debugger->settings) & option->bit & ~(RxOptions)RX_UTF) {
            SAY(call->out, "{}{} ({})", as_words(lead), as_words(option->name),
                as_words(option->meaning));
            lead = "; ";
        }
    }
    if (!(tree->options & RX_UTF))
        SAY(call->out, "{}no utf (every byte is a character)", as_words(lead));
    if (page_column(call->out) > 0) {
        page_end_wrapped(call->out, 2);
        page_gap(call->out);
    }
    return show(call, view_explain);
}

static Status explain_json(Call *call)
{
    const RxTree *tree = rx_pattern_tree(call->debugger->pattern);
    Outline outline = outline_of(tree);
    json_t *items = json_array();
    for (const OutlineRow *row = outline.items; row < outline.items + outline.count; row++) {
        Page page = {0};
        outline_describe(&page, tree, row);
        json_array_append_new(
            items, json_pack("{s:o, s:I, s:o, s:o}", "span", value_span(row->span), "depth",
                             (json_int_t)row->depth, "options", value_options(row->node->options),
                             "text", prose_take(&page)));
    }
    json_object_set_new(call->answer, "items", items);
    free(outline.items);
    return STATUS_OK;
}

static Status diagram(Call *call)
{
    return show(call, view_diagram);
}

static Reader reader_of(const Call *call)
{
    if (call->console->in_tui)
        return READER_ON_SCREEN;
    return call->place & IN_SESSION ? READER_AT_PROMPT : READER_IN_SHELL;
}

static Status why(Call *call)
{
    if (call->debugger->pattern && !call->debugger->has_subject && !call->answer &&
        !call->console->in_tui)
        call_note(call, "There is no subject, so this is about the empty text.");
    Why *answer = why_new(call->debugger);
    if (call->answer)
        why_set_json(call->answer, answer);
    else
        why_draw(call->out, answer, reader_of(call));
    RxStatus status = answer->status;
    why_free(answer);
    if (status == RX_OK || status == RX_NO_MATCH)
        return status == RX_OK ? STATUS_OK : STATUS_NO;
    return status_is_limit(status) ? STATUS_LIMIT : STATUS_ERROR;
}

static Status try_change(Call *call)
{
    uint64_t number = 1;
    if (call->operand_count > 0 && !read_number(rx_text(call->operands[0]), &number))
        return call_fail(call, "give the number of a change that `why` offers, as in `try 1`");
    Why *answer = why_new(call->debugger);
    const Change *change = call->debugger->interrupted ? NULL : why_change(answer, number);
    bool found = change != NULL;
    if (found)
        change_apply(change, call->debugger);
    why_free(answer);
    if (!found)
        return call_fail(call, "`why` offers no change with that number");
    if (!call->console->in_tui)
        view_pattern(call->out, call->debugger, (Window){.no_step = true});
    return editing_report(call, true);
}

const Command explain_commands[] = {
    {.name = "why",
     .summary = "say why the subject does not match, or how it does",
     .help =
         "With no match, it shows the furthest the match got and names the likely cause. With a "
         "match, it points out what tends to surprise. It also explains a pattern that does not "
         "compile, or that explodes. Every change that it offers has been run on the subject.",
     .places = IN_ALL,
     .needs = NEEDS_SOURCE,
     .text = why,
     .json = why},
    {.name = "try",
     .usage = "[N]",
     .summary = "make a change that `why` offers",
     .help = "N is the change's number in the answer, 1 unless given. `undo` goes back.",
     .places = IN_SESSION,
     .needs = NEEDS_SOURCE,
     .max_operands = 1,
     .changes = true,
     .text = try_change},
    {.name = "explain",
     .summary = "describe the pattern in plain English",
     .places = IN_ALL,
     .needs = NEEDS_PATTERN,
     .text = explain_text,
     .json = explain_json},
    {.name = "diagram",
     .summary = "draw the pattern as a railroad diagram",
     .help = "Every way along the track from left to right is a way to match. Where it forks, the "
             "upper alternative is tried first.",
     .places = IN_ALL,
     .needs = NEEDS_PATTERN,
     .text = diagram},
    {0},
};
