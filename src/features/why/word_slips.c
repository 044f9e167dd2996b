/* Slips in words: the sentences of slips.def, and those that need more than a form. */
#include "engine/flavor/flavor.h"
#include "src/features/why/wording.h"
#include "src/repair/cures/scene.h"

typedef struct {
    Page *page;
    const Mend *mend;
    const Slip *slip;
    const RxFlavor *flavor;
    const RxTree *tree; /* of the pattern that the slip was found in; NULL if it does not compile */
    RxText source;      /* that pattern, or the template */
} Telling;

static Piece as_item(const Telling *t)
{
    return as_part(t->source, t->slip->item);
}

static Piece as_better(const Telling *t)
{
    return t->mend->better.length > 0 ? as_code(t->mend->better) : as_words("nothing");
}

/* The innermost node that the span is, or is the quantifier of; NULL if there is none. */
static const RxNode *node_at(const Telling *t, RxSpan span)
{
    const RxNode *root = t->tree ? t->tree->root : NULL, *found = NULL;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        bool is_quantifier =
            node->kind == RX_NODE_REPEAT && node->repeat.quantifier.start == span.start;
        if (node->parent && node->kind != RX_NODE_BRANCH && node->span.end == span.end &&
            (node->span.start == span.start || is_quantifier))
            found = node;
    }
    return found;
}

static void add_found(const Telling *t)
{
    describe_found(t->page, t->tree, t->slip->found.subject, t->slip->found.at);
}

static void add_field(const Telling *t, RxText name)
{
    if (rx_text_equal(name, rx_text("item")))
        SAY(t->page, "{}", as_item(t));
    else if (rx_text_equal(name, rx_text("better")))
        SAY(t->page, "{}", as_better(t));
    else if (rx_text_equal(name, rx_text("other")))
        SAY(t->page, "{}", as_part(t->source, t->slip->other));
    else if (rx_text_equal(name, rx_text("found")))
        add_found(t);
    else if (rx_text_equal(name, rx_text("words")))
        say(t->page, t->slip->words);
    else if (rx_text_equal(name, rx_text("flavor")))
        say(t->page, rx_flavor_title(t->flavor));
    else if (node_at(t, t->slip->item))
        describe_atom(t->page, t->tree, node_at(t, t->slip->item), WORDING_BRIEF);
}

static void fill_in(const Telling *t, const char *form)
{
    Buffer piece = {0};
    for (const char *at = form; *at;) {
        size_t length = strcspn(at, "{");
        buffer_clear(&piece);
        buffer_add(&piece, (RxText){at, length});
        say(t->page, buffer_string(&piece));
        at += length;
        length = strcspn(at, "}");
        if (length > 0) {
            add_field(t, (RxText){at + 1, length - 1});
            at += length + 1;
        }
    }
    buffer_free(&piece);
}

/* ---- Options ---- */

void word_missing_option(Page *page, const RxFlavor *flavor, RxOptionSet option)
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
                 "bytes, each of which counts as a character of its own, in a class too."},
        {RX_UCP,
         "Without ucp, `\\w`, `\\d`, `\\s`, `\\b` and POSIX classes know only ASCII, so the "
         "letters, digits and spaces of the rest of Unicode do not count. utf alone does "
         "not change that."},
        {RX_EXTENDED, "The pattern seems to be laid out for extended (`x`), which is off, so its "
                      "white space and comments are text that must match."},
        {RX_UNICODE, "Without the flag `u`, `\\p{...}` and `\\u{...}` are plain text, and a "
                     "character such as an emoji counts as two."},
        {RX_UNICODE_SETS, "Without the flag `v`, classes do not nest, and `--` and `&&` in them "
                          "are no operators."},
        {RX_ASCII, "Unless ascii (`re.ASCII`) is on, `\\w`, `\\d` and `\\s` take the letters, "
                   "digits and spaces of all of Unicode."},
        {RX_UNICODE_CASE, "Caseless alone pairs only ASCII letters. The others need "
                          "`UNICODE_CASE`, or `(?u)`, as well."},
        {RX_SUBSTITUTE_EXTENDED,
         "A backslash in a template is plain text unless substitute_extended is on."},
    };
    if (option == RX_UCP && RX_HAS(flavor, BOUNDARY_KNOWS_UNICODE)) {
        say(page, "`\\w`, `\\d` and `\\s` take only ASCII unless `UNICODE_CHARACTER_CLASS`, or "
                  "`(?U)`, is on.");
        return;
    }
    for (size_t i = 0; i < RX_COUNT_OF(sentences); i++) {
        if (sentences[i].option == option) {
            say(page, sentences[i].words);
            return;
        }
    }
    SAY(page, "The option {} is off. With it, {}.", as_words(first_option(option)->name),
        as_words(first_option(option)->meaning));
}

