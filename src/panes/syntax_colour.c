#include "src/panes/syntax_colour.h"

#include "src/base/memory.h"
#include "src/debugger/item.h"
#include "src/panes/cache.h"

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

static RxSpan closer_of(const RxNode *group)
{
    return (RxSpan){group->span.end - 1, group->span.end};
}

void syntax_light_group(Canvas *canvas, const RxNode *group)
{
    if (span_is_empty(rx_node_opener(group)))
        return;
    canvas_colour(canvas, rx_node_opener(group), ROLE_BRACKET);
    canvas_colour(canvas, closer_of(group), ROLE_BRACKET);
}

static void fill(uint8_t *roles, RxSpan span, Role role)
{
    if (!span_is_empty(span))
        memset(roles + span.start, (int)role, span.end - span.start);
}

static uint8_t *find_roles(const RxTree *tree)
{
    uint8_t *roles = memory_alloc(tree->source.length + 1, 1);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        if (!span_is_empty(rx_node_opener(node))) {
            fill(roles, rx_node_opener(node), syntax_role(node));
            fill(roles, closer_of(node), syntax_role(node));
        } else if (node->kind == RX_NODE_REPEAT) {
            fill(roles, node->repeat.quantifier, syntax_role(node));
        } else if (node->kind == RX_NODE_BRANCH) {
            if (node->next)
                fill(roles, (RxSpan){node->span.end, node->next->span.start}, ROLE_SYNTAX_GROUP);
        } else if (node->kind != RX_NODE_GROUP) {
            fill(roles, node->span, syntax_role(node));
        }
    }
    return roles;
}

void syntax_paint(Canvas *canvas, Debugger *debugger)
{
    ViewCache *cache = view_cache(debugger);
    if (!cache->syntax_roles)
        cache->syntax_roles = find_roles(rx_pattern_tree(debugger->pattern));
    for (uint32_t at = canvas->range.start; at < canvas->range.end; at++)
        canvas_colour(canvas, (RxSpan){at, at + 1}, (Role)cache->syntax_roles[at]);
}

bool syntax_paint_brackets(Canvas *canvas, const RxTree *tree, size_t offset)
{
    for (const RxNode *node = tree->root; node && node->span.start <= offset;
         node = rx_node_walk(node, tree->root)) {
        if (node->span.end <= offset || span_is_empty(rx_node_opener(node)))
            continue;
        if (span_has(rx_node_opener(node), offset) || offset + 1 == node->span.end) {
            syntax_light_group(canvas, node);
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

bool syntax_has_halves(const Debugger *debugger)
{
    return debugger->pattern && rx_pattern_tree(debugger->pattern)->options & RX_CODE_UNITS;
}

/* Where the settings that the pattern starts with end. Those count as the whole pattern's. */
static uint32_t end_of_leading_settings(const RxTree *tree)
{
    uint32_t end = 0;
    for (const RxNode *node = tree->root->child ? tree->root->child->child : NULL; node;
         node = node->next) {
        if (node->kind != RX_NODE_SETTING && node->kind != RX_NODE_COMMENT)
            return node->span.start;
        end = node->span.end;
    }
    return end;
}

OptionSpread syntax_options(Debugger *debugger)
{
    OptionSpread *spread = &view_cache(debugger)->options;
    if (spread->known)
        return *spread;
    const RxTree *tree = rx_pattern_tree(debugger->pattern);
    uint32_t start = end_of_leading_settings(tree);
    *spread = (OptionSpread){true, 0, ~(RxOptionSet)0};
    for (size_t i = 0; i < tree->scope_count; i++) {
        if (tree->scopes[i].span.end <= start && i + 1 < tree->scope_count)
            continue;
        spread->anywhere |= tree->scopes[i].options;
        spread->everywhere &= tree->scopes[i].options;
    }
    spread->everywhere &= spread->anywhere;
    return *spread;
}
