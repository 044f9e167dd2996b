#include "src/features/why/wording.h"

#include "src/debugger/path.h"
#include "src/narrate/narrate.h"
#include "src/panes/views.h"

#define INDENT 2
#define LONGEST_OFFER 400
#define MOST_GROUPS 4

Piece as_pattern_part(const Why *why, RxSpan span)
{
    RxText text = rx_text_slice(why->debugger->source, span);
    return text.length > 0 ? as_code(text) : as_words("(nothing)");
}

static Piece as_part_of(RxText subject, RxSpan span)
{
    return as_quoted(subject_slice(subject, span));
}

Piece as_subject_part(const Why *why, RxSpan span)
{
    return as_part_of(why->subject, span);
}

void word_finding(Page *page, const Why *why, const Finding *finding)
{
    word_failure(page, why, finding);
    word_notation(page, why, finding);
    word_surprise(page, why, finding);
}

static void add_match(Page *page, RxText subject, const RxSpan *groups, uint32_t count)
{
    SAY(page, "{} at {}", as_part_of(subject, groups[0]), as_span(groups[0]));
    for (uint32_t group = 1, shown = 0; group < count && shown < MOST_GROUPS; group++) {
        if (groups[group].start == RX_UNSET)
            continue;
        SAY(page, shown++ == 0 ? ", with group {} = {}" : ", group {} = {}", as_offset(group),
            as_part_of(subject, groups[group]));
    }
}

/* Says how to turn the option on, where the reader needs a flag for it. */
static void add_flag(Page *page, const RxOption *option)
{
    if (option->bit & (RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_EXTENDED))
        SAY(page, " (`-{}` or `(?{})`)", as_words(option->letters), as_words(option->letters));
    else if (option->bit != RX_UTF)
        SAY(page, " (`-o {}`)", as_words(option->name));
}

static void add_what_changes(Page *page, const Change *change, bool with_flags)
{
    const char *separator = "With ";
    if (change->edit_count > 0) {
        Piece pattern = as_whole_code(change->pattern);
        pattern.width = LONGEST_OFFER;
        SAY(page, "With {}", pattern);
        separator = " and ";
    }
    for (RxOptionSet options = change->on | change->off; options; options &= options - 1) {
        const RxOption *option = first_option(options);
        bool on = change->on & option->bit;
        SAY(page, on ? "{}{} on" : "{}{} off", as_words(separator), as_words(option->name));
        if (on && with_flags)
            add_flag(page, option);
        separator = " and ";
    }
    const char *others[] = {
        !change->any_newline ? NULL
        : with_flags         ? "`--newline anycrlf`"
                             : "newline anycrlf",
        change->moves_start ? "offset 0" : NULL,
        change->subject.data ? "the subject converted" : NULL,
        !change->flavor ? NULL
        : with_flags    ? "`--flavor {}`"
                        : "the flavor {}",
    };
    for (size_t i = 0; i < RX_COUNT_OF(others); i++) {
        if (!others[i])
            continue;
        say(page, separator);
        SAY(page, others[i], as_words(change->flavor ? rx_flavor_name(change->flavor) : ""));
        separator = " and ";
    }
}

void word_change(Page *page, const Why *why, const Change *change, Reader reader)
{
    add_what_changes(page, change, reader == READER_IN_SHELL);
    if (change->status == RX_OK) {
        bool same = why->status == RX_OK && change->group_count == why->group_count &&
                    !memcmp(change->groups, why->groups, why->group_count * sizeof(RxSpan));
        say(page, same ? " the match is the same" : " it matches ");
        if (!same)
            add_match(page, change->subject.data ? change->subject : why->subject, change->groups,
                      change->group_count);
    } else if (!why->debugger->pattern) {
        say(page, " it compiles");
    } else {
        say(page, why->status == RX_NO_MATCH ? " there is still no match" : " there is no match");
    }
    SAY(page, change->steps > 0 ? ", in {}." : ".", as_count(change->steps, "step"));
    if (change->counterexample.data)
        SAY(page, " But on {} it answers otherwise than your pattern.",
            as_quoted(change->counterexample));
}

static const RxNode *enclosing_lookaround(const RxNode *node)
{
    for (node = node->parent; node && !rx_is_lookaround(node);)
        node = node->parent;
    return node;
}

static void add_rivals(Page *page, const Why *why)
{
    const Furthest *furthest = &why->furthest;
    const RxNode *told[MAX_RIVALS + 1] = {furthest->node};
    size_t count = 1;
    for (size_t i = 0; i < furthest->rival_count; i++) {
        const RxNode *rival = furthest->rivals[i];
        bool is_news = enclosing_lookaround(rival) == enclosing_lookaround(furthest->node);
        for (size_t j = 0; j < count; j++)
            is_news = is_news && !rx_text_equal(rx_node_text(why->tree, rival),
                                                rx_node_text(why->tree, told[j]));
        if (is_news)
            told[count++] = rival;
    }
    for (size_t i = 1; i < count; i++)
        SAY(page, "{}{}", as_words(i == 1 ? " " : list_separator(i, count, " and ")),
            as_pattern_part(why, told[i]->span));
    if (count > 1)
        say(page, " failed there too.");
}

static void add_enclosing_assertion(Page *page, const Why *why)
{
    const RxNode *node = enclosing_lookaround(why->furthest.node);
    if (!node)
        return;
    say(page, " So ");
    describe_group(page, why->tree, node);
    SAY(page, " {} fails.", as_pattern_part(why, node->span));
}

