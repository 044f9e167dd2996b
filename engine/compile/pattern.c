/* Compiling, and what a compiled pattern can be asked. */
#include "engine/compile/pattern.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/compile/generator.h"
#include "engine/compile/optimize.h"
#include "engine/tree/newline.h"

enum {
    LARGE_PROGRAM = 1 << 15
};

static const RxByteClass *newline_starts(const RxTree *tree, RxClassPool *pool)
{
    const RxSet *set = rx_newline_set(tree->newline, tree->options, pool->arena);
    if (!set)
        return NULL;
    RxBytes bytes = {0};
    rx_bytes_add_leads(&bytes, set, tree->options & RX_UTF);
    return rx_class_of(pool, &bytes);
}

static bool build_program(const RxFacts *facts, RxClassPool *pool, RxProgram *program)
{
    RxLevel level = program->level;
    /* Where shortcuts change the result, the pattern as written has them too. */
    RxLevel start_level = facts->features.start_matters ? RX_OPTIMIZED : level;
    const RxShortcuts *shortcuts = &program->shortcuts;
    if (!rx_generate(facts, pool, program) ||
        !rx_find_shortcuts(facts, start_level, pool, &program->shortcuts))
        return false;
    program->scans = start_level == RX_FASTEST && !facts->features.folds && !facts->features.splits;
    if (program->scans && !rx_plan_scan(facts, pool, &program->scan))
        return false;
    program->seeks = program->scans || shortcuts->dotstar_anchored || shortcuts->line_start ||
                     shortcuts->required || shortcuts->min_length > 0 ||
                     shortcuts->prefix.length > 0;
    program->newline_starts = newline_starts(facts->tree, pool);
    return program->newline_starts && (level == RX_AS_WRITTEN || rx_improve_code(program, pool)) &&
           (level == RX_FASTEST || rx_find_idle_steps(program, pool));
}

static void free_program(RxProgram *program)
{
    if (!program)
        return;
    free(program->code);
    free(program->notes);
    rx_arena_free(&program->arena);
    free(program);
}

static RxProgram *new_program(const RxFacts *facts, RxLevel level)
{
    RxProgram *program = malloc(sizeof *program);
    if (!program)
        return NULL;
    *program = (RxProgram){.tree = facts->tree, .level = level, .features = facts->features};
    RxClassPool pool = {.arena = &program->arena};
    bool built = build_program(facts, &pool, program);
    rx_class_pool_free(&pool);
    if (built)
        return program;
    free_program(program);
    return NULL;
}

static RxProgram *program_for(const RxPattern *pattern, RxPurpose purpose)
{
    /* Verbs, code and leaks can tell which failing paths were tried, so none may be left out. */
    const RxFeatures *features = &pattern->facts.features;
    if (features->verbs || features->code || features->leaks)
        purpose = RX_FOR_STEPS;
    RxProgram *known = atomic_load(&pattern->programs[purpose]);
    if (known)
        return known;
    RxLevel traced = pattern->optimize ? RX_OPTIMIZED : RX_AS_WRITTEN;
    RxProgram *made = new_program(&pattern->facts, purpose == RX_FOR_STEPS ? traced : RX_FASTEST);
    if (atomic_compare_exchange_strong(&pattern->programs[purpose], &known, made))
        return made;
    free_program(made);
    return known;
}

/* Only large ones are counted, so that threads which share a pattern do not contend for it. */
static bool is_large(const RxProgram *program)
{
    return program && program->length > LARGE_PROGRAM;
}

const RxProgram *rx_borrow_program(const RxPattern *pattern, RxPurpose purpose)
{
    RxProgram *program = program_for(pattern, purpose);
    if (is_large(program))
        program->users++;
    return program;
}

void rx_return_program(const RxProgram *program)
{
    if (is_large(program))
        ((RxProgram *)program)->users--;
}

bool rx_make_bytecode(const RxPattern *pattern)
{
    return program_for(pattern, RX_FOR_STEPS) != NULL;
}

