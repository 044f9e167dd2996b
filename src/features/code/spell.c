/* The shape of a pattern: groups, repeats, references and settings. */
#include <ctype.h>
#include <unicode/utf16.h>

#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/debugger/item.h"
#include "src/features/code/speller.h"
#include "src/source/uses.h"

static const struct {
    RxOptionSet option;
    char letter;
} scoped_options[] = {
    {RX_CASELESS, 'i'}, {RX_MULTILINE, 'm'}, {RX_DOTALL, 's'}, {RX_EXTENDED, 'x'}};

/* ---- Asking the target ---- */

RxTree *speller_parse(const Speller *speller, RxText text)
{
    RxError error;
    RxTree *tree = rx_parse(text, &speller->to, &error);
    if (!tree && error.status == RX_NO_MEMORY)
        memory_exhausted();
    return tree;
}

static bool speller_accepts(const Speller *speller, const char *text)
{
    RxTree *tree = speller_parse(speller, rx_text(text));
    bool accepts = tree != NULL;
    rx_tree_free(tree);
    return accepts;
}

bool speller_has_item(const Speller *speller, const RxNode *node)
{
    RxTree *tree = speller_parse(speller, rx_node_text(speller->tree, node));
    const RxNode *item = tree ? rx_node_sole_item(tree->root) : NULL;
    bool has_it = item && item->kind == node->kind;
    rx_tree_free(tree);
    return has_it;
}

RxText speller_keep(Speller *speller, Buffer *text)
{
    RxText kept = memory_keep(&speller->translation->arena, buffer_text(text));
    buffer_free(text);
    return kept;
}

RxText speller_format(Speller *speller, const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return speller_keep(speller, &text);
}

static RxText as_written(const Speller *speller, RxSpan span)
{
    return rx_text_slice(speller->tree->source, span);
}

static void remark_impossible(Speller *speller, RxText written)
{
    translation_remark(speller->translation, REMARK_IMPOSSIBLE, written, "has no spelling in %s.",
                       speller->title);
}

RxText speller_give_up(Speller *speller, const RxNode *node)
{
    remark_impossible(speller, rx_node_text(speller->tree, node));
    return rx_node_text(speller->tree, node);
}

static void add_instead(Speller *speller, RxText written, RxText spelled)
{
    if (!rx_text_equal(written, spelled))
        translation_add(speller->translation, (Remark){REMARK_RESPELLED, written, .to = spelled});
    buffer_add(&speller->out, spelled);
}

/* ---- Numbering the groups ---- */

static bool needs_helper(const Speller *speller, const RxNode *node)
{
    return !RX_HAS(speller->to.flavor, ATOMIC_GROUPS) &&
           (rx_node_is_group(node, RX_GROUP_ATOMIC) ||
            (node->kind == RX_NODE_REPEAT && node->repeat.greed == RX_POSSESSIVE));
}

static RxText named_opener(Speller *speller, RxText name)
{
    return speller_format(speller,
                          RX_HAS(speller->to.flavor, ANGLE_NAMES) ? "(?<%.*s>" : "(?P<%.*s>",
                          (int)name.length, name.data);
}

static bool keeps_name(Speller *speller, const RxNode *group)
{
    const char *opener = named_opener(speller, rx_node_name(group)).data;
    bool is_shared = false;
    for (uint32_t i = 0; i < speller->tree->name_count; i++)
        is_shared |= speller->tree->names[i].group < group->group.number &&
                     rx_text_equal(speller->tree->names[i].name, rx_node_name(group));
    return speller_accepts(
        speller, speller_format(speller, "%s)%s)", opener, is_shared ? opener : "(").data);
}

static void number_groups(Speller *speller)
{
    const RxTree *tree = speller->tree;
    Translation *translation = speller->translation;
    translation->groups =
        memory_alloc_in(&translation->arena, tree->group_count, sizeof(GroupFate));
    uint32_t highest = 0, helpers = 0;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        if (needs_helper(speller, node))
            speller->helper_groups[node->id] = highest + ++helpers;
        if (!rx_node_is_group(node, RX_GROUP_CAPTURE))
            continue;
        GroupFate *fate = &translation->groups[node->group.number];
        highest = RX_MAX(highest, node->group.number);
        fate->number = node->group.number + helpers;
        if (rx_node_name(node).length > 0 && keeps_name(speller, node))
            fate->name = rx_node_name(node);
        else if (rx_node_name(node).length > 0)
            translation_remark(translation, REMARK_NOTE, rx_node_name(node),
                               "cannot be this group's name in %s, so it is only group %u.",
                               speller->title, fate->number);
        if (helpers > 0)
            translation_remark(translation, REMARK_NOTE, rx_text(""), "Group %u becomes group %u.",
                               node->group.number, fate->number);
    }
}

