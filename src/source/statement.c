#include "src/source/statement.h"

#include "src/base/memory.h"
#include "src/source/flow/shapes.h"

/* ---- A string without its quotes ---- */

static bool has_token(const Tokens *tokens, TokenKind kind)
{
    for (uint32_t at = 1; at < tokens->list.count; at++) {
        if (token_kind(tokens, at) == kind)
            return true;
    }
    return false;
}

/* Outside its strings and comments, code has no backslash. */
static bool has_stray_backslash(const Tokens *tokens)
{
    for (uint32_t at = 1; at < tokens->list.count; at++) {
        if (token_at(tokens, at)->sign[0] == '\\')
            return true;
        if (token_kind(tokens, at) == TOKEN_STRING || token_kind(tokens, at) == TOKEN_PATTERN)
            break;
    }
    return false;
}

/* A name alone, a call, a member, an assignment, or anything with spaces in it. */
static bool may_be_code(const Reader *reader)
{
    const Tokens *tokens = reader->tokens;
    if (has_token(tokens, TOKEN_STRING) || has_token(tokens, TOKEN_PATTERN) ||
        tokens->comments.count > 0 || tokens->list.count <= 3)
        return true;
    for (uint32_t at = 1; at + 1 < tokens->list.count; at++) {
        bool is_in_class = token_is(tokens, token_at(tokens, at)->parent, "[");
        bool is_spaced =
            at > 1 && token_at(tokens, at - 1)->span.end < token_at(tokens, at)->span.start;
        bool is_reached = token_is_name(tokens, at) &&
                          ((token_is(tokens, at + 1, "( [") && !token_is(tokens, at + 2, "? ^")) ||
                           (shape_is_member(reader, at + 2) && token_is_name(tokens, at + 2)));
        bool assigns = token_is(tokens, at, "; =") && !token_is(tokens, at - 1, "? <");
        if (!is_in_class && (is_spaced || is_reached || assigns))
            return true;
    }
    return false;
}

bool statement_is_unquoted(const Reader *reader)
{
    const Tokens *tokens = reader->tokens;
    RxText text = text_trim(tokens->text);
    if (text.length == 0 || reader_is(reader, SOURCE_PERL))
        return false;
    if (reader_is(reader, SOURCE_PHP)) {
        Scanner rest = {text, 0};
        bool is_attribute = scanner_sees(&rest, "#[") && text.data[text.length - 1] == ']';
        bool is_list = is_one_of(text.data[0], "([") && has_token(tokens, TOKEN_STRING);
        return !is_name_byte(text.data[0]) && !is_one_of(text.data[0], "$'\"\\<.") &&
               !is_attribute && !is_list && !scanner_sees(&rest, "//") &&
               !scanner_skip_past(&rest, "preg_");
    }
    return text.data[0] == '^' || has_stray_backslash(tokens) || !may_be_code(reader);
}

/* ---- A string among code ---- */

#define SEPARATORS ", ; = : => := return"

/* The expression that the string at the token is a part of. */
static Range expression_around(Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    for (;;) {
        uint32_t parent = token_at(tokens, token)->parent, first = token;
        while (first > parent + 1 && !token_is(tokens, first - 1, SEPARATORS) &&
               !token_is(tokens, first - 2, "define") && reader_spend(reader, 1, (RxSpan){0}))
            first = token_before(tokens, first);
        Range rest = {first, token_at(tokens, parent)->partner};
        Range range = range_take(tokens, &rest, SEPARATORS);
        while (range.end > token + 1 && token_is(tokens, range.end - 1, ") ] }") &&
               token_kind(tokens, range.end - 1) == TOKEN_SIGN)
            range.end--; /* it closes what was not pasted */
        Range call = shape_operand_before(reader, token_after(tokens, parent));
        bool is_passed_on = token_is(tokens, parent, "(") &&
                            (call.first == parent || function_is_called(reader, call));
        if (!is_passed_on || reader->fuel == 0)
            return range;
        token = parent;
    }
}

static bool suggests_pattern(RxText name)
{
    static const char *const signs[] = {"regex", "pattern", "match",   "preg",    "re_",
                                        "_re",   "search",  "compile", "extract", "grep"};
    char *word = memory_copy_text(name);
    size_t i = 0;
    while (i < RX_COUNT_OF(signs) && !strcasestr(word, signs[i]))
        i++;
    free(word);
    return i < RX_COUNT_OF(signs);
}

/* Whether the way it is written, or the name before it, says that it is a pattern. */
static bool is_marked(Reader *reader, Range range)
{
    const Tokens *tokens = reader->tokens;
    uint32_t parent = token_at(tokens, range.first)->parent;
    if (token_is(tokens, range.first - 1, "= : =>"))
        return suggests_pattern(token_text(tokens, range.first - 2));
    if (token_kind(tokens, range.first) != TOKEN_STRING)
        return false;
    RxText body = reader_text(reader, token_literal(tokens, range.first)->body);
    if (reader_is(reader, SOURCE_PHP))
        return body.length > 2 && is_one_of(body.data[0], "/~#%@!") &&
               memchr(body.data + 1, body.data[0], body.length - 1);
    if (literal_quoting(reader, range.first).is_raw && !reader_is(reader, SOURCE_PERL))
        return true;
    return token_is(tokens, parent, "(") && range.first == parent + 1 &&
           (suggests_pattern(token_text(tokens, parent - 1)) || reader_is(reader, SOURCE_C));
}

