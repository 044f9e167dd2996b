#include "src/source/calls/table.h"

#include <stddef.h>

/* The designator lets a row leave out its last fields. */
#define CALL(...)            \
    {                        \
        .owner = __VA_ARGS__ \
    }

#define MATCH_NOTE "`match` tries only the start of the subject, and need not reach its end."
#define FINDALL_NOTE "`findall` returns what the groups captured, not the whole matches."

static const CallRow python_calls[] = {
    CALL(ON_LIBRARY, "compile", "pattern ? flags", COMPILES),
    CALL(ON_LIBRARY, "search", "pattern string ? flags"),
    CALL(ON_LIBRARY, "match", "pattern string ? flags", AT_START, MATCH_NOTE),
    CALL(ON_LIBRARY, "fullmatch", "pattern string ? flags", WHOLE),
    CALL(ON_LIBRARY, "findall", "pattern string ? flags", FINDS_ALL | NOTE_WITH_GROUPS,
         FINDALL_NOTE),
    CALL(ON_LIBRARY, "finditer", "pattern string ? flags", FINDS_ALL),
    CALL(ON_LIBRARY, "sub", "pattern repl string ? count flags", FINDS_ALL),
    CALL(ON_LIBRARY, "subn", "pattern repl string ? count flags", FINDS_ALL),
    CALL(ON_LIBRARY, "split", "pattern string ? maxsplit flags", SPLITS),
    CALL(ON_PATTERN, "search", "string ? pos endpos"),
    CALL(ON_PATTERN, "match", "string ? pos endpos", AT_START, MATCH_NOTE),
    CALL(ON_PATTERN, "fullmatch", "string ? pos endpos", WHOLE),
    CALL(ON_PATTERN, "findall", "string ? pos endpos", FINDS_ALL | NOTE_WITH_GROUPS, FINDALL_NOTE),
    CALL(ON_PATTERN, "finditer", "string ? pos endpos", FINDS_ALL),
    CALL(ON_PATTERN, "sub", "repl string ? count", FINDS_ALL),
    CALL(ON_PATTERN, "subn", "repl string ? count", FINDS_ALL),
    CALL(ON_PATTERN, "split", "string ? maxsplit", SPLITS),
    CALL(ON_STRING, "split", "pattern ? maxsplit", STRING_IS_TEXT),
    CALL(ON_STRING, "replace", "pattern new ? count", STRING_IS_TEXT),
    {0},
};

#define LAST_INDEX_NOTE                                                                          \
    "With the flag g, the pattern remembers `lastIndex`: each call goes on from the end of the " \
    "last match, even in another subject."

static const CallRow js_calls[] = {
    CALL(ON_NOTHING, "RegExp", "pattern ? flags", COMPILES),
    CALL(ON_PATTERN, "test", "string", NOTE_WITH_G, LAST_INDEX_NOTE),
    CALL(ON_PATTERN, "exec", "string", NOTE_WITH_G, LAST_INDEX_NOTE),
    CALL(ON_STRING, "match", "pattern", IS_COMMON_NAME | NOTE_WITH_G | NOTE_WITH_GROUPS,
         "With the flag g, `match` returns the whole matches, without their groups."),
    CALL(ON_STRING, "matchAll", "pattern", IS_COMMON_NAME | FINDS_ALL | NEEDS_G),
    CALL(ON_STRING, "search", "pattern", IS_COMMON_NAME | FINDS_FIRST),
    CALL(ON_STRING, "replace", "pattern replacement", STRING_IS_TEXT | NOTE_WITHOUT_G,
         "Without the flag g, `replace` changes only the first match."),
    CALL(ON_STRING, "replaceAll", "pattern replacement", STRING_IS_TEXT | FINDS_ALL | NEEDS_G),
    CALL(ON_STRING, "split", "pattern ? limit", STRING_IS_TEXT | SPLITS),
    {0},
};

#define MATCHES_NOTE "`matches` needs the whole subject to match; `find` searches."

