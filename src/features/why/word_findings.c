/* How a match came about, and what it cost, in words. */
#include "src/features/why/wording.h"
#include "src/repair/cures/scene.h"

static Piece as_item(const Why *why, RxSpan span)
{
    return as_part(why->question.pattern, span);
}

static Piece as_text(const Why *why, RxSpan span)
{
    return as_held(why->subject, span);
}

static void word_gave_back(Page *page, const Why *why, const GivingFinding *giving)
{
    SAY(page,
        "{} is greedy: it first took {}, and then gave back only {}, the least that let the "
        "rest match. It kept {}.",
        as_item(why, giving->repeat->span), as_text(why, giving->took),
        as_text(why, (RxSpan){giving->kept.end, giving->took.end}), as_text(why, giving->kept));
    const RxNode *taker = giving->taker, *atom = giving->repeat->child;
    if (taker && rx_is_lookaround(taker))
        SAY(page, " That moved {} away from the text that it was meant to forbid.",
            as_item(why, taker->span));
    if (!taker || !rx_node_is_atom(atom) || rx_node_repeated(taker)->kind != RX_NODE_SET)
        return;
    SAY(page, " {} also matches ", as_item(why, atom->span));
    describe_atom(page, why->tree, rx_node_repeated(taker), WORDING_BRIEF);
    SAY(page, ", so {} got no more than it needed.",
        as_item(why, (rx_node_repeat(taker) ? rx_node_repeat(taker) : taker)->span));
}

static void word_last_round(Page *page, const Why *why, const RoundsFinding *rounds)
{
    size_t shown = RX_MIN(rounds->count, MAX_VALUES);
    say(page, "A repeated group keeps only its last value: ");
    describe_group_number(page, why->tree, rounds->group);
    SAY(page, " matched {} times (", as_number(rounds->count));
    for (size_t i = 0; i < shown; i++) {
        bool gap = i + 1 == shown && rounds->count > MAX_VALUES;
        SAY(page, "{}{}",
            as_words(gap     ? ", ..., "
                     : i > 0 ? ", "
                             : ""),
            as_quoted(subject_slice(why->subject, rounds->values[i])));
    }
    SAY(page, "), and each round overwrote the one before, leaving {}.",
        as_quoted(subject_slice(why->subject, rounds->values[shown - 1])));
}

static void word_split(Page *page, const Why *why, const Finding *finding)
{
    RxSpan character = finding->cut.character;
    SAY(page, finding->cut.group > 0 ? "Group {}" : "The match", as_offset(finding->cut.group));
    if (why->tree->options & RX_CODE_UNITS) {
        SAY(page,
            " cuts {} in half. Without `u`, the text is read in UTF-16 code units, and that "
            "character is two of them.",
            as_text(why, character));
        return;
    }
    SAY(page,
        " splits a UTF-8 character: {} is {} at {}, and the cut at {} falls inside it, which "
        "leaves invalid text. ",
        as_text(why, character), as_count(character.end - character.start, "byte"),
        as_span(character), as_offset(finding->cut.at));
    say(page, !(why->tree->options & RX_UTF) ? "Without utf, every byte counts as a character."
              : RX_HAS(&why->tree->flavor, STEPS_BY_CODE_UNIT)
                  ? "After an empty match, the search moves on by one UTF-16 code unit."
                  : "`\\C` takes one byte, even with utf.");
}

static void word_range(Page *page, const Why *why, const Finding *finding)
{
    uint32_t last = finding->range.last;
    SAY(page, "{} in a class is a range by character code, {} to {}, so it also includes",
        as_item(why, finding->item), as_offset(finding->range.first), as_offset(last));
    for (uint32_t code = finding->range.first + 1; code < last; code++) {
        const char *run = code == '0' ? "0-9" : code == 'A' ? "A-Z" : code == 'a' ? "a-z" : NULL;
        if (code_is_alphanumeric(code) && (!run || (uint32_t)run[2] >= last))
            continue;
        say(page, " ");
        page_add(page, ROLE_CODE, run ? run : (char[]){(char)code, 0});
    }
    say(page, " (all the codes in between).");
    RxSpan took = finding->range.took;
    if (span_is_empty(took))
        say(page, " This match took none of them.");
    else
        SAY(page, " That is why {} at {} matched.", as_text(why, took), as_offset(took.start));
}

