#include "src/features/code/translation.h"

#include "engine/tree/departures.h"
#include "src/base/memory.h"
#include "src/features/code/speller.h"
#include "src/source/uses.h"

#define MOST_REMARKS 200

#define ANCHORS ((RxOptionSet)(RX_ANCHORED | RX_ENDANCHORED))
/* Options that a respelled pattern keeps, where the language can state them. */
#define CARRIED                                                                         \
    ((RxOptionSet)(RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_EXTENDED | RX_UNGREEDY | \
                   RX_DUPNAMES))
/* Those that change no result, or only how a template is read. */
#define IDLE \
    ((RxOptionSet)(RX_NO_AUTO_POSSESS | RX_NO_DOTSTAR_ANCHOR | RX_SUBSTITUTE_EXTENDED | RX_EXTRA))
/* Those that act on the search, so that no spelling can take their place. */
#define OF_THE_SEARCH ((RxOptionSet)(RX_FIRSTLINE | RX_NOTEMPTY | RX_NOTEMPTY_ATSTART))

/* ---- Remarks ---- */

void translation_add(Translation *translation, Remark remark)
{
    for (size_t i = 0; i < translation->remarks.count; i++) {
        const Remark *old = &translation->remarks.items[i];
        if (old->kind == remark.kind && rx_text_equal(old->from, remark.from) &&
            (remark.words ? strcmp(old->words, remark.words) == 0
                          : rx_text_equal(old->to, remark.to)))
            return;
    }
    if (translation->remarks.count >= MOST_REMARKS && remark.kind <= translation_worst(translation))
        return;
    RxArena *arena = &translation->arena;
    remark.from = memory_keep(arena, remark.from);
    remark.to = remark.to.data ? memory_keep(arena, remark.to) : remark.to;
    remark.words = remark.words ? memory_keep(arena, rx_text(remark.words)).data : NULL;
    remark.example = remark.example.data ? memory_keep(arena, remark.example) : remark.example;
    PUSH(&translation->remarks, remark);
}

void translation_remark(Translation *translation, RemarkKind kind, RxText from, const char *format,
                        ...)
{
    Buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&words, format, arguments);
    va_end(arguments);
    translation_add(translation, (Remark){kind, from, .words = buffer_string(&words)});
    buffer_free(&words);
}

RemarkKind translation_worst(const Translation *translation)
{
    RemarkKind worst = REMARK_RESPELLED;
    for (size_t i = 0; i < translation->remarks.count; i++)
        worst = RX_MAX(worst, translation->remarks.items[i].kind);
    return worst;
}

void translation_free(Translation *translation)
{
    free(translation->remarks.items);
    rx_arena_free(&translation->arena);
}

/* ---- The call ---- */

/* The anchors of the call that the language's code can say, so that the pattern need not. */
static RxOptionSet stated_anchors(const Question *question, const Target *target)
{
    RxOptionSet anchors = question->setup.options & ANCHORS;
    if (target->anchors_any_call)
        return question->split ? 0 : anchors & RX_ANCHORED;
    bool has_method = target->forms.prefix && !question->search.all && !question->replacement.data;
    return has_method && (anchors & RX_ANCHORED) ? anchors : 0;
}

static Translation begin(const Question *question, const Target *target, RxOptionSet options)
{
    Translation translation = {target, *question, .groups = NULL};
    translation.question.setup = (RxSetup){.flavor = rx_flavor_named(target->flavor),
                                           .options = options | stated_anchors(question, target)};
    translation.question.search.offset = 0;
    translation.question.replacement = (RxText){0};
    return translation;
}

static void remark_on_search(const Question *question, const RxTree *tree, Translation *translation)
{
    const char *title = source_language_title(translation->target->language);
    for (size_t i = 0; rx_known_option(i); i++)
        if (rx_known_option(i)->bit & tree->options & OF_THE_SEARCH)
            translation_remark(translation, REMARK_IMPOSSIBLE, rx_text(""), "%s has no option %s.",
                               title, rx_known_option(i)->name);
    if (question->search.offset > 0)
        translation_remark(translation, REMARK_DIFFERS, rx_text(""),
                           "The snippet searches from the start, not from offset %zu.",
                           question->search.offset);
}

/* ---- Choosing the options ---- */

static bool needs_no_change(const Question *question, const Target *target)
{
    RxSetup setup = question_setup(question);
    RxOptionSet options = setup.options & ~IDLE & ~stated_anchors(question, target);
    bool is_read = false;
    for (size_t i = 0; i < target->reading_count; i++)
        is_read |= (target->readings[i] & (RX_UTF | RX_UCP)) == (options & (RX_UTF | RX_UCP));
    return setup.flavor == rx_flavor_named(target->flavor) && !(options & ~target->stated) &&
           (is_read || !(target->readings[0] & RX_UCP)) && setup.newline == RX_NEWLINE_LF &&
           setup.bsr == RX_BSR_UNICODE && !setup.tables && setup.define_count == 0;
}

/* The options in force at the first item, so that a leading (?i) becomes a flag. */
static RxOptionSet opening_options(const RxTree *tree)
{
    RxOptionSet options = tree->options;
    for (const RxNode *item = tree->root->child->child; item && item->kind == RX_NODE_SETTING;
         item = item->next)
        options = (options | item->setting.on) & ~item->setting.off;
    return options;
}

