/* Ideas about the template. It is read loosely, in every flavor's notation at once, since the usual
 * slip is to use another's. */
#include "src/repair/cures/scene.h"
#include "src/repair/cures/score.h"

#define LONGEST_TEMPLATE 400
#define MOST_ENDS 4
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    RxSpan span;
    uint32_t group; /* RX_UNSET where there is no reference */
    RxText name;    /* empty for a number */
} Reference;

static bool is_digit(char byte)
{
    return family_of((uint8_t)byte) == FAMILY_DIGIT;
}

static Reference read_bracketed(const Scene *scene, RxText text, uint32_t at)
{
    static const char *const openers[] = {"${", "$<", "\\g<", "\\k<", "$+{", "\\g{", "$"};
    for (size_t i = 0; i < RX_COUNT_OF(openers); i++) {
        size_t opener = strlen(openers[i]);
        if (strncmp(text.data + at, openers[i], opener) != 0)
            continue;
        RxText name = {text.data + at + opener, strspn(text.data + at + opener, NAME_CHARACTERS)};
        uint32_t end = at + (uint32_t)(opener + name.length) + (opener > 1);
        uint32_t group = name.length > 0 ? group_called(scene->pattern, name) : RX_UNSET;
        if (group != RX_UNSET && end <= text.length)
            return (Reference){{at, end}, group, is_digit(name.data[0]) ? rx_text("") : name};
    }
    return (Reference){.group = RX_UNSET};
}

/* A number is taken to have one digit. */
static Reference read_reference(const Scene *scene, RxText text, uint32_t at)
{
    char first = text.data[at], second = text.data[at + 1];
    if (first >= 1 && first <= '\a')
        return (Reference){{at, at + 1}, (uint32_t)first, rx_text("")};
    if ((first == '$' || first == '\\') && is_digit(second))
        return (Reference){{at, at + 2}, (uint32_t)(second - '0'), rx_text("")};
    if (first == '&' || (first == '$' && second == '&'))
        return (Reference){{at, at + 1 + (first == '$')}, 0, rx_text("")};
    return read_bracketed(scene, text, at);
}

/* `next` is the character that will follow it. */
static RxText spell_reference(Scene *scene, Reference reference, char next)
{
    const RxFlavor *flavor = scene->flavor;
    bool is_named = reference.name.length > 0, runs_on = is_digit(next);
    bool is_whole = reference.group == 0;
    const char *form;
    if (RX_HAS(flavor, TEMPLATE_HAS_NO_DOLLARS))
        form = is_named || is_whole || runs_on ? "\\g<%>" : "\\%";
    else if (RX_HAS(flavor, TEMPLATE_FORGIVES_DOLLARS))
        form = is_named ? "$<%>" : is_whole ? "$&" : runs_on ? "$0%" : "$%";
    else if (RX_HAS(flavor, TEMPLATE_BACKSLASH_QUOTES))
        form = is_named ? "${%}" : runs_on ? "$%\\" : "$%";
    else if (RX_HAS(flavor, TEMPLATE_INTERPOLATES))
        form = is_named ? "$+{%}" : is_whole ? "$&" : runs_on ? "${%}" : "$%";
    else
        form = is_named || runs_on ? "${%}" : "$%";
    return RX_FILL(scene->work, form,
                   is_named ? reference.name : rx_spell_number(scene->work, reference.group));
}

static RxText spell_plain(const Scene *scene, const char *byte)
{
    const RxFlavor *flavor = scene->flavor;
    bool perl = RX_HAS(flavor, TEMPLATE_INTERPOLATES);
    bool quotes = perl || RX_HAS(flavor, TEMPLATE_BACKSLASH_QUOTES);
    bool no_dollars = RX_HAS(flavor, TEMPLATE_HAS_NO_DOLLARS);
    if (*byte == '$' && !no_dollars)
        return rx_text(quotes ? "\\$" : "$$");
    if (*byte == '\\' && (quotes || no_dollars || (scene->tree->options & RX_SUBSTITUTE_EXTENDED)))
        return rx_text("\\\\");
    return *byte == '@' && perl ? rx_text("\\@") : (RxText){byte, 1};
}

