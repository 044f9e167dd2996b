/* Going through a text's calls, and from each back to the patterns that it may be given. */
#include "src/base/memory.h"
#include "src/source/calls/drafts.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

static void add_given(Drafts *drafts, Given given, Patterns *patterns)
{
    size_t number = drafts_add(drafts, given);
    if (number > 0)
        PUSH(&patterns->numbers, number);
    patterns->has_any = true;
}

static void add_arguments(Drafts *drafts, const Site *site, Patterns *patterns);

bool drafts_add_compiled(Drafts *drafts, Range value, Patterns *patterns)
{
    Site site;
    if (range_is_pattern(drafts->reader->tokens, value))
        add_given(drafts, (Given){.written = value, value}, patterns);
    else if (site_ending(drafts->reader, value, COMPILES, &site))
        add_arguments(drafts, &site, patterns);
    else
        return false;
    return true;
}

void drafts_add_receivers(Drafts *drafts, const Site *site, Patterns *patterns)
{
    if (!reader_enter(drafts->reader, site->receiver))
        return;
    Choices choices = choices_of(drafts->reader, site->receiver);
    for (size_t i = 0; i < choices.count; i++) {
        Site maker;
        if (site->row->owner == ON_PATTERN)
            drafts_add_compiled(drafts, choices.items[i], patterns);
        else if (site_ending(drafts->reader, choices.items[i], MAKES_MATCHER, &maker))
            drafts_add_receivers(drafts, &maker, patterns);
    }
    reader_leave(drafts->reader);
}

static void doubt_plain_text(Drafts *drafts, Given given)
{
    Reader *reader = drafts->reader;
    RxSpan span = range_span(reader->tokens, given.written);
    if (token_kind(reader->tokens, given.value.first) != TOKEN_STRING) {
        reader_unknown(reader, span);
    } else {
        parts_add(reader, given.value); /* a patch of it would change this text too */
        reader_decline(reader, span, NULL, "to this `%s` a string is plain text, not a pattern",
                       given.site->row->name);
    }
    drafts_doubt(drafts);
}

static bool is_one_space(Reader *reader, Range value)
{
    Constant string = {0};
    bool is = evaluate_string(reader, value, &string) &&
              rx_text_equal(buffer_text(&string.text), rx_text(" "));
    constant_free(&string);
    return is;
}

/* Perl's split ' ' has rules of its own, and Java's 'c' is no string. */
static bool is_no_pattern(Drafts *drafts, Given given)
{
    Reader *reader = drafts->reader;
    if (!range_is_single(reader->tokens, given.value) ||
        token_kind(reader->tokens, given.value.first) != TOKEN_STRING)
        return false;
    const Literal *literal = token_literal(reader->tokens, given.value.first);
    if (reader_is(reader, SOURCE_JAVA))
        return reader->tokens->text.data[literal->open] == '\'';
    if (!reader_is(reader, SOURCE_PERL) || !given.site || !is_one_space(reader, given.value))
        return false;
    reader_decline(reader, range_span(reader->tokens, given.value), NULL,
                   "to `split` a single space is no pattern");
    rx_error_hint(&reader->problem.error,
                  "It skips the white space at the start, and then splits as /\\s+/ does.");
    drafts_doubt(drafts);
    return true;
}

static void add_argument(Drafts *drafts, Given given, Patterns *patterns);

static void add_list(Drafts *drafts, Given given, Range items, Patterns *patterns)
{
    while (!range_is_empty(items)) {
        Range value = range_take(drafts->reader->tokens, &items, ",");
        Range key = range_take(drafts->reader->tokens, &value, "=>");
        given.written = range_is_empty(value) || (given.site->row->does & TAKES_KEYS) ? key : value;
        add_argument(drafts, given, patterns);
    }
}

/* JavaScript's new RegExp(other, "g") gives a compiled pattern other flags. */
static bool add_copy(Drafts *drafts, Given given, Patterns *patterns)
{
    Site inner;
    if (!site_ending(drafts->reader, given.value, COMPILES, &inner))
        return false;
    given.value =
        shape_core(drafts->reader, site_argument(drafts->reader, &inner, PATTERN_PARAMETERS));
    add_given(drafts, given, patterns);
    return true;
}

/* A variable that also holds unknown strings may hold its known ones only for other purposes. */
static bool has_unknown_string(Reader *reader, const Choices *choices)
{
    bool is_known = true;
    for (size_t i = 0; i < choices->count && is_known; i++) {
        Range value = choices->items[i], items;
        Constant string = {0};
        Site site;
        is_known =
            range_is_pattern(reader->tokens, value) || shape_is_list(reader, value, &items) ||
            site_ending(reader, value, COMPILES, &site) || evaluate_string(reader, value, &string);
        constant_free(&string);
    }
    return !is_known;
}

