#include "src/features/why/wording.h"

#include "src/narrate/narrate.h"
#include "src/panes/views.h"
#include "src/source/write/literal.h"

#define LONGEST_OFFER 400
#define MOST_GROUPS 4
#define MOST_LISTED 8

Piece as_part(RxText pattern, RxSpan span)
{
    return span_is_empty(span) ? as_words("(nothing)") : as_code(rx_text_slice(pattern, span));
}

Piece as_held(RxText subject, RxSpan span)
{
    return span_is_empty(span) ? as_words("nothing") : as_quoted(rx_text_slice(subject, span));
}

void word_flavors(Page *page, const bool chosen[RX_FLAVOR_COUNT])
{
    say(page, rx_flavors_listed(chosen).text);
}

/* ---- Outcomes ---- */

static void add_text(Page *page, const Outcome *outcome, RxSpan span)
{
    const size_t widest = 40;
    page_add_quoted_units(page, outcome->subject, (RxSpan){RX_MIN(span.start, span.end), span.end},
                          widest);
}

static void add_match(Page *page, const Outcome *outcome, size_t match, bool with_groups)
{
    add_text(page, outcome, outcome_span(outcome, match, 0));
    SAY(page, " at {}", as_span(outcome_span(outcome, match, 0)));
    for (uint32_t group = 1, shown = 0;
         with_groups && group < outcome->group_count && shown < MOST_GROUPS; group++) {
        if (!span_is_set(outcome_span(outcome, match, group)))
            continue;
        SAY(page, shown++ == 0 ? ", with group {} = " : ", group {} = ", as_offset(group));
        add_text(page, outcome, outcome_span(outcome, match, group));
    }
}

static void add_list(Page *page, const Outcome *outcome, bool of_parts, size_t count)
{
    size_t shown = RX_MIN(count, MOST_LISTED);
    for (size_t i = 0; i < shown; i++) {
        say(page, i == 0 ? ": " : shown < count ? ", " : list_separator(i, count, " and "));
        if (!of_parts)
            add_match(page, outcome, i, count == 1 || span_is_empty(outcome_span(outcome, i, 0)));
        else if (span_is_set(outcome->parts.items[i]))
            add_text(page, outcome, outcome->parts.items[i]);
        else
            say(page, "null");
    }
    if (shown < count)
        SAY(page, " and {} more", as_number((RxCount)(count - shown)));
}

void word_outcome(Page *page, const Question *question, const Outcome *outcome)
{
    size_t count = outcome_match_count(outcome);
    if (count == 0) {
        say(page, "finds no match");
    } else if (question->split && outcome->parts.items) {
        SAY(page, "gives {}", as_count((RxCount)outcome->parts.count, "part"));
        add_list(page, outcome, true, outcome->parts.count);
    } else if (outcome->replaced.data) {
        SAY(page, "gives {}", as_quoted(buffer_text(&outcome->replaced)));
    } else if (count > 1) {
        SAY(page, "finds {}", as_count((RxCount)count, "match|matches"));
        add_list(page, outcome, false, count);
    } else {
        say(page, "matches ");
        add_match(page, outcome, 0, true);
    }
}

/* ---- Changes ---- */

typedef struct {
    Page *page;
    bool with_flags;
    size_t count;
} Changes;

static Page *next_change(Changes *changes)
{
    say(changes->page, changes->count++ == 0 ? "With " : " and ");
    return changes->page;
}

/* Says how to turn the option on: in the program that the pattern came from, or with a flag. */
static void add_flag(const Changes *changes, const RxOption *option, const RxFlavor *flavor)
{
    bool has_letter = option->bit & (RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_EXTENDED);
    if (!changes->with_flags || option->bit == RX_UTF)
        return;
    if (has_letter && RX_HAS(flavor, BARE_SETTINGS))
        SAY(changes->page, " (`-{}` or `(?{})`)", as_words(option->letters),
            as_words(option->letters));
    else
        SAY(changes->page, has_letter ? " (`-{}`)" : " (`-o {}`)",
            as_words(has_letter ? option->letters : option->name));
}

