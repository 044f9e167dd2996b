/* rx_parse: checks the configuration, reads the pattern, and finishes the tree. */
#include "engine/syntax/parser.h"

#include <stdio.h>
#include <stdlib.h>

#include "engine/tree/lengths.h"

static const RxSpan nowhere = {0, 0};

static bool check_options(RxParser *p)
{
    RxOptionSet lacking = p->setup->options & ~(p->flavor->options | RX_CODE_UNITS);
    for (size_t i = 0; rx_known_option(i); i++) {
        const RxOption *option = rx_known_option(i);
        if (!(lacking & option->bit))
            continue;
        char what[64];
        snprintf(what, sizeof what, "the option %s", option->name);
        return rx_fail_lacking(p, nowhere, what, rx_flavors_with_options(option->bit));
    }
    if ((p->setup->options & RX_UNICODE) && (p->setup->options & RX_UNICODE_SETS)) {
        rx_fail(p, nowhere, "the flags u and v cannot both be on");
        return rx_hint(p, "v (unicode_sets) does all that u (unicode) does");
    }
    return !lacking || rx_fail(p, nowhere, "there is no option with the bits %#llx",
                               (unsigned long long)lacking);
}

static bool check_newlines(RxParser *p)
{
    const RxSetup *setup = p->setup;
    if ((unsigned)setup->newline > RX_NEWLINE_NUL || (unsigned)setup->bsr > RX_BSR_ANYCRLF)
        return rx_fail(p, nowhere, "there is no such kind of line break");
    if (setup->newline == RX_NEWLINE_NUL)
        return rx_require(p, RX_TRAIT_NUL_NEWLINE, nowhere, "NUL as a line break");
    return (setup->newline == RX_NEWLINE_LF && setup->bsr == RX_BSR_UNICODE) ||
           rx_require(p, RX_TRAIT_NEWLINE_CHOICE, nowhere, "a choice of line breaks");
}

static bool check_length(RxParser *p, RxText source)
{
    return source.length <= RX_MAX_PATTERN ||
           rx_fail(p, nowhere, "the pattern has %zu bytes, and the limit is %zu KiB", source.length,
                   RX_MAX_PATTERN >> 10);
}

static bool check_encoding(RxParser *p)
{
    uint32_t valid = (uint32_t)rx_utf8_valid_length(p->text);
    if (!rx_option_on(p, RX_UTF) || valid == p->text.length)
        return true;
    rx_fail(p, (RxSpan){valid, valid + 1}, "the pattern is not valid UTF-8 at byte %u", valid);
    return rx_hint(p, "write the byte as \\x%02X, or turn utf off to match bytes",
                   (uint8_t)p->text.data[valid]);
}

static bool check_casing(RxParser *p)
{
    if (!rx_option_on(p, RX_TURKISH_CASING))
        return true;
    if (!rx_option_on(p, RX_UTF))
        return rx_fail(p, rx_since(p, 0), "turkish_casing needs the option utf");
    return !rx_option_on(p, RX_CASELESS_RESTRICT) ||
           rx_fail(p, rx_since(p, 0), "turkish_casing and caseless_restrict cannot both be on");
}

static RxNewline newline_of(const RxParser *p)
{
    if (!RX_ALLOWS(p, SEPARATORS_END_LINES))
        return p->setup->newline;
    return RX_ALLOWS(p, NEXT_LINE_ENDS_LINES) ? RX_NEWLINE_UNICODE : RX_NEWLINE_SEPARATORS;
}

static bool start_tree(RxParser *p, RxText source)
{
    RxTree *tree = p->tree;
    const RxSetup *setup = p->setup;
    char *copy = rx_arena_alloc(&tree->arena, source.length + 1, 1);
    tree->tables = setup->tables
                       ? rx_arena_copy(&tree->arena, setup->tables, 1, sizeof *setup->tables)
                       : rx_ascii_tables();
    if (!copy || !tree->tables)
        return rx_fail_memory(p);
    if (source.length > 0)
        memcpy(copy, source.data, source.length);
    tree->source = (RxText){copy, source.length};
    tree->options = rx_setup_options(setup);
    tree->newline = newline_of(p);
    tree->bsr = setup->bsr;
    tree->match_limit = tree->depth_limit = tree->heap_limit = RX_UNBOUNDED;
    p->text = tree->source;
    p->named_sets = setup->shared_sets ? *setup->shared_sets : (RxSetStore){.arena = &tree->arena};
    p->whole_pattern.options = tree->options;
    return true;
}

/* The leading settings become the first items of the first branch. */
static void prepend_settings(RxNode *branch, RxNode *first, RxOptionSet options)
{
    branch->span.start = 0;
    RxNode **link = &first;
    for (; *link; link = &(*link)->next) {
        (*link)->parent = branch;
        (*link)->options = options;
    }
    *link = branch->child;
    branch->child = first;
}

