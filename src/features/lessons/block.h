/* The fenced blocks of a lesson: demonstrations, exercises and predictions. They are data, never
 * commands, so a lesson can do nothing but set up a match. docs/teaching.md has the format. */
#ifndef LESSONS_BLOCK_H
#define LESSONS_BLOCK_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "src/features/lessons/fields.h"
#include "src/panes/views.h"

/* With the budgets on steps, these keep a lesson from hanging the program. */
enum {
    BLOCK_MAX_TEXT = 1000, /* bytes of a subject, a pattern or an answer */
    BLOCK_MAX_EXAMPLES = 100,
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
    RxText group; /* a number or a name; "0" is the whole match */
    RxText text;
} ExpectedCapture;

typedef struct {
    RxText subject;
    bool matches;
    RX_ARRAY(ExpectedCapture) captures;
} Example;

typedef struct {
    const char *name;
    View *draw;
} NamedView;

typedef RX_ARRAY(RxText) TextList;

/* Each text ends with a NUL, or has NULL data when its field was not given. */
typedef struct {
    BlockKind kind;
    size_t line;
    RxSetup setup;

    /* Demonstration and prediction. In an exercise, `pattern` is the one to start from. */
    RxText pattern, subject;
    uint64_t step; /* to open at, or to be predicted */
    bool all;
    const NamedView *view;

    /* Exercise and prediction. */
    RxText id, because;
    TextList hints;
    TextList rights, wrongs; /* sample answers, which check the lesson itself */

    /* Exercise. */
    RX_ARRAY(Example) examples;
    uint64_t budget; /* steps for each example; 0 for no limit */
    RxText model, within;

    /* Prediction. */
    PredictionKind question;
    RxText group;
} Block;

/* Reads the fields of `block`, whose kind and line are set, keeping their texts in `arena`. Free
 * the block also when this fails. */
bool block_parse(Block *block, FieldReader *reader, RxArena *arena);
void block_free(Block *block);

/* A search under the budgets above. */
RxSearch block_search(const Block *block);
/* The number of the group that a number or name stands for; RX_UNSET if there is none. */
uint32_t block_group_number(const RxPattern *pattern, RxText group);

#endif
