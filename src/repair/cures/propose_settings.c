/* Ideas about the options and the call, and about what the options do to the pattern. */
#include <ctype.h>

#include "src/repair/cures/scene.h"

#define CALL_OPTIONS (RX_ANCHORED | RX_ENDANCHORED)

/* Where the text that a setting governs ends: at the first scope that falls back on an earlier one.
 */
static uint32_t reach_end(const RxTree *tree, const RxSetting *setting)
{
    for (const RxScope *scope = tree->scopes; scope < tree->scopes + tree->scope_count; scope++) {
        if (scope->span.start >= setting->span.end &&
            (!scope->setting || scope->setting->span.start < setting->span.start))
            return scope->span.start;
    }
    return (uint32_t)tree->source.length;
}

/* The last setting of the option before the failure, else the first after it; or NULL. */
static const RxSetting *nearest_setting(const Scene *scene, RxOptionSet option)
{
    const RxSetting *nearest = NULL;
    for (size_t i = 0; i < scene->tree->scope_count; i++) {
        const RxSetting *setting = scene->tree->scopes[i].setting;
        if (setting && ((setting->on | setting->off) & option) &&
            (!nearest || (setting->span.start <= scene->failure.item.start &&
                          setting->span.start > nearest->span.start)))
            nearest = setting;
    }
    return nearest;
}

static void propose_for_scope(Scene *scene, const RxOption *option, const RxSetting *setting)
{
    bool opens_group = scene->source.data[setting->span.end - 1] == ':';
    bool must_turn_on = !(scene->tree->options & option->bit) && (setting->on & option->bit);
    RxOptionSet beside = must_turn_on && !RX_HAS(scene->flavor, BARE_SETTINGS) ? option->bit : 0;
    Idea idea = {.slip = {setting->on & option->bit ? SLIP_OPTION_SCOPE : SLIP_OPTION_OFF_INLINE,
                          setting->span,
                          .option = {option->bit,
                                     {setting->span.end, reach_end(scene->tree, setting)},
                                     scene->failure.item}}};
    if (must_turn_on && !beside)
        idea.edits =
            rx_replacing(span_at(0), RX_FILL(scene->work, "(?%)", rx_text(option->letters)));
    Idea kept = idea; /* the setting may be needed where it is, to undo an earlier one */
    kept.extra = 1;
    if ((setting->on | setting->off) == option->bit || (setting->off & option->bit))
        rx_edits_add(&idea.edits, setting->span, rx_text(opens_group ? "(?:" : ""));
    suggest_options(scene, idea, beside, 0);
    if (must_turn_on)
        suggest_options(scene, kept, beside, 0);
}

static void propose_option(Scene *scene, const char *name, int extra)
{
    const RxOption *option = rx_known_option_named(name);
    const RxSetting *setting = option->letters[0] ? nearest_setting(scene, option->bit) : NULL;
    if (setting)
        propose_for_scope(scene, option, setting);
    else if (!(scene->tree->options & option->bit))
        suggest_options(scene,
                        (Idea){{SLIP_OPTION_MISSING, .option.bit = option->bit}, .extra = extra},
                        option->bit, option->bit == RX_UTF ? RX_BYTES : 0);
}

static bool has_seen_beyond_ascii(const Scene *scene)
{
    for (size_t i = 0; i < scene->example_count; i++)
        if (!text_is_ascii(scene->examples[i].subject))
            return true;
    return false;
}

static void propose_missing_options(Scene *scene, bool is_wide)
{
    RxOptionSet options = scene->tree->options;
    propose_option(scene, "caseless", 0);
    if (scene_has_seen(scene, rx_text("\n")) || scene_has_seen(scene, rx_text("\r"))) {
        propose_option(scene, "multiline", -1);
        propose_option(scene, "dotall", -1);
    }
    if (is_wide) {
        propose_option(scene, "utf", -2);
        propose_option(scene, "ucp", -1);
        propose_option(scene, "ascii", 0);
        if (options & RX_CASELESS)
            propose_option(scene, "unicode_case", -2);
    }
    if (!(options & RX_UNICODE_SETS) && (is_wide || text_has(scene->source, "{")))
        propose_option(scene, "unicode", -2);
    if (!(options & RX_UNICODE) && (text_has(scene->source, "--") || text_has(scene->source, "&&")))
        propose_option(scene, "unicode_sets", 0);
    if (strpbrk(scene->source.data, " \t\r\n"))
        propose_option(scene, "extended", 1);
    if (scene->question->replacement.data && text_has(scene->question->replacement, "\\"))
        propose_option(scene, "substitute_extended", 0);
}

static void propose_unwanted_options(Scene *scene, bool is_wide)
{
    RxOptionSet given = scene->question->setup.options & ~(RxOptionSet)RX_BYTES;
    if (!is_wide || RX_HAS(scene->flavor, IMPLIES_UTF))
        given &= ~(RxOptionSet)RX_UTF;
    /* With a call for the whole subject, it is seldom the call that is wrong, least of all where it
     * suits some example. No language has one that ties only the end. */
    bool is_whole = (given & CALL_OPTIONS) == CALL_OPTIONS;
    int doubt = is_whole && scene->example_count > 1 ? 4 : 0;
    int suits = is_whole && scene->has_success ? 7 : 0;
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if ((given & option->bit) && !(is_whole && option->bit == RX_ANCHORED))
            suggest_options(scene,
                            (Idea){{SLIP_OPTION_UNWANTED, .option.bit = option->bit},
                                   .extra = option->bit & CALL_OPTIONS ? 2 * doubt + suits - 2 : 0},
                            0, option->bit);
    if (is_whole)
        suggest_options(scene,
                        (Idea){{SLIP_OPTION_UNWANTED, .option.bit = CALL_OPTIONS},
                               .extra = doubt / 2 + suits - 1},
                        0, CALL_OPTIONS);
}

