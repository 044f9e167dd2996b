/* Telling equal things apart from others: questions, paths, and findings in two scans. */
#ifndef SCAN_KEYS_H
#define SCAN_KEYS_H

#include "engine/base/interner.h"
#include "src/base/buffer.h"

/* The number, from 1, that the interner has for this list of texts. It is new if need be. */
uint32_t key_number(RxInterner *interner, const RxText *texts, size_t count);

#define KEY_NUMBER(interner, ...)                       \
    key_number(interner, (const RxText[]){__VA_ARGS__}, \
               sizeof((const RxText[]){__VA_ARGS__}) / sizeof(RxText))
/* A variable's bytes as one of those texts. */
#define KEY_BYTES(variable) ((RxText){(const char *)&(variable), sizeof(variable)})

/* Appends the one spelling of a path that other programs are given: without `.`, `..` and doubled
 * slashes where they can go, and from the working folder if it lies below that. */
void key_add_path(const char *path, Buffer *out);

#endif