/* Less is better: first nothing wrong, then little to read. */
static uint64_t cost_of(const Translation *translation)
{
    static const uint64_t costs[] = {[REMARK_RESPELLED] = 4,
                                     [REMARK_NOTE] = 3,
                                     [REMARK_DIFFERS] = UINT64_C(1) << 30,
                                     [REMARK_IMPOSSIBLE] = UINT64_C(1) << 40};
    uint64_t cost = translation->question.pattern.length;
    for (size_t i = 0; i < translation->remarks.count; i++)
        cost += costs[translation->remarks.items[i].kind];
    return cost;
}

/* Where every atom is ASCII, bytes will do for text, unless a match can be empty: the next one
 * would then be sought in the middle of a character. Text stands for bytes only in a language whose
 * usual strings are text, and not where its own bytes were asked for. */
static bool may_read(const Question *question, const RxTree *tree, const Target *target,
                     RxOptionSet reading)
{
    if (!((reading ^ tree->options) & RX_UTF))
        return true;
    if (reading & RX_UTF)
        return !target->has_byte_strings && !(question->setup.options & target->stated & RX_BYTES);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_GRAPHEME)
            return false;
    return (target->readings[0] & RX_UCP) && tree->root->length.min > 0;
}

/* Spells the pattern for these options, and keeps the result if it is the best so far. */
static void try_options(const Question *question, const RxTree *tree, const Target *target,
                        RxOptionSet options, Translation *best)
{
    if (best->target && best->remarks.count == 0)
        return;
    RxSetup from = question_setup(question);
    Translation tried = begin(question, target, options);
    spell_pattern(tree, &from, from.options & ANCHORS & ~stated_anchors(question, target), &tried);
    if (best->target && cost_of(best) <= cost_of(&tried)) {
        translation_free(&tried);
        return;
    }
    translation_free(best);
    *best = tried;
}

static Translation respell(const Question *question, const RxTree *tree, const Target *target)
{
    RxOptionSet carried = opening_options(tree) & CARRIED & target->stated;
    Translation best = {0};
    /* Then only the call is in the way, and a JavaScript pattern keeps its u or v, or its lack. */
    if (question->setup.flavor == rx_flavor_named(target->flavor) && target->language == SOURCE_JS)
        try_options(question, tree, target, tree->options & target->stated, &best);
    for (size_t i = 0; i < target->reading_count; i++)
        if (may_read(question, tree, target, target->readings[i]))
            try_options(question, tree, target, target->readings[i] | carried, &best);
    /* Where case is ignored only in a part, the flag for it may have to go. */
    for (size_t i = 0; i < target->reading_count && (carried & RX_CASELESS); i++)
        if (may_read(question, tree, target, target->readings[i]) &&
            translation_worst(&best) > REMARK_NOTE)
            try_options(question, tree, target,
                        (target->readings[i] | carried) & ~(RxOptionSet)RX_CASELESS, &best);
    return best;
}

static void remark_on_departure(Translation *translation, const RxTree *tree)
{
    RxDeparture departure = rx_find_departure(tree, ~(unsigned)RX_DEPARTS_IN_COST);
    if (departure.words)
        translation_remark(translation, departure.is_rare ? REMARK_NOTE : REMARK_DIFFERS,
                           rx_text(""), "The result can differ from rxdbg's: %s.", departure.words);
}

static void try_in_the_target(Translation *translation)
{
    RxError error;
    RxPattern *pattern = question_compile(&translation->question, &error);
    if (!pattern && translation_worst(translation) < REMARK_IMPOSSIBLE)
        translation_remark(translation, REMARK_IMPOSSIBLE,
                           rx_text_slice(translation->question.pattern, error.span),
                           "%s refused in %s: %s.",
                           error.span.end > error.span.start ? "is" : "It is",
                           source_language_title(translation->target->language), error.message);
    if (pattern)
        remark_on_departure(translation, rx_pattern_tree(pattern));
    rx_pattern_free(pattern);
}

bool translate(const Question *question, const Target *target, RxText subject,
               Translation *translation, RxError *error)
{
    RxSetup setup = question_setup(question);
    *translation = begin(question, target, setup.options & target->stated);
    bool is_native = needs_no_change(question, target);
    if (!is_native && question->pattern.length > TRANSLATION_MAX_PATTERN) {
        rx_error_set(error, RX_BAD_SUBJECT, (RxSpan){0, 0},
                     "the pattern is too long to respell: the limit is %zu KiB",
                     TRANSLATION_MAX_PATTERN >> 10);
        return false;
    }
    RxPattern *pattern = question_compile(question, error);
    if (!pattern)
        return false;
    if (!is_native)
        *translation = respell(question, rx_pattern_tree(pattern), target);
    remark_on_search(question, rx_pattern_tree(pattern), translation);
    try_in_the_target(translation);
    if (!is_native && translation_worst(translation) < REMARK_IMPOSSIBLE)
        translation_verify(question, pattern, subject, translation);
    bool ok =
        !question->replacement.data || translate_template(question, pattern, translation, error);
    rx_pattern_free(pattern);
    return ok;
}
