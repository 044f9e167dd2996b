/* The answer of any engine to a generated case, as text that can be compared and printed. */
#ifndef DIFFERENTIAL_ANSWER_H
#define DIFFERENTIAL_ANSWER_H

#include "tests/support/generator.h"

#define MAX_GROUPS 64

typedef struct {
    char text[4096]; /* "error", or the mark and all matches: "<m> 0-2 u; 2-3 2-3;" */
    bool gave_up;    /* at a limit, on endless recursion, or where \K stops all progress */
} Answer;

void answer_add(Answer *answer, const char *text);
void answer_add_mark(Answer *answer, RxText mark);
void answer_add_match(Answer *answer, const RxSpan *groups, uint32_t count);

typedef Answer (*RealEngine)(const GeneratedCase *generated);

Answer ask_pcre2(const GeneratedCase *generated);
/* Of the installed library, as in 1042. */
int pcre2_version(void);
#ifdef HAVE_PCRE1
Answer ask_pcre1(const GeneratedCase *generated);
#endif

typedef enum {
    WAY_PLAIN,
    WAY_RECORDED,
    WAY_OPTIMIZED,
    WAY_COUNT,
} Way;

Answer ask_rxdbg(const GeneratedCase *generated, const char *flavor, Way way);

#endif
