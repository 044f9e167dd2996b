/* Where a real engine is known to depart from rxdbg: by a bug that rxdbg does not copy, or by
 * something that it leaves out. What is proved about rxdbg's engine need not hold there. */
#ifndef RX_TREE_DEPARTURES_H
#define RX_TREE_DEPARTURES_H

#include "engine/tree/tree.h"

/* What can come out otherwise, as bits. */
typedef enum {
    RX_DEPARTS_IN_GROUPS = 1 << 0,
    RX_DEPARTS_IN_MATCHES = 1 << 1,
    RX_DEPARTS_IN_COST = 1 << 2,
    /* Only a verb can tell which starts were tried, so this bears on no pattern without one. */
    RX_DEPARTS_IN_STARTS = 1 << 3,
    /* Only in releases before the one that the flavor follows, which many people still have. */
    RX_DEPARTS_IN_OLD_RELEASES = 1 << 4,
} RxDepartureKind;

typedef struct {
    const char *words; /* a clause; NULL when no departure is known */
    bool is_rare;      /* it takes an unusual subject to show */
} RxDeparture;

/* One that bears on any of `kinds`. It errs on the side of doubt. */
RxDeparture rx_find_departure(const RxTree *tree, unsigned kinds);
/* For one of Java's: whether the node is a repeat that can overwrite a later round's capture. */
bool rx_keeps_stale_capture(const RxTree *tree, const RxNode *node);

#endif
