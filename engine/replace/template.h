/* Expanding a replacement template. As in PCRE2, it is read afresh for each match, so a fault in it
 * shows only when a match makes that part of it count. */
#ifndef RX_REPLACE_TEMPLATE_H
#define RX_REPLACE_TEMPLATE_H

#include "engine/replace/output.h"

typedef struct {
    const RxPattern *pattern;
    const RxFlavor *flavor;
    bool utf, extended;
    bool perl; /* TEMPLATE_INTERPOLATES */
    RxText subject, text;
    const RxMatch *match;
    RxOutput *output;
    RxError *error;
    uint32_t at, end; /* what is left to read of `text`, or of one choice in it */
    uint32_t depth;   /* of choices */
} RxTemplate;

/* Expands from `at` to `end`. False means that the error has been set. */
bool rx_template_expand(RxTemplate *reader);

/* ---- Between the files of this folder ---- */

/* The next byte, or -1 at the end. */
static inline int rx_template_peek(const RxTemplate *reader)
{
    return reader->at < reader->end ? (uint8_t)reader->text.data[reader->at] : -1;
}

/* Moves past `text` if it comes next. */
bool rx_template_take(RxTemplate *reader, const char *text);
/* The error's span runs from `start` to the current place. `hint` may be NULL. */
bool rx_template_fail(RxTemplate *reader, uint32_t start, const char *message, const char *hint);

/* A group's number or name, as written. */
typedef struct {
    RxText name; /* empty for a number */
    uint32_t number;
} RxGroupReference;

/* False, without an error, when neither comes next. */
bool rx_template_read_group(RxTemplate *reader, RxGroupReference *group);

typedef enum {
    RX_ESCAPE_CHARACTER,
    RX_ESCAPE_GROUP,
    RX_ESCAPE_MODE, /* \U \L \u \l \Q \E */
} RxEscapeKind;

typedef struct {
    RxEscapeKind kind;
    uint32_t code; /* the character, or the mode's letter */
    RxGroupReference group;
} RxEscape;

/* Reads what starts with the backslash at `at`. */
bool rx_template_read_escape(RxTemplate *reader, RxEscape *escape);

#endif
