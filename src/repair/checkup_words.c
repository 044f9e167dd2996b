#include "src/repair/checkup_words.h"

#include "engine/base/text.h"
#include "src/page/say.h"
#include "src/repair/likeness_words.h"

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
        [RX_CAUSE_RESTART] =
            "a search for all matches. {0} runs on through the text before a short "
            "match is found, and each later search runs it again.",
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

static size_t count_characters(RxText text)
{
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !rx_utf8_is_continuation((uint8_t)text.data[i]);
    return count;
}

size_t checkup_safe_length(const Checkup *checkup)
{
    const RxWitness *worst = &checkup->diagnosis->worst;
    size_t bytes = checkup->diagnosis->safe_length, fixed = rx_witness_length(worst, 0);
    size_t pump = rx_witness_length(worst, 1) - fixed;
    if (bytes < fixed || pump == 0 || !(question_setup(&checkup->question).options & RX_UTF))
        return bytes;
    size_t length = count_characters(worst->suffix);
    for (uint32_t i = 0; i < worst->part_count; i++)
        length += count_characters(worst->parts[i].prefix) +
                  (bytes - fixed) / pump * count_characters(worst->parts[i].pump);
    return length;
}

static void add_saving(Page *page, const Fix *fix)
{
    bool in_steps = fix->after.steps < fix->before.steps / 2;
    SAY(page, " At length {}: {} {} instead of {}.", as_number((RxCount)fix->before.length),
        as_number(in_steps ? fix->after.steps : fix->after.characters_read),
        as_words(in_steps ? "steps" : "characters read"),
        as_number(in_steps ? fix->before.steps : fix->before.characters_read));
}

void view_fix_effects(Page *page, const Checkup *checkup, const Fix *fix, size_t indent)
{
    page_pad(page, indent);
    say(page, "Growth: ");
    view_growth(page, fix->growth);
    say(page, fix->growth_proved ? "." : ", though worse is not ruled out.");
    if (checkup_is_slow(checkup))
        add_saving(page, fix);
    if (checkup_overflows(checkup))
        say(page, fix->overflows ? " A long subject still overflows the stack."
                                 : " It no longer fills the stack.");
    else if (fix->overflows)
        say(page, " But a long subject can now overflow the real engine's stack.");
    if (fix->needs)
        SAY(page, " {} {} or later.", as_styled(ROLE_WARNING, "It needs"), as_words(fix->needs));
    page_end_wrapped(page, indent);

    page_pad(page, indent);
    Question fixed = checkup->question;
    fixed.pattern = fix->pattern;
    view_likeness(page, &checkup->question, &fixed, &fix->likeness);
    page_end_wrapped(page, indent);
}
