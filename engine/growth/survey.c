#include "engine/growth/survey.h"

#include "engine/compile/pattern.h"
#include "engine/growth/confirm.h"
#include "engine/growth/guessed_inputs.h"
#include "engine/tree/departures.h"

enum {
    FIRST_FUTURES = 40, /* most slow inputs have a short suffix, so few futures show them */
    FUTURES_FACTOR = 6,
    COMPILE_WORK_PER_BYTE = 80,
    MANY_WAYS = 250, /* with fewer, an attempt is too short for a search to take a second */
    MANY_WAYS_BEHIND = 20000, /* the models leave these out, so with more there is no proof */
    TOO_MANY_WAYS = 1000000,  /* with more, a single attempt can be a long wait */
};

static const RxGrowth unknown = {RX_GROWTH_UNKNOWN, 0};
static const char too_large[] = "it is too large to analyse within the budget";
static const char unconfirmed[] = "the engine could not finish the runs that would settle it";

/* What one model showed. */
typedef struct {
    RxModel model;    /* only its flags outlive the study */
    RxGrowth ceiling; /* the model grows no faster */
    bool finished;    /* looking deeper would find no more */
} Study;

static bool reaches(const RxConfirmer *confirmer, RxGrowth growth)
{
    return !rx_growth_exceeds(growth, confirmer->diagnosis->growth);
}

static RxLeadKind lead_kind(const RxModel *model)
{
    return model->fidelity == RX_MODEL_EXACT ? RX_LEADS_EXACT : RX_LEADS_GUESSED;
}

/* Returns false when the work does not stretch to that many futures. */
static bool study_futures(RxWork *whole, RxConfirmer *confirmer, const RxAutomaton *automaton,
                          const bool *wanted, uint32_t limit, RxLeadKind kind, Study *study)
{
    RxWork work = rx_work_part(whole, UINT64_MAX);
    RxFutures futures;
    RxTryGraph tries;
    RxGrowth growth;
    RxLeads leads = {0};
    if (rx_futures_find(&work, automaton, limit, &futures) &&
        rx_try_graph_build(&work, &futures, wanted, &tries) &&
        rx_find_ambiguity(&work, &tries, &growth, &leads)) {
        if (futures.complete)
            study->ceiling = growth;
        rx_confirm(&work, confirmer, leads, kind);
        study->finished =
            work.status == RX_OK && (futures.complete || reaches(confirmer, study->ceiling));
    }
    bool afforded = work.status == RX_OK;
    rx_work_end(&work);
    return afforded;
}

/* The bound that holds whatever follows. It settles most patterns, and costs little. */
static RxGrowth blurred_ceiling(RxWork *whole, const RxTryGraph *blurred)
{
    RxWork work = rx_work_part(whole, rx_work_left(whole) / 3);
    RxGrowth growth;
    if (!rx_bound_ambiguity(&work, blurred, &growth))
        growth = (RxGrowth){RX_GROWTH_EXPONENTIAL, 0};
    rx_work_end(&work);
    return growth;
}

static void confirm_crowds(RxWork *work, RxConfirmer *confirmer, const RxTryGraph *blurred)
{
    RxLeads leads = {0};
    rx_guess_crowds(work, blurred, &leads);
    rx_confirm(work, confirmer, leads, RX_LEADS_CAPPED);
}

typedef enum {
    STUDY_FULLY,
    STUDY_BRIEFLY, /* with the first futures only */
    STUDY_CAPS,    /* briefly, for growth that counted repeats end */
} Depth;

