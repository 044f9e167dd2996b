#include "engine/growth/confirm.h"

#include "engine/base/interner.h"
#include "engine/base/text.h"

enum {
    MOST_STRIPPED = 3,   /* pumps taken off a prefix or suffix; more may be a minimum count */
    MOST_RUNNERS_UP = 4, /* leads of one pump tried after the first is confirmed */
};

const char *const rx_spoilers[RX_SPOILER_COUNT] = {"", "!", "\n!", "a", "\x01"};

RxText rx_keep_text(RxWork *work, RxArena *arena, RxText text)
{
    char *copy = rx_arena_alloc(arena, text.length + 1, 1);
    if (!copy) {
        rx_work_fail(work, RX_NO_MEMORY);
        return rx_text("");
    }
    return (RxText){text.length ? memcpy(copy, text.data, text.length) : copy, text.length};
}

RxWitness rx_keep_witness(RxWork *work, RxArena *arena, RxWitness witness)
{
    for (uint32_t i = 0; i < witness.part_count; i++) {
        witness.parts[i].prefix = rx_keep_text(work, arena, witness.parts[i].prefix);
        witness.parts[i].pump = rx_keep_text(work, arena, witness.parts[i].pump);
    }
    witness.suffix = rx_keep_text(work, arena, witness.suffix);
    return witness;
}

static RxBlame keep_blame(RxWork *work, RxArena *arena, RxBlame blame)
{
    blame.shared = rx_keep_text(work, arena, blame.shared);
    for (RxWay *way = blame.ways; way < blame.ways + 2; way++) {
        way->pieces = rx_arena_copy(arena, way->pieces, way->count, sizeof(RxPiece));
        if (!way->pieces)
            rx_work_fail(work, RX_NO_MEMORY);
    }
    return blame;
}

/* Notes the witness as tried, and returns whether that is news. */
static bool is_new(RxConfirmer *c, const RxWitness *witness, RxLeadKind kind)
{
    uint64_t hash = rx_hash_text(1 + (kind == RX_LEADS_CAPPED), witness->suffix);
    for (uint32_t i = 0; i < witness->part_count; i++)
        hash = rx_hash_text(rx_hash_text(hash, witness->parts[i].prefix), witness->parts[i].pump);
    for (size_t i = 0; i < RX_MIN(c->tried_count, RX_COUNT_OF(c->tried)); i++)
        if (c->tried[i] == hash)
            return false;
    c->tried[c->tried_count++ % RX_COUNT_OF(c->tried)] = hash;
    return true;
}

/* The shortest text of which `text` is a whole number of copies. */
static RxText root_of(RxText text)
{
    for (size_t period = 1; period <= text.length / 2; period++)
        if (text.length % period == 0 &&
            memcmp(text.data, text.data + period, text.length - period) == 0)
            return (RxText){text.data, period};
    return text;
}

RxWitness rx_witness_tidied(RxWitness witness)
{
    for (uint32_t i = 0; i < witness.part_count; i++) {
        RxText pump = witness.parts[i].pump = root_of(witness.parts[i].pump);
        RxText *before = &witness.parts[i].prefix;
        RxText *after = i + 1 < witness.part_count ? &witness.parts[i + 1].prefix : &witness.suffix;
        for (int n = 0; n < MOST_STRIPPED && before->length >= pump.length; n++)
            if (memcmp(before->data + before->length - pump.length, pump.data, pump.length) == 0)
                before->length -= pump.length;
        for (int n = 0; n < MOST_STRIPPED && after->length >= pump.length; n++)
            if (memcmp(after->data, pump.data, pump.length) == 0)
                *after = (RxText){after->data + pump.length, after->length - pump.length};
    }
    return witness;
}

static void record(RxWork *work, RxConfirmer *c, const RxLead *lead, const RxWitness *witness,
                   const RxMeasurement *measured)
{
    RxDiagnosis *d = c->diagnosis;
    bool worse = rx_growth_exceeds(measured->growth, d->growth);
    /* A witness whose steps grow can be watched in any engine; one that only scans cannot. */
    bool livelier = c->witness_scans_only && !measured->scans_only;
    bool as_bad = !rx_growth_exceeds(d->growth, measured->growth);
    if (witness->part_count == 1 && (d->witness.part_count == 0 || livelier ||
                                     (worse && (c->witness_scans_only || !measured->scans_only)))) {
        d->witness = rx_keep_witness(work, &d->arena, *witness);
        c->witness_scans_only = measured->scans_only;
    }
    if (d->witness.part_count > 0 &&
        (worse || (as_bad && d->scans_only && !measured->scans_only))) {
        d->growth = measured->growth;
        d->scans_only = measured->scans_only;
        d->series = measured->series;
        d->worst = rx_keep_witness(work, &d->arena, *witness);
        d->blame = keep_blame(work, &d->arena, lead->blame);
        d->accomplice_count = 0;
    }
}

