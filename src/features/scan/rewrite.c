#include "src/features/scan/rewrite.h"

#include "engine/base/text.h"
#include "engine/tree/splitting.h"
#include "src/base/memory.h"
#include "src/base/span.h"
#include "src/source/write/literal.h"

#define ANCHORS ((RxOptionSet)(RX_ANCHORED | RX_ENDANCHORED))

/* ---- Choosing the fix ---- */

/* How a call runs a pattern, as bits. */
enum {
    AT_START = 1 << 0,
    AT_END = 1 << 1,
    FOR_ALL = 1 << 2,
    ANYWHERE = 1 << 3, /* as a lexer does, which sets the offset of each search itself */
    MANNER_COUNT = 1 << 4,
};

/* The fix is proved already for the question's own call. */
static bool is_proved_for(const Scan *scan, Question question, const Fix *fix, unsigned manner)
{
    RxOptionSet anchors =
        (manner & AT_START ? RX_ANCHORED : 0) | (manner & AT_END ? RX_ENDANCHORED : 0);
    bool all = manner & FOR_ALL;
    if (anchors == (question_setup(&question).options & ANCHORS) && !(manner & ANYWHERE) &&
        (!all || question.search.all || fix->likeness.every_match))
        return true;
    question.setup.options = (question.setup.options & ~ANCHORS) | anchors;
    question.split = false;
    RxError error;
    RxPattern *before = question_compile(&question, &error);
    question.pattern = fix->pattern;
    RxPattern *after = question_compile(&question, &error);
    RxEffort effort = checkup_effort(&question, scan->options.fix_budget_ms);
    RxComparison comparison = {.sameness = all ? RX_SAME_MATCHES : RX_SAME_CAPTURES,
                               .anywhere = manner & ANYWHERE};
    RxDifference difference = {0};
    bool is_proved =
        before && after &&
        rx_find_difference(before, after, &comparison, &effort, &difference) == RX_OK &&
        difference.equivalence == RX_EQUIVALENCE_PROVED;
    free(difference.example);
    rx_pattern_free(before);
    rx_pattern_free(after);
    return is_proved;
}

bool rewrite_holds(const Scan *scan, const Entry *entry, const Fix *fix)
{
    const SourceUse *use = entry->use;
    SourceLanguage language = use->quoting.language;
    bool has_methods = language == SOURCE_PYTHON || language == SOURCE_JAVA;
    bool is_called[MANNER_COUNT] = {false};
    for (const SourceCall *call = use->calls; call < use->calls + use->call_count; call++) {
        RxOptionSet options = use->options | call->options;
        if (call->split && rx_split_ignores_anchoring(entry->check->question.setup.flavor))
            options &= ~ANCHORS;
        is_called[(options & RX_ANCHORED ? AT_START : 0) | (options & RX_ENDANCHORED ? AT_END : 0) |
                  ((options & ANCHORS) == RX_ANCHORED ? ANYWHERE : 0) |
                  (call->all || call->split || !call->name ? FOR_ALL : 0)] = true;
        if (!call->name && has_methods)
            is_called[AT_START] = is_called[AT_START | AT_END] = true;
    }
    bool holds = fix->likeness.equivalence == RX_EQUIVALENCE_PROVED && !use->is_part;
    for (unsigned manner = 0; holds && manner < MANNER_COUNT; manner++)
        holds = !is_called[manner] || is_proved_for(scan, entry->check->question, fix, manner);
    return holds;
}

static size_t count_comments(Question question, RxText pattern)
{
    RxSetup setup = question_setup(&question);
    RxError error;
    RxTree *tree = rx_parse(pattern, &setup, &error);
    size_t count = 0;
    for (const RxNode *node = tree ? tree->root : NULL; node; node = rx_node_walk(node, tree->root))
        count += node->kind == RX_NODE_COMMENT;
    rx_tree_free(tree);
    return count;
}

static bool keeps_comments(const Entry *entry, const Fix *fix)
{
    Question question = entry->check->question;
    return count_comments(question, fix->pattern) >= count_comments(question, question.pattern);
}

const Fix *rewrite_safe_fix(const Scan *scan, const Entry *entry)
{
    const Fixes *fixes = entry->check->checkup.fixes;
    const Fix *best = NULL;
    for (size_t i = 0; fixes && i < fixes->count; i++) {
        const Fix *fix = &fixes->items[i];
        /* A patch should not raise the version that a program needs, where it can help it. */
        bool is_better =
            !best || (best->needs && !fix->needs && !rx_growth_exceeds(fix->growth, best->growth));
        bool harms = fix->overflows && !checkup_overflows(&entry->check->checkup);
        if (is_better && !harms && keeps_comments(entry, fix) && rewrite_holds(scan, entry, fix))
            best = fix;
    }
    return best;
}

/* ---- Writing it ---- */

/* Each is tried when the one before it has failed. */
typedef enum {
    IN_PLACE, /* only what changes, which keeps the layout and the comments between literals */
    AS_A_WHOLE,
    NOT_AT_ALL,
} Method;

typedef struct {
    const Fix *fix;
    Method method;
} Plan;

/* The literal that gives the span. An insertion between two goes to the end of the first. */
static const SourcePiece *piece_of(const SourceUse *use, RxSpan span)
{
    for (const SourcePiece *piece = use->pieces; piece < use->pieces + use->piece_count; piece++)
        if (piece->gives.start < piece->gives.end && span_within(span, piece->gives))
            return span_within(piece->span, use->span) ? piece : NULL;
    return NULL;
}

