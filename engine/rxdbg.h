/* librxdbg: a Perl-compatible regex engine that can show every step it takes.
 *
 * The library has no global state and does no I/O. A compiled pattern is immutable and may be
 * shared between threads; a matcher or a trace belongs to one thread at a time. Offsets are bytes,
 * and ends are exclusive. Where a flavor counts in UTF-16, the place between the halves of a pair
 * is two bytes into its character. A zeroed RxConfig, RxSearch or RxQuery asks for the defaults. */
#ifndef RXDBG_H
#define RXDBG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define RX_API __attribute__((visibility("default")))
#else
#define RX_API
#endif

#define RX_VERSION "0.2.0"

#define RX_MAX_PATTERN ((size_t)256 << 10)
#define RX_MAX_SUBJECT ((size_t)1 << 30)
#define RX_DEFAULT_MAX_MEMORY ((size_t)1 << 30)
#define RX_DEFAULT_MAX_STEPS UINT64_C(2000000000)

/* ---- Basics ---- */

/* Both ends of the span of a group that has captured nothing. */
#define RX_UNSET UINT32_MAX

typedef struct {
    uint32_t start, end;
} RxSpan;

/* Borrowed bytes; they may hold NUL and need not end with one. */
typedef struct {
    const char *data;
    size_t length;
} RxText;

typedef enum {
    RX_OK,           /* success; for a search, a match */
    RX_NO_MATCH,     /* the search ended without one */
    RX_PAUSED,       /* a recording has more to do */
    RX_BAD_PATTERN,  /* the error's span is in the pattern */
    RX_BAD_SUBJECT,  /* too long, invalid UTF-8 or a bad offset; the span is in the subject */
    RX_BAD_TEMPLATE, /* the span is in the replacement template */
    RX_RUN_ERROR,    /* the real engine gives up too, as on endless recursion */
    RX_STEP_LIMIT,
    RX_MEMORY_LIMIT,
    RX_NO_MEMORY,
    RX_STOPPED, /* by the poll function or by a hook */
} RxStatus;

/* The texts are plain sentences. They may quote the user's bytes, so escape them for display. */
typedef struct {
    RxStatus status;
    RxSpan span;
    char message[256];
    char hint[256]; /* empty when there is nothing to suggest */
} RxError;

/* ---- Options and flavors ---- */

/* X(constant, name, inline letters, meaning) */
#define RX_OPTION_LIST(X)                                                                     \
    X(CASELESS, "caseless", "i", "letters match in either case")                              \
    X(MULTILINE, "multiline", "m", "^ and $ also match at line breaks")                       \
    X(DOTALL, "dotall", "s", "a dot also matches a line break")                               \
    X(EXTENDED, "extended", "x", "white space and # comments in the pattern are ignored")     \
    X(EXTENDED_MORE, "extended_more", "xx", "as extended, and blanks in classes too")         \
    X(NO_AUTO_CAPTURE, "no_auto_capture", "n", "only named groups capture")                   \
    X(UNGREEDY, "ungreedy", "U", "repeats are lazy, and a ? after one makes it greedy")       \
    X(DOLLAR_ENDONLY, "dollar_endonly", "", "$ does not match before a final line break")     \
    X(EXTRA, "extra", "X", "an unknown escape is an error")                                   \
    X(DUPNAMES, "dupnames", "J", "several groups may have one name")                          \
    X(UTF, "utf", "", "pattern and subject are UTF-8")                                        \
    X(UCP, "ucp", "", "\\w, \\d, \\s, \\b and POSIX classes know Unicode")                    \
    X(ANCHORED, "anchored", "", "a match must start at the start offset")                     \
    X(ENDANCHORED, "endanchored", "", "a match must end at the end of the subject")           \
    X(FIRSTLINE, "firstline", "", "a match must start in the first line")                     \
    X(NOTBOL, "notbol", "", "the subject's start is not the start of a line")                 \
    X(NOTEOL, "noteol", "", "the subject's end is not the end of a line")                     \
    X(NOTEMPTY, "notempty", "", "an empty match does not count")                              \
    X(NOTEMPTY_ATSTART, "notempty_atstart", "", "an empty match at the start does not count") \
    X(NO_START_OPTIMIZE, "no_start_optimize", "", "no start position is passed over")         \
    X(NO_AUTO_POSSESS, "no_auto_possess", "", "repeats are never made possessive")            \
    X(NO_DOTSTAR_ANCHOR, "no_dotstar_anchor", "", "a leading .* does not act as an anchor")   \
    X(SUBSTITUTE_EXTENDED, "substitute_extended", "", "templates have escapes and choices")   \
    X(CASELESS_RESTRICT, "caseless_restrict", "r", "ASCII letters pair only with ASCII")      \
    X(ASCII_BSD, "ascii_bsd", "aD", "\\d stays ASCII")                                        \
    X(ASCII_BSS, "ascii_bss", "aS", "\\s stays ASCII")                                        \
    X(ASCII_BSW, "ascii_bsw", "aW", "\\w and \\b stay ASCII")                                 \
    X(ASCII_POSIX, "ascii_posix", "aP", "POSIX classes stay ASCII")                           \
    X(ASCII_DIGIT, "ascii_digit", "aT", "[:digit:] and [:xdigit:] stay ASCII")                \
    X(TURKISH_CASING, "turkish_casing", "", "dotted and dotless i pair as in Turkish")

