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

static void add_stand_in(const RxTree *tree, bool captures, Buffer *pattern, Buffer *subject)
{
    buffer_printf(subject, MARKER MARKER, TEXT_BEFORE, MATCH_START);
    buffer_printf(pattern, MARKER, MATCH_START);
    for (uint32_t group = 1; group < RX_MIN(tree->group_count, MOST_GROUPS); group++) {
        const RxNode *node = tree->groups[group];
        buffer_add(pattern, node->group.name.length > 0
                                ? rx_text_slice(tree->source, node->group.opener)
                                : rx_text("("));
        buffer_printf(pattern, MARKER ")?", group);
        if (captures)
            buffer_printf(subject, MARKER, group);
    }
    buffer_printf(pattern, MARKER, MATCH_END);
    buffer_printf(subject, MARKER MARKER, MATCH_END, TEXT_AFTER);
}

/* Appends what takes the match's place, with every group set or with none. */
static bool expand(const Question *original, const RxTree *tree, bool captures, Buffer *out,
                   RxError *error)
{
    Buffer pattern = {0}, subject = {0};
    add_stand_in(tree, captures, &pattern, &subject);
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

/* Takes a marker off the start of the text. That of the match brings all that is in the match. */
static bool take_marker(RxText *text, uint32_t *number)
{
    if (text->length < MARKER_LENGTH || memcmp(text->data, "aQ\x01", 3) != 0 ||
        text->data[MARKER_LENGTH - 1] != '\x02')
        return false;
    *number = (uint32_t)strtoul(text->data + 3, NULL, 10);
    *text = (RxText){text->data + MARKER_LENGTH, text->length - MARKER_LENGTH};
    for (uint32_t inner = *number; inner != MATCH_END && *number == MATCH_START;)
        if (!take_marker(text, &inner))
            break;
    return true;
}

static void add_without_groups(RxText text, Buffer *out)
{
    for (uint32_t number; text.length > 0;)
        if (!take_marker(&text, &number)) {
            buffer_add_byte(out, *text.data++);
            text.length--;
        }
}

/* Whether the template says more than its markers show: it changes case, or asks what is set. */
static bool is_computed(const Question *original, const RxTree *tree, RxText expanded)
{
    Buffer unset = {0}, with = {0}, without = {0};
    add_without_groups(expanded, &with);
    bool computed = memchr(buffer_string(&with), '\x02', with.length) &&
                    memchr(buffer_string(&with), '\x01', with.length);
    if (expand(original, tree, false, &unset, NULL)) {
        add_without_groups(buffer_text(&unset), &without);
        computed |= !rx_text_equal(buffer_text(&with), buffer_text(&without));
    }
    buffer_free(&unset);
    buffer_free(&with);
    buffer_free(&without);
    return computed;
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
    bool ok = expand(original, tree, true, &expanded, error);
    /* PHP's templates are not those of its engine. */
    bool is_native = translation->target->language != SOURCE_PHP &&
                     original->setup.flavor == translation->question.setup.flavor;
    if (is_native) {
        buffer_add(&text, original->replacement);
    } else if (ok && is_computed(original, tree, buffer_text(&expanded))) {
        translation_remark(translation, REMARK_IMPOSSIBLE, original->replacement,
                           "changes case or asks what is set: in %s, replace with a function.",
                           title);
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
