#include "src/source/calls/table.h"

#include <stddef.h>

/* The designator lets a row leave out its last fields. */
#define CALL(...)            \
    {                        \
        .owner = __VA_ARGS__ \
    }

#define HELD(by, name, parameters, does) \
    CALL(ON_HOLDER, name, parameters, (does) | ONLY_PASTED, .holder = (by))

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
    /* pandas */
    HELD("str", "contains", "pat ? case flags na uses_regex", 0),
    HELD("str", "match", "pat ? case flags na", AT_START),
    HELD("str", "fullmatch", "pat ? case flags na", WHOLE),
    HELD("str", "extract", "pat ? flags expand", 0),
    HELD("str", "extractall", "pat ? flags", FINDS_ALL),
    HELD("str", "findall", "pat ? flags", FINDS_ALL),
    HELD("str", "count", "pat ? flags", FINDS_ALL),
    HELD("str", "replace", "pat repl ? n case flags uses_regex", FINDS_ALL | ASKS_REGEX),
    HELD("str", "split", "pat ? n expand uses_regex", SPLITS),
    CALL(ON_PATTERN, "search", "string ? pos endpos"),
    CALL(ON_PATTERN, "match", "string ? pos endpos", AT_START, MATCH_NOTE),
    CALL(ON_PATTERN, "fullmatch", "string ? pos endpos", WHOLE),
    CALL(ON_PATTERN, "findall", "string ? pos endpos", FINDS_ALL | NOTE_WITH_GROUPS, FINDALL_NOTE),
    CALL(ON_PATTERN, "finditer", "string ? pos endpos", FINDS_ALL),
    CALL(ON_PATTERN, "sub", "repl string ? count", FINDS_ALL),
    CALL(ON_PATTERN, "subn", "repl string ? count", FINDS_ALL),
    CALL(ON_PATTERN, "split", "string ? maxsplit", SPLITS),
    CALL(ON_PATTERN, "scanner", "string ? pos endpos", MAKES_MATCHER),
    CALL(ON_STRING, "split", "pattern ? maxsplit expand regex", STRING_IS_TEXT | ONLY_PASTED),
    HELD("str", "contains", "pat ? case flags na uses_regex", STRING_IS_TEXT),
    CALL(ON_STRING, "replace", "pattern new ? count regex", STRING_IS_TEXT | ONLY_PASTED),
    {0},
};

#define LAST_INDEX_NOTE                                                                          \
    "With the flag g, the pattern remembers `lastIndex`: each call goes on from the end of the " \
    "last match, even in another subject."

static const CallRow js_calls[] = {
    CALL(ON_NOTHING, "RegExp", "pattern ? flags", COMPILES),
    HELD("_ lodash", "replace", "string pattern replacement", STRING_IS_TEXT),
    HELD("_ lodash", "split", "string pattern ? limit", STRING_IS_TEXT | SPLITS),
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

#define TOKEN_NOTE \
    "A Scanner first cuts out a token, and matches all of that: give it as the subject."
#define COMMONS "RegExUtils StringUtils"

static const CallRow java_calls[] = {
    CALL(ON_LIBRARY, "compile", "regex ? flags", COMPILES),
    CALL(ON_LIBRARY, "matches", "regex input", WHOLE, MATCHES_NOTE),
    CALL(ON_PATTERN, "matcher", "input", MAKES_MATCHER),
    CALL(ON_PATTERN, "split", "input ? limit", SPLITS),
    CALL(ON_PATTERN, "splitAsStream", "input", SPLITS),
    CALL(ON_PATTERN, "asPredicate", ""),
    CALL(ON_PATTERN, "asMatchPredicate", "", WHOLE),
    CALL(ON_MATCHER, "reset", "? input", MAKES_MATCHER),
    CALL(ON_MATCHER, "region", "start end", MAKES_MATCHER),
    CALL(ON_MATCHER, "appendReplacement", "buffer replacement", FINDS_ALL,
         "`appendReplacement` is taken to run for every match, as in a loop over `find`."),
    CALL(ON_MATCHER, "find", "? pos", FINDS_ALL_IN_LOOP),
    CALL(ON_MATCHER, "lookingAt", "", AT_START),
    CALL(ON_MATCHER, "matches", "", WHOLE, MATCHES_NOTE),
    CALL(ON_MATCHER, "results", "", FINDS_ALL),
    CALL(ON_MATCHER, "replaceAll", "replacement", FINDS_ALL),
    CALL(ON_MATCHER, "replaceFirst", "replacement"),
    HELD(COMMONS, "replaceAll", "text regex replacement", FINDS_ALL),
    HELD(COMMONS, "replaceFirst", "text regex replacement", 0),
    CALL(ON_STRING, "matches", "regex", WHOLE, MATCHES_NOTE),
    CALL(ON_STRING, "replaceAll", "regex replacement", FINDS_ALL),
    CALL(ON_STRING, "replaceFirst", "regex replacement"),
    CALL(ON_STRING, "split", "regex ? limit", SPLITS),
    CALL(ON_STRING, "replace", "regex new", STRING_IS_TEXT | ONLY_PASTED),
    CALL(ON_STRING, "contains", "regex", STRING_IS_TEXT | ONLY_PASTED),
    CALL(ON_STRING, "useDelimiter", "pattern", FINDS_ALL),
    CALL(ON_STRING, "findInLine", "pattern"),
    CALL(ON_STRING, "findWithinHorizon", "pattern horizon"),
    CALL(ON_STRING, "hasNext", "pattern", WHOLE | IS_COMMON_NAME | ONLY_PASTED, TOKEN_NOTE),
    CALL(ON_STRING, "next", "pattern", WHOLE | IS_COMMON_NAME | ONLY_PASTED, TOKEN_NOTE),
    CALL(ON_STRING, "skip", "pattern", AT_START | IS_COMMON_NAME | ONLY_PASTED),
    CALL(ON_AT_SIGN, "Pattern", "regexp ? flags message groups payload", WHOLE),
    CALL(ON_AT_SIGN, "Email", "regexp ? flags message groups payload", WHOLE),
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
    CALL(ON_NOTHING, "str_replace", "pattern new subject ? done", STRING_IS_TEXT | ONLY_PASTED),
    CALL(ON_NOTHING, "explode", "pattern string ? limit", STRING_IS_TEXT | ONLY_PASTED),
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
