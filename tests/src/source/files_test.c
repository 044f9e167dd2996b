#include "tests/src/source/reading.h"

TestSuite(files, .timeout = 60);

/* Each use as `pattern options (calls)` and each skip as `?culprit`, with "; " between them. A call
 * that is only assumed, beside others, is `?`. */
static void expect(const char *path, const char *code, const char *wanted)
{
    SourceUses found = {0};
    RxText text = rx_text(code);
    source_find_uses(source_language_of_file(path, text), path, text, &found);
    Buffer read = {0};
    for (size_t i = 0; i < found.uses.count; i++) {
        const SourceUse *use = &found.uses.items[i];
        buffer_printf(&read, "; %s", use->pattern.data);
        add_options(use->options, &read);
        for (size_t call = 0; call < use->call_count && use->calls->name; call++)
            buffer_printf(&read, "%s%s%s", call == 0 ? " (" : " ",
                          use->calls[call].name ? use->calls[call].name : "?",
                          call + 1 == use->call_count ? ")" : "");
    }
    for (size_t i = 0; i < found.skips.count; i++) {
        buffer_add_string(&read, "; ?");
        buffer_add(&read, rx_text_slice(text, found.skips.items[i].culprit));
    }
    cr_expect_str_eq(read.length > 0 ? read.data + 2 : "", wanted, "%s\ngave %s", code,
                     buffer_string(&read));
    buffer_free(&read);
    source_uses_free(&found);
}

Test(files, the_language_is_told_by_the_name_or_the_first_line)
{
    cr_expect_eq(source_language_of_file("a.b/C.TSX", rx_text("")), SOURCE_JS);
    cr_expect_eq(source_language_of_file("run", rx_text("#!/usr/bin/env python3.11\n")),
                 SOURCE_PYTHON);
    cr_expect_eq(source_language_of_file("run", rx_text("#!/opt/perl/bin/sh\nperl")), SOURCE_NONE);
    cr_expect_eq(source_language_of_file("a.c", rx_text("")), SOURCE_NONE);
}

Test(files, javascript_tells_division_from_patterns)
{
    expect("a.js", "x = a / b / c; y = f(a) / 2 / z[0] / i++ / 2; w = a.in / 2 / 3", "");
    expect("a.js", "if (a) /b/.test(c)\n{}\n/d/; x = typeof /e/", "b (test); d; e");
    expect("a.js", "// /a/\n/* /b/ */ '/c/' + `/d/ ${/e/} ${`${/f/}`}`", "e; f");
    expect("a.ts", "let n = <number>a / 2 / b! / 3, r: RegExp = /a/; r.exec(s)", "a (exec)");
    expect("a.tsx", "<A b=\"/\" c={/d/}>it's /e/ {/f/}<B/></A>; const g = <T,>(h) => /i/",
           "d; f; i");
}

Test(files, perl_tells_its_quotes_from_code)
{
    expect("a.pl", "$h{s} = $x->y / 2; %h = (m => 1, q => -s $f); $/ = $'; $a //= $#b / 2;", "");
    expect("a.pl", "print <<A, <<~'B'; /a/;\n/b/\nA\n  /c/\n  B\n/d/;", "a (m//); d (m//)");
    expect("a.pl", "=pod\n\n/a/\n\n=cut\n/b/; # /c/\n__END__\n/d/", "b (m//)");
    expect("a.pl", "qw(/a/); tr{/}{b}; q#/c/#; s {d} # e\n {m!f!}e;", "d (s///); f (m//)");
    expect("a.pl", "{ use re '/x'; /a/; no re '/x'; /b/ } /c/",
           "a extended (m//); b (m//); c (m//)");
}

Test(files, php_reads_only_its_code)
{
    expect("a.php", "preg_match('/a/', $s) <?php # ?> it's <?= PREG_MATCH('/b/', $s) ?>",
           "b (preg_match)");
    expect("a.php", "<?php $o->preg_match('/a/'); \"{$x[preg_match('/b/', $s)]}\";",
           "b (preg_match)");
    expect(
        "a.php",
        "<?php preg_replace(['/a/', $b], '', $s); preg_replace_callback_array(['/c/' => f], $s);",
        "a (preg_replace); c (preg_replace_callback_array); ?$b");
}