static void suggest_template(Scene *scene, SlipKind kind, const RxEdits *edits, int extra)
{
    Question call = *scene->question;
    call.replacement = rx_edits_apply(edits, call.replacement, &scene->work->arena);
    if (edits->count > 0 && call.replacement.data)
        suggest(scene, (Idea){{kind, .item = edits->items[0].span},
                              .extra = extra,
                              .call = &call,
                              .better = edits->items[0].text});
}

static void propose_other_groups(Scene *scene, RxText text, const Reference *all, size_t count)
{
    for (const Reference *one = all; one < all + count; one++) {
        char next = text.data[one->span.end];
        for (uint32_t group = 0; group < RX_MIN(scene->tree->group_count, MOST_GROUPS + 1);
             group++) {
            RxEdits edits =
                rx_replacing(one->span, spell_reference(scene, (Reference){.group = group}, next));
            if (group != one->group)
                suggest_template(scene, SLIP_TEMPLATE_GROUP, &edits, 0);
        }
        for (const Reference *other = one + 1; other < all + count; other++) {
            RxEdits edits = rx_replacing(one->span, spell_reference(scene, *other, next));
            rx_edits_add(&edits, other->span,
                         spell_reference(scene, *one, text.data[other->span.end]));
            suggest_template(scene, SLIP_TEMPLATE_GROUP, &edits, 0);
        }
    }
}

/* Whether the flavor reads it as the reference that it seems to be. */
static bool is_native(const Scene *scene, RxText written, RxText spelt)
{
    const RxFlavor *flavor = scene->flavor;
    if (written.data[0] == '\\')
        return RX_HAS(flavor, TEMPLATE_HAS_NO_DOLLARS)
                   ? written.data[1] != '0' && written.data[1] != 'k'
                   : RX_HAS(flavor, TEMPLATE_INTERPOLATES) && is_digit(written.data[1]);
    bool is_strict = RX_HAS(flavor, TEMPLATE_FORGIVES_DOLLARS) ||
                     RX_HAS(flavor, TEMPLATE_BACKSLASH_QUOTES) ||
                     RX_HAS(flavor, TEMPLATE_HAS_NO_DOLLARS);
    bool takes_braces = !is_strict && written.length > 1 && written.data[1] == '{' &&
                        (is_digit(written.data[2]) || !RX_HAS(flavor, TEMPLATE_INTERPOLATES));
    return takes_braces || rx_text_equal(written, spelt);
}

static void propose_for_references(Scene *scene, RxText text)
{
    Reference all[RX_MAX_EDITS];
    size_t count = 0;
    RxEdits foreign = {0}, running_on = {0};
    for (uint32_t at = 0; at < text.length && count < RX_MAX_EDITS;) {
        Reference one = read_reference(scene, text, at);
        if (one.group == RX_UNSET) {
            at += strchr("$\\", text.data[at]) && text.data[at + 1] == text.data[at] ? 2 : 1;
            continue;
        }
        at = one.span.end;
        RxText written = rx_text_slice(text, one.span);
        RxText spelt = spell_reference(scene, one, text.data[at]);
        RxEdits alone = rx_replacing(one.span, spelt);
        if (written.data[0] == '&') {
            suggest_template(scene, SLIP_TEMPLATE_TEXT, &alone, -6);
            continue;
        }
        all[count++] = one;
        if (!is_native(scene, written, spell_reference(scene, one, '\0')))
            rx_edits_merge(&foreign, &alone);
        else if (written.length == 2 && is_digit(text.data[at]))
            rx_edits_merge(&running_on, &alone);
    }
    suggest_template(scene, SLIP_FOREIGN_REFERENCE, &foreign, 0);
    suggest_template(scene, SLIP_REFERENCE_RUNS_ON, &running_on, 0);
    propose_other_groups(scene, text, all, count);
}

