/* A scan: the patterns in a tree of source files, each with its verdict. The result depends on the
 * files alone, never on the number of threads or on their timing. */
#ifndef SCAN_SCAN_H
#define SCAN_SCAN_H

#include "engine/base/interner.h"
#include "engine/base/text.h"
#include "src/debugger/findings.h"
#include "src/input/places.h"
#include "src/input/source_file.h"
#include "src/repair/checkup.h"
#include "src/source/uses.h"

/* A question that is checked once, however often the code asks it. */
typedef struct {
    Question question;
    Checkup checkup; /* it has no diagnosis if the pattern does not compile */
    RxError *error;  /* then this says why */
    bool is_invalid; /* and this, that the real engine refuses it too */
    Level level;
    bool wants_fixes;
} Check;

/* What may pass: growth up to a bound, or what has no growth to compare. */
typedef struct {
    enum {
        TOLERATES_NOTHING,
        TOLERATES_GROWTH,
        TOLERATES_UNKNOWN,
        TOLERATES_INVALID,
    } kind;
    RxGrowth growth;
} Tolerance;

typedef enum {
    EXCUSE_NONE,
    EXCUSE_FLAG, /* --allow */
    EXCUSE_COMMENT,
    EXCUSE_BASELINE,
    EXCUSE_COUNT
} Excuse;

typedef struct ScanFile ScanFile;

/* A pattern at its place in a file. */
typedef struct {
    const ScanFile *file;
    RxSpan span;
    SourcePlace place;
    /* It has one of these, but only in a file that has something to report. */
    const SourceUse *use;
    const SourceSkip *fault; /* a literal that the language refuses, as for a flag that it lacks */
    Tolerance tolerance;     /* by a comment */

    Check *check;          /* of the worst call */
    const char *call_name; /* NULL when a search is assumed */
    uint32_t call_line;
    RxText replacement;
    Excuse excuse;
} Entry;

/* What was not checked, or is worth a word. */
typedef struct {
    SourcePlace place; /* zeroed where it is about the whole file */
    const char *reason, *message;
} Omission;

struct ScanFile {
    const char *path;
    size_t name_start; /* in the path, after the folder that was named, or that holds it */
    bool is_named;     /* by the user, and not found in a folder */
    bool is_read;
    RX_ARRAY(Entry) entries;
    RX_ARRAY(Omission) skipped, remarks;
    RxArena arena;

    /* These are dropped once it is clear that there is nothing to show. */
    SourceLanguage language;
    SourceFile source;
    Places places;
    SourceUses found;
};

typedef struct {
    const char *encoding;
    bool heeds_git;
    uint64_t budget_ms, fix_budget_ms;
    Tolerance tolerance; /* by --allow */
    Level fixes_from;    /* the least level for which fixes are sought */
    /* Called on the caller's thread, with words for a progress line; false stops the scan. */
    bool (*report)(const char *words, void *data);
    void *data;
} ScanOptions;

/* Set `options`, and zero the rest. */
typedef struct {
    ScanOptions options;
    RX_ARRAY(ScanFile) files;
    RX_ARRAY(Entry *) findings; /* those with a level or of unknown growth, the worst first */

    RX_ARRAY(Check *) checks; /* by their numbers in `questions` */
    RxInterner questions, paths;
    const char *folder; /* that is being walked */
    RxArena arena;
} Scan;

/* Adds a file, or the files below a folder. False, with an error, if there is no such thing or the
 * scan was stopped. */
bool scan_add_path(Scan *scan, const char *path, RxError *error);
/* Reads the files and checks their patterns. False if it was stopped. */
bool scan_run(Scan *scan);
/* Seeks fixes for the findings that are not excused, or for all. False if it was stopped. */
bool scan_find_fixes(Scan *scan, bool for_excused_too);
void scan_free(Scan *scan);

/* ---- Verdicts ---- */

bool check_is_slow(const Check *check);
bool check_is_unknown(const Check *check);
/* A clause that says why it is. */
const char *check_reason(const Check *check);
/* "exponential", "quadratic", "unknown", "invalid": what a comment would have to allow. */
const char *check_verdict(const Check *check);
/* Positive if `a` is the worse, as for qsort. */
int check_compare(const Check *a, const Check *b);

/* Reads a growth, "unknown" or "invalid". */
bool tolerance_named(const char *name, Tolerance *tolerance);
bool tolerance_covers(Tolerance tolerance, const Check *check);

/* Whether a report lists it: it is not excused, and is no mere note unless those are wanted. */
bool entry_is_listed(const Scan *scan, const Entry *entry, bool with_notes);

typedef struct {
    size_t files, unread, patterns, skipped;
    size_t levels[LEVEL_COUNT], unknown; /* of what is not excused */
    size_t excused[EXCUSE_COUNT];
    size_t failing;
} Totals;

Totals scan_totals(const Scan *scan);

#endif
