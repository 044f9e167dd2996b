#include "src/base/memory.h"
#include "src/features/why/inquiries.h"
#include "src/features/why/suspects.h"

/* All trials together: about as much as reading this many bytes of subject. */
#define BUDGET 150000000
/* The search that gives the verdict is cut short where it would take seconds. */
#define VERDICT_STEPS 50000000

const char *reason_name(Reason reason)
{
#define REASON_NAME(constant, name) name,
    static const char *const names[] = {REASON_LIST(REASON_NAME)};
#undef REASON_NAME
    return names[reason];
}

static void find_verdict(Why *why)
{
    RxSearch search = debugger_search(why->debugger);
    uint64_t enough = VERDICT_STEPS + 20 * why->subject.length;
    search.max_steps = search.max_steps > 0 ? RX_MIN(search.max_steps, enough) : enough;
    RxMatcher *matcher = rx_matcher_new(why->debugger->pattern, why->subject, &search, &why->error);
    RxMatch match = {0};
    why->status = matcher ? rx_matcher_next(matcher, &match, &why->error) : why->error.status;
    if (why->status == RX_OK) {
        why->groups = why_keep_groups(why, &match);
        why->group_count = match.group_count;
    }
    rx_matcher_free(matcher);
}

/* Where a cure matches is where the match was meant, so a failure there says more than one that got
 * no further somewhere else. */
static void refocus(Why *why)
{
    const Change *cure = NULL;
    for (size_t i = why->findings.count; i-- > 0;) {
        const Finding *finding = &why->findings.items[i];
        if (finding->change_count > 0 && finding->changes[0].status == RX_OK)
            cure = &finding->changes[0];
    }
    const Furthest *best = &why->furthest;
    if (!cure || why->debugger->interrupted || cure->subject.data ||
        cure->groups[0].start == best->attempt ||
        cure->groups[0].start < why->debugger->settings.offset)
        return;
    Furthest there = path_find_furthest_from(why->debugger->pattern, why->subject,
                                             debugger_search(why->debugger), cure->groups[0].start);
    bool got_nowhere = best->pos <= best->attempt;
    if (there.step > 0 && (there.progress >= best->progress || got_nowhere || best->partial)) {
        there.partial = best->partial;
        why->furthest = there;
    }
}

static void explain_failure(Why *why)
{
    why->furthest =
        path_find_furthest(why->debugger->pattern, why->subject, debugger_search(why->debugger));
    if (why->debugger->interrupted)
        return;
    Suspects suspects = {0};
    suspect_pasting(why, &suspects);
    suspect_settings(why, &suspects);
    suspect_characters(why, &suspects);
    suspect_special_characters(why, &suspects);
    suspect_plain_slips(why, &suspects);
    bool found = suspects_try_each(why, &suspects);
    if (!found) {
        Suspects lesser = {0};
        suspect_dialects(why, &lesser);
        suspect_possible_slips(why, &lesser);
        found = suspects_try_each(why, &lesser);
        free(lesser.items);
    }
    found = inquire_into_flavors(why) || found;
    if (found || suspects_try_together(why, &suspects))
        refocus(why);
    else
        suspects_try_near_misses(why);
    free(suspects.items);
}

static void explain_bad_pattern(Why *why)
{
    if (!inquire_into_lookbehind(why)) {
        Suspects suspects = {0};
        suspect_pasting(why, &suspects);
        suspect_dialects(why, &suspects);
        suspect_number_ranges(why, &suspects);
        RxSpan place = why->error.span;
        Finding stray = {REASON_UNESCAPED, .item = {place.start, place.start + 1}};
        if (!span_is_empty(place) && why->subject.length > 0 &&
            memchr(why->subject.data, why->debugger->source.data[place.start], why->subject.length))
            suspects_add(&suspects, stray, change_wrapping(place, "\\", ""));
        suspect_special_characters(why, &suspects);
        if (!(settings_options(&why->debugger->settings) & RX_UTF))
            suspects_add(&suspects, (Finding){REASON_OPTION_MISSING, .option = RX_UTF},
                         (Change){.on = RX_UTF});
        suspects_try_each(why, &suspects);
        free(suspects.items);
    }
    inquire_into_flavors(why);
}

static void explain_bad_subject(Why *why)
{
    Change as_bytes = {.off = RX_UTF};
    if (trial_run(why, &as_bytes))
        finding_offer(why_add(why, (Finding){.reason = REASON_NOT_UTF}), &as_bytes);
}

