/* The patterns in a program's source, and how it calls them.
 *
 * Any bytes may be given. Time and memory are linear in the text, and nothing is shared between
 * calls, so threads may read different texts at once. Spans are in the text unless it says so. */
#ifndef SOURCE_USES_H
#define SOURCE_USES_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/flavor/flavor.h"
#include "src/source/quoting.h"

#define SOURCE_MAX_TEXT ((size_t)16 << 20)

/* One way in which the program runs a pattern. */
typedef struct {
    const char *name;    /* "fullmatch", "preg_split", "s///"; NULL when a search is assumed */
    RxSpan span;         /* of that name; else of the pattern, or of where it is passed on */
    RxOptionSet options; /* beside the pattern's own: RX_ANCHORED, RX_ENDANCHORED, a template's */
    bool all, split;
    RxText replacement; /* a template for the flavor; NULL data if there is none, or none known */
    const char *notes;  /* sentences on what surprises, each ending in \n; often empty */
} SourceCall;

/* A literal that gives a part of a pattern. */
typedef struct {
    RxSpan span;  /* all of it, with prefix, quotes and flags; of a here-document, only its text */
    RxSpan gives; /* in the pattern */
    SourceQuoting quoting;
} SourcePiece;

typedef struct {
    RxText pattern;         /* as the engine gets it */
    const RxFlavor *flavor; /* NULL for C and JSON, which have no engine of their own */
    RxOptionSet options;    /* with RX_UTF, unless it reads bytes */
    bool leaves_utf_open;   /* the code does not say which, as in Perl: the subject decides */
    const char *notes;      /* as a call's */

    /* Where it is written: a literal, or the expression that joins several. A constant that stands
     * for the whole pattern is followed to its value; any other name is itself the place. */
    RxSpan span;
    RxSpan extent;         /* the same with the call that it is written in, if any */
    SourceQuoting quoting; /* of its first literal; in PHP, with the whole's delimiters and flags */
    bool is_replaceable;   /* one literal in that quoting can stand in place of `span` */
    bool is_part;          /* it goes into a longer string, or is passed on as a string */
    const SourcePiece *pieces;
    size_t piece_count;
    const RxSpan *origins; /* for each byte of the pattern, the character or escape that gave it */

    const SourceCall *calls; /* at least one; they differ in their place or in what they do */
    size_t call_count;
} SourceUse;

/* A use whose pattern cannot be read. */
typedef struct {
    RxSpan span;                /* the pattern's expression */
    RxSpan culprit;             /* the part that is not known, or is wrong */
    bool is_fault;              /* the language itself refuses it; else it is built at run time */
    const char *reason;         /* "built at run time", or the fault in a few words */
    const char *message, *hint; /* as an RxError's; the message names the culprit */
} SourceSkip;

/* Zero it before use. It borrows nothing from the text. Each list is in the order of the text. */
typedef struct {
    RX_ARRAY(SourceUse) uses;
    RX_ARRAY(SourceSkip) skips;
    RX_ARRAY(RxSpan) comments;
    RxArena arena;
} SourceUses;

/* By the file's name, or else by a #! line at the start of `text`, which may be empty. It is
 * SOURCE_NONE for C and JSON too, which are only read when pasted. */
SourceLanguage source_language_of_file(const char *path, RxText text);
/* The names of them all, in the order of --from-source; NULL past the end. */
const char *source_language_at(size_t index);
/* "js", as --from-source has it, and "JavaScript". */
const char *source_language_name(SourceLanguage language);
const char *source_language_title(SourceLanguage language);
/* By either of those, in any case; SOURCE_NONE if there is none. */
SourceLanguage source_language_named(const char *name);

/* Reads a whole file, of at most SOURCE_MAX_TEXT bytes. `path` tells TypeScript from JSX, and may
 * be NULL. */
void source_find_uses(SourceLanguage language, const char *path, RxText text, SourceUses *found);
/* Reads a pasted literal or statement, which must hold exactly one use; otherwise it returns NULL,
 * with an error whose span is in `text`. The spans in `found` are in what is left without prompts
 * and the like (see wrapping.h). Free it either way. */
const SourceUse *source_read_pasted(SourceLanguage language, RxText text, SourceUses *found,
                                    RxError *error);
void source_uses_free(SourceUses *found);

/* Where a span of the pattern is written. One that runs over several pieces covers what is between
 * them, or only its first piece if that is a constant from elsewhere. */
RxSpan source_origin(const SourceUse *use, RxSpan in_pattern);
/* The call that tries the most places in a subject; of those alike, the first that says most. */
const SourceCall *source_widest_call(const SourceUse *use);

#endif