#define RX_OPTION_INDEX(constant, name, letters, meaning) RX_INDEX_##constant,
enum {
    RX_OPTION_LIST(RX_OPTION_INDEX) RX_OPTION_COUNT
};
#undef RX_OPTION_INDEX

#define RX_OPTION_BIT(constant, name, letters, meaning) RX_##constant = 1 << RX_INDEX_##constant,
enum {
    RX_OPTION_LIST(RX_OPTION_BIT)
};
#undef RX_OPTION_BIT

/* RX_CASELESS | RX_UTF and so on. */
typedef uint32_t RxOptions;
/* The same with room for more: its low bits are those of RxOptions. */
typedef uint64_t RxOptionSet;

typedef struct {
    RxOptions bit;
    const char *name, *letters, *meaning;
} RxOptionInfo;

/* Each returns NULL past the end, or for an unknown name. */
RX_API const RxOptionInfo *rx_option_at(size_t index);
RX_API const RxOptionInfo *rx_option_named(const char *name);

typedef struct RxFlavor RxFlavor;

/* Flavor 0 is the default. Each returns NULL past the end, or for an unknown name. Check for that:
 * a config takes a NULL flavor as the default, so a misspelt name would silently mean pcre2. */
RX_API const RxFlavor *rx_flavor_at(size_t index);
RX_API const RxFlavor *rx_flavor_named(const char *name);
RX_API const char *rx_flavor_name(const RxFlavor *flavor);
/* The real engine that the flavor follows, such as "PCRE2 10.47". */
RX_API const char *rx_flavor_title(const RxFlavor *flavor);
/* The options that the flavor has. */
RX_API RxOptions rx_flavor_options(const RxFlavor *flavor);
RX_API RxOptionSet rx_flavor_option_set(const RxFlavor *flavor);

typedef enum {
    RX_NEWLINE_LF,
    RX_NEWLINE_CR,
    RX_NEWLINE_CRLF,
    RX_NEWLINE_ANYCRLF,
    RX_NEWLINE_ANY,
    RX_NEWLINE_NUL,
    /* These two come with a flavor, and cannot be asked for. */
    RX_NEWLINE_SEPARATORS, /* LF, CR, U+2028 and U+2029, each by itself */
    RX_NEWLINE_UNICODE,    /* those, U+0085, and CR LF as one */
} RxNewline;

/* What \R matches. */
typedef enum {
    RX_BSR_UNICODE,
    RX_BSR_ANYCRLF,
} RxBsr;

enum {
    RX_CTYPE_ALPHA = 1 << 0,
    RX_CTYPE_DIGIT = 1 << 1,
    RX_CTYPE_LOWER = 1 << 2,
    RX_CTYPE_UPPER = 1 << 3,
    RX_CTYPE_SPACE = 1 << 4,
    RX_CTYPE_PUNCT = 1 << 5,
    RX_CTYPE_GRAPH = 1 << 6,
    RX_CTYPE_PRINT = 1 << 7,
    RX_CTYPE_CNTRL = 1 << 8,
    RX_CTYPE_XDIGIT = 1 << 9,
};

