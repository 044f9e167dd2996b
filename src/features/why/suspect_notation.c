/* Suspects in notation that compiles, but means something else than it seems to. */
#include <ctype.h>

#include "src/features/why/suspects.h"

#define MOST_SUSPECTS 8

typedef void Suspicion(Why *why, Suspects *suspects, const RxNode *node);

static bool is_letter(char byte)
{
    return isalnum((unsigned char)byte);
}

/* What stands between the brackets of a class, after any ^; empty for any other node. */
static RxText class_body(const Why *why, const RxNode *node, bool negated)
{
    RxText text = why_source(why, node->span);
    if (node->kind != RX_NODE_SET || text.data[0] != '[' || (text.data[1] == '^') != negated)
        return (RxText){text.data, 0};
    return (RxText){text.data + 1 + negated, text.length - 2 - negated};
}

static RxText without_round_brackets(RxText text)
{
    bool wrapped = text.length > 3 && text.data[0] == '(' && text.data[text.length - 1] == ')';
    return wrapped ? (RxText){text.data + 1, text.length - 2} : text;
}

static bool has_bar_between_words(RxText text)
{
    for (size_t i = 1; i + 1 < text.length; i++) {
        if (text.data[i] == '|' && is_letter(text.data[i - 1]) && is_letter(text.data[i + 1]))
            return !memchr(text.data, '-', text.length);
    }
    return false;
}

/* Nobody lists a member of a class twice. */
static bool is_word_with_repeated_letter(RxText text)
{
    bool repeats = false;
    for (size_t i = 0; i < text.length; i++) {
        if (!is_letter(text.data[i]))
            return false;
        repeats = repeats || memchr(text.data, text.data[i], i);
    }
    return repeats;
}

static bool holds_words(RxText body)
{
    RxText inner = without_round_brackets(body);
    return has_bar_between_words(inner) || is_word_with_repeated_letter(inner) ||
           (inner.length < body.length && is_letter(inner.data[0]));
}

static void suspect_words_in_class(Why *why, Suspects *suspects, const RxNode *node)
{
    RxText body = class_body(why, node, false);
    if (holds_words(body))
        suspects_add(
            suspects, (Finding){REASON_WORDS_IN_CLASS, .node = node},
            change_replacing(node->span, why_format(why, "(?:%.*s)",
                                                    TEXT_ARGUMENTS(without_round_brackets(body)))));
}

static void suspect_negated_word(Why *why, Suspects *suspects, const RxNode *node)
{
    RxText body = class_body(why, node, true);
    if (!holds_words(body))
        return;
    RxText guarded = why_format(why, rx_node_repeat(node) ? "(?:(?!%.*s).)" : "(?!%.*s).",
                                TEXT_ARGUMENTS(without_round_brackets(body)));
    suspects_add(suspects, (Finding){REASON_NEGATED_WORD, .node = node},
                 change_replacing(node->span, guarded));
}

static void suspect_count_in_class(Why *why, Suspects *suspects, const RxNode *node)
{
    RxText body = class_body(why, node, false);
    if (body.length < 3 || rx_node_repeat(node))
        return;
    const char *last = body.data + body.length - 1;
    const char *count = *last == '}'                   ? memrchr(body.data, '{', body.length)
                        : *last == '+' || *last == '*' ? last
                                                       : NULL;
    if (!count || count == body.data || !is_letter(count[-1]) ||
        (count < last && count + 1 + strspn(count + 1, DIGITS ",") != last))
        return;
    RxSpan quantifier = {node->span.start + 1 + (uint32_t)(count - body.data), node->span.end - 1};
    suspects_add(
        suspects, (Finding){REASON_COUNT_IN_CLASS, node, .item = quantifier},
        change_replacing((RxSpan){quantifier.start, node->span.end},
                         why_format(why, "]%.*s", TEXT_ARGUMENTS(why_source(why, quantifier)))));
}

