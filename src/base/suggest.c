#include "src/base/suggest.h"

#include <ctype.h>
#include <strings.h>

#include "engine/base/array.h"
#include "engine/base/text.h"

enum {
    LONGEST_NAME = 40
};

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts insertions, deletions, changes, and swaps of neighbours. */
static size_t edit_distance(RxText a, RxText b)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = RX_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = RX_MIN(best, cost[i - 1][j - 1] + !same_letter(a.data[i - 1], b.data[j - 1]));
            if (i > 1 && j > 1 && same_letter(a.data[i - 1], b.data[j - 2]) &&
                same_letter(a.data[i - 2], b.data[j - 1]))
                best = RX_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a.length][b.length];
}

void suggestion_offer(Suggestion *suggestion, const char *name)
{
    RxText word = suggestion->word, known = rx_text(name);
    if (word.length == 0 || word.length > LONGEST_NAME || known.length > LONGEST_NAME)
        return;
    size_t tolerance = RX_MIN((word.length + 1) / 3, 3);
    size_t distance = edit_distance(word, known);
    if (word.length >= 3 && word.length <= known.length &&
        strncasecmp(word.data, name, word.length) == 0)
        distance = RX_MIN(distance, 1);
    if (distance <= tolerance && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
