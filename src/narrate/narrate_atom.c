/* The match and fail steps: what an item wanted, and what it found. */
#include "engine/unicode/case.h"
#include "src/narrate/narration.h"

Piece narration_item(const Narration *n)
{
    RxText text = rx_text_slice(n->tree->source, n->step->span);
    return rx_text_equal(text, rx_text(" ")) ? as_words("the space") : as_code(text);
}

Piece narration_text(const Narration *n, RxSpan span)
{
    return span_is_empty(span) ? as_words("nothing") : as_quoted(rx_text_slice(n->subject, span));
}

void narration_found(const Narration *n, uint32_t pos)
{
    describe_found(n->page, n->tree, n->subject, pos);
    if (pos < n->subject.length)
        SAY(n->page, " at {}", as_offset(pos));
}

static bool is_word_anchor(const RxNode *node)
{
    RxAnchorKind kind = node->anchor.kind;
    return kind == RX_ANCHOR_BOUNDARY || kind == RX_ANCHOR_NOT_BOUNDARY ||
           kind == RX_ANCHOR_WORD_START || kind == RX_ANCHOR_WORD_END;
}

/* Adds the two sides of the position, and which of them is a word character. */
static void narrate_word_sides(const Narration *n, const RxNode *anchor)
{
    uint32_t pos = n->step->pos;
    uint32_t at = pos > 0 ? subject_before(n->tree, n->subject, pos) : 0;
    say(n->page, "between ");
    if (pos > 0)
        describe_found(n->page, n->tree, n->subject, at);
    else
        say(n->page, "the start");
    say(n->page, " and ");
    if (pos < n->subject.length)
        describe_found(n->page, n->tree, n->subject, pos);
    else
        say(n->page, "the end");

    const RxSet *word = anchor->anchor.word;
    bool before = pos > 0 && rx_set_has(word, subject_next(n->tree, n->subject, &at));
    bool after =
        pos < n->subject.length && rx_set_has(word, subject_next(n->tree, n->subject, &pos));
    if (before == after)
        say(n->page, before ? ", inside a word" : ", outside any word");
    else
        say(n->page, before ? ", where a word ends" : ", where a word starts");
}

static void narrate_anchor_holds(const Narration *n, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    bool at_end = n->step->pos == n->subject.length;
    bool ends_subject = kind == RX_ANCHOR_END_OR_NEWLINE ||
                        (kind == RX_ANCHOR_DOLLAR && (at_end || !(anchor->options & RX_MULTILINE)));
    SAY(n->page, "{} holds at {}, ", narration_item(n), as_offset(n->step->pos));
    if (is_word_anchor(anchor))
        narrate_word_sides(n, anchor);
    else if (ends_subject)
        say(n->page, at_end ? "the end of the subject" : "before the subject's final line break");
    else
        describe_atom(n->page, n->tree, anchor, WORDING_BRIEF);
}

static void narrate_anchor_fails(const Narration *n, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    uint32_t pos = n->step->pos;
    if (kind == RX_ANCHOR_CARET && pos == 0) {
        say(n->page, "^ fails at 0: under notbol, the subject's start is not a line's start");
        return;
    }
    if (kind == RX_ANCHOR_DOLLAR && pos == n->subject.length) {
        say(n->page, "$ fails at the end: under noteol, the subject's end is not a line's end");
        return;
    }
    SAY(n->page, "{} wants ", narration_item(n));
    describe_atom(n->page, n->tree, anchor, WORDING_BRIEF);
    if (is_word_anchor(anchor)) {
        SAY(n->page, ", but {} is ", as_offset(pos));
        narrate_word_sides(n, anchor);
    } else if (kind == RX_ANCHOR_DOLLAR || kind == RX_ANCHOR_END ||
               kind == RX_ANCHOR_END_OR_NEWLINE) {
        say(n->page, ", but finds ");
        narration_found(n, pos);
    } else if (kind == RX_ANCHOR_CARET && pos < n->subject.length) {
        SAY(n->page, ", but {} comes after ", as_offset(pos));
        describe_found(n->page, n->tree, n->subject, subject_before(n->tree, n->subject, pos));
    } else {
        SAY(n->page, ", but this is position {}", as_offset(pos));
    }
}

/* The group that a back reference reads, or 0 if none of its groups has captured. */
static uint32_t referenced_group(const Narration *n, const RxNode *reference)
{
    RxGroupList groups = reference->backref.groups;
    for (uint32_t i = 0; i < groups.count; i++) {
        if (n->step->captures[groups.numbers[i]].start != RX_UNSET)
            return groups.numbers[i];
    }
    return 0;
}

static void narrate_verb(const Narration *n, const RxNode *verb)
{
    static const char *const effects[] = {
        [RX_VERB_ACCEPT] = "it ends the match here, with success",
        [RX_VERB_FAIL] = "it always fails",
        [RX_VERB_MARK] = "it marks this place",
        [RX_VERB_COMMIT] = "if the rest fails, so does the whole search",
        [RX_VERB_PRUNE] = "if the rest fails, this start position is given up",
        [RX_VERB_SKIP] = "if the rest fails, the search skips ahead",
        [RX_VERB_THEN] = "if the rest fails, this alternative is given up",
    };
    SAY(n->page, "{} is reached at {}: {}", narration_item(n), as_offset(n->step->pos),
        as_words(effects[verb->verb.kind]));
}

