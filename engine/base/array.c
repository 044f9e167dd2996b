#include "engine/base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool rx_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted > SIZE_MAX / 2 / item_size)
        return false;
    size_t grown = RX_MAX(wanted, 2 * *capacity + 8);
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = grown;
    return true;
}
