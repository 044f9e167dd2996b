#include "src/narrate/describe.h"

#include <unicode/uchar.h>

#include "src/base/memory.h"

static const char *common_name(uint32_t code)
{
    switch (code) {
    case ' ':
        return "a space";
    case '\t':
        return "a tab (\\t)";
    case '\n':
        return "a line feed (\\n)";
    case '\r':
        return "a carriage return (\\r)";
    case '\b':
        return "a backspace (\\x08)";
    case '\0':
        return "a NUL (\\x00)";
    case '"':
        return "a double quote";
    case '\\':
        return "a backslash";
    case 0xFEFF:
        return "a byte-order mark (U+FEFF)";
    default:
        return NULL;
    }
}

static void describe_by_unicode_name(Page *page, uint32_t code)
{
    char name[96];
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = u_charName((UChar32)code, U_UNICODE_CHAR_NAME, name, sizeof name, &status);
    if (U_FAILURE(status) || length == 0 || length >= (int32_t)sizeof name) {
        page_printf(page, ROLE_PLAIN, "the character U+%04X", code);
        return;
    }
    for (char *letter = name; *letter; letter++)
        *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
    page_printf(page, ROLE_PLAIN, "%s %s (U+%04X)", strchr("aeiou", name[0]) ? "an" : "a", name,
                code);
}

void describe_character(Page *page, const RxTree *tree, uint32_t code)
{
    char bytes[4];
    RxText text = {bytes, rx_utf8_encode(code, bytes)};
    if (code >= 0x80 && !(tree->options & RX_UTF))
        page_printf(page, ROLE_PLAIN, "the byte \\x%02X", code);
    else if (rx_is_half(code))
        page_printf(page, ROLE_PLAIN, "the half character \\u%04X", code);
    else if (common_name(code))
        say(page, common_name(code));
    else if (visible_at(text, 0, 0).replaced || u_charType((UChar32)code) == U_NON_SPACING_MARK)
        describe_by_unicode_name(page, code);
    else
        SAY(page, "{}", as_quoted(text));
}

/* `middle` is the place between the two. */
static void describe_half(Page *page, RxText text, uint32_t middle, bool first)
{
    SAY(page, "the {} half of {}", as_words(first ? "first" : "second"),
        as_quoted(rx_text_slice(text, (RxSpan){middle - 2, middle + 2})));
}

void describe_found(Page *page, const RxTree *tree, RxText subject, uint32_t pos)
{
    if (pos >= subject.length) {
        say(page, "the end of the subject");
        return;
    }
    uint32_t end = pos, code = subject_next(tree, subject, &end);
    if (subject_is_halved(tree, subject, pos))
        describe_half(page, subject, pos, false);
    else if (subject_is_halved(tree, subject, end))
        describe_half(page, subject, end, true);
    else
        describe_character(page, tree, code);
}

Piece as_stretch(RxArena *arena, const RxTree *tree, RxText subject, RxSpan span)
{
    bool head = subject_is_halved(tree, subject, span.start);
    bool tail = subject_is_halved(tree, subject, span.end);
    if (span_is_empty(span) || (!head && !tail))
        return as_quoted(subject_slice(subject, span));
    RxSpan whole = {span.start + (head ? 2 : 0), span.end - (tail ? 2 : 0)};
    Page page = {0};
    if (head)
        describe_half(&page, subject, span.start, false);
    if (!span_is_empty(whole))
        SAY(&page, head ? " plus {}" : "{}", as_quoted(rx_text_slice(subject, whole)));
    say(&page, tail && page_column(&page) > 0 ? " plus " : "");
    if (tail)
        describe_half(&page, subject, span.end, true);
    Buffer words = {0};
    page_plain_text(&page, &words);
    Piece piece = as_words(memory_keep(arena, buffer_text(&words)).data);
    buffer_free(&words);
    page_free(&page);
    return piece;
}

static void describe_literal(Page *page, const RxTree *tree, const RxNode *node)
{
    if (subject_is_halved(tree, tree->source, node->span.start) ||
        subject_is_halved(tree, tree->source, node->span.end))
        describe_found(page, tree, tree->source, node->span.start);
    else
        describe_character(page, tree, node->character.code);
    say(page, node->character.cases ? " in either case" : "");
}

void describe_string(Page *page, const RxTree *tree, const RxNode *branch)
{
    const RxNode *last = branch->child;
    if (!last) {
        say(page, "the empty string");
    } else if (last->kind == RX_NODE_SET) {
        describe_set(page, tree, last, WORDING_FULL);
    } else {
        while (last->next)
            last = last->next;
        Buffer text = {0};
        item_literals_text(tree, branch->child, last, &text);
        SAY(page, "the string {}", as_quoted(buffer_text(&text)));
        buffer_free(&text);
    }
}

