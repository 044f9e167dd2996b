/* Ideas for a pattern that does not compile, at the place that its error names. */
#include "engine/tree/lengths.h"
#include "src/base/memory.h"
#include "src/repair/cures/scene.h"

#define OPENER_LENGTH 4 /* of (?<= */
#define LONGEST_SPREAD 2000
#define FARTHEST 60 /* from the error, of a bracket that is put in or escaped */

/* ---- A lookbehind whose length the flavor cannot work out ---- */

static bool opens_lookbehind(const char *text)
{
    return strncmp(text, "(?<=", OPENER_LENGTH) == 0 || strncmp(text, "(?<!", OPENER_LENGTH) == 0;
}

/* The pattern has no tree, so this one has a plain group for each lookbehind, with the same spans.
 */
static RxTree *parse_likeness(const Scene *scene)
{
    char *text = memory_copy_text(scene->source);
    for (size_t i = 0; i < scene->source.length; i++) {
        if (opens_lookbehind(text + i)) {
            text[i + 2] = 's';
            text[i + 3] = ':';
        }
    }
    RxSetup setup = question_setup(scene->question);
    RxError error;
    RxTree *tree = rx_parse((RxText){text, scene->source.length}, &setup, &error);
    free(text);
    return tree;
}

static bool is_lookbehind(const Scene *scene, const RxNode *node)
{
    return node->parent && node->kind == RX_NODE_GROUP &&
           opens_lookbehind(scene->source.data + node->span.start);
}

static uint32_t spread_of(const RxNode *node)
{
    return node->length.max - node->length.min;
}

/* The item that varies most in length; else the lookbehind, whose alternatives may differ. */
static const RxNode *find_culprit(const Scene *scene, const RxNode *lookbehind)
{
    const RxNode *culprit = NULL;
    for (const RxNode *branch = lookbehind->child; branch; branch = branch->next)
        for (const RxNode *item = branch->child; item; item = item->next)
            if (!is_lookbehind(scene, item) && spread_of(item) > (culprit ? spread_of(culprit) : 0))
                culprit = item;
    return culprit ? culprit : lookbehind;
}

/* (?<!a|bc) is (?<!a)(?<!bc), and (?<=a|bc) is (?:(?<=a)|(?<=bc)). */
static RxText one_for_each_way(Scene *scene, const RxNode *lookbehind, bool negative)
{
    RxText text = rx_text("");
    for (const RxNode *way = lookbehind->child; way && text.length < LONGEST_SPREAD;
         way = way->next)
        text = RX_FILL(scene->work,
                       negative                   ? "%(?<!%)"
                       : way == lookbehind->child ? "%(?<=%)"
                                                  : "%|(?<=%)",
                       text, scene_text(scene, way->span));
    return negative ? text : RX_FILL(scene->work, "(?:%)", text);
}

/* The lookbehind's text is matched, and `after` follows it. */
static RxEdits taking_its_text(const RxNode *lookbehind, const char *closer)
{
    bool has_ways = lookbehind->child->next != NULL;
    RxEdits edits = rx_replacing(lookbehind->group.opener, rx_text(has_ways ? "(?:" : ""));
    rx_edits_add(&edits, (RxSpan){lookbehind->span.end - 1, lookbehind->span.end},
                 rx_text(closer + !has_ways));
    return edits;
}

static void propose_for_lookbehind(Scene *scene, const RxNode *lookbehind)
{
    const RxNode *culprit = find_culprit(scene, lookbehind);
    if (spread_of(culprit) == 0)
        return;
    Slip slip = {SLIP_LOOKBEHIND_LENGTH, culprit->span, .length = culprit->length};
    bool negative = scene->source.data[lookbehind->span.start + OPENER_LENGTH - 1] == '!';
    if (culprit == lookbehind) {
        slip.item = rx_group_inside(lookbehind);
        suggest(scene,
                (Idea){slip, .edits = rx_replacing(lookbehind->span,
                                                   one_for_each_way(scene, lookbehind, negative))});
    } else if (culprit->kind == RX_NODE_REPEAT && culprit == culprit->parent->child) {
        /* What lies before the least that it takes makes no difference. */
        RxText least = rx_spell_counts(scene->work, culprit->repeat.min, culprit->repeat.min);
        RxSpan gone = culprit->repeat.min > 0 ? culprit->repeat.quantifier : culprit->span;
        suggest(scene,
                (Idea){slip, rx_replacing(gone, culprit->repeat.min > 0 ? least : rx_text("")),
                       .extra = 1});
    } else if (culprit->kind == RX_NODE_GROUP ||
               (culprit->kind == RX_NODE_REPEAT && culprit->repeat.max != RX_UNBOUNDED)) {
        RxText spread = rx_spell_spread(scene->work, scene->source, culprit, LONGEST_SPREAD);
        if (spread.data)
            suggest(scene, (Idea){slip, .edits = rx_replacing(culprit->parent->span, spread)});
    }
    if (!negative && RX_HAS(scene->flavor, KEEP_ESCAPE))
        suggest(scene, (Idea){slip, taking_its_text(lookbehind, ")\\K"), .extra = 2});
    else if (!negative)
        suggest(scene, (Idea){slip, taking_its_text(lookbehind, ")"), .extra = 5});
    if (!negative && culprit != lookbehind && !lookbehind->child->next &&
        culprit != culprit->parent->child) {
        RxEdits earlier = rx_replacing(span_at(culprit->span.start), rx_text(")"));
        rx_edits_add(&earlier, (RxSpan){lookbehind->span.end - 1, lookbehind->span.end},
                     rx_text(""));
        suggest(scene, (Idea){slip, earlier, .extra = 4});
    }
}

