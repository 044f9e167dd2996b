#include "src/repair/checkup_words.h"

#include "engine/base/text.h"
#include "src/page/say.h"

#define LONGEST_EXAMPLE 200

void view_growth(Page *page, RxGrowth growth)
{
    static const Role roles[] = {
        [RX_GROWTH_LINEAR] = ROLE_GOOD,
        [RX_GROWTH_POLYNOMIAL] = ROLE_WARNING,
        [RX_GROWTH_EXPONENTIAL] = ROLE_BAD,
        [RX_GROWTH_UNKNOWN] = ROLE_HEADING,
    };
    const char *name = rx_growth_name(growth);
    page_add(page, roles[growth.kind], name);
    if (name == rx_growth_kind_name(RX_GROWTH_POLYNOMIAL))
        page_printf(page, roles[growth.kind], " of degree %u", growth.degree);
}

void view_witness(Page *page, const RxWitness *witness)
{
    for (uint32_t i = 0; i < witness->part_count; i++) {
        say(page, i > 0 ? ", then " : "");
        if (witness->parts[i].prefix.length > 0)
            SAY(page, "{}, then ", as_quoted(witness->parts[i].prefix));
        SAY(page, "{} many times", as_quoted(witness->parts[i].pump));
    }
    if (witness->suffix.length > 0)
        SAY(page, ", then {}", as_quoted(witness->suffix));
}

void view_cause(Page *page, const Checkup *checkup)
{
    static const char *const sentences[] = {
        [RX_CAUSE_NESTED] = "a repeat inside a repeat. The same text can be one round of {1} or "
                            "several, as {0} takes more or less of it.",
        [RX_CAUSE_OVERLAP] =
            "alternatives that overlap. {0} and {1} can match at the same place, and "
            "each round of the repeat may take either.",
        [RX_CAUSE_TRADE] = "neighbours that trade characters. What {0} does not take, {1} can.",
        [RX_CAUSE_SLIDE] = "a start that slides. {0} runs on through the text, the match fails, "
                           "and the search runs it again from each later start.",
        [RX_CAUSE_OTHER] = "the engine goes through {0} again and again on the same text.",
    };
    const RxBlame *blame = &checkup->diagnosis->blame;
    for (const char *at = sentences[blame->cause]; *at;) {
        size_t length = strcspn(at, "{");
        page_add_text(page, ROLE_PLAIN, (RxText){at, length}, 0);
        at += length;
        if (*at) {
            SAY(page, "{}",
                as_code(rx_text_slice(checkup->question.pattern, blame->culprits[at[1] - '0'])));
            at += strlen("{0}");
        }
    }
}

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

static void add_difference(Page *page, const Checkup *checkup, const RxFix *fix)
{
    RxSetup setup = question_setup(&checkup->question);
    RxSearch search = {0};
    RxError error;
    RxPattern *original = question_compile(&checkup->question, &error);
    RxPattern *fixed = rx_compile_with(fix->pattern, &setup, &error);
    RxMatcher *matchers[] = {original ? rx_matcher_new(original, fix->example, &search, &error)
                                      : NULL,
                             fixed ? rx_matcher_new(fixed, fix->example, &search, &error) : NULL};
    Piece example = as_quoted(fix->example);
    example.width = LONGEST_EXAMPLE;
    SAY(page, "{}: on {}", as_styled(ROLE_WARNING, "It differs"), example);
    if (matchers[0] && matchers[1])
        add_results(page, matchers, fix->example);
    say(page, ".");
    rx_matcher_free(matchers[0]);
    rx_matcher_free(matchers[1]);
    rx_pattern_free(original);
    rx_pattern_free(fixed);
}

void view_fix_effects(Page *page, const Checkup *checkup, const RxFix *fix, size_t indent)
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
        add_difference(page, checkup, fix);
    page_end_wrapped(page, indent);
}
