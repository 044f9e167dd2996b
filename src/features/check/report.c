#include "src/features/check/report.h"

#include <ctype.h>
#include <math.h>

#include "src/debugger/item.h"
#include "src/page/say.h"
#include "src/panes/strip.h"
#include "src/repair/marked.h"

#define PATTERN_ROWS 12
#define MOST_PIECES 8
#define TABLE_ROWS 6
#define BAR_WIDTH 24
#define INDENT 5

static void end_sentence(Page *page)
{
    page_end_wrapped(page, 0);
}

static void add_verdict(Page *page, const Checkup *checkup, bool fixes_are_last)
{
    const RxDiagnosis *d = checkup->diagnosis;
    uint32_t fix_count = fixes_are_last && checkup_is_slow(checkup) ? checkup->fixes->count : 0;
    page_add(page, ROLE_HEADING, "Growth: ");
    view_growth(page, d->growth);
    if (d->growth.kind == RX_GROWTH_UNKNOWN)
        SAY(page, ", because {}. Do not take it for safe.", as_words(d->reason));
    else if (d->growth.kind == RX_GROWTH_LINEAR && d->proved)
        say(page, ", proved. On any subject, the steps stay in proportion to its length.");
    else if (d->growth.kind == RX_GROWTH_LINEAR)
        SAY(page,
            ", as far as a search can tell. No slow input was found, but that is not a proof, "
            "because {}.",
            as_words(d->reason));
    else if (d->capped)
        say(page, ", up to a point. The pattern's counts or size put an end to it, but only after "
                  "a long wait.");
    else if (d->growth.kind == RX_GROWTH_EXPONENTIAL)
        say(page, ". A short input can hang a search: every few characters double the work.");
    else
        SAY(page, ". An input twice as long can take {} times the work.",
            as_number(powl(2, d->growth.degree)));
    if (d->growth.kind == RX_GROWTH_POLYNOMIAL && d->reason)
        SAY(page, " Worse is not ruled out, because {}.", as_words(d->reason));
    if (fix_count > 0)
        SAY(page, " {} below.", as_count(fix_count, "fix is|fixes are"));
    end_sentence(page);
}

static void add_optimization(Page *page, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    if (!d->saved_by)
        return;
    SAY(page, "That is only because {} {}. In an engine that does not, this pattern is ",
        as_words(rx_flavor_title(checkup->question.setup.flavor)), as_words(d->saved_by));
    view_growth(page, d->unoptimized);
    say(page, ".");
    end_sentence(page);
}

/* ---- The cause ---- */

static void paint_culprits(Canvas *canvas, const void *data)
{
    const RxDiagnosis *d = data;
    const RxBlame *blame = &d->blame;
    for (uint32_t i = 0; i < d->accomplice_count; i++) {
        canvas_colour(canvas, d->accomplices[i], ROLE_BAD);
        canvas_mark(canvas, 0, d->accomplices[i], '^', ROLE_BAD);
    }
    for (uint32_t i = blame->culprit_count; i-- > 0;) {
        bool outer = i == 2 || (i == 1 && blame->cause == RX_CAUSE_NESTED);
        Role role = outer ? ROLE_WARNING : ROLE_BAD;
        canvas_colour(canvas, blame->culprits[i], role);
        canvas_mark(canvas, 0, blame->culprits[i], outer ? '~' : '^', role);
    }
}

static void add_culprits(Page *page, const Checkup *checkup)
{
    const RxBlame *blame = &checkup->diagnosis->blame;
    Strip strip = {
        .text = checkup->question.pattern,
        .flags = question_setup(&checkup->question).options & RX_UTF ? 0 : SHOW_BYTES,
        .link = LINK_PATTERN,
        .focus = blame->culprits[0].start,
        .default_height = PATTERN_ROWS,
        .paint = paint_culprits,
        .data = checkup->diagnosis,
    };
    strip_draw(page, &strip, (Window){.no_step = true});
}

static void add_cause(Page *page, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    page_gap(page);
    add_culprits(page, checkup);
    page_gap(page);
    page_add(page, ROLE_HEADING, "Cause: ");
    view_cause(page, checkup);
    for (uint32_t i = 0; i < d->accomplice_count; i++)
        SAY(page, "{}{} at {}{}",
            as_words(i == 0 ? " Also to blame: " : list_separator(i, d->accomplice_count, " and ")),
            as_code(rx_text_slice(checkup->question.pattern, d->accomplices[i])),
            as_offset(d->accomplices[i].start), as_words(i + 1 == d->accomplice_count ? "." : ""));
    end_sentence(page);
}

/* Whether some other item in the two ways reads the same, so that it needs its offset. */
static bool has_twin(const Checkup *checkup, RxSpan item)
{
    const RxWay *ways = checkup->diagnosis->blame.ways;
    for (const RxWay *way = ways; way < ways + 2; way++)
        for (const RxPiece *piece = way->pieces; piece < way->pieces + way->count; piece++)
            if (piece->item.start != item.start &&
                rx_text_equal(rx_text_slice(checkup->question.pattern, piece->item),
                              rx_text_slice(checkup->question.pattern, item)))
                return true;
    return false;
}