static RxSpan written_at(const SourceUse *use, const SourcePiece *piece, RxSpan span)
{
    if (span.start < span.end)
        return (RxSpan){use->origins[span.start].start, use->origins[span.end - 1].end};
    uint32_t at = span.start > piece->gives.start ? use->origins[span.start - 1].end
                                                  : use->origins[span.start].start;
    return (RxSpan){at, at};
}

/* False if it would overlap an earlier edit, as where one pattern is written inside another. */
static bool add_edit(Rewrite *rewrite, RxSpan span, Buffer *text)
{
    size_t count = rewrite->edits.count;
    bool fits = span.start <= span.end &&
                (count == 0 || rewrite->edits.items[count - 1].span.end <= span.start);
    if (fits)
        PUSH(&rewrite->edits, (RxEdit){span, memory_keep(&rewrite->arena, buffer_text(text))});
    buffer_free(text);
    return fits;
}

static bool write_in_place(const SourceUse *use, const Fix *fix, Rewrite *rewrite)
{
    const RxEdits *changes = &fix->edits;
    for (const RxEdit *change = changes->items; change < changes->items + changes->count;
         change++) {
        const SourcePiece *piece = piece_of(use, change->span);
        Buffer text = {0};
        if (!piece)
            return false;
        source_write_piece(&piece->quoting, change->text, &text);
        if (!add_edit(rewrite, written_at(use, piece, change->span), &text))
            return false;
    }
    return true;
}

static bool write_as_a_whole(const SourceUse *use, const Fix *fix, Rewrite *rewrite)
{
    Buffer text = {0};
    return use->is_replaceable &&
           source_write_literal(&use->quoting, fix->pattern, use->options, &text) &&
           add_edit(rewrite, use->span, &text);
}

static void write_plan(const SourceUse *use, Plan *plan, Rewrite *rewrite)
{
    for (size_t before = rewrite->edits.count; plan->method < NOT_AT_ALL; plan->method++) {
        if ((plan->method == IN_PLACE ? write_in_place : write_as_a_whole)(use, plan->fix,
                                                                           rewrite)) {
            rewrite->fix_count++;
            if (plan->fix->needs &&
                (!rewrite->needs || strcmp(plan->fix->needs, rewrite->needs) > 0))
                rewrite->needs = plan->fix->needs;
            return;
        }
        rewrite->edits.count = before;
    }
}

void rewrite_apply(RxText text, RxSpan stretch, const RxEdit *edits, size_t count, Buffer *out)
{
    for (size_t i = 0; i < count; stretch.start = edits[i++].span.end) {
        buffer_add(out, rx_text_slice(text, (RxSpan){stretch.start, edits[i].span.start}));
        buffer_add(out, edits[i].text);
    }
    buffer_add(out, rx_text_slice(text, stretch));
}

/* ---- Reading it again ---- */

static bool is_as_planned(const SourceUse *before, const SourceUse *after, const Plan *plan)
{
    RxText wanted = plan->method == NOT_AT_ALL ? before->pattern : plan->fix->pattern;
    return rx_text_equal(after->pattern, wanted) && after->options == before->options &&
           after->call_count == before->call_count;
}

/* Moves each plan that went wrong on to its next method; all of them, if it is not clear which. */
static bool verify(const ScanFile *file, const Rewrite *rewrite, Plan *plans)
{
    RxText original = file->source.text;
    Buffer text = {0};
    SourceUses found = {0};
    rewrite_apply(original, (RxSpan){0, (uint32_t)original.length}, rewrite->edits.items,
                  rewrite->edits.count, &text);
    if (text.length <= SOURCE_MAX_TEXT)
        source_find_uses(file->language, file->path, buffer_text(&text), &found);
    const SourceUse *uses = file->found.uses.items;
    size_t count = file->found.uses.count;
    bool is_clear = found.uses.count == count && found.skips.count == file->found.skips.count;
    bool is_right = is_clear;
    for (size_t i = 0; is_clear && i < count; i++)
        if (!is_as_planned(&uses[i], &found.uses.items[i], &plans[i])) {
            is_right = false;
            is_clear = plans[i].method < NOT_AT_ALL;
        }
    for (size_t i = 0; !is_right && i < count; i++)
        if (plans[i].method < NOT_AT_ALL &&
            (!is_clear || !is_as_planned(&uses[i], &found.uses.items[i], &plans[i])))
            plans[i].method++;
    source_uses_free(&found);
    buffer_free(&text);
    return is_right;
}

void rewrite_file(const Scan *scan, const ScanFile *file, bool with_notes, Rewrite *rewrite)
{
    const SourceUse *uses = file->found.uses.items;
    size_t count = file->found.uses.count;
    Plan *plans = memory_alloc(count + 1, sizeof(Plan));
    for (size_t i = 0; i < count; i++)
        plans[i].method = NOT_AT_ALL;
    for (size_t i = 0; i < file->entries.count; i++) {
        const Entry *entry = &file->entries.items[i];
        const Fix *fix =
            entry_is_listed(scan, entry, with_notes) ? rewrite_safe_fix(scan, entry) : NULL;
        if (fix)
            plans[entry->use - uses] = (Plan){fix, IN_PLACE};
    }
    do {
        rewrite->edits.count = rewrite->fix_count = 0;
        rewrite->needs = NULL;
        for (size_t i = 0; i < count; i++)
            write_plan(&uses[i], &plans[i], rewrite);
    } while (rewrite->fix_count > 0 && !verify(file, rewrite, plans));
    free(plans);
}

void rewrite_free(Rewrite *rewrite)
{
    free(rewrite->edits.items);
    rx_arena_free(&rewrite->arena);
}
