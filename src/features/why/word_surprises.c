/* How a match came about, and what it cost, in words. */
#include "src/features/why/wording.h"

static Piece as_node(const Why *why, const RxNode *node)
{
    return node ? as_pattern_part(why, node->span) : as_words("");
}

static Piece as_held(const Why *why, RxSpan span)
{
    return span_is_empty(span) ? as_words("nothing") : as_subject_part(why, span);
}

static void word_gave_back(Page *page, const Why *why, const Finding *finding)
{
    SAY(page,
        "{} is greedy: it first took {}, and then gave back only {}, the least that let the "
        "rest match. It kept {}.",
        as_node(why, finding->node), as_held(why, finding->text),
        as_held(why, (RxSpan){finding->kept.end, finding->text.end}), as_held(why, finding->kept));
    const RxNode *taker = finding->other_node;
    const RxNode *atom = rx_node_repeated(finding->node);
    if (taker && rx_is_lookaround(taker))
        SAY(page, " That moved {} away from the text that it was meant to forbid.",
            as_node(why, taker));
    if (!taker || !rx_node_is_atom(atom) || rx_node_repeated(taker)->kind != RX_NODE_SET)
        return;
    SAY(page, " {} also matches ", as_node(why, atom));
    describe_atom(page, why->tree, rx_node_repeated(taker), WORDING_BRIEF);
    SAY(page, ", so {} got no more than it needed.",
        as_node(why, rx_node_repeat(taker) ? rx_node_repeat(taker) : taker));
}

static void word_last_round(Page *page, const Why *why, const Finding *finding)
{
    size_t shown = (size_t)RX_MIN(finding->count, MAX_VALUES);
    say(page, "A repeated group keeps only its last value: ");
    describe_group_number(page, why->tree, finding->group);
    SAY(page, " matched {} times (", as_number(finding->count));
    for (size_t i = 0; i < shown; i++) {
        bool gap = i + 1 == shown && finding->count > MAX_VALUES;
        SAY(page, "{}{}",
            as_words(gap     ? ", ..., "
                     : i > 0 ? ", "
                             : ""),
            as_subject_part(why, finding->values[i]));
    }
    SAY(page, "), and each round overwrote the one before, leaving {}.",
        as_subject_part(why, finding->values[shown - 1]));
}

static void word_split(Page *page, const Why *why, const Finding *finding)
{
    SAY(page, finding->group > 0 ? "Group {}" : "The match", as_offset(finding->group));
    SAY(page,
        " splits a UTF-8 character: {} is {} at {}, and the cut at {} falls inside it, which "
        "leaves invalid text. ",
        as_subject_part(why, finding->text),
        as_count(finding->text.end - finding->text.start, "byte"), as_span(finding->text),
        as_offset((uint64_t)finding->count));
    say(page, why->tree->options & RX_UTF ? "`\\C` takes one byte, even with utf."
                                          : "Without utf, every byte counts as a character.");
}

static void word_range(Page *page, const Why *why, const Finding *finding)
{
    char low = why->debugger->source.data[finding->item.start];
    char high = why->debugger->source.data[finding->item.end - 1];
    SAY(page, "{} in a class is a range by character code, {} to {}, so it also includes",
        as_pattern_part(why, finding->item), as_offset((uint64_t)low), as_offset((uint64_t)high));
    for (int code = low + 1; code < high; code++) {
        const char *run = code == '0' ? "0-9" : code == 'A' ? "A-Z" : code == 'a' ? "a-z" : NULL;
        bool alphanumeric =
            (code >= '0' && code <= '9') || ((code | ' ') >= 'a' && (code | ' ') <= 'z');
        if (alphanumeric && (!run || run[2] >= high))
            continue;
        say(page, " ");
        page_add(page, ROLE_CODE, run ? run : (char[]){(char)code, 0});
    }
    say(page, " (all the codes in between).");
    if (span_is_empty(finding->text))
        say(page, " This match took none of them.");
    else
        SAY(page, " That is why {} at {} matched.", as_subject_part(why, finding->text),
            as_offset(finding->text.start));
}

