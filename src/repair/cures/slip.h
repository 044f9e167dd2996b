/* A slip is a way in which a pattern, its call or its template can differ from what was meant. */
#ifndef REPAIR_CURES_SLIP_H
#define REPAIR_CURES_SLIP_H

#include "engine/tree/tree.h"

/* How much evidence it takes to suspect a slip; each grade needs more than the one before. */
typedef enum {
    GRADE_ANY,      /* no grade: in a request, no limit */
    GRADE_PLAIN,    /* hardly ever meant as it stands, so any change of outcome tells */
    GRADE_LIKELY,   /* it is enough that mending it makes a subject match */
    GRADE_POSSIBLE, /* the same, if there is no likelier one */
    GRADE_GUESS,    /* mending it only makes the pattern fit that subject */
    GRADE_FITTED,   /* a usual slip, but only examples can show it */
    GRADE_BLIND,    /* any small edit at all */
} Grade;

/* X(constant, a phrase that gives no answer away) */
#define TOPIC_LIST(X)                   \
    X(NOTATION, "the notation")         \
    X(OPTION, "an option")              \
    X(ANCHOR, "an anchor")              \
    X(ASSERTION, "a lookaround")        \
    X(REPEAT, "a repeat")               \
    X(CLASS, "a class")                 \
    X(GROUP, "a group")                 \
    X(ALTERNATIVES, "the alternatives") \
    X(TEXT, "an item")                  \
    X(TEMPLATE, "the template")

#define TOPIC_CONSTANT(constant, phrase) TOPIC_##constant,
typedef enum {
    TOPIC_LIST(TOPIC_CONSTANT)
} Topic;
#undef TOPIC_CONSTANT

typedef enum {
#define SLIP(constant, name, grade, topic, cost, sentence) SLIP_##constant,
#include "src/repair/cures/slips.def"
#undef SLIP
} SlipKind;

typedef struct {
    const char *name;
    Grade grade;
    Topic topic;
    uint32_t cost;
    const char *sentence;
} SlipRow;

/* A character of a subject. */
typedef struct {
    RxText subject;
    uint32_t at;
} Sighting;

typedef struct {
    SlipKind kind;
    RxSpan item; /* at fault, in the pattern or template; empty where something is missing */
    union {      /* slips.def says which of these a kind has */
        RxSpan other;
        Sighting found;
        const char *words;
        RxLength length;
        struct {
            RxOptionSet bit;
            RxSpan reach, failed; /* what a setting covers, and the item that failed */
        } option;
    };
} Slip;

const SlipRow *slip_row(SlipKind kind);
const char *slip_name(SlipKind kind);
const char *slip_topic(SlipKind kind);

#endif
