/* A program of the first release's time. It is built against that release's header, runs with
 * today's shared library, and must print what it printed then. Guard bytes after each struct that
 * it allocates show a library that has come to write more. */
#include <rxdbg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GUARD 0xA5
#define GUARDED(type, name)               \
    struct {                              \
        type value;                       \
        unsigned char guard[64];          \
    }(name);                              \
    memset(&(name), GUARD, sizeof(name)); \
    memset(&(name).value, 0, sizeof(type))
#define INTACT(name) ((name).guard[0] == GUARD && !memcmp((name).guard, (name).guard + 1, 63))

static RxText text(const char *string)
{
    return (RxText){string, strlen(string)};
}

/* Built against today's header too, it shows that the old source means the same. */
static void show_constants(void)
{
    printf("options %d %d %d %d, of %d\n", RX_CASELESS, RX_UTF, RX_ANCHORED, RX_TURKISH_CASING,
           RX_OPTION_COUNT);
    printf("enums %d %d %d %d %d %d\n", RX_STOPPED, RX_NEWLINE_NUL, RX_BSR_ANYCRLF, RX_STEP_REJECT,
           RX_DETAIL_NO_ROOM, RX_HOOK_ABORT);
    for (size_t i = 0; i < 5; i++)
        printf("flavor %s\n", rx_flavor_name(rx_flavor_at(i)));
    const RxOptionInfo *option = rx_option_named("dotall");
    printf("option %u %s %s, %s\n", option->bit, option->name, option->letters,
           rx_option_at(RX_OPTION_COUNT - 1)->name);
    const RxFlavor *perl = rx_flavor_named("perl");
    printf("%s has utf: %d\n", rx_flavor_title(perl), (rx_flavor_options(perl) & RX_UTF) != 0);
}

static RxPattern *compile(const char *source)
{
    GUARDED(RxConfig, config);
    GUARDED(RxError, error);
    RxDefine vowel = {text("\\Y"), text("[aeiou]")};
    config.value = (RxConfig){.flavor = rx_flavor_named("pcre2"),
                              .options = RX_CASELESS | RX_UTF | RX_MULTILINE,
                              .newline = RX_NEWLINE_CRLF,
                              .defines = &vowel,
                              .define_count = 1};
    RxPattern *pattern = rx_compile(text(source), &config.value, &error.value);
    if (!pattern)
        printf("error %d at %u, worded %d, guard %d\n", error.value.status, error.value.span.start,
               error.value.message[0] != '\0', INTACT(error));
    return pattern;
}

static void show_pattern(const RxPattern *pattern)
{
    RxText name = rx_group_name(pattern, 1);
    printf("%zu bytes, %u groups, %.*s is %u\n", rx_pattern_source(pattern).length,
           rx_group_count(pattern), (int)name.length, name.data, rx_group_named(pattern, name, 0));
    GUARDED(RxInstruction, instruction);
    char shortcut[200];
    bool has_first = rx_instruction_at(pattern, 0, &instruction.value);
    printf("instruction %d, guard %d, shortcut %d\n", has_first && instruction.value.name[0],
           INTACT(instruction), rx_shortcut_at(pattern, 0, shortcut, sizeof shortcut));
}

static RxHookAction refuse_at_two(const RxStep *step, void *calls)
{
    ++*(int *)calls;
    printf("callout %u at %u\n", step->callout_number, step->pos);
    return step->pos == 2 ? RX_HOOK_FAIL : RX_HOOK_CONTINUE;
}

static void show_matches(const RxPattern *pattern, RxText subject)
{
    GUARDED(RxSearch, search);
    GUARDED(RxMatch, match);
    RxError error;
    int calls = 0;
    search.value = (RxSearch){.all = true, .hook = refuse_at_two, .hook_data = &calls};
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search.value, &error);
    while (rx_matcher_next(matcher, &match.value, &error) == RX_OK)
        printf("match %u..%u of %u groups\n", match.value.groups[0].start,
               match.value.groups[0].end, match.value.group_count);
    printf("%d calls, work %d, guard %d\n", calls, rx_matcher_work(matcher) > 0, INTACT(match));
    rx_matcher_free(matcher);

    char *result = NULL;
    size_t length = 0;
    search.value.hook = NULL;
    RxStatus status =
        rx_replace(pattern, subject, &search.value, text("<${run}>"), &result, &length, &error);
    printf("replace %d %zu %.4s\n", status, length, result);
    free(result);
}

static void show_step(const RxStep *step)
{
    printf("step %u %s detail %d span %u..%u options %u pos %u..%u held %u..%u choices %u "
           "depth %u groups %u\n",
           (unsigned)step->number, rx_step_kind_name(step->kind), step->detail, step->span.start,
           step->span.end, step->options, step->pos, step->end, step->held.start, step->held.end,
           step->choices, step->depth, step->group_count);
}

static void show_choices(RxTrace *trace)
{
    struct {
        RxChoice items[2];
        unsigned char guard[64];
    } choices;
    memset(&choices, GUARD, sizeof choices);
    size_t count = rx_trace_choices(trace, choices.items, 2);
    for (size_t i = 0; i < count; i++)
        printf("choice %d at %u\n", choices.items[i].detail, choices.items[i].pos);
    printf("guard %d\n", INTACT(choices));
}

static void show_trace(const RxPattern *pattern, RxText subject)
{
    RxError error;
    RxTrace *trace = rx_trace_new(pattern, subject, NULL, &error);
    RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
    const RxSummary *summary = rx_trace_summary(trace);
    printf("trace %d: %.0Lf steps, %.0Lf backtracks, exact %d, %zu matches, first ends at %u\n",
           status, summary->steps, summary->backtracks, summary->exact, summary->match_count,
           rx_trace_match(trace, 0)[0].end);
    const RxProfile *profile = rx_trace_profile(trace);
    RxCount heat = 0;
    for (size_t i = 0; i < profile->pattern_count; i++)
        heat += profile->pattern[i].steps;
    printf("heat %.0Lf, near %d\n", heat, rx_trace_seek_near(trace, 3)->number <= 3);

    GUARDED(RxQuery, query);
    query.value.kinds = 1U << RX_STEP_BACKTRACK;
    uint64_t found = 0;
    rx_trace_find(trace, 1, summary->last_step, &query.value, &found);
    show_step(rx_trace_seek(trace, found));
    show_choices(trace);
    rx_trace_free(trace);
}

int main(void)
{
    show_constants();
    compile("a(");
    RxPattern *pattern = compile("^(?:(?<run>\\Y+)(?C7)|x)e");
    show_pattern(pattern);
    show_matches(pattern, text("aEe\r\nioe"));
    show_trace(pattern, text("aaEe"));
    rx_pattern_free(pattern);
    return 0;
}