/* What a locale says about each byte. */
typedef struct {
    uint16_t types[256];     /* RX_CTYPE_ bits */
    uint8_t other_case[256]; /* the byte itself when it has none */
} RxCharTables;

/* A user-defined escape: `name`, backslash included, stands for the pattern text `body`. */
typedef struct {
    RxText name, body;
} RxDefine;

/* ---- Compiling ---- */

typedef struct {
    const RxFlavor *flavor; /* NULL for the default */
    RxOptions options;
    RxNewline newline;
    RxBsr bsr;
    const RxCharTables *tables; /* NULL for ASCII */
    const RxDefine *defines;
    size_t define_count;
    bool optimize; /* steps and bytecode show the real engine's shortcuts */
} RxConfig;

/* What RxConfig holds, and all that later versions add. Only the library knows its size. */
typedef struct RxSetup RxSetup;

/* Starts from a config, or from the defaults for NULL, and borrows its tables and defines. Returns
 * NULL when memory runs out. */
RX_API RxSetup *rx_setup_new(const RxConfig *config);
RX_API void rx_setup_free(RxSetup *setup);
/* Each returns false, and changes nothing, for a name that it does not know. The options include
 * those that have no bit in RxOptions, such as "unicode_sets". */
RX_API bool rx_setup_choose_flavor(RxSetup *setup, const char *name);
RX_API bool rx_setup_switch_option(RxSetup *setup, const char *name, bool on);

typedef struct RxPattern RxPattern;

/* Copies what it needs from its arguments. Returns NULL and fills `error` on failure. */
RX_API RxPattern *rx_compile(RxText source, const RxConfig *config, RxError *error);
RX_API RxPattern *rx_compile_with(RxText source, const RxSetup *setup, RxError *error);
RX_API void rx_pattern_free(RxPattern *pattern);

RX_API RxText rx_pattern_source(const RxPattern *pattern);
/* Counts group 0, the whole match. */
RX_API uint32_t rx_group_count(const RxPattern *pattern);
/* Empty for a group without a name. */
RX_API RxText rx_group_name(const RxPattern *pattern, uint32_t group);
/* The lowest group above `after` with this name, or 0. */
RX_API uint32_t rx_group_named(const RxPattern *pattern, RxText name, uint32_t after);

typedef struct {
    const char *name;    /* the opcode */
    const char *meaning; /* what that opcode does, in a line */
    char operands[96];   /* printable ASCII or UTF-8 */
    RxSpan span;
    RxOptions options;
} RxInstruction;

/* Describes the instruction that steps call `pc`; false past the end. */
RX_API bool rx_instruction_at(const RxPattern *pattern, uint32_t pc, RxInstruction *instruction);
/* One sentence for each shortcut that the real engine would take, from 0; false past the end. */
RX_API bool rx_shortcut_at(const RxPattern *pattern, size_t index, char *text, size_t size);

/* ---- Steps ---- */

#define RX_STEP_KIND_LIST(X)  \
    X(ATTEMPT, "attempt")     \
    X(MATCH, "match")         \
    X(FAIL, "fail")           \
    X(BACKTRACK, "backtrack") \
    X(ENTER, "enter")         \
    X(LEAVE, "leave")         \
    X(CALL, "call")           \
    X(RETURN, "return")       \
    X(CUT, "cut")             \
    X(CALLOUT, "callout")     \
    X(SKIP, "skip")           \
    X(ACCEPT, "accept")       \
    X(REJECT, "reject")

#define RX_STEP_KIND(constant, name) RX_STEP_##constant,
typedef enum {
    RX_STEP_KIND_LIST(RX_STEP_KIND) RX_STEP_KIND_COUNT
} RxStepKind;
#undef RX_STEP_KIND

RX_API const char *rx_step_kind_name(RxStepKind kind);