/* ---- Items ---- */

static void spell_item(Speller *speller, const RxNode *node);

static RxText remembered(Speller *speller, const RxNode *node,
                         RxText (*spell)(Speller *, const RxNode *))
{
    Spelling wanted = {rx_node_text(speller->tree, node),
                       {0},
                       node->options,
                       speller->to.options,
                       word_side_of(node)};
    for (size_t i = 0; i < speller->known.count; i++) {
        const Spelling *known = &speller->known.items[i];
        if (known->from == wanted.from && known->to == wanted.to && known->side == wanted.side &&
            rx_text_equal(known->written, wanted.written))
            return known->spelled;
    }
    wanted.spelled = spell(speller, node);
    if (speller->known.count < MOST_KNOWN)
        PUSH(&speller->known, wanted);
    return wanted.spelled;
}

/* Writes the letters that turn the options in force into `wanted`, as in i-s. */
static void add_setting(Speller *speller, RxOptionSet wanted)
{
    RxOptionSet changed = wanted ^ speller->to.options;
    bool has_hyphen = false;
    for (int turns_on = 1; turns_on >= 0; turns_on--)
        for (size_t i = 0; i < RX_COUNT_OF(scoped_options); i++) {
            RxOptionSet option = scoped_options[i].option;
            if (!(changed & option) || ((wanted & option) != 0) != turns_on)
                continue;
            if (!turns_on && !has_hyphen)
                buffer_add_byte(&speller->out, '-');
            has_hyphen = !turns_on;
            buffer_add_byte(&speller->out, scoped_options[i].letter);
            speller->to.options ^= option;
        }
}

/* The target's options, changed as the original changes its own from `before` to `after`. */
static RxOptionSet following(const Speller *speller, RxOptionSet before, RxOptionSet after)
{
    RxOptionSet changed = (before ^ after) & (RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_EXTENDED);
    return (speller->to.options & ~changed) | (after & changed);
}

/* A setting that is left out costs nothing, since each item is spelled for the options in force. */
static void spell_setting(Speller *speller, const RxNode *node)
{
    RxOptionSet after = (node->options | node->setting.on) & ~node->setting.off;
    RxOptionSet wanted = following(speller, node->options, after);
    if (wanted == speller->to.options || !speller_accepts(speller, "a(?i)b"))
        return;
    buffer_add_string(&speller->out, "(?");
    add_setting(speller, wanted);
    buffer_add_byte(&speller->out, ')');
}

static void spell_comment(Speller *speller, const RxNode *node)
{
    RxText text = rx_node_text(speller->tree, node);
    bool is_line = text.data[0] == '#';
    if (is_line ? speller->to.options & RX_EXTENDED
                : text.data[0] == '(' && speller_accepts(speller, "(?#c)"))
        buffer_add(&speller->out, text);
    else
        return;
    size_t end = node->span.end;
    if (is_line && text.data[text.length - 1] != '\n' &&
        (end == speller->tree->source.length || speller->tree->source.data[end] != '\n'))
        buffer_add_byte(&speller->out, '\n');
}

/* Keeps the layout of an extended pattern. */
static void add_gap(Speller *speller, const RxNode *branch, uint32_t start, uint32_t end)
{
    if (!(speller->to.options & RX_EXTENDED) || branch->is_defined)
        return;
    for (uint32_t at = start; at < end; at++)
        if (speller->tree->source.data[at] && strchr(" \t\r\n", speller->tree->source.data[at]))
            buffer_add_byte(&speller->out, speller->tree->source.data[at]);
}

