/* Finding every place that declares or changes a variable. When in doubt, a name is changed. */
#include "src/base/memory.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

enum {
    MAX_HEADING = 40, /* tokens between a keyword and what it introduces */
};

/* ---- Blocks ---- */

static bool is_class_word(const Reader *reader, uint32_t token)
{
    return token_is(reader->tokens, token, "class interface enum trait record") &&
           !shape_is_member(reader, token) && !reader_is(reader, SOURCE_PERL) &&
           (token_is(reader->tokens, token, "class") ||
            (token_kind(reader->tokens, token + 1) == TOKEN_WORD &&
             !reader_is(reader, SOURCE_PYTHON)));
}

static BracketKind classify_block(const Reader *reader, uint32_t open)
{
    const Tokens *tokens = reader->tokens;
    bool is_python = reader_is(reader, SOURCE_PYTHON);
    RxSpan span = token_at(tokens, open)->span;
    if (open == 0 || !token_is(tokens, open, "{") || (is_python && span.start < span.end))
        return BRACKET_PLAIN;
    if (token_is(tokens, open - 1, reader_is(reader, SOURCE_JAVA) ? "->" : "=>"))
        return reader_is(reader, SOURCE_PERL) ? BRACKET_PLAIN : BRACKET_FUNCTION;
    if (!token_at(tokens, open - 1)->is_operand && !token_is(tokens, open - 1, ">"))
        return BRACKET_PLAIN;
    BracketKind kind = BRACKET_PLAIN;
    uint32_t at = open;
    for (int seen = 0; seen < MAX_HEADING && token_kind(tokens, at - 1) != TOKEN_OPEN; seen++) {
        at = token_before(tokens, at);
        if (token_is(tokens, at, "; { ="))
            break;
        if (is_class_word(reader, at))
            return BRACKET_CLASS;
        if (token_is(tokens, at, "def function sub"))
            return BRACKET_FUNCTION;
        if (is_python || kind != BRACKET_PLAIN)
            continue;
        if (token_is(tokens, at,
                     "if elsif elseif else unless until while for foreach switch try "
                     "catch finally do with synchronized match"))
            break;
        /* A method has no keyword, but a name before its parameters. */
        if (token_kind(tokens, at) == TOKEN_WORD && token_is(tokens, at + 1, "( <") &&
            (reader_is(reader, SOURCE_JS) || reader_is(reader, SOURCE_JAVA)))
            kind = BRACKET_FUNCTION;
        if (kind != BRACKET_PLAIN && !token_is(tokens, at - 1, "record class extends"))
            break;
    }
    return kind;
}

BracketKind bracket_kind(const Reader *reader, uint32_t open)
{
    uint8_t *kind = &reader->names->brackets[open];
    if (*kind == BRACKET_UNSEEN)
        *kind = (uint8_t)classify_block(reader, open);
    return (BracketKind)*kind;
}

uint32_t bracket_around(const Reader *reader, uint32_t token, BracketKind kind)
{
    for (int scopes = 0; scopes < MAX_SCOPES && token > 0; scopes++) {
        token = token_at(reader->tokens, token)->parent;
        if (bracket_kind(reader, token) == kind)
            break;
    }
    return token;
}

uint32_t block_after(const Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    for (int seen = 0; seen < MAX_HEADING; seen++) {
        token = token_after(tokens, token);
        if (token_is(tokens, token, "{"))
            return token;
        if (token_kind(tokens, token) == TOKEN_CLOSE || token_is(tokens, token, "; ="))
            break;
    }
    return 0;
}

/* ---- Scopes ---- */

/* In Python and PHP, a function or a class owns every name that it assigns to. */
static uint32_t implied_scope(const Reader *reader, uint32_t name)
{
    uint32_t parent = token_at(reader->tokens, name)->parent;
    if (bracket_kind(reader, parent) == BRACKET_CLASS)
        return parent;
    if (!reader_is(reader, SOURCE_PYTHON) && !reader_is(reader, SOURCE_PHP))
        return SCOPE_OUTER;
    return RX_MAX(bracket_around(reader, name, BRACKET_FUNCTION),
                  bracket_around(reader, name, BRACKET_CLASS));
}

/* What is declared in the parentheses of `for (...) {` belongs to the block after them. */
static uint32_t declared_scope(const Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    uint32_t parent = token_at(tokens, token)->parent;
    if (token_is(tokens, token - 1, "for foreach") && block_after(reader, token))
        return block_after(reader, token);
    if (!token_is(tokens, parent, "("))
        return parent;
    uint32_t next = token_after(tokens, parent);
    return token_is(tokens, next, "{") ? next : token_at(tokens, parent)->parent;
}