static void mention_partial_match(Why *why)
{
    RxSpan match = why->groups[0];
    RxText source = why->debugger->source;
    if (match.end - match.start == why->subject.length || why->debugger->settings.all)
        return;
    bool bare_bar = why->tree->root->child->next != NULL;
    Change anchored = change_wrapping(why_whole_pattern(why),
                                      bare_bar                ? "^(?:"
                                      : source.data[0] == '^' ? ""
                                                              : "^",
                                      bare_bar ? ")$" : "$");
    bool ends_anchored = source.length > 0 && source.data[source.length - 1] == '$';
    if (!ends_anchored)
        why_add_if_it_matters(why, (Finding){.reason = REASON_PARTIAL}, anchored);
}

static bool inquire_into_slips(Why *why)
{
    Suspects suspects = {0};
    suspect_plain_slips(why, &suspects);
    bool found = false;
    for (size_t i = 0; i < suspects.count && !found; i++) {
        Finding finding = suspects.items[i];
        finding.change_count = 0;
        found = why_add_if_it_matters(why, finding, suspects.items[i].changes[0]);
    }
    free(suspects.items);
    return found;
}

/* A pattern that is misspelt can still match, but less than was meant. */
static void inquire_into_spelling(Why *why)
{
    Suspects suspects = {0};
    suspect_extended(why, &suspects);
    suspect_whole_text(why, &suspects);
    suspect_possible_slips(why, &suspects);
    for (size_t index = 0; index < suspects.count; index++) {
        const Finding *suspect = &suspects.items[index];
        Finding finding = *suspect;
        finding.change_count = 0;
        uint32_t longest = why->groups[0].end;
        for (size_t i = 0; i < suspect->change_count; i++) {
            Change change = suspect->changes[i];
            if (trial_run(why, &change) && change.groups[0].start <= why->groups[0].start &&
                change.groups[0].end > longest) {
                longest = change.groups[0].end;
                finding.change_count = 0;
                finding_offer(&finding, &change);
            }
        }
        if (finding.change_count > 0)
            why_add(why, finding);
    }
    free(suspects.items);
}

static Path follow_match(Why *why)
{
    const size_t near = 10000;
    RxSearch search = debugger_search(why->debugger);
    size_t start = why->groups[0].start;
    Path path = {0};
    if (start < search.offset + near)
        path = path_of_match(why->debugger->pattern, why->subject, search);
    if (path.count > 0 || start <= search.offset || why->debugger->interrupted)
        return path;
    /* The attempts before the match are too many to follow. After \K it starts too late for this.
     */
    free(path.items);
    search.offset = start;
    path = path_of_match(why->debugger->pattern, why->subject, search);
    if (path.count > 0 && path.items[path.count - 1].end != why->groups[0].end)
        path.count = 0;
    return path;
}

static void explain_match(Why *why)
{
    Path path = follow_match(why);
    if (!inquire_into_slips(why))
        inquire_into_spelling(why);
    inquire_into_characters(why, &path);
    inquire_into_alternatives(why, &path);
    inquire_into_repeats(why, &path);
    inquire_into_extent(why, &path);
    inquire_into_stack(why, &path);
    inquire_into_flavors(why);
    if (why->findings.count == 0)
        mention_partial_match(why);
    free(path.items);
}

Why *why_new(Debugger *debugger)
{
    Why *why = memory_alloc(1, sizeof *why);
    *why = (Why){.debugger = debugger, .subject = debugger_subject(debugger), .budget = BUDGET};
    if (!debugger->pattern) {
        why->status = debugger->error.status;
        why->error = debugger->error;
        explain_bad_pattern(why);
        return why;
    }
    why->tree = rx_pattern_tree(debugger->pattern);
    find_verdict(why);
    if (why->status == RX_BAD_SUBJECT)
        explain_bad_subject(why);
    else if (why->status != RX_STOPPED)
        inquire_into_cost(why);
    if (debugger->interrupted)
        return why;
    if (why->status == RX_OK)
        explain_match(why);
    else if (why->status == RX_NO_MATCH)
        explain_failure(why);
    else if (why->status == RX_RUN_ERROR)
        inquire_into_flavors(why);
    return why;
}

void why_free(Why *why)
{
    rx_diagnosis_free(why->diagnosis);
    rx_tree_free(why->likeness);
    rx_arena_free(&why->arena);
    free(why->findings.items);
    free(why);
}

const Change *why_change(const Why *why, uint64_t number)
{
    for (size_t i = 0; i < why->findings.count && number > 0; i++) {
        const Finding *finding = &why->findings.items[i];
        if (number <= finding->change_count)
            return &finding->changes[number - 1];
        number -= finding->change_count;
    }
    return NULL;
}

bool why_step_is_traced(const Why *why)
{
    return why->furthest.offset == why->debugger->settings.offset;
}