Test(files, imports_name_the_library)
{
    expect("a.py",
           "import os, re as r\nfrom re import (I, sub as s)\nr.compile('a', I)\ns('b', '', t)",
           "a caseless; b (sub)");
    expect("a.py", "compile('a', 'b', 'exec')\nself.re.search('c', s)", "");
    expect("a.py", "import regex\nregex.compile('\\\\p{L}')", "?compile");
    expect(
        "A.java",
        "import static java.util.regex.Pattern.*; class A { Pattern p = compile(\"a\", DOTALL); }",
        "a dotall");
    expect("A.java",
           "import com.google.re2j.Pattern; class A { Pattern p = Pattern.compile(\"a\"); }",
           "?compile");
}

Test(files, a_compiled_pattern_is_followed_to_its_calls)
{
    expect(
        "a.py",
        "def f(s):\n  return A.match(s) or re.sub(A, '', s)\nA = re.compile('a')\ng = A.fullmatch",
        "a (match sub fullmatch)");
    expect("a.py",
           "class A:\n  P = re.compile('a')\n  def __init__(self):\n    self.q = re.compile('b')\n"
           "  def f(self):\n    self.q.match(s)\nclass B(A):\n  def g(self):\n    self.P.split(s)\n"
           "A.P.search(s)",
           "a (split search); b (match)");
    expect("A.java",
           "class A { Pattern p = Pattern.compile(\"a\"); void f(String s) {"
           "Matcher m = this.p.matcher(s); m.matches(); p.split(\"b\"); } }",
           "a (matches split)");
    expect("a.js", "const a = /a/g\nlet b = c ? a : /b/\ns.replace(b, '')",
           "a (replace); b (replace)");
    expect("a.pl", "my $a = qr/a/; $s =~ $a; s/$a//; split $a;", "a (m// s/// split)");
}

#define MATCHED "X = re.compile('a')\nX.match(s)\n"
#define IN_JAVA(code)                                                                              \
    "class A { Pattern P = Pattern.compile(\"a\"); void f() { P.matcher(s).matches(); " code " } " \
    "}"

Test(files, a_pattern_that_is_passed_on_may_be_searched_with)
{
    expect("a.py", MATCHED "for p in (X, Y): p.search(s)", "a (match ?)");
    expect("a.py", MATCHED "f(X); g(X)", "a (match ?)");
    expect("a.py", MATCHED "def f(p=X): pass", "a (match ?)");
    expect("a.py", MATCHED "(y or X).search(s)", "a (match ?)");
    expect("a.py", MATCHED "X.scanner(s)", "a (match ?)");
    expect("a.py", "P = 'a'\nre.match(P, s)\nre.search(P, s, flags)", "a (match ?); ?flags");
    expect("A.java", IN_JAVA("return P.matcher(t);"), "a (matches ?)");
    expect("A.java",
           IN_JAVA("Matcher m = P.matcher(t); m.matches(); g(m); } void g(Matcher k) { k.find();"),
           "a (matches matches ?)");
    expect("A.java", IN_JAVA("l.map(P::matcher);"), "a (matches ?)");
    expect("a.js", "const r = /a/; r.test(s); export { r }", "a (test ?)");
}

Test(files, a_mention_that_runs_nothing_is_no_call)
{
    expect("a.py", MATCHED "if X is not None: print(X.groups, X=1)", "a (match)");
    expect("a.py", MATCHED "def f(X, s): X.search(s)", "a (match)");
    expect("a.py", MATCHED "Y = X\nY.match(s)\nX = f()\nX.search(s)", "a (match match)");
    expect("A.java", IN_JAVA("Matcher m = P.matcher(t); m.lookingAt(); g(m, m.group());"),
           "a (matches lookingAt)");
}

Test(files, a_call_that_may_get_the_pattern_counts)
{
    expect("a.py", "def f(p):\n  if not p:\n    p = re.compile('a')\n  p.search(s)", "a (search)");
    expect("a.py", MATCHED "X.sub(**more)", "a (match sub)");
    expect("a.py", "class A:\n  P = re.compile('a')\nA.P.match(s)\nget().P.search(s)",
           "a (match search)");
    expect(
        "a.py",
        "X = None\ndef f():\n  global X\n  X = re.compile('a')\n  X.match(s)\ndef g(): X.search(s)",
        "a (match search)");
    expect("a.py", "def f():\n  x = re.compile('a')\n  def g():\n    nonlocal x\n    x.search(s)",
           "a (search)");
    expect("A.java", IN_JAVA("P.matcher(s).reset(t).find();"), "a (matches find)");
    expect("A.java", IN_JAVA("") "class B extends A { void g() { P.matcher(s).find(); } }",
           "a (matches ?)");
    expect("A.java", "class A { Matcher a = b.reset(), b = a.reset(); void f() { a.find(); } }",
           "");
}