bool rx_drop_bytecode(const RxPattern *pattern)
{
    bool dropped = false;
    for (size_t purpose = 0; purpose < RX_PURPOSE_COUNT; purpose++) {
        RxProgram *program = pattern->programs[purpose];
        if (!is_large(program) || program->users > 0)
            continue;
        free_program(atomic_exchange(&pattern->programs[purpose], NULL));
        dropped = true;
    }
    return dropped;
}

static bool list_group_names(RxPattern *pattern)
{
    const RxTree *tree = pattern->tree;
    pattern->group_names = rx_arena_alloc(&pattern->arena, tree->group_count, sizeof(RxText));
    for (uint32_t i = tree->name_count; pattern->group_names && i-- > 0;)
        pattern->group_names[tree->names[i].group] = tree->names[i].name;
    return pattern->group_names != NULL;
}

static bool study(RxPattern *pattern, RxClassPool *pool)
{
    RxFacts *facts = &pattern->facts;
    pattern->programs =
        rx_arena_alloc(&pattern->arena, RX_PURPOSE_COUNT, sizeof(RxProgram * _Atomic));
    if (!pattern->programs || !rx_gather_facts(pattern->tree, &pattern->arena, facts) ||
        !list_group_names(pattern) ||
        !rx_find_shortcuts(facts, RX_OPTIMIZED, pool, &pattern->shortcuts))
        return false;
    /* A verb can keep a leading .* from trying everything. */
    facts->features.start_matters |=
        facts->features.verbs &&
        (pattern->shortcuts.dotstar_anchored || pattern->shortcuts.line_start);
    return true;
}

static RxPattern *give_up(RxPattern *pattern, RxError *error)
{
    rx_pattern_free(pattern);
    rx_error_no_memory(error);
    return NULL;
}

RxPattern *rx_compile_lazily(RxText source, const RxSetup *setup, RxError *error)
{
    RxTree *tree = rx_parse(source, setup, error);
    if (!tree)
        return NULL;
    RxPattern *pattern = calloc(1, sizeof *pattern);
    if (!pattern) {
        rx_tree_free(tree);
        return give_up(NULL, error);
    }
    pattern->tree = tree;
    pattern->optimize = setup && setup->optimize;
    RxClassPool pool = {.arena = &pattern->arena};
    bool studied = study(pattern, &pool);
    rx_class_pool_free(&pool);
    return studied ? pattern : give_up(pattern, error);
}

RxPattern *rx_compile_with(RxText source, const RxSetup *setup, RxError *error)
{
    RxPattern *pattern = rx_compile_lazily(source, setup, error);
    return !pattern || rx_make_bytecode(pattern) ? pattern : give_up(pattern, error);
}

void rx_pattern_free(RxPattern *pattern)
{
    if (!pattern)
        return;
    for (size_t purpose = 0; pattern->programs && purpose < RX_PURPOSE_COUNT; purpose++)
        free_program(pattern->programs[purpose]);
    rx_tree_free(pattern->tree);
    rx_arena_free(&pattern->arena);
    free(pattern);
}

const RxTree *rx_pattern_tree(const RxPattern *pattern)
{
    return pattern->tree;
}

RxText rx_pattern_source(const RxPattern *pattern)
{
    return pattern->tree->source;
}

uint32_t rx_group_count(const RxPattern *pattern)
{
    return pattern->tree->group_count;
}

RxText rx_group_name(const RxPattern *pattern, uint32_t group)
{
    bool named = group < pattern->tree->group_count && pattern->group_names[group].data;
    return named ? pattern->group_names[group] : rx_text("");
}

uint32_t rx_group_named(const RxPattern *pattern, RxText name, uint32_t after)
{
    uint32_t lowest = 0;
    for (uint32_t i = 0; i < pattern->tree->name_count; i++) {
        RxGroupName known = pattern->tree->names[i];
        if (known.group > after && (!lowest || known.group < lowest) &&
            rx_text_equal(known.name, name))
            lowest = known.group;
    }
    return lowest;
}
