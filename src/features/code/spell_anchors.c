/* Anchors, \R and \X. A spelling is right if it matches where the original does, on subjects that
 * have each kind of character beside each other kind. */
#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/examples/outcome.h"
#include "src/features/code/speller.h"

/* The plainest come first. A scope such as (?m:...) is only tried where the flavor has long had it.
 */
static const char *const line_spellings[] = {
    "^",
    "$",
    "\\A",
    "\\z",
    "\\Z",
    "(?m:^)",
    "(?m:$)",
    "(?-m:$)",
    "(?d:\\Z)",
    "(?<![\\s\\S])",
    "(?![\\s\\S])",
    "(?=\\n?$)",
    "(?=\\n?\\z)",
    "(?=\\n?\\Z)",
    "(?=\\n?(?![\\s\\S]))",
    "(?![^\\n])",
    "(?<![^\\n])",
    "(?:^|(?<=\\n)(?!$))",
    "(?:\\A|(?<=\\n)(?!\\Z))",
    "(?:\\A|(?<=\\n)(?!\\z))",
    "(?:(?<![\\s\\S])|(?<=\\n)(?=[\\s\\S]))",
    "(?<![^\\n])(?=[\\s\\S])",
};

/* In these, @E is the set of characters that end a line, @O that of the others, and @Z the end. */
static const char *const wide_line_spellings[] = {
    "(?<!@O)",
    "(?!@O)",
    "(?<!@O)(?!(?<=\\r)\\n)(?=[\\s\\S])",
    "(?!@O)(?!(?<=\\r)\\n)",
    "(?=(?:\\r\\n|@E)?@Z)(?!(?<=\\r)\\n)",
    "(?:\\r\\n|(?!\\r\\n)@E)",
    "(?:\\r\\n|@E)",
};

