/* The match and fail steps: what an item wanted, and what it found. */
#include <unicode/uchar.h>

#include "engine/unicode/case.h"
#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/narrate/narration.h"

static Piece narration_source(const Narration *n, RxSpan span)
{
    RxText text = item_source(n->tree, span);
    bool second = subject_is_halved(n->tree, n->tree->source, span.start);
    if (!second && !subject_is_halved(n->tree, n->tree->source, span.end))
        return rx_text_equal(text, rx_text(" ")) ? as_words("the space") : as_code(text);
    Buffer words = {0};
    buffer_printf(&words, "%.*s (%s half)", (int)text.length, text.data,
                  second ? "second" : "first");
    Piece piece = as_code(memory_keep(n->arena, buffer_text(&words)));
    buffer_free(&words);
    return piece;
}

Piece narration_item(const Narration *n)
{
    return narration_source(n, n->step->span);
}

Piece narration_text(const Narration *n, RxSpan span)
{
    return span_is_empty(span) ? as_words("nothing")
                               : as_stretch(n->arena, n->tree, n->subject, span);
}

RxSpan narration_passed(const Narration *n)
{
    return (RxSpan){RX_MIN(n->step->pos, n->step->end), RX_MAX(n->step->pos, n->step->end)};
}

void narration_found(const Narration *n, uint32_t pos)
{
    describe_found(n->page, n->tree, n->subject, pos);
    if (pos < n->subject.length)
        SAY(n->page, " at {}", as_offset(pos));
}

void narration_found_next(const Narration *n, uint32_t pos)
{
    if (!n->step->leftwards)
        narration_found(n, pos);
    else if (pos > 0)
        narration_found(n, subject_before(n->tree, n->subject, pos));
    else
        say(n->page, "the start of the subject");
}

