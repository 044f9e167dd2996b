/* Flags and operands, read by getopt_long from the table of flags. */
#include <getopt.h>

#include "src/base/memory.h"
#include "src/base/suggest.h"
#include "src/command/dispatch.h"
#include "src/input/failure.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"

/* What getopt_long returns for --name and for --no-name, less the flag's id. */
enum {
    LONG_FLAG = 256,
    NEGATED_FLAG = LONG_FLAG + FLAG_TOTAL,
};

typedef struct {
    struct option options[2 * FLAG_TOTAL + 1];
    char negations[FLAG_TOTAL][32];
    char letters[2 * FLAG_TOTAL + 3];
} Grammar;

static void build_grammar(Grammar *grammar, Release release)
{
    *grammar = (Grammar){0};
    struct option *option = grammar->options;
    char *letter = stpcpy(grammar->letters, "-:");
    for (int i = 0; i < FLAG_TOTAL && flag_table[i].since <= release; i++) {
        const Flag *flag = &flag_table[i];
        bool is_switch = flag->type == FLAG_TYPE_SWITCH;
        *option++ = (struct option){flag->name, !is_switch, NULL, LONG_FLAG + i};
        if (is_switch && !word_begins(rx_text("no-"), flag->name)) {
            snprintf(grammar->negations[i], sizeof grammar->negations[i], "no-%s", flag->name);
            *option++ = (struct option){grammar->negations[i], 0, NULL, NEGATED_FLAG + i};
        }
        if (flag->letter)
            *letter++ = flag->letter;
        if (flag->letter && !is_switch)
            *letter++ = ':';
    }
}

static const Flag *flag_for_code(int code)
{
    if (code >= LONG_FLAG)
        return &flag_table[(code - LONG_FLAG) % FLAG_TOTAL];
    for (size_t i = 0; code != 0 && i < FLAG_TOTAL; i++)
        if (flag_table[i].letter == code)
            return &flag_table[i];
    return NULL;
}

static bool refuse_unknown(const Call *call, const char *word, RxError *error)
{
    RxText name = {word, strcspn(word, "=")};
    size_t dashes = strspn(word, "-");
    Suggestion suggestion = {.word = {word + dashes, name.length - dashes}};
    for (size_t i = 0; i < FLAG_TOTAL; i++)
        if (command_takes(call->command, &flag_table[i], call->place))
            suggestion_offer(&suggestion, flag_table[i].name);
    input_fail(error, "there is no option %.*s", BRIEFLY(name));
    if (dashes == 2 && option_named(word + 2))
        rx_error_hint(error, "write -o %s", word + 2);
    else if (suggestion.best)
        rx_error_hint(error, "did you mean --%s?", suggestion.best);
    else if (call->place == IN_SHELL && call->command->needs >= NEEDS_SOURCE)
        rx_error_hint(error, "put -- before a pattern or subject that starts with a dash");
    return false;
}

bool call_add_flag(Call *call, const Flag *flag, RxText text, RxError *error)
{
    FlagUse use = {.id = flag->id};
    if (!flag_read(flag, text, &use.value, error))
        return false;
    call->flags[flag->id] = use.value;
    PUSH(&call->uses, use);
    return true;
}

/* `word` is the argument that getopt_long made `code` of. */
static bool take_flag(Call *call, int code, const char *word, RxError *error)
{
    const Flag *flag = flag_for_code(code == '?' || code == ':' ? optopt : code);
    if (!flag)
        return refuse_unknown(call, word, error);
    if (code == ':')
        return input_fail(error, "--%s needs a value: %s", flag->name, flag->value);
    if (code == '?')
        return input_fail(error, "--%s takes no value", flag->name);
    const char *value = flag->type != FLAG_TYPE_SWITCH ? optarg
                        : code < NEGATED_FLAG          ? "on"
                                                       : "off";
    return call_add_flag(call, flag, rx_text(value), error);
}

/* With --lines, a command also takes the flags of `lines`. */
static bool check_flags(const Call *call, RxError *error)
{
    const Command *lines = call_has(call, FLAG_LINES) ? command_named(rx_text("lines")) : NULL;
    for (size_t i = 0; i < call->uses.count; i++) {
        const Flag *flag = &flag_table[call->uses.items[i].id];
        if (command_takes(call->command, flag, call->place) ||
            (lines && command_owns(lines, flag->id)))
            continue;
        bool barred = command_takes(call->command, flag, IN_PROMPT);
        input_fail(error, "`%s` does not take --%s%s", call->command->name, flag->name,
                   barred ? " in a script" : "");
        if (!barred && (flag_is_setting(flag) || option_named(flag->name)))
            rx_error_hint(error, "`set %s` changes it", flag->name);
        else if (!barred && flag->type == FLAG_TYPE_FILE && flag->role == FLAG_ROLE_INPUT &&
                 call->place == IN_PROMPT)
            rx_error_hint(error, "`load` reads a pattern or subject from a file");
        return false;
    }
    return true;
}

/* The next flag, which is words[at]. An abbreviation that newer flags have made ambiguous is read
 * as an earlier release read it. */
static int next_code(const Grammar *grammar, char **words, int count, int at)
{
    int code = getopt_long(count, words, grammar->letters, grammar->options, NULL);
    for (Release release = RELEASE_COUNT - 1; release-- > RELEASE_0_1;) {
        if (code != '?' || optopt != 0 || strncmp(words[at], "--", 2) != 0)
            break;
        Grammar earlier;
        build_grammar(&earlier, release);
        optind = at;
        code = getopt_long(count, words, earlier.letters, earlier.options, NULL);
    }
    return code;
}

static bool take_leading_operand(Call *call, RxError *error)
{
    const Command *command = call->command;
    if (!command->leads || call_has(call, command->flags[0]) || call->operand_count == 0)
        return true;
    call->operand_count--;
    return call_add_flag(call, &flag_table[command->flags[0]], rx_text(*call->operands++), error);
}

static bool take_trailing_operand(Call *call, RxError *error)
{
    const Command *command = call->command;
    size_t patterns =
        call->place == IN_SHELL && !call_has(call, FLAG_PATTERN_FILE) && !call_has(call, FLAG_AT);
    if (!command->trails || call_has(call, command->flags[0]) ||
        call->operand_count != patterns + 1)
        return true;
    RxText value = rx_text(call->operands[--call->operand_count]);
    return call_add_flag(call, &flag_table[command->flags[0]], value, error);
}

/* It reads on past a mistake, so that --json decides how the mistake is reported. */
Status call_parse(Call *call, char **words, size_t count)
{
    Grammar grammar;
    build_grammar(&grammar, RELEASE_COUNT - 1);
    call->operands = words + 1;
    RxError error, later_error;
    bool sound = true;
    optind = 0;
    for (int at = 1, code; (code = next_code(&grammar, words, (int)count, at)) != -1; at = optind) {
        if (code == 1)
            call->operands[call->operand_count++] = optarg;
        else
            sound &= take_flag(call, code, words[at], sound ? &error : &later_error);
    }
    for (size_t i = (size_t)optind; i < count; i++)
        call->operands[call->operand_count++] = words[i];
    if (call_has(call, FLAG_JSON) && !call->answer)
        call->answer = json_object();
    sound = sound && check_flags(call, &error) && take_leading_operand(call, &error) &&
            take_trailing_operand(call, &error);
    return sound ? STATUS_OK : call_refuse(call, &error);
}