static void add_write(Reader *reader, uint32_t name, uint32_t scope, WriteKind kind, uint32_t value)
{
    PUSH(&reader->names->found, (FoundWrite){{.token = name, .value = value, .kind = kind},
                                             token_text(reader->tokens, name),
                                             scope});
}

static bool is_variable(const Reader *reader, uint32_t token)
{
    bool has_sigils = reader_is(reader, SOURCE_PHP) || reader_is(reader, SOURCE_PERL);
    return token_kind(reader->tokens, token) == (has_sigils ? TOKEN_VARIABLE : TOKEN_WORD);
}

/* Every variable in the range gets a value that is not known. */
static void spoil(Reader *reader, Range range, uint32_t scope)
{
    if (range_is_empty(range) ||
        !reader_spend(reader, sizeof(FoundWrite) / 4 * (range.end - range.first),
                      range_span(reader->tokens, range)))
        return;
    for (uint32_t at = range.first; at < range.end; at++) {
        if (is_variable(reader, at) && !shape_is_member(reader, at + 2))
            add_write(reader, at, scope == SCOPE_OUTER ? implied_scope(reader, at) : scope,
                      WRITE_UNKNOWN, 0);
    }
}

static Range up_to(const Reader *reader, uint32_t first, const char *stops)
{
    const Tokens *tokens = reader->tokens;
    Range range = {first, first};
    for (int seen = 0; seen < MAX_HEADING && token_kind(tokens, range.end) != TOKEN_CLOSE &&
                       range.end < tokens->list.count && !token_is(tokens, range.end, stops);
         seen++)
        range.end = token_after(tokens, range.end);
    return range;
}

/* ---- Declarations ---- */

static bool is_arrow(const Reader *reader, uint32_t token)
{
    return !reader_is(reader, SOURCE_PERL) && !reader_is(reader, SOURCE_PYTHON) &&
           token_is(reader->tokens, token, reader_is(reader, SOURCE_JAVA) ? "->" : "=>");
}

/* The bracket in which what stands at `token` would be a parameter, or SCOPE_OUTER. */
static uint32_t parameter_scope(const Reader *reader, uint32_t token)
{
    const Tokens *tokens = reader->tokens;
    uint32_t next = token_after(tokens, token);
    if (token_is(tokens, next, "throws use") ||
        (token_is(tokens, next, ": ->") && !is_arrow(reader, next)))
        next = up_to(reader, next, "{ => ; ) =").end;
    if (is_arrow(reader, next))
        return token_is(tokens, next + 1, "{") ? next + 1 : token_at(tokens, token)->parent;
    bool is_function =
        token_is(tokens, next, "{") && bracket_kind(reader, next) == BRACKET_FUNCTION;
    return is_function || (token_is(tokens, token - 1, "catch") && token_is(tokens, next, "{"))
               ? next
               : SCOPE_OUTER;
}

static void read_parameters(Reader *reader, uint32_t open)
{
    uint32_t scope = parameter_scope(reader, open);
    if (scope == SCOPE_OUTER || (reader_is(reader, SOURCE_PHP) &&
                                 !token_is(reader->tokens, open - 1, "function fn use catch") &&
                                 !token_is(reader->tokens, open - 2, "function &")))
        return;
    reader->names->brackets[open] = BRACKET_PARAMETERS;
    for (Range list = range_inside(reader->tokens, open); !range_is_empty(list);) {
        Range parameter = range_take(reader->tokens, &list, ",");
        spoil(reader, range_take(reader->tokens, &parameter, ": ="), scope);
    }
}

/* After `const`, `my` and the like: one name, or a bracket of them. */
static void declare(Reader *reader, uint32_t target, uint32_t scope)
{
    const Tokens *tokens = reader->tokens;
    if (token_kind(tokens, target) == TOKEN_OPEN)
        spoil(reader, range_inside(tokens, target), scope);
    else if (token_is_name(tokens, target) && token_is(tokens, target + 1, "=>"))
        add_write(reader, target, scope, WRITE_VALUE, target + 2);
    else if (token_is_name(tokens, target))
        add_write(reader, target, scope,
                  token_is(tokens, target + 1, "of in (") ? WRITE_UNKNOWN : WRITE_NOTHING, 0);
}