static void spell_branch(Speller *speller, const RxNode *branch)
{
    uint32_t at = branch->span.start;
    for (const RxNode *item = branch->child; item; at = item->span.end, item = item->next) {
        add_gap(speller, branch, at, item->span.start);
        if (item->kind != RX_NODE_CHAR || item_character_end(item) == item) {
            spell_item(speller, item);
            continue;
        }
        uint32_t high = item->character.code;
        item = item->next;
        uint32_t code = (uint32_t)U16_GET_SUPPLEMENTARY(high, item->character.code);
        buffer_add(&speller->out, spell_character(speller, code));
    }
    add_gap(speller, branch, at, branch->span.end);
}

static void spell_branches(Speller *speller, const RxNode *group, const char *between)
{
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        spell_branch(speller, branch);
        buffer_add_string(&speller->out, branch->next ? between : "");
    }
}

/* A lookahead never gives back what it has matched, and a reference then takes the same text. */
static void open_atomic(Speller *speller, const RxNode *node, RxSpan sign)
{
    uint32_t helper = speller->helper_groups[node->id];
    buffer_add_string(&speller->out, helper ? "(?=(" : "(?>");
    bool is_behind = false;
    for (const RxNode *outer = node; outer; outer = outer->parent)
        is_behind |= rx_node_is_group(outer, RX_GROUP_BEHIND);
    if (helper && (is_behind || speller->translation->question.split))
        remark_impossible(speller, as_written(speller, sign));
    else if (helper)
        translation_remark(
            speller->translation, REMARK_NOTE, as_written(speller, sign),
            "is not in %s: a lookahead, a new group %u and a reference to it stand in.",
            speller->title, helper);
}

static void close_atomic(Speller *speller, const RxNode *node)
{
    uint32_t helper = speller->helper_groups[node->id];
    if (helper)
        buffer_printf(&speller->out, "))\\%u)", helper);
    else
        buffer_add_byte(&speller->out, ')');
}

static void add_quantifier(Speller *speller, const RxNode *node)
{
    uint32_t min = node->repeat.min, max = node->repeat.max;
    Buffer text = {0};
    if (as_written(speller, node->repeat.quantifier).data[0] != '{' && min <= 1 &&
        (max == RX_UNBOUNDED || (min == 0 && max == 1)))
        buffer_add_string(&text, max == 1 ? "?" : min ? "+" : "*");
    else if (min == max || max == RX_UNBOUNDED)
        buffer_printf(&text, min == max ? "{%u}" : "{%u,}", min);
    else
        buffer_printf(&text, "{%u,%u}", min, max);
    bool is_ungreedy = speller->to.options & RX_UNGREEDY;
    if (node->repeat.greed == RX_POSSESSIVE)
        buffer_add_string(&text, speller->helper_groups[node->id] ? "" : "+");
    else if ((node->repeat.greed == RX_LAZY) != is_ungreedy)
        buffer_add_byte(&text, '?');
    if (node->is_defined || speller->helper_groups[node->id])
        buffer_add(&speller->out, buffer_text(&text));
    else
        add_instead(speller, as_written(speller, node->repeat.quantifier), buffer_text(&text));
    buffer_free(&text);
}

static void spell_repeat(Speller *speller, const RxNode *node)
{
    bool has_helper = speller->helper_groups[node->id] != 0;
    bool wraps = node->child->kind == RX_NODE_ANCHOR || node->child->kind == RX_NODE_REPEAT ||
                 rx_is_lookaround(node->child);
    if (has_helper) {
        buffer_add_string(&speller->out, "(?:");
        open_atomic(speller, node, node->span);
    }
    buffer_add_string(&speller->out, wraps ? "(?:" : "");
    spell_item(speller, node->child);
    buffer_add_string(&speller->out, wraps ? ")" : "");
    add_quantifier(speller, node);
    if (has_helper)
        close_atomic(speller, node);
}

/* Where a lookbehind's branches must have one length, each gets a lookbehind of its own. */
static void spell_lookaround(Speller *speller, const RxNode *node)
{
    bool is_behind = node->group.kind == RX_GROUP_BEHIND, negative = node->group.negative;
    const char *opener = is_behind ? (negative ? "(?<!" : "(?<=") : negative ? "(?!" : "(?=";
    bool spreads = false;
    for (const RxNode *branch = node->child; is_behind && branch->next; branch = branch->next)
        spreads |= branch->length.min != branch->next->length.min;
    spreads = spreads && !speller_accepts(speller, "(?<=a|bc)");
    buffer_printf(&speller->out, "%s%s", spreads ? "(?:" : "", opener);
    spell_branches(speller, node, !spreads ? "|" : negative ? ")(?<!" : ")|(?<=");
    buffer_add_string(&speller->out, spreads ? "))" : ")");
}