static void word_ascii_only(Page *page, const Why *why, const Finding *finding)
{
    if (finding->option == RX_UTF) {
        say(page,
            "Without utf, the subject is read byte by byte, so a character beyond ASCII counts "
            "as several.");
        return;
    }
    say(page,
        "Without ucp, `\\w`, `\\d`, `\\s`, `\\b` and POSIX classes know only ASCII; utf alone "
        "does not change that.");
    if (!finding->node)
        return;
    SAY(page, " So {} at {} is no letter or digit to {}", as_subject_part(why, finding->text),
        as_offset(finding->text.start), as_node(why, finding->node));
    uint32_t pos = (uint32_t)finding->count;
    if (finding->node->kind != RX_NODE_ANCHOR ||
        finding->node->anchor.kind == RX_ANCHOR_NOT_BOUNDARY) {
        say(page, ".");
        return;
    }
    size_t characters = 0;
    for (uint32_t at = 0; at < pos; at++)
        characters += !rx_utf8_is_continuation((uint8_t)why->subject.data[at]);
    SAY(page, ", which sees a word boundary beside it, at byte {} (character {}).", as_offset(pos),
        as_offset(characters));
}

static void word_reentered_call(Page *page, const Why *why, const Finding *finding)
{
    SAY(page, "This match needed the engine to backtrack into the call {} after it had finished",
        as_node(why, finding->node));
    if (!span_is_empty(finding->text))
        SAY(page, ", where {} gave back {}", as_node(why, finding->other_node),
            as_subject_part(why, finding->text));
    say(page,
        ". An engine whose calls are atomic, such as PCRE1, does not do that; an atomic group "
        "round the call has the same effect here.");
}

static void word_deep_stack(Page *page, const Why *why, const Finding *finding)
{
    SAY(page,
        "The stack grows with the subject: each of the {} rounds of {} leaves choices to come "
        "back to. It is ",
        as_number(finding->count), as_node(why, finding->node));
    for (size_t i = 0; i < DEPTH_SAMPLES; i++) {
        SAY(page, i == 0 ? "{}{} deep after {} bytes" : "{}{} after {}",
            as_words(list_separator(i, DEPTH_SAMPLES, " and at its peak ")),
            as_number(finding->depths[i].choices), as_number(finding->depths[i].pos));
    }
    say(page,
        ". An interpreter copes, but PCRE2's JIT has a 32 KiB stack by default, and when that "
        "runs out it gives error -46, which a caller can mistake for no match.");
}

static const RxNode *plain_group_around(const RxNode *node)
{
    while (node && !rx_node_is_group(node, RX_GROUP_PLAIN))
        node = node->parent;
    return node;
}

static void word_blame(Page *page, const Why *why, const Finding *finding)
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
    };
    const RxBlame *blame = &finding->growth->blame;
    bool exponential = finding->growth->growth.kind == RX_GROWTH_EXPONENTIAL;
    SAY(page, causes[blame->cause], as_pattern_part(why, blame->culprits[0]),
        as_pattern_part(why, blame->culprits[blame->culprit_count > 1]),
        as_words(exponential ? "exponentially many" : "very many"));
    if (why->furthest.step > 0) {
        say(page, " Every try fails, at best on reaching ");
        describe_found(page, why->tree, why->subject, why->furthest.pos);
        SAY(page, " at {}.", as_offset(why->furthest.pos));
    }
    if (exponential && plain_group_around(finding->node))
        say(page, " `(?:...)` only turns capturing off; it does not stop backtracking.");
}

static void word_explosion(Page *page, const Why *why, const Finding *finding)
{
    const RxCount explosive = 1000000;
    if (finding->growth && finding->growth->scans_only)
        say(page, "The search reads the same text over and over:");
    else
        say(page, finding->count >= explosive ? "Backtracking explodes here:"
                                              : "Backtracking is heavy here:");
    SAY(page, finding->is_lower_bound ? " it takes more than {}" : " it takes {}",
        as_count(finding->count, "step"));
    if (finding->over_match_limit)
        say(page,
            ", and unless a shortcut saves it, the real PCRE2 would hit its match limit before "
            "it could answer");
    say(page, ".");
    if (finding->growth)
        word_blame(page, why, finding);
    say(page, " `check` tells more.");
}

