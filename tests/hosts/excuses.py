"""The disagreements that are no fault of rxdbg's: the engines' bugs, which docs/flavors.md lists,
and what other versions do differently. A bug is matched against a case once that has been shrunk,
so that it excuses little besides what it names."""

import re
from dataclasses import dataclass

from engines import Case

Version = tuple[int, ...]

NEVER = (999,)
OLDEST: dict[str, Version] = {"javascript": (18,), "python": (3, 11), "java": (17,)}


@dataclass(frozen=True)
class Excuse:
    flavor: str
    reason: str
    pattern: str = ""  # each of these three is searched for in the case's own
    flags: str = ""
    subject: str = ""
    note: str = ""  # and this in rxdbg's notes and error
    since: Version = ()
    before: Version = NEVER

    def covers(self, case: Case, notes: str, version: Version) -> bool:
        wanted = ((self.pattern, case.pattern), (self.flags, case.flags),
                  (self.subject, case.subject), (self.note, notes))
        return (self.flavor == case.flavor and self.since <= version < self.before
                and all(re.search(regex, text, re.DOTALL) for regex, text in wanted))


WIDE = "[\U00010000-\U0010FFFF]"
LOOKBEHIND = r"\(\?<[=!]"
POSSESSIVE_GROUP = r"\)([*+?]|\{[\d,]*\})\+"

EXCUSES = [
    Excuse("javascript", "an empty match inside a pair", flags="[uv]", subject=WIDE,
           pattern=r"\\B|\(\?<?!"),
    Excuse("javascript", "groups in one alternative may share a name if a | follows",
           pattern=r"<n>.*\|", note="already named"),
    Excuse("javascript", "under u or v, parts of a pattern take the wrong (?i:", flags="[uv]",
           pattern=r"\(\?-?i:"),
    Excuse("javascript", r"under iv, \p{ASCII} and a lone capital in \q{} are not folded",
           flags="i.*v", pattern=r"\\p\{ASCII|\\q\{"),
    Excuse("javascript", "a class in a later alternative loses (?i:", note="can forget"),
    Excuse("javascript", "no modifiers or shared names before Node 23",
           pattern=r"\(\?[-ims]|<n>.*<n>", before=(23,)),
    Excuse("javascript", "the flag v is missing or faulty before Node 23", flags="v", before=(23,)),
    Excuse("python", "a possessive repeat keeps captures of failed branches",
           pattern=r"\(.*\(.*" + POSSESSIVE_GROUP),
    Excuse("python", "possessive repeats are faulty before 3.11.5", pattern=POSSESSIVE_GROUP,
           before=(3, 11, 5)),
    Excuse("python", "a search picks its first character by the global flags",
           pattern=r"\(\?[a-z]*[auL][a-z]*:"),
    Excuse("python", "under (?L) and i, a negated class tries both cases", pattern=r"\(\?L.*\[\^"),
    Excuse("python", "a class gets the case of a capital above U+FFFF wrong",
           pattern=r"[\[|].*\U00010400|\U00010400.*\||-" + WIDE, subject="[\U00010400\U00010428]"),
    Excuse("python", "a group's number must be plain from 3.12 on", note="3.12", since=(3, 12)),
    Excuse("python", r"\z, and \B in an empty subject, from 3.14 on", pattern=r"\\[zB]",
           since=(3, 14)),
    Excuse("java", "a search can start inside a pair", pattern=r"\\B|\(\?<?!", subject=WIDE),
    Excuse("java", "an earlier round overwrites a capture", note="from an earlier round"),
    Excuse("java", "a lookbehind's length overflows", note="Java miscounts"),
    Excuse("java", "a lookbehind counts code units", pattern=LOOKBEHIND, subject=WIDE),
    Excuse("java", "a lookbehind counts code units", pattern=LOOKBEHIND + ".*" + WIDE),
    Excuse("java", "a class goes wrong at a stray & or an empty side of &&",
           pattern=r"\[.*(&&\s*[]&]|&&.*\]&|&[\s#])"),
    Excuse("java", r"\b is ASCII from 19 on", note="Java 19", subject="[^\0-\x7f]", since=(19,)),
]


def excuse_for(case: Case, notes: str, version: Version, shrunk: bool) -> str | None:
    """Another version can differ on so many cases that shrinking them all would take hours."""
    return next((excuse.reason for excuse in EXCUSES if excuse.covers(case, notes, version)
                 and (shrunk or excuse.since or excuse.before != NEVER)), None)