static void add_opener(Speller *speller, const RxNode *node)
{
    RxText written = as_written(speller, node->group.opener);
    if (node->group.kind == RX_GROUP_PLAIN) {
        buffer_add_string(&speller->out, "(?");
        if (RX_HAS(speller->to.flavor, BARE_SETTINGS))
            add_setting(speller, following(speller, node->options, node->child->options));
        buffer_add_byte(&speller->out, ':');
    } else if (node->group.kind == RX_GROUP_CAPTURE) {
        RxText name = speller->translation->groups[node->group.number].name;
        RxText spelled = name.length > 0 ? named_opener(speller, name) : rx_text("(");
        if (name.length > 0 && RX_HAS(speller->to.flavor, P_NAMES) && written.length > 2 &&
            written.data[2] == 'P')
            spelled = written;
        add_instead(speller, node->is_defined ? spelled : written, spelled);
    } else {
        RxText probe = speller_format(speller, "(a)%.*sa)", (int)written.length, written.data);
        if (!speller_accepts(speller, probe.data))
            remark_impossible(speller, written);
        buffer_add(&speller->out, written);
    }
}

static void spell_group(Speller *speller, const RxNode *node)
{
    RxOptionSet outside = speller->to.options;
    if (rx_is_lookaround(node) && node->group.atomic) {
        spell_lookaround(speller, node);
    } else if (node->group.kind == RX_GROUP_ATOMIC) {
        buffer_add_string(&speller->out, speller->helper_groups[node->id] ? "(?:" : "");
        open_atomic(speller, node, node->group.opener);
        spell_branches(speller, node, "|");
        close_atomic(speller, node);
    } else {
        add_opener(speller, node);
        spell_branches(speller, node, "|");
        buffer_add_byte(&speller->out, ')');
    }
    speller->to.options = outside;
}

static void spell_condition(Speller *speller, const RxNode *node)
{
    RxOptionSet outside = speller->to.options;
    RxText written = as_written(speller, node->condition->opener);
    bool by_number =
        node->condition->kind == RX_TEST_CAPTURED && node->condition->groups.count == 1;
    if (!speller_accepts(speller, by_number ? "(a)(?(1)b)" : "(?(?=a)b)"))
        remark_impossible(speller,
                          node->condition->test ? as_written(speller, node->span) : written);
    if (by_number)
        buffer_printf(&speller->out, "(?(%u)", node->condition->groups.numbers[0]);
    else
        buffer_add(&speller->out, written);
    if (node->condition->test)
        spell_item(speller, node->condition->test);
    spell_branches(speller, node, "|");
    buffer_add_byte(&speller->out, ')');
    speller->to.options = outside;
}

static RxText spell_reference(Speller *speller, const RxNode *node)
{
    RxText written = rx_node_text(speller->tree, node), text;
    if (node->backref.groups.count == 0)
        return rx_text("(?!)");
    GroupFate group = speller->translation->groups[node->backref.groups.numbers[0]];
    const RxNode *next = node->next ? rx_node_repeated(node->next) : NULL;
    bool before_digit = next && next->kind == RX_NODE_CHAR && next->character.code < 0x80 &&
                        isdigit((int)next->character.code);
    if (group.name.length > 0 && !isdigit((unsigned char)written.data[1]))
        text = speller_format(speller,
                              RX_HAS(speller->to.flavor, ANGLE_NAMES) ? "\\k<%.*s>" : "(?P=%.*s)",
                              (int)group.name.length, group.name.data);
    else
        text = speller_format(speller, before_digit ? "(?:\\%u)" : "\\%u", group.number);
    if (!((node->options ^ speller->to.options) & RX_CASELESS))
        return text;
    if (RX_HAS(speller->to.flavor, BARE_SETTINGS))
        return speller_format(speller, node->options & RX_CASELESS ? "(?i:%s)" : "(?-i:%s)",
                              text.data);
    translation_remark(speller->translation, REMARK_DIFFERS, written,
                       "cannot have a rule for case of its own in %s.", speller->title);
    return text;
}

