#include "src/source/flow/names.h"

#include "src/base/memory.h"
#include "src/source/flow/shapes.h"

/* Scopes that are no bracket. */
enum {
    SCOPE_CLASSES = UINT32_MAX - 1,   /* its variables are the classes, written at their blocks */
    SCOPE_ANY_CLASS = UINT32_MAX - 2, /* the members of them all, for those that are inherited */
    MAX_NAME = 200,
    MAX_WRITES = 16, /* that may reach one place */
};

/* ---- Variables ---- */

/* The variable's number; 0 if there is none and `adds` is false. */
static uint32_t variable_in(const Reader *reader, uint32_t scope, RxText name, bool adds)
{
    Names *names = reader->names;
    bool is_member = scope >= SCOPE_ANY_CLASS || bracket_kind(reader, scope) == BRACKET_CLASS;
    /* PHP declares $name, and uses $this->name. */
    if (is_member && reader_is(reader, SOURCE_PHP) && name.length > 0 && name.data[0] == '$')
        name = (RxText){name.data + 1, name.length - 1};
    if (name.length == 0 || name.length > MAX_NAME)
        return 0;
    uint32_t key[2 + MAX_NAME / sizeof(uint32_t)] = {scope};
    size_t count = 1 + (name.length + sizeof key[0] - 1) / sizeof key[0];
    memcpy(key + 1, name.data, name.length);
    if (!adds)
        return rx_interner_find(&names->variables, key, count);
    uint32_t variable = rx_interner_add(&names->variables, key, count);
    if (variable == 0)
        memory_exhausted();
    return variable;
}

/* The variable that a bare name at the token `at` stands for, or 0. */
static uint32_t look_up(Reader *reader, RxText name, uint32_t at)
{
    bool sees_members = !reader_is(reader, SOURCE_JS) && !reader_is(reader, SOURCE_PHP);
    bool is_local = reader_is(reader, SOURCE_PHP) && name.length > 0 && name.data[0] == '$';
    for (int scopes = 0; scopes < MAX_SCOPES && at > 0; scopes++) {
        reader_charge(reader, 2);
        at = token_at(reader->tokens, at)->parent;
        BracketKind kind = bracket_kind(reader, at);
        uint32_t variable =
            kind != BRACKET_CLASS || sees_members ? variable_in(reader, at, name, false) : 0;
        if (variable || (kind == BRACKET_FUNCTION && is_local))
            return variable;
        sees_members &= kind != BRACKET_FUNCTION || reader_is(reader, SOURCE_JAVA);
    }
    return 0;
}

static Writes writes_of(const Reader *reader, uint32_t variable)
{
    const Names *names = reader->names;
    if (variable == 0 || variable + 1 >= names->starts.count)
        return (Writes){0};
    size_t start = names->starts.items[variable];
    return (Writes){names->writes.items + start, names->starts.items[variable + 1] - start};
}

static bool is_own_member(const Reader *reader, uint32_t member)
{
    return token_is(reader->tokens, member - 2, reader->language->self) &&
           !shape_is_member(reader, member - 2);
}

/* The block of the class that the member belongs to; SCOPE_OUTER if that is not known. */
static uint32_t class_of(const Reader *reader, uint32_t member)
{
    if (is_own_member(reader, member)) {
        uint32_t class = bracket_around(reader, member, BRACKET_CLASS);
        return class > 0 ? class : SCOPE_ANY_CLASS;
    }
    const Names *names = reader->names;
    uint32_t class =
        token_is_name(reader->tokens, member - 2)
            ? variable_in(reader, SCOPE_CLASSES, token_text(reader->tokens, member - 2), false)
            : 0;
    /* The classes were the first variables. */
    return class > 0 ? names->classes.items[class - 1] : SCOPE_OUTER;
}

/* ---- Gathering the writes ---- */