static void add_piece(Page *page, const Checkup *checkup, RxPiece piece)
{
    Piece text = as_quoted(rx_text_slice(checkup->diagnosis->blame.shared, piece.text));
    if (span_is_empty(piece.item)) {
        SAY(page, "the search passes over {}", text);
        return;
    }
    SAY(page, "{}", as_code(rx_text_slice(checkup->question.pattern, piece.item)));
    if (has_twin(checkup, piece.item))
        SAY(page, " at {}", as_offset(piece.item.start));
    SAY(page, " takes {}", text);
}

static void add_ways(Page *page, const Checkup *checkup)
{
    const RxBlame *blame = &checkup->diagnosis->blame;
    if (blame->shared.length == 0)
        return;
    page_gap(page);
    SAY(page, "Two ways to match {}:", as_quoted(blame->shared));
    end_sentence(page);
    for (uint32_t number = 1; number <= 2; number++) {
        const RxWay *way = &blame->ways[number - 1];
        page_printf(page, ROLE_PLAIN, "  %s ", number == 1 ? "a)" : "b)");
        for (uint32_t i = 0; i < RX_MIN(way->count, MOST_PIECES); i++) {
            say(page, i > 0 ? ", then " : "");
            add_piece(page, checkup, way->pieces[i]);
        }
        say(page, way->count > MOST_PIECES ? ", and so on" : "");
        page_end_wrapped(page, 5);
    }
    say(page, checkup->diagnosis->growth.kind == RX_GROWTH_EXPONENTIAL
                  ? "When what follows fails, the engine tries every mix of the two."
                  : "When what follows fails, the engine tries every place to change over.");
    end_sentence(page);
}

/* ---- The slow input ---- */

static void add_cell(Page *page, Role role, const char *text)
{
    page_add(page, role, text);
    page_end_cell(page, CELL_RIGHT);
}

static RxCount plotted(const RxDiagnosis *d, const RxSample *sample)
{
    return d->scans_only ? sample->characters_read : sample->steps;
}

/* On a plain scale, all but the last bar of an explosion would be empty. */
static void add_table(Page *page, const RxDiagnosis *d)
{
    const RxSample *last = &d->series.samples[d->series.count - 1];
    bool logarithmic = d->growth.kind == RX_GROWTH_EXPONENTIAL;
    size_t first_line = page_line_count(page);
    add_cell(page, ROLE_DIM, "  length");
    add_cell(page, ROLE_DIM, d->scans_only ? "characters read" : "steps");
    page_add(page, ROLE_DIM, logarithmic ? "(logarithmic scale)" : "");
    page_end_line(page);
    for (const RxSample *sample = last + 1 - RX_MIN(d->series.count, TABLE_ROWS); sample <= last;
         sample++) {
        RxCount share = logarithmic ? logl(1 + plotted(d, sample)) / logl(2 + plotted(d, last))
                                    : plotted(d, sample) / (1 + plotted(d, last));
        add_cell(page, ROLE_PLAIN, number_text((RxCount)sample->length).text);
        add_cell(page, ROLE_PLAIN, number_text(plotted(d, sample)).text);
        page_add_glyph(page, ROLE_HEAT_MEDIUM, GLYPH_BAR_8,
                       1 + (size_t)(RX_MIN(share, 1) * (BAR_WIDTH - 0.5)));
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_CLIP);
}

/* Two digits are all that an extrapolation is worth. */
static RxCount roughly(size_t number, bool downwards)
{
    size_t unit = 1;
    while (number / unit >= 100)
        unit *= 10;
    size_t units = (number + (downwards ? 0 : unit / 2)) / unit;
    return (RxCount)(units * unit);
}

static void add_slow_input(Page *page, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    RxWitness witness = checkup_witness(checkup);
    page_gap(page);
    page_add(page, ROLE_HEADING, "Slow input: ");
    view_witness(page, &witness);
    say(page, ".");
    page_end_wrapped(page, 2);
    add_table(page, d);
    if (d->second_length == 0)
        return;
    SAY(page, "A search passes one second at a length of about {}, at {} million steps a second.",
        as_number(roughly(d->second_length, false)), as_number(RX_STEPS_PER_SECOND / 1e6));
    end_sentence(page);
}

static void add_shortcuts(Page *page, const Checkup *checkup)
{
    const RxFlavor *flavor = checkup->question.setup.flavor;
    Piece title = as_words(rx_flavor_title(flavor ? flavor : rx_flavor_at(0)));
    if (checkup->diagnosis->open_suffix.data)
        SAY(page, "The end of this input is there to get past the shortcuts of {}.", title);
    else
        SAY(page,
            "The shortcuts of {} make these inputs quick, and no way past them was found. Do not "
            "count on them: other engines lack them, and this one leaves some out on a long "
            "subject.",
            title);
    end_sentence(page);
}

