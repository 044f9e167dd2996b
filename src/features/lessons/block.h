/* The fenced blocks of a lesson: demonstrations, exercises and predictions. They are data, never
 * commands, so a lesson can do nothing but set up a match. docs/teaching.md has the format. */
#ifndef LESSONS_BLOCK_H
#define LESSONS_BLOCK_H

#include "src/examples/judge.h"
#include "src/features/lessons/fields.h"
#include "src/panes/views.h"

/* With the budgets on steps, these keep a lesson from hanging the program. */
enum {
    BLOCK_MAX_TEXT = 1000, /* bytes of a subject, a pattern or an answer */
    BLOCK_MAX_EXAMPLES = 100,
    BLOCK_MAX_EXPECTS = 100, /* lines that start with "expect:" */
    BLOCK_MAX_STEPS = 1000000,
    BLOCK_MAX_MEMORY = 64 << 20,
};

typedef enum {
    BLOCK_DEMO,
    BLOCK_EXERCISE,
    BLOCK_PREDICT,
    BLOCK_KIND_COUNT,
} BlockKind;

/* The word after the fence, by kind. */
extern const char *const block_kind_names[BLOCK_KIND_COUNT];

typedef enum {
    ASK_RESULT,
    ASK_COUNT,
    ASK_GROUP,
    ASK_STEP,
} PredictionKind;

typedef struct {
    const char *name;
    View *draw;
} NamedView;

typedef RX_ARRAY(RxText) TextList;

/* Each text ends with a NUL, or has NULL data when its field was not given. */
typedef struct {
    BlockKind kind;
    size_t line;
    Question question; /* under the budgets above; an exercise's pattern is the one to start from */

    /* Demonstration and prediction. */
    RxText subject;
    uint64_t step; /* to open at, or to be predicted */
    const NamedView *view;

    /* Exercise and prediction. */
    RxText id, because;
    TextList hints;
    TextList rights, wrongs; /* sample answers, which check the lesson itself */

    /* Exercise. */
    RX_ARRAY(Example) examples; /* the first expectation of each says whether it has a match */
    uint64_t budget;            /* steps for each example; 0 for no limit */
    RxText model, within;

    /* Prediction. */
    PredictionKind ask;
    RxText group;
} Block;

/* Reads the fields of `block`, whose kind and line are set, keeping their texts in `arena`. Free
 * the block also when this fails. */
bool block_parse(Block *block, FieldReader *reader, RxArena *arena);
void block_free(Block *block);

static inline bool example_matches(const Example *example)
{
    return example->expectations.items[0].kind == EXPECT_MATCH;
}

#endif