/* Which way a step went, where its kind and its item leave that open. */
typedef enum {
    RX_DETAIL_NONE,
    /* backtrack */
    RX_DETAIL_GIVE_BACK,   /* a greedy run gives back end..pos, and keeps `held` */
    RX_DETAIL_TAKE_MORE,   /* a lazy run takes pos..end, and has `held` */
    RX_DETAIL_NO_MORE,     /* a lazy run cannot take what is at pos */
    RX_DETAIL_ALTERNATIVE, /* the next one is tried; `node` is that branch */
    RX_DETAIL_LOOP_EXIT,   /* a greedy repeated group goes on without one more round */
    RX_DETAIL_LOOP_AGAIN,  /* a lazy repeated group tries one more round */
    RX_DETAIL_LOOK_NEARER, /* a lookbehind of variable length tries another start */
    /* leave of an assertion; enter of a condition, or leave of the assertion that decides one */
    RX_DETAIL_TRUE,
    RX_DETAIL_FALSE,
    /* leave */
    RX_DETAIL_EMPTY_ROUND, /* this round of a repeated group matched nothing, so it is the last */
    RX_DETAIL_NOT_SCRIPT_RUN, /* `held` mixes scripts */
    RX_DETAIL_ACCEPTED,       /* (*ACCEPT) ends the match, call or assertion that it is in */
    /* skip: pos..end is passed over, or the search ends */
    RX_DETAIL_FIRST_CHARACTER, /* no match can start with what is there */
    RX_DETAIL_LINE_START,      /* a match can only start at the start of a line */
    RX_DETAIL_REQUIRED,  /* the byte `count` is required and the rest of the subject lacks it */
    RX_DETAIL_TOO_SHORT, /* fewer than `count` characters are left */
    RX_DETAIL_ANCHORED,  /* a match could only have started at the first position */
    /* reject, of one candidate; a reject with no detail ends the search */
    RX_DETAIL_EMPTY_MATCH,   /* an empty match does not count here */
    RX_DETAIL_NOT_AT_END,    /* the match, or a lookbehind's branch, ends in the wrong place */
    RX_DETAIL_NO_ROOM,       /* a lookbehind's branch needs `count` characters before pos */
    RX_DETAIL_EMPTY_REFUSED, /* a round of a repeated group may not match nothing */
    /* backtrack */
    RX_DETAIL_LOOK_FURTHER, /* a lookbehind tries a start that is one character further back */
    /* skip, at a repeated group */
    RX_DETAIL_FAILED_BEFORE, /* a round from pos has failed before, so none is tried */
    /* match and fail */
    RX_DETAIL_MERGED, /* alternatives of one character each were tried as one set */
} RxStepDetail;

/* A variable of the pattern's (?{ }) blocks, named without its sigil. */
typedef struct {
    RxText name;
    int64_t value;
} RxVariable;

/* A step and the state just after it. Its pointers last until the next call on its source. */
typedef struct {
    uint64_t number; /* from 1 */
    RxStepKind kind;
    RxStepDetail detail;
    RxSpan span;               /* the item; for a group, its opening or closing bracket */
    const struct RxNode *node; /* the same item in the library's own syntax tree, or NULL */
    uint32_t pc;
    RxOptions options;
    uint32_t pos, end; /* the subject position before and after; a backtrack starts at its choice */
    RxSpan held;       /* the text that the run, group or call holds, where that is known */
    uint32_t count;    /* cut: choices thrown away; enter: the round of a counted repeat, else 0 */
    uint32_t group;    /* the capture group entered, left, called or returned from, else 0 */
    uint64_t origin;   /* after a choice is resumed: the last step before its failed branches */

    uint32_t attempt;     /* where this attempt started */
    uint32_t match_index; /* how many matches were found before it */
    uint32_t choices;     /* pending choice points */
    uint32_t depth;       /* open groups and calls; enter and leave have the depth outside */
    uint32_t call_depth;
    uint32_t group_count;
    const RxSpan *captures; /* group 0 runs from the match's start to `end` */
    const uint32_t *opened; /* where each open group started, else RX_UNSET */
    RxText mark;            /* NULL data when there is none */
    const RxVariable *variables;
    uint32_t variable_count;
    uint32_t callout_number; /* callout: n of (?Cn) */
    RxText callout_text;     /* callout: the text of (?C"text"), else NULL data */
    RxOptionSet option_set;  /* `options`, and those that it has no room for */
    bool leftwards; /* in a lookbehind that runs right to left: a match has `end` before `pos` */
    const uint32_t *cleared; /* enter: the groups that lost their text as this round began */
    uint32_t cleared_count;
} RxStep;

