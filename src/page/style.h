/* How things look: the role of each run of text, and the glyphs that views draw with. */
#ifndef PAGE_STYLE_H
#define PAGE_STYLE_H

#include <stdbool.h>
#include <stdint.h>

/* The eight ANSI colours, numbered as in curses. No role uses black, white or yellow text, which
 * vanish on one background or the other. */
typedef enum {
    HUE_DEFAULT = -1,
    HUE_RED = 1,
    HUE_GREEN = 2,
    HUE_YELLOW = 3,
    HUE_BLUE = 4,
    HUE_MAGENTA = 5,
    HUE_CYAN = 6,
} Hue;

enum {
    STYLE_BOLD = 1 << 0,
    STYLE_DIM = 1 << 1,
    STYLE_UNDERLINE = 1 << 2,
    STYLE_REVERSE = 1 << 3,
};

/* X(constant, name for a style sheet, hue, attributes) */
#define ROLE_LIST(X)                                          \
    X(PLAIN, "plain", DEFAULT, 0)                             \
    X(DIM, "dim", DEFAULT, STYLE_DIM)                         \
    X(HEADING, "heading", DEFAULT, STYLE_BOLD)                \
    X(CODE, "code", CYAN, 0)                                  \
    X(QUOTED, "quoted", GREEN, 0)                             \
    X(INVISIBLE, "invisible", MAGENTA, 0)                     \
    X(GOOD, "good", GREEN, STYLE_BOLD)                        \
    X(BAD, "bad", RED, STYLE_BOLD)                            \
    X(WARNING, "warning", MAGENTA, STYLE_BOLD)                \
    X(CURRENT, "current", DEFAULT, STYLE_REVERSE)             \
    X(CARET, "caret", DEFAULT, STYLE_BOLD)                    \
    X(BRACKET, "bracket", CYAN, STYLE_BOLD | STYLE_UNDERLINE) \
    X(BREAKPOINT, "breakpoint", RED, STYLE_BOLD)              \
    X(MATCHED, "matched", GREEN, STYLE_UNDERLINE)             \
    X(FAILED, "failed", RED, STYLE_REVERSE)                   \
    X(GIVEN_BACK, "given-back", MAGENTA, STYLE_REVERSE)       \
    X(FOUND, "found", CYAN, STYLE_REVERSE)                    \
    X(GROUP_1, "group-1", CYAN, STYLE_UNDERLINE)              \
    X(GROUP_2, "group-2", MAGENTA, STYLE_UNDERLINE)           \
    X(GROUP_3, "group-3", BLUE, STYLE_BOLD | STYLE_UNDERLINE) \
    X(SYNTAX_GROUP, "syntax-group", GREEN, 0)                 \
    X(SYNTAX_CLASS, "syntax-class", CYAN, 0)                  \
    X(SYNTAX_REPEAT, "syntax-repeat", MAGENTA, 0)             \
    X(SYNTAX_ANCHOR, "syntax-anchor", BLUE, STYLE_BOLD)       \
    X(SYNTAX_REFERENCE, "syntax-reference", CYAN, STYLE_BOLD) \
    X(SYNTAX_CONTROL, "syntax-control", RED, 0)               \
    X(SYNTAX_OPTION, "syntax-option", MAGENTA, STYLE_BOLD)    \
    X(HEAT_LOW, "heat-low", CYAN, 0)                          \
    X(HEAT_MEDIUM, "heat-medium", MAGENTA, 0)                 \
    X(HEAT_HIGH, "heat-high", RED, STYLE_BOLD)

#define ROLE_CONSTANT(constant, name, hue, attributes) ROLE_##constant,
typedef enum {
    ROLE_LIST(ROLE_CONSTANT) ROLE_COUNT
} Role;
#undef ROLE_CONSTANT

typedef struct {
    const char *name;
    Hue hue;
    unsigned attributes; /* STYLE_ bits */
} RoleStyle;

const RoleStyle *role_style(Role role);
/* Groups share a few roles in turn; group 0 is ROLE_MATCHED. */
Role role_of_group(uint32_t group);

/* X(constant, Unicode, ASCII). Lines, bars and marks are one column wide in both forms. */
#define GLYPH_LIST(X)            \
    X(HORIZONTAL, "─", "-")      \
    X(VERTICAL, "│", "|")        \
    X(TOP_LEFT, "╭", ".")        \
    X(TOP_RIGHT, "╮", ".")       \
    X(BOTTOM_LEFT, "╰", "'")     \
    X(BOTTOM_RIGHT, "╯", "'")    \
    X(TEE_DOWN, "┬", "+")        \
    X(TEE_UP, "┴", "+")          \
    X(TEE_RIGHT, "├", "+")       \
    X(TEE_LEFT, "┤", "+")        \
    X(CROSS, "┼", "+")           \
    X(SPAN_START, "╭", "/")      \
    X(SPAN_END, "╮", "\\")       \
    X(SPAN_OF_ONE, "┬", "v")     \
    X(DASHED, "┄", ".")          \
    X(DASHED_VERTICAL, "┆", ":") \
    X(LEFT, "←", "<")            \
    X(RIGHT, "→", ">")           \
    X(UP, "↑", "^")              \
    X(DOWN, "↓", "v")            \
    X(DOT, "·", ".")             \
    X(BULLET, "•", "*")          \
    X(BREAKPOINT, "●", "*")      \
    X(TICK, "✓", "+")            \
    X(FAILED, "✗", "x")          \
    X(MORE, "…", "~")            \
    X(BAR_1, "▁", "_")           \
    X(BAR_2, "▂", ".")           \
    X(BAR_3, "▃", ":")           \
    X(BAR_4, "▄", "-")           \
    X(BAR_5, "▅", "=")           \
    X(BAR_6, "▆", "+")           \
    X(BAR_7, "▇", "*")           \
    X(BAR_8, "█", "#")           \
    X(ELLIPSIS, "…", "...")      \
    X(SPACE, "·", " ")           \
    X(LAST_SPACE, "·", "\\x20")  \
    X(TAB, "⇥", "\\t")           \
    X(LINE_FEED, "↵", "\\n")     \
    X(RETURN, "␍", "\\r")

#define GLYPH_CONSTANT(constant, unicode, ascii) GLYPH_##constant,
typedef enum {
    GLYPH_LIST(GLYPH_CONSTANT)
} Glyph;
#undef GLYPH_CONSTANT

const char *glyph_text(Glyph glyph, bool ascii);
/* The bar whose height is `share`, from 0 to 1. */
Glyph glyph_bar(double share);

#endif
