/* A replacement, written again for another language.
 *
 * The flavors' templates have grammars that only the engine knows, so the engine is asked. The
 * template is run on a stand-in pattern with the same groups, each of which captures a marker: the
 * result is the template's own text with markers where it inserts something. */
#include <ctype.h>

#include "engine/base/text.h"
#include "engine/tree/tree.h"
#include "src/base/memory.h"
#include "src/examples/outcome.h"
#include "src/features/code/translation.h"
#include "src/source/uses.h"

/* Its letters show a change of case. The number is a group's, or one of those below. */
#define MARKER "aQ\x01%05u\x02"
#define MARKER_LENGTH 9
#define MOST_GROUPS 200

enum {
    MATCH_START = 0,
    MATCH_END = 99997,
    TEXT_BEFORE,
    TEXT_AFTER,
};

static void add_stand_in(const RxTree *tree, uint32_t last_set, Buffer *pattern, Buffer *subject)
{
    buffer_printf(subject, MARKER MARKER, TEXT_BEFORE, MATCH_START);
    buffer_printf(pattern, MARKER, MATCH_START);
    for (uint32_t group = 1; group < RX_MIN(tree->group_count, MOST_GROUPS); group++) {
        const RxNode *node = tree->groups[group];
        buffer_add(pattern, rx_node_name(node).length > 0
                                ? rx_text_slice(tree->source, node->group.opener)
                                : rx_text("("));
        buffer_printf(pattern, MARKER ")?", group);
        if (group <= last_set)
            buffer_printf(subject, MARKER, group);
    }
    if (last_set == MOST_GROUPS && RX_HAS(&tree->flavor, VERBS))
        buffer_add_string(pattern, "(*:mark)");
    buffer_printf(pattern, MARKER, MATCH_END);
    buffer_printf(subject, MARKER MARKER, MATCH_END, TEXT_AFTER);
}

/* Appends what takes the match's place, when the groups up to `last_set` are set. */
static bool expand(const Question *original, const RxTree *tree, uint32_t last_set, Buffer *out,
                   RxError *error)
{
    Buffer pattern = {0}, subject = {0};
    add_stand_in(tree, last_set, &pattern, &subject);
    Question question = {buffer_text(&pattern), question_setup(original),
                         .replacement = original->replacement};
    question.setup.options &= RX_UTF | RX_SUBSTITUTE_EXTENDED | RX_BYTES;
    question.setup.options |= RX_DUPNAMES & tree->flavor.options;
    Outcome outcome = outcome_find(&question, buffer_text(&subject));
    bool ok = outcome.status == RX_OK;
    if (ok)
        buffer_add(out, (RxText){outcome.replaced.data + MARKER_LENGTH,
                                 outcome.replaced.length - 2 * (size_t)MARKER_LENGTH});
    else if (error && outcome.status == RX_NO_MATCH)
        rx_error_set(error, RX_BAD_TEMPLATE, (RxSpan){0, 0}, "this template cannot be respelled");
    else if (error)
        *error = outcome.error;
    outcome_free(&outcome);
    buffer_free(&pattern);
    buffer_free(&subject);
    return ok;
}

static bool starts_with_marker(RxText text, uint32_t *number)
{
    if (text.length < MARKER_LENGTH || memcmp(text.data, "aQ\x01", 3) != 0 ||
        text.data[MARKER_LENGTH - 1] != '\x02')
        return false;
    *number = (uint32_t)strtoul(text.data + 3, NULL, 10);
    return true;
}

/* Takes a marker off the start of the text. That of the match brings all that is in the match. */
static bool take_marker(RxText *text, uint32_t *number)
{
    if (!starts_with_marker(*text, number))
        return false;
    uint32_t inner = *number;
    do
        *text = (RxText){text->data + MARKER_LENGTH, text->length - MARKER_LENGTH};
    while (*number == MATCH_START && inner != MATCH_END && starts_with_marker(*text, &inner));
    return true;
}

/* Whether leaving the groups after `last_set` unset does more than take their markers away. */
static bool depends_on_groups(const Question *original, const RxTree *tree, RxText expanded,
                              uint32_t last_set)
{
    Buffer foreseen = {0}, found = {0};
    for (size_t at = 0; at < expanded.length;) {
        uint32_t number;
        if (starts_with_marker((RxText){expanded.data + at, expanded.length - at}, &number) &&
            number > last_set && number < MATCH_END)
            at += MARKER_LENGTH;
        else
            buffer_add_byte(&foreseen, expanded.data[at++]);
    }
    bool depends = expand(original, tree, last_set, &found, NULL) &&
                   !rx_text_equal(buffer_text(&foreseen), buffer_text(&found));
    buffer_free(&foreseen);
    buffer_free(&found);
    return depends;
}

