/* The causes of a failure, or of an error, in words. */
#include "src/features/why/wording.h"

static void add_found(Page *page, const Why *why, uint32_t pos)
{
    describe_found(page, why->tree, why->subject, pos);
    SAY(page, " at {}", as_offset(pos));
}

static void word_carriage_return(Page *page, const Why *why)
{
    const char *after = why->subject.data + why->furthest.pos;
    const char *cr = memchr(after, '\r', why->subject.length - why->furthest.pos);
    if (!cr)
        cr = memrchr(why->subject.data, '\r', why->subject.length);
    SAY(page,
        "There is an invisible carriage return (CR, `\\r`) at {}{}. The newline convention is "
        "LF, so only `\\n` ends a line, and the CR counts as an ordinary character.",
        as_offset((uint64_t)(cr - why->subject.data)),
        as_words(cr[1] == '\n' ? ": the subject has Windows line ends, CR and then LF" : ""));
}

/* The group in whose brackets the setting stands, or that it opens. */
static const RxNode *group_around(const RxTree *tree, RxSpan setting)
{
    const RxNode *group = tree->root;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        if (!span_is_empty(rx_node_opener(node)) && span_has(node->span, setting.start))
            group = node;
    }
    return group;
}

static void word_scope(Page *page, const Why *why, const Finding *finding)
{
    const RxOption *option = first_option(finding->option);
    const RxNode *group = group_around(why->tree, finding->item);
    SAY(page, "{} at {} turns on {} ({}) only ", as_pattern_part(why, finding->item),
        as_offset(finding->item.start), as_words(option->name), as_words(option->meaning));
    if (group->parent) {
        say(page, "until the closing bracket of ");
        describe_group(page, why->tree, group);
    } else {
        say(page, "from there on");
    }
    SAY(page, ", so it covers just {}.", as_pattern_part(why, finding->other));
    RxSpan failed = why->furthest.item;
    if (why->furthest.step > 0 && !span_has(finding->other, failed.start))
        SAY(page, " {} at {} is outside that{}.", as_pattern_part(why, failed),
            as_offset(failed.start),
            as_words(option->bit == RX_CASELESS ? ", and so is case-sensitive" : ""));
    say(page, " At the very front, a setting covers the whole pattern.");
}

static void word_missing_option(Page *page, const Finding *finding)
{
    static const struct {
        RxOptionSet option;
        const char *words;
    } sentences[] = {
        {RX_CASELESS, "Letter case differs: upper and lower case do not match each other unless "
                      "caseless (`i`) is on."},
        {RX_MULTILINE,
         "The subject has several lines, but without multiline (`m`), `^` and `$` hold "
         "only at the start and end of the whole subject, not of each line."},
        {RX_DOTALL, "A dot does not match a line break unless dotall (`s`) is on, so it cannot get "
                    "from one line to the next."},
        {RX_UTF, "Without utf, text is read byte by byte, and a character beyond ASCII is several "
                 "bytes, each of which counts as a character of its own."},
        {RX_UCP,
         "Without ucp, `\\w`, `\\d`, `\\s`, `\\b` and POSIX classes know only ASCII, so the "
         "letters, digits and spaces of the rest of Unicode do not count. utf alone does "
         "not change that."},
        {RX_EXTENDED, "The pattern seems to be laid out for extended (`x`), which is off, so its "
                      "white space and comments are text that must match."},
    };
    for (size_t i = 0; i < RX_COUNT_OF(sentences); i++) {
        if (sentences[i].option == finding->option)
            say(page, sentences[i].words);
    }
}

static void word_unescaped(Page *page, const Why *why, const Finding *finding)
{
    const RxNode *node = finding->node;
    if (!node && finding->item.end - finding->item.start > 1) {
        say(page, "The subject holds the very text of the pattern, but some of its characters are "
                  "special. Each needs a backslash to match itself.");
        return;
    }
    SAY(page, "{} at {} is special", as_pattern_part(why, finding->item),
        as_offset(finding->item.start));
    if (node && node->kind == RX_NODE_REPEAT) {
        SAY(page, ": it means {} ", as_pattern_part(why, node->child->span));
        describe_times(page, node);
    } else if (node && node->kind == RX_NODE_GROUP) {
        say(page, ": round brackets make a group, and match no brackets in the text");
    } else if (node) {
        say(page, ": it means ");
        describe_atom(page, why->tree, node, WORDING_BRIEF);
    }
    say(page, ". To match it as it stands, it needs a backslash.");
}