static void add_remarks(Page *page, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    const RxFlavor *flavor = checkup->question.setup.flavor;
    if (d->scans_only || d->only_sliding || d->hidden)
        page_gap(page);
    if (d->scans_only) {
        say(page, "There is little backtracking here. The time goes into reading the same "
                  "characters again, which an engine's match limit does not count.");
        end_sentence(page);
    }
    if (d->only_sliding) {
        SAY(page,
            "This is only the sliding start: each single attempt is linear, so anchoring the "
            "pattern with {} cures it, if a match must start there anyway.",
            as_code(rx_text(!flavor || RX_HAS(flavor, SUBJECT_ANCHORS) ? "\\A" : "^")));
        end_sentence(page);
    }
    if (d->hidden)
        add_shortcuts(page, checkup);
}

static void add_overflow(Page *page, const Checkup *checkup)
{
    const RxOverflow *overflow = &checkup->diagnosis->overflow;
    if (!overflow->engine)
        return;
    page_gap(page);
    page_add(page, ROLE_WARNING, "Stack: ");
    SAY(page, "{} uses some for each round of {}, and runs out on ", as_words(overflow->engine),
        as_code(rx_text_slice(checkup->question.pattern, overflow->loop)));
    view_witness(page, &overflow->witness);
    SAY(page, ". That happens by a length of about {}, and can at less than half of it.",
        as_number(roughly(rx_witness_length(&overflow->witness, overflow->times), false)));
    end_sentence(page);
}

/* ---- The fixes ---- */

/* A pattern is there to be copied, so it is never wrapped, and its own line breaks are kept. */
static void add_pattern(Page *page, RxText pattern, bool extended)
{
    for (const char *end; extended && (end = memchr(pattern.data, '\n', pattern.length));) {
        size_t length = (size_t)(end - pattern.data);
        page_add_text(page, ROLE_CODE, (RxText){pattern.data, length}, 0);
        page_end_line(page);
        page_pad(page, INDENT);
        pattern = (RxText){end + 1, pattern.length - length - 1};
    }
    page_add_text(page, ROLE_CODE, pattern, 0);
    page_end_line(page);
}

/* On the screen the pattern is in sight already, and a key takes the fix. */
static void add_fix(Page *page, const Checkup *checkup, uint32_t index, bool on_screen)
{
    const Fix *fix = &checkup->fixes->items[index];
    Buffer literal = {0};
    page_printf(page, ROLE_HEADING, "  %u. ", index + 1);
    bool is_whole = view_marked_change(page, checkup->question.pattern, fix->pattern);
    page_pad(page, INDENT);
    page_printf(page, ROLE_PLAIN, "%c%s.", toupper((unsigned char)fix->change[0]), fix->change + 1);
    page_end_wrapped(page, INDENT);
    view_fix_effects(page, checkup, fix, INDENT);
    bool from_source = checkup_literal(checkup, fix, &literal);
    if (!on_screen && (from_source || !is_whole)) {
        page_pad(page, INDENT);
        say(page, from_source ? "In your code: " : "In full: ");
        add_pattern(page, from_source ? buffer_text(&literal) : fix->pattern,
                    checkup->question.setup.options & RX_EXTENDED);
    }
    buffer_free(&literal);
}

static bool has_full_cure(const Fixes *fixes)
{
    for (uint32_t i = 0; i < fixes->count; i++)
        if (fixes->items[i].growth.kind == RX_GROWTH_LINEAR &&
            !likeness_differs(&fixes->items[i].likeness))
            return true;
    return false;
}

static void add_fixes(Page *page, const Checkup *checkup, bool on_screen)
{
    const Fixes *fixes = checkup->fixes;
    size_t safe_length = checkup_safe_length(checkup);
    if (!on_screen)
        page_gap(page);
    if (!on_screen || fixes->count == 0) {
        page_add(page, ROLE_HEADING, "Fixes:");
        if (checkup->question.pattern.length > RX_LARGE_PATTERN)
            say(page, " none is sought for so long a pattern.");
        else if (fixes->count == 0)
            say(page, " no edit was found that will do.");
        end_sentence(page);
    }
    for (uint32_t i = 0; i < fixes->count; i++)
        add_fix(page, checkup, i, on_screen);
    if (has_full_cure(fixes) || safe_length == 0)
        return;
    SAY(page,
        "To keep the pattern as it is, refuse subjects longer than {}: up to there, this input "
        "takes less than 10 ms.",
        as_count(roughly(safe_length, true), "character"));
    end_sentence(page);
}

static void add_evidence(Page *page, const Checkup *checkup)
{
    if (checkup->diagnosis->blame.culprit_count > 0)
        add_cause(page, checkup);
    add_ways(page, checkup);
    add_slow_input(page, checkup);
    add_remarks(page, checkup);
}

void view_checkup(Page *page, const Checkup *checkup, bool on_screen)
{
    bool is_slow = checkup_is_slow(checkup);
    add_verdict(page, checkup, !on_screen);
    add_optimization(page, checkup);
    if (is_slow && on_screen)
        add_fixes(page, checkup, true);
    if (is_slow)
        add_evidence(page, checkup);
    add_overflow(page, checkup);
    if (is_slow ? !on_screen : checkup_overflows(checkup))
        add_fixes(page, checkup, on_screen);
}
