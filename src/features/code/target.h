/* The languages that `code` writes: what each can say about a pattern, and its snippets. */
#ifndef CODE_TARGET_H
#define CODE_TARGET_H

#include "engine/rxdbg.h"
#include "src/source/quoting.h"

/* An option that is given by name, beside the literal. */
typedef struct {
    RxOptionSet option;
    const char *name;
} NamedFlag;

/* How a replacement is written. In a form, %u is a group's number and %.*s its name. */
typedef struct {
    const char *specials; /* the characters that need `escape` before them */
    char escape;
    const char *match, *before, *after; /* NULL where there is none */
    const char *group, *group_before_digit, *named_group;
    const char *joiners; /* more specials, which would join what is inserted before them */
} TemplateStyle;

/* In these, @P is the pattern's literal, @F its named flags, @S the subject, @R the replacement and
 * @M the name of the method that looks for one match. */
typedef struct {
    const char *start, *first, *all, *replace_first, *replace_all, *split, *end;
    const char *search, *prefix, *whole; /* for @M */
} SnippetForms;

#define MAX_READINGS 6

typedef struct {
    SourceLanguage language;
    const char *flavor;
    RxOptionSet stated; /* the options that its code can turn on */
    /* Sets of options that decide what a character, a class and a line are; the usual one first. */
    RxOptionSet readings[MAX_READINGS];
    size_t reading_count;
    bool has_byte_strings;
    bool anchors_any_call; /* a flag ties every match to its start, where others need a method */
    const NamedFlag *flags;
    TemplateStyle template_style;
    SnippetForms forms;
} Target;

/* NULL for a language that is not written. */
const Target *target_named(const char *name);

#endif