static const CallRow java_calls[] = {
    CALL(ON_LIBRARY, "compile", "regex ? flags", COMPILES),
    CALL(ON_LIBRARY, "matches", "regex input", WHOLE, MATCHES_NOTE),
    CALL(ON_PATTERN, "matcher", "input", MAKES_MATCHER),
    CALL(ON_PATTERN, "split", "input ? limit", SPLITS),
    CALL(ON_PATTERN, "splitAsStream", "input", SPLITS),
    CALL(ON_PATTERN, "asPredicate", ""),
    CALL(ON_PATTERN, "asMatchPredicate", "", WHOLE),
    CALL(ON_MATCHER, "find", "? pos", FINDS_ALL_IN_LOOP),
    CALL(ON_MATCHER, "lookingAt", "", AT_START),
    CALL(ON_MATCHER, "matches", "", WHOLE, MATCHES_NOTE),
    CALL(ON_MATCHER, "results", "", FINDS_ALL),
    CALL(ON_MATCHER, "replaceAll", "replacement", FINDS_ALL),
    CALL(ON_MATCHER, "replaceFirst", "replacement"),
    CALL(ON_STRING, "matches", "regex", WHOLE, MATCHES_NOTE),
    CALL(ON_STRING, "replaceAll", "regex replacement", FINDS_ALL),
    CALL(ON_STRING, "replaceFirst", "regex replacement"),
    CALL(ON_STRING, "split", "regex ? limit", SPLITS),
    CALL(ON_STRING, "replace", "regex new", STRING_IS_TEXT),
    CALL(ON_STRING, "contains", "regex", STRING_IS_TEXT),
    CALL(ON_STRING, "useDelimiter", "pattern", FINDS_ALL),
    CALL(ON_STRING, "findInLine", "pattern"),
    CALL(ON_STRING, "findWithinHorizon", "pattern horizon"),
    CALL(ON_AT_SIGN, "Pattern", "regexp ? flags message groups payload", WHOLE),
    {0},
};

/* PHP's `flags` say what to return; those of the pattern follow its delimiter. */
static const CallRow php_calls[] = {
    CALL(ON_NOTHING, "preg_match", "pattern subject ? matches returns offset"),
    CALL(ON_NOTHING, "preg_match_all", "pattern subject ? matches returns offset", FINDS_ALL),
    CALL(ON_NOTHING, "preg_replace", "pattern replacement subject ? limit done",
         FINDS_ALL | TAKES_LIST),
    CALL(ON_NOTHING, "preg_filter", "pattern replacement subject ? limit done",
         FINDS_ALL | TAKES_LIST),
    CALL(ON_NOTHING, "preg_replace_callback", "pattern callback subject ? limit done returns",
         FINDS_ALL | TAKES_LIST),
    CALL(ON_NOTHING, "preg_replace_callback_array", "pattern subject ? limit done returns",
         FINDS_ALL | TAKES_LIST | TAKES_KEYS),
    CALL(ON_NOTHING, "preg_split", "pattern subject ? limit returns", SPLITS),
    CALL(ON_NOTHING, "preg_grep", "pattern array ? returns"),
    CALL(ON_NOTHING, "str_replace", "pattern new subject ? done", STRING_IS_TEXT),
    CALL(ON_NOTHING, "explode", "pattern string ? limit", STRING_IS_TEXT),
    {0},
};

/* Perl's other calls are operators. */
static const CallRow perl_calls[] = {
    CALL(ON_NOTHING, "split", "pattern ? string limit", SPLITS),
    {0},
};

static const CallRow c_calls[] = {
    CALL(ON_NOTHING, "pcre2_compile", "pattern length flags error at context", COMPILES, NULL,
         "pcre2"),
    CALL(ON_NOTHING, "pcre_compile", "pattern flags error at tables", COMPILES, NULL, "pcre1"),
    CALL(ON_NOTHING, "pcre_compile2", "pattern flags code error at tables", COMPILES, NULL,
         "pcre1"),
    CALL(ON_NOTHING, "regcomp", "compiled pattern flags", COMPILES,
         "POSIX's regcomp is not one of rxdbg's flavors. It takes the longest match, and without "
         "REG_EXTENDED it reads ( { | + ? as plain text, so its results can differ."),
    {0},
};

const CallRow *call_rows(SourceLanguage language)
{
    static const CallRow none[] = {{0}};
    static const CallRow *const rows[] = {
        [SOURCE_NONE] = none,   [SOURCE_PHP] = php_calls,       [SOURCE_PERL] = perl_calls,
        [SOURCE_JS] = js_calls, [SOURCE_PYTHON] = python_calls, [SOURCE_JAVA] = java_calls,
        [SOURCE_C] = c_calls,   [SOURCE_JSON] = none,
    };
    return rows[language];
}