Test(files, constants_are_filled_in)
{
    expect("a.py", "A: str = 'a'\nB = C = A + 'b'\nF = re.I\nre.match(f'{B}{C}', s, F)",
           "abab caseless (match)");
    expect("a.js", "var a = 'a', b = `${a}b`; class K { static C = b + 2; f() { RegExp(K.C) } }",
           "ab2");
    expect("A.java", "class A { static final String B = \"b\"; void f() { s.split(A.B + B); } }",
           "bb (split)");
    expect("a.php",
           "<?php define('A', 'a'); class K { const B = A; private $c = 'c'; function f() {"
           "$d = '/' . self::B; $d .= $this->c; preg_grep(\"$d/\", $l); } }",
           "ac (preg_grep)");
    expect("a.pl", "use constant A => 'a'; my $b = A . '.'; /\\Q$b\\E${b}/", "a\\.a. (m//)");
}

Test(files, a_name_has_the_value_that_reaches_it)
{
    expect("a.py", "p = 'a'\nre.match(p, s)\np = p + 'b'\nre.search(p, s)",
           "a (match); ab (search)");
    expect("a.py", "if x:\n  p = 'a'\nelse:\n  p = 'b'\nre.compile(p)", "a; b");
    expect("a.js", "const p = 'a'; { const p = 'b'; RegExp(p) } RegExp(p)", "a; b");
    expect("a.py", "P = 'a'\nclass A:\n  P = 'b'\n  def f(self):\n    re.compile(P)", "a");
}

Test(files, a_name_that_may_hold_anything_else_is_not_followed)
{
    expect("a.py", "p = 'a'\ndef f(p='b'):\n  re.compile(p)", "?p");
    expect("a.py", "p = 'a'\nfor p in q:\n  re.compile(p)", "?p");
    expect("a.py", "p = 'a'\np, q = f()\nre.compile(p)", "?p");
    expect("a.py", "p = 'a'\nif x:\n  p += 'b'\nre.compile(p)", "?p");
    expect("a.py", "p = 'a'\nwhile x:\n  re.compile(p + 'c')\n  p = 'b'", "?p");
    expect("a.py", "p = 'a'\ndef f():\n  global p\n  p = g()\nre.compile(p)", "?p");
    expect("a.py", "p = 'a'\nf = lambda p: re.compile(p)", "?p");
    expect("a.js", "let p = 'a'; if (x) p = 'b'; RegExp(p + 'c')", "?p");
    expect("a.js", "const p = 'a'; q.map(p => RegExp(p)); function f({p}) { RegExp(p) }", "?p; ?p");
    expect("a.js", "const p = 'a'; for (const p of q) { RegExp(p) }", "?p");
    expect("A.java", "class A { String p = \"a\"; void f(String p) throws E { s.split(p); } }",
           "?p");
    expect("a.php", "<?php $p = '/a/'; function f() { preg_match($p, $s); }", "?$p");
    expect("a.php", "<?php $p = '/a/'; foreach ($q as $p) preg_match($p, $s);", "?$p");
    expect("a.pl", "my $p = 'a'; $p =~ tr/a/b/; /$p/; sub f { my ($p) = @_; /$p/ }", "?$p; ?$p");
    expect("a.pl", "sub f { $p = '*' } sub g { $p = shift } split $p;", "?$p");
    expect("a.py", "a = b\nb = a\nre.compile(a + 'c', f)", "?f");
}

Test(files, methods_of_other_objects_are_left_alone)
{
    expect("a.js", "glob.match('*.js'); s.split('('); router.match(path); s.match('a')",
           "a (match)");
    expect("A.java",
           "class A { void f() { Splitter.split(\"(\"); a.matches(b, c); t.split('('); } }", "");
}

static void expect_span(RxText text, RxSpan span, const char *wanted)
{
    RxText got = rx_text_slice(text, span);
    cr_expect(rx_text_equal(got, rx_text(wanted)), "%.*s is not %s", (int)got.length, got.data,
              wanted);
}

