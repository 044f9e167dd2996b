#include "src/commands/command.h"

const Command explain_commands[] = {
    {0},
};
