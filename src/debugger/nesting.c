#include "src/debugger/nesting.h"

#include "src/base/memory.h"

uint32_t *nesting_measure(const Debugger *debugger)
{
    uint32_t *nesting = memory_alloc(debugger->source.length + 1, sizeof *nesting);
    const RxNode *root = rx_pattern_tree(debugger->pattern)->root;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        if (rx_node_has_brackets(node) && rx_node_opener(node).end < node->span.end) {
            nesting[rx_node_opener(node).end]++;
            nesting[node->span.end - 1]--;
        }
    }
    for (size_t i = 1; i <= debugger->source.length; i++)
        nesting[i] += nesting[i - 1];
    return nesting;
}

bool nesting_is_depth(const Debugger *debugger)
{
    const RxNode *root = rx_pattern_tree(debugger->pattern)->root;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (node->kind == RX_NODE_CALL)
            return false;
    return debugger->defines.count == 0;
}
