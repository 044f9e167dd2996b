/* leading-setting = "(*" word ("=" number)? ")", at the very start of the pattern */
#include "engine/syntax/parser.h"

/* PCRE stops reading a limit that is within one digit of overflowing. */
#define LARGEST_LIMIT UINT32_C(4294967289)

typedef enum {
    SETS_OPTION,
    SETS_NEWLINE,
    SETS_BSR,
    SETS_MATCH_LIMIT,
    SETS_DEPTH_LIMIT,
    SETS_HEAP_LIMIT,
} Effect;

typedef struct {
    const char *word;
    RxTrait trait;
    Effect effect;
    uint32_t value;
} Leading;

static const Leading settings[] = {
    {"UTF", RX_TRAIT_LEADING_SETTINGS, SETS_OPTION, RX_UTF},
    {"UTF8", RX_TRAIT_LEADING_SETTINGS, SETS_OPTION, RX_UTF},
    {"UCP", RX_TRAIT_LEADING_SETTINGS, SETS_OPTION, RX_UCP},
    {"NO_AUTO_POSSESS", RX_TRAIT_LEADING_SETTINGS, SETS_OPTION, RX_NO_AUTO_POSSESS},
    {"NO_START_OPT", RX_TRAIT_LEADING_SETTINGS, SETS_OPTION, RX_NO_START_OPTIMIZE},
    {"NO_DOTSTAR_ANCHOR", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_OPTION, RX_NO_DOTSTAR_ANCHOR},
    {"NOTEMPTY", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_OPTION, RX_NOTEMPTY},
    {"NOTEMPTY_ATSTART", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_OPTION, RX_NOTEMPTY_ATSTART},
    {"NO_JIT", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_OPTION, 0},
    {"CASELESS_RESTRICT", RX_TRAIT_CASING_SETTINGS, SETS_OPTION, RX_CASELESS_RESTRICT},
    {"TURKISH_CASING", RX_TRAIT_CASING_SETTINGS, SETS_OPTION, RX_TURKISH_CASING},
    {"CR", RX_TRAIT_NEWLINE_CHOICE, SETS_NEWLINE, RX_NEWLINE_CR},
    {"LF", RX_TRAIT_NEWLINE_CHOICE, SETS_NEWLINE, RX_NEWLINE_LF},
    {"CRLF", RX_TRAIT_NEWLINE_CHOICE, SETS_NEWLINE, RX_NEWLINE_CRLF},
    {"ANYCRLF", RX_TRAIT_NEWLINE_CHOICE, SETS_NEWLINE, RX_NEWLINE_ANYCRLF},
    {"ANY", RX_TRAIT_NEWLINE_CHOICE, SETS_NEWLINE, RX_NEWLINE_ANY},
    {"NUL", RX_TRAIT_NUL_NEWLINE, SETS_NEWLINE, RX_NEWLINE_NUL},
    {"BSR_ANYCRLF", RX_TRAIT_NEWLINE_CHOICE, SETS_BSR, RX_BSR_ANYCRLF},
    {"BSR_UNICODE", RX_TRAIT_NEWLINE_CHOICE, SETS_BSR, RX_BSR_UNICODE},
    {"LIMIT_MATCH", RX_TRAIT_LEADING_SETTINGS, SETS_MATCH_LIMIT, 0},
    {"LIMIT_RECURSION", RX_TRAIT_LEADING_SETTINGS, SETS_DEPTH_LIMIT, 0},
    {"LIMIT_DEPTH", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_DEPTH_LIMIT, 0},
    {"LIMIT_HEAP", RX_TRAIT_NEWER_LEADING_SETTINGS, SETS_HEAP_LIMIT, 0},
};

static const Leading *setting_named(RxText word)
{
    for (size_t i = 0; i < RX_COUNT_OF(settings); i++)
        if (rx_text_equal(word, rx_text(settings[i].word)))
            return &settings[i];
    return NULL;
}

bool rx_is_leading_setting(RxText word)
{
    return setting_named(word) != NULL;
}

/* Of several settings of one limit, the lowest counts. */
static bool parse_limit(RxParser *p, uint32_t start, uint32_t *limit)
{
    if (!rx_expect(p, '=', start))
        return false;
    if (!rx_is_digit(rx_peek(p)))
        return rx_fail(p, rx_through_next(p, start), "a number must follow the = of a limit");
    uint64_t value = 0;
    for (; rx_is_digit(rx_peek(p)); p->at++)
        value = RX_MIN(value * 10 + (uint64_t)(rx_peek(p) - '0'), UINT32_MAX);
    if (value > LARGEST_LIMIT)
        return rx_fail(p, rx_since(p, start), "a limit can be at most %u", LARGEST_LIMIT);
    *limit = RX_MIN(*limit, (uint32_t)value);
    return true;
}

static bool parse_effect(RxParser *p, const Leading *setting, uint32_t start)
{
    RxTree *tree = p->tree;
    switch (setting->effect) {
    case SETS_OPTION:
        tree->options |= setting->value;
        break;
    case SETS_NEWLINE:
        tree->newline = (RxNewline)setting->value;
        break;
    case SETS_BSR:
        tree->bsr = (RxBsr)setting->value;
        break;
    case SETS_MATCH_LIMIT:
        return parse_limit(p, start, &tree->match_limit);
    case SETS_DEPTH_LIMIT:
        return parse_limit(p, start, &tree->depth_limit);
    case SETS_HEAP_LIMIT:
        return parse_limit(p, start, &tree->heap_limit);
    }
    return true;
}

static RxNode *parse_leading_setting(RxParser *p, const Leading *setting, uint32_t start)
{
    RxSpan head = rx_through_next(p, start);
    if (!rx_require(p, setting->trait, head, RX_SHOW(p, head)) ||
        !parse_effect(p, setting, start) || !rx_expect(p, ')', start))
        return NULL;
    RxNode *node = rx_new_node(p, RX_NODE_SETTING, start);
    if (!node || setting->effect != SETS_OPTION || !setting->value)
        return node;
    node->setting.on = setting->value;
    if (!p->second_pass && !rx_apply_setting(p, &p->whole_pattern, node->span, setting->value, 0))
        return NULL;
    return node;
}

bool rx_parse_leading_settings(RxParser *p, RxNode **first)
{
    for (RxNode **link = first;; link = &(*link)->next) {
        uint32_t start = p->at;
        const Leading *setting = rx_accept_text(p, "(*") ? setting_named(rx_take_word(p)) : NULL;
        if (!setting) {
            p->at = start;
            return true;
        }
        *link = parse_leading_setting(p, setting, start);
        if (!*link)
            return false;
    }
}
