#include "src/features/examples/seeds.h"

#include <unicode/utf16.h>

#include "engine/automata/difference.h"
#include "engine/automata/sampler.h"
#include "engine/base/text.h"
#include "src/base/memory.h"

#define SAMPLES 300
#define SAMPLING_WORK 2000000
#define AUTOMATA_WORK 20000000

/* Taken in turn. The first gives subjects that look like words and numbers. */
static const char *const palettes[] = {
    "abcdefghiklmnoprstuw0123456789",
    "abcdemrstxyzABCDEFXYZ0123456789 ",
    "aeinrstABCZ0189 -_.,:;!@#$%&*+/=?",
};

static void encode(const RxTree *tree, const RxIndexes *codes, Buffer *out)
{
    for (size_t i = 0; i < codes->count; i++) {
        uint32_t code = codes->items[i];
        if (U16_IS_LEAD(code) && i + 1 < codes->count && U16_IS_TRAIL(codes->items[i + 1])) {
            i++;
            code = (uint32_t)U16_GET_SUPPLEMENTARY(code, codes->items[i]);
        }
        if (tree->options & RX_UTF)
            buffer_add_code(out, code);
        else
            buffer_add_byte(out, (char)code);
    }
}

void seeds_offer_samples(const Bench *bench, SeedTaker *take, void *data)
{
    RxWork work = rx_work_start(&(RxEffort){.work = SAMPLING_WORK});
    RxSampler sampler = {.work = &work, .tree = bench->tree};
    Buffer subject = {0};
    bool wanted = true;
    for (size_t i = 0; i < SAMPLES && wanted && work.status == RX_OK; i++) {
        sampler.palette.count = sampler.codes.count = 0;
        const char *palette = palettes[i * RX_COUNT_OF(palettes) / SAMPLES];
        while (*palette && RX_APPEND(&work, &sampler.palette, (uint8_t)*palette))
            palette++;
        rx_sample(&sampler, bench->tree->root);
        buffer_clear(&subject);
        encode(bench->tree, &sampler.codes, &subject);
        wanted = take(buffer_text(&subject), data);
    }
    buffer_free(&subject);
    rx_work_end(&work);
}

void seeds_offer_shortest(const Bench *bench, SeedTaker *take, void *data)
{
    Question never = bench->question;
    never.pattern = rx_text("(?!)");
    RxError error;
    RxPattern *nothing = question_compile(&never, &error);
    RxEffort effort = {AUTOMATA_WORK, never.search.poll, never.search.poll_data};
    RxDifference difference = {0};
    if (nothing)
        rx_find_difference(bench->pattern, nothing, &(RxComparison){.sameness = RX_SAME_VERDICT},
                           &effort, &difference);
    if (difference.example)
        take((RxText){difference.example, difference.example_length}, data);
    free(difference.example);
    rx_pattern_free(nothing);
}
