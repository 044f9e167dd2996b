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

/* Each expands from `at` to `end`, in one syntax. False means that the error has been set. */
bool rx_expand_pcre2(RxTemplate *reader);
bool rx_expand_perl(RxTemplate *reader);
bool rx_expand_javascript(RxTemplate *reader);
bool rx_expand_python(RxTemplate *reader);
bool rx_expand_java(RxTemplate *reader);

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

/* Moves past blanks, where the flavor allows them in braces. */
void rx_template_skip_blanks(RxTemplate *reader);
/* Returns how many digits it read. A huge value stays huge. */
uint32_t rx_template_read_digits(RxTemplate *reader, uint32_t base, uint32_t most, uint32_t *value);
/* Inserts the text up to the next of the `special` characters; false if there is none before it. */
bool rx_template_insert_plain(RxTemplate *reader, const char *special);
/* Each inserts nothing for a group that is unset or does not exist, and returns true. */
bool rx_template_insert_group(RxTemplate *reader, uint32_t group);
/* The same for what $&, $`, $' and $_ stand for. */
bool rx_template_insert_context(RxTemplate *reader, int symbol);

static inline bool rx_template_is_set(const RxTemplate *reader, uint32_t group)
{
    return group < reader->match->group_count && reader->match->groups[group].start != RX_UNSET;
}

/* The highest group that is set, or 0. */
uint32_t rx_template_last_group(const RxTemplate *reader);

/* A group's number or name, as written. */
typedef struct {
    RxText name; /* empty for a number */
    uint32_t number;
} RxGroupReference;

/* False, without an error, when neither comes next. */
bool rx_template_read_group(RxTemplate *reader, RxGroupReference *group);
/* Of several groups with one name, the first that is set. RX_UNSET if there is no such group. */
uint32_t rx_template_find_group(const RxTemplate *reader, RxGroupReference reference);

typedef enum {
    RX_ESCAPE_CHARACTER,
    RX_ESCAPE_GROUP,
    RX_ESCAPE_MODE, /* \U \L \u \l \Q \E, and Perl's \F */
} RxEscapeKind;

typedef struct {
    RxEscapeKind kind;
    uint32_t code; /* the character, or the mode's letter */
    RxGroupReference group;
} RxEscape;

/* Reads what starts with the backslash at `at`. */
bool rx_template_read_escape(RxTemplate *reader, RxEscape *escape);

#endif