/* Such as {1-3} or {1..3} */
static void suspect_misspelt_count(Why *why, Suspects *suspects, const RxNode *node)
{
    const char *text = why->debugger->source.data + node->span.start;
    if (node->kind != RX_NODE_CHAR || text[0] != '{')
        return;
    uint32_t gap = 1 + (uint32_t)strspn(text + 1, DIGITS);
    uint32_t high = gap + (uint32_t)strspn(text + gap, "-.:;, ");
    uint32_t close = high + (uint32_t)strspn(text + high, DIGITS);
    uint32_t start = node->span.start;
    if (gap > 1 && high > gap && close > high && text[close] == '}')
        suspects_add(suspects, (Finding){REASON_MISSPELT_COUNT, .item = {start, start + close + 1}},
                     change_replacing((RxSpan){start + gap, start + high}, rx_text(",")));
}

static void suspect_octal(Why *why, Suspects *suspects, const RxNode *node)
{
    RxText text = why_source(why, node->span);
    if (node->kind != RX_NODE_CHAR || text.length < 3 || text.data[0] != '\\' ||
        text.data[1] < '1' || text.data[1] > '9' ||
        (uint32_t)(text.data[1] - '0') >= why->tree->group_count)
        return;
    suspects_add(suspects, (Finding){REASON_OCTAL_ESCAPE, .node = node},
                 change_wrapping((RxSpan){node->span.start, node->span.start + 2}, "(?:", ")"));
}

/* A comment that touches the pattern on both sides, as in ^#\d+ */
static void suspect_tight_comment(Why *why, Suspects *suspects, const RxNode *node)
{
    const char *text = why->debugger->source.data + node->span.start;
    if (node->kind == RX_NODE_COMMENT && text[0] == '#' && isgraph((unsigned char)text[1]) &&
        (node->span.start == 0 || isgraph((unsigned char)text[-1])))
        suspects_add(suspects, (Finding){REASON_HASH_IS_COMMENT, .item = node->span},
                     change_wrapping(node->span, "\\", ""));
}

static bool is_written_letter(const Why *why, const RxNode *node)
{
    return node->kind == RX_NODE_CHAR && is_letter(why->debugger->source.data[node->span.start]);
}

static void suspect_repeated_word(Why *why, Suspects *suspects, const RxNode *branch)
{
    if (branch->kind != RX_NODE_BRANCH)
        return;
    const RxNode *first = NULL;
    for (const RxNode *node = branch->child; node; node = node->next) {
        if (first && node->kind == RX_NODE_REPEAT && node->repeat.max > 1 &&
            why->subject.length > 0 && is_written_letter(why, node->child)) {
            RxSpan word = {first->span.start, node->child->span.end};
            suspects_add(suspects, (Finding){REASON_REPEAT_SCOPE, node->child, .item = word},
                         change_wrapping(word, "(?:", ")"));
            return;
        }
        first = !is_written_letter(why, node) ? NULL : first ? first : node;
    }
}

static void suspect_forward_slashes(Why *why, Suspects *suspects)
{
    RxText source = why->debugger->source;
    if (memchr(source.data, '\\', source.length))
        return;
    Change change = {0};
    for (uint32_t at = 0; at + 1 < source.length; at++) {
        if (source.data[at] == '/' && source.data[at + 1] &&
            strchr("dswDSWb.", source.data[at + 1]))
            change_edit(&change, (RxSpan){at, at + 1}, rx_text("\\"));
    }
    uint32_t first = change.edits[0].span.start;
    if (change.edit_count > 0)
        suspects_add(suspects, (Finding){REASON_FORWARD_SLASH, .item = {first, first + 2}}, change);
}

static void suspect_each_node(Why *why, Suspects *suspects, Suspicion *suspicion)
{
    const size_t most = suspects->count + MOST_SUSPECTS;
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && suspects->count < most;
         node = rx_node_walk(node, root)) {
        if (!node->defined_as.data && !span_is_empty(node->span))
            suspicion(why, suspects, node);
    }
}

void suspect_plain_slips(Why *why, Suspects *suspects)
{
    suspect_number_ranges(why, suspects);
    suspect_each_node(why, suspects, suspect_words_in_class);
    suspect_each_node(why, suspects, suspect_negated_word);
    suspect_each_node(why, suspects, suspect_misspelt_count);
    suspect_each_node(why, suspects, suspect_tight_comment);
}

void suspect_possible_slips(Why *why, Suspects *suspects)
{
    suspect_each_node(why, suspects, suspect_count_in_class);
    suspect_each_node(why, suspects, suspect_repeated_word);
    suspect_each_node(why, suspects, suspect_octal);
    suspect_forward_slashes(why, suspects);
}
