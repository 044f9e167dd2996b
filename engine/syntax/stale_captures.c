/* A bug of Java's that rxdbg does not copy, and so points out. A greedy repeat of a capture group
 * without choices writes the capture again as the finished match unwinds. Inside another repeat, an
 * early round therefore overwrites what the last one captured. */
#include "engine/syntax/parser.h"
#include "engine/tree/departures.h"

bool rx_note_stale_capture(RxParser *p)
{
    const RxNode *root = p->tree->root;
    if (!RX_ALLOWS(p, PLAIN_ROUNDS_ARE_ATOMIC))
        return true;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (rx_keeps_stale_capture(p->tree, node))
            return rx_note(p, node->span, RX_NOTE_ALWAYS,
                           "by a bug, Java can leave in group %u the text from an earlier round of "
                           "the outer repeat; rxdbg shows that of the last",
                           node->child->group.number);
    return true;
}