static void narrate_run(const Narration *n, const RxNode *repeat)
{
    RxSpan taken = {n->step->pos, n->step->end};
    SAY(n->page, "{} takes {} at {}", narration_item(n), narration_text(n, taken),
        as_offset(taken.start));
    if (repeat->repeat.min == repeat->repeat.max)
        return;
    if (repeat->repeat.greed == RX_LAZY) {
        say(n->page, ", as little as it can");
    } else if (span_is_empty(taken)) {
        say(n->page, ", which is allowed: it finds ");
        describe_found(n->page, n->tree, n->subject, taken.start);
    } else {
        say(n->page, repeat->repeat.greed == RX_GREEDY ? ", as much as it can"
                                                       : ", and will give none of it back");
    }
}

static void narrate_single(const Narration *n, const RxNode *atom)
{
    uint32_t pos = n->step->pos;
    SAY(n->page, "{} matches {} at {}", narration_item(n),
        as_quoted(rx_text_slice(n->subject, (RxSpan){pos, n->step->end})), as_offset(pos));
    if (atom->kind == RX_NODE_BACKREF && referenced_group(n, atom) != 0) {
        say(n->page, ", the same as ");
        describe_group_number(n->page, n->tree, referenced_group(n, atom));
    } else if (atom->kind == RX_NODE_CHAR &&
               subject_next(n->tree, n->subject, &pos) != atom->character.code) {
        say(n->page, ", ignoring case");
    }
}

void narrate_match(const Narration *n)
{
    const RxNode *atom = rx_node_repeated(n->step->node);
    const RxNode *repeat = rx_node_repeat(n->step->node);
    if (atom->kind == RX_NODE_ANCHOR)
        narrate_anchor_holds(n, atom);
    else if (atom->kind == RX_NODE_KEEP)
        SAY(n->page, "{} leaves out the text so far: the match now starts at {}", narration_item(n),
            as_offset(n->step->pos));
    else if (atom->kind == RX_NODE_VERB)
        narrate_verb(n, atom);
    else if (repeat && n->step->span.end == repeat->span.end)
        narrate_run(n, repeat);
    else
        narrate_single(n, atom);
}

static void narrate_reference_fails(const Narration *n, const RxNode *reference)
{
    uint32_t group = referenced_group(n, reference);
    SAY(n->page, "{} wants ", narration_item(n));
    if (group == 0) {
        describe_atom(n->page, n->tree, reference, WORDING_BRIEF);
        say(n->page, ", but nothing has been captured there");
        return;
    }
    RxSpan wanted = n->step->captures[group];
    const RxNode *repeat = rx_node_repeat(reference);
    uint64_t times = repeat ? RX_MAX(repeat->repeat.min, 1) : 1;
    SAY(n->page, "{} again, as in ", narration_text(n, wanted));
    describe_group_number(n->page, n->tree, group);
    if (times > 1)
        SAY(n->page, ", {} times", as_number(times));

    uint32_t pos = n->step->pos;
    uint32_t end = (uint32_t)RX_MIN(pos + times * (wanted.end - wanted.start), n->subject.length);
    while (end < n->subject.length && rx_utf8_is_continuation((uint8_t)n->subject.data[end]))
        end++;
    SAY(n->page, end > pos ? ", but finds {} at {}" : ", but finds the end of the subject",
        narration_text(n, (RxSpan){pos, end}), as_offset(pos));
}

static bool differs_in_case_alone(const Narration *n, const RxNode *atom, uint32_t pos)
{
    if (atom->kind != RX_NODE_CHAR || atom->character.cases || pos >= n->subject.length)
        return false;
    RxCharRules rules = {atom->options, n->tree->tables, &n->tree->flavor};
    uint32_t found = subject_next(n->tree, n->subject, &pos);
    return found != atom->character.code && rx_same_caseless(found, atom->character.code, &rules);
}

static void narrate_character_fails(const Narration *n, const RxNode *atom)
{
    const RxNode *repeat = rx_node_repeat(atom);
    uint32_t needed = repeat ? repeat->repeat.min : 1;
    uint32_t pos = n->step->pos;
    uint32_t taken = 0;
    if (needed > 1 && rx_node_is_atom(atom))
        pos = item_run_end(n->tree, atom, n->subject, pos, needed, &taken);

    SAY(n->page, "{} wants ", narration_item(n));
    describe_atom(n->page, n->tree, atom, WORDING_BRIEF);
    if (needed > 1)
        SAY(n->page, " {} times", as_number(needed));
    if (needed > 1 && !rx_node_is_atom(atom)) {
        SAY(n->page, ", but there are fewer at {}", as_offset(pos));
        return;
    }
    SAY(n->page, taken > 0 ? ", but after {} finds " : ", but finds ", as_number(taken));
    narration_found(n, pos);
    if (differs_in_case_alone(n, atom, pos))
        say(n->page, ", and case matters here");
}

void narrate_fail(const Narration *n)
{
    const RxNode *atom = rx_node_repeated(n->step->node);
    const RxNode *repeat = rx_node_repeat(n->step->node);
    if (repeat && repeat->repeat.min > repeat->repeat.max)
        SAY(n->page, "{} can never match: its minimum is above its maximum", narration_item(n));
    else if (atom->kind == RX_NODE_ANCHOR)
        narrate_anchor_fails(n, atom);
    else if (atom->kind == RX_NODE_BACKREF)
        narrate_reference_fails(n, atom);
    else if (atom->kind == RX_NODE_VERB || atom->kind == RX_NODE_GROUP)
        SAY(n->page, "{} always fails, which forces backtracking", narration_item(n));
    else
        narrate_character_fails(n, atom);
}
