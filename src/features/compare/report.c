#include "src/features/compare/report.h"

#include "src/base/span.h"
#include "src/debugger/item.h"
#include "src/narrate/narrate.h"
#include "src/page/say.h"
#include "src/panes/views.h"

#define INDENT 2
#define MATCHES_SHOWN 3
#define GROUPS_SHOWN 12
#define PARTS_SHOWN 12
#define TEXT_WIDTH 40

static void add_flavors(Page *page, Role role, const Flavors *flavors)
{
    for (size_t i = 0; i < flavors->count; i++)
        page_printf(page, role, "%s%s", list_separator(i, flavors->count, " and "),
                    rx_flavor_name(flavors->items[i]));
}

/* ---- Outcomes ---- */

static bool same_group(const Outcome *a, const Outcome *b, size_t match, uint32_t group)
{
    RxSpan ours = outcome_span(a, match, group), theirs = outcome_span(b, match, group);
    return match < outcome_match_count(b) && group < b->group_count && span_equal(ours, theirs);
}

/* The first match that is not the same in all camps that have matches. */
static size_t first_disputed_match(const Comparison *comparison, const Outcome *outcome)
{
    size_t count = outcome_match_count(outcome);
    for (size_t match = 0; match < count; match++) {
        for (size_t i = 0; i < comparison->camp_count; i++) {
            const Outcome *other = &comparison->camps[i].outcome;
            for (uint32_t group = 0; other->status == RX_OK && group < outcome->group_count;
                 group++)
                if (!same_group(outcome, other, match, group))
                    return match;
        }
    }
    return 0;
}

static void add_text(Page *page, const Comparison *comparison, RxSpan span)
{
    if (comparison->question.setup.options & RX_UTF)
        page_add_quoted_units(page, comparison->subject, span, TEXT_WIDTH);
    else
        page_add_quoted(page, rx_text_slice(comparison->subject, span), TEXT_WIDTH);
}

static void add_span(Page *page, const Comparison *comparison, RxSpan span)
{
    if (span.start == RX_UNSET) {
        page_add(page, ROLE_DIM, "is unset");
    } else if (span.start > span.end) {
        SAY(page, "at {}, which starts after its end", as_span(span));
    } else {
        add_text(page, comparison, span);
        SAY(page, " at {}", as_span(span));
    }
}

static void show_match(Page *page, const Comparison *comparison, const Outcome *outcome,
                       size_t match)
{
    size_t count = outcome_match_count(outcome);
    page_add(page, ROLE_GOOD, "match");
    if (count > 1)
        SAY(page, " {} of {}:", as_number(match + 1), as_number(count));
    page_add(page, ROLE_PLAIN, " ");
    add_span(page, comparison, outcome_span(outcome, match, 0));
    page_end_wrapped(page, INDENT);

    const Outcome *base = &comparison->camps[0].outcome;
    for (uint32_t group = 1, shown = 0; group < outcome->group_count; group++) {
        bool disputed = base->status == RX_OK && !same_group(outcome, base, match, group);
        if ((group > GROUPS_SHOWN && !disputed) || shown++ >= 2 * GROUPS_SHOWN)
            continue;
        page_pad(page, INDENT);
        SAY(page, "group {} ", as_offset(group));
        add_span(page, comparison, outcome_span(outcome, match, group));
        page_end_wrapped(page, (size_t)2 * INDENT);
    }
}

static void show_parts(Page *page, const Comparison *comparison, const Outcome *outcome)
{
    size_t count = outcome->parts.count;
    SAY(page, count > 0 ? "{}: " : "{}", as_count((RxCount)count, "part"));
    for (size_t i = 0; i < count; i++) {
        /* Flavors often differ at the two ends. */
        if (count > PARTS_SHOWN && i == PARTS_SHOWN / 2) {
            page_add_glyph(page, ROLE_DIM, GLYPH_ELLIPSIS, 1);
            i = count - PARTS_SHOWN / 2 - 1;
        } else if (outcome->parts.items[i].start == RX_UNSET) {
            page_add(page, ROLE_DIM, "null");
        } else {
            add_text(page, comparison, outcome->parts.items[i]);
        }
        say(page, i + 1 < count ? ", " : "");
    }
    page_end_wrapped(page, INDENT);
}

