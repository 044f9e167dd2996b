"""Slow patterns in each kind of literal, run on every short text."""
import itertools
import re

WORDS = re.compile(r"^(\w+\s?)*$")
QUOTED = re.compile('"(?:[^"\\\\]+|\\\\.)*"$')
JOINED = re.compile("^(?:\\d+"  # a number
                    r",?)*$")
SPREAD = re.compile(r"""
    ^(?: [a1]+   # a name
         /?      # its end
     )*$
""", re.VERBOSE)
for size in range(5):
    for letters in itertools.product('a1, "\\/', repeat=size):
        text = "".join(letters)
        for match in (WORDS.search(text), QUOTED.match(text), JOINED.fullmatch(text),
                      SPREAD.search(text)):
            print(match and (match.span(), match.groups()))
print("done")
