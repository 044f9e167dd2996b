/* Suspects among the options and settings, and in what the options do to the pattern. */
#include <ctype.h>

#include "src/debugger/path.h"
#include "src/features/why/suspects.h"

static bool subject_has(const Why *why, char byte)
{
    return why->subject.length > 0 && memchr(why->subject.data, byte, why->subject.length);
}

static bool ends_line(const RxNode *node)
{
    if (node->kind == RX_NODE_ANCHOR)
        return node->anchor.kind == RX_ANCHOR_DOLLAR ||
               node->anchor.kind == RX_ANCHOR_END_OR_NEWLINE;
    return node->kind == RX_NODE_CHAR && node->character.code == '\n';
}

static void suspect_line_ends(Why *why, Suspects *suspects)
{
    const RxTree *tree = why->tree;
    if (tree->newline != RX_NEWLINE_LF) {
        suspects_add(suspects, (Finding){.reason = REASON_NEWLINE_SETTING},
                     (Change){.any_newline = true});
        return;
    }
    if (!subject_has(why, '\r'))
        return;
    Change optional = {0};
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        if (ends_line(node) && rx_node_repeat(node))
            change_edit(&optional, node->span, rx_text("(?:\\r?\\n)"));
        else if (ends_line(node))
            change_insert(&optional, node->span.start, "\\r?");
    }
    Finding *suspect =
        suspects_add(suspects, (Finding){.reason = REASON_CARRIAGE_RETURN}, optional);
    suspect_add_change(suspect, change_replacing((RxSpan){0}, rx_text("(*ANYCRLF)")));
}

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
static const RxSetting *nearest_setting(const Why *why, RxOptionSet option)
{
    const RxSetting *nearest = NULL;
    for (size_t i = 0; i < why->tree->scope_count; i++) {
        const RxSetting *setting = why->tree->scopes[i].setting;
        if (setting && ((setting->on | setting->off) & option) &&
            (!nearest || (setting->span.start <= why->furthest.item.start &&
                          setting->span.start > nearest->span.start)))
            nearest = setting;
    }
    return nearest;
}

static void suspect_scope(Why *why, Suspects *suspects, const RxOption *option,
                          const RxSetting *setting)
{
    RxText written = why_source(why, setting->span);
    bool opens_group = written.data[written.length - 1] == ':';
    Change change = {0};
    if (!(why->tree->options & option->bit) && (setting->on & option->bit))
        change_edit(&change, (RxSpan){0}, why_format(why, "(?%s)", option->letters));
    Change kept = change; /* the setting may be needed where it is, to undo an earlier one */
    if ((setting->on | setting->off) == option->bit || (setting->off & option->bit))
        change_edit(&change, setting->span, rx_text(opens_group ? "(?:" : ""));
    Finding finding = {setting->on & option->bit ? REASON_OPTION_SCOPE : REASON_OPTION_OFF_INLINE,
                       .item = setting->span,
                       .other = {setting->span.end, reach_end(why->tree, setting)},
                       .option = option->bit};
    suspects_add(suspects, finding, change);
    if (kept.edit_count > 0 && kept.edit_count < change.edit_count)
        suspects_add(suspects, finding, kept);
}

static void suspect_missing(Why *why, Suspects *suspects, const char *name)
{
    const RxOption *option = rx_known_option_named(name);
    const RxSetting *setting = option->letters[0] ? nearest_setting(why, option->bit) : NULL;
    if (setting)
        suspect_scope(why, suspects, option, setting);
    else if (!(why->tree->options & option->bit) && (why->tree->flavor.options & option->bit))
        suspects_add(suspects, (Finding){REASON_OPTION_MISSING, .option = option->bit},
                     (Change){.on = option->bit});
}

static void suspect_unwanted(Why *why, Suspects *suspects)
{
    RxOptionSet given = settings_options(&why->debugger->settings) & ~(RxOptionSet)RX_EXTENDED;
    if (text_is_ascii(why->subject))
        given &= ~(RxOptionSet)RX_UTF;
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (given & option->bit)
            suspects_add(suspects, (Finding){REASON_OPTION_UNWANTED, .option = option->bit},
                         (Change){.off = option->bit});
    }
    if (why->debugger->settings.offset > 0)
        suspects_add(suspects, (Finding){.reason = REASON_START_OFFSET},
                     (Change){.moves_start = true});
}

/* The offset in the original pattern of one in the changed pattern. */
static uint32_t original_offset(const Change *change, uint32_t offset)
{
    int64_t shift = 0;
    for (const Edit *edit = change->edits; edit < change->edits + change->edit_count; edit++) {
        if (edit->span.start + shift + (int64_t)edit->text.length > offset)
            return (uint32_t)RX_MIN(offset - shift, edit->span.start);
        shift += (int64_t)edit->text.length - (edit->span.end - edit->span.start);
    }
    return (uint32_t)(offset - shift);
}