/* Returns whether the witness grows as its lead says. */
static bool try_witness(RxWork *work, RxConfirmer *c, const RxLead *lead, RxWitness witness,
                        RxLeadKind kind)
{
    if (!is_new(c, &witness, kind))
        return false;
    bool plain = kind == RX_LEADS_EXACT && lead->growth.degree <= 2;
    RxMeasurement measured =
        kind == RX_LEADS_CAPPED
            ? rx_measure_capped(work, c->call, &witness)
            : rx_measure(work, c->call, &witness, lead->growth, plain ? 0 : c->least_times);
    c->undecided |= measured.growth.kind == RX_GROWTH_UNKNOWN;
    if (measured.growth.kind == RX_GROWTH_LINEAR || measured.growth.kind == RX_GROWTH_UNKNOWN)
        return false;
    /* Counted repeats can make short inputs look worse than an exact model knows long ones are. */
    if (kind == RX_LEADS_EXACT && rx_growth_exceeds(measured.growth, lead->growth))
        measured.growth = lead->growth;
    RxGrowth before = c->diagnosis->growth;
    record(work, c, lead, &witness, &measured);
    if (rx_growth_exceeds(c->diagnosis->growth, before))
        c->diagnosis->capped = kind == RX_LEADS_CAPPED;
    return measured.growth.kind >= lead->growth.kind;
}

static void try_lead(RxWork *work, RxConfirmer *c, const RxLead *lead, RxLeadKind kind)
{
    RxWitness witness = rx_witness_tidied(lead->witness), bare = witness;
    /* The model needs a character before the search can slide; the engine seldom does. */
    bare.parts[0].prefix.length = 0;
    if ((rx_is_rerun(lead->blame.cause) && try_witness(work, c, lead, bare, kind)) ||
        try_witness(work, c, lead, witness, kind) ||
        try_witness(work, c, lead, lead->witness, kind) || kind == RX_LEADS_EXACT)
        return;
    for (size_t i = 0; i < RX_SPOILER_COUNT; i++) {
        witness.suffix = rx_text(rx_spoilers[i]);
        if (try_witness(work, c, lead, witness, kind))
            return;
    }
}

static bool overlap(RxSpan a, RxSpan b)
{
    return a.start < b.end && b.start < a.end;
}

/* A handover's input has turned out to explode, so the cause is a fork that it runs into. */
static void blame_a_fork(RxWork *work, RxDiagnosis *d, RxLeads leads)
{
    RxBlame handover = d->blame;
    d->blame = (RxBlame){.cause = RX_CAUSE_OTHER};
    for (size_t i = 0; i < leads.count && d->blame.culprit_count == 0; i++) {
        const RxLead *lead = &leads.items[i];
        if (lead->growth.kind == RX_GROWTH_EXPONENTIAL &&
            (overlap(lead->blame.culprits[0], handover.culprits[0]) ||
             overlap(lead->blame.culprits[0], handover.culprits[1])))
            d->blame = keep_blame(work, &d->arena, lead->blame);
    }
}

void rx_confirm(RxWork *work, RxConfirmer *confirmer, RxLeads leads, RxLeadKind kind)
{
    RxDiagnosis *d = confirmer->diagnosis;
    uint32_t runners_up = 0;
    for (size_t i = 0; i < leads.count && work->status == RX_OK; i++) {
        const RxLead *lead = &leads.items[i];
        if (d->growth.kind == RX_GROWTH_EXPONENTIAL ||
            (!rx_growth_exceeds(lead->growth, d->growth) && !confirmer->witness_scans_only))
            continue;
        bool has_enough = kind == RX_LEADS_EXACT && d->witness.part_count > 0 &&
                          !confirmer->witness_scans_only && lead->growth.kind == d->growth.kind;
        if (!has_enough || lead->witness.part_count > 1 || runners_up++ < MOST_RUNNERS_UP)
            try_lead(work, confirmer, lead, kind);
        if (d->growth.kind == RX_GROWTH_EXPONENTIAL && lead->growth.kind != d->growth.kind)
            blame_a_fork(work, d, leads);
    }
    /* In an exact model every lead is a real fault, whether or not it was run. */
    for (size_t i = 0; i < leads.count && kind == RX_LEADS_EXACT && d->series.count > 0; i++)
        for (uint32_t j = 0; j < RX_MIN(leads.items[i].blame.culprit_count, 2); j++)
            rx_add_accomplice(d, leads.items[i].blame.culprits[j]);
}
