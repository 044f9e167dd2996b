/* A hash table from borrowed bytes to a number. A zeroed table is empty. */
#ifndef RX_SYNTAX_TABLE_H
#define RX_SYNTAX_TABLE_H

#include "engine/rxdbg.h"

typedef struct {
    struct RxTableEntry *entries;
    size_t count, capacity;
} RxTable;

bool rx_table_get(const RxTable *table, RxText key, uint32_t *value);
/* The key must be new, must not have NULL data, and must outlive the table. False when memory runs
 * out. */
bool rx_table_add(RxTable *table, RxText key, uint32_t value);
void rx_table_free(RxTable *table);

#endif