static void add_argument(Drafts *drafts, Given given, Patterns *patterns)
{
    Reader *reader = drafts->reader;
    unsigned does = given.site ? given.site->row->does : 0;
    if (range_is_empty(given.written) || !reader_enter(reader, given.written))
        return;
    Choices choices = choices_of(reader, given.written);
    given.varies = choices.varies;
    if (choices.count > 1 && !(does & STRING_IS_TEXT) && has_unknown_string(reader, &choices))
        choices = (Choices){{given.written}, .count = 1};
    for (size_t i = 0; i < choices.count; i++) {
        Range items;
        given.value = choices.items[i];
        if (given.flags ? add_copy(drafts, given, patterns)
                        : drafts_add_compiled(drafts, given.value, patterns))
            continue;
        if ((does & TAKES_LIST) && shape_is_list(reader, given.value, &items) &&
            !range_is_empty(items))
            add_list(drafts, given, items, patterns);
        else if (does & STRING_IS_TEXT)
            doubt_plain_text(drafts, given);
        else if (!is_no_pattern(drafts, given))
            add_given(drafts, given, patterns);
    }
    reader_leave(reader);
}

/* pandas has `case=False`. */
static bool add_case_keyword(const Reader *reader, const Site *site, Flags *flags)
{
    Range value = site_argument(reader, site, "case");
    bool is_caseless = !range_is_empty(value) && token_is(reader->tokens, value.first, "False");
    flags->options |= is_caseless ? RX_CASELESS : 0;
    return is_caseless;
}

static void add_arguments(Drafts *drafts, const Site *site, Patterns *patterns)
{
    Reader *reader = drafts->reader;
    Range pattern = site_argument(reader, site, PATTERN_PARAMETERS);
    Range letters = site_argument(reader, site, FLAG_PARAMETERS);
    Flags flags = {0};
    /* Python's *arguments and **keywords may hold the flags. */
    Range rest = site->arguments, last = rest;
    while (!range_is_empty(rest) && reader_is(reader, SOURCE_PYTHON))
        last = range_take(reader->tokens, &rest, ",");
    if (range_is_empty(letters) && token_is(reader->tokens, last.first, "* **"))
        letters = last;
    if (range_is_empty(letters) || evaluate_flags(reader, letters, &flags)) {
        bool has_flags = add_case_keyword(reader, site, &flags) || !range_is_empty(letters);
        add_argument(drafts, (Given){pattern, .site = site, .flags = has_flags ? &flags : NULL},
                     patterns);
        return;
    }
    /* It is skipped once, when its own turn comes, and not for each call that leads to it. */
    if (site->name == drafts->at)
        drafts_skip(drafts, range_span(reader->tokens, pattern));
    patterns->has_any = true;
}

/* A variable of type Pattern is no subject, even if its value is not known. */
static bool is_typed_pattern(Reader *reader, Range receiver)
{
    if (!reader_is(reader, SOURCE_JAVA) || !shape_is_path(reader, receiver))
        return false;
    Writes writes = names_find_token(reader, receiver.end - 1);
    return writes.count > 0 && token_is(reader->tokens, writes.items[0].token - 1, "Pattern");
}

/* False if the site turns out to be no such call. */
static bool take_site(Drafts *drafts, const Site *site)
{
    Reader *reader = drafts->reader;
    Patterns patterns = {0};
    bool is_method = site->row->owner == ON_PATTERN || site->row->owner == ON_MATCHER;
    if (is_method && range_is_empty(site->receiver))
        return false;
    (is_method ? drafts_add_receivers : add_arguments)(drafts, site, &patterns);
    for (size_t i = 0; i < patterns.numbers.count; i++) {
        if (!(site->row->does & (COMPILES | MAKES_MATCHER)))
            draft_add_call(drafts, &drafts->list.items[patterns.numbers.items[i] - 1], site);
    }
    free(patterns.numbers.items);
    drafts->has_loose_matcher |= site->row->owner == ON_MATCHER && !patterns.has_any;
    bool has_twin = is_method && strcmp(site->row->name, "split") == 0;
    if (is_method && !patterns.has_any && reader->is_pasted && !has_twin) {
        reader_unknown(reader, range_span(reader->tokens, site->receiver));
        drafts_doubt(drafts);
    }
    return patterns.has_any || !is_method || (has_twin && is_typed_pattern(reader, site->receiver));
}

