/* Turns each reference's name or number into groups, once all of them are known. */
#include <stdlib.h>

#include "engine/syntax/parser.h"

/* A list that repeats a much-duplicated name would otherwise cost the product of the two. */
enum {
    MOST_LISTED_GROUPS = 1 << 20
};

typedef struct {
    RxParser *p;
    uint32_t *every_number; /* 0, 1, 2...; the list of one group is a piece of it */
    RxGroupList *named;     /* by the index of a name's first use */
    uint32_t *seen, round;  /* by group: the last round that met it */
    size_t listed;
} Resolver;

static uint32_t first_use(const RxParser *p, uint32_t name_index)
{
    uint32_t first = 0;
    rx_table_get(&p->first_with_name, p->names.items[name_index].name, &first);
    return first;
}

/* Drops the numbers that an earlier one repeats. */
static RxGroupList distinct(Resolver *r, uint32_t *numbers, uint32_t count)
{
    RxGroupList list = {numbers, 0};
    r->round++;
    for (uint32_t i = 0; i < count; i++) {
        if (r->seen[numbers[i]] != r->round)
            numbers[list.count++] = numbers[i];
        r->seen[numbers[i]] = r->round;
    }
    return list;
}

/* Gives each name its stretch of one array, by counting and then filling. */
static bool list_names(Resolver *r)
{
    RxParser *p = r->p;
    uint32_t count = p->tree->name_count;
    uint32_t *numbers = rx_arena_alloc(&p->tree->arena, count, sizeof *numbers);
    if (!numbers)
        return rx_fail_memory(p);
    for (uint32_t i = 0; i < count; i++)
        r->named[first_use(p, i)].count++;
    for (uint32_t i = 0, used = 0; i < count; i++) {
        uint32_t size = r->named[i].count;
        r->named[i] = (RxGroupList){numbers + used, 0};
        used += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        RxGroupList *list = &r->named[first_use(p, i)];
        numbers[(size_t)(list->numbers - numbers) + list->count++] = p->names.items[i].group;
    }
    for (uint32_t i = 0; i < count; i++)
        r->named[i] = distinct(r, numbers + (r->named[i].numbers - numbers), r->named[i].count);
    return true;
}

/* Empty if there is no such group. */
static RxGroupList groups_of(const Resolver *r, RxTarget target)
{
    uint32_t first = 0;
    if (target.name.data)
        return rx_table_get(&r->p->first_with_name, target.name, &first) ? r->named[first]
                                                                         : (RxGroupList){0};
    return target.number < r->p->tree->group_count
               ? (RxGroupList){&r->every_number[target.number], 1}
               : (RxGroupList){0};
}

static bool fail_missing(RxParser *p, RxTarget target)
{
    const RxTree *tree = p->tree;
    if (target.name.data) {
        rx_fail(p, target.span, "there is no group named \"%s\"", rx_excerpt(target.name).text);
        if (tree->name_count == 1)
            return rx_hint(p, "the only named group is \"%s\"",
                           rx_excerpt(tree->names[0].name).text);
        return rx_hint(p, "give a group that name with (?%s<%s>...)",
                       RX_ALLOWS(p, P_NAMES) && !RX_ALLOWS(p, ANGLE_NAMES) ? "P" : "",
                       rx_excerpt(target.name).text);
    }
    rx_fail(p, target.span, "there is no group %u", target.number);
    uint32_t count = tree->group_count - 1;
    if (count == 0)
        return rx_hint(p, "the pattern has no capture groups; put (...) round the part to capture");
    return rx_hint(p, "the pattern has only %u capture group%s", count, count == 1 ? "" : "s");
}

static bool find_groups(const Resolver *r, RxTarget target, RxGroupList *groups)
{
    *groups = groups_of(r, target);
    return groups->count > 0 || fail_missing(r->p, target);
}

static bool resolve_list(Resolver *r, const RxReference *members, size_t count, RxGroupList *list)
{
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (!find_groups(r, members[i].target, list))
            return false;
        total += list->count;
        if (count > 1 && r->listed + total > MOST_LISTED_GROUPS)
            return rx_fail(r->p, members[i].target.span,
                           "the pattern's lists name too many groups: the limit is %d in all",
                           MOST_LISTED_GROUPS);
    }
    if (count == 1)
        return true;
    r->listed += total;
    uint32_t *numbers = rx_arena_alloc(&r->p->tree->arena, total, sizeof *numbers);
    if (!numbers)
        return rx_fail_memory(r->p);
    for (uint32_t i = 0, used = 0; i < count; i++) {
        RxGroupList groups = groups_of(r, members[i].target);
        for (uint32_t k = 0; k < groups.count; k++)
            numbers[used++] = groups.numbers[k];
    }
    *list = distinct(r, numbers, total);
    return true;
}

