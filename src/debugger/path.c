#include "src/debugger/path.h"

#include "src/base/memory.h"
#include "src/debugger/item.h"

#define STEPS_PER_POLL 16384
#define BASE_STEPS 500000
#define STEPS_PER_BYTE 4
#define MOST_STEPS 6000000
/* Showing a step to the hook takes time for each group. */
#define FEW_GROUPS 32
#define MOST_GROUP_STEPS 30000000
#define LONGEST_PATH 2000000

typedef struct {
    const RxTree *tree;
    RxText subject;
    RxSearch search;
    uint64_t limit;
    uint32_t only_attempt; /* RX_UNSET for all */
    size_t matches_to_pass;
    Path path;
    Furthest furthest;
    bool best_lacks_room, cut_short, stopped, accepted;
} Walk;

static void undo_to(Path *path, const RxStep *step, Footprint *print)
{
    size_t open_returns = 0;
    while (path->count > 0 && path->items[path->count - 1].number > step->origin) {
        const Footprint *undone = &path->items[--path->count];
        /* A call that is undone from its return to its start has not been entered again. */
        if (undone->kind == RX_STEP_RETURN && open_returns++ == 0)
            print->undone_call = undone->node;
        if (undone->kind == RX_STEP_CALL && open_returns > 0 && --open_returns == 0)
            print->undone_call = NULL;
        if (undone->kind == RX_STEP_LEAVE &&
            rx_node_repeated(undone->node) == rx_node_repeated(step->node))
            print->undone_end = RX_MAX(print->undone_end, undone->end);
        /* An earlier resumption of the same choice hands on what it had undone. */
        if (undone->kind == RX_STEP_BACKTRACK && undone->node == step->node) {
            print->undone_end = RX_MAX(print->undone_end, undone->undone_end);
            print->undone_call = print->undone_call ? print->undone_call : undone->undone_call;
        }
    }
}

static void extend_path(Path *path, const RxStep *step)
{
    Footprint print = {
        step->number, step->node, step->kind,  step->detail,     step->pos,
        step->end,    step->held, step->group, step->call_depth, .choices = step->choices};
    if (step->kind == RX_STEP_ATTEMPT)
        path->count = 0;
    else if (step->origin > 0)
        undo_to(path, step, &print);
    if (path->count > 0) {
        print.progress = path->items[path->count - 1].progress;
        print.last_return = path->items[path->count - 1].last_return;
    }
    print.progress += step->kind == RX_STEP_MATCH;
    if (step->kind == RX_STEP_RETURN)
        print.last_return = (uint32_t)path->count + 1;
    PUSH(path, print);
}

static bool is_failure(const RxStep *step)
{
    if (step->kind == RX_STEP_LEAVE && step->detail == RX_DETAIL_FALSE)
        return step->node->kind == RX_NODE_GROUP && step->node->group.negative &&
               step->node->parent->kind != RX_NODE_CONDITION;
    if (step->kind == RX_STEP_CUT)
        return step->node->kind == RX_NODE_VERB;
    return step->kind == RX_STEP_FAIL || step->detail == RX_DETAIL_NO_MORE ||
           step->detail == RX_DETAIL_NOT_SCRIPT_RUN ||
           (step->kind == RX_STEP_REJECT && step->detail != RX_DETAIL_NONE);
}

/* In a negative assertion, or in a condition's test, a failure harms nothing. */
static bool failure_is_welcome(const RxNode *node)
{
    for (node = node->parent; node; node = node->parent) {
        if (node->kind == RX_NODE_GROUP &&
            (node->group.negative || (node->parent && node->parent->kind == RX_NODE_CONDITION)))
            return true;
    }
    return false;
}

/* An item that needs several characters fails after those that it found. */
static uint32_t place_of_failure(const Walk *walk, const RxStep *step, const RxNode *node)
{
    const RxNode *repeat = rx_node_repeat(node);
    uint32_t taken;
    if (step->kind != RX_STEP_FAIL || !repeat || !rx_node_is_atom(repeat->child))
        return step->kind == RX_STEP_LEAVE ? step->end : step->pos;
    return item_run_end(walk->tree, repeat->child, walk->subject, step->pos, repeat->repeat.min,
                        &taken);
}

static void add_rival(Furthest *best, const RxNode *node)
{
    for (size_t i = 0; i < best->rival_count; i++) {
        if (best->rivals[i] == node)
            return;
    }
    if (best->rival_count < MAX_RIVALS)
        best->rivals[best->rival_count++] = node;
}