static void word_ascii_only(Page *page, const Why *why, const AsciiFinding *ascii)
{
    word_missing_option(page, &why->tree->flavor, ascii->option == RX_UTF ? RX_UTF : RX_UCP);
    const RxNode *node = ascii->node;
    bool is_anchor = node && node->kind == RX_NODE_ANCHOR;
    if (!node || ascii->option == RX_UTF ||
        (is_anchor && RX_HAS(&why->tree->flavor, BOUNDARY_KNOWS_UNICODE)))
        return;
    SAY(page, " So {} at {} is no letter or digit to {}", as_text(why, ascii->character),
        as_offset(ascii->character.start), as_item(why, node->span));
    if (!is_anchor || node->anchor.kind == RX_ANCHOR_NOT_BOUNDARY) {
        say(page, ".");
        return;
    }
    size_t characters = 0;
    for (uint32_t at = 0; at < ascii->pos; at++)
        characters += !rx_utf8_is_continuation((uint8_t)why->subject.data[at]);
    SAY(page, ", which sees a word boundary beside it, at byte {} (character {}).",
        as_offset(ascii->pos), as_offset(characters));
}

static void word_reentered_call(Page *page, const Why *why, const Finding *finding)
{
    SAY(page, "This match needed the engine to backtrack into the call {} after it had finished",
        as_item(why, finding->item));
    if (!span_is_empty(finding->rivalry.text))
        SAY(page, ", where {} gave back {}", as_item(why, finding->rivalry.other_item),
            as_text(why, finding->rivalry.text));
    say(page,
        ". An engine whose calls are atomic, such as PCRE1, does not do that; an atomic group "
        "round the call has the same effect here.");
}

static void word_deep_stack(Page *page, const Why *why, const Finding *finding)
{
    const StackFinding *stack = &finding->stack;
    SAY(page,
        "The stack grows with the subject: each of the {} rounds of {} leaves choices to come "
        "back to. It is ",
        as_number(stack->rounds), as_item(why, finding->item));
    for (size_t i = 0; i < DEPTH_SAMPLES; i++) {
        SAY(page, i == 0 ? "{}{} deep after {} bytes" : "{}{} after {}",
            as_words(list_separator(i, DEPTH_SAMPLES, " and at its peak ")),
            as_number(stack->depths[i].choices), as_number(stack->depths[i].pos));
    }
    say(page,
        RX_HAS(&why->tree->flavor, ROUNDS_USE_STACK)
            ? ". Java keeps them on the thread's stack, and a few thousand rounds can end in "
              "a StackOverflowError."
            : ". An interpreter copes, but PCRE2's JIT has a 32 KiB stack by default, and "
              "when that runs out it gives error -46, which a caller can mistake for no match.");
}

static const RxNode *plain_group_around(const RxNode *node)
{
    while (node && !rx_node_is_group(node, RX_GROUP_PLAIN))
        node = node->parent;
    return node;
}

static void word_blame(Page *page, const Why *why, const ExplosionFinding *explosion)
{
    static const char *const causes[] = {
        [RX_CAUSE_NESTED] = " {} is a repeat inside the repeat {}, and nothing has to come between "
                            "its rounds, so the same text can be split between them in {} ways.",
        [RX_CAUSE_OVERLAP] =
            " The repeated alternatives {} and {} can match the same text, so it can "
            "be shared between them in {} ways.",
        [RX_CAUSE_TRADE] = " {} and {} can take the same characters, so the text can be divided "
                           "between them in {} ways.",
        [RX_CAUSE_SLIDE] = " {} runs over the same text again from every start position.",
        [RX_CAUSE_OTHER] = " Most of them are spent at {}.",
        [RX_CAUSE_RESTART] = " {} runs over the same text again in each search for a match.",
    };
    const RxBlame *blame = &explosion->growth->blame;
    bool exponential = explosion->growth->growth.kind == RX_GROWTH_EXPONENTIAL;
    SAY(page, causes[blame->cause], as_item(why, blame->culprits[0]),
        as_item(why, blame->culprits[blame->culprit_count > 1]),
        as_words(exponential ? "exponentially many" : "very many"));
    if (why->furthest.step > 0) {
        say(page, " Every try fails, at best on reaching ");
        describe_found(page, why->tree, why->subject, why->furthest.pos);
        SAY(page, " at {}.", as_offset(why->furthest.pos));
    }
    if (exponential && plain_group_around(explosion->culprit))
        say(page, " `(?:...)` only turns capturing off; it does not stop backtracking.");
}

