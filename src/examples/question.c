#include "src/examples/question.h"

#include "engine/base/array.h"
#include "engine/tree/splitting.h"
#include "src/base/memory.h"

/* A fraction of a second, and more for a long subject. */
#define BASE_STEPS 4000000
#define STRICT_STEPS 1000000
#define STEPS_PER_BYTE 100

RxOptionSet question_options(const RxFlavor *flavor, RxOptionSet wanted)
{
    flavor = flavor ? flavor : rx_flavor_at(0);
    bool implies_utf = RX_HAS(flavor, IMPLIES_UTF);
    if (wanted & RX_BYTES)
        return wanted & ~(RX_UTF | (implies_utf ? 0 : RX_BYTES));
    if (implies_utf)
        return wanted | RX_UTF;
    return flavor->options & RX_UTF ? wanted : wanted & ~(RxOptionSet)RX_UTF;
}

RxSetup question_setup(const Question *question)
{
    RxSetup setup = question->setup;
    setup.options = question_options(setup.flavor, setup.options);
    if (question->split && setup.flavor && rx_split_ignores_anchoring(setup.flavor))
        setup.options &= ~(RxOptionSet)RX_ANCHORED;
    return setup;
}

RxPattern *question_compile(const Question *question, RxError *error)
{
    RxSetup setup = question_setup(question);
    return rx_compile_lazily(question->pattern, &setup, error);
}

void question_make_room(const RxPattern *pattern)
{
    if (pattern && rx_drop_bytecode(pattern))
        memory_give_back();
}

Question question_hurried(Question question, RxText subject)
{
    uint64_t *steps = &question.search.max_steps;
    if (*steps == 0 || *steps == RX_DEFAULT_MAX_STEPS)
        *steps =
            RX_MIN(BASE_STEPS + STEPS_PER_BYTE * (uint64_t)subject.length, RX_DEFAULT_MAX_STEPS);
    return question;
}

Question question_strict(Question question, RxText subject)
{
    uint64_t most = STRICT_STEPS + STEPS_PER_BYTE * (uint64_t)subject.length;
    question.search.max_steps =
        question.search.max_steps ? RX_MIN(question.search.max_steps, most) : most;
    question.search.no_fast_forward = question.is_strict = true;
    return question;
}