static int compare_writes(const void *left, const void *right)
{
    const Write *a = left, *b = right;
    if (a->variable != b->variable)
        return a->variable < b->variable ? -1 : 1;
    if (a->token != b->token)
        return a->token < b->token ? -1 : 1;
    return (int)a->kind - (int)b->kind;
}

/* Turns the tokens that name the classes into their blocks, in the order of their variables. */
static void number_classes(const Reader *reader)
{
    Names *names = reader->names;
    size_t count = 0;
    for (size_t i = 0; i < names->classes.count; i++) {
        uint32_t name = names->classes.items[i], block = block_after(reader, name);
        if (block > 0 &&
            variable_in(reader, SCOPE_CLASSES, token_text(reader->tokens, name), true) > count)
            names->classes.items[count++] = block;
    }
}

static void keep_write(const Reader *reader, FoundWrite found, uint32_t variable)
{
    found.write.variable = variable;
    if (variable > 0 && found.write.kind != WRITE_NOTHING)
        PUSH(&reader->names->writes, found.write);
}

static bool is_borrowed(const Reader *reader, const FoundWrite *found)
{
    return reader_is(reader, SOURCE_PYTHON) &&
           token_kind(reader->tokens, found->scope) == TOKEN_OPEN &&
           variable_in(reader, borrowed_scope(reader, found->scope), found->name, false);
}

static void declare_variables(const Reader *reader)
{
    Names *names = reader->names;
    for (size_t i = 0; i < names->found.count; i++) {
        FoundWrite *found = &names->found.items[i];
        if (shape_is_member(reader, found->write.token))
            found->scope = class_of(reader, found->write.token);
        else if (is_borrowed(reader, found))
            found->scope = SCOPE_OUTER;
        if (found->scope == SCOPE_OUTER)
            continue;
        keep_write(reader, *found, variable_in(reader, found->scope, found->name, true));
        if (found->scope != SCOPE_ANY_CLASS && bracket_kind(reader, found->scope) == BRACKET_CLASS)
            keep_write(reader, *found, variable_in(reader, SCOPE_ANY_CLASS, found->name, true));
    }
}

static void gather(Reader *reader)
{
    Names *names = reader->names = memory_alloc(1, sizeof *names);
    names->brackets = memory_alloc(reader->tokens->list.count, 1);
    writes_find(reader);
    number_classes(reader);
    declare_variables(reader);
    for (size_t i = 0; i < names->found.count; i++) {
        FoundWrite found = names->found.items[i];
        if (found.scope != SCOPE_OUTER || shape_is_member(reader, found.write.token))
            continue;
        uint32_t variable = look_up(reader, found.name, found.write.token);
        keep_write(reader, found, variable ? variable : variable_in(reader, 0, found.name, true));
    }
    if (names->writes.count > 0)
        qsort(names->writes.items, names->writes.count, sizeof(Write), compare_writes);
    for (size_t i = 0; i < names->writes.count; i++) {
        while (names->starts.count <= names->writes.items[i].variable)
            PUSH(&names->starts, i);
    }
    PUSH(&names->starts, names->writes.count);
}

void names_free(Reader *reader)
{
    Names *names = reader->names;
    if (!names)
        return;
    free(names->found.items);
    free(names->brackets);
    rx_interner_free(&names->variables);
    free(names->writes.items);
    free(names->starts.items);
    free(names->classes.items);
    free(names);
}

/* ---- Which of them reach a place ---- */

static bool holds(const Tokens *tokens, uint32_t open, uint32_t token)
{
    return open < token && token < token_at(tokens, open)->partner;
}

/* Whether the write is a statement of its block, with no condition before it. */
static bool is_statement(const Reader *reader, const Write *write)
{
    const Tokens *tokens = reader->tokens;
    uint32_t at = write->token;
    for (int seen = 0; seen < MAX_SCOPES && !token_is(tokens, at - 1, "; { }"); seen++, at--) {
        if (token_at(tokens, at)->starts_line && shape_ends_operand(reader, at - 1))
            return true;
        if (token_is(tokens, at - 1, "else") ||
            !(token_is_name(tokens, at - 1) || shape_is_member(reader, at)))
            return false;
    }
    return token_is(tokens, token_at(tokens, write->token)->parent, "{");
}