/* Whether a split's parts alone set the outcome apart from the others. */
static bool parts_tell(const Comparison *comparison, const Outcome *outcome)
{
    for (size_t i = 0; i < comparison->camp_count; i++) {
        const Outcome *other = &comparison->camps[i].outcome;
        size_t count = outcome->parts.count;
        if (other != outcome && outcome_ran(other) && other->parts.count == count &&
            (count == 0 ||
             memcmp(other->parts.items, outcome->parts.items, count * sizeof(RxSpan)) == 0))
            return false;
    }
    return comparison->question.split;
}

static void show_results(Page *page, const Comparison *comparison, const Outcome *outcome)
{
    size_t count = outcome_match_count(outcome);
    size_t first = count > MATCHES_SHOWN ? first_disputed_match(comparison, outcome) : 0;
    for (size_t match = first; match < RX_MIN(count, first + MATCHES_SHOWN); match++)
        show_match(page, comparison, outcome, match);
    if (count == 0)
        page_paragraph(page, ROLE_BAD, "no match");
    if (outcome->has_mark) {
        SAY(page, "mark {}", as_quoted(buffer_text(&outcome->mark)));
        page_end_wrapped(page, INDENT);
    }
    if (comparison->question.split) {
        show_parts(page, comparison, outcome);
    } else if (comparison->question.replacement.data) {
        SAY(page, "new text {}", as_quoted(buffer_text(&outcome->replaced)));
        page_end_wrapped(page, INDENT);
    }
}

static void show_outcome(Page *page, const Comparison *comparison, const Outcome *outcome)
{
    const Question *question = &comparison->question;
    if (outcome_ran(outcome) && parts_tell(comparison, outcome))
        show_parts(page, comparison, outcome);
    else if (outcome_ran(outcome))
        show_results(page, comparison, outcome);
    else if (outcome->status == RX_BAD_PATTERN)
        view_error_in(page, &outcome->error, question->pattern);
    else if (outcome->status == RX_BAD_TEMPLATE)
        view_error_in(page, &outcome->error, question->replacement);
    else if (outcome->status == RX_BAD_SUBJECT)
        view_error_in(page, &outcome->error, comparison->subject);
    else
        page_paragraph(page, ROLE_WARNING, "no answer: %s", outcome->error.message);
}

/* ---- Differences ---- */

static Piece as_amount(int32_t value)
{
    return value == INT32_MAX ? as_words("unlimited") : as_offset((uint64_t)value);
}

void view_factor(Page *page, const Comparison *comparison, const Difference *difference,
                 Factor factor)
{
    Flavors base = {{comparison->base}, 1};
    int32_t value = factor_value(factor, difference->flavors.items[0]);
    if (factor_is_number(factor)) {
        SAY(page, "{}: {} in ", as_words(rx_trait_meaning(factor.trait)), as_amount(value));
        add_flavors(page, ROLE_PLAIN, &difference->flavors);
        SAY(page, ", but {} in {}", as_amount(factor_value(factor, comparison->base)),
            as_words(rx_flavor_name(comparison->base)));
        return;
    }
    say(page, "in ");
    add_flavors(page, ROLE_PLAIN, value ? &difference->flavors : &base);
    say(page, ", but not in ");
    add_flavors(page, ROLE_PLAIN, value ? &base : &difference->flavors);
    if (factor.option)
        SAY(page, ", there is the option {}: {}", as_words(factor.option->name),
            as_words(factor.option->meaning));
    else
        SAY(page, ", {}", as_words(rx_trait_meaning(factor.trait)));
}

static void show_cause(Page *page, const Comparison *comparison, const Difference *difference)
{
    const Cause *cause = &difference->cause;
    if (cause->unknown)
        page_paragraph(page, ROLE_WARNING,
                       "The search for the cause ran out of steps; --max-steps allows more.");
    for (size_t i = 0; i < cause->count; i++) {
        Factor factor = cause->factors[i];
        page_add(page, ROLE_HEADING, i == 0 ? "Why: " : "And: ");
        size_t indent = page_column(page);
        view_factor(page, comparison, difference, factor);
        if (!factor.option)
            page_printf(page, ROLE_DIM, " (%s)", rx_trait_name(factor.trait));
        page_end_wrapped(page, indent);
    }
}

