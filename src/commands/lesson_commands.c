#include "src/commands/command.h"

const Command lesson_commands[] = {
    {0},
};
