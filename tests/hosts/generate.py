"""Random cases. Patterns and subjects share a few letters, so that many match.

A pattern is of one of three kinds: groups and repeats of bare letters, which try the machine; the
flavor's whole syntax, with now and then another's or a typing error; or a jumble of symbols.
"""

import random
from dataclasses import dataclass

from engines import Case

PLAIN = "aaabbc"
ALPHABETS = [
    PLAIN, PLAIN, "ab", "aAbB", "ab1 _-", "ab\n\r", "a\n\r\x85\u2028\x0b", "aé\u0301É ²٣",
    "a😀😁𐐀𐐨", "kKK\u017fsS", "iIİıa", "σςΣµμß", "a&[]^-\\", "a \t\xa0\ufeff\x1c#", "a{}1,k<>"]
SETS = r"\d \D \w \W \s \S".split()
CODES = r"\x61 \u0062 \n \r \t \f \. \\ \- \0 \141 \u00e9 \ud83d\ude00 \ud83d \ude00 \v".split()
FOREIGN = r"""\A \Z \z \G \K \R \X \N \h \H \V \e \a \cJ \cj \c1 \c \x6 \u61 \x{61} \u{61} \o{141}
    \U00000061 \8 \12 \400 \08 \0141 \pL \p{L} \p{Greek} \P{Lu} \p{^L} \k<n> \k \g1 \Qa.\E \E \y \_
    \é (?#c) (?i) (?-i) (?x) (?P=n) (?1) (?R) (*F) (?|a) (?'n'a) (?P<m>a) (?<m>a) (?>a) (?(1)a)
    [[:alpha:]] [] [^] []a] { } ] {1} {,2} {,} {2,1} a++ (?) (?-:a) (?i-:a) (?ii:a) (?i-i:a)
    \N{DIGIT\ ONE} \b{g} (?<1>a) (?<é>a) (?<a_b>a) (?<$>a) a{4294967295} a{0,2147483648}""".split()
QUANTIFIERS = "* * + + ? ? {2} {0} {1} {0,1} {0,2} {1,2} {2,} {2,3} {0,}".split()
TYPOS = "()[]{}\\|?*+^$-&:<>=!,# 1"
JUMBLE = [*TYPOS, *"[[]]\\\\abcikpquxEQN028", "(?", "(?<", "[^", "&&", "--", "\n", "{1}", "(a)"]
TEMPLATE_PARTS = r"""x - é $ $0 $1 $2 $10 $01 $& $` $' $$ $<n> ${n} ${1} $< \ \1 \2 \0 \\ \n \$
    \g<0> \g<1> \g<n> \g \101 \x \-""".split()


@dataclass(frozen=True)
class Dialect:
    flags: list[str]
    calls: list[str]
    anchors: list[str]
    atoms: list[str]
    members: list[str]
    openers: list[str]
    modifiers: list[str]
    named: tuple[str, str]  # a group's opener, and a reference to it
    settings: list[str]


CALLS = "search search search all all all prefix replace replace_all split".split()
ANCHORS = r"^ $ \b \B".split()
OPENERS = "( ( ( ( (?: (?: (?: (?= (?! (?<= (?<! (?i: (?-i: (?s: (?m:".split()
JAVASCRIPT_PROPERTIES = r"""\p{L} \P{L} \p{Lu} \P{Lu} \P{Ll} \p{sc=Greek} \p{ASCII} \p{Emoji}
    \p{Lowercase} \p{Nd} \p{M}""".split()
JAVA_PROPERTIES = r"""\pL \PL \p{Lu} \P{Ll} \p{Lower} \P{Upper} \p{Alpha} \p{Punct} \p{IsGreek}
    \p{InLatin-1Supplement} \p{javaLowerCase} \p{IsAlphabetic} \p{Space} \h \H \V \x{1F600} \0141
    \Qa-\E \cJ""".split()
DIALECTS = {
    "javascript": Dialect(
        "i i m s u u v v".split(), CALLS, ANCHORS, JAVASCRIPT_PROPERTIES + [r"\cJ", r"\u{61}"],
        JAVASCRIPT_PROPERTIES + [r"\b"], OPENERS, ["", "", "?"], ("(?<n>", r"\k<n>"), []),
    "python": Dialect(
        "i i m s x a b".split(), CALLS + ["whole"], ANCHORS + [r"\A", r"\Z"],
        [r"\U0001F600", r"\N{LATIN SMALL LETTER A}", "(?#c)", " ", "#c\n"], [r"\b", "&&", "--"],
        OPENERS + "(?> (?> (?(1) (?(2) (?(n) (?a: (?u: (?x:".split(), ["", "", "", "?", "?", "+"],
        ("(?P<n>", "(?P=n)"), []),
    "java": Dialect(
        "i i i m s x u u U d".split(), CALLS + ["whole"], ANCHORS + r"\A \Z \z \G".split(),
        JAVA_PROPERTIES + [r"\R", r"\R", r"\X", " ", "#c\n"], JAVA_PROPERTIES,
        OPENERS + "(?> (?> (?iu: (?U: (?d: (?x:".split(), ["", "", "", "?", "?", "+"],
        ("(?<n>", r"\k<n>"), "(?i) (?-i) (?m) (?s) (?d) (?u) (?U) (?x)".split()),
}