static const char *direction(const Narration *n)
{
    return n->step->leftwards ? "going left, " : "";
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
    RxSpan taken = narration_passed(n);
    SAY(n->page, "{}{} takes {} at {}", as_words(direction(n)), narration_item(n),
        narration_text(n, taken), as_offset(taken.start));
    if (repeat->repeat.min == repeat->repeat.max)
        return;
    if (repeat->repeat.greed == RX_LAZY) {
        say(n->page, ", as little as it can");
    } else if (span_is_empty(taken) && n->step->leftwards) {
        say(n->page, ", which is allowed: it finds ");
        narration_found_next(n, taken.start);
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
    RxSpan taken = narration_passed(n);
    uint32_t pos = taken.start;
    SAY(n->page, "{}{} matches {} at {}", as_words(direction(n)), narration_item(n),
        as_stretch(n->arena, n->tree, n->subject, taken), as_offset(pos));
    if (atom->kind == RX_NODE_BACKREF && referenced_group(n, atom) != 0) {
        say(n->page, ", the same as ");
        describe_group_number(n->page, n->tree, referenced_group(n, atom));
    } else if (atom->kind == RX_NODE_CHAR &&
               subject_next(n->tree, n->subject, &pos) != atom->character.code) {
        say(n->page, ", ignoring case");
    }
}

static void narrate_unset_reference(const Narration *n, const RxNode *reference)
{
    SAY(n->page, "{} wants ", narration_item(n));
    describe_atom(n->page, n->tree, reference, WORDING_BRIEF);
    SAY(n->page, "; that is unset, which in this flavor counts as empty, so it matches at {}",
        as_offset(n->step->pos));
}

static void narrate_merged(const Narration *n)
{
    SAY(n->page, "the alternatives {} are tried at once, as one class", narration_item(n));
    if (n->step->kind == RX_STEP_MATCH) {
        RxSpan taken = narration_passed(n);
        SAY(n->page, ", which takes {} at {}", narration_text(n, taken), as_offset(taken.start));
    } else {
        say(n->page, ", which fails on ");
        narration_found(n, n->step->pos);
    }
}

void narrate_match(const Narration *n)
{
    const RxNode *atom = rx_node_repeated(n->step->node);
    const RxNode *repeat = rx_node_repeat(n->step->node);
    if (n->step->detail == RX_DETAIL_MERGED)
        narrate_merged(n);
    else if (atom->kind == RX_NODE_ANCHOR)
        narrate_anchor(n, atom);
    else if (atom->kind == RX_NODE_BACKREF && referenced_group(n, atom) == 0 &&
             RX_HAS(&n->tree->flavor, UNSET_REFERENCE_IS_EMPTY))
        narrate_unset_reference(n, atom);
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

/* About so many bytes from the step's position on, in its direction: whole characters. */
static RxSpan bytes_next(const Narration *n, uint64_t length)
{
    uint32_t pos = n->step->pos, far = pos;
    while (n->step->leftwards && far > 0 && pos - far < length)
        far = subject_before(n->tree, n->subject, far);
    if (n->step->leftwards)
        return (RxSpan){far, pos};
    far = (uint32_t)RX_MIN(pos + length, n->subject.length);
    while (far < n->subject.length && rx_utf8_is_continuation((uint8_t)n->subject.data[far]))
        far++;
    return (RxSpan){pos, far};
}

static void narrate_reference_fails(const Narration *n, const RxNode *reference)
{
    uint32_t group = referenced_group(n, reference);
    SAY(n->page, "{}{} wants ", as_words(direction(n)), narration_item(n));
    if (group == 0) {
        describe_atom(n->page, n->tree, reference, WORDING_BRIEF);
        say(n->page, reference->backref.groups.count > 0 ? ", but nothing has been captured there"
                                                         : ", so it always fails");
        return;
    }
    RxSpan wanted = n->step->captures[group];
    const RxNode *repeat = rx_node_repeat(reference);
    uint64_t times = repeat ? RX_MAX(repeat->repeat.min, 1) : 1;
    SAY(n->page, "{} again, as in ", narration_text(n, wanted));
    describe_group_number(n->page, n->tree, group);
    if (times > 1)
        SAY(n->page, ", {} times", as_number((RxCount)times));

    RxSpan found = bytes_next(n, times * (wanted.end - wanted.start));
    if (span_is_empty(found))
        SAY(n->page, ", but finds the {} of the subject",
            as_words(n->step->leftwards ? "start" : "end"));
    else
        SAY(n->page, ", but finds {} at {}", narration_text(n, found), as_offset(found.start));
}

static void add_remark_on_case(const Narration *n, const RxNode *atom, uint32_t found)
{
    uint32_t wanted = atom->character.code;
    RxCharRules rules = {atom->options, n->tree->tables, &n->tree->flavor};
    bool twins =
        (n->tree->options & RX_UTF) && u_foldCase((UChar32)found, U_FOLD_CASE_DEFAULT) ==
                                           u_foldCase((UChar32)wanted, U_FOLD_CASE_DEFAULT);
    if (found == wanted || !(twins || rx_same_caseless(found, wanted, &rules)))
        return;
    if (!(atom->options & RX_CASELESS))
        say(n->page, ", and case matters here");
    else if (RX_HAS(&n->tree->flavor, CASE_NEEDS_OPTION) && !(atom->options & RX_UNICODE_CASE))
        say(n->page, ", and without unicode_case only ASCII letters ignore case");
    else
        say(n->page, ", and ignoring case does not pair these two here");
}

/* Whether the words for a named class would cover the character, if they were about all Unicode. */
static bool seems_to_belong(RxText name, UChar32 code)
{
    switch (name.length >= 2 && name.data[0] == '\\' ? name.data[1] : 0) {
    case 'w':
        return u_isalnum(code);
    case 'd':
        return u_isdigit(code);
    case 's':
        return u_isUWhiteSpace(code);
    case 'p':
        return true;
    default:
        return false;
    }
}

/* Where the character looks as if it should have done. */
static void add_remark(const Narration *n, const RxNode *atom, uint32_t pos)
{
    if (n->step->leftwards ? pos == 0 : pos >= n->subject.length)
        return;
    pos = n->step->leftwards ? subject_before(n->tree, n->subject, pos) : pos;
    uint32_t found = subject_next(n->tree, n->subject, &pos);
    if (atom->kind == RX_NODE_CHAR)
        add_remark_on_case(n, atom, found);
    if (atom->kind != RX_NODE_SET || found < 0x80 || !(n->tree->options & RX_UTF) ||
        rx_set_size(atom->set) >= 0x80)
        return;
    if (seems_to_belong(rx_node_text(n->tree, atom), (UChar32)found))
        say(n->page, ", and only ASCII ones count here");
}

static void narrate_character_fails(const Narration *n, const RxNode *atom)
{
    const RxNode *repeat = rx_node_repeat(atom);
    uint32_t needed = repeat ? repeat->repeat.min : 1;
    uint32_t pos = n->step->pos;
    uint32_t taken = 0;
    if (needed > 1 && rx_node_is_atom(atom))
        pos = (n->step->leftwards ? item_run_start : item_run_end)(n->tree, atom, n->subject, pos,
                                                                   needed, &taken);

    SAY(n->page, "{}{} wants ", as_words(direction(n)), narration_item(n));
    describe_atom(n->page, n->tree, atom, WORDING_BRIEF);
    if (needed > 1)
        SAY(n->page, " {} times", as_number(needed));
    if (needed > 1 && !rx_node_is_atom(atom)) {
        SAY(n->page, ", but there are fewer at {}", as_offset(pos));
        return;
    }
    SAY(n->page, taken > 0 ? ", but after {} finds " : ", but finds ", as_number(taken));
    narration_found_next(n, pos);
    add_remark(n, atom, pos);
}

void narrate_fail(const Narration *n)
{
    const RxNode *atom = rx_node_repeated(n->step->node);
    const RxNode *repeat = rx_node_repeat(n->step->node);
    if (n->step->detail == RX_DETAIL_MERGED)
        narrate_merged(n);
    else if (repeat && repeat->repeat.min > repeat->repeat.max)
        SAY(n->page, "{} can never match: its minimum is above its maximum", narration_item(n));
    else if (atom->kind == RX_NODE_ANCHOR)
        narrate_anchor(n, atom);
    else if (atom->kind == RX_NODE_BACKREF)
        narrate_reference_fails(n, atom);
    else if (atom->kind == RX_NODE_VERB || atom->kind == RX_NODE_GROUP)
        SAY(n->page, "{} always fails, which forces backtracking", narration_item(n));
    else
        narrate_character_fails(n, atom);
}