Test(files, each_byte_knows_where_it_is_written)
{
    RxText text = rx_text(
        "W = 'w+'  # rxdbg: allow cubic\nre.compile('\\\\d\\x41' r'b' + W)\nre.compile(r'c')");
    SourceUses found = {0};
    source_find_uses(SOURCE_PYTHON, NULL, text, &found);
    cr_assert_eq(found.uses.count, 2);
    const SourceUse *use = &found.uses.items[0];
    expect_span(text, source_origin(use, (RxSpan){0, 2}), "\\\\d");
    expect_span(text, source_origin(use, (RxSpan){2, 4}), "\\x41' r'b");
    expect_span(text, source_origin(use, (RxSpan){4, 6}), "w+");
    cr_assert_eq(use->piece_count, 3);
    expect_span(text, use->pieces[1].span, "r'b'");
    cr_expect(use->pieces[1].quoting.is_raw && !use->is_replaceable && use[1].is_replaceable);
    cr_assert_eq(found.comments.count, 1);
    expect_span(text, found.comments.items[0], "# rxdbg: allow cubic");
    source_uses_free(&found);
}

static bool first_is_part(SourceLanguage language, const char *code)
{
    SourceUses found = {0};
    source_find_uses(language, NULL, rx_text(code), &found);
    bool is_part = found.uses.count > 0 && found.uses.items[0].is_part;
    source_uses_free(&found);
    return is_part;
}

Test(files, a_pattern_that_goes_into_a_longer_string_is_a_part)
{
    cr_expect(first_is_part(SOURCE_PYTHON, "A = 'a'\nre.search(A, s)\nre.search(x + A, s)"));
    cr_expect(first_is_part(SOURCE_PYTHON, "A = re.compile('a')\nb = '%s%s' % (x, A.pattern)"));
    cr_expect(first_is_part(SOURCE_JS, "const a = /a/; f(`${x}${a}`)"));
    cr_expect(first_is_part(SOURCE_PERL, "my $a = qr/a/; /$x${a}/"));
    cr_expect(first_is_part(SOURCE_PYTHON, "A = 'a'\nre.search(A, s)\nschema = {'pattern': A}"));
    cr_expect(first_is_part(SOURCE_PYTHON, "A = 'a'\nre.search(A, s)\nf(A.encode())"));
    cr_expect(first_is_part(SOURCE_JS, "const a = 'a'; s.match(a); s.split(a)"));
    cr_expect_not(first_is_part(SOURCE_PERL, "my $a = qr/a/; /$a/"));
    cr_expect_not(first_is_part(SOURCE_PYTHON, "A = re.compile('a')\nb = x + A.sub('', s)"));
}

Test(files, a_lone_carriage_return_ends_a_line)
{
    expect("a.py", "#\rA = 'a'\rre.search(A, s)\r", "a (search)");
    expect("a.js", "//\r/a/", "a");
    expect("a.pl", "m{a\r\nb}", "a\nb (m//)");
}

static void expect_skip(SourceLanguage language, const char *start, const char *piece, size_t times,
                        const char *end, const char *reason)
{
    Buffer text = {0};
    buffer_add_string(&text, start);
    for (size_t i = 0; i < times; i++)
        buffer_add_string(&text, piece);
    buffer_add_string(&text, end);
    SourceUses found = {0};
    source_find_uses(language, NULL, buffer_text(&text), &found);
    cr_expect(found.skips.count > 0 && strcmp(found.skips.items[0].reason, reason) == 0,
              "%s gave %s", piece, found.skips.count > 0 ? found.skips.items[0].reason : "no skip");
    source_uses_free(&found);
    buffer_free(&text);
}

Test(files, hostile_code_meets_a_limit_that_is_named)
{
    expect_skip(SOURCE_JS, "", "`${", 1000, "", "literals nest too deeply");
    expect_skip(SOURCE_JS, "", "/a/;", 50001, "", "too many patterns");
    expect_skip(SOURCE_JS, "RegExp(", "('a' + ", 1000, "'a'", "too involved to follow");
    expect_skip(SOURCE_PYTHON, "a = b\nb = a\n", "", 0, "re.compile(a + 'c')",
                "too involved to follow");
    expect_skip(SOURCE_JS, "/", "aaaaaaaa", 40000, "/", "too long");
    expect_skip(SOURCE_PYTHON, "a = ''\n", "a = a + a\n", 25, "re.compile(a + 'b')",
                "too involved to follow");
}
