/* Ignoring and changing case. Unicode's pairs apply with `utf` or `ucp`, else those of the tables;
 * other options, and the flavor, amend them. No function here looks at `caseless`. */
#ifndef RX_UNICODE_CASE_H
#define RX_UNICODE_CASE_H

#include "engine/unicode/rules.h"

#define RX_MAX_CASES 4

/* Writes `code` and its other cases in rising order, and returns how many there are. */
uint32_t rx_cases_of(uint32_t code, const RxCharRules *rules, uint32_t cases[RX_MAX_CASES]);

/* The same as a set, or NULL when `code` has no other case. False when memory runs out. */
bool rx_case_set(RxSetStore *store, uint32_t code, const RxCharRules *rules, const RxSet **cases);

/* Adds the other cases of all that the builder holds. In a class it is for the characters and
 * ranges alone: call it before adding named classes and properties, and before negating. */
void rx_set_add_other_cases(RxSetStore *store, RxSetBuilder *builder, const RxCharRules *rules);

/* Adds the range, and each character whose upper case, or the lower case of that, is in it. */
void rx_set_add_cases_into(RxSetStore *store, RxSetBuilder *builder, RxRange range,
                           const RxCharRules *rules);

/* Under Unicode's pairs, the one character that stands for `code` and all its other cases. */
uint32_t rx_fold_case(uint32_t code, const RxCharRules *rules);

/* For back references. */
bool rx_same_caseless(uint32_t a, uint32_t b, const RxCharRules *rules);

typedef enum {
    RX_CASE_LOWER,
    RX_CASE_UPPER,
    RX_CASE_TITLE,
} RxCase;

uint32_t rx_change_case(uint32_t code, RxCase wanted, const RxCharRules *rules);

#endif