static void word_explosion(Page *page, const Why *why, const ExplosionFinding *explosion)
{
    const RxCount explosive = 1000000;
    if (explosion->growth && explosion->growth->scans_only)
        say(page, "The search reads the same text over and over:");
    else
        say(page, explosion->steps >= explosive ? "Backtracking explodes here:"
                                                : "Backtracking is heavy here:");
    SAY(page, explosion->is_lower_bound ? " it takes more than {}" : " it takes {}",
        as_count(explosion->steps, "step"));
    if (explosion->over_match_limit)
        say(page,
            ", and unless a shortcut saves it, the real PCRE2 would hit its match limit before "
            "it could answer");
    say(page, ".");
    if (explosion->growth)
        word_blame(page, why, explosion);
    say(page, " `check` tells more.");
}

static void word_flavor(Page *page, const Why *why, const Finding *finding)
{
    const FlavorFinding *flavor = &finding->flavor;
    Piece own = as_words(rx_flavor_name(why->question.setup.flavor));
    Piece other = as_words(rx_flavor_name(finding->offers[0].question.setup.flavor));
    say(page, why->tree ? "The flavor matters: the result is different in "
                        : "The flavor matters: the pattern compiles in ");
    word_flavors(page, flavor->chosen);
    say(page, ".");
    if (flavor->trait)
        SAY(page, " In {}, unlike {}, {}.", flavor->is_own_trait ? own : other,
            flavor->is_own_trait ? other : own, as_words(flavor->trait));
}

static void word_atomic_call(Page *page, const Why *why, const Finding *finding)
{
    SAY(page,
        "The call {} took {} and finished. {} never backtracks into a finished call, so it "
        "cannot give any of that back or match another way, which the rest of the pattern "
        "needs. In ",
        as_item(why, finding->item), as_text(why, finding->flavor.call_text),
        as_words(rx_flavor_title(why->question.setup.flavor)));
    word_flavors(page, finding->flavor.chosen);
    say(page, " a call can be backtracked into.");
}

/* Those about two items, and a text. */
static void word_rivalry(Page *page, const Why *why, const Finding *finding)
{
    Piece item = as_item(why, finding->item), other = as_item(why, finding->rivalry.other_item);
    Piece text = as_text(why, finding->rivalry.text);
    if (finding->reason == REASON_LEFT_NOTHING)
        SAY(page,
            "{} is greedy and took {}. {} is content with nothing, so nothing was given back to "
            "it.",
            item, text, other);
    else if (finding->reason == REASON_LATE_START)
        SAY(page,
            "{} only rules out one place to start. The search moved on, so {} left out {} and "
            "matched from the middle of the run.",
            item, other, text);
    else
        SAY(page,
            "The first alternative that works wins, not the longest: {} matched {} and nothing "
            "after it failed, so {}, which {}, was never tried.",
            item, text, other,
            as_words(finding->reason == REASON_FIRST_ALTERNATIVE ? "would take more" : "fits too"));
}

/* Those about an item, and what it took. */
static void word_taking(Page *page, const Why *why, const Finding *finding)
{
    Piece item = as_item(why, finding->item), took = as_text(why, finding->took);
    Piece at = as_offset(finding->took.start);
    switch (finding->reason) {
    case REASON_STOPPED_EARLY:
        SAY(page,
            "{} is lazy, and nothing after it needs more text, so it stopped at its minimum "
            "and took {}.",
            item, took);
        break;
    case REASON_EMPTY_MATCH:
        SAY(page,
            "The match is empty: {} is content with nothing, so the pattern succeeds at {} "
            "without looking any further.",
            item, at);
        break;
    case REASON_EMPTY_ALTERNATIVE:
        SAY(page,
            "The match is empty: beside the `|` at {} is an empty alternative, which matches "
            "anywhere. A real bar is written `\\|`.",
            as_offset(finding->item.start));
        break;
    case REASON_LOOSE_DOT:
        SAY(page, "The `.` at {} matches any character, not just a dot; here it took {}.",
            as_offset(finding->item.start), took);
        break;
    case REASON_RETURN_INCLUDED:
        SAY(page,
            "{} also took the invisible carriage return (CR) at {}: here a dot stops only at "
            "`\\n`.",
            item, at);
        break;
    case REASON_EMPTY_AFTER_MATCH:
        SAY(page,
            "The pattern can match nothing at all, so where one match ends, at {}, an empty one "
            "follows{}.",
            at,
            as_words(why->question.replacement.data ? ", and the template is put in again" : ""));
        break;
    case REASON_ONLY_FIRST:
        SAY(page, "Only the first match is replaced, so {} at {} stays as it is.", took, at);
        break;
    default:
        SAY(page, "There is no text between {} at {} and {}, and that makes an empty part.", took,
            at, as_words(finding->took.start == 0 ? "the start" : "the separator before it"));
    }
}

