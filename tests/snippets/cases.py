"""Questions for `code`, as batch requests. Each is written in every language."""

from typing import Any

Request = dict[str, Any]

LINES = "ab 12\ncd\r\nÉf_3 ٣ 😀\n"

# Flavor, options, pattern and subject. Every language can say all of these.
PORTABLE = [
    ("pcre2", "", r"(\w+)@(\w+)\.org", "ada@example.org, bob@b.org"),
    ("pcre2", "", r"\A\w+|\w+\z", "one two three\n"),
    ("pcre2", "", r"\w+\Z", "one two\n"),
    ("pcre2", "", r"^\d+$", "123\n"),
    ("pcre2", "multiline", r"^\w+$", "ab\ncd\r\nef\n"),
    ("pcre2", "", r"\h+|\R", "a \tb\r\nc\u00a0d"),
    ("pcre2", "", r"(?P<year>\d{4})-(?<month>\d\d)\k<month>", "2024-0505 ٢٠٢٤-0101"),
    ("pcre2", "", r"[[:alpha:]]+[[:^digit:]]", "abc1 déf!"),
    ("pcre2", "", r"\Qa.b*\E+/\$x", "a.b**/$x"),
    ("pcre2", "", r"a(?i)b|(?s:c.)", "aB c\n Ab"),
    ("pcre2", "", r"\x{1F600}|\x41|\e|\x{e9}", "😀A\x1bé"),
    ("pcre2", "", r"\bé\w*\b|\b\d", "né éa 1"),
    ("pcre2", "", r"""['"`]\\[^/@$]{,2}""", "'\\ab \"\\/"),
    ("pcre2", "", r"(?<=a|bc)d", "ad bcd cd"),
    ("pcre2", "", r"\p{Lu}\p{Greek}+", "Aαβ bγ"),
    ("pcre2", "ucp", r"\w+\s", LINES),
    ("pcre2", "caseless", r"é[a-c]+", "ÉAbC"),
    ("pcre2", "ungreedy", r"<.+>|a+?", "<b>x</b> aaa"),
    ("pcre2", "extended", "\\d+  # digits\n [ ] \\w  # a letter\n", "12 a"),
    ("pcre2", "", r".", "a\r\u2028\u0085😀"),
    ("perl", "", r"\d+\N", LINES),
    ("perl", "", r"(a)\g1\g{-1}", "aaaa"),
    ("python", "", r"\w+\Z", "one two\nthree"),
    ("python", "", r"(?P<w>\w)(?P=w)", "aabbéé"),
    ("python", "ascii", r"\w+\s", LINES),
    ("python", "", r"(?i)\u00e9{,2}x", "Ééx"),
    ("javascript", "", r"^\d+$", "123\n"),
    ("javascript", "multiline", r"^\w+$", "ab\rcd\u2028ef\n"),
    ("javascript", "", r"a[]|\cJ|\/", "a/\n"),
    ("javascript", "", r"\s+", "a\u00a0\ufeffb\u0085c"),
    ("javascript", "unicode", r"\u{1F600}|\p{Script=Greek}", "😀α"),
    ("javascript", "unicode_sets", r"[\p{Ll}--[a-y]]+", "abzé"),
    ("java", "", r"[a-z&&[^aeiou]]+", "regular"),
    ("java", "", r"\p{Alpha}+\h?$", "ab cd \r\n"),
    ("java", "caseless", r"é[a-c]", "ÉA éA"),
    ("java", "literal", r"a.b(", "axb( a.b("),
]

# Some language refuses each of these, or warns that its result differs.
DEMANDING = [
    ("pcre2", "", r"(?>a+)b|(c)d*+e", "aab cdde"),
    ("pcre2", "", r"\((?:[^()]|(?R))*\)", "(a(b))"),
    ("pcre2", "", r"a\Kb", "ab"),
    ("pcre2", "", r"(a)?(?(1)b|c)", "ab c"),
    ("pcre2", "", r"\X", "e\u0301a"),
    ("pcre2", "", r"x*", "axb"),
    ("pcre2", "", r"(?:(a)|b)+", "ab"),
    ("javascript", "", r"[^]b", "\nb"),
    ("javascript", "", r"(?<=\d+)x", "12x"),
    ("javascript", "", r"(a)?\1b", "b aab"),
]

CALLS: list[Request] = [{}, {"all": True}, {"prefix": True}, {"whole": True}]

TEMPLATES = [
    ("pcre2", r"(?<a>\w)(\d)", "$2${a}1 $$ \\ @x [$0]"),
    ("perl", r"(\w)(\d)", r"$2-$1\n$&"),
    ("python", r"(?P<a>\w)(\d)", r"\2\g<a>1 $1 \\ '/"),
    ("javascript", r"(?<a>\w)(\d)", '$2$<a>[0] $$ \\ "$&'),
    ("java", r"(?<a>\w)(\d)", r"$2${a}{x} \$ \\"),
]


def request(flavor: str, options: str, pattern: str, subject: str) -> Request:
    return {"flavor": flavor, "options": ["utf", *options.split()], "pattern": pattern,
            "subject": subject}


def portable() -> list[Request]:
    matching = [{**request(*case), **call} for case in PORTABLE
                for call in (CALLS[:2] if case[0] == "perl" else CALLS)]
    replacing = [{**request(flavor, "", pattern, "a1 b2"), "replace": template, "all": is_global}
                 for flavor, pattern, template in TEMPLATES for is_global in (False, True)]
    return matching + replacing


def demanding() -> list[Request]:
    splitting = [{**request(flavor, "", pattern, ",a, b,,"), "split": True}
                 for flavor in ("pcre2", "perl", "python", "javascript", "java")
                 for pattern in (r",\s*", r"(,)", "")]
    return [{**request(*case), **call} for case in DEMANDING for call in CALLS[:2]] + splitting