static void word_first_alternative(Page *page, const Why *why, const Finding *finding)
{
    SAY(page,
        "The first alternative that works wins, not the longest: {} matched {} and nothing "
        "after it failed, so {}, which {}, was never tried.",
        as_node(why, finding->node), as_held(why, finding->text), as_node(why, finding->other_node),
        as_words(finding->count != 0 ? "would take more" : "fits too"));
}

void word_surprise(Page *page, const Why *why, const Finding *finding)
{
    Piece node = as_node(why, finding->node);
    Piece text = as_held(why, finding->text);
    switch (finding->reason) {
    case REASON_GAVE_BACK:
        word_gave_back(page, why, finding);
        break;
    case REASON_STOPPED_EARLY:
        SAY(page,
            "{} is lazy, and nothing after it needs more text, so it stopped at its minimum "
            "and took {}.",
            node, text);
        break;
    case REASON_FIRST_ALTERNATIVE:
        word_first_alternative(page, why, finding);
        break;
    case REASON_LAST_ROUND:
        word_last_round(page, why, finding);
        break;
    case REASON_SPLIT_CHARACTER:
        word_split(page, why, finding);
        break;
    case REASON_WIDE_RANGE:
        word_range(page, why, finding);
        break;
    case REASON_OVERRAN:
        SAY(page,
            "{} is lazy, but still takes whatever it must for the rest to match: it ran past {} "
            "at {} and took {}. An earlier start always wins over a shorter match.",
            node, text, as_offset(finding->text.start), as_held(why, finding->kept));
        break;
    case REASON_LEFT_NOTHING:
        SAY(page,
            "{} is greedy and took {}. {} is content with nothing, so nothing was given back to "
            "it.",
            node, text, as_node(why, finding->other_node));
        break;
    case REASON_LATE_START:
        SAY(page,
            "{} only rules out one place to start. The search moved on, so {} left out {} and "
            "matched from the middle of the run.",
            node, as_node(why, finding->other_node), text);
        break;
    case REASON_OVERLAP:
        SAY(page,
            "Matches never overlap: the next search starts at {}, where this match ends, so it "
            "misses {} at {}. A lookahead takes no text, and so finds both.",
            as_offset(why->groups[0].end), text, as_span(finding->text));
        break;
    case REASON_OPTION_LEAKS:
        SAY(page,
            "{} at {} does not stop at the `|`: it lasts to the end of its group, so it sets {} "
            "for the later alternative {} too, and the match depends on that.",
            as_pattern_part(why, finding->item), as_offset(finding->item.start),
            as_words(first_option(finding->option)->name), node);
        break;
    case REASON_ASCII_ONLY:
        word_ascii_only(page, why, finding);
        break;
    case REASON_REENTERED_CALL:
        word_reentered_call(page, why, finding);
        break;
    case REASON_DEEP_STACK:
        word_deep_stack(page, why, finding);
        break;
    case REASON_EMPTY_MATCH:
        SAY(page,
            "The match is empty: {} is content with nothing, so the pattern succeeds at {} "
            "without looking any further.",
            node, as_offset(why->groups[0].start));
        break;
    case REASON_LOOSE_DOT:
        SAY(page, "The `.` at {} matches any character, not just a dot; here it took {}.",
            as_offset(finding->item.start), text);
        break;
    case REASON_ANCHOR_IN_ALTERNATIVE:
        SAY(page,
            "`|` splits the whole pattern, so an anchor belongs only to the alternative that it "
            "stands in. {} matched by itself, without the others' anchors.",
            node);
        break;
    case REASON_FINAL_NEWLINE:
        say(page,
            "The subject ends with a line feed, and `$` also holds just before that. `\\z` holds "
            "only at the very end.");
        break;
    case REASON_RETURN_INCLUDED:
        SAY(page,
            "{} also took the invisible carriage return (CR) at {}: under the newline convention "
            "LF, a dot stops only at `\\n`.",
            node, as_offset(finding->text.start));
        break;
    case REASON_PARTIAL:
        say(page, "The match covers only part of the subject. A pattern may match anywhere, unless "
                  "`^` and `$` tie it to the ends.");
        break;
    case REASON_EXPLOSION:
        word_explosion(page, why, finding);
        break;
    default:
        break;
    }
}
