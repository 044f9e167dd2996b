/* Graphemes, words, sentences, lines and script runs. Without `utf` a byte is a Latin-1 character.
 * Nothing here keeps state. */
#ifndef RX_UNICODE_SEGMENTS_H
#define RX_UNICODE_SEGMENTS_H

#include "engine/flavor/flavor.h"

typedef enum {
    RX_BREAK_GRAPHEME,
    RX_BREAK_WORD,
    RX_BREAK_SENTENCE,
    RX_BREAK_LINE,
} RxBreakKind;

/* Where the \X that starts at `at`, which is before the end, stops. */
uint32_t rx_grapheme_end(RxText text, uint32_t at, bool utf, const RxFlavor *flavor);

/* Whether all of the text is in one script, as (*script_run:...) demands. */
bool rx_is_script_run(RxText text, bool utf);

/* Perl's \b{gcb}, \b{wb}, \b{sb} and \b{lb}, at any position up to the end. */
bool rx_is_break(RxText text, uint32_t at, bool utf, RxBreakKind kind);

#endif