void describe_strings(Page *page, const RxTree *tree, const RxNode *group)
{
    const size_t most = 6;
    size_t count = 0;
    for (const RxNode *branch = group->child; branch; branch = branch->next)
        count++;
    if (count > most) {
        say(page, "one of the class's strings or characters, the longest first");
        return;
    }
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        say(page, branch == group->child ? "" : ", or else ");
        describe_string(page, tree, branch);
    }
}

static const char *dollar_words(const RxTree *tree, const RxNode *node, Wording wording)
{
    if (node->options & RX_MULTILINE)
        return "the end of a line";
    if (wording == WORDING_BRIEF || node->options & RX_DOLLAR_ENDONLY ||
        RX_HAS(&tree->flavor, DOLLAR_ONLY_AT_END))
        return "the end of the subject";
    return "the end of the subject, or just before a line break that ends it";
}

static void describe_anchor(Page *page, const RxTree *tree, const RxNode *node, Wording wording)
{
    static const char *const words[] = {
        [RX_ANCHOR_START] = "the start of the subject",
        [RX_ANCHOR_END] = "the very end of the subject",
        [RX_ANCHOR_END_OR_NEWLINE] = "the end of the subject, or a line break that ends it",
        [RX_ANCHOR_SEARCH_START] = "the place where this search began",
        [RX_ANCHOR_BOUNDARY] = "a word boundary",
        [RX_ANCHOR_NOT_BOUNDARY] = "a place that is not a word boundary",
        [RX_ANCHOR_WORD_START] = "the start of a word",
        [RX_ANCHOR_WORD_END] = "the end of a word",
        [RX_ANCHOR_BREAK] = "a Unicode {} boundary",
        [RX_ANCHOR_NOT_BREAK] = "a place that is not a Unicode {} boundary",
    };
    static const char *const breaks[] = {
        [RX_BREAK_GRAPHEME] = "grapheme",
        [RX_BREAK_WORD] = "word",
        [RX_BREAK_SENTENCE] = "sentence",
        [RX_BREAK_LINE] = "line",
    };
    if (node->anchor.kind == RX_ANCHOR_CARET)
        say(page, node->options & RX_MULTILINE ? "the start of a line" : words[RX_ANCHOR_START]);
    else if (node->anchor.kind == RX_ANCHOR_DOLLAR)
        say(page, dollar_words(tree, node, wording));
    else
        SAY(page, words[node->anchor.kind], as_words(breaks[node->anchor.break_kind]));
}

static void describe_group_list(Page *page, const RxTree *tree, RxGroupList groups)
{
    const size_t most = 4;
    size_t count = RX_MIN(groups.count, most);
    for (size_t i = 0; i < count; i++) {
        say(page, list_separator(i, groups.count, " or "));
        describe_group_number(page, tree, groups.numbers[i]);
    }
    if (count < groups.count)
        say(page, " or another of that name");
    if (count == 0)
        say(page, "a group that does not exist");
}

void describe_atom(Page *page, const RxTree *tree, const RxNode *node, Wording wording)
{
    switch (node->kind) {
    case RX_NODE_CHAR:
        describe_literal(page, tree, node);
        break;
    case RX_NODE_SET:
        describe_set(page, tree, node, wording);
        break;
    case RX_NODE_DOT:
        say(page, tree->options & RX_UTF ? "any character" : "any byte");
        say(page, node->dot.any ? "" : " except a line break");
        say(page, node->dot.any && wording == WORDING_FULL ? ", even a line break" : "");
        break;
    case RX_NODE_BYTE:
        say(page, "any one byte");
        break;
    case RX_NODE_LINEBREAK:
        say(page, "a line break");
        if (wording == WORDING_FULL)
            say(page, tree->bsr == RX_BSR_ANYCRLF ? " (CR, LF or CRLF)" : " of any kind, CRLF too");
        break;
    case RX_NODE_GRAPHEME:
        say(page, "a whole character, with its accents");
        break;
    case RX_NODE_ANCHOR:
        describe_anchor(page, tree, node, wording);
        break;
    case RX_NODE_BACKREF:
        say(page, "the text captured by ");
        describe_group_list(page, tree, node->backref.groups);
        say(page, node->options & RX_CASELESS ? ", in either case" : "");
        if (wording == WORDING_FULL && RX_HAS(&tree->flavor, UNSET_REFERENCE_IS_EMPTY))
            say(page, ", or nothing while that group is unset");
        break;
    case RX_NODE_CALL:
        say(page, "what the pattern of ");
        describe_group_number(page, tree, node->call.group);
        say(page, " matches");
        break;
    default:
        SAY(page, "{}", as_code(rx_node_text(tree, node)));
    }
}

