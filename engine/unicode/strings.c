#include "engine/unicode/strings.h"

#include <stdlib.h>

void rx_strings_add(RxStringSet *set, RxString string)
{
    if (string.length == 1)
        rx_set_add_range(&set->characters, string.codes[0], string.codes[0]);
    else if (!RX_PUSH(&set->strings, string))
        set->characters.failed = true;
}

static int compare_strings(const void *left, const void *right)
{
    const RxString *a = left, *b = right;
    if (a->length != b->length)
        return a->length > b->length ? -1 : 1;
    for (uint32_t i = 0; i < a->length; i++)
        if (a->codes[i] != b->codes[i])
            return a->codes[i] < b->codes[i] ? -1 : 1;
    return 0;
}

void rx_strings_sort(RxStringSet *set)
{
    RxString *items = set->strings.items;
    if (set->strings.count < 2)
        return;
    qsort(items, set->strings.count, sizeof *items, compare_strings);
    size_t kept = 1;
    for (size_t i = 1; i < set->strings.count; i++)
        if (compare_strings(&items[kept - 1], &items[i]) != 0)
            items[kept++] = items[i];
    set->strings.count = kept;
}

/* Keeps the strings that `other` has too, or those that it lacks. */
static void keep_strings(RxStringSet *set, RxStringSet *other, bool shared)
{
    if (other->strings.count == 0) {
        set->strings.count = shared ? 0 : set->strings.count;
        return;
    }
    rx_strings_sort(other);
    size_t kept = 0;
    for (size_t i = 0; i < set->strings.count; i++) {
        const RxString *string = &set->strings.items[i];
        bool found = bsearch(string, other->strings.items, other->strings.count, sizeof *string,
                             compare_strings);
        if (found == shared)
            set->strings.items[kept++] = *string;
    }
    set->strings.count = kept;
}

void rx_strings_combine(RxStringSet *set, RxSetOperation operation, RxStringSet *other)
{
    RxSet view = rx_set_view(&other->characters);
    const RxSet *characters = other->characters.failed ? NULL : &view;
    if (operation == RX_UNITE) {
        rx_set_add_set(&set->characters, characters);
        for (size_t i = 0; i < other->strings.count; i++)
            rx_strings_add(set, other->strings.items[i]);
    } else {
        (operation == RX_INTERSECT ? rx_set_intersect : rx_set_subtract)(&set->characters,
                                                                         characters);
        keep_strings(set, other, operation == RX_INTERSECT);
    }
    rx_strings_discard(other);
}

void rx_strings_discard(RxStringSet *set)
{
    rx_set_discard(&set->characters);
    free(set->strings.items);
    *set = (RxStringSet){0};
}
