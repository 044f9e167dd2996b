/* The longest common sequence of tokens is kept, and the rest is marked. */
#include "engine/edit/changes.h"

#include "engine/base/array.h"
#include "engine/base/text.h"

enum {
    MOST_TOKENS = 160, /* of each pattern, between the first difference and the last */
};

typedef struct {
    RxText text;
    uint32_t starts[MOST_TOKENS + 1]; /* and the end of the last */
    uint32_t count;
} Tokens;

static uint32_t character_end(RxText text, uint32_t at)
{
    at += text.data[at] == '\\' && at + 1 < text.length;
    do
        at++;
    while (at < text.length && rx_utf8_is_continuation((uint8_t)text.data[at]));
    return at;
}

/* It need not know the grammar: a wrong guess only makes the marks less tidy. */
static uint32_t token_end(RxText text, uint32_t at)
{
    const char *rest = text.data + at;
    if (text.length - at > 2 && rest[0] == '(' && rest[1] == '?' && strchr(":>=!", rest[2]))
        return at + 3;
    if (rest[0] != '[' && rest[0] != '{')
        return character_end(text, at);
    for (uint32_t end = at + 1; end < text.length; end = character_end(text, end)) {
        if (text.data[end] == (rest[0] == '[' ? ']' : '}'))
            return end + 1;
        if (text.data[end] == rest[0])
            break;
    }
    return at + 1;
}

static RxText token_at(const Tokens *tokens, uint32_t index)
{
    return rx_text_slice(tokens->text, (RxSpan){tokens->starts[index], tokens->starts[index + 1]});
}

/* How many bytes of whole tokens both start with. */
static uint32_t shared_start(RxText a, RxText b)
{
    uint32_t at = 0;
    while (at < a.length && at < b.length) {
        uint32_t end = token_end(a, at);
        if (end != token_end(b, at) || memcmp(a.data + at, b.data + at, end - at) != 0)
            break;
        at = end;
    }
    return at;
}

/* The same for the end, after `start`. */
static uint32_t shared_end(RxText a, RxText b, uint32_t start)
{
    size_t same = 0;
    while (same < RX_MIN(a.length, b.length) - start &&
           a.data[a.length - 1 - same] == b.data[b.length - 1 - same])
        same++;
    uint32_t in_a = start, in_b = start;
    while (a.length - in_a > same || a.length - in_a != b.length - in_b) {
        if (a.length - in_a >= b.length - in_b)
            in_a = token_end(a, in_a);
        else
            in_b = token_end(b, in_b);
    }
    return (uint32_t)a.length - in_a;
}

static bool read_tokens(Tokens *tokens, RxText text, RxSpan span)
{
    *tokens = (Tokens){.text = text, .starts = {span.start}};
    for (uint32_t at = span.start; at < span.end && tokens->count < MOST_TOKENS;)
        at = tokens->starts[++tokens->count] = token_end(text, at);
    return tokens->starts[tokens->count] == span.end;
}

/* Lengthens the last edit if it touches this one, or if there is no room for another. */
static void mark(RxEdits *edits, RxSpan span, RxText text)
{
    RxEdit *last = edits->count ? &edits->items[edits->count - 1] : NULL;
    if (last && (last->span.end == span.start || edits->count == RX_MAX_EDITS)) {
        last->span.end = span.end;
        last->text.length = (size_t)(text.data + text.length - last->text.data);
    } else {
        edits->items[edits->count++] = (RxEdit){span, text};
    }
}

static RxEdits edits_of_tokens(const Tokens *old, const Tokens *new)
{
    /* How much the tokens from i and from j on have in common. */
    uint16_t common[MOST_TOKENS + 1][MOST_TOKENS + 1];
    for (uint32_t i = old->count + 1; i-- > 0;)
        for (uint32_t j = new->count + 1; j-- > 0;) {
            if (i == old->count || j == new->count)
                common[i][j] = 0;
            else if (rx_text_equal(token_at(old, i), token_at(new, j)))
                common[i][j] = (uint16_t)(common[i + 1][j + 1] + 1);
            else
                common[i][j] = RX_MAX(common[i + 1][j], common[i][j + 1]);
        }
    RxEdits edits = {0};
    for (uint32_t i = 0, j = 0; i < old->count || j < new->count;) {
        bool both = i < old->count && j < new->count;
        if (both && rx_text_equal(token_at(old, i), token_at(new, j))) {
            i++;
            j++;
        } else if (both ? common[i + 1][j] >= common[i][j + 1] : i < old->count) {
            mark(&edits, (RxSpan){old->starts[i], old->starts[i + 1]},
                 (RxText){new->text.data + new->starts[j], 0});
            i++;
        } else {
            mark(&edits, (RxSpan){old->starts[i], old->starts[i]}, token_at(new, j++));
        }
    }
    return edits;
}

RxEdits rx_edits_between(RxText old, RxText new)
{
    uint32_t start = shared_start(old, new), end = shared_end(old, new, start);
    RxSpan taken = {start, (uint32_t)old.length - end}, put = {start, (uint32_t) new.length - end};
    Tokens old_tokens, new_tokens;
    if (read_tokens(&old_tokens, old, taken) && read_tokens(&new_tokens, new, put))
        return edits_of_tokens(&old_tokens, &new_tokens);
    return rx_replacing(taken, rx_text_slice(new, put));
}