/* Returns whether the lookbehinds are all that is wrong. */
static bool propose_for_lookbehinds(Scene *scene)
{
    RxTree *likeness = text_has(scene->source, "(?<") ? parse_likeness(scene) : NULL;
    const RxNode *root = likeness ? likeness->root : NULL;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (is_lookbehind(scene, node) && node->span.start <= scene->error.span.start &&
            scene->error.span.start <= node->span.end)
            propose_for_lookbehind(scene, node);
    rx_tree_free(likeness);
    return root != NULL;
}

/* ---- Settings ---- */

static void propose_for_setting(Scene *scene, uint32_t start)
{
    const char *text = scene->source.data + start;
    size_t letters = strspn(text + 2, "imsx");
    if (letters == 0 || text[2 + letters] != ')')
        return;
    RxSpan item = {start, start + 3 + (uint32_t)letters};
    RxOptionSet options = 0;
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if (strlen(option->letters) == 1 && memchr(text + 2, option->letters[0], letters))
            options |= option->bit;
    Idea idea = {{SLIP_NO_SETTINGS, .item = item}, .edits = rx_replacing(item, rx_text(""))};
    if (!RX_HAS(scene->flavor, SETTINGS_ONLY_FIRST)) {
        suggest_options(scene, idea, options, 0);
        return;
    }
    idea.slip.kind = SLIP_LATE_SETTING;
    rx_edits_add(&idea.edits, span_at(0), scene_text(scene, item));
    suggest(scene, idea);
}

/* ---- Brackets ---- */

static void suggest_escape(Scene *scene, uint32_t at, int extra)
{
    if (!scene_has_seen(scene, (RxText){scene->source.data + at, 1}))
        return;
    RxSpan item = {at, at + 1};
    suggest(scene,
            (Idea){{SLIP_UNESCAPED, .item = item}, rx_wrapping(item, "\\", ""), .extra = extra});
}

/* The nearer to the end of the pattern, the likelier, but not after a closing anchor. */
static void propose_closing(Scene *scene, uint32_t opener, const char *closer)
{
    RxText source = scene->source;
    uint32_t end = (uint32_t)RX_MIN(source.length, opener + (size_t)FARTHEST);
    suggest_escape(scene, opener, 0);
    for (uint32_t at = end; at > opener + 1; at--) {
        char before = source.data[at - 1], next = source.data[at];
        bool splits =
            before == '\\' || rx_utf8_is_continuation((uint8_t)next) ||
            (code_is_alphanumeric((uint8_t)before) && code_is_alphanumeric((uint8_t)next));
        bool is_likely = closer[0] == ']' ? next && strchr("+*?{", next) : at == source.length;
        if (!splits)
            suggest(scene, (Idea){{SLIP_UNCLOSED, .item = {opener, opener + 1}},
                                  rx_replacing(span_at(at), rx_text(closer)),
                                  .extra = before == '$' ? 4
                                           : is_likely   ? 0
                                                         : 2});
    }
    suggest_text(scene, (Slip){SLIP_UNCLOSED, .item = {opener, opener + 1}}, rx_text(""), 5);
}

static void propose_opening(Scene *scene, uint32_t closer)
{
    Slip slip = {SLIP_UNOPENED, .item = {closer, closer + 1}};
    suggest_escape(scene, closer, 0);
    suggest_text(scene, slip, rx_text(""), 0);
    for (uint32_t at = closer - RX_MIN(closer, FARTHEST); at < closer; at++)
        if (at == 0 || !code_is_alphanumeric((uint8_t)scene->source.data[at - 1]))
            suggest(scene, (Idea){slip, rx_replacing(span_at(at), rx_text("(")), .extra = 2});
}

