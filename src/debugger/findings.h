/* What a scan found, kept so that the findings can be opened in the debugger one by one. */
#ifndef DEBUGGER_FINDINGS_H
#define DEBUGGER_FINDINGS_H

#include "engine/base/arena.h"
#include "src/debugger/debugger.h"
#include "src/page/style.h"
#include "src/source/quoting.h"

typedef enum {
    LEVEL_NONE,
    LEVEL_NOTE,    /* polynomial only through a sliding start */
    LEVEL_WARNING, /* polynomial */
    LEVEL_ERROR,   /* exponential, or not a valid pattern */
    LEVEL_COUNT
} Level;

const char *level_name(Level level);
Role level_role(Level level);

typedef struct {
    const char *file;
    uint32_t line, column;
    Level level;
    const char *verdict; /* "exponential", "quadratic", "invalid" */
    Question question;
    SourceQuoting quoting;
    RxText slow_input; /* NULL data when there is none */
} ScanFinding;

#define FINDINGS_MAX 1000

typedef struct Findings {
    RX_ARRAY(ScanFinding) list; /* the worst first; never empty */
    size_t current;             /* the one that was opened last */
    RxArena arena;
} Findings;

/* Copies the finding's texts. */
void findings_add(Findings *findings, ScanFinding finding);
/* Puts its question and its slow input in place of the debugger's pattern and subjects. */
void findings_open(Findings *findings, size_t index, Debugger *debugger);
/* Frees the list itself too. It may be NULL. */
void findings_free(Findings *findings);

#endif
