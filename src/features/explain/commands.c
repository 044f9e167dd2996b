/* The commands that describe a pattern. */
#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/command/command.h"
#include "src/narrate/outline.h"
#include "src/page/prose.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"

static Status show(Call *call, View *view)
{
    bool is_stepping = (call->place & IN_SESSION) && call->debugger->has_subject;
    view(call->out, call->debugger, (Window){.no_step = !is_stepping});
    return STATUS_OK;
}

/* Whether some item takes half of a character above U+FFFF. */
static bool splits_pairs(const RxTree *tree)
{
    const RxNode *node = tree->options & RX_CODE_UNITS ? tree->root : NULL;
    while (node && node->kind != RX_NODE_DOT &&
           !(node->kind == RX_NODE_SET &&
             rx_set_intersects(node->set,
                               &(RxSet){&(RxRange){RX_HIGH_HALF, RX_LAST_HALF}, .count = 1})) &&
           !(node->kind == RX_NODE_CHAR && rx_is_half(node->character.code)))
        node = rx_node_walk(node, tree->root);
    return node != NULL;
}

static Status explain_text(Call *call)
{
    const RxTree *tree = rx_pattern_tree(call->debugger->pattern);
    const char *lead = "Options: ";
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (settings_options(&call->debugger->settings) & option->bit & ~(RX_UTF | RX_BYTES)) {
            SAY(call->out, "{}{} ({})", as_words(lead), as_words(option->name),
                as_words(option->meaning));
            lead = "; ";
        }
    }
    if (!(tree->options & RX_UTF))
        SAY(call->out, "{}no utf (every byte is a character)", as_words(lead));
    if (splits_pairs(tree))
        SAY(call->out, "{}no u or v (an emoji counts as two characters)", as_words(lead));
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

const Command explain_commands[] = {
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