static void propose_plain_text(Scene *scene, RxText text)
{
    RxEdits every = {0};
    for (uint32_t at = 0; at < text.length; at++) {
        RxEdits one = rx_replacing((RxSpan){at, at + 1}, spell_plain(scene, text.data + at));
        if (one.items[0].text.length > 1 && rx_edits_merge(&every, &one))
            suggest_template(scene, SLIP_TEMPLATE_SPECIAL, &one, 0);
    }
    suggest_template(scene, SLIP_TEMPLATE_SPECIAL, &every, 1);
}

/* ---- A template made from a wanted result ---- */

/* The group with the longest text that `rest` starts with, the highest of those; or RX_UNSET. */
static uint32_t group_starting(const Outcome *outcome, RxText rest)
{
    uint32_t best = RX_UNSET;
    size_t longest = 1;
    for (uint32_t group = 0; group < RX_MIN(outcome->group_count, MOST_GROUPS + 1); group++) {
        RxText text = outcome_text(outcome, 0, group);
        if (text.length >= longest && text.length <= rest.length &&
            memcmp(text.data, rest.data, text.length) == 0) {
            best = group;
            longest = text.length;
        }
    }
    return best;
}

static void propose_template_for(Scene *scene, const Outcome *outcome, RxText wanted)
{
    RxText old = scene->question->replacement, text = rx_text("");
    for (size_t at = 0; at < wanted.length;) {
        uint32_t group = group_starting(outcome, (RxText){wanted.data + at, wanted.length - at});
        RxText piece = spell_plain(scene, wanted.data + at);
        at += group == RX_UNSET ? 1 : outcome_text(outcome, 0, group).length;
        if (group != RX_UNSET)
            piece = spell_reference(scene, (Reference){.group = group},
                                    (char)(at < wanted.length ? wanted.data[at] : '\0'));
        text = RX_FILL(scene->work, "%%", text, piece);
    }
    RxEdits edits = rx_replacing((RxSpan){0, (uint32_t)old.length}, text);
    suggest_template(scene, SLIP_TEMPLATE_TEXT, &edits, (int)text_distance(old, text));
}

/* What stands for the first match lies between the text before it and the text after it. */
static void propose_from_result(Scene *scene, RxText subject, RxText result)
{
    Question search = question_strict(*scene->question, subject);
    search.replacement = (RxText){0};
    Outcome outcome = outcome_find_with(&search, scene->pattern, subject);
    rx_spend(scene->work, outcome.work);
    RxSpan first = outcome_span(&outcome, 0, 0);
    uint32_t next = outcome_span(&outcome, 1, 0).start;
    if (outcome.status == RX_OK && first.start <= RX_MIN(first.end, result.length) &&
        first.end <= next &&
        (first.start == 0 || !memcmp(subject.data, result.data, first.start))) {
        RxText after =
            rx_text_slice(subject, (RxSpan){first.end, (uint32_t)RX_MIN(next, subject.length)});
        size_t from = next == RX_UNSET ? result.length - RX_MIN(after.length, result.length) : 0;
        RxSpan end = text_place(result, after, RX_MAX(from, first.start));
        for (int i = 0; i < MOST_ENDS && end.start - first.start < LONGEST_TEMPLATE; i++) {
            propose_template_for(scene, &outcome,
                                 rx_text_slice(result, (RxSpan){first.start, end.start}));
            end = text_place(result, after, end.start + 1);
        }
    }
    outcome_free(&outcome);
}

void propose_for_template(Scene *scene)
{
    RxText text = scene->question->replacement;
    if (!text.data || text.length > LONGEST_TEMPLATE)
        return;
    propose_for_references(scene, text);
    propose_plain_text(scene, text);
    for (size_t i = 0, tried = 0; i < scene->example_count && tried < MOST_ENDS; i++) {
        const Example *example = &scene->examples[i];
        for (size_t j = 0; j < example->expectations.count; j++) {
            if (example->expectations.items[j].kind == EXPECT_RESULT) {
                propose_from_result(scene, example->subject, example->expectations.items[j].text);
                tried++;
            }
        }
    }
}
