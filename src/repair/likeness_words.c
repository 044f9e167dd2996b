#include "src/repair/likeness_words.h"

#include "src/examples/outcome.h"
#include "src/page/say.h"

#define LONGEST_EXAMPLE 200

/* A group of one of the matches. */
typedef struct {
    size_t match;
    uint32_t group;
} Parting;

static bool find_parting(const Outcome *old, const Outcome *new, Parting *parting)
{
    size_t matches = RX_MAX(outcome_match_count(old), outcome_match_count(new));
    uint32_t groups = RX_MAX(old->group_count, new->group_count);
    for (size_t match = 0; match < matches; match++)
        for (uint32_t group = 0; group < groups; group++) {
            RxSpan a = outcome_span(old, match, group), b = outcome_span(new, match, group);
            *parting = (Parting){match, group};
            if (a.start != b.start || a.end != b.end)
                return true;
        }
    return false;
}

static void add_result(Page *page, const Outcome *outcome, Parting at)
{
    RxSpan span = outcome_span(outcome, at.match, at.group);
    Piece text = as_quoted(outcome_text(outcome, at.match, at.group));
    if (at.match >= outcome_match_count(outcome))
        say(page, at.match > 0 ? "finds no more" : "finds no match");
    else if (span.start == RX_UNSET)
        SAY(page, "leaves group {} unset", as_number(at.group));
    else if (span.start > span.end)
        SAY(page, "matches at {}", as_span(span));
    else if (at.group > 0)
        SAY(page, "has {} at {} in group {}", text, as_offset(span.start), as_number(at.group));
    else
        SAY(page, "matches {} at {}", text, as_offset(span.start));
}

static void add_parting(Page *page, const Likeness *likeness, const Outcome *old,
                        const Outcome *new, Parting parting)
{
    Piece quoted = as_quoted(likeness->example);
    quoted.width = LONGEST_EXAMPLE;
    SAY(page, " On {}", quoted);
    if (likeness->offset > 0)
        SAY(page, " from offset {}", as_offset(likeness->offset));
    if (parting.match > 0)
        SAY(page, ", after {},", as_count((RxCount)parting.match, "match|matches"));
    say(page, " the original ");
    add_result(page, old, parting);
    say(page, " and this ");
    add_result(page, new, parting);
    say(page, ".");
}

static void add_example(Page *page, const Question *question, const Question *changed,
                        const Likeness *likeness)
{
    RxText example = likeness->example;
    Question plain = {question->pattern, question_setup(question),
                      .search = {.offset = likeness->offset, .all = question->search.all}};
    Outcome old = outcome_find(&plain, example);
    plain.pattern = changed->pattern;
    plain.setup = question_setup(changed);
    Outcome new = outcome_find(&plain, example);
    Parting parting;
    if (find_parting(&old, &new, &parting))
        add_parting(page, likeness, &old, &new, parting);
    if (likeness->regrouped)
        say(page, " Its groups differ in number or in name.");
    outcome_free(&old);
    outcome_free(&new);
}

static void add_sameness(Page *page, const Likeness *likeness)
{
    say(page,
        likeness->every_match ? "Same matches and captures: " : "Same first match and captures: ");
    if (likeness->equivalence == RX_EQUIVALENCE_PROVED)
        SAY(page, "{}.", as_styled(ROLE_GOOD, "proved"));
    else
        SAY(page, "{} on {}, not proved.",
            as_styled(likeness->convincing ? ROLE_GOOD : ROLE_WARNING, "tested"),
            as_count(likeness->tested, "subject"));
    if (!likeness->every_match)
        say(page, " If you search for all matches, ask again with `-g`.");
}

void view_likeness(Page *page, const Question *question, const Question *changed,
                   const Likeness *likeness)
{
    static const char *const effects[] = {
        [EFFECT_CAPTURES] = "it finds the same matches, and only captures otherwise",
        [EFFECT_SPANS] = "it accepts the same subjects, but may match another part of them",
        [EFFECT_ACCEPTS_LESS] = "it accepts less",
        [EFFECT_ACCEPTS_MORE] = "it accepts more",
        [EFFECT_MIXED] = NULL,
    };
    if (!likeness_differs(likeness)) {
        add_sameness(page, likeness);
        return;
    }
    page_add(page, ROLE_WARNING, "It differs");
    if (effects[likeness->effect])
        SAY(page, ": {}{}", as_words(likeness->effect_proved ? "" : "as far as tests show, "),
            as_words(effects[likeness->effect]));
    say(page, ".");
    add_example(page, question, changed, likeness);
}
