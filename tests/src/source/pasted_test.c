#include "tests/src/source/reading.h"

TestSuite(pasted, .timeout = 60);

static const SourceUse *read_pasted(const char *language, const char *text, SourceUses *found,
                                    RxError *error)
{
    return source_read_pasted(source_language_named(language), rx_text(text), found, error);
}

/* `call` has the options, then `all` or `split`, then `>` and the template. */
static void expect(const char *language, const char *text, const char *pattern, const char *call)
{
    SourceUses found = {0};
    RxError error = {0};
    const SourceUse *use = read_pasted(language, text, &found, &error);
    cr_expect(use, "%s gave %s", text, error.message);
    if (use) {
        Buffer read = {0};
        add_options(use->options | use->calls->options, &read);
        buffer_printf(&read, "%s%s", use->calls->all ? " all" : "",
                      use->calls->split ? " split" : "");
        if (use->calls->replacement.data)
            buffer_printf(&read, " >%s", use->calls->replacement.data);
        cr_expect_str_eq(use->pattern.data, pattern, "%s gave %s", text, use->pattern.data);
        cr_expect_str_eq(buffer_string(&read) + (read.length > 0), call, "%s gave%s", text,
                         buffer_string(&read));
        buffer_free(&read);
    }
    source_uses_free(&found);
}

static bool has_note(const char *language, const char *text, const char *words)
{
    SourceUses found = {0};
    const SourceUse *use = read_pasted(language, text, &found, NULL);
    cr_expect(use, "%s is refused", text);
    bool has = use && (strstr(use->notes, words) || strstr(use->calls->notes, words));
    source_uses_free(&found);
    return has;
}

/* `culprit` is the text under the carets; NULL for all of it. */
static void refuse(const char *language, const char *text, const char *culprit)
{
    SourceUses found = {0};
    RxError error = {0};
    cr_expect(!read_pasted(language, text, &found, &error) &&
                  rx_text_equal(rx_text_slice(rx_text(text), error.span),
                                rx_text(culprit ? culprit : text)),
              "%s gave %u..%u %s", text, error.span.start, error.span.end, error.message);
    source_uses_free(&found);
}

Test(pasted, python_strings)
{
    expect("python", "r'\\d\\''", "\\d\\'", "");
    expect("python", "\"\\d\\\\w\\n\\xe9\\N{EURO SIGN}\"", "\\d\\w\né€", "");
    expect("python", "rf'a{{2}}\\{{'", "a{2}\\{", "");
    expect("python", "b'\\xe9\\u0041'", "\xE9\\u0041", "bytes");
    expect("python", "'[\\ud800-\\udbff]'", "[\\ud800-\\udbff]", "");
    expect("python", "'''a\r\nb\\\nc'''", "a\nbc", "");
    refuse("python", "f'{name}'", "name");
    refuse("python", "f'{1:>3}'", "{1:>3}");
    refuse("python", "r'abc", "r'");
    refuse("python", "'\\x4'", "\\x4");
}

Test(pasted, python_calls)
{
    expect("python", "if re.match(r'a', s):  # re.I", "a", "anchored");
    expect("python", "re.fullmatch('a', s, re.A)", "a", "anchored endanchored ascii");
    expect("python", "re.compile(r\"\"\"a\"b\"\"\" # one\n 'c', flags=re.I | re.VERBOSE)", "a\"bc",
           "caseless extended");
    expect("python", "re.search(string='b', pattern='a', flags=2 + 8)", "a", "caseless multiline");
    expect("python", "re.sub('(a)', r'\\1', s)", "(a)", "all >\\1");
    expect("python", "re.sub('a', '', s, count=1)", "a", ">");
    expect("python", "re.sub('a', f, s, re.I)", "a", "all");
    expect("python", "d['k'] = re.compile('a').split(s)", "a", "split");
    expect("python", "fullmatch('a', s, I)", "a", "caseless anchored endanchored");
    refuse("python", "re.match(pattern, '2024')", "pattern");
    refuse("python", "DATE.match(r'2024')", "DATE");
    refuse("python", "re.compile('a', flags)", "flags");
    refuse("python", "re.compile('a', **more)", "**more");
    refuse("python", "re.sub('a', '', re.sub('b', '', s))", "'b'");
}