/* Sets of line ends, each closed by a zero. */
static const uint32_t line_ends[][8] = {
    {'\n', '\r', 0x2028, 0x2029},
    {'\n', '\r', 0x85, 0x2028, 0x2029},
    {'\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029},
    {'\n', '\r'},
    {'\r'},
};

/* ---- Probing ---- */

static const char *const ascii_probes[] = {"a", "_", " ", "\n", "\r", "\r\n", "\v", "\f", "Zz"};
static const char *const wide_probes[] = {"é", "²", "٣", "\xC2\x85", "\xE2\x80\xA8", "e\xCC\x81"};

typedef struct {
    Speller *speller;
    RX_ARRAY(RxText) subjects;
    RX_ARRAY(Outcome) expected;
} Probes;

static Outcome find_all(const RxPattern *pattern, RxText subject)
{
    return outcome_find_with(&(Question){.search.all = true}, pattern, subject);
}

static void add_probe(Probes *probes, const RxPattern *original, RxText subject)
{
    PUSH(&probes->subjects, subject);
    PUSH(&probes->expected, find_all(original, subject));
}

/* False if the text cannot stand alone. `tolerates` leaves out what only odd subjects show. */
static bool start_probes(Probes *probes, RxText text, RxSetup setup, bool tolerates)
{
    Speller *speller = probes->speller;
    RxPattern *original = rx_compile_lazily(text, &setup, NULL);
    if (!original)
        return false;
    size_t ascii = RX_COUNT_OF(ascii_probes), count = ascii;
    if (speller->tree->options & RX_UTF)
        count += RX_COUNT_OF(wide_probes) - tolerates;
    if (!tolerates)
        add_probe(probes, original, rx_text(""));
    for (size_t i = 0; i < count; i++) {
        const char *probe = i < ascii ? ascii_probes[i] : wide_probes[i - ascii];
        add_probe(probes, original, rx_text(probe));
        add_probe(probes, original,
                  speller_format(speller, "%sa%s%s %s", probe, probe, probe, probe));
    }
    rx_pattern_free(original);
    return true;
}

static void end_probes(Probes *probes)
{
    for (size_t i = 0; i < probes->expected.count; i++)
        outcome_free(&probes->expected.items[i]);
    free(probes->expected.items);
    free(probes->subjects.items);
}

static bool passes(const Probes *probes, RxText text)
{
    const RxSetup *to = &probes->speller->to;
    bool is_scope = text.length > 3 && memcmp(text.data, "(?", 2) == 0 && text.data[2] &&
                    strchr("-admuU", text.data[2]);
    if (is_scope && !RX_HAS(to->flavor, BARE_SETTINGS))
        return false;
    RxPattern *pattern = rx_compile_lazily(text, to, NULL);
    bool same = pattern != NULL;
    for (size_t i = 0; same && i < probes->subjects.count; i++) {
        Outcome outcome = find_all(pattern, probes->subjects.items[i]);
        same = outcome_equal(&outcome, &probes->expected.items[i]);
        outcome_free(&outcome);
    }
    rx_pattern_free(pattern);
    return same;
}

/* ---- Lines ---- */

static RxText fill(Speller *speller, const char *form, const char *letters, const RxText *texts)
{
    Buffer text = {0};
    for (; *form; form++)
        if (*form == '@')
            buffer_add(&text, texts[strchr(letters, *++form) - letters]);
        else
            buffer_add_byte(&text, *form);
    return speller_keep(speller, &text);
}

static RxText find_wide_spelling(const Probes *probes, const uint32_t *ends)
{
    Speller *speller = probes->speller;
    Buffer members = {0};
    for (; *ends; ends++)
        if (*ends <= rx_max_code(speller->to.options))
            buffer_add(&members, spell_character(speller, *ends));
    RxText texts[] = {speller_format(speller, "[%s]", members.data),
                      speller_format(speller, "[^%s]", members.data), rx_text("(?![\\s\\S])")};
    buffer_free(&members);
    for (size_t i = 0; i < RX_COUNT_OF(wide_line_spellings); i++) {
        RxText text = fill(speller, wide_line_spellings[i], "EOZ", texts);
        if (passes(probes, text))
            return text;
    }
    return (RxText){0};
}

static RxText find_line_spelling(const Probes *probes)
{
    for (size_t i = 0; i < RX_COUNT_OF(line_spellings); i++)
        if (passes(probes, rx_text(line_spellings[i])))
            return rx_text(line_spellings[i]);
    RxText text = {0};
    for (size_t i = 0; i < RX_COUNT_OF(line_ends) && !text.data; i++)
        text = find_wide_spelling(probes, line_ends[i]);
    return text;
}

/* ---- Words ---- */

/* Whether the item is sure to have a word character at both of its ends. */
static bool is_word(const RxNode *item, const RxSet *word)
{
    if (item && item->kind == RX_NODE_REPEAT)
        item = item->repeat.min > 0 ? item->child : NULL;
    if (item && item->kind == RX_NODE_CHAR)
        return rx_set_has(word, item->character.code);
    return item && item->kind == RX_NODE_SET && rx_set_subset(item->set, word);
}

static const RxNode *item_before(const RxNode *node)
{
    const RxNode *before = NULL;
    for (const RxNode *item = node->parent->child; item != node; item = item->next)
        before = item;
    return before;
}

WordSide word_side_of(const RxNode *node)
{
    if (node->kind != RX_NODE_ANCHOR || node->anchor.kind != RX_ANCHOR_BOUNDARY ||
        node->parent->kind != RX_NODE_BRANCH)
        return WORD_NOWHERE;
    if (is_word(node->next, node->anchor.word))
        return WORD_AFTER;
    return is_word(item_before(node), node->anchor.word) ? WORD_BEFORE : WORD_NOWHERE;
}

static RxText find_word_spelling(const Probes *probes, const RxNode *node, RxText written)
{
    static const char *const scopes[] = {"a", "u", "U", "-U"};
    Speller *speller = probes->speller;
    for (size_t i = 0; i < RX_COUNT_OF(scopes); i++) {
        RxText text =
            speller_format(speller, "(?%s:%.*s)", scopes[i], (int)written.length, written.data);
        if (passes(probes, text))
            return text;
    }
    RxText word = spell_set(speller, node->anchor.word);
    const char *form = node->anchor.kind == RX_ANCHOR_WORD_START ? "(?<!@W)(?=@W)"
                       : node->anchor.kind == RX_ANCHOR_WORD_END ? "(?<=@W)(?!@W)"
                       : node->anchor.kind == RX_ANCHOR_NOT_BOUNDARY
                           ? "(?:(?<=@W)(?=@W)|(?<!@W)(?!@W))"
                           : "(?:(?<=@W)(?!@W)|(?<!@W)(?=@W))";
    if (!passes(probes, fill(speller, form, "W", &word)))
        return (RxText){0};
    WordSide side = word_side_of(node);
    form = side == WORD_AFTER ? "(?<!@W)" : side == WORD_BEFORE ? "(?!@W)" : form;
    return fill(speller, form, "W", &word);
}

/* ---- Choosing ---- */

RxText spell_probed(Speller *speller, const RxNode *node)
{
    RxText written = rx_node_text(speller->tree, node);
    bool of_words = node->kind == RX_NODE_ANCHOR && rx_is_word_anchor(node->anchor.kind);
    RxSetup from = speller->from;
    from.options = node->options & speller->tree->flavor.options &
                   ~(RxOptionSet)(RX_ANCHORED | RX_ENDANCHORED | RX_NOTEMPTY | RX_NOTEMPTY_ATSTART);
    from.newline = speller->tree->newline <= RX_NEWLINE_NUL ? speller->tree->newline : 0;
    from.bsr = speller->tree->bsr;
    Probes probes = {.speller = speller};
    RxText text = {0};
    if (start_probes(&probes, written, from, of_words)) {
        text = passes(&probes, written) ? written
               : of_words               ? find_word_spelling(&probes, node, written)
                                        : find_line_spelling(&probes);
    }
    end_probes(&probes);
    if (text.data)
        return text;
    if (!speller_has_item(speller, node))
        return speller_give_up(speller, node);
    translation_remark(speller->translation, REMARK_DIFFERS, written,
                       "matches at other places in %s.", speller->title);
    return written;
}

RxText spell_edge(Speller *speller, RxAnchorKind kind)
{
    const char *text = kind == RX_ANCHOR_START ? "\\A" : kind == RX_ANCHOR_END ? "\\z" : "\\G";
    Probes probes = {.speller = speller};
    RxText found = {0};
    if (kind == RX_ANCHOR_SEARCH_START)
        return RX_HAS(speller->to.flavor, SEARCH_START_ESCAPE) ? rx_text(text) : found;
    if (start_probes(&probes, rx_text(text), (RxSetup){.options = RX_UTF}, false))
        found = find_line_spelling(&probes);
    end_probes(&probes);
    return found;
}
