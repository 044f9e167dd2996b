#include "src/commands/command.h"

const Command check_commands[] = {
    {0},
};