/* ---- Searching ---- */

typedef enum {
    RX_HOOK_CONTINUE,
    RX_HOOK_FAIL,  /* backtrack, as if the item had failed */
    RX_HOOK_ABORT, /* end the search with RX_STOPPED */
} RxHookAction;

typedef RxHookAction (*RxHook)(const RxStep *step, void *data);

/* Called every few milliseconds of long work, with the steps run so far; false stops the work. */
typedef bool (*RxPoll)(uint64_t executed, void *data);

typedef struct {
    size_t offset;
    bool all;           /* a trace goes on after a match; rx_replace replaces every match */
    uint64_t max_steps; /* steps really executed */
    size_t max_memory;  /* for stack, checkpoints and tables */
    bool no_fast_forward;
    RxHook hook; /* called at (?C) callouts */
    bool hook_every_step;
    void *hook_data;
    RxPoll poll;
    void *poll_data;
} RxSearch;

typedef struct {
    const RxSpan *groups;
    uint32_t group_count;
    RxText mark; /* set also when there is no match; NULL data when there is none */
} RxMatch;

typedef struct RxMatcher RxMatcher;

/* Pattern and subject must outlive the matcher. Returns NULL and fills `error` on failure. */
RX_API RxMatcher *rx_matcher_new(const RxPattern *pattern, RxText subject, const RxSearch *search,
                                 RxError *error);
/* Finds the first match, and on each later call the next. `match` lasts until then. */
RX_API RxStatus rx_matcher_next(RxMatcher *matcher, RxMatch *match, RxError *error);
/* The work done so far, as `max_steps` counts it: only roughly the steps of a trace. */
RX_API uint64_t rx_matcher_work(const RxMatcher *matcher);
RX_API void rx_matcher_free(RxMatcher *matcher);

/* The subject with the first match, or all, replaced. On RX_OK and RX_NO_MATCH the caller frees
 * `*result`, which has a NUL after its `*length` bytes. */
RX_API RxStatus rx_replace(const RxPattern *pattern, RxText subject, const RxSearch *search,
                           RxText replacement, char **result, size_t *length, RxError *error);

/* The parts that the flavor's own `split` makes of the subject; an unset span stands for a group
 * that took no part. On RX_OK, and on RX_NO_MATCH when a search finds nothing, the caller frees
 * `*parts`. */
RX_API RxStatus rx_split(const RxPattern *pattern, RxText subject, const RxSearch *search,
                         RxSpan **parts, size_t *count, RxError *error);

/* ---- Growth ---- */

/* Both are above every real degree, so that `degree <= 2` is safe to write. */
#define RX_DEGREE_EXPONENTIAL (UINT32_MAX - 1)
#define RX_DEGREE_UNKNOWN UINT32_MAX

/* Only the library makes one, so later versions may add fields at its end. */
typedef struct {
    uint32_t degree;    /* the work grows as this power of the subject's length: 1 is linear */
    bool proved;        /* no subject is slower; else this is the worst that was found */
    bool only_sliding;  /* it would be linear if it were anchored */
    const char *reason; /* a clause that says why it is unknown or not proved; else NULL */
    /* For a slow pattern: the prefix, the pump many times and the suffix make a slow subject. */
    RxText prefix, pump, suffix;
    const RxSpan *culprits; /* the parts of the pattern that are to blame */
    uint32_t culprit_count;
} RxVerdict;

/* How the cost of a search can grow. Of `search` it reads `all`, the poll function, and `max_steps`
 * as the work to spend (0 for about two seconds' worth). `setup` and `search` may be NULL. Returns
 * NULL and fills `error` on failure. */
RX_API const RxVerdict *rx_check(RxText source, const RxSetup *setup, const RxSearch *search,
                                 RxError *error);
RX_API void rx_verdict_free(const RxVerdict *verdict);

/* ---- Traces ---- */