class Generator:
    def __init__(self, flavor: str, seed: int) -> None:
        self.flavor, self.dialect = flavor, DIALECTS[flavor]
        self.random = random.Random(f"{flavor} {seed}")
        self.alphabet, self.flags, self.groups, self.has_name = PLAIN, "", 0, False
        self.bare = False

    def one_in(self, count: int) -> bool:
        return self.random.randrange(count) == 0

    def character(self) -> str:
        character = self.random.choice(self.alphabet)
        return "\\" + character if character in "[]{}^\\" and not self.one_in(8) else character

    def member(self, depth: int) -> str:
        choose, kind = self.random.choice, self.random.randrange(12)
        if kind < 2:
            return "-".join(sorted([self.character(), self.character()]))
        if kind < 5:
            return choose(choose([SETS, SETS, CODES, self.dialect.members]))
        if kind == 5 and "v" in self.flags:
            strings = ("".join(self.character() for _ in range(self.random.randrange(4)))
                       for _ in range(self.random.randint(1, 3)))
            return "\\q{" + "|".join(strings) + "}"
        if kind == 6 and depth > 0 and ("v" in self.flags or self.flavor == "java"):
            return self.bracketed(depth - 1)
        return self.character()

    def bracketed(self, depth: int) -> str:
        operators = ["", "", "&&", "--"] if "v" in self.flags else \
            ["", "", "&&"] if self.flavor == "java" else [""]
        members = (self.member(depth) for _ in range(self.random.randint(1, 3)))
        return "[" + "^" * self.one_in(3) + self.random.choice(operators).join(members) + "]"

    def group(self, depth: int) -> str:
        opener = self.random.choice(self.dialect.openers)
        if opener == "(" and self.one_in(12 if self.has_name else 3):
            opener, self.has_name = self.dialect.named[0], True
        self.groups += opener in ("(", self.dialect.named[0])
        return opener + self.alternatives(depth - 1) + ")"

    def reference(self) -> str:
        if self.has_name and self.one_in(2):
            return self.dialect.named[1]
        return f"\\{self.random.randint(1, self.groups + self.one_in(5))}"

    def atom(self, depth: int) -> str:
        choose, kind = self.random.choice, self.random.randrange(40)
        if kind < 13 and depth > 0:
            return self.group(depth)
        if kind < 16 and self.groups and self.one_in(2):
            return self.reference()
        if self.bare:
            return self.group(depth) if kind < 20 and depth > 0 else self.character()
        if 16 <= kind < 20:
            return self.bracketed(2)
        if 20 <= kind < 25:
            return choose(choose([["."], SETS, CODES, self.dialect.atoms]))
        return choose(FOREIGN).replace("\\ ", " ") if self.one_in(40) else self.character()

    def item(self, depth: int) -> str:
        if self.one_in(9):
            return self.random.choice(self.dialect.anchors + self.dialect.settings * self.one_in(3))
        atom = self.atom(depth)
        if self.one_in(10 if atom.startswith(("(?=", "(?!", "(?<=", "(?<!")) else 2):
            atom += self.random.choice(QUANTIFIERS) + self.random.choice(self.dialect.modifiers)
        return atom

    def branch(self, depth: int) -> str:
        count = self.random.choice([0, 1, 1, 1, 1, 2, 2, 2, 3])
        return "".join(self.item(depth) for _ in range(count))

    def alternatives(self, depth: int) -> str:
        return "|".join(self.branch(depth) for _ in range(self.random.choice([1, 1, 1, 2, 2, 3])))

    def mistyped(self, pattern: str) -> str:
        at = self.random.randint(0, len(pattern))
        if self.one_in(2):
            return pattern[:at] + pattern[at + 1:]
        return pattern[:at] + self.random.choice(TYPOS) + pattern[at:]

    def choose_flags(self) -> str:
        flags = set(self.random.sample(self.dialect.flags, self.random.randrange(4)))
        if self.flavor == "javascript" and "v" in flags and not self.one_in(20):
            flags.discard("u")
        if self.flavor == "java" and self.one_in(60):
            flags.add("q")
        return "".join(sorted(flags))

    def pattern(self) -> str:
        self.groups, self.has_name = 0, False
        if not self.bare and self.one_in(4):
            jumble = "".join(self.random.choices(JUMBLE, k=self.random.randint(1, 6)))
            self.alphabet = jumble
            return self.random.choice(["{}", "[{}]", "a{}a"]).format(jumble)
        pattern = self.alternatives(self.random.randint(1, 3))
        if self.flavor == "python" and self.one_in(10):
            pattern = f"(?{self.random.choice('imsxauL')}){pattern}"
        return self.mistyped(pattern) if not self.bare and self.one_in(8) else pattern

    def case(self) -> Case:
        self.bare = self.one_in(3)
        self.alphabet = "ab" if self.bare else self.random.choice(ALPHABETS)
        self.flags = self.choose_flags()
        pattern = self.pattern()
        subject = "".join(self.random.choices(self.alphabet, k=self.random.randrange(8)))
        call = self.random.choice(self.dialect.calls)
        template = "".join(self.random.choices(TEMPLATE_PARTS, k=self.random.randint(1, 2)))
        slides = call in ("search", "all") and self.one_in(8)
        return Case(self.flavor, call, self.flags, pattern, subject,
                    template if call.startswith("replace") else "",
                    self.random.randint(0, len(subject)) if slides else 0)
