#include "src/features/why/suspects.h"

#include "src/base/memory.h"

#define MOST_REPORTED 3
#define MOST_TOGETHER 4

Finding *suspects_add(Suspects *suspects, Finding finding, Change change)
{
    suspect_add_change(&finding, change);
    PUSH(suspects, finding);
    return &suspects->items[suspects->count - 1];
}

void suspect_add_change(Finding *suspect, Change change)
{
    if (suspect->change_count < MAX_CHANGES)
        suspect->changes[suspect->change_count++] = change;
}

/* A change that only lets the pattern match nothing cures nothing. With a bad pattern and no
 * subject, compiling is all that can be asked. */
static bool cures(Why *why, Change *change)
{
    if (trial_run(why, change))
        return !span_is_empty(change->groups[0]) || why->subject.length == 0 ||
               (change->edit_count == 0 && !change->on) || change->groups[0].start > 0;
    return change->status == RX_NO_MATCH && !why->debugger->pattern && why->subject.length == 0;
}

static bool is_reported(const Why *why, const Finding *suspect)
{
    for (size_t i = 0; i < why->findings.count; i++) {
        const Finding *earlier = &why->findings.items[i];
        if (earlier->reason == suspect->reason && earlier->option == suspect->option)
            return true;
        /* Pasting explains whatever else is odd about the pattern. */
        if (earlier->reason == REASON_PASTED)
            return true;
    }
    return false;
}

bool suspects_try_each(Why *why, const Suspects *suspects)
{
    size_t reported = 0;
    for (size_t i = 0; i < suspects->count && reported < MOST_REPORTED; i++) {
        const Finding *suspect = &suspects->items[i];
        if (is_reported(why, suspect))
            continue;
        Finding finding = *suspect;
        finding.change_count = 0;
        for (size_t j = 0; j < suspect->change_count; j++) {
            Change change = suspect->changes[j];
            if (cures(why, &change))
                finding_offer(&finding, &change);
        }
        if (finding.change_count > 0) {
            why_add(why, finding);
            reported++;
        }
    }
    return reported > 0;
}

/* Options combine with any edit, so a suspect's change without edits is used where it has one. */
static const Change *most_combinable(const Finding *suspect)
{
    for (size_t i = 0; i < suspect->change_count; i++) {
        if (suspect->changes[i].edit_count == 0 && !suspect->changes[i].off)
            return &suspect->changes[i];
    }
    return &suspect->changes[0];
}

/* Adds `more` suspects from index `first` on to `change`, and reports those that cure. */
static bool try_adding(Why *why, const Suspects *suspects, size_t first, size_t more,
                       Change *change)
{
    if (more == 0)
        return cures(why, change);
    for (size_t i = first; i < suspects->count && why->budget > 0; i++) {
        Change merged = *change;
        if (!change_merge(&merged, most_combinable(&suspects->items[i])))
            continue;
        size_t index = why->findings.count;
        Finding *part = why_add(why, suspects->items[i]);
        part->change_count = 0;
        part->with_next = more > 1;
        if (try_adding(why, suspects, i + 1, more - 1, &merged)) {
            if (more == 1)
                finding_offer(&why->findings.items[index], &merged);
            return true;
        }
        why->findings.count = index;
    }
    return false;
}

bool suspects_try_together(Why *why, const Suspects *suspects)
{
    for (size_t count = 2; count <= MOST_TOGETHER; count++) {
        if (try_adding(why, suspects, 0, count, &(Change){0}))
            return true;
    }
    return false;
}
