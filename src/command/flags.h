/* The table of flags and settings, whose rows are in flags.def. */
#ifndef COMMAND_FLAGS_H
#define COMMAND_FLAGS_H

#include "src/debugger/debugger.h"

typedef enum {
#define FLAG(constant, name, letter, role, type, value, help) FLAG_##constant,
#include "src/command/flags.def"
#undef FLAG
    FLAG_TOTAL
} FlagId;

/* A list of flags for a command's row. */
#define FLAGS(...) ((const FlagId[]){__VA_ARGS__, FLAG_TOTAL})

/* When a command or a flag came. An abbreviation goes on naming what it named, so the oldest of the
 * names that it begins win. */
typedef enum {
    RELEASE_0_1,
    RELEASE_0_2,
    RELEASE_COUNT
} Release;

typedef enum {
    FLAG_ROLE_SETTING,    /* part of the debugger's state, and saved with it */
    FLAG_ROLE_PREFERENCE, /* part of the state, but the reader's own: not saved */
    FLAG_ROLE_COMMON,     /* taken by every command */
    FLAG_ROLE_INPUT,      /* says where pattern and subject come from: command line only */
    FLAG_ROLE_OWN,        /* taken by the commands that list it */
} FlagRole;

typedef enum {
    FLAG_TYPE_SWITCH,
    FLAG_TYPE_NUMBER,
    FLAG_TYPE_SIZE, /* a number with K, M or G */
    FLAG_TYPE_CHOICE,
    FLAG_TYPE_WORD,
    FLAG_TYPE_TEXT,
    FLAG_TYPE_LIST, /* a TEXT of which every use counts; in a batch request, also a list */
    FLAG_TYPE_FILE, /* never taken from a script or a batch request */
} FlagType;

typedef struct {
    FlagId id;
    const char *name;
    char letter; /* 0 when there is no short form */
    FlagRole role;
    FlagType type;
    const char *value, *help;
    Release since;
} Flag;

extern const Flag flag_table[FLAG_TOTAL];

/* A flag as it was given. */
typedef struct {
    RxText text;     /* NULL data when the flag was not given; else a NUL follows it */
    uint64_t number; /* a NUMBER or SIZE, the index of a CHOICE, or 1 for a SWITCH that is on */
} FlagValue;

typedef struct {
    FlagId id;
    FlagValue value;
} FlagUse;

/* Letter case, and _ for -, make no difference. Each returns NULL for an unknown name. */
const Flag *flag_named(const char *name);
const RxOption *option_named(const char *name);

/* Whether the debugger keeps the flag's value, so that `set` takes it. */
bool flag_is_setting(const Flag *flag);
/* Whether it is a switch that starts on, so that --no-NAME is the form worth showing. */
bool flag_is_negated(const Flag *flag);
/* The words that the flag takes, from 0; NULL data past the end, or where they are not fixed. */
RxText flag_choice(const Flag *flag, size_t index);

/* Checks `text`, which has a NUL after it, against the flag's type. A SWITCH takes on or off. */
bool flag_read(const Flag *flag, RxText text, FlagValue *value, RxError *error);
/* Changes the settings as the flag says. Flags that are not about settings change nothing. */
bool flag_apply(FlagUse use, Settings *settings, RxError *error);
/* Appends a setting's value as `set` takes it. */
void flag_show(const Flag *flag, const Settings *settings, Buffer *out);

#endif