static void show_readings(Page *page, const Comparison *comparison, const Difference *difference)
{
    const Readings *readings = &difference->readings;
    if (!readings->differ)
        return;
    SAY(page, "They read {} differently:",
        as_code(item_source(rx_pattern_tree(readings->sides[1].pattern), readings->span)));
    page_end_wrapped(page, 0);
    const RxFlavor *flavors[] = {comparison->base, difference->flavors.items[0]};
    size_t table = page_line_count(page);
    for (size_t i = 0; i < RX_COUNT_OF(flavors); i++) {
        page_pad(page, INDENT);
        page_add(page, ROLE_PLAIN, rx_flavor_name(flavors[i]));
        page_end_cell(page, CELL_LEFT);
        reading_describe(page, &readings->sides[i]);
        page_end_line(page);
    }
    page_align_table(page, table, OVERFLOW_WRAP);
}

static void show_parting(Page *page, const Comparison *comparison, const Difference *difference)
{
    const Parting *parting = &difference->parting;
    if (parting->step == 0)
        return;
    page->link = (Link){LINK_STEP, parting->step};
    SAY(page, parting->first ? "The paths part at step {}:" : "The paths have parted by step {}:",
        as_offset(parting->step));
    page_end_wrapped(page, 0);
    const RxFlavor *flavors[] = {comparison->base, difference->flavors.items[0]};
    size_t table = page_line_count(page);
    for (size_t i = 0; i < RX_COUNT_OF(flavors); i++) {
        const Path *path = &parting->paths[i];
        page_pad(page, INDENT);
        page_add(page, ROLE_PLAIN, rx_flavor_name(flavors[i]));
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_DIM, path->step ? rx_step_kind_name(path->step->kind) : "");
        page_end_cell(page, CELL_LEFT);
        if (path->step)
            narrate_step(page, path->pattern, comparison->subject, path->step);
        else
            say(page, "the search has ended");
        page_end_line(page);
    }
    page_align_table(page, table, OVERFLOW_WRAP);
}

/* ---- The whole ---- */

static void show_dropped_options(Page *page, const Comparison *comparison, const Camp *camp)
{
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        Flavors lacking = {0};
        for (size_t j = 0; j < camp->flavors.count; j++) {
            if (comparison_dropped_options(comparison, camp->flavors.items[j]) & option->bit)
                lacking.items[lacking.count++] = camp->flavors.items[j];
        }
        if (lacking.count == 0)
            continue;
        page_printf(page, ROLE_DIM, "(run without the option %s, which is not in ", option->name);
        add_flavors(page, ROLE_DIM, &lacking);
        page_add(page, ROLE_DIM, ")");
        page_end_wrapped(page, 1);
    }
}

static void show_camp(Page *page, const Comparison *comparison, size_t index)
{
    const Camp *camp = &comparison->camps[index];
    add_flavors(page, ROLE_HEADING, &camp->flavors);
    page_end_wrapped(page, 0);

    Page body = page_like(page, page->width > INDENT ? page->width - INDENT : 0);
    show_dropped_options(&body, comparison, camp);
    show_outcome(&body, comparison, &camp->outcome);
    for (size_t i = 0; i < comparison->difference_count; i++) {
        if (comparison->differences[i].camp == index) {
            show_cause(&body, comparison, &comparison->differences[i]);
            show_readings(&body, comparison, &comparison->differences[i]);
            show_parting(&body, comparison, &comparison->differences[i]);
        }
    }
    for (size_t line = 0; line < page_line_count(&body); line++) {
        page_pad(page, page_line_width(&body, line) > 0 ? INDENT : 0);
        page_add_line(page, &body, line);
        page_end_line(page);
    }
    page_free(&body);
}

void view_comparison(Page *page, const Comparison *comparison)
{
    if (!comparison_is_complete(comparison))
        say(page, "Not every flavor could answer within its budget; `--max-steps` sets another.");
    else if (comparison->flavor_count == 1)
        say(page, "That is the current flavor; `--with` takes the others to compare it with.");
    else if (comparison->camp_count == 1)
        SAY(page, comparison->flavor_count == 2 ? "Both flavors agree." : "All {} flavors agree.",
            as_number(comparison->flavor_count));
    else
        SAY(page, "The flavors give {}.", as_count(comparison->camp_count, "different result"));
    page_end_wrapped(page, 0);
    for (size_t index = 0; index < comparison->camp_count; index++) {
        page_gap(page);
        show_camp(page, comparison, index);
    }
}