/* A count that is exact up to RX_MAX_STEP, or as far as the type allows, and rounded beyond. It is
 * always finite. */
typedef long double RxCount;

/* The highest step number that can be reached. */
#define RX_MAX_STEP ((uint64_t)INT64_MAX)

typedef struct {
    RxStatus status; /* RX_PAUSED until the recording ends */
    RxError error;   /* when it ended in anything but RX_OK or RX_NO_MATCH */
    RxCount steps, backtracks, characters_read;
    bool exact;         /* false when there are more than RX_MAX_STEP steps */
    uint64_t last_step; /* the highest number that rx_trace_seek takes */
    uint64_t executed;  /* the steps that were not fast-forwarded */
    uint32_t peak_choices;
    size_t match_count;
    RxText mark;           /* that of the first match, or of the failure */
    size_t memory;         /* bytes of checkpoints and tables */
    bool over_match_limit; /* on this path the real PCRE2 would probably hit its match limit */
} RxSummary;

typedef struct {
    RxSpan span;
    RxCount steps;
} RxHeat;

typedef struct {
    const RxHeat *pattern; /* by start; the steps add up to the total */
    size_t pattern_count;
    const RxHeat *subject; /* match and fail steps by position: equal slices, a byte when short */
    size_t subject_count;
} RxProfile;

typedef struct {
    RxStepDetail detail; /* of the step that will resume it; none for a verb */
    RxSpan span;
    const struct RxNode *node;
    uint32_t pos;
    RxSpan spare;    /* the text that a greedy run can still give back */
    uint64_t origin; /* the last step before it was made, or the step that made it */
} RxChoice;

typedef struct RxTrace RxTrace;

/* Pattern and subject must outlive the trace. Nothing runs until rx_trace_record. */
RX_API RxTrace *rx_trace_new(const RxPattern *pattern, RxText subject, const RxSearch *search,
                             RxError *error);
RX_API void rx_trace_free(RxTrace *trace);

#define RX_TO_THE_END UINT64_MAX

/* Executes about `work` more steps. Returns RX_PAUSED if the work was used up or the poll function
 * said stop; call again to go on. What has been recorded can be browsed at any time. */
RX_API RxStatus rx_trace_record(RxTrace *trace, uint64_t work);
RX_API const RxSummary *rx_trace_summary(const RxTrace *trace);
/* The groups of one of the summary's matches. */
RX_API const RxSpan *rx_trace_match(const RxTrace *trace, size_t index);
/* Lasts until more is recorded. NULL when memory runs out. */
RX_API const RxProfile *rx_trace_profile(RxTrace *trace);

/* Rebuilds a step, from 1 to `last_step`; cheapest in rising order. NULL outside that range or when
 * memory runs out. */
RX_API const RxStep *rx_trace_seek(RxTrace *trace, uint64_t number);
/* The same, but where that would take long it settles for an earlier step; for overviews. */
RX_API const RxStep *rx_trace_seek_near(RxTrace *trace, uint64_t number);
/* The choices pending at the step last sought, the newest first. Returns how many it wrote. */
RX_API size_t rx_trace_choices(const RxTrace *trace, RxChoice *choices, size_t capacity);

/* A step must pass every test that is set. All but `confirm` can rule out a remembered branch as a
 * whole, which is what makes a search through an astronomical trace quick. */
typedef struct {
    uint32_t kinds; /* 1 << RX_STEP_FAIL and so on; 0 for any */
    bool (*item)(RxStepKind kind, RxSpan span, void *data); /* must depend on its arguments alone */
    RxSpan positions; /* the step's pos is in here, or it matches a byte that is; empty for any */
    bool (*confirm)(const RxStep *step, void *data);
    void *data;
} RxQuery;

/* Finds the step nearest to `from` among `from` to `to`, both included; `to` may be the lower.
 * Returns RX_OK, RX_NO_MATCH, RX_STOPPED (through the search's poll function) or RX_NO_MEMORY. */
RX_API RxStatus rx_trace_find(RxTrace *trace, uint64_t from, uint64_t to, const RxQuery *query,
                              uint64_t *found);

#ifdef __cplusplus
}
#endif

#endif
