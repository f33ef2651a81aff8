/* Runs one chunk of columns: directly while its shape allows, and otherwise a tile at a time. */
#include "kernels/tiles/tile.h"

static tile_kernel *const tile_kernels[KERNEL_COUNT] = {
#define KERNEL(name, on_tiles, ...) [KERNEL_##name] = (on_tiles),
#include "kernels/table.def"
#undef KERNEL
};

/* Direct code stops within a tile, which is then done whole. So the columns that each path takes
 * do not depend on the width of the vectors. */
static size_t run_direct(direct_kernel *direct, const kernel_job *job, size_t first) {
  const size_t end = direct(job, first);
  return job->count == 1 ? end : end - end % TILE_COLUMNS;
}

static __attribute__((noinline)) size_t run_tiles(const kernel_job *job, void *scratch,
                                                  direct_kernel *direct, size_t first,
                                                  uint16_t *declined) {
  row small[KERNEL_SCRATCH_BYTES(LAYOUT_VECTORS) / sizeof(row)];
  tiling state = with_algebra((tiling){.job = job,
                                       .vectors = job->count <= LANES ? 1 : ROW_VECTORS,
                                       .free = scratch ? scratch : small},
                              job->algebra, job->plan),
         *c = &state;
  const traits form = kernel_traits[job->kernel];
  tile_kernel *const run = tile_kernels[job->kernel];
  const int operands = operand_count(job->kernel);
  repeated_map map = {.reach = (blade_set *)c->free};
  map.entries = (double *)(map.reach + c->blades);
  c->free += (c->blades * (c->blades + SET_WORDS) + TILE_COLUMNS - 1) / TILE_COLUMNS;
  if (!job->in->stride && job->count >= KERNEL_REPEATS_LEAST)
    c->repeated = &map;
  tile in[3] = {0}, x = new_tile(c);
  columns finite[3];
  size_t failures = 0;
  for (int i = 0; i < operands; i++)
    in[i] = new_tile(c);
  for (bool is_first = true; first < job->count; is_first = false) {
    const int count = job->count - first < TILE_COLUMNS ? (int)(job->count - first) : TILE_COLUMNS;
    const columns all = (1u << count) - 1;
    columns done = all;
    for (int i = 0; i < operands; i++) {
      if (is_first || job->in[i].stride)
        finite[i] = load_tile(c, in + i, job->in + i, i < form.multivectors, first, count);
      done &= finite[i];
    }
    if (done)
      done = c->is_conformal && form.dilates
                 ? run_dilated(c, run, in, form.multivectors, form.gives_numbers, &x, done)
                 : run(c, job->kernel, in, &x, done);
    if (done)
      done &= store_tile(c, &x, &job->out, !form.gives_numbers, first, count);
    for (columns rest = all & ~done; rest; rest &= rest - 1)
      declined[failures++] = (uint16_t)(first + (size_t)__builtin_ctz(rest));
    first += (size_t)count;
    if (direct && first < job->count) {
      const size_t end = run_direct(direct, job, first);
      direct = end > first || done != all ? direct : NULL; /* these columns have another shape */
      first = end;
    }
  }
  return failures;
}

/* The column fills every lane, and each lane stores the same result. */
static bool run_lone_shape(const kernel_job *job) {
  direct_kernel *const direct = shape_kernel_of(job);
  if (!direct)
    return false;
  kernel_job repeated = *job;
  repeated.count = LANES;
  repeated.in[0].stride = repeated.in[1].stride = repeated.in[2].stride = repeated.out.stride = 0;
  return direct(&repeated, 0);
}

size_t SET_SYMBOL(run_chunk)(const kernel_job *job, void *scratch, uint16_t *declined) {
  direct_kernel *direct =
      kernel_traits[job->kernel].is_map ? dense_map_of(job) : dense_kernel_of(job);
  if (!direct && job->count == 1 && run_lone_shape(job))
    return 0;
  if (!direct && job->count >= TILE_COLUMNS)
    direct = shape_kernel_of(job);
  const size_t first = direct ? run_direct(direct, job, 0) : 0;
  return first < job->count ? run_tiles(job, scratch, direct, first, declined) : 0;
}