static void add_flavors(Page *page, unsigned flavors)
{
    size_t count = (size_t)__builtin_popcount(flavors);
    for (size_t i = 0, listed = 0; rx_flavor_at(i); i++) {
        if (flavors & 1U << i)
            page_printf(page, ROLE_PLAIN, "%s%s", list_separator(listed++, count, " and "),
                        rx_flavor_name(rx_flavor_at(i)));
    }
}

static void word_flavor(Page *page, const Why *why, const Finding *finding)
{
    Piece own = as_words(rx_flavor_name(why->debugger->settings.flavor));
    Piece other = as_words(rx_flavor_name(finding->changes[0].flavor));
    bool compiles = why->debugger->pattern != NULL;
    say(page, compiles ? "The flavor matters: the result is different in "
                       : "The flavor matters: the pattern compiles in ");
    add_flavors(page, finding->flavors);
    say(page, ".");
    if (finding->words)
        SAY(page, " In {}, unlike {}, {}.", finding->count != 0 ? own : other,
            finding->count != 0 ? other : own, as_words(finding->words));
}

static void word_atomic_call(Page *page, const Why *why, const Finding *finding)
{
    SAY(page,
        "The call {} took {} and finished. {} never backtracks into a finished call, so it "
        "cannot give any of that back or match another way, which the rest of the pattern "
        "needs. In ",
        as_pattern_part(why, finding->node->span), as_subject_part(why, finding->text),
        as_words(rx_flavor_title(why->debugger->settings.flavor)));
    add_flavors(page, finding->flavors);
    say(page, " a call can be backtracked into.");
}

static void word_lookbehind(Page *page, const Why *why, const Finding *finding)
{
    bool bounded = finding->lengths[1] != RX_UNBOUNDED;
    SAY(page, "A lookbehind must know how far to step back, but {} inside it can be {} ",
        as_pattern_part(why, finding->item), as_number(finding->lengths[0]));
    SAY(page, bounded ? "to {} characters long." : "or more characters long, without limit.",
        as_number(finding->lengths[1]));
    const RxFlavor *flavor = why->debugger->settings.flavor;
    if (bounded && !RX_HAS(flavor, MAX_VARIABLE_LOOKBEHIND))
        SAY(page, " In {}, only the lookbehind's own top-level alternatives may differ in length.",
            as_words(rx_flavor_title(flavor)));
    if (finding->change_count == 0)
        say(page, " Give the repeat a limit, or match that text and put `\\K` after it.");
}

static void word_near_miss(Page *page, const Why *why, const Finding *finding)
{
    const RxNode *node = finding->node;
    SAY(page, "{} ", as_pattern_part(why, node->span));
    if (finding->reason == REASON_CLASS_LACKS) {
        say(page, "does not include ");
        add_found(page, why, finding->text.start);
    } else if (finding->reason == REASON_ANCHOR) {
        say(page, "insists on ");
        describe_atom(page, why->tree, node, WORDING_BRIEF);
        say(page, node->anchor.word
                      ? ". A boundary has a word character (a letter, a digit or `_`) "
                        "on just one side, so there is none inside a word, nor between punctuation "
                        "and a space"
                      : ", and the rest of the pattern does not match there");
    } else if (node->kind == RX_NODE_REPEAT) {
        say(page, "repeats ");
        describe_times(page, node);
        say(page, ", and the subject has another number of them");
    } else {
        say(page, "matches exactly one character, and the subject has more of them");
    }
    say(page, ".");
}

static void word_character(Page *page, const Why *why, const Finding *finding)
{
    if (finding->reason == REASON_LOOK_ALIKE) {
        say(page, "The pattern has ");
        describe_character(page, why->tree, finding->node->character.code);
        say(page, ", but the subject has ");
        add_found(page, why, finding->text.start);
        uint32_t at = finding->text.start;
        page_printf(page, ROLE_PLAIN, ". They look alike, but one is U+%04X and the other U+%04X.",
                    finding->node->character.code, subject_next(why->tree, why->subject, &at));
        return;
    }
    say(page, "The subject has ");
    add_found(page, why, finding->text.start);
    say(page, ", which is hard to see but must be matched like any other character.");
}