/* Whether the write is sure to have run, in this call of the function, when `at` is reached. */
static bool comes_first(const Reader *reader, const Write *write, uint32_t at)
{
    return holds(reader->tokens, token_at(reader->tokens, write->token)->parent, at) &&
           bracket_around(reader, at, BRACKET_FUNCTION) ==
               bracket_around(reader, write->token, BRACKET_FUNCTION) &&
           is_statement(reader, write);
}

/* The last token that can run between the write and `at`: a block round `at` may be a loop. */
static uint32_t horizon(const Reader *reader, const Write *write, uint32_t at)
{
    uint32_t block = token_at(reader->tokens, write->token)->parent, end = at;
    for (int scopes = 0; scopes < MAX_SCOPES && at > 0; scopes++) {
        at = token_at(reader->tokens, at)->parent;
        if (at == block)
            break;
        end = token_at(reader->tokens, at)->partner;
    }
    return end;
}

static bool is_within_value(Reader *reader, const Write *write, uint32_t at)
{
    return write->kind != WRITE_UNKNOWN && at < shape_expression_from(reader, write->value).end;
}

static Writes reaching(Reader *reader, uint32_t variable, uint32_t at)
{
    Writes all = writes_of(reader, variable);
    size_t before = 0;
    for (size_t after = all.count; before < after;) {
        size_t middle = before + (after - before) / 2;
        if (all.items[middle].token < at)
            before = middle + 1;
        else
            after = middle;
    }
    /* In `x = x + "a"`, the second x is not yet written. */
    size_t own = before > 0 && is_within_value(reader, &all.items[before - 1], at);
    for (size_t first = before - own; first > 0 && before - first < MAX_WRITES; first--) {
        const Write *write = &all.items[first - 1];
        if (!comes_first(reader, write, at))
            continue;
        bool is_own_sure = own && token_at(reader->tokens, all.items[before - 1].token)->parent ==
                                      token_at(reader->tokens, write->token)->parent;
        size_t end = before - own;
        for (uint32_t last = horizon(reader, write, at); !is_own_sure && end < all.count &&
                                                         end - first < MAX_WRITES &&
                                                         all.items[end].token < last;)
            end++;
        return (Writes){write, end - first + 1};
    }
    return all.count <= MAX_WRITES && !own ? all : (Writes){0};
}

Writes names_find(Reader *reader, RxText name, uint32_t at)
{
    if (!reader->names)
        gather(reader);
    return reaching(reader, look_up(reader, name, at), at);
}

Writes names_find_token(Reader *reader, uint32_t token)
{
    RxText name = token_text(reader->tokens, token);
    if (!shape_is_member(reader, token))
        return names_find(reader, name, token);
    if (!reader->names)
        gather(reader);
    uint32_t class = class_of(reader, token);
    uint32_t variable = class == SCOPE_OUTER ? 0 : variable_in(reader, class, name, false);
    if (variable == 0 && is_own_member(reader, token))
        variable = variable_in(reader, SCOPE_ANY_CLASS, name, false);
    return reaching(reader, variable, token);
}

Writes names_find_possible(Reader *reader, uint32_t token)
{
    Writes writes = names_find_token(reader, token);
    if (writes.count > 0 || !(shape_is_member(reader, token) || reader_is(reader, SOURCE_JAVA)))
        return writes;
    RxText name = token_text(reader->tokens, token);
    writes = writes_of(reader, variable_in(reader, SCOPE_ANY_CLASS, name, false));
    writes.count = RX_MIN(writes.count, (size_t)MAX_WRITES);
    return writes;
}
