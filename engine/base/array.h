/* Growable arrays that report a lack of memory. A zeroed array is empty; free its `items`. */
#ifndef RX_BASE_ARRAY_H
#define RX_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be in parentheses. */
#define RX_ARRAY(type)          \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define RX_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define RX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define RX_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Each is false, and leaves the array as it was, when memory runs out. */
/* NOLINTBEGIN(bugprone-sizeof-expression): the items may be pointers. */
#define RX_RESERVE(array, wanted)     \
    ((wanted) <= (array)->capacity || \
     rx_array_grow(&(array)->items, &(array)->capacity, (wanted), sizeof((array)->items[0])))
#define RX_PUSH(array, ...)                   \
    (RX_RESERVE(array, (array)->count + 1) && \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

/* NOLINTEND(bugprone-sizeof-expression) */

bool rx_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size);

#endif