static void study_automaton(RxWork *work, RxConfirmer *confirmer, const RxAutomaton *automaton,
                            Depth depth, Study *study)
{
    RxFutures futures;
    RxTryGraph blurred;
    if (!rx_futures_blur(work, automaton, &futures) ||
        !rx_try_graph_build(work, &futures, NULL, &blurred))
        return;
    study->ceiling = blurred_ceiling(work, &blurred);
    study->finished = reaches(confirmer, study->ceiling) && work->status == RX_OK;

    const bool *wanted = study->finished ? NULL : rx_try_graph_looping(work, &blurred);
    RxLeadKind kind = depth == STUDY_CAPS ? RX_LEADS_CAPPED : lead_kind(automaton->model);
    for (uint32_t limit = FIRST_FUTURES; wanted && !study->finished; limit *= FUTURES_FACTOR)
        if (!study_futures(work, confirmer, automaton, wanted, limit, kind, study) ||
            (depth != STUDY_FULLY && !study->model.has_recursion))
            break;
    if (depth == STUDY_CAPS && confirmer->diagnosis->growth.kind == RX_GROWTH_LINEAR)
        confirm_crowds(work, confirmer, &blurred);
}

/* Spends at most one part in `share` of the work that is left. */
static Study study_model(RxWork *whole, RxConfirmer *confirmer, RxModelStyle style, Depth depth,
                         double share)
{
    RxWork work = rx_work_part(whole, (uint64_t)((double)rx_work_left(whole) * share));
    Study study = {.ceiling = unknown};
    RxAutomaton automaton;
    style.sketches = true;
    style.all = confirmer->call->all;
    style.optimized = confirmer->call->optimized;
    if (rx_model_add(&work, &study.model, rx_pattern_tree(confirmer->call->pattern), style) &&
        rx_automaton_build(&work, &study.model, (RxText){0}, false, &automaton)) {
        /* Such a model only bounds the growth; other styles give better leads. */
        if (depth == STUDY_FULLY && study.model.has_references &&
            style.references == RX_REFERENCES_COVERED)
            depth = STUDY_BRIEFLY;
        study_automaton(&work, confirmer, &automaton, depth, &study);
    }
    if (depth == STUDY_CAPS)
        study.finished = work.status == RX_OK;
    rx_work_end(&work);
    return study;
}

/* Studies the styles that guess at what the first could not model. Returns whether all finished. */
static bool study_variants(RxWork *work, RxConfirmer *confirmer, const Study *first, bool compact,
                           RxGrowth ceiling)
{
    static const RxModelStyle of_references[] = {
        {.references = RX_REFERENCES_PINNED},
        {.references = RX_REFERENCES_PINNED, .sample = 1},
        {.references = RX_REFERENCES_PINNED, .sample = 2},
        {.references = RX_REFERENCES_SAMPLED},
        {.references = RX_REFERENCES_SAMPLED, .sample = 1},
    };
    bool finished = first->finished || first->model.has_references;
    for (size_t i = 0; first->model.has_references && i < RX_COUNT_OF(of_references); i++) {
        RxModelStyle style = of_references[i];
        style.compact = compact;
        if (!reaches(confirmer, ceiling))
            finished &= study_model(work, confirmer, style, STUDY_FULLY, 0.25).finished;
    }
    if (first->model.has_references && !reaches(confirmer, ceiling))
        study_model(work, confirmer,
                    (RxModelStyle){.compact = compact, .references = RX_REFERENCES_EMPTY},
                    STUDY_BRIEFLY, 0.25);
    if (first->model.has_recursion && !reaches(confirmer, ceiling))
        study_model(work, confirmer, (RxModelStyle){.compact = compact, .returns = true},
                    STUDY_BRIEFLY, 0.25);
    if (first->model.has_verbs && !reaches(confirmer, ceiling))
        study_model(work, confirmer, (RxModelStyle){.compact = compact, .shuns_verbs = true},
                    STUDY_BRIEFLY, 0.25);
    return finished;
}

static void probe(RxWork *whole, RxConfirmer *confirmer)
{
    RxWork work = rx_work_part(whole, rx_work_left(whole) / 2);
    RxLeads leads = {0};
    rx_guess_by_probing(&work, confirmer->call, &leads);
    rx_confirm(&work, confirmer, leads, RX_LEADS_GUESSED);
    confirmer->undecided |= work.status != RX_OK;
    rx_work_end(&work);
}