static void weigh_failure(Walk *walk, const RxStep *step)
{
    Furthest *best = &walk->furthest;
    const Footprint *print = &walk->path.items[walk->path.count - 1];
    const RxNode *node = step->node;
    if (print->progress + 1 < best->progress || failure_is_welcome(node))
        return;
    uint32_t pos = place_of_failure(walk, step, node);
    uint32_t progress = print->progress + (pos > step->pos);
    bool same_place = best->step > 0 && step->attempt == best->attempt && pos == best->pos;
    /* That a lookbehind has no room says less than any failure inside it. */
    bool weak = best->step == 0 || (walk->best_lacks_room && progress >= best->progress &&
                                    step->detail != RX_DETAIL_NO_ROOM);
    bool further = weak || progress > best->progress ||
                   (progress == best->progress &&
                    (int64_t)pos - step->attempt > (int64_t)best->pos - best->attempt);
    if (!same_place && !further)
        return;
    if (!same_place)
        best->rival_count = 0;
    if (step->kind == RX_STEP_FAIL)
        add_rival(best, node);
    best->progress = RX_MAX(best->progress, progress);
    /* Of the items that fail at one place, the last in the pattern was nearest to the end. */
    if (same_place && node->parent && step->span.start <= best->item.start)
        return;
    walk->best_lacks_room = step->detail == RX_DETAIL_NO_ROOM;
    best->step = step->number;
    best->node = node;
    best->item = step->span;
    best->attempt = step->attempt;
    best->pos = pos;
    const Footprint *call = print->last_return ? &walk->path.items[print->last_return - 1] : NULL;
    best->call = call ? call->node : NULL;
    best->call_text = call ? call->held : (RxSpan){0};
}

static RxHookAction follow(const RxStep *given, void *data)
{
    Walk *walk = data;
    if (given->number % STEPS_PER_POLL == 0 && walk->search.poll &&
        !walk->search.poll(given->number, walk->search.poll_data)) {
        walk->stopped = true;
        return RX_HOOK_ABORT;
    }
    RxStep with_node;
    const RxStep *step = given;
    if (!given->node) {
        with_node = *given;
        with_node.node = walk->tree->root;
        step = &with_node;
    }
    extend_path(&walk->path, step);
    walk->furthest.steps_read += 1 + walk->tree->group_count / FEW_GROUPS;
    if (walk->only_attempt != RX_UNSET && step->attempt != walk->only_attempt)
        return step->attempt > walk->only_attempt || step->number >= walk->limit ? RX_HOOK_ABORT
                                                                                 : RX_HOOK_CONTINUE;
    if (is_failure(step))
        weigh_failure(walk, step);
    walk->accepted = step->kind == RX_STEP_ACCEPT && step->match_index >= walk->matches_to_pass;
    walk->cut_short = step->number >= walk->limit || walk->path.count >= LONGEST_PATH;
    return walk->accepted || walk->cut_short ? RX_HOOK_ABORT : RX_HOOK_CONTINUE;
}

RxStatus path_run_hooked(const RxPattern *pattern, RxText subject, RxSearch search, RxHook hook,
                         void *data)
{
    search.hook = hook;
    search.hook_every_step = true;
    search.hook_data = data;
    RxError error;
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search, &error);
    RxStatus status = matcher ? rx_matcher_next(matcher, &(RxMatch){0}, &error) : error.status;
    while (status == RX_OK && search.all)
        status = rx_matcher_next(matcher, &(RxMatch){0}, &error);
    rx_matcher_free(matcher);
    return status;
}

static Walk walk_search(const RxPattern *pattern, RxText subject, RxSearch search, uint32_t attempt,
                        size_t matches_to_pass)
{
    Walk walk = {rx_pattern_tree(pattern),
                 subject,
                 search,
                 .limit = RX_MIN(BASE_STEPS + STEPS_PER_BYTE * subject.length, MOST_STEPS),
                 .only_attempt = attempt,
                 .matches_to_pass = matches_to_pass,
                 .furthest.offset = search.offset};
    if (walk.tree->group_count > FEW_GROUPS)
        walk.limit = RX_MIN(walk.limit, MOST_GROUP_STEPS / walk.tree->group_count);
    if (path_run_hooked(pattern, subject, search, follow, &walk) != RX_NO_MATCH)
        walk.cut_short = !walk.accepted;
    return walk;
}

Furthest path_find_furthest(const RxPattern *pattern, RxText subject, RxSearch search)
{
    Walk walk = walk_search(pattern, subject, search, RX_UNSET, 0);
    free(walk.path.items);
    walk.furthest.partial = walk.cut_short;
    return walk.furthest;
}

Furthest path_find_furthest_from(const RxPattern *pattern, RxText subject, RxSearch search,
                                 uint32_t attempt)
{
    Walk walk = walk_search(pattern, subject, search, attempt, 0);
    free(walk.path.items);
    if (walk.furthest.step == 0 && !walk.stopped && search.offset < attempt) {
        /* The attempts before it were too many to follow. */
        search.offset = attempt;
        return path_find_furthest_from(pattern, subject, search, attempt);
    }
    return walk.furthest;
}

Path path_of_nth_match(const RxPattern *pattern, RxText subject, RxSearch search, size_t index)
{
    search.all = index > 0;
    Walk walk = walk_search(pattern, subject, search, RX_UNSET, index);
    if (!walk.accepted)
        walk.path.count = 0;
    return walk.path;
}

Path path_of_match(const RxPattern *pattern, RxText subject, RxSearch search)
{
    return path_of_nth_match(pattern, subject, search, 0);
}

uint64_t path_furthest_step(Debugger *debugger)
{
    if (!debugger->pattern)
        return 0;
    RxSearch search = debugger_search(debugger);
    return path_find_furthest(debugger->pattern, debugger_subject(debugger), search).step;
}
