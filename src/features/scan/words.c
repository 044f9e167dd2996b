#include "src/features/scan/words.h"

#include "src/features/scan/rewrite.h"
#include "src/page/say.h"
#include "src/repair/checkup_words.h"
#include "src/repair/likeness_words.h"

void finding_say_verdict(Page *page, const Entry *entry)
{
    const Check *check = entry->check;
    const RxDiagnosis *diagnosis = check->checkup.diagnosis;
    if (check->is_invalid) {
        SAY(page, "not a valid pattern in {}: {}",
            as_words(source_language_title(entry->file->language)),
            as_words(check->error->message));
    } else if (check_is_unknown(check)) {
        SAY(page, "growth unknown, because {}", as_words(check_reason(check)));
    } else {
        view_growth(page, diagnosis->growth);
        say(page, check->level == LEVEL_ERROR     ? " growth: a short input can hang the search"
                  : check->level == LEVEL_WARNING ? " growth: a long input can stall the search"
                                                  : " growth, only through the sliding start");
    }
}

void finding_say_call(Page *page, const Entry *entry)
{
    if (!entry->call_name) {
        say(page, entry->use->call_count > 1 ? "it is also passed on to code that is not followed"
                                             : "none is seen in this file");
        say(page, ", so a search is assumed");
        return;
    }
    SAY(page, "{} on line {}", as_code(rx_text(entry->call_name)), as_offset(entry->call_line));
    if (entry->use->call_count > 1)
        SAY(page, ", the worst of {}", as_count((RxCount)entry->use->call_count, "call"));
}

void finding_say_slow_input(Page *page, const Entry *entry)
{
    RxWitness witness = checkup_witness(&entry->check->checkup);
    view_witness(page, &witness);
}

Advice finding_advice(const Scan *scan, const Entry *entry)
{
    const Checkup *checkup = &entry->check->checkup;
    const Fix *safe = rewrite_safe_fix(scan, entry);
    if (safe || !checkup->fixes || checkup->fixes->count == 0)
        return (Advice){safe, safe != NULL, safe != NULL};
    const Fix *first = &checkup->fixes->items[0];
    return (Advice){first, false, rewrite_holds(scan, entry, first)};
}

void finding_say_effect(Page *page, const Entry *entry, Advice advice)
{
    const Fix *fix = advice.fix;
    view_growth(page, fix->growth);
    if (!fix->growth_proved)
        say(page, " as far as a search can tell");
    if (fix->overflows && !checkup_overflows(&entry->check->checkup))
        say(page, " (but a long subject can overflow the stack)");
    if (fix->needs)
        SAY(page, " (it needs {})", as_words(fix->needs));
    if (likeness_differs(&fix->likeness)) {
        Question changed = entry->check->question;
        changed.pattern = fix->pattern;
        say(page, ". ");
        view_likeness(page, &entry->check->question, &changed, &fix->likeness);
    } else if (fix->likeness.equivalence == RX_EQUIVALENCE_TESTED) {
        say(page, ", with the same matches in tests, but not proved.");
    } else {
        SAY(page, ", with the same matches, {}{}.", as_styled(ROLE_GOOD, "proved"),
            as_words(advice.holds          ? ""
                     : entry->use->is_part ? ", but not where it is part of another pattern"
                     : entry->call_name    ? " for that call alone"
                                           : " for a search alone"));
    }
}