static void word_unwanted_option(const Telling *t)
{
    RxOptionSet options = t->slip->option.bit;
    if (options == (RX_ANCHORED | RX_ENDANCHORED))
        say(t->page, "This call must match the whole subject. A search may match any part of it.");
    else
        SAY(t->page, "The option {} is on: {}.", as_words(first_option(options)->name),
            as_words(first_option(options)->meaning));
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

static void word_scope(const Telling *t)
{
    Page *page = t->page;
    const RxOption *option = first_option(t->slip->option.bit);
    RxSpan reach = t->slip->option.reach, failed = t->slip->option.failed;
    SAY(page, "{} at {} turns ", as_item(t), as_offset(t->slip->item.start));
    if (t->slip->kind == SLIP_OPTION_OFF_INLINE) {
        SAY(page, "{} off for {}.", as_words(option->name), as_part(t->source, reach));
        return;
    }
    const RxNode *group = group_around(t->tree, t->slip->item);
    SAY(page, "on {} ({}) only ", as_words(option->name), as_words(option->meaning));
    if (group->parent) {
        say(page, "until the closing bracket of ");
        describe_group(page, t->tree, group);
    } else {
        say(page, "from there on");
    }
    SAY(page, ", so it covers just {}.", as_part(t->source, reach));
    if (!span_is_empty(failed) && !span_has(reach, failed.start))
        SAY(page, " {} at {} is outside that{}.", as_part(t->source, failed),
            as_offset(failed.start),
            as_words(option->bit == RX_CASELESS ? ", and so is case-sensitive" : ""));
    if (RX_HAS(t->flavor, BARE_SETTINGS))
        say(page, " At the very front, a setting covers the whole pattern.");
}

/* ---- Notation ---- */

static void word_pasted(const Telling *t)
{
    SAY(t->page,
        "The pattern {}, like a literal pasted from a program in PHP, Perl, JavaScript or the "
        "like. There, the language takes off the delimiters and reads the flags; here they are all "
        "pattern text that must match.",
        as_words(t->slip->words));
    if (t->source.length > 1 && t->source.data[1] == '^')
        SAY(t->page, " And `^` can never hold once the {} has been matched.",
            as_code((RxText){t->source.data, 1}));
    say(t->page, " `--from-source` reads such a literal.");
}

static void word_unescaped(const Telling *t)
{
    Page *page = t->page;
    const RxNode *node = node_at(t, t->slip->item);
    SAY(page, "{} at {} is special", as_item(t), as_offset(t->mend->origin.start));
    if (node && node->kind == RX_NODE_REPEAT) {
        SAY(page, ": it means {} ", as_part(t->source, node->child->span));
        describe_times(page, node);
    } else if (node && node->kind == RX_NODE_GROUP) {
        say(page, ": round brackets make a group, and match no brackets in the text");
    } else if (node && node->kind == RX_NODE_SET && node->members.count > 0) {
        say(page, ": square brackets make a class, which matches one character from its list, and "
                  "no brackets");
    } else if (node) {
        say(page, ": it means ");
        describe_atom(page, t->tree, node, WORDING_BRIEF);
    } else if (t->source.data[t->slip->item.start] == '\\') {
        say(page, ": it starts an escape");
    }
    say(page, ". To match it as it stands, it needs a backslash.");
}

static void word_lookbehind(const Telling *t)
{
    RxLength length = t->slip->length;
    bool bounded = length.max != RX_UNBOUNDED;
    SAY(t->page, "A lookbehind must know how far to step back, but {} inside it can be {} ",
        as_item(t), as_number(length.min));
    SAY(t->page, bounded ? "to {} characters long." : "or more characters long, without limit.",
        as_number(length.max));
    if (bounded && !RX_HAS(t->flavor, MAX_VARIABLE_LOOKBEHIND))
        SAY(t->page,
            RX_HAS(t->flavor, LOOKBEHIND_HAS_ONE_LENGTH)
                ? " In {}, all of a lookbehind's alternatives must have one length."
                : " In {}, only the lookbehind's own top-level alternatives may differ in length.",
            as_words(rx_flavor_title(t->flavor)));
}

/* ---- Characters ---- */

static void word_carriage_return(const Telling *t)
{
    Sighting found = t->slip->found;
    bool is_pair = found.at + 1 < found.subject.length && found.subject.data[found.at + 1] == '\n';
    SAY(t->page, "There is an invisible carriage return (CR, `\\r`) at {}{}. ", as_offset(found.at),
        as_words(is_pair ? ": the subject has Windows line ends, CR and then LF" : ""));
    if (RX_HAS(t->flavor, SEPARATORS_END_LINES) && !(t->tree->options & RX_UNIX_LINES))
        say(t->page, "Nothing in the pattern takes it, and `\\n` matches only the LF.");
    else
        SAY(t->page, "{} `\\n` ends a line, and the CR counts as an ordinary character.",
            as_words(RX_HAS(t->flavor, NEWLINE_CHOICE) ? "The newline convention is LF, so only"
                                                       : "Only"));
}

static void word_look_alike(const Telling *t)
{
    const RxNode *node = node_at(t, t->slip->item);
    uint32_t at = t->slip->found.at;
    say(t->page, "The pattern has ");
    describe_character(t->page, t->tree, node->character.code);
    say(t->page, ", but the subject has ");
    add_found(t);
    SAY(t->page, " at {}", as_offset(at));
    page_printf(t->page, ROLE_PLAIN, ". They look alike, but one is U+%04X and the other U+%04X.",
                node->character.code, subject_next(t->tree, t->slip->found.subject, &at));
}

/* ---- Items ---- */

static void word_anchor(const Telling *t)
{
    const RxNode *node = node_at(t, t->slip->item);
    SAY(t->page, "{} insists on ", as_item(t));
    describe_atom(t->page, t->tree, node, WORDING_BRIEF);
    say(t->page, node->anchor.word
                     ? ". A boundary has a word character (a letter, a digit or `_`) on just one "
                       "side, so there is none inside a word, nor between punctuation and a space."
                     : ", and the rest of the pattern does not match there.");
}

static void word_keeping(const Telling *t)
{
    const RxNode *node = node_at(t, t->slip->item);
    SAY(t->page,
        node->kind == RX_NODE_VERB
            ? "{} stops the engine from going back to try other ways, and the match needs one."
            : "{} is {}: it never gives back what it has taken or tries another way, and the "
              "rest of the pattern needs it to.",
        as_item(t), as_words(node->kind == RX_NODE_REPEAT ? "possessive" : "atomic"));
}

static void word_count(const Telling *t)
{
    const RxNode *node = node_at(t, t->slip->item);
    SAY(t->page, "{} ", as_item(t));
    if (node && node->kind == RX_NODE_REPEAT) {
        say(t->page, t->slip->kind == SLIP_COUNT ? "repeats " : "matches ");
        describe_times(t->page, node);
    } else {
        say(t->page, node && rx_node_is_atom(node) ? "matches exactly one character"
                                                   : "matches exactly once");
    }
    if (t->slip->kind == SLIP_OTHER_COUNT)
        SAY(t->page, ", but the examples call for {}.", as_better(t));
    else
        say(t->page, node && node->kind == RX_NODE_REPEAT
                         ? ", and the subject has another number of them."
                         : ", and the subject has more of them.");
}

/* after `\d+`; at the start */
static void add_place(const Telling *t)
{
    const RxNode *root = t->tree->root, *before = NULL, *after = NULL;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        if (node_is_item(node) && node->span.end == t->slip->item.start && !before)
            before = node;
        if (node_is_item(node) && node->span.start == t->slip->item.start && !after)
            after = node;
    }
    if (!span_is_empty(t->slip->item))
        SAY(t->page, "beside {}", as_item(t));
    else if (before && after)
        SAY(t->page, "between {} and {}", as_part(t->source, before->span),
            as_part(t->source, after->span));
    else if (before || after)
        SAY(t->page, before ? "after {}" : "before {}",
            as_part(t->source, (before ? before : after)->span));
    else
        say(t->page, "there");
}

