#include "src/features/check/report.h"

#include <ctype.h>
#include <math.h>

#include "src/debugger/item.h"
#include "src/page/say.h"
#include "src/panes/strip.h"

#define PATTERN_ROWS 12
#define MOST_PIECES 8
#define TABLE_ROWS 6
#define BAR_WIDTH 24
#define INDENT 5

static void end_sentence(Page *page)
{
    page_end_wrapped(page, 0);
}

static void add_verdict(Page *page, const RxDiagnosis *d, uint32_t fix_count)
{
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
        say(page, ", up to a point. Counted repeats put an end to it, but only after a long wait.");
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

/* ---- The cause ---- */

static void paint_culprits(Canvas *canvas, const void *data)
{
    const RxBlame *blame = data;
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
        .data = blame,
    };
    strip_draw(page, &strip, (Window){.no_step = true});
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
        page_printf(page, ROLE_PLAIN, "  %u. ", number);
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
static RxCount roughly(size_t number)
{
    size_t unit = 1;
    while (number / unit >= 100)
        unit *= 10;
    size_t units = (number + unit / 2) / unit;
    return (RxCount)(units * unit);
}

static void add_slow_input(Page *page, const RxDiagnosis *d)
{
    page_gap(page);
    page_add(page, ROLE_HEADING, "Slow input: ");
    view_witness(page, &d->worst);
    say(page, ".");
    page_end_wrapped(page, 2);
    add_table(page, d);
    if (d->second_length == 0)
        return;
    SAY(page, "A search passes one second at a length of about {}, at {} million steps a second.",
        as_number(roughly(d->second_length)), as_number(RX_STEPS_PER_SECOND / 1e6));
    end_sentence(page);
}

static void add_remarks(Page *page, const Debugger *debugger, const RxDiagnosis *d)
{
    if (d->scans_only || d->only_sliding || d->hidden)
        page_gap(page);
    if (d->scans_only) {
        say(page, "There is little backtracking here. The time goes into reading the same "
                  "characters again, which an engine's match limit does not count.");
        end_sentence(page);
    }
    if (d->only_sliding) {
        say(page, "This is only the sliding start: each single attempt is linear, so anchoring the "
                  "pattern with `\\A` cures it, if a match must start there anyway.");
        end_sentence(page);
    }
    if (!d->hidden)
        return;
    SAY(page, "The shortcuts of {} hide the problem on this very input",
        as_words(rx_flavor_title(debugger->settings.flavor)));
    if (d->open_suffix.data)
        SAY(page, ", but not when it ends with {} instead.", as_quoted(d->open_suffix));
    else
        say(page, ". Do not count on them: another input or engine may get past them.");
    end_sentence(page);
}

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

static void add_fixes(Page *page, const Checkup *checkup)
{
    const RxFixes *fixes = checkup->fixes;
    page_add(page, ROLE_HEADING, "Fixes:");
    if (fixes->count == 0)
        say(page, " none was found. Make the marked parts match different text, or limit the "
                  "length of the subject.");
    page_end_wrapped(page, 0);
    for (uint32_t i = 0; i < fixes->count; i++) {
        const RxFix *fix = &fixes->items[i];
        page_printf(page, ROLE_HEADING, "  %u. ", i + 1);
        add_pattern(page, fix->pattern, checkup->question.setup.options & RX_EXTENDED);
        page_pad(page, INDENT);
        page_printf(page, ROLE_PLAIN, "%c%s.", toupper((unsigned char)fix->change[0]),
                    fix->change + 1);
        page_end_wrapped(page, INDENT);
        view_fix_effects(page, checkup, fix, INDENT);
    }
}

void view_checkup(Page *page, const Debugger *debugger, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    add_verdict(page, d, checkup->fixes->count);
    if (!checkup_is_slow(checkup))
        return;
    if (d->blame.culprit_count > 0) {
        page_gap(page);
        add_culprits(page, checkup);
        page_gap(page);
        page_add(page, ROLE_HEADING, "Cause: ");
        view_cause(page, checkup);
        end_sentence(page);
    }
    add_ways(page, checkup);
    add_slow_input(page, d);
    add_remarks(page, debugger, d);
    page_gap(page);
    add_fixes(page, checkup);
}
