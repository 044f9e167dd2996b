/* How bad a finding is, and whether it passes. */
#include "src/features/scan/scan.h"

static RxGrowth growth_of(const Check *check)
{
    return check->error ? (RxGrowth){RX_GROWTH_UNKNOWN, 0} : check->checkup.diagnosis->growth;
}

bool check_is_slow(const Check *check)
{
    return !check->error && checkup_is_slow(&check->checkup);
}

bool check_is_unknown(const Check *check)
{
    return !check->is_invalid && growth_of(check).kind == RX_GROWTH_UNKNOWN;
}

const char *check_reason(const Check *check)
{
    return check->error ? check->error->message : check->checkup.diagnosis->reason;
}

const char *check_verdict(const Check *check)
{
    return check->is_invalid ? "invalid" : rx_growth_name(growth_of(check));
}

/* What is unknown may be anything, so it comes before a mere note. */
static int rank_of(const Check *check)
{
    return check_is_unknown(check) ? 2 * LEVEL_NOTE + 1 : 2 * (int)check->level + check->is_invalid;
}

int check_compare(const Check *a, const Check *b)
{
    if (rank_of(a) != rank_of(b))
        return rank_of(a) - rank_of(b);
    return (growth_of(a).degree > growth_of(b).degree) -
           (growth_of(a).degree < growth_of(b).degree);
}

bool tolerance_named(const char *name, Tolerance *tolerance)
{
    *tolerance = (Tolerance){.kind = TOLERATES_NOTHING};
    if (rx_growth_named(name, &tolerance->growth))
        tolerance->kind = TOLERATES_GROWTH;
    else if (strcmp(name, "unknown") == 0)
        tolerance->kind = TOLERATES_UNKNOWN;
    else if (strcmp(name, "invalid") == 0)
        tolerance->kind = TOLERATES_INVALID;
    return tolerance->kind != TOLERATES_NOTHING;
}

bool tolerance_covers(Tolerance tolerance, const Check *check)
{
    if (check->is_invalid)
        return tolerance.kind == TOLERATES_INVALID;
    if (tolerance.kind != TOLERATES_GROWTH)
        return tolerance.kind == TOLERATES_UNKNOWN && check_is_unknown(check);
    return tolerance.growth.kind == RX_GROWTH_EXPONENTIAL ||
           !rx_growth_exceeds(growth_of(check), tolerance.growth);
}

/* Whether it makes the exit status 1. */
static bool entry_fails(const Scan *scan, const Entry *entry)
{
    bool has_bound = scan->options.tolerance.kind == TOLERATES_GROWTH;
    return entry->excuse == EXCUSE_NONE &&
           entry->check->level >= (has_bound ? LEVEL_NOTE : LEVEL_WARNING);
}

bool entry_is_listed(const Scan *scan, const Entry *entry, bool with_notes)
{
    return entry->excuse == EXCUSE_NONE &&
           (with_notes || entry_fails(scan, entry) || check_is_unknown(entry->check));
}

Totals scan_totals(const Scan *scan)
{
    Totals totals = {0};
    for (size_t i = 0; i < scan->files.count; i++) {
        const ScanFile *file = &scan->files.items[i];
        totals.files += file->is_read;
        totals.unread += !file->is_read && file->remarks.count > 0;
        totals.patterns += file->entries.count;
        totals.skipped += file->skipped.count;
    }
    for (size_t i = 0; i < scan->findings.count; i++) {
        const Entry *entry = scan->findings.items[i];
        totals.excused[entry->excuse]++;
        totals.failing += entry_fails(scan, entry);
        if (entry->excuse != EXCUSE_NONE)
            continue;
        totals.levels[entry->check->level]++;
        totals.unknown += check_is_unknown(entry->check);
    }
    return totals;
}
