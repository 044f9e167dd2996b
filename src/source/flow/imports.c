#include "src/source/flow/imports.h"

#include "src/base/memory.h"
#include "src/source/flow/shapes.h"

enum {
    MAX_IMPORTS = 64,
};

#define PYTHON_MODULES "re regex re2"

static void add_import(Reader *reader, RxText name, RxText member, bool is_foreign)
{
    for (size_t i = 0; i < reader->imports.count; i++) {
        Import *earlier = &reader->imports.items[i];
        if (rx_text_equal(earlier->name, name)) {
            /* Of `try: import regex as re` and `except: import re`, the second can be followed. */
            earlier->is_foreign &= is_foreign;
            return;
        }
    }
    if (reader->imports.count < MAX_IMPORTS)
        PUSH(&reader->imports, (Import){name, member, is_foreign});
}

/* `import a, re as b` or `from re import (a, b as c)`. */
static void read_python_import(Reader *reader, uint32_t keyword)
{
    const Tokens *tokens = reader->tokens;
    bool has_members = token_is(tokens, keyword - 2, "from");
    if (has_members ? !token_is(tokens, keyword - 1, PYTHON_MODULES)
                    : !token_is(tokens, keyword - 1, "; { }"))
        return;
    uint32_t at = keyword + 1 + token_is(tokens, keyword + 1, "(");
    do {
        uint32_t what = at;
        at += token_is(tokens, at + 1, "as") ? 2 : 0;
        if (has_members)
            add_import(reader, token_text(tokens, at), token_text(tokens, what),
                       !token_is(tokens, keyword - 1, "re"));
        else if (token_is(tokens, what, PYTHON_MODULES))
            add_import(reader, token_text(tokens, at), rx_text(""), !token_is(tokens, what, "re"));
        while (token_is(tokens, at + 1, "."))
            at += 2;
        at += 2;
    } while (token_is(tokens, at - 1, ","));
}

/* `import a.b.Pattern;` or `import static a.b.Pattern.compile;`. */
static void read_java_import(Reader *reader, uint32_t keyword)
{
    const Tokens *tokens = reader->tokens;
    bool is_static = token_is(tokens, keyword + 1, "static");
    uint32_t last = keyword + 1 + is_static;
    while (token_is(tokens, last + 1, "."))
        last += 2;
    uint32_t class = is_static ? last - 2 : last;
    if (token_is(tokens, class, "Pattern") && !token_is(tokens, class - 2, "constraints"))
        add_import(reader, token_text(tokens, last),
                   is_static ? token_text(tokens, last) : rx_text(""),
                   !token_is(tokens, class - 2, "regex"));
}

/* `use re '/xs'` and `no re '/x'`. */
static void find_pragmas(Reader *reader)
{
    const Tokens *tokens = reader->tokens;
    for (uint32_t at = 1; at < tokens->list.count && reader->pragmas.count < MAX_IMPORTS; at++) {
        if (token_kind(tokens, at) == TOKEN_STRING && token_is_word(tokens, at - 1, "re") &&
            token_is(tokens, at - 2, "use no"))
            PUSH(&reader->pragmas, at);
    }
}

void imports_add_flags(Reader *reader, uint32_t pattern, Flags *flags)
{
    const Tokens *tokens = reader->tokens;
    RxOptionSet options = 0;
    for (size_t i = 0; i < reader->pragmas.count && reader->pragmas.items[i] < pattern; i++) {
        uint32_t at = reader->pragmas.items[i];
        Scanner in = scanner_of(tokens->text, token_literal(tokens, at)->body);
        Flags named = {0};
        if (pattern < token_at(tokens, token_at(tokens, at)->parent)->partner &&
            scanner_take(&in, "/") &&
            flags_add_letters(reader, scanner_take_while(&in, is_letter), (RxSpan){0}, &named))
            options = token_is(tokens, at - 2, "use") ? options | named.options
                                                      : options & ~named.options;
    }
    flags->options |= options;
}

void imports_find(Reader *reader)
{
    bool is_python = reader_is(reader, SOURCE_PYTHON);
    if (reader_is(reader, SOURCE_PERL))
        find_pragmas(reader);
    if (!is_python && !reader_is(reader, SOURCE_JAVA))
        return;
    for (uint32_t at = 1; at < reader->tokens->list.count; at++) {
        if (token_is_word(reader->tokens, at, "import") && !shape_is_member(reader, at))
            (is_python ? read_python_import : read_java_import)(reader, at);
    }
    const char *usual = is_python ? "re" : "Pattern";
    size_t i = 0;
    while (i < reader->imports.count && !text_is_any(reader->imports.items[i].name, usual))
        i++;
    if (i == reader->imports.count)
        add_import(reader, rx_text(usual), rx_text(""), false);
    if (is_python && reader->is_pasted) {
        add_import(reader, rx_text("_re"), rx_text(""), false);
        add_import(reader, rx_text("regex"), rx_text(""), true);
    }
}

bool imports_resolve(const Reader *reader, uint32_t token, Import *import)
{
    const Tokens *tokens = reader->tokens;
    RxText name = token_text(tokens, token);
    bool is_member = shape_is_member(reader, token);
    /* Java's Pattern.Flag.DOTALL, and Python's re.RegexFlag.DOTALL. */
    uint32_t owner = token - (is_member && token_is(tokens, token - 2, "Flag RegexFlag") ? 4 : 2);
    if (is_member && shape_is_member(reader, owner) && !token_is(tokens, owner - 2, "regex"))
        return false;
    for (size_t i = 0; i < reader->imports.count; i++) {
        *import = reader->imports.items[i];
        if (is_member != (import->member.length == 0))
            continue;
        if (!is_member && rx_text_equal(import->name, name))
            return true;
        import->member = name;
        if (is_member ? rx_text_equal(import->name, token_text(tokens, owner))
                      : text_is_any(import->name, "*"))
            return true;
    }
    *import = (Import){name, name, false};
    return !is_member && reader->is_pasted;
}