/* Whether the template says more than its markers show: it changes their case, asks what is set, or
 * inserts the last group or a mark. */
static bool is_computed(const Question *original, const RxTree *tree, RxText expanded)
{
    for (RxText rest = expanded; rest.length > 0;) {
        uint32_t number;
        if (take_marker(&rest, &number))
            continue;
        if (rest.length >= MARKER_LENGTH && rest.data[2] == '\x01' &&
            rest.data[MARKER_LENGTH - 1] == '\x02')
            return true;
        rest = (RxText){rest.data + 1, rest.length - 1};
    }
    return depends_on_groups(original, tree, expanded, 0) ||
           depends_on_groups(original, tree, expanded, 1) ||
           depends_on_groups(original, tree, expanded, MOST_GROUPS - 1);
}

/* False if the language has no way to insert it. */
static bool add_insertion(const Translation *translation, const RxTree *tree, uint32_t number,
                          bool before_digit, Buffer *out)
{
    const TemplateStyle *style = &translation->target->template_style;
    if (number == TEXT_BEFORE || number == TEXT_AFTER) {
        const char *form = number == TEXT_BEFORE ? style->before : style->after;
        buffer_add_string(out, form ? form : "");
        return form != NULL;
    }
    if (number >= tree->group_count)
        return false;
    GroupFate group = translation->groups ? translation->groups[number] : (GroupFate){number, {0}};
    if (number == MATCH_START && !(before_digit && isdigit(style->match[1])))
        buffer_add_string(out, style->match);
    else if (group.name.length > 0 && style->named_group)
        buffer_printf(out, style->named_group, (int)group.name.length, group.name.data);
    else
        buffer_printf(out, before_digit ? style->group_before_digit : style->group, group.number);
    return group.number <= 99;
}

static bool add_template(const Translation *translation, const RxTree *tree, RxText rest,
                         Buffer *out)
{
    const TemplateStyle *style = &translation->target->template_style;
    bool ok = true, follows_insertion = false;
    for (uint32_t number; rest.length > 0;) {
        if (take_marker(&rest, &number)) {
            bool before_digit = rest.length > 0 && isdigit((unsigned char)rest.data[0]);
            ok &= add_insertion(translation, tree, number, before_digit, out);
            follows_insertion = true;
            continue;
        }
        char byte = *rest.data++;
        rest.length--;
        if (byte && (strchr(style->specials, byte) ||
                     (follows_insertion && style->joiners && strchr(style->joiners, byte))))
            buffer_add_byte(out, style->escape);
        buffer_add_byte(out, byte);
        follows_insertion = false;
    }
    return ok;
}

bool translate_template(const Question *original, const RxPattern *pattern,
                        Translation *translation, RxError *error)
{
    const RxTree *tree = rx_pattern_tree(pattern);
    const char *title = source_language_title(translation->target->language);
    Buffer expanded = {0}, text = {0};
    bool ok = expand(original, tree, MOST_GROUPS, &expanded, error);
    /* PHP's templates are not those of its engine. */
    bool is_native = translation->target->language != SOURCE_PHP &&
                     original->setup.flavor == translation->question.setup.flavor;
    if (is_native) {
        buffer_add(&text, original->replacement);
    } else if (ok && is_computed(original, tree, buffer_text(&expanded))) {
        translation_remark(translation, REMARK_IMPOSSIBLE, original->replacement,
                           "does more than insert groups: in %s, replace with a function.", title);
    } else if (ok && !add_template(translation, tree, buffer_text(&expanded), &text)) {
        translation_remark(translation, REMARK_IMPOSSIBLE, original->replacement,
                           "inserts what a template of %s cannot: replace with a function.", title);
    } else if (ok && !rx_text_equal(buffer_text(&text), original->replacement)) {
        translation_add(translation, (Remark){REMARK_RESPELLED, original->replacement,
                                              .to = buffer_text(&text)});
    }
    translation->question.replacement = memory_keep(&translation->arena, buffer_text(&text));
    buffer_free(&expanded);
    buffer_free(&text);
    return ok;
}