/* Escapes the ignored space that comes last before the failure, if the failure is at a space. */
static bool escape_space_before(Why *why, Change *change, const Furthest *failure)
{
    if (failure->step == 0 || failure->pos >= why->subject.length ||
        why->subject.data[failure->pos] != ' ')
        return false;
    RxText source = why->debugger->source;
    uint32_t at = original_offset(change, failure->item.start);
    while (at > 0 && source.data[at - 1] != ' ')
        at--;
    if (at == 0)
        return false;
    size_t spaces = 1;
    while (failure->pos + spaces < why->subject.length &&
           why->subject.data[failure->pos + spaces] == ' ')
        spaces++;
    bool has_quantifier = at < source.length && strchr("*+?{", source.data[at]);
    return change_edit(change, (RxSpan){at - 1, at},
                       rx_text(spaces > 1 && !has_quantifier ? "[ ]+" : "[ ]"));
}

/* Some spaces are layout and some are meant, so each failure in turn shows which to keep. */
static Change keep_meant_spaces(Why *why)
{
    const size_t longest_rerun = 100000;
    Change change = {0};
    bool more = escape_space_before(why, &change, &why->furthest);
    while (more && why->subject.length <= longest_rerun && !trial_run(why, &change) &&
           change.status == RX_NO_MATCH) {
        RxPattern *pattern = trial_compile(why, &change);
        Furthest failure =
            path_find_furthest(pattern, why->subject, debugger_search(why->debugger));
        more = escape_space_before(why, &change, &failure);
        rx_pattern_free(pattern);
    }
    return change;
}

/* Every space between two neighbouring items, or between an item and its quantifier. */
static Change keep_all_spaces(const Why *why)
{
    Change change = {0};
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        RxSpan gap = {0};
        if (node->kind == RX_NODE_REPEAT)
            gap = (RxSpan){node->child->span.end, node->repeat.quantifier.start};
        if (span_is_empty(gap) && node->next && node->kind != RX_NODE_BRANCH)
            gap = (RxSpan){node->span.end, node->next->span.start};
        if (!span_is_empty(gap) && rx_text_equal(why_source(why, gap), rx_text(" ")))
            change_edit(&change, gap, rx_text("[ ]"));
    }
    return change;
}

void suspect_extended(Why *why, Suspects *suspects)
{
    const RxTree *tree = why->tree;
    RxOptionSet anywhere = 0;
    for (size_t i = 0; i < tree->scope_count; i++)
        anywhere |= tree->scopes[i].options;
    if (!(anywhere & (RX_EXTENDED | RX_EXTENDED_MORE)))
        return;
    size_t first = suspects->count;
    for (const RxNode *node = tree->root; node && suspects->count < first + 4;
         node = rx_node_walk(node, tree->root)) {
        if (node->kind == RX_NODE_COMMENT && tree->source.data[node->span.start] == '#')
            suspects_add(
                suspects, (Finding){REASON_HASH_IS_COMMENT, .item = node->span},
                change_replacing((RxSpan){node->span.start, node->span.start}, rx_text("\\")));
    }
    if (!memchr(tree->source.data, ' ', tree->source.length))
        return;
    Change meant = keep_meant_spaces(why);
    Finding *suspect =
        suspects_add(suspects, (Finding){.reason = REASON_SPACE_IGNORED},
                     meant.status == RX_OK && meant.edit_count ? meant : keep_all_spaces(why));
    if (tree->options & RX_EXTENDED)
        suspect_add_change(suspect, (Change){.off = RX_EXTENDED});
}

static bool has_layout(RxText source)
{
    for (size_t i = 0; i < source.length; i++) {
        if (isspace((unsigned char)source.data[i]))
            return true;
    }
    return false;
}

void suspect_settings(Why *why, Suspects *suspects)
{
    suspect_line_ends(why, suspects);
    suspect_extended(why, suspects);
    suspect_missing(why, suspects, "caseless");
    if (subject_has(why, '\n') || subject_has(why, '\r')) {
        suspect_missing(why, suspects, "multiline");
        suspect_missing(why, suspects, "dotall");
    }
    if (!text_is_ascii(why->subject)) {
        suspect_missing(why, suspects, "utf");
        suspect_missing(why, suspects, "ucp");
    }
    if (has_layout(why->debugger->source))
        suspect_missing(why, suspects, "extended");
    suspect_unwanted(why, suspects);
}