static void describe_capture(Page *page, const RxNode *node)
{
    SAY(page, "group {}", as_offset(node->group.number));
    if (rx_node_name(node).length > 0)
        SAY(page, " ({})", as_code(rx_node_name(node)));
}

void describe_group(Page *page, const RxTree *tree, const RxNode *node)
{
    static const char *const names[] = {
        [RX_GROUP_ROOT] = "whole pattern",  [RX_GROUP_PLAIN] = "group",
        [RX_GROUP_RESET] = "group",         [RX_GROUP_ATOMIC] = "atomic group",
        [RX_GROUP_AHEAD] = "lookahead",     [RX_GROUP_BEHIND] = "lookbehind",
        [RX_GROUP_SCAN] = "substring scan", [RX_GROUP_SCRIPT_RUN] = "script run",
    };
    if (node->kind == RX_NODE_CONDITION)
        say(page, "the conditional group");
    else if (node->kind != RX_NODE_GROUP)
        SAY(page, "{}", as_code(rx_node_text(tree, node)));
    else if (node->group.strings)
        say(page, "the class");
    else if (node->group.kind == RX_GROUP_CAPTURE)
        describe_capture(page, node);
    else
        SAY(page, node->group.negative ? "the negative {}" : "the {}",
            as_words(names[node->group.kind]));
}

void describe_group_number(Page *page, const RxTree *tree, uint32_t group)
{
    if (group < tree->group_count && tree->groups[group])
        describe_group(page, tree, tree->groups[group]);
    else
        SAY(page, "group {}", as_offset(group));
}

void describe_test(Page *page, const RxTree *tree, const RxNode *condition)
{
    RxGroupList groups = condition->condition->groups;
    switch (condition->condition->kind) {
    case RX_TEST_CAPTURED:
        describe_group_list(page, tree, groups);
        say(page, " has captured");
        break;
    case RX_TEST_IN_CALL:
        say(page, groups.count > 0 ? "the latest call is to " : "this is inside a call");
        if (groups.count > 0)
            describe_group_list(page, tree, groups);
        break;
    case RX_TEST_DEFINE:
        say(page, "DEFINE holds");
        break;
    case RX_TEST_CONSTANT:
        say(page, "the engine's version fits");
        break;
    case RX_TEST_ASSERTION:
        describe_group(page, tree, condition->condition->test);
        say(page, " holds");
        break;
    case RX_TEST_CODE:
        SAY(page, "{} is not 0", as_code(rx_node_text(tree, condition->condition->test)));
        break;
    }
}

void describe_times(Page *page, const RxNode *repeat)
{
    uint32_t min = repeat->repeat.min;
    uint32_t max = repeat->repeat.max;
    if (max == RX_UNBOUNDED && min <= 1)
        say(page, min == 0 ? "zero or more times" : "one or more times");
    else if (max == RX_UNBOUNDED)
        SAY(page, "{} or more times", as_number(min));
    else if (min == 0 && max == 1)
        say(page, "once or not at all");
    else if (min == max)
        SAY(page, min == 1 ? "exactly once" : "exactly {} times", as_number(min));
    else
        SAY(page, min < max ? "{} to {} times" : "{} to {} times, which is impossible",
            as_number(min), as_number(max));
}

const RxOption *first_option(RxOptionSet options)
{
    return rx_known_option(options ? (size_t)__builtin_ctzll(options) : 0);
}

void describe_options(Page *page, RxOptionSet options)
{
    const char *separator = "";
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (options & option->bit) {
            page_printf(page, ROLE_PLAIN, "%s%s", separator, option->name);
            separator = ", ";
        }
    }
}

void describe_option_origin(Page *page, const RxTree *tree, const RxScope *scope,
                            RxOptionSet option)
{
    const RxSetting *setting = scope->setting;
    size_t looked = 0;
    for (; setting && looked < SETTINGS_LOOKED_AT && !((setting->on | setting->off) & option);
         looked++)
        setting = setting->previous;
    if (setting && looked == SETTINGS_LOOKED_AT)
        say(page, "set earlier");
    else if (setting)
        SAY(page, "from {} at {}", as_code(rx_text_slice(tree->source, setting->span)),
            as_offset(setting->span.start));
    else
        say(page, "set outside the pattern");
}