Test(pasted, javascript)
{
    expect("js", "return /^(a+)+$/.test(s);", "^(a+)+$", "");
    expect("js", "/[/]\\/\\\\/gims", "[/]\\/\\\\", "caseless multiline dotall all");
    expect("js", "new RegExp('\\\\d' + \"\\x41\", 'i' + 'y');", "\\dA", "caseless anchored");
    expect("js", "new RegExp(/a/gi, 'u')", "a", "unicode");
    expect("js", "new RegExp(/a/i.source + '\\uD83D\\uDE00')", "a😀", "");
    expect("js", "String.raw`\\d`", "\\d", "");
    expect("js", "a / 2 + s.replace(/b/g, '$&') / 3", "b", "all >$&");
    expect("js", "  .split(/,/g)", ",", "split");
    expect("js", "s.search(/a/g)", "a", "");
    expect("js", "s.matchAll('a')", "a", "all");
    refuse("js", "`${name}`", "name");
    refuse("js", "/a/x", "x");
    refuse("js", "/a/gg", "g");
    refuse("js", "s.replaceAll(/a/, '')", "replaceAll");
    refuse("js", "s.replace('a.b', '')", "'a.b'");
}

Test(pasted, java)
{
    expect("java", "\"\\\\d+\\\\.\\\"\\u00e9\\u005c\\u005cw\"", "\\d+\\.\"é\\w", "");
    expect("java", "\"\"\"\n    a\\\\d  \n      b\\\n    c\"\"\"", "a\\d\n  bc", "");
    expect("java", "Pattern.compile(\"a{\" +\n 2 + '}', Pattern.CASE_INSENSITIVE | 32)", "a{2}",
           "caseless dotall");
    expect("java", "m.get(\"k\").matches(\"a\")", "a", "anchored endanchored");
    expect("java", "Pattern.compile(\"a\").matcher(\"b\").lookingAt()", "a", "anchored");
    expect("java", "Pattern.compile(\"a\").split(\"b\")", "a", "split");
    expect("java", "s.replaceFirst(\"a\", \"$0\")", "a", ">$0");
    expect("java", "@Pattern(regexp = \"a\", message = \"b\")", "a", "anchored endanchored");
    refuse("java", "\"a\\d\"", "\\d");
    refuse("java", "s.matches(ID)", "ID");
    refuse("java", "String re = String.format(\"^%s$\", name);", "name");
}

Test(pasted, php)
{
    expect("php", "'/^\\d+\\\\\\\\$/iD'", "^\\d+\\\\$", "caseless dollar_endonly");
    expect("php", "\"~\\t\\d\\x41\\x{20AC}\\u{E9}\\$~u\"", "\t\\dA\\x{20AC}é$", "ucp");
    expect("php", "\\preg_match_all('{a{2}' . 'it\\'s}x', $text);", "a{2}it's", "extended all");
    expect("php", "#a\\\\b#U", "a\\\\b", "ungreedy");
    expect("php", "$re = <<<'END'\n  /a\\\\b\n   c/s\n  END;", "a\\\\b\n c", "dotall");
    refuse("php", "\"/$name/\"", "$name");
    refuse("php", "\"/$a[0]/\"", "$a[0]");
    refuse("php", "'/a' . $rest", "$rest");
    refuse("php", "/a/g", "g");
    refuse("php", "'\\d+'", NULL);
}

Test(pasted, php_templates_become_pcre2s)
{
    expect("php", "preg_replace('/(a)/', '\\1 ${1}0 $2 \\$1 \\n $', $s)", "(a)",
           "all >$1 ${1}0  $$1 \\n $$");
    expect("php", "preg_replace('/(a)?/', '\\n$1', $s, 1)", "(a)?",
           "substitute_extended >\\\\n${1:-}");
}