static void pump_lookbehinds(RxWork *work, RxConfirmer *confirmer, RxLeadKind kind)
{
    RxLeads leads = {0};
    rx_guess_behind(work, rx_pattern_tree(confirmer->call->pattern), &leads);
    rx_confirm(work, confirmer, leads, kind);
}

/* Where nothing can match more than so much text, an attempt has a bounded cost. */
static bool is_finite(const RxTree *tree)
{
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if ((node->kind == RX_NODE_REPEAT && node->repeat.max == RX_UNBOUNDED) ||
            node->kind == RX_NODE_CALL || node->kind == RX_NODE_GRAPHEME ||
            (node->kind == RX_NODE_ANCHOR && rx_is_break_anchor(node->anchor.kind)))
            return false;
    return true;
}

/* Returns NULL if nothing can be worse than what it has found, else the reason for doubt. Sets
 * `in_vain` when that is more than the lack of a proof. */
static const char *search_for_growth(RxWork *work, RxConfirmer *confirmer, bool *in_vain)
{
    Study first = study_model(work, confirmer, (RxModelStyle){0}, STUDY_FULLY, 0.7);
    bool modelled = first.ceiling.kind != RX_GROWTH_UNKNOWN;
    RxGrowth ceiling = modelled && first.model.fidelity != RX_MODEL_ROUGH
                           ? first.ceiling
                           : (RxGrowth){RX_GROWTH_EXPONENTIAL, 0};
    bool finished = modelled && study_variants(work, confirmer, &first, false, ceiling);
    if (!finished && !reaches(confirmer, ceiling)) {
        RxModelStyle style = {.compact = true};
        Study compact = study_model(work, confirmer, style, STUDY_BRIEFLY, 0.4);
        study_variants(work, confirmer, &compact, true, ceiling);
    }
    if (first.model.has_long_lookbehind)
        pump_lookbehinds(work, confirmer, RX_LEADS_GUESSED);
    if (confirmer->diagnosis->growth.kind == RX_GROWTH_LINEAR && !reaches(confirmer, ceiling))
        probe(work, confirmer);
    if (reaches(confirmer, ceiling))
        return NULL;
    *in_vain = !finished || first.model.fidelity == RX_MODEL_EXACT || confirmer->undecided;
    return !finished ? too_large : *in_vain ? unconfirmed : first.model.reason;
}

/* Looks for a long wait that the counts of repeats, or the sheer length of the pattern, allow.
 * Returns NULL, or the reason why it cannot tell. */
static const char *search_for_caps(RxWork *work, RxConfirmer *confirmer)
{
    double ways = rx_count_ways(rx_pattern_tree(confirmer->call->pattern));
    if (ways < MANY_WAYS)
        return NULL;
    RxLeads leads = {0};
    bool heavy = ways >= TOO_MANY_WAYS && rx_guess_heavy(work, confirmer->call, &leads);
    RxModelStyle style = {.compact = true, .references = RX_REFERENCES_PINNED};
    confirmer->undecided = false;
    bool finished =
        study_model(work, confirmer, style, STUDY_CAPS, ways < TOO_MANY_WAYS ? 0.3 : 0.8).finished;
    rx_confirm(work, confirmer, leads, RX_LEADS_CAPPED);
    if (confirmer->diagnosis->growth.kind != RX_GROWTH_LINEAR)
        return NULL;
    if (heavy)
        return "it has so many choices that even a short subject takes very long";
    return confirmer->undecided ? unconfirmed : finished || ways < TOO_MANY_WAYS ? NULL : too_large;
}

/* Where the real engine takes another path, a finite pattern still has a bounded cost. Java's \b is
 * a loop in itself. */
static const char *doubt_of_hidden_cost(const RxTree *tree)
{
    if (rx_count_ways_behind(tree) >= MANY_WAYS_BEHIND)
        return "a lookbehind in it has very many ways to try";
    bool is_bounded = is_finite(tree) && !RX_HAS(&tree->flavor, BOUNDARY_JOINS_MARKS);
    return is_bounded ? NULL : rx_find_departure(tree, RX_DEPARTS_IN_COST).words;
}