static bool resolve_condition(const Resolver *r, RxNode *node, RxTarget target)
{
    bool tolerant = node->condition->kind == RX_TEST_IN_CALL
                        ? RX_ALLOWS(r->p, MISSING_CALL_IS_FALSE)
                        : RX_ALLOWS(r->p, MISSING_GROUP_IS_FALSE);
    node->condition->groups = groups_of(r, target);
    if (node->condition->groups.count > 0)
        return true;
    node->condition->kind = RX_TEST_CAPTURED; /* of no group, which is never so */
    return (tolerant && !target.name.data) || fail_missing(r->p, target);
}

/* (?(R)...) and (?(R1)...) ask about a group with that very name, if there is one. */
static bool resolve_bare_condition(const Resolver *r, RxNode *node, RxTarget target)
{
    if (RX_ALLOWS(r->p, SHORT_CONDITIONS) && groups_of(r, target).count > 0)
        node->condition->kind = RX_TEST_CAPTURED;
    else if (target.number == RX_ANY_GROUP)
        return true;
    else
        target.name = (RxText){0};
    return resolve_condition(r, node, target);
}

static bool resolve_backref(const Resolver *r, RxNode *node, RxTarget target)
{
    node->backref.groups = groups_of(r, target);
    if (node->backref.groups.count > 0)
        return true;
    if (target.name.data || !RX_ALLOWS(r->p, MISSING_REFERENCE_FAILS))
        return fail_missing(r->p, target);
    return rx_note(r->p, target.span, RX_NOTE_ALWAYS, "there is no group %u, so \\%u never matches",
                   target.number, target.number);
}

static bool resolve_call(const Resolver *r, RxNode *node, RxTarget target)
{
    RxGroupList groups = groups_of(r, target);
    if (groups.count == 0)
        return fail_missing(r->p, target);
    node->call.group = groups.numbers[0];
    return true;
}

static bool resolve(Resolver *r, const RxReference *first, size_t count)
{
    RxNode *node = first->node;
    switch (first->use) {
    case RX_USE_BACKREF:
        return resolve_backref(r, node, first->target);
    case RX_USE_CALL:
        return resolve_call(r, node, first->target);
    case RX_USE_RETURNED:
        return resolve_list(r, first, count, &node->call.returned);
    case RX_USE_SCANNED:
        node->group.scanned = rx_arena_alloc(&r->p->tree->arena, 1, sizeof(RxGroupList));
        return node->group.scanned ? resolve_list(r, first, count, node->group.scanned)
                                   : rx_fail_memory(r->p);
    case RX_USE_CONDITION:
        return resolve_condition(r, node, first->target);
    case RX_USE_BARE_CONDITION:
        return resolve_bare_condition(r, node, first->target);
    }
    return true;
}

static bool resolve_all(Resolver *r)
{
    for (uint32_t i = 0; i < r->p->tree->group_count; i++)
        r->every_number[i] = i;
    const RxReference *first = r->p->references.items;
    const RxReference *end = first + r->p->references.count;
    for (const RxReference *next = first; first < end; first = next) {
        while (next < end && next->node == first->node && next->use == first->use)
            next++;
        if (!resolve(r, first, (size_t)(next - first)))
            return false;
    }
    return true;
}

bool rx_resolve_references(RxParser *p)
{
    if (p->references.count == 0)
        return true;
    RxTree *tree = p->tree;
    Resolver r = {
        .p = p,
        .every_number = rx_arena_alloc(&tree->arena, tree->group_count, sizeof(uint32_t)),
        .named = calloc((size_t)tree->name_count + 1, sizeof(RxGroupList)),
        .seen = calloc(tree->group_count, sizeof(uint32_t)),
    };
    bool resolved =
        r.every_number && r.named && r.seen ? list_names(&r) && resolve_all(&r) : rx_fail_memory(p);
    free(r.named);
    free(r.seen);
    return resolved;
}
