/* How a pattern is compiled, run and shown. A plain value. */
#ifndef DEBUGGER_SETTINGS_H
#define DEBUGGER_SETTINGS_H

#include "engine/flavor/flavor.h"
#include "src/source/quoting.h"

typedef enum {
    DETAIL_FINE,   /* every step */
    DETAIL_COARSE, /* a run of literals is one stop, and attempts that fail at once are none */
} Detail;

typedef enum {
    COLOR_AUTO,
    COLOR_ALWAYS,
    COLOR_NEVER,
} ColorWhen;

typedef struct {
    const RxFlavor *flavor;
    RxOptionSet options; /* as wished: utf stays here under a flavor that lacks it */
    RxNewline newline;
    RxBsr bsr;
    char locale[64]; /* empty for ASCII */
    RxCharTables tables;
    bool optimize;
    SourceQuoting quoting; /* zeroed unless the pattern came from source code; it outlasts edits */

    uint64_t offset;
    bool all, split;
    bool fast_forward;
    uint64_t max_steps, max_memory;

    Detail detail;
    ColorWhen color;
    bool ascii;     /* draw with ASCII alone */
    uint64_t width; /* 0 to ask the terminal */
} Settings;

Settings settings_default(void);
/* The options that reach the engine. */
RxOptionSet settings_options(const Settings *settings);
/* Whether files and escapes are to be read as bytes. */
bool settings_want_bytes(const Settings *settings);
/* utf and bytes are opposites, so switching one switches the other. */
void settings_switch(Settings *settings, RxOptionSet options, bool on);
/* Whether the two give the same steps for every pattern and subject. */
bool settings_match_alike(const Settings *a, const Settings *b);
/* Copies the settings that only affect how things are shown. */
void settings_copy_display(Settings *to, const Settings *from);

#endif
