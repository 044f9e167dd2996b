#include "src/features/editing/setting.h"

#include "src/base/memory.h"
#include "src/base/suggest.h"
#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/page/say.h"

/* The option among these whose letters are the longest start of `letters`, or NULL. */
static const RxOption *option_at_start(RxText letters, RxOptionSet among)
{
    const RxOption *option, *best = NULL;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        size_t length = strlen(option->letters);
        if ((option->bit & among) && length > 0 && length <= letters.length &&
            memcmp(option->letters, letters.data, length) == 0 &&
            (!best || length > strlen(best->letters)))
            best = option;
    }
    return best;
}

/* Letters that languages write after a pattern, but not inside one. */
static const struct {
    char letter;
    RxOptionSet option;
    RxOptionSet sign; /* only a flavor with this option has the letter */
} outside_letters[] = {
    {'A', RX_ANCHORED, 0}, {'D', RX_DOLLAR_ENDONLY, 0},    {'y', RX_ANCHORED, RX_UNICODE},
    {'d', 0, RX_UNICODE},  {'U', RX_UCP, RX_UNICODE_CASE}, {'u', RX_UTF, 0},
};

/* Returns how many bytes it took, or 0. An option that the flavor lacks is taken too, so that the
 * engine can say which flavors have it. */
static size_t take_letter(RxText letters, Settings *settings)
{
    RxOptionSet known = rx_flavor_option_set(settings->flavor);
    const RxOption *option = option_at_start(letters, known);
    for (size_t i = 0; !option && i < RX_COUNT_OF(outside_letters); i++) {
        if (outside_letters[i].letter == letters.data[0] && !(outside_letters[i].sign & ~known)) {
            settings_switch(settings, outside_letters[i].option, true);
            return 1;
        }
    }
    option = option ? option : option_at_start(letters, ~(RxOptionSet)0);
    if (option)
        settings_switch(settings, option->bit, true);
    settings->all |= letters.data[0] == 'g';
    return option ? strlen(option->letters) : letters.data[0] == 'g';
}

bool setting_read_letters(RxText letters, Settings *settings, RxError *error)
{
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        if (option->letters[0])
            settings->options &= ~option->bit;
    settings->options &= ~(RxOptionSet)(RX_ANCHORED | RX_DOLLAR_ENDONLY);
    if (rx_flavor_option_set(settings->flavor) & RX_UNICODE_CASE)
        settings->options &= ~(RxOptionSet)RX_UCP;
    settings->all = false;
    for (letters = text_trim(letters); letters.length > 0;) {
        size_t length = take_letter(letters, settings);
        if (length == 0)
            return input_fail(error,
                              "\"%.*s\" does not start with a flag: the usual ones are i, m, s, "
                              "x, n, U and g",
                              BRIEFLY(letters));
        letters = (RxText){letters.data + length, letters.length - length};
    }
    return true;
}

static Status list_settings(Call *call)
{
    Page *page = call->out;
    const Settings *settings = &call->debugger->settings;
    size_t first = page_line_count(page);
    Buffer value = {0};
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        if (!flag_is_setting(flag))
            continue;
        buffer_clear(&value);
        flag_show(flag, settings, &value);
        page_add(page, ROLE_CODE, flag->name);
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_PLAIN, buffer_string(&value));
        page_end_line(page);
    }
    buffer_free(&value);
    page_add(page, ROLE_CODE, "options");
    page_end_cell(page, CELL_LEFT);
    const RxOption *option;
    for (size_t i = 0, shown = 0; (option = rx_known_option(i)); i++)
        if (settings_options(settings) & option->bit)
            page_printf(page, ROLE_PLAIN, "%s%s", shown++ ? " " : "", option->name);
    if (settings_options(settings) == 0)
        say(page, "none");
    page_end_line(page);
    page_align_table(page, first, OVERFLOW_WRAP);
    return STATUS_OK;
}

static bool read_option_list(RxText names, Settings *settings, RxError *error)
{
    Words words = {0};
    bool sound = words_split(names, &words, error);
    settings->options = 0;
    for (size_t i = 0; sound && i < words.count; i++) {
        FlagUse use = {.id = FLAG_OPTION};
        RxText name = rx_text(words.items[i]);
        sound = word_is(name, "none") || (flag_read(&flag_table[use.id], name, &use.value, error) &&
                                          flag_apply(use, settings, error));
    }
    words_free(&words);
    return sound;
}

