#include "engine/trace/checkpoint.h"

#include <stdlib.h>
#include <string.h>

#define CHUNK_SIZE ((size_t)32 << 10)

typedef struct {
    size_t users, size;
    unsigned char bytes[];
} Chunk;

typedef enum {
    FRAMES,
    TRAIL,
    CELLS,
    FAILED_ROUNDS,
    PART_COUNT,
} Part;

struct RxCheckpoint {
    size_t users;
    RxState state;
    size_t sizes[PART_COUNT];
    Chunk *chunks[]; /* of each part in turn */
};

typedef struct {
    unsigned char *bytes;
    size_t size, unchanged;
} Memory;

static Memory memory_of(const RxMachine *m, Part part)
{
    if (part == FRAMES)
        return (Memory){(unsigned char *)m->frames, rx_height(m) * sizeof(RxFrame),
                        (size_t)(m->floor - m->frames) * sizeof(RxFrame)};
    if (part == TRAIL)
        return (Memory){(unsigned char *)m->trail, rx_trail_offset(m, m->trail_top),
                        m->trail_floor};
    if (part == FAILED_ROUNDS)
        return (Memory){m->failed_rounds.items, m->failed_rounds.count, 0};
    return (Memory){(unsigned char *)m->cells, m->program->cell_count * sizeof(RxSpan), 0};
}

static size_t chunks_for(size_t size)
{
    return (size + CHUNK_SIZE - 1) / CHUNK_SIZE;
}

static size_t first_chunk(const size_t *sizes, Part part)
{
    size_t first = 0;
    for (Part earlier = FRAMES; earlier < part; earlier++)
        first += chunks_for(sizes[earlier]);
    return first;
}

static size_t size_of(const size_t *sizes)
{
    return sizeof(RxCheckpoint) + first_chunk(sizes, PART_COUNT) * sizeof(Chunk *);
}

/* The chunk that the machine's memory is known to equal at this place, or NULL. */
static Chunk *known_chunk(const RxLineage *lineage, Part part, Memory memory, size_t index)
{
    const RxCheckpoint *base = lineage->base;
    if (!base || (index + 1) * CHUNK_SIZE > memory.unchanged)
        return NULL;
    return base->chunks[first_chunk(base->sizes, part) + index];
}

static Chunk *copy_chunk(Memory memory, size_t index, size_t *total)
{
    size_t size = RX_MIN(memory.size - index * CHUNK_SIZE, CHUNK_SIZE);
    Chunk *chunk = malloc(sizeof *chunk + size);
    if (!chunk)
        return NULL;
    *chunk = (Chunk){.size = size};
    memcpy(chunk->bytes, memory.bytes + index * CHUNK_SIZE, size);
    *total += sizeof *chunk + size;
    return chunk;
}

static void descend_from(RxCheckpoint *checkpoint, RxMachine *m, RxLineage *lineage)
{
    checkpoint->users++;
    rx_checkpoint_release(lineage->base, lineage->memory);
    lineage->base = checkpoint;
    m->floor = m->top;
    m->trail_floor = rx_trail_offset(m, m->trail_top);
}

RxCheckpoint *rx_checkpoint_take(RxMachine *m, RxLineage *lineage)
{
    size_t sizes[PART_COUNT];
    for (Part part = FRAMES; part < PART_COUNT; part++)
        sizes[part] = memory_of(m, part).size;
    RxCheckpoint *checkpoint = calloc(1, size_of(sizes));
    if (!checkpoint)
        return NULL;
    *lineage->memory += size_of(sizes);
    checkpoint->users = 1;
    checkpoint->state = m->state;
    memcpy(checkpoint->sizes, sizes, sizeof sizes);
    Chunk **chunk = checkpoint->chunks;
    for (Part part = FRAMES; part < PART_COUNT; part++) {
        Memory memory = memory_of(m, part);
        for (size_t index = 0; index < chunks_for(memory.size); index++, chunk++) {
            Chunk *known = known_chunk(lineage, part, memory, index);
            *chunk = known ? known : copy_chunk(memory, index, lineage->memory);
            if (!*chunk) {
                rx_checkpoint_release(checkpoint, lineage->memory);
                return NULL;
            }
            (*chunk)->users++;
        }
    }
    descend_from(checkpoint, m, lineage);
    return checkpoint;
}

bool rx_checkpoint_restore(RxCheckpoint *checkpoint, RxMachine *m, RxLineage *lineage)
{
    size_t height = checkpoint->sizes[FRAMES] / sizeof(RxFrame);
    size_t undos = checkpoint->sizes[TRAIL] / sizeof(RxUndo);
    size_t own_undos = (size_t)(m->trail_top - m->trail);
    if (!rx_machine_reserve(m, height - RX_MIN(height, rx_height(m)),
                            undos - RX_MIN(undos, own_undos)) ||
        !RX_RESERVE(&m->failed_rounds, checkpoint->sizes[FAILED_ROUNDS]))
        return false;
    m->failed_rounds.count = checkpoint->sizes[FAILED_ROUNDS];
    Chunk *const *chunk = checkpoint->chunks;
    for (Part part = FRAMES; part < PART_COUNT; part++) {
        Memory memory = memory_of(m, part);
        for (size_t index = 0; index < chunks_for(checkpoint->sizes[part]); index++, chunk++)
            if (*chunk != known_chunk(lineage, part, memory, index))
                memcpy(memory.bytes + index * CHUNK_SIZE, (*chunk)->bytes, (*chunk)->size);
    }
    m->state = checkpoint->state;
    m->status = RX_OK;
    m->top = m->frames + height;
    m->trail_top = m->trail + undos;
    m->room = RX_MAX(m->room, m->top);
    descend_from(checkpoint, m, lineage);
    return true;
}

void rx_checkpoint_release(RxCheckpoint *checkpoint, size_t *memory)
{
    if (!checkpoint || --checkpoint->users > 0)
        return;
    for (size_t i = first_chunk(checkpoint->sizes, PART_COUNT); i-- > 0;) {
        Chunk *chunk = checkpoint->chunks[i];
        if (chunk && --chunk->users == 0) {
            *memory -= sizeof *chunk + chunk->size;
            free(chunk);
        }
    }
    *memory -= size_of(checkpoint->sizes);
    free(checkpoint);
}

uint64_t rx_checkpoint_step(const RxCheckpoint *checkpoint)
{
    return checkpoint->state.steps;
}
