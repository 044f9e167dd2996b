#include <ctype.h>

#include "src/features/check/report.h"
#include "src/page/say.h"

#define INDENT 5
#define LONGEST_EXAMPLE 200

/* Says what one pattern does with the example, from the match at which the two part. */
static void add_result(Page *page, RxStatus status, const RxMatch *match, uint32_t group,
                       RxText example)
{
    RxSpan span = status == RX_OK ? match->groups[group] : (RxSpan){0, 0};
    if (status != RX_OK)
        say(page, "finds no match");
    else if (span.start == RX_UNSET)
        SAY(page, "leaves group {} unset", as_number(group));
    else if (span.start > span.end)
        SAY(page, "matches at {}", as_span(span));
    else if (group > 0)
        SAY(page, "has {} at {} in group {}", as_quoted(rx_text_slice(example, span)),
            as_offset(span.start), as_number(group));
    else
        SAY(page, "matches {} at {}", as_quoted(rx_text_slice(example, span)),
            as_offset(span.start));
}

/* The first group that differs, or the number of groups. */
static uint32_t first_difference(const RxMatch *a, const RxMatch *b)
{
    uint32_t group = 0;
    while (group < a->group_count && a->groups[group].start == b->groups[group].start &&
           a->groups[group].end == b->groups[group].end)
        group++;
    return group;
}

static void add_results(Page *page, RxMatcher *const matchers[2], RxText example)
{
    for (size_t found = 0; found <= 2 * example.length + 1; found++) {
        RxMatch old, new;
        RxError error;
        RxStatus old_status = rx_matcher_next(matchers[0], &old, &error);
        RxStatus new_status = rx_matcher_next(matchers[1], &new, &error);
        bool both = old_status == RX_OK && new_status == RX_OK;
        uint32_t group = both ? first_difference(&old, &new) : 0;
        if (both && group == old.group_count)
            continue;
        if (found > 0)
            SAY(page, ", after {},", as_count((RxCount)found, "match|matches"));
        say(page, " the original ");
        add_result(page, old_status, &old, group, example);
        say(page, " and this ");
        add_result(page, new_status, &new, group, example);
        return;
    }
}

static void add_difference(Page *page, const Debugger *debugger, const RxFix *fix)
{
    RxSetup setup = debugger_setup(debugger);
    RxSearch search = {0};
    RxError error;
    RxPattern *fixed = rx_compile_with(fix->pattern, &setup, &error);
    RxMatcher *matchers[] = {rx_matcher_new(debugger->pattern, fix->example, &search, &error),
                             fixed ? rx_matcher_new(fixed, fix->example, &search, &error) : NULL};
    Piece example = as_quoted(fix->example);
    example.width = LONGEST_EXAMPLE;
    SAY(page, "{}: on {}", as_styled(ROLE_WARNING, "It differs"), example);
    if (matchers[0] && matchers[1])
        add_results(page, matchers, fix->example);
    say(page, ".");
    rx_matcher_free(matchers[0]);
    rx_matcher_free(matchers[1]);
    rx_pattern_free(fixed);
}

void view_fix_effects(Page *page, const Debugger *debugger, const RxFix *fix, size_t indent)
{
    bool in_steps = fix->after.steps < fix->before.steps / 2;
    page_pad(page, indent);
    say(page, "Growth: ");
    view_growth(page, fix->growth);
    if (!fix->growth_proved)
        say(page, ", though worse is not ruled out");
    SAY(page, ". At length {}: {} {} instead of {}.", as_number((RxCount)fix->before.length),
        as_number(in_steps ? fix->after.steps : fix->after.characters_read),
        as_words(in_steps ? "steps" : "characters read"),
        as_number(in_steps ? fix->before.steps : fix->before.characters_read));
    page_end_wrapped(page, indent);

    page_pad(page, indent);
    if (fix->equivalence == RX_EQUIVALENCE_PROVED)
        SAY(page, "Same matches and captures: {}.", as_styled(ROLE_GOOD, "proved"));
    else if (fix->equivalence == RX_EQUIVALENCE_TESTED)
        SAY(page, "Same matches and captures: {} on {}, not proved.",
            as_styled(ROLE_GOOD, "tested"), as_count(fix->tested, "subject"));
    else
        add_difference(page, debugger, fix);
    page_end_wrapped(page, indent);
}

/* A pattern is there to be copied, so it is never wrapped, and its own line breaks are kept. */
static void add_pattern(Page *page, RxText pattern, bool extended)
{
    for (const char *end; extended && (end = memchr(pattern.data, '\n', pattern.length));) {
        size_t length = (size_t)(end - pattern.data);
        page_add_text(page, ROLE_CODE, (RxText){pattern.data, length}, 0);
        page_end_line(page);
        page_pad(page, INDENT);
        pattern = (RxText){end + 1, pattern.length - length - 1};
    }
    page_add_text(page, ROLE_CODE, pattern, 0);
    page_end_line(page);
}

void view_fixes(Page *page, const Debugger *debugger, const RxFixes *fixes)
{
    page_add(page, ROLE_HEADING, "Fixes:");
    if (fixes->count == 0)
        say(page, " none was found. Make the marked parts match different text, or limit the "
                  "length of the subject.");
    page_end_wrapped(page, 0);
    for (uint32_t i = 0; i < fixes->count; i++) {
        const RxFix *fix = &fixes->items[i];
        page_printf(page, ROLE_HEADING, "  %u. ", i + 1);
        add_pattern(page, fix->pattern, debugger->settings.options & RX_EXTENDED);
        page_pad(page, INDENT);
        page_printf(page, ROLE_PLAIN, "%c%s.", toupper((unsigned char)fix->change[0]),
                    fix->change + 1);
        page_end_wrapped(page, INDENT);
        view_fix_effects(page, debugger, fix, INDENT);
    }
}
