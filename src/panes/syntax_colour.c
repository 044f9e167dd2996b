#include "src/panes/syntax_colour.h"

#include "src/debugger/item.h"

Role syntax_role(const RxNode *node)
{
    static const Role roles[] = {
        [RX_NODE_GROUP] = ROLE_SYNTAX_GROUP,
        [RX_NODE_CONDITION] = ROLE_SYNTAX_GROUP,
        [RX_NODE_BRANCH] = ROLE_PLAIN,
        [RX_NODE_REPEAT] = ROLE_SYNTAX_REPEAT,
        [RX_NODE_CHAR] = ROLE_PLAIN,
        [RX_NODE_SET] = ROLE_SYNTAX_CLASS,
        [RX_NODE_DOT] = ROLE_SYNTAX_CLASS,
        [RX_NODE_BYTE] = ROLE_SYNTAX_CLASS,
        [RX_NODE_LINEBREAK] = ROLE_SYNTAX_CLASS,
        [RX_NODE_GRAPHEME] = ROLE_SYNTAX_CLASS,
        [RX_NODE_ANCHOR] = ROLE_SYNTAX_ANCHOR,
        [RX_NODE_BACKREF] = ROLE_SYNTAX_REFERENCE,
        [RX_NODE_CALL] = ROLE_SYNTAX_REFERENCE,
        [RX_NODE_KEEP] = ROLE_SYNTAX_ANCHOR,
        [RX_NODE_VERB] = ROLE_SYNTAX_CONTROL,
        [RX_NODE_CALLOUT] = ROLE_SYNTAX_CONTROL,
        [RX_NODE_CODE] = ROLE_SYNTAX_CONTROL,
        [RX_NODE_SETTING] = ROLE_SYNTAX_OPTION,
        [RX_NODE_COMMENT] = ROLE_DIM,
    };
    return roles[node->kind];
}

static void paint_brackets(Canvas *canvas, const RxNode *group, Role role)
{
    canvas_colour(canvas, rx_node_opener(group), role);
    canvas_colour(canvas, (RxSpan){group->span.end - 1, group->span.end}, role);
}

void syntax_paint(Canvas *canvas, const RxTree *tree)
{
    for (const RxNode *node = tree->root; node && node->span.start < canvas->range.end;
         node = rx_node_walk(node, tree->root)) {
        if (node->span.end < canvas->range.start)
            continue;
        if (!span_is_empty(rx_node_opener(node))) {
            paint_brackets(canvas, node, syntax_role(node));
        } else if (node->kind == RX_NODE_REPEAT) {
            canvas_colour(canvas, node->repeat.quantifier, syntax_role(node));
        } else if (node->kind == RX_NODE_BRANCH) {
            if (node->next)
                canvas_colour(canvas, (RxSpan){node->span.end, node->next->span.start},
                              ROLE_SYNTAX_GROUP);
        } else if (node->kind != RX_NODE_GROUP) {
            canvas_colour(canvas, node->span, syntax_role(node));
        }
    }
}

bool syntax_paint_brackets(Canvas *canvas, const RxTree *tree, size_t offset)
{
    for (const RxNode *node = tree->root; node && node->span.start <= offset;
         node = rx_node_walk(node, tree->root)) {
        if (node->span.end <= offset || span_is_empty(rx_node_opener(node)))
            continue;
        if (span_has(rx_node_opener(node), offset) || offset + 1 == node->span.end) {
            paint_brackets(canvas, node, ROLE_BRACKET);
            return true;
        }
    }
    return false;
}

unsigned syntax_show_flags(const Debugger *debugger)
{
    RxOptionSet options = debugger->pattern ? rx_pattern_tree(debugger->pattern)->options
                                            : settings_options(&debugger->settings);
    return options & RX_UTF ? 0 : SHOW_BYTES;
}