static void read_js_declaration(Reader *reader, uint32_t keyword)
{
    const Tokens *tokens = reader->tokens;
    uint32_t scope = token_is(tokens, keyword, "var")
                         ? bracket_around(reader, keyword, BRACKET_FUNCTION)
                         : declared_scope(reader, keyword);
    for (uint32_t at = keyword; at == keyword || token_is(tokens, at, ",");
         at = shape_expression_from(reader, at + 1).end)
        declare(reader, at + 1, scope);
}

/* Java and C have no keyword: a name after a type is declared. */
static void read_typed_declaration(Reader *reader, uint32_t name)
{
    const Tokens *tokens = reader->tokens;
    uint32_t parent = token_at(tokens, name)->parent;
    bool follows_type =
        token_kind(tokens, name - 1) == TOKEN_WORD
            ? !token_is(tokens, name - 1, "return else case throw assert yield new")
            : token_is(tokens, name - 1, "> ]") && token_is(tokens, name + 1, "= :");
    if (follows_type && token_is(tokens, name + 1, "= ; , : )") &&
        bracket_kind(reader, parent) != BRACKET_PARAMETERS)
        add_write(reader, name, declared_scope(reader, name),
                  token_is(tokens, name + 1, ": )") ? WRITE_UNKNOWN : WRITE_NOTHING, 0);
}

static void read_python_keyword(Reader *reader, uint32_t at)
{
    const Tokens *tokens = reader->tokens;
    if (token_is(tokens, at, "for")) {
        spoil(reader, up_to(reader, at + 1, "in"), SCOPE_OUTER);
    } else if (token_is(tokens, at, "lambda")) {
        spoil(reader, up_to(reader, at + 1, ": ="), token_at(tokens, at)->parent);
    } else if (token_is(tokens, at, "as import")) {
        spoil(reader, up_to(reader, at + 1, token_is(tokens, at, "as") ? ", ; {" : ";"),
              SCOPE_OUTER);
    } else if (token_is(tokens, at, "global nonlocal")) {
        uint32_t scope = borrowed_scope(reader, bracket_around(reader, at, BRACKET_FUNCTION));
        for (Range list = up_to(reader, at + 1, ";"); !range_is_empty(list);)
            add_write(reader, range_take(tokens, &list, ",").first, scope, WRITE_NOTHING, 0);
    }
}

static void read_php_keyword(Reader *reader, uint32_t at)
{
    const Tokens *tokens = reader->tokens;
    if (token_is(tokens, at, "as global")) {
        spoil(reader, up_to(reader, at + 1, ";"), SCOPE_OUTER);
    } else if (token_is(tokens, at, "define") && token_kind(tokens, at + 2) == TOKEN_STRING &&
               token_is(tokens, at + 3, ",")) {
        RxText name = reader_text(reader, token_literal(tokens, at + 2)->body);
        PUSH(&reader->names->found, (FoundWrite){{.token = at, .value = at + 4}, name, 0});
    }
}

static void read_perl_keyword(Reader *reader, uint32_t at)
{
    const Tokens *tokens = reader->tokens;
    if (token_is(tokens, at, "my our state")) {
        declare(reader, at + 1, declared_scope(reader, at));
    } else if (token_is(tokens, at, "for foreach") && is_variable(reader, at + 1)) {
        spoil(reader, (Range){at + 1, at + 2}, SCOPE_OUTER);
    } else if (token_is(tokens, at, "constant") && token_is(tokens, at - 1, "use")) {
        Range list = {at + 1, at + 2};
        if (token_is(tokens, at + 1, "{"))
            list = range_inside(tokens, at + 1);
        while (!range_is_empty(list))
            declare(reader, range_take(tokens, &list, ",").first, 0);
    }
}

static void read_word(Reader *reader, uint32_t at)
{
    const Tokens *tokens = reader->tokens;
    if (shape_is_member(reader, at))
        return;
    if (is_class_word(reader, at))
        PUSH(&reader->names->classes, at + 1);
    else if (is_arrow(reader, at + 1) && !reader_is(reader, SOURCE_PHP))
        spoil(reader, (Range){at, at + 1}, parameter_scope(reader, at));
    else if (reader_is(reader, SOURCE_PYTHON))
        read_python_keyword(reader, at);
    else if (reader_is(reader, SOURCE_PHP))
        read_php_keyword(reader, at);
    else if (reader_is(reader, SOURCE_PERL))
        read_perl_keyword(reader, at);
    else if (reader_is(reader, SOURCE_C) && token_is(tokens, at, "define"))
        add_write(reader, at + 1, 0, WRITE_VALUE, at + 2);
    else if (!reader_is(reader, SOURCE_JS))
        read_typed_declaration(reader, at);
    else if (token_is(tokens, at, "const let var"))
        read_js_declaration(reader, at);
}