static bool is_argument(const Reader *reader, Range range)
{
    uint32_t parent = token_at(reader->tokens, range.first)->parent;
    return token_is(reader->tokens, parent, "(");
}

static bool is_key(const Reader *reader, Range range)
{
    uint32_t parent = token_at(reader->tokens, range.first)->parent;
    return token_is(reader->tokens, range.end, ": =>") ||
           (token_is(reader->tokens, parent, reader_is(reader, SOURCE_PERL) ? "[ {" : "[") &&
            shape_ends_operand(reader, parent - 1)) ||
           (token_is(reader->tokens, parent - 1, "define") && range.first == parent + 1);
}

/* Flags may follow in a call that the table lacks, or that was not pasted: "a+", re.I. */
static bool take_flags_after(Reader *reader, Range range, Flags *flags)
{
    const Tokens *tokens = reader->tokens;
    if (!token_is(tokens, range.end, ",") ||
        (is_argument(reader, range) && reader_is(reader, SOURCE_JS)))
        return false;
    uint32_t end = token_at(tokens, token_at(tokens, range.first)->parent)->partner;
    for (Range rest = {range.end + 1, end}; !range_is_empty(rest);) {
        Range argument = range_take(tokens, &rest, ", ) ;");
        shape_take_keyword(reader, &argument);
        *flags = (Flags){0};
        if (!range_is_empty(argument) && token_kind(tokens, argument.first) != TOKEN_NUMBER &&
            evaluate_flags(reader, argument, flags))
            return true;
    }
    return false;
}

/* `range` is an argument. */
static void assume_search(Drafts *drafts, Draft *draft, Range range)
{
    const Tokens *tokens = drafts->reader->tokens;
    uint32_t callee = token_at(tokens, range.first)->parent - 1;
    Buffer note = {0};
    notes_add(&note, "rxdbg does not know how `%.*s` runs a pattern, so it assumes a search.",
              BRIEFLY(token_text(tokens, callee)));
    PUSH(&draft->calls,
         (SourceCall){.span = token_at(tokens, callee)->span,
                      .all = draft->has_g,
                      .notes = memory_keep(&drafts->found->arena, buffer_text(&note)).data});
    buffer_free(&note);
}

void statement_note_callees(Drafts *drafts)
{
    Reader *reader = drafts->reader;
    for (size_t i = 0; i < drafts->list.count; i++) {
        Draft *draft = &drafts->list.items[i];
        uint32_t callee = token_at(reader->tokens, draft->value.first)->parent - 1;
        if (draft->calls.count == 0 && range_is_pattern(reader->tokens, draft->value) &&
            is_argument(reader, draft->value) && token_is_name(reader->tokens, callee) &&
            shape_ends_operand(reader, callee) && !token_is(reader->tokens, callee, "RegExp"))
            assume_search(drafts, draft, draft->value);
    }
}

typedef struct {
    Range first;
    size_t count;
} Candidates;

static void add_candidate(Candidates *candidates, Range range)
{
    if (candidates->count++ == 0)
        candidates->first = range;
}

void statement_find_string(Drafts *drafts)
{
    Reader *reader = drafts->reader;
    const Tokens *tokens = reader->tokens;
    Candidates all = {0}, marked = {0};
    for (uint32_t at = 1; at < tokens->list.count && reader->fuel > 0; at++) {
        if (token_kind(tokens, at) != TOKEN_STRING)
            continue;
        Range range = expression_around(reader, at);
        bool is_target = token_is(tokens, range.end, "=");
        at = RX_MAX(at, range.end - 1);
        if (is_key(reader, range) || is_target)
            continue;
        add_candidate(&all, range);
        if (is_marked(reader, range))
            add_candidate(&marked, range);
    }
    Flags flags = {0};
    bool has_letters = reader_is(reader, SOURCE_JS) && take_flags_after(reader, all.first, &flags);
    bool is_alone = all.count == 1U + has_letters &&
                    (!is_argument(reader, all.first) ||
                     token_is(tokens, token_at(tokens, all.first.first)->parent - 1, "define"));
    if (!is_alone && marked.count != 1)
        return;
    Range range = is_alone ? all.first : marked.first;
    bool has_flags = take_flags_after(reader, range, &flags);
    size_t number = drafts_add(
        drafts, (Given){range, shape_core(reader, range), .flags = has_flags ? &flags : NULL});
    if (number > 0 && !is_alone && is_argument(reader, range))
        assume_search(drafts, &drafts->list.items[number - 1], range);
}
