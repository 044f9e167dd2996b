#include "src/repair/search.h"

#include "engine/base/interner.h"
#include "engine/base/text.h"
#include "src/base/memory.h"

enum {
    COMPILE_COST = 1000,
    COMPILE_COST_PER_BYTE = 40,
};

/* A proposal to try on a candidate; without one, the candidate is to have changes proposed. */
typedef struct Attempt {
    uint64_t rank; /* the cost that it is expected to end at, then the order of arrival */
    const Candidate *from;
    const Proposal *proposal;
} Attempt;

/* ---- The heap ---- */

static void enqueue(Search *search, const Candidate *from, const Proposal *proposal)
{
    uint32_t expected = from->cost + from->distance + (proposal ? proposal->cost : 0);
    Attempt attempt = {rx_pack(expected, search->proposed++), from, proposal};
    if (!RX_APPEND(&search->work, &search->waiting, attempt))
        return;
    Attempt *heap = search->waiting.items;
    size_t at = search->waiting.count - 1;
    for (; at > 0 && heap[(at - 1) / 2].rank > attempt.rank; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = attempt;
}

static Attempt dequeue(Search *search)
{
    Attempt *heap = search->waiting.items;
    size_t count = --search->waiting.count, at = 0;
    Attempt first = heap[0], last = heap[count];
    for (size_t below = 1; below < count; at = below, below = 2 * at + 1) {
        below += below + 1 < count && heap[below + 1].rank < heap[below].rank;
        if (heap[below].rank > last.rank)
            break;
        heap[at] = heap[below];
    }
    heap[at] = last;
    return first;
}

/* ---- Candidates ---- */

static void *keep(Search *search, const void *value, size_t size)
{
    void *copy = rx_take(&search->work, 1, size);
    return copy ? memcpy(copy, value, size) : NULL;
}

static bool is_new(Search *search, const Question *question)
{
    const RxSetup *setup = &question->setup;
    const uint64_t call[] = {setup->options,       setup->newline,          setup->bsr,
                             question->search.all, question->search.offset, question->split};
    uint64_t hash = rx_hash_text(rx_hash_text(1, question->pattern), question->replacement);
    hash = rx_hash_text(hash, rx_text((setup->flavor ? setup->flavor : rx_flavor_at(0))->name));
    for (size_t i = 0; i < RX_COUNT_OF(call); i++)
        hash = rx_hash_mix(hash, call[i]);
    uint32_t count = search->seen.count;
    return rx_keys_add(&search->work, &search->seen, &hash) == count;
}

const RxPattern *search_pattern(Search *search, const Candidate *candidate)
{
    const Question *question = &candidate->question;
    if (!candidate->parent && search->original)
        return search->original;
    if (search->compiled == candidate)
        return search->pattern;
    RxError error;
    rx_spend(&search->work,
             COMPILE_COST + COMPILE_COST_PER_BYTE * (uint64_t)question->pattern.length);
    rx_pattern_free(search->pattern);
    search->compiled = candidate;
    search->pattern = question_compile(question, &error);
    if (!search->pattern && error.status == RX_NO_MEMORY)
        memory_exhausted();
    return search->pattern;
}

static void add_answer(Search *search, const Candidate *candidate)
{
    PUSH(&search->met, candidate);
    const Candidate **met = search->met.items;
    size_t at = search->met.count - 1;
    for (; at > 0 && met[at - 1]->cost > candidate->cost; at--)
        met[at] = met[at - 1];
    met[at] = candidate;
}

static void assess(Search *search, const Candidate *made)
{
    Candidate *candidate =
        is_new(search, &made->question) ? keep(search, made, sizeof *made) : NULL;
    if (!candidate)
        return;
    const RxPattern *pattern = search_pattern(search, candidate);
    candidate->compiles = pattern != NULL;
    Standing standing = pattern || !candidate->parent || !candidate->parent->compiles
                            ? search->goal.assess(search, candidate, pattern)
                            : STANDING_DEAD_END;
    if (standing == STANDING_USEFUL || standing == STANDING_MET)
        add_answer(search, candidate);
    if ((standing == STANDING_USEFUL || standing == STANDING_PROMISING) &&
        candidate->changes < search->goal.most_changes)
        enqueue(search, candidate, NULL);
}

static void try_proposal(Search *search, const Candidate *from, const Proposal *proposal)
{
    if (search->goal.passes_over && search->goal.passes_over(search, from, proposal))
        return;
    Candidate made = {.question = proposal->call ? *proposal->call : from->question,
                      .parent = from,
                      .proposal = proposal,
                      .changes = from->changes + 1,
                      .cost = from->cost + proposal->cost};
    made.question.pattern =
        rx_edits_apply(&proposal->edits, from->question.pattern, &search->work.arena);
    if (!made.question.pattern.data)
        memory_exhausted();
    if (rx_spend(&search->work, made.question.pattern.length))
        assess(search, &made);
}

static void expand(Search *search, const Candidate *from)
{
    search->expanding = from;
    search->goal.propose(search, from, search_pattern(search, from));
}

Search search_start(const Goal *goal, const RxEffort *effort)
{
    return (Search){.goal = *goal, .work = rx_work_start(effort), .seen.width = 1};
}

bool search_run(Search *search, const Question *original)
{
    assess(search, &(Candidate){.question = *original});
    while (search->waiting.count > 0 && !search->enough && search->work.status == RX_OK) {
        Attempt attempt = dequeue(search);
        if (attempt.proposal)
            try_proposal(search, attempt.from, attempt.proposal);
        else
            expand(search, attempt.from);
    }
    if (search->work.status == RX_NO_MEMORY)
        memory_exhausted();
    return search->work.status != RX_STOPPED;
}

void search_propose(Search *search, Proposal proposal)
{
    if (proposal.edits.count == 0 && !proposal.call)
        return;
    if (proposal.call)
        proposal.call = keep(search, proposal.call, sizeof *proposal.call);
    const Proposal *kept = keep(search, &proposal, sizeof proposal);
    if (kept)
        enqueue(search, search->expanding, kept);
}

void search_free(Search *search)
{
    free((void *)search->met.items);
    rx_pattern_free(search->pattern);
    rx_work_end(&search->work);
    *search = (Search){0};
}

const Candidate *candidate_after(const Candidate *candidate, uint32_t changes)
{
    while (candidate->changes > changes)
        candidate = candidate->parent;
    return candidate;
}