static void add_options(Changes *changes, const Question *old, const Question *changed)
{
    const RxOptionSet anchors = RX_ANCHORED | RX_ENDANCHORED;
    RxOptionSet options = question_setup(changed).options;
    RxOptionSet differing = (question_setup(old).options ^ options) & ~RX_BYTES;
    if ((differing & RX_ENDANCHORED) && (options & anchors) == anchors) {
        say(next_change(changes), "a call for the whole subject");
        say(changes->page, changes->with_flags ? " (`--whole`)" : "");
        differing &= ~anchors;
    }
    for (; differing; differing &= differing - 1) {
        const RxOption *option = first_option(differing);
        bool on = options & option->bit;
        SAY(next_change(changes), on ? "{} on" : "{} off", as_words(option->name));
        if (on)
            add_flag(changes, option, changed->setup.flavor);
    }
}

void word_changes(Page *page, const Why *why, const Question *changed, Reader reader)
{
    const Question *old = &why->question;
    Changes changes = {page, .with_flags = reader == READER_IN_SHELL};
    if (!rx_text_equal(changed->pattern, old->pattern)) {
        Piece pattern = as_whole_code(changed->pattern);
        pattern.width = LONGEST_OFFER;
        SAY(next_change(&changes), "{}", pattern);
    }
    if (changed->setup.flavor == old->setup.flavor)
        add_options(&changes, old, changed);
    else
        SAY(next_change(&changes), changes.with_flags ? "`--flavor {}`" : "the flavor {}",
            as_words(rx_flavor_name(changed->setup.flavor)));
    if (!rx_text_equal(changed->replacement, old->replacement))
        SAY(next_change(&changes),
            changed->replacement.length ? "the template {}" : "an empty template",
            as_whole_code(changed->replacement));
    if (changed->search.all != old->search.all)
        say(next_change(&changes), !changed->search.all ? "only the first match"
                                   : changes.with_flags ? "all matches (`-g`)"
                                                        : "all matches");
    if (changed->setup.newline != old->setup.newline)
        say(next_change(&changes), changes.with_flags ? "`--newline anycrlf`" : "newline anycrlf");
    if (changed->search.offset != old->search.offset)
        say(next_change(&changes), "offset 0");
}

void word_offer(Page *page, const Why *why, const Offer *offer, Reader reader)
{
    const Outcome *outcome = &offer->outcome;
    word_changes(page, why, &offer->question, reader);
    say(page, offer->subject.data ? "With the subject converted" : "");
    if (outcome->status != RX_OK) {
        say(page, !why->tree                           ? " it compiles"
                  : why->outcome.status == RX_NO_MATCH ? " there is still no match"
                                                       : " there is no match");
    } else if (outcome_equal(outcome, &why->outcome)) {
        say(page, outcome_match_count(outcome) > 1 ? " the matches are the same"
                                                   : " the match is the same");
    } else {
        say(page, " it ");
        word_outcome(page, &offer->question, outcome);
    }
    SAY(page, offer->steps > 0 ? ", in {}." : ".", as_count(offer->steps, "step"));
    if (offer->counterexample.data)
        SAY(page, " But on {} it answers otherwise than your pattern.",
            as_quoted(offer->counterexample));
}

bool why_literal(const Why *why, const Question *changed, Buffer *out)
{
    SourceQuoting quoting = why->debugger->settings.quoting;
    if (changed->search.all != why->question.search.all)
        quoting = source_quoting_for_all(quoting, changed->search.all);
    return changed->setup.flavor == why->question.setup.flavor &&
           source_write_literal(&quoting, changed->pattern, question_setup(changed).options, out);
}

void draw_literal(Page *page, const Why *why, const Question *changed, size_t indent)
{
    Buffer literal = {0}, old = {0};
    if (why_literal(why, changed, &literal) && why_literal(why, &why->question, &old) &&
        !rx_text_equal(buffer_text(&literal), buffer_text(&old))) {
        page_pad(page, indent);
        say(page, "In your code: ");
        page_add_text(page, ROLE_CODE, buffer_text(&literal), 0);
        page_end_line(page);
    }
    buffer_free(&literal);
    buffer_free(&old);
}