static void propose_for_brackets(Scene *scene)
{
    RxText source = scene->source;
    RxIndexes open = {0};
    uint32_t class = RX_UNSET, stray = RX_UNSET;
    for (uint32_t at = 0; at < source.length; at += source.data[at] == '\\' ? 2 : 1) {
        char byte = source.data[at];
        if (class != RX_UNSET)
            class = byte == ']' && at > class + 1 ? RX_UNSET : class;
        else if (byte == '[')
            class = at;
        else if (byte == '(' && !RX_APPEND(scene->work, &open, at))
            return;
        else if (byte == ')' && open.count == 0)
            stray = RX_MIN(stray, at);
        else if (byte == ')')
            open.count--;
        if (class == RX_UNSET && byte == '(' && source.data[at + 1] == '?' &&
            at <= scene->error.span.end && scene->error.span.start <= at + OPENER_LENGTH + 2)
            propose_for_setting(scene, at);
    }
    if (class != RX_UNSET)
        propose_closing(scene, class, "]");
    else if (stray != RX_UNSET)
        propose_opening(scene, stray);
    else if (open.count > 0)
        propose_closing(scene, open.items[open.count - 1], ")");
}

/* ---- The place of the error ---- */

static void propose_for_order(Scene *scene, RxSpan place)
{
    const char *text = scene->source.data;
    for (uint32_t at = RX_MAX(place.start, 2) - 1; at <= place.end && at + 1 < scene->source.length;
         at++) {
        if (text[at] != '-' && text[at] != ',')
            continue;
        RxSpan low = {at - 1, at}, high = {at + 1, at + 2};
        while (text[at] == ',' && low.start > 0 &&
               family_of((uint8_t)text[low.start - 1]) == FAMILY_DIGIT)
            low.start--;
        while (text[at] == ',' && family_of((uint8_t)text[high.end]) == FAMILY_DIGIT)
            high.end++;
        Family family = family_of((uint8_t)text[at - 1]);
        if (family <= FAMILY_UPPER && family == family_of((uint8_t)text[at + 1]) &&
            (at < 2 || text[at - 2] != '\\'))
            suggest_text(scene, (Slip){SLIP_BACKWARDS, .item = {low.start, high.end}},
                         RX_FILL(scene->work, "%%%", scene_text(scene, high),
                                 (RxText){text + at, 1}, scene_text(scene, low)),
                         0);
        else if (text[at - 1] == 'a' && text[at + 1] == 'Z')
            suggest_text(scene, (Slip){SLIP_BACKWARDS, .item = {low.start, high.end}},
                         rx_text("a-zA-Z"), -3);
        else if (text[at] == '-')
            suggest_text(scene, (Slip){SLIP_HYPHEN_IN_CLASS, .item = {at, at + 1}}, rx_text("\\-"),
                         0);
    }
}

void propose_for_errors(Scene *scene)
{
    RxText source = scene->source;
    if (source.length == 0 || propose_for_lookbehinds(scene))
        return;
    RxSpan place = scene->error.span;
    place.start = RX_MIN(place.start, (uint32_t)source.length - 1);
    place.end = RX_MIN(RX_MAX(place.end, place.start + 1), (uint32_t)source.length);
    propose_for_brackets(scene);
    propose_for_order(scene, (RxSpan){place.start, RX_MIN(place.end, place.start + FARTHEST)});
    char first = source.data[place.start];
    if (!code_is_alphanumeric((uint8_t)first))
        suggest_escape(scene, place.start, 0);
    if ((first == '*' || first == '+' || first == '{') &&
        (place.start == 0 || strchr("^|)", source.data[place.start - 1])))
        suggest(scene, (Idea){{SLIP_NOTHING_TO_REPEAT, .item = place},
                              .edits = rx_replacing(span_at(place.start), rx_text("."))});
    if (first == '\\' && place.end > place.start + 1)
        suggest(scene, (Idea){{SLIP_REFUSED, .item = place},
                              rx_replacing((RxSpan){place.start, place.start + 1}, rx_text("")),
                              .extra = -6});
    suggest_text(scene, (Slip){SLIP_REFUSED, .item = place}, rx_text(""), 0);
    RxOptionSet options = rx_setup_options(&scene->question->setup);
    const RxOptionSet helpers[] = {RX_UTF, RX_UNICODE, RX_DUPNAMES};
    for (size_t i = 0; i < RX_COUNT_OF(helpers); i++)
        if (!(options & helpers[i]))
            suggest_options(scene, (Idea){.slip = {SLIP_OPTION_MISSING, .option.bit = helpers[i]}},
                            helpers[i], helpers[i] == RX_UTF ? RX_BYTES : 0);
}
