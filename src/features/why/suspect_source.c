/* Suspects in how the pattern was written: pasted from code, meant for another tool, or with a
 * special character that was meant literally. */
#include <ctype.h>

#include "src/features/why/suspects.h"
#include "src/source/looks.h"

#define MOST_SPECIAL_SUSPECTS 8

/* Adds the suspect if `text` differs from the pattern, and frees `text`. */
static void suspect_rewrite(Why *why, Suspects *suspects, Finding finding, Buffer *text)
{
    if (text->length > 0 && !rx_text_equal(buffer_text(text), why->debugger->source))
        suspects_add(suspects, finding,
                     change_replacing(why_whole_pattern(why), why_keep(why, buffer_text(text))));
    buffer_free(text);
}

static void suspect_literal(Why *why, Suspects *suspects, SourceGuess guess)
{
    SourceUses found = {0};
    const SourceUse *use = source_read_pasted(source_language_named(guess.language),
                                              why->debugger->source, &found, NULL);
    if (use) {
        Change change = change_replacing(why_whole_pattern(why), why_keep(why, use->pattern));
        change.on = use->options & ~(RxOptionSet)RX_UTF &
                    ~settings_options(&why->debugger->settings) &
                    rx_flavor_option_set(why->debugger->settings.flavor);
        suspects_add(suspects, (Finding){REASON_PASTED, .words = guess.sign}, change);
    }
    source_uses_free(&found);
}

/* Drops the backslash before each of `escaped`, and adds one before each of `bare`. */
static Buffer shift_backslashes(RxText source, const char *escaped, const char *bare)
{
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        if (source.data[i] == '\\' && i + 1 < source.length) {
            if (!source.data[++i] || !strchr(escaped, source.data[i]))
                buffer_add_byte(&text, '\\');
        } else if (source.data[i] && strchr(bare, source.data[i])) {
            buffer_add_byte(&text, '\\');
        }
        buffer_add_byte(&text, source.data[i]);
    }
    return text;
}

void suspect_pasting(Why *why, Suspects *suspects)
{
    RxText source = why->debugger->source;
    SourceGuess guess;
    if (source_looks_pasted(source, &guess))
        suspect_literal(why, suspects, guess);
    if (source.length > 2 && source.data[0] && strchr("\"'`", source.data[0]) &&
        source.data[source.length - 1] == source.data[0])
        suspects_add(
            suspects, (Finding){REASON_PASTED, .words = "is in quotes"},
            change_replacing(why_whole_pattern(why), (RxText){source.data + 1, source.length - 2}));
    Buffer halved = shift_backslashes(source, "\\", "");
    suspect_rewrite(why, suspects, (Finding){REASON_PASTED, .words = "has doubled backslashes"},
                    &halved);
}

static bool source_has(const Why *why, const char *text)
{
    return memmem(why->debugger->source.data, why->debugger->source.length, text, strlen(text));
}

/* Whether the pattern escapes a character that the subject does not have. */
static bool escapes_in_vain(const Why *why, char special)
{
    return source_has(why, (char[]){'\\', special, '\0'}) &&
           !memchr(why->subject.data, special, why->subject.length);
}

static Buffer from_glob(RxText source)
{
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        char byte = source.data[i];
        buffer_add_string(&text, byte == '*' ? "." : byte == '.' ? "\\" : "");
        buffer_add_byte(&text, (char)(byte == '?' ? '.' : byte));
    }
    return text;
}

static Buffer from_word_brackets(RxText source)
{
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        buffer_add_byte(&text, source.data[i]);
        if (source.data[i] == '\\' && ++i < source.length) {
            bool bracket = source.data[i] == '<' || source.data[i] == '>';
            buffer_add_byte(&text, (char)(bracket ? 'b' : source.data[i]));
        }
    }
    return text;
}

void suspect_dialects(Why *why, Suspects *suspects)
{
    RxText source = why->debugger->source;
    Finding finding = {.reason = REASON_OTHER_DIALECT};
    if (escapes_in_vain(why, '(') || escapes_in_vain(why, '{') || escapes_in_vain(why, '+') ||
        escapes_in_vain(why, '|')) {
        Buffer text = shift_backslashes(source, "(){}+?|", "(){}+?|");
        finding.words =
            "for grep or sed, where `\\(`, `\\{`, `\\+` and `\\|` are the special ones. "
            "Here a backslash makes them plain text";
        suspect_rewrite(why, suspects, finding, &text);
    }
    Buffer text = from_word_brackets(source);
    finding.words = "for grep or Vim, where `\\<` and `\\>` are the edges of a word. Here they are "
                    "plain `<` and `>`";
    suspect_rewrite(why, suspects, finding, &text);
    if (source_has(why, "*") && !source_has(why, "\\") && !source_has(why, ".*") &&
        !source_has(why, "]*") && !source_has(why, ")*")) {
        text = from_glob(source);
        finding.words = "like a file wildcard. In a regex `*` repeats the item before it, and any "
                        "text is written `.*`";
        suspect_rewrite(why, suspects, finding, &text);
    }
}

/* A backslash before each special character of the node's own, if the subject has the first. */
static bool escape_node(const Why *why, const RxNode *node, Change *change, RxSpan *item)
{
    *item = node->kind == RX_NODE_REPEAT ? node->repeat.quantifier : node->span;
    bool bracketed = node->kind == RX_NODE_SET ||
                     (rx_node_is_group(node, RX_GROUP_CAPTURE) && node->group.name.length == 0);
    if (span_is_empty(*item) || node->kind == RX_NODE_BRANCH || node->kind == RX_NODE_DOT ||
        (node->kind == RX_NODE_GROUP && !bracketed))
        return false;
    RxText text = why_source(why, *item);
    bool escape = text.data[0] == '\\';
    if (escape ? text.length < 2 || !isalnum((unsigned char)text.data[1])
               : node->kind == RX_NODE_CHAR)
        return false;
    if (!memmem(why->subject.data, why->subject.length, text.data, escape ? 2 : 1))
        return false;
    change_insert(change, item->start, "\\");
    if (bracketed && !escape)
        change_insert(change, item->end - 1, "\\");
    return true;
}

void suspect_special_characters(Why *why, Suspects *suspects)
{
    size_t first = suspects->count;
    const RxNode *root = why->tree ? why->tree->root : NULL;
    size_t looks = 0;
    for (const RxNode *node = root; node && suspects->count < first + MOST_SPECIAL_SUSPECTS &&
                                    looks++ * why->subject.length < why->budget;
         node = rx_node_walk(node, root)) {
        Change change = {0};
        Finding finding = {REASON_UNESCAPED, .node = node};
        if (escape_node(why, node, &change, &finding.item))
            suspects_add(suspects, finding, change);
    }
    suspect_whole_text(why, suspects);
}

void suspect_whole_text(Why *why, Suspects *suspects)
{
    RxText source = why->debugger->source;
    if (!memmem(why->subject.data, why->subject.length, source.data, source.length))
        return;
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        if (source.data[i] && strchr("\\^$.[]|()?*+{", source.data[i]))
            buffer_add_byte(&text, '\\');
        buffer_add_byte(&text, source.data[i]);
    }
    suspect_rewrite(why, suspects, (Finding){REASON_UNESCAPED, .item = why_whole_pattern(why)},
                    &text);
}
