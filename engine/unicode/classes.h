/* The classes that have a name: \d and its kin, and the POSIX classes. */
#ifndef RX_UNICODE_CLASSES_H
#define RX_UNICODE_CLASSES_H

#include "engine/unicode/rules.h"

typedef enum {
    RX_CLASS_DIGIT,         /* \d */
    RX_CLASS_SPACE,         /* \s */
    RX_CLASS_WORD,          /* \w */
    RX_CLASS_BOUNDARY_WORD, /* what \b looks at, which is \w in all flavors but Java */
    RX_CLASS_HORIZONTAL,    /* \h */
    RX_CLASS_VERTICAL,      /* \v */
    RX_CLASS_POSIX_ALNUM,
    RX_CLASS_POSIX_ALPHA,
    RX_CLASS_POSIX_ASCII,
    RX_CLASS_POSIX_BLANK,
    RX_CLASS_POSIX_CNTRL,
    RX_CLASS_POSIX_DIGIT,
    RX_CLASS_POSIX_GRAPH,
    RX_CLASS_POSIX_LOWER,
    RX_CLASS_POSIX_PRINT,
    RX_CLASS_POSIX_PUNCT,
    RX_CLASS_POSIX_SPACE,
    RX_CLASS_POSIX_UPPER,
    RX_CLASS_POSIX_WORD,
    RX_CLASS_POSIX_XDIGIT,
    RX_CLASS_COUNT,
} RxClassKind;

/* Looks up "alpha" and the like, whatever the flavor. */
bool rx_posix_class_named(RxText name, RxClassKind *kind);

/* The finished set, with `caseless` already applied: do not close it under case. It stays within
 * rx_max_code. NULL when memory runs out. */
const RxSet *rx_class_set(RxSetStore *store, RxClassKind kind, bool negated,
                          const RxCharRules *rules);

#endif