Test(pasted, perl_patterns)
{
    expect("perl", "next if /a\\/b$/im; # /c/", "a/b$", "caseless multiline");
    expect("perl", "if ($line =~ m{^a{2}\\}}s) {", "^a{2}\\}", "dotall");
    expect("perl", "my $re = qr|a\\|b|xx;", "a|b", "extended extended_more");
    expect("perl", "m'$a\\Ub'", "$a\\Ub", "");
    expect("perl", "m/a # costs $5\n(?{ $n++ })/x", "a # costs $5\n(?{ $n++ })", "extended");
    expect("perl", "$s =~ '\\d\\\\'", "\\d\\", "");
    expect("perl", "my $re = \"\\x{41}\\cA\\Q.\";", "A\001\\.", "");
    expect("perl", "split /^/, $text", "^", "multiline split");
    expect("perl", "my $w = qr/a/i; /^$w{2}/g", "^(?^i:a){2}", "all");
    refuse("perl", "/^$prefix-/", "$prefix");
    refuse("perl", "/me@example/", "@example");
    refuse("perl", "/[$.]/", "$.");
    refuse("perl", "m{a", "m{");
    refuse("perl", "/a/b/", "b");
    refuse("perl", "$s =~ //", "//");
    refuse("perl", "split ' ', $line", "' '");
}

Test(pasted, perl_case_and_quoting)
{
    expect("perl", "/\\Qa.b\\E./", "a\\.b.", "");
    expect("perl", "/\\Q\\t/", "\\\\t", "");
    expect("perl", "/\\Uab\\Ec\\LDÉ\\EF/", "ABcdéF", "");
    expect("perl", "/\\uab\\lCD/", "AbcD", "");
    expect("perl", "/\\u\\LHELLO\\E \\L\\uWORLD/", "Hello World", "");
    expect("perl", "/\\Q\\Ua.\\Eb.\\Ec./", "A\\.b\\.c.", "");
    expect("perl", "/\\Ua\\LB\\EC/", "AbC", "");
    expect("perl", "/\\\\Ua/", "\\\\Ua", "");
}

Test(pasted, perl_substitutions)
{
    expect("perl", "s/(a)/\\U$1\\//gi", "(a)", "caseless all >\\U$1/");
    expect("perl", "s{(?<n>a)} {$+{n}/$&}", "(?<n>a)", ">$+{n}/$&");
    expect("perl", "s'a'$1'", "a", ">\\$1");
    expect("perl", "s/a//", "a", ">");
    expect("perl", "my $b = '@'; s/a/$b/", "a", ">\\@");
    expect("perl", "s/a/$b/", "a", "");
    expect("perl", "s/a/1+1/e", "a", "");
}

Test(pasted, c_and_json)
{
    expect("c", "\"\\\\d\\101\" /* more */ \"\\x42\\u00e9\"", "\\dABé", "");
    expect("c", "R\"re(\\d)\")re\"", "\\d)\"", "");
    expect("c", "#define A \"a\"\npcre2_compile((PCRE2_SPTR)A \"b\", n, PCRE2_CASELESS, e, o, 0);",
           "ab", "caseless");
    refuse("c", "\"\\x123\"", "\\x123");
    refuse("c", "p = \"^\" PREFIX;", "PREFIX");
    expect("json", "\"\\\\d\\/\\ud83d\\ude00\"", "\\d/😀", "");
    expect("json", "\"match\": \"^a\\\\.$\",", "^a\\.$", "");
    expect("json", "{\"name\": \"b\", \"pattern\": \"a\"}", "a", "");
    refuse("json", "{\"x\": \"b\", \"y\": \"a\"}", NULL);
    refuse("json", "\"\\d\"", "\\d");
    refuse("json", "\"\\ud83d\"", "\\ud83d");
}