static void word_pasted(Page *page, const Why *why, const Finding *finding)
{
    const char *source = why->debugger->source.data;
    SAY(page,
        "The pattern {}, like a literal pasted from a program in PHP, Perl, JavaScript or the "
        "like. ",
        as_words(finding->words));
    if (strstr(finding->words, "backslashes"))
        say(page, "There, the language turns each `\\\\` into one backslash; here `\\\\` matches a "
                  "real backslash.");
    else
        say(page, "There, the language takes off the delimiters and reads the flags; here they are "
                  "all pattern text that must match.");
    if (source[0] != '\0' && source[1] == '^')
        SAY(page, " And `^` can never hold once the {} has been matched.",
            as_code((RxText){source, 1}));
    say(page, " `--from-source` reads such a literal.");
}

void word_failure(Page *page, const Why *why, const Finding *finding)
{
    Piece item = as_pattern_part(why, finding->item);
    switch (finding->reason) {
    case REASON_PASTED:
        word_pasted(page, why, finding);
        break;
    case REASON_CARRIAGE_RETURN:
        word_carriage_return(page, why);
        break;
    case REASON_OPTION_SCOPE:
        word_scope(page, why, finding);
        break;
    case REASON_OPTION_OFF_INLINE:
        SAY(page, "{} at {} turns {} off for {}.", item, as_offset(finding->item.start),
            as_words(first_option(finding->option)->name), as_pattern_part(why, finding->other));
        break;
    case REASON_OPTION_MISSING:
        word_missing_option(page, finding);
        break;
    case REASON_OPTION_UNWANTED:
        SAY(page, "The option {} is on: {}.", as_words(first_option(finding->option)->name),
            as_words(first_option(finding->option)->meaning));
        break;
    case REASON_SPACE_IGNORED:
        say(page,
            "Under extended (`x`), white space in the pattern is ignored, so it matches no "
            "space in the subject. Write a real space as `[ ]`, or with a backslash before it.");
        if (strchr(why->debugger->source.data, '#'))
            say(page, " Likewise `#` starts a comment, and a real one is `\\#`.");
        break;
    case REASON_HASH_IS_COMMENT:
        SAY(page, "Under extended (`x`), `#` starts a comment, so {} is ignored.", item);
        break;
    case REASON_NEWLINE_SETTING:
        say(page, "The newline convention that is set does not fit the subject's line ends.");
        break;
    case REASON_START_OFFSET:
        SAY(page, "The search starts at offset {}, past the place where it would match.",
            as_offset(why->debugger->settings.offset));
        break;
    case REASON_SUBJECT_ESCAPES:
        say(page,
            "The subject has a real backslash where an escape such as `\\n` seems meant. `-e` "
            "reads its escapes, and so does `subject \"...\"` in quotes.");
        break;
    case REASON_PATTERN_SPACE:
        SAY(page, "The pattern {} with white space, which must match like any other text.",
            as_words(finding->item.start == 0 ? "starts" : "ends"));
        break;
    case REASON_STRAY_SPACE:
    case REASON_UNSEEN_CHARACTER:
    case REASON_LOOK_ALIKE:
        word_character(page, why, finding);
        break;
    case REASON_NORMAL_FORM:
        say(page,
            "An accented letter can be one character, or a plain letter and a combining accent. "
            "They look the same but do not match, and the subject has the other form. "
            "Normalise both to the same form (NFC) first.");
        break;
    case REASON_UNESCAPED:
        word_unescaped(page, why, finding);
        break;
    case REASON_OTHER_DIALECT:
        say(page, "The pattern seems to be written ");
        say(page, finding->words);
        say(page, ".");
        break;
    case REASON_NO_GIVING_BACK:
        SAY(page,
            finding->node->kind == RX_NODE_VERB
                ? "{} stops the engine from going back to try other ways, and the match needs one."
                : "{} is {}: it never gives back what it has taken or tries another way, and the "
                  "rest of the pattern needs it to.",
            as_pattern_part(why, finding->node->span),
            as_words(finding->node->kind == RX_NODE_REPEAT ? "possessive" : "atomic"));
        break;
    case REASON_FLAVOR:
        word_flavor(page, why, finding);
        break;
    case REASON_ATOMIC_CALL:
        word_atomic_call(page, why, finding);
        break;
    case REASON_CLASS_LACKS:
    case REASON_COUNT:
    case REASON_ANCHOR:
        word_near_miss(page, why, finding);
        break;
    case REASON_LOOKBEHIND_LENGTH:
        word_lookbehind(page, why, finding);
        break;
    case REASON_NOT_UTF:
        say(page, "The subject is not UTF-8, but it can be matched as plain bytes.");
        break;
    default:
        break;
    }
}
