/* A question is a pattern and how it is called. Every command answers one, and never a nearby one
 * in silence. It is a plain value that borrows its texts, so a changed copy is another question. */
#ifndef EXAMPLES_QUESTION_H
#define EXAMPLES_QUESTION_H

#include "engine/flavor/flavor.h"

typedef struct {
    RxText pattern;
    RxSetup setup;      /* the flavor and the options, among them those that anchor the call */
    RxSearch search;    /* the offset, `all`, the budgets and the poll function */
    RxText replacement; /* NULL data when nothing is replaced */
    bool split;         /* the subject is cut at the matches; `search.all` is then set too */
    bool is_strict;     /* set by question_strict */
} Question;

/* What reaches the engine. RX_UTF is set just where it reads text: never in a flavor that has no
 * utf, and in one that implies it unless RX_BYTES is wanted. */
RxOptionSet question_options(const RxFlavor *flavor, RxOptionSet wanted);
RxSetup question_setup(const Question *question);
/* Returns NULL and fills `error` on failure. */
RxPattern *question_compile(const Question *question, RxError *error);
/* Before others are compiled beside it, frees what a large pattern can make again. It may be NULL,
 * and no other thread may have it. */
void question_make_room(const RxPattern *pattern);

/* With a step budget that suits running it many times on this subject, unless the user set one. */
Question question_hurried(Question question, RxText subject);
/* For judging an example as the real engine would fare, which has no fast-forward: a match that
 * blows up runs out of steps, and so the example fails. */
Question question_strict(Question question, RxText subject);

#endif