/* ---- Perl's operators ---- */

static void add_operators(Drafts *drafts, Patterns *patterns, uint32_t token)
{
    for (size_t i = 0; i < patterns->numbers.count; i++)
        draft_add_operator(drafts, &drafts->list.items[patterns->numbers.items[i] - 1], token);
    free(patterns->numbers.items);
}

/* m/$name/ with no flags that matter runs the pattern that $name has compiled. */
static bool add_lone_variable(Drafts *drafts, uint32_t token, Patterns *patterns)
{
    Reader *reader = drafts->reader;
    const Literal *literal = token_literal(reader->tokens, token);
    Scanner in = scanner_of(reader->tokens->text, literal->body);
    if (reader->tokens->text.data[literal->open] == '\'' || !scanner_take(&in, "$") ||
        scanner_take_while(&in, is_name_byte).length == 0 || !scanner_done(&in))
        return false;
    Writes writes = names_find(reader, reader_text(reader, literal->body), token);
    if (writes.count != 1 || writes.items[0].kind != WRITE_VALUE)
        return false;
    Range value = shape_expression_from(reader, writes.items[0].value);
    return range_is_pattern(reader->tokens, value) &&
           text_is_any(token_prefix(reader->tokens, value.first), "qr") &&
           drafts_add_compiled(drafts, value, patterns);
}

static void take_literal(Drafts *drafts, uint32_t token)
{
    Reader *reader = drafts->reader;
    const Tokens *tokens = reader->tokens;
    Range range = {token, token_after(tokens, token)};
    bool is_split = token_is(tokens, token - 1 - token_is(tokens, token - 1, "("), "split");
    Patterns patterns = {0};
    RxSpan body = token_literal(tokens, token)->body;
    if (!reader_is(reader, SOURCE_PERL) || is_split ||
        text_is_any(token_prefix(tokens, token), "qr")) {
        drafts_add(drafts, (Given){.written = range, range});
    } else if (body.start == body.end && !token_literal(tokens, token)->is_unclosed) {
        reader_decline(reader, token_at(tokens, token)->span, "built at run time",
                       "to Perl an empty pattern means the last one that matched");
        drafts_skip(drafts, token_at(tokens, token)->span);
    } else if (!add_lone_variable(drafts, token, &patterns)) {
        add_given(drafts, (Given){.written = range, range}, &patterns);
    }
    add_operators(drafts, &patterns, token);
}

/* After =~, any expression is a pattern. */
static void take_binding(Drafts *drafts, uint32_t sign)
{
    const Tokens *tokens = drafts->reader->tokens;
    TokenKind kind = token_kind(tokens, sign + 1);
    Patterns patterns = {0};
    if (kind == TOKEN_OTHER || kind == TOKEN_SIGN ||
        (kind == TOKEN_PATTERN && !text_is_any(token_prefix(tokens, sign + 1), "qr")))
        return;
    add_argument(drafts, (Given){.written = shape_operand_from(drafts->reader, sign + 1)},
                 &patterns);
    add_operators(drafts, &patterns, sign);
}

static void skip_rest(Drafts *drafts, RxSpan rest, const char *why)
{
    reader_decline(drafts->reader, (RxSpan){rest.start, rest.start}, why,
                   "the rest of the text is not read: %s", why);
    drafts_skip(drafts, rest);
}

void drafts_collect(Drafts *drafts)
{
    Reader *reader = drafts->reader;
    const Tokens *tokens = reader->tokens;
    for (uint32_t at = 1; at < tokens->list.count; at++) {
        const Token *token = token_at(tokens, at);
        if (reader->fuel == 0 || drafts->list.count + drafts->found->skips.count >= MAX_USES) {
            skip_rest(drafts, (RxSpan){token->span.start, (uint32_t)tokens->text.length},
                      reader->fuel == 0 ? "too involved to follow" : "too many patterns");
            return;
        }
        drafts->at = at;
        if (token->kind == TOKEN_PATTERN) {
            take_literal(drafts, at);
        } else if (token->kind == TOKEN_WORD) {
            for (Site site = {0}; site_next(reader, at, &site) && !take_site(drafts, &site);)
                continue;
        } else if (token->sign[1] == '~' && reader_is(reader, SOURCE_PERL)) {
            take_binding(drafts, at);
        }
    }
    if (tokens->too_deep.end > 0)
        skip_rest(drafts, tokens->too_deep, "literals nest too deeply");
}