static void word_gap(const Telling *t)
{
    if (t->slip->kind == SLIP_MISSING) {
        SAY(t->page, "{} is missing ", as_better(t));
    } else {
        say(t->page, "Nothing takes ");
        add_found(t);
        say(t->page, " ");
    }
    add_place(t);
    say(t->page, ".");
}

static void word_specially(const Telling *t)
{
    static void (*const functions[])(const Telling *) = {
        [SLIP_PASTED] = word_pasted,
        [SLIP_UNESCAPED] = word_unescaped,
        [SLIP_LOOKBEHIND_LENGTH] = word_lookbehind,
        [SLIP_OPTION_UNWANTED] = word_unwanted_option,
        [SLIP_OPTION_SCOPE] = word_scope,
        [SLIP_OPTION_OFF_INLINE] = word_scope,
        [SLIP_CARRIAGE_RETURN] = word_carriage_return,
        [SLIP_LOOK_ALIKE] = word_look_alike,
        [SLIP_ANCHOR] = word_anchor,
        [SLIP_NO_GIVING_BACK] = word_keeping,
        [SLIP_COUNT] = word_count,
        [SLIP_OTHER_COUNT] = word_count,
        [SLIP_NO_ROOM] = word_gap,
        [SLIP_MISSING] = word_gap,
    };
    if (t->slip->kind == SLIP_OPTION_MISSING)
        word_missing_option(t->page, t->flavor, t->slip->option.bit);
    else
        functions[t->slip->kind](t);
}

void word_mend(Page *page, const Why *why, const Mend *mend)
{
    const Question *before = &mend->before;
    const SlipRow *row = slip_row(mend->slip.kind);
    bool is_own = rx_text_equal(before->pattern, why->question.pattern) &&
                  before->setup.options == why->question.setup.options;
    RxSetup setup = question_setup(before);
    RxError error;
    RxTree *parsed = is_own ? NULL : rx_parse(before->pattern, &setup, &error);
    Telling telling = {page,
                       mend,
                       &mend->slip,
                       before->setup.flavor,
                       is_own ? why->tree : parsed,
                       row->topic == TOPIC_TEMPLATE ? before->replacement : before->pattern};
    if (row->sentence)
        fill_in(&telling, row->sentence);
    else
        word_specially(&telling);
    rx_tree_free(parsed);
}
