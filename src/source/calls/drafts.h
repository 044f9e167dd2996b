/* The uses that have been found so far. A pattern is read once, however many calls take it. */
#ifndef SOURCE_CALLS_DRAFTS_H
#define SOURCE_CALLS_DRAFTS_H

#include "engine/base/interner.h"
#include "src/source/calls/site.h"
#include "src/source/flow/evaluate.h"
#include "src/source/uses.h"

enum {
    MAX_USES = 50000, /* with the skips, in one text */
};

typedef struct {
    SourceUse use;
    RX_ARRAY(SourceCall) calls;
    Range value;  /* where it is written; empty if that is not its place */
    RxSpan stray; /* where it is passed on out of sight; empty if nowhere */
    bool has_g;
    bool is_string;  /* no compiled pattern: a call makes one of it */
    bool is_counted; /* its groups are */
    uint32_t groups;
} Draft;

typedef struct {
    Reader *reader;
    SourceUses *found;
    RX_ARRAY(Draft) list;
    RxInterner keys;          /* an expression and its flags */
    RX_ARRAY(size_t) numbers; /* for each key: its draft, from 1; 0 if it could not be read */
    uint32_t at;              /* the token whose turn it is */
    bool has_loose_matcher;   /* a call runs a Matcher whose pattern is not known */
    bool has_doubt;           /* `doubt` says why something that looks like a use is none */
    Problem doubt;
} Drafts;

/* How a pattern is given to a call. */
typedef struct {
    Range written;      /* the argument; empty for a text without its quotes */
    Range value;        /* one of its choices */
    const Site *site;   /* NULL when it stands by itself */
    const Flags *flags; /* those of the call, which take the place of a literal's; or NULL */
    bool varies;        /* as its choices */
} Given;

/* The number of its draft, from 1. On 0 there is a skip, or a doubt if it may be no pattern. */
size_t drafts_add(Drafts *drafts, Given given);
/* Each records the reader's problem. */
void drafts_skip(Drafts *drafts, RxSpan expression);
void drafts_doubt(Drafts *drafts);
uint32_t draft_group_count(Draft *draft);
/* Moves them to `found`. */
void drafts_finish(Drafts *drafts);

/* ---- In describe.c ---- */

void draft_add_call(Drafts *drafts, Draft *draft, const Site *site);
/* The same for a call whose receiver may be this pattern, or another. */
void draft_add_likely_call(Drafts *drafts, Draft *draft, const Site *site);
/* Perl's m//, s/// or =~, at that token. */
void draft_add_operator(Drafts *drafts, Draft *draft, uint32_t token);

/* ---- In collect.c ---- */

typedef struct {
    RX_ARRAY(size_t) numbers; /* of drafts */
    bool has_any;             /* there is a pattern, even if it could not be read */
} Patterns;

void drafts_collect(Drafts *drafts);
/* False if the value is no compiled pattern, as far as can be seen. */
bool drafts_add_compiled(Drafts *drafts, Range value, Patterns *patterns);
/* The patterns that a method of a pattern or of a Matcher is called on. */
void drafts_add_receivers(Drafts *drafts, const Site *site, Patterns *patterns);

/* ---- In strays.c ---- */

/* After the calls of a file have been collected, and its parts marked. */
void drafts_follow_strays(Drafts *drafts);

#endif