static RxText spell_call(Speller *speller, const RxNode *node)
{
    RxText written = rx_node_text(speller->tree, node);
    if (!speller_accepts(speller, "(a)(?1)"))
        return speller_give_up(speller, node);
    return written.data[0] == '(' ? written : speller_format(speller, "(?%u)", node->call.group);
}

/* For what a flavor either has or has not, such as \K and the verbs. */
static RxText spell_as_it_is(Speller *speller, const RxNode *node)
{
    RxText written = rx_node_text(speller->tree, node);
    if (node->kind == RX_NODE_VERB && node->verb.kind == RX_VERB_FAIL &&
        !RX_HAS(speller->to.flavor, VERBS))
        return rx_text("(?!)");
    return speller_has_item(speller, node) ? written : speller_give_up(speller, node);
}

static RxText spell_leaf(Speller *speller, const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_CHAR:
        /* The characters of a set of strings all have the text of the set. */
        return node->parent->parent->kind == RX_NODE_GROUP && node->parent->parent->group.strings
                   ? spell_character(speller, node->character.code)
                   : remembered(speller, node, spell_atom);
    case RX_NODE_SET:
    case RX_NODE_DOT:
        return remembered(speller, node, spell_atom);
    case RX_NODE_ANCHOR:
    case RX_NODE_LINEBREAK:
        return remembered(speller, node, spell_probed);
    case RX_NODE_BACKREF:
        return spell_reference(speller, node);
    case RX_NODE_CALL:
        return spell_call(speller, node);
    default:
        return spell_as_it_is(speller, node);
    }
}

static void spell_item(Speller *speller, const RxNode *node)
{
    if (speller->out.length > RX_MAX_PATTERN)
        translation_remark(speller->translation, REMARK_IMPOSSIBLE, rx_text(""),
                           "Respelled for %s, the pattern would be longer than %zu KiB.",
                           speller->title, RX_MAX_PATTERN >> 10);
    else if (node->kind == RX_NODE_GROUP)
        spell_group(speller, node);
    else if (node->kind == RX_NODE_CONDITION)
        spell_condition(speller, node);
    else if (node->kind == RX_NODE_REPEAT)
        spell_repeat(speller, node);
    else if (node->kind == RX_NODE_SETTING)
        spell_setting(speller, node);
    else if (node->kind == RX_NODE_COMMENT)
        spell_comment(speller, node);
    else
        add_instead(speller, rx_node_text(speller->tree, node), spell_leaf(speller, node));
}

/* ---- The whole ---- */

static void add_edge(Speller *speller, RxAnchorKind kind)
{
    RxText text = spell_edge(speller, kind);
    if (text.data)
        buffer_add(&speller->out, text);
    else
        translation_remark(speller->translation, REMARK_IMPOSSIBLE, rx_text(""),
                           "%s cannot make each match start where the last one ended.",
                           speller->title);
}

void spell_pattern(const RxTree *tree, const RxSetup *from, RxOptionSet anchors,
                   Translation *translation)
{
    Speller speller = {tree,
                       *from,
                       translation->question.setup,
                       translation,
                       .title = source_language_title(translation->target->language),
                       .helper_groups = memory_alloc(tree->node_count, sizeof(uint32_t))};
    speller.to.options &= ~(RxOptionSet)(RX_ANCHORED | RX_ENDANCHORED);
    RxOptionSet outside = speller.to.options;
    bool wraps = anchors && tree->root->child->next;
    number_groups(&speller);
    if (anchors & RX_ANCHORED)
        add_edge(&speller,
                 translation->question.search.all ? RX_ANCHOR_SEARCH_START : RX_ANCHOR_START);
    buffer_add_string(&speller.out, wraps ? "(?:" : "");
    spell_branches(&speller, tree->root, "|");
    buffer_add_string(&speller.out, wraps ? ")" : "");
    speller.to.options = wraps ? outside : speller.to.options;
    if (anchors & RX_ENDANCHORED)
        add_edge(&speller, RX_ANCHOR_END);
    translation->question.pattern = speller_keep(&speller, &speller.out);
    free(speller.helper_groups);
    free(speller.known.items);
    free(speller.readings.items);
}