/* Any other pattern takes the text from the offset on for a subject like another. */
static bool looks_back(const RxTree *tree)
{
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (rx_node_is_group(node, RX_GROUP_BEHIND) ||
            (node->kind == RX_NODE_ANCHOR && !rx_is_end_anchor(node->anchor.kind) &&
             node->anchor.kind != RX_ANCHOR_SEARCH_START))
            return true;
    return false;
}

void rx_allow_for_offset(const RxTree *tree, size_t offset, RxDiagnosis *diagnosis)
{
    if (offset == 0 || !diagnosis->proved || diagnosis->growth.kind == RX_GROWTH_EXPONENTIAL ||
        is_finite(tree) || !looks_back(tree))
        return;
    diagnosis->proved = false;
    diagnosis->reason = "it can tell the offset from the start of the subject, and only a search "
                        "from the start was analysed";
}

void rx_survey(RxWork *work, const RxCall *call, RxDiagnosis *diagnosis)
{
    const RxTree *tree = rx_pattern_tree(call->pattern);
    RxConfirmer confirmer = {.call = call, .diagnosis = diagnosis};
    confirmer.least_times = rx_times_past_counts(tree);
    diagnosis->growth = rx_growth_of_degree(1);

    bool in_vain = false;
    diagnosis->reason = is_finite(tree) ? NULL : search_for_growth(work, &confirmer, &in_vain);
    if (diagnosis->growth.kind == RX_GROWTH_LINEAR && rx_count_ways_behind(tree) >= MANY_WAYS)
        pump_lookbehinds(work, &confirmer, RX_LEADS_CAPPED);
    if (diagnosis->growth.kind == RX_GROWTH_LINEAR) {
        const char *doubt = search_for_caps(work, &confirmer);
        in_vain |= doubt != NULL;
        if (doubt || diagnosis->capped)
            diagnosis->reason = doubt;
    }
    if (diagnosis->growth.kind == RX_GROWTH_LINEAR && in_vain)
        diagnosis->growth = unknown;
    if (!diagnosis->reason && tree->unicode_may_differ &&
        diagnosis->growth.kind != RX_GROWTH_EXPONENTIAL && !is_finite(tree))
        diagnosis->reason = "one of its classes depends on which version of Unicode is installed";
    if (!diagnosis->reason && !diagnosis->capped && diagnosis->growth.kind != RX_GROWTH_EXPONENTIAL)
        diagnosis->reason = doubt_of_hidden_cost(tree);
    diagnosis->proved = !diagnosis->reason && !diagnosis->capped;
}

bool rx_verdict_is_optimized(const RxSetup *setup)
{
    const RxFlavor *flavor = setup ? setup->flavor : NULL;
    return flavor && (RX_HAS(flavor, REMEMBERS_FAILED_ROUNDS) ||
                      RX_HAS(flavor, MERGES_CHARACTER_ALTERNATIVES));
}

bool rx_keeps_shortcuts(const RxPattern *pattern)
{
    return pattern->facts.features.start_matters;
}

RxPattern *rx_compile_variant(RxWork *work, RxText source, const RxSetup *setup, bool optimize,
                              RxOptionSet more, RxError *error)
{
    RxSetup variant = setup ? *setup : (RxSetup){0};
    RxError ignored;
    error = error ? error : &ignored;
    if (!optimize)
        more |= RX_NO_START_OPTIMIZE | RX_NO_DOTSTAR_ANCHOR;
    RxFlavor flavor = *(variant.flavor ? variant.flavor : rx_flavor_at(0));
    flavor.options |= more;
    variant.flavor = &flavor;
    variant.options |= more;
    variant.optimize = optimize;
    rx_spend(work, COMPILE_WORK_PER_BYTE * source.length);
    RxPattern *pattern = rx_compile_lazily(source, &variant, error);
    if (!pattern && error->status == RX_NO_MEMORY)
        rx_work_fail(work, RX_NO_MEMORY);
    return pattern;
}