Test(pasted, functions_of_constants_are_worked_out)
{
    expect("python", "re.compile('%s{%d}%%' % ('a', 2))", "a{2}%", "");
    expect("python", "re.compile('%(x)s' % {'x': 'a'})", "a", "");
    expect("python", "re.compile('{}{{2}}{x}'.format('a', x='b'))", "a{2}b", "");
    expect("python", "re.compile('|'.join(['a', re.escape('b.')]))", "a|b\\.", "");
    expect("js", "RegExp(['a', 'b'].join('|'))", "a|b", "");
    expect("java", "Pattern.compile(String.join(\"|\", \"a\", Pattern.quote(\".\")))", "a|\\Q.\\E",
           "");
    expect("php", "preg_match(sprintf('/%s/', preg_quote('a/.', '/')), $s)", "a\\/\\.", "");
    refuse("python", "re.compile('^%s$' % name)", "name");
    refuse("python", "re.compile('%5s' % 'a')", "'%5s' % 'a'");
    refuse("python", "re.compile('|'.join('ab'))", "'ab'");
    refuse("python", "re.compile('a'.upper())", "'a'.upper()");
}

Test(pasted, a_string_needs_a_sign_that_it_is_a_pattern)
{
    expect("python", "RULES['x'] = 'a'", "a", "");
    expect("python", "column.contains(r'a', re.I)", "a", "caseless");
    expect("python", "Field(title='b', pattern='a')", "a", "");
    expect("js", "'a', 'gi'", "a", "caseless all");
    refuse("python", "print('hello')", NULL);
    refuse("python", "line.split(',')", "','");
}

Test(pasted, code_is_never_taken_for_a_pattern)
{
    refuse("js", "const ratio = width / height / 2;", NULL);
    refuse("js", "// /a/", NULL);
    refuse("python", "pattern", NULL);
    refuse("python", "build(a+b)", NULL);
    refuse("java", "this.pattern", NULL);
    refuse("perl", "$a / $b / 2", NULL);
    refuse("php", "$a = $b / 2 / $c;", NULL);
}

Test(pasted, the_inside_of_a_string_needs_no_quotes)
{
    expect("java", "\\\\w+ (\\\\d)", "\\w+ (\\d)", "");
    expect("js", "^/a/$", "^/a/$", "");
    expect("python", "[a-z]{3}", "[a-z]{3}", "");
}

Test(pasted, prompts_fences_and_commands_are_no_part_of_the_code)
{
    expect("python", ">>> re.match(r'a'\n...   r'b', s)\n'ab'", "ab", "anchored");
    expect("python", ">>> re.search(\"\"\"a\n... b\"\"\", s)", "a\nb", "");
    expect("python", "In [1]: p = re.compile('a')\nOut[1]: '\nIn [2]: p.match(s)", "a", "anchored");
    expect("js", "```js\ns.replace(/a/g, 'b')\n```", "a", "all >b");
    expect("perl", "$ cat f | perl -i.bak -pe 's/a/b/g' f", "a", "all >b");
    expect("php", "php -r 'preg_match(\"/a/i\", $s);'", "a", "caseless");
    expect("perl", "system(\"a | perl -pe 's/a/b/' f\") if /c/", "c", "");
    refuse("python", ">>> x = 1\n>>> re.match(name, s)", "name");
    refuse("perl", "perl -ne 'print if /$name/'", "$name");
    cr_expect_not(has_note("python", "python3 -c 're.search(\"a\", s)'", "assum"));
}

Test(pasted, a_call_may_be_cut_short)
{
    expect("java", "s.replaceAll(\"a\",", "a", "all");
    expect("js", "s.split(/a/", "a", "split");
}

Test(pasted, libraries_that_wrap_the_engine)
{
    expect("python", "df.a.str.contains('a', case=False)", "a", "caseless");
    expect("python", "df['a'].str.replace('a', 'b', n=1, regex=True)", "a", ">b");
    expect("python", "df.a.str.split('a+', expand=True)", "a+", "split");
    refuse("python", "df.a.str.replace('a', 'b')", "'a'");
    refuse("python", "df.a.str.split('.')", "'.'");
    refuse("python", "df.a.str.contains(r'a', regex=False)", "r'a'");
    expect("js", "_.replace(s, /a/, 'b')", "a", ">b");
    expect("java", "RegExUtils.replaceAll(s, \"a\", \"b\")", "a", "all >b");
    cr_expect(has_note("js", "expect(s).toMatch(/a/)", "how `toMatch` runs"));
    cr_expect_not(has_note("js", "if (/a/) f()", "runs"));
    cr_expect_not(has_note("js", "new RegExp(/a/, 'i')", "runs"));
}

