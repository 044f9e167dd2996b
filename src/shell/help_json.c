/* `rxdbg help --json`: the tables, for the man page and for shell completion. */
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/help.h"

static json_t *describe_places(const Command *command)
{
    static const char *const names[] = {"shell", "repl", "script", "batch"};
    json_t *places = json_array();
    for (size_t i = 0; i < RX_COUNT_OF(names); i++)
        if (command->places >> i & 1)
            json_array_append_new(places, json_string(names[i]));
    return places;
}

static json_t *describe_usage(const Command *command, Place place)
{
    Buffer usage = {0};
    command_usage(command, place, &usage);
    json_t *string = command->places & place ? json_string(buffer_string(&usage)) : json_null();
    buffer_free(&usage);
    return string;
}

static json_t *describe_command(const Command *command)
{
    json_t *aliases = json_array(), *flags = json_array();
    for (RxText rest = rx_text(command->aliases ? command->aliases : ""); rest.length > 0;) {
        RxText alias = take_word(&rest);
        json_array_append_new(aliases, json_stringn(alias.data, alias.length));
    }
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        if (command_owns(command, flag->id))
            json_array_append_new(flags, json_string(flag->name));
    return json_pack("{ss so ss so so so ss ss? so sb}", "name", command->name, "aliases", aliases,
                     "heading", command_heading(command), "places", describe_places(command),
                     "shell_usage", describe_usage(command, IN_SHELL), "repl_usage",
                     describe_usage(command, IN_PROMPT), "summary", command->summary, "help",
                     command->help, "flags", flags, "takes_pattern",
                     command->needs >= NEEDS_SOURCE);
}

static json_t *describe_flag(const Flag *flag)
{
    json_t *choices = json_array();
    RxText choice;
    for (size_t i = 0; flag->type != FLAG_TYPE_SWITCH && (choice = flag_choice(flag, i)).data; i++)
        json_array_append_new(choices, json_stringn(choice.data, choice.length));
    char letter[] = {flag->letter, '\0'};
    return json_pack("{ss ss? ss? so sb sb sb sb ss}", "name", flag->name, "letter",
                     flag->letter ? letter : NULL, "value", flag->value[0] ? flag->value : NULL,
                     "choices", choices, "file", flag->type == FLAG_TYPE_FILE, "common",
                     flag->role != FLAG_ROLE_OWN, "setting", flag_is_setting(flag), "negated",
                     flag_is_negated(flag), "help", flag->help);
}

Status help_json(Call *call)
{
    json_t *commands = json_array(), *flags = json_array();
    json_t *options = json_array(), *flavors = json_array();
    for (size_t i = 0; command_at(i); i++)
        json_array_append_new(commands, describe_command(command_at(i)));
    for (size_t i = 0; i < FLAG_TOTAL; i++)
        json_array_append_new(flags, describe_flag(&flag_table[i]));
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++)
        json_array_append_new(options, json_pack("{ss ss ss}", "name", option->name, "letters",
                                                 option->letters, "help", option->meaning));
    const RxFlavor *flavor;
    for (size_t i = 0; (flavor = rx_flavor_at(i)); i++)
        json_array_append_new(flavors, json_pack("{ss ss}", "name", rx_flavor_name(flavor), "title",
                                                 rx_flavor_title(flavor)));
    json_object_update_new(call->answer, json_pack("{ss so so so so}", "version", RX_VERSION,
                                                   "commands", commands, "flags", flags, "options",
                                                   options, "flavors", flavors));
    return STATUS_OK;
}