static const char *fixed_sentence(Reason reason)
{
    switch (reason) {
    case REASON_SUBJECT_ESCAPES:
        return "The subject has a real backslash where an escape such as `\\n` seems meant. `-e` "
               "reads its escapes, and so does `subject \"...\"` in quotes.";
    case REASON_NORMAL_FORM:
        return "An accented letter can be one character, or a plain letter and a combining accent. "
               "They look the same but do not match, and the subject has the other form. "
               "Normalise both to the same form (NFC) first.";
    case REASON_NOT_UTF:
        return "The subject is not UTF-8, but it can be matched as plain bytes.";
    case REASON_FINAL_NEWLINE:
        return "The subject ends with a line feed, and `$` holds just before that as well as at "
               "the very end.";
    case REASON_GROUPS_IN_PARTS:
        return "What a group captures is put among the parts. `(?:...)` only groups.";
    case REASON_PARTS_DROPPED:
        return "The subject ends with a separator, but this flavor drops empty parts at the end.";
    default:
        return NULL;
    }
}

void word_finding(Page *page, const Why *why, const Finding *finding)
{
    Piece item = as_item(why, finding->item);
    switch (finding->reason) {
    case REASON_SLIP:
        word_mend(page, why, finding->slip);
        break;
    case REASON_FLAVOR:
        word_flavor(page, why, finding);
        break;
    case REASON_ATOMIC_CALL:
        word_atomic_call(page, why, finding);
        break;
    case REASON_EXPLOSION:
        word_explosion(page, why, &finding->explosion);
        break;
    case REASON_DEEP_STACK:
        word_deep_stack(page, why, finding);
        break;
    case REASON_GAVE_BACK:
        word_gave_back(page, why, &finding->giving);
        break;
    case REASON_LAST_ROUND:
        word_last_round(page, why, &finding->rounds);
        break;
    case REASON_SPLIT_CHARACTER:
        word_split(page, why, finding);
        break;
    case REASON_WIDE_RANGE:
        word_range(page, why, finding);
        break;
    case REASON_ASCII_ONLY:
        word_ascii_only(page, why, &finding->ascii);
        break;
    case REASON_REENTERED_CALL:
        word_reentered_call(page, why, finding);
        break;
    case REASON_LEFT_NOTHING:
    case REASON_LATE_START:
    case REASON_FIRST_ALTERNATIVE:
    case REASON_OTHER_ALTERNATIVE:
        word_rivalry(page, why, finding);
        break;
    case REASON_OVERRAN:
        SAY(page,
            "{} is lazy, but still takes whatever it must for the rest to match: it ran past {} "
            "at {} and took {}. An earlier start always wins over a shorter match.",
            item, as_text(why, finding->overrun.passed), as_offset(finding->overrun.passed.start),
            as_text(why, finding->overrun.took));
        break;
    case REASON_OVERLAP:
        SAY(page,
            "Matches never overlap: the next search starts at {}, where this match ends, so it "
            "misses {} at {}. A lookahead takes no text, and so finds both.",
            as_offset(finding->overlap.resumed_at), as_text(why, finding->overlap.missed),
            as_span(finding->overlap.missed));
        break;
    case REASON_OPTION_LEAKS:
        SAY(page,
            "{} at {} does not stop at the `|`: it lasts to the end of its group, so it sets {} "
            "for the later alternative {} too, and the match depends on that.",
            item, as_offset(finding->item.start),
            as_words(first_option(finding->leak.option)->name),
            as_item(why, finding->leak.later_item));
        break;
    case REASON_ANCHOR_IN_ALTERNATIVE:
        SAY(page,
            "`|` splits the whole pattern, so an anchor belongs only to the alternative that it "
            "stands in. {} matched by itself, without the others' anchors.",
            item);
        break;
    default:
        if (fixed_sentence(finding->reason))
            say(page, fixed_sentence(finding->reason));
        else
            word_taking(page, why, finding);
    }
}
