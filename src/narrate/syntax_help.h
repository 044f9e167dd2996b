/* `help SYNTAX`: each construct of the pattern language, with an example to run. */
#ifndef NARRATE_SYNTAX_HELP_H
#define NARRATE_SYNTAX_HELP_H

#include "engine/flavor/flavor.h"
#include "src/page/page.h"

typedef struct {
    const char *section;
    const char *form; /* as the index shows it */
    const char *keys; /* between spaces: names, and the ways in which the construct can begin */
    const char *title, *text;
    const char *flavor; /* one that has it; NULL for the default */
    const char *pattern;
    const char *subject; /* as -e reads it */
    const char *match;   /* what the example matches; NULL for no match */
} SyntaxTopic;

/* NULL past the end. */
const SyntaxTopic *syntax_topic_at(size_t index);
/* By name, or by the longest key that `text` starts with; NULL if there is none. */
const SyntaxTopic *syntax_topic_find(RxText text);

/* A topic as it is in one flavor. */
typedef struct {
    SyntaxTopic topic;
    const RxFlavor *flavor;
    RxOptionSet options; /* that the example needs */
    bool exists;         /* the example does what it says */
    RxError error;       /* with RX_OK unless the flavor refuses the example */
} SyntaxEntry;

SyntaxEntry syntax_entry(const SyntaxTopic *topic, const RxFlavor *flavor);
/* The topic for which a variant is written, and whether it applies to the flavor; NULL past the
 * end. */
const char *syntax_variant_at(size_t index, const RxFlavor *flavor, bool *applies);

/* False, with nothing drawn, for an unknown topic. An empty one, or "syntax", gives the index. */
bool view_syntax_help(Page *page, RxText topic, const RxFlavor *flavor);

#endif
