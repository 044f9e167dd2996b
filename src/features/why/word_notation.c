/* Notation that means something else than it seems to, in words. */
#include "src/features/why/wording.h"

void word_notation(Page *page, const Why *why, const Finding *finding)
{
    Piece item = as_pattern_part(why, finding->item);
    Piece node = finding->node ? as_pattern_part(why, finding->node->span) : item;
    switch (finding->reason) {
    case REASON_NUMBER_RANGE:
        SAY(page,
            "{} is a class, so it matches one character, and its `-` joins only the two digits "
            "beside it. A range of numbers has to be spelt out digit by digit.",
            item);
        break;
    case REASON_WORDS_IN_CLASS:
        SAY(page,
            "{} is a class: it matches one character from its list, in which `|` and round "
            "brackets are just characters. Words and alternatives go in a group.",
            node);
        break;
    case REASON_NEGATED_WORD:
        SAY(page,
            "{} is a class: it refuses each of those characters by itself, wherever it stands, and "
            "knows nothing of words. A negative lookahead refuses a word.",
            node);
        break;
    case REASON_COUNT_IN_CLASS:
        SAY(page,
            "Inside the class {}, {} repeats nothing: it only adds to the list of characters. A "
            "quantifier goes after the `]`.",
            node, item);
        break;
    case REASON_MISSPELT_COUNT:
        SAY(page,
            "{} is no quantifier, so it is text that must match. The two counts need a comma "
            "between them, and nothing else.",
            item);
        break;
    case REASON_REPEAT_SCOPE:
        SAY(page, "A quantifier repeats only the one item before it: here {}, not {}.", node, item);
        break;
    case REASON_OCTAL_ESCAPE:
        SAY(page,
            "There is no group with that number, so {} is a character's code in octal, and not a "
            "back reference with a digit after it.",
            node);
        break;
    case REASON_FORWARD_SLASH:
        SAY(page, "{} is plain text. An escape starts with a backslash, which leans the other way.",
            item);
        break;
    case REASON_UNSET_GROUP:
        SAY(page,
            "The group that {} refers to has captured nothing by then. A back reference to such a "
            "group fails; it does not match empty text.",
            node);
        break;
    case REASON_TAKES_NO_TEXT:
        SAY(page,
            "{} only tests a place and takes no text, so the next item starts at the same "
            "place.",
            node);
        break;
    default:
        break;
    }
}