/* ---- Assignments ---- */

/* The name of `name: Type =`, or else what stands before the sign. */
static uint32_t target_of(const Reader *reader, uint32_t sign)
{
    const Tokens *tokens = reader->tokens;
    bool is_python = reader_is(reader, SOURCE_PYTHON);
    uint32_t at = sign, parent = token_at(tokens, sign)->parent;
    for (int seen = 0; seen < MAX_HEADING && (is_python || reader_is(reader, SOURCE_JS)); seen++) {
        at = token_before(tokens, at);
        if (at <= parent || token_is(tokens, at, "; { , = ?") || token_at(tokens, at)->starts_line)
            break;
        if (token_is(tokens, at, ":") &&
            (is_python || token_is(tokens, at - 2, "const let var ,") ||
             bracket_kind(reader, parent) == BRACKET_CLASS))
            return at - 1;
    }
    at = token_before(tokens, sign);
    bool is_array = reader_is(reader, SOURCE_C) && token_is(tokens, at, "[");
    return at - is_array;
}

static void read_assignment(Reader *reader, uint32_t sign, WriteKind kind)
{
    const Tokens *tokens = reader->tokens;
    uint32_t parent = token_at(tokens, sign)->parent, target = target_of(reader, sign);
    RxSpan bracket = token_at(tokens, parent)->span;
    bool is_python = reader_is(reader, SOURCE_PYTHON);
    bool is_keyword = is_python && bracket.start < bracket.end && token_is(tokens, sign, "=");
    if (is_keyword || target <= parent || bracket_kind(reader, parent) == BRACKET_PARAMETERS)
        return;
    uint32_t first = shape_operand_before(reader, token_after(tokens, target)).first;
    if (is_python && bracket.start == bracket.end && token_is(tokens, first - 1, ", *")) {
        for (int seen = 0; seen < MAX_HEADING && !token_is(tokens, first - 1, "; { } ="); seen++)
            first = token_before(tokens, first);
        spoil(reader, (Range){first, sign}, SCOPE_OUTER);
    } else if (token_is_name(tokens, target)) {
        add_write(reader, target, implied_scope(reader, target), kind, sign + 1);
    } else if (token_kind(tokens, target) == TOKEN_OPEN &&
               (first == target || token_is(tokens, first, "list"))) {
        spoil(reader, range_inside(tokens, target), SCOPE_OUTER);
    }
}

static void read_sign(Reader *reader, uint32_t at)
{
    const Tokens *tokens = reader->tokens;
    const char *sign = token_at(tokens, at)->sign;
    if (token_is(tokens, at, "= :="))
        read_assignment(reader, at, WRITE_VALUE);
    else if (sign[0] == reader->language->joiner[0] && sign[1] == '=')
        read_assignment(reader, at, WRITE_APPEND);
    else if (token_is(tokens, at, "+= -= *= /= |= &= %= ^= ||= &&= ?\?= //="))
        read_assignment(reader, at, WRITE_UNKNOWN);
    else if (token_is(tokens, at, "++ --"))
        spoil(reader, (Range){at - 1, at + 2}, SCOPE_OUTER);
    else if (reader_is(reader, SOURCE_PHP) && token_is(tokens, at, "&"))
        spoil(reader, (Range){at + 1, at + 2}, SCOPE_OUTER);
    else if (token_is(tokens, at, "=~") && (token_kind(tokens, at + 1) == TOKEN_OTHER ||
                                            (token_kind(tokens, at + 1) == TOKEN_PATTERN &&
                                             token_literal(tokens, at + 1)->replacement.end > 0))) {
        /* It comes after any assignment in the parentheses of (my $copy = $text) =~ s///. */
        uint32_t target = token_before(tokens, at);
        target += token_is(tokens, target, "(") ? 1 + token_is(tokens, target + 1, "my our") : 0;
        spoil(reader, (Range){target, target + 1}, SCOPE_OUTER);
    }
}

void writes_find(Reader *reader)
{
    const Tokens *tokens = reader->tokens;
    for (uint32_t at = 1; at < tokens->list.count; at++) {
        const Token *token = token_at(tokens, at);
        if (token->kind == TOKEN_WORD)
            read_word(reader, at);
        else if (token->kind == TOKEN_OPEN && token->sign[0] == '(')
            read_parameters(reader, at);
        else if (token->kind == TOKEN_SIGN && !is_one_of(token->sign[0], ",;"))
            read_sign(reader, at);
    }
}