typedef struct {
    Page *page;
    const Why *why;
} Teller;

static RxHookAction tell_furthest_step(const RxStep *step, void *data)
{
    const Teller *teller = data;
    if (step->number < teller->why->furthest.step)
        return RX_HOOK_CONTINUE;
    narrate_step(teller->page, teller->why->debugger->pattern, teller->why->subject, step);
    return RX_HOOK_ABORT;
}

void word_furthest(Page *page, const Why *why)
{
    const Furthest *furthest = &why->furthest;
    RxSpan matched = {furthest->attempt, furthest->pos};
    if (span_is_empty(matched))
        SAY(page,
            "The best attempt starts at {} and gets no further: ", as_offset(furthest->attempt));
    else
        SAY(page, "The furthest attempt matches {} at {}. Then ", as_subject_part(why, matched),
            as_span(matched));
    RxSearch search = debugger_search(why->debugger);
    search.offset = furthest->offset;
    search.poll = NULL; /* the sentence must be finished, and the step was reached before */
    if (why->debugger->interrupted)
        SAY(page, "{} fails at {}", as_pattern_part(why, furthest->item), as_offset(furthest->pos));
    else
        path_run_hooked(why->debugger->pattern, why->subject, search, tell_furthest_step,
                        &(Teller){page, why});
    if (why_step_is_traced(why)) {
        page->link = (Link){LINK_STEP, furthest->step};
        SAY(page, " (step {})", as_offset(furthest->step));
        page->link = (Link){0};
    }
    say(page, ".");
    add_rivals(page, why);
    add_enclosing_assertion(page, why);
    if (furthest->partial)
        say(page, " (The search is long, and only part of it was examined.)");
}

static void draw_verdict(Page *page, const Why *why, bool with_texts)
{
    if (why->status == RX_OK) {
        page_add(page, ROLE_GOOD, "It matches ");
        add_match(page, why->subject, why->groups, why->group_count);
        say(page, ".");
        page_end_wrapped(page, INDENT);
    } else if (why->status != RX_NO_MATCH) {
        if (why->status == RX_BAD_PATTERN)
            page_paragraph(page, ROLE_BAD, "The pattern does not compile.");
        RxText text = why->status == RX_BAD_SUBJECT ? why->subject : why->debugger->source;
        view_error_in(page, &why->error, with_texts ? text : rx_text(""));
    } else {
        page_add(page, ROLE_BAD, "No match. ");
        if (why->furthest.step > 0)
            word_furthest(page, why);
        page_end_wrapped(page, 0);
        if (why->furthest.step > 0 && with_texts) {
            uint32_t pos = why->furthest.pos;
            view_marked_text(page, why->debugger->source, why->furthest.item, ROLE_BAD);
            view_marked_text(page, why->subject, (RxSpan){pos, pos + 1}, ROLE_BAD);
        }
    }
}

/* `offered` counts the changes. */
static void draw_finding(Page *page, const Why *why, const Finding *finding, Reader reader,
                         size_t *offered)
{
    bool first = finding == why->findings.items;
    bool joined = !first && finding[-1].with_next;
    bool after_cause = !first && finding[-1].reason != REASON_EXPLOSION;
    bool is_guess = finding->reason == REASON_CLASS_LACKS || finding->reason == REASON_COUNT ||
                    finding->reason == REASON_ANCHOR || finding->reason == REASON_TAKES_NO_TEXT;
    if (!joined)
        page_gap(page);
    if (why->status != RX_OK && finding->reason != REASON_EXPLOSION)
        page_add(page, ROLE_HEADING,
                 joined        ? "And: "
                 : after_cause ? "Or: "
                 : is_guess    ? "Possible cause: "
                               : "Likely cause: ");
    word_finding(page, why, finding);
    page_end_wrapped(page, 0);
    if (finding->reason == REASON_OPTION_SCOPE && reader != READER_ON_SCREEN)
        view_marked_text(page, why->debugger->source, finding->other, ROLE_SYNTAX_OPTION);
    for (size_t i = 0; i < finding->change_count; i++) {
        page_pad(page, INDENT);
        page_printf(page, ROLE_GOOD, "%zu. ", ++*offered);
        size_t indent = page_column(page);
        word_change(page, why, &finding->changes[i], reader);
        page_end_wrapped(page, indent);
    }
}

static void draw_lack_of_findings(Page *page, const Why *why)
{
    if (why->findings.count > 0 || (why->status != RX_OK && why->status != RX_NO_MATCH))
        return;
    page_gap(page);
    if (why->budget == 0 || why->debugger->interrupted)
        say(page, "The search for a cause was cut short.");
    else if (why->status == RX_OK)
        say(page, "None of the usual surprises applies.");
    else
        say(page, "No option, flavor or small change that was tried makes it match.");
    page_end_wrapped(page, 0);
}

void why_draw(Page *page, const Why *why, Reader reader)
{
    page->backquotes = true;
    draw_verdict(page, why, reader != READER_ON_SCREEN);
    size_t offered = 0;
    for (size_t i = 0; i < why->findings.count; i++)
        draw_finding(page, why, &why->findings.items[i], reader, &offered);
    draw_lack_of_findings(page, why);
    if (offered > 0 && reader == READER_AT_PROMPT) {
        page_gap(page);
        say(page, "`try N` makes a change, and `undo` takes it back.");
        page_end_wrapped(page, 0);
    }
    page->backquotes = false;
}