static bool switch_option(const RxOption *option, RxText value, Settings *settings, RxError *error)
{
    Flag as_switch = {.id = FLAG_TOTAL, .name = option->name, .type = FLAG_TYPE_SWITCH};
    FlagValue on;
    if (!flag_read(&as_switch, value.length ? value : rx_text("on"), &on, error))
        return false;
    settings_switch(settings, option->bit, on.number);
    return true;
}

/* `set option NAME [on|off]` reaches an option whose name is also a setting's, as ascii is. */
static bool switch_named_option(RxText words, Settings *settings, RxError *error)
{
    char *name = memory_copy_text(take_word(&words));
    FlagValue known;
    bool sound = flag_read(&flag_table[FLAG_OPTION], rx_text(name), &known, error) &&
                 switch_option(option_named(name), text_trim(words), settings, error);
    free(name);
    return sound;
}

static void visit_names(void (*visit)(void *data, const char *name), void *data)
{
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        if (flag_is_setting(flag))
            visit(data, flag->name);
    for (size_t i = 0; rx_known_option(i); i++)
        visit(data, rx_known_option(i)->name);
    visit(data, "prefix");
    visit(data, "whole");
    visit(data, "options");
    visit(data, "flags");
}

static void suggest_name(void *suggestion, const char *name)
{
    suggestion_offer(suggestion, name);
}

static bool refuse_name(const char *name, RxError *error)
{
    Suggestion suggestion = {.word = rx_text(name)};
    visit_names(suggest_name, &suggestion);
    input_fail(error, "there is no setting \"%.*s\"", BRIEFLY(suggestion.word));
    if (suggestion.best)
        rx_error_hint(error, "did you mean %s?", suggestion.best);
    else
        rx_error_hint(error, "`help settings` and `help options` list them");
    return false;
}

static bool stands_for_options(const Flag *flag)
{
    return flag->id == FLAG_OPTION || flag->id == FLAG_PREFIX || flag->id == FLAG_WHOLE;
}

/* `value` has a NUL after it. */
static bool change(Call *call, const char *name, RxText value, Settings *settings, RxError *error)
{
    if (word_is(rx_text(name), "flags"))
        return setting_read_letters(value, settings, error);
    if (word_is(rx_text(name), "options") && value.length > 0)
        return read_option_list(value, settings, error);
    if (word_is(rx_text(name), "options"))
        return input_fail(error, "name every option that is to be on, or write `set options none`");
    const Flag *flag = flag_named(name);
    if (flag && flag->id == FLAG_OPTION && value.length > 0)
        return switch_named_option(value, settings, error);
    if (option_named(name) && !(flag && flag_is_setting(flag)))
        return switch_option(option_named(name), value, settings, error);
    if (!flag || !(flag_is_setting(flag) || stands_for_options(flag)))
        return refuse_name(name, error);
    if (!command_takes(call->command, flag, call->place))
        return input_fail(error, "a script cannot set %s", flag->name);
    if (value.length == 0 && flag->type != FLAG_TYPE_SWITCH)
        return input_fail(error, "%s needs a value: %s", flag->name, flag->value);
    FlagUse use = {.id = flag->id};
    return flag_read(flag, value.length ? value : rx_text("on"), &use.value, error) &&
           flag_apply(use, settings, error);
}

Status setting_command(Call *call)
{
    RxText rest = call->rest, word = take_word(&rest);
    if (word.length == 0)
        return list_settings(call);
    if (word_is(word, "pattern") || word_is(word, "subject"))
        return editing_enter(call, word_is(word, "pattern") ? TARGET_PATTERN : TARGET_SUBJECT,
                             rest);
    RxText value = text_trim(rest);
    char *name = memory_copy_text(word), *string = memory_copy_text(value);
    Settings settings = call->debugger->settings;
    RxError error;
    bool sound = change(call, name, (RxText){string, value.length}, &settings, &error);
    free(name);
    free(string);
    if (!sound)
        return call_refuse(call, &error);
    bool alike = settings_match_alike(&settings, &call->debugger->settings);
    debugger_set_settings(call->debugger, &settings);
    return alike ? STATUS_OK : editing_report(call, false);
}

static void offer_name(void *completion, const char *name)
{
    completion_offer(completion, name);
}

void setting_complete(Completion *completion)
{
    RxText rest = completion->before;
    char *name = memory_copy_text(take_word(&rest));
    if (!name[0])
        visit_names(offer_name, completion);
    else if (word_is(rx_text(name), "options"))
        completion_offer_choices(completion, &flag_table[FLAG_OPTION]);
    else if (option_named(name) && !rest.data)
        completion_offer_choices(completion, &flag_table[FLAG_CASELESS]);
    else if (flag_named(name) && !rest.data)
        completion_offer_choices(completion, flag_named(name));
    free(name);
}