static void propose_for_call(Scene *scene)
{
    const Question *question = scene->question;
    Question call = *question;
    if (question->replacement.data) {
        call.search.all = !call.search.all;
        suggest(scene, (Idea){{.kind = call.search.all ? SLIP_ONLY_FIRST : SLIP_NOT_ONLY_FIRST},
                              .call = &call});
    }
    call = *question;
    call.search.offset = 0;
    if (question->search.offset > 0)
        suggest(scene, (Idea){{.kind = SLIP_START_OFFSET}, .call = &call});
    call = *question;
    call.setup.newline = RX_NEWLINE_ANYCRLF;
    if (question->setup.newline != RX_NEWLINE_LF)
        suggest(scene, (Idea){{.kind = SLIP_NEWLINE_SETTING}, .call = &call});
    /* JavaScript has no call for the whole subject, and its `$` does as well. */
    if ((question->setup.options & CALL_OPTIONS) == RX_ANCHORED &&
        !RX_HAS(scene->flavor, DOLLAR_ONLY_AT_END))
        suggest_options(scene, (Idea){.slip.kind = SLIP_PREFIX_CALL}, RX_ENDANCHORED, 0);
}

/* ---- Extended ---- */

/* The white space that is ignored between the node and its quantifier, or the next node. */
static RxSpan gap_after(const RxNode *node)
{
    if (node->parent && node->parent->kind == RX_NODE_REPEAT)
        return (RxSpan){node->span.end, node->parent->repeat.quantifier.start};
    bool has_next =
        node->next && node->kind != RX_NODE_BRANCH && node->next->kind != RX_NODE_COMMENT;
    return has_next ? (RxSpan){node->span.end, node->next->span.start} : (RxSpan){0};
}

static void propose_for_spaces(Scene *scene)
{
    /* Java ignores a space in a class too. */
    bool has_classes = !RX_HAS(scene->flavor, GAPS_ANYWHERE);
    RxText one = rx_text(has_classes ? "[ ]" : "\\ "),
           many = rx_text(has_classes ? "[ ]+" : "\\ +");
    Idea every = {{.kind = SLIP_SPACE_IGNORED}, .extra = 1};
    for (size_t i = 0; i < scene->site_count; i++) {
        RxSpan gap = gap_after(scene->sites[i]);
        if (span_is_empty(gap) || scene->source.data[gap.end - 1] != ' ')
            continue;
        bool is_likely = gap.end == scene->failure.item.start;
        gap.start = gap.end - 1;
        rx_edits_add(&every.edits, gap, one);
        suggest_text(scene, (Slip){SLIP_SPACE_IGNORED, .item = gap}, one, is_likely ? -2 : 0);
        if (scene->sites[i]->parent->kind != RX_NODE_REPEAT && scene_has_seen(scene, rx_text("  ")))
            suggest_text(scene, (Slip){SLIP_SPACE_IGNORED, .item = gap}, many, is_likely ? -1 : 1);
    }
    every.slip.item = every.edits.items[0].span;
    suggest(scene, every);
    every.edits.count = 0;
    every.extra = 2;
    if (scene->question->setup.options & RX_EXTENDED)
        suggest_options(scene, every, 0, RX_EXTENDED);
}

static void propose_for_comment(Scene *scene, const RxNode *node)
{
    const char *text = scene->source.data + node->span.start;
    if (node->kind != RX_NODE_COMMENT || text[0] != '#')
        return;
    /* One that touches the pattern on both sides, as in ^#\d+ */
    bool is_tight = isgraph((unsigned char)text[1]) &&
                    (node->span.start == 0 || isgraph((unsigned char)text[-1]));
    suggest(scene,
            (Idea){{is_tight ? SLIP_TIGHT_COMMENT : SLIP_HASH_IS_COMMENT, .item = node->span},
                   .edits = rx_wrapping(node->span, "\\", "")});
}

RxEdits scoping_setting(const RxNode *setting)
{
    RxEdits edits = rx_replacing((RxSpan){setting->span.end - 1, setting->span.end}, rx_text(":"));
    rx_edits_add(&edits, span_at(setting->parent->span.end), rx_text(")"));
    return edits;
}

static void propose_for_leak(Scene *scene, const RxNode *node)
{
    if (node->kind != RX_NODE_SETTING || scene->source.data[node->span.start + 1] != '?' ||
        !node->parent->next)
        return;
    suggest(scene, (Idea){{SLIP_OPTION_LEAKS, .item = node->span}, .edits = scoping_setting(node)});
}

void propose_for_settings(Scene *scene)
{
    bool is_wide = has_seen_beyond_ascii(scene);
    propose_missing_options(scene, is_wide);
    propose_unwanted_options(scene, is_wide);
    propose_for_call(scene);
    at_each_site(scene, propose_for_leak);
    RxOptionSet anywhere = 0;
    for (size_t i = 0; i < scene->tree->scope_count; i++)
        anywhere |= scene->tree->scopes[i].options;
    bool is_new = scene->question->setup.options & ~scene->asked->setup.options & RX_EXTENDED;
    if ((anywhere & (RX_EXTENDED | RX_EXTENDED_MORE)) && !is_new) {
        at_each_site(scene, propose_for_comment);
        propose_for_spaces(scene);
    }
}
