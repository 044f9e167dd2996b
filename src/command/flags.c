#include "src/command/flags.h"

#include <ctype.h>
#include <inttypes.h>

#include "engine/base/text.h"
#include "src/base/suggest.h"
#include "src/input/char_tables.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/page/say.h"

const Flag flag_table[FLAG_TOTAL] = {
#define FLAG(constant, name, letter, role, type, value, help) \
    {FLAG_##constant, name, letter, FLAG_ROLE_##role, FLAG_TYPE_##type, value, help, SINCE},
#include "src/command/flags.def"
#undef FLAG
};

static const char size_units[] = "KMGT";

const Flag *flag_named(const char *name)
{
    for (size_t i = 0; i < FLAG_TOTAL; i++)
        if (word_is(rx_text(name), flag_table[i].name))
            return &flag_table[i];
    return NULL;
}

const RxOption *option_named(const char *name)
{
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if (word_is(rx_text(name), option->name))
            break;
    return option;
}

bool flag_is_setting(const Flag *flag)
{
    return flag->role == FLAG_ROLE_SETTING || flag->role == FLAG_ROLE_PREFERENCE;
}

static RxText listed_word(const char *list, size_t index)
{
    for (; index > 0; index--) {
        list = strchr(list, '|');
        if (!list)
            return (RxText){0};
        list++;
    }
    return (RxText){list, strcspn(list, "|")};
}

RxText flag_choice(const Flag *flag, size_t index)
{
    if (flag->id == FLAG_FLAVOR && rx_flavor_at(index))
        return rx_text(rx_flavor_name(rx_flavor_at(index)));
    if (flag->id == FLAG_OPTION && rx_known_option(index))
        return rx_text(rx_known_option(index)->name);
    if (flag->type == FLAG_TYPE_SWITCH)
        return listed_word("off|on", index);
    return flag->type == FLAG_TYPE_CHOICE ? listed_word(flag->value, index) : (RxText){0};
}

static bool read_choice(const Flag *flag, RxText text, uint64_t *index, RxError *error)
{
    RxText choice;
    for (*index = 0; (choice = flag_choice(flag, (size_t)*index)).data; ++*index)
        if (choice.length == text.length && word_begins(text, choice.data))
            return true;
    Buffer known = {0};
    for (size_t i = 0; i < *index; i++) {
        buffer_add_string(&known, list_separator(i, (size_t)*index, " or "));
        buffer_add(&known, flag_choice(flag, i));
    }
    input_fail(error, "%s cannot be \"%.*s\": it is %s", flag->name, BRIEFLY(text),
               buffer_string(&known));
    buffer_free(&known);
    return false;
}

static bool read_option(RxText text, uint64_t *bit, RxError *error)
{
    const RxOption *option = option_named(text.data);
    if (option) {
        *bit = option->bit;
        return true;
    }
    Suggestion suggestion = {.word = text};
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        suggestion_offer(&suggestion, option->name);
    input_fail(error, "there is no option \"%.*s\"", BRIEFLY(text));
    if (suggestion.best)
        rx_error_hint(error, "did you mean %s?", suggestion.best);
    else
        rx_error_hint(error, "`help options` lists them");
    return false;
}

static bool read_switch(const Flag *flag, RxText text, uint64_t *on, RxError *error)
{
    static const char *const synonyms[] = {"no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < RX_COUNT_OF(synonyms); i++) {
        if (word_is(text, synonyms[i])) {
            *on = i % 2;
            return true;
        }
    }
    return read_choice(flag, text, on, error);
}

static bool read_size(RxText text, uint64_t *size)
{
    size_t digits = strspn(text.data, "0123456789,_e");
    RxText unit = text_trim((RxText){text.data + digits, text.length - digits});
    unsigned shift = 0;
    const char *letter =
        unit.length ? strchr(size_units, toupper((unsigned char)*unit.data)) : NULL;
    if (letter) {
        shift = 10 * (unsigned)(letter - size_units + 1);
        unit = (RxText){unit.data + 1, unit.length - 1};
    }
    if (unit.length > 0 && !word_is(unit, "b") && !(letter && word_is(unit, "ib")))
        return false;
    if (!read_number((RxText){text.data, digits}, size) || *size > UINT64_MAX >> shift)
        return false;
    *size <<= shift;
    return true;
}

static bool read_amount(const Flag *flag, RxText text, uint64_t *amount, RxError *error)
{
    if (flag->type == FLAG_TYPE_SIZE && !read_size(text, amount))
        return input_fail(error, "%s takes a size such as 500K, 64M or 2G, not \"%.*s\"",
                          flag->name, BRIEFLY(text));
    if (flag->type == FLAG_TYPE_NUMBER && !read_number(text, amount))
        return input_fail(error, "%s takes a whole number from 0 to 2^64 - 1, not \"%.*s\"",
                          flag->name, BRIEFLY(text));
    bool counts_from_one =
        flag->id == FLAG_MAX_STEPS || flag->id == FLAG_MAX_MEMORY || flag->id == FLAG_FROM;
    if (counts_from_one && *amount == 0)
        return input_fail(error, "%s must be at least 1", flag->name);
    if (flag->id == FLAG_WIDTH && *amount != 0 && (*amount < 20 || *amount > 10000))
        return input_fail(error, "width must be from 20 to 10000, or 0 to ask the terminal");
    return true;
}

bool flag_read(const Flag *flag, RxText text, FlagValue *value, RxError *error)
{
    *value = (FlagValue){.text = text};
    if (flag->type != FLAG_TYPE_TEXT && flag->type != FLAG_TYPE_LIST &&
        strlen(text.data) != text.length)
        return input_fail(error, "the value of %s holds a NUL byte", flag->name);
    if (flag->id == FLAG_OPTION)
        return read_option(text, &value->number, error);
    if (flag->id == FLAG_FLAVOR && rx_flavor_named(text.data))
        text = rx_text(rx_flavor_name(rx_flavor_named(text.data))); /* it may be a short name */
    if (flag->type == FLAG_TYPE_CHOICE || flag->id == FLAG_FLAVOR)
        return read_choice(flag, text, &value->number, error);
    if (flag->type == FLAG_TYPE_SWITCH)
        return read_switch(flag, text, &value->number, error);
    if (flag->type == FLAG_TYPE_NUMBER || flag->type == FLAG_TYPE_SIZE)
        return read_amount(flag, text, &value->number, error);
    return true;
}

/* X(flag, field of Settings, its type): the settings that are held as the number they are read as.
 * A CHOICE lists its words in the order of the type's constants. */
#define NUMERIC_SETTINGS(X)             \
    X(NEWLINE, newline, RxNewline)      \
    X(BSR, bsr, RxBsr)                  \
    X(OFFSET, offset, uint64_t)         \
    X(ALL, all, bool)                   \
    X(SPLIT, split, bool)               \
    X(OPTIMIZE, optimize, bool)         \
    X(FAST_FORWARD, fast_forward, bool) \
    X(MAX_STEPS, max_steps, uint64_t)   \
    X(MAX_MEMORY, max_memory, uint64_t) \
    X(DETAIL, detail, Detail)           \
    X(COLOR, color, ColorWhen)          \
    X(ASCII, ascii, bool)               \
    X(WIDTH, width, uint64_t)

static bool apply_locale(RxText name, Settings *settings, RxError *error)
{
    if (word_is(name, "none"))
        name = rx_text("");
    if (name.length >= sizeof settings->locale)
        return input_fail(error, "\"%.*s\" is too long for the name of a locale", BRIEFLY(name));
    if (name.length > 0 && !input_char_tables(name.data, &settings->tables, error))
        return false;
    memcpy(settings->locale, name.data, name.length + 1);
    return true;
}

bool flag_apply(FlagUse use, Settings *settings, RxError *error)
{
    const RxOption *option = rx_known_option_named(flag_table[use.id].name);
    uint64_t number = use.value.number;
    switch (use.id) {
#define ASSIGN(constant, field, type)   \
    case FLAG_##constant:               \
        settings->field = (type)number; \
        break;
        NUMERIC_SETTINGS(ASSIGN)
#undef ASSIGN
    case FLAG_FLAVOR:
        settings->flavor = rx_flavor_at((size_t)number);
        break;
    case FLAG_LOCALE:
        return apply_locale(use.value.text, settings, error);
    case FLAG_OPTION:
        settings_switch(settings, (RxOptionSet)number, true);
        break;
    case FLAG_PREFIX:
        settings_switch(settings, RX_ANCHORED, number);
        break;
    case FLAG_WHOLE:
        settings_switch(settings, RX_ANCHORED | RX_ENDANCHORED, number);
        break;
    default:
        if (option)
            settings_switch(settings, option->bit, number);
    }
    return true;
}

static uint64_t numeric_setting(FlagId id, const Settings *settings)
{
    switch (id) {
#define FETCH(constant, field, type) \
    case FLAG_##constant:            \
        return settings->field;
        NUMERIC_SETTINGS(FETCH)
#undef FETCH
    default:
        return 0;
    }
}

bool flag_is_negated(const Flag *flag)
{
    Settings defaults = settings_default();
    return flag->type == FLAG_TYPE_SWITCH && numeric_setting(flag->id, &defaults);
}

static void show_size(uint64_t size, Buffer *out)
{
    size_t unit = 0;
    for (; size % 1024 == 0 && size_units[unit]; unit++)
        size /= 1024;
    buffer_printf(out, "%" PRIu64, size);
    if (unit > 0)
        buffer_add_byte(out, size_units[unit - 1]);
}

void flag_show(const Flag *flag, const Settings *settings, Buffer *out)
{
    uint64_t number = numeric_setting(flag->id, settings);
    if (flag->id == FLAG_FLAVOR)
        buffer_add_string(out, rx_flavor_name(settings->flavor));
    else if (flag->id == FLAG_LOCALE)
        buffer_add_string(out, settings->locale[0] ? settings->locale : "none");
    else if (flag->type == FLAG_TYPE_NUMBER)
        buffer_printf(out, "%" PRIu64, number);
    else if (flag->type == FLAG_TYPE_SIZE)
        show_size(number, out);
    else
        buffer_add(out, flag_choice(flag, (size_t)number));
}