Test(pasted, annotations_and_rarer_calls)
{
    expect("java", "@javax.validation.constraints.Pattern(regexp = \"a\")", "a",
           "anchored endanchored");
    expect("java", "@Email(regexp = \"a\")", "a", "anchored endanchored");
    expect("java", "in.hasNext(\"a\")", "a", "anchored endanchored");
    expect("java", "list.skip(1).filter(s -> s.split(\"a\"))", "a", "split");
    expect("java", "s.replaceAll(\"a\", Matcher.quoteReplacement(\"$\"))", "a", "all >\\$");
    expect("java", "Pattern.compile(\"a\").matcher(s).appendReplacement(b, \"c\")", "a", "all >c");
    expect("php", "#[Assert\\Regex('/a/i')]", "a", "caseless");
    expect("python", "regex = re.compile('a')\nregex.sub('b', s, 1)", "a", ">b");
    expect("perl", "split /a/ => $s", "a", "split");
    refuse("perl", "split \"\\x20\", $s", "\"\\x20\"");
    refuse("php", "$l = array(); $l[] = '/a/'; preg_replace($l, '', $s)", "array()");
}

Test(pasted, a_moved_start_or_end_gets_a_note)
{
    cr_expect(has_note("js", "r = /a/y; r.lastIndex = 2; r.test(s)", "With `lastIndex`"));
    cr_expect_not(has_note("js", "r = /a/y; r.lastIndex = 0; r.test(s)", "lastIndex"));
    cr_expect(has_note("perl", "pos($s) = 2; $s =~ /a/g", "With `pos`"));
    cr_expect(has_note("java", "Pattern.compile(\"a\").matcher(s).region(1, 2).find()", "region"));
    cr_expect(has_note("python", "re.compile('a').match(s, 0, 5)", "up to position `5`"));
}

Test(pasted, surprises_get_a_note)
{
    cr_expect(has_note("python", "re.findall('(a)', s)", "groups"));
    cr_expect_not(has_note("python", "re.findall('a', s)", "groups"));
    cr_expect(has_note("python", "re.sub('a', 'b', s, re.I)", "is a count"));
    cr_expect(has_note("python", "re.compile('a').search(s, re.I)", "where to start"));
    cr_expect(has_note("python", "'\\bword'", "backspace"));
    cr_expect(has_note("python", "'(a)\\1'", "back reference"));
    cr_expect(has_note("python", "regex.compile('a')", "not one of rxdbg's flavors"));
    cr_expect(has_note("js", "/a/g.test(s)", "lastIndex"));
    cr_expect_not(has_note("js", "/a/.test(s)", "lastIndex"));
    cr_expect(has_note("js", "RegExp('\\d')", "\\d is just d"));
    cr_expect(has_note("java", "Pattern.compile(\"a\", Pattern.CANON_EQ)", "CANON_EQ is left out"));
    cr_expect(has_note("c", "regcomp(&re, \"a\", REG_EXTENDED)", "POSIX"));
}

Test(pasted, what_rxdbg_cannot_do_alike_gets_a_note)
{
    cr_expect(has_note("python", "re.split('a', s, 2)", "limit of `2`"));
    cr_expect_not(has_note("python", "re.split('a', s, 0)", "limit"));
    cr_expect(has_note("java", "s.split(\",\", -1)", "are kept"));
    cr_expect(has_note("php", "preg_split('/a/', $s, -1, PREG_SPLIT_NO_EMPTY)", "NO_EMPTY"));
    cr_expect(has_note("js", "s.replace(/a/g, f)", "only the matches"));
    cr_expect(has_note("python", "validate(r'a')", "assumes a search"));
}