size_t draw_number(Page *page, size_t number)
{
    page->link = (Link){LINK_LIST_INDEX, number - 1};
    page_pad(page, INDENT);
    page_printf(page, ROLE_GOOD, "%zu. ", number);
    return page_column(page);
}

/* ---- The furthest failure ---- */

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
            as_part(why->question.pattern, told[i]->span));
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
    SAY(page, " {} fails.", as_part(why->question.pattern, node->span));
}

typedef struct {
    Page *page;
    const RxPattern *pattern;
    RxText subject;
    uint64_t number;
} Teller;

static RxHookAction tell_step(const RxStep *step, void *data)
{
    const Teller *teller = data;
    if (step->number < teller->number)
        return RX_HOOK_CONTINUE;
    narrate_step(teller->page, teller->pattern, teller->subject, step);
    return RX_HOOK_ABORT;
}

void word_step(Page *page, const Why *why, RxText subject, RxSearch search, uint64_t number)
{
    search.poll = NULL; /* the sentence must be finished, and the step was reached before */
    path_run_hooked(why->debugger->pattern, subject, search, tell_step,
                    &(Teller){page, why->debugger->pattern, subject, number});
}

void word_furthest(Page *page, const Why *why)
{
    const Furthest *furthest = &why->furthest;
    RxSpan matched = {furthest->attempt, furthest->pos};
    if (span_is_empty(matched)) {
        SAY(page,
            "The best attempt starts at {} and gets no further: ", as_offset(furthest->attempt));
    } else {
        say(page, "The furthest attempt matches ");
        add_text(page, &why->outcome, matched);
        SAY(page, " at {}. Then ", as_span(matched));
    }
    RxSearch search = why->question.search;
    search.offset = furthest->offset;
    if (why->debugger->interrupted)
        SAY(page, "{} fails at {}", as_part(why->question.pattern, furthest->item),
            as_offset(furthest->pos));
    else
        word_step(page, why, why->subject, search, furthest->step);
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

/* ---- The whole answer ---- */

static void draw_success(Page *page, const Why *why)
{
    const Outcome *outcome = &why->outcome;
    size_t count = outcome_match_count(outcome);
    bool is_made_into_more = !why->is_first_only && (why->question.split || outcome->replaced.data);
    page_add(page, ROLE_GOOD, "It matches");
    if (count == 1) {
        say(page, " ");
        add_match(page, outcome, 0, true);
    } else {
        SAY(page, " {} times", as_number((RxCount)count));
        add_list(page, outcome, false, count);
    }
    say(page, ".");
    if (is_made_into_more) {
        say(page, why->question.split ? " Splitting there "
                  : count > 1         ? " Replacing each "
                                      : " Replacing that ");
        word_outcome(page, &why->question, outcome);
        say(page, ".");
    } else if (why->is_first_only && why->question.search.all) {
        say(page, " The subject is long, so only this first match is examined.");
    }
    page_end_wrapped(page, INDENT);
}

static void draw_verdict(Page *page, const Why *why, bool with_texts)
{
    RxStatus status = why->outcome.status;
    if (status == RX_OK) {
        draw_success(page, why);
    } else if (status != RX_NO_MATCH) {
        if (status == RX_BAD_PATTERN)
            page_paragraph(page, ROLE_BAD, "The pattern does not compile.");
        RxText text = status == RX_BAD_SUBJECT    ? why->subject
                      : status == RX_BAD_TEMPLATE ? why->question.replacement
                                                  : why->question.pattern;
        view_error_in(page, &why->outcome.error, with_texts ? text : rx_text(""));
    } else {
        page_add(page, ROLE_BAD, "No match. ");
        if (why->furthest.step > 0)
            word_furthest(page, why);
        page_end_wrapped(page, 0);
        if (why->furthest.step > 0 && with_texts) {
            uint32_t pos = why->furthest.pos;
            view_marked_text(page, why->question.pattern, why->furthest.item, ROLE_BAD);
            view_marked_text(page, why->subject, (RxSpan){pos, pos + 1}, ROLE_BAD);
        }
    }
}

static void draw_heading(Page *page, const Why *why, const Finding *finding)
{
    bool first = finding == why->findings.items;
    bool joined = !first && finding[-1].with_next;
    bool after_cause = !first && finding[-1].reason != REASON_EXPLOSION;
    bool is_guess =
        finding->reason == REASON_SLIP && slip_row(finding->slip->slip.kind)->grade == GRADE_GUESS;
    if (!joined)
        page_gap(page);
    if (finding->match > 0)
        page_printf(page, ROLE_HEADING, "In match %zu: ", finding->match + 1);
    else if (why->outcome.status != RX_OK && finding->reason != REASON_EXPLOSION)
        page_add(page, ROLE_HEADING,
                 joined        ? "And: "
                 : after_cause ? "Or: "
                 : is_guess    ? "Possible cause: "
                               : "Likely cause: ");
}

/* `offered` counts the changes. */
static void draw_finding(Page *page, const Why *why, const Finding *finding, Reader reader,
                         size_t *offered)
{
    draw_heading(page, why, finding);
    word_finding(page, why, finding);
    page_end_wrapped(page, 0);
    const Mend *mend = finding->reason == REASON_SLIP ? finding->slip : NULL;
    if (mend && mend->slip.kind == SLIP_OPTION_SCOPE && reader != READER_ON_SCREEN)
        view_marked_text(page, mend->before.pattern, mend->slip.option.reach, ROLE_SYNTAX_OPTION);
    for (const Offer *offer = finding->offers; offer < finding->offers + finding->offer_count;
         offer++) {
        size_t indent = draw_number(page, ++*offered);
        word_offer(page, why, offer, reader);
        page_end_wrapped(page, indent);
        draw_literal(page, why, &offer->question, indent);
    }
}

/* The expectations that a reader who is not content with this outcome most likely has. */
static void draw_invitation(Page *page, const Why *why, Reader reader)
{
    const char *first = why->outcome.status == RX_NO_MATCH ? "match" : "nomatch";
    const char *second = why->question.split              ? "parts TEXT..."
                         : why->question.replacement.data ? "result TEXT"
                         : why->question.search.all       ? "all TEXT..."
                         : why->outcome.group_count > 1   ? "capture 1 TEXT"
                                                          : "match TEXT";
    page_gap(page);
    if (why->debugger->interrupted)
        say(page, "The search for a cause was cut short. ");
    else if (why->outcome.status == RX_NO_MATCH)
        say(page, "No usual slip was found.  ");
    say(page, "Say what you wanted, and `why` looks for a pattern that does it: ");
    if (reader == READER_IN_SHELL)
        SAY(page,
            "add `--expect {}` or `--expect '{}'`, and more subjects with `--accept TEXT` and "
            "`--reject TEXT`.",
            as_words(first), as_words(second));
    else
        SAY(page,
            reader == READER_ON_SCREEN ? "press `E`."
                                       : "`expect {}` or `expect {}`, then `why` again.",
            as_words(first), as_words(second));
    page_end_wrapped(page, 0);
}

static void draw_subject(Page *page, const Why *why, Reader reader)
{
    draw_verdict(page, why, reader != READER_ON_SCREEN);
    size_t offered = 0;
    for (size_t i = 0; i < why->findings.count; i++)
        draw_finding(page, why, &why->findings.items[i], reader, &offered);
    if (why->findings.count == 0 && outcome_ran(&why->outcome))
        draw_invitation(page, why, reader);
    if (offered > 0 && reader == READER_AT_PROMPT) {
        page_gap(page);
        say(page, "`try N` makes a change, and `undo` takes it back.");
        page_end_wrapped(page, 0);
    }
}

void why_draw(Page *page, const Why *why, Reader reader)
{
    page->backquotes = true;
    if (why->wishes.cures)
        draw_wishes(page, why, reader);
    if (why_is_about_subject(why))
        draw_subject(page, why, reader);
    page->backquotes = false;
}
