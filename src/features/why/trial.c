#include "src/features/why/trial.h"

#include "engine/automata/difference.h"
#include "src/base/memory.h"

#define TRIAL_STEPS 2000000
#define MOST_MEASURED 6500000
/* What a trial costs the budget, beside a unit for each byte of the subject. */
#define TRIAL_COST 20000
#define COST_PER_PATTERN_BYTE 100
#define COST_PER_STEP 10

static void *keep_bytes(Why *why, const void *bytes, size_t size)
{
    char *copy = rx_arena_alloc(&why->arena, size + 1, 1);
    if (!copy)
        memory_exhausted();
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

RxText why_keep(Why *why, RxText text)
{
    return (RxText){keep_bytes(why, text.data, text.length), text.length};
}

const RxSpan *why_keep_groups(Why *why, const RxMatch *match)
{
    return keep_bytes(why, match->groups, match->group_count * sizeof(RxSpan));
}

RxText why_format(Why *why, const char *format, ...)
{
    Buffer text = {0};
    va_list list;
    va_start(list, format);
    buffer_vprintf(&text, format, list);
    va_end(list);
    RxText kept = why_keep(why, buffer_text(&text));
    buffer_free(&text);
    return kept;
}

RxText why_source(const Why *why, RxSpan span)
{
    return rx_text_slice(why->debugger->source, span);
}

RxSpan why_whole_pattern(const Why *why)
{
    return (RxSpan){0, (uint32_t)why->debugger->source.length};
}

Finding *why_add(Why *why, Finding finding)
{
    PUSH(&why->findings, finding);
    return &why->findings.items[why->findings.count - 1];
}

/* Edits are kept in order; of two insertions at one place, the earlier stays first. */
bool change_edit(Change *change, RxSpan span, RxText text)
{
    size_t index = 0;
    while (index < change->edit_count && change->edits[index].span.end <= span.start)
        index++;
    if (change->edit_count == MAX_EDITS ||
        (index < change->edit_count && change->edits[index].span.start < span.end))
        return false;
    memmove(change->edits + index + 1, change->edits + index,
            (change->edit_count++ - index) * sizeof(Edit));
    change->edits[index] = (Edit){span, text};
    return true;
}

bool change_insert(Change *change, uint32_t at, const char *text)
{
    return change_edit(change, (RxSpan){at, at}, rx_text(text));
}

Change change_replacing(RxSpan span, RxText text)
{
    return (Change){.edits = {{span, text}}, .edit_count = 1};
}

Change change_wrapping(RxSpan span, const char *before, const char *after)
{
    Change change = {0};
    change_insert(&change, span.start, before);
    change_insert(&change, span.end, after);
    return change;
}

Change change_other_greed(const RxNode *repeat)
{
    bool marked = (repeat->repeat.greed == RX_LAZY) != ((repeat->options & RX_UNGREEDY) != 0);
    return change_replacing((RxSpan){repeat->span.end - marked, repeat->span.end},
                            rx_text(marked ? "" : "?"));
}

Change change_without_giving_back(const RxNode *repeat, bool possessive)
{
    if (possessive && repeat->repeat.greed == RX_GREEDY && !(repeat->options & RX_UNGREEDY))
        return change_wrapping(repeat->span, "", "+");
    return change_wrapping(repeat->span, "(?>", ")");
}

bool change_merge(Change *change, const Change *other)
{
    if ((change->on & other->off) || (change->off & other->on) ||
        (change->flavor && other->flavor) || (change->subject.data && other->subject.data))
        return false;
    for (size_t i = 0; i < other->edit_count; i++) {
        if (!change_edit(change, other->edits[i].span, other->edits[i].text))
            return false;
    }
    change->on |= other->on;
    change->off |= other->off;
    change->flavor = other->flavor ? other->flavor : change->flavor;
    change->any_newline |= other->any_newline;
    change->moves_start |= other->moves_start;
    change->subject = other->subject.data ? other->subject : change->subject;
    return true;
}

static RxText edited_pattern(Why *why, const Change *change)
{
    if (change->edit_count == 0)
        return why->debugger->source;
    Buffer text = {0};
    uint32_t at = 0;
    for (const Edit *edit = change->edits; edit < change->edits + change->edit_count; edit++) {
        buffer_add(&text, why_source(why, (RxSpan){at, edit->span.start}));
        buffer_add(&text, edit->text);
        at = edit->span.end;
    }
    buffer_add(&text, why_source(why, (RxSpan){at, (uint32_t)why->debugger->source.length}));
    RxText kept = why_keep(why, buffer_text(&text));
    buffer_free(&text);
    return kept;
}

Settings change_settings(const Change *change, Settings settings)
{
    settings.options = (settings.options | change->on) & ~change->off;
    if (change->flavor)
        settings.flavor = change->flavor;
    if (change->any_newline)
        settings.newline = RX_NEWLINE_ANYCRLF;
    if (change->moves_start)
        settings.offset = change->offset;
    return settings;
}

void change_apply(const Change *change, Debugger *debugger)
{
    Settings settings = change_settings(change, debugger->settings);
    if (change->edit_count > 0)
        debugger_set_pattern(debugger, change->pattern);
    if (change->subject.data)
        debugger_set_subject(debugger, change->subject);
    debugger_set_settings(debugger, &settings);
}

RxPattern *trial_compile(Why *why, Change *change)
{
    Settings settings = change_settings(change, why->debugger->settings);
    RxSetup setup = debugger_setup(why->debugger);
    setup.flavor = settings.flavor;
    setup.options = settings_options(&settings);
    setup.newline = settings.newline;
    change->pattern = edited_pattern(why, change);
    RxError error;
    return rx_compile_with(change->pattern, &setup, &error);
}

static bool spend(Why *why, uint64_t cost)
{
    if (why->debugger->interrupted || !debugger_poll(why->debugger, 0))
        why->budget = 0;
    bool affordable = why->budget > 0;
    why->budget -= RX_MIN(why->budget, cost);
    return affordable;
}

static RxSearch trial_search(Why *why, const Change *change)
{
    RxSearch search = debugger_search(why->debugger);
    search.max_steps = TRIAL_STEPS + why->subject.length;
    search.all = false;
    if (change->moves_start)
        search.offset = change->offset;
    return search;
}

bool trial_run(Why *why, Change *change)
{
    change->status = RX_STEP_LIMIT;
    if (!spend(why, TRIAL_COST + why->subject.length +
                        COST_PER_PATTERN_BYTE * why->debugger->source.length))
        return false;
    RxPattern *pattern = trial_compile(why, change);
    RxSearch search = trial_search(why, change);
    RxText subject = change->subject.data ? change->subject : why->subject;
    RxError error = {.status = RX_BAD_PATTERN};
    RxMatcher *matcher = pattern ? rx_matcher_new(pattern, subject, &search, &error) : NULL;
    RxMatch match = {0};
    change->status = matcher ? rx_matcher_next(matcher, &match, &error) : error.status;
    if (change->status == RX_OK) {
        change->groups = why_keep_groups(why, &match);
        change->group_count = match.group_count;
    }
    if (matcher)
        spend(why, COST_PER_STEP * rx_matcher_work(matcher));
    rx_matcher_free(matcher);
    rx_pattern_free(pattern);
    return change->status == RX_OK;
}

bool trial_differs(const Why *why, const Change *change)
{
    if (change->status != RX_OK && change->status != RX_NO_MATCH)
        return false;
    if (change->status != why->status)
        return true;
    size_t shared = RX_MIN(change->group_count, why->group_count);
    return change->status == RX_OK &&
           memcmp(change->groups, why->groups, shared * sizeof(RxSpan)) != 0;
}

Cost trial_measure(Why *why, Change *change)
{
    RxPattern *pattern = trial_compile(why, change);
    RxSearch search = trial_search(why, change);
    search.max_steps = RX_MIN(TRIAL_STEPS + 8 * why->subject.length, MOST_MEASURED);
    RxError error;
    RxTrace *trace = pattern ? rx_trace_new(pattern, why->subject, &search, &error) : NULL;
    Cost cost = {0};
    if (trace) {
        RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
        const RxSummary *summary = rx_trace_summary(trace);
        cost = (Cost){summary->steps,
                      summary->steps + summary->characters_read / RX_CHARACTERS_PER_STEP,
                      status == RX_OK || status == RX_NO_MATCH, summary->over_match_limit};
    }
    rx_trace_free(trace);
    rx_pattern_free(pattern);
    return cost;
}

RxText trial_counterexample(Why *why, Change *change)
{
    RxPattern *changed = trial_compile(why, change);
    RxSearch search = debugger_search(why->debugger);
    RxEffort effort = {RX_DEFAULT_EFFORT / 50, search.poll, search.poll_data};
    RxDifference difference = {0};
    RxText example = {0};
    if (rx_find_difference(why->debugger->pattern, changed,
                           &(RxComparison){.sameness = RX_SAME_SPAN}, &effort,
                           &difference) == RX_OK &&
        difference.equivalence == RX_EQUIVALENCE_DIFFERS)
        example = why_keep(why, (RxText){difference.example, difference.example_length});
    free(difference.example);
    rx_pattern_free(changed);
    return example;
}

void finding_offer(Finding *finding, const Change *change)
{
    for (size_t i = 0; i < finding->change_count && change->edit_count > 0; i++) {
        if (rx_text_equal(finding->changes[i].pattern, change->pattern))
            return;
    }
    if (finding->change_count < MAX_CHANGES)
        finding->changes[finding->change_count++] = *change;
}

bool why_add_if_it_matters(Why *why, Finding finding, Change change)
{
    trial_run(why, &change);
    if (trial_differs(why, &change))
        finding_offer(why_add(why, finding), &change);
    return trial_differs(why, &change);
}