/* pattern = leading-setting* alternatives */
static bool parse_pattern(RxParser *p)
{
    p->mode = p->whole_pattern;
    RxNode *root = p->tree->root = rx_new_group(p, RX_GROUP_ROOT, 0);
    RxNode *settings = NULL;
    p->quoting = rx_option_on(p, RX_LITERAL);
    if (!root || (!p->quoting && !rx_parse_leading_settings(p, &settings)))
        return false;
    if (RX_ALLOWS(p, REFERENCES_COUNT_ALL_GROUPS) || RX_ALLOWS(p, LEGACY_ESCAPES))
        rx_count_groups_ahead(p);
    p->mode = p->whole_pattern;
    root->options = p->mode.options;
    if (!RX_PUSH(&p->captures, (RxCapture){.node = root}) ||
        !RX_PUSH(&p->scopes, (RxScope){nowhere, p->mode.options, p->mode.setting}))
        return rx_fail_memory(p);
    if (!check_encoding(p) || !check_casing(p) || !rx_parse_alternatives(p, root))
        return false;
    if (rx_peek(p) == ')') {
        rx_fail(p, rx_through_next(p, p->at), "this ) has no ( to close");
        return rx_hint(p, "write \\) to match a parenthesis");
    }
    root->span.end = p->at;
    prepend_settings(root->child, settings, root->options);
    return true;
}

/* Forgets the first pass, but for its sets and what it learnt about the whole pattern. */
static void start_second_pass(RxParser *p)
{
    p->second_pass = true;
    p->at = p->last_group = p->tree->node_count = 0;
    p->past_start = p->has_branch_reset = p->tree->names_cr_or_lf = false;
    p->expanded_bytes = 0;
    p->captures.count = p->names.count = p->references.count = 0;
    p->scopes.count = p->variables.count = 0;
    rx_table_free(&p->first_with_name);
    rx_table_free(&p->variable_slots);
}

static bool parse_passes(RxParser *p)
{
    if (!parse_pattern(p))
        return false;
    if (!p->needs_second_pass)
        return true;
    start_second_pass(p);
    return parse_pattern(p);
}

static bool publish_lists(RxParser *p)
{
    RxTree *tree = p->tree;
    tree->group_count = (uint32_t)p->captures.count;
    tree->name_count = (uint32_t)p->names.count;
    tree->variable_count = (uint32_t)p->variables.count;
    tree->groups = rx_arena_alloc(&tree->arena, tree->group_count, sizeof(RxNode *));
    tree->names = rx_arena_copy(&tree->arena, p->names.items, p->names.count, sizeof(RxGroupName));
    tree->variables =
        rx_arena_copy(&tree->arena, p->variables.items, p->variables.count, sizeof(RxText));
    if (!tree->groups || !tree->names || !tree->variables)
        return rx_fail_memory(p);
    for (uint32_t i = 0; i < tree->group_count; i++)
        tree->groups[i] = p->captures.items[i].node;
    return true;
}

static bool check_tree(RxParser *p)
{
    rx_set_lengths(p->tree->root);
    return rx_finish_scopes(p) && rx_check_shared_names(p) && rx_resolve_references(p) &&
           rx_measure_lookbehinds(p) && rx_check_left_recursion(p) && rx_note_lost_modifier(p) &&
           rx_note_stale_capture(p) && rx_weigh_unicode_doubts(p);
}

static void free_parser(RxParser *p)
{
    free(p->captures.items);
    free(p->names.items);
    free(p->references.items);
    free(p->scopes.items);
    free(p->variables.items);
    free(p->members.items);
    free(p->name_bytes.items);
    free(p->classes.items);
    rx_table_free(&p->first_with_name);
    rx_table_free(&p->variable_slots);
    rx_table_free(&p->class_with_ranges);
}

RxTree *rx_parse(RxText source, const RxSetup *setup, RxError *error)
{
    RxTree *tree = calloc(1, sizeof *tree);
    if (!tree) {
        rx_error_no_memory(error);
        return NULL;
    }
    const RxSetup defaults = {0};
    RxError unwanted;
    RxParser parser = {
        .tree = tree,
        .setup = setup ? setup : &defaults,
        .flavor = &tree->flavor,
        .error = error ? error : &unwanted,
    };
    RxParser *p = &parser;
    tree->flavor = p->setup->flavor ? *p->setup->flavor : *rx_flavor_at(0);
    bool parsed = check_length(p, source) && check_options(p) && check_newlines(p) &&
                  start_tree(p, source) && parse_passes(p) && publish_lists(p) && check_tree(p);
    if (p->setup->shared_sets && p->named_sets.arena)
        *p->setup->shared_sets = p->named_sets;
    free_parser(p);
    if (!parsed) {
        rx_tree_free(tree);
        return NULL;
    }
    return tree;
}
