#include "src/repair/cures/slip.h"

const SlipRow *slip_row(SlipKind kind)
{
    static const SlipRow rows[] = {
#define SLIP(constant, name, grade, topic, cost, sentence) \
    {name, GRADE_##grade, TOPIC_##topic, cost, sentence},
#include "src/repair/cures/slips.def"
#undef SLIP
    };
    return &rows[kind];
}

const char *slip_name(SlipKind kind)
{
    return slip_row(kind)->name;
}

const char *slip_topic(SlipKind kind)
{
#define TOPIC_PHRASE(constant, phrase) phrase,
    static const char *const phrases[] = {TOPIC_LIST(TOPIC_PHRASE)};
#undef TOPIC_PHRASE
    return phrases[slip_row(kind)->topic];
}
